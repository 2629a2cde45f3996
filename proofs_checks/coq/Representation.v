(** * Theorem 4.1: the JKD permeability is the transform of a probability measure

    In the angle of the cut, ψ/(1 + su) splits into three partial fractions, and each is Poisson's integral. *)
From Stieltjes Require Import Plane Hypotheses Measure Bridge CutIntegrals ComplexIntegrals Mass Pole.

Section JKD.
Variables c1 c2 : R.
Hypotheses (c1_positive : 0 < c1) (c2_positive : 0 < c2).
Let a := xi_p c1 c2.
Let b := a - c1.

Lemma facts : 0 < b /\ a * b = c2 ^ 2 /\ c1 = a - b /\ residue c1 c2 = 2 * (a * b) / (a + b) /\ 0 < PI.
Proof.
  destruct (two_roots c1 c2) as (B & E & D), (residue_and_masses c1 c2) as [-> _]; auto. pose proof PI_RGT_0.
  now rewrite <- E.
Qed.

Section AtOnePoint.
Variable s : C.
Hypotheses (off_the_cut : off_ray 0 (c1 * s + 1)%C) (off_the_pole : (1 + s * a)%C <> 0).
Let w := Csqrt (c1 * s + 1)%C.
Let in_the_angle t := (psi_in_the_angle c1 c2 (place c1 t) / (1 + s * place c1 t))%C.
Let without_the_atom := (P_jkd c1 c2 s - residue c1 c2 / (1 + s * a))%C.

Lemma in_general : (1 - s * b)%C <> 0 -> is_integral in_the_angle 0 PI without_the_atom.
Proof.
  intros Apart. unfold without_the_atom.
  destruct facts as (B & E & D & -> & Pi), (Csqrt_is_principal _ off_the_cut) as [W Square]. fold w in W, Square.
  assert (At_a := is_integral_real _ _ _ _ (fraction_at_a c1 c2 c1_positive c2_positive)).
  assert (At_b := is_integral_real _ _ _ _ (fraction_at_b c1 c2 c1_positive c2_positive)). fold a b in At_a, At_b.
  pose (k := RtoC (- c2 * (a * b) / (PI * (a + b)))). assert (C1 : RtoC c1 = (a - b)%C) by (parts; lra).
  eapply is_integral_same.
  - apply is_integral_plus; [apply is_integral_plus|].
    + apply (is_integral_times (k / (1 + s * a))%C), At_a.
    + apply (is_integral_times (k / (1 - s * b))%C), At_b.
    + apply (is_integral_times (c2 / PI * (c1 * s + 1) / ((1 + s * a) * (1 - s * b)))%C),
        (over_the_angle c1 s off_the_cut).
  - intros t. unfold in_the_angle, psi_in_the_angle, k. fold a b. pose proof (place_range c1 c1_positive t) as U.
    set (u := place c1 t) in *. pose proof (denominator_nonzero c1 s off_the_cut u U).
    replace (a + -1 * u) with (a - u) by ring. replace (b + 1 * u) with (u + b) by ring. push. rewrite C1.
    field; repeat split; nonzero.
  - assert (F : ((1 + s * a) * (1 - s * b) = (w + s * c2) * (w - s * c2))%C).
    { transitivity (w * w - s * s * RtoC (c2 ^ 2))%C; [rewrite Square, <- E, C1, RtoC_mult; ring | clearbody w; parts;
        ring]. }
    assert (Z := Cmult_neq_0 _ _ off_the_pole Apart). rewrite F in Z. rewrite P_is. fold w.
    replace (c2 / (w + s * c2))%C with ((c2 * w - s * RtoC (a * b)) / ((1 + s * a) * (1 - s * b)))%C.
    + rewrite <- Square. unfold k. replace (2 * (a * b)) with (a * b + a * b) by ring. push. clearbody w.
      field; repeat split; nonzero.
    + rewrite F, E. replace (c2 ^ 2) with (c2 * c2) by ring. push. field; split; intros Q; apply Z; rewrite Q; ring.
Qed.

(** At s = 1/b two poles of the integrand merge. *)
Lemma where_two_merge : s = RtoC (/ b) -> is_integral in_the_angle 0 PI without_the_atom.
Proof.
  intros S. unfold without_the_atom. destruct facts as (B & E & D & -> & Pi).
  assert (Range := place_range c1 c1_positive).
  assert (Double : is_RInt (fun t => a * b / (b + place c1 t) ^ 2 - (a + b) / 2 / (b + place c1 t)) 0 PI 0).
  { apply (by_antiderivative (fun t => c1 / 2 * sin t / (b + place c1 t))); [.. | rewrite sin_PI, sin_0; unfold Rdiv;
      ring];
      intros t; specialize (Range t); unfold place in *; [auto_derive; [lra|] | smooth; repeat split; nra].
    unfold b in *; field [(sin_squared t)]; lra. }
  assert (At_a := fraction_at_a c1 c2 c1_positive c2_positive).
  assert (At_b := fraction_at_b c1 c2 c1_positive c2_positive). fold a b in At_a, At_b.
  assert (Single := integral_combination _ _ _ _ (- (a * b) / (a + b) ^ 2) (/ 2 - a * b /
    (a + b) ^ 2) _ _ _ At_a At_b eq_refl).
  assert (Whole := integral_combination _ _ _ _ (c2 * b / PI) (- c2 * b / PI / (a + b)) _ _ _ Single Double eq_refl).
  eapply is_integral_same; [apply is_integral_real, Whole | ..].
  - intros t. unfold in_the_angle, psi_in_the_angle. fold a b. specialize (Range t). set (u := place c1 t) in *.
    rewrite S.
    parts; unfold b in *; field; repeat split; nra.
  - assert (W : w = RtoC (c2 / b)).
    { rewrite <- (Csqrt_of_square (RtoC (c2 / b))) by now apply Rdiv_lt_0_compat. unfold w. rewrite S. f_equal.
      parts; [|ring]. transitivity (c2 ^ 2 / b ^ 2); [rewrite <- E; unfold b in *|]; field; lra. }
    rewrite P_is. fold w. rewrite W, S. parts; field; repeat split; nra.
Qed.

Lemma of_P : is_integral (fun u => psi c1 c2 u / (1 + s * u))%C 0 c1 without_the_atom.
Proof.
  apply (proper_transform c1 s c1_positive off_the_cut _ (psi_in_the_angle c1 c2)).
  { split; [now apply psi_continuous | now apply psi_times_speed]. }
  destruct (Ceq_dec (1 - s * b)%C 0) as [Z | Z]; [apply where_two_merge | now apply in_general].
  destruct facts as [B _]. rewrite RtoC_inv by lra. symmetry. apply inverse_is. symmetry. apply difference_zero.
  rewrite <- Z. ring.
Qed.
End AtOnePoint.

Lemma off_both s : off_ray (- / a) s -> off_ray 0 (c1 * s + 1)%C /\ (1 + s * a)%C <> 0.
Proof.
  destruct facts as (B & _ & D & _), s as [x y]. unfold off_ray, Re, Im. cbn [fst snd]. intros [Y | X].
  - split; [left; cbn; nra | nonzero].
  - assert (a * / a = 1) by (field; lra). assert (-1 < a * x) by nra.
    split; [right; cbn; destruct (Rle_dec 0 x); nra | nonzero].
Qed.

(** R(ξ) = -s·P(s) at s = -1/ξ. *)
Lemma of_R xi : off_segment c1 xi -> xi <> a ->
  is_integral (fun u => psi c1 c2 u / (xi - u))%C 0 c1 (R_jkd c1 c2 xi - residue c1 c2 / (xi - a))%C.
Proof.
  intros Off Apart. assert (X := off_segment_nonzero c1 xi c1_positive Off).
  assert (A : (xi - a)%C <> 0) by now intros ?%difference_zero.
  assert (Q : (branch c1 xi - c2)%C <> 0) by now intros ?%only_zero.
  assert (Cut : (c1 * - / xi + 1 = 1 - c1 / xi)%C) by now field.
  assert (I := of_P (- / xi)%C). rewrite P_is, Cut in I. specialize (I (off_segment_off_ray c1 xi c1_positive Off)).
  apply (is_integral_same_inside (fun u => / xi * (psi c1 c2 u / (1 + - / xi * u)))%C); [easy | |].
  - eapply is_integral_same; [apply is_integral_times, I | easy |].
    + intros Zero. apply A. transitivity (xi * (1 + - / xi * a))%C; [now field | rewrite Zero; ring].
    + rewrite R_is. unfold branch in *. set (w := Csqrt _) in *. field.
      repeat split; auto; intros Zero; first [apply A; rewrite <- Zero; ring | apply Q; rewrite <- Zero; ring].
  - intros u U. assert (N : (xi - u)%C <> 0).
    { intros ->%difference_zero. unfold off_segment in Off. cbn in Off. lra. }
    field. repeat split; auto.
Qed.

Lemma lambda_is_a_measure : measure_on 0 (xi_p c1 c2) (jkd_lambda c1 c2).
Proof.
  destruct facts as (B & _ & D & _ & Pi). pose proof (residue_positive c1 c2 c1_positive c2_positive).
  apply sum_of_measures; [|apply point_mass; fold a; lra]. fold a.
  assert (Cut : measure_on 0 c1 (fun f => RInt (fun u => f u * psi c1 c2 u) 0 c1)).
  { apply (with_density (lebesgue 0 c1 ltac:(lra))); intros u U; [now apply continuity_pt_filterlim, psi_continuous|].
    rewrite psi_is by easy. fold a b. apply Rdiv_le_0_compat; [|nra].
    apply Rmult_le_pos; [apply Rdiv_le_0_compat; lra | apply sqrt_pos]. }
  split; [intros k m f g h F G E; apply (is_linear _ _ _ Cut) | intros f F E; apply (is_positive _ _ _ Cut)];
    intros t T; first [apply F | apply G | apply E]; lra.
Qed.

Lemma transform_of_lambda s : off_ray (- / xi_p c1 c2) s -> transform (jkd_lambda c1 c2) s = P_jkd c1 c2 s.
Proof.
  intros [Cut Pole]%off_both. destruct (proj1 (integral_parts _ _ _ _) (of_P s Cut Pole)) as [X Y].
  unfold transform, integral, jkd_lambda. fold a. unfold Cdiv in *. set (P := P_jkd c1 c2 s) in *. clearbody P.
  rewrite (is_RInt_unique _ _ _ (fst (P - residue c1 c2 * / (1 + s * a))%C)),
    (is_RInt_unique _ _ _ (snd (P - residue c1 c2 * / (1 + s * a))%C));
    [parts; ring | revert Y | revert X]; apply is_RInt_ext; intros; as_real; cbn; ring.
Qed.

Lemma on_the_axis omega :
  is_integral (fun u => psi c1 c2 u / (1 + on_axis omega * u))%C 0 c1
           (P_jkd c1 c2 (on_axis omega) - residue c1 c2 / (1 + on_axis omega * a))%C.
Proof. apply of_P; [right; cbn; lra | apply nonzero_re; cbn; lra]. Qed.

Lemma G_is_a_probability_measure :
  (forall u, 0 < u < c1 -> 0 < G_density c1 c2 u) /\ 0 < G_atom c1 c2 /\
  improper_integral (G_density c1 c2) c1 (1 - G_atom c1 c2).
Proof.
  destruct facts as (B & _ & D & _), (residue_and_masses c1 c2) as (_ & -> & _); auto.
  destruct (unit_mass c1 c2) as (Cut & Atom & Total & One); auto. repeat split.
  - intros u U. rewrite G_density_is by lra. apply Rdiv_lt_0_compat; [now apply psi_positive | easy].
  - apply Rdiv_lt_0_compat; [now apply residue_positive | fold a; lra].
  - replace (1 - _) with (cut_mass c1 c2) by lra. apply (improper_same _ _ _ _ c1_positive Cut).
    intros u U. now rewrite G_density_is by lra.
Qed.
End JKD.

Theorem representation : claim_jkd_representation.
Proof.
  intros c1 c2 C1 C2. split; [intros s []%(off_both c1 c2 C1 C2); now apply of_P | now apply of_R].
Qed.

Example representation_example : hypotheses_of claim_jkd_representation.
Proof.
  exists 1, 1. do 2 (split; [lra|]). split; exists Ci; [|split; [|intros [= _ ?]; lra]]; left; cbn; lra.
Qed.

Theorem theorem_4_1 : claim_jkd_theorem.
Proof.
  intros ? ? ? ? ? ? Medium c1 c2.
  destruct (constants_positive _ _ _ _ _ _ Medium) as [C1 C2]. fold c1 c2 in C1, C2.
  split; [intros; now apply G_density_is|]. split; [now apply residue_and_masses|].
  split; [now apply G_is_a_probability_measure|]. intros omega. eexists. split.
  - apply (is_integral_same_inside _ _ _ _ C1 (on_the_axis c1 c2 C1 C2 omega)).
    intros u U. rewrite G_density_is by lra. do 2 f_equal. field. lra.
  - destruct (residue_and_masses c1 c2) as (_ & -> & _), (two_roots c1 c2) as [B _]; auto. rewrite K_is by easy.
    fold c1 c2.
    replace (xi_p c1 c2 * _) with (residue c1 c2) by (field; lra). ring.
Qed.

Example theorem_4_1_example : hypotheses_of claim_jkd_theorem.
Proof.
  exists 1, 1, 1, 1, 1, 1. split; [lra|]. destruct (constants_positive 1 1 1 1 1 1) as [C1 _]; [lra|].
  split; [|split]; exists (medium_c1 1 1 1 1 1 1 / 2); [lra | lra | easy].
Qed.
