(** * A rule that is exact below any degree n, for a measure on [0, 1], and where its nodes lie

    For an even n it is Gauss's. For an odd n it is Radau's: Gauss's for u·dρ, and a node at u = 0. If q vanishes at
    all nodes but one, that one is the mean of u under q²dρ, or under u·q²dρ. The nodes are given as rates. *)
From Stieltjes Require Import Plane Hypotheses Measure Support Relaxations Polynomials Gauss.

(** The mass c at u = 0, and each weight at u = 1/(1 + rate). *)
Definition discrete (c : R) (terms : list term) (f : R -> R) := c * f 0 + rule terms (fun t => f (/ (1 + t))).

(** Either μ has just M points, and t is an atom of it. Or t is strictly inside, where a constant may count as ∞. *)
Definition located (L : (R -> R) -> R) (M : nat) (odd : bool) (t : R) :=
  (rate_in_support L t /\ has_atom 0 1 L (/ (1 + t)) /\ ~ at_least (S M) (rate_in_support L)) \/
  ((exists t0, rate_in_support L t0 /\ t0 < t) /\
   (odd = true \/ no_constant L -> exists t1, rate_in_support L t1 /\ t < t1)).

Lemma place_of_a_rate t : 0 <= t -> 0 < / (1 + t) <= 1.
Proof. intros T. split; [apply Rinv_0_lt_compat | rewrite <- Rinv_1 at 2; apply Rinv_le_contravar]; lra. Qed.

Lemma rate_of_a_place u : 0 < u <= 1 -> 0 <= / u - 1 /\ / (1 + (/ u - 1)) = u.
Proof. intros U. split; [pose proof (Rinv_le_contravar u 1); lra | field; lra]. Qed.

Lemma as_a_rate L u : in_support 0 1 L u -> 0 < u -> rate_in_support L (/ u - 1).
Proof.
  intros Support U. destruct (rate_of_a_place u) as [T E]; [destruct Support; lra|]. split; [|rewrite E]; easy.
Qed.

Lemma off_the_roots L n q : monic n q -> at_least (S n) (rate_in_support L) ->
  exists u, in_support 0 1 L u /\ 0 < u /\ q u <> 0.
Proof.
  intros Q Enough. apply (at_least_image _ _ (fun u => in_support 0 1 L u /\ 0 < u) (fun t => / (1 + t))
    (fun u => / u - 1)) in Enough as (points & Distinct & Count & All).
  - destruct (monic_somewhere n q points Q Distinct) as (u & U & Nonzero); [lia|]. rewrite Forall_forall in All.
    exists u. now destruct (All u U).
  - intros t [T Support]. pose proof (place_of_a_rate t T). split; [easy | field; lra].
Qed.

Lemma below_over n p : below n p -> continuous_over 0 1 p.
Proof. intros P. eapply over_everywhere, below_continuous, P. Qed.

Lemma monic_over n p : monic n p -> continuous_over 0 1 p.
Proof. intros P. eapply below_over, monic_below, P. Qed.
#[export] Hint Resolve below_over monic_over over_everywhere : continuous.

Lemma discrete_measure c terms : 0 <= c -> all (fun k => 0 <= weight k /\ 0 <= rate k) terms ->
  measure_on 0 1 (discrete c terms).
Proof.
  intros Constant Signs. apply sum_of_measures; [apply point_mass; lra|].
  induction Signs as [|k others [W T%place_of_a_rate] _ IH]; [split; intros; cbn; lra|].
  apply (sum_of_measures 0 1 (fun f => weight k * f (/ (1 + rate k)))); [apply point_mass; lra | easy].
Qed.

Section Rule.
Context {L : (R -> R) -> R} (Measure : measure_on 0 1 L).

Lemma square_has_mass n q w : monic n q -> at_least (S n) (rate_in_support L) -> continuous_over 0 1 w ->
  0 <= w 0 -> (forall u, 0 < u -> 0 < w u) -> 0 < L (fun u => q u * q u * w u).
Proof.
  intros Q Enough W Zero Sign. destruct (off_the_roots L n q Q Enough) as (u & [_ U] & Wu%Sign & Qu%pow2_gt_0).
  apply U; [continuous | intros t [[T%Sign | <-] _] |]; nra.
Qed.

Lemma where_a_mean_lies M odd q u : monic M q -> at_least (S M) (rate_in_support L) ->
  L (fun v => q v * q v * (v - u) * v ^ Nat.b2n odd) = 0 -> 0 < u <= 1 /\ located L (S M) odd (/ u - 1).
