(** * The support and the atoms of a measure

    An integral sees only the support. A density keeps the support and the atoms wherever it is positive. *)
From Stieltjes Require Import Plane Measure.

Lemma at_least_image M (P Q : R -> Prop) f back : (forall x, P x -> Q (f x) /\ back (f x) = x) ->
  at_least M P -> at_least M Q.
Proof.
  intros H (points & Distinct & Count & All). exists (map f points). rewrite Forall_forall in All. repeat split.
  - apply (NoDup_map_inv back). rewrite map_map, (map_ext_in _ (fun x => x)), map_id; [easy|]. intros; apply H; auto.
  - now rewrite map_length.
  - apply Forall_map, Forall_forall. intros; apply H; auto.
Qed.

Lemma at_least_weaker M (P Q : R -> Prop) : (forall x, P x -> Q x) -> at_least M P -> at_least M Q.
Proof. intros H. apply (at_least_image M P Q (fun x => x) (fun x => x)). auto. Qed.

Lemma at_least_fewer M N P : (M <= N)%nat -> at_least N P -> at_least M P.
Proof.
  induction 1 as [|N _ IH]; [easy|]. intros ([|x points] & Distinct & [= Count] & All). apply IH. exists points.
  now inversion Distinct; inversion All.
Qed.

Lemma stays_positive f x : continuity_pt f x -> 0 < f x -> exists d, 0 < d /\ forall t, Rabs (t - x) < d -> 0 < f t.
Proof.
  intros F X. destruct (proj1 (continuity_pt_locally f x) F (mkposreal _ X)) as [[d D] Near].
  exists d. split; [easy|]. intros t T%Near. apply Rabs_lt_between in T. cbn in T. lra.
Qed.

Lemma has_a_bound a b f : continuous_over a b f -> exists bound, 0 < bound /\ forall t, a <= t <= b -> f t <= bound.
Proof.
  intros F. destruct (Rle_dec a b) as [Order|]; [|exists 1; split; intros; lra].
  destruct (continuity_ab_maj f a b Order F) as (x & Most & _). exists (Rabs (f x) + 1).
  pose proof (Rabs_pos (f x)). pose proof (Rle_abs (f x)). split; [|intros t T%Most]; lra.
Qed.

(** Heine and Borel, as an induction along [a, b]. *)
Lemma along_an_interval a b (P : R -> Prop) : a <= b -> (forall y, y < a -> P y) ->
  (forall x, a <= x <= b -> exists d, 0 < d /\ forall y z, x - d < y -> z < x + d -> P y -> P z) -> P b.
Proof.
  intros Order Start Step. destruct (completeness (fun y => y <= b /\ P y)) as (x & Upper & Least);
    [now exists b; intros y [] | exists (a - 1); split; [|apply Start]; lra |].
  assert (X : a <= x <= b).
  { split; [|apply Least; now intros y []]. apply Rnot_lt_le. intros Less.
    enough ((x + a) / 2 <= x) by lra. apply Upper. split; [|apply Start]; lra. }
  destruct (Step x X) as (d & D & Near). apply Classical_Prop.NNPP. intros Not. enough (x <= x - d) by lra.
  apply Least. intros y [Y Py]. apply Rnot_lt_le. intros Close. destruct (Rlt_dec b (x + d)); [now eauto|].
  enough (x + d / 2 <= x) by lra. apply Upper. split; [|apply (Near y)]; easy || lra.
Qed.

Section OneMeasure.
Context {a b : R} {L : (R -> R) -> R} (Measure : measure_on a b L).
Notation real := (continuous_over a b).
Notation support := (in_support a b L).

Lemma off_the_support x : a <= x <= b -> ~ support x ->
  exists h, real h /\ (forall t, a <= t <= b -> 0 <= h t) /\ 0 < h x /\ L h <= 0.
Proof.
  intros X Off. apply Classical_Prop.NNPP. intros None. apply Off. split; [easy|]. intros f F Sign Fx.
  apply Rnot_le_lt. intros Null. apply None. now exists f.
Qed.

