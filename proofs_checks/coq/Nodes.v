(** * The polynomial of the nodes, and its partial fractions

    In the variable u = 1/(1 + t), the node z has the factor 1 - u + zu, which is (z + t)u. Their product is W. The
    cofactors W·uʲ/(1 - u + zu)ʲ⁺¹, for each z that is taken more than j times, span the polynomials of lower degree. *)
From Stieltjes Require Import Plane Measure Relaxations Polynomials Uniqueness Contact.
Local Open Scope C_scope.

(** The product with u in place of each factor of z. *)
Fixpoint last_cofactor (nodes : list C) (z u : C) : C :=
  match nodes with [] => 1 | w :: others => (if Ceq_dec w z then u else 1 - u + w * u) * last_cofactor others z u end.

Fixpoint cofactor (nodes : list C) (z : C) (j : nat) (u : C) : C :=
  match nodes with
  | [] => 0
  | w :: others => if lt_dec j (multiplicity others z) then (1 - u + w * u) * cofactor others z j u
                   else last_cofactor others z u
  end.

Lemma is_a_node nodes z j : (j < multiplicity nodes z)%nat -> In z nodes.
Proof. intros J. apply (count_occ_In Ceq_dec). unfold multiplicity in J. lia. Qed.

Lemma node_not_negative nodes z : admissible nodes -> In z nodes -> not_negative z.
Proof.
  induction 1 as [|x nodes X _ IH | w nodes Y _ IH]; [easy | intros [<- | I]; [now right | auto] |].
  intros [<- | [<- | I]]; [now left | left; unfold Im in *; cbn; lra | auto].
Qed.

Lemma zero_or_off_the_ray z : not_negative z -> z <> 0 -> off_ray 0 z.
Proof.
  intros [? | [? | X]] Z; [now left | now right | left]. intros Y. apply Z. now apply injective_projections.
Qed.

Lemma cofactor_is nodes z j u : (j < multiplicity nodes z)%nat ->
  cofactor nodes z j u * (1 - u + z * u) ^ S j = u ^ j * node_product nodes u.
Proof.
  assert (Last : forall l, last_cofactor l z u * (1 - u + z * u) ^ multiplicity l z
                           = u ^ multiplicity l z * node_product l u).
  { induction l as [|w l IH]; cbn [last_cofactor node_product multiplicity count_occ]; [cbn [Cpow]; ring|].
    fold multiplicity. destruct (Ceq_dec w z) as [-> |]; cbn [Cpow]; ring [IH]. }
  induction nodes as [|w others IH]; cbn [cofactor node_product multiplicity count_occ]; [lia|]. fold multiplicity.
  destruct (lt_dec _ _) as [J%IH | J]; [intros _; ring [J]|]. destruct (Ceq_dec w z) as [-> |]; [intros ?|lia].
  replace j with (multiplicity others z) by lia. cbn [Cpow]. ring [(Last others)].
Qed.

(** ** W is real *)

Lemma product_factored nodes : admissible nodes -> exists w, continuous_over 0 1 w /\
  (forall u, 0 <= u <= 1 -> 0 < w u) /\
  forall u : R, node_product nodes u = RtoC ((1 - u) ^ multiplicity nodes 0 * w u).
Proof.
  unfold multiplicity. induction 1 as [|x nodes X _ (w & W & Sign & E) | [x y] nodes Y _ (w & W & Sign & E)];
    cbn [node_product]; [| destruct X as [X | <-] | cbn in Y].
  - exists (fun _ => 1%R). repeat split; [continuous | intros; lra | intros; parts; ring].
  - exists (fun u => (1 - u + x * u) * w u)%R. rewrite count_occ_cons_neq by (intros [=]; lra).
    repeat split; [continuous | intros u U; apply Rmult_lt_0_compat; [nra | auto] | intros; rewrite E; parts; ring].
  - exists w. rewrite count_occ_cons_eq by easy. repeat split; auto. intros; rewrite E; parts; ring.
  - exists (fun u => ((1 - u + x * u) ^ 2 + (y * u) ^ 2) * w u)%R. rewrite !count_occ_cons_neq by (intros [=]; lra).
    repeat split; [continuous | | intros; rewrite E; parts; ring]. intros u U. apply Rmult_lt_0_compat; [|auto].
    destruct U as [[U | <-] _]; [|lra]. pose proof (pow2_ge_0 (1 - u + x * u)). pose proof (pow2_gt_0 (y * u)). nra.
Qed.

Lemma weight_factored nodes : admissible nodes -> exists w, continuous_over 0 1 w /\
  (forall u, 0 <= u <= 1 -> 0 < w u) /\
  node_weight nodes = (fun u => (1 - u) ^ multiplicity nodes 0 * w u)%R.
Proof.
  intros (w & W & Sign & E)%product_factored. exists w. repeat split; auto. extensionality u. unfold node_weight.
  now rewrite E.
Qed.

