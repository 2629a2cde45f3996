(** * Any nodes: a sum of M relaxations meets the conditions, and errs with the sign of Ω

    Let f(s) be the mean of 1/(1 + su) under a measure of times u > 0, and W(u) = Π(1 + zₖu) over all n nodes. Then
    W·uʲ/(1 + zu)ʲ⁺¹ has a degree below n, if z is taken more than j times. So a rule for the measure over W gives each
    such Taylor coefficient exactly: Gauss's for n = 2M, and Radau's, whose node at u = 0 is a constant, for 2M + 1. *)
From Stieltjes Require Import Plane Relaxations Gauss Uniqueness Interpolant Radau Contact.

(** Each node as often as it is taken: real ones that are not negative, and others with their conjugates. *)
Inductive admissible : list C -> Prop :=
  | no_node : admissible []
  | real_node (x : R) nodes : 0 <= x -> admissible nodes -> admissible (RtoC x :: nodes)
  | conjugates z nodes : Im z <> 0 -> admissible nodes -> admissible (z :: Cconj z :: nodes).

Fixpoint Omega (nodes : list C) (s : C) : C :=
  match nodes with [] => 1 | z :: others => (s - z) * Omega others s end%C.

(** The function g = c + Σ terms has M relaxations, and a constant just for an odd count. It takes the values of f, and
    the coefficients that are wanted. Any N/Q of its type that does so, even in the weak sense, is g. And for x > 0,
    f(x) - g(x) is a positive multiple of (-1)ⁿ·Ω(x). *)
Definition the_approximant (f : C -> C) (wanted : C -> nat -> C) (nodes : list C) (c : R) (terms : list term) :=
  let n := length nodes in
  relaxations terms /\ length terms = Nat.div2 n /\ (if Nat.odd n then 0 < c else c = 0) /\
  (forall z, In z nodes -> (c + sum_of terms z)%C = f z) /\
  (forall z j, (j < multiplicity nodes z)%nat -> (RtoC (c * 0 ^ j) + coefficient terms z j)%C = wanted z j) /\
  (forall N Q, polynomial (n - Nat.div2 n) N -> polynomial (S (Nat.div2 n)) Q -> interpolates wanted nodes N Q ->
    forall s, not_negative s -> N s = ((c + sum_of terms s) * Q s)%C) /\
  forall x, 0 < x -> exists K, 0 < K /\ (f x - (c + sum_of terms x) = RtoC ((-1) ^ n * K) * Omega nodes x)%C.

(** That coefficient, of 1/(1 + su). *)
Definition of_a_time (z : C) (j : nat) (u : R) : C := (power (u / (1 + z * u)) j / (1 + z * u))%C.

Definition complex_mean (L : (R -> R) -> R) (g : R -> C) : C := (L (fun u => fst (g u)), L (fun u => snd (g u))).

(** ** The polynomial W *)

Fixpoint product (nodes : list C) (u : R) : C :=
  match nodes with [] => 1 | z :: others => (1 + z * u) * product others u end%C.

Definition complex_below n (p : R -> C) := below n (fun u => fst (p u)) /\ below n (fun u => snd (p u)).

Lemma complex_times_line (a b : C) n p r : complex_below n p -> (forall u : R, r u = (a * u + b) * p u)%C ->
  complex_below (S n) r.
Proof.
  intros [X Y] E. pose (times c d (part : C -> R) u := (c * u + d) * part (p u)).
  split; [apply (below_combination 1 (-1) _ (times (fst a) (fst b) fst) (times (snd a) (snd b) snd))
         | apply (below_combination 1 1 _ (times (snd a) (snd b) fst) (times (fst a) (fst b) snd))];
    first [now apply (below_times_line _ _ _ _ _ X (fun _ => eq_refl))
          | now apply (below_times_line _ _ _ _ _ Y (fun _ => eq_refl))
          | intros u; rewrite E; unfold times; cbn; ring].
Qed.

Lemma product_below nodes : complex_below (S (length nodes)) (product nodes).
Proof.
  induction nodes as [|z others IH]; [split; [apply (below_power 0) | apply below_zero]|].
  apply (complex_times_line z 1 _ _ _ IH). intros; cbn [product]; ring.
Qed.

Lemma product_real nodes u : admissible nodes ->
  exists w : R, product nodes u = w /\ (0 <= u -> 0 < w).
