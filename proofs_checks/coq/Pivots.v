(** * The continued fraction with positive pivots is a sum of relaxations, and takes its samples

    This is the test by which the library certifies an interpolant. *)
From Stieltjes Require Import Plane Formulas Relaxations.

(** The line a·s + b of one level, and its frequency ω. *)
Record level := { slope : R; offset : R; frequency : R }.

Definition line (k : level) (s : C) : C := (slope k * s + offset k)%C.
Definition vanishing (k : level) (s : C) : C := (s * s + frequency k * frequency k)%C.

Fixpoint fraction (levels : list level) (s : C) : C :=
  match levels with
  | [] => 0
  | k :: deeper => / (line k s - vanishing k s * fraction deeper s)
  end%C.

(** A sample is a pair (ω, f(-iω)). This is the sample of fₙ₊₁ that a sample of fₙ gives. *)
Definition passed_on (k : level) (sample : R * C) : R * C :=
  let (omega, value) := sample in
  (omega, (line k (on_axis omega) - / value) / vanishing k (on_axis omega))%C.

(** The levels of some samples: each line takes the reciprocal of the first sample that is left. No value is zero. *)
Inductive levels_of : list (R * C) -> list level -> Prop :=
  | no_level : levels_of [] []
  | one_more k value later deeper :
      all (fun sample : R * C => snd sample <> 0) ((frequency k, value) :: later) ->
      line k (on_axis (frequency k)) = (/ value)%C ->
      levels_of (map (passed_on k) later) deeper ->
      levels_of ((frequency k, value) :: later) (k :: deeper).

(** The pivots α and β of the level k are positive, and so are all that follow from them. *)
Fixpoint positive_from (alpha beta : R) (k : level) (deeper : list level) :=
  0 < alpha /\ 0 < beta /\
  match deeper with
  | [] => True
  | j :: rest => positive_from (next_alpha (slope j) alpha) (next_beta (offset j) beta (frequency k)) j rest
  end.

Definition positive_pivots (levels : list level) :=
  match levels with [] => True | k :: deeper => positive_from (slope k) (offset k) k deeper end.

(** ** The sum *)

(** (s² + ω²)/(s + t) = s - t + (t² + ω²)/(s + t). *)
Lemma times_vanishing omega terms (s : C) : not_negative s -> rising 0 terms ->
  sum_of (reweighted (fun t => t * t + omega * omega) terms) s
  = ((s * s + omega * omega) * sum_of terms s - total weight terms * s + total (fun k => weight k * rate k)%R terms)%C.
Proof. intros S Rising. termwise Rising s S; push; field; easy. Qed.

Lemma times_vanishing_at_zero omega terms : rising 0 terms ->
  real_sum (reweighted (fun t => t * t + omega * omega) terms) 0
  = omega * omega * real_sum terms 0 + total (fun k => weight k * rate k) terms.
Proof.
  intros H%rising_above. unfold real_sum, reweighted. induction H as [|k others [_ T] _ IH]; cbn; [ring|].
  rewrite IH. field. lra.
Qed.

(** One level keeps the form, if its line exceeds what the deeper sum takes from it at ∞ and at 0. *)
Lemma one_level k terms : rising 0 terms ->
  total weight terms < slope k -> frequency k ^ 2 * real_sum terms 0 < offset k ->
  exists result, rising 0 result /\ length result = S (length terms) /\
    total weight result = / (slope k - total weight terms) /\
    real_sum result 0 = / (offset k - frequency k ^ 2 * real_sum terms 0) /\
    forall s, not_negative s -> (/ (line k s - vanishing k s * sum_of terms s))%C = sum_of result s.
Proof.
  intros Rising Slope Offset. pose (grown := reweighted (fun t => t * t + frequency k * frequency k) terms).
  destruct (reciprocal (slope k - total weight terms) ltac:(lra) grown
              (offset k + total (fun k => weight k * rate k) terms) 0) as (result & Result & Count & Mass & Identity).
  { lra. }
  { apply rising_reweighted; [intros; nra | easy]. }
  { unfold grown. rewrite Ropp_0, times_vanishing_at_zero by easy. lra. }
  assert (Same : forall s, not_negative s -> (/ (line k s - vanishing k s * sum_of terms s))%C = sum_of result s).
  { intros s S. apply inverse_is. rewrite <- (Identity s S). unfold grown, line, vanishing.
    rewrite times_vanishing by easy. push. ring. }
  exists result. repeat split; auto.
  - rewrite Count. unfold grown, reweighted. now rewrite map_length.
  - specialize (Same 0 ltac:(right; cbn; lra)). rewrite !(sum_on_the_real_axis _ 0 0) in Same by (easy || lra).
    apply RtoC_inj. rewrite <- Same, RtoC_inv by lra. f_equal. unfold line, vanishing. parts; ring.
Qed.

(** Where the pivots of a level are its slope less p and its offset less q, the sum from there on has a mass below 1/p
    and a static value below 1/q. That is just what the level above needs. *)
