(** * The signs and the size of JKD above the axis, and its limit on the cut

    The branch q = ξw has w = √(1 - C₁/ξ) right of the imaginary axis, and 2q·Re w = ξ(1 + |w|²) - C₁. So q lies above
    the axis with ξ, and left of 0 when ξ is imaginary. *)
From Stieltjes Require Import Plane Hypotheses Measure Bridge Pole Derivatives.

Lemma quotient_below (c : R) (z : C) : 0 < c -> 0 < snd z -> snd (c / z)%C < 0.
Proof.
  intros P Z. assert (N := norm_positive z ltac:(nonzero)). pose proof (Rdiv_lt_0_compat _ _ Z N).
  cbn [Cdiv Cmult Cinv RtoC fst snd]. nra.
Qed.

Lemma Cmod_squared z : Cmod z ^ 2 = fst z ^ 2 + snd z ^ 2.
Proof. apply pow2_sqrt. nra. Qed.

Section JKD.
Variables c1 c2 : R.
Hypotheses (c1_positive : 0 < c1) (c2_positive : 0 < c2).

Lemma branch_above x y : 0 < y -> let q := branch c1 (x, y) in
  y <= snd q /\ (x = 0 -> fst q < 0) /\ fst q ^ 2 - snd q ^ 2 = x * (x - c1) - y ^ 2.
Proof.
  intros Y q. assert (Off : off_segment c1 (x, y)) by (left; cbn; lra).
  assert (Square := f_equal fst (branch_squared c1 _ c1_positive Off)). fold q in Square.
  destruct (Csqrt_is_principal _ (off_segment_off_ray c1 _ c1_positive Off)) as [W E]. unfold branch in q.
  set (w := Csqrt _) in *. clearbody w.
  assert (Sum : (q * RtoC (2 * fst w) = (x, y) * RtoC (1 + fst w ^ 2 + snd w ^ 2) - c1)%C).
  { transitivity ((x, y) * (w * w) + (x, y) * RtoC (fst w ^ 2 + snd w ^ 2))%C; [parts; ring|].
    rewrite E, !RtoC_plus. field. nonzero. }
  clearbody q. injection Sum as Real Imaginary. cbn in Square. split; [|split; [intros ->; nra | lra]].
  assert (0 <= y * ((fst w - 1) ^ 2 + snd w ^ 2))
    by (apply Rmult_le_pos, Rplus_le_le_0_compat; auto using pow2_ge_0; lra).
  apply (Rmult_le_reg_r (fst w)); lra.
Qed.

Lemma R_at_most (xi : C) bound : 0 < snd xi -> 0 <= bound ->
  c2 ^ 2 <= bound ^ 2 * ((fst (branch c1 xi) - c2) ^ 2 + snd (branch c1 xi) ^ 2) -> Cmod (R_jkd c1 c2 xi) <= bound.
Proof.
  destruct xi as [x y]. intros Y Bound Large. destruct (branch_above x y Y) as [Above _]. rewrite R_is.
  set (q := branch _ _) in *. clearbody q. cbn in Y. assert (N : (q - c2)%C <> 0) by nonzero.
  rewrite Cmod_div, Cmod_R, Rabs_pos_eq by (easy || lra). apply Cmod_gt_0 in N. apply Rle_div_l; [easy|].
  apply Rsqr_incr_0_var; [|nra]. rewrite !Rsqr_pow2, Rpow_mult_distr, Cmod_squared. cbn. lra.
Qed.

(** Above the axis this is the branch, and elsewhere its limit at u. Since |q - iv|² ≤ |q² + v²|, it is continuous. *)
Lemma branch_from_above u : 0 <= u <= c1 -> let limit : C := (0, sqrt (u * (c1 - u))) in
  tends (fun xi => if Rlt_dec 0 (snd xi) then branch c1 xi else limit) u limit.
Proof.
  intros U limit eps Eps. pose proof (sqrt_pos (u * (c1 - u))). pose proof (sqrt_sqrt (u * (c1 - u)) ltac:(nra)).
  destruct (tends_product _ _ _ _ _ (tends_shift u 0) (tends_shift u (- c1)) (eps * eps)) as (delta & Delta & Near);
    [nra|].
  exists delta. split; [easy|]. intros [x y] Square%Near. cbn [snd].
  destruct (Rlt_dec 0 y) as [Y|]; [|unfold Cminus; now rewrite Cplus_opp_r, Cmod_0].
  destruct (branch_above x y Y) as [Above _]. assert (E := branch_squared c1 (x, y) c1_positive ltac:(left; cbn; lra)).
  set (q := branch _ _) in *. clearbody q. replace (_ - _)%C with ((q - limit) * (q + limit))%C in Square
    by (transitivity (q * q - limit * limit)%C; [ring | rewrite E; parts; lra]).
  assert (Cmod (q - limit) <= Cmod (q + limit)) by (apply sqrt_le_1_alt; cbn; nra).
  rewrite Cmod_mult in Square. pose proof (Cmod_ge_0 (q - limit)). nra.
Qed.
End JKD.

