(** * The moments of any permeability, and of its tortuosity

    By Theorem 5.1, P·(a + sD) is the constant α∞. Its first two coefficients give a and the mass of dσ. *)
From Stieltjes Require Import Plane Hypotheses Measure Derivatives MomentRelation AnyTortuosity Modes.

Lemma small_frequency Theta1 omega : 0 < Theta1 -> 0 < Cmod omega < / Theta1 -> off_segment Theta1 (xi_of_omega omega).
Proof.
  intros Longest [Apart Small]. assert (Far : Theta1 < Cmod (xi_of_omega omega)).
  { unfold xi_of_omega. rewrite Cmod_opp, Cmod_div by now apply Cmod_gt_0.
    replace (Cmod Ci) with 1 by (unfold Cmod; cbn; rewrite <- sqrt_1 at 1; f_equal; ring).
    apply Rlt_div_r; [easy|]. rewrite Rmult_comm. apply Rlt_div_r; lra. }
  destruct (xi_of_omega omega) as [x y], (Req_dec y 0) as [->|]; [right | now left].
  change (Theta1 < Cmod (RtoC x)) in Far. rewrite Cmod_R in Far. cbn. revert Far. split_Rabs; lra.
Qed.

Section Represented.
Context {phi alpha eta rho Theta1 a : R} {G sigma : (R -> R) -> R}.
Hypotheses (Phi : 0 < phi) (Alpha : 0 < alpha) (Eta : 0 < eta) (Rho : 0 < rho) (Given : distribution Theta1 G).
Hypothesis Represents : represents (tortuosity phi alpha eta rho G) Theta1 a sigma.
Let mu := moment (lambda_of G).

Lemma product_is_constant (x : R) : 0 < x -> (transform (lambda_of G) x * (a + x * transform sigma x))%C = alpha.
Proof.
  intros X. assert (Off : off_segment Theta1 (xi_of_omega (0, x))).
  { right; left. replace (Re _) with (- / x) by (cbn; field; lra). apply Rinv_0_lt_compat in X. lra. }
  assert (T := proj2 (proj2 Represents) _ Off). rewrite (tortuosity_by_P Given), integral_of_T_integrand in T by easy.
  rewrite (proj2 (static_term_in_s a (0, x) ltac:(nonzero))) in T.
  replace (s_of_omega (0, x)) with (RtoC x) in T by (parts; ring).
  assert (P := P_has_no_zero Given x (right_of_the_ray _ x (proj1 Given) ltac:(cbn; lra))).
  transitivity (transform (lambda_of G) x * x * (a / x + transform sigma x))%C; [|rewrite <- T];
    field; repeat split; nonzero.
Qed.

Lemma static_constant : 0 < mu 0 /\ a = alpha / mu 0.
Proof.
  assert (Mass : 0 < mu 0) by exact (lambda_has_mass Given). split; [easy|].
  rewrite <- (constant_term (lambda_is_a_measure Given) (proj1 (proj2 Represents)) product_is_constant).
  fold mu. field. lra.
Qed.

Lemma next_moment n : mu (S n) = moment_from_earlier alpha (moment sigma) mu (S n).
Proof.
  destruct static_constant as [Mass A]. unfold moment_from_earlier. replace (S n - 1)%nat with n by lia.
  rewrite (sum_eq _ (fun k => mu (n - k) * moment sigma k))
    by (intros k K; now replace (S n - k - 1)%nat with (n - k)%nat by lia).
  unfold mu at 2.
  rewrite <- (further_terms (lambda_is_a_measure Given) (proj1 (proj2 Represents)) product_is_constant), A.
  fold mu. field. lra.
Qed.

Lemma first_moment : 0 < mu 1 /\ moment sigma 0 = alpha * mu 1 / mu 0 ^ 2.
Proof.
  destruct static_constant as [Mass _]. split; [|rewrite next_moment; unfold moment_from_earlier; cbn; field; lra].
  destruct Given as (_ & Measure & One & _).
  assert (Spread : mu 0 * G (fun t => 1 * t) + mu 0 * G (fun t => t - mu 0) <= mu 1).
  { rewrite <- (is_linear _ _ _ Measure _ _ _ _ (fun t => mu 0 * (1 * t) + mu 0 * (t - mu 0))) by (continuous; easy).
    apply (mean_le Measure); continuous. intros t _. pose proof (pow2_ge_0 (t - mu 0)). lra. }
  rewrite (mean_minus Measure), (mean_const Measure), One,
    <- (mean_same Measure (fun t => t) (fun t => 1 * t)) in Spread
    by (continuous; intros; ring).
  change (G (fun t => 1 * t)) with (mu 0) in Spread. nra.
Qed.

Lemma static_permeability (K0 : R) : permeability phi alpha eta rho G 0 = K0 -> K0 = eta / rho / (alpha / phi) * mu 0.
Proof.
  unfold permeability. rewrite integral_of_K_integrand. replace (s_of_omega 0) with (RtoC 0) by (parts; ring).
  rewrite (transform_at_zero (lambda_is_a_measure Given)), <- RtoC_mult. now intros <-%RtoC_inj.
Qed.

