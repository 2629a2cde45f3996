(** * The representation of the JKD tortuosity

    In the angle of the cut, the density of σ is a multiple of C₁ - u; so one Poisson integral gives its transform. *)
From Stieltjes Require Import Plane Formulas Bridge CutIntegrals ComplexIntegrals.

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
    eapply integral_same; [apply integral_real
      with (f := fun t => in_the_angle (place c1 t)) (l := alpha * c1 / (2 * c2))|..].
    + apply (by_antiderivative (fun t => alpha * c1 / (2 * PI * c2) * (t + sin t))); unfold in_the_angle, place;
        [intros t; auto_derive; [easy | field; lra] | intros; now smooth | rewrite sin_PI, sin_0; field; lra].
    + intros t. parts; field.
    + parts; field; lra.
  - assert (Poisson := over_the_angle c1 s Off). set (w := Csqrt _) in *. clearbody w.
    pose (k := (alpha / (PI * c2 * s))%C). eapply integral_same.
    + apply integral_plus; [apply (integral_times (k * (c1 * s + 1))%C), Poisson
        | apply (integral_times (- k)%C), (integral_constant 1)].
    + intros t. pose proof (denominator_nonzero c1 s Off _ (place_range c1 c1_positive t)).
      unfold k, in_the_angle. push. field. repeat split; nonzero.
    + rewrite <- Square. replace (RtoC c1) with ((w * w - 1) / s)%C by (rewrite Square; now field).
      unfold k. push. field. repeat split; nonzero.
Qed.
End JKD.

(** The claim jkd.sigma: T = a·i/ω + ∫dσ/(1 - iωu), where a = α∞/C₂, and σ is α∞ at 0 and a positive density on (0, C₁).
    The transform converges for every s off the cut; at s = 0 that says that σ is finite. *)
Theorem representation phi alpha K0 Lambda eta rho :
  0 < phi /\ 0 < alpha /\ 0 < K0 /\ 0 < Lambda /\ 0 < eta /\ 0 < rho ->
  let c1 := medium_c1 phi alpha K0 Lambda eta rho in
  let c2 := medium_c2 phi alpha K0 eta rho in
  let transform s := (alpha * c1 / (c2 * (1 + Csqrt (c1 * s + 1))))%C in
  (forall u, 0 < u < c1 -> 0 < sigma_density alpha c1 c2 u) /\
  (forall s, off_ray (- / c1) s ->
     improper_complex_integral (fun u => sigma_density alpha c1 c2 u / (1 + s * u))%C c1 (transform s)) /\
  forall omega : R, omega <> 0 ->
    T_jkd phi alpha K0 Lambda eta rho omega = (T_static_term (alpha / c2) omega + alpha + transform (on_axis omega))%C.
Proof.
  intros Medium c1 c2 transform. destruct (constants_positive _ _ _ _ _ _ Medium) as [C1 C2]. fold c1 c2 in C1, C2.
  pose proof PI_RGT_0. split; [|split].
  - intros u U. destruct (sigma_is c1 c2 C2 alpha u) as [_ ->]; [lra|].
    apply Rmult_lt_0_compat; apply Rdiv_lt_0_compat; try apply sqrt_lt_R0; nra.
  - intros [x y] Off. apply transform_of_sigma; auto. assert (c1 * / c1 = 1) by (field; lra).
    destruct Off as [Y | X]; [left | right]; cbn in *; nra.
  - intros omega Omega. rewrite T_is by easy. fold c1 c2. unfold transform.
    destruct (Csqrt_is_principal (c1 * on_axis omega + 1)%C) as [W Square]; [right; cbn; lra|].
    set (w := Csqrt _) in *. clearbody w c1 c2. assert (S : on_axis omega <> 0) by nonzero.
    replace (T_static_term _ _) with (RtoC (alpha / c2) / on_axis omega)%C by (unfold T_static_term; parts; field; nra).
    replace (RtoC c1) with ((w * w - 1) / on_axis omega)%C by (rewrite Square; now field).
    push. field. repeat split; nonzero.
Qed.
