(** * The interpolant of any permeability

    P is the transform of the times dλ = Θ dG, and x·P(x) is at most the mass 1 of dG. Between two poles a sum of
    relaxations falls from +∞ to -∞. *)
From Coq Require Import Ranalysis5.
From Stieltjes Require Import Plane Hypotheses Measure Support AnyTortuosity Relaxations Polynomials Gauss.
From Stieltjes Require Import Radau Times ErrorSign Interpolant TimesInterpolant Interlacing.

Lemma away_from_the_poles terms (x : R) : all (fun k => x + rate k <> 0) terms -> sum_of terms x = real_sum terms x.
Proof.
  induction 1 as [|k others Apart _ IH]; [easy|]. cbn [sum_of]. rewrite IH. unfold real_sum. cbn [total].
  now rewrite !RtoC_plus, RtoC_div, RtoC_plus.
Qed.

Section Gap.
Variables a b : R.
Hypothesis Less : a < b.
Let outside := all (fun k => 0 < weight k /\ (rate k <= a \/ b <= rate k)).

Lemma falls terms x y : outside terms -> - b < x -> x < y -> y < - a ->
  real_sum terms y <= real_sum terms x /\ (terms <> [] -> real_sum terms y < real_sum terms x).
Proof.
  intros Terms X Order Y. unfold real_sum.
  induction Terms as [|[w t] others [W T] _ [IH _]]; cbn in *; [split; [lra | easy]|].
  enough (0 < w / (x + t) - w / (y + t)) by (split; intros; lra).
  replace (_ - _) with (w * (y - x) / ((x + t) * (y + t))) by (field; lra). apply Rdiv_lt_0_compat; nra.
Qed.

(** The sum times (x + a)(x + b) is continuous up to both poles. *)
Lemma cleared terms : outside terms -> exists g, continuous_over (- b) (- a) g /\
  (forall x, - b < x < - a -> g x = (x + a) * (x + b) * real_sum terms x) /\
  0 <= g (- a) /\ (In a (map rate terms) -> 0 < g (- a)) /\ g (- b) <= 0 /\ (In b (map rate terms) -> g (- b) < 0).
Proof.
  unfold real_sum. induction 1 as [|[w t] others [W T] _ (g & G & E & ? & ? & ? & ?)]; cbn in *.
  { exists (fun _ => 0). split; [continuous|]. repeat split; intros; lra. }
  destruct T as [[T | ->] | [T | <-]];
    [exists (fun x => (x + a) * (x + b) * w / (x + t) + g x) | exists (fun x => (x + b) * w + g x)
    | exists (fun x => (x + a) * (x + b) * w / (x + t) + g x) | exists (fun x => (x + a) * w + g x)];
    (split; [continuous; intros; lra | split; [intros x X; rewrite E by easy; field; lra|]]);
    rewrite !Rplus_opp_l; unfold Rdiv; rewrite ?Rmult_0_r, ?Rmult_0_l; repeat split; try intros [|]; intuition nra.
Qed.
End Gap.

Lemma one_zero_between terms a b : passive terms -> neighbours terms a b ->
  exists! x : R, - b < x < - a /\ sum_of terms x = 0.
Proof.
  intros [Signs _] (A & B & Less & Gap).
  assert (Outside : all (fun k => 0 < weight k /\ (rate k <= a \/ b <= rate k)) terms).
  { generalize (Forall_and Signs Gap). now apply Forall_impl. }
  assert (Real : forall x, - b < x < - a -> sum_of terms x = real_sum terms x).
  { intros x X. apply away_from_the_poles. revert Gap. apply Forall_impl. intros; lra. }
  destruct (cleared a b Less terms Outside) as (g & G & E & _ & Right & _ & Left).
  specialize (Right A). specialize (Left B).
  destruct (IVT_interv g (- b) (- a)) as (x & Within & Zero); try (easy || lra).
  assert (X : - b < x < - a) by (destruct Within as [[? | <-] [? | ->]]; lra).
  assert (Root : real_sum terms x = 0) by (rewrite E in Zero by easy; apply Rmult_integral in Zero as [|]; nra).
  exists x. split; [now rewrite Real, Root|]. intros y [Y Other]. rewrite Real in Other by easy.
  injection Other as Other.
  assert (terms <> []) by now intros ->.
  destruct (Rtotal_order x y) as [Order | [|Order]]; [|easy|]; apply (falls a b terms _ _ Outside) in Order;
    intuition lra.
