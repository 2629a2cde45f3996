(** * The interpolants of a measure of times, and of a finite sum

    These are cases of the theorems for the class S. No rate is below 1/Θ, so all are positive. *)
From Stieltjes Require Import Plane Hypotheses Measure Support Relaxations Gauss Radau.
From Stieltjes Require Import Uniqueness Contact Nodes Conditions Times Multipoint ErrorSign Interpolant.

Section Times.
Context {Theta : R} {L : (R -> R) -> R} (Longest : 0 < Theta) (Measure : measure_on 0 Theta L).
Let support t := 0 < t /\ in_support 0 Theta L t.

Lemma slow_enough terms : passive terms -> all (fun k => / Theta <= rate k) terms -> relaxations terms.
Proof.
  intros [Signs Distinct] Rates. split; [|easy]. generalize (Forall_and Signs Rates). apply Forall_impl.
  pose proof (Rinv_0_lt_compat _ Longest). intros; lra.
Qed.

Theorem interpolant_of_times frequencies : all (Rlt 0) frequencies -> NoDup frequencies ->
  at_least (length frequencies) support ->
  exists terms, relaxations terms /\ the_interpolant (transform L) frequencies terms /\
    all (fun k => / Theta <= rate k) terms /\ forall x, 0 < x -> real_sum terms x <= Re (transform L x).
Proof.
  intros Signs Distinct (terms & Terms & Places & Below)%times_support%(at_frequencies Signs Distinct _
    (times_measure Measure)).
  apply (Forall_impl _ (fun k => slowest_rate Longest Measure _ _ (rate k))) in Places. exists terms.
  split; [apply slow_enough; [apply Terms | easy] | split; [|split; [easy|]]].
  - revert Terms. apply same_at_the_nodes; [easy .. |]. intros. apply (times_function Measure). now left.
  - intros x X. rewrite <- (times_function Measure) by now right. auto.
Qed.

Theorem approximant_of_times f wanted nodes : admissible nodes -> at_least (S (Nat.div2 (length nodes))) support ->
  (forall z, not_negative z -> f z = transform L z) ->
  (forall z j, not_negative z -> wanted z j = integral L (of_a_time z j)) ->
  exists c terms, the_approximant f wanted nodes c terms.
Proof.
  intros Nodes More%times_support Function Wanted. assert (Meets : has_coefficients (from_times L) nodes wanted).
  { intros z j J. rewrite Wanted by apply (node_not_negative _ _ Nodes (is_a_node _ _ _ J)).
    now apply (times_coefficients Longest Measure nodes). }
  destruct (approximant (times_measure Measure) Nodes Meets)
    as (c & terms & Passive & Count & Places & Constant & Sum & Only);
    [revert More; apply at_least_fewer; lia|].
  apply (Forall_impl _ (fun k => slowest_rate Longest Measure _ _ (rate k))) in Places. exists c, terms.
  split; [now apply slow_enough|]. split; [easy|]. split; [destruct (Nat.odd _); tauto|].
  split; [|do 2 (split; [easy|])].
  - intros z Z. assert (Off := node_not_negative _ _ Nodes Z). apply (count_occ_In Ceq_dec) in Z.
    now rewrite Function, first_of_a_time, <- Wanted, <- (proj2 (Sum z O Z)), first_coefficient, Rmult_1_r.
  - intros x X. destruct (error_sign _ nodes wanted c terms x (times_measure Measure) Nodes Meets)
    as (K & _ & Size & E);
      auto using passive_in_class_S; [destruct (Nat.odd _); easy || lra .. | lia |].
    exists K. rewrite Function, <- (times_function Measure) by (right; cbn; lra). auto.
Qed.
End Times.

Theorem of_atoms : claim_interpolant_atoms.
Proof.
  intros atoms frequencies Atoms Signs Distinct Enough.
  destruct (atoms_as_times _ Atoms) as (Theta & Longest & Measure & Points%(at_least_fewer _ _ _ Enough)).
  destruct (interpolant_of_times Longest Measure _ Signs Distinct Points) as (terms & ? & Terms & _).
  exists terms. split; [easy|]. revert Terms. apply same_at_the_nodes; [easy .. |].
  intros. symmetry. apply sum_as_a_transform; [easy | now left].
Qed.

Theorem of_atoms_at_any_nodes : claim_multipoint_atoms.
Proof.
  intros atoms nodes Atoms Nodes Enough.
  destruct (atoms_as_times _ Atoms) as (Theta & Longest & Measure & Points%(at_least_fewer _ _ _ Enough)).
  apply (approximant_of_times Longest Measure); auto using sum_as_a_transform, coefficient_as_a_mean.
Qed.

Example of_atoms_example : hypotheses_of claim_interpolant_atoms.
Proof. exists some_atoms, [1; 2]. destruct some_frequencies. auto using some_relaxations. Qed.

Example of_atoms_at_any_nodes_example : hypotheses_of claim_multipoint_atoms.
Proof. exists some_atoms, (some_nodes 0). auto using some_relaxations, some_nodes_admissible. Qed.
