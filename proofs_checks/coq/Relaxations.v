(** * Sums of relaxations, and the reciprocal that gives one

    If h(s) = αs + β - Σ ρ/(s + σ), with all α, ρ > 0, then 1/h is a sum of one term more, with positive residues.
    The proof finds the slowest zero of h, divides it out together with the slowest pole, and recurs. *)
From Coq Require Import Ranalysis5.
From Stieltjes Require Import Plane.

(** The same, in order and with all rates above an edge. *)
Fixpoint rising (edge : R) (terms : list term) :=
  match terms with
  | [] => True
  | k :: others => edge < rate k /\ 0 < weight k /\ rising (rate k) others
  end.

Definition real_sum (terms : list term) (x : R) := total (fun k => weight k / (x + rate k)) terms.

Definition reweighted (factor : R -> R) := map (fun k => {| weight := weight k * factor (rate k); rate := rate k |}).

Lemma rising_lower terms edge edge' : edge' <= edge -> rising edge terms -> rising edge' terms.
Proof. destruct terms; cbn; intuition lra. Qed.

Lemma rising_above terms : forall edge, rising edge terms -> all (fun k => 0 < weight k /\ edge < rate k) terms.
Proof.
  induction terms as [|k others IH]; [constructor|]. intros edge (E & W & Rest). constructor; [easy|].
  apply IH. revert Rest. apply rising_lower. lra.
Qed.

Lemma rising_relaxations terms : rising 0 terms -> relaxations terms.
Proof.
  intros H. split; [now apply rising_above|]. revert H. generalize 0.
  induction terms as [|k others IH]; [constructor|]. intros edge (_ & _ & Rest). constructor; [|eauto].
  intros (j & E & J)%in_map_iff. apply rising_above in Rest. rewrite Forall_forall in Rest. apply Rest in J. lra.
Qed.

Lemma rising_reweighted factor terms : forall edge, (forall t, edge < t -> 0 < factor t) ->
  rising edge terms -> rising edge (reweighted factor terms).
Proof.
  induction terms as [|k others IH]; [easy|]. intros edge F (E & W & Rest). cbn.
  repeat split; [easy | apply Rmult_lt_0_compat; auto | apply IH; auto; intros; apply F; lra].
Qed.

Lemma total_positive f terms edge : (forall k, 0 < weight k -> edge < rate k -> 0 < f k) ->
  rising edge terms -> 0 <= total f terms /\ (terms <> [] -> 0 < total f terms).
Proof.
  intros F H%rising_above. induction H as [|k others [W T] _ [IH _]]; cbn; [split; [lra | easy]|].
  specialize (F k W T). split; intros; lra.
Qed.

Lemma sum_on_the_real_axis terms x edge : rising edge terms -> - edge <= x -> sum_of terms x = real_sum terms x.
Proof.
  intros H%rising_above X. induction H as [|k others [_ T] _ IH]; [easy|].
  cbn [sum_of]. rewrite IH. unfold real_sum. cbn [total]. now push.
Qed.

Lemma real_sum_continuous terms x edge : rising edge terms -> - edge <= x -> ex_derive (real_sum terms) x.
Proof.
  intros H%rising_above X. induction H as [|k others [_ T] _ IH]; [unfold real_sum; cbn; now auto_derive|].
  apply (ex_derive_plus (fun x => weight k / (x + rate k)) (real_sum others)); [auto_derive; lra | easy].
Qed.

(** Prove an identity term by term. Every rate is above the edge. *)
Ltac termwise Rising s S :=
  apply rising_above in Rising; unfold real_sum;
  let k := fresh "k" in let T := fresh "T" in let IH := fresh "IH" in
  induction Rising as [|k ? [_ T] _ IH]; cbn [sum_of reweighted map total weight rate];
  [| assert ((s + rate k)%C <> 0) by (apply (shift_nonzero s _ S); lra); try rewrite IH ].

(** h has a zero -x between its slowest pole and any point -edge, right of that, at which it is positive. *)
Lemma slowest_zero alpha beta edge k others : rising edge (k :: others) ->
  0 < alpha * - edge + beta - real_sum (k :: others) (- edge) ->
  exists x, edge < x < rate k /\ beta = alpha * x + real_sum (k :: others) (- x).
Proof.
  intros (E & W & Rest) Positive. change (real_sum (k :: others))
    with (fun x => weight k / (x + rate k) + real_sum others x) in *.
  pose (phi x := (x + rate k) * (alpha * x + beta - real_sum others x) - weight k).
  assert (Phi : forall x, - rate k < x -> phi x
    = (x + rate k) * (alpha * x + beta - (weight k / (x + rate k) + real_sum others x))).
  { intros; unfold phi; field; lra. }
  assert (Left : phi (- rate k) < 0) by (unfold phi; lra).
  assert (Right : 0 < phi (- edge)) by (rewrite Phi by lra; apply Rmult_lt_0_compat; lra).
  destruct (IVT_interv phi (- rate k) (- edge)) as (x & X & Zero); try lra.
  { intros x X. apply continuity_pt_filterlim, (ex_derive_continuous phi). unfold phi. auto_derive.
    repeat split. apply (real_sum_continuous _ _ _ Rest). lra. }
  assert (- rate k < x < - edge) by (destruct X as [[? | <-] [? | ->]]; lra).
  exists (- x). rewrite Ropp_involutive. split; [lra|]. rewrite Phi in Zero by lra.
  apply Rmult_integral in Zero. lra.
Qed.

