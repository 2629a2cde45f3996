(** * The pencil (A, E), whose eigenpairs give the interpolant

    Its entries are divided differences of the data, so they are those of the interpolant's own M atoms. A vector x
    stands for φ(t) = Σxₖ/(sₖ + t), and the eigenvector of a rate τ is the φ that vanishes at all the other rates. *)
From Stieltjes Require Import Plane Hypotheses Measure Conjugates Support Relaxations Polynomials Radau.
From Stieltjes Require Import Uniqueness Contact Nodes Times Interpolant.
Local Open Scope C_scope.

(** ** Sums *)

Lemma sum_over_same {I} (items : list I) g h :
  (forall k, In k items -> g k = h k) -> sum_over items g = sum_over items h.
Proof. induction items; cbn [sum_over In]; intros E; [|rewrite E, IHitems]; auto. Qed.

Lemma sum_over_linear {I} (items : list I) (c d : C) g h :
  sum_over items (fun k => c * g k + d * h k) = c * sum_over items g + d * sum_over items h.
Proof. induction items; cbn [sum_over]; [|rewrite IHitems]; ring. Qed.

Lemma sum_over_zero {I} (items : list I) (g : I -> C) : (forall k, In k items -> g k = 0) -> sum_over items g = 0.
Proof. induction items; cbn [sum_over In]; intros E; [|rewrite E, IHitems]; auto. ring. Qed.

Lemma sum_over_swapped {I J} (items : list I) (others : list J) (c : I -> C) (d : J -> C) g :
  sum_over items (fun k => c k * sum_over others (fun l => d l * g l k))
  = sum_over others (fun l => d l * sum_over items (fun k => c k * g l k)).
Proof.
  induction items as [|k items IH]; cbn [sum_over]; [rewrite sum_over_zero; [easy | intros; ring]|].
  rewrite IH, <- (Cmult_1_l (sum_over others (fun l => d l * sum_over _ _))), <- sum_over_linear.
  apply sum_over_same. intros; ring.
Qed.

Lemma only_one_term terms k (g : term -> C) : NoDup (map rate terms) -> In k terms ->
  (forall l, In l terms -> rate l <> rate k -> g l = 0) -> sum_over terms g = g k.
Proof.
  induction terms as [|l others IH]; [easy|]. intros [New Distinct]%NoDup_cons_iff K Zero. cbn [sum_over].
  assert (Apart : forall j, In j others -> rate j <> rate l) by (intros j J%(in_map rate) E; now rewrite E in J).
  cbn [In] in *.
  destruct K as [<- | K]; [rewrite sum_over_zero | rewrite IH, (Zero l)]; auto using not_eq_sym; ring.
Qed.

(** ** The functions φ *)

Definition phi_of (frequencies : list R) (x : R -> C) (t : R) :=
  sum_over frequencies (fun k => x k * / (on_axis k + t)).
Definition poles_of (frequencies : list R) := Omega (map (fun k => - on_axis k) frequencies).

Lemma off_the_axis (k t : R) : 0 < k -> on_axis k + t <> 0 /\ Cconj (on_axis k) + t <> 0.
Proof. split; apply nonzero_im; cbn; lra. Qed.

Lemma poles_degree frequencies : polynomial (S (length frequencies)) (poles_of frequencies).
Proof.
  induction frequencies as [|k others IH];
    [exists 1, (fun _ => 0); split; [easy | intros; unfold poles_of; cbn [map Omega]; ring]|].
  apply (line_times 1 (on_axis k) _ _ _ IH). intros; unfold poles_of; cbn [map Omega]; ring.
Qed.

Lemma poles_nonzero frequencies z : ~ In (Im z) frequencies -> poles_of frequencies z <> 0.
Proof.
  induction frequencies as [|k others IH]; intros Apart; [nonzero|]. cbn [In] in Apart.
  apply Cmult_neq_0; [apply nonzero_im; unfold Im in *; cbn; lra | tauto].
