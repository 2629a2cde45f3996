(** * A measure with m finite moments at the rate 0 can be divided by (1 - u)ᵐ

    The quotient is the limit of the measures dρ/(1 - u + xu)ᵐ, which rise as x falls to 0. It has no atom at u = 1. *)
From Stieltjes Require Import Plane Measure Support.

Definition fading (x u : R) := (1 - u) / (1 - u + x * u).

Lemma factor_positive x u : 0 < x -> 0 <= u <= 1 -> 0 < 1 - u + x * u.
Proof. intros. destruct (Req_dec u 0); nra. Qed.

Lemma factor_nonzero x u : 0 < x -> 0 <= u <= 1 -> 1 - u + x * u <> 0.
Proof. intros. now apply Rgt_not_eq, factor_positive. Qed.

Lemma fading_over x : 0 < x -> continuous_over 0 1 (fading x).
Proof. intros X. unfold fading. continuous. auto using factor_nonzero. Qed.
#[export] Hint Resolve fading_over : continuous.

Lemma faded x u k : 0 < x -> 0 <= u <= 1 ->
  0 <= 1 - fading x u ^ k <= 1 /\ (1 - fading x u ^ k) * (1 - u) <= INR k * x.
Proof.
  intros X U. assert (P := factor_positive x u X U).
  assert (E : fading x u * (1 - u + x * u) = 1 - u) by (unfold fading; field; lra).
  set (r := fading x u) in *. assert (0 <= x * u <= x) by nra. assert (0 <= r <= 1) by nra.
  assert (0 <= (1 - r) * (1 - u) <= x) by nra. induction k; [cbn; lra|]. rewrite S_INR. cbn [pow]. split; nra.
Qed.

Lemma near_zero (P : R -> Prop) d : 0 < d -> (forall x, 0 < x < d -> P x) -> at_right 0 P.
Proof.
  intros D H. exists (mkposreal d D). intros x Near X. apply H. apply (Rabs_lt_between (x - 0) d) in Near. lra.
Qed.

(** Dominated convergence: without an atom at u = 1, the factor that differs from 1 only near there fades. *)
Lemma fades L k g : measure_on 0 1 L -> ~ has_atom 0 1 L 1 -> continuous_over 0 1 g ->
  filterlim (fun x => L (fun u => g u * fading x u ^ k)) (at_right 0) (locally (L g)).
Proof.
  intros Measure None G. apply filterlim_locally. intros [eps Eps]. pose proof (mass_nonnegative Measure) as Mass.
  destruct (has_a_bound 0 1 (fun u => Rabs (g u))) as (bound & B & Bound); [continuous|].
  pose (e := eps / bound / (2 + L (fun _ => 1))). assert (E : 0 < e) by (repeat apply Rdiv_lt_0_compat; lra).
  destruct (without_an_atom 1 e None E) as (f & F & Sign & Small).
  assert (F1 : 0 < f 1) by (pose proof (is_positive _ _ _ Measure f F Sign); nra).
  destruct (stays_positive (fun u => 2 / f 1 * f u - 1) 1) as (d & D & Near); [|field_simplify; lra|].
  { assert (Line : continuous_over 0 1 (fun u => 2 / f 1 * f u - 1)) by continuous. apply Line. lra. }
  pose proof (pos_INR k). apply (near_zero _ (e * d / (INR k + 1))); [apply Rdiv_lt_0_compat; nra|].
  intros x [X Close%Rlt_div_r]; [|lra]. change (Rabs (L (fun u => g u * fading x u ^ k) - L g) < eps).
  assert (Pointwise : forall u, 0 <= u <= 1 -> Rabs (g u * fading x u ^ k - g u) <= bound * (2 / f 1 * f u + e)).
  { intros u U. destruct (faded x u k X U) as [Range Slope]. rewrite Rabs_minus_sym.
    replace (g u - _) with (g u * (1 - fading x u ^ k)) by ring. rewrite Rabs_mult, (Rabs_pos_eq (1 - _)) by easy.
    apply Rmult_le_compat; auto using Rabs_pos; [easy|].
    assert (0 <= 2 / f 1 * f u) by (apply Rmult_le_pos; [apply Rdiv_le_0_compat; lra | auto]).
    destruct (Rlt_dec (1 - u) d); [specialize (Near u ltac:(split_Rabs; lra)); lra|].
    enough (1 - fading x u ^ k <= e) by lra. apply (Rmult_le_reg_r d); nra. }
  rewrite <- (mean_minus Measure), <- Cmod_R, <- (integral_real Measure) by continuous.
  eapply Rle_lt_trans; [apply (integral_le Measure _ (fun u => bound * (2 / f 1 * f u + e))); continuous|].
  { intros u U. rewrite Cmod_R. auto. }
  rewrite (is_linear _ _ _ Measure (2 * bound / f 1) (bound * e) f (fun _ => 1)); continuous; [|intros; field; lra].
  apply Rlt_le_trans with (2 * bound / f 1 * (e * f 1) + bound * e * L (fun _ => 1)); [|right; unfold e; field; lra].
  apply Rplus_lt_compat_r, Rmult_lt_compat_l; [apply Rdiv_lt_0_compat; lra | easy].
