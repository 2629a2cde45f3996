(** * The pole of R, and its residue

    With q = √(ξ(ξ - C₁)), R = C₂/(q - C₂), and (q - C₂)(q + C₂) = (ξ - a)(ξ + b). The branch makes q + C₂ vanish at -b.
    *)
From Stieltjes Require Import Plane Hypotheses Bridge.

Lemma off_segment_nonzero c xi : 0 < c -> off_segment c xi -> xi <> 0.
Proof. intros C H ->. unfold off_segment in H. cbn in H. lra. Qed.

Lemma off_segment_off_ray c xi : 0 < c -> off_segment c xi -> off_ray 0 (1 - c / xi)%C.
Proof.
  intros C H. assert (N := norm_positive _ (off_segment_nonzero c xi C H)). destruct xi as [x y].
  unfold off_segment, off_ray, Re, Im in *. cbn in *. apply Rinv_0_lt_compat in N as Inverse.
  destruct (Req_dec y 0) as [-> | Y]; [right | left; unfold Rdiv;
    assert (0 < c * / (x * (x * 1) + y * (y * 1))) by nra; nra].
  replace (1 + _) with (x * (x - c) * / (x * (x * 1) + 0 * (0 * 1))) by (field; nra). apply Rmult_lt_0_compat; nra.
Qed.

Lemma branch_squared c xi : 0 < c -> off_segment c xi -> (branch c xi * branch c xi = xi * (xi - c))%C.
Proof.
  intros C H. destruct (Csqrt_is_principal _ (off_segment_off_ray c xi C H)) as [_ E]. unfold branch.
  set (w := Csqrt _) in *.
  transitivity (xi * xi * (w * w))%C; [ring|]. rewrite E. field. now apply (off_segment_nonzero c).
Qed.

(** The branch is the root q of ξ(ξ - c) for which q/ξ has a positive real part. *)
Lemma branch_is (c : R) (xi w : C) : xi <> 0 -> 0 < fst w -> (xi * (w * w) = xi - c)%C -> branch c xi = (xi * w)%C.
Proof.
  intros X W E. unfold branch. rewrite <- (Csqrt_of_square w W) at 1. do 2 f_equal.
  replace (w * w)%C with (xi * (w * w) / xi)%C by now field. rewrite E. now field.
Qed.

(** The paper defines the branch by polar coordinates about 0 and C₁, with angles in [0, 2π). That is this one. *)
Theorem branch_is_the_papers c (xi : C) r1 r2 theta1 theta2 : 0 < c -> off_segment c xi ->
  0 < r1 -> 0 < r2 -> 0 <= theta1 < 2 * PI -> 0 <= theta2 < 2 * PI ->
  xi = (r1 * cis theta1)%C -> (xi - c)%C = (r2 * cis theta2)%C ->
  branch c xi = polar_root r1 r2 theta1 theta2.
Proof.
  intros C Off R1 R2 T1 T2 First Second. assert (X := off_segment_nonzero c xi C Off).
  assert (Near : - PI < theta2 - theta1 < PI).
  { assert (Half : forall t, 0 <= t < 2 * PI -> (t = 0 /\ sin t = 0 /\ cos t = 1) \/ (0 < t < PI /\ 0 < sin t)
                                              \/ (t = PI /\ sin t = 0 /\ cos t = -1) \/ (PI < t /\ sin t < 0)).
    { intros t [[T | <-] U]; [right | left; now rewrite sin_0, cos_0].
      destruct (Rtotal_order t PI) as [? | [-> | ?]]; auto 6 using sin_gt_0, sin_lt_0, sin_PI, cos_PI. }
    subst xi. injection Second as Real Imaginary. unfold off_segment, Re, Im in Off. cbn in Off. pose proof PI_RGT_0.
    destruct (Half _ T1) as [? | [? | [? | ?]]], (Half _ T2) as [? | [? | [? | ?]]]; try lra; exfalso; nra. }
  pose proof (sqrt_lt_R0 _ R1). pose proof (sqrt_lt_R0 _ R2).
  assert (Turn : forall (x y : R) s t, (x * cis s * (y * cis t) = RtoC (x * y) * cis (s + t))%C).
  { intros. unfold cis. rewrite cos_plus, sin_plus. parts; ring. }
  rewrite (branch_is c xi (RtoC (sqrt r2 / sqrt r1) * cis ((theta2 - theta1) / 2))%C X).
  - rewrite First, Turn. unfold polar_root. rewrite <- (sqrt_sqrt r1) at 1 by lra. f_equal; f_equal; field; lra.
  - cbn. assert (0 < cos ((theta2 - theta1) / 2)) by (apply cos_gt_0; lra).
    assert (0 < sqrt r2 / sqrt r1) by now apply Rdiv_lt_0_compat. nra.
  - rewrite Second, First, !Turn. f_equal; f_equal; [|field].
    rewrite <- (sqrt_sqrt r1) at 1 by lra. rewrite <- (sqrt_sqrt r2) at 3 by lra. field. lra.