Lemma pole_at_zero : tends (fun omega => omega * tortuosity phi alpha eta rho G omega)%C 0 (a * Ci)%C.
Proof.
  destruct Represents as (_ & Sigma & T), Given as [Longest _]. pose proof (Rinv_0_lt_compat _ Longest) as Radius.
  assert (D := transform_continuous Longest Sigma 0 (right_of_the_ray _ 0 Longest ltac:(cbn; lra))).
  apply (tends_near (fun omega => 1 * ((omega + 0) * transform sigma (s_of_omega omega)) + a * Ci)%C _ _ _ _ Radius).
  - intros omega. replace (omega - 0)%C with omega by ring. intros Near.
    rewrite T, integral_of_T_integrand by now apply small_frequency. unfold T_static_term. field. now apply Cmod_gt_0.
  - replace (a * Ci)%C with (1 * ((0 + 0) * transform sigma 0) + a * Ci)%C at 1 by ring.
    apply tends_affine, tends_product; [apply tends_shift|]. apply (tends_turned (transform sigma)).
    now replace (s_of_omega 0) with (RtoC 0) by (parts; ring).
Qed.
End Represented.

Lemma one_mode_is_represented : exists a sigma, represented 1 1 1 1 1 (fun f => 1 * f 1) a sigma.
Proof.
  destruct (theorem_5_1 1 1 1 1 1 _ Rlt_0_1 Rlt_0_1 Rlt_0_1 Rlt_0_1 one_mode) as (a & sigma & T).
  exists a, sigma. unfold represented. auto 7 using one_mode, Rlt_0_1.
Qed.

Ltac with_one_mode :=
  destruct one_mode_is_represented as (a & sigma & Mode); exists 1, 1, 1, 1, 1, (fun f => 1 * f 1), a, sigma.

Lemma static_of_one_mode : permeability 1 1 1 1 (fun f => 1 * f 1) 0 = 1.
Proof. parts; field. Qed.

Theorem relation : claim_moments_relation.
Proof.
  intros ? ? ? ? ? ? ? ? (Phi & Alpha & Eta & Rho & Given & T) [|n] N; [lia|].
  apply (next_moment Phi Alpha Eta Rho Given T).
Qed.

Example relation_example : hypotheses_of claim_moments_relation.
Proof. with_one_mode. split; [easy | exists 2%nat; lia]. Qed.

Theorem alpha_identity : claim_moments_alpha.
Proof.
  intros ? ? ? ? ? ? ? ? (Phi & Alpha & Eta & Rho & Given & T).
  destruct (static_constant Phi Alpha Eta Rho Given T) as [Zeroth _].
  destruct (first_moment Phi Alpha Eta Rho Given T) as [First ->].
  unfold alpha_from_moments. field. lra.
Qed.

Example alpha_identity_example : hypotheses_of claim_moments_alpha.
Proof. now with_one_mode. Qed.

Theorem mass : claim_sigma_mass.
Proof.
  intros ? ? ? ? ? ? ? ? ? (Phi & Alpha & Eta & Rho & Given & T) ->%(static_permeability Given).
  split; [rewrite integral_of_D_integrand; apply (transform_at_zero (proj1 (proj2 T)))|].
  destruct (static_constant Phi Alpha Eta Rho Given T) as [Zeroth _].
  destruct (first_moment Phi Alpha Eta Rho Given T) as [_ ->].
  intros mu. repeat constructor; unfold mu, sigma0_by_nu, sigma0_by_F, sigma0_by_alpha; field; lra.
Qed.

Example mass_example : hypotheses_of claim_sigma_mass.
Proof. with_one_mode. exists 1. auto using static_of_one_mode. Qed.

Theorem static : claim_T_static.
Proof.
  intros ? ? ? ? ? ? ? ? ? (Phi & Alpha & Eta & Rho & Given & T) ->%(static_permeability Given).
  destruct (static_constant Phi Alpha Eta Rho Given T) as [Zeroth A]. set (mu0 := moment _ 0) in *. split.
  - replace (pole_strength _ _ _ _) with (a * Ci)%C by (rewrite A; parts; field; lra). exact (pole_at_zero Given T).
  - rewrite A. unfold a_by_K0, a_by_C2, C2_of. split; [now apply Rdiv_lt_0_compat | split; field; lra].
Qed.

Example static_example : hypotheses_of claim_T_static.
Proof. with_one_mode. exists 1. auto using static_of_one_mode. Qed.

Theorem analytic : claim_T_analytic.
Proof.
  intros ? ? ? ? ? ? ? ? (_ & _ & _ & _ & Given & _ & Sigma & T) D. assert (Longest := proj1 Given).
  replace D with (transform sigma) by (extensionality s; symmetry; apply integral_of_D_integrand).
  rewrite (functional_extensionality _ _ (integral_of_P_integrand G)).
  split; [now apply transform_analytic, lambda_is_a_measure|]. split; [now apply transform_analytic|].
  intros omega Near. rewrite T, integral_of_T_integrand by now apply small_frequency. ring.
Qed.

Example analytic_example : hypotheses_of claim_T_analytic.
Proof. with_one_mode. split; [easy|]. exists (RtoC (/ 2)). rewrite Cmod_R, Rabs_pos_eq; lra. Qed.
