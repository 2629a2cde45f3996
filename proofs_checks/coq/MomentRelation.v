(** * The product of two transforms, in terms of their moments

    Let P·(a + sD) be constant for s > 0. The tails Pₙ = ∫tⁿdλ/(1 + st) obey Pₙ = μₙ - sPₙ₊₁, and so do those of D. So
    the identity gives one between the moments as s → 0; and without that one, it can be divided by s. *)
From Stieltjes Require Import Plane Measure.

Definition real_tail (L : (R -> R) -> R) (n : nat) (x : R) := L (fun t => t ^ n / (1 + x * t)).

Section Tails.
Context {Theta1 : R} {L : (R -> R) -> R} (Measure : measure_on 0 Theta1 L).

Lemma real_tail_step n x : 0 <= x -> real_tail L n x = moment L n - x * real_tail L (S n) x.
Proof.
  intros X. unfold real_tail, moment.
  rewrite (is_linear _ _ _ Measure 1 (- x) (fun t => t ^ n) (fun t => t ^ S n / (1 + x * t)));
    [ring | continuous; intros; nra.. | intros; cbn; field; nra].
Qed.

Lemma real_tail_range n x : 0 <= x -> 0 <= real_tail L n x <= moment L n.
Proof.
  intros X. assert (Sign : forall n, 0 <= real_tail L n x).
  { intros m. apply Measure; [continuous; intros; nra | intros; apply Rdiv_le_0_compat; [now apply pow_le | nra]]. }
  split; [easy|]. rewrite real_tail_step by easy. specialize (Sign (S n)). nra.
Qed.

Lemma real_tail_limit n x : (forall j, 0 < x j) -> is_lim_seq x 0 ->
  is_lim_seq (fun j => real_tail L n (x j)) (moment L n).
Proof.
  intros X Limit. apply (is_lim_seq_le_le (fun j => moment L n - x j * moment L (S n)) _ (fun _ => moment L n)).
  - intros j. specialize (X j). rewrite real_tail_step by lra. pose proof (real_tail_range (S n) (x j)). nra.
  - replace (Finite (moment L n)) with (Finite (moment L n - 0 * moment L (S n))) by (f_equal; ring).
    apply is_lim_seq_minus', is_lim_seq_mult'; [apply is_lim_seq_const | easy | apply is_lim_seq_const].
  - apply is_lim_seq_const.
Qed.

Lemma transform_on_the_positive_axis (x : R) : 0 <= x -> transform L x = real_tail L 0 x.
Proof.
  intros X. unfold real_tail. rewrite <- (integral_real Measure).
  apply (integral_same Measure); [continuous; intros; nra | intros; parts; field; nra].
Qed.
End Tails.

Lemma limit_of_a_constant (f : nat -> R) (l c : R) : is_lim_seq f l -> (forall j, f j = c) -> l = c.
Proof.
  intros F E. apply (is_lim_seq_ext _ _ _ E), is_lim_seq_unique in F. rewrite Lim_seq_const in F. now injection F.
Qed.

Lemma limit_of_a_sum (f : nat -> nat -> R) (l : nat -> R) n : (forall k, is_lim_seq (f k) (l k)) ->
  is_lim_seq (fun j => sum_f_R0 (fun k => f k j) n) (sum_f_R0 l n).