Qed.

Definition small (n : nat) := / (INR n + 1).

Lemma small_positive n : 0 < small n.
Proof. apply RinvN_pos. Qed.

Lemma along_small (f : R -> R) l : filterlim f (at_right 0) (locally l) -> is_lim_seq (fun n => f (small n)) l.
Proof.
  apply filterlim_comp. intros P [[d D] Near]. destruct (archimed_cor1 d D) as (N & Less & Positive%lt_0_INR).
  exists N. intros n Later%le_INR. pose proof (small_positive n). apply Near; [|easy].
  apply (Rabs_lt_between (small n - 0) d). enough (small n <= / INR N) by lra. apply Rinv_le_contravar; lra.
Qed.

Section Quotient.
Context {L : (R -> R) -> R} (Measure : measure_on 0 1 L) (j : nat) (last_moment : R).
Hypothesis Finite : filterlim (fun x => L (fun u => u ^ j / (1 - u + x * u) ^ S j)) (at_right 0) (locally last_moment).

Let density n u := / (1 - u + small n * u) ^ S j.
Let nearly n g := L (fun u => g u * density n u).

Lemma density_over n : continuous_over 0 1 (density n).
Proof. unfold density. continuous. auto using pow_nonzero, factor_nonzero, small_positive. Qed.
Local Hint Resolve density_over small_positive : continuous.

Lemma density_positive n u : 0 <= u <= 1 -> 0 < density n u.
Proof. intros. apply Rinv_0_lt_compat, pow_lt, factor_positive; auto using small_positive. Qed.

Lemma nearly_a_measure n : measure_on 0 1 (nearly n).
Proof. apply (with_density Measure); auto using density_over, Rlt_le, density_positive. Qed.

Lemma masses_bounded : exists bound, forall n, nearly n (fun _ => 1) <= bound.
Proof.
  destruct (filterlim_bounded (fun n => nearly n (fun u => u ^ j))) as [bound Bound];
    [exists last_moment; apply (along_small _ _ Finite)|].
  exists (2 ^ j * bound + 2 ^ S j * L (fun _ => 1)). intros n. specialize (Bound n). apply Rabs_le_between in Bound.
  assert (Two : forall k, 0 < 2 ^ k) by (intros; apply pow_lt; lra).
  apply Rle_trans with (2 ^ j * nearly n (fun u => u ^ j) + 2 ^ S j * L (fun _ => 1)); [|specialize (Two j); nra].
  unfold nearly. rewrite <- (is_linear _ _ _ Measure _ _ _ _ (fun u => (2 * u) ^ j * density n u + 2 ^ S j));
    [| continuous .. | intros; rewrite Rpow_mult_distr; ring].
  apply (mean_le Measure); continuous. intros u U. pose proof (density_positive n u U). pose proof (Two (S j)).
  destruct (Rle_dec 1 (2 * u)) as [Large|]; [apply (pow_R1_Rle _ j) in Large; nra|].
  pose proof (pow_le (2 * u) j ltac:(lra)). enough (density n u <= 2 ^ S j) by nra.
  pose proof (small_positive n). unfold density. rewrite <- pow_inv. apply pow_incr.
  split; [apply Rlt_le, Rinv_0_lt_compat; nra|]. rewrite <- (Rinv_inv 2). apply Rinv_le_contravar; nra.
Qed.

Let quotient g : R := Lim_seq (fun n => nearly n g).

