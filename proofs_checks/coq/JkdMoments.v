(** * The moments of JKD, and its Taylor coefficients

    In the angle of the cut, the moments of σ obey a recurrence of the first order, whose solution is the binomial
    coefficient of ½. The polynomial C₂² + u(C₁ - u) vanishes at the atom of λ, and turns its density into that of σ. *)
From Stieltjes Require Import Plane Hypotheses Measure Bridge CutIntegrals Representation Tortuosity.
From Stieltjes Require Import Derivatives MomentRelation.

Lemma root_coefficient_step c k :
  root_coefficient c (S k) = c * (1 / 2 - INR k) / (INR k + 1) * root_coefficient c k.
Proof. unfold root_coefficient, choose. cbn [product_to pow]. rewrite S_INR. pose proof (pos_INR k). field. lra. Qed.

Lemma root_coefficient_first c : root_coefficient c 1 = c / 2.
Proof. unfold root_coefficient, choose. cbn. field. Qed.

Lemma power_in_the_angle c k :
  is_RInt (fun t => place c t ^ k * (c - place c t)) 0 PI (PI * (-1) ^ k * root_coefficient c (S k)).
Proof.
  induction k.
  - rewrite root_coefficient_first. apply (by_antiderivative (fun t => c / 2 * (t + sin t))); unfold place; cbn [pow];
      [intros t; auto_derive; [easy | field] | intros; now smooth | rewrite sin_PI, sin_0; field].
  - assert (Exact : is_RInt (fun t => place c t ^ k * (c - place c t) * ((INR k + / 2) * c - (INR k + 2) * place c t))
                            0 PI 0).
    { apply (by_antiderivative (fun t => place c t ^ k * (c - place c t) * (c / 2 * sin t))); unfold place;
        [intros t | intros; now smooth | rewrite sin_PI, sin_0; ring].
      auto_derive; [easy|]. unfold Rminus, Rdiv.
      destruct k; cbn [pow pred]; [cbn [INR] | generalize (INR (S k)); intros];
        field [(sin_squared t)]. }
    pose proof (pos_INR k). eapply is_RInt_ext;
      [|apply (integral_combination _ _ _ _ ((INR k + / 2) * c / (INR k + 2)) (- / (INR k + 2)) _ _ _ IHk Exact)].
    + intros t _. as_real. cbn [pow]. field. lra.
    + rewrite (root_coefficient_step c (S k)), S_INR. cbn [pow]. field. lra.
Qed.

Lemma series_same f g c d radius : has_series f c radius -> (forall s, 0 < Cmod s < radius -> f s = g s) ->
  (forall k, c k = d k) -> has_series g d radius.
Proof. intros F E <-%functional_extensionality s S. rewrite <- E; auto. Qed.

Lemma shifted_series (c : nat -> R) (s l : C) : s <> 0 -> is_series (V := C_NormedModule) (fun k => c k * s ^ k)%C l <->
  is_series (V := C_NormedModule) (fun k => c (S k) * s ^ k)%C ((l - c 0%nat) / s)%C.
Proof.
  intros Apart. split; intros Series.
  - replace l with (l - c 0%nat + c 0%nat * s ^ 0)%C in Series by (cbn [Cpow]; ring).
    apply (is_series_incr_1 (V := C_NormedModule)), (is_series_scal (V := C_NormedModule) (/ s)%C) in Series.
    unfold Cdiv. rewrite Cmult_comm. revert Series. apply is_series_ext. intros k.
    change (/ s * (c (S k) * (s * s ^ k)) = c (S k) * s ^ k :> C)%C. now field.
  - apply (is_series_scal (V := C_NormedModule) s) in Series. apply is_series_decr_1.
    replace (plus _ _) with (s * ((l - c 0%nat) / s))%C
      by (change (s * ((l - c 0%nat) / s) = l - c 0%nat * 1 :> C)%C; now field).
    revert Series. apply is_series_ext. intros k.
    change (s * (c (S k) * s ^ k) = c (S k) * (s * s ^ k) :> C)%C. ring.
Qed.

Lemma sign_twice k : (-1) ^ k * (-1) ^ k = 1.
Proof. rewrite <- Rpow_mult_distr. replace (-1 * -1) with 1 by ring. apply pow1. Qed.

Section JKD.
Variables c1 c2 : R.
Hypotheses (c1_positive : 0 < c1) (c2_positive : 0 < c2).
Let mu := moment (jkd_lambda c1 c2).

Lemma moment_of_sigma alpha k :
  moment (jkd_sigma alpha c1 c2) k = alpha / c2 * (-1) ^ k * root_coefficient c1 (S k) + alpha * 0 ^ k.
