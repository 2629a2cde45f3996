(** * The conditions at n nodes fix just the integrals of the polynomials of a degree below n, under the measure over W

    Each Taylor coefficient is the integral of a cofactor, and the cofactors span those polynomials. *)
From Stieltjes Require Import Plane Hypotheses Measure Support Relaxations Polynomials Gauss Radau.
From Stieltjes Require Import Uniqueness Contact Nodes Division.

(** ** Limits *)

Lemma limit_by_parts (f : R -> C) (l : C) : filterlim f (at_right 0) (locally l) <->
  filterlim (fun x => Re (f x)) (at_right 0) (locally (Re l)) /\
    filterlim (fun x => Im (f x)) (at_right 0) (locally (Im l)).
Proof.
  rewrite !filterlim_locally. split; [|intros [X Y] eps; exact (filter_and _ _ (X eps) (Y eps))].
  intros H. split; intros eps; generalize (H eps); apply filter_imp; now intros x [].
Qed.

Lemma limit_right_of_zero (f g : R -> R) l : (forall x, 0 < x -> f x = g x) ->
  filterlim f (at_right 0) (locally l) -> filterlim g (at_right 0) (locally l).
Proof. intros E. apply filterlim_ext_loc, (near_zero _ 1); [lra | intros; now apply E]. Qed.

Lemma same_coefficients L nodes first second : has_coefficients L nodes first -> has_coefficients L nodes second ->
  forall z j, (j < multiplicity nodes z)%nat -> first z j = second z j.
