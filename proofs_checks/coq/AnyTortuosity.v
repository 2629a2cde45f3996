(** * Theorem 5.1: the representation of any tortuosity

    P(s) = ∫dλ/(1 + sΘ) is a function f of the class S at ζ = 1 + sΘ₁. Berg's step gives 1/(ζf) a measure, and so
    α∞/P is a + s∫dσ/(1 + st), with the times t in [0, Θ₁] again. *)
From Stieltjes Require Import Hypotheses Plane Measure Derivatives Bernstein Reciprocal.

(** ** The reciprocal of a transform *)

Lemma scaled_measure a b c L : 0 < c -> b = c * a -> measure_on 0 a L ->
  measure_on 0 b (fun f => L (fun t => f (c * t))).
Proof.
  intros Scale -> Measure. assert (Within : forall t, 0 <= t <= a -> 0 <= c * t <= c * a) by (intros; nra).
  assert (Scaled : forall f, continuous_over 0 (c * a) f -> continuous_over 0 a (fun t => f (c * t))).
  { intros f F t T. apply (continuity_pt_comp (fun t => c * t) f); [reg | auto]. }
  split; intros; apply Measure; auto.
Qed.

Theorem reciprocal_transform Theta1 lambda alpha : 0 < Theta1 -> measure_on 0 Theta1 lambda ->
  0 < lambda (fun _ => 1) ->
  0 < alpha -> exists a sigma, 0 <= a /\ measure_on 0 Theta1 sigma /\
    forall s, off_ray (- / Theta1) s -> (transform lambda s * (a + s * transform sigma s))%C = alpha.
Proof.
  intros Longest Lambda Mass Alpha. assert (Inverse : / Theta1 * Theta1 = 1) by (field; lra).
  assert (Scaled := scaled_measure _ 1 _ _ (Rinv_0_lt_compat _ Longest) (eq_sym Inverse) Lambda).
  destruct (dual_measure Scaled Mass) as (K & Measure & Product). pose (w u := alpha * Theta1 * (1 - u)).
  exists (alpha * K (fun _ => 1)), (fun f => K (fun u => f (Theta1 * u) * w u)). split; [|split].
  - pose proof (mass_nonnegative Measure). nra.
  - apply (scaled_measure 1 _ _ (fun f => K (fun u => f u * w u))); try lra.
    apply (with_density Measure); unfold w; [continuous | intros; apply Rmult_le_pos; nra].
  - intros s Off. pose (zeta := (1 + s * Theta1)%C).
    assert (Zeta : off_ray 0 zeta) by (destruct s, Off as [H | H]; [left | right]; cbn in *; nra).
    assert (Same : stieltjes (fun f => lambda (fun t => f (/ Theta1 * t))) zeta = transform lambda s).
    { apply (f_equal (integral lambda) (x := fun t => (/ (1 - (/ Theta1 * t)%R + zeta * (/ Theta1 * t)%R))%C)).
      extensionality t. f_equal. unfold zeta. parts; field; lra. }
    assert (Sigma : transform (fun f => K (fun u => f (Theta1 * u) * w u)) s
      = integral K (fun u => w u / (1 - u + zeta * u))%C).
    { unfold transform, integral. f_equal; f_equal; extensionality u;
        replace (1 + s * (Theta1 * u)%R)%C with (1 - u + zeta * u)%C by (unfold zeta; push; ring);
        unfold Cdiv; generalize (/ (1 - u + zeta * u))%C; intros; unfold Re, Im; cbn; ring. }
    assert (Nonzero := fun u => divisor_nonzero zeta u Zeta).
    assert (Split : (alpha * zeta * stieltjes K zeta
                     = alpha * integral K (fun _ => 1) + s * integral K (fun u => w u / (1 - u + zeta * u)))%C).
    { unfold stieltjes. rewrite <- (integral_scal Measure _ _ _ (kernel_continuous _ Zeta) (fun _ _ => eq_refl)).
      apply (integral_linear Measure); unfold w; continuous. intros u U%Nonzero. unfold zeta in *. push. now field. }
    rewrite (integral_real Measure (fun _ => 1)) in Split. rewrite Sigma, RtoC_mult, <- Split, <- Same.
    rewrite <- (Cmult_1_r alpha) at 2. rewrite <- (Product zeta Zeta). ring.
