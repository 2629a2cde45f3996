(** * Poisson's integral with a complex parameter

    No complex analysis is needed: for x > 0, ln|z| + i·atan(y/x) serves as the logarithm of z = x + iy. *)
From Stieltjes Require Import Plane CutIntegrals.

(** The same over (0, c], where f may be unbounded at 0. *)
Definition improper_complex_integral (f : R -> C) (c : R) (l : C) :=
  improper_integral (fun u => fst (f u)) c (fst l) /\ improper_integral (fun u => snd (f u)) c (snd l).

Lemma integral_parts (f : R -> C) a b (l : C) :
  is_integral f a b l <-> is_RInt (fun t => fst (f t)) a b (fst l) /\ is_RInt (fun t => snd (f t)) a b (snd l).
Proof.
  split.
  - split; [now apply (is_RInt_fct_extend_fst (U := R_NormedModule) (V := R_NormedModule))
           | now apply (is_RInt_fct_extend_snd (U := R_NormedModule) (V := R_NormedModule))].
  - destruct l; intros []. now apply (is_RInt_fct_extend_pair (U := R_NormedModule) (V := R_NormedModule)).
Qed.

Lemma is_integral_same (f g : R -> C) a b (l m : C) : is_integral f a b l -> (forall t, f t = g t) -> l = m ->
  is_integral g a b m.
Proof. intros I E <-. apply (is_RInt_ext (V := C_R_NormedModule) f); auto. Qed.

Lemma is_integral_same_inside (f g : R -> C) c (l : C) : 0 < c -> is_integral f 0 c l ->
  (forall u, 0 < u < c -> f u = g u) ->
  is_integral g 0 c l.
Proof. intros P I E. apply (is_RInt_ext (V := C_R_NormedModule) f); auto. now rewrite Rmin_left, Rmax_right by lra. Qed.

Lemma is_integral_real (f : R -> R) a b (l : R) : is_RInt f a b l -> is_integral (fun t => RtoC (f t)) a b (RtoC l).
Proof.
  intros I. apply integral_parts. split; [exact I|]. cbn.
  eapply is_RInt_ext; [|apply (integral_combination _ _ _ _ 0 0 _ _ _ I I); ring]. intros; as_real; ring.
Qed.

Lemma is_integral_times (k : C) (f : R -> C) a b (l : C) : is_integral f a b l ->
  is_integral (fun t => k * f t)%C a b (k * l)%C.
Proof.
  intros [X Y]%integral_parts. apply integral_parts. cbn. split.
  - eapply is_RInt_ext; [|apply (integral_combination _ _ _ _ (fst k) (- snd k) _ _ _ X Y); ring].
    intros; as_real; ring.
  - now apply (integral_combination _ _ _ _ _ _ _ _ _ Y X).
Qed.

Lemma is_integral_plus (f g : R -> C) a b (l m : C) : is_integral f a b l -> is_integral g a b m ->
  is_integral (fun t => f t + g t)%C a b (l + m)%C.
Proof. exact (is_RInt_plus (V := C_R_NormedModule) f g a b l m). Qed.

Lemma is_integral_constant (x : R) : is_integral (fun _ => RtoC x) 0 PI (RtoC (PI * x)).
Proof. apply (is_integral_real (fun _ => x)). rewrite <- (Rminus_0_r PI) at 2.
  apply (is_RInt_const (V := R_NormedModule)). Qed.

(** ** Over half of the unit circle, for z = p + iq inside it *)

Lemma inside p q t : p ^ 2 + q ^ 2 < 1 -> 0 < 1 - (p * cos t - q * sin t).
Proof. intros. pose proof (sin_squared t). pose proof (pow2_ge_0 (p - cos t)). pose proof (pow2_ge_0 (q + sin t)). lra.
  Qed.

Definition turn p q := atan (- q / (1 + - p)) - atan (q / (1 + p)).
Definition growth p q := (ln ((1 + p) ^ 2 + q ^ 2) - ln ((1 - p) ^ 2 + q ^ 2)) / 2.

Lemma upper_half p q : p ^ 2 + q ^ 2 < 1 ->
  is_integral (fun t => / (1 - (p, q) * (cos t, sin t)))%C 0 PI (PI + turn p q, growth p q).
