(** * Gauss's rule for a positive functional

    A functional L that is positive on squares of degree below M agrees, on polynomials of degree below 2M, with a sum
    over M real nodes with positive weights. The proof takes a root τ of the orthogonal polynomial, and recurs on
    the functional g ↦ L((t - τ)²·g). *)
From Coq Require Import Ranalysis5.
From Stieltjes Require Import Plane Relaxations Polynomials.

Ltac continuous_by_parts := cbn beta; repeat lazymatch goal with
  | |- continuity (fun x => @?f x + @?g x) => apply (continuity_plus f g)
  | |- continuity (fun x => @?f x - @?g x) => apply (continuity_minus f g)
  | |- continuity (fun x => @?f x * @?g x) => apply (continuity_mult f g)
  end; first [ assumption | eapply below_continuous; eassumption | eapply monic_continuous; eassumption | solve [reg] ].

Definition linear (L : (R -> R) -> R) :=
  forall k m f g h, continuity f -> continuity g -> (forall t, h t = k * f t + m * g t) -> L h = k * L f + m * L g.

(** So is a measure with at least M points of support. *)
Definition positive (M : nat) (L : (R -> R) -> R) :=
  forall n p w, (n < M)%nat -> monic n p -> continuity w -> (forall t, 0 < w t) -> 0 < L (fun t => p t * p t * w t).

Definition orthogonal (L : (R -> R) -> R) (n : nat) (g : R -> R) := forall h, below n h -> L (fun t => g t * h t) = 0.

Lemma same_value (L : (R -> R) -> R) f g : (forall t, f t = g t) -> L f = L g.
Proof. intros. f_equal. now apply functional_extensionality. Qed.

Lemma of_zero L h : linear L -> (forall t, h t = 0) -> L h = 0.
Proof. intros Linear H. rewrite (Linear 0 0 (fun _ => 0) (fun _ => 0)); [ring | reg | reg | intros; rewrite H; ring].
  Qed.

Lemma square_positive M L n p : positive M L -> (n < M)%nat -> monic n p -> 0 < L (fun t => p t * p t).
Proof.
  intros Positive N P. rewrite (same_value L _ (fun t => p t * p t * 1)) by (intros; ring).
  apply (Positive n p (fun _ => 1)); auto; [reg | intros; lra].
Qed.

(** Gram and Schmidt. *)
Lemma projection M L : linear L -> positive M L -> forall n, (n <= M)%nat ->
  forall g, continuity g -> exists p, below n p /\ orthogonal L n (fun t => g t - p t).
Proof.
  intros Linear Positive. induction n; intros N g G.
  - exists (fun _ => 0). split; [easy|]. intros h H. apply of_zero; auto. intros; rewrite H; ring.
  - destruct (IHn ltac:(lia) g G) as (p & P & Og), (IHn ltac:(lia) (fun t => t ^ n) ltac:(reg)) as (r & Lower & Oq).
    pose (q t := t ^ n - r t).
    assert (Q : monic n q) by (apply (below_combination (-1) 0 _ _ _ _ Lower Lower); intros; unfold q; ring).
    assert (Norm := square_positive M L n q Positive N Q).
    pose (c := L (fun t => (g t - p t) * q t) / L (fun t => q t * q t)).
    exists (fun t => p t + c * q t). split.
    { apply (below_combination 1 c _ p q); [apply (below_more n); auto | now apply monic_below | intros; ring]. }
    intros h H. destruct (leading n h H) as [k K].
    assert (Rest : below n (fun t => h t - k * q t)) by (apply (below_combination 1 k _ _ _ _ K Lower); intros;
      unfold q; ring).
    specialize (Og _ Rest). specialize (Oq _ Rest). change (L (fun t => q t * (h t - k * q t)) = 0) in Oq. clearbody q.
    rewrite (Linear 1 (- c) (fun t => (g t - p t) * h t) (fun t => q t * h t)),
      (Linear 1 k (fun t => (g t - p t) * (h t - k * q t)) (fun t => (g t - p t) * q t) (fun t => (g t - p t) * h t)),
      (Linear 1 k (fun t => q t * (h t - k * q t)) (fun t => q t * q t) (fun t => q t * h t)), Og, Oq;
      [unfold c; field; lra | first [continuous_by_parts | intros; ring] ..].
Qed.

