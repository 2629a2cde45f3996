(** * The tortuosity tends to α∞, which is therefore the atom of dσ at 0

    If a measure has no atom at 0, its transform fades at high frequencies. That holds for dG, and sP is 1 less the
    transform of dG. It also holds for dσ, once its atom is taken away. *)
From Stieltjes Require Import Hypotheses Plane Measure Derivatives Conjugates AnyTortuosity Resolvent.

(** g(ω) tends to 0 as ω → ∞. *)
Definition fades (g : R -> C) := forall eps, 0 < eps -> Rbar_locally p_infty (fun omega => Cmod (g omega) <= eps).

Lemma real_frequency_off_the_ray Theta1 (omega : R) : 0 < Theta1 -> off_ray (- / Theta1) (s_of_omega omega).
Proof. intros Longest. apply right_of_the_ray; [easy | cbn; lra]. Qed.

Lemma transform_fades Theta1 L : 0 < Theta1 -> measure_on 0 Theta1 L -> ~ has_atom 0 Theta1 L 0 ->
  fades (fun omega => transform L (s_of_omega omega)).
Proof.
  intros Longest Measure None eps Eps. pose proof (mass_nonnegative Measure). pose (e := eps / (1 + L (fun _ => 1))).
  assert (E : 0 < e) by (apply Rdiv_lt_0_compat; lra).
  destruct (light_bump _ _ e Measure Longest None E) as (f & c & F & Light & Steep & Above).
  exists (1 + c / e ^ 3). intros omega High.
  assert (N := fun t => one_plus_nonzero _ _ t Longest (real_frequency_off_the_ray _ omega Longest)).
  apply Rle_trans with (L (fun t => f t + e)).
  2: { rewrite (mean_plus Measure), (mean_const Measure e) by continuous.
       replace eps with (e * (1 + L (fun _ => 1))) by (unfold e; field; lra). lra. }
  apply (integral_le Measure); continuous. intros t T. destruct (Above t T) as [Sign Bump]. rewrite Cmod_inv by auto.
  assert (Size : Cmod (1 + s_of_omega omega * t)%C ^ 2 = 1 + omega ^ 2 * t ^ 2) by (rewrite square_of_size; cbn; ring).
  assert (Positive := proj1 (Cmod_gt_0 _) (N t T)). revert Size Positive.
  generalize (Cmod (1 + s_of_omega omega * t)%C).
  intros m Size Positive. rewrite <- (Rmult_1_l (/ m)). apply Rle_div_l; [easy|]. pose proof (pow2_ge_0 t).
  assert (1 <= m) by (pose proof (pow2_ge_0 (omega * t)); apply Rsqr_incr_0_var; unfold Rsqr; lra).
  destruct (Rle_lt_dec (c * t ^ 2) e) as [Near | Far]; [assert (1 <= f t + e) by lra; nra|].
  assert (Cube := pow_lt e 3 E). assert (0 <= c / e ^ 3) by now apply Rdiv_le_0_compat.
  assert (Large : c / e ^ 3 < omega ^ 2) by nra. apply (Rlt_div_l c _ (e ^ 3) Cube) in Large.
  assert (Wide : e * 1 < e * (e ^ 2 * (omega ^ 2 * t ^ 2))).
  { apply Rlt_le, (Rmult_le_compat_r (t ^ 2)) in Large; lra. }
  apply Rmult_lt_reg_l in Wide; [|easy]. replace (omega ^ 2 * t ^ 2) with (m ^ 2 - 1) in Wide by lra.
  assert (1 <= e * m) by (apply Rsqr_incr_0_var; unfold Rsqr; clear - Wide E Positive; nra).
  assert (0 <= f t * m) by (apply Rmult_le_pos; lra). lra.
Qed.

(** The mass at 0 is the greatest that can be taken away. *)
Lemma without_the_atom Theta1 L : 0 < Theta1 -> measure_on 0 Theta1 L -> exists mass,
  let rest f := L f - mass * f 0 in measure_on 0 Theta1 rest /\ ~ has_atom 0 Theta1 rest 0.
Proof.
  intros Longest Measure.
  pose (fits m := forall f, continuous_over 0 Theta1 f -> (forall t, 0 <= t <= Theta1 -> 0 <= f t) -> m * f 0 <= L f).
  destruct (completeness fits) as (mass & Upper & Least).
  { exists (L (fun _ => 1)). intros m Fits. rewrite <- (Rmult_1_r m).
    apply (Fits (fun _ => 1)); [continuous | intros; lra]. }
  { exists 0. intros f F Sign. rewrite Rmult_0_l. now apply Measure. }
  exists mass. split; [split|].
  - intros k m f g h F G E. rewrite (is_linear _ _ _ Measure k m f g h), (E 0) by (easy || lra). ring.
  - intros f F Sign. assert (0 <= L f) by now apply Measure. destruct (Sign 0) as [Top | <-]; try lra.
    apply -> Rminus_le_0. apply Rle_div_r; [easy|]. apply Least. intros m Fits. apply -> Rle_div_r; auto.
  - intros (more & More & Atom). enough (mass + more <= mass) by lra. apply Upper. intros f F Sign.
    specialize (Atom f F Sign). cbn beta in Atom. lra.
Qed.

