(** * A rule that is exact below any degree n, and the sign of its error on 1/(1 + xu)

    For an even n it is Gauss's. For an odd n it is Radau's: Gauss's for the functional g ↦ L(u·g), and a node at 0. *)
From Stieltjes Require Import Plane Relaxations Gauss Interpolant.

(** L sees only the times u > 0. *)
Definition local (L : (R -> R) -> R) := forall f g, (forall u, 0 < u -> f u = g u) -> L f = L g.

Lemma rule_local nodes : relaxations nodes -> local (rule nodes).
Proof. intros [Signs _] f g E. rewrite Forall_forall in Signs. apply rule_same. intros k [_ T]%Signs. auto. Qed.

Lemma relaxations_reweighted factor nodes : (forall u, 0 < u -> 0 < factor u) -> relaxations nodes ->
  relaxations (reweighted factor nodes).
Proof.
  intros Factor [Weights Rates]. split; [|unfold reweighted; now rewrite map_map].
  apply Forall_map. revert Weights. apply Forall_impl. intros k []. cbn. auto using Rmult_lt_0_compat.
Qed.

Lemma with_a_density M L w : linear L -> positive M L -> continuity w -> (forall u, 0 < u -> 0 < w u) ->
  linear (fun g => L (fun u => g u * w u)) /\ positive M (fun g => L (fun u => g u * w u)).
Proof.
  intros Linear Positive W Sign. split.
  - intros k m f g h F G E. apply Linear; [continuous_by_parts .. | intros; rewrite E; ring].
  - intros n p v N P V Other. rewrite (same_value L _ (fun u => p u * p u * (v u * w u))) by (intros; ring).
    apply (Positive n p (fun u => v u * w u)); auto using Rmult_lt_0_compat. continuous_by_parts.
Qed.

Lemma positive_fewer M L : positive (S M) L -> positive M L.
Proof. intros Positive n p w N. apply Positive. lia. Qed.

Lemma node_polynomial nodes : relaxations nodes -> exists q, monic (length nodes) q /\
  all (fun k => q (rate k) = 0) nodes /\ forall u, u <= 0 -> q u <> 0.
Proof.
  intros [Signs _]. induction Signs as [|k others [_ T] _ (q & Q & Roots & Nonzero)].
  - exists (fun _ => 1). repeat split; [intros t; cbn; ring | constructor | intros; lra].
  - exists (fun u => (u - rate k) * q u). split; [|split].
    + apply (below_combination 1 (- rate k) _ (fun t => t * (q t - t ^ length others)) q);
        [apply (below_times_line 1 0 _ _ _ Q); intros; ring | now apply monic_below | intros; cbn; ring].
    + constructor; [ring|]. revert Roots. apply Forall_impl. intros j ->. ring.
    + intros u U. apply Rmult_integral_contrapositive. split; [lra | auto].
Qed.

Lemma any_rule n L : linear L -> positive (S (Nat.div2 n)) L ->
  exists c nodes, relaxations nodes /\ length nodes = Nat.div2 n /\ (if Nat.odd n then 0 < c else c = 0) /\
    forall p, below n p -> L p = c * p 0 + rule nodes p.
Proof.
  intros Linear Positive. assert (N := Nat.div2_odd n). set (M := Nat.div2 n) in *.
  assert (Fewer := positive_fewer _ _ Positive). destruct (Nat.odd n); cbn [Nat.b2n] in N.
  2: { destruct (gauss_rule M L Linear Fewer) as (nodes & ? & ? & Exact). exists 0, nodes. do 3 (split; [easy|]).
       intros p P. rewrite Exact; [ring | apply (below_more n); [easy | lia]]. }
  destruct (with_a_density M L (fun u => u) Linear Fewer) as [Linear' Positive']; [reg | easy |].
  destruct (gauss_rule M _ Linear' Positive') as (inner & Inner & Count & Exact).
  pose (nodes := reweighted Rinv inner). pose (c := L (fun _ => 1) - rule nodes (fun _ => 1)).
  assert (Nodes : relaxations nodes) by (apply relaxations_reweighted; auto using Rinv_0_lt_compat).
  assert (Length : length nodes = M) by (unfold nodes, reweighted; now rewrite map_length).
  assert (Rule : forall p, below (S (2 * M)) p -> L p = c * p 0 + rule nodes p).
  { intros p (p1 & P1 & E)%(divide 0).
    assert (Split : forall K, linear K -> K p = p 0 * K (fun _ => 1) + 1 * K (fun u => p1 u * u)).
    { intros K Additive. apply Additive; [continuous_by_parts .. | intros u; rewrite (E u); ring]. }
    rewrite (Split L Linear), (Split _ (rule_linear nodes)), (Exact p1 P1). unfold nodes at 2.
    rewrite rule_reweighted, (rule_local inner Inner (fun u => p1 u * u * / u) p1) by (intros; field; lra).
    unfold c. ring. }
  exists c, nodes. do 2 (split; [easy|]). split; [|intros p P; apply Rule, (below_more n); [easy | lia]].
  destruct (node_polynomial nodes Nodes) as (q & Q & Roots & _). rewrite Length in Q.
  assert (Norm := square_positive _ L M q Positive ltac:(lia) Q). apply monic_below in Q.
  rewrite Rule, rule_on_roots in Norm by (easy || (apply (below_more _ _ _ (below_product _ _ Q _ _ Q)); lia)). nra.
Qed.

Lemma over_a_positive w : continuity w -> (forall u, 0 <= u -> 0 < w u) -> continuity (fun u => / w (Rabs u)).
Proof.
  intros W Sign. apply (continuity_inv (comp w Rabs)); [apply continuity_comp; auto using Rcontinuity_abs|].
  intros u. apply Rgt_not_eq, Sign, Rabs_pos.
Qed.

(** The rule for L over W, with W put back into its weights. *)
Theorem weighted_rule n L W : linear L -> local L -> positive (S (Nat.div2 n)) L ->
  below (S n) W -> (forall u, 0 <= u -> 0 < W u) ->
  exists c times, relaxations times /\ length times = Nat.div2 n /\ (if Nat.odd n then 0 < c else c = 0) /\
    (forall g p, below n p -> (forall u, 0 <= u -> p u = g u * W u) -> L g = c * g 0 + rule times g) /\
    forall x, 0 < x -> exists K, 0 < K /\
      L (fun u => / (1 + x * u)) - (c + rule times (fun u => / (1 + x * u))) = (-1) ^ n * K * W (- / x).
Proof.
  intros Linear Local Positive Degree Sign.
  assert (Over := over_a_positive W (below_continuous _ _ Degree) Sign).
  assert (Over_sign : forall u, 0 < / W (Rabs u)) by auto using Rinv_0_lt_compat, Rabs_pos.
  destruct (with_a_density _ L _ Linear Positive Over) as [Linear' Positive']; [easy|].
  destruct (any_rule n _ Linear' Positive') as (c & nodes & Nodes & Count & Constant & Rule).
  pose (times := reweighted W nodes). assert (W0 := Sign 0 (Rle_refl 0)).
  assert (Times : relaxations times) by (apply relaxations_reweighted; auto using Rlt_le).
  assert (Length : length times = Nat.div2 n) by (unfold times, reweighted; now rewrite map_length).
  assert (Exact : forall g p, below n p -> (forall u, 0 <= u -> p u = g u * W u) ->
                    L g = c * W 0 * g 0 + rule times g).
  { intros g p P E. rewrite (Local g (fun u => p u * / W (Rabs u))), (Rule p P), E; [| lra |].
    - unfold times. rewrite rule_reweighted, (rule_local _ Nodes p (fun u => g u * W u)) by auto using Rlt_le. ring.
    - intros u U%Rlt_le. rewrite Rabs_pos_eq, E by easy. specialize (Sign u U). field. lra. }
  exists (c * W 0), times. do 2 (split; [easy|]). split; [destruct (Nat.odd n); nra|]. split; [easy|].
  (* V vanishes at all the nodes of the rule. And W·V(y) - V·W(y) has the factor 1 + xu, for y = -1/x. *)
  intros x X. pose (y := - / x). assert (Y : y < 0) by (apply Rinv_0_lt_compat in X; unfold y; lra). fold y.
  destruct (node_polynomial times Times) as (q & Q & Roots & Nonzero). rewrite Length in Q.
  assert (N := Nat.div2_odd n). set (e := Nat.b2n (Nat.odd n)) in *. pose (V u := q u * (q u * u ^ e)).
  assert (Below : below (S n) V).
  { apply monic_below in Q. assert (B := below_product _ _ (below_power e) _ _ Q).
    apply (below_more _ _ _ (below_product _ _ B _ _ Q)). fold Nat.add. lia. }
  destruct (divide y n (fun u => V y * W u + - W y * V u)) as (p & P & E);
    [now apply (below_combination (V y) (- W y) _ W V)|].
  pose (h u := / (1 + x * Rabs u)). pose (rest u := q u * q u * (u ^ e * h u * / W (Rabs u))).
  assert (H : continuity h) by (apply (over_a_positive (fun u => 1 + x * u)); [reg | intros; nra]).
  assert (Rest : 0 < L rest).
  { apply (Positive (Nat.div2 n) q (fun u => u ^ e * h u * / W (Rabs u))); auto; [continuous_by_parts|].
    intros u U. pose proof (Rabs_pos u). repeat apply Rmult_lt_0_compat; auto using pow_lt.
    apply Rinv_0_lt_compat. nra. }
  assert (Same := Exact (fun u => x * V y * h u + - x * W y * rest u) p P).
  assert (Parts : continuity rest) by (unfold rest; continuous_by_parts).
  rewrite (Linear (x * V y) (- x * W y) h rest), (rule_linear times (x * V y) (- x * W y) h rest) in Same by easy.
  rewrite (rule_same times rest (fun u => q u * (q u * (u ^ e * h u * / W (Rabs u))))), rule_on_roots in Same
    by (easy || (intros; unfold rest; ring)).
  assert (Plain : forall u, 0 < u -> / (1 + x * u) = h u) by (intros; unfold h; now rewrite Rabs_pos_eq by lra).
  rewrite (Local _ h Plain), (rule_local _ Times _ h Plain).
  assert (Key : V y * (L h - (c * W 0 + rule times h)) = W y * L rest).
  { assert (At_zero : c * rest 0 = 0) by (unfold rest, e; destruct (Nat.odd n); cbn; [|rewrite Constant]; ring).
    replace (h 0) with 1 in Same by (unfold h; rewrite Rabs_R0; field).
    apply (Rmult_eq_reg_l x); [|lra]. apply (f_equal (Rmult (x * W y * W 0))) in At_zero. lapply Same; [lra|].
    intros u U. specialize (E u). specialize (Sign u U). cbn beta in E.
    apply (Rmult_eq_reg_l (u - y)); [|lra]. replace ((u - y) * p u) with (V y * W u - W y * V u) by lra.
    generalize (V y), (W y). intros. unfold rest, h, V, y. rewrite Rabs_pos_eq by easy. field. repeat split; nra. }
  assert (Parity : exists size, 0 < size /\ V y * (-1) ^ n = size).
  { eexists. split; [|reflexivity]. rewrite N, pow_add, pow_1_even. pose proof (pow2_gt_0 _ (Nonzero y ltac:(lra))).
    unfold V, e. destruct (Nat.odd n); cbn; nra. }
  destruct Parity as (size & Size & <-). exists (L rest / (V y * (-1) ^ n)). split; [now apply Rdiv_lt_0_compat|].
  assert (V y <> 0 /\ (-1) ^ n <> 0) as [] by (split; intros Zero; rewrite Zero in Size; lra).
  apply (Rmult_eq_reg_l (V y)); [rewrite Key; now field | easy].
Qed.
