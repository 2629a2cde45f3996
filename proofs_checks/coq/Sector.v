(** * Where the values of a function of the class S lie

    Each bound holds for the integrand 1/(1 - u + su). With s = x·w² and |w| = 1, its divisor over w is
    (p + q)·Re w + i(q - p)·Im w, where p = 1 - u and q = xu. *)
From Stieltjes Require Import Hypotheses Plane Measure Derivatives Conjugates Reciprocal.

Lemma half_way : measure_on 0 1 (fun f => 1 * f (1 / 2)).
Proof. apply point_mass; lra. Qed.

(** ** The real part *)

Lemma kernel_positive_real (z : C) u : 0 < fst z -> 0 <= u <= 1 -> 0 < fst (z / (1 - u + z * z * u))%C.
Proof.
  intros Z U. assert (N := norm_positive _ (divisor_nonzero _ u (square_off_ray z Z) U)). destruct z as [x y].
  set (D := (1 - u + _)%C) in *. cbn in Z.
  replace (fst ((x, y) / D)%C) with (x * (1 - u + (x ^ 2 + y ^ 2) * u) / (fst D ^ 2 + snd D ^ 2)).
  - assert (0 < x ^ 2 + y ^ 2) by nra. apply Rdiv_lt_0_compat, N. apply Rmult_lt_0_compat; [easy|].
    destruct (Req_dec u 0); nra.
  - unfold Cdiv, Cinv, Cmult, Rdiv. cbn [fst snd]. generalize (/ (fst D ^ 2 + snd D ^ 2)). intros. cbn. ring.
Qed.

Lemma times_stieltjes L (z s : C) : measure_on 0 1 L -> off_ray 0 s ->
  (z * stieltjes L s)%C = integral L (fun u => z / (1 - u + s * u))%C.
Proof. intros Measure Off. symmetry. now apply (integral_scal Measure); [apply kernel_continuous|]. Qed.

Theorem positive_real : claim_stieltjes_positive_real.
Proof.
  intros L Measure Mass. split.
  - intros z Z. assert (Off := square_off_ray z Z). rewrite times_stieltjes by easy.
    apply (mean_positive Measure); [easy | lra | continuous; auto using divisor_nonzero|].
    intros. now apply kernel_positive_real.
  - destruct (berg L Measure Mass) as (K & _ & H). apply H.
Qed.

Example positive_real_example : hypotheses_of claim_stieltjes_positive_real.
Proof. eexists. split; [apply half_way|]. split; [lra|]. split; exists (RtoC 1); [|right]; cbn; lra. Qed.

(** ** The size *)

Section Turned.
Variable theta : R.
Hypothesis Theta : Rabs theta < PI.
Let c := sector_factor theta.
Let w := cis (theta / 2).

Lemma factor_within : 0 < c <= 1.
Proof. apply Rabs_def2 in Theta. split; [apply cos_gt_0; lra | apply COS_bound]. Qed.

Lemma half_turn : (cis theta = w * w)%C /\ Cmod w = 1.
Proof.
  split; [|unfold Cmod, w, cis; cbn [fst snd]; rewrite sin_squared, <- sqrt_1; f_equal; rewrite sqrt_1; ring].
  replace theta with (2 * (theta / 2)) at 1 by field. unfold cis at 1. rewrite cos_2a, sin_2a. parts; ring.
Qed.

Lemma turned (p q : R) : (p + q * cis theta = w * ((p + q) * c, (q - p) * sin (theta / 2))%R)%C.
Proof.
  rewrite (proj1 half_turn). pose proof (sin_squared (theta / 2)) as E. apply (f_equal (Rmult p)) in E.
  unfold c, sector_factor. parts; lra.
Qed.

Lemma size_of_a_sum (p q : R) : 0 <= p -> 0 <= q -> (p + q) * c <= Cmod (p + q * cis theta)%C <= p + q.
Proof.
  intros P Q. destruct half_turn as [Square Unit]. split.
  - rewrite turned, Cmod_mult, Unit, Rmult_1_l. apply (re_within (_, _)).
  - eapply Rle_trans; [apply Cmod_triangle|]. rewrite Square, !Cmod_mult, Unit, !Cmod_R, !Rabs_pos_eq; lra.
Qed.

Lemma turned_off_the_ray (x : R) : 0 < x -> off_ray 0 (x * cis theta).
Proof.
  intros X. rewrite (proj1 half_turn). generalize (square_off_ray w (proj1 factor_within)). destruct (w * w)%C.
  intros [H | H]; [left | right]; cbn in *; nra.
Qed.

Lemma kernel_in_the_sector (x u : R) : 0 < x -> 0 <= u <= 1 -> let D := (1 - u + x * cis theta * u)%C in
  Cmod (/ D) <= / c * / (1 - u + x * u) /\ c * / (1 - u + x * u) <= fst (w / D)%C.
