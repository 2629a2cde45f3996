(** * The interpolant at M frequencies: its poles, its residues, its mass and its static value

    It is the approximant for the nodes ∓iωₖ. Their Ω is positive on the real axis, so there it lies below f. *)
From Stieltjes Require Import Plane Hypotheses Measure Support Relaxations Radau.
From Stieltjes Require Import Uniqueness Contact Nodes Conditions Times Multipoint ErrorSign.

Lemma in_both_signs frequencies s : In s (both_signs frequencies) ->
  exists omega, s = on_axis omega /\ (In omega frequencies \/ In (- omega) frequencies).
Proof.
  intros (omega & O & [<- | [<- | []]])%in_flat_map; eexists; split; eauto. rewrite Ropp_involutive. auto.
Qed.

Lemma both_signs_distinct frequencies : all (Rlt 0) frequencies -> NoDup frequencies ->
  NoDup (both_signs frequencies) /\ length (both_signs frequencies) = (2 * length frequencies)%nat.
Proof.
  induction 1 as [|x others X Positive IH]; [repeat constructor|]. intros [New [Distinct Count]%IH]%NoDup_cons_iff.
  change (both_signs (x :: others)) with (on_axis x :: on_axis (- x) :: both_signs others). split; [|cbn [length]; lia].
  rewrite Forall_forall in Positive.
  assert (Fresh : forall y, y = x \/ y = - x -> ~ In (on_axis y) (both_signs others)).
  { intros y Y (omega & [= E] & [O | O])%in_both_signs; specialize (Positive _ O); apply New;
      [now replace x with omega by lra | now replace x with (- omega) by lra]. }
  repeat constructor; auto. intros [[= E] | I]; [lra | apply (Fresh x); auto].
Qed.

Lemma off_the_real_axis frequencies s : all (Rlt 0) frequencies -> In s (both_signs frequencies) -> Im s <> 0.
Proof. rewrite Forall_forall. intros Signs (omega & -> & [O%Signs | O%Signs])%in_both_signs; cbn; lra. Qed.

Lemma no_complex_pole terms s : Im s <> 0 -> no_pole terms s.
Proof. intros S. apply Forall_forall. intros k _. apply nonzero_im. unfold Im in S. cbn. lra. Qed.

Lemma both_signs_admissible frequencies : all (Rlt 0) frequencies ->
  admissible (both_signs frequencies) /\ forall x : R, exists size, 0 < size /\ Omega (both_signs frequencies) x = size.
Proof.
  induction 1 as [|omega others O _ [Nodes IH]]; [split; [constructor | exists 1; split; [lra | easy]]|].
  change (both_signs (omega :: others)) with (on_axis omega :: Cconj (on_axis omega) :: both_signs others).
  split; [apply conjugates; [cbn; lra | easy]|]. intros x. cbn [Omega]. destruct (IH x) as (size & Size & ->).
  exists ((x * x + omega * omega) * size). split; [apply Rmult_lt_0_compat; nra | parts; ring].
Qed.

Theorem unique : claim_interpolant_unique.
Proof.
  split; [exact at_most_one|]. intros f frequencies N1 Q1 N2 Q2 Signs Distinct M Top1 Bottom1 Top2 Bottom2 Agree s.
  destruct (both_signs_distinct _ Signs Distinct) as [Apart Count]. apply difference_zero. revert s.
  apply (too_many_roots _ Apart); [|intros z [-> ->]%Agree; ring].
  apply (cross_degree _ M); try replace (_ - M)%nat with M by lia; easy.
Qed.

Section Frequencies.
Context {frequencies : list R} (Signs : all (Rlt 0) frequencies) (Distinct : NoDup frequencies).
Let M := length frequencies.
Let nodes := both_signs frequencies.

Lemma by_its_values f terms : passive terms -> length terms = M -> (forall s, In s nodes -> sum_of terms s = f s) ->
  the_interpolant f frequencies terms.
Proof.
  intros Passive Count Takes. do 3 (split; [easy|]). intros N Q Top Bottom Agree s [Nonzero E]%as_a_quotient.
  destruct (degrees terms) as [Top0 Bottom0]. rewrite Count in *. apply difference_zero, (cancel _ _ Nonzero).
  transitivity (N s * denominator terms s - numerator terms s * Q s)%C; [rewrite E; ring|].
  rewrite (proj2 unique f frequencies N Q _ _ Signs Distinct Top Bottom Top0 Bottom0); [ring|].
  intros z Z. split; [auto|]. rewrite <- Takes, Cmult_comm by easy.
  now apply as_a_quotient, no_complex_pole, (off_the_real_axis frequencies).
Qed.

Lemma same_at_the_nodes f g terms : (forall s, Im s <> 0 -> f s = g s) ->
  the_interpolant f frequencies terms -> the_interpolant g frequencies terms.
Proof.
  intros E (Passive & Count & Takes & _). apply by_its_values; [easy .. |]. intros s S.
  rewrite <- E by now apply (off_the_real_axis frequencies). auto.