Proof.
  intros H. pose (x t := 1 - (p * cos t - q * sin t)). pose (y t := - (p * sin t + q * cos t)).
  assert (X : forall t, 0 < x t) by (intros; now apply inside).
  assert (N : forall t, 0 < x t ^ 2 + y t ^ 2) by (intros t; specialize (X t); pose proof (pow2_ge_0 (y t)); nra).
  apply integral_parts; split;
    [apply (by_antiderivative (fun t => t - atan (y t / x t)))
      | apply (by_antiderivative (fun t => ln (x t ^ 2 + y t ^ 2) / 2))];
    try (intros t; specialize (X t); specialize (N t)); unfold x, y in *;
      cbn [fst snd Cinv Cminus Cplus Cmult Copp RtoC].
  1, 4: auto_derive; [lra | field; lra].
  1, 3: smooth; lra.
  all: rewrite cos_PI, sin_PI, cos_0, sin_0.
  - unfold turn. replace (- (p * 0 + q * -1) / _) with (q / (1 + p)) by (f_equal; ring).
    replace (- (p * 0 + q * 1) / _) with (- q / (1 + - p)) by (f_equal; ring). ring.
  - unfold growth, Rdiv. rewrite <- Rmult_minus_distr_r. do 3 f_equal; ring.
Qed.

Lemma lower_half p q : p ^ 2 + q ^ 2 < 1 ->
  is_integral (fun t => / (1 - (p, q) * (cos t, (- sin t)%R)))%C 0 PI (PI - turn p q, - growth p q).
Proof.
  intros H. assert (I := upper_half p (- q) ltac:(lra)). apply integral_parts in I as [X Y].
  apply integral_parts; split.
  - eapply is_RInt_ext; [|apply (integral_combination _ _ _ _ 1 0 _ _ _ X X)].
    + intros; as_real; cbn. rewrite Rmult_1_l, Rmult_0_l, Rplus_0_r. f_equal; ring.
    + cbn; unfold turn. rewrite !Ropp_div, !atan_opp. ring.
  - eapply is_RInt_ext; [|apply (integral_combination _ _ _ _ (-1) 0 _ _ _ Y Y)].
    + intros; as_real; cbn. rewrite Rmult_0_l, Rplus_0_r. unfold Rdiv; rewrite <- Rmult_assoc.
      f_equal; [|f_equal]; ring.
    + cbn [snd]; unfold growth. replace ((- q) ^ 2) with (q ^ 2) by ring. ring.
Qed.

