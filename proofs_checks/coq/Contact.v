(** * A constant and M terms are the only rational function of their type with their Taylor coefficients at n nodes *)
From Coq Require FinFun.
From Stieltjes Require Import Plane Relaxations Uniqueness.
Local Open Scope C_scope.

Definition multiplicity := count_occ Ceq_dec.

Fixpoint power (z : C) (j : nat) : C := match j with O => 1 | S j => z * power z j end.

(** Σ weight/(z + rate)ʲ⁺¹, which is (-1)ʲ times the Taylor coefficient j of the sum at z. At 0 it is a moment. *)
Fixpoint coefficient (terms : list term) (z : C) (j : nat) : C :=
  match terms with
  | [] => 0
  | k :: others => weight k * power (/ (z + rate k)) (S j) + coefficient others z j
  end.

(** The first m terms of the series at z that has the coefficients a, in powers of z - s. *)
Fixpoint taylor (a : nat -> C) (z : C) (m : nat) (s : C) : C :=
  match m with O => 0 | S j => taylor a z j s + a j * power (z - s) j end.

Definition zero_of_order (z : C) (m : nat) (p : C -> C) :=
  exists h, is_polynomial h /\ forall s, p s = power (z - s) m * h s.

(** N - f·Q vanishes at each node as often as that is taken, where f has the coefficients that are wanted. *)
Definition interpolates (wanted : C -> nat -> C) (nodes : list C) (N Q : C -> C) := forall z,
  let m := multiplicity nodes z in zero_of_order z m (fun s => N s - taylor (wanted z) z m s * Q s).

(** ** Zeros with their multiplicity *)

Lemma cancel_a_factor (z : C) p q : is_polynomial p -> is_polynomial q ->
  (forall s, (z - s) * p s = (z - s) * q s) -> forall s, p s = q s.
Proof.
  intros P Q E s. assert (is_polynomial (fun s => p s - q s)) as [n D] by polynomial_by_parts. apply difference_zero.
  apply (too_many_roots (map (fun k => z + INR k) (seq 1 n))) with (p := fun s => p s - q s).
  - apply FinFun.Injective_map_NoDup; [|apply seq_NoDup]. intros j k [= Same]. apply INR_eq. lra.
  - now rewrite map_length, seq_length.
  - intros w (k & <- & [K%lt_0_INR _]%in_seq)%in_map_iff. apply (cancel (z - (z + INR k))); [nonzero|].
    set (w := z + INR k). transitivity ((z - w) * p w - (z - w) * q w); [|rewrite E]; ring.
Qed.

Lemma of_a_power z m : is_polynomial (fun s => power (z - s) m).
Proof. induction m; cbn [power]; polynomial_by_parts. Qed.

Lemma power_nonzero (z : C) m : z <> 0 -> power z m <> 0.
Proof. intros Z. induction m; cbn [power]; [nonzero | now apply Cmult_neq_0]. Qed.

Lemma factor_out (z : C) n p : polynomial (S n) p -> p z = 0 ->
  exists q, polynomial n q /\ forall s, p s = (z - s) * q s.
Proof.
  intros (q & Q & E)%(polynomial_divide z) Zero. exists (fun s => - q s). split; [|intros; rewrite E, Zero; ring].
  apply (polynomial_combination (- (2)) _ q q); auto. intros; parts; ring.
Qed.

Lemma too_many_zeros nodes : forall p, polynomial (length nodes) p ->
  (forall z, zero_of_order z (multiplicity nodes z) p) -> forall s, p s = 0.
