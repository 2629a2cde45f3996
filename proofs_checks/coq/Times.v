(** * A measure of times in [0, Θ] gives a function of the class S; and so does a finite sum

    The time t is the rate 1/t, so it lies at u = t/(1 + t). That stays below 1, and all moments are finite. *)
From Stieltjes Require Import Plane Measure Support Relaxations Polynomials Gauss Radau.
From Stieltjes Require Import Uniqueness Contact Nodes Conditions.

Definition from_times := image (fun t => t / (1 + t)) (fun t => / (1 + t)).

Lemma time_factor_nonzero z (t : R) : not_negative z -> 0 <= t -> (1 + z * t)%C <> 0.
Proof. destruct z. intros [Z | Z] [T | <-]; cbn in Z; nonzero. Qed.

Lemma place_of_a_time t : 0 <= t -> 0 <= t / (1 + t) < 1 /\ 0 < / (1 + t).
Proof. intros T. repeat split; [apply Rdiv_le_0_compat | apply Rlt_div_l | apply Rinv_0_lt_compat]; lra. Qed.

Lemma factor_at_a_time z t : not_negative z -> 0 <= t -> let u := RtoC (t / (1 + t)) in (1 - u + z * u)%C <> 0 /\
  forall j, ((u / (1 - u + z * u)) ^ j / (1 - u + z * u) = of_a_time z j t * (1 + t))%C.
Proof.
  intros Z T u. assert (N := time_factor_nonzero z t Z T). assert ((1 + t)%C <> 0) by nonzero.
  assert (U : u = (t / (1 + t))%C) by (unfold u; now push).
  replace (1 - u + z * u)%C with ((1 + z * t) / (1 + t))%C by (rewrite U; now field). split.
  - intros Zero. apply N. rewrite <- (Cmult_0_l (1 + t)), <- Zero. now field.
  - intros j. replace (u / _)%C with (t / (1 + z * t))%C by (rewrite U; now field). unfold of_a_time. now field.
Qed.

Section Times.
Context {Theta : R} {L : (R -> R) -> R} (Longest : 0 < Theta) (Measure : measure_on 0 Theta L).
Let support t := 0 < t /\ in_support 0 Theta L t.

Lemma place_over : continuous_over 0 Theta (fun t => t / (1 + t)).
Proof. continuous. intros; lra. Qed.

Lemma weight_over : continuous_over 0 Theta (fun t => / (1 + t)).
Proof. continuous. intros; lra. Qed.

Lemma in_range t : 0 <= t <= Theta -> 0 <= t / (1 + t) <= 1 /\ 0 < / (1 + t).
Proof. intros [T%place_of_a_time _]. lra. Qed.

Lemma up_to_the_longest t : 0 <= t <= Theta -> 0 <= t / (1 + t) <= / (1 + / Theta).
Proof.
  intros T. split; [now apply in_range|]. replace (/ _) with (Theta / (1 + Theta)) by (field; lra).
  apply Rminus_le_0. replace (_ - _) with ((Theta - t) / ((1 + t) * (1 + Theta))) by (field; lra).
  apply Rdiv_le_0_compat; nra.
Qed.

Lemma times_measure : measure_on 0 1 (from_times L).
Proof. apply (image_measure Measure _ _ place_over weight_over in_range). Qed.

Lemma times_support M : at_least M support -> at_least M (rate_in_support (from_times L)).
Proof.
  apply (at_least_image _ _ _ Rinv Rinv). intros t [T Support]. split; [|apply Rinv_inv].
  split; [now apply Rlt_le, Rinv_0_lt_compat|]. replace (/ _) with (t / (1 + t)) by (field; lra).
  now apply (support_of_image _ _ place_over weight_over in_range).
Qed.

Lemma slowest_rate M odd t : located (from_times L) M odd t -> / Theta <= t.
Proof.
  assert (Bound : forall t, rate_in_support (from_times L) t -> / Theta <= t).
  { intros r [Rate [_ Less]%(image_within Measure _ _ _ _ _ up_to_the_longest)].
    apply Rinv_le_contravar in Less; [rewrite !Rinv_inv in Less; lra | now apply place_of_a_rate]. }
  intros [[T%Bound _] | [(t0 & T%Bound & ?) _]]; lra.
Qed.

Lemma first_of_a_time z : transform L z = integral L (of_a_time z 0).
Proof. apply (f_equal (integral L)). extensionality t. symmetry. apply Cmult_1_l. Qed.