Theorem half_planes : claim_jkd_half_planes.
Proof.
  unfold claim_jkd_half_planes, Im. intros c1 c2 s C1 C2 S. rewrite P_is. apply quotient_below; [easy|].
  destruct (Csqrt_is_principal (c1 * s + 1)%C) as [W E%(f_equal snd)]; [left; cbn; nra|].
  set (w := Csqrt _) in *. clearbody w. cbn in *. assert (0 < c1 * snd s) by nra. assert (0 < snd w) by nra. nra.
Qed.

Example half_planes_example : hypotheses_of claim_jkd_half_planes.
Proof. exists 1, 1, Ci. cbn. lra. Qed.

Theorem herglotz : claim_jkd_herglotz.
Proof.
  intros c1 c2 [x y] C1 C2 Y. cbn in Y. destruct (branch_above c1 C1 x y Y) as [Above _]. rewrite R_is. split.
  - apply Ropp_0_gt_lt_contravar, quotient_below; [easy|]. cbn [Cminus Cplus Copp RtoC snd]. lra.
  - intros s E. assert (S : s <> 0) by (intros ->; injection E; unfold Rdiv; lra).
    assert (Q : (branch c1 (x, y) - c2)%C <> 0) by (apply nonzero_im; cbn [Cminus Cplus Copp RtoC snd]; lra).
    rewrite P_is. unfold branch in *. rewrite E in *. unfold xi_of_s in *.
    replace (1 - c1 / - (1 / s))%C with (c1 * s + 1)%C in * by (field; split; nonzero).
    set (w := Csqrt _) in *. clearbody w.
    assert (Z : (w + s * c2)%C <> 0) by (contradict Q; transitivity (- (w + s * c2) / s)%C; [|rewrite Q]; now field).
    field. repeat split; auto. contradict Z. injection Z. intros. parts; lra.
Qed.

Example herglotz_example : hypotheses_of claim_jkd_herglotz.
Proof. exists 1, 1, Ci. repeat split; try (cbn; lra). exists Ci. parts; field. Qed.

Lemma up_the_axis c1 c2 y : 0 < c1 -> 0 < c2 -> 0 < y ->
  Cmod (y * R_jkd c1 c2 (0, y)) <= y /\ Cmod (y * R_jkd c1 c2 (0, y)) <= xi_p c1 c2.
Proof.
  intros C1 C2 Y. destruct (branch_above c1 C1 0 y Y) as (Above & Left & _).
  destruct (two_roots c1 c2 C1 C2) as (B & E & _).
  specialize (Left eq_refl). rewrite Cmod_mult, Cmod_R, Rabs_pos_eq by lra. split.
  - enough (Cmod (R_jkd c1 c2 (0, y)) <= 1) by nra. apply R_at_most; auto; nra.
  - rewrite Rmult_comm. apply Rle_div_r; [easy|]. apply R_at_most; auto; [apply Rdiv_le_0_compat; lra|].
    set (q := branch _ _) in *. apply Rle_trans with ((xi_p c1 c2 / y) ^ 2 * y ^ 2); [field_simplify; nra|].
    apply Rmult_le_compat_l; [apply pow2_ge_0 | nra].
Qed.

Theorem growth : claim_jkd_growth_zero.
Proof.
  intros c1 c2 C1 C2 size. split; [intros; now apply up_the_axis|]. apply filterlim_locally. intros eps. exists eps.
  intros y Near Y. change (Rabs (y - 0) < eps) in Near. change (Rabs (size y - 0) < eps).
  rewrite Rminus_0_r, Rabs_pos_eq in * by (lra || apply Cmod_ge_0).
  exact (Rle_lt_trans _ _ _ (proj1 (up_the_axis c1 c2 y C1 C2 Y)) Near).
Qed.

Example growth_example : hypotheses_of claim_jkd_growth_zero.
Proof. exists 1, 1. do 2 (split; [lra|]). exists 1. lra. Qed.

Theorem density : claim_jkd_density.
Proof.
  intros c1 c2 u C1 C2 U. split.
  - intros y Y. destruct (branch_above c1 C1 u y Y) as (_ & _ & Square). apply R_at_most; auto; [lra|].
    set (q := branch _ _) in *. pose proof (pow2_ge_0 (2 * fst q - c2)). assert (fst q ^ 2 <= snd q ^ 2) by nra. nra.
  - assert (Limit := tends_affine 1 (- c2) _ _ _ (branch_from_above c1 C1 u U)).
    apply tends_inverse, (tends_affine c2 0) in Limit; [|nonzero]. eexists. split; cycle 1.
    + intros eps (delta & Delta & Near)%Limit. exists delta. split; [easy|]. intros xi Y Close. unfold Im in Y.
      specialize (Near xi (conj (proj1 (Cmod_gt_0 (xi - u)) ltac:(nonzero)) Close)). destruct (Rlt_dec _ _); [|easy].
      rewrite Cplus_0_r, Cmult_1_l in Near. rewrite R_is. exact Near.
    + destruct (two_roots c1 c2 C1 C2) as (_ & E & _). pose proof PI_RGT_0. rewrite psi_is by easy.
      replace ((xi_p c1 c2 - u) * _) with (c2 ^ 2 + sqrt (u * (c1 - u)) ^ 2) by (rewrite pow2_sqrt; nra).
      cbn. field. nra.
Qed.

Example density_example : hypotheses_of claim_jkd_density.
Proof. exists 2, 1, 1. repeat split; try lra. exists 1. lra. Qed.
