(** * At any nodes, a constant and M relaxations meet the conditions of any function in the class S

    They are the rule for the measure over W, with W put back into its weights: Gauss's rule for n = 2M, and Radau's,
    whose node at u = 0 is a constant, for 2M + 1. *)
From Stieltjes Require Import Plane Hypotheses Measure Support Relaxations Polynomials Gauss Radau.
From Stieltjes Require Import Uniqueness Contact Nodes Conditions Times.

Section AnyNodes.
Context {L : (R -> R) -> R} {nodes : list C} {wanted : C -> nat -> C}.
Hypotheses (Measure : measure_on 0 1 L) (Nodes : admissible nodes) (Meets : has_coefficients L nodes wanted).
Let n := length nodes.
Let M := Nat.div2 n.

Lemma located_over_nodes K odd t : over_nodes L nodes K -> located K M odd t -> located L M odd t.
Proof.
  intros Over. assert (Same := same_support Nodes Over). intros [(T & Atom & Few) | [(t0 & T0%Same & ?) Upper]].
  - left. pose proof (place_of_a_rate t (proj1 T)). split; [now apply Same|].
    split; [apply (same_atom Nodes Over); [lra | easy]|]. contradict Few. revert Few. apply at_least_weaker, Same.
  - right. split; [now exists t0|]. intros Finite. destruct Upper as (t1 & T1%Same & ?); [|now exists t1].
    destruct Finite as [|None]; [now left | right]. intros Atom. apply None, (same_atom Nodes Over); [lra | easy].
Qed.

Theorem approximant : at_least M (rate_in_support L) ->
  exists c terms, passive terms /\ length terms = M /\ all (fun k => located L M (Nat.odd n) (rate k)) terms /\
    (if Nat.odd n then 0 <= c /\ (at_least (S M) (rate_in_support L) -> 0 < c) else c = 0) /\
    sum_meets c terms nodes wanted /\ no_other c terms nodes wanted.
Proof.
  intros Enough. destruct (quotient_exists Measure Nodes _ Meets) as [K Over].
  assert (Points := fun m => at_least_weaker m _ _ (fun t => proj2 (same_support Nodes Over t))).
  destruct (any_rule (proj1 Over) n (Points _ Enough))
    as (c & inner & [Signs Distinct] & Count & Places & Constant & Exact).
  assert (Rates : all (fun k => 0 <= rate k) inner) by (revert Signs; now apply Forall_impl).
  assert (Positive : In (RtoC 0) nodes -> all (fun k => 0 < rate k) inner).
  { intros Zero. revert Places. apply Forall_impl. intros k [|Atom]%located_positive; [easy | now apply Over in Atom]. }
  pose (terms := reweighted (to_residue nodes) inner).
  assert (Length : length terms = M) by (unfold terms, reweighted; now rewrite map_length).
  assert (Sum : sum_meets c terms nodes wanted).
  { intros z j J. assert (Apart := no_pole_at_a_node _ _ z Nodes (is_a_node _ _ _ J) Rates Positive).
    split; [now apply Forall_map|]. unfold terms. rewrite <- coefficients_of_a_rule by easy.
    rewrite (same_coefficients _ _ _ _ Meets (coefficients_of_quotient Nodes Over)) by easy. symmetry.
    apply (on_polynomials n _ _ Exact), cofactor_degree. }
  exists c, terms. split; [split|split; [easy | split; [|split; [|split; [easy|]]]]].
  - apply Forall_map. rewrite Forall_forall in Signs |- *. intros k I. destruct (Signs k I). split; [|easy].
    apply Rmult_lt_0_compat, to_residue_positive; auto. intros P%Positive. rewrite Forall_forall in P. auto.
  - unfold terms, reweighted. now rewrite map_map.
  - apply Forall_map. revert Places. apply Forall_impl. intros k. now apply located_over_nodes.
  - destruct (Nat.odd n); intuition.
  - apply the_only_quotient; [easy | fold n; intros Even; now rewrite Even in Constant | easy].
Qed.
End AnyNodes.

Lemma even_count M : Nat.div2 (2 * M) = M /\ Nat.odd (2 * M) = false.
Proof. split; [apply Nat.div2_double | now rewrite Nat.odd_mul]. Qed.

Lemma odd_count M : Nat.div2 (2 * M + 1) = M /\ Nat.odd (2 * M + 1) = true.
Proof. split; [rewrite Nat.add_1_r; apply Nat.div2_succ_double | now rewrite Nat.add_comm, Nat.odd_add_mul_2]. Qed.

Theorem even : claim_multipoint_even.
Proof.
  intros L nodes wanted M Measure Nodes Count Meets. generalize (approximant Measure Nodes Meets). rewrite Count.
  destruct (even_count M) as [-> ->]. intros Exists (c & terms & ? & ? & Places & -> & ? & ?)%Exists.
  exists terms. do 4 (split; [easy|]). revert Places. apply Forall_impl.
  eauto 6 using located_positive, located_in_hull.
Qed.

Theorem odd : claim_multipoint_odd.
Proof.
  intros L nodes wanted M Measure Nodes Count Meets. generalize (approximant Measure Nodes Meets). rewrite Count.
  destruct (odd_count M) as [-> ->]. intros Exists (c & terms & ? & ? & Places & [] & ? & ?)%Exists.
  exists c, terms. do 5 (split; [easy|]). split; [|easy]. revert Places. apply Forall_impl.
  eauto using located_positive, located_in_hull.
Qed.

Theorem functional : claim_multipoint_functional.
Proof.
  intros L L' nodes wanted wanted' Measure Measure' Nodes Meets Meets'.
  split; [now apply (quotient_exists Measure Nodes wanted)|]. intros K K' Over Over'.
  assert (E := same_coefficients _ _ _ _ Meets (coefficients_of_quotient Nodes Over)).
  assert (E' := same_coefficients _ _ _ _ Meets' (coefficients_of_quotient Nodes Over')). cbn beta in E, E'.
  split; intros Same.
  - apply on_cofactors; [apply Over | apply Over' |]. intros z j J. rewrite <- E, <- E'; auto.
  - intros z j J. rewrite E, E' by easy. apply (on_polynomials _ _ _ Same), cofactor_degree.
Qed.

Example even_example : hypotheses_of claim_multipoint_even.
Proof.
  exists some_measure, (some_nodes 1), (coefficient some_atoms), 2%nat. pose proof some_function.
  pose proof (some_nodes_admissible 1) as Nodes. pose proof (some_conditions _ Nodes). intuition.
Qed.

Example odd_example : hypotheses_of claim_multipoint_odd.
Proof.
  exists some_measure, (some_nodes 2), (coefficient some_atoms), 2%nat. pose proof some_function.
  pose proof (some_nodes_admissible 2) as Nodes. pose proof (some_conditions _ Nodes). intuition.
Qed.

Example functional_example : hypotheses_of claim_multipoint_functional.
Proof.
  exists some_measure, some_measure, (some_nodes 2), (coefficient some_atoms), (coefficient some_atoms).
  destruct some_function as [Measure _]. pose proof (some_nodes_admissible 2) as Nodes.
  destruct (some_conditions _ Nodes) as [Meets _], (quotient_exists Measure Nodes _ Meets) as [K Over]. eauto 10.
Qed.
