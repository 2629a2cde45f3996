(** * Gauss's rule for a positive functional

    A functional L that is positive on squares of degree below M agrees, on polynomials of degree below 2M, with a sum
    over M positive nodes with positive weights. The proof takes a root τ of the orthogonal polynomial, and recurs on
    the functional g ↦ L((t - τ)²·g). *)
From Coq Require Import Ranalysis5.
From Stieltjes Require Import Plane Relaxations.

(** ** Real polynomials *)

(** p has a degree below n. *)
Fixpoint below (n : nat) (p : R -> R) : Prop :=
  match n with
  | O => forall t, p t = 0
  | S n => exists c q, below n q /\ forall t, p t = c + t * q t
  end.

(** p is tⁿ plus lower terms. *)
Definition monic (n : nat) (p : R -> R) := below n (fun t => p t - t ^ n).

Lemma below_same n p q : below n p -> (forall t, p t = q t) -> below n q.
Proof. intros H E. now rewrite <- (functional_extensionality p q E). Qed.

Lemma below_zero n : below n (fun _ => 0).
Proof. induction n; [easy|]. exists 0, (fun _ => 0). split; auto. intros; ring. Qed.

Lemma below_more n : forall m p, below n p -> (n <= m)%nat -> below m p.
Proof.
  induction n; intros m p H L; [apply (below_same _ _ _ (below_zero m)); now intros; rewrite H|].
  destruct m; [lia|]. destruct H as (c & q & Q & E). exists c, q. split; auto. apply IHn; auto; lia.
Qed.

Lemma below_combination k m n : forall p q r, below n p -> below n q -> (forall t, r t = k * p t + m * q t) ->
  below n r.
Proof.
  induction n; intros p q r P Q E; [intros t; rewrite E, P, Q; ring|].
  destruct P as (c & p' & P & F), Q as (d & q' & Q & G). exists (k * c + m * d), (fun t => k * p' t + m * q' t).
  split; [now apply (IHn p' q')|]. intros; rewrite E, F, G; ring.
Qed.

Lemma below_times_line a b n p r : below n p -> (forall t, r t = (a * t + b) * p t) -> below (S n) r.
Proof.
  intros P E. apply (below_combination a b _ (fun t => t * p t) p); [|apply (below_more n); auto | intros; rewrite E;
    ring].
  exists 0, p. split; auto. intros; ring.
Qed.

Lemma below_product m q : below (S m) q -> forall n p, below n p -> below (n + m) (fun t => p t * q t).
Proof.
  intros Q; induction n; intros p P; [apply (below_same _ _ _ (below_zero _)); intros; rewrite P; ring|].
  destruct P as (c & p' & P & E). apply (below_combination c 1 _ q (fun t => t * (p' t * q t))).
  - apply (below_more _ _ _ Q). lia.
  - apply (below_times_line 1 0 _ _ _ (IHn _ P)). intros; ring.
  - intros; rewrite E; ring.
Qed.

Lemma below_power n : below (S n) (fun t => t ^ n).
Proof. induction n; [exists 1, (fun _ => 0) | exists 0, (fun t => t ^ n)]; split; auto; try easy; intros; cbn; ring.
  Qed.

Lemma monic_below n p : monic n p -> below (S n) p.
Proof.
  intros P. apply (below_combination 1 1 _ _ _ _ (below_more _ (S n) _ P ltac:(lia)) (below_power n)). intros; ring.
Qed.

Lemma leading n : forall p, below (S n) p -> exists k, below n (fun t => p t - k * t ^ n).
Proof.
  induction n; intros p (c & q & Q & E); [exists c; intros t; rewrite E, Q; ring|].
  destruct (IHn q Q) as [k K]. exists k, c, (fun t => q t - k * t ^ n). split; auto. intros; rewrite E; cbn; ring.
Qed.

Lemma divide x n : forall p, below (S n) p -> exists q, below n q /\ forall t, p t = p x + (t - x) * q t.
Proof.
  induction n; intros p (c & p' & P & E); [exists p'; split; auto; intros; rewrite !E, !P; ring|].
  destruct (IHn _ P) as (q & Q & F). exists (fun t => p' x + t * q t). split; [now exists (p' x), q|].
  intros; rewrite !E, (F t); ring.
