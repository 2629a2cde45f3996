(** * Theorem 3.1 at the paper's nodes, in its variable z = -s

    The function ∫dμ(t)/(z - t) is -f(-z), for an f of the class S with the same rates. *)
From Stieltjes Require Import Plane Hypotheses Measure Support Relaxations Gauss Radau.
From Stieltjes Require Import Uniqueness Nodes Times Interpolant.

Lemma on_both_signs frequencies omega : In omega frequencies \/ In (- omega) frequencies ->
  In (on_axis omega) (both_signs frequencies).
Proof.
  intros [O | O]; apply in_flat_map; eexists; (split; [exact O|]);
    [now left | right; left; now rewrite Ropp_involutive].
Qed.

Lemma opposite_node frequencies z : In z (both_signs frequencies) -> In (- z)%C (both_signs frequencies).
Proof.
  intros (omega & -> & O)%in_both_signs. replace (- on_axis omega)%C with (on_axis (- omega)) by (parts; ring).
  apply on_both_signs. rewrite Ropp_involutive. tauto.
Qed.

Lemma polynomial_reflected n : forall (k : C) p, polynomial n p -> polynomial n (fun s => k * p (- s))%C.
Proof.
  induction n; intros k p P; [intros s; rewrite P; ring|]. destruct P as (c & q & Q & E).
  exists (k * c)%C, (fun s => - k * q (- s))%C. split; [auto | intros; rewrite E; ring].
Qed.

Lemma fractions_reflected terms z : no_pole terms (- z) -> fractions terms z = (- sum_of terms (- z))%C.
Proof.
  induction 1 as [|k others Apart _ IH]; cbn [fractions sum_of]; [ring|]. rewrite IH. unfold partial_fraction.
  field. split; [easy|]. intros ->%difference_zero. apply Apart. ring.
Qed.

Lemma reflected f g frequencies terms : all (Rlt 0) frequencies -> (forall z, Im z <> 0 -> g z = (- f (- z))%C) ->
  the_interpolant f frequencies terms -> the_pade g frequencies terms.
Proof.
  intros Signs E (Passive & Count & Takes & Only). assert (Off := fun z => off_the_real_axis _ z Signs).
  assert (Twice : forall z, (- - z)%C = z) by (intros; ring). do 2 (split; [easy|]). split.
  - intros z Z. rewrite fractions_reflected, Takes, E; auto using no_complex_pole, opposite_node.
  - intros N Q Top%(polynomial_reflected _ (- (1))%C) Bottom%(polynomial_reflected _ 1) Agree z Apart.
    assert (Pole : no_pole terms (- z)).
    { revert Apart. apply Forall_impl. intros k Z Zero. apply Z. symmetry. apply difference_zero. rewrite <- Zero. ring.
      }
    rewrite fractions_reflected by easy. apply (Only _ _ Top Bottom) in Pole.
    + rewrite Twice in Pole. transitivity (- (- (1) * N z))%C; [|rewrite Pole]; ring.
    + intros s S%opposite_node. rewrite Agree, E, Twice by auto. ring.
Qed.

Section Interval.
Context {a b : R} {L : (R -> R) -> R} (Ends : 0 <= a <= b) (Measure : measure_on a b L).
Let place t := / (1 + t).
Let from_rates := image place place L.

Lemma rates_over : continuous_over a b place.
Proof. unfold place. continuous. intros; lra. Qed.

Lemma rates_in_range t : a <= t <= b -> 0 <= place t <= 1 /\ 0 < place t.
Proof. intros T. pose proof (place_of_a_rate t). unfold place. lra. Qed.

Lemma between_the_ends u : in_support 0 1 from_rates u -> place b <= u <= place a.
Proof. apply (image_within Measure). intros t T. split; apply Rinv_le_contravar; lra. Qed.

Lemma rates_between t : rate_in_support from_rates t -> a <= t <= b.
Proof.
  intros [T [Low High]%between_the_ends]. unfold place in *.
  apply Rinv_le_contravar in Low, High; [rewrite !Rinv_inv in *; lra | apply Rinv_0_lt_compat; lra ..].
Qed.

Lemma on_an_interval frequencies : all (Rlt 0) frequencies -> NoDup frequencies -> let M := length frequencies in
  at_least M (in_support a b L) ->
  exists terms, the_pade (cauchy_transform L) frequencies terms /\ all (fun k => a <= rate k <= b) terms /\
    (at_least (S M) (in_support a b L) -> all (fun k => a < rate k < b) terms).