Qed.

Lemma one_more_pole k others (t : C) : poles_of (k :: others) t = (on_axis k + t) * poles_of others t.
Proof. unfold poles_of. cbn [map Omega]. ring. Qed.

Lemma as_one_fraction frequencies x : all (Rlt 0) frequencies -> NoDup frequencies ->
  exists N, polynomial (length frequencies) N /\
    (forall t : R, N t = phi_of frequencies x t * poles_of frequencies t) /\
    ((forall t, N t = 0) -> forall k, In k frequencies -> x k = 0).
Proof.
  unfold phi_of. induction 1 as [|k others K _ IH];
    [exists (fun _ => 0); repeat split; try easy; intros; cbn [sum_over]; ring|].
  intros [New (N & Degree & E & Zero)%IH]%NoDup_cons_iff.
  exists (fun t => x k * poles_of others t + (t + on_axis k) * N t).
  split; [now apply (polynomial_combination (x k) _ _ _ _ (poles_degree _)
    (polynomial_times_line (on_axis k) _ _ Degree))|].
  split; [intros t; rewrite E, one_more_pole; cbn [sum_over]; field; now apply off_the_axis|]. intros All.
  assert (First : x k = 0).
  { apply (cancel (poles_of others (- on_axis k))); [apply poles_nonzero; cbn; now rewrite Ropp_involutive|].
    rewrite <- (All (- on_axis k)). ring. }
  intros j [<- | J]; [easy|]. apply Zero; [|easy].
  apply (cancel_a_factor (- on_axis k) N (fun _ => 0)); [eexists; eauto | apply of_a_constant |].
  intros t. transitivity (- (x k * poles_of others t + (t + on_axis k) * N t)); [rewrite First | rewrite All]; ring.
Qed.

Lemma partial_fractions frequencies : all (Rlt 0) frequencies -> NoDup frequencies ->
  forall N, polynomial (length frequencies) N -> exists x, forall t :
    R, N t = phi_of frequencies x t * poles_of frequencies t.
Proof.
  unfold phi_of. induction 1 as [|k others K _ IH];
    [intros _ N Zero; exists RtoC; intros; rewrite Zero; cbn [sum_over]; ring|].
  intros [New Distinct]%NoDup_cons_iff N Degree. pose (c := N (- on_axis k) / poles_of others (- on_axis k)).
  destruct (factor_out (- on_axis k) (length others) (fun t => - (1) * (N t - c * poles_of others t))) as (q & Q & E).
  { apply (polynomial_combination (- (2)) _ N (fun t => c * poles_of others t + N t)); [easy | | intros; parts; ring].
    now apply (polynomial_combination c _ _ _ _ (poles_degree _) Degree). }
  { unfold c. field. apply poles_nonzero. cbn. now rewrite Ropp_involutive. }
  destruct (IH Distinct q Q) as [x X]. exists (fun j => if Req_EM_T j k then c else x j). intros t. cbn [sum_over].
  destruct (Req_EM_T k k); [|easy]. rewrite (sum_over_same _ _ (fun j => x j * / (on_axis j + t))), one_more_pole.
  - transitivity (c * poles_of others t - - (1) * (N t - c * poles_of others t)); [ring|]. rewrite E, X. field.
    now apply off_the_axis.
  - intros j J. destruct (Req_EM_T j k); congruence.
Qed.

Lemma no_real_pole frequencies (t : R) : all (Rlt 0) frequencies -> poles_of frequencies t <> 0.
Proof. rewrite Forall_forall. intros Signs. apply poles_nonzero. intros Zero%Signs. cbn in Zero. lra. Qed.

Lemma at_one_rate frequencies terms k (value : C) : all (Rlt 0) frequencies -> NoDup frequencies ->
  NoDup (map rate terms) -> length terms = length frequencies -> In k terms ->
  exists x, phi_of frequencies x (rate k) = value /\ forall l, In l terms -> rate l <> rate k ->
    phi_of frequencies x (rate l) = 0.
