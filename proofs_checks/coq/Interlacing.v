(** * The poles of two interpolants interlace

    At the old nodes both sums meet the same conditions. So the old one is Gauss's rule for the M + 1 atoms of the new,
    and its polynomial Q is orthogonal to every lower degree there. *)
From Coq Require Import Permutation.
From Stieltjes Require Import Plane Hypotheses Measure Support Relaxations Polynomials Gauss Radau.
From Stieltjes Require Import Uniqueness Contact Nodes Conditions Times ErrorSign Interpolant GaussRule.

Lemma rule_in_any_order first second p : Permutation first second -> rule first p = rule second p.
Proof. unfold rule. induction 1; cbn; lra. Qed.

Lemma two_first terms a b : In a (map rate terms) -> In b (map rate terms) -> a <> b ->
  exists j k others, Permutation terms (j :: k :: others) /\ rate j = a /\ rate k = b.
Proof.
  intros (j & <- & (left & right & ->)%in_split)%in_map_iff (k & <- & [-> | K]%in_elt_inv)%in_map_iff Apart; [easy|].
  apply in_split in K as (before & after & E). exists j, k, (before ++ after). split; [|easy].
  now rewrite <- Permutation_middle, E, <- Permutation_middle.
Qed.

Section Separation.
Variables (new : list term) (M : nat) (Q : R -> R).
Hypotheses (New : proper_rule new) (Count : length new = S M) (Monic : monic M Q).
Hypothesis Orthogonal : orthogonal (rule new) M Q.

Lemma opposite_signs a b : In a (map rate new) -> In b (map rate new) -> a <> b ->
  exists r v w, continuity r /\ 0 < v /\ 0 < w /\ r a <> 0 /\ r b <> 0 /\ (forall t, r t = 0 -> In t (map rate new)) /\
    v * (Q a * r a) + w * (Q b * r b) = 0.
Proof.
  intros A B Apart. destruct (two_first new a b A B Apart) as (j & k & others & Order & <- & <-), New
    as [Weights Distinct].
  destruct (with_the_roots (map rate others)) as (r & Degree & Roots). exists r, (weight j), (weight k).
  rewrite Order in Weights, Distinct. apply Forall_cons_iff in Weights as [? ?%Forall_inv].
  apply NoDup_cons_iff in Distinct as [? [? _]%NoDup_cons_iff]. split; [now apply monic_continuous in Degree|].
  rewrite !Roots. repeat split; [easy | easy | cbn in *; tauto | easy | intros t T%Roots; rewrite Order; cbn; auto |].
  rewrite <- (Orthogonal r), (rule_in_any_order _ _ _ Order).
  - change (rule (j :: k :: others) ?p) with (weight j * p (rate j) + (weight k * p (rate k) + rule others p)).
    rewrite (same_value (rule others) _ (fun t => r t * Q t)), rule_on_roots; [ring | | intros; ring].
    apply Forall_forall. intros; now apply Roots, in_map.
  - apply (below_more _ _ _ (monic_below _ _ Degree)). rewrite map_length. apply Permutation_length in Order.
    cbn in Order. lia.
Qed.

Lemma not_everywhere_zero : exists t, In t (map rate new) /\ Q t <> 0.
Proof. apply (monic_somewhere M); [easy | apply New | rewrite map_length; lia]. Qed.

Lemma no_shared_node a : In a (map rate new) -> Q a <> 0.
Proof.
  intros A Zero. destruct not_everywhere_zero as (b & B & Nonzero).
  destruct (opposite_signs a b A B) as (r & v & w & _ & _ & W & _ & Rb & _ & E); [congruence|].
  rewrite Zero in E. apply (Rmult_integral_contrapositive_currified _ _ Nonzero Rb). nra.
Qed.