Proof.
  induction 1 as [|x nodes X _ (w & E & P) | [x y] nodes Y _ (w & E & P)]; cbn [product]; rewrite ?E.
  - exists 1. split; [easy | lra].
  - exists ((1 + x * u) * w). split; [now push | intros U; apply Rmult_lt_0_compat; [nra | auto]].
  - exists (((1 + x * u) ^ 2 + (y * u) ^ 2) * w). split; [parts; ring | intros U; apply Rmult_lt_0_compat; auto].
    destruct U as [U | <-]; [|lra]. cbn in Y. pose proof (pow2_ge_0 (1 + x * u)).
    enough (0 < (y * u) ^ 2) by lra. apply pow2_gt_0. nra.
Qed.

Lemma product_at_zero nodes : product nodes 0 = 1.
Proof. induction nodes as [|z others IH]; cbn [product]; [|rewrite IH]; ring. Qed.

Lemma product_is_Omega nodes x : 0 < x -> product nodes (- / x) = (RtoC ((/ x) ^ length nodes) * Omega nodes x)%C.
Proof.
  intros X. induction nodes as [|z others IH]; cbn [product Omega length pow]; [ring|].
  rewrite IH. push. field. nonzero.
Qed.

Lemma node_not_negative nodes z : admissible nodes -> In z nodes -> not_negative z.
Proof.
  induction 1 as [|x nodes X _ IH | w nodes Y _ IH]; [easy | intros [<- | I]; [now right | auto] |].
  intros [<- | [<- | I]]; [now left | left; unfold Im in *; cbn; lra | auto].
Qed.

Lemma factor_nonzero z (u : R) : not_negative z -> 0 <= u -> (1 + z * u)%C <> 0.
Proof. destruct z. intros [Z | Z] [U | <-]; cbn in Z; nonzero. Qed.

Lemma times_product z nodes : not_negative z -> forall j, (j < multiplicity nodes z)%nat ->
  exists p, complex_below (length nodes) p /\ forall u, 0 <= u -> p u = (of_a_time z j u * product nodes u)%C.
Proof.
  intros Z. unfold multiplicity, of_a_time. induction nodes as [|w others IH]; cbn [count_occ]; [lia|].
  destruct (Ceq_dec w z) as [-> | _]; [intros [|j] J | intros j J].
  - exists (product others). split; [apply product_below|]. intros u U. cbn [power product]. field.
    now apply factor_nonzero.
  - destruct (IH j) as (p & P & E); [lia|]. exists (fun u => (1 * RtoC u + 0) * p u)%C.
    split; [now apply (complex_times_line 1 0 _ p)|]. intros u U. rewrite E by easy. cbn [power product]. field.
    now apply factor_nonzero.
  - destruct (IH j J) as (p & P & E). exists (fun u => (w * RtoC u + 1) * p u)%C.
    split; [now apply (complex_times_line w 1 _ p)|]. intros u U. rewrite E by easy. cbn [product]. ring.
Qed.

(** ** From times to rates *)

Lemma coefficient_as_a_mean times z j : relaxations times -> not_negative z ->
  coefficient (inverted times) z j = complex_mean (rule times) (of_a_time z j).
Proof.
  intros [Signs _] Z. induction Signs as [|k others [_ T] _ IH]; [easy|]. cbn [inverted map coefficient weight rate].
  fold inverted. rewrite IH. assert (N := factor_nonzero z (rate k) Z ltac:(lra)).
  replace (RtoC _ * _)%C with (weight k * of_a_time z j (rate k))%C.
  - unfold complex_mean, rule. cbn [total]. generalize (of_a_time z j). intros g. parts; ring.
  - assert (RtoC (rate k) <> 0) by nonzero.
    replace (/ (z + RtoC (/ rate k)))%C with (rate k / (1 + z * rate k))%C
      by (symmetry; apply inverse_is; push; now field).
    unfold of_a_time. cbn [power]. push. now field.
Qed.

Lemma first_coefficient terms z : coefficient terms z 0 = sum_of terms z.
Proof. induction terms as [|k others IH]; [easy|]. cbn [coefficient sum_of power]. rewrite IH. unfold Cdiv. ring. Qed.

