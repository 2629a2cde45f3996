(** * The continued fraction with positive pivots is a sum of relaxations, and meets its conditions

    This is the test by which the library certifies an interpolant. Each level takes two nodes, which may repeat. *)
From Stieltjes Require Import Plane Hypotheses Relaxations Uniqueness.

(** No level divides by zero at s. *)
Fixpoint is_defined (levels : list level) (s : C) :=
  match levels with
  | [] => True
  | k :: deeper => (line k s - vanishing k s * fraction deeper s)%C <> 0 /\ is_defined deeper s
  end.

(** ** The sum *)

(** With σ the sum of the nodes, q(s)/(s + t) = s - t - σ + q(-t)/(s + t). *)
Lemma times_vanishing j terms (s : C) : not_negative s -> rising 0 terms ->
  sum_of (reweighted (at_rate j) terms) s
  = (vanishing j s * sum_of terms s - total weight terms * s
     + total (fun k => weight k * (rate k + root_sum j))%R terms)%C.
Proof. intros S Rising. unfold at_rate, vanishing. termwise Rising s S; push; field; easy. Qed.

Lemma times_vanishing_at_zero j terms : rising 0 terms ->
  real_sum (reweighted (at_rate j) terms) 0
  = root_product j * real_sum terms 0 + total (fun k => weight k * (rate k + root_sum j)) terms.
Proof.
  intros H%rising_above. unfold real_sum, reweighted. induction H as [|k others [_ T] _ IH]; cbn; [ring|].
  rewrite IH. unfold at_rate. field. lra.
Qed.

(** One level keeps the form, if its line exceeds what the deeper sum takes from it at ∞ and at 0. *)
Lemma one_level k terms : off_the_cut k -> rising 0 terms ->
  total weight terms < slope k -> root_product k * real_sum terms 0 < offset k ->
  exists result, rising 0 result /\ length result = S (length terms) /\
    total weight result = / (slope k - total weight terms) /\
    real_sum result 0 = / (offset k - root_product k * real_sum terms 0) /\
    forall s, not_negative s -> ((line k s - vanishing k s * sum_of terms s) * sum_of result s = 1)%C.
Proof.
  intros [_ Off] Rising Slope Offset. pose (grown := reweighted (at_rate k) terms).
  destruct (reciprocal (slope k - total weight terms) ltac:(lra) grown
              (offset k + total (fun j => weight j * (rate j + root_sum k)) terms) 0)
    as (result & Result & Count & Mass & Identity).
  { lra. }
  { now apply rising_reweighted. }
  { unfold grown. rewrite Ropp_0, times_vanishing_at_zero by easy. lra. }
  assert (Same : forall s, not_negative s -> ((line k s - vanishing k s * sum_of terms s) * sum_of result s = 1)%C).
  { intros s S. rewrite <- (Identity s S). unfold grown, line.
    rewrite times_vanishing by easy. push. ring. }
  exists result. repeat split; auto.
  - rewrite Count. unfold grown, reweighted. now rewrite map_length.
  - specialize (Same 0 ltac:(right; cbn; lra)). rewrite !(sum_on_the_real_axis _ 0 0) in Same by (easy || lra).
    apply RtoC_inj. rewrite <- (inverse_is _ _ Same), RtoC_inv by lra. f_equal. unfold line, vanishing. parts; ring.
Qed.

(** Where the pivots of a level are its slope less p and its offset less q, the sum from there on has a mass below 1/p
    and a static value below 1/q. That is just what the level above needs. *)
Lemma sum_from deeper : forall k p q, all off_the_cut (k :: deeper) -> 0 <= p -> 0 <= q ->
  positive_from (slope k - p) (offset k - q) k deeper ->
  exists terms, rising 0 terms /\ length terms = S (length deeper) /\
    p * total weight terms < 1 /\ q * real_sum terms 0 < 1 /\
    forall s, not_negative s -> is_defined (k :: deeper) s /\ fraction (k :: deeper) s = sum_of terms s.
Proof.
  assert (Step : forall k p q deeper terms, off_the_cut k -> 0 <= p -> 0 <= q ->
    rising 0 terms -> length terms = length deeper ->
    total weight terms < slope k - p -> root_product k * real_sum terms 0 < offset k - q ->
    (forall s, not_negative s -> is_defined deeper s /\ fraction deeper s = sum_of terms s) ->
    exists terms, rising 0 terms /\ length terms = S (length deeper) /\ p * total weight terms < 1 /\
      q * real_sum terms 0 < 1 /\
      forall s, not_negative s -> is_defined (k :: deeper) s /\ fraction (k :: deeper) s = sum_of terms s).
  { intros k p q below terms Off P Q Rising Length Mass Static Below.
    destruct (one_level k terms Off Rising) as (result & Result & Count & M & Z & Same); try lra.
    exists result. rewrite M, Z, Count, Length. do 4 (split; [easy || (apply Rlt_div_l; lra)|]).
    intros s S. cbn [fraction is_defined]. destruct (Below s S) as [Defined ->]. specialize (Same s S).
    repeat split; [|easy | now apply inverse_is]. intros Zero. rewrite Zero, Cmult_0_l in Same. injection Same; lra. }
  induction deeper as [|j rest IH]; intros k p q [Off Others]%Forall_cons_iff P Q (Alpha & Beta & Later).
  - apply (Step k p q [] []); auto; cbn; easy || lra.
  - destruct (IH j (1 / (slope k - p)) (root_product k / (offset k - q)))
      as (terms & Rising & Count & Mass & Static & Same);
      [easy | destruct Off; apply Rdiv_le_0_compat; nra .. | |].
    { replace (slope j - _) with (next_alpha (slope j) (slope k - p)) by (unfold next_alpha; field; lra).
      now replace (offset j - _) with (next_beta (offset j) (offset k - q) (root_product k))
        by (unfold next_beta; field; lra). }
    apply (Step k p q _ terms); auto; [rewrite <- (Rmult_1_l (slope k - p)) | rewrite <- (Rmult_1_l (offset k - q))];
      apply Rlt_div_l; lra.
