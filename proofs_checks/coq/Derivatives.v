(** * A transform is analytic, and its derivatives at 0 are the moments

    With g(s) = 1/(1 + st), g(s) = g(z) - (s - z)·t·g(z)·g(s). That lowers the power m in ∫w·g(s)ᵐ by one, at the price
    of another weight w. So continuity and the derivative follow by induction on m, for all weights at once. *)
From Stieltjes Require Import Plane Hypotheses Measure.

(** ** Limits and bounds *)

Lemma tends_plus f g z (l m : C) : tends f z l -> tends g z m -> tends (fun w => f w + g w)%C z (l + m).
Proof.
  intros F G eps Eps. destruct (F (eps / 2)) as (d & D & Fw), (G (eps / 2)) as (e & E & Gw); try lra.
  exists (Rmin d e). split; [now apply Rmin_pos|]. intros w W. pose proof (Rmin_l d e). pose proof (Rmin_r d e).
  specialize (Fw w ltac:(lra)). specialize (Gw w ltac:(lra)).
  replace (_ - _)%C with ((f w - l) + (g w - m))%C by ring. eapply Rle_lt_trans; [apply Cmod_triangle | lra].
Qed.

Lemma tends_lipschitz f z (l : C) radius bound : 0 < radius ->
  (forall w, 0 < Cmod (w - z) < radius -> Cmod (f w - l) <= Cmod (w - z) * bound) -> tends f z l.
Proof.
  intros P F eps Eps. pose proof (Rabs_pos bound). pose proof (Rle_abs bound).
  exists (Rmin radius (eps / (Rabs bound + 1))). split; [apply Rmin_pos, Rdiv_lt_0_compat; lra|].
  intros w [W [Near Small%Rlt_div_r]%Rmin_Rgt_l]; [|lra]. specialize (F w (conj W Near)). nra.
Qed.

Lemma tends_constant z (l : C) : tends (fun _ => l) z l.
Proof. apply (tends_lipschitz _ _ _ 1 0); [lra|]. intros w _. unfold Cminus. rewrite Cplus_opp_r, Cmod_0. lra. Qed.

Lemma tends_same f g z (l m : C) : tends f z l -> (forall w, f w = g w) -> l = m -> tends g z m.
Proof. now intros F ->%functional_extensionality <-. Qed.

Lemma Cmod_power z n : Cmod (z ^ n) = Cmod z ^ n.
Proof. induction n; cbn [Cpow pow]; [apply Cmod_1 | now rewrite Cmod_mult, IHn]. Qed.

Lemma real_power (x : R) n : (RtoC x ^ n)%C = RtoC (x ^ n).
Proof. induction n; cbn [Cpow pow]; [easy | now rewrite RtoC_mult, IHn]. Qed.

Lemma Cmod_below (x y : C) : Cmod x - Cmod y <= Cmod (x + y).
Proof.
  pose proof (Cmod_triangle (x + y) (- y)) as T. rewrite Cmod_opp in T.
  replace (x + y + - y)%C with x in T by ring. lra.
Qed.

Lemma extremes a b g : a <= b -> Ccontinuous_over a b g ->
  exists x y, a <= x <= b /\ forall t, a <= t <= b -> Cmod (g x) <= Cmod (g t) <= Cmod (g y).
Proof.
  intros Order G. assert (K : continuous_over a b (fun t => Re (g t) ^ 2 + Im (g t) ^ 2)) by continuous.
  destruct (continuity_ab_min _ a b Order K) as (x & Least & X), (continuity_ab_maj _ a b Order K) as (y & Most & _).
  exists x, y. split; [easy|]. intros t T. split; apply sqrt_le_1_alt; [now apply Least | now apply Most].
Qed.

Lemma one_plus_nonzero Theta1 (s : C) t : 0 < Theta1 -> off_ray (- / Theta1) s -> 0 <= t <= Theta1 ->
  (1 + s * t)%C <> 0.
Proof.
  destruct s as [x y]. intros P S T E. injection E. unfold off_ray in S. cbn in S.
  assert (Theta1 * / Theta1 = 1) by (field; lra). destruct (Req_dec t 0), S; try nra.
  assert (-1 < Theta1 * x) by nra. destruct (Rle_dec 0 x); nra.
Qed.

Lemma right_of_the_ray Theta1 (s : C) : 0 < Theta1 -> 0 <= fst s -> off_ray (- / Theta1) s.
Proof. intros P%Rinv_0_lt_compat S. right. unfold Re. lra. Qed.

Lemma disc_off_the_ray radius s : Cmod s < radius -> off_ray (- radius) s.
Proof. right. pose proof (re_within s). unfold Re. lra. Qed.

