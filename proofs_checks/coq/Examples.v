(** * The hypotheses can be met

    A theorem whose hypotheses contradict each other says nothing. Here those that are not plain hold of something. *)
From Stieltjes Require Import Plane Formulas Pole Relaxations Pivots Uniqueness Contact Multipoint.

(** Of [Pivots.sufficient]: the values of 1/(s + 1) + 1/(s + 2) at ∓i, 1 and 0, as a cubic, and their levels. *)
Example four_conditions :
  let F (s : C) := (RtoC (3 / 2) + s * (RtoC (- 59 / 60) + s * (RtoC (3 / 5) + s * RtoC (- 17 / 60))))%C in
  let levels := [{| slope := 7 / 13; offset := 9 / 13; root_sum := 0; root_product := 1 |};
                 {| slope := 26; offset := 39; root_sum := 1; root_product := 0 |}] in
  is_polynomial F /\ all off_the_cut levels /\ levels_of F (fun _ => 1) levels /\ positive_pivots levels.
Proof.
  cbn zeta. split; [polynomial_by_parts|]. split; [repeat apply Forall_cons; easy || (split; cbn; intros;
    unfold at_rate; cbn; nra)|]. split; [|cbn; unfold next_alpha, next_beta; lra].
  exists (fun s => RtoC (1 / 26) + s * (RtoC (33 / 260) + s * RtoC (- 119 / 780)))%C.
  split; [polynomial_by_parts|]. split; [|intros s; parts; field].
  exists (fun s => RtoC (- 104 / 15) + s * RtoC (- 221 / 60))%C.
  split; [polynomial_by_parts|]. split; [easy | intros s; parts; field].
Qed.

(** And each pair that the claim allows has such a quadratic. *)
Example both_kinds_of_pair a b (z w : C) :
  (Im z <> 0 /\ w = Cconj z) \/ (Im z = 0 /\ Im w = 0 /\ 0 <= Re z /\ 0 <= Re w) ->
  let k := {| slope := a; offset := b; root_sum := Re (z + w); root_product := Re (z * w) |} in
  off_the_cut k /\ forall s, vanishing k s = ((s - z) * (s - w))%C.
Proof.
  destruct z as [x y], w as [u v]. unfold off_the_cut, at_rate. cbn.
  intros [[Y%pow2_gt_0 [= -> ->]] | (-> & -> & X & U)]; (split; [split; [nra | intros t T] | intros s; parts; ring]).
  - pose proof (pow2_ge_0 (t + x)). lra.
  - nra.
Qed.

(** Of [Multipoint.of_atoms], with [two_atoms]: a conjugate pair and a moment. Three moments would do as well. *)
Example three_nodes : admissible [Ci; Cconj Ci; RtoC 0] /\ multiplicity [RtoC 0; RtoC 0; RtoC 0] 0 = 3%nat.
Proof.
  split; [apply conjugates, real_node, no_node; cbn; lra|]. unfold multiplicity. now rewrite !count_occ_cons_eq.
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

(** These, with [Contact.its_own_quotient] for the uniqueness at any nodes, have their axioms checked here. *)
Definition support :=
  (four_conditions, both_kinds_of_pair, three_nodes, its_own_quotient, two_atoms, a_quotient,
   polar_coordinates, branch_is_the_papers).