Qed.

Lemma divide_power x n : exists q, monic n q /\ forall t, t ^ S n = x ^ S n + (t - x) * q t.
Proof.
  induction n as [|n (q & Q & E)]; [exists (fun _ => 1); split; intros t; ring|].
  exists (fun t => t ^ S n + x * q t). split.
  - apply (below_combination x 0 _ q q); auto using monic_below. intros; ring.
  - intros t. transitivity ((t - x) * t ^ S n + x * t ^ S n); [cbn; ring | rewrite (E t) at 2; cbn; ring].
Qed.

Lemma divide_monic x n p : monic (S n) p -> exists q, monic n q /\ forall t, p t = p x + (t - x) * q t.
Proof.
  intros P. destruct (divide x n _ P) as (r & Lower & E), (divide_power x n) as (q & Q & F).
  exists (fun t => q t + r t). split; [apply (below_combination 1 1 _ _ _ _ Q Lower); intros; ring|].
  intros t. specialize (E t). specialize (F t). cbn beta in E. lra.
Qed.

Lemma below_continuous n : forall p, below n p -> continuity p.
Proof.
  induction n; intros p P; [rewrite (functional_extensionality _ _ P); reg|].
  destruct P as (c & q & Q%IHn & E). rewrite (functional_extensionality _ _ E). reg.
Qed.

Lemma monic_continuous n p : monic n p -> continuity p.
Proof. intros P%monic_below. eapply below_continuous, P. Qed.

(** A monic polynomial of degree n is not zero at all of n + 1 points. *)
Lemma monic_somewhere n : forall p points, monic n p -> NoDup points -> (n < length points)%nat ->
  exists t, In t points /\ p t <> 0.
Proof.
  induction n; intros p [|x points] P Distinct Many; cbn in Many; try lia.
  - exists x. split; [now left|]. specialize (P x). cbn in P. lra.
  - destruct (Req_dec (p x) 0) as [Zero|]; [|exists x; cbn; auto]. apply NoDup_cons_iff in Distinct as [New Distinct].
    destruct (divide_monic x n p P) as (q & Q & E), (IHn q points Q Distinct) as (t & T & Nonzero); [lia|].
    exists t. split; [now right|]. rewrite E, Zero, Rplus_0_l. assert (t <> x) by congruence.
    apply Rmult_integral_contrapositive. split; lra.
Qed.

(** ** Functionals *)

Ltac continuous_by_parts := cbn beta; repeat lazymatch goal with
  | |- continuity (fun x => @?f x + @?g x) => apply (continuity_plus f g)
  | |- continuity (fun x => @?f x - @?g x) => apply (continuity_minus f g)
  | |- continuity (fun x => @?f x * @?g x) => apply (continuity_mult f g)
  end; first [ assumption | eapply below_continuous; eassumption | eapply monic_continuous; eassumption | solve [reg] ].

Definition linear (L : (R -> R) -> R) :=
  forall k m f g h, continuity f -> continuity g -> (forall t, h t = k * f t + m * g t) -> L h = k * L f + m * L g.

(** So is a measure on (0, ∞) with at least M points of support. *)
Definition positive (M : nat) (L : (R -> R) -> R) :=
  forall n p w, (n < M)%nat -> monic n p -> continuity w -> (forall t, 0 < t -> 0 < w t) ->
    0 < L (fun t => p t * p t * w t).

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

Lemma positive_root M L q : linear L -> positive (S M) L -> continuity q -> L q = 0 -> exists x, 0 < x /\ q x = 0.
Proof.
  intros Linear Positive Q Zero. apply Classical_Prop.NNPP. intros None.
  assert (Sign : forall t, 0 < t -> 0 < q 1 * q t).
  { intros t T. apply Rnot_le_lt. intros Change. apply None. destruct (Rle_dec 1 t);
      [destruct (IVT_cor q 1 t) as (x & X & ?) | destruct (IVT_cor q t 1) as (x & X & ?)]; try (easy || lra);
      exists x; split; lra. }
  assert (P : 0 < L (fun t => 1 * 1 * (q 1 * q t))).
  { apply (Positive O (fun _ => 1) (fun t => q 1 * q t)); [lia | intros t; cbn; ring | reg | easy]. }
  rewrite (Linear (q 1) 0 q q), Zero in P by (easy || (intros; ring)). lra.
