(** * Integrals over a cut [0, c]

    The substitution u = c(1 - cos t)/2 removes the square roots at both ends. Nothing here knows of JKD. *)
From Stieltjes Require Import Plane.

Lemma improper_same f g c l : 0 < c -> improper_integral f c l -> (forall u, 0 < u < c -> f u = g u) ->
  improper_integral g c l.
Proof.
  intros P F E. revert F. apply is_RInt_gen_ext.
  apply (Filter_prod _ _ _ (fun e => 0 < e < c) (fun x => x = c)); [|reflexivity|].
  - exists (mkposreal _ P). intros e Near%Rabs_def2 ?. unfold minus, plus, opp in Near. cbn in Near. lra.
  - intros e x Small -> u. cbn [fst snd]. rewrite Rmin_left, Rmax_right by lra. intros U. apply E. lra.
Qed.

Lemma by_antiderivative (F f : R -> R) l : (forall t, is_derive F t (f t)) -> (forall t, continuous f t) ->
  F PI - F 0 = l -> is_RInt f 0 PI l.
Proof. intros D K <-. apply (is_RInt_derive F f); auto. Qed.

Lemma integral_combination (f g : R -> R) a b k m x y l : is_RInt f a b x -> is_RInt g a b y -> k * x + m * y = l ->
  is_RInt (fun t => k * f t + m * g t) a b l.
Proof. intros F G <-. exact (is_RInt_plus _ _ _ _ _ _ (is_RInt_scal _ _ _ k _ F) (is_RInt_scal _ _ _ m _ G)). Qed.

Lemma mixture_positive p q t : 0 < p -> 0 < q -> 0 < p * (1 + cos t) + q * (1 - cos t).
Proof. intros. pose proof (COS_bound t). destruct (Rle_dec 0 (cos t)); nra. Qed.