Qed.

(** ** Frequencies *)

Lemma frequency_off_the_segment Theta1 omega : 0 < Theta1 -> off_segment Theta1 (xi_of_omega omega) ->
  omega <> 0 /\ off_ray (- / Theta1) (s_of_omega omega).
Proof.
  intros Longest Off. assert (Omega : omega <> 0).
  { intros ->. revert Off. unfold off_segment, Re, Im. cbn. unfold Rdiv. lra. }
  split; [easy|]. assert (Product : (xi_of_omega omega * s_of_omega omega = - (1))%C).
  { transitivity (Ci * Ci)%C; [unfold xi_of_omega, s_of_omega; now field | parts; ring]. }
  destruct (xi_of_omega omega) as [p q], (s_of_omega omega) as [x y]. injection Product.
  unfold off_segment, off_ray in *. cbn in *. destruct (Req_dec y 0) as [->|]; [right | now left].
  assert (x <> 0) by (intros ->; lra). assert (q = 0) by (apply (Rmult_eq_reg_r x); lra).
  enough (-1 < x * Theta1) by (apply (Rmult_lt_reg_r Theta1); [easy | field_simplify; lra]).
  destruct (Rle_dec 0 x), Off as [|[|]]; nra.
Qed.

Lemma integral_of_T_integrand sigma omega : integral sigma (T_integrand omega) = transform sigma (s_of_omega omega).
Proof.
  apply (f_equal (integral sigma)). extensionality t. unfold T_integrand, s_of_omega, Cdiv. rewrite Cmult_1_l. f_equal.
  ring.
Qed.

Lemma static_term_in_s a (omega : C) : omega <> 0 -> s_of_omega omega <> 0 /\
  T_static_term a omega = (a / s_of_omega omega)%C.
Proof.
  intros Omega. assert (Ci <> 0) by nonzero. unfold s_of_omega, T_static_term.
  replace (- (Ci * omega))%C with (omega / Ci)%C by (parts; field).
  split; [|now field]. apply Cmod_gt_0. rewrite Cmod_div by easy. apply Rdiv_lt_0_compat; now apply Cmod_gt_0.
Qed.

(** ** The measure dλ *)

(** Without an atom at 0, some bump there has little mass. *)
Lemma light_bump Theta1 L eps : measure_on 0 Theta1 L -> 0 < Theta1 -> ~ has_atom 0 Theta1 L 0 -> 0 < eps ->
  exists f c, continuous_over 0 Theta1 f /\ L f < eps /\ 0 <= c /\
    forall t, 0 <= t <= Theta1 -> 0 <= f t /\ 1 - c * t ^ 2 <= f t.
Proof.
  intros Measure Longest None Eps. apply Classical_Prop.NNPP. intros Heavy. apply None. exists (eps / 2). split; [lra|].
  intros f F Sign. apply Rnot_lt_le. intros Light. apply Heavy. assert (0 <= L f) by now apply Measure.
  assert (Top : 0 < f 0) by nra.
  destruct (within_a_parabola 0 Theta1 f (f 0 / 2)) as (c & Steep & Near); try (easy || lra).
  pose (k := 2 / f 0). assert (0 < k /\ k * f 0 = 2) as [] by (unfold k; split; [apply Rdiv_lt_0_compat | field]; lra).
  exists (fun t => k * f t), (k * c). rewrite (mean_scal Measure k f) by easy. split; [continuous|].
  split; [nra|]. split; [nra|]. intros t T. specialize (Sign t T). specialize (Near t 0 T ltac:(lra)).
  apply Rabs_le_between in Near. split; nra.
Qed.

Section Distribution.
Context {Theta1 : R} {G : (R -> R) -> R} (Given : distribution Theta1 G).

Lemma lambda_is_a_measure : measure_on 0 Theta1 (lambda_of G).
Proof. apply (with_density (proj1 (proj2 Given)) (fun t => t)); [continuous | easy]. Qed.