(** With z = (w - 1)/(w + 1), the integrand is Poisson's kernel, the sum of the two halves less 1. *)
Lemma complex_poisson (w : C) : 0 < fst w ->
  is_integral (fun t => / (1 + (w * w - 1) * RtoC ((1 - cos t) / 2)))%C 0 PI (PI / w)%C.
Proof.
  intros W. assert (W0 : w <> 0) by nonzero. assert (W1 : (w + 1)%C <> 0) by nonzero.
  remember ((w - 1) / (w + 1))%C as z eqn:Z. destruct z as [p q].
  assert (D : p ^ 2 + q ^ 2 < 1).
  { apply norm_positive in W1. destruct w as [x y]. injection Z as -> ->. cbn in *.
    apply Rminus_lt_0. replace (1 - _) with (4 * x / ((x + 1) ^ 2 + y ^ 2)) by (field; lra).
    apply Rdiv_lt_0_compat; lra. }
  eapply is_integral_same.
  - apply (is_integral_times (/ w)), is_integral_plus; [apply is_integral_plus;
      [apply (upper_half p q D) | apply (lower_half p q D)]|].
    apply (is_integral_constant (-1)).
  - intros t; cbn beta. set (A := (1 - (p, q) * _)%C). set (B := (1 - (p, q) * _)%C).
    assert (A <> 0) by (apply nonzero_re; pose proof (inside p q t D); cbn; lra).
    assert (B <> 0) by (apply nonzero_re; pose proof (inside p (- q) t ltac:(lra)); cbn; lra).
    assert (Product : (A * B = 1 - (1 + 1) * (p, q) * cos t + (p, q) * (p, q))%C) by (parts; ring [(sin_squared t)]).
    assert (Sum : (/ A + / B + RtoC (-1) = (1 - (p, q) * (p, q)) / (A * B))%C).
    { replace (1 - (p, q) * (p, q))%C with (A + B + RtoC (-1) * (A * B))%C by (parts; ring [(sin_squared t)]).
      field; auto. }
    replace (1 + (w * w - 1) * _)%C with (A * B * ((w + 1) * (w + 1)) * RtoC (/ 4))%C.
    + rewrite Sum, Z. replace (RtoC (/ 4)) with (/ ((1 + 1) * (1 + 1)))%C by (parts; field).
      field; repeat split; nonzero.
    + transitivity (((w + 1) * (w + 1) - (1 + 1) * (w * w - 1) * cos t + (w - 1) * (w - 1)) * RtoC (/ 4))%C;
        [rewrite Product, Z; field; auto | parts; field].
  - unfold Cdiv; rewrite Cmult_comm. f_equal. parts; ring.
Qed.

(** ** Over a cut [0, c], against 1/(1 + su) *)
Section Cut.
Variables (c : R) (s : C).
Hypotheses (c_positive : 0 < c) (s_off_the_cut : off_ray 0 (c * s + 1)%C).

Lemma denominator_nonzero u : 0 <= u <= c -> (1 + s * u)%C <> 0.
Proof.
  intros H E. destruct s as [x y]. unfold off_ray in *; cbn in *. injection E as Real Imaginary.
  assert (0 < u) by (destruct H as [[? | <-] _]; lra). assert (y = 0) by nra. subst y. destruct s_off_the_cut; nra.
Qed.

Lemma over_the_angle : is_integral (fun t => / (1 + s * place c t))%C 0 PI (PI / Csqrt (c * s + 1))%C.
Proof.
  destruct (Csqrt_is_principal _ s_off_the_cut) as [W Square].
  apply (is_integral_same _ _ _ _ _ _ (complex_poisson _ W)); [|easy].
  intros t. rewrite Square. f_equal. unfold place. parts; field.
Qed.

Lemma weighted_continuous (part : C -> R) (f : R -> R) u : part = fst \/ part = snd -> 0 <= u <= c -> continuous f u ->
  continuous (fun u => part (f u / (1 + s * u))%C) u.
Proof.
  intros Part N%denominator_nonzero%norm_positive K. cbn in N.
  apply (continuous_ext (fun u => f u * part (/ (1 + s * u))%C)); [intros; destruct Part as [-> | ->]; cbn; ring|].
  apply (continuous_mult (K := R_AbsRing) f); [easy | destruct Part as [-> | ->]; cbn; smooth; lra].
Qed.

(** f du = g(u) dt, at each u on the cut. *)
Lemma proper_transform (f g : R -> R) (l : C) :
  (forall u, 0 <= u <= c -> continuous f u /\ sqrt (u * (c - u)) * f u = g u) ->
  is_integral (fun t => g (place c t) / (1 + s * place c t))%C 0 PI l ->
    is_integral (fun u => f u / (1 + s * u))%C 0 c l.
Proof.
  intros F [X Y]%integral_parts. apply integral_parts.
  enough (Each : forall part : C -> R, part = fst \/ part = snd ->
    is_RInt (fun t => part (g (place c t) / (1 + s * place c t))%C) 0 PI (part l) ->
    is_RInt (fun u => part (f u / (1 + s * u))%C) 0 c (part l)) by (split; [apply (Each fst) | apply (Each snd)]; auto).
  intros part Part. apply (over_the_cut c c_positive).
  - intros u U. now apply (weighted_continuous part), F.
  - intros t. rewrite <- (proj2 (F _ (place_range c c_positive t))). destruct Part as [-> | ->]; cbn; ring.
Qed.

Lemma improper_transform (f g : R -> R) (l : C) : (forall u, continuous g u) ->
  (forall u, 0 < u <= c -> continuous f u /\ sqrt (u * (c - u)) * f u = g u) ->
  is_integral (fun t => g (place c t) / (1 + s * place c t))%C 0 PI l ->
  improper_complex_integral (fun u => f u / (1 + s * u))%C c l.
Proof.
  intros G F [X Y]%integral_parts. assert (Range := place_range c c_positive).
  enough (Each : forall part : C -> R, part = fst \/ part = snd ->
    is_RInt (fun t => part (g (place c t) / (1 + s * place c t))%C) 0 PI (part l) ->
    improper_integral (fun u => part (f u / (1 + s * u))%C) c (part l)) by (split;
      [apply (Each fst) | apply (Each snd)]; auto).
  intros part Part. apply (over_the_open_cut c c_positive).
  - intros u U. apply (weighted_continuous part), F; auto; lra.
  - intros t. apply (continuous_comp (place c) (fun u => part (g u / (1 + s * u))%C)); [unfold place; now smooth|].
    now apply (weighted_continuous part).
  - intros t T. rewrite <- (proj2 (F _ (conj T (proj2 (Range t))))). destruct Part as [-> | ->]; cbn; ring.
Qed.
End Cut.
