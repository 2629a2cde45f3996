(** * The definitions mean what they should

    These theorems tie a definition to the words of the claims. *)
From Stieltjes Require Import Plane Hypotheses Measure Pole Pivots InterpolantError.

Theorem of_Csqrt : meaning_of_Csqrt.
Proof. exact Csqrt_is_principal. Qed.

Example of_Csqrt_example : hypotheses_of meaning_of_Csqrt.
Proof. exists (RtoC 1). right; cbn; lra. Qed.

Theorem of_branch : meaning_of_branch.
Proof. exact branch_is_the_papers. Qed.

(** The point 2 and the cut [0, 1]. *)
Example of_branch_example : hypotheses_of meaning_of_branch.
Proof.
  exists 1, (RtoC 2), 2, 1, 0, 0. pose proof PI_RGT_0. unfold cis. rewrite cos_0, sin_0.
  split; [lra|]. split; [right; right; cbn; lra|]. do 4 (split; [lra|]). split; parts; ring.
Qed.

Theorem of_coefficient_of : meaning_of_coefficient_of.
Proof. exact stieltjes_derivatives. Qed.

Example of_coefficient_of_example : hypotheses_of meaning_of_coefficient_of.
Proof. exists (fun f => f 0). split; [intros k m f g h _ _ E; apply E | intros f _ F; apply F]; lra. Qed.

Theorem of_off_the_cut : meaning_of_off_the_cut.
Proof. exact both_kinds_of_pair. Qed.

Example of_off_the_cut_example : hypotheses_of meaning_of_off_the_cut.
Proof. exists 1, 1, Ci, (Cconj Ci). split; [left; split; [cbn; lra | easy] | now exists Ci]. Qed.
