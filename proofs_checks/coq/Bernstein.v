(** * Bernstein's polynomials tend to a continuous function, so sums of atoms tend to any measure

    The polynomial is the mean of f(k/n), where k counts the heads in n tosses of a coin with the bias u. The variance
    of k/n is at most 1/n, and a parabola bounds the change in f. *)
From Stieltjes Require Import Plane Measure.

Lemma bounded_over a b f : a <= b -> continuous_over a b f -> exists M, forall t, a <= t <= b -> Rabs (f t) <= M.
Proof.
  intros Order F. destruct (continuity_ab_maj (fun t => Rabs (f t)) a b Order (over_abs _ _ _ F)) as (x & ? & _). eauto.
Qed.

Lemma within_a_parabola a b f eps : a <= b -> continuous_over a b f -> 0 < eps ->
  exists c, 0 <= c /\ forall t x, a <= t <= b -> a <= x <= b -> Rabs (f t - f x) <= eps + c * (t - x) ^ 2.
Proof.
  intros Order F Eps. destruct (bounded_over a b f Order F) as [M Bound].
  destruct (Heine f _ (compact_P3 a b) F (mkposreal eps Eps)) as [[d D] Near]. cbn in Near.
  assert (0 <= M) by (eapply Rle_trans; [apply Rabs_pos | apply (Bound a); lra]).
  assert (Steep : 0 <= 2 * M / d ^ 2) by (apply Rdiv_le_0_compat; nra). exists (2 * M / d ^ 2). split; [easy|].
  intros t x T X. pose proof (pow2_ge_0 (t - x)). destruct (Rlt_le_dec (Rabs (t - x)) d) as [Close | Far].
  - specialize (Near t x T X Close). nra.
  - assert (d ^ 2 <= (t - x) ^ 2) by (rewrite <- (pow2_abs (t - x)); apply pow_incr; lra).
    assert (2 * M / d ^ 2 * d ^ 2 = 2 * M) by (field; lra).
    apply Bound, Rabs_le_between in T, X. apply Rabs_le_between. nra.
Qed.

Lemma eventually_small c eps : 0 < eps -> eventually (fun n => c / INR (S n) < eps).
Proof.
  intros Eps. destruct (is_lim_seq_INR (Rlt (c / eps))) as [N Large]; [now exists (c / eps)|].
  exists N. intros n Later%Large%Rlt_div_l; [|easy]. pose proof (pos_INR n). rewrite S_INR. apply Rlt_div_l; lra.
Qed.

(** ** The mean over n tosses *)

Fixpoint tossed (n : nat) (a : nat -> R) (u : R) :=
  match n with O => a O | S n => (1 - u) * tossed n a u + u * tossed n (fun k => a (S k)) u end.

Lemma tossed_continuous n : forall a, continuous_over 0 1 (tossed n a).
Proof. induction n; intros a; cbn; continuous. Qed.
#[export] Hint Resolve tossed_continuous : continuous.

Lemma tossed_le u n : 0 <= u <= 1 -> forall a b, (forall k, (k <= n)%nat -> a k <= b k) -> tossed n a u <= tossed n b u.
Proof.
  intros U. induction n; intros a b H; cbn; [auto|].
  apply Rplus_le_compat; (apply Rmult_le_compat_l; [lra|]); apply IHn; intros; apply H; lia.
Qed.

Lemma tossed_parabola u h c n : forall x a, (forall k, a k = h + c * (INR k - x) ^ 2) ->
  tossed n a u = h + c * ((INR n * u - x) ^ 2 + INR n * u * (1 - u)).
Proof.
  induction n; intros x a E; cbn [tossed]; [rewrite E; cbn; ring|].
  rewrite (IHn x a E), (IHn (x - 1)); [|intros; rewrite E]; rewrite S_INR; ring.
Qed.

Lemma tossed_sum u (b : nat -> R) m n : forall a, tossed n (fun k => sum_f_R0 (fun j => a j k * b j) m) u
  = sum_f_R0 (fun j => tossed n (a j) u * b j) m.