Qed.

(** A point of the support that is no atom has endlessly many others near it. *)
Lemma positive_support Theta1 G M : distribution Theta1 G -> at_least M (in_support 0 Theta1 G) ->
  at_least M (fun t => 0 < t /\ in_support 0 Theta1 G t).
Proof.
  intros (_ & Measure & _ & None).
  assert (Positive : forall t, in_support 0 Theta1 G t -> t <> 0 -> 0 < t) by (intros t [] ?; lra).
  destruct (Classical_Prop.classic (in_support 0 Theta1 G 0)) as [Zero | Not].
  2: { apply at_least_weaker. intros t T. split; [apply Positive; congruence | easy]. }
  intros _. induction M as [|M (points & Distinct & Count & All)]; [exists []; repeat constructor|].
  destruct (with_the_roots points) as (q & Q%monic_continuous & Roots). apply Classical_Prop.NNPP. intros NoMore.
  apply None, (isolated_is_an_atom Measure q); [continuous | easy | |].
  - rewrite Roots. rewrite Forall_forall in All. intros I%All. lra.
  - intros t T. apply Classical_Prop.NNPP. rewrite Roots. intros New. apply NoMore. exists (t :: points).
    split; [constructor; tauto | split; [cbn; lia | constructor; [split; [apply Positive|]|]; tauto]].
Qed.

Theorem of_a_permeability : claim_pade_interlacing.
Proof.
  intros Theta1 G frequencies Given Signs Distinct Enough%(positive_support _ _ _ Given).
  pose proof Given as (Longest & Measure & Mass & _).
  destruct (interpolant_of_times Longest (lambda_is_a_measure Given) _ Signs Distinct)
    as (terms & _ & Terms & Rates & Below).
  { revert Enough. apply at_least_weaker. intros t [T Support]. split; [easy|].
    apply (support_with_density Measure (w := fun t => t)); continuous; easy || auto. }
  exists terms. split; [|split; [easy | split; [|intros a b; apply one_zero_between, Terms]]].
  - replace (fun s => _) with (transform (lambda_of G)); [easy|]. extensionality s.
    unfold transform, integral, lambda_of, P_integrand, Cdiv. f_equal; apply same_value; intros t;
      replace (t * s + 1)%C with (1 + s * t)%C by ring; generalize (/ (1 + s * t))%C; intros; unfold Re, Im; cbn; ring.
  - apply mass_at_most; [apply passive_in_class_S, Terms|]. intros x X. specialize (Below x X).
    replace (Re _) with (G (fun t => t / (1 + x * t))) in Below.
    2: { symmetry. apply (mean_same Measure); [continuous; intros; nra | intros; cbn; field; nra]. }
    enough (G (fun t => t / (1 + x * t)) <= / x)
      by (apply (Rmult_le_reg_l (/ x)); [now apply Rinv_0_lt_compat|]; field_simplify; lra).
    replace (/ x) with (G (fun _ => / x)) by (rewrite (mean_const Measure), Mass; ring).
    apply (mean_le Measure); continuous; intros t T; [nra|]. apply Rle_div_l; [nra|].
    pose proof (Rinv_0_lt_compat x X). replace (/ x * _) with (/ x + t) by (field; lra). lra.
Qed.

Example of_a_permeability_example : hypotheses_of claim_pade_interlacing.
Proof.
  pose (modes := [{| weight := / 2; rate := 1 |}; {| weight := / 2; rate := 2 |}]). exists 2, (rule modes), [1; 2].
  destruct some_frequencies, (rule_is_a_measure 0 2 modes); [repeat apply Forall_cons; cbn; easy || lra|].
  split; [|do 2 (split; [easy|]); now exists [1; 2]]. split; [lra | split; [easy | split; [cbn; lra|]]].
  intros (mass & Mass & Atom). specialize (Atom (fun t => ((t - 1) * (t - 2)) ^ 2) ltac:(continuous)).
  lapply Atom; [cbn; lra | intros; apply pow2_ge_0].
Qed.