Proof.
  intros Q Enough Mean. pose (r v := q v * v ^ Nat.b2n odd).
  assert (Power : forall v, 0 < v -> 0 < v ^ Nat.b2n odd) by auto using pow_lt.
  apply (balanced Measure) in Mean as [Zero | (x & y & X & Y & Below & Above)]; [..| continuous].
  - assert (Only : forall v, in_support 0 1 L v -> v = u \/ r v = 0).
    { intros v V%Zero. unfold r. repeat (apply Rmult_integral in V as [V | V]); [right .. | left; lra | right];
        rewrite V; ring. }
    assert (Nonzero : forall v, 0 < v -> q v <> 0 -> r v <> 0) by (intros v V%Power ?; unfold r; nra).
    destruct (off_the_roots L M q Q Enough) as (v & V & Positive & Qv).
    destruct (Only v V) as [-> | Rv]; [|now destruct (Nonzero v)]. assert (U : 0 < u <= 1) by (destruct V; lra).
    split; [easy | left]. rewrite (proj2 (rate_of_a_place u U)). split; [now apply as_a_rate | split].
    + apply (isolated_is_an_atom Measure r); auto. unfold r. continuous.
    + intros (w & W & Pw & Qw)%(off_the_roots L _ _ (monic_times_line u M q Q)).
      destruct (Only w W) as [-> | Rw]; [lra|]. apply (Nonzero w); [easy | nra | easy].
  - assert (Sign : forall v, in_support 0 1 L v -> 0 <= q v * q v * v ^ Nat.b2n odd).
    { intros v [[V _] _]. apply Rmult_le_pos; [nra | now apply pow_le]. }
    assert (Order : x < u < y) by (pose proof (Sign x X); pose proof (Sign y Y); split; nra).
    assert (U : 0 < u <= 1) by (destruct X, Y; lra). split; [easy | right]. split.
    { exists (/ y - 1). split; [apply as_a_rate | pose proof (Rinv_lt_contravar u y ltac:(nra))]; easy || lra. }
    intros Finite. assert (exists v, in_support 0 1 L v /\ 0 < v < u) as (v & V & Less).
    { apply Classical_Prop.NNPP. intros None.
      assert (Only : forall v, in_support 0 1 L v -> v = 0 \/ u <= v).
      { intros v V. destruct (Rle_dec u v), (Req_dec v 0); auto. destruct None. exists v.
        split; [|destruct V]; easy || lra. }
      destruct (Only x X) as [-> | ?]; [|lra]. destruct Finite as [-> | []]; [cbn in Below; lra|].
      apply (isolated_is_an_atom Measure (fun v => Rabs (v - u) - (v - u))); [continuous | easy | split_Rabs; lra |].
      intros v [? | ?]%Only; [now left | right; split_Rabs; lra]. }
    exists (/ v - 1). split; [apply as_a_rate | pose proof (Rinv_lt_contravar v u ltac:(nra))]; easy || lra.
Qed.

Lemma rule_of_a_power M odd : at_least M (rate_in_support L) ->
  exists nodes, proper_rule nodes /\ length nodes = M /\
    all (fun k => 0 < rate k <= 1 /\ located L M odd (/ rate k - 1)) nodes /\
    forall p, below (2 * M) p -> L (fun u => p u * u ^ Nat.b2n odd) = rule nodes p.
Proof.
  intros Enough. set (e := Nat.b2n odd).
  destruct (gauss_rule M (fun p => L (fun u => p u * u ^ e))) as (nodes & Nodes & Count & Exact).
  { intros k m f g h F G E. apply Measure; continuous. intros; rewrite E; ring. }
  { intros n p w N P W Sign. rewrite (same_value L _ (fun u => p u * p u * (w u * u ^ e))) by (intros; ring).
    apply (square_has_mass n p (fun u => w u * u ^ e)); auto using Rmult_lt_0_compat, pow_lt;
      [now apply (at_least_fewer _ M) | continuous | apply Rmult_le_pos; auto using Rlt_le, pow_le, Rle_refl]. }
  exists nodes. do 2 (split; [easy|]). split; [|easy]. apply Forall_forall. intros k (left & right & ->)%in_split.
  destruct (with_the_roots (map rate (left ++ right))) as (q & Q & Roots). rewrite map_length in Q.
  replace M with (S (length (left ++ right))) in * by (rewrite <- Count, !app_length; cbn; lia).
  apply (where_a_mean_lies _ _ q); [easy .. |]. apply monic_below in Q. fold e.
  rewrite (Exact (fun v => q v * q v * (v - rate k))).
  - rewrite (same_value _ _ (fun v => q v * (v - rate k) * q v)) by (intros; ring).
    apply (rule_on_roots _ (fun v => q v * (v - rate k))), Forall_forall. intros j [<- | J]%in_elt_inv; [ring|].
    rewrite (proj2 (Roots _)) by now apply in_map. ring.
  - eapply below_more; [apply (below_times_line 1 (- rate k) _ _ _ (below_product _ _ Q _ _ Q)); intros; ring | lia].
Qed.

Theorem any_rule n : let M := Nat.div2 n in at_least M (rate_in_support L) ->
  exists c terms, passive terms /\ length terms = M /\ all (fun k => located L M (Nat.odd n) (rate k)) terms /\
    (if Nat.odd n then 0 <= c /\ (at_least (S M) (rate_in_support L) -> 0 < c) else c = 0) /\
    forall p, below n p -> L p = discrete c terms p.
