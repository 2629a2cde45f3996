(** * The representation of the JKD tortuosity

    In the angle of the cut, the density of σ is a multiple of C₁ - u; so one Poisson integral gives its transform. *)
From Stieltjes Require Import Plane Hypotheses Measure Bridge CutIntegrals ComplexIntegrals Pole.

Lemma improper_value f c l : improper_integral f c l -> RInt_gen f (at_right 0) (at_point c) = l.
Proof.
  exact (@is_RInt_gen_unique R_CompleteNormedModule _ _ (Proper_StrongProper _ (at_right_proper_filter 0))
           (Proper_StrongProper _ (at_point_filter c)) f l).
Qed.

Lemma off_the_cut_in_s c s : 0 < c -> off_ray (- / c) s <-> off_ray 0 (c * s + 1)%C.
Proof.
  destruct s as [x y]. intros P. assert (c * / c = 1) by (field; lra). unfold off_ray. cbn.
  split; (intros [Y | X]; [left | right]; nra).
Qed.

Section JKD.
Variables alpha c1 c2 : R.
Hypotheses (c1_positive : 0 < c1) (c2_positive : 0 < c2).
Let in_the_angle u := alpha / (PI * c2) * (c1 - u).

Lemma sigma_times_speed u : 0 < u <= c1 ->
  continuous (sigma_density alpha c1 c2) u /\ sqrt (u * (c1 - u)) * sigma_density alpha c1 c2 u = in_the_angle u.
Proof.
  intros U. destruct (sigma_is c1 c2 c2_positive alpha u U) as [K ->]. split; [easy|].
  pose proof (sqrt_lt_R0 u ltac:(lra)). pose proof PI_RGT_0. unfold in_the_angle.
  rewrite sqrt_mult by lra. rewrite <- (sqrt_sqrt (c1 - u)) at 3 by lra. field. lra.
Qed.

Lemma transform_of_sigma s : off_ray 0 (c1 * s + 1)%C ->
  improper_complex_integral (fun u => sigma_density alpha c1 c2 u / (1 + s * u))%C c1
                            (alpha * c1 / (c2 * (1 + Csqrt (c1 * s + 1))))%C.
Proof.
  intros Off. pose proof PI_RGT_0. destruct (Csqrt_is_principal _ Off) as [W Square].
  apply (improper_transform c1 s c1_positive Off _ in_the_angle); [intros; unfold in_the_angle;
    now smooth | exact sigma_times_speed|].
  destruct (Ceq_dec s 0) as [-> | S].
  - replace (c1 * 0 + 1)%C with (1 * 1)%C by ring. rewrite Csqrt_of_square by (cbn; lra).
    eapply is_integral_same; [apply is_integral_real
      with (f := fun t => in_the_angle (place c1 t)) (l := alpha * c1 / (2 * c2))|..].
    + apply (by_antiderivative (fun t => alpha * c1 / (2 * PI * c2) * (t + sin t))); unfold in_the_angle, place;
        [intros t; auto_derive; [easy | field; lra] | intros; now smooth | rewrite sin_PI, sin_0; field; lra].
    + intros t. parts; field.
    + parts; field; lra.
  - assert (Poisson := over_the_angle c1 s Off). set (w := Csqrt _) in *. clearbody w.
    pose (k := (alpha / (PI * c2 * s))%C). eapply is_integral_same.
    + apply is_integral_plus; [apply (is_integral_times (k * (c1 * s + 1))%C), Poisson
        | apply (is_integral_times (- k)%C), (is_integral_constant 1)].
    + intros t. pose proof (denominator_nonzero c1 s Off _ (place_range c1 c1_positive t)).
      unfold k, in_the_angle. push. field. repeat split; nonzero.
    + rewrite <- Square. replace (RtoC c1) with ((w * w - 1) / s)%C by (rewrite Square; now field).
      unfold k. push. field. repeat split; nonzero.
Qed.

Lemma along_the_cut f : continuous_over 0 c1 f -> forall t, continuity_pt (fun t => f (place c1 t)) t.
Proof. intros F t. apply (continuity_pt_comp (place c1) f); [unfold place; reg | now apply F, place_range]. Qed.

Lemma sigma_converges f : continuous_over 0 c1 f -> improper_integral (fun u => f u * sigma_density alpha c1 c2 u) c1
  (RInt (fun t => f (place c1 t) * in_the_angle (place c1 t)) 0 PI).
Proof.
  intros F. pose proof PI_RGT_0. set (h t := f (place c1 t) * _).
  assert (K : continuity h) by (intros t; apply continuity_pt_mult;
    [now apply along_the_cut | unfold in_the_angle, place; reg]).
  apply (over_the_open_cut c1 c1_positive _ h).
  - intros u U. apply (continuous_mult (K := R_AbsRing) f);
      [apply continuity_pt_filterlim, F; lra | now apply sigma_times_speed].
  - intros t. apply continuity_pt_filterlim, K.
  - intros t T. pose proof (place_range c1 c1_positive t). unfold h.
    destruct (sigma_times_speed (place c1 t)) as [_ <-]; [lra | ring].
  - apply (RInt_correct h), over_integrable; [lra | now apply over_everywhere].
Qed.

Lemma sigma_in_the_angle f : continuous_over 0 c1 f -> jkd_sigma alpha c1 c2 f
  = RInt (fun t => f (place c1 t) * (alpha / (PI * c2) * (c1 - place c1 t))) 0 PI + alpha * f 0.
Proof. intros F%sigma_converges%improper_value. unfold jkd_sigma. now rewrite F. Qed.

