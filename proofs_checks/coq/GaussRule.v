(** * Gauss's rule in the variable t, for support without an end

    A polynomial p of a degree up to d in t is (1 + t)ᵈ times a polynomial q of u = 1/(1 + t), of that degree too. *)
From Stieltjes Require Import Plane Hypotheses Measure Support Relaxations Polynomials Gauss Radau Times Multipoint.

Lemma in_the_variable_u n : forall p, below n p ->
  exists q, below n q /\ forall t, 0 <= t -> p t = (1 + t) ^ (n - 1) * q (/ (1 + t)).
Proof.
  induction n as [|n IH]; intros p P; [exists p; split; [easy | intros; rewrite !P; ring]|].
  destruct P as (c & r & Lower & E), (IH r Lower) as (q & Q & F). exists (fun u => c * u ^ n + (1 - u) * q u). split.
  - apply (below_combination c 1 _ _ _ _ (below_power n) (below_times_line (-1) 1 _ _ _ Q (fun _ => eq_refl))).
    intros; ring.
  - intros t T. rewrite E, F by easy. destruct n; [rewrite Q; cbn; ring|]. cbn [Nat.sub]. rewrite Nat.sub_0_r, pow_inv.
    cbn [pow]. field. split; try apply pow_nonzero; lra.
Qed.

Lemma passive_reweighted factor terms : (forall t, 0 <= t -> 0 < factor t) -> passive terms ->
  passive (reweighted factor terms).
Proof.
  intros Factor [Signs Distinct]. split; [|unfold reweighted; now rewrite map_map].
  apply Forall_map. revert Signs. apply Forall_impl. intros k []. cbn. auto using Rmult_lt_0_compat.
Qed.

Lemma rule_of_rates n terms p q : all (fun k => 0 <= rate k) terms ->
  (forall t, 0 <= t -> p t = (1 + t) ^ n * q (/ (1 + t))) ->
  discrete 0 terms q = rule (reweighted (fun t => / (1 + t) ^ n) terms) p.
Proof.
  rewrite Forall_forall. intros Rates E. unfold discrete. rewrite rule_reweighted, Rmult_0_l, Rplus_0_l.
  apply rule_same.
  intros k T%Rates. rewrite E by easy. field. apply pow_nonzero. lra.
Qed.

Theorem of_any_measure : claim_gauss_rule.
Proof.
  intros K M Measure. generalize (any_rule Measure (2 * M)). destruct (even_count M) as [-> ->].
  intros Rule (c & terms & Passive & Count & Places & -> & Exact)%Rule.
  exists (reweighted (fun t => / (1 + t) ^ (2 * M - 1)) terms).
  split; [apply passive_reweighted; [intros; apply Rinv_0_lt_compat, pow_lt; lra | easy]|].
  split; [unfold reweighted; now rewrite map_length|]. split.
  - apply Forall_map. revert Places. apply Forall_impl. cbn [rate]. eauto 6 using located_positive, located_in_hull.
  - intros p (q & Q & E)%in_the_variable_u. exists q. do 2 (split; [easy|]). rewrite Exact by easy.
    apply rule_of_rates; [generalize (proj1 Passive); now apply Forall_impl | easy].
Qed.

Example of_any_measure_example : hypotheses_of claim_gauss_rule.
Proof. exists some_measure, 2%nat. pose proof some_function. tauto. Qed.
