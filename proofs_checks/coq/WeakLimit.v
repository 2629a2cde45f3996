(** * Measures on [0, 1] converge if their transforms do

    The functions whose integrals converge are closed under sums and uniform limits. From 1/(1 + xu) that gives every
    power of u, and so every continuous function. The measures follow a filter: a sequence would have to be chosen. *)
From Stieltjes Require Import Plane Measure Bernstein.

Section Limit.
Context {I : Type} {late : (I -> Prop) -> Prop} {Proper : ProperFilter late}.

Definition approaches (x : I -> R) (l : R) := filterlim x late (locally l).

Lemma approaches_plus x y l m : approaches x l -> approaches y m -> approaches (fun i => x i + y i) (l + m).
Proof. intros X Y. exact (filterlim_comp_2 x y Rplus X Y (filterlim_plus l m)). Qed.

Lemma approaches_mult x y l m : approaches x l -> approaches y m -> approaches (fun i => x i * y i) (l * m).
Proof. intros X Y. exact (filterlim_comp_2 x y Rmult X Y (filterlim_mult l m)). Qed.

Lemma approaches_combination k m x y z l l' : approaches x l -> approaches y l' ->
  late (fun i => k * x i + m * y i = z i) -> approaches z (k * l + m * l').
Proof.
  intros X Y E. apply (filterlim_ext_loc _ _ E).
  apply (approaches_plus (fun i => k * x i)); apply (approaches_mult (fun _ => _)); easy || apply filterlim_const.
Qed.

Lemma approaches_le x y l m : late (fun i => x i <= y i) -> approaches x l -> approaches y m -> l <= m.
Proof. apply (filterlim_le x y l m). Qed.

Lemma approaches_unique x l m : approaches x l -> approaches x m -> l = m.
Proof. intros. apply Rle_antisym; apply (approaches_le x x); try easy; apply filter_forall; intros; lra. Qed.

Variable K : I -> (R -> R) -> R.
Hypothesis Measures : late (fun i => measure_on 0 1 (K i)).
Hypothesis Transforms : forall x, 0 <= x -> exists l, approaches (fun i => K i (fun u => / (1 + x * u))) l.

Let settles f := continuous_over 0 1 f /\ exists l, approaches (fun i => K i f) l.

Lemma limit_is_linear k m f g h l l' : continuous_over 0 1 f -> continuous_over 0 1 g ->
  (forall u, 0 <= u <= 1 -> h u = k * f u + m * g u) ->
  approaches (fun i => K i f) l -> approaches (fun i => K i g) l' -> approaches (fun i => K i h) (k * l + m * l').
Proof.
  intros F G E X Y. apply (approaches_combination k m _ _ _ _ _ X Y). revert Measures. apply filter_imp.
  intros i Measure. symmetry. now apply Measure.
Qed.

Lemma settles_combination k m f g h : settles f -> settles g -> continuous_over 0 1 h ->
  (forall u, 0 <= u <= 1 -> h u = k * f u + m * g u) -> settles h.