Qed.

(** ** The conditions *)

Lemma as_a_convergent levels : forall top bottom, is_polynomial top -> levels_of top bottom levels ->
  exists N Q H, is_polynomial N /\ is_polynomial Q /\ is_polynomial H /\ forall s, is_defined levels s ->
    Q s <> 0 /\ N s = (fraction levels s * Q s)%C /\ (top s * Q s - bottom s * N s = of_all_nodes levels s * H s)%C.
Proof.
  induction levels as [|k deeper IH]; intros top bottom Top.
  - exists (fun _ => 0), (fun _ => 1), top. do 3 (split; [polynomial_by_parts|]).
    intros s _. cbn [fraction of_all_nodes]. repeat split; [nonzero | ring ..].
  - intros (next & Next & Deeper & Line). destruct (IH _ _ Next Deeper) as (N & Q & H & ? & ? & ? & Below).
    exists Q, (fun s => line k s * Q s - vanishing k s * N s)%C, H.
    do 3 (split; [unfold line, vanishing; polynomial_by_parts|]).
    intros s [Level (Nonzero & Quotient & Rest)%Below]. cbn [fraction of_all_nodes].
    assert (E : (line k s * Q s - vanishing k s * N s = (line k s - vanishing k s * fraction deeper s) * Q s)%C)
      by (rewrite Quotient; ring).
    repeat split; [rewrite E; now apply Cmult_neq_0 | rewrite E; now field |].
    rewrite <- Cmult_assoc, <- Rest.
    replace (bottom s) with (line k s * top s - vanishing k s * next s)%C by (rewrite <- Line; ring). ring.
Qed.

Theorem sufficient : claim_pivots_sufficient.
Proof.
  intros F levels Data Off Levels Pivots.
  assert (exists terms, rising 0 terms /\ length terms = length levels /\
            forall s, not_negative s -> is_defined levels s /\ fraction levels s = sum_of terms s)
    as (terms & Rising & Count & Same).
  { destruct levels as [|k deeper]; [now exists []|].
    destruct (sum_from deeper k 0 0) as (terms & ? & ? & _ & _ & ?);
      [easy | lra | lra | now rewrite !Rminus_0_r | now exists terms]. }
  exists terms. split; [now apply rising_relaxations|]. repeat split; [easy | apply Same |].
  destruct (as_a_convergent _ _ _ Data Levels) as (N & Q & H & _ & ? & ? & Convergent). exists H, Q.
  do 2 (split; [easy|]). intros s [(Nonzero & Quotient & Rest)%Convergent <-]%Same. split; [easy|].
  unfold Cdiv. rewrite Cmult_assoc, <- Rest, Quotient. now field.
Qed.

(** The values of 1/(s + 1) + 1/(s + 2) at ∓i, 1 and 0, as a cubic, and their levels. *)
Example sufficient_example : hypotheses_of claim_pivots_sufficient.
Proof.
  exists (fun s => RtoC (3 / 2) + s * (RtoC (- 59 / 60) + s * (RtoC (3 / 5) + s * RtoC (- 17 / 60))))%C,
    [{| slope := 7 / 13; offset := 9 / 13; root_sum := 0; root_product := 1 |};
     {| slope := 26; offset := 39; root_sum := 1; root_product := 0 |}].
  split; [polynomial_by_parts|]. split; [repeat apply Forall_cons; easy || (split; cbn; intros;
    unfold at_rate; cbn; nra)|]. split; [|cbn; unfold next_alpha, next_beta; lra].
  exists (fun s => RtoC (1 / 26) + s * (RtoC (33 / 260) + s * RtoC (- 119 / 780)))%C.
  split; [polynomial_by_parts|]. split; [|intros s; parts; field].
  exists (fun s => RtoC (- 104 / 15) + s * RtoC (- 221 / 60))%C.
  split; [polynomial_by_parts|]. split; [easy | intros s; parts; field].
Qed.

(** And each pair that the claim allows has such a quadratic. *)
Example both_kinds_of_pair a b (z w : C) :
  (Im z <> 0 /\ w = Cconj z) \/ (Im z = 0 /\ Im w = 0 /\ 0 <= Re z /\ 0 <= Re w) ->
  let k := {| slope := a; offset := b; root_sum := Re (z + w); root_product := Re (z * w) |} in
  off_the_cut k /\ forall s, vanishing k s = ((s - z) * (s - w))%C.
Proof.
  destruct z as [x y], w as [u v]. unfold off_the_cut, at_rate. cbn.
  intros [[Y%pow2_gt_0 [= -> ->]] | (-> & -> & X & U)]; (split; [split; [nra | intros t T] | intros s; parts; ring]).
  - pose proof (pow2_ge_0 (t + x)). lra.
  - nra.
Qed.