Lemma product_real nodes (u : R) : admissible nodes -> node_product nodes u = node_weight nodes u.
Proof. intros (w & _ & _ & E)%product_factored. unfold node_weight. now rewrite E. Qed.

Lemma weight_continuous nodes : admissible nodes -> continuous_over 0 1 (node_weight nodes).
Proof. intros (w & W & _ & ->)%weight_factored. continuous. Qed.
#[export] Hint Resolve weight_continuous : continuous.

Lemma weight_nonnegative nodes : admissible nodes -> forall u, 0 <= u <= 1 -> 0 <= node_weight nodes u.
Proof.
  intros (w & _ & Sign & ->)%weight_factored u U. apply Rmult_le_pos; [apply pow_le; lra | now apply Rlt_le, Sign].
Qed.

Lemma weight_positive nodes u : admissible nodes -> 0 <= u <= 1 -> (In (RtoC 0) nodes -> u <> 1%R) ->
  0 < node_weight nodes u.
Proof.
  intros (w & _ & Sign & ->)%weight_factored U Apart. apply Rmult_lt_0_compat; [|auto].
  destruct (multiplicity nodes 0) eqn:E; [cbn; lra|]. apply pow_lt. enough (u <> 1%R) by lra.
  apply Apart, (is_a_node _ _ 0). lia.
Qed.

Lemma product_at_zero nodes : node_product nodes 0 = 1.
Proof. induction nodes as [|z others IH]; cbn [node_product]; [|rewrite IH]; ring. Qed.

(** ** Division by the factor of z *)

(** p has a degree up to n, and leaves the remainder c·uⁿ. In the variable t, c is the value at -z. *)
Definition leaves (z : C) (n : nat) (p : C -> C) (c : C) :=
  exists q, polynomial n q /\ forall u, p u = c * u ^ n + (1 - u + z * u) * q u.

Lemma line_times a b n p r : polynomial n p -> (forall u, r u = (a * u + b) * p u) -> polynomial (S n) r.
Proof.
  intros P E. apply (polynomial_combination a _ (fun u => (u + 0) * p u) (fun u => b * p u));
    [now apply polynomial_times_line | | intros; rewrite E; ring].
  apply (polynomial_more n); [|lia]. apply (polynomial_combination (b - 1) _ p p); auto. intros; ring.
Qed.

Lemma leaves_degree z n p c : leaves z n p c -> polynomial (S n) p.
Proof.
  intros (q & Q & E). apply (polynomial_combination c _ (fun u => u ^ n) (fun u => (1 - u + z * u) * q u)); [| |easy].
  - clear. induction n; [exists 1, (fun _ => 0) | exists 0, (fun u => u ^ n)]; split; try easy; intros; cbn [Cpow];
    ring.
  - apply (line_times (z - 1) 1 _ q); auto. intros; ring.
Qed.

Lemma leaves_one z : leaves z 0 (fun _ => 1) 1.
Proof. exists (fun _ => 0). split; [easy | intros; cbn [Cpow]; ring]. Qed.

Lemma leaves_times (a b : C) {z n p c} r d : leaves z n p c -> (forall u, r u = (a * u + b * (1 - u)) * p u) ->
  d = (a - b * z) * c -> leaves z (S n) r d.
Proof.
  intros P E ->. assert (Degree := leaves_degree _ _ _ _ P). destruct P as (q & Q & F).
  exists (fun u => b * p u + ((a - b * z) * u + 0) * q u). split; [|intros u; rewrite E, F; cbn [Cpow]; ring].
  now apply (polynomial_combination b _ _ _ _ Degree (line_times (a - b * z) 0 _ _ _ Q (fun _ => eq_refl))).
Qed.