Section Transform.
Context {Theta1 : R} {L : (R -> R) -> R} (Theta1_positive : 0 < Theta1) (Measure : measure_on 0 Theta1 L).
Notation complex := (Ccontinuous_over 0 Theta1).

Definition weighted (w : R -> C) (m : nat) (s : C) := integral L (fun t => w t * (/ (1 + s * t)) ^ m)%C.

Section NearOnePoint.
Variables (z : C) (gap : R).
Hypothesis gap_positive : 0 < gap.
Variable radius : R.
Hypothesis radius_positive : 0 < radius.
Hypothesis apart : forall (s : C) (t : R), Cmod (s - z) < radius -> 0 <= t <= Theta1 -> gap <= Cmod (1 + s * t)%C.

Lemma nonzero_near (s : C) (t : R) : Cmod (s - z) < radius -> 0 <= t <= Theta1 -> (1 + s * t)%C <> 0.
Proof. intros S T. apply Cmod_gt_0. specialize (apart s t S T). lra. Qed.

Lemma nonzero_at t : 0 <= t <= Theta1 -> (1 + z * t)%C <> 0.
Proof. apply nonzero_near. unfold Cminus. now rewrite Cplus_opp_r, Cmod_0. Qed.

Local Hint Resolve nonzero_near nonzero_at : core.

Lemma lowered w m s : complex w -> Cmod (s - z) < radius -> weighted w (S m) s
  = (weighted (fun t => w t / (1 + z * t)) m s - (s - z) * weighted (fun t => w t * t / (1 + z * t)) (S m) s)%C.
Proof.
  intros W Near. unfold weighted.
  rewrite (integral_linear Measure 1 (- (s - z))%C (fun t => w t / (1 + z * t) * (/ (1 + s * t)) ^ m)%C
    (fun t => w t * t / (1 + z * t) * (/ (1 + s * t)) ^ S m)%C); [ring | continuous; auto ..].
  intros t T. cbn [Cpow]. field. auto.
Qed.

Lemma weighted_bounded w m : complex w -> exists bound, forall s, Cmod (s - z) < radius ->
  Cmod (weighted w m s) <= bound.
Proof.
  intros W. destruct (extremes 0 Theta1 w) as (x & y & _ & Most); [lra | easy |].
  eexists. intros s Near. apply (integral_bound Measure _ (Cmod (w y) * (/ gap) ^ m)); [continuous; auto|].
  intros t T. rewrite Cmod_mult, Cmod_power. apply Rmult_le_compat; auto using Cmod_ge_0, pow_le; [now apply Most|].
  apply pow_incr. split; [apply Cmod_ge_0|]. rewrite Cmod_inv by auto. apply Rinv_le_contravar; auto.
Qed.

Lemma lowered_at w m : complex w -> weighted (fun t => w t / (1 + z * t))%C m z = weighted w (S m) z.
Proof. intros W. apply (integral_same Measure); [continuous; auto | intros; cbn [Cpow]; unfold Cdiv; ring]. Qed.

Lemma weighted_tends m : forall w, complex w -> tends (weighted w m) z (weighted w m z).
Proof.
  induction m; intros w W; [apply (tends_constant z (weighted w 0 z))|].
  destruct (weighted_bounded (fun t => w t * t / (1 + z * t))%C (S m)) as [bound Bound]; [continuous; auto|].
  rewrite <- lowered_at, <- Cplus_0_r by easy.
  eapply (tends_near _ _ _ _ radius radius_positive); [intros s [_ Near]; symmetry; now apply lowered|].
  apply tends_plus; [apply IHm; continuous; auto|]. apply (tends_lipschitz _ _ _ radius bound); [easy|].
  intros s [Apart Near%Bound]. unfold Cminus at 1. rewrite Copp_0, Cplus_0_r, Cmod_opp, Cmod_mult. nra.
Qed.

Lemma derivative_near m : forall w, complex w ->
  has_derivative (weighted w m) z (- INR m * weighted (fun t => w t * t) (S m) z)%C.