Proof.
  intros Signs Distinct M Enough.
  assert (Points : forall m, at_least m (in_support a b L) -> at_least m (rate_in_support from_rates)).
  { intros m. apply at_least_weaker. intros t T. split; [destruct T; lra|].
    now apply (support_of_image _ _ rates_over rates_over rates_in_range). }
  destruct (poles from_rates frequencies) as (terms & Terms & Hull & Inside); auto.
  - apply (image_measure Measure _ _ rates_over rates_over rates_in_range).
  - intros Atom%atom_in_support; [|lra]. apply between_the_ends in Atom. pose proof (rates_in_range b). lra.
  - exists terms. split; [|split].
    + revert Terms. apply reflected; [easy|]. intros z Z.
      assert (Apart : forall t : R, (z - t)%C <> 0 /\ (- z + t)%C <> 0)
        by (split; apply nonzero_im; unfold Im in Z; cbn; lra).
      unfold stieltjes, from_rates.
      rewrite (integral_of_image Measure _ _ rates_over rates_over rates_in_range _ (fun t => - (1) * / (z - t))%C),
        (integral_scal Measure (- (1))%C (fun t => / (z - t))%C (fun t => - (1) * / (z - t))%C);
        [unfold cauchy_transform; ring | continuous; intros; apply Apart | easy | |].
      * apply kernel_continuous. left. unfold Im in *. cbn. lra.
      * intros t T. destruct (Apart t). assert ((1 + t)%C <> 0) by nonzero. unfold place. push.
        replace (1 - _ + _)%C with ((- z + t) / (1 + t))%C by now field. now field.
    + revert Hull. apply Forall_impl. intros k (t0 & t1 & ?%rates_between & ?%rates_between & ?). lra.
    + intros More%Points%Inside. revert More. apply Forall_impl.
      intros k (t0 & t1 & ?%rates_between & ?%rates_between & ?). lra.
Qed.
End Interval.

Lemma on_a_half_line L a frequencies : measure_on 0 1 L -> no_constant L -> (forall t, rate_in_support L t -> a <= t) ->
  all (Rlt 0) frequencies -> NoDup frequencies -> let M := length frequencies in at_least M (rate_in_support L) ->
  exists terms, the_pade (fun z => - stieltjes L (- z))%C frequencies terms /\ all (fun k => a <= rate k) terms /\
    (at_least (S M) (rate_in_support L) -> all (fun k => a < rate k) terms).
Proof.
  intros Measure None Above Signs Distinct M Enough.
  destruct (poles L frequencies) as (terms & Terms & Hull & Inside); auto.
  exists terms. split; [revert Terms; now apply reflected|].
  split; [revert Hull | intros More%Inside; revert More]; apply Forall_impl; intros k (t0 & t1 & ?%Above & _ & ?); lra.
Qed.

Theorem theorem_3_1 : claim_pade_theorem.
Proof.
  intros a frequencies A Signs Distinct M. split.
  - intros b L B Measure (terms & ? & ? & _)%(on_an_interval (conj A B) Measure _ Signs Distinct). eauto.
  - intros L Measure None Above (terms & ? & ? & _)%(on_a_half_line L a _ Measure None Above Signs Distinct). eauto.
Qed.

Theorem open_interval : claim_pade_open_interval_corrected.
Proof.
  intros a frequencies A Signs Distinct M. assert (Fewer := fun P => at_least_fewer M (S M) P (le_S _ _ (le_n M))).
  split.
  - intros b L B Measure More.
    destruct (on_an_interval (conj A B) Measure _ Signs Distinct) as (terms & ? & _ & ?); eauto.
  - intros L Measure None Above More.
    destruct (on_a_half_line L a _ Measure None Above Signs Distinct) as (terms & ? & _ & ?); eauto.
Qed.

Lemma sum_by_fractions terms (xi s : C) : (xi * s = - (1))%C -> Im xi <> 0 -> all (fun k => 0 < rate k) terms ->
  sum_of (inverted terms) s = (xi * fractions terms xi)%C.
Proof.
  intros Product Off Rates. assert (xi <> 0) by now apply nonzero_im.
  replace s with (- (1) / xi)%C by (rewrite <- Product; now field).
  induction Rates as [|k others T _ IH]; cbn [inverted map sum_of fractions weight rate]; [ring|]. fold inverted.
  rewrite IH. unfold partial_fraction, Im in *. push. field. repeat split; try nonzero; apply nonzero_im; cbn; lra.