Lemma leaves_something z n : forall p, polynomial (S n) p -> exists c, leaves z n p c.
Proof.
  induction n; intros p (a & q & Q & E).
  { exists a, q. split; [easy | intros; rewrite E, Q; cbn [Cpow]; ring]. }
  assert (exists c, leaves z n (fun _ => a) c) as [c A].
  { apply IHn. exists a, (fun _ => 0). split; [now apply polynomial_zero | intros; ring]. }
  destruct (IHn q Q) as [d D], (leaves_times 1 1 (fun _ => a) _ A ltac:(intros; cbn beta; ring) eq_refl)
    as (r & Lower & F).
  destruct (leaves_times 1 0 (fun u => u * q u) _ D ltac:(intros; cbn beta; ring) eq_refl) as (s & Lower' & G).
  exists ((1 - z) * c + d), (fun u => 1 * r u + s u). split; [now apply (polynomial_combination 1 _ r s)|].
  intros u. rewrite E, G, (F u). ring.
Qed.

Lemma product_leaves nodes z :
  leaves z (length nodes) (node_product nodes) (RtoC ((-1) ^ length nodes) * Omega nodes z).
Proof.
  induction nodes as [|w others IH]; [cbn [length pow Omega]; rewrite Cmult_1_l; apply leaves_one|].
  apply (leaves_times w 1 _ _ IH); intros; cbn [node_product Omega length pow]; [ring|].
  rewrite RtoC_mult. replace (RtoC (-1)) with (- (1)) by (parts; ring). ring.
Qed.

Lemma last_leaves nodes z : exists c : C, c <> 0 /\ leaves z (length nodes) (last_cofactor nodes z) c.
Proof.
  induction nodes as [|w others (c & Nonzero & IH)]; [exists 1; split; [nonzero | apply leaves_one]|].
  cbn [last_cofactor]. destruct (Ceq_dec w z) as [|Other].
  - exists c. split; [easy | apply (leaves_times 1 0 _ _ IH); intros; ring].
  - exists ((w - z) * c). split; [apply Cmult_neq_0; [now intros ?%difference_zero | easy]|].
    apply (leaves_times w 1 _ _ IH); intros; ring.
Qed.

Lemma cofactor_degree nodes z j : polynomial (length nodes) (cofactor nodes z j).
Proof.
  induction nodes as [|w others IH]; [easy|]. cbn [cofactor length]. destruct (lt_dec _ _).
  - apply (line_times (w - 1) 1 _ _ _ IH). intros; ring.
  - destruct (last_leaves others z) as (c & _ & Degree%leaves_degree). exact Degree.
Qed.

(** A linear functional that vanishes on the cofactors vanishes on all polynomials of a degree below n. *)
Theorem cofactors_span nodes : forall D : (C -> C) -> C,
  (forall k f g h, is_polynomial f -> is_polynomial g -> (forall u, h u = k * f u + g u) -> D h = k * D f + D g) ->
  (forall z j, (j < multiplicity nodes z)%nat -> D (cofactor nodes z j) = 0) ->
  forall p, polynomial (length nodes) p -> D p = 0.
Proof.
  induction nodes as [|w others IH]; intros D Linear Zero p P.
  { rewrite (Linear (- (1)) p p); [ring | now exists O .. | intros; rewrite P; ring]. }
  destruct (last_leaves others w) as (c & Nonzero & Last), (leaves_something w (length others) p P) as (d & q & Q & E).
  assert (Top : is_polynomial (last_cofactor others w)) by (eexists; eapply leaves_degree, Last).
  destruct Last as (r & Lower & F). pose (rest u := - (d / c) * r u + q u).
  assert (Rest : polynomial (length others) rest) by now apply (polynomial_combination (- (d / c)) _ r q).
  assert (is_polynomial rest) by (eexists; eauto).
  rewrite (Linear (d / c) (last_cofactor others w) (fun u => (1 - u + w * u) * rest u));
    [| polynomial_by_parts .. | intros; rewrite E, F; unfold rest; now field].
  rewrite (IH (fun g => D (fun u => (1 - u + w * u) * g u))); [| | |easy].
  - specialize (Zero w (multiplicity others w)). cbn [cofactor] in Zero. destruct (lt_dec _ _); [lia|].
    change (fun u => last_cofactor others w u) with (last_cofactor others w) in Zero.
    rewrite Zero; [ring | unfold multiplicity; rewrite count_occ_cons_eq; auto].
  - intros k f g h ? ? G. apply Linear; [polynomial_by_parts .. | intros; rewrite G; ring].
  - intros z j J. specialize (Zero z j). cbn [cofactor] in Zero. destruct (lt_dec _ _); [apply Zero | easy].
    unfold multiplicity in *. cbn. destruct (Ceq_dec w z); lia.
Qed.

(** ** Real and complex polynomials *)

Lemma real_parts n : forall p, polynomial n p -> below n (fun u => Re (p u)) /\ below n (fun u => Im (p u)).
Proof.
  induction n; intros p P; [split; intros u; now rewrite P|]. destruct P as (c & q & [X Y]%IHn & E).
  split; [exists (Re c), (fun u => Re (q u)) | exists (Im c), (fun u => Im (q u))]; (split; [easy|]);
    intros; rewrite E; unfold Re, Im; cbn; ring.
Qed.

Lemma as_complex n : forall p, below n p -> exists q, polynomial n q /\ forall u : R, q u = p u.
Proof.
  induction n; intros p P; [exists (fun _ => 0); split; [easy | intros; now rewrite P]|].
  destruct P as (c & r & (q & Q & F)%IHn & E). exists (fun u => c + u * q u).
  split; [now exists c, q | intros; rewrite E, F; now push].
Qed.

Lemma polynomial_over p : is_polynomial p -> Ccontinuous_over 0 1 (fun u => p u).
Proof. intros [n [X Y]%real_parts]. split; eapply over_everywhere, below_continuous; eassumption. Qed.

Lemma cofactor_over nodes z j : Ccontinuous_over 0 1 (fun u => cofactor nodes z j u).
Proof. apply polynomial_over. eexists. apply cofactor_degree. Qed.
#[export] Hint Resolve polynomial_over cofactor_over : continuous.
