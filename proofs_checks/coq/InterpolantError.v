(** * Two functions of the class S that agree at the nodes differ by at most 4B/(1 - B)²

    Let F = z·f(z²), G = z·g(z²) and D = G - F. Integrate [Blaschke.for_one_relaxation] against each measure. The terms
    that the nodes fix cancel, so |D + B²·conj D| ≤ 2B(Re F + Re G); and that is (1 + B²)|D| ≤ 2B|G + conj F|. *)
From Stieltjes Require Import Hypotheses Plane Measure Derivatives Conjugates.
From Stieltjes Require Import Contact Nodes Sector Blaschke.

(** ** The derivatives are integrals *)

Lemma limit_is_unique f z (l m : C) : tends f z l -> tends f z m -> l = m.
Proof.
  intros L M. apply difference_zero, Cmod_eq_0. destruct (Cmod_ge_0 (l - m)) as [Apart|]; [exfalso | easy].
  destruct (L (Cmod (l - m) / 2)) as (d & D & Lw), (M (Cmod (l - m) / 2)) as (e & E & Mw); try lra.
  pose proof (Rmin_l d e). pose proof (Rmin_r d e). pose proof (Rmin_pos d e D E). pose (w := (z + (Rmin d e / 2)%R)%C).
  assert (W : Cmod (w - z) = Rmin d e / 2)
    by (rewrite <- (Rabs_pos_eq (_ / 2)), <- Cmod_R by lra; f_equal; unfold w; ring).
  specialize (Lw w ltac:(lra)). specialize (Mw w ltac:(lra)). pose proof (Cmod_triangle (f w - m) (- (f w - l))%C) as T.
  rewrite Cmod_opp in T. replace (f w - m + - (f w - l))%C with (l - m)%C in T by ring. lra.
Qed.

Lemma cut_plane_is_open z : off_ray 0 z -> exists radius, 0 < radius /\ forall w, Cmod (w - z) < radius -> off_ray 0 w.
Proof.
  intros [Y | X]; [exists (Rabs (Im z)) | exists (Re z)]; (split; [auto using Rabs_pos_lt|]); intros w Near.
  - left. intros Zero. apply (Rle_lt_trans _ _ _ (Rle_trans _ _ _ (Rmax_r _ _) (Rmax_Cmod _))) in Near. unfold Im in *.
    cbn in Near. rewrite Zero, Rplus_0_l, Rabs_Ropp in Near. lra.
  - right. pose proof (re_within (w - z)) as Within. unfold Re in *. cbn [fst Cminus Cplus Copp] in Within. lra.
Qed.

Lemma derivatives_are_unique f D E : derivatives_of f D -> derivatives_of f E -> forall j s, off_ray 0 s ->
  D j s = E j s.
Proof.
  intros [<- Ds] [First Es]. induction j as [|j IH]; intros s Off; [now rewrite First|].
  destruct (cut_plane_is_open s Off) as (radius & Radius & Near). refine (limit_is_unique _ _ _ _ _ (Es j s Off)).
  refine (tends_near _ _ _ _ radius Radius _ (Ds j s Off)). intros w [_ W]. rewrite !IH; auto.
Qed.

Definition derivative_of_stieltjes L j (s : C) :=
  (RtoC ((-1) ^ j * INR (fact j)) * integral L (coefficient_at s j))%C.

Lemma stieltjes_derivatives L : measure_on 0 1 L -> derivatives_of (stieltjes L) (derivative_of_stieltjes L).
Proof.
  intros Measure. unfold derivative_of_stieltjes.
  assert (Weighted : forall j s, integral L (coefficient_at s j)
    = weighted (L := L) (fun t => RtoC (t ^ j)) (S j) (s - 1)).
  { intros j s. apply (f_equal (integral L)). extensionality u. unfold coefficient_at, Cdiv.
    replace (1 + (s - 1) * u)%C with (1 - u + s * u)%C by ring. generalize (/ (1 - u + s * u))%C. intros k.
    induction j as [|j IH]; cbn [Cpow pow] in *; [ring|]. rewrite <- Cmult_assoc, IH, RtoC_mult. ring. }
  split.
  - extensionality s. rewrite Weighted, stieltjes_as_transform, transform_is_weighted. cbn [pow fact INR]. push. ring.
  - intros j s Off%shifted_off_the_ray.
    assert (Slope := weighted_derivative Rlt_0_1 Measure (fun t => RtoC (t ^ j)) (S j) _ ltac:(continuous) Off).
    apply shifted_derivative, (tends_affine (RtoC ((-1) ^ j * INR (fact j))) 0) in Slope.
    apply (tends_same _ _ _ _ _ Slope); [intros; rewrite !Weighted; unfold Cdiv; ring|]. rewrite Weighted.
    replace (fun t => RtoC (t ^ j) * t)%C with (fun t => RtoC (t ^ S j)) by (extensionality t; parts; ring).
    rewrite fact_simpl, mult_INR.
    generalize (INR (S j)), (INR (fact j)), (weighted (L := L) (fun t => RtoC (t ^ S j)) (S (S j)) (s - 1)).
    intros. parts; ring.