Lemma lambda_has_mass : 0 < lambda_of G (fun _ => 1).
Proof.
  destruct Given as (Longest & Measure & Mass & None).
  destruct (light_bump _ _ 1 Measure Longest None Rlt_0_1) as (f & c & F & Light & Steep & Above).
  assert (Least : G (fun _ => 1) <= G (fun t => f t + c * Theta1 * (1 * t))).
  { apply (mean_le Measure); continuous. intros t T. destruct (Above t T). assert (0 <= c * t) by nra. nra. }
  rewrite (is_linear _ _ _ Measure 1 (c * Theta1) f (fun t => 1 * t) (fun t => f t + _ * _)) in Least;
    [| continuous .. | intros; ring].
  unfold lambda_of. assert (0 <= c * Theta1) by nra. nra.
Qed.

Lemma integral_of_lambda g : integral (lambda_of G) g = integral G (fun t => t * g t)%C.
Proof. unfold integral, lambda_of, Re, Im. f_equal; f_equal; extensionality t; cbn; ring. Qed.

Lemma integral_of_K_integrand omega : integral G (K_integrand omega) = transform (lambda_of G) (s_of_omega omega).
Proof.
  unfold transform. rewrite integral_of_lambda. f_equal. extensionality t. unfold K_integrand, s_of_omega, Cdiv.
  do 2 f_equal. ring.
Qed.

Lemma P_has_no_zero s : off_ray (- / Theta1) s -> transform (lambda_of G) s <> 0.
Proof.
  destruct (reciprocal_transform _ _ 1 (proj1 Given) lambda_is_a_measure lambda_has_mass Rlt_0_1)
    as (a & sigma & _ & _ & Product).
  intros E%Product Zero. rewrite Zero, Cmult_0_l in E. injection E. lra.
Qed.

Context {phi alpha eta rho : R} (Phi : 0 < phi) (Alpha : 0 < alpha) (Eta : 0 < eta) (Rho : 0 < rho).

Lemma tortuosity_by_P omega : off_segment Theta1 (xi_of_omega omega) -> let s := s_of_omega omega in
  tortuosity phi alpha eta rho G omega = (alpha / s / transform (lambda_of G) s)%C.
Proof.
  intros [Omega Off%P_has_no_zero]%frequency_off_the_segment s; [|apply Given]. unfold s.
  rewrite <- (proj2 (static_term_in_s alpha omega Omega)). unfold tortuosity, T_of_K, T_static_term.
  rewrite integral_of_K_integrand. assert (0 < alpha / phi) by now apply Rdiv_lt_0_compat. push. field.
  repeat split; nonzero.
Qed.

Theorem tortuosity_is_represented : exists a sigma, represents (tortuosity phi alpha eta rho G) Theta1 a sigma.
Proof.
  destruct (reciprocal_transform _ _ alpha (proj1 Given) lambda_is_a_measure lambda_has_mass Alpha)
    as (a & sigma & A & Sigma & Product).
  exists a, sigma. split; [easy|]. split; [easy|]. intros omega Segment.
  destruct (frequency_off_the_segment _ _ (proj1 Given) Segment) as [Omega Off], (static_term_in_s a omega Omega)
    as [S ->].
  rewrite tortuosity_by_P, integral_of_T_integrand, <- (Product _ Off) by easy. field. auto using P_has_no_zero.
Qed.
End Distribution.

Theorem theorem_5_1 : claim_T_representation.
Proof. intros phi alpha eta rho Theta1 G Phi Alpha Eta Rho Given. now apply tortuosity_is_represented. Qed.

Lemma one_mode : distribution 1 (fun f => 1 * f 1).
Proof.
  split; [lra|]. split; [apply point_mass; lra|]. split; [ring|]. intros (mass & Positive & Atom).
  specialize (Atom (fun t => 1 - t) ltac:(continuous) ltac:(intros; lra)). cbn in Atom. lra.
Qed.

Example theorem_5_1_example : hypotheses_of claim_T_representation.
Proof. exists 1, 1, 1, 1, 1, (fun f => 1 * f 1). auto 6 using one_mode, Rlt_0_1. Qed.
