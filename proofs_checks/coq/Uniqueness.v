(** * Complex polynomials, and a sum of M terms as a quotient of the type [M-1/M] *)
From Stieltjes Require Import Plane Relaxations.
Local Open Scope C_scope.

Lemma polynomial_zero n : forall p : C -> C, (forall s, p s = 0) -> polynomial n p.
Proof. induction n; intros p P; [easy|]. exists 0, p. split; auto. intros; rewrite P; ring. Qed.

Lemma polynomial_more n : forall m p, polynomial n p -> (n <= m)%nat -> polynomial m p.
Proof.
  induction n; intros m p H L; [now apply polynomial_zero|].
  destruct m; [lia|]. destruct H as (c & q & Q & E). exists c, q. split; auto. apply IHn; auto; lia.
Qed.

Lemma polynomial_combination (k : C) n : forall p q r, polynomial n p -> polynomial n q ->
  (forall s, r s = k * p s + q s) -> polynomial n r.
Proof.
  induction n; intros p q r P Q E; [intros s; rewrite E, P, Q; ring|].
  destruct P as (c & p' & P & F), Q as (d & q' & Q & G). exists (k * c + d), (fun s => k * p' s + q' s).
  split; [now apply (IHn p' q')|]. intros; rewrite E, F, G; ring.
Qed.

Lemma polynomial_times_line (c : C) n p : polynomial n p -> polynomial (S n) (fun s => (s + c) * p s).
Proof.
  intros P. apply (polynomial_combination c _ p (fun s => s * p s)); [apply (polynomial_more n); auto | | intros; ring].
  exists 0, p. split; auto. intros; ring.
Qed.

Lemma polynomial_product m q : polynomial (S m) q -> forall n p, polynomial n p ->
  polynomial (n + m) (fun s => p s * q s).
Proof.
  intros Q; induction n; intros p P; [apply polynomial_zero; intros; rewrite P; ring|].
  destruct P as (c & p' & P & E). apply (polynomial_combination c _ q (fun s => (s + 0) * (p' s * q s))).
  - apply (polynomial_more _ _ _ Q). lia.
  - apply polynomial_times_line, IHn, P.
  - intros; rewrite E; ring.
Qed.

Lemma polynomial_divide (z : C) n : forall p, polynomial (S n) p ->
  exists q, polynomial n q /\ forall s, p s = p z + (s - z) * q s.
Proof.
  induction n; intros p (c & p' & P & E); [exists p'; split; auto; intros; rewrite !E, !P; ring|].
  destruct (IHn _ P) as (q & Q & F). exists (fun s => p' z + s * q s). split; [now exists (p' z), q|].
  intros; rewrite !E, (F s); ring.
Qed.

Lemma too_many_roots (roots : list C) : NoDup roots -> forall p, polynomial (length roots) p ->
  (forall z, In z roots -> p z = 0) -> forall s, p s = 0.
Proof.
  induction 1 as [|x roots New _ IH]; intros p P Zero; [easy|]. destruct (polynomial_divide x _ _ P) as (q & Q & E).
  rewrite (Zero x) in E by now left. intros s. rewrite E, (IH q Q); [ring|]. intros z Z.
  apply (cancel (z - x)); [intros ->%difference_zero; easy|]. rewrite <- (Zero z), E by now right. ring.
Qed.

Lemma of_a_constant (c : C) : is_polynomial (fun _ => c).
Proof. exists 1%nat, c, (fun _ => 0). split; [easy | intros; ring]. Qed.

Lemma of_the_variable : is_polynomial (fun s => s).
Proof. destruct (of_a_constant 1) as [n One]. exists (S n), 0, (fun _ => 1). split; [easy | intros; ring]. Qed.

Lemma of_a_combination (k : C) p q r : is_polynomial p -> is_polynomial q -> (forall s, r s = k * p s + q s) ->
  is_polynomial r.
Proof.
  intros [n P] [m Q]. exists (n + m)%nat.
  apply (polynomial_combination k _ p q); [apply (polynomial_more n) | apply (polynomial_more m) |]; auto; lia.
Qed.

Lemma of_a_product p q : is_polynomial p -> is_polynomial q -> is_polynomial (fun s => p s * q s).
Proof. intros [n P] [m Q]. exists (n + m)%nat. apply polynomial_product; [apply (polynomial_more m)|]; auto. Qed.

Ltac polynomial_by_parts := cbn beta; lazymatch goal with
  | |- is_polynomial (fun s => @?p s + @?q s) =>
      apply (of_a_combination 1 p q); [polynomial_by_parts .. | intros; ring]
  | |- is_polynomial (fun s => @?p s - @?q s) =>
      apply (of_a_combination (- (1)) q p); [polynomial_by_parts .. | intros; ring]
  | |- is_polynomial (fun s => @?p s * @?q s) => apply (of_a_product p q); polynomial_by_parts
  | |- _ => first [assumption | apply of_the_variable | apply of_a_constant]
  end.

Fixpoint denominator (terms : list term) (s : C) : C :=
  match terms with [] => 1 | k :: others => (s + rate k) * denominator others s end.

Fixpoint numerator (terms : list term) (s : C) : C :=
  match terms with [] => 0 | k :: others => weight k * denominator others s + (s + rate k) * numerator others s end.

Lemma degrees terms : polynomial (length terms) (numerator terms) /\ polynomial (S (length terms)) (denominator terms).
Proof.
  induction terms as [|k others [Top Bottom]].
  - split; [easy|]. exists 1, (fun _ => 0). split; [easy | intros; cbn [denominator]; ring].
  - split; [|now apply (polynomial_times_line (rate k))].
    now apply (polynomial_combination (weight k) _ _ _ _ Bottom (polynomial_times_line (rate k) _ _ Top)).
Qed.

Lemma as_a_quotient terms s : no_pole terms s ->
  denominator terms s <> 0 /\ numerator terms s = denominator terms s * sum_of terms s.
Proof.
  induction 1 as [|k others Shift _ [Nonzero E]]; cbn [numerator denominator sum_of].
  - split; [nonzero | ring].
  - split; [now apply Cmult_neq_0 | rewrite E; now field].
Qed.
