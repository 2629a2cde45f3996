(** * Measures, as positive linear functionals, and their Stieltjes transforms

    By Riesz's theorem, a finite positive measure on [a, b] is the same as its integral L on the continuous functions.
    The change u = 1/(1 + t) takes the rates t ≥ 0 to (0, 1]. So c + ∫dμ(t)/(s + t) is ∫dρ(u)/(1 - u + su), where
    dρ = dμ/(1 + t) on (0, 1], and the constant c is the atom of ρ at u = 0. *)
From Stieltjes Require Import Plane.

Infix "^" := Cpow : C_scope.

(** ** Continuity *)

Definition Ccontinuous_over (a b : R) (g : R -> C) :=
  continuous_over a b (fun t => Re (g t)) /\ continuous_over a b (fun t => Im (g t)).

Section Continuity.
Variables a b : R.
Notation real := (continuous_over a b).
Notation complex := (Ccontinuous_over a b).

Lemma over_everywhere f : continuity f -> real f.
Proof. intros F t _. apply F. Qed.

Lemma over_const c : real (fun _ => c).
Proof. intros t _. reg. Qed.

Lemma over_id : real (fun t => t).
Proof. intros t _. reg. Qed.

Lemma over_plus f g : real f -> real g -> real (fun t => f t + g t).
Proof. intros F G t T. apply (continuity_pt_plus f g); auto. Qed.

Lemma over_opp f : real f -> real (fun t => - f t).
Proof. intros F t T. apply (continuity_pt_opp f); auto. Qed.

Lemma over_mult f g : real f -> real g -> real (fun t => f t * g t).
Proof. intros F G t T. apply (continuity_pt_mult f g); auto. Qed.

Lemma over_inv f : real f -> (forall t, a <= t <= b -> f t <> 0) -> real (fun t => / f t).
Proof. intros F N t T. apply (continuity_pt_inv f); auto. Qed.

Lemma over_pow f n : real f -> real (fun t => f t ^ n).
Proof. intros F. induction n; [apply (over_const 1) | now apply (over_mult f)]. Qed.

Lemma over_abs f : real f -> real (fun t => Rabs (f t)).
Proof. intros F t T. apply (continuity_pt_comp f Rabs); [auto | apply Rcontinuity_abs]. Qed.

Lemma Cover_const c : complex (fun _ => c).
Proof. split; apply over_const. Qed.

Lemma Cover_real f : real f -> complex (fun t => RtoC (f t)).
Proof. split; [easy | apply (over_const 0)]. Qed.

Lemma Cover_plus f g : complex f -> complex g -> complex (fun t => f t + g t)%C.
Proof. intros [] []. split; now apply over_plus. Qed.

Lemma Cover_opp f : complex f -> complex (fun t => - f t)%C.
Proof. intros []. split; now apply over_opp. Qed.

Lemma Cover_mult f g : complex f -> complex g -> complex (fun t => f t * g t)%C.
Proof. intros [] []. split; apply over_plus; try apply over_opp; now apply over_mult. Qed.

Lemma Cover_inv f : complex f -> (forall t, a <= t <= b -> f t <> 0) -> complex (fun t => / f t)%C.
Proof.
  intros [] N. assert (real (fun t => / (fst (f t) ^ 2 + snd (f t) ^ 2))).
  { apply over_inv; [apply over_plus; now apply over_pow | intros t T%N%norm_positive; lra]. }
  split; apply over_mult; try apply over_opp; easy.
Qed.

Lemma Cover_pow f n : complex f -> complex (fun t => f t ^ n)%C.
Proof. intros F. induction n; [apply (Cover_const 1) | now apply (Cover_mult f)]. Qed.
End Continuity.

Create HintDb continuous.

(** Prove continuity by the form of a function. It leaves the goals that say that a divisor is not zero. *)
Ltac continuous := cbn beta; try assumption; lazymatch goal with
  | |- continuous_over ?a ?b ?h => lazymatch h with
    | fun _ => ?c => apply over_const
    | fun t => t => apply over_id
    | fun t => @?f t + @?g t => apply (over_plus a b f g); continuous
    | fun t => @?f t - @?g t => apply (over_plus a b f (fun t => - g t)); continuous
    | fun t => - @?f t => apply (over_opp a b f); continuous
    | fun t => @?f t * @?g t => apply (over_mult a b f g); continuous
    | fun t => @?f t / @?g t => apply (over_mult a b f (fun t => / g t)); continuous
    | fun t => / @?f t => apply (over_inv a b f); continuous
    | fun t => @?f t ^ ?n => apply (over_pow a b f n); continuous
    | fun t => Rabs (@?f t) => apply (over_abs a b f); continuous
    | fun t => Re (@?g t) => refine (proj1 (_ : Ccontinuous_over a b g)); continuous
    | fun t => Im (@?g t) => refine (proj2 (_ : Ccontinuous_over a b g)); continuous
    | _ => try solve [eauto 3 with continuous]
    end
  | |- Ccontinuous_over ?a ?b ?h => lazymatch h with
    | fun _ => ?c => apply Cover_const
    | RtoC => apply (Cover_real a b (fun t => t)), over_id
    | fun t => RtoC (@?f t) => apply (Cover_real a b f); continuous
    | fun t => (@?f t + @?g t)%C => apply (Cover_plus a b f g); continuous
    | fun t => (@?f t - @?g t)%C => apply (Cover_plus a b f (fun t => - g t)%C); continuous
    | fun t => (- @?f t)%C => apply (Cover_opp a b f); continuous
    | fun t => (@?f t * @?g t)%C => apply (Cover_mult a b f g); continuous
    | fun t => (@?f t / @?g t)%C => apply (Cover_mult a b f (fun t => / g t)%C); continuous
    | fun t => (/ @?f t)%C => apply (Cover_inv a b f); continuous
    | fun t => (@?f t ^ ?n)%C => apply (Cover_pow a b f n); continuous
    | _ => try solve [eauto 3 with continuous]
    end
  | |- _ => idtac
  end.

