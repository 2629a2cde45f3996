(** * Schwarz's lemma for one relaxation, up to terms that the nodes fix

    Let s = z², and y = iτ for the rate τ². The kernel k = 1/(z - y) has a positive real part. Multiply k + conj k by
    the Blaschke product at z, and divide by that at y, whose size is 1. Partial fractions turn the result into
    k + B²·conj k, plus terms with poles at the nodes. Its mean over ±τ is the inequality at the end. *)
From Stieltjes Require Import Plane Measure Conjugates Contact Nodes.
Local Open Scope C_scope.

(** (-1)ʲ times the Taylor coefficient j of 1/(1 - u + su), at s = z. *)
Definition coefficient_at (z : C) (j : nat) (u : R) := (u / (1 - u + z * u)) ^ j / (1 - u + z * u).

(** The functions whose integrals the conditions fix. *)
Inductive fixed_by (nodes : list C) : (R -> C) -> Prop :=
  | fixed_zero : fixed_by nodes (fun _ => 0)
  | fixed_coefficient z j : off_ray 0 z -> (j < multiplicity nodes z)%nat -> fixed_by nodes (coefficient_at z j)
  | fixed_sum k m f g h : fixed_by nodes f -> fixed_by nodes g ->
      (forall u, 0 <= u <= 1 -> h u = k * f u + m * g u) -> fixed_by nodes h.

Lemma fixed_multiple k nodes f h : fixed_by nodes f -> (forall u, 0 <= u <= 1 -> h u = k * f u) -> fixed_by nodes h.
Proof. intros F E. apply (fixed_sum _ k 0 f f); auto. intros u U. rewrite E by easy. ring. Qed.

Lemma fixed_by_more node nodes f : fixed_by nodes f -> fixed_by (node :: nodes) f.
Proof.
  induction 1; [constructor | constructor; [easy|] | eapply fixed_sum; [..|eassumption]; assumption].
  unfold multiplicity in *. cbn. destruct Ceq_dec; lia.
Qed.

Section OneMoreNode.
Variables (node : C) (nodes : list C).
Hypothesis Off : off_ray 0 node.
Notation fixed := (fixed_by (node :: nodes)).
Notation divisor u := (1 - RtoC u + node * RtoC u).
Local Hint Resolve divisor_nonzero : core.

Lemma fixed_value : fixed (coefficient_at node 0).
Proof. constructor; [easy|]. unfold multiplicity. rewrite count_occ_cons_eq by easy. lia. Qed.

(** Divided differences. *)
Lemma fixed_divided f : fixed_by nodes f -> fixed (fun u => u / divisor u * f u).
Proof.
  induction 1 as [|z j Z J|k m f g h _ F _ G E].
  - apply (fixed_multiple 0 _ _ _ fixed_value). intros; ring.
  - destruct (Ceq_dec node z) as [<- | Apart].
    { apply (fixed_multiple 1 _ (coefficient_at node (S j))); [|intros; unfold coefficient_at, Cdiv; cbn [Cpow]; ring].
      constructor; [easy|]. unfold multiplicity in *. rewrite count_occ_cons_eq by easy. lia. }
    assert (z - node <> 0) by (intros E%difference_zero; congruence).
    assert (Step : forall i, (i < multiplicity nodes z)%nat -> fixed (fun u => (u / (1 - u + z * u)) ^ i / divisor u) ->
                   fixed (fun u => u / divisor u * coefficient_at z i u)).
    { intros i I F. apply (fixed_sum _ (/ (z - node)) (- / (z - node)) _ (coefficient_at z i) _ F).
      - now apply fixed_by_more, fixed_coefficient.
      - intros u U. unfold coefficient_at. field. auto. }
    apply (Step j J). induction j as [|j IH]; [exact fixed_value|].
    apply (fixed_multiple 1 _ _ _ (Step j ltac:(lia) (IH ltac:(lia)))).
    intros; unfold coefficient_at, Cdiv; cbn [Cpow]; ring.
  - apply (fixed_sum _ k m _ _ _ F G). intros u U. rewrite E by easy. ring.
Qed.

Lemma fixed_over_the_divisor (c : C) f g : fixed_by nodes f -> fixed_by nodes g ->
  fixed (fun u => (c + f u + u * g u) / divisor u).
Proof.
  intros F G. assert (Rest := fixed_sum _ (1 - node) 1 f g _ F G (fun _ _ => eq_refl)).
  apply (fixed_sum _ 1 1 (fun u => c * coefficient_at node 0 u + 1 * f u) _ _) with (2 := fixed_divided _ Rest).
  - now apply (fixed_sum _ c 1 _ f _ fixed_value (fixed_by_more _ _ _ F)).
  - intros u U. unfold coefficient_at. cbn [Cpow]. field. auto.
Qed.
End OneMoreNode.