Section Medium.
Context {Theta1 : R} {G : (R -> R) -> R} (Given : distribution Theta1 G).
Context {phi alpha eta rho : R} (Phi : 0 < phi) (Alpha : 0 < alpha) (Eta : 0 < eta) (Rho : 0 < rho).
Let T := tortuosity phi alpha eta rho G.

Lemma s_times_P s : off_ray (- / Theta1) s -> (s * transform (lambda_of G) s = 1 - transform G s)%C.
Proof.
  destruct Given as (Longest & Measure & Mass & _). intros Off.
  assert (N := fun t => one_plus_nonzero _ _ t Longest Off).
  unfold transform. rewrite integral_of_lambda.
  rewrite (integral_linear Measure 1 (- s) (fun _ => 1) (fun t => t * / (1 + s * t))%C (fun t => / (1 + s * t))%C),
    (integral_const Measure), Mass; continuous; [ring | intros; field; auto].
Qed.

Lemma tortuosity_settles : fades (fun omega => T omega - alpha)%C.
Proof.
  intros eps Eps. pose proof Given as (Longest & Measure & _ & None).
  destruct (transform_fades _ _ Longest Measure None (eps / (alpha + eps)))
    as [M Small]; [apply Rdiv_lt_0_compat; lra|].
  exists (Rmax M 0). intros omega [Tiny%Small High]%Rmax_Rlt.
  assert (Off := real_frequency_off_the_ray _ omega Longest).
  unfold T. rewrite (tortuosity_by_P Given) by (easy || (apply real_frequency_off_the_segment; lra)).
  assert (Product := s_times_P _ Off). apply (P_has_no_zero Given) in Off.
  assert (S : s_of_omega omega <> 0) by nonzero.
  revert Tiny Product Off S. generalize (transform G (s_of_omega omega)), (transform (lambda_of G) (s_of_omega omega)).
  generalize (s_of_omega omega). intros s g P Tiny%Rle_div_r Product Off S; [|lra].
  assert (N : (1 - g)%C <> 0) by (rewrite <- Product; now apply Cmult_neq_0).
  replace (alpha / s / P)%C with (alpha / (1 - g))%C by (rewrite <- Product; now field).
  replace (_ - alpha)%C with (alpha * g / (1 - g))%C by now field.
  rewrite Cmod_div, Cmod_mult, Cmod_R, Rabs_pos_eq by (easy || lra). apply Rle_div_l; [now apply Cmod_gt_0|].
  pose proof (Cmod_below 1 (- g)) as Below. rewrite Cmod_1, Cmod_opp in Below. unfold Cminus. nra.
Qed.

Lemma atom_is_the_limit a sigma : represents T Theta1 a sigma ->
  let rest f := sigma f - alpha * f 0 in measure_on 0 Theta1 rest /\ ~ has_atom 0 Theta1 rest 0.
Proof.
  intros (A & Sigma & Formula). destruct (without_the_atom _ _ (proj1 Given) Sigma) as (mass & Rest & None).
  enough (mass = alpha) by now subst. apply Rminus_diag_uniq, Rabs_eq_0, Rle_antisym; [|apply Rabs_pos].
  apply le_epsilon. intros eps Eps. pose (e := eps / 3). assert (E : 0 < e) by (unfold e; lra).
  assert (High : Rbar_locally p_infty (fun omega => 0 < omega)) by now exists 0.
  destruct (filter_ex _ (filter_and _ _ High (filter_and _ _ (tortuosity_settles e E)
    (transform_fades _ _ (proj1 Given) Rest None e E)))) as (omega & Omega & Settled & Faded).
  rewrite Formula, integral_of_T_integrand in Settled by (apply real_frequency_off_the_segment; lra).
  (* The static term has no real part. *)
  assert (Real : fst (T_static_term a omega + transform sigma (s_of_omega omega) - alpha)%C
                 = mass - alpha + fst (transform (fun f => sigma f - mass * f 0) (s_of_omega omega))).
  { unfold transform, integral. cbn [fst Cminus Cplus].
    generalize (sigma (fun t => Re (/ (1 + s_of_omega omega * t))%C)).
    intros. cbn. field. lra. }
  pose proof (re_within (T_static_term a omega + transform sigma (s_of_omega omega) - alpha)%C).
  pose proof (re_within (transform (fun f => sigma f - mass * f 0) (s_of_omega omega))).
  apply Rabs_le_between. unfold e in *. lra.
Qed.
End Medium.

Theorem at_infinity : claim_T_infinity.
Proof.
  intros phi alpha eta rho Theta1 G T Phi Alpha Eta Rho Given.
  split; [|exact (atom_is_the_limit Given Phi Alpha Eta Rho)].
  apply is_lim_spec. intros [eps Eps].
  destruct (tortuosity_settles Given Phi Alpha Eta Rho (eps / 2)) as [M Small]; [lra|].
  exists M. intros omega Tiny%Small. rewrite Rminus_0_r, Rabs_pos_eq by apply Cmod_ge_0.
  apply (Rle_lt_trans _ _ _ Tiny). cbn. lra.
Qed.

Example at_infinity_example : hypotheses_of claim_T_infinity.
Proof.
  destruct one_mode_is_represented as (a & sigma & Given & Represents & _).
  exists 1, 1, 1, 1, 1, (fun f => 1 * f 1). do 5 (split; [easy || lra|]). now exists a, sigma.
Qed.