(** Dividing by s + x, where x is a zero of the sum less its value there. *)
Lemma divided_sum terms x sigma (s : C) : not_negative s -> 0 < x < sigma -> rising sigma terms ->
  ((s + sigma) * (real_sum terms (- x) - sum_of terms s)
   = (s + x) * (real_sum terms (- x) - sum_of (reweighted (fun t => (t - sigma) / (t - x))%R terms) s))%C.
Proof.
  intros S X Rising. termwise Rising s S; [ring|]. fold (real_sum l (- x)) in *.
  apply difference_zero. apply (f_equal (fun z => z - (s + sigma) * (real_sum l (- x) - sum_of l s))%C) in IH.
  etransitivity; [|etransitivity; [symmetry; exact (f_equal Copp IH) | ring]]. push. field. repeat split; nonzero.
Qed.

(** Multiplying by (s + σ)/(s + x) adds a term at x, and keeps the mass. *)
Lemma multiplied_sum terms x sigma (s : C) : not_negative s -> 0 < x < sigma -> rising sigma terms ->
  sum_of (reweighted (fun t => (t - sigma) / (t - x)) terms) s
  = (((s + sigma) * sum_of terms s - total (fun k => weight k * ((sigma - x) / (rate k - x)))%R terms) / (s + x))%C.
Proof.
  intros S X Rising. assert ((s + x)%C <> 0) by (apply shift_nonzero; easy).
  termwise Rising s S; push; field; repeat split; nonzero.
Qed.

Lemma multiplied_mass terms x sigma : x < sigma -> rising sigma terms ->
  total (fun k => weight k * ((sigma - x) / (rate k - x))) terms
  + total weight (reweighted (fun t => (t - sigma) / (t - x)) terms) = total weight terms.
Proof.
  intros X H%rising_above. induction H as [|k others [_ T] _ IH]; cbn; [ring|].
  rewrite <- IH. unfold reweighted. field. lra.
Qed.

Lemma divided_at_the_pole terms x sigma : x < sigma -> rising sigma terms ->
  real_sum (reweighted (fun t => (t - sigma) / (t - x)) terms) (- sigma) = real_sum terms (- x).
Proof.
  intros X H%rising_above. unfold real_sum, reweighted. induction H as [|k others [_ T] _ IH]; cbn; [ring|].
  rewrite IH. field. lra.
Qed.

Theorem reciprocal alpha : 0 < alpha -> forall terms beta edge, 0 <= edge -> rising edge terms ->
  0 < alpha * - edge + beta - real_sum terms (- edge) ->
  exists result, rising edge result /\ length result = S (length terms) /\ total weight result = / alpha /\
    forall s, not_negative s -> ((alpha * s + beta - sum_of terms s) * sum_of result s = 1)%C.
Proof.
  intros Alpha terms. remember (length terms) as n eqn:Length. revert terms Length.
  induction n as [|n IH]; intros [|k others] Length beta edge Edge Rising Positive; try discriminate.
  - cbn in Positive. assert (Rate : edge < beta / alpha) by (apply Rlt_div_r; lra).
    exists [{| weight := / alpha; rate := beta / alpha |}]. cbn [rising total sum_of weight rate].
    repeat split; auto using Rinv_0_lt_compat; [ring|]. intros s S.
    assert (N := shift_nonzero s (beta / alpha) S ltac:(lra)). set (t := beta / alpha) in *.
    replace beta with (alpha * t) by (unfold t; field; lra). push. field. split; nonzero.
  - destruct (slowest_zero _ _ _ _ _ Rising Positive) as (x & X & Beta). destruct Rising as (_ & W & Rest).
    set (sigma := rate k) in *. pose (shrink t := (t - sigma) / (t - x)).
    assert (Shrink : forall t, sigma < t -> 0 < shrink t) by (intros; apply Rdiv_lt_0_compat; lra).
    (* h·(s + σ)/(s + x) has the same form, without the pole -σ; and there it is positive. *)
    destruct (IH (reweighted shrink others)) with (beta := alpha * sigma + real_sum (k :: others) (- x)) (edge := sigma)
      as (inner & Inner & Count & Mass & Identity);
      [unfold reweighted; rewrite map_length; now injection Length | lra | now apply rising_reweighted | |].
    { unfold shrink. rewrite divided_at_the_pole by easy. unfold real_sum; cbn [total]. fold sigma.
      assert (0 < weight k / (- x + sigma)) by (apply Rdiv_lt_0_compat; lra). lra. }
    exists ({| weight := total (fun k => weight k * ((sigma - x) / (rate k - x))) inner;
      rate := x |} :: reweighted shrink inner).
    cbn [rising length total sum_of weight rate]. fold sigma. repeat split.
    + easy.
    + apply (total_positive _ _ sigma); [|easy | now destruct inner].
      intros. apply Rmult_lt_0_compat, Rdiv_lt_0_compat; lra.
    + apply (rising_lower _ sigma); [lra | now apply rising_reweighted].
    + unfold reweighted. now rewrite map_length, Count.
    + rewrite <- Mass. now apply multiplied_mass.
    + intros s S. rewrite <- (Identity s S). unfold shrink. rewrite multiplied_sum by (easy || lra).
      assert ((s + x)%C <> 0 /\ (s + sigma)%C <> 0) as [] by (split; apply shift_nonzero; easy || lra).
      assert (D := divided_sum others x sigma s S ltac:(lra) Rest).
      set (divided := sum_of (reweighted _ others) s) in *.
      replace divided with (real_sum others (- x) - (s + sigma) * (real_sum others (- x) - sum_of others s) / (s + x))%C
        by (rewrite D; now field).
      rewrite Beta. unfold real_sum. cbn [total]. fold sigma. push. field. repeat split; nonzero.
Qed.
