(** * The functions R, D and h of any medium

    Each is a transform of dλ or of dσ in another variable: s = -iω, or ξ = -1/s. *)
From Stieltjes Require Import Hypotheses Plane Measure Support Derivatives Conjugates AnyTortuosity.

(** ** R is a transform *)

Lemma apart_from_the_segment Theta1 (xi : C) t : off_segment Theta1 xi -> 0 <= t <= Theta1 -> (xi - t)%C <> 0.
Proof. unfold off_segment, Re, Im. intros [|[|]] T; nonzero. Qed.

Lemma opposite_nonzero (z : C) : z <> 0 -> (- z)%C <> 0.
Proof. now rewrite !Cmod_gt_0, Cmod_opp. Qed.

Lemma as_a_frequency Theta1 xi : 0 < Theta1 -> off_segment Theta1 xi -> exists omega, xi = xi_of_omega omega.
Proof.
  intros Longest Off. exists (- Ci / xi)%C. unfold xi_of_omega. field. split; [|nonzero].
  unfold off_segment, Re, Im in Off. destruct Off as [|[|]]; nonzero.
Qed.

Lemma xi_by_s (omega : C) : omega <> 0 -> xi_of_omega omega = (- / s_of_omega omega)%C.
Proof.
  intros Omega. rewrite <- (Cmult_1_l (/ _)). fold (Cdiv 1 (s_of_omega omega)).
  rewrite <- (proj2 (static_term_in_s 1 omega Omega)). unfold xi_of_omega, T_static_term. now field.
Qed.

Lemma resolvent_by_transform Theta1 L omega : 0 < Theta1 -> measure_on 0 Theta1 L ->
  off_segment Theta1 (xi_of_omega omega) ->
  integral L (fun t => / (xi_of_omega omega - t))%C = (- s_of_omega omega * transform L (s_of_omega omega))%C.
Proof.
  intros Longest Measure Segment. destruct (frequency_off_the_segment _ _ Longest Segment) as [Omega Off].
  assert (N := fun t => one_plus_nonzero _ _ t Longest Off). rewrite xi_by_s by easy.
  destruct (static_term_in_s 1 omega Omega) as [S _]. apply (integral_scal Measure); [continuous|].
  intros t T%N. apply inverse_is. now field.
Qed.

Lemma R_by_lambda G xi : R_of G xi = integral (lambda_of G) (fun t => / (xi - t))%C.
Proof. now rewrite integral_of_lambda. Qed.

Lemma R_by_P Theta1 G omega : distribution Theta1 G -> off_segment Theta1 (xi_of_omega omega) ->
  R_of G (xi_of_omega omega) = (- s_of_omega omega * transform (lambda_of G) (s_of_omega omega))%C.
Proof.
  intros Given. rewrite R_by_lambda. apply resolvent_by_transform; [apply Given | now apply lambda_is_a_measure].
Qed.

(** ** R is analytic, and has no zero *)

Lemma resolvent_derivative Theta1 L (z : C) : 0 < Theta1 -> measure_on 0 Theta1 L -> off_segment Theta1 z ->
  has_derivative (fun xi => integral L (fun t => / (xi - t))%C) z (integral L (fun t => - / (z - t) * / (z - t))%C).
Proof.
  intros Longest Measure Off. assert (Z := fun t => apart_from_the_segment _ _ t Off).
  destruct (extremes 0 Theta1 (fun t => z - t)%C) as (x & y & X & Least); [lra | continuous |].
  assert (Gap := proj1 (Cmod_gt_0 _) (Z x X)). set (gap := Cmod (z - x)) in *.
  apply (tends_lipschitz _ _ _ (gap / 2) (/ gap * / gap * / (gap / 2) * L (fun _ => 1))); [lra|]. intros w [Apart Near].
  assert (Far : forall t, 0 <= t <= Theta1 -> gap / 2 <= Cmod (w - t)).
  { intros t T%Least. replace (w - t)%C with (z - t + (w - z))%C by ring.
    pose proof (Cmod_below (z - t) (w - z)). lra. }
  assert (W : forall t, 0 <= t <= Theta1 -> (w - t)%C <> 0) by (intros t T%Far; apply Cmod_gt_0; lra).
  pose (rest (t : R) := (/ (z - t) * / (z - t) * / (w - t))%C).
  assert (Rest : Ccontinuous_over 0 Theta1 rest) by (unfold rest; continuous).
  replace (_ - integral L (fun t => - / (z - t) * / (z - t))%C)%C with ((w - z) * integral L rest)%C.
  - rewrite Cmod_mult. apply Rmult_le_compat_l; [lra|]. apply (integral_bound Measure _ _ Rest). intros t T.
    unfold rest. rewrite !Cmod_mult. specialize (Least t T). specialize (Far t T).
    repeat apply Rmult_le_compat; try apply Rmult_le_pos; try apply Cmod_ge_0;
      rewrite Cmod_inv by auto; apply Rinv_le_contravar; lra.
  - rewrite (integral_linear Measure 1 (w - z) (fun t => / (z - t))%C
      (fun t => 1 * (- / (z - t) * / (z - t)) + (w - z) * rest t)%C (fun t => / (w - t))%C),
      (integral_linear Measure 1 (w - z) (fun t => - / (z - t) * / (z - t))%C rest _) with (3 := fun _ _ => eq_refl);
      continuous; [field; now apply Cmod_gt_0 | intros t T; unfold rest; field; auto].