(** Near each point, a function without mass lifts g + ε above 0. Finitely many of those do so everywhere. *)
Theorem nonnegative_on_support g : real g -> (forall x, support x -> 0 <= g x) -> 0 <= L g.
Proof.
  intros G Sign. destruct (Rle_dec a b) as [Order|]; [|apply Measure; [easy | intros; lra]].
  pose proof (mass_nonnegative Measure) as Mass. apply Rnot_lt_le. intros Negative.
  pose (eps := - L g / (L (fun _ => 1) + 1)). assert (Eps : 0 < eps) by (apply Rdiv_lt_0_compat; lra).
  pose (null h := real h /\ (forall t, a <= t <= b -> 0 <= h t) /\ L h <= 0).
  assert (Zero : null (fun _ => 0)) by (split; [continuous | rewrite (mean_zero Measure); [split|]; intros; lra]).
  destruct (along_an_interval a b (fun y => exists h, null h /\ forall t, a <= t <= b -> t <= y -> - eps <= g t + h t))
    as (h & (H & _ & Null) & Lifted); [easy | exists (fun _ => 0); split; [easy | intros; lra] | |].
  - intros x X. assert (exists h, null h /\ 0 < g x + h x + eps) as (h & (H & Above & Null) & Hx).
    { destruct (Rle_dec 0 (g x)); [exists (fun _ => 0); split; [easy | lra]|].
      destruct (off_the_support x X) as (h & H & Above & Hx & Null); [auto|].
      assert (0 < - g x / h x) by (apply Rdiv_lt_0_compat; lra). exists (fun t => - g x / h x * h t).
      split; [|field_simplify; lra]. split; [continuous|].
      rewrite (mean_scal Measure (- g x / h x) h) by easy. split; [intros t T%Above|]; nra. }
    destruct (stays_positive (fun t => g t + h t + eps) x) as (d & D & Near); [|easy|].
    { assert (Sum : real (fun t => g t + h t + eps)) by continuous. now apply Sum. }
    exists d. split; [easy|]. intros y z Y Z (k & (K & Above' & Null') & Lifted). exists (fun t => h t + k t). split.
    + split; [continuous|]. rewrite (mean_plus Measure) by easy.
      split; [intros; apply Rplus_le_le_0_compat; auto | lra].
    + intros t T Tz. specialize (Above t T). specialize (Above' t T). specialize (Lifted t T).
      destruct (Rle_dec t y); [lra|]. specialize (Near t ltac:(apply Rabs_lt_between; lra)). lra.
  - assert (Less : L (fun _ => - eps) <= L (fun t => g t + h t)).
    { apply (mean_le Measure); continuous. intros; apply Lifted; lra. }
    rewrite (mean_const Measure), (mean_plus Measure) in Less by easy.
    assert (eps * (L (fun _ => 1) + 1) = - L g) by (unfold eps; field; lra). lra.
Qed.

Lemma le_on_support f g : real f -> real g -> (forall x, support x -> f x <= g x) -> L f <= L g.
Proof.
  intros F G H. apply Rminus_le_0. rewrite <- (mean_minus Measure) by easy.
  apply nonnegative_on_support; [continuous | intros t T%H; lra].
Qed.

Lemma positive_on_support g x : real g -> (forall y, support y -> 0 <= g y) -> support x -> 0 < g x -> 0 < L g.
Proof.
  intros G Sign [_ X] Gx. apply Rlt_le_trans with (L (fun t => Rabs (g t))).
  - apply X; [continuous | intros; apply Rabs_pos | apply Rabs_pos_lt; lra].
  - apply le_on_support; continuous. intros y Y%Sign. rewrite Rabs_pos_eq; lra.
Qed.

(** A function with the integral 0 vanishes on the support, or takes both signs there. *)
Lemma balanced g : real g -> L g = 0 ->
  (forall x, support x -> g x = 0) \/ exists x y, support x /\ support y /\ g x < 0 < g y.
Proof.
  intros G Zero. apply Classical_Prop.NNPP. intros None. apply None. left. intros x X.
  apply Classical_Prop.NNPP. intros Gx. enough (Mean : 0 < L (fun t => g x * g t)).
  { rewrite (mean_scal Measure (g x) g), Zero in Mean by easy. lra. }
  apply (positive_on_support _ x); [continuous | | easy | nra]. intros y Y. apply Rnot_lt_le. intros Opposite.
  apply None. right. destruct (Rlt_dec (g x) 0); [exists x, y | exists y, x]; do 2 (split; [easy|]); split; nra.
Qed.

Lemma isolated_is_an_atom q x : real q -> support x -> q x <> 0 -> (forall y, support y -> y = x \/ q y = 0) ->
  has_atom a b L x.
Proof.
  intros Q X Qx%pow2_gt_0 Others. exists (L (fun t => q t ^ 2) / q x ^ 2). split.
  { apply Rdiv_lt_0_compat; [apply X; continuous; intros; apply pow2_ge_0 | easy]. }
  intros f F Sign. replace (_ * f x) with (L (fun t => f x / q x ^ 2 * q t ^ 2))
    by (rewrite (mean_scal Measure (f x / q x ^ 2) (fun t => q t ^ 2)); continuous; [unfold Rdiv; ring | easy]).
  apply le_on_support; continuous. intros y Y. destruct (Others y Y) as [-> | ->]; [right; field; nra|].
  specialize (Sign y (proj1 Y)). lra.
Qed.

Lemma atom_in_support x : a <= x <= b -> has_atom a b L x -> support x.
Proof. intros X (mass & Mass & Atom). split; [easy|]. intros f F Sign Fx. specialize (Atom f F Sign). nra. Qed.

Lemma without_an_atom x eps : ~ has_atom a b L x -> 0 < eps ->
  exists f, real f /\ (forall t, a <= t <= b -> 0 <= f t) /\ L f < eps * f x.
Proof.
  intros None Eps. apply Classical_Prop.NNPP. intros Not. apply None. exists eps. split; [easy|]. intros f F Sign.
  apply Rnot_lt_le. intros Less. apply Not. now exists f.
Qed.

(** ** The measure K = w·dL *)

Context {K : (R -> R) -> R} {w : R -> R}.
Hypothesis Density : forall f, real f -> K f = L (fun t => f t * w t).
Hypotheses (W : real w) (W_sign : forall t, a <= t <= b -> 0 <= w t).

Lemma support_with_density x :
  support x -> 0 < w x \/ (~ has_atom a b L x /\ forall t, a <= t <= b -> t <> x -> 0 < w t) ->
  in_support a b K x.
Proof.
  intros X Cases. split; [apply X|]. intros f F Sign Fx. rewrite Density by easy.
  assert (Positive : forall y, support y -> 0 < f y -> 0 < w y -> 0 < L (fun t => f t * w t)).
  { intros y Y Fy Wy. apply Y; [continuous | intros; apply Rmult_le_pos; auto | nra]. }
  destruct Cases as [Wx | [None Elsewhere]]; [now apply (Positive x)|]. apply Classical_Prop.NNPP. intros Null.
  apply None, (isolated_is_an_atom f); [easy | easy | lra |]. intros y Y. destruct (Req_dec y x); [now left | right].
  destruct (Sign y (proj1 Y)); [|easy]. destruct Null.
  apply (Positive y); [easy .. | apply Elsewhere; [apply Y | easy]].
Qed.

Lemma support_without_density x : in_support a b K x -> support x.
Proof.
  intros [X Support]. split; [easy|]. intros f F Sign Fx. destruct (has_a_bound a b w W) as (bound & B & Bound).
  specialize (Support f F Sign Fx). rewrite Density in Support by easy.
  enough (L (fun t => f t * w t) <= bound * L f) by nra.
  rewrite <- (mean_scal Measure bound f (fun t => bound * f t)) by easy. apply (mean_le Measure); continuous.
  intros t T. specialize (Sign t T). specialize (Bound t T). nra.
Qed.

Lemma atom_with_density x : has_atom a b L x -> 0 < w x -> has_atom a b K x.
Proof.
  intros (mass & Mass & Atom) Wx. exists (mass * w x). split; [nra|]. intros f F Sign. rewrite Density by easy.
  eapply Rle_trans; [|apply Atom; [continuous | intros; apply Rmult_le_pos; auto]]. lra.
Qed.
End OneMeasure.

(** ** A change of variable *)

Definition image (place w : R -> R) (L : (R -> R) -> R) (f : R -> R) := L (fun t => f (place t) * w t).

Section Image.
Context {a b : R} {L : (R -> R) -> R} (Measure : measure_on a b L) (place w : R -> R).
Hypotheses (Place : continuous_over a b place) (W : continuous_over a b w).
Hypothesis Range : forall t, a <= t <= b -> 0 <= place t <= 1 /\ 0 < w t.

Lemma composed f : continuous_over 0 1 f -> continuous_over a b (fun t => f (place t) * w t).
Proof.
  intros F. apply over_mult; [|easy]. intros t T. apply (continuity_pt_comp place f); [auto | now apply F, Range].
Qed.

Lemma composed_sign f : (forall u, 0 <= u <= 1 -> 0 <= f u) -> forall t, a <= t <= b -> 0 <= f (place t) * w t.
Proof. intros Sign t [U%Sign Wt]%Range. nra. Qed.

Lemma image_measure : measure_on 0 1 (image place w L).
Proof.
  split; [|intros; apply Measure; auto using composed, composed_sign]. intros k m f g h F G E.
  apply Measure; auto using composed. intros t [T _]%Range. rewrite E by easy. ring.
Qed.

Lemma support_of_image x : in_support a b L x -> in_support 0 1 (image place w L) (place x).
Proof.
  intros [[X Wx]%Range Support]. split; [easy|]. intros f F Sign Fx. apply Support; auto using composed, composed_sign.
  nra.
Qed.

Lemma image_within low high u : (forall t, a <= t <= b -> low <= place t <= high) ->
  in_support 0 1 (image place w L) u -> low <= u <= high.
Proof.
  intros Within [_ Support]. pose (outside v := Rabs (v - low) + Rabs (high - v) - (high - low)).
  enough (~ 0 < outside u) by (unfold outside in *; split_Rabs; lra). intros Outside.
  apply Support in Outside; [|unfold outside; continuous | intros; unfold outside; split_Rabs; lra].
  unfold image in Outside. rewrite (mean_zero Measure) in Outside; [lra|]. intros t T%Within. unfold outside.
  rewrite !Rabs_pos_eq by lra. ring.
Qed.

Lemma integral_of_image g h : Ccontinuous_over 0 1 g -> (forall t, a <= t <= b -> h t = g (place t) * w t)%C ->
  integral (image place w L) g = integral L h.
Proof.
  intros [X Y] E. unfold integral, image. symmetry.
  f_equal; apply (mean_same Measure); try apply (composed _ X); try apply (composed _ Y); intros t T;
    rewrite E by easy; unfold Re, Im; cbn; ring.
Qed.
End Image.
