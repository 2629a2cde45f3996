(** * If the frequencies stay in one band, the interpolants converge geometrically

    With √s = z and a node's root w, a factor of B has the square 1 - 4·Re z·Re w/|z + conj w|². In the band that is at
    most q, and there are 2M factors. *)
From Stieltjes Require Import Hypotheses Plane Relaxations Measure Support Conjugates Radau Contact.
From Stieltjes Require Import Nodes Interpolant Reciprocal Sector Blaschke InterpolantError.

Lemma root_on_the_axis omega : omega <> 0 -> let w := Csqrt (on_axis omega) in
  0 < fst w /\ 2 * fst w ^ 2 = Rabs omega /\ snd w ^ 2 = fst w ^ 2.
Proof.
  intros Omega. destruct (Csqrt_is_principal (on_axis omega)) as [Positive Square]; [left; cbn; lra|].
  destruct (Csqrt (on_axis omega)) as [p q]. injection Square. cbn [fst snd] in *. intros Product Same.
  repeat split; try lra. assert (q = p \/ q = - p) as [-> | ->] by (apply Rsqr_eq; unfold Rsqr; lra);
    [rewrite Rabs_left | rewrite Rabs_pos_eq]; nra.
Qed.

Lemma error_bound_rises B B' : 0 <= B <= B' -> B' < 1 -> error_bound B <= error_bound B'.
Proof.
  intros Order Below. apply Rmult_le_compat; try lra; [apply Rlt_le, Rinv_0_lt_compat | apply Rinv_le_contravar]; nra.
Qed.

Lemma error_bound_fades q : 0 <= q < 1 -> is_lim_seq (fun M => error_bound (q ^ M)) 0.
Proof.
  intros Range. replace 0 with (error_bound 0) by (unfold error_bound; field).
  apply is_lim_seq_continuous; [unfold error_bound; reg; lra | apply is_lim_seq_geom; rewrite Rabs_pos_eq; lra].
Qed.

Section Band.
Variables (omega0 omega1 : R) (s : C).
Hypotheses (Band : 0 < omega0 <= omega1) (Off : off_ray 0 s).
Let q := convergence_ratio omega0 omega1 (Re (Csqrt s)) (Im (Csqrt s)).
Let factor omega := Cmod ((Csqrt s - Csqrt (on_axis omega)) / (Csqrt s + Cconj (Csqrt (on_axis omega))))%C.

Lemma factor_in_the_band omega : omega0 <= Rabs omega <= omega1 -> factor omega ^ 2 <= q < 1.
Proof.
  intros Within.
  destruct (root_on_the_axis omega) as (P & Size & Diagonal); [intros ->; rewrite Rabs_R0 in Within; lra|].
  destruct (Csqrt_is_principal s Off) as [X _]. unfold factor, q, convergence_ratio. rewrite <- Size in Within.
  clear Size.
  destruct (Csqrt s) as [x y], (Csqrt (on_axis omega)) as [p r]. cbn [Re Im fst snd] in *.
  rewrite Cmod_div by nonzero. unfold Rdiv at 1. rewrite Rpow_mult_distr, pow_inv, !square_of_size.
  cbn [fst snd Cminus Cplus Copp Cconj]. rewrite (Rmult_assoc x), <- sqrt_mult by lra.
  assert (Low : 0 < sqrt (2 * omega0) <= 2 * p).
  { split; [apply sqrt_lt_R0 | rewrite <- (sqrt_pow2 (2 * p)) by lra; apply sqrt_le_1_alt]; lra. }
  revert Low. generalize (sqrt (2 * omega0)). intros low Low.
  set (S := (x + p) ^ 2 + (y + - r) ^ 2). set (reach := omega1 + x ^ 2 + y ^ 2).
  assert (Reach : 0 < S <= 2 * reach).
  { pose proof (pow2_ge_0 (x - p)). pose proof (pow2_ge_0 (y + r)). pose proof (pow2_ge_0 (y + - r)).
    pose proof (pow_lt (x + p) 2). unfold S, reach. lra. }
  replace ((x + - p) ^ 2 + (y + - r) ^ 2) with (S - 4 * x * p) by (unfold S; ring). clearbody S reach.
  replace ((S - 4 * x * p) * / S) with (1 - x * (2 * p) * / (S / 2)) by (field; lra).
  assert (Gain : 0 < x * low <= x * (2 * p)) by (clear - Low X; nra).
  assert (Inverse : 0 < / reach <= / (S / 2)) by (split; [apply Rinv_0_lt_compat | apply Rinv_le_contravar]; lra).
  unfold Rdiv at 2 3. clear - Gain Inverse. nra.
Qed.

Lemma ratio_within : 0 <= q < 1.
Proof. pose proof (pow2_ge_0 (factor omega0)). destruct (factor_in_the_band omega0); [rewrite Rabs_pos_eq|]; lra. Qed.

Lemma band_is_positive frequencies : all (fun omega => omega0 <= omega <= omega1) frequencies ->
  all (Rlt 0) frequencies.
Proof. apply Forall_impl. intros; lra. Qed.

Lemma product_in_the_band frequencies : all (fun omega => omega0 <= omega <= omega1) frequencies ->
  blaschke (both_signs frequencies) s <= q ^ length frequencies.