Lemma sum_from deeper : forall k p q, 0 <= p -> 0 <= q -> positive_from (slope k - p) (offset k - q) k deeper ->
  exists terms, rising 0 terms /\ length terms = S (length deeper) /\
    p * total weight terms < 1 /\ q * real_sum terms 0 < 1 /\
    forall s, not_negative s -> fraction (k :: deeper) s = sum_of terms s.
Proof.
  assert (Step : forall k p q deeper terms, 0 <= p -> 0 <= q -> rising 0 terms -> length terms = length deeper ->
    total weight terms < slope k - p -> frequency k ^ 2 * real_sum terms 0 < offset k - q ->
    (forall s, not_negative s -> fraction deeper s = sum_of terms s) ->
    exists terms, rising 0 terms /\ length terms = S (length deeper) /\ p * total weight terms < 1 /\
      q * real_sum terms 0 < 1 /\ forall s, not_negative s -> fraction (k :: deeper) s = sum_of terms s).
  { intros k p q below terms P Q Rising Length Mass Static Below.
    destruct (one_level k terms Rising) as (result & Result & Count & M & Z & Same); try lra.
    exists result. rewrite M, Z, Count, Length. repeat split; try (apply Rlt_div_l; lra); auto.
    intros s S. cbn [fraction]. rewrite Below; auto. }
  induction deeper as [|j rest IH]; intros k p q P Q (Alpha & Beta & Later).
  - apply (Step k p q [] []); auto; cbn; easy || lra.
  - destruct (IH j (1 / (slope k - p)) (frequency k ^ 2 / (offset k - q)))
      as (terms & Rising & Count & Mass & Static & Same);
      [apply Rdiv_le_0_compat; nra .. | |].
    { replace (slope j - _) with (next_alpha (slope j) (slope k - p)) by (unfold next_alpha; field; lra).
      now replace (offset j - _) with (next_beta (offset j) (offset k - q) (frequency k)) by (unfold next_beta; field;
        lra). }
    apply (Step k p q _ terms); auto; [rewrite <- (Rmult_1_l (slope k - p)) | rewrite <- (Rmult_1_l (offset k - q))];
      apply Rlt_div_l; lra.
Qed.

(** ** The samples *)

Lemma takes_its_samples samples levels : levels_of samples levels ->
  all (Rlt 0) (map fst samples) -> NoDup (map fst samples) ->
  forall omega value, In (omega, value) samples -> fraction levels (on_axis omega) = value.
Proof.
  induction 1 as [|k first later deeper Nonzero Line _ IH]; [easy|]. cbn [map fst].
  rewrite map_map, (map_ext _ fst) in IH by now intros [].
  intros [Own Positive]%Forall_cons_iff [New Distinct]%NoDup_cons_iff omega value Sample. cbn [fraction].
  assert (Value : value <> 0) by (rewrite Forall_forall in Nonzero; exact (Nonzero _ Sample)).
  destruct Sample as [[= <- <-] | Sample].
  - replace (vanishing k _) with (RtoC 0) by (parts; ring). rewrite Line. field. split; nonzero.
  - rewrite (IH Positive Distinct omega _ (in_map (passed_on k) _ _ Sample)).
    apply (in_map fst) in Sample. rewrite Forall_forall in Positive. specialize (Positive _ Sample).
    cbn in Positive, Sample.
    assert (omega <> frequency k) by congruence.
    assert (vanishing k (on_axis omega) <> 0) by (apply nonzero_re; cbn; intros Zero;
      assert (omega = frequency k) by nra; easy).
    apply inverse_is. now field.
Qed.

(** The claim pivots.sufficient. *)
Theorem sufficient (samples : list (R * C)) (levels : list level) :
  all (Rlt 0) (map fst samples) -> NoDup (map fst samples) ->
  levels_of samples levels -> positive_pivots levels ->
  exists terms, relaxations terms /\ length terms = length samples /\
    (forall s, not_negative s -> fraction levels s = sum_of terms s) /\
    (forall omega value, In (omega, value) samples -> sum_of terms (on_axis omega) = value).
Proof.
  intros Positive Distinct Levels Pivots.
  assert (Length : length levels = length samples).
  { clear - Levels. induction Levels as [|? ? ? ? _ _ _ IH]; [easy|]. cbn. now rewrite IH, map_length. }
  assert (exists terms, rising 0 terms /\ length terms = length levels /\
            forall s, not_negative s -> fraction levels s = sum_of terms s) as (terms & Rising & Count & Same).
  { destruct levels as [|k deeper]; [now exists []|].
    destruct (sum_from deeper k 0 0) as (terms & ? & ? & _ & _ & ?);
      [lra | lra | now rewrite !Rminus_0_r | now exists terms]. }
  exists terms. split; [now apply rising_relaxations|]. repeat split; [congruence | easy |].
  intros omega value Sample. rewrite <- Same by apply axis_not_negative. now apply (takes_its_samples samples).
Qed.