Qed.

Section JKD.
Variables c1 c2 : R.
Hypotheses (c1_positive : 0 < c1) (c2_positive : 0 < c2).
Let a := xi_p c1 c2.
Let b := a - c1.
Let roots : 0 < b /\ a * b = c2 ^ 2 /\ c1 = a - b := two_roots c1 c2 c1_positive c2_positive.

Lemma factored xi : off_segment c1 xi -> ((branch c1 xi - c2) * (branch c1 xi + c2) = (xi - a) * (xi + b))%C.
Proof.
  intros Off. destruct roots as (_ & E & D). transitivity (branch c1 xi * branch c1 xi - RtoC (c2 ^ 2))%C; [parts;
    ring|].
  rewrite branch_squared, <- E by easy. rewrite D at 1. push. ring.
Qed.

Lemma at_the_two_roots : branch c1 a = c2 /\ branch c1 (- b) = (- c2)%C.
Proof.
  destruct roots as (B & E & D). split.
  - rewrite (branch_is c1 a (RtoC (c2 / a))); [parts; field; lra | nonzero | apply Rdiv_lt_0_compat; lra |].
    parts; [|ring]. transitivity (c2 ^ 2 / a); [|rewrite <- E; unfold b]; field; lra.
  - rewrite (branch_is c1 (- b) (RtoC (c2 / b))); [parts; field; lra | nonzero | apply Rdiv_lt_0_compat; lra |].
    parts; [|ring]. transitivity (- c2 ^ 2 / b); [|rewrite <- E; unfold b in *]; field; lra.
Qed.

Lemma only_zero xi : off_segment c1 xi -> (branch c1 xi - c2)%C = 0 <-> xi = a.
Proof.
  intros Off. destruct at_the_two_roots as [Right Left]. split; [intros Zero | intros ->; rewrite Right; ring].
  assert (F := factored xi Off). rewrite Zero, Cmult_0_l in F.
  destruct (Ceq_dec (xi - a) 0) as [E | N]; [now apply difference_zero|]. symmetry in F. apply (cancel _ _ N) in F.
  replace xi with (- b)%C in Zero by (apply difference_zero; transitivity (- (xi + b))%C; [|rewrite F]; ring).
  rewrite Left in Zero. injection Zero. lra.
Qed.

Lemma branch_continuous : tends (branch c1) a c2.
Proof.
  destruct roots as (B & E & D). assert (A : RtoC a <> 0) by nonzero.
  assert (Itself : tends (fun w => w) a a) by (intros eps Eps; exists eps; split; [easy | now intros]).
  replace (RtoC c2) with (a * RtoC (c2 / a))%C by (parts; field; lra). apply tends_product; [easy|].
  apply (tends_root (fun w => 1 - c1 / w)%C); [apply Rdiv_lt_0_compat; lra|].
  apply (tends_near (fun w => - c1 * / w + 1)%C _ _ _ 1); [lra | intros; unfold Cdiv; ring |].
  replace (_ * _)%C with (- c1 * / a + 1)%C; [now apply (tends_affine _ _ Cinv), (tends_inverse (fun w => w))|].
  parts; [|field; lra]. transitivity (c2 ^ 2 / a ^ 2); [rewrite <- E; unfold b|]; field; lra.