Proof.
  unfold moment. rewrite sigma_in_the_angle by continuous. f_equal. apply is_RInt_unique. pose proof PI_RGT_0.
  assert (I := power_in_the_angle c1 k).
  eapply is_RInt_ext; [|apply (integral_combination _ _ _ _ (alpha / (PI * c2)) 0 _ _ _ I I)];
    intros; as_real; field; lra.
Qed.

Lemma mass_of_sigma alpha : moment (jkd_sigma alpha c1 c2) 0 = alpha * (1 + c1 / (2 * c2)).
Proof. rewrite moment_of_sigma, root_coefficient_first. field. lra. Qed.

Lemma series_of_D alpha : 0 < alpha ->
  has_series (D_jkd alpha c1 c2) (fun k => (-1) ^ k * moment (jkd_sigma alpha c1 c2) k) (/ c1).
Proof.
  intros Alpha. assert (Sigma := sigma_is_a_measure alpha c1 c2 c1_positive c2_positive Alpha).
  apply (series_same _ _ _ _ _ (transform_series c1_positive Sigma)); [|easy].
  intros s [Apart%Cmod_gt_0 Off%disc_off_the_ray]. symmetry. now apply D_is.
Qed.

Lemma two_moments_on k : mu (k + 2) = jkd_two_moments_on c1 c2 mu k.
Proof.
  destruct (two_roots c1 c2) as (B & E & _); auto. pose proof PI_RGT_0.
  assert (Lambda := lambda_is_a_measure c1 c2 c1_positive c2_positive).
  pose (f u := u ^ k * (c2 ^ 2 + u * (c1 - u))).
  assert (Linear : jkd_lambda c1 c2 f = c2 ^ 2 * mu k + c1 * mu (S k) - mu (S (S k))).
  { unfold mu, moment. rewrite <- (is_linear _ _ _ Lambda _ _ _ _ (fun u => c2 ^ 2 * u ^ k + c1 * u ^ S k)),
      <- (mean_minus Lambda) by (continuous; easy).
    apply (mean_same Lambda); [continuous | intros; unfold f; cbn; ring]. }
  assert (Cut : is_RInt (fun u => f u * psi c1 c2 u) 0 c1 (c2 * (-1) ^ S k * root_coefficient c1 (S (S k)))).
  { assert (I := power_in_the_angle c1 (S k)).
    eapply (over_the_cut c1 c1_positive); [| |apply (integral_combination _ _ _ _ (c2 / PI) 0 _ _ _ I I); field; lra].
    - intros u U. apply (continuous_mult (K := R_AbsRing) f); [unfold f; now smooth | now apply psi_continuous].
    - intros t. pose proof (place_range c1 c1_positive t). set (u := place c1 t) in *.
      rewrite (Rmult_comm (f u)), <- Rmult_assoc, Mass.psi_times_speed by easy. unfold Mass.psi_in_the_angle, f.
      fold u. replace ((xi_p c1 c2 - u) * _) with (c2 ^ 2 + u * (c1 - u)) by lra. cbn [pow]. field. nra. }
  unfold jkd_lambda in Linear at 1. rewrite (is_RInt_unique _ _ _ _ Cut) in Linear.
  replace (f (xi_p c1 c2)) with 0 in Linear by (unfold f; rewrite <- E; ring).
  unfold jkd_two_moments_on, root_coefficient in *. replace (- c1) with (-1 * c1) by ring.
  rewrite Rpow_mult_distr, !(Nat.add_comm k). cbn [Nat.add pow] in *. lra.
Qed.

Lemma first_moments : mu 0 = c2 /\ mu 1 = c2 * (c2 + c1 / 2).
Proof.
  assert (Lambda := lambda_is_a_measure c1 c2 c1_positive c2_positive).
  assert (Sigma := sigma_is_a_measure c2 c1 c2 c1_positive c2_positive c2_positive).
  assert (Product : forall x : R, 0 < x ->
    (transform (jkd_lambda c1 c2) x * (1 + x * transform (jkd_sigma c2 c1 c2) x))%C = c2).
  { intros x X. destruct (two_roots c1 c2 c1_positive c2_positive) as [B _].
    destruct (Csqrt_is_principal (c1 * x + 1)%C) as [W _]; [right; cbn; nra|].
    rewrite transform_of_lambda, <- D_is, P_is; auto; try (apply right_of_the_ray; cbn; lra); [|nonzero].
    unfold D_jkd. set (w := Csqrt _) in *. clearbody w. push. field. repeat split; nonzero. }
  pose proof (constant_term Lambda Sigma Product) as Zeroth. pose proof (further_terms Lambda Sigma Product 0) as First.
  cbn [sum_f_R0 Nat.sub] in First. fold mu in Zeroth, First. rewrite Rmult_1_l in *.
  rewrite First, Zeroth, mass_of_sigma. split; field; lra.