Proof.
  unfold multiplicity. induction nodes as [|w others IH]; intros p P Zeros; [easy|].
  assert (Root : p w = 0).
  { destruct (Zeros w) as (h & _ & ->). rewrite count_occ_cons_eq by easy. cbn [power]. ring. }
  destruct (factor_out w _ p P Root) as (q & Q & E). intros s. rewrite E, (IH q Q); [ring|]. clear s. intros z.
  assert (is_polynomial q) by (eexists; eauto). destruct (Zeros z) as (h & [n H'] & F). cbn [count_occ] in F.
  set (m := count_occ Ceq_dec others z) in *. assert (Power := of_a_power z m).
  destruct (Ceq_dec w z) as [-> | Other].
  - assert (is_polynomial h) by now exists n. exists h. split; [easy|].
    apply (cancel_a_factor z); [polynomial_by_parts .. | intros s; rewrite <- E, F; cbn [power]; ring].
  - destruct (factor_out w n h) as (k & K & G); [apply (polynomial_more n); auto | |].
    { apply (cancel (power (z - w) m)); [apply power_nonzero; now intros ->%difference_zero | now rewrite <- F]. }
    assert (is_polynomial k) by now exists n. exists k. split; [easy|].
    apply (cancel_a_factor w); [polynomial_by_parts .. | intros s; rewrite <- E, F, G; ring].
Qed.

(** ** The series of a sum *)

Lemma taylor_of_one_more k others (z : C) m s : z + rate k <> 0 ->
  (s + rate k) * taylor (coefficient (k :: others) z) z m s
  = weight k * (1 - power (z - s) m * power (/ (z + rate k)) m) + (s + rate k) * taylor (coefficient others z) z m s.
Proof.
  intros Z. induction m as [|m IH]; cbn [taylor power]; [ring|].
  rewrite Cmult_plus_distr_l, IH. cbn [coefficient power]. now field.
Qed.

Lemma contact_of_a_sum terms z m : all (fun k => 0 < weight k /\ 0 < rate k)%R terms -> not_negative z ->
  zero_of_order z m (fun s => numerator terms s - taylor (coefficient terms z) z m s * denominator terms s).
Proof.
  intros Signs Z. induction Signs as [|k others [_ T] _ (h & H & E)]; cbn [numerator denominator].
  - exists (fun _ => 0). split; [polynomial_by_parts|]. intros s.
    replace (taylor _ z m s) with (RtoC 0); [ring|]. induction m as [|m IH]; cbn [taylor]; [easy|].
    rewrite <- IH. cbn [coefficient]. ring.
  - assert (is_polynomial (denominator others)) by (eexists; apply degrees).
    exists (fun s => weight k * power (/ (z + rate k)) m * denominator others s + (s + rate k) * h s).
    split; [polynomial_by_parts|]. intros s.
    rewrite (Cmult_assoc (taylor _ _ _ _)), (Cmult_comm (taylor _ _ _ _)), taylor_of_one_more
      by now apply shift_nonzero.
    replace (numerator others s)
      with (power (z - s) m * h s + taylor (coefficient others z) z m s * denominator others s)
      by (rewrite <- E; ring).
    ring.
Qed.

Lemma taylor_with_a_constant (c : R) a b z m s : (forall j, (j < S m)%nat -> RtoC (c * 0 ^ j) + a j = b j) ->
  taylor b z (S m) s = c + taylor a z (S m) s.
Proof.
  induction m as [|m IH]; intros Same.
  - cbn [taylor power]. rewrite <- Same by lia. cbn [pow]. push. ring.
  - change (taylor ?f z (S (S m)) s) with (taylor f z (S m) s + f (S m) * power (z - s) (S m)).
    rewrite IH, <- Same by auto. cbn [pow]. push. ring.
Qed.

Section Approximant.
Variables (wanted : C -> nat -> C) (nodes : list C) (c : R) (terms : list term).
Hypothesis Terms : relaxations terms.
Hypothesis Nodes : forall z, In z nodes -> not_negative z.
Hypothesis Same : forall z j, (j < multiplicity nodes z)%nat -> RtoC (c * 0 ^ j) + coefficient terms z j = wanted z j.

(** So the hypothesis of the theorem can be met. *)
Lemma its_own_quotient :
  interpolates wanted nodes (fun s => c * denominator terms s + numerator terms s) (denominator terms).
Proof.
  intros z. cbn zeta. assert (Coefficients := Same z). assert (Node := proj2 (count_occ_In Ceq_dec nodes z)).
  fold multiplicity in Node. destruct (multiplicity nodes z) as [|m].
  - assert (is_polynomial (denominator terms) /\ is_polynomial (numerator terms)) as []
      by (split; eexists; apply degrees).
    exists (fun s => c * denominator terms s + numerator terms s).
    split; [polynomial_by_parts | intros; cbn [taylor power]; ring].
  - destruct (contact_of_a_sum terms z (S m)) as (h & H & E); [apply Terms | apply Nodes, Node; lia |].
    exists h. split; [easy|]. intros s. rewrite <- E, (taylor_with_a_constant c _ _ z m s Coefficients). ring.
Qed.

Theorem the_only_quotient N Q : let n := length nodes in let M := Nat.div2 n in
  length terms = M -> (Nat.odd n = false -> c = 0%R) ->
  polynomial (n - M) N -> polynomial (S M) Q -> interpolates wanted nodes N Q ->
  forall s, not_negative s -> N s = (c + sum_of terms s) * Q s.
Proof.
  intros n M Count Constant Top Bottom Other. destruct (degrees terms) as [Top0 Bottom0]. rewrite Count in *.
  assert (Parity := Nat.div2_odd n). fold M in Parity. pose (N0 s := c * denominator terms s + numerator terms s).
  assert (Whole : polynomial (n - M) N0).
  { destruct (Nat.odd n); cbn [Nat.b2n] in Parity.
    - apply (polynomial_combination c _ (denominator terms) (numerator terms));
        [apply (polynomial_more _ _ _ Bottom0); lia | apply (polynomial_more _ _ _ Top0); lia | easy].
    - apply (polynomial_more M); [|lia]. apply (polynomial_combination 0 _ _ _ _ Top0 Top0).
      intros; unfold N0; rewrite Constant by easy; ring. }
  assert (Cross : forall s, N s * denominator terms s - N0 s * Q s = 0).
  { apply (too_many_zeros nodes).
    - apply (polynomial_more (n - M + M)); [|fold n; lia].
      apply (polynomial_combination (- (1)) _ (fun s => N0 s * Q s) (fun s => N s * denominator terms s));
        [now apply polynomial_product .. | intros; ring].
    - intros z. destruct (Other z) as (h & H & E), (its_own_quotient z) as (h0 & H0 & E0).
      assert (is_polynomial Q /\ is_polynomial (denominator terms)) as [] by (split; eexists; eauto).
      exists (fun s => h s * denominator terms s - h0 s * Q s). split; [polynomial_by_parts|]. intros s.
      set (p := power _ _). transitivity (p * h s * denominator terms s - p * h0 s * Q s); [|ring].
      unfold p, N0. rewrite <- E, <- E0. ring. }
  intros s S. destruct (as_a_quotient terms (proj1 Terms) s S) as [Nonzero E].
  apply difference_zero, (cancel _ _ Nonzero). rewrite <- (Cross s). unfold N0. rewrite E. ring.
Qed.
End Approximant.