Qed.

Lemma near_the_pole xi : 0 < Cmod (xi - a) < b ->
  (xi - a)%C <> 0 /\ (xi + b)%C <> 0 /\ (branch c1 xi - c2)%C <> 0 /\ (branch c1 xi + c2)%C <> 0 /\ off_segment c1 xi.
Proof.
  intros [Apart%Cmod_gt_0 Near]. destruct roots as (B & E & D). pose proof (re_within (xi - a)) as Real.
  cbn [fst Cminus Cplus Copp RtoC] in Real.
  assert (Off : off_segment c1 xi) by (right; right; unfold Re; lra).
  assert (Other : (xi + b)%C <> 0) by (apply nonzero_re; cbn; lra).
  assert (Product := Cmult_neq_0 _ _ Apart Other). rewrite <- factored in Product by easy.
  repeat split; auto; intros Zero; apply Product; rewrite Zero; ring.
Qed.

Lemma quotient_tends : tends (fun xi => (branch c1 xi + c2) / (xi + b))%C a (RtoC (2 * c2 / (a + b))).
Proof.
  destruct roots as (B & E & D). replace (RtoC (2 * _ / _)) with ((1 * c2 + c2) * / (a + b))%C by (parts; field; nra).
  apply (tends_near (fun xi => (1 * branch c1 xi + c2) * / (xi + b))%C _ _ _ 1); [lra | intros; unfold Cdiv; ring |].
  apply tends_product; [apply tends_affine, branch_continuous|].
  apply (tends_inverse (fun xi => xi + b)%C); [nonzero | apply tends_shift].
Qed.

Lemma slope_at_the_pole : exists slope : C, slope <> 0 /\ tends (fun xi => (branch c1 xi - c2) / (xi - a))%C a slope.
Proof.
  destruct roots as (B & E & D).
  assert (P : 0 < 2 * c2 / (a + b)) by (apply Rdiv_lt_0_compat; lra).
  exists (/ RtoC (2 * c2 / (a + b)))%C. split; [rewrite <- RtoC_inv by lra; apply Rinv_0_lt_compat in P;
    apply nonzero_re; cbn; lra|].
  eapply (tends_near _ _ _ _ b B); [|apply tends_inverse, quotient_tends; apply nonzero_re; cbn; lra].
  intros xi (? & ? & ? & ? & Off)%near_the_pole. cbn beta. apply inverse_is.
  transitivity ((branch c1 xi - c2) * (branch c1 xi + c2) / ((xi - a) * (xi + b)))%C; [|rewrite factored by easy];
    now field.
Qed.

Lemma limit_at_the_pole : tends (fun xi => (xi - a) * R_jkd c1 c2 xi)%C a (residue c1 c2).
Proof.
  destruct roots as (B & E & D), (residue_and_masses c1 c2) as [-> _]; auto. fold a b.
  replace (RtoC (2 * _ / _)) with (c2 * RtoC (2 * c2 / (a + b)) + 0)%C by (parts; field; lra).
  eapply (tends_near _ _ _ _ b B); [|apply tends_affine, quotient_tends].
  intros xi (? & ? & ? & ? & Off)%near_the_pole. cbn beta. rewrite R_is.
  replace (xi - a)%C with ((branch c1 xi - c2) * (branch c1 xi + c2) / (xi + b))%C by (rewrite factored by easy;
    now field).
  now field.
Qed.
End JKD.

Theorem one_simple_zero : claim_jkd_pole.
Proof.
  intros c1 c2 C1 C2. destruct (two_roots c1 c2 C1 C2) as [B _]. split; [lra|].
  split; [split; [apply R_is | now apply only_zero] | now apply slope_at_the_pole].
Qed.

Example one_simple_zero_example : hypotheses_of claim_jkd_pole.
Proof. exists 1, 1. do 2 (split; [lra|]). exists Ci. left. cbn. lra. Qed.

Theorem its_residue : claim_jkd_residue.
Proof. exact limit_at_the_pole. Qed.

Example its_residue_example : hypotheses_of claim_jkd_residue.
Proof. exists 1, 1. lra. Qed.