(** ** On the imaginary axis *)

(** y = iτ, and u = 1/(1 + τ²). *)
Definition above (u : R) (y : C) := 0 < u <= 1 /\ fst y = 0%R /\ y * y = 1 - / u.

(** Both the even and the odd part of T are fixed. *)
Definition fixed_parts nodes (T : R -> C -> C) := exists even odd, fixed_by nodes even /\ fixed_by nodes odd /\
  forall u y, above u y -> T u y = u * (even u + y * odd u).

Lemma above_opposite u y : above u y -> above u (- y).
Proof. intros (U & Y & E). repeat split; try easy; [cbn; lra | rewrite <- E; ring]. Qed.

Lemma kernel_by_parts (a y : C) u : 0 < fst a -> above u y -> / (a - y) = u * (a + y) / (1 - u + a * a * u).
Proof.
  intros A (U & Y & E). assert (N := divisor_nonzero _ u (square_off_ray a A) ltac:(lra)). apply inverse_is.
  transitivity ((a * a - y * y) * u / (1 - u + a * a * u)); [now field | rewrite E; field; split; nonzero].
Qed.

Lemma parts_with_a_pole (a b c d : C) nodes T : 0 < fst a -> fixed_parts nodes T ->
  fixed_parts (a * a :: nodes) (fun u y => b * T u y + (c + d * T u y) * / (a - y)).
Proof.
  intros A (e & o & Even & Odd & Parts). assert (Off := square_off_ray a A).
  assert (Sum : forall k m, fixed_by nodes (fun u => k * e u + m * o u)) by (intros; now apply (fixed_sum _ k m e o)).
  eexists _, _. split; [|split].
  - apply (fixed_sum _ b 1 _ _ _ (fixed_by_more _ _ _ Even)
      (fixed_over_the_divisor _ _ Off (c * a) _ _ (Sum 0 (- d)) (Sum (d * a) d)) (fun _ _ => eq_refl)).
  - apply (fixed_sum _ b 1 _ _ _ (fixed_by_more _ _ _ Odd)
      (fixed_over_the_divisor _ _ Off c _ _ (Sum 0 0) (Sum d (d * a))) (fun _ _ => eq_refl)).
  - intros u y Above. rewrite (kernel_by_parts a y u), Parts by easy. destruct Above as (U & _ & E).
    assert (N := divisor_nonzero _ u Off ltac:(lra)). apply difference_zero.
    transitivity ((y * y - (1 - / u)) * (d * u * u * o u / (1 - u + a * a * u))); [|rewrite E; ring].
    field. split; nonzero.
Qed.

