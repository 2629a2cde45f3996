(** * What the representation (19) says of a permeability

    Each mode has the symmetry, the sign or the other form that is claimed; so their integral has it. *)
From Stieltjes Require Import Plane Hypotheses Measure Derivatives AnyTortuosity.

Lemma integral_of_D_integrand sigma s : integral sigma (D_integrand s) = transform sigma s.
Proof.
  apply (f_equal (integral sigma)). extensionality t. unfold D_integrand, Cdiv. rewrite Cmult_1_l. f_equal. ring.
Qed.

Lemma integral_of_P_integrand G s : integral G (P_integrand s) = transform (lambda_of G) s.
Proof.
  unfold transform. rewrite integral_of_lambda. f_equal. extensionality t. unfold P_integrand, Cdiv. do 2 f_equal. ring.
Qed.

Lemma conjugate_inverse z : (/ Cconj z)%C = Cconj (/ z).
Proof. parts; unfold Rdiv; rewrite ?Ropp_mult_distr_l; do 2 f_equal; ring. Qed.

Lemma integral_conjugate {a b L} g h : measure_on a b L -> Ccontinuous_over a b g -> (forall t, h t = Cconj (g t)) ->
  integral L h = Cconj (integral L g).
Proof.
  intros Measure [X Y] E. apply injective_projections; cbn [integral Cconj fst snd].
  - apply (mean_same Measure); [easy | intros; now rewrite E].
  - rewrite (mean_scal Measure (-1) _ (fun t => Im (h t)) Y); [ring | intros; rewrite E; unfold Im; cbn; ring].
Qed.

Lemma tends_turned f omega l : tends f (s_of_omega omega) l -> tends (fun w => f (s_of_omega w)) omega l.
Proof.
  intros F eps (delta & Delta & Near)%F. exists delta. split; [easy|]. intros w W. apply Near.
  replace (Cmod _) with (Cmod (w - omega)); [easy | unfold Cmod; f_equal; cbn; ring].
Qed.

Lemma off_the_segment_apart c (xi : C) (t : R) : off_segment c xi -> 0 <= t <= c -> (xi - t)%C <> 0.
Proof. intros Off T ->%difference_zero. unfold off_segment in Off. cbn in Off. lra. Qed.

Section Distribution.
Context {Theta1 : R} {G : (R -> R) -> R} (Given : distribution Theta1 G).

Lemma P_is_symmetric s : 0 <= fst s -> transform (lambda_of G) (Cconj s) = Cconj (transform (lambda_of G) s).
Proof.
  intros S. apply (integral_conjugate _ _ (lambda_is_a_measure Given)); [continuous; intros; nonzero|].
  intros t. rewrite <- conjugate_inverse. f_equal. parts; ring.
Qed.

Lemma P_has_a_positive_real_part omega : 0 < fst (transform (lambda_of G) (on_axis omega)).
Proof.
  apply (mean_positive (lambda_is_a_measure Given) _ (lambda_has_mass Given)); [apply Rlt_le, Given | continuous |];
    intros t T; [nonzero | apply Rdiv_lt_0_compat; [cbn; lra | apply norm_positive; nonzero]].
Qed.
End Distribution.

Theorem transforms : claim_transforms.
Proof.
  intros ? ? ? ? ? ? ? Phi Alpha Eta Rho Given s P. assert (E : P = integral G (P_integrand s)).
  { unfold P, permeability. rewrite integral_of_K_integrand, integral_of_P_integrand, Cmult_assoc, <- RtoC_mult.
    replace (_ * _) with 1 by (field; lra). apply Cmult_1_l. }
  split; [easy|]. split.
  - intros Omega. unfold xi_of_s, xi_of_omega, s, s_of_omega.
    replace (- (Ci * omega))%C with (omega / Ci)%C by (parts; field). field. split; nonzero.
  - intros Off. assert (S : s <> 0).
    { intros Zero. rewrite Zero in Off. revert Off. destruct Given. unfold off_segment. cbn. unfold Rdiv. lra. }
    assert (N : forall t, 0 <= t <= Theta1 -> (t * s + 1)%C <> 0).
    { intros t T Zero. apply (off_the_segment_apart _ _ t Off T).
      transitivity (- (t * s + 1) / s)%C; [unfold xi_of_s | rewrite Zero]; now field. }
    rewrite E. symmetry. apply (integral_scal (proj1 (proj2 Given))); [unfold P_integrand; now continuous|].
    intros t T%N. unfold R_integrand, P_integrand, xi_of_s. field. repeat split; auto.
    contradict T. injection T. intros. parts; lra.
Qed.

Example transforms_example : hypotheses_of claim_transforms.
Proof.
  exists 1, 1, 1, 1, 1, (fun f => 1 * f 1), (RtoC 1). do 4 (split; [lra|]). split; [exact one_mode|].
  split; [nonzero | left; replace (Im _) with (-1) by (cbn; field); lra].
Qed.