Proof.
  induction m; intros w W.
  { apply (tends_same _ _ _ _ _ (tends_constant z 0)); [intros; unfold weighted, Cdiv|]; cbn [Cpow INR]; ring. }
  assert (First := IHm (fun t => w t / (1 + z * t))%C ltac:(continuous; auto)).
  assert (Second := weighted_tends (S m) (fun t => w t * t / (1 + z * t))%C ltac:(continuous; auto)).
  assert (Both := tends_plus _ _ _ _ _ First (tends_affine (- (1)) 0 _ _ _ Second)). cbn beta in Both.
  replace (fun t => w t / (1 + z * t) * t)%C with (fun t => w t * t / (1 + z * t))%C in Both
    by (apply functional_extensionality; intros; unfold Cdiv; ring).
  rewrite !lowered_at in Both by continuous.
  eapply (tends_near _ _ _ _ radius radius_positive); [|apply (tends_same _ _ _ _ _ Both (fun _ => eq_refl))].
  - intros s [Apart%Cmod_gt_0 Near]. rewrite (lowered w m s) by easy. now field.
  - rewrite S_INR, RtoC_plus. ring.
Qed.
End NearOnePoint.

Lemma weighted_derivative w m z : complex w -> off_ray (- / Theta1) z ->
  has_derivative (weighted w m) z (- INR m * weighted (fun t => w t * t) (S m) z)%C.
Proof.
  intros W Off. destruct (extremes 0 Theta1 (fun t => 1 + z * t)%C) as (x & y & X & Least); [lra | continuous |].
  assert (Gap := proj1 (Cmod_gt_0 _) (one_plus_nonzero _ _ _ Theta1_positive Off X)). set (gap := Cmod _) in *.
  apply (derivative_near z (gap / 2) ltac:(lra) (gap / 2 / Theta1)); [apply Rdiv_lt_0_compat; lra | | easy].
  intros s t Near%Rlt_div_r T; [|easy]. replace (1 + s * t)%C with (1 + z * t + (s - z) * t)%C by ring.
  eapply Rle_trans; [|apply Cmod_below]. rewrite Cmod_mult, Cmod_R, Rabs_pos_eq by easy.
  specialize (Least t T). pose proof (Cmod_ge_0 (s - z)). nra.
Qed.

Lemma transform_is_weighted : transform L = weighted (fun t => RtoC (t ^ 0)) 1.
Proof. extensionality s. unfold transform, weighted. f_equal. extensionality t. cbn [Cpow pow]. ring. Qed.

Lemma weighted_at_zero k m : weighted (fun t => RtoC (t ^ k)) m 0 = moment L k.
Proof.
  unfold moment. rewrite <- (integral_real Measure). apply (integral_same Measure); [continuous|]. intros t _.
  replace (/ (1 + 0 * t))%C with (RtoC 1) by (parts; field). rewrite real_power, pow1. ring.
Qed.

Lemma transform_at_zero : transform L 0 = moment L 0.
Proof. rewrite transform_is_weighted. apply weighted_at_zero. Qed.

Lemma transform_analytic : analytic_off (- / Theta1) (transform L).
Proof. intros z Off. rewrite transform_is_weighted. eexists. apply weighted_derivative; [continuous | easy]. Qed.

Lemma transform_continuous z : off_ray (- / Theta1) z -> tends (transform L) z (transform L z).
Proof.
  intros [l Slope]%transform_analytic.
  assert (Product := tends_affine 1 (transform L z) _ _ _ (tends_product _ _ _ _ _ Slope (tends_shift z (- z)))).
  eapply (tends_near _ _ _ _ 1 Rlt_0_1); [|apply (tends_same _ _ _ _ _ Product (fun _ => eq_refl)); ring].
  intros s [Apart%Cmod_gt_0 _]. now field.
Qed.

Lemma all_derivatives : exists P : nat -> C -> C, P 0%nat = transform L /\
  (forall k s, off_ray (- / Theta1) s -> has_derivative (P k) s (P (S k) s)) /\
  forall k, RtoC (moment L k) = (derivative_to_moment k * P k 0)%C.
Proof.
  exists (fun k s => RtoC ((-1) ^ k * INR (fact k)) * weighted (fun t => RtoC (t ^ k)) (S k) s)%C. split; [|split].
  - rewrite transform_is_weighted. extensionality s. cbn [pow fact INR]. push. ring.
  - intros k s Off. assert (Slope := weighted_derivative (fun t => RtoC (t ^ k)) (S k) s ltac:(continuous) Off).
    apply (tends_same _ _ _ _ _ (tends_affine (RtoC ((-1) ^ k * INR (fact k))) 0 _ _ _ Slope));
      [intros; unfold Cdiv; ring|].
    replace (fun t => RtoC (t ^ k) * t)%C with (fun t => RtoC (t ^ S k)) by (extensionality t; parts; ring).
    rewrite fact_simpl, mult_INR.
    generalize (INR (S k)), (INR (fact k)), (weighted (fun t => RtoC (t ^ S k)) (S (S k)) s).
    intros. parts; ring.
  - intros k. rewrite weighted_at_zero, <- !RtoC_mult. f_equal. unfold derivative_to_moment.
    transitivity ((-1 * -1) ^ k * moment L k); [replace (-1 * -1) with 1 by ring; rewrite pow1; ring|].
    rewrite Rpow_mult_distr. field. apply INR_fact_neq_0.
