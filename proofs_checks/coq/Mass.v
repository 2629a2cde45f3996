(** * The JKD measure is positive, and has unit mass

    In the angle t of u = C₁(1 - cos t)/2, the density is a rational function of u, with poles at a and -b. *)
From Stieltjes Require Import Plane Hypotheses Bridge CutIntegrals.

Section JKD.
Variables c1 c2 : R.
Hypotheses (c1_positive : 0 < c1) (c2_positive : 0 < c2).
Let a := xi_p c1 c2.
Let b := a - c1.
Let roots : 0 < b /\ a * b = c2 ^ 2 /\ c1 = a - b := two_roots c1 c2 c1_positive c2_positive.

Lemma residue_positive : 0 < residue c1 c2.
Proof. destruct roots as (B & E & D), (residue_and_masses c1 c2) as [-> _]; auto. fold a b.
  apply Rdiv_lt_0_compat; nra. Qed.

Lemma psi_positive u : 0 < u < c1 -> 0 < psi c1 c2 u.
Proof.
  intros. destruct roots as (B & E & D). pose proof PI_RGT_0. rewrite psi_is by lra. fold a b.
  apply Rdiv_lt_0_compat; [apply Rmult_lt_0_compat; [apply Rdiv_lt_0_compat | apply sqrt_lt_R0]|]; nra.
Qed.

Definition psi_in_the_angle u := c2 / PI * (u * (c1 - u)) / ((a - u) * (u + b)).

Lemma psi_times_speed u : 0 <= u <= c1 -> sqrt (u * (c1 - u)) * psi c1 c2 u = psi_in_the_angle u.
Proof.
  intros. rewrite psi_is by easy. fold a b. unfold psi_in_the_angle.
  rewrite <- (sqrt_sqrt (u * (c1 - u))) at 3 by nra. unfold Rdiv. ring.
Qed.

Lemma fraction_at_a : is_RInt (fun t => / (a + -1 * place c1 t)) 0 PI (PI / c2).
Proof. destruct roots as (B & E & D). apply over_a_line; nra. Qed.

Lemma fraction_at_b : is_RInt (fun t => / (b + 1 * place c1 t)) 0 PI (PI / c2).
Proof. destruct roots as (B & E & D). apply over_a_line; nra. Qed.

Lemma mass_of_the_cut (density : R -> R) : (forall u, 0 < u <= c1 ->
  density u = psi c1 c2 u / u /\ continuous density u) ->
  improper_integral density c1 (cut_mass c1 c2).
Proof.
  intros Density. destruct roots as (B & E & D), (residue_and_masses c1 c2) as (_ & _ & -> & _); auto. fold a b.
  pose proof PI_RGT_0.
  apply (over_the_open_cut c1 c1_positive _ (fun t => - c2 * b / (PI * (a + b)) * / (a + -1 * place c1 t)
                                                     + c2 * a / (PI * (a + b)) * / (b + 1 * place c1 t))).
  - intros; now apply Density.
  - intros t. pose proof (place_range c1 c1_positive t). unfold place in *. smooth. repeat split; lra.
  - intros t T. pose proof (place_range c1 c1_positive t). set (u := place c1 t) in *.
    destruct (Density u) as [-> _]; [lra|]. unfold Rdiv at 1. rewrite <- Rmult_assoc, psi_times_speed by easy.
    unfold psi_in_the_angle, b in *. field; repeat split; lra.
  - apply (integral_combination _ _ _ _ _ _ _ _ _ fraction_at_a fraction_at_b). unfold b in *. field; lra.
Qed.
End JKD.

Theorem unit_mass : claim_jkd_unit_mass.
Proof.
  intros c1 c2 C1 C2. split.
  - apply mass_of_the_cut; auto. intros u U. split; [easy|].
    apply (continuous_mult (K := R_AbsRing)); [apply psi_continuous | smooth]; lra.
  - destruct (two_roots c1 c2 C1 C2) as (B & E & _), (residue_and_masses c1 c2 C1 C2) as (Residue & _ & -> & -> & ->).
    repeat split. rewrite Residue, <- E. field; lra.
Qed.

Example unit_mass_example : hypotheses_of claim_jkd_unit_mass.
Proof. exists 1, 1. lra. Qed.