Proof.
  induction n; intros a; cbn; [easy|]. rewrite IHn, (IHn (fun j k => a j (S k))), !scal_sum, <- sum_plus.
  apply sum_eq. intros; ring.
Qed.

(** The chance of j heads. *)
Definition chance n j := tossed n (fun k => if Nat.eq_dec j k then 1 else 0).

Lemma tossed_by_chances n a u : 0 <= u <= 1 -> tossed n a u = sum_f_R0 (fun j => chance n j u * a j) n.
Proof.
  intros U. unfold chance. rewrite <- tossed_sum.
  assert (Pick : forall k m, sum_f_R0 (fun j => (if Nat.eq_dec j k then 1 else 0) * a j) m
                             = if le_dec k m then a k else 0).
  { induction m; cbn [sum_f_R0]; rewrite ?IHm; destruct Nat.eq_dec; repeat destruct le_dec; subst; lia || ring. }
  apply Rle_antisym; apply tossed_le; try easy; intros k K; rewrite Pick; destruct le_dec; lra || easy.
Qed.

Lemma chance_nonnegative n j u : 0 <= u <= 1 -> 0 <= chance n j u.
Proof.
  intros U. apply Rle_trans with (tossed n (fun _ => 0) u); [rewrite (tossed_parabola u 0 0 n 0); intros; lra|].
  apply tossed_le; [easy|]. intros. destruct Nat.eq_dec; lra.
Qed.

(** ** The polynomials *)

Definition grid (n k : nat) := INR k / INR (S n).

Definition bernstein (n : nat) (f : R -> R) := tossed (S n) (fun k => f (grid n k)).

Lemma steps_positive n : 0 < INR (S n).
Proof. apply lt_0_INR. lia. Qed.

Lemma grid_within n k : (k <= S n)%nat -> 0 <= grid n k <= 1.
Proof.
  intros K%le_INR. pose proof (steps_positive n). split; [apply Rdiv_le_0_compat; auto using pos_INR|].
  apply Rle_div_l; lra.
Qed.

Theorem weierstrass f eps : continuous_over 0 1 f -> 0 < eps ->
  eventually (fun n => forall u, 0 <= u <= 1 -> Rabs (bernstein n f u - f u) <= eps).
Proof.
  intros F Eps. destruct (within_a_parabola 0 1 f (eps / 2)) as (c & Steep & Near); try (easy || lra).
  generalize (eventually_small c (eps / 2) ltac:(lra)). apply filter_imp. intros n Small u U.
  pose proof (steps_positive n) as N.
  assert (Mean : forall sign, tossed (S n) (fun k => f u + sign * (eps / 2 + c * (grid n k - u) ^ 2)) u
                              = f u + sign * (eps / 2 + c / INR (S n) * (u * (1 - u)))).
  { intros sign. rewrite (tossed_parabola u (f u + sign * eps / 2) (sign * c / INR (S n) ^ 2) _ (INR (S n) * u));
      intros; unfold grid; field; lra. }
  assert (c / INR (S n) * (u * (1 - u)) <= eps / 2).
  { assert (0 <= c / INR (S n)) by now apply Rdiv_le_0_compat. assert (u * (1 - u) <= 1) by nra. nra. }
  enough (f u + -1 * (eps / 2 + c / INR (S n) * (u * (1 - u))) <= bernstein n f u
          <= f u + 1 * (eps / 2 + c / INR (S n) * (u * (1 - u)))) by (apply Rabs_le_between; lra).
  rewrite <- !Mean. split; apply tossed_le; try easy; intros k K%grid_within;
    apply (Near _ u), Rabs_le_between in K; lra.
Qed.

(** ** Sums of atoms *)

Definition on_the_grid (n : nat) (mass : nat -> R) (last : nat) (f : R -> R) :=
  sum_f_R0 (fun k => mass k * f (grid n k)) last.

Section Atoms.
Context {L : (R -> R) -> R} (Measure : measure_on 0 1 L).

(** The second term keeps every mass positive. *)
Definition grid_mass n k := L (chance (S n) k) + / (INR (S n) * INR (S (S n))).