Qed.

Lemma series_of_P : has_series (P_jkd c1 c2) (fun k => (-1) ^ k * mu k) (/ xi_p c1 c2).
Proof.
  destruct (two_roots c1 c2) as [B _]; auto.
  assert (Pole : 0 < xi_p c1 c2) by lra.
  apply (series_same _ _ _ _ _ (transform_series Pole (lambda_is_a_measure c1 c2 c1_positive c2_positive))); [|easy].
  intros s [_ Off%disc_off_the_ray]. now apply transform_of_lambda.
Qed.

Lemma coefficient_of_D alpha k : (-1) ^ S k * moment (jkd_sigma alpha c1 c2) (S k) = c_k alpha c1 c2 (S k).
Proof.
  rewrite moment_of_sigma, pow_i by lia. generalize (S k). clear k. intros k.
  transitivity ((-1) ^ k * (-1) ^ k * (alpha / c2) * root_coefficient c1 (S k)); [ring|]. rewrite sign_twice.
  induction k; [rewrite root_coefficient_first; unfold c_k; cbn; field; lra|].
  transitivity (c1 * (1 / 2 - INR (S k)) / (INR (S k) + 1) * c_k alpha c1 c2 k);
    [rewrite <- IHk, root_coefficient_step; ring|].
  unfold c_k. rewrite !Nat.add_1_r, (fact_simpl (S k)), mult_INR, (S_INR (S k)). cbn [pow product_to].
  pose proof (pos_INR (S k)). field. repeat split; try apply INR_fact_neq_0; try apply pow_nonzero; lra.
Qed.
End JKD.

Theorem root_series : claim_jkd_root_series.
Proof.
  intros c1 C1 s Near. assert (Series := series_of_D c1 1 C1 Rlt_0_1 1 Rlt_0_1 s Near).
  destruct Near as [Apart%Cmod_gt_0 _].
  apply (proj2 (shifted_series _ _ _ Apart)), (proj2 (shifted_series (fun k => root_coefficient c1 (S k)) _ _ Apart)).
  generalize (proj1 (shifted_series (fun k => (-1) ^ k * moment (jkd_sigma 1 c1 1) k) _ _ Apart) Series).
  rewrite mass_of_sigma, root_coefficient_first by lra.
  replace (((_ - _) / s - _) / s)%C with ((D_jkd 1 c1 1 s - RtoC ((-1) ^ 0 * (1 * (1 + c1 / (2 * 1))))) / s)%C.
  - apply is_series_ext. intros k. do 2 f_equal. rewrite moment_of_sigma, (pow_i (S k)) by (lra || lia).
    transitivity ((-1) ^ S k * (-1) ^ S k * root_coefficient c1 (S (S k))); [field | rewrite sign_twice; ring].
  - unfold D_jkd, root_coefficient, choose. cbn [pow product_to]. push. field. repeat split; nonzero.
Qed.

Example root_series_example : hypotheses_of claim_jkd_root_series.
Proof. exists 1. lra. Qed.

Theorem recurrence : claim_jkd_taylor_P.
Proof.
  intros c1 c2 C1 C2 mu. destruct (first_moments c1 c2 C1 C2) as [Zeroth First]. unfold mu, jkd_mu0, jkd_mu1.
  repeat split; [lra | lra | now apply two_moments_on | now apply series_of_P].
Qed.

Example recurrence_example : hypotheses_of claim_jkd_taylor_P.
Proof. exists 1, 1. do 2 (split; [lra|]). now exists 0%nat. Qed.

Theorem coefficients : claim_jkd_taylor_ck.
Proof.
  intros alpha c1 c2 Alpha C1 C2. eexists. split; [now apply series_of_D|].
  intros [|k] K; [lia | now apply coefficient_of_D].
Qed.

Example coefficients_example : hypotheses_of claim_jkd_taylor_ck.
Proof. exists 1, 1, 1. lra. Qed.

Theorem moments_of_sigma : claim_sigma_moments.
Proof.
  intros alpha c1 c2 Alpha C1 C2. eexists. split; [now apply series_of_D|].
  intros k. unfold coefficient_to_moment. rewrite <- Rmult_assoc, sign_twice. ring.
Qed.

Example moments_of_sigma_example : hypotheses_of claim_sigma_moments.
Proof. exists 1, 1, 1. lra. Qed.