Lemma times_function z : off_ray 0 z -> stieltjes (from_times L) z = transform L z.
Proof.
  intros Off. assert (Z : not_negative z) by (destruct Off; [left | right]; lra). rewrite first_of_a_time.
  apply (integral_of_image Measure _ _ place_over weight_over in_range); [now apply kernel_continuous|].
  intros t [T _]. destruct (factor_at_a_time z t Z T) as [_ E]. specialize (E O). unfold Cdiv at 2 in E.
  cbn [Cpow] in E. unfold Cdiv in E. rewrite Cmult_1_l in E. rewrite E. push. field. nonzero.
Qed.

Lemma times_coefficients nodes : admissible nodes ->
  has_coefficients (from_times L) nodes (fun z j => integral L (of_a_time z j)).
Proof.
  intros Nodes. pose (W t := node_weight nodes (t / (1 + t))). pose (w t := / (1 + t) / W t).
  assert (Positive : forall t, 0 <= t <= Theta -> 0 < W t).
  { intros t [T%place_of_a_time _]. apply weight_positive; [easy | lra ..]. }
  assert (Weight : continuous_over 0 Theta w).
  { unfold w. continuous; [intros; lra | | intros t T%Positive; lra]. intros t T.
    apply (continuity_pt_comp (fun t => t / (1 + t))); [now apply place_over | now apply weight_continuous, in_range]. }
  assert (Range : forall t, 0 <= t <= Theta -> 0 <= t / (1 + t) <= 1 /\ 0 < w t).
  { intros t T. split; [|apply Rdiv_lt_0_compat; [|auto]]; now apply in_range. }
  assert (Over : over_nodes (from_times L) nodes (image (fun t => t / (1 + t)) w L)).
  { split; [apply (image_measure Measure _ _ place_over Weight Range) | split].
    - intros _ Atom%atom_in_support; [|lra]. apply (image_within Measure _ _ _ _ _ up_to_the_longest) in Atom.
      pose proof (Rinv_0_lt_compat _ Longest). pose proof (Rinv_lt_contravar 1 (1 + / Theta)). lra.
    - intros f F. symmetry. apply (mean_same Measure); [now apply (composed _ _ place_over weight_over in_range)|].
      intros t T. specialize (Positive t T). unfold w. fold (W t). field. lra. }
  intros z j J. replace (integral L (of_a_time z j))
    with (integral (image (fun t => t / (1 + t)) w L) (fun u => cofactor nodes z j u));
    [now apply (coefficients_of_quotient Nodes Over)|].
  apply (integral_of_image Measure _ _ place_over Weight Range); [continuous|]. intros t T. specialize (Positive t T).
  destruct (factor_at_a_time z t (node_not_negative _ _ Nodes (is_a_node _ _ _ J)) (proj1 T)) as [N E].
  rewrite cofactor_as_a_quotient, E, product_real by easy. fold (W t). unfold w. push. field. split; nonzero.
Qed.
End Times.

(** ** Finite sums *)

(** From rates to times: w/(s + t) is (w/t)/(1 + s/t). *)
Definition inverted := map (fun k => {| weight := weight k / rate k; rate := / rate k |}).

Lemma inverted_relaxations terms : relaxations terms -> relaxations (inverted terms).
Proof.
  intros [Signs Distinct]. split.
  - apply Forall_map. revert Signs. apply Forall_impl. intros k []. cbn. auto using Rdiv_lt_0_compat, Rinv_0_lt_compat.
  - apply (NoDup_map_inv Rinv). unfold inverted. rewrite !map_map, (map_ext _ rate); [easy|]. intros; apply Rinv_inv.
Qed.

Lemma rule_is_a_measure a b atoms : all (fun k => 0 < weight k /\ a <= rate k <= b) atoms ->
  measure_on a b (rule atoms) /\ all (in_support a b (rule atoms)) (map rate atoms).
Proof.
  induction 1 as [|k others [W T] _ [Measure Support]]; [split; [split; intros; cbn; lra | constructor]|].
  split; [apply (sum_of_measures a b (fun f => weight k * f (rate k))); [apply point_mass; lra | easy]|]. constructor.
  - split; [easy|]. intros f F Sign Fk. apply Rplus_lt_le_0_compat; [nra | now apply Measure].
  - revert Support. apply Forall_impl. intros t [Within Support]. split; [easy|]. intros f F Sign Ft.
    apply Rplus_le_lt_0_compat; [specialize (Sign _ T); nra | now apply Support].
Qed.

Lemma atoms_as_times atoms : relaxations atoms -> let L := rule (inverted atoms) in
  exists Theta, 0 < Theta /\ measure_on 0 Theta L /\ at_least (length atoms) (fun t => 0 < t /\ in_support 0 Theta L t).