Lemma grid_mass_positive n k : 0 < grid_mass n k.
Proof.
  apply Rplus_le_lt_0_compat; [apply Measure; [apply tossed_continuous | apply chance_nonnegative]|].
  apply Rinv_0_lt_compat, Rmult_lt_0_compat; apply steps_positive.
Qed.

Lemma atoms_are_a_measure n m : (m <= S n)%nat -> measure_on 0 1 (on_the_grid n (grid_mass n) m).
Proof.
  assert (Atom : forall k, (k <= S n)%nat -> measure_on 0 1 (fun f => grid_mass n k * f (grid n k))).
  { intros. apply point_mass; [now apply grid_within | apply Rlt_le, grid_mass_positive]. }
  induction m as [|m IH]; intros M; [now apply Atom|].
  apply (sum_of_measures 0 1 (on_the_grid n (grid_mass n) m)); [apply IH; lia | now apply Atom].
Qed.

Lemma mean_of_bernstein n f : L (bernstein n f) = on_the_grid n (fun k => L (chance (S n) k)) (S n) f.
Proof.
  pose (part m u := sum_f_R0 (fun j => chance (S n) j u * f (grid n j)) m).
  assert (Chance : forall j, continuous_over 0 1 (chance (S n) j)) by (intros; apply tossed_continuous).
  assert (Part : forall m, continuous_over 0 1 (part m)) by (unfold part; induction m; cbn [sum_f_R0]; continuous).
  rewrite (mean_same Measure (part (S n))) by (easy || (intros; now apply tossed_by_chances)).
  unfold on_the_grid. generalize (S n) at 1 3. intros m. induction m as [|m IH]; cbn [sum_f_R0].
  - rewrite Rmult_comm. apply (mean_scal Measure); [easy | intros; apply Rmult_comm].
  - rewrite <- IH, (is_linear _ _ _ Measure 1 (f (grid n (S m))) (part m) (chance (S n) (S m))); try easy;
      intros; unfold part; cbn [sum_f_R0]; ring.
Qed.

Theorem atoms_converge f : continuous_over 0 1 f ->
  filterlim (fun n => on_the_grid n (grid_mass n) (S n) f) eventually (locally (L f)).
Proof.
  intros F. apply filterlim_locally. intros [eps Eps]. destruct (bounded_over 0 1 f Rle_0_1 F) as [M Bound].
  pose proof (mass_nonnegative Measure) as Mass. pose (e := eps / (1 + L (fun _ => 1))).
  assert (E : 0 < e) by (apply Rdiv_lt_0_compat; lra).
  generalize (filter_and _ _ (weierstrass f e F E) (eventually_small M e E)). apply filter_imp. intros n [Near Small].
  apply (mean_bound Measure) in Near; [|unfold bernstein; continuous].
  rewrite (mean_minus Measure (bernstein n f)), mean_of_bernstein in Near by (unfold bernstein; continuous).
  pose proof (steps_positive n). pose proof (steps_positive (S n)). pose (extra := / (INR (S n) * INR (S (S n)))).
  assert (Extra : Rabs (on_the_grid n (fun _ => extra) (S n) f) <= M / INR (S n)).
  { replace (M / INR (S n)) with (extra * M * INR (S (S n))) by (unfold extra; field; lra). rewrite <- sum_cte.
    eapply Rle_trans; [apply sum_f_R0_triangle | apply sum_Rle]. intros k K%grid_within%Bound.
    assert (0 < extra) by (apply Rinv_0_lt_compat; nra). rewrite Rabs_mult, Rabs_pos_eq; nra. }
  change (Rabs (on_the_grid n (grid_mass n) (S n) f - L f) < eps).
  replace (on_the_grid n (grid_mass n) (S n) f)
    with (on_the_grid n (fun k => L (chance (S n) k)) (S n) f + on_the_grid n (fun _ => extra) (S n) f)
    by (unfold on_the_grid; rewrite <- sum_plus; apply sum_eq; intros; symmetry; apply Rmult_plus_distr_r).
  apply Rabs_le_between in Near, Extra. apply Rabs_lt_between.
  replace eps with (e * (1 + L (fun _ => 1))) by (unfold e; field; lra). lra.
Qed.
End Atoms.