Lemma one_root_between a b : neighbours new a b -> exists! t, Q t = 0 /\ a < t < b.
Proof.
  intros (A & B & Less & Outside). rewrite Forall_forall in Outside.
  destruct (opposite_signs a b A B) as (r & v & w & Continuous & V & W & Ra & Rb & Roots & E); [lra|].
  assert (Qa := no_shared_node a A). assert (Qb := no_shared_node b B).
  destruct (IVT_cor (fun t => Q t * r t) a b) as (p & Within & Zero%Rmult_integral); [continuous_by_parts | lra | |].
  { revert E. generalize (Q a * r a), (Q b * r b). intros x y E. apply (Rmult_le_reg_l w); [easy|].
    replace (w * (x * y)) with (x * (w * y)) by ring. replace (w * y) with (- (v * x)) by lra. pose proof (pow2_ge_0 x).
    nra. }
  assert (P : a < p < b) by (destruct Within as [[? | ->] [? | ->]]; tauto).
  destruct Zero as [Zero | (k & <- & K%Outside)%Roots%in_map_iff]; [|lra]. exists p. split; [easy|].
  intros q [Root Inside].
  (* With two roots there, Q times the rest of itself would be positive at every new node. *)
  apply Classical_Prop.NNPP. intros Apart. destruct (divide p _ Q (monic_below _ _ Monic)) as (Q1 & Degree & First).
  destruct (divide q M Q1) as (Q2 & Lower & Second); [apply (below_more M); auto|].
  assert (At_q : Q1 q = 0) by (specialize (First q); apply (Rmult_eq_reg_l (q - p)); lra).
  assert (Positive : forall k, In k new -> 0 < weight k * (Q (rate k) * Q2 (rate k))).
  { intros k K. apply Rmult_lt_0_compat; [now apply (proj1 (Forall_forall _ _) (proj1 New))|].
    assert (Nonzero := no_shared_node _ (in_map rate _ _ K)). apply Outside in K. set (t := rate k) in *.
    assert (Factors : Q t = (t - p) * (t - q) * Q2 t) by (rewrite (First t), (Second t), Zero, At_q; ring).
    rewrite Factors in *. rewrite Rmult_assoc. apply Rmult_lt_0_compat; [clear - K P Inside; nra|].
    apply Rsqr_pos_lt. contradict Nonzero. rewrite Nonzero. ring. }
  assert (Mean := Orthogonal Q2 Lower). unfold rule in Mean.
  enough (forall f l, (forall k, In k l -> 0 < f k) -> 0 <= total f l /\ (l <> [] -> 0 < total f l)) as Sum.
  { apply Sum in Positive as [_ Positive]. lapply Positive; [lra | now intros ->]. }
  clear. intros f l. induction l as [|k l IH]; cbn; intros Each; [split; [lra | easy]|].
  assert (0 < f k) by auto. destruct IH; auto. split; intros; lra.
Qed.
End Separation.

(** A sum that takes the values of f at the nodes, as a rule in t. Two such rules agree below the degree 2M. *)
Lemma as_a_rule f frequencies terms : all (Rlt 0) frequencies -> NoDup frequencies -> passive terms ->
  (forall s, In s (both_signs frequencies) -> sum_of terms s = f s) -> let nodes := both_signs frequencies in
  exists inner, passive inner /\ map rate inner = map rate terms /\ forall z j, (j < multiplicity nodes z)%nat ->
    integral (discrete 0 inner) (fun u => cofactor nodes z j u) = f z.
Proof.
  intros Signs Distinct Passive Takes nodes. destruct (both_signs_admissible _ Signs) as [Nodes _].
  assert (Off := fun z => off_the_real_axis _ z Signs).
  assert (Positive : forall t, 0 <= t -> 0 < to_residue nodes t).
  { intros t T. apply to_residue_positive; [easy .. | now intros ?%Off]. }
  assert (Inner := passive_reweighted (fun t => / to_residue nodes t) terms
    (fun t T => Rinv_0_lt_compat _ (Positive t T)) Passive).
  eexists. split; [exact Inner | split; [unfold reweighted; now rewrite map_map|]]. intros z j J.
  assert (Z := is_a_node _ _ _ J).
  rewrite coefficients_of_a_rule; auto using no_complex_pole; [|generalize (proj1 Inner); now apply Forall_impl].
  pose proof (proj1 (NoDup_count_occ Ceq_dec nodes) (proj1 (both_signs_distinct _ Signs Distinct)) z).
  replace j with O by (unfold multiplicity in J; lia).
  rewrite first_coefficient, Rmult_0_l, Cplus_0_l, <- Takes by easy.
  f_equal. unfold reweighted. rewrite map_map, <- map_id. apply map_ext_in. intros [w t] K.
  apply (proj1 (Forall_forall _ _) (proj1 Passive)) in K as [_ T%Positive]. cbn in *. f_equal. field. lra.