Qed.

Theorem no_zeros : claim_T_no_zeros.
Proof.
  intros Theta1 G xi Given Segment. split.
  - rewrite (functional_extensionality _ _ (R_by_lambda G)). eexists.
    exact (resolvent_derivative _ _ _ (proj1 Given) (lambda_is_a_measure Given) Segment).
  - destruct (as_a_frequency _ _ (proj1 Given) Segment) as [omega ->]. rewrite (R_by_P Theta1) by easy.
    destruct (frequency_off_the_segment _ _ (proj1 Given) Segment) as [[S _]%(static_term_in_s 1) Off].
    apply Cmult_neq_0; [now apply opposite_nonzero | now apply (P_has_no_zero Given)].
Qed.

Example no_zeros_example : hypotheses_of claim_T_no_zeros.
Proof. eexists _, _, Ci. split; [apply one_mode | left; cbn; lra]. Qed.

(** ** The class S *)

Theorem class_S : claim_T_class_S.
Proof.
  intros Theta1 G Given. assert (Lambda := lambda_is_a_measure Given). assert (Longest := proj1 Given).
  assert (Within : forall t, 0 <= t <= Theta1 -> 0 < / (1 + Theta1) <= / (1 + t) /\ / (1 + t) <= 1).
  { intros t T. rewrite <- Rinv_1 at 5. repeat split; [apply Rinv_0_lt_compat | apply Rinv_le_contravar ..]; lra. }
  pose (place t := / (1 + t)).
  assert (Place : continuous_over 0 Theta1 place) by (unfold place; continuous; intros; lra).
  assert (Range : forall t, 0 <= t <= Theta1 -> 0 <= place t <= 1 /\ 0 < place t)
    by (unfold place; intros t T%Within; lra).
  exists (image place place (lambda_of G)). split; [now apply (image_measure Lambda)|]. split.
  - intros (mass & Mass & Atom). pose (edge := / (1 + Theta1)). assert (Edge : 0 < edge) by (apply (Within 0); lra).
    specialize (Atom (fun u => Rabs (u - edge) - (u - edge)) ltac:(continuous)). unfold image, place in Atom.
    rewrite (mean_zero Lambda) in Atom by (intros t T%Within; rewrite Rabs_pos_eq; unfold edge; lra).
    specialize (Atom ltac:(intros t _; pose proof (Rle_abs (t - edge)); lra)). pose proof (Rabs_pos (0 - edge)). nra.
  - intros zeta Off. assert (N : forall t, 0 <= t <= Theta1 -> (zeta + t)%C <> 0).
    { unfold off_ray, Re, Im in Off. intros; destruct Off; nonzero. }
    assert (Kernel : Ccontinuous_over 0 Theta1 (S_integrand zeta)) by (unfold S_integrand; continuous).
    rewrite R_by_lambda, (integral_scal Lambda (- (1)) _ _ Kernel)
      by (intros t T%N; apply inverse_is; unfold S_integrand; now field).
    split; [|ring]. transitivity (integral (lambda_of G) (S_integrand zeta)); [ring|].
    symmetry. apply (integral_of_image Lambda _ _ Place Place Range); [now apply kernel_continuous|].
    intros t T. assert ((1 + t)%C <> 0) by nonzero. specialize (N t T). unfold place, S_integrand. push.
    replace (1 - / (1 + t) + zeta * / (1 + t))%C with ((zeta + t) / (1 + t))%C by now field. now field.
Qed.

Example class_S_example : hypotheses_of claim_T_class_S.
Proof. eexists _, _. apply one_mode. Qed.

(** ** D and h *)

