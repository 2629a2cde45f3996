(** * On the positive axis, the error of an approximant has the sign of (-1)ⁿ·Ω

    Let V be a square that vanishes at the approximant's nodes, times a power of u. A combination of V and W is
    1 - u + xu times a polynomial of a degree below n, whose integral is the same for both functions. *)
From Stieltjes Require Import Plane Hypotheses Measure Support Relaxations Polynomials Gauss Radau.
From Stieltjes Require Import Uniqueness Contact Nodes Division Conditions Times Multipoint.

Lemma vanishing_square x terms : 0 < x -> all (fun k => 0 <= rate k) terms -> forall e,
  exists q size, monic (length terms) q /\ all (fun k => q (/ (1 + rate k)) = 0) terms /\ 0 < size /\
    exists V, leaves x (2 * length terms + e) V size /\ forall u : R, V u = RtoC (q u * q u * u ^ e).
Proof.
  intros X Rates e. induction Rates as [|k others T _ (q & size & Q & Roots & Size & V & Leaves & E)].
  - exists (fun _ => 1), 1. repeat split; [intros t; cbn; ring | constructor | lra |]. exists (fun u => u ^ e)%C.
    split; [|intros; rewrite real_power; f_equal; ring]. exists (fun _ => 0).
    split; [now apply polynomial_zero | intros; cbn [length Nat.mul Nat.add]; ring].
  - pose (y := / (1 + rate k)). assert (Y : 0 < y <= 1) by now apply place_of_a_rate.
    exists (fun u => (u - y) * q u), ((1 - y + x * y) ^ 2 * size). split; [now apply monic_times_line|]. split.
    { constructor; [fold y; ring | revert Roots; apply Forall_impl; intros j ->; ring]. }
    split; [apply Rmult_lt_0_compat; [apply pow_lt; nra | easy]|]. exists (fun u => (u - y) * ((u - y) * V u))%C.
    split; [|intros; rewrite E; push; ring]. replace (2 * _ + e)%nat with (S (S (2 * length others + e))) by (cbn; lia).
    apply (leaves_times (1 - y) (- y) _ _ (leaves_times (1 - y) (- y) (fun u => (u - y) * V u)%C _ Leaves
      ltac:(intros; cbn beta; ring) eq_refl)); [intros; ring | parts; ring].
Qed.

Lemma sum_as_a_rule nodes c terms wanted : admissible nodes -> in_class_S terms ->
  sum_meets c terms nodes wanted -> exists inner, in_class_S inner /\ terms = reweighted (to_residue nodes) inner.
Proof.
  intros Nodes Signs Meets. assert (Apart : In (RtoC 0) nodes -> no_pole terms 0).
  { intros Zero. apply (Meets 0 O), count_occ_In, Zero. }
  clear Meets. induction Signs as [|[w t] others [W T] _ IH]; [exists []; repeat constructor|]. cbn in W, T.
  destruct IH as (inner & Inner & ->); [intros Zero%Apart; now inversion Zero|].
  assert (Positive : 0 < to_residue nodes t).
  { apply to_residue_positive; [easy .. |]. intros Zero%Apart%Forall_inv. destruct T as [|<-]; [easy|].
    destruct Zero. cbn [rate]. ring. }
  exists ({| weight := w / to_residue nodes t; rate := t |} :: inner).
  split; [constructor; [split; [now apply Rdiv_le_0_compat|]|]; easy | cbn; do 2 f_equal; field; lra].
Qed.

Lemma value_of_a_rule nodes (c : R) inner (x : R) : admissible nodes -> 0 < x -> all (fun k => 0 <= rate k) inner ->
  (c + sum_of (reweighted (to_residue nodes) inner) x)%C
  = discrete c inner (fun u => / (1 - u + x * u) * node_weight nodes u).
Proof.
  intros Nodes X Rates. unfold discrete. rewrite RtoC_plus. f_equal.
  - unfold node_weight. rewrite product_at_zero. f_equal. cbn. field.
  - unfold rule. induction Rates as [|k others T _ IH]; [easy|]. cbn [reweighted map sum_of total weight rate].
    fold (reweighted (to_residue nodes)). rewrite IH, <- RtoC_plus, <- RtoC_div, <- RtoC_plus by lra. do 2 f_equal.
    unfold to_residue. field. lra.