Qed.

Lemma value_is_a_coefficient L z : coefficient_of L z 0 = stieltjes L z.
Proof. apply (f_equal (integral L)). extensionality u. apply Cmult_1_l. Qed.

Lemma real_values terms (x : R) : in_class_S terms -> 0 < x -> sum_of terms x = real_sum terms x.
Proof.
  intros Terms X. induction Terms as [|k others [_ T] _ IH]; [easy|]. cbn [sum_of]. rewrite IH. unfold real_sum.
  cbn [total]. now push.
Qed.

Lemma passive_in_class_S terms : passive terms -> in_class_S terms.
Proof. intros [Terms _]. revert Terms. apply Forall_impl. intros; lra. Qed.

Theorem at_frequencies L : measure_on 0 1 L -> at_least M (rate_in_support L) ->
  exists terms, the_interpolant (stieltjes L) frequencies terms /\ all (fun k => located L M false (rate k)) terms /\
    forall x, 0 < x -> real_sum terms x <= Re (stieltjes L x).
Proof.
  intros Measure Enough. destruct (both_signs_admissible _ Signs) as [Nodes Positive].
  destruct (both_signs_distinct _ Signs Distinct) as [_ Count]. fold nodes M in Nodes, Positive, Count.
  assert (Meets : has_coefficients L nodes (coefficient_of L)).
  { intros z j Z%is_a_node%(off_the_real_axis _ _ Signs). split; [easy | now intros ->]. }
  generalize (approximant Measure Nodes Meets). rewrite Count. destruct (even_count M) as [-> ->].
  intros (c & terms & Passive & Length & Places & -> & Sum & _); [easy|]. exists terms. split; [|split; [easy|]].
  - apply by_its_values; [easy .. |]. intros s S%(count_occ_In Ceq_dec).
    rewrite <- value_is_a_coefficient, <- (proj2 (Sum s O S)), first_coefficient, Rmult_0_l. ring.
  - intros x X. apply passive_in_class_S in Passive. destruct (Positive x) as (size & Size & E).
    destruct (sign L nodes _ M 0 terms 1 x Measure Nodes Meets) as (K & Sign & _ & Error); auto; [lia|].
    rewrite E, real_values in Error by easy. apply (f_equal fst) in Error.
    cbn [fst snd Cminus Cplus Copp Cmult RtoC] in Error. unfold Re. nra.
Qed.
End Frequencies.

Theorem residues : claim_interpolant_residues.
Proof.
  intros L frequencies Measure _ Signs Distinct (terms & ? & _)%(at_frequencies Signs Distinct L Measure). eauto.
Qed.

Theorem poles : claim_interpolant_poles.
Proof.
  intros L frequencies Measure None Signs Distinct (terms & ? & Places & _)%(at_frequencies Signs Distinct L Measure).
  exists terms. split; [easy | split; [|intros More]]; revert Places; apply Forall_impl; [eauto using located_in_hull|].
  intros k [? | [(t0 & ?) (t1 & ?)]]; [easy | now right | now exists t0, t1].
Qed.

Lemma in_the_limit value slope bound : (forall x, 0 < x -> value - x * slope <= bound) -> value <= bound.
Proof.
  intros H. apply Rnot_lt_le. intros Gap. pose proof (Rabs_pos slope). pose proof (Rle_abs slope).
  assert (X : 0 < (value - bound) / (Rabs slope + 1)) by (apply Rdiv_lt_0_compat; lra). specialize (H _ X).
  assert ((value - bound) / (Rabs slope + 1) * (Rabs slope + 1) = value - bound) by (field; lra). nra.
Qed.

Lemma mass_at_most terms m : in_class_S terms -> (forall x, 0 < x -> x * real_sum terms x <= m) ->
  total weight terms <= m.
Proof.
  intros Terms Bound. apply (in_the_limit _ (total (fun k => weight k * rate k) terms)). intros y Y.
  eapply Rle_trans; [|apply (Bound (/ y)), Rinv_0_lt_compat, Y]. clear Bound. unfold real_sum.
  induction Terms as [|[w t] others [W T] _ IH]; cbn in *; [lra|].
  enough (w - y * (w * t) <= / y * (w / (/ y + t))) by lra.
  replace (/ y * _) with (w / (1 + y * t)) by (field; nra). apply Rle_div_r; [nra|]. pose proof (pow2_ge_0 (y * t)).
  nra.
Qed.

Theorem mass : claim_interpolant_mass.
Proof.
  intros L frequencies m Measure Signs Distinct
    (terms & Terms & _ & Below)%(at_frequencies Signs Distinct L Measure) Mass.
  exists terms. split; [easy|]. apply mass_at_most; [apply passive_in_class_S, Terms|].
  intros x X. specialize (Below x X). specialize (Mass x X). nra.
Qed.

Lemma static_at_most terms : all (fun k => 0 < weight k /\ 0 <= rate k) terms -> forall bound,
  (forall x, 0 < x -> real_sum terms x <= bound) -> all (fun k => 0 < rate k) terms /\ real_sum terms 0 <= bound.