(** Poisson's integral. The arctangent is arranged to have no jump. *)
Lemma poisson x y : 0 < x -> 0 < y ->
  is_RInt (fun t => 2 / (x ^ 2 * (1 + cos t) + y ^ 2 * (1 - cos t))) 0 PI (PI / (x * y)).
Proof.
  intros X Y. assert (P := fun t => mixture_positive x y t X Y).
  assert (Q := fun t => mixture_positive (x ^ 2) (y ^ 2) t ltac:(nra) ltac:(nra)).
  apply (by_antiderivative (fun t => (t + 2 * atan ((y - x) * sin t / (x * (1 + cos t) + y * (1 - cos t)))) / (x * y))).
  - intros t. specialize (P t). specialize (Q t). auto_derive; [lra|].
    field [(sin_squared t)]. pose proof (sin_squared t). repeat split; try lra.
    pose proof (pow2_ge_0 ((y - x) * sin t)). nra.
  - intros t. specialize (Q t). smooth; lra.
  - rewrite sin_PI, sin_0. unfold Rdiv. rewrite !Rmult_0_r, !Rmult_0_l, atan_0. lra.
Qed.

Section Cut.
Variable c : R.
Hypothesis c_positive : 0 < c.

(** As t runs from 0 to π, this runs over the cut. *)
Definition place t := c * (1 - cos t) / 2.

Lemma place_range t : 0 <= place t <= c.
Proof. unfold place. pose proof (COS_bound t). nra. Qed.

Lemma place_ends : place 0 = 0 /\ place PI = c.
Proof. unfold place. rewrite cos_0, cos_PI. lra. Qed.

Lemma place_positive t : 0 < t <= PI -> 0 < place t.
Proof. intros. assert (cos t < cos 0) by (apply cos_decreasing_1; lra). rewrite cos_0 in *. unfold place. nra. Qed.

(** du = √(u(c - u)) dt. *)
Lemma speed t : 0 <= t <= PI -> sqrt (place t * (c - place t)) = c / 2 * sin t.
Proof.
  intros. assert (0 <= sin t) by (apply sin_ge_0; lra). pose proof (place_range t).
  apply sqrt_lem_1; [nra | nra |]. unfold place. field [(sin_squared t)].
Qed.

Lemma substitution (f h : R -> R) start l : 0 <= start <= PI ->
  (forall t, start <= t <= PI -> continuous f (place t)) ->
  (forall t, start < t < PI -> sqrt (place t * (c - place t)) * f (place t) = h t) ->
  is_RInt h start PI l -> RInt f (place start) c = l.
Proof.
  intros T K E I. rewrite <- (proj2 place_ends), <- (is_RInt_unique _ _ _ _ I). symmetry. apply is_RInt_unique.
  eapply is_RInt_ext; [|apply (is_RInt_comp f place (fun t => c / 2 * sin t))];
    rewrite ?Rmin_left, ?Rmax_right by lra; intros t Ht; auto.
  - rewrite <- E, speed by lra. reflexivity.
  - split; [unfold place; auto_derive; [easy | lra] | now smooth].
Qed.

Lemma over_the_cut (f h : R -> R) l : (forall u, 0 <= u <= c -> continuous f u) ->
  (forall t, sqrt (place t * (c - place t)) * f (place t) = h t) -> is_RInt h 0 PI l -> is_RInt f 0 c l.
Proof.
  intros K E I. pose proof PI_RGT_0.
  rewrite <- (substitution f h 0 l), (proj1 place_ends); auto using place_range; [|lra].
  apply (RInt_correct f), (ex_RInt_continuous f). rewrite Rmin_left, Rmax_right by lra. exact K.
Qed.

(** The integral of h from t on is continuous in t, and each small u is the place of a small t. *)
Lemma over_the_open_cut (f h : R -> R) l : (forall u, 0 < u <= c -> continuous f u) -> (forall t, continuous h t) ->
  (forall t, 0 < place t -> sqrt (place t * (c - place t)) * f (place t) = h t) ->
  is_RInt h 0 PI l -> improper_integral f c l.
Proof.
  intros Kf Kh E I Goal Near. pose proof PI_RGT_0. destruct place_ends as [Start _].
  assert (Tail : forall t, is_RInt h t PI (RInt h t PI)) by (intros; apply (RInt_correct h), (ex_RInt_continuous h);
    auto).
  assert (Kt : continuous (fun t => RInt h t PI) 0) by (apply (continuous_RInt_2 h 0 PI), filter_forall, Tail).
  rewrite <- (is_RInt_unique _ _ _ _ I) in Near. destruct (Kt Goal Near) as [[delta Delta] Within].
  assert (0 < Rmin (delta / 2) PI) by (apply Rmin_pos; lra).
  pose proof (Rmin_l (delta / 2) PI). pose proof (Rmin_r (delta / 2) PI). set (m := Rmin (delta / 2) PI) in *.
  assert (Edge : 0 < place m) by (apply place_positive; lra). pose proof (place_range m).
  apply (Filter_prod _ _ _ (fun e => 0 < e < place m) (fun x => x = c)); [|reflexivity|].
  { exists (mkposreal _ Edge). intros e B%Rabs_def2 ?. unfold minus, plus, opp in B. cbn in B. lra. }
  intros e x Small ->. cbn [fst snd].
  destruct (IVT_gen place 0 m e) as (t & T & <-); [unfold place; reg | rewrite Start, Rmin_left, Rmax_right; lra |].
  rewrite Rmin_left, Rmax_right in T by lra. assert (0 < t) by (destruct T as [[? | <-] _]; lra).
  exists (RInt h t PI). split.
  - rewrite <- (substitution f h t (RInt h t PI)); auto; [|lra|..].
    + apply (RInt_correct f), (ex_RInt_continuous f). rewrite Rmin_left, Rmax_right by lra. intros; apply Kf; lra.
    + intros. apply Kf. split; [apply place_positive; lra | apply place_range].
    + intros. apply E, place_positive. lra.
  - apply Within. change (Rabs (t - 0) < delta). apply Rabs_def1; lra.
Qed.

(** One over a line that is positive on the cut: π over the geometric mean g of its two ends. *)
Lemma over_a_line p k g : 0 < p -> 0 < p + k * c -> 0 < g -> g * g = p * (p + k * c) ->
  is_RInt (fun t => / (p + k * place t)) 0 PI (PI / g).
Proof.
  intros P Q G E. replace g with (sqrt p * sqrt (p + k * c)) by (rewrite <- sqrt_mult by lra; apply sqrt_lem_1; nra).
  eapply is_RInt_ext; [|apply poisson; now apply sqrt_lt_R0].
  intros t _. as_real. rewrite !pow2_sqrt by lra. pose proof (mixture_positive _ _ t P Q). unfold place. field; lra.
Qed.
End Cut.

(** A continuous function ≥ 0 that is positive somewhere has a positive integral. *)
Lemma integral_positive (f : R -> R) c u : (forall x, 0 <= x <= c -> continuous f x) -> (forall x, 0 < x < c ->
  0 <= f x) ->
  0 < u < c -> 0 < f u -> 0 < RInt f 0 c.
Proof.
  intros K Sign U F. destruct (K u ltac:(lra) (fun y => 0 < y) (open_gt 0 _ F)) as [[d D] Near].
  pose proof (Rmin_l (u + d) c). pose proof (Rmin_r (u + d) c). assert (u < Rmin (u + d) c) by (apply Rmin_glb_lt; lra).
  set (v := Rmin (u + d) c) in *.
  assert (X : forall p q, 0 <= p -> p <= q -> q <= c -> ex_RInt f p q).
  { intros. apply (ex_RInt_continuous f). rewrite Rmin_left, Rmax_right by lra. intros; apply K; lra. }
  rewrite <- (RInt_Chasles f 0 u c), <- (RInt_Chasles f u v c) by (apply X; lra).
  assert (0 <= RInt f 0 u) by (apply RInt_ge_0; [|apply X | intros; apply Sign]; lra).
  assert (0 <= RInt f v c) by (apply RInt_ge_0; [|apply X | intros; apply Sign]; lra).
  assert (0 < RInt f u v).
  { apply RInt_gt_0; [easy | | intros; apply K; lra].
    intros x ?. apply Near. change (Rabs (x - u) < d). apply Rabs_def1; lra. }
  apply Rplus_le_lt_0_compat; [|apply Rplus_lt_le_0_compat]; assumption.
Qed.