Qed.

Theorem tortuosity_is_passive : claim_T_passive.
Proof.
  intros Theta1 sigma frequencies Longest Measure Signs Distinct More.
  assert (Signs' : all (Rlt 0) (map Rinv frequencies)).
  { apply Forall_map. revert Signs. apply Forall_impl, Rinv_0_lt_compat. }
  destruct (open_interval 0 (map Rinv frequencies)) as [Inner _]; [lra | easy | |].
  { apply (NoDup_map_inv Rinv). rewrite map_map, (map_ext _ (fun x => x) Rinv_inv). now rewrite map_id. }
  destruct (Inner Theta1 sigma) as (terms & Terms & Inside); [lra | easy | now rewrite map_length |].
  exists terms, (inverted terms). split; [|split; [easy | split]].
  - replace (fun xi => _) with (cauchy_transform sigma); [easy|]. extensionality xi. apply (f_equal (integral sigma)).
    extensionality t. symmetry. apply Cmult_1_l.
  - destruct Terms as ([Weights Rates] & Count & Takes & _). destruct (inverted_relaxations terms) as [Inverted ?].
    { split; [|easy]. generalize (Forall_and Weights Inside). apply Forall_impl. intros; lra. }
    apply by_its_values; [easy .. | split; [revert Inverted; apply Forall_impl; intros; lra | easy] | |].
    { unfold inverted. now rewrite map_length, Count, map_length. }
    intros s S. assert (Off := off_the_real_axis _ _ Signs S). apply in_both_signs in S as (omega & -> & O).
    assert (Omega : omega <> 0) by (cbn in Off; lra). pose (xi := on_axis (/ omega)).
    assert (Node : In xi (both_signs (map Rinv frequencies))).
    { apply on_both_signs. rewrite <- Rinv_opp. destruct O; auto using in_map. }
    assert (Xi := off_the_real_axis _ _ Signs' Node).
    assert (Product : (xi * on_axis omega = - (1))%C) by (parts; now field).
    rewrite (sum_by_fractions _ xi), Takes; [| easy .. | revert Inside; now apply Forall_impl].
    assert (Apart : forall t : R, (xi - t)%C <> 0) by (intros; apply nonzero_im; cbn in *; lra).
    symmetry. apply (integral_scal Measure); [continuous; auto|]. intros t T. unfold D_integrand.
    assert (xi <> 0) by now apply nonzero_im.
    replace (on_axis omega) with (- (1) / xi)%C by (rewrite <- Product; now field).
    field. auto.
  - apply Forall_map. revert Inside. apply Forall_impl. intros k T. apply Rinv_lt_contravar; nra.
Qed.

(** ** Examples *)

Lemma some_interval : measure_on 0 1 (rule (inverted some_atoms)) /\
  at_least 2 (in_support 0 1 (rule (inverted some_atoms))).
Proof. destruct some_times as [Measure Points]. split; [easy|]. revert Points. now apply at_least_weaker. Qed.

Lemma one_frequency : all (Rlt 0) [1] /\ NoDup [1].
Proof. split; repeat constructor; cbn; lra. Qed.

Example theorem_3_1_example : hypotheses_of claim_pade_theorem.
Proof.
  exists 0, [1; 2]. destruct some_frequencies, some_interval, some_function as (? & ? & ?).
  do 3 (split; [easy || lra|]).
  split; [exists 1, (rule (inverted some_atoms)); auto using Rle_0_1 | exists some_measure].
  do 2 (split; [easy|]). split; [now intros t [] | easy].
Qed.

Example open_interval_example : hypotheses_of claim_pade_open_interval_corrected.
Proof.
  exists 0, [1]. destruct one_frequency, some_interval, some_function as (? & ? & ?). do 3 (split; [easy || lra|]).
  split; [exists 1, (rule (inverted some_atoms)); auto using Rle_0_1 | exists some_measure].
  do 2 (split; [easy|]). split; [now intros t [] | easy].
Qed.

Example tortuosity_is_passive_example : hypotheses_of claim_T_passive.
Proof. exists 1, (rule (inverted some_atoms)), [1]. destruct one_frequency, some_interval. auto using Rlt_0_1. Qed.
