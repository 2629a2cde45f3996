(** * The error bound of the README's kernel

    This checks the library's ball arithmetic by another route: the Taylor models of the Interval library. They fail on
    roots of large numbers, so the frequency is replaced by v, the real part of √(1 + C₁s) plus the size of its
    imaginary part. Everything is rational in v. *)
From Interval Require Import Tactic.
From Stieltjes Require Import Plane Hypotheses Bridge Relaxations.

Definition real_part terms w := total (fun k => weight k * rate k / (rate k ^ 2 + w ^ 2)) terms.
Definition imaginary_part terms w := total (fun k => weight k * w / (rate k ^ 2 + w ^ 2)) terms.

Lemma sum_on_axis terms w : 0 < w -> sum_of terms (on_axis w) = (real_part terms w, imaginary_part terms w).
Proof.
  intros. unfold real_part, imaginary_part. induction terms as [|k others IH]; [easy|].
  cbn [sum_of]. rewrite IH. parts; field; nra.
Qed.

Definition v_of c1 w := sqrt (w * c1 + sqrt (1 + (w * c1) ^ 2)).

Lemma root_on_axis c1 w : 0 < c1 -> 0 < w -> let v := v_of c1 w in
  0 < v /\ w = (v * v - / (v * v)) / (2 * c1) /\ Csqrt (c1 * on_axis w + 1)%C = ((v + / v) / 2, - (v - / v) / 2).
Proof.
  intros C1 W. unfold v_of. assert (0 < w * c1) by nra.
  assert (M := sqrt_sqrt (1 + (w * c1) ^ 2) ltac:(nra)). pose proof (sqrt_pos (1 + (w * c1) ^ 2)).
  set (m := sqrt (1 + _)) in *.
  assert (V := sqrt_sqrt (w * c1 + m) ltac:(lra)). assert (P := sqrt_lt_R0 (w * c1 + m) ltac:(lra)).
  set (v := sqrt (w * c1 + m)) in *.
  assert (I : / (v * v) = m - w * c1) by (rewrite V; field [M]; lra).
  assert (E : w = (v * v - / (v * v)) / (2 * c1)) by (rewrite I, V; field; lra). repeat split; [easy .. |].
  pose proof (Rinv_0_lt_compat _ P). rewrite <- (Csqrt_of_square (_ / 2, _)) by (cbn; lra). f_equal. clearbody v.
  rewrite E. parts; field; lra.
Qed.

(** |kernel/(scale·P) - 1|², where 1/(scale·P) is m - i·n. *)
Definition squared_error terms scale c1 c2 v :=
  let w := (v * v - / (v * v)) / (2 * c1) in
  let m := (v + / v) / (2 * c2 * scale) in
  let n := (w + (v - / v) / (2 * c2)) / scale in
  (real_part terms w * m + imaginary_part terms w * n - 1) ^ 2 +
    (imaginary_part terms w * m - real_part terms w * n) ^ 2.

Lemma error_in_v terms (scale c1 c2 w bound : R) : 0 < scale -> 0 < c1 -> 0 < c2 -> 0 < w -> 0 <= bound ->
  squared_error terms scale c1 c2 (v_of c1 w) <= bound ^ 2 ->
  Cmod (sum_of terms (on_axis w) / (scale * P_jkd c1 c2 (on_axis w)) - 1)%C <= bound.
Proof.
  intros Scale C1 C2 W B H. rewrite <- (sqrt_pow2 bound B). apply sqrt_le_1_alt. eapply Rle_trans; [right | exact H].
  destruct (root_on_axis c1 w C1 W) as (V & E & Root). rewrite P_is, sum_on_axis by easy. unfold squared_error.
  rewrite <- E.
  set (below := (Csqrt _ + _)%C). assert (below <> 0) by (pose proof (Rinv_0_lt_compat _ V); unfold below;
    rewrite Root; apply nonzero_re; cbn; lra).
  set (kernel := (real_part terms w, _)).
  replace (kernel / _)%C with (kernel * below * RtoC (/ (c2 * scale)))%C by (push; field; repeat split; nonzero).
  unfold below. rewrite Root. cbn. field. lra.
Qed.

Lemma at_one_frequency omega : 1 <= omega <= 4000000 ->
  Cmod (sum_of bone_kernel (on_axis omega) / bone_K omega - 1)%C <= reported_bound.
Proof.
  unfold bone_K, reported_bound. intros Band. rewrite K_is by lra.
  apply error_in_v; unfold medium_c1, medium_c2, C1_of, C2_of, viscosity, formation_factor, v_of; [lra .. |].
  match goal with |- squared_error _ _ _ _ ?e <= _ => interval_intro e as Range; revert Range; generalize e end.
  clear. intros v Range. unfold squared_error, real_part, imaginary_part, bone_kernel. cbn [total weight rate].
  interval with (i_bisect v, i_taylor v, i_degree 8, i_depth 30).
Qed.

Theorem of_bone : claim_kernel_bound.
Proof. split; [easy|]. split; [unfold reported_bound, stated_limit; lra | exact at_one_frequency]. Qed.

Example of_bone_example : hypotheses_of claim_kernel_bound.
Proof. exists 1. lra. Qed.
