(** * The hypotheses can be met

    A theorem whose hypotheses contradict each other says nothing. Here those that are not plain hold of something. *)
From Stieltjes Require Import Plane Formulas Pole Relaxations Pivots Uniqueness.

(** Of [Pivots.sufficient]: two samples of 1/(s + 1) + 1/(s + 4), and their levels. *)
Example two_samples :
  let levels := [{| slope := 19 / 29; offset := 25 / 29; frequency := 1 |};
                 {| slope := 58 / 9; offset := 145 / 9; frequency := 2 |}] in
  levels_of [(1, (25 / 34, 19 / 34)); (2, (2 / 5, 1 / 2))] levels /\ positive_pivots levels.
Proof.
  split; [|cbn; unfold next_alpha, next_beta; lra].
  apply (one_more (Build_level _ _ 1)); [repeat constructor; nonzero | parts; field |].
  replace (map _ _) with [(2, (45 / 1189, 36 / 1189))] by (cbn [map passed_on]; do 2 f_equal; parts; field).
  apply (one_more (Build_level _ _ 2)); [repeat constructor; nonzero | parts; field | constructor].
Qed.

(** Of [Interpolant.of_atoms]. *)
Example two_atoms : relaxations [{| weight := 1; rate := 1 |}; {| weight := 1; rate := 4 |}].
Proof. apply rising_relaxations. cbn. lra. Qed.

(** Of the uniqueness in [Interpolant.the_interpolant]: (2s + 5)/(s² + 5s + 4) has the type [1/2]. *)
Example a_quotient : polynomial 2 (fun s => 5 + s * 2)%C /\ polynomial 3 (fun s => 4 + s * (5 + s))%C.
Proof.
  assert (Constant : forall c : C, polynomial 1 (fun _ => c)) by (intros c; exists c, (fun _ => 0); split;
    [easy | intros; ring]).
  split; [exists 5, (fun _ => 2) | exists 4, (fun s => 5 + s)%C; split; [exists 5, (fun _ => 1)|]]; auto.
  split; [easy | intros; ring].
Qed.

(** Of [Pole.branch_is_the_papers]: the point 2 and the cut [0, 1]. *)
Example polar_coordinates : off_segment 1 2 /\ RtoC 2 = (2 * cis 0)%C /\ (2 - 1)%C = (1 * cis 0)%C.
Proof. unfold cis. rewrite cos_0, sin_0. split; [right; right; cbn; lra | split; parts; ring]. Qed.

(** No claim's theorem uses these, so their axioms are checked here. *)
Definition support := (two_samples, two_atoms, a_quotient, polar_coordinates, branch_is_the_papers).