Lemma sigma_is_a_measure : 0 < alpha -> measure_on 0 c1 (jkd_sigma alpha c1 c2).
Proof.
  intros Alpha. pose proof PI_RGT_0. assert (Range := place_range c1 c1_positive).
  assert (Angle : measure_on 0 PI (fun f => RInt (fun t => f t * in_the_angle (place c1 t)) 0 PI)).
  { apply (with_density (lebesgue 0 PI ltac:(lra))); intros t _; unfold in_the_angle; [unfold place; reg|].
    specialize (Range t). apply Rmult_le_pos; [apply Rdiv_le_0_compat|]; nra. }
  assert (K := fun f F => over_everywhere 0 PI _ (along_the_cut f F)). split.
  - intros k m f g h F G E. unfold jkd_sigma at 1. rewrite (improper_value _ _ (RInt (fun t =>
      (k * f (place c1 t) + m * g (place c1 t)) * in_the_angle (place c1 t)) 0 PI)).
    + rewrite (is_linear _ _ _ Angle k m _ _ _ (K f F) (K g G)), !sigma_in_the_angle, E by (easy || lra).
      unfold in_the_angle. ring.
    + apply (improper_same _ _ _ _ c1_positive (sigma_converges (fun u => k * f u + m * g u) ltac:(continuous))).
      intros u U. now rewrite E by lra.
  - intros f F Sign. rewrite sigma_in_the_angle by easy.
    apply Rplus_le_le_0_compat; [apply (is_positive _ _ _ Angle); auto | apply Rmult_le_pos; [|apply Sign]; lra].
Qed.

Lemma transform_of_the_whole s : off_ray (- / c1) s ->
  transform (jkd_sigma alpha c1 c2) s = (alpha + alpha * c1 / (c2 * (1 + Csqrt (c1 * s + 1))))%C.
Proof.
  intros [X Y]%off_the_cut_in_s%transform_of_sigma; [|easy]. set (l := (alpha * c1 / _)%C) in *. clearbody l.
  unfold transform, integral, jkd_sigma. replace (/ (1 + s * 0))%C with (RtoC 1) by (parts; field).
  rewrite (improper_value _ _ (fst l)), (improper_value _ _ (snd l)); [parts; ring | ..];
    [apply (improper_same _ _ _ _ c1_positive Y) | apply (improper_same _ _ _ _ c1_positive X)]; intros; cbn; ring.
Qed.

Lemma D_is s : off_ray (- / c1) s -> s <> 0 -> D_jkd alpha c1 c2 s = transform (jkd_sigma alpha c1 c2) s.
Proof.
  intros Off S. rewrite transform_of_the_whole by easy.
  apply off_the_cut_in_s, Csqrt_is_principal in Off as [W Square]; [|easy].
  unfold D_jkd. set (w := Csqrt _) in *. clearbody w.
  replace (RtoC c1) with ((w * w - 1) / s)%C by (rewrite Square; now field). push. field. repeat split; nonzero.
Qed.
End JKD.

Lemma T_from_D phi alpha K0 Lambda eta rho (omega : C) :
  0 < phi /\ 0 < alpha /\ 0 < K0 /\ 0 < Lambda /\ 0 < eta /\ 0 < rho -> omega <> 0 ->
  let c1 := medium_c1 phi alpha K0 Lambda eta rho in
  let c2 := medium_c2 phi alpha K0 eta rho in
  T_complex phi alpha K0 Lambda eta rho omega = (T_static_term (alpha / c2) omega + D_jkd alpha c1 c2 (- Ci * omega))%C.
Proof.
  intros Medium Omega c1 c2. destruct (constants_are _ _ _ _ _ _ Medium) as [C2 C1]. fold c1 c2 in C1, C2.
  unfold T_complex, D_jkd, T_static_term. set (w := Csqrt (c1 * _ + _)%C).
  replace (Csqrt _) with w by (unfold w; f_equal; rewrite C1, C2; parts; field; lra).
  replace (alpha / c2) with (alpha * (eta * phi / (K0 * alpha * rho))) by (rewrite C2; field; lra).
  unfold Cdiv. rewrite (inverse_is (- Ci * omega)%C (Ci * / omega)%C), RtoC_mult; [ring|].
  transitivity (- Ci * Ci)%C; [now field | parts; ring].
Qed.

Theorem representation : claim_jkd_sigma.
Proof.
  intros phi alpha K0 Lambda eta rho Medium c1 c2 sigma.
  destruct (constants_positive _ _ _ _ _ _ Medium) as [C1 C2]. fold c1 c2 in C1, C2.
  split; [intros f F; eexists; now apply sigma_converges|]. split; [now apply sigma_is_a_measure|].
  intros omega Omega Off%off_segment_off_ray; [|easy]. rewrite T_from_D by easy. fold c1 c2. f_equal.
  assert (I : Ci <> 0) by nonzero. rewrite D_is; try easy.
  - unfold transform, T_integrand. f_equal. extensionality t. unfold Cdiv. rewrite Cmult_1_l. f_equal. ring.
  - apply off_the_cut_in_s; [easy|]. replace (_ + 1)%C with (1 - c1 / xi_of_omega omega)%C; [easy|].
    transitivity (1 + c1 * omega / Ci)%C; [unfold xi_of_omega; field; repeat split; nonzero | parts; field].
  - apply Cmult_neq_0; nonzero.
Qed.

Example representation_example : hypotheses_of claim_jkd_sigma.
Proof.
  exists 1, 1, 1, 1, 1, 1. split; [lra|]. split; [exists (fun t => t); continuous|].
  exists (1, 1). split; [nonzero | left; cbn; lra].
Qed.
