(** * The moments of a kernel

    A term r/(s - p) is the mass -r/p at the time -1/p. *)
From Stieltjes Require Import Plane Hypotheses Measure.

Theorem moments : claim_kernel_moments.
Proof.
  intros terms Poles. induction Poles as [|[r p] rest P _ [Transform Moments]]; [easy|]. split.
  - intros s [S Rest%Transform]%Forall_cons_iff. cbn [fold_right]. rewrite <- Rest.
    assert (N : (s - p)%C <> 0) by now intros ?%difference_zero.
    replace (r / (s - p))%C with (RtoC (- r / p) * / (1 + s * RtoC (- 1 / p)))%C; [parts; ring|].
    replace (1 + _)%C with (- (s - p) / p)%C by (parts; now field). push. field.
    repeat split; try nonzero. contradict N. injection N. intros. parts; lra.
  - intros k. cbn [fold_right]. rewrite <- Moments. unfold moment, moment_of_a_term, Rdiv. cbn [fold_right].
    rewrite Rpow_mult_distr, pow_inv, Nat.add_1_r. cbn [pow]. field. auto using pow_nonzero.
Qed.

Example moments_example : hypotheses_of claim_kernel_moments.
Proof.
  exists [(1, -1)]. split; [repeat constructor; lra|].
  split; [exists Ci; repeat constructor; intros [= ?]; lra | now exists 0%nat].
Qed.