(** ** The rules of integration *)

Section Rules.
Context {a b : R} {L : (R -> R) -> R} (Measure : measure_on a b L).
Notation real := (continuous_over a b).
Notation complex := (Ccontinuous_over a b).

Lemma mean_scal k f h : real f -> (forall t, a <= t <= b -> h t = k * f t) -> L h = k * L f.
Proof. intros F E. rewrite (is_linear _ _ _ Measure k 0 f f h); auto; [ring | intros; rewrite E by easy; ring]. Qed.

Lemma mean_same f h : real f -> (forall t, a <= t <= b -> h t = f t) -> L h = L f.
Proof. intros F E. rewrite (mean_scal 1 f h); auto; [ring | intros; rewrite E by easy; ring]. Qed.

Lemma mean_zero h : (forall t, a <= t <= b -> h t = 0) -> L h = 0.
Proof. intros E. rewrite (mean_scal 0 (fun _ => 0) h); [ring | continuous | intros; rewrite E by easy; ring]. Qed.

Lemma mean_const c : L (fun _ => c) = c * L (fun _ => 1).
Proof. apply mean_scal; [continuous | intros; ring]. Qed.

Lemma mean_plus f g : real f -> real g -> L (fun t => f t + g t) = L f + L g.
Proof. intros F G. rewrite (is_linear _ _ _ Measure 1 1 f g); auto; intros; ring. Qed.

Lemma mean_minus f g : real f -> real g -> L (fun t => f t - g t) = L f - L g.
Proof. intros F G. rewrite (is_linear _ _ _ Measure 1 (-1) f g); auto; intros; ring. Qed.

Lemma mean_le f g : real f -> real g -> (forall t, a <= t <= b -> f t <= g t) -> L f <= L g.
Proof.
  intros F G H. apply Rminus_le_0. rewrite <- mean_minus by easy.
  apply Measure; [continuous | intros t T%H; lra].
Qed.

Lemma mass_nonnegative : 0 <= L (fun _ => 1).
Proof. apply Measure; [continuous | intros; lra]. Qed.

Lemma mean_bound f c : real f -> (forall t, a <= t <= b -> Rabs (f t) <= c) -> Rabs (L f) <= c * L (fun _ => 1).
Proof.
  intros F H. apply Rabs_le_between. rewrite Ropp_mult_distr_l, <- !mean_const.
  split; apply mean_le; continuous; intros t T%H%Rabs_le_between; lra.
Qed.

Lemma mean_positive f : 0 < L (fun _ => 1) -> a <= b -> real f -> (forall t, a <= t <= b -> 0 < f t) -> 0 < L f.
Proof.
  intros Mass Order F H. destruct (continuity_ab_min f a b Order F) as (x & Least & X%H).
  apply Rlt_le_trans with (L (fun _ => f x)); [rewrite mean_const; nra | apply mean_le; continuous].
Qed.

(** The measure w·dμ. *)
Lemma with_density w : real w -> (forall t, a <= t <= b -> 0 <= w t) ->
  measure_on a b (fun f => L (fun t => f t * w t)).
Proof.
  intros W Sign. split.
  - intros k m f g h F G E. apply Measure; continuous. intros t T. rewrite E by easy. ring.
  - intros f F H. apply Measure; continuous. intros t T. apply Rmult_le_pos; auto.
Qed.

Lemma integral_real f : integral L (fun t => RtoC (f t)) = L f.
Proof. unfold integral, RtoC. f_equal. now apply mean_zero. Qed.

Lemma integral_scal (k : C) f h : complex f -> (forall t, a <= t <= b -> h t = k * f t)%C ->
  integral L h = (k * integral L f)%C.
Proof.
  intros [] E. unfold integral, Cmult. cbn [fst snd]. unfold Rminus. rewrite Ropp_mult_distr_l.
  f_equal; apply Measure; try easy; intros t T; rewrite E by easy; unfold Re, Im; cbn; ring.
Qed.