Lemma positive_root M L q : linear L -> positive (S M) L -> continuity q -> L q = 0 -> exists x, q x = 0.
Proof.
  intros Linear Positive Q Zero. apply Classical_Prop.NNPP. intros None.
  assert (Sign : forall t, 0 < q 1 * q t).
  { intros t. apply Rnot_le_lt. intros Change. apply None. destruct (Rle_dec 1 t);
      [destruct (IVT_cor q 1 t) as (x & X & ?) | destruct (IVT_cor q t 1) as (x & X & ?)]; try (easy || lra);
      now exists x. }
  assert (P : 0 < L (fun t => 1 * 1 * (q 1 * q t))).
  { apply (Positive O (fun _ => 1) (fun t => q 1 * q t)); [lia | intros t; cbn; ring | reg | easy]. }
  rewrite (Linear (q 1) 0 q q), Zero in P by (easy || (intros; ring)). lra.
Qed.

Definition proper_rule (nodes : list term) := all (fun k => 0 < weight k) nodes /\ NoDup (map rate nodes).

Definition rule (nodes : list term) (p : R -> R) := total (fun k => weight k * p (rate k)) nodes.

Lemma rule_same nodes f g : (forall k, In k nodes -> f (rate k) = g (rate k)) -> rule nodes f = rule nodes g.
Proof. unfold rule. induction nodes; intros H; cbn; [easy|]. rewrite H, IHnodes; cbn; auto. intros; apply H; now right.
  Qed.

Lemma rule_on_roots nodes q g : all (fun k => q (rate k) = 0) nodes -> rule nodes (fun t => q t * g t) = 0.
Proof. unfold rule. induction 1 as [|k others Zero _ IH]; cbn; [easy|]. rewrite IH, Zero. ring. Qed.

Lemma rule_reweighted factor nodes p : rule (reweighted factor nodes) p = rule nodes (fun u => p u * factor u).
Proof. unfold rule, reweighted. induction nodes; cbn; [easy|]. rewrite IHnodes. ring. Qed.

Lemma rule_divided x nodes p r a b : all (fun k => rate k <> x) nodes ->
  (forall t, p t = a + (t - x) * (b + (t - x) * r t)) ->
  let divided := reweighted (fun t => / (t - x) ^ 2) nodes in
  rule nodes r = rule divided p - a * rule divided (fun _ => 1) - b * rule divided (fun t => t - x).
Proof.
  intros Apart E. unfold rule, reweighted. induction Apart as [|k others K _ IH]; cbn [map total weight rate]; [ring|].
  cbn zeta in IH. rewrite IH, (E (rate k)). field. lra.
Qed.

Lemma rule_at_the_roots M : forall L q, linear L -> positive M L -> monic M q -> orthogonal L M q ->
  exists nodes, proper_rule nodes /\ length nodes = M /\ all (fun k => q (rate k) = 0) nodes /\
    forall p, below (2 * M) p -> L p = rule nodes p.