Qed.

(** ** The product B *)

Lemma paired_product nodes s : admissible nodes -> blaschke nodes s = half_plane_product nodes (Csqrt s).
Proof.
  induction 1 as [|x nodes _ _ IH | z nodes _ _ IH]; cbn [blaschke half_plane_product]; rewrite ?IH; [easy | |].
  - rewrite <- conjugate_root. now replace (Cconj x) with (RtoC x) by (parts; ring).
  - rewrite conjugate_root.
    replace (Cconj (Cconj (Csqrt z))) with (Csqrt z) by (generalize (Csqrt z); intros; parts; ring).
    unfold Cdiv. rewrite !Cmod_mult. ring.
Qed.

Lemma factor_below_one (z a : C) : 0 < fst z -> 0 <= fst a ->
  0 <= Cmod ((z - a) / (z + Cconj a))%C <= 1 /\ (0 < fst a -> Cmod ((z - a) / (z + Cconj a))%C < 1).
Proof.
  intros Z A. assert (N : (z + Cconj a)%C <> 0) by nonzero. pose proof (Cmod_ge_0 ((z - a) / (z + Cconj a))%C).
  rewrite Cmod_div in * by easy. apply Cmod_gt_0 in N. pose proof (Cmod_ge_0 (z - a)).
  assert (Cmod (z + Cconj a) ^ 2 = Cmod (z - a) ^ 2 + 4 * fst z * fst a) by (rewrite !square_of_size; cbn; ring).
  repeat split; [easy | apply Rle_div_l | intros; apply Rlt_div_l]; try easy; nra.
Qed.

Lemma product_below_one (z : C) nodes : 0 < fst z ->
  0 <= half_plane_product nodes z <= 1 /\ (Exists (off_ray 0) nodes -> half_plane_product nodes z < 1).
Proof.
  intros Z. induction nodes as [|node nodes [Range Strict]]; cbn [half_plane_product]; [split; [lra | easy]|].
  destruct (factor_below_one z (Csqrt node) Z (sqrt_pos _)) as [Factor Less]. split; [nra|].
  intros [[A%Less _]%Csqrt_is_principal | Later%Strict]%Exists_cons; nra.
Qed.

(** ** The bound *)

Lemma up_to_zero f : continuous_over 0 1 f -> (forall u, 0 < u <= 1 -> 0 <= f u) -> forall u, 0 <= u <= 1 -> 0 <= f u.
Proof.
  intros F Sign u [[U | <-] Top]; [auto|]. apply Rnot_lt_le. intros Negative.
  destruct (F 0 ltac:(lra) (- f 0)) as (d & D & Near); [lra|]. cbn in Near. unfold R_dist, D_x, no_cond in Near.
  pose proof (Rmin_l d 1). pose proof (Rmin_r d 1). pose proof (Rmin_pos d 1 D Rlt_0_1).
  specialize (Sign (Rmin d 1 / 2) ltac:(lra)). enough (Close : Rabs (f (Rmin d 1 / 2) - f 0) < - f 0)
    by (apply Rabs_def2 in Close; lra).
  apply Near. rewrite Rabs_pos_eq; lra.
Qed.

Lemma integrated L (z : C) (B : R) rest : measure_on 0 1 L -> 0 < fst z -> 0 <= B -> Ccontinuous_over 0 1 rest ->
  (forall u, 0 < u <= 1 -> let k := (z / (1 - u + z * z * u))%C in Cmod (k + (B ^ 2)%R * Cconj k + rest u)%C
    <= B * (2 * fst k)) ->
  let F := (z * stieltjes L (z * z))%C in Cmod (F + (B ^ 2)%R * Cconj F + integral L rest)%C <= 2 * B * fst F.