Lemma integral_plus f g : complex f -> complex g -> integral L (fun t => f t + g t)%C = (integral L f + integral L g)%C.
Proof. intros [] []. unfold integral, Cplus. f_equal; now apply mean_plus. Qed.

Lemma integral_same f h : complex f -> (forall t, a <= t <= b -> h t = f t) -> integral L h = integral L f.
Proof. intros F E. rewrite (integral_scal 1 f h); auto; [ring | intros; rewrite E by easy; ring]. Qed.

Lemma integral_linear (k m : C) f g h : complex f -> complex g ->
  (forall t, a <= t <= b -> h t = k * f t + m * g t)%C -> integral L h = (k * integral L f + m * integral L g)%C.
Proof.
  intros F G E. rewrite (integral_same (fun t => k * f t + m * g t)%C h), integral_plus; continuous.
  f_equal; now apply integral_scal.
Qed.

Lemma integral_const (c : C) : integral L (fun _ => c) = (c * L (fun _ => 1%R))%C.
Proof. rewrite <- integral_real. apply integral_scal; [continuous | intros; ring]. Qed.

(** Turn the integral to the real axis, and bound its real part. *)
Lemma integral_le g f : complex g -> real f -> (forall t, a <= t <= b -> Cmod (g t) <= f t) ->
  Cmod (integral L g) <= L f.
Proof.
  intros G F H. set (z := integral L g).
  assert (0 <= L f) by (apply Measure; [easy | intros t T%H; pose proof (Cmod_ge_0 (g t)); lra]).
  pose proof (Cmod_ge_0 z). enough (Cmod z ^ 2 <= Cmod z * L f) by nra.
  replace (Cmod z ^ 2) with (Re (Cconj z * z)) by (unfold Cmod; rewrite pow2_sqrt by nra; unfold Re; cbn; ring).
  unfold z at 2. rewrite <- (integral_scal _ g (fun t => Cconj z * g t)%C), <- (mean_scal _ f (fun t => Cmod z * f t));
    try easy.
  apply mean_le; continuous. intros t T%H. eapply Rle_trans; [apply re_within|]. rewrite Cmod_mult.
  replace (Cmod (Cconj z)) with (Cmod z) by (unfold Cmod; f_equal; cbn; ring). nra.
Qed.

Lemma integral_bound g c : complex g -> (forall t, a <= t <= b -> Cmod (g t) <= c) ->
  Cmod (integral L g) <= c * L (fun _ => 1).
Proof. intros G H. rewrite <- mean_const. apply integral_le; continuous. Qed.
End Rules.

(** ** The class S *)

Lemma divisor_nonzero (s : C) (u : R) : off_ray 0 s -> 0 <= u <= 1 -> (1 - u + s * u)%C <> 0.
Proof.
  destruct s as [x y]. intros S U E. injection E. unfold off_ray in S. cbn in S.
  destruct (Req_dec u 0), S; nra.
Qed.

Lemma kernel_continuous s : off_ray 0 s -> Ccontinuous_over 0 1 (fun u => / (1 - u + s * u))%C.
Proof. intros S. continuous. auto using divisor_nonzero. Qed.

Lemma stieltjes_as_transform L s : stieltjes L s = transform L (s - 1).
Proof. unfold stieltjes, transform. f_equal. apply functional_extensionality. intros u. f_equal. ring. Qed.

(** ** Two measures *)

Lemma point_mass a b x mass : a <= x <= b -> 0 <= mass -> measure_on a b (fun f => mass * f x).
Proof. intros X M. split; [intros k m f g h _ _ ->; [ring | easy] | intros; apply Rmult_le_pos; auto]. Qed.

Lemma over_integrable a b f : a <= b -> continuous_over a b f -> ex_RInt f a b.
Proof.
  intros Order F. apply (ex_RInt_continuous f). rewrite Rmin_left, Rmax_right by easy.
  intros t T. now apply continuity_pt_filterlim, F.
Qed.

Lemma lebesgue a b : a <= b -> measure_on a b (fun f => RInt f a b).
Proof.
  intros Order. split.
  - intros k m f g h F%over_integrable G%over_integrable E; try easy. apply is_RInt_unique.
    apply (is_RInt_ext (fun t => k * f t + m * g t)); [rewrite Rmin_left, Rmax_right by easy; intros; rewrite E; lra|].
    apply (is_RInt_plus (fun t => k * f t) (fun t => m * g t));
      [apply (is_RInt_scal f) | apply (is_RInt_scal g)]; now apply (RInt_correct (V := R_CompleteNormedModule)).
  - intros f F H. apply RInt_ge_0; [easy | now apply over_integrable | intros; apply H; lra].
Qed.

Lemma sum_of_measures a b L K : measure_on a b L -> measure_on a b K -> measure_on a b (fun f => L f + K f).
Proof.
  intros [L1 L2] [K1 K2]. split; [|intros; apply Rplus_le_le_0_compat; auto].
  intros k m f g h F G E. rewrite (L1 k m f g h), (K1 k m f g h) by easy. ring.
Qed.