Proof.
  induction M as [|M IH]; intros L q Linear Positive Q Orthogonal.
  { exists []. repeat constructor. intros p P. now apply of_zero. }
  assert (One : below 1 (fun _ => 1)) by apply (below_power 0).
  assert (Mean : L q = 0).
  { rewrite <- (Orthogonal (fun _ => 1)) by (apply (below_more 1); auto; lia). apply same_value. intros; ring. }
  destruct (positive_root M L q Linear Positive (monic_continuous _ _ Q) Mean) as (x & Root).
  destruct (divide_monic x M q Q) as (q1 & Q1 & Factor). rewrite Root in Factor.
  assert (Norm := square_positive _ L M q1 Positive ltac:(lia) Q1). assert (B1 := monic_below _ _ Q1).
  destruct (divide x M q1 B1) as (q2 & Q2 & Factor2).
  (* The root is simple, or q₁² would be a multiple of q. *)
  assert (Simple : q1 x <> 0).
  { intros Zero. rewrite <- (Orthogonal q2) in Norm by (apply (below_more M); auto). revert Norm.
    apply Rle_not_lt, Req_le, same_value. intros t. rewrite Factor, (Factor2 t), Zero. ring. }
  destruct (IH (fun g => L (fun t => (t - x) * (t - x) * g t)) q1)
    as (inner & [Signs Distinct] & Count & Roots & Exact); auto.
  { intros k m f g h F G E. apply Linear; [continuous_by_parts .. | intros; rewrite E; ring]. }
  { intros n p w N P W Sign. rewrite (same_value L _ (fun t => (t - x) * p t * ((t - x) * p t) * w t)) by (intros;
      ring).
    apply (Positive (S n) (fun t => (t - x) * p t)); auto using monic_times_line. lia. }
  { intros h H. rewrite <- (Orthogonal (fun t => (t - x) * h t)); [apply same_value; intros; rewrite Factor; ring|].
    apply (below_times_line 1 (- x) _ _ _ H). intros; ring. }
  assert (Apart : all (fun k => rate k <> x) inner) by (revert Roots; apply Forall_impl; congruence).
  pose (outer := reweighted (fun t => / (t - x) ^ 2) inner).
  assert (Roots' : all (fun k => q1 (rate k) = 0) outer) by now apply Forall_map.
  pose (A := L (fun _ => 1) - rule outer (fun _ => 1)). pose (B := L (fun t => t - x) - rule outer (fun t => t - x)).
  (* Taylor's formula at x gives a rule with a value and a slope there. *)
  assert (Taylor : forall p p1, below (S (2 * M)) p1 -> (forall t, p t = p x + (t - x) * p1 t) ->
                     L p = A * p x + B * p1 x + rule outer p).
  { intros p p1 P1 E. destruct (divide x _ p1 P1) as (r & Lower & F).
    assert (G : forall t, p t = p x + (t - x) * (p1 x + (t - x) * r t)) by (intros; now rewrite <- F).
    rewrite (Linear 1 1 (fun t => p x + p1 x * (t - x)) (fun t => (t - x) * (t - x) * r t) p),
      (Linear (p x) (p1 x) (fun _ => 1) (fun t => t - x) (fun t => p x + p1 x * (t - x))),
      (Exact r Lower), (rule_divided x inner p r _ _ Apart G);
      [unfold A, B, outer; ring | first [continuous_by_parts | intros t; rewrite ?(G t); ring] ..]. }
  assert (No_slope : B = 0).
  { rewrite (Taylor q q1), Root, (rule_same outer q (fun t => q1 t * (t - x))), rule_on_roots in Mean;
      [apply (Rmult_eq_reg_r (q1 x)); lra | easy | intros; rewrite Factor; ring
      | apply (below_more _ _ _ B1); lia | now rewrite Root]. }
  assert (Rule : forall p, below (2 * S M) p -> L p = A * p x + rule outer p).
  { intros p P. destruct (divide x (S (2 * M)) p) as (p1 & P1 & E); [apply (below_more _ _ _ P); lia|].
    rewrite (Taylor p p1 P1 E), No_slope. ring. }
  rewrite Rule, rule_on_roots in Norm by (easy || (apply (below_more _ _ _ (below_product _ _ B1 _ _ B1)); lia)).
  exists ({| weight := A; rate := x |} :: outer). split; [split|repeat split];
    [constructor .. | | constructor | exact Rule].
  - cbn. nra.
  - apply Forall_map. rewrite Forall_forall in *. intros k K. specialize (Signs k K). specialize (Apart k K).
    apply Rdiv_lt_0_compat, pow2_gt_0; lra.
  - fold (map rate). unfold outer, reweighted. rewrite map_map. intros (k & E & K)%in_map_iff.
    rewrite Forall_forall in Apart. now apply (Apart k).
  - fold (map rate). unfold outer, reweighted. now rewrite map_map.
  - cbn. unfold outer, reweighted. now rewrite map_length, Count.
  - easy.
  - revert Roots'. apply Forall_impl. intros k Zero. rewrite Factor, Zero. ring.
Qed.

Theorem gauss_rule M L : linear L -> positive M L ->
  exists nodes, proper_rule nodes /\ length nodes = M /\ forall p, below (2 * M) p -> L p = rule nodes p.
Proof.
  intros Linear Positive. destruct (projection M L Linear Positive M (le_n M) (fun t => t ^ M)) as (r & Lower & O);
    [reg|].
  destruct (rule_at_the_roots M L (fun t => t ^ M - r t)) as (nodes & ? & ? & _ & ?); eauto.
  apply (below_combination (-1) 0 _ _ _ _ Lower Lower). intros; ring.
Qed.