Theorem function_D : claim_D_definition.
Proof.
  intros phi alpha eta rho Theta1 G a sigma omega T s Phi Alpha Eta Rho Given (_ & _ & Formula) Segment. split.
  - destruct (frequency_off_the_segment _ _ (proj1 Given) Segment) as [Omega Off%(P_has_no_zero Given)].
    destruct (static_term_in_s a omega Omega) as [S ->]. unfold T. rewrite (tortuosity_by_P Given) by easy.
    replace (P_integrand s) with (K_integrand omega)
      by (extensionality t; unfold K_integrand, P_integrand, s, s_of_omega; f_equal; ring).
    rewrite integral_of_K_integrand. unfold D_of_P, s. now field.
  - rewrite Formula by easy. replace (D_integrand s) with (T_integrand omega); [ring|].
    extensionality t. unfold T_integrand, D_integrand, s, s_of_omega. f_equal. ring.
Qed.

Lemma one_mode_is_represented : exists a sigma, distribution 1 (fun f => 1 * f 1) /\
  represents (tortuosity 1 1 1 1 (fun f => 1 * f 1)) 1 a sigma /\ off_segment 1 (xi_of_omega 1).
Proof.
  destruct (tortuosity_is_represented one_mode Rlt_0_1 Rlt_0_1 Rlt_0_1 Rlt_0_1) as (a & sigma & Represents).
  exists a, sigma. split; [apply one_mode|]. split; [easy|]. left. cbn. lra.
Qed.

Example function_D_example : hypotheses_of claim_D_definition.
Proof.
  destruct one_mode_is_represented as (a & sigma & Met). exists 1, 1, 1, 1, 1, (fun f => 1 * f 1), a, sigma, (RtoC 1).
  now do 4 (split; [lra|]).
Qed.

Lemma real_frequency_off_the_segment Theta1 (omega : R) : omega <> 0 -> off_segment Theta1 (xi_of_omega omega).
Proof.
  intros Omega. left. replace (Im _) with (- / omega) by (cbn; now field).
  now apply Ropp_neq_0_compat, Rinv_neq_0_compat.
Qed.

Theorem function_h : claim_h_stieltjes.
Proof.
  intros phi alpha eta rho Theta1 G a sigma T h Phi Alpha Eta Rho Given (_ & Sigma & Formula).
  assert (Forms : forall omega, let xi := xi_of_omega omega in off_segment Theta1 xi ->
                    h xi = h_of_T a omega (T omega) /\ h xi = integral sigma (h_integrand xi)).
  { intros omega xi Segment.
    destruct (frequency_off_the_segment _ _ (proj1 Given) Segment) as [Omega Off%(P_has_no_zero Given)].
    destruct (static_term_in_s a omega Omega) as [S Static].
    assert (By_s : h_of_T a omega (T omega) = (a - s_of_omega omega * T omega)%C) by (unfold h_of_T, s_of_omega; ring).
    assert (By_T : h xi = (a - s_of_omega omega * T omega)%C).
    { unfold h, h_of_R, T, xi. rewrite (R_by_P Theta1), (tortuosity_by_P Given), xi_by_s by easy.
      field. repeat split; auto using opposite_nonzero. nonzero. }
    split; [congruence|]. replace (h_integrand xi) with (fun t : R => / (xi - t))%C
      by (extensionality t; symmetry; apply Cmult_1_l).
    rewrite By_T. unfold xi. rewrite (resolvent_by_transform _ _ _ (proj1 Given) Sigma Segment), (Formula _ Segment).
    rewrite Static, (integral_of_T_integrand sigma). now field. }
  split; [easy|]. intros omega xi Omega.
  replace (- xi)%C with (xi_of_omega (- omega)%R) by (unfold xi; parts; field; lra).
  rewrite (proj2 (Forms (- omega)%R ltac:(apply real_frequency_off_the_segment; lra))).
  assert (Segment := real_frequency_off_the_segment Theta1 omega Omega). unfold xi. rewrite (proj2 (Forms _ Segment)).
  assert (N := fun t => apart_from_the_segment _ _ t Segment).
  destruct (integral_of_a_conjugate Sigma (h_integrand (xi_of_omega omega)))
    as [_ <-]; [unfold h_integrand; continuous|].
  f_equal. extensionality t. unfold h_integrand. rewrite conjugate_quotient. apply (f_equal2 Cdiv); parts; field; lra.
Qed.

Example function_h_example : hypotheses_of claim_h_stieltjes.
Proof.
  destruct one_mode_is_represented as (a & sigma & Given & Represents & Segment).
  exists 1, 1, 1, 1, 1, (fun f => 1 * f 1), a, sigma. do 6 (split; [easy || lra|]).
  split; [now exists (RtoC 1) | exists 1; lra].
Qed.