Qed.

Definition rule (nodes : list term) (p : R -> R) := total (fun k => weight k * p (rate k)) nodes.

Lemma rule_same nodes f g : (forall k, In k nodes -> f (rate k) = g (rate k)) -> rule nodes f = rule nodes g.
Proof. unfold rule. induction nodes; intros H; cbn; [easy|]. rewrite H, IHnodes; cbn; auto. intros; apply H; now right.
  Qed.

Lemma rule_on_roots nodes q g : all (fun k => q (rate k) = 0) nodes -> rule nodes (fun t => q t * g t) = 0.
Proof. unfold rule. induction 1 as [|k others Zero _ IH]; cbn; [easy|]. rewrite IH, Zero. ring. Qed.

Lemma rule_divided x nodes p r a b : all (fun k => rate k <> x) nodes ->
  (forall t, p t = a + (t - x) * (b + (t - x) * r t)) ->
  let divided := reweighted (fun t => / (t - x) ^ 2) nodes in
  rule nodes r = rule divided p - a * rule divided (fun _ => 1) - b * rule divided (fun t => t - x).
Proof.
  intros Apart E. unfold rule, reweighted. induction Apart as [|k others K _ IH]; cbn [map total weight rate]; [ring|].
  cbn zeta in IH. rewrite IH, (E (rate k)). field. lra.
Qed.

Lemma rule_at_the_roots M : forall L q, linear L -> positive M L -> monic M q -> orthogonal L M q ->
  exists nodes, relaxations nodes /\ length nodes = M /\ all (fun k => q (rate k) = 0) nodes /\
    forall p, below (2 * M) p -> L p = rule nodes p.
Proof.
  induction M as [|M IH]; intros L q Linear Positive Q Orthogonal.
  { exists []. repeat constructor. intros p P. now apply of_zero. }
  assert (One : below 1 (fun _ => 1)) by apply (below_power 0).
  assert (Mean : L q = 0).
  { rewrite <- (Orthogonal (fun _ => 1)) by (apply (below_more 1); auto; lia). apply same_value. intros; ring. }
  destruct (positive_root M L q Linear Positive (monic_continuous _ _ Q) Mean) as (x & X & Root).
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
    apply (Positive (S n) (fun t => (t - x) * p t)); auto; [lia|]. unfold monic.
    apply (below_combination 1 (- x) _ (fun t => t * (p t - t ^ n)) p); [|now apply monic_below | intros; cbn; ring].
    apply (below_times_line 1 0 _ _ _ P). intros; ring. }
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
  - cbn. split; [nra | easy].
  - apply Forall_map. rewrite Forall_forall in *. intros k K. destruct (Signs k K). specialize (Apart k K).
    cbn [weight rate].
    split; [apply Rdiv_lt_0_compat, pow2_gt_0; lra | easy].
  - fold (map rate). unfold outer, reweighted. rewrite map_map. intros (k & E & K)%in_map_iff.
    rewrite Forall_forall in Apart. now apply (Apart k).
  - fold (map rate). unfold outer, reweighted. now rewrite map_map.
  - cbn. unfold outer, reweighted. now rewrite map_length, Count.
  - easy.
  - revert Roots'. apply Forall_impl. intros k Zero. rewrite Factor, Zero. ring.
Qed.

Theorem gauss_rule M L : linear L -> positive M L ->
  exists nodes, relaxations nodes /\ length nodes = M /\ forall p, below (2 * M) p -> L p = rule nodes p.
Proof.
  intros Linear Positive. destruct (projection M L Linear Positive M (le_n M) (fun t => t ^ M)) as (r & Lower & O);
    [reg|].
  destruct (rule_at_the_roots M L (fun t => t ^ M - r t)) as (nodes & ? & ? & _ & ?); eauto.
  apply (below_combination (-1) 0 _ _ _ _ Lower Lower). intros; ring.
Qed.
