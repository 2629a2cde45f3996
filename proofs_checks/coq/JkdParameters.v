(** * The parameters of JKD, from its first moments

    With the moments in terms of C₁ and C₂, each formula is algebra. *)
From Stieltjes Require Import Plane Hypotheses Measure Bridge Representation Tortuosity Derivatives JkdMoments.

Lemma equal_by_squares x y : 0 <= x -> 0 <= y -> x * x = y * y -> x = y.
Proof. intros. nra. Qed.

Ltac signs := repeat first [apply sqrt_lt_R0 | apply Rdiv_lt_0_compat | apply Rmult_lt_0_compat | lra].

Theorem viscous_length : claim_moments_Lambda.
Proof.
  intros ? ? ? ? ? ? Medium c1 c2.
  destruct (constants_positive _ _ _ _ _ _ Medium) as [C1 C2], (constants_are _ _ _ _ _ _ Medium) as [_ E].
  fold c1 c2 in C1, C2, E. destruct (first_moments c1 c2 C1 C2) as [-> ->]. rewrite mass_of_sigma by easy.
  unfold Lambda_from_sigma, Lambda_from_lambda.
  replace (1 / (alpha * _ - _)) with (phi * Lambda ^ 2 / (2 * K0 * alpha ^ 2))
    by (replace (_ - _) with (alpha * (c1 / (2 * c2))) by ring; rewrite E; field; lra).
  replace (1 / (_ - 1)) with (phi * Lambda ^ 2 / (2 * K0 * alpha))
    by (replace (_ - _) with (c1 / (2 * c2)) by (field; lra); rewrite E; field; lra).
  rewrite !sqrt_div_alt, !sqrt_mult, !sqrt_pow2 by (nra || apply Rlt_le || idtac; signs).
  split; field; repeat split; apply Rgt_not_eq; red; signs.
Qed.

Example viscous_length_example : hypotheses_of claim_moments_Lambda.
Proof. exists 1, 1, 1, 1, 1, 1. lra. Qed.

Theorem inversion : claim_moments_jkd.
Proof.
  intros ? ? ? ? ? ? Medium c1 c2 m.
  destruct (constants_positive _ _ _ _ _ _ Medium) as [C1 C2], (constants_are _ _ _ _ _ _ Medium) as [E _].
  fold c1 c2 in C1, C2, E. unfold m, C1_from_K, C2_from_K, viscosity, formation_factor.
  change (moment ?L 2) with (moment L (0 + 2)). rewrite two_moments_on by easy. unfold jkd_two_moments_on, choose.
  cbn [Nat.add product_to INR]. destruct (first_moments c1 c2 C1 C2) as [-> ->].
  replace (sqrt _) with c1 by (rewrite <- (sqrt_pow2 c1) at 1 by lra; f_equal; field; lra).
  rewrite E. repeat split; field; lra.
Qed.

Example inversion_example : hypotheses_of claim_moments_jkd.
Proof. exists 1, 1, 1, 1, 1, 1. lra. Qed.

Theorem removable : claim_jkd_taylor_c0.
Proof.
  intros ? ? ? ? ? ? Medium c1 c2.
  destruct (constants_positive _ _ _ _ _ _ Medium) as [C1 C2], (constants_are _ _ _ _ _ _ Medium) as [_ E].
  fold c1 c2 in C1, C2, E. assert (Sigma := sigma_is_a_measure alpha c1 c2 C1 C2 ltac:(lra)).
  exists (transform (jkd_sigma alpha c1 c2)). split; [now apply transform_analytic|]. split; [|now apply D_is].
  rewrite (transform_at_zero Sigma), mass_of_sigma, E by easy. f_equal. unfold c_0. field. lra.
Qed.

Example removable_example : hypotheses_of claim_jkd_taylor_c0.
Proof. exists 1, 1, 1, 1, 1, 1. lra. Qed.