Proof.
  intros Measure Z Sign Rest Bound. assert (Off := square_off_ray z Z). cbn zeta. rewrite times_stieltjes by easy.
  set (k := fun u : R => (z / (1 - u + z * z * u))%C).
  assert (K : Ccontinuous_over 0 1 k) by (unfold k; continuous; auto using divisor_nonzero).
  destruct (integral_of_a_conjugate Measure k K) as [Mirror <-].
  pose (g u := (k u + (B ^ 2)%R * Cconj (k u) + rest u)%C).
  assert (Front : Ccontinuous_over 0 1 (fun u => k u + (B ^ 2)%R * Cconj (k u))%C) by continuous.
  assert (G : Ccontinuous_over 0 1 g) by now apply Cover_plus.
  rewrite <- (Cmult_1_l (integral L k)) at 1.
  rewrite <- (integral_linear Measure _ _ _ _ (fun u => k u + (B ^ 2)%R * Cconj (k u))%C), <- (integral_plus Measure)
    by (easy || (intros; ring)).
  cbn [fst integral]. rewrite <- (mean_scal Measure _ _ _ (proj1 K) (fun _ _ => eq_refl)).
  apply (integral_le Measure g); continuous. intros u U.
  assert (Gap : 0 <= (2 * B * Re (k u)) ^ 2 - (Re (g u) ^ 2 + Im (g u) ^ 2)).
  { revert u U. apply up_to_zero; [continuous|]. intros u U%Bound. change (Cmod (g u) <= B * (2 * Re (k u))) in U.
    unfold Re, Im in *. rewrite <- square_of_size. pose proof (Cmod_ge_0 (g u)). generalize dependent (Cmod (g u)).
    generalize (fst (k u)). intros; nra. }
  assert (Positive : 0 < Re (k u)) by now apply kernel_positive_real. unfold Re, Im in *.
  rewrite <- square_of_size in Gap.
  apply Rsqr_incr_0_var; [unfold Rsqr; lra | apply Rmult_le_pos; lra].
Qed.

Lemma relative_distance (F G E : C) (B : R) : 0 <= B < 1 ->
  Cmod (F + (B ^ 2)%R * Cconj F + E)%C <= 2 * B * fst F -> Cmod (G + (B ^ 2)%R * Cconj G + E)%C <= 2 * B * fst G ->
  Cmod (G - F) * (1 - B) ^ 2 <= 4 * B * Cmod F.
Proof.
  intros Range First Second. rewrite <- Cmod_opp in First.
  assert (Sum := Rle_trans _ _ _ (Cmod_triangle _ _) (Rplus_le_compat _ _ _ _ First Second)).
  apply (fun H => pow_incr _ _ 2 (conj (Cmod_ge_0 _) H)) in Sum. rewrite square_of_size in Sum.
  assert (Chord : (1 + B ^ 2) * Cmod (G - F) <= 2 * B * Cmod (G - F + (F + Cconj F))%C).
  { apply Rsqr_incr_0_var; [|apply Rmult_le_pos; [lra | apply Cmod_ge_0]].
    rewrite !Rsqr_pow2, !Rpow_mult_distr, !square_of_size. cbn in *. lra. }
  pose proof (Cmod_triangle (G - F) (F + Cconj F)). pose proof (Cmod_triangle F (Cconj F)) as T.
  rewrite size_of_a_conjugate in T. clear First Second Sum. nra.
Qed.

Section TwoMeasures.
Context {L K : (R -> R) -> R} (First : measure_on 0 1 L) (Second : measure_on 0 1 K) {nodes : list C}.
Hypothesis Same : forall z j, off_ray 0 z -> (j < multiplicity nodes z)%nat ->
  integral L (coefficient_at z j) = integral K (coefficient_at z j).

Lemma fixed_integrals f : fixed_by nodes f ->
  exists g, Ccontinuous_over 0 1 g /\ integral L g = integral K g /\ forall u, 0 <= u <= 1 -> f u = g u.
Proof.
  induction 1 as [|z j Off J|k m f g h _ (f' & F & Fs & Fe) _ (g' & G & Gs & Ge) E].
  - exists (fun _ => 0). rewrite (integral_const First), (integral_const Second), !Cmult_0_l.
    split; [continuous | easy].
  - exists (coefficient_at z j). split; [unfold coefficient_at; continuous|]; auto using divisor_nonzero.
  - exists (fun u => k * f' u + m * g' u)%C. split; [continuous|]. split; [|intros; now rewrite E, Fe, Ge].
    now rewrite (integral_linear First k m f' g'), (integral_linear Second k m f' g'), Fs, Gs.