Proof. intros (F & l & X) (G & l' & Y) H E. split; [easy|]. eexists. apply (limit_is_linear k m f g); eauto. Qed.

Lemma settles_uniformly f : continuous_over 0 1 f ->
  (forall eps, 0 < eps -> exists g, settles g /\ forall u, 0 <= u <= 1 -> Rabs (g u - f u) <= eps) -> settles f.
Proof.
  intros F Near. split; [easy|]. apply (filterlim_locally_cauchy (U := R_CompleteSpace)). intros [eps Eps].
  destruct (Transforms 0 (Rle_refl 0)) as [mass Mass].
  replace (fun u => / (1 + 0 * u)) with (fun _ : R => 1) in Mass by (apply functional_extensionality; intros; field).
  pose proof (Rle_abs mass). pose proof (Rabs_pos mass). pose (e := eps / (2 * (Rabs mass + 2))).
  assert (E : 0 < e) by (apply Rdiv_lt_0_compat; lra). destruct (Near e E) as (g & (G & l & Limit) & Close).
  exists (fun i => Rabs (K i f - l) < eps / 2). split.
  - apply filterlim_locally with (eps := mkposreal 1 Rlt_0_1) in Mass.
    apply filterlim_locally with (eps := mkposreal e E) in Limit.
    generalize (filter_and _ _ Measures (filter_and _ _ Mass Limit)). apply filter_imp. intros i (Measure & X & Y).
    change (Rabs (K i (fun _ => 1) - mass) < 1) in X. change (Rabs (K i g - l) < e) in Y.
    apply (mean_bound Measure) in Close; [|continuous]. rewrite (mean_minus Measure) in Close by easy.
    apply Rabs_le_between in Close. apply Rabs_lt_between in X, Y. apply Rabs_lt_between.
    replace (eps / 2) with (e * (Rabs mass + 2)) by (unfold e; field; lra). nra.
  - intros i j X%Rabs_lt_between Y%Rabs_lt_between. change (Rabs (K j f - K i f) < eps). apply Rabs_lt_between. lra.
Qed.

Lemma powers_settle k : settles (fun u => u ^ k).
Proof.
  pose (damped k x u := u ^ k / (1 + x * u)).
  assert (Damped : forall k x, 0 < x -> continuous_over 0 1 (damped k x))
    by (intros; unfold damped; continuous; intros; nra).
  assert (Undamped : forall k, (forall x, 0 < x -> settles (damped k x)) -> settles (fun u => u ^ k)).
  { intros j H. apply settles_uniformly; [continuous|]. intros x X. exists (damped j x). split; [auto|]. intros u U.
    assert (0 <= u ^ S j <= 1) by (split; [now apply pow_le | rewrite <- (pow1 (S j)); now apply pow_incr]).
    replace (_ - _) with (- (x * u ^ S j / (1 + x * u))) by (unfold damped; cbn; field; nra).
    assert (0 <= x * u) by nra. rewrite Rabs_Ropp, Rabs_pos_eq; [apply Rle_div_l | apply Rdiv_le_0_compat]; nra. }
  apply Undamped. induction k as [|k IH]; intros x X.
  - assert (First : settles (fun u => / (1 + x * u))) by (split; [continuous; intros; nra | apply Transforms; lra]).
    apply (settles_combination 1 0 _ _ _ First First); auto. intros; unfold damped; field; nra.
  - apply (settles_combination (/ x) (- / x) _ _ _ (Undamped k IH) (IH x X)); auto.
    intros; unfold damped; cbn; field; nra.
Qed.

Lemma all_settle f : continuous_over 0 1 f -> settles f.
Proof.
  assert (Polynomials : forall n a k, settles (fun u => u ^ k * tossed n a u)).
  { induction n as [|n IH]; intros a k.
    - apply (settles_combination (a O) 0 _ _ _ (powers_settle k) (powers_settle k)); cbn; [continuous | intros; ring].
    - apply (settles_combination 1 1 (fun u => (u ^ k - u ^ S k) * tossed n a u) _ _)
        with (2 := IH (fun k => a (S k)) (S k));
        [apply (settles_combination 1 (-1) _ _ _ (IH a k) (IH a (S k))) | ..]; continuous; intros; cbn; ring. }
  intros F. apply settles_uniformly; [easy|]. intros eps Eps. destruct (weierstrass f eps F Eps) as [n Near].
  eexists. split; [apply (Polynomials (S n) (fun k => f (grid n k)) O)|].
  intros u U. cbn [pow]. rewrite Rmult_1_l. now apply Near.
Qed.

Theorem weak_limit : exists L, measure_on 0 1 L /\ forall f, continuous_over 0 1 f -> approaches (fun i => K i f) (L f).
Proof.
  pose (L f := lim (T := R_CompleteSpace) (filtermap (fun i => K i f) late) : R).
  assert (Limit : forall f l, approaches (fun i => K i f) l -> approaches (fun i => K i f) (L f)).
  { intros f l X. apply filterlim_locally, (complete_cauchy (filtermap (fun i => K i f) late)).
    - now apply filtermap_proper_filter.
    - intros eps. exists l. revert eps. now apply filterlim_locally. }
  assert (All : forall f, continuous_over 0 1 f -> approaches (fun i => K i f) (L f))
    by (intros f (_ & l & X)%all_settle; eauto).
  exists L. repeat split; [| |easy].
  - intros k m f g h F G E. assert (X := limit_is_linear k m f g h _ _ F G E (All f F) (All g G)).
    exact (approaches_unique _ _ _ (Limit _ _ X) X).
  - intros f F Sign. apply (approaches_le (fun _ => 0) (fun i => K i f)); [|apply filterlim_const | auto].
    revert Measures. apply filter_imp. intros i Measure. now apply Measure.
Qed.
End Limit.