Lemma converges g : continuous_over 0 1 g -> is_lim_seq (fun n => nearly n g) (quotient g).
Proof.
  assert (Rising : forall f, continuous_over 0 1 f -> (forall u, 0 <= u <= 1 -> 0 <= f u) ->
                     ex_finite_lim_seq (fun n => nearly n f)).
  { intros f F Sign. destruct masses_bounded as [mass Mass], (has_a_bound 0 1 f F) as (bound & B & Bound).
    apply (ex_finite_lim_seq_incr _ (bound * mass)); intros n.
    - apply (mean_le Measure); continuous. intros u U. apply Rmult_le_compat_l; [auto|].
      assert (P := factor_positive _ u (small_positive (S n)) U). apply Rinv_le_contravar; [now apply pow_lt|].
      apply pow_incr. enough (small (S n) <= small n) by nra. pose proof (pos_INR n).
      apply Rinv_le_contravar; rewrite ?S_INR; lra.
    - apply Rle_trans with (nearly n (fun _ => bound)); [apply (mean_le (nearly_a_measure n)); continuous|].
      rewrite (mean_const (nearly_a_measure n)). specialize (Mass n). nra. }
  intros G. apply Lim_seq_correct'.
  destruct (Rising (fun u => Rabs (g u))) as [l First], (Rising (fun u => Rabs (g u) - g u)) as [m Second];
    continuous; try (intros; split_Rabs; lra).
  exists (l - m). eapply is_lim_seq_ext; [|exact (is_lim_seq_minus' _ _ _ _ First Second)].
  intros n. cbn beta. rewrite (mean_minus (nearly_a_measure n)) by continuous. ring.
Qed.

Lemma quotient_is g (l : R) : is_lim_seq (fun n => nearly n g) l -> quotient g = l.
Proof. intros E%is_lim_seq_unique. unfold quotient. now rewrite E. Qed.

Lemma no_atom_at_the_end : ~ has_atom 0 1 L 1.
Proof.
  intros (mass & Mass & Atom). destruct masses_bounded as [bound Bound].
  destruct (proj2 (is_lim_seq_spec _ _) is_lim_seq_INR (bound / mass)) as [n Large].
  specialize (Large n (le_n n)). apply Rlt_div_l in Large; [|easy]. specialize (Bound n). pose proof (pos_INR n).
  specialize (Atom (fun u => 1 * density n u) ltac:(continuous)).
  lapply Atom; [|intros u U%(density_positive n); lra]. fold (nearly n (fun _ => 1)).
  enough (INR n <= density n 1) by nra. unfold density. rewrite <- pow_inv.
  replace (/ _) with (INR n + 1) by (unfold small; field; lra). pose proof (pow_R1_Rle (INR n + 1) j). cbn. nra.
Qed.

Theorem divided_by_a_power : exists K, measure_on 0 1 K /\ ~ has_atom 0 1 K 1 /\
  forall g, continuous_over 0 1 g -> L g = K (fun u => g u * (1 - u) ^ S j).
Proof.
  assert (K : measure_on 0 1 quotient).
  { split.
    - intros k m f g h F G E. apply quotient_is, (is_lim_seq_ext (fun n => k * nearly n f + m * nearly n g));
        [intros n; symmetry; now apply nearly_a_measure|].
      apply is_lim_seq_plus'; apply is_lim_seq_mult'; auto using is_lim_seq_const, converges.
    - intros f F Sign. refine (is_lim_seq_le _ _ 0 _ _ (is_lim_seq_const 0) (converges f F)). intros n.
      now apply nearly_a_measure. }
  assert (Back : forall g, continuous_over 0 1 g -> L g = quotient (fun u => g u * (1 - u) ^ S j)).
  { intros g G. symmetry. apply quotient_is.
    eapply is_lim_seq_ext; [|exact (along_small _ _ (fades L (S j) g Measure no_atom_at_the_end G))].
    intros n. unfold nearly, density, fading, Rdiv. f_equal. extensionality u. rewrite Rpow_mult_distr, pow_inv. ring. }
  exists quotient. split; [easy | split; [|easy]]. intros (mass & Mass & Atom).
  assert (Gap : forall n, nearly n (fun _ => 1) <= quotient (fun _ => 1) - mass).
  { intros n. specialize (Atom (fun u => 1 - fading (small n) u ^ S j) ltac:(continuous)).
    lapply Atom; [|intros; apply faded; auto using small_positive]. rewrite (mean_minus K) by continuous.
    unfold nearly. rewrite Back by continuous. unfold fading at 1.
    rewrite (mean_same K (fun u => fading (small n) u ^ S j) (fun u => 1 * _ * _)); [cbn [pow]; lra | continuous |].
    intros. unfold density, fading, Rdiv. rewrite Rpow_mult_distr, pow_inv. ring. }
  assert (Less := is_lim_seq_le _ _ _ _ Gap (converges (fun _ => 1) ltac:(continuous)) (is_lim_seq_const _)).
  cbn in Less. lra.
Qed.
End Quotient.
