(** * The interpolants of JKD

    The measure λ of Theorem 4.1 has all of (0, C₁) in its support, so the theorems hold for every M. *)
From Stieltjes Require Import Plane Hypotheses Measure Support Bridge CutIntegrals Mass Representation.
From Stieltjes Require Import Relaxations Nodes Times Interpolant TimesInterpolant.

Lemma many_points n : forall c, 0 < c -> at_least n (fun u => 0 < u < c).
Proof.
  induction n; intros c Positive; [exists []; repeat constructor|].
  destruct (IHn (c / 2) ltac:(lra)) as (points & Distinct & <- & Inside). exists (c / 2 :: points).
  rewrite Forall_forall in *. split; [constructor; [intros I%Inside; lra | easy] | split; [easy|]].
  intros u [<- | I%Inside]; lra.
Qed.

Section JKD.
Context {c1 c2 : R} (c1_positive : 0 < c1) (c2_positive : 0 < c2).

Lemma beyond_the_cut : c1 < xi_p c1 c2 /\ 0 < xi_p c1 c2.
Proof. destruct (two_roots c1 c2); auto. lra. Qed.

Lemma endless_support M : at_least M (fun t => 0 < t /\ in_support 0 (xi_p c1 c2) (jkd_lambda c1 c2) t).
Proof.
  generalize (many_points M c1 c1_positive). apply at_least_weaker. intros t T. destruct beyond_the_cut.
  assert (Psi := psi_positive c1 c2 c1_positive c2_positive). do 2 (split; [lra|]). intros f F Sign Ft.
  apply Rplus_lt_le_0_compat; [apply (integral_positive _ _ t); auto using Rmult_lt_0_compat|].
  - intros u U. apply (continuous_mult (K := R_AbsRing) f (psi c1 c2));
      [apply continuity_pt_filterlim, F; lra | now apply psi_continuous].
  - intros u U. apply Rmult_le_pos; [apply Sign; lra | now apply Rlt_le, Psi].
  - apply Rmult_le_pos; [now apply Rlt_le, residue_positive | apply Sign; lra].
Qed.

Lemma P_is_a_transform z : not_negative z -> P_jkd c1 c2 z = transform (jkd_lambda c1 c2) z.
Proof.
  intros Z. pose proof (Rinv_0_lt_compat _ (proj2 beyond_the_cut)). symmetry.
  apply transform_of_lambda; [easy .. | destruct Z; [left | right]; lra].
Qed.
End JKD.

Theorem of_jkd : claim_interpolant_jkd.
Proof.
  intros c1 c2 frequencies C1 C2 Signs Distinct.
  destruct (interpolant_of_times (proj2 (beyond_the_cut C1 C2)) (lambda_is_a_measure c1 c2 C1 C2) _ Signs Distinct)
    as (terms & ? & Terms & _); [now apply endless_support|].
  exists terms. split; [easy|]. revert Terms. apply same_at_the_nodes; [easy .. |].
  intros. symmetry. apply P_is_a_transform; [easy .. | now left].
Qed.

Theorem at_any_nodes : claim_multipoint_jkd.
Proof.
  intros c1 c2 nodes C1 C2 Nodes.
  apply (approximant_of_times (proj2 (beyond_the_cut C1 C2)) (lambda_is_a_measure c1 c2 C1 C2));
    auto using endless_support, P_is_a_transform.
Qed.

Example of_jkd_example : hypotheses_of claim_interpolant_jkd.
Proof. exists 1, 1, [1; 2]. auto using Rlt_0_1, some_frequencies. Qed.

Example at_any_nodes_example : hypotheses_of claim_multipoint_jkd.
Proof. exists 1, 1, (some_nodes 2). auto using Rlt_0_1, some_nodes_admissible. Qed.