Proof.
  intros X U D. assert (N : D <> 0) by now apply divisor_nonzero; [apply turned_off_the_ray|].
  assert (E : D = ((1 - u)%R + (x * u)%R * cis theta)%C) by (unfold D; push; ring). clearbody D.
  destruct (size_of_a_sum (1 - u) (x * u)) as [Least Most]; [nra .. |]. rewrite <- E in *. rewrite turned in E.
  destruct factor_within as [Factor _]. assert (0 < 1 - u + x * u) by nra. set (m := 1 - u + x * u) in *. split.
  - rewrite Cmod_inv, <- Rinv_mult, Rmult_comm by easy. apply Rinv_le_contravar; nra.
  - set (v := (m * c, _)) in E. rewrite E, Cmod_mult, (proj2 half_turn), Rmult_1_l in *.
    replace (w / (w * v))%C with (/ v)%C by (field; split; apply nonzero_re; cbn; fold (sector_factor theta) c; nra).
    unfold Cinv. cbn [fst]. rewrite <- square_of_size. change (fst v) with (m * c).
    assert (0 < Cmod v) by nra. apply (Rle_div_r _ _ (Cmod v ^ 2)); [now apply pow_lt|].
    replace (m * c) with (c * / m * m ^ 2) by (field; lra).
    apply Rmult_le_compat_l; [apply Rdiv_le_0_compat; lra | nra].
Qed.
End Turned.

Theorem sector : claim_sector.
Proof.
  intros L x theta Measure X Theta. rewrite stieltjes_at_a_real by easy. cbn [Re fst RtoC].
  assert (Off := turned_off_the_ray theta Theta x X).
  assert (Bounds := fun u => kernel_in_the_sector theta Theta x u X).
  assert (Real : continuous_over 0 1 (fun u => / (1 - u + x * u))) by (continuous; intros; nra).
  unfold Rdiv. rewrite (Rmult_comm (L _)), <- 2 (mean_scal Measure _ _ _ Real (fun _ _ => eq_refl)). split.
  - apply Rle_trans with (Cmod (cis (theta / 2) * stieltjes L (x * cis theta))%C);
      [|rewrite Cmod_mult, (proj2 (half_turn theta)); lra].
    eapply Rle_trans; [|apply re_within]. rewrite times_stieltjes by easy.
    apply (mean_le Measure); [continuous; intros; nra | continuous; auto using divisor_nonzero | apply Bounds].
  - apply (integral_le Measure); [now apply kernel_continuous | now apply over_mult;
      [apply over_const|] | apply Bounds].
Qed.

Example sector_example : hypotheses_of claim_sector.
Proof.
  eexists _, 1, (PI / 2). split; [apply half_way|]. pose proof PI_RGT_0. rewrite Rabs_pos_eq; lra.
Qed.

(** ** Along the positive axis *)

Theorem monotone : claim_stieltjes_monotone.
Proof.
  intros L x y Measure Order. rewrite !stieltjes_at_a_real by (easy || lra). cbn [Re Im fst snd RtoC].
  assert (Real : forall x, 0 < x -> continuous_over 0 1 (fun u => / (1 - u + x * u)))
    by (intros; continuous; intros; nra).
  rewrite <- (mean_scal Measure x _ _ (Real x ltac:(lra)) (fun _ _ => eq_refl)),
    <- (mean_scal Measure y _ _ (Real y ltac:(lra)) (fun _ _ => eq_refl)).
  repeat split; apply (mean_le Measure); continuous; intros u U; assert (0 < 1 - u + x * u <= 1 - u + y * u)
    by nra; try lra.
  - now apply Rinv_le_contravar.
  - apply Rminus_le_0. replace (_ - _) with ((y - x) * (1 - u) / ((1 - u + x * u) * (1 - u + y * u))) by (field; lra).
    apply Rdiv_le_0_compat; [apply Rmult_le_pos | apply Rmult_lt_0_compat]; lra.
Qed.

Example monotone_example : hypotheses_of claim_stieltjes_monotone.
Proof. eexists _, 1, 2. split; [apply half_way | lra]. Qed.

(** ** Derivatives *)

Lemma shifted_derivative f (z l : C) : has_derivative f (z - 1) l -> has_derivative (fun s => f (s - 1)%C) z l.
Proof.
  intros F eps (d & D & Near)%F. exists d. split; [easy|]. intros w.
  replace (w - z)%C with (w - 1 - (z - 1))%C by ring. apply Near.
Qed.

Lemma shifted_off_the_ray s : off_ray 0 s -> off_ray (- / 1) (s - 1).
Proof. rewrite Rinv_1. unfold off_ray, Re, Im. cbn. lra. Qed.

Theorem analytic : claim_stieltjes_analytic.
Proof.
  split; [intros x t theta X T Theta; rewrite Rplus_comm, Cplus_comm; now apply size_of_a_sum|].
  intros L Measure z Off%shifted_off_the_ray.
  destruct (transform_analytic Rlt_0_1 Measure _ Off) as [l Slope%shifted_derivative].
  exists l. now rewrite (functional_extensionality _ _ (stieltjes_as_transform L)).
Qed.

Example analytic_example : hypotheses_of claim_stieltjes_analytic.
Proof.
  split; [|eexists; apply half_way]. exists 1, 1, (PI / 2). pose proof PI_RGT_0. rewrite Rabs_pos_eq; lra.
Qed.