Proof.
  intros M Enough. assert (N := Nat.div2_odd n). fold M in N.
  destruct (rule_of_a_power M (Nat.odd n) Enough) as (nodes & [Weights Distinct] & Count & Places & Exact).
  set (e := Nat.b2n (Nat.odd n)) in *. rewrite Forall_forall in Weights, Places.
  pose (terms := map (fun k => {| weight := weight k * / rate k ^ e; rate := / rate k - 1 |}) nodes).
  assert (Same : forall p, rule terms (fun t => p (/ (1 + t))) = rule nodes (fun u => p u / u ^ e)).
  { intros p. rewrite (rule_same nodes _ (fun u => p (/ (1 + (/ u - 1))) / u ^ e));
      [|intros k [[_ ->]%rate_of_a_place _]%Places; easy].
    unfold terms, rule, Rdiv. clearbody e. clear. induction nodes as [|k others IH]; cbn; [|rewrite IH]; ring. }
  exists (L (fun _ => 1) * INR e - rule nodes Rinv * INR e), terms.
  split; [split|split; [unfold terms; now rewrite map_length | split; [apply Forall_map, Forall_forall, Places|]]].
  { apply Forall_map, Forall_forall. intros k K. destruct (Places k K) as [U _]. cbn [weight rate].
    split; [apply Rdiv_lt_0_compat, pow_lt; [auto | easy] | now apply rate_of_a_place]. }
  { apply (NoDup_map_inv (fun t => / (1 + t))). unfold terms. rewrite !map_map, (map_ext_in _ rate); [easy|].
    intros k [U _]%Places. now apply rate_of_a_place. }
  unfold discrete. setoid_rewrite Same. unfold e in *. destruct (Nat.odd n); cbn [Nat.b2n INR] in *.
  2: { split; [ring|]. intros p P. rewrite (same_value (rule nodes) (fun u => p u / u ^ 0) p), <- (Exact p),
         (same_value L (fun u => p u * u ^ 0) p);
         [ring | intros; ring | apply (below_more n); [easy | lia] | intros; field]. }
  set (c := _ - _). assert (Rule : forall p, below n p -> L p = c * p 0 + rule nodes (fun u => p u / u ^ 1)).
  { intros p P. destruct (divide 0 (2 * M) p) as (q & Q & E); [apply (below_more n); [easy | lia]|].
    rewrite (is_linear _ _ _ Measure (p 0) 1 (fun _ => 1) (fun u => q u * u ^ 1)), Exact;
      [| easy | continuous .. | intros u _; rewrite (E u); ring].
    rewrite (rule_same nodes (fun u => p u / u ^ 1) (fun u => p 0 * / u + q u));
      [|intros k [U _]%Places; rewrite (E (rate k)); field; lra].
    enough (rule nodes (fun u => p 0 * / u + q u) = p 0 * rule nodes Rinv + rule nodes q) by (unfold c; lra).
    unfold rule. clear. induction nodes as [|k others IH]; cbn; [|rewrite IH]; ring. }
  split; [|easy]. destruct (with_the_roots (map rate nodes)) as (q & Q & Roots). rewrite map_length, Count in Q.
  assert (Q0 : 0 < q 0 ^ 2) by (apply pow2_gt_0; intros (k & E & [U _]%Places)%Roots%in_map_iff; lra).
  assert (Square : L (fun u => q u * q u * 1) = c * q 0 ^ 2).
  { apply monic_below in Q. rewrite Rule, (same_value _ _ (fun u => q u * (q u / u ^ 1))), rule_on_roots;
      [ring | apply Forall_forall; intros; now apply Roots, in_map | intros; unfold Rdiv; ring |].
    eapply below_more; [apply (below_same _ _ _ (below_product _ _ Q _ _ Q)); intros; ring | lia]. }
  split; [|intros More; enough (0 < L (fun u => q u * q u * 1)) by nra].
  - enough (0 <= L (fun u => q u * q u * 1)) by nra. apply Measure; [continuous | intros; nra].
  - apply (square_has_mass M q (fun _ => 1)); continuous; intros; easy || lra.
Qed.
End Rule.

Lemma located_positive L M odd t : located L M odd t -> 0 < t \/ atom_at_zero L.
Proof.
  intros [([[T | <-] _] & Atom & _) | [(t0 & [T _] & Less) _]]; [now left | right | left; lra].
  now rewrite Rplus_0_r, Rinv_1 in Atom.
Qed.

Lemma located_in_hull L M odd t : located L M odd t -> odd = true \/ no_constant L -> in_hull L t.
Proof.
  intros [[T _] | [(t0 & T0 & ?) Upper]] Finite;
    [exists t, t | destruct (Upper Finite) as (t1 & T1 & ?); exists t0, t1];
    do 2 (split; [easy|]); lra.
Qed.