Qed.

Theorem interlace : claim_interpolant_interlacing.
Proof.
  intros f frequencies omega old new a b Signs%Forall_inv_tail [_ Distinct]%NoDup_cons_iff
    (Old & Count & Takes & _) (New & Count' & Takes' & _) Next. set (M := length frequencies) in *.
  destruct (as_a_rule f _ old Signs Distinct Old Takes) as (A & PA & RA & EA).
  destruct (as_a_rule f _ new Signs Distinct New) as (B & PB & RB & EB); [intros; apply Takes'; now do 2 right|].
  assert (Same : forall q, below (2 * M) q -> discrete 0 B q = discrete 0 A q).
  { rewrite <- (proj2 (both_signs_distinct _ Signs Distinct) : _ = (2 * M)%nat).
    apply on_cofactors; try (apply discrete_measure; [lra | now apply passive_in_class_S]). intros. now rewrite EA, EB.
    }
  destruct (with_the_roots (map rate old)) as (Q & Monic & Roots). rewrite map_length, Count in Monic.
  pose (scaled := reweighted (fun t => / (1 + t) ^ (2 * M - 1))).
  assert (Rates : map rate (scaled B) = map rate new) by (unfold scaled, reweighted; now rewrite map_map, <- RB).
  destruct (one_root_between (scaled B) M Q) with a b as (t & [T%Roots Inside] & Only); auto.
  - destruct (passive_reweighted (fun t => / (1 + t) ^ (2 * M - 1)) B) as [Weights ?];
      [intros; apply Rinv_0_lt_compat, pow_lt; lra | easy | split; [revert Weights; now apply Forall_impl | easy]].
  - now rewrite <- (map_length rate), Rates, map_length.
  - intros h H. destruct (in_the_variable_u (2 * M) (fun t => h t * Q t)) as (q & Degree & E).
    { apply (below_more _ _ _ (below_product _ _ (monic_below _ _ Monic) _ _ H)). lia. }
    rewrite (same_value _ _ (fun t => h t * Q t)) by (intros; ring). unfold scaled.
    rewrite <- (rule_of_rates _ B _ q), Same, (rule_of_rates (2 * M - 1) A (fun t => Q t * h t) q); try easy.
    + apply rule_on_roots, Forall_forall. intros j (k & <- & K%(in_map rate))%in_map_iff. apply Roots.
      now rewrite <- RA.
    + generalize (proj1 PA). now apply Forall_impl.
    + intros. rewrite <- E by easy. ring.
    + generalize (proj1 PB). now apply Forall_impl.
  - unfold neighbours in *. now rewrite <- (Forall_map rate (fun t => t <= a \/ b <= t)), Rates, Forall_map.
  - exists t. split; [easy|]. intros u [U%Roots Between]. now apply Only.
Qed.

Example interlace_example : hypotheses_of claim_interpolant_interlacing.
Proof.
  destruct some_frequencies as [Signs Distinct], some_function as (Measure & None & Points).
  destruct (residues some_measure [2]) as [old Old]; auto;
    [now inversion Signs | now inversion Distinct | revert Points; apply at_least_fewer; cbn; lia |].
  exists (stieltjes some_measure), [2], 1, old, some_atoms, 1, 4. do 3 (split; [easy|]). split.
  - apply by_its_values; try easy; [split; [repeat apply Forall_cons; cbn; easy || lra | apply some_relaxations]|].
    intros s S%off_the_real_axis; [|easy]. rewrite sum_as_a_transform by (apply some_relaxations || now left).
    symmetry. apply (times_function (proj1 some_times)). now left.
  - repeat split; [now left | right; now left | lra | repeat apply Forall_cons; cbn; easy || lra].
Qed.
