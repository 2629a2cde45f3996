(** * A sum of M terms is the only [M-1/M] rational function with its values at M pairs of points *)
From Stieltjes Require Import Plane Relaxations.
Local Open Scope C_scope.

(** p is a polynomial with complex coefficients, of a degree below n. *)
Fixpoint polynomial (n : nat) (p : C -> C) : Prop :=
  match n with
  | O => forall s, p s = 0
  | S n => exists (c : C) q, polynomial n q /\ forall s, p s = c + s * q s
  end.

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

(** Of any degree. *)
Definition is_polynomial (p : C -> C) := exists n, polynomial n p.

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

Lemma as_a_quotient terms : all (fun k => 0 < weight k /\ 0 < rate k)%R terms -> forall s, not_negative s ->
  denominator terms s <> 0 /\ numerator terms s = denominator terms s * sum_of terms s.
Proof.
  intros Signs s S. induction Signs as [|k others [_ T] _ [Nonzero E]]; cbn [numerator denominator sum_of].
  - split; [nonzero | ring].
  - assert (Shift := shift_nonzero s _ S T). split; [now apply Cmult_neq_0 | rewrite E; now field].
Qed.

(** The points -iω and +iω. *)
Definition both_signs (frequencies : list R) := flat_map (fun omega => [on_axis omega; on_axis (- omega)]) frequencies.

Lemma in_both_signs frequencies s : In s (both_signs frequencies) ->
  exists omega, s = on_axis omega /\ (In omega frequencies \/ In (- omega)%R frequencies).
Proof.
  intros (omega & O & [<- | [<- | []]])%in_flat_map; eexists; split; eauto. rewrite Ropp_involutive. auto.
Qed.

Lemma both_signs_distinct frequencies : all (Rlt 0) frequencies -> NoDup frequencies ->
  NoDup (both_signs frequencies) /\ length (both_signs frequencies) = (2 * length frequencies)%nat.
Proof.
  induction 1 as [|x others X Positive IH]; [repeat constructor|]. intros [New [Distinct Count]%IH]%NoDup_cons_iff.
  change (both_signs (x :: others)) with (on_axis x :: on_axis (- x) :: both_signs others). split; [|cbn [length]; lia].
  rewrite Forall_forall in Positive.
  assert (Fresh : forall y, (y = x \/ y = - x)%R -> ~ In (on_axis y) (both_signs others)).
  { intros y Y (omega & [= E] & [O | O])%in_both_signs; specialize (Positive _ O); apply New;
      [now replace x with omega by lra | now replace x with (- omega)%R by lra]. }
  repeat constructor; auto. intros [[= E] | I]; [lra | apply (Fresh x); auto].
Qed.

Theorem unique_quotient terms frequencies N Q : relaxations terms ->
  all (Rlt 0) frequencies -> NoDup frequencies -> length terms = length frequencies ->
  polynomial (length frequencies) N -> polynomial (S (length frequencies)) Q ->
  (forall s, In s (both_signs frequencies) -> N s = sum_of terms s * Q s) ->
  forall s, not_negative s -> N s = sum_of terms s * Q s.
Proof.
  intros [Signs _] Positive Distinct Count Top Bottom Agree.
  destruct (degrees terms) as [Top0 Bottom0], (both_signs_distinct _ Positive Distinct) as [D L].
  assert (E := as_a_quotient terms Signs). set (N0 := numerator terms) in *. set (Q0 := denominator terms) in *.
  rewrite Count in *. assert (Cross : forall s, N s * Q0 s - N0 s * Q s = 0).
  { apply (too_many_roots _ D).
    - apply (polynomial_more (length frequencies + length frequencies)); [|lia].
      apply (polynomial_combination (- (1)) _ (fun s => N0 s * Q s) (fun s => N s * Q0 s));
        [now apply polynomial_product .. | intros; ring].
    - intros z Z. rewrite (Agree z Z). apply in_both_signs in Z as (omega & -> & _).
      destruct (E _ (axis_not_negative omega)) as [_ ->]. ring. }
  intros s S. destruct (E s S) as [Nonzero Same]. apply difference_zero, (cancel _ _ Nonzero).
  rewrite <- (Cross s), Same. ring.
Qed.
