(** * The interpolant exists, is unique, and is a sum of M relaxations

    Let f(s) be the mean of 1/(1 + su) under a measure of times u > 0, and W(u) = Π(1 + ωₖ²u²). Then W/(1 ∓ iωₖu) is a
    polynomial of a degree below 2M. So Gauss's rule for the measure over W gives f exactly at each ∓iωₖ. *)
From Stieltjes Require Import Plane Relaxations Gauss Uniqueness.

(** The terms are M relaxations that take the values of f at all ∓iωₖ. And any N/Q of the type [M-1/M] that takes
    them, even in the weak sense N = f·Q, is that same sum. *)
Definition the_interpolant (f : C -> C) (frequencies : list R) (terms : list term) :=
  let M := length frequencies in
  relaxations terms /\ length terms = M /\
  (forall s, In s (both_signs frequencies) -> sum_of terms s = f s) /\
  forall N Q, polynomial M N -> polynomial (S M) Q ->
    (forall s, In s (both_signs frequencies) -> N s = (f s * Q s)%C) ->
    forall s, not_negative s -> N s = (sum_of terms s * Q s)%C.

Definition damping (omega u : R) := 1 + omega * omega * (u * u).

Fixpoint W (frequencies : list R) (u : R) :=
  match frequencies with [] => 1 | omega :: others => damping omega u * W others u end.

Lemma damping_positive omega u : 0 < damping omega u.
Proof. unfold damping. nra. Qed.

Lemma W_positive frequencies u : 0 < W frequencies u.
Proof. induction frequencies; cbn; [lra | apply Rmult_lt_0_compat; auto using damping_positive]. Qed.

Lemma times_damping omega n p : below n p -> below (S (S n)) (fun u => damping omega u * p u).
Proof.
  intros P. apply (below_combination 1 (omega * omega) _ p (fun u => u * (u * p u)));
    [apply (below_more n); auto | | intros; unfold damping; ring].
  apply (below_times_line 1 0 _ (fun u => u * p u)); [apply (below_times_line 1 0 _ p)|]; auto; intros; ring.
Qed.

Lemma W_below frequencies : below (S (2 * length frequencies)) (W frequencies).
Proof.
  induction frequencies as [|omega others IH]; [apply (below_power 0)|].
  apply (below_more _ _ _ (times_damping omega _ _ IH)). cbn [length]. lia.
Qed.

Lemma W_divided frequencies omega a b : In omega frequencies ->
  below (2 * length frequencies) (fun u => (a * u + b) / damping omega u * W frequencies u).
Proof.
  induction frequencies as [|first others IH]; [easy|].
  replace (2 * _)%nat with (S (S (2 * length others))) by (cbn; lia). intros [-> | I%IH].
  - apply (below_times_line a b _ _ _ (W_below others)). intros u. pose proof (damping_positive omega u). cbn [W].
    field. lra.
  - apply (below_same _ _ _ (times_damping first _ _ I)). intros u. cbn [W]. ring.
Qed.

(** The mean of 1/(1 - iωu), by its real and its imaginary part. *)
Definition mean_on_axis (L : (R -> R) -> R) (omega : R) : C :=
  (L (fun u => (0 * u + 1) / damping omega u), L (fun u => (omega * u + 0) / damping omega u)).

(** From times to rates, and back: w/(1 + su) is (w/u)/(s + 1/u). *)
Definition inverted := map (fun k => {| weight := weight k / rate k; rate := / rate k |}).

Lemma inverted_relaxations terms : relaxations terms -> relaxations (inverted terms).
Proof.
  intros [Signs Distinct]. split.
  - apply Forall_map. revert Signs. apply Forall_impl. intros k []. cbn. auto using Rdiv_lt_0_compat, Rinv_0_lt_compat.
  - apply (NoDup_map_inv Rinv). unfold inverted. rewrite !map_map, (map_ext _ rate); [easy|]. intros; apply Rinv_inv.
Qed.

Lemma inverted_twice terms : relaxations terms -> inverted (inverted terms) = terms.
Proof.
  intros [Signs _]. induction Signs as [|[w t] others [_ T] _ IH]; [easy|]. cbn in *.
  f_equal; [f_equal; field; lra | easy].
Qed.

Lemma sum_as_a_mean nodes omega : relaxations nodes ->
  sum_of (inverted nodes) (on_axis omega) = mean_on_axis (rule nodes) omega.
Proof.
  intros [Signs _]. induction Signs as [|k others [_ T] _ IH]; [easy|]. cbn [inverted map sum_of]. fold inverted.
  rewrite IH.
  pose proof (damping_positive omega (rate k)). unfold mean_on_axis, rule, damping in *. parts; field; lra.
Qed.

Lemma rule_reweighted factor nodes p : rule (reweighted factor nodes) p = rule nodes (fun u => p u * factor u).
Proof. unfold rule, reweighted. induction nodes; cbn; [easy|]. rewrite IHnodes. ring. Qed.

Theorem of_a_functional L f frequencies : all (Rlt 0) frequencies -> NoDup frequencies ->
  linear L -> positive (length frequencies) L -> (forall omega, f (on_axis omega) = mean_on_axis L omega) ->
  exists terms, the_interpolant f frequencies terms.
Proof.
  intros Signs Distinct Linear Positive Mean. assert (Wu := W_positive frequencies).
  assert (Over : forall g, continuity g -> continuity (fun u => g u / W frequencies u)).
  { intros g G. apply continuity_div; [easy | eapply below_continuous, W_below | intros u; specialize (Wu u); lra]. }
  destruct (gauss_rule (length frequencies) (fun g => L (fun u => g u / W frequencies u)))
    as (nodes & Nodes & Count & Exact).
  { intros k m g h r G H E. apply Linear; auto. intros u. rewrite E. unfold Rdiv. ring. }
  { intros n p w N P Cw Sign. rewrite (same_value L _ (fun u => p u * p u * (w u / W frequencies u))) by (intros;
      unfold Rdiv; ring).
    apply (Positive n p (fun u => w u / W frequencies u)); auto using Rdiv_lt_0_compat. }
  pose (times := reweighted (W frequencies) nodes).
  assert (Times : relaxations times).
  { destruct Nodes as [Weights Rates]. split; [|unfold times, reweighted; now rewrite map_map].
    apply Forall_map. revert Weights. apply Forall_impl. intros k []. cbn. auto using Rmult_lt_0_compat. }
  assert (Length : length (inverted times) = length frequencies) by (unfold inverted, times, reweighted;
    now rewrite !map_length).
  assert (Takes : forall s, In s (both_signs frequencies) -> sum_of (inverted times) s = f s).
  { intros s (omega & -> & I)%in_both_signs. rewrite Mean, sum_as_a_mean by easy.
    assert (Part : forall a b, rule times (fun u => (a * u + b) / damping omega u)
      = L (fun u => (a * u + b) / damping omega u)).
    { intros a b. unfold times. rewrite rule_reweighted, <- Exact.
      - apply same_value. intros u. specialize (Wu u). pose proof (damping_positive omega u). field. lra.
      - destruct I as [I | I]; apply (below_same _ _ _ (W_divided _ _ a b I)); [easy|].
        intros u. unfold damping. now rewrite Rmult_opp_opp. }
    unfold mean_on_axis. now rewrite !Part. }
  apply inverted_relaxations in Times. exists (inverted times). do 3 (split; [easy|]).
  intros N Q Top Bottom Agree. apply (unique_quotient _ frequencies); auto. intros s S. rewrite Takes; auto.
Qed.

Lemma rule_linear nodes : linear (rule nodes).
Proof. intros k m f g h _ _ E. unfold rule. induction nodes as [|j others IH]; cbn; [|rewrite IH, E]; ring. Qed.

Lemma rule_positive M nodes : relaxations nodes -> (M <= length nodes)%nat -> positive M (rule nodes).
Proof.
  intros [Weights Rates] Enough n p w N P _ Sign.
  destruct (monic_somewhere n p _ P Rates) as (t & T & Nonzero); [rewrite map_length; lia|].
  enough (Sum : 0 <= rule nodes (fun t => p t * p t * w t) /\
                (In t (map rate nodes) -> 0 < rule nodes (fun t => p t * p t * w t))) by now apply Sum.
  clear T Rates Enough. unfold rule.
  induction Weights as [|k others [Weight Rate%Sign] _ [Rest Found]]; cbn; [split; [lra | easy]|].
  assert (0 < weight k * w (rate k)) by nra. pose proof (pow2_gt_0 _ Nonzero).
  split; [|intros [<- | I%Found]]; nra.
Qed.

(** The claim interpolant.atoms: for any sum of at least M atoms, at distinct positive rates. *)
Theorem of_atoms (atoms : list term) (frequencies : list R) :
  relaxations atoms -> all (Rlt 0) frequencies -> NoDup frequencies -> (length frequencies <= length atoms)%nat ->
  exists terms, the_interpolant (sum_of atoms) frequencies terms.
Proof.
  intros Atoms Signs Distinct Enough. assert (Times := inverted_relaxations _ Atoms).
  apply (of_a_functional (rule (inverted atoms))); auto.
  - apply rule_linear.
  - apply rule_positive; [easy | unfold inverted; now rewrite map_length].
  - intros omega. now rewrite <- sum_as_a_mean, inverted_twice.
Qed.