Proof.
  intros Terms bound Bound. assert (Rates : all (fun k => 0 < rate k) terms).
  { assert (Each : forall x, 0 < x -> 0 <= real_sum terms x /\
                     forall k, In k terms -> weight k / (x + rate k) <= real_sum terms x).
    { intros x X. clear Bound. unfold real_sum.
      induction Terms as [|j others [W T] _ [Rest IH]]; cbn; [split; [lra | easy]|].
      assert (0 < weight j / (x + rate j)) by (apply Rdiv_lt_0_compat; lra). split; [|intros k [<- | K%IH]]; lra. }
    rewrite Forall_forall in *. intros k K. destruct (Terms k K) as [W [|Zero]]; [easy|].
    enough (weight k <= 0) by lra. apply (in_the_limit _ bound). intros x X.
    assert (Less := Rle_trans _ _ _ (proj2 (Each x X) k K) (Bound x X)). apply Rle_div_l in Less; nra. }
  split; [easy|]. apply (in_the_limit _ (total (fun k => weight k / rate k ^ 2) terms)). intros x X.
  eapply Rle_trans; [|now apply (Bound x)]. clear Bound. unfold real_sum.
  induction Terms as [|[w t] others [W _] _ IH]; cbn [total weight rate] in *; [lra|].
  apply Forall_cons_iff in Rates as [T Rest%IH]. cbn in T.
  enough (w / (x + t) = w / (0 + t) - x * (w / t ^ 2) + w * (x / t) ^ 2 / (x + t) /\ 0 <= w * (x / t) ^ 2 / (x + t))
    by lra.
  split; [field; lra | apply Rdiv_le_0_compat; [pose proof (pow2_ge_0 (x / t))|]; nra].
Qed.

Theorem static : claim_interpolant_static.
Proof.
  intros L frequencies f0 Measure Signs Distinct
    (terms & Terms & _ & Below)%(at_frequencies Signs Distinct L Measure) Top.
  exists terms. split; [easy|]. replace (total _ terms) with (real_sum terms 0).
  - apply static_at_most; [apply Terms|]. intros x X. eapply Rle_trans; auto.
  - unfold real_sum. f_equal. extensionality k. now rewrite Rplus_0_l.
Qed.

(** ** Examples *)

Lemma some_frequencies : all (Rlt 0) [1; 2] /\ NoDup [1; 2].
Proof. split; repeat constructor; cbn; lra. Qed.

Lemma some_values x : 0 < x -> Re (stieltjes some_measure x) = 1 / (x + 1) + 1 / (x + 4).
Proof.
  intros X. rewrite on_the_positive_axis by (easy || apply some_function).
  cbv -[Rplus Rmult Rinv Ropp IZR]. field. lra.
Qed.

Example unique_example : hypotheses_of claim_interpolant_unique.
Proof.
  destruct (degrees some_atoms) as [Top Bottom], some_frequencies. split.
  - assert (Meets := its_own_quotient _ _ _ _ (proj2 (some_conditions _ (some_nodes_admissible 1)))).
    replace (fun s => 0 * _ + _)%C with (numerator some_atoms) in Meets by (extensionality s; ring).
    exists (coefficient some_atoms), (some_nodes 1), 2%nat.
    do 2 exists (numerator some_atoms), (denominator some_atoms).
    do 6 (split; [assumption|]). now exists 0.
  - exists (sum_of some_atoms), [1; 2]. do 2 exists (numerator some_atoms), (denominator some_atoms).
    do 6 (split; [assumption|]). split; [|now exists 0].
    intros s [_ ->]%off_the_real_axis%(no_complex_pole some_atoms)%as_a_quotient; [split; ring | easy].
Qed.

Example residues_example : hypotheses_of claim_interpolant_residues.
Proof. exists some_measure, [1; 2]. pose proof some_function. pose proof some_frequencies. tauto. Qed.

Example poles_example : hypotheses_of claim_interpolant_poles.
Proof. exists some_measure, [1; 2]. pose proof some_function. pose proof some_frequencies. tauto. Qed.

Example mass_example : hypotheses_of claim_interpolant_mass.
Proof.
  exists some_measure, [1; 2], 2. pose proof some_function. pose proof some_frequencies. do 4 (split; [easy|]).
  intros x X. rewrite some_values by easy. enough (x / (x + 1) <= 1 /\ x / (x + 4) <= 1) by lra.
  split; apply Rle_div_l; lra.
Qed.

Example static_example : hypotheses_of claim_interpolant_static.
Proof.
  exists some_measure, [1; 2], (5 / 4). pose proof some_function. pose proof some_frequencies. do 4 (split; [easy|]).
  intros x X. rewrite some_values by easy. enough (1 / (x + 1) <= 1 /\ 1 / (x + 4) <= 1 / 4) by lra.
  split; apply Rle_div_l; lra.
Qed.