Lemma at_time_zero z j : of_a_time z j 0 = RtoC (0 ^ j).
Proof.
  unfold of_a_time. replace (1 + z * 0)%C with (RtoC 1) by ring.
  destruct j; cbn [power pow]; push; field; nonzero.
Qed.

Lemma real_mean L (x : R) : linear L -> local L -> 0 < x ->
  complex_mean L (of_a_time x 0) = L (fun u => / (1 + x * u)).
Proof.
  intros Linear Local X. unfold complex_mean, RtoC at 3. f_equal; [|rewrite <- (of_zero L (fun _ => 0)) by easy];
    apply Local; intros u U; cbn; field; nra.
Qed.

(** ** The theorem *)

Theorem of_any_functional L f wanted nodes : admissible nodes -> linear L -> local L ->
  positive (S (Nat.div2 (length nodes))) L -> (forall z, not_negative z -> f z = complex_mean L (of_a_time z 0)) ->
  (forall z j, not_negative z -> wanted z j = complex_mean L (of_a_time z j)) ->
  exists c terms, the_approximant f wanted nodes c terms.
Proof.
  intros Nodes Linear Local Positive Mean Wanted. pose (W u := fst (product nodes u)).
  assert (Real : forall u, product nodes u = W u /\ (0 <= u -> 0 < W u)).
  { intros u. unfold W. now destruct (product_real nodes u Nodes) as (w & -> & ?). }
  destruct (weighted_rule (length nodes) L W) as (c & times & Times & Count & Constant & Exact & Sign); auto;
    [apply product_below | apply Real |].
  assert (Coefficients : forall z j, (j < multiplicity nodes z)%nat ->
    (RtoC (c * 0 ^ j) + coefficient (inverted times) z j)%C = wanted z j).
  { intros z j J. assert (Z : not_negative z).
    { apply (node_not_negative nodes), (count_occ_In Ceq_dec); [easy | unfold multiplicity in J; lia]. }
    destruct (times_product z nodes Z j J) as (p & [X Y] & E). rewrite Wanted, coefficient_as_a_mean by easy.
    unfold complex_mean. rewrite (Exact _ _ X), (Exact _ _ Y), at_time_zero; [parts; ring | ..];
      intros u U; rewrite E, (proj1 (Real u)) by easy; generalize (of_a_time z j u); intros; cbn; ring. }
  exists c, (inverted times). split; [now apply inverted_relaxations|].
  split; [unfold inverted; now rewrite map_length|]. repeat split; auto.
  - intros z Z. rewrite Mean, <- Wanted, <- Coefficients, first_coefficient;
      [now rewrite Rmult_1_r | now apply count_occ_In | now apply (node_not_negative nodes) ..].
  - intros N Q. apply the_only_quotient; eauto using inverted_relaxations, node_not_negative.
    + unfold inverted. now rewrite map_length.
    + intros Even. now rewrite Even in Constant.
  - intros x X. destruct (Sign x X) as (K & Size & E). assert (Z : not_negative x) by (right; cbn; lra).
    exists (K * (/ x) ^ length nodes). split; [auto using Rmult_lt_0_compat, pow_lt, Rinv_0_lt_compat|].
    rewrite Mean, <- first_coefficient, coefficient_as_a_mean, !real_mean by auto using rule_linear, rule_local.
    rewrite <- RtoC_plus, <- RtoC_minus, E, RtoC_mult, <- (proj1 (Real _)), product_is_Omega by easy. push. ring.
Qed.

(** The claim multipoint.atoms: for any sum of more than M atoms, at distinct positive rates. *)
Theorem of_atoms (atoms : list term) (nodes : list C) :
  relaxations atoms -> admissible nodes -> (Nat.div2 (length nodes) < length atoms)%nat ->
  exists c terms, the_approximant (sum_of atoms) (coefficient atoms) nodes c terms.
Proof.
  intros Atoms Nodes Enough. assert (Times := inverted_relaxations _ Atoms).
  assert (Mean : forall z j, not_negative z -> coefficient atoms z j
                             = complex_mean (rule (inverted atoms)) (of_a_time z j)).
  { intros. now rewrite <- coefficient_as_a_mean, inverted_twice. }
  apply (of_any_functional (rule (inverted atoms))); auto using rule_linear, rule_local.
  - apply rule_positive; [easy | unfold inverted; now rewrite map_length].
  - intros. now rewrite <- Mean, first_coefficient.
Qed.