Proof.
  intros [Signs Distinct]%inverted_relaxations. rewrite <- (map_length _ atoms : length (inverted atoms) = _).
  set (times := inverted atoms) in *.
  assert (exists Theta, 0 < Theta /\ all (fun k => 0 < weight k /\ 0 <= rate k <= Theta) times)
    as (Theta & Longest & Range).
  { clear Distinct. induction Signs as [|k others K _ (Theta & Longest & Range)]; [exists 1; split; [lra | easy]|].
    exists (Theta + rate k). split; [|constructor; [|revert Range; apply Forall_impl; intros]]; lra. }
  apply rule_is_a_measure in Range as [Measure Support]. exists Theta. do 2 (split; [easy|]). exists (map rate times).
  split; [easy | split; [apply map_length | apply Forall_and; [apply Forall_map | easy]]]. revert Signs.
  now apply Forall_impl.
Qed.

Lemma coefficient_as_a_mean atoms z j : relaxations atoms -> not_negative z ->
  coefficient atoms z j = integral (rule (inverted atoms)) (of_a_time z j).
Proof.
  intros [Signs _] Z. induction Signs as [|k others [_ T] _ IH]; [easy|]. cbn [inverted map coefficient]. fold inverted.
  rewrite IH. assert (N := shift_nonzero z _ Z T). assert (RtoC (rate k) <> 0) by nonzero.
  replace (weight k * _)%C with (RtoC (weight k / rate k) * of_a_time z j (/ rate k))%C.
  - unfold integral, rule, Re, Im. cbn [total weight rate]. generalize (of_a_time z j). intros g. parts; ring.
  - assert ((rate k + z)%C <> 0) by now rewrite Cplus_comm. unfold of_a_time. push.
    replace (/ rate k / _)%C with (/ (z + rate k))%C by now field. cbn [Cpow]. now field.
Qed.

Lemma sum_as_a_transform atoms z : relaxations atoms -> not_negative z ->
  sum_of atoms z = transform (rule (inverted atoms)) z.
Proof. intros. now rewrite first_of_a_time, <- coefficient_as_a_mean, first_coefficient. Qed.

(** ** The instance that the examples share: 1/(s + 1) + 1/(s + 4) *)

Definition some_atoms := [{| weight := 1; rate := 1 |}; {| weight := 1; rate := 4 |}].
Definition some_measure := from_times (rule (inverted some_atoms)).

Lemma some_relaxations : relaxations some_atoms.
Proof. apply rising_relaxations. cbn. lra. Qed.

Lemma some_times : measure_on 0 1 (rule (inverted some_atoms)) /\
  at_least 2 (fun t => 0 < t /\ in_support 0 1 (rule (inverted some_atoms)) t).
Proof.
  destruct (rule_is_a_measure 0 1 (inverted some_atoms)) as [Measure Support];
    [repeat apply Forall_cons; cbn; easy || lra|].
  split; [easy|]. exists (map rate (inverted some_atoms)). split; [apply inverted_relaxations, some_relaxations|].
  split; [easy | apply Forall_and; [repeat apply Forall_cons; cbn|]; easy || lra].
Qed.

Lemma some_function : measure_on 0 1 some_measure /\ no_constant some_measure /\
  at_least 2 (rate_in_support some_measure).
Proof.
  destruct some_times as [Measure Points].
  split; [now apply (times_measure Measure) | split; [|now apply times_support in Points]].
  intros (mass & Mass & Atom). specialize (Atom (fun u => ((2 * u - 1) * (5 * u - 1)) ^ 2) ltac:(continuous)).
  lapply Atom; [|intros; apply pow2_ge_0]. replace (some_measure _) with 0 by (cbv -[Rplus Rmult Rinv Ropp IZR]; field).
  lra.
Qed.

Lemma some_conditions nodes : admissible nodes -> has_coefficients some_measure nodes (coefficient some_atoms) /\
  sum_meets 0 some_atoms nodes (coefficient some_atoms).
Proof.
  intros Nodes. split; intros z j J; assert (Z := node_not_negative _ _ Nodes (is_a_node _ _ _ J)).
  - rewrite coefficient_as_a_mean by auto using some_relaxations.
    now apply (times_coefficients Rlt_0_1 (proj1 some_times) nodes).
  - split; [repeat constructor; apply shift_nonzero; cbn; easy || lra | rewrite Rmult_0_l; ring].
Qed.

(** A conjugate pair and a real node, after any number of moments. *)
Definition some_nodes (moments : nat) := repeat (RtoC 0) moments ++ [Ci; Cconj Ci; RtoC 2].

Lemma some_nodes_admissible moments : admissible (some_nodes moments).
Proof. induction moments; [apply conjugates, real_node, no_node; cbn | apply real_node]; easy || lra. Qed.
