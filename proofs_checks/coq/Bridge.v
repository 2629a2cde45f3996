(** * The ledger's formulas, in terms of the two roots a = ξp and -b of ξ(ξ - C₁) = C₂²

    sympy arranges a formula as it likes, so only this file looks inside these definitions. *)
From Stieltjes Require Import Plane.

(** Make the arguments of square roots agree, however they are arranged. *)
Ltac root_of v := repeat match goal with |- context [sqrt ?e] =>
  tryif constr_eq e v then fail else replace e with v by lra end.

Ltac continuous_factors := unfold Rdiv; repeat lazymatch goal with
  | |- continuous (fun x => @?f x * @?g x) _ => apply (continuous_mult (K := R_AbsRing) f g)
  | |- continuous (fun x => sqrt (@?f x)) _ => apply (continuous_sqrt_comp f)
  | |- continuous sqrt _ => apply continuous_sqrt
  | |- continuous (fun x => / @?f x) _ => apply (continuous_Rinv_comp f) end.

Section JKD.
Variables c1 c2 : R.
Hypotheses (c1_positive : 0 < c1) (c2_positive : 0 < c2).
Let root := sqrt (c1 ^ 2 + 4 * c2 ^ 2).
Let a := xi_p c1 c2.
Let b := a - c1.

Lemma root_is : root * root = c1 ^ 2 + 4 * c2 ^ 2 /\ c1 < root /\ a = (c1 + root) / 2.
Proof.
  assert (root * root = c1 ^ 2 + 4 * c2 ^ 2) by (apply sqrt_sqrt; nra). assert (0 <= root) by apply sqrt_pos.
  repeat split; [easy | nra |]. unfold a, xi_p. root_of (c1 ^ 2 + 4 * c2 ^ 2). fold root. lra.
Qed.

Lemma two_roots : 0 < b /\ a * b = c2 ^ 2 /\ c1 = a - b.
Proof. destruct root_is as (? & ? & E). unfold b. rewrite E. nra. Qed.

Lemma residue_and_masses :
  residue c1 c2 = 2 * c2 ^ 2 / (a + b) /\ G_atom c1 c2 = residue c1 c2 / a /\
  cut_mass c1 c2 = c1 / (a + b) /\ atom_mass c1 c2 = residue c1 c2 / a /\ total_mass c1 c2 = 1.
Proof.
  destruct two_roots as (B & E & D), root_is as (? & ? & ?).
  assert (Roots : sqrt a * sqrt b = c2) by (rewrite <- sqrt_mult by lra; apply sqrt_lem_1; nra).
  assert (Residue : residue c1 c2 = 2 * c2 ^ 2 / (a + b)).
  { unfold residue. root_of (c1 ^ 2 + 4 * c2 ^ 2). fold root. root_of a. root_of b.
    replace (a + b) with root by lra. rewrite <- Roots. field; lra. }
  rewrite Residue. unfold G_atom, cut_mass, atom_mass, total_mass.
  root_of (c1 ^ 2 + 4 * c2 ^ 2). fold root. root_of a. root_of b. replace (a + b) with root by lra.
  repeat split; try (replace a with ((c1 + root) / 2) by easy; field; lra); try (field; lra).
  pose proof (sqrt_lt_R0 a ltac:(lra)). rewrite <- (sqrt_sqrt a) at 2 by lra. rewrite <- Roots. field; lra.
Qed.

Lemma psi_is u : 0 <= u <= c1 -> psi c1 c2 u = c2 / PI * sqrt (u * (c1 - u)) / ((a - u) * (u + b)).
Proof.
  intros. destruct two_roots as (B & E & D). pose proof PI_RGT_0.
  replace ((a - u) * (u + b)) with (c2 ^ 2 + u * (c1 - u)) by nra.
  unfold psi. rewrite !sqrt_mult by lra. root_of (c1 - u). field; nra.
Qed.

Lemma psi_continuous u : 0 <= u <= c1 -> continuous (psi c1 c2) u.
Proof.
  intros. pose proof PI_RGT_0. assert (0 < c2 ^ 2 + u * (c1 - u)) by nra.
  unfold psi. continuous_factors; try (smooth; auto); nra.
Qed.

Lemma G_density_is u : 0 < u <= c1 -> G_density c1 c2 u = psi c1 c2 u / u.
Proof.
  intros. pose proof PI_RGT_0. pose proof (sqrt_lt_R0 u ltac:(lra)). assert (U := sqrt_sqrt u ltac:(lra)).
  unfold G_density, psi. root_of (c1 - u). symmetry. rewrite <- U at 5. field. nra.
Qed.

Lemma sigma_is alpha u : 0 < u <= c1 -> continuous (sigma_density alpha c1 c2) u /\
  sigma_density alpha c1 c2 u = alpha / (PI * c2) * (sqrt (c1 - u) / sqrt u).
Proof.
  intros. pose proof PI_RGT_0. pose proof (sqrt_lt_R0 u ltac:(lra)). assert (0 < PI * c2) by nra. unfold sigma_density.
  split.
  - continuous_factors; try (smooth; auto); nra.
  - root_of (c1 - u). field. lra.
Qed.

Lemma P_is s : P_jkd c1 c2 s = (c2 / (Csqrt (c1 * s + 1) + s * c2))%C.
Proof. unfold P_jkd, Cdiv. repeat match goal with |- context [Csqrt ?e] =>
  tryif constr_eq e (c1 * s + 1)%C then fail else replace e with (c1 * s + 1)%C by ring end. do 2 f_equal. ring.
Qed.

Lemma R_is xi : R_jkd c1 c2 xi = (c2 / (branch c1 xi - c2))%C.
Proof. unfold R_jkd, Cdiv. do 2 (try f_equal); ring. Qed.
End JKD.

(** ** In a medium's own parameters *)
Section Medium.
Variables phi alpha K0 Lambda eta rho : R.

Notation c1 := (medium_c1 phi alpha K0 Lambda eta rho).
Notation c2 := (medium_c2 phi alpha K0 eta rho).
Hypothesis positive_parameters : 0 < phi /\ 0 < alpha /\ 0 < K0 /\ 0 < Lambda /\ 0 < eta /\ 0 < rho.

Lemma constants_are :
  c2 = alpha * K0 * rho / (phi * eta) /\ c1 = 4 * c2 * alpha * K0 / (phi * Lambda ^ 2).
Proof. unfold medium_c1, C1_of. split; [unfold medium_c2, C2_of|]; unfold formation_factor, viscosity; field; lra. Qed.

Lemma constants_positive : 0 < c1 /\ 0 < c2.
Proof.
  destruct constants_are as [-> ->].
  split; repeat first [apply Rdiv_lt_0_compat | apply Rmult_lt_0_compat | lra].
Qed.

Ltac the_root omega := match goal with |- context [Csqrt ?e] =>
  replace e with (c1 * on_axis omega + 1)%C by (destruct constants_are as [E ->]; rewrite E; parts; field;
    lra) end.

Lemma K_is omega : K_jkd phi alpha K0 Lambda eta rho omega
  = (RtoC (viscosity eta rho / formation_factor phi alpha) * P_jkd c1 c2 (on_axis omega))%C.
Proof.
  unfold K_jkd. the_root omega. rewrite P_is. generalize (Csqrt (c1 * on_axis omega + 1)%C). intros w.
  rewrite (proj1 constants_are). unfold Cdiv, viscosity, formation_factor. rewrite Cmult_assoc.
  f_equal; [|f_equal]; parts; field; lra.
Qed.
End Medium.