Proof.
  intros Signs Distinct Rates Count (left & right & ->)%in_split. rewrite map_app in Rates.
  apply NoDup_remove_2 in Rates.
  destruct (with_the_roots (map rate left ++ map rate right)) as (q & (p & P & E)%monic_below%as_complex & Roots).
  rewrite <- Roots in Rates. pose (c := value * poles_of frequencies (rate k) / q (rate k)).
  destruct (partial_fractions _ Signs Distinct (fun t => c * p t)) as [x X].
  { eapply polynomial_more; [apply (polynomial_combination (c - 1) _ _ _ _ P P); intros; ring|].
    rewrite <- Count, !app_length, !map_length. cbn. lia. }
  assert (Phi : forall t, phi_of frequencies x t = c * q t / poles_of frequencies t).
  { intros t. rewrite <- E, X. field. now apply no_real_pole. }
  exists x. split; [rewrite Phi; unfold c; field; split; [now intros [=] | now apply no_real_pole]|].
  intros l [-> | I]%in_elt_inv Apart; [easy|]. rewrite Phi, (proj2 (Roots _)); [unfold Cdiv; ring|].
  rewrite <- map_app. now apply in_map.
Qed.

(** ** The entries *)

Section Entries.
Context {L : (R -> R) -> R} (Measure : measure_on 0 1 L).

Lemma entries j k : 0 < j -> 0 < k ->
  gram_A L j k + on_axis k * gram_E L j k = stieltjes L (Cconj (on_axis j)) /\
  gram_A L j k + Cconj (on_axis j) * gram_E L j k = stieltjes L (on_axis k) /\
  Cconj (gram_E L j k) = gram_E L k j /\ Cconj (gram_A L j k) = gram_A L k j.
Proof.
  intros J K. assert (N : forall w u, 0 < w -> 0 <= u <= 1 -> 1 - u + on_axis w * u <> 0 /\
    1 - u + Cconj (on_axis w) * u <> 0).
  { split; apply divisor_nonzero; try easy; left; cbn; lra. }
  assert (Product : forall v w u, 0 < v -> 0 < w -> 0 <= u <= 1 ->
    (1 - u + Cconj (on_axis v) * u) * (1 - u + on_axis w * u) <> 0).
  { intros. apply Cmult_neq_0; now apply N. }
  unfold gram_A, gram_E, stieltjes. repeat split.
  1, 2: rewrite <- (Cmult_1_l (integral L _)) at 1; symmetry; apply (integral_linear Measure); continuous; auto;
    intros u U; field; split; now apply N.
  all: etransitivity; [symmetry; apply (integral_of_a_conjugate Measure); continuous; auto|]; f_equal; extensionality u;
    rewrite conjugate_quotient; f_equal; parts; ring.
Qed.

Lemma apart j k : 0 < j -> 0 < k -> Cconj (on_axis j) - on_axis k <> 0.
Proof. intros. apply nonzero_im. cbn. lra. Qed.

Lemma divided_differences j k : 0 < j -> 0 < k -> let s_j := Cconj (on_axis j) in let s_k := on_axis k in
  gram_E L j k = (stieltjes L s_k - stieltjes L s_j) / (s_j - s_k) /\
  gram_A L j k = (s_j * stieltjes L s_j - s_k * stieltjes L s_k) / (s_j - s_k).
Proof. intros J K. cbn zeta. destruct (entries j k J K) as (<- & <- & _). split; field; now apply apart. Qed.

Context {frequencies : list R} {terms : list term} (Signs : all (Rlt 0) frequencies).
Hypothesis Terms : the_interpolant (stieltjes L) frequencies terms.

Lemma data_by_terms j : In j frequencies ->
  stieltjes L (on_axis j) = sum_over terms (fun l => weight l * / (on_axis j + rate l)) /\
  stieltjes L (Cconj (on_axis j)) = sum_over terms (fun l => weight l * / (Cconj (on_axis j) + rate l)).
