(** * The definitions mean what they should

    These lemmas tie a definition to the claim's words, and are used by no theorem. *)
From Stieltjes Require Import Plane Formulas Pole Pivots.

(** Of [Pole.branch_is_the_papers]: the point 2 and the cut [0, 1]. *)
Example polar_coordinates : off_segment 1 2 /\ RtoC 2 = (2 * cis 0)%C /\ (2 - 1)%C = (1 * cis 0)%C.
Proof. unfold cis. rewrite cos_0, sin_0. split; [right; right; cbn; lra | split; parts; ring]. Qed.

(** These have their axioms checked here. *)
Definition support := (both_kinds_of_pair, polar_coordinates, branch_is_the_papers).