Proof. intros F. induction n; [apply F | now apply is_lim_seq_plus']. Qed.

Section Product.
Context {Theta1 Theta2 a alpha : R} {lambda sigma : (R -> R) -> R}.
Hypotheses (Lambda : measure_on 0 Theta1 lambda) (Sigma : measure_on 0 Theta2 sigma).
Hypothesis product : forall x : R, 0 < x -> (transform lambda x * (a + x * transform sigma x))%C = alpha.
Let x j := (/ 2) ^ j.
Let P n j := real_tail lambda n (x j).
Let D n j := real_tail sigma n (x j).

Lemma sequence_to_zero : (forall j, 0 < x j) /\ is_lim_seq x 0.
Proof. split; [intros; apply pow_lt | apply is_lim_seq_geom; rewrite Rabs_pos_eq]; lra. Qed.

Lemma tails_step n j : P n j = moment lambda n - x j * P (S n) j /\ D n j = moment sigma n - x j * D (S n) j.
Proof. pose proof (proj1 sequence_to_zero j). split; eapply real_tail_step; eauto; lra. Qed.

Lemma tails_limit n : is_lim_seq (P n) (moment lambda n) /\ is_lim_seq (D n) (moment sigma n).
Proof. destruct sequence_to_zero. split; eapply real_tail_limit; eauto. Qed.

Lemma real_product j : P 0 j * (a + x j * D 0 j) = alpha.
Proof.
  assert (X := proj1 sequence_to_zero j). apply RtoC_inj. rewrite <- (product _ X).
  rewrite (transform_on_the_positive_axis Lambda), (transform_on_the_positive_axis Sigma) by lra. now push.
Qed.

Ltac limit := repeat lazymatch goal with
  | |- is_lim_seq (fun _ => ?c) _ => apply is_lim_seq_const
  | |- is_lim_seq (fun j => @?f j + @?g j) _ => apply (is_lim_seq_plus' f g)
  | |- is_lim_seq (fun j => @?f j - @?g j) _ => apply (is_lim_seq_minus' f g)
  | |- is_lim_seq (fun j => @?f j * @?g j) _ => apply (is_lim_seq_mult' f g)
  | |- is_lim_seq _ (Finite (moment lambda ?n)) => exact (proj1 (tails_limit n))
  | |- is_lim_seq _ (Finite (moment sigma ?n)) => exact (proj2 (tails_limit n))
  | |- is_lim_seq _ (Finite 0) => exact (proj2 sequence_to_zero)
  end.

Lemma constant_term : a * moment lambda 0 = alpha.
Proof.
  transitivity (moment lambda 0 * (a + 0 * moment sigma 0)); [ring|].
  apply (fun F => limit_of_a_constant _ _ _ F real_product). limit.
Qed.

Let after n := forall j,
  sum_f_R0 (fun k => P (n - k) j * moment sigma k) n - x j * (P 0 j * D (S n) j) - a * P (S n) j = 0.

Lemma in_the_limit n : after n ->
  a * moment lambda (S n) = sum_f_R0 (fun k => moment lambda (n - k) * moment sigma k) n.
Proof.
  intros After. symmetry. apply Rminus_diag_uniq. rewrite <- (Rminus_0_r (sum_f_R0 _ _)).
  rewrite <- (Rmult_0_l (moment lambda 0 * moment sigma (S n))) at 1.
  apply (fun F => limit_of_a_constant _ _ _ F After). limit.
  apply (limit_of_a_sum (fun k j => P (n - k) j * moment sigma k)). intros k. limit.
Qed.

Lemma further_terms n : a * moment lambda (S n) = sum_f_R0 (fun k => moment lambda (n - k) * moment sigma k) n.
Proof.
  apply in_the_limit.
  induction n; intros j; assert (X := proj1 sequence_to_zero j); apply (Rmult_eq_reg_l (x j)); try lra.
  - pose proof (real_product j) as E. pose proof constant_term. destruct (tails_step 0 j) as [StepP StepD].
    rewrite StepD in E. cbn. apply (f_equal (Rmult a)) in StepP. lra.
  - assert (Limit := in_the_limit n IHn). specialize (IHn j). rewrite tech5, Nat.sub_diag.
    rewrite (sum_eq _ (fun k => moment lambda (n - k) * moment sigma k - P (S n - k) j * moment sigma k * x j)) in IHn.
    + rewrite minus_sum, <- scal_sum in IHn. destruct (tails_step (S n) j) as [StepP StepD].
      rewrite StepP, StepD in IHn. lra.
    + intros k K. rewrite (proj1 (tails_step (n - k) j)), Nat.sub_succ_l by easy. ring.
Qed.
End Product.
