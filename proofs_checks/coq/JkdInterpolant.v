(** * The interpolant of JKD exists, is unique, and is a sum of M relaxations

    The mean under the measure λ of Theorem 4.1 is a positive functional, for every M. *)
From Stieltjes Require Import Plane Formulas Bridge CutIntegrals ComplexIntegrals Mass Representation.
From Stieltjes Require Import Relaxations Gauss Uniqueness Interpolant Radau Contact Multipoint.

Lemma many_points n : forall c, 0 < c -> exists l, length l = n /\ NoDup l /\ forall u, In u l -> 0 < u < c.
Proof.
  induction n; intros c H; [exists []; repeat split; try constructor; easy|].
  destruct (IHn (c / 2) ltac:(lra)) as (l & <- & N & B). exists (c / 2 :: l). split; [easy | split].
  - constructor; auto. intros I%B; lra.
  - intros u [<- | I%B]; lra.
Qed.

Section JKD.
Variables c1 c2 : R.
Hypotheses (c1_positive : 0 < c1) (c2_positive : 0 < c2).

(** The integral of g under λ. *)
Definition on_the_cut (g : R -> R) := RInt (fun u => psi c1 c2 u * g u) 0 c1.
Definition mean (g : R -> R) := on_the_cut g + residue c1 c2 * g (xi_p c1 c2).

Lemma weighted (g : R -> R) u : continuity g -> 0 <= u <= c1 -> continuous (fun u => psi c1 c2 u * g u) u.
Proof.
  intros G U. apply (continuous_mult (K := R_AbsRing) (psi c1 c2) g);
    [now apply psi_continuous | apply continuity_pt_filterlim, G].
Qed.

Lemma on_the_cut_is g (f : R -> R) l : is_RInt f 0 c1 l -> (forall u, f u = psi c1 c2 u * g u) -> on_the_cut g = l.
Proof. intros I E. apply (is_RInt_unique (V := R_CompleteNormedModule)). revert I. now apply is_RInt_ext. Qed.

Lemma mean_linear : linear mean.
Proof.
  assert (Exists : forall g, continuity g -> is_RInt (fun u => psi c1 c2 u * g u) 0 c1 (on_the_cut g)).
  { intros g G. apply (RInt_correct (V := R_CompleteNormedModule)), (ex_RInt_continuous (V := R_CompleteNormedModule)).
    rewrite Rmin_left, Rmax_right by lra. intros; now apply weighted. }
  intros k m f g h F%Exists G%Exists E. unfold mean.
  rewrite (on_the_cut_is h _ _ (integral_combination _ _ _ _ k m _ _ _ F G eq_refl)), E by (intros; rewrite E; ring).
  ring.
Qed.

Lemma mean_positive M : positive M mean.
Proof.
  intros n p w _ P K Sign. destruct (many_points (S n) c1 c1_positive) as (points & Count & Distinct & Inside).
  destruct (monic_somewhere n p points P Distinct) as (u & U%Inside & Nonzero%pow2_gt_0); [lia|].
  assert (Psi := psi_positive c1 c2 c1_positive c2_positive). destruct (two_roots c1 c2) as [B _]; auto.
  assert (Square : forall t, 0 < t -> 0 <= p t * p t * w t) by (intros t T%Sign; nra).
  apply Rplus_lt_le_0_compat; [apply (integral_positive _ _ u) | apply Rmult_le_pos]; auto.
  - intros x X. apply (weighted (fun t => p t * p t * w t)); [continuous_by_parts | easy].
  - intros x X. apply Rmult_le_pos; [now apply Rlt_le, Psi | now apply Square].
  - apply Rmult_lt_0_compat; [now apply Psi | specialize (Sign u (proj1 U)); nra].
  - now apply Rlt_le, residue_positive.
  - apply Square. lra.
Qed.

(** The claim interpolant.jkd. *)
Theorem of_jkd (frequencies : list R) : all (Rlt 0) frequencies -> NoDup frequencies ->
  exists terms, the_interpolant (P_jkd c1 c2) frequencies terms.
Proof.
  intros Signs Distinct. apply (of_a_functional mean); auto using mean_linear, mean_positive. intros omega.
  destruct (proj1 (integral_parts _ _ _ _) (on_the_axis c1 c2 c1_positive c2_positive omega)) as [Real Imaginary].
  assert (D := damping_positive omega). unfold mean_on_axis, mean. unfold damping in *.
  rewrite (on_the_cut_is _ _ _ Real), (on_the_cut_is _ _ _ Imaginary); [|intros u; specialize (D u); cbn; field;
    nra ..].
  specialize (D (xi_p c1 c2)). generalize (P_jkd c1 c2 (on_axis omega)). intros P. parts; field; nra.
Qed.

Lemma mean_local : local mean.
Proof.
  intros f g E. destruct (two_roots c1 c2) as [B _]; auto. unfold mean, on_the_cut. rewrite E by lra. f_equal.
  apply RInt_ext. rewrite Rmin_left by lra. intros u [U _]. now rewrite E.
Qed.

Lemma as_a_mean z : not_negative z -> P_jkd c1 c2 z = complex_mean mean (of_a_time z 0).
Proof.
  intros Z. destruct (two_roots c1 c2) as [B _]; auto.
  assert (Edge : 0 < / xi_p c1 c2) by (apply Rinv_0_lt_compat; lra).
  assert (Off : off_ray (- / xi_p c1 c2) z) by (destruct Z; [now left | right; lra]).
  apply (representation c1 c2 c1_positive c2_positive), integral_parts in Off as [Real Imaginary].
  unfold complex_mean, mean, of_a_time, Cdiv in *. cbn [power].
  rewrite (on_the_cut_is _ _ _ Real), (on_the_cut_is _ _ _ Imaginary);
    [generalize (P_jkd c1 c2 z), (/ (1 + z * xi_p c1 c2))%C; intros; parts; ring
    | intros u; generalize (/ (1 + z * u))%C; intros; cbn; ring ..].
Qed.

(** The claim multipoint.jkd. *)
Theorem at_any_nodes (nodes : list C) : admissible nodes ->
  exists c terms, the_approximant (P_jkd c1 c2) (fun z j => complex_mean mean (of_a_time z j)) nodes c terms.
Proof.
  intros Nodes. apply (of_any_functional mean); auto using mean_linear, mean_local, mean_positive, as_a_mean.
Qed.
End JKD.