Lemma twice_as_many (f : R -> C) omegas : (forall x, 0 < x -> f x = (0, - / x)) -> NoDup omegas -> all (Rlt 0) omegas ->
  NoDup (map f omegas ++ map Cconj (map f omegas)).
Proof.
  intros F Distinct. induction Distinct as [|x rest New _ IH]; [constructor|]. intros [X Rest]%Forall_cons_iff.
  assert (Others : forall z, In z (map f rest ++ map Cconj (map f rest)) -> snd z <> / x /\ snd z <> - / x).
  { rewrite map_map, Forall_forall in *. intros z [Z | Z]%in_app_or; apply in_map_iff in Z as (y & <- & Y);
      assert (/ y <> / x) by (intros E%(f_equal Rinv); rewrite !Rinv_inv in E; now subst);
      apply Rest in Y; rewrite F by easy; apply Rinv_0_lt_compat in X, Y; cbn; lra. }
  cbn [map app]. rewrite F by easy. apply Rinv_0_lt_compat in X. constructor.
  - intros [Same | Old%Others]%in_elt_inv; [injection Same | cbn in Old]; lra.
  - apply (NoDup_Add (Add_app _ _ _)). split; [auto | intros Old%Others; cbn in Old; lra].
Qed.

Theorem R_is_stieltjes : claim_R_stieltjes.
Proof.
  intros Theta1 G Given R_. split; [|split].
  - exists (lambda_of G). split; [now apply lambda_is_a_measure | intros; now rewrite integral_of_lambda].
  - intros xi Off. apply (integral_conjugate _ _ (proj1 (proj2 Given))); unfold R_integrand.
    + continuous. intros t. now apply off_the_segment_apart.
    + intros t. unfold Cdiv. replace (Cconj xi - t)%C with (Cconj (xi - t)) by (parts; ring).
      rewrite conjugate_inverse. parts; ring.
  - intros omegas. apply twice_as_many. intros x X. parts; field; lra.
Qed.

Example R_is_stieltjes_example : hypotheses_of claim_R_stieltjes.
Proof.
  exists 1, (fun f => 1 * f 1). split; [exact one_mode|]. split; [exists Ci; left; cbn; lra|].
  exists [1]. split; repeat constructor; [easy | lra].
Qed.

Theorem mirrored : claim_symmetry_range.
Proof.
  intros Theta1 G omega Given. replace (mirrored_node omega) with (Cconj (s_of_omega omega)) by (parts; ring).
  rewrite !integral_of_P_integrand. split; [easy | apply (P_is_symmetric Given); cbn; lra].
Qed.

Example mirrored_example : hypotheses_of claim_symmetry_range.
Proof. exists 1, (fun f => 1 * f 1), 1. exact one_mode. Qed.

Theorem causality : claim_causality.
Proof.
  intros ? ? ? ? ? ? x y Given Y K. unfold K, permeability. set (factor := _ / _). clearbody factor. clear K. split.
  - destruct (transform_analytic (proj1 Given) (lambda_is_a_measure Given) (s_of_omega (x, y))) as [l Slope].
    { apply right_of_the_ray; [apply Given | cbn; lra]. }
    apply (tends_turned _ (x, y)), (tends_affine (- Ci * factor)%C 0) in Slope. eexists.
    refine (tends_near _ _ _ _ 1 Rlt_0_1 _ Slope). intros w [Apart%Cmod_gt_0 _]. rewrite !integral_of_K_integrand.
    replace (s_of_omega w - s_of_omega (x, y))%C with (- Ci * (w - (x, y)))%C by (unfold s_of_omega; ring).
    field. split; nonzero.
  - rewrite !integral_of_K_integrand.
    replace (s_of_omega (mirror x y)) with (Cconj (s_of_omega (x, y))) by (parts; ring).
    rewrite (P_is_symmetric Given) by (cbn; lra). generalize (transform (lambda_of G) (s_of_omega (x, y))).
    intros P. parts; ring.
Qed.

Example causality_example : hypotheses_of claim_causality.
Proof. exists 1, 1, 1, 1, 1, (fun f => 1 * f 1), 1, 1. split; [exact one_mode | lra]. Qed.

Theorem dissipation : claim_darcy_dissipation.
Proof.
  intros ? ? ? ? ? ? ? Phi Alpha Eta Rho Given. assert (K : 0 < fst (permeability phi alpha eta rho G omega)).
  { unfold permeability. rewrite integral_of_K_integrand.
    replace (s_of_omega omega) with (on_axis omega) by (parts; ring).
    pose proof (P_has_a_positive_real_part Given omega).
    assert (0 < eta / rho / (alpha / phi)) by auto using Rdiv_lt_0_compat. cbn [Cmult RtoC fst snd]. nra. }
  apply Rdiv_lt_0_compat; [easy | apply norm_positive, nonzero_re; lra].
Qed.

Example dissipation_example : hypotheses_of claim_darcy_dissipation.
Proof. exists 1, 1, 1, 1, 1, (fun f => 1 * f 1), 1. auto 6 using one_mode, Rlt_0_1. Qed.