Qed.

Theorem error_from_coefficients s : 0 < L (fun _ => 1) -> admissible nodes -> Exists (off_ray 0) nodes -> off_ray 0 s ->
  0 <= blaschke nodes s < 1 /\ Cmod (stieltjes K s / stieltjes L s - 1)%C <= error_bound (blaschke nodes s).
Proof.
  intros Mass Nodes Some Off. rewrite paired_product by easy. destruct (Csqrt_is_principal s Off) as [Z Square].
  generalize dependent (Csqrt s). intros z Z <-. destruct (product_below_one z nodes Z) as [[Sign _] Below].
  destruct (for_one_relaxation z nodes Z Nodes)
    as (f & (g & G & Fixed & E)%fixed_integrals & Bound).
  specialize (Below Some). set (B := half_plane_product nodes z) in *. split; [easy|].
  assert (Both := fun M Measure => integrated M z B g Measure Z Sign G ltac:(intros u U; rewrite <- E
    by lra; now apply Bound)).
  assert (Of_f := Both L First). rewrite Fixed in Of_f.
  assert (Distance := relative_distance _ _ _ B (conj Sign Below) Of_f (Both K Second)).
  assert (Nonzero := proj2 (positive_real L First Mass) _ Off). assert (z <> 0) by nonzero.
  revert Nonzero Distance. generalize (stieltjes L (z * z)), (stieltjes K (z * z)). intros v w Nonzero Distance.
  assert (N : (z * v)%C <> 0) by now apply Cmult_neq_0.
  replace (w / v - 1)%C with ((z * w - z * v) / (z * v))%C by now field. rewrite Cmod_div by easy.
  apply Cmod_gt_0 in N. apply Rle_div_l; [easy|]. apply (Rmult_le_reg_r ((1 - B) ^ 2)); [apply pow_lt; lra|].
  apply (Rle_trans _ _ _ Distance), Req_le. unfold error_bound. field. lra.
Qed.
End TwoMeasures.

Theorem error : claim_interpolant_error.
Proof.
  intros L K nodes s f g First Second Mass Nodes Some (F & G & Of_f & Of_g & Same) Off.
  apply (proj1 (and_assoc _ _ _)). split.
  - apply (error_from_coefficients First Second); try easy. intros z j Z J. specialize (Same z j Z J).
    rewrite (derivatives_are_unique _ _ _ Of_f (stieltjes_derivatives L First) j z Z),
      (derivatives_are_unique _ _ _ Of_g (stieltjes_derivatives K Second) j z Z) in Same.
    apply difference_zero, (cancel (RtoC ((-1) ^ j * INR (fact j)))).
    + apply nonzero_re, Rmult_integral_contrapositive_currified; [apply pow_nonzero; lra | apply INR_fact_neq_0].
    + transitivity (derivative_of_stieltjes L j z - derivative_of_stieltjes K j z)%C;
        [unfold derivative_of_stieltjes | rewrite Same]; ring.
  - cbn [blaschke]. rewrite root_of_zero. destruct (Csqrt_is_principal s Off) as [Z%Rgt_not_eq%nonzero_re _].
    replace (_ / _)%C with (RtoC 1) by now field. rewrite Cmod_1. ring.
Qed.

(** The functions 1 and 1/s agree at the node 1. *)
Example error_example : hypotheses_of claim_interpolant_error.
Proof.
  assert (Atom : forall u, 0 <= u <= 1 -> measure_on 0 1 (fun f => 1 * f u)) by (intros; apply point_mass; lra).
  exists (fun f => 1 * f 0), (fun f => 1 * f 1), [RtoC 1], (RtoC 2).
  repeat apply conj; try (apply Atom); try lra; [repeat constructor; lra | left; right; cbn; lra | | right; cbn; lra].
  eexists _, _. split; [|split]; try (apply stieltjes_derivatives, Atom; lra).
  intros z j _. unfold multiplicity. cbn [count_occ]. destruct Ceq_dec as [<-|]; [|easy]. intros ->%Nat.lt_1_r.
  unfold derivative_of_stieltjes. f_equal. parts; field.
Qed.