Qed.

(** What is left of the series after n terms, over (-s)ⁿ. *)
Definition remainder (n : nat) (s : C) := weighted (fun t => RtoC (t ^ n)) 1 s.

Lemma remainder_step n s : off_ray (- / Theta1) s -> remainder n s = (moment L n - s * remainder (S n) s)%C.
Proof.
  intros Off. assert (N := fun t => one_plus_nonzero _ s t Theta1_positive Off). unfold remainder, weighted, moment.
  rewrite (integral_linear Measure 1 (- s) (fun t => RtoC (t ^ n)) (fun t => RtoC (t ^ S n) * (/ (1 + s * t)) ^ 1)%C),
    (integral_real Measure); [ring | continuous; auto ..].
  intros t T. cbn [Cpow pow]. push. field. auto.
Qed.

Lemma remainder_small n s : Cmod s < / Theta1 ->
  Cmod (remainder n s) <= Theta1 ^ n * / (1 - Cmod s * Theta1) * L (fun _ => 1).
Proof.
  intros Small. assert (N := fun t => one_plus_nonzero _ s t Theta1_positive (disc_off_the_ray _ _ Small)).
  rewrite <- (Rmult_1_l (/ Theta1)) in Small. apply Rlt_div_r in Small; [|easy].
  apply (integral_bound Measure); [continuous; auto|]. intros t T. rewrite Cmod_mult, Cmod_power, pow_1.
  apply Rmult_le_compat; try apply Cmod_ge_0; [rewrite Cmod_R, Rabs_pos_eq by (now apply pow_le); now apply pow_incr|].
  rewrite Cmod_inv by auto. apply Rinv_le_contravar; [lra|]. eapply Rle_trans; [|apply Cmod_below].
  rewrite Cmod_1, Cmod_mult, Cmod_R, Rabs_pos_eq by easy. pose proof (Cmod_ge_0 s). nra.
Qed.

Lemma transform_series : has_series (transform L) (fun k => (-1) ^ k * moment L k) (/ Theta1).
Proof.
  intros s [Apart Small]. assert (Off := disc_off_the_ray _ _ Small).
  assert (Rest : forall n, (sum_n (G := C_AbelianGroup) (fun k => RtoC ((-1) ^ k * moment L k) * s ^ k) n
                            = transform L s + RtoC ((-1) ^ n) * s ^ S n * remainder (S n) s :> C)%C).
  { induction n.
    - rewrite sum_O, transform_is_weighted. fold (remainder 0 s). rewrite (remainder_step _ s Off).
      cbn [pow Cpow]. push. ring.
    - rewrite sum_Sn, IHn, (remainder_step _ s Off). change plus with Cplus. cbn [pow Cpow]. push.
      replace (RtoC (-1)) with (- (1))%C by (parts; ring). ring. }
  assert (Ratio : 0 < Cmod s * Theta1 < 1) by (split; [nra | apply Rlt_div_r; lra]).
  assert (Fading : is_lim_seq (fun n => (Cmod s * Theta1) ^ n) 0) by (apply is_lim_seq_geom; rewrite Rabs_pos_eq; lra).
  apply is_lim_seq_incr_1 in Fading.
  apply (is_lim_seq_scal_r _ (/ (1 - Cmod s * Theta1) * L (fun _ => 1))), is_lim_seq_spec in Fading.
  apply (filterlim_locally_ball_norm (U := C_NormedModule)). intros eps. apply (fun H => filter_imp _ _ H (Fading eps)).
  intros n Near%Rabs_def2. unfold ball_norm. change norm with Cmod. change minus with Cminus. rewrite Rest.
  replace (_ - _)%C with (RtoC ((-1) ^ n) * s ^ S n * remainder (S n) s)%C by ring.
  rewrite !Cmod_mult, Cmod_R, pow_1_abs, Cmod_power. rewrite Rpow_mult_distr in Near.
  pose proof (remainder_small (S n) s Small). pose proof (pow_lt _ (S n) Apart). nra.
Qed.
End Transform.

Theorem moments_are_derivatives : claim_moments_derivatives.
Proof. exact @all_derivatives. Qed.

Example moments_are_derivatives_example : hypotheses_of claim_moments_derivatives.
Proof. exists 1, (fun f => RInt f 0 1). split; [|apply lebesgue]; lra. Qed.