Proof.
  intros J. destruct Terms as (_ & _ & Takes & _). rewrite <- !Takes by (apply in_flat_map; exists j; cbn; auto).
  clear. induction terms as [|l others [IH IH']]; [easy|]. cbn [sum_of sum_over]. now rewrite IH, IH'.
Qed.

Lemma applied_by_terms x j : In j frequencies ->
  applied frequencies (gram_E L) x j
    = sum_over terms (fun l => weight l * phi_of frequencies x (rate l) * / (Cconj (on_axis j) + rate l)) /\
  applied frequencies (gram_A L) x j
    = sum_over terms (fun l => rate l * weight l * phi_of frequencies x (rate l) * / (Cconj (on_axis j) + rate l)).
Proof.
  intros J. rewrite Forall_forall in Signs.
  assert (Any : forall matrix (c : term -> C), (forall k, In k frequencies -> matrix j k
      = sum_over terms (fun l => c l / (Cconj (on_axis j) + rate l) * / (on_axis k + rate l))) ->
    applied frequencies matrix x j
      = sum_over terms (fun l => c l * phi_of frequencies x (rate l) * / (Cconj (on_axis j) + rate l))).
  { intros matrix c E. unfold applied. erewrite sum_over_same by (intros k K; rewrite Cmult_comm, (E k K); reflexivity).
    rewrite sum_over_swapped. apply sum_over_same. intros. unfold phi_of, Cdiv. ring. }
  split; [apply (Any _ (fun l => weight l)) | apply (Any _ (fun l => rate l * weight l))]; intros k K;
    destruct (divided_differences j k (Signs _ J) (Signs _ K)) as [E A]; rewrite ?E, ?A;
    rewrite (proj1 (data_by_terms k K)), (proj2 (data_by_terms j J)); assert (N := apart j k (Signs _ J) (Signs _ K));
    clear - N J K Signs; (induction terms as [|l others IH]; cbn [sum_over]; [|rewrite <- IH]); field;
    repeat split; try easy; now apply off_the_axis, Signs.
Qed.

Lemma inner_by_terms x y (c : term -> C) :
  (forall j, In j frequencies -> y j = sum_over terms (fun l => c l * / (Cconj (on_axis j) + rate l))) ->
  inner_product frequencies x y = sum_over terms (fun l => c l * Cconj (phi_of frequencies x (rate l))).
Proof.
  intros E. unfold inner_product. erewrite sum_over_same by (intros j J; rewrite (E j J); reflexivity).
  rewrite sum_over_swapped. apply sum_over_same. intros l _. f_equal. unfold phi_of. clear.
  induction frequencies as [|j others IH]; cbn [sum_over]; [parts; ring|]. rewrite IH.
  replace (Cconj (on_axis j) + rate l) with (Cconj (on_axis j + rate l)) by (parts; ring).
  change (?a * / ?b) with (a / b). rewrite <- conjugate_quotient. generalize (x j / (on_axis j + rate l)).
  intros; parts; ring.
Qed.

Lemma definite (x : R -> C) : NoDup frequencies -> (exists k, In k frequencies /\ x k <> 0) ->
  0 < Re (inner_product frequencies x (applied frequencies (gram_E L) x)).
Proof.
  intros Distinct (k & K & Nonzero). rewrite (inner_by_terms _ _ _ (fun j J => proj1 (applied_by_terms x j J))).
  destruct Terms as ([Weights Rates] & Count & _), (as_one_fraction _ x Signs Distinct) as (N & Degree & E & Zero).
  apply Rnot_le_lt. intros Null. apply Nonzero, Zero, K. apply (too_many_roots (map RtoC (map rate terms))).
  - apply (NoDup_map_inv fst). now rewrite map_map, map_id.
  - now rewrite !map_length, Count.
  - rewrite map_map. intros z (l & <- & I)%in_map_iff. rewrite E.
    enough (phi_of frequencies x (rate l) = 0) as -> by ring.
    revert Null. generalize (phi_of frequencies x). intros phi. clear - Weights I. set (sum := Re _).
    enough (0 <= sum /\ (In l terms -> phi (rate l) <> 0 -> 0 < sum)) as [_ Positive].
    { intros Null. destruct (Ceq_dec (phi (rate l)) 0) as [|P%Positive]; easy || lra. }
    clear I. subst sum. unfold Re. induction Weights as [|j others [W _] _ [Rest Found]]; [cbn; split; [lra | easy]|].
    cbn [sum_over]. rewrite <- Cmult_assoc, <- size_squared, <- RtoC_mult. cbn [fst Cplus RtoC].
    pose proof (pow2_ge_0 (Cmod (phi (rate j)))). split; [nra|].
    intros [<- | I] P; [apply Cmod_gt_0, (pow_lt _ 2) in P | specialize (Found I P)]; nra.
Qed.
End Entries.

Theorem gram : claim_interpolant_gram.
Proof.
  intros L frequencies Measure None Signs Distinct Enough. cbn zeta. split.
  - rewrite Forall_forall in Signs. intros j k J%Signs K%Signs. destruct (entries Measure j k J K) as (? & _ & ? & ?).
    now destruct (divided_differences Measure j k J K).
  - destruct (residues L frequencies) as [terms Terms]; try easy. intros x. now apply (definite Measure Signs Terms).
Qed.

Lemma one_for_each (P : term -> (R -> C) -> Prop) terms :
  NoDup (map rate terms) -> (forall k, In k terms -> exists x, P k x) ->
  exists X, forall k, In k terms -> P k (X (rate k)).
Proof.
  induction terms as [|k others IH]; [now exists (fun _ => RtoC)|]. intros [New Distinct]%NoDup_cons_iff Each.
  cbn [In] in Each.
  destruct (IH Distinct) as [X Others], (Each k) as [x First]; auto.
  exists (fun t => if Req_EM_T t (rate k) then x else X t).
  intros l [<- | I]; destruct (Req_EM_T _ _) as [E|]; auto; [easy|]. destruct New. rewrite <- E. now apply in_map.
Qed.

Lemma any_eigenpair L frequencies terms : measure_on 0 1 L -> all (Rlt 0) frequencies -> NoDup frequencies ->
  the_interpolant (stieltjes L) frequencies terms -> forall (tau : R) x,
  (forall j, In j frequencies -> applied frequencies (gram_A L) x j = tau * applied frequencies (gram_E L) x j) ->
  inner_product frequencies x (applied frequencies (gram_E L) x) = 1 ->
  exists k, In k terms /\ rate k = tau /\
    weight k = (Cmod (inner_product frequencies x (fun j => stieltjes L (Cconj (on_axis j)))) ^ 2)%R.
Proof.
  intros Measure Signs Distinct Terms tau x Eigen Normal.
  pose proof Terms as ([Weights Rates] & Count & _). rewrite Forall_forall in Weights.
  assert (Applied := applied_by_terms Measure Signs Terms x).
  assert (Of_E := fun y => inner_by_terms y _ _ (fun j J => proj1 (Applied j J))).
  assert (Of_A := fun y => inner_by_terms y _ _ (fun j J => proj2 (Applied j J))).
  assert (Elsewhere : forall k, In k terms -> rate k <> tau -> phi_of frequencies x (rate k) = 0).
  { intros k K Apart. destruct (at_one_rate _ _ k 1 Signs Distinct Rates Count K) as (y & Own & Others).
    assert (Same : inner_product frequencies y (applied frequencies (gram_A L) x)
                   = tau * inner_product frequencies y (applied frequencies (gram_E L) x)).
    { etransitivity; [|apply Cplus_0_r]. unfold inner_product.
      rewrite <- (Cmult_0_l (sum_over frequencies x)), <- sum_over_linear.
      apply sum_over_same. intros j ->%Eigen. ring. }
    rewrite Of_A, Of_E, !(only_one_term terms k _ Rates K), Own in Same
      by (intros; rewrite Others by easy; parts; ring).
    destruct (Weights k K) as [W _], (phi_of frequencies x (rate k)) as [p q]. injection Same as First Second.
    assert (Factor : (weight k * (rate k - tau))%R <> 0%R) by (apply Rmult_integral_contrapositive; lra).
    parts; apply (Rmult_eq_reg_l (weight k * (rate k - tau))%R); lra. }
  rewrite Of_E in Normal. destruct (in_dec Req_EM_T tau (map rate terms)) as [(k & <- & K)%in_map_iff | None].
  - exists k. do 2 (split; [easy|]). rewrite (inner_by_terms _ _ _ (fun j J => proj2 (data_by_terms Terms j J))).
    rewrite (only_one_term terms k _ Rates K) in Normal by (intros; rewrite Elsewhere by easy; parts; ring).
    rewrite (only_one_term terms k _ Rates K) by (intros; rewrite Elsewhere by easy; parts; ring).
    rewrite square_of_size. destruct (phi_of frequencies x (rate k)) as [p q]. injection Normal as One _.
    apply (f_equal (Rmult (weight k))) in One. cbn. lra.
  - rewrite sum_over_zero in Normal; [injection Normal; lra|].
    intros k K. rewrite Elsewhere; [parts; ring | easy | intros <-; now apply None, in_map].
Qed.

Theorem eigenpairs : claim_interpolant_exists.
Proof.
  intros L frequencies Measure None Signs Distinct Enough. cbn zeta.
  destruct (residues L frequencies) as [terms Terms]; try easy.
  pose proof Terms as ([Weights Rates] & Count & _). rewrite Forall_forall in Weights.
  destruct (one_for_each _ terms Rates
    (fun k => at_one_rate _ _ k (RtoC (/ sqrt (weight k))) Signs Distinct Rates Count))
    as [X Phi].
  exists terms, X. split; [easy|]. split; [|now apply any_eigenpair].
  intros k K. destruct (Phi k K) as [Own Others], (Weights k K) as [W _].
  assert (Root := sqrt_lt_R0 _ W). assert (Square := sqrt_sqrt (weight k) ltac:(lra)). set (root := sqrt _) in *.
  assert (Applied := applied_by_terms Measure Signs Terms (X (rate k))).
  assert (Inner := fun y => inner_by_terms y _ _ (fun j J => proj1 (Applied j J))).
  assert (One := fun g => only_one_term terms k g Rates K). repeat split.
  - intros j [-> ->]%Applied. rewrite !One; [ring | intros; rewrite Others by easy; ring ..].
  - rewrite Inner, One, Own, <- Square; [parts; field; lra | intros; rewrite Others by easy; ring].
  - intros l I Apart. rewrite Inner, One, (proj2 (Phi l I) k K);
    [parts; ring | auto | intros; rewrite Others by easy; ring].
  - rewrite (inner_by_terms _ _ _ (fun j J => proj2 (data_by_terms Terms j J))), One, Own, square_of_size, <- Square;
      [cbn; field; lra | intros; rewrite Others by easy; parts; ring].
Qed.

Example gram_example : hypotheses_of claim_interpolant_gram.
Proof.
  exists some_measure, [1; 2]%R. pose proof some_function. pose proof some_frequencies. do 5 (split; [easy|]).
  split; [exists 1%R, 2%R; cbn; auto | exists (fun _ => 1), 1%R; split; [now left | nonzero]].
Qed.

Example eigenpairs_example : hypotheses_of claim_interpolant_exists.
Proof. exists some_measure, [1; 2]%R. pose proof some_function. pose proof some_frequencies. tauto. Qed.
