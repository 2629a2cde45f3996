(** * A constant and M terms are the only rational function of their type with their Taylor coefficients at n nodes *)
From Coq Require FinFun.
From Stieltjes Require Import Plane Measure Relaxations Uniqueness.
Local Open Scope C_scope.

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

Lemma of_a_power z m : is_polynomial (fun s => (z - s) ^ m).
Proof. induction m; cbn [Cpow]; polynomial_by_parts. Qed.

Lemma power_nonzero (z : C) m : z <> 0 -> z ^ m <> 0.
Proof. intros Z. induction m; cbn [Cpow]; [nonzero | now apply Cmult_neq_0]. Qed.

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
  { destruct (Zeros w) as (h & _ & ->). rewrite count_occ_cons_eq by easy. cbn [Cpow]. ring. }
  destruct (factor_out w _ p P Root) as (q & Q & E). intros s. rewrite E, (IH q Q); [ring|]. clear s. intros z.
  assert (is_polynomial q) by (eexists; eauto). destruct (Zeros z) as (h & [n H'] & F). cbn [count_occ] in F.
  set (m := count_occ Ceq_dec others z) in *. assert (Power := of_a_power z m).
  destruct (Ceq_dec w z) as [-> | Other].
  - assert (is_polynomial h) by now exists n. exists h. split; [easy|].
    apply (cancel_a_factor z); [polynomial_by_parts .. | intros s; rewrite <- E, F; cbn [Cpow]; ring].
  - destruct (factor_out w n h) as (k & K & G); [apply (polynomial_more n); auto | |].
    { apply (cancel ((z - w) ^ m)); [apply power_nonzero; now intros ->%difference_zero | now rewrite <- F]. }
    assert (is_polynomial k) by now exists n. exists k. split; [easy|].
    apply (cancel_a_factor w); [polynomial_by_parts .. | intros s; rewrite <- E, F, G; ring].
Qed.

(** ** The series of a sum *)

Lemma taylor_of_one_more k others (z : C) m s : z + rate k <> 0 ->
  (s + rate k) * taylor (coefficient (k :: others) z) z m s
  = weight k * (1 - (z - s) ^ m * (/ (z + rate k)) ^ m) + (s + rate k) * taylor (coefficient others z) z m s.
Proof.
  intros Z. induction m as [|m IH]; cbn [taylor Cpow]; [ring|].
  rewrite Cmult_plus_distr_l, IH. cbn [coefficient Cpow]. now field.
Qed.

Lemma contact_of_a_sum terms z m : no_pole terms z ->
  zero_of_order z m (fun s => numerator terms s - taylor (coefficient terms z) z m s * denominator terms s).
Proof.
  induction 1 as [|k others Shift _ (h & H & E)]; cbn [numerator denominator].
  - exists (fun _ => 0). split; [polynomial_by_parts|]. intros s.
    replace (taylor _ z m s) with (RtoC 0); [ring|]. induction m as [|m IH]; cbn [taylor]; [easy|].
    rewrite <- IH. cbn [coefficient]. ring.
  - assert (is_polynomial (denominator others)) by (eexists; apply degrees).
    exists (fun s => weight k * (/ (z + rate k)) ^ m * denominator others s + (s + rate k) * h s).
    split; [polynomial_by_parts|]. intros s.
    rewrite (Cmult_assoc (taylor _ _ _ _)), (Cmult_comm (taylor _ _ _ _)), taylor_of_one_more by easy.
    replace (numerator others s)
      with ((z - s) ^ m * h s + taylor (coefficient others z) z m s * denominator others s)
      by (rewrite <- E; ring).
    ring.
Qed.

Lemma taylor_with_a_constant (c : R) a b z m s : (forall j, (j < S m)%nat -> RtoC (c * 0 ^ j) + a j = b j) ->
  taylor b z (S m) s = c + taylor a z (S m) s.
Proof.
  induction m as [|m IH]; intros Same.
  - cbn [taylor Cpow]. rewrite <- Same by lia. cbn [pow]. push. ring.
  - change (taylor ?f z (S (S m)) s) with (taylor f z (S m) s + f (S m) * (z - s) ^ S m).
    rewrite IH, <- Same by auto. cbn [pow]. push. ring.
Qed.

Lemma its_own_quotient c terms nodes wanted : sum_meets c terms nodes wanted ->
  interpolates wanted nodes (fun s => c * denominator terms s + numerator terms s) (denominator terms).
Proof.
  intros Meets z. cbn zeta. specialize (Meets z). destruct (multiplicity nodes z) as [|m].
  - assert (is_polynomial (denominator terms) /\ is_polynomial (numerator terms)) as []
      by (split; eexists; apply degrees).
    exists (fun s => c * denominator terms s + numerator terms s).
    split; [polynomial_by_parts | intros; cbn [taylor Cpow]; ring].
  - destruct (contact_of_a_sum terms z (S m)) as (h & H & E); [apply (Meets O); lia|]. exists h. split; [easy|].
    intros s. rewrite <- E, (taylor_with_a_constant c (coefficient terms z)) by apply Meets. ring.
Qed.

(** ** Uniqueness *)

Lemma cross_degree n M N1 Q1 N2 Q2 : polynomial (n - M) N1 -> polynomial (S M) Q1 ->
  polynomial (n - M) N2 -> polynomial (S M) Q2 -> polynomial n (fun s => N1 s * Q2 s - N2 s * Q1 s).
Proof.
  intros Top1 Bottom1 Top2 Bottom2. destruct (le_dec M n).
  - apply (polynomial_more (n - M + M)); [|lia].
    apply (polynomial_combination (- (1)) _ (fun s => N2 s * Q1 s) (fun s => N1 s * Q2 s));
      [now apply polynomial_product .. | intros; ring].
  - replace (n - M)%nat with O in * by lia. apply polynomial_zero. intros. rewrite Top1, Top2. ring.
Qed.

Theorem at_most_one wanted nodes M N1 Q1 N2 Q2 :
  polynomial (length nodes - M) N1 -> polynomial (S M) Q1 -> interpolates wanted nodes N1 Q1 ->
  polynomial (length nodes - M) N2 -> polynomial (S M) Q2 -> interpolates wanted nodes N2 Q2 ->
  forall s, N1 s * Q2 s = N2 s * Q1 s.
Proof.
  intros Top1 Bottom1 First Top2 Bottom2 Second s. apply difference_zero. revert s.
  apply (too_many_zeros nodes); [now apply (cross_degree _ M)|].
  intros z. destruct (First z) as (h1 & H1 & E1), (Second z) as (h2 & H2 & E2).
  assert (is_polynomial Q1 /\ is_polynomial Q2) as [] by (split; eexists; eauto).
  exists (fun s => h1 s * Q2 s - h2 s * Q1 s). split; [polynomial_by_parts|]. intros s.
  set (p := Cpow _ _). transitivity (p * h1 s * Q2 s - p * h2 s * Q1 s); [|ring]. unfold p. rewrite <- E1, <- E2. ring.
Qed.

Theorem the_only_quotient c terms nodes wanted : length terms = Nat.div2 (length nodes) ->
  (Nat.odd (length nodes) = false -> c = 0%R) -> sum_meets c terms nodes wanted -> no_other c terms nodes wanted.
Proof.
  intros Count Constant Meets%its_own_quotient N Q Top Bottom Other s [Nonzero E]%as_a_quotient.
  destruct (degrees terms) as [Top0 Bottom0]. rewrite Count in *. assert (Parity := Nat.div2_odd (length nodes)).
  apply difference_zero, (cancel _ _ Nonzero).
  transitivity (N s * denominator terms s - (c * denominator terms s + numerator terms s) * Q s); [rewrite E; ring|].
  erewrite (at_most_one wanted nodes _ N Q _ _ Top Bottom Other); [| |exact Bottom0 | exact Meets]; [cbn beta; ring|].
  destruct (Nat.odd (length nodes)); cbn [Nat.b2n] in Parity.
  - apply (polynomial_combination c _ (denominator terms) (numerator terms));
      [apply (polynomial_more _ _ _ Bottom0); lia | apply (polynomial_more _ _ _ Top0); lia | easy].
  - eapply polynomial_more; [apply (polynomial_combination 0 _ _ _ _ Top0 Top0) | lia].
    intros; rewrite Constant by easy; ring.
Qed.

Lemma first_coefficient terms z : coefficient terms z 0 = sum_of terms z.
Proof. induction terms as [|k others IH]; [easy|]. cbn [coefficient sum_of Cpow]. rewrite IH. unfold Cdiv. ring. Qed.