(** One more factor, with z' and a' for the conjugates. *)
Lemma partial_fractions (z z' a a' y square T : C) : z - y <> 0 -> z' + y <> 0 -> a - y <> 0 -> z + a' <> 0 ->
  z' + a <> 0 ->
  let b := (z - a) / (z + a') in
  / (z - y) + square * (b * ((z' - a') / (z' + a))) * / (z' + y)
    + (b * T + (- (a + a') * (/ (z + a') + square * b / (z' + a)) + - (a + a') * b * T) * / (a - y))
  = b * - ((a' + y) / (a - y)) * (/ (z - y) + square * / (z' + y) + T).
Proof. intros. unfold b. now field. Qed.

Lemma root_of_zero : Csqrt 0 = 0.
Proof.
  unfold Csqrt. cbn [fst snd RtoC]. rewrite pow_i, !Rplus_0_r, sqrt_0 by lia. unfold Rdiv.
  now rewrite !Rmult_0_l, sqrt_0.
Qed.

(** The Blaschke product of the right half-plane, for any nodes. *)
Fixpoint half_plane_product (nodes : list C) (z : C) : R :=
  match nodes with
  | [] => 1
  | node :: others => Cmod ((z - Csqrt node) / (z + Cconj (Csqrt node)))%C * half_plane_product others z
  end%R.

Lemma on_the_imaginary_axis (z : C) nodes : 0 < fst z -> all not_negative nodes ->
  let B := half_plane_product nodes z in
  exists T, fixed_parts nodes T /\ forall u y, above u y ->
    Cmod (/ (z - y) + (B ^ 2)%R * / (Cconj z + y) + T u y) = (B * (2 * fst (/ (z - y))%C))%R.
Proof.
  intros Z. induction 1 as [|node nodes Node _ (T & Parts & Size)]; cbn [half_plane_product].
  - exists (fun _ _ => 0). split; [exists (fun _ => 0), (fun _ => 0); repeat split; try constructor; intros; ring|].
    intros u [y0 y] (_ & Y & _). cbn in Y. subst y0. destruct z as [p q]. cbn in Z.
    rewrite Rmult_1_l, <- (Rabs_pos_eq (2 * _)), <- Cmod_R.
    + f_equal. pose proof (pow2_ge_0 (q - y)). parts; field; nra.
    + apply Rmult_le_pos, Rdiv_le_0_compat; cbn [fst snd Cminus Cplus Copp]; try lra. pose proof (pow2_ge_0 (q + - y)).
      nra.
  - set (B := half_plane_product nodes z) in *. destruct (Ceq_dec node 0) as [-> | Off%(zero_or_off_the_ray _ Node)].
    { rewrite root_of_zero. replace ((z - 0) / (z + Cconj 0)) with (RtoC 1).
      2: { replace (Cconj 0) with (RtoC 0) by (parts; ring). field. nonzero. }
      rewrite Cmod_1, Rmult_1_l. exists T. split; [|easy]. destruct Parts as (e & o & ? & ? & ?).
      exists e, o. auto using fixed_by_more. }
    destruct (Csqrt_is_principal node Off) as [A Square]. generalize dependent (Csqrt node). intros a A <-.
    assert (z + Cconj a <> 0 /\ Cconj z + a <> 0) as [] by (split; nonzero).
    pose (b := (z - a) / (z + Cconj a)).
    eexists. split; [apply (parts_with_a_pole a b (- (a + Cconj a) * (/ (z + Cconj a) + (B ^ 2)%R * b / (Cconj z + a)))
                              (- (a + Cconj a) * b) nodes T A Parts)|].
    intros u y Above. specialize (Size u y Above). destruct Above as (_ & Y & _). assert (a - y <> 0) by nonzero.
    rewrite Rpow_mult_distr, (Rmult_comm _ (B ^ 2)), RtoC_mult, size_squared, conjugate_quotient.
    replace (Cconj (z - a)) with (Cconj z - Cconj a) by (parts; ring).
    replace (Cconj (z + Cconj a)) with (Cconj z + a) by (parts; ring).
    unfold b. rewrite partial_fractions, !Cmod_mult, Size, Cmod_opp, (Cmod_div (Cconj a + y)) by nonzero.
    replace (Cconj a + y) with (Cconj (a - y)) by (parts; lra). rewrite size_of_a_conjugate. field.
    now apply Rgt_not_eq, Cmod_gt_0.
Qed.

Theorem for_one_relaxation (z : C) nodes : 0 < fst z -> admissible nodes -> let B := half_plane_product nodes z in
  exists rest, fixed_by nodes rest /\ forall u, 0 < u <= 1 -> let k := z / (1 - u + z * z * u) in
    Cmod (k + (B ^ 2)%R * Cconj k + rest u) <= B * (2 * fst k).
Proof.
  intros Z Nodes B. destruct (on_the_imaginary_axis z nodes Z) as (T & (e & o & Even & _ & Parts) & Size).
  { apply Forall_forall. intros node. now apply node_not_negative. }
  fold B in Size. exists e. split; [easy|]. intros u U k.
  assert (exists y, above u y) as [y Above].
  { exists (0, sqrt (/ u - 1))%R. repeat split; try easy. rewrite <- RtoC_inv by lra.
    assert (1 <= / u) by (rewrite <- Rinv_1; apply Rinv_le_contravar; lra). parts; rewrite ?sqrt_sqrt; lra. }
  assert (Below := above_opposite u y Above).
  assert (Mean : / (z - y) + / (z - - y) = (2 * u)%R * k).
  { rewrite !(kernel_by_parts z _ u) by easy. replace (RtoC (2 * u)) with (u + u) by (parts; ring). unfold k, Cdiv.
    ring. }
  assert (Mirror : forall w, above u w -> / (Cconj z + w) = Cconj (/ (z - w))).
  { intros w (_ & W & _). rewrite <- (Cmult_1_l (/ (z - w))), <- (Cmult_1_l (/ (Cconj z + w))).
    etransitivity; [|symmetry; apply conjugate_quotient]. apply (f_equal2 Cdiv); parts; lra. }
  assert (Triangle := Rplus_le_compat _ _ _ _ (Req_le _ _ (Size u y Above)) (Req_le _ _ (Size u (- y) Below))).
  apply (Rle_trans _ _ _ (Cmod_triangle _ _)) in Triangle. rewrite !Parts, !Mirror in Triangle by easy.
  replace (/ (z - - y)) with ((2 * u)%R * k - / (z - y)) in Triangle by (rewrite <- Mean; ring).
  clear Mean. clearbody k. revert Triangle. generalize (/ (z - y)). intros w Triangle.
  apply (Rmult_le_reg_l (2 * u)); [lra|]. rewrite <- (Rabs_pos_eq (2 * u)) at 1 by lra. rewrite <- Cmod_R, <- Cmod_mult.
  refine (Rle_trans _ _ _ (Req_le _ _ _) (Rle_trans _ _ _ Triangle (Req_le _ _ _))); [f_equal; parts | cbn]; ring.
Qed.