Qed.

Lemma on_the_positive_axis L x : measure_on 0 1 L -> 0 < x -> stieltjes L x = L (fun u => / (1 - u + x * u)).
Proof.
  intros Measure X. rewrite <- (integral_real Measure). assert (N := fun u => factor_nonzero x u X).
  apply (integral_same Measure); [continuous|]. intros u U%N. rewrite RtoC_inv by easy. now push.
Qed.

Theorem error_sign L nodes wanted c terms x : let n := length nodes in
  measure_on 0 1 L -> admissible nodes -> has_coefficients L nodes wanted ->
  0 <= c -> (Nat.odd n = false -> c = 0) -> in_class_S terms -> (length terms <= Nat.div2 n)%nat ->
  sum_meets c terms nodes wanted -> 0 < x ->
  exists K, 0 <= K /\ (at_least (S (Nat.div2 n)) (rate_in_support L) -> 0 < K) /\
    (stieltjes L x - (c + sum_of terms x) = RtoC ((-1) ^ n * K) * Omega nodes x)%C.
Proof.
  intros n Measure Nodes Meets Constant Even Signs Few Sum X.
  destruct (quotient_exists Measure Nodes _ Meets) as [K Over]. pose proof Over as (Quotient & _ & Back).
  destruct (sum_as_a_rule _ _ _ _ Nodes Signs Sum) as (inner & Inner & ->).
  assert (Rule := discrete_measure c inner Constant Inner). unfold reweighted in Few. rewrite map_length in Few.
  assert (Rates : all (fun k => 0 <= rate k) inner) by (revert Inner; now apply Forall_impl).
  assert (Same : forall p, below n p -> K p = discrete c inner p).
  { apply on_cofactors; [easy .. |]. intros z j J. destruct (Sum z j J) as [Apart E].
    apply (proj1 (Forall_map _ _ _)) in Apart.
    rewrite coefficients_of_a_rule, E by easy.
    now apply (same_coefficients _ _ _ _ (coefficients_of_quotient Nodes Over) Meets). }
  assert (Parity := Nat.div2_odd n). pose (e := (n - 2 * length inner)%nat).
  destruct (vanishing_square x inner X Rates e) as (q & size & Q & Roots & Size & V & (r & Lower & EV) & Real).
  replace (2 * length inner + e)%nat with n in * by lia. destruct (product_leaves nodes x) as (s & Lower' & EW).
  fold n in EW, Lower'. set (w := (RtoC ((-1) ^ n) * Omega nodes x)%C) in *.
  assert (N := fun u => factor_nonzero x u X). pose (rest u := q u * q u * (u ^ e / (1 - u + x * u))).
  assert (Rest : continuous_over 0 1 rest) by (unfold rest; continuous).
  assert (Parts : forall J, measure_on 0 1 J -> integral J (fun u => - (w / size) * r u + s u)%C
    = (J (fun u => / (1 - u + x * u) * node_weight nodes u)%R - w / size * J rest)%C).
  { intros J Any. rewrite (integral_linear Any 1 (- (w / size))%C
    (fun u => RtoC (/ (1 - u + x * u) * node_weight nodes u))
      (fun u => rest u)), !(integral_real Any); [ring | continuous .. |]. intros u U%N.
    replace (rest u) with (q u * q u * u ^ e * / (1 - u + x * u)) by (unfold rest; now field).
    rewrite RtoC_mult, RtoC_mult, <- Real, <- product_real, EV, EW, RtoC_inv by easy. push. field. split; nonzero. }
  assert (Equal := on_polynomials n _ _ Same _
    (polynomial_combination (- (w / size))%C n r s _ Lower Lower' (fun _ => eq_refl))).
  cbn beta in Equal. rewrite !Parts, <- value_of_a_rule, <- Back, <- on_the_positive_axis in
    Equal by (continuous; easy).
  replace (discrete c inner rest) with 0 in Equal.
  2: { unfold discrete, rest. rewrite (same_value (rule inner) _ (fun t => q (/ (1 + t)) * (q (/ (1 + t)) *
         ((/ (1 + t)) ^ e / (1 - / (1 + t) + x * / (1 + t)))))), (rule_on_roots inner (fun t => q (/ (1 + t))));
         [| easy | intros; ring].
       destruct (Nat.odd n); [rewrite pow_i by (cbn [Nat.b2n] in Parity; lia) | rewrite Even by easy]; field. }
  assert (Weight : forall u, 0 <= u <= 1 -> 0 <= u ^ e / (1 - u + x * u)).
  { intros u U. apply Rdiv_le_0_compat; [now apply pow_le | now apply factor_positive]. }
  exists (K rest / size). split; [|split].
  - apply Rdiv_le_0_compat; [apply Quotient; [easy | intros u U%Weight; unfold rest; nra] | easy].
  - intros More. apply Rdiv_lt_0_compat; [|easy].
    destruct (off_the_roots K _ q Q) as (u & [U Support] & P & Qu%pow2_gt_0).
    { apply (at_least_fewer _ (S (Nat.div2 n))); [lia|]. revert More. apply at_least_weaker, (same_support Nodes Over).
      }
    apply Support; [easy | intros t T%Weight; unfold rest; nra |].
    apply Rmult_lt_0_compat; [lra | apply Rdiv_lt_0_compat; auto using pow_lt, factor_positive].
  - replace (stieltjes L x) with (stieltjes L x - w / size * K rest + w / size * K rest)%C by ring.
    rewrite Equal. unfold w. push. field. nonzero.
Qed.

Theorem sign : claim_multipoint_sign.
Proof.
  intros L nodes wanted M c terms sign x Measure Nodes Meets Signs Few Sum Cases X.
  generalize (error_sign L nodes wanted c terms x Measure Nodes Meets). cbn zeta.
  destruct Cases as [(-> & -> & ->) | (-> & Constant & ->)].
  - destruct (even_count M) as [-> _]. rewrite pow_1_even. auto using Rle_refl.
  - destruct (odd_count M) as [-> ->]. rewrite Nat.add_1_r, pow_1_odd. intros Sign. now apply Sign.
Qed.

Lemma only_zeros n : admissible (repeat (RtoC 0) n) /\ forall x : R, Omega (repeat (RtoC 0) n) x = RtoC (x ^ n).
Proof.
  induction n as [|n [Nodes IH]]; [repeat constructor|]. split; [apply real_node; easy || lra|].
  intros x. cbn [repeat Omega pow]. rewrite IH. push. ring.
Qed.

Theorem bracket : claim_multipoint_moments.
Proof.
  intros L moments M terms x Measure Signs Few X share.
  assert (Sign : forall n c s, share n c -> (n = 2 * M)%nat /\ c = 0 /\ s = 1 \/ (n = 2 * M + 1)%nat /\ 0 <= c /\
    s = -1 ->
    exists size, 0 <= size /\ Re (stieltjes L x) - (c + Re (sum_of terms x)) = s * size).
  { intros n c s [Meets Sum] Cases. destruct (only_zeros n) as [Nodes Power].
    destruct (sign L _ moments M c terms s x Measure Nodes) as (K & Size & _ & E); rewrite ?repeat_length; try easy.
    exists (K * x ^ n). split; [pose proof (pow_lt x n X); nra|]. rewrite Power, <- RtoC_mult, Rmult_assoc in E.
    exact (f_equal fst E). }
  split; [intros (size & ?)%(Sign _ _ 1) | intros c Constant (size & ?)%(Sign _ _ (-1))]; auto; lra.
Qed.

Lemma some_terms : in_class_S some_atoms.
Proof. repeat apply Forall_cons; cbn; easy || lra. Qed.

Example sign_example : hypotheses_of claim_multipoint_sign.
Proof.
  exists some_measure, (some_nodes 1), (coefficient some_atoms), 2%nat, 0, some_atoms, 1, 1.
  pose proof some_function. pose proof some_terms. pose proof (some_nodes_admissible 1) as Nodes.
  pose proof (some_conditions _ Nodes). intuition auto using Rlt_0_1.
Qed.

Example bracket_example : hypotheses_of claim_multipoint_moments.
Proof.
  exists some_measure, (coefficient some_atoms), 2%nat, some_atoms, 1.
  assert (Share := fun n => some_conditions _ (proj1 (only_zeros n))).
  split; [apply some_function|]. eauto 10 using some_terms, Rlt_0_1, Rle_refl.
Qed.