Proof.
  intros First Second z j J. destruct (First z j J) as [A B], (Second z j J) as [A' B'].
  destruct (Ceq_dec z 0) as [Z | Z]; [|now rewrite <- A, <- A'].
  exact (filterlim_locally_unique (V := C_NormedModule) _ _ _ (B Z) (B' Z)).
Qed.

(** ** The measure over W *)

Lemma power_of_a_quotient (x y : C) j : y <> 0 -> ((x / y) ^ j / y = x ^ j / y ^ S j)%C.
Proof.
  intros Y. induction j as [|j IH]; cbn [Cpow] in *; [now field|]. pose proof (power_nonzero y j Y).
  transitivity (x / y * ((x / y) ^ j / y))%C; [|rewrite IH]; now field.
Qed.

Lemma real_power (x : R) j : (RtoC x ^ j)%C = RtoC (x ^ j).
Proof. induction j as [|j IH]; cbn [Cpow pow]; [|rewrite IH, RtoC_mult]; easy. Qed.

Lemma cofactor_as_a_quotient nodes z j u : (j < multiplicity nodes z)%nat -> (1 - u + z * u)%C <> 0 ->
  (cofactor nodes z j u = (u / (1 - u + z * u)) ^ j / (1 - u + z * u) * node_product nodes u)%C.
Proof.
  intros J Nonzero. rewrite power_of_a_quotient by easy. apply (power_nonzero _ (S j)) in Nonzero.
  transitivity (u ^ j * node_product nodes u / (1 - u + z * u) ^ S j)%C; [rewrite <- (cofactor_is nodes z) by easy|];
    now field.
Qed.

Lemma real_coefficient L x j : measure_on 0 1 L -> 0 < x ->
  coefficient_of L x j = L (fun u => u ^ j / (1 - u + x * u) ^ S j).
Proof.
  intros Measure X. rewrite <- (integral_real Measure). assert (N := fun u => factor_nonzero x u X).
  apply (integral_same Measure); [continuous; auto using pow_nonzero|]. intros u U%N.
  rewrite RtoC_div, <- !real_power by now apply pow_nonzero. push. apply power_of_a_quotient. nonzero.
Qed.

Section Quotient.
Context {L : (R -> R) -> R} {nodes : list C} (Measure : measure_on 0 1 L) (Nodes : admissible nodes).

Lemma quotient_exists wanted : has_coefficients L nodes wanted -> exists K, over_nodes L nodes K.
Proof.
  intros Meets. unfold over_nodes. destruct (weight_factored nodes Nodes) as (w & W & Sign & ->).
  assert (exists K, measure_on 0 1 K /\ (In (RtoC 0) nodes -> ~ has_atom 0 1 K 1) /\
    forall g, continuous_over 0 1 g -> L g = K (fun u => g u * (1 - u) ^ multiplicity nodes 0))
      as (K & Quotient & None & E).
  { specialize (Meets 0). destruct (multiplicity nodes 0) as [|j] eqn:Count.
    - exists L. split; [easy|]. split; [|intros; apply same_value; intros; cbn; ring].
      intros Zero%(count_occ_In Ceq_dec). unfold multiplicity in Count. lia.
    - destruct (divided_by_a_power Measure j (Re (wanted 0 j))) as (K & ? & ? & ?); [|now exists K].
      generalize (proj1 (proj1 (limit_by_parts _ _) (proj2 (Meets j (le_n _)) eq_refl))). apply limit_right_of_zero.
      intros x X. now rewrite real_coefficient. }
  assert (Nonzero : forall u, 0 <= u <= 1 -> w u <> 0) by (intros u U%Sign; lra).
  assert (Over : measure_on 0 1 (fun f => K (fun u => f u * / w u))).
  { apply (with_density Quotient); [continuous | intros; now apply Rlt_le, Rinv_0_lt_compat, Sign]. }
  assert (Back : forall f h, continuous_over 0 1 f -> (forall u, h u = f u * w u) -> K f = K (fun u => h u * / w u)).
  { intros f h F H. symmetry. apply (mean_same Quotient); [easy | intros; rewrite H; field; auto]. }
  eexists. split; [exact Over | split].
  - intros Zero Atom. apply (None Zero). revert Atom. intros Atom.
    apply (atom_with_density (L := fun f => K (fun u => f u * / w u)) (w := w)); auto using Rlt_le; apply Sign; lra.
  - intros f F. rewrite E by easy. apply Back; [continuous | intros; ring].
Qed.

Context {K : (R -> R) -> R} (Over : over_nodes L nodes K).

Lemma integral_over_nodes g h : Ccontinuous_over 0 1 g ->
  (forall u, 0 <= u <= 1 -> h u = g u * node_product nodes u)%C -> integral L g = integral K h.
Proof.
  intros [X Y] E. destruct Over as (Quotient & _ & Back). unfold integral. rewrite !Back by easy. symmetry.
  f_equal; apply (mean_same Quotient); try (apply over_mult; auto using weight_continuous); intros u U;
    rewrite E, product_real by easy; unfold Re, Im; cbn; ring.
Qed.

Lemma coefficients_of_quotient : has_coefficients L nodes (fun z j => integral K (fun u => cofactor nodes z j u)).
Proof.
  intros z j J. assert (Node := is_a_node _ _ _ J). split.
  { intros Z%(zero_or_off_the_ray z (node_not_negative _ _ Nodes Node)). assert (N := fun u => divisor_nonzero z u Z).
    apply integral_over_nodes; [continuous | auto using cofactor_as_a_quotient]. }
  intros ->. destruct (cofactor_over nodes 0 j) as [X Y]. pose proof Over as (Quotient & None & _).
  assert (Near : forall x, 0 < x ->
    coefficient_of L x j = integral K (fun u => cofactor nodes 0 j u * RtoC (fading x u ^ S j))%C).
  { intros x Positive. assert (N := fun u => divisor_nonzero x u (or_intror Positive)).
    apply integral_over_nodes; [continuous|]. intros u U. rewrite power_of_a_quotient by auto.
    unfold fading, Rdiv. rewrite Rpow_mult_distr, pow_inv, RtoC_mult, RtoC_inv, <- !real_power
      by now apply pow_nonzero, factor_nonzero.
    assert (E := cofactor_is nodes 0 j u J). rewrite Cmult_0_l, Cplus_0_r in E. push.
    rewrite Cmult_assoc, E. unfold Cdiv. ring. }
  apply limit_by_parts. split; [generalize (fades K (S j) _ Quotient (None Node) X)
                               | generalize (fades K (S j) _ Quotient (None Node) Y)];
    apply limit_right_of_zero; intros x ->%Near; apply (same_value K); intros; unfold Re, Im; cbn; ring.
Qed.

Lemma same_support t : rate_in_support K t <-> rate_in_support L t.
Proof.
  destruct Over as (Quotient & None & Back). assert (W := weight_continuous _ Nodes).
  assert (Sign := weight_nonnegative _ Nodes). split; intros [T Support]; (split; [easy|]);
    [|now apply (support_without_density Quotient Back W)].
  apply (support_with_density Quotient Back W Sign); [easy|]. apply place_of_a_rate in T.
  destruct (in_dec Ceq_dec 0 nodes), (Req_dec (/ (1 + t)) 1) as [-> |];
    [right; split; [auto | intros] | left ..]; apply weight_positive; easy || lra.
Qed.

Lemma same_atom u : 0 <= u <= 1 -> has_atom 0 1 K u -> has_atom 0 1 L u.
Proof.
  intros U Atom. destruct Over as (Quotient & None & Back).
  apply (atom_with_density Back); auto using weight_continuous, weight_nonnegative.
  apply weight_positive; [easy .. | intros Zero ->; now apply None].
Qed.
End Quotient.

(** ** Two measures *)

Lemma on_polynomials n K K' : (forall p, below n p -> K p = K' p) ->
  forall p, polynomial n p -> integral K (fun u => p u) = integral K' (fun u => p u).
Proof. intros Same p [X Y]%real_parts. unfold integral. f_equal; now apply Same. Qed.

Lemma on_cofactors nodes K K' : measure_on 0 1 K -> measure_on 0 1 K' ->
  (forall z j, (j < multiplicity nodes z)%nat ->
     integral K (fun u => cofactor nodes z j u) = integral K' (fun u => cofactor nodes z j u)) ->
  forall p, below (length nodes) p -> K p = K' p.
Proof.
  intros First Second Same p (q & Q & E)%as_complex.
  apply (cofactors_span nodes (fun g => integral K (fun u => g u) - integral K' (fun u => g u))%C) in Q.
  - rewrite (functional_extensionality _ _ E) in Q. now apply difference_zero, (f_equal fst) in Q.
  - intros k f g h F G H. rewrite (integral_linear First k 1 (fun u => f u) (fun u => g u) (fun u => h u)),
      (integral_linear Second k 1 (fun u => f u) (fun u => g u) (fun u => h u)); continuous; intros; rewrite ?H; ring.
  - intros z j ->%Same. ring.
Qed.

(** ** A sum of relaxations *)

(** A weight w of the rule gives the residue w·(1 + t)·W. *)
Definition to_residue (nodes : list C) (t : R) := (1 + t) * node_weight nodes (/ (1 + t)).

Lemma integral_of_discrete c terms g : integral (discrete c terms) g
  = (c * g 0 + fold_right (fun k rest => weight k * g (/ (1 + rate k))%R + rest) 0 terms)%C.
Proof.
  assert (Parts : forall l, fold_right (fun k rest => weight k * g (/ (1 + rate k))%R + rest)%C 0 l
                            = integral (rule l) (fun t => g (/ (1 + t)))).
  { induction l as [|k l IH]; [easy|]. cbn [fold_right]. rewrite IH. unfold integral, rule, Re, Im. parts; ring. }
  rewrite Parts. unfold integral, discrete, Re, Im. apply injective_projections; cbn -[rule]; ring.
Qed.

Lemma coefficients_of_a_rule nodes c terms z j : admissible nodes -> (j < multiplicity nodes z)%nat ->
  all (fun k => 0 <= rate k) terms -> no_pole terms z ->
  integral (discrete c terms) (fun u => cofactor nodes z j u)
  = (RtoC (c * 0 ^ j) + coefficient (reweighted (to_residue nodes) terms) z j)%C.
Proof.
  intros Nodes J Rates Apart. rewrite integral_of_discrete. f_equal.
  - rewrite cofactor_as_a_quotient, product_at_zero, RtoC_mult, <- real_power by (easy || nonzero).
    replace (1 - 0 + z * 0)%C with (RtoC 1) by ring. replace (0 / 1)%C with (RtoC 0) by (field; nonzero). field.
    nonzero.
  - induction Rates as [|k others T _ IH]; [easy|]. apply Forall_cons_iff in Apart as [Z Apart].
    cbn [fold_right reweighted map coefficient weight rate Cpow]. rewrite IH by easy. f_equal.
    unfold to_residue. rewrite !RtoC_mult, RtoC_plus, <- product_real by easy. assert ((1 + rate k)%C <> 0) by nonzero.
    set (u := RtoC (/ (1 + rate k))). assert (U : u = (/ (1 + rate k))%C) by (unfold u; now push).
    assert (E : (1 - u + z * u = (z + rate k) / (1 + rate k))%C) by (rewrite U; now field).
    rewrite cofactor_as_a_quotient, E; [| easy | rewrite E; intros Zero; apply Z].
    + replace (u / _)%C with (/ (z + rate k))%C by (rewrite U; now field). now field.
    + rewrite <- (Cmult_0_l (1 + rate k)), <- Zero. now field.
Qed.

Lemma no_pole_at_a_node nodes terms z : admissible nodes -> In z nodes -> all (fun k => 0 <= rate k) terms ->
  (In (RtoC 0) nodes -> all (fun k => 0 < rate k) terms) -> no_pole terms z.
Proof.
  intros Nodes Z Rates Positive. destruct (Ceq_dec z 0) as [-> | Off].
  - generalize (Positive Z). apply Forall_impl. intros; nonzero.
  - apply zero_or_off_the_ray in Off; [|now apply (node_not_negative nodes)]. revert Rates. apply Forall_impl.
    destruct z, Off as [H | H]; cbn in H; intros; nonzero.
Qed.

Lemma to_residue_positive nodes t : admissible nodes -> 0 <= t -> (In (RtoC 0) nodes -> 0 < t) ->
  0 < to_residue nodes t.
Proof.
  intros Nodes T Apart. pose proof (place_of_a_rate t T). apply Rmult_lt_0_compat; [lra|].
  apply weight_positive; [easy | lra |]. intros Positive%Apart E. apply (f_equal Rinv) in E.
  rewrite Rinv_inv, Rinv_1 in E. lra.
Qed.