Proof.
  intros Within. rewrite paired_product by now apply both_signs_admissible, band_is_positive.
  induction Within as [|omega others Omega _ IH]; [apply Rle_refl|].
  change (factor omega * (factor (- omega) * half_plane_product (both_signs others) (Csqrt s))
    <= q * q ^ length others).
  rewrite <- Rmult_assoc. apply Rmult_le_compat; [apply Rmult_le_pos; apply Cmod_ge_0 | | | easy].
  - now apply product_below_one, Csqrt_is_principal.
  - destruct (factor_in_the_band omega), (factor_in_the_band (- omega)); rewrite ?Rabs_Ropp, ?Rabs_pos_eq; try lra.
    pose proof (pow2_ge_0 (factor omega - factor (- omega))). lra.
Qed.

Theorem error_in_the_band L frequencies terms : measure_on 0 1 L -> 0 < L (fun _ => 1) ->
  frequencies <> [] -> NoDup frequencies -> all (fun omega => omega0 <= omega <= omega1) frequencies ->
  all (fun k => 0 < weight k /\ 0 <= rate k) terms ->
  (forall z, In z (both_signs frequencies) -> sum_of terms z = stieltjes L z) ->
  Cmod (sum_of terms s / stieltjes L s - 1)%C <= error_bound (q ^ length frequencies).
Proof.
  intros Measure Mass Some Distinct Within (K & Second & Sum)%measure_of_a_sum Values. rewrite <- Sum by easy.
  assert (Positive := band_is_positive _ Within). destruct (both_signs_distinct _ Positive Distinct) as [Simple _].
  destruct (error_from_coefficients Measure Second (nodes := both_signs frequencies)) with (s := s) as [[Sign _] Error];
    try easy; [| now apply both_signs_admissible | |].
  - intros z j Z J. pose proof (proj1 (NoDup_count_occ Ceq_dec _) Simple z). unfold multiplicity in J.
    replace j with O by lia. replace (coefficient_at z 0) with (fun u : R => / (1 - u + z * u))%C
      by (extensionality u; symmetry; apply Cmult_1_l).
    fold (stieltjes L z) (stieltjes K z). rewrite Sum, Values; try easy. apply (count_occ_In Ceq_dec). lia.
  - destruct Positive; [easy|]. left. left. cbn. lra.
  - apply (Rle_trans _ _ _ Error), error_bound_rises; [auto using product_in_the_band|].
    apply pow_lt_1_compat; [apply ratio_within | destruct frequencies; [easy | cbn; lia]].
Qed.
End Band.

Theorem convergence : claim_interpolant_convergence.
Proof.
  intros L omega0 omega1 s q Measure Infinite Band Off. assert (Ratio := ratio_within _ _ _ Band Off).
  split; [easy|]. split; [now apply error_bound_fades|]. intros frequencies M Some Distinct Within.
  destruct (at_frequencies (band_is_positive _ _ Band _ Within) Distinct L Measure (Infinite _)) as (terms & Found & _).
  exists terms. split; [easy|]. split; [now apply product_in_the_band|]. destruct Found as ([Signs _] & _ & Values & _).
  apply error_in_the_band; try easy. destruct (Infinite 1%nat) as ([|t] & _ & [=] & Points).
  apply Forall_inv in Points. apply Points; [apply over_const | intros; lra | lra].
Qed.

Lemma lebesgue_support u : 0 < u <= 1 -> in_support 0 1 (fun f => RInt f 0 1) u.
Proof.
  intros U. split; [lra|]. intros f F Sign Top.
  destruct (stays_positive f u) as (d & D & Near); [apply F; lra | easy |].
  pose proof (Rmin_l d u). pose proof (Rmin_r d u). pose proof (Rmin_pos d u D (proj1 U)). set (e := Rmin d u) in *.
  assert (Part : forall x y, 0 <= x <= y -> y <= 1 -> ex_RInt f x y /\ 0 <= RInt f x y).
  { intros x y X Y. assert (ex_RInt f x y) by (apply over_integrable; [|intros t T; apply F]; lra).
    split; [|apply RInt_ge_0; try easy; intros; apply Sign; lra]. easy. }
  assert (Middle : 0 < RInt f (u - e) u).
  { apply RInt_gt_0; [lra | intros; apply Near, Rabs_def1; lra | intros; apply continuity_pt_filterlim, F; lra]. }
  rewrite <- (RInt_Chasles f 0 u 1), <- (RInt_Chasles f 0 (u - e) u) by (apply Part; lra).
  destruct (Part 0 (u - e)), (Part u 1); try lra. change plus with Rplus. lra.
Qed.

Example convergence_example : hypotheses_of claim_interpolant_convergence.
Proof.
  exists (fun f => RInt f 0 1), 1, 2, Ci. split; [apply lebesgue; lra|]. split.
  - intros M. exists (map INR (seq 0 M)). rewrite map_length, seq_length.
    split; [apply FinFun.Injective_map_NoDup; [exact INR_eq | apply seq_NoDup]|]. split; [easy|].
    apply Forall_map, Forall_forall. intros k _. pose proof (pos_INR k). split; [easy|]. apply lebesgue_support.
    split; [apply Rinv_0_lt_compat | rewrite <- Rinv_1 at 2; apply Rinv_le_contravar]; lra.
  - split; [lra|]. split; [left; cbn; lra|]. exists [1; 2]. repeat constructor; cbn; easy || lra.
Qed.
