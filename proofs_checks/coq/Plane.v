(** * The complex plane: arithmetic, square roots and limits *)
From Stieltjes Require Export Statements.

(** ** Arithmetic *)

(** Split an equation of complex numbers into its real and its imaginary part. *)
Ltac parts := apply injective_projections; cbn.
(** Coquelicot's integrals hide the type of an equation from [ring] and [field]. *)
Ltac as_real := cbn beta; match goal with |- ?a = ?b => change (@eq R a b) end.
Ltac smooth := apply (ex_derive_continuous (V := R_NormedModule)); auto_derive.
(** Move [RtoC] inwards. *)
Ltac push := repeat first [ rewrite RtoC_mult | rewrite RtoC_plus | rewrite RtoC_minus | rewrite RtoC_opp
                          | rewrite RtoC_div by nra | rewrite RtoC_inv by nra ].

Lemma nonzero_re (z : C) : fst z <> 0 -> z <> 0.
Proof. intros H ->. now apply H. Qed.

Lemma nonzero_im (z : C) : snd z <> 0 -> z <> 0.
Proof. intros H ->. now apply H. Qed.

Ltac nonzero := first [ assumption | apply nonzero_re; cbn; nra | apply nonzero_im; cbn; nra ].

Lemma norm_positive (z : C) : z <> 0 -> 0 < fst z ^ 2 + snd z ^ 2.
Proof. intros H. apply Cmod_gt_0 in H. apply sqrt_lt_0_alt. now rewrite sqrt_0. Qed.

Lemma difference_zero (x y : C) : (x - y)%C = 0 -> x = y.
Proof. intros H. replace x with (x - y + y)%C by ring. rewrite H. ring. Qed.

Lemma cancel (x y : C) : x <> 0 -> (x * y)%C = 0 -> y = 0.
Proof. intros X H. replace y with (x * y / x)%C by now field. rewrite H. now field. Qed.

Lemma inverse_is (x y : C) : (x * y)%C = 1 -> (/ x)%C = y.
Proof.
  intros H. assert (X : x <> 0) by (intros ->; rewrite Cmult_0_l in H; injection H; lra).
  replace y with (x * y / x)%C by now field. rewrite H. now field.
Qed.

Lemma shift_nonzero (s : C) (rate : R) : not_negative s -> 0 < rate -> (s + rate)%C <> 0.
Proof. destruct s; intros [H | H] T; cbn in H; nonzero. Qed.

Lemma axis_not_negative omega : not_negative (on_axis omega).
Proof. right; cbn; lra. Qed.

Lemma sin_squared t : sin t ^ 2 = 1 - cos t ^ 2.
Proof. pose proof (sin2_cos2 t). unfold Rsqr in *. lra. Qed.

(** ** The square root *)

Lemma Csqrt_is_principal z : off_ray 0 z -> 0 < fst (Csqrt z) /\ (Csqrt z * Csqrt z = z)%C.
Proof.
  destruct z as [p q]; unfold off_ray, Csqrt, Cmult, Re, Im; cbn [fst snd]; intros H.
  pose proof (sqrt_pos (p ^ 2 + q ^ 2)). assert (M := sqrt_sqrt (p ^ 2 + q ^ 2) ltac:(nra)).
  set (m := sqrt (p ^ 2 + q ^ 2)) in *.
  assert (P : 0 < (m + p) / 2) by (destruct H; [assert (0 < q * q) by nra|]; nra).
  pose proof (sqrt_lt_R0 _ P). assert (X := sqrt_sqrt ((m + p) / 2) ltac:(lra)).
  set (x := sqrt ((m + p) / 2)) in *. split; [easy|]. f_equal; [|field; lra].
  replace (q / (2 * x) * (q / (2 * x))) with (q ^ 2 / (4 * (x * x))) by (field; lra).
  rewrite X. replace (q ^ 2) with (m * m - p ^ 2) by lra. field; lra.
Qed.

Lemma square_off_ray (w : C) : 0 < fst w -> off_ray 0 (w * w).
Proof. destruct w as [x y]; unfold off_ray; cbn. intros. destruct (Req_dec y 0); [right | left]; nra. Qed.

Lemma Csqrt_of_square (w : C) : 0 < fst w -> Csqrt (w * w) = w.
Proof.
  intros W. destruct (Csqrt_is_principal _ (square_off_ray w W)) as [V E]. set (v := Csqrt _) in *.
  apply difference_zero, (cancel (v + w)); [clearbody v; nonzero|].
  transitivity (v * v - w * w)%C; [|rewrite E]; ring.
Qed.

(** ** Limits *)

Lemma tends_near f g z l radius : 0 < radius -> (forall w, 0 < Cmod (w - z) < radius -> f w = g w) ->
  tends f z l -> tends g z l.
Proof.
  intros P E F eps Eps. destruct (F eps Eps) as (d & D & H). exists (Rmin d radius).
  pose proof (Rmin_l d radius). pose proof (Rmin_r d radius). split; [now apply Rmin_pos|].
  intros w W. rewrite <- E by lra. apply H. lra.
Qed.

Lemma tends_shift z (c : C) : tends (fun w => w + c)%C z (z + c).
Proof. intros eps Eps. exists eps. split; [easy|]. intros w W. now replace (_ - _)%C with (w - z)%C by ring. Qed.

(** A function that is Lipschitz about l, in a disc round l, keeps the limit. *)
Lemma tends_through (g : C -> C) f z l radius bound : 0 < radius -> 0 < bound ->
  (forall v, Cmod (v - l) < radius -> Cmod (g v - g l) <= bound * Cmod (v - l)) ->
  tends f z l -> tends (fun w => g (f w)) z (g l).
Proof.
  intros P B G F eps Eps. pose proof (Rmin_l radius (eps / bound)). pose proof (Rmin_r radius (eps / bound)).
  destruct (F (Rmin radius (eps / bound))) as (d & D & Near); [apply Rmin_pos; auto using Rdiv_lt_0_compat|].
  exists d. split; [easy|]. intros w W%Near. eapply Rle_lt_trans; [apply G; lra|].
  rewrite Rmult_comm. apply Rlt_div_r; lra.
Qed.

Lemma tends_affine (k c : C) f z l : tends f z l -> tends (fun w => k * f w + c)%C z (k * l + c)%C.
Proof.
  pose proof (Cmod_ge_0 k). apply (tends_through (fun v => k * v + c)%C f z l 1 (Cmod k + 1)); try lra.
  intros v _. replace (_ - _)%C with (k * (v - l))%C by ring. rewrite Cmod_mult. pose proof (Cmod_ge_0 (v - l)). nra.
Qed.

Lemma tends_inverse f z (l : C) : l <> 0 -> tends f z l -> tends (fun w => / f w)%C z (/ l).
Proof.
  intros L. assert (P := proj1 (Cmod_gt_0 l) L).
  apply (tends_through Cinv f z l (Cmod l / 2) (2 / Cmod l ^ 2)); [lra | apply Rdiv_lt_0_compat; nra |].
  intros v V. assert (Far : Cmod l / 2 < Cmod v).
  { pose proof (Cmod_triangle v (- (v - l))%C) as T. rewrite Cmod_opp in T.
    replace (v + - (v - l))%C with l in T by ring. lra. }
  assert (v <> 0) by (apply Cmod_gt_0; lra). replace (/ v - / l)%C with (- (v - l) / v / l)%C by (now field).
  rewrite !Cmod_div, Cmod_opp by easy. pose proof (Cmod_ge_0 (v - l)).
  apply Rminus_le_0. replace (_ - _) with (Cmod (v - l) * (2 * Cmod v - Cmod l) / (Cmod v * Cmod l ^ 2)) by (field;
    lra).
  apply Rdiv_le_0_compat; [nra | apply Rmult_lt_0_compat; nra].
Qed.

Lemma tends_product f g z (l m : C) : tends f z l -> tends g z m -> tends (fun w => f w * g w)%C z (l * m).
Proof.
  intros F G eps Eps. pose proof (Cmod_ge_0 l). pose proof (Cmod_ge_0 m).
  pose (size := 1 + Cmod l + Cmod m). pose proof (Rmin_l 1 (eps / size)). pose proof (Rmin_r 1 (eps / size)) as Small.
  assert (E : 0 < Rmin 1 (eps / size)) by (apply Rmin_pos, Rdiv_lt_0_compat; unfold size; lra).
  set (e := Rmin 1 _) in *. apply Rle_div_r in Small; unfold size in *; [|lra].
  destruct (F e E) as (d & D & Fw), (G e E) as (d' & D' & Gw). exists (Rmin d d'). split; [now apply Rmin_pos|].
  intros w W. pose proof (Rmin_l d d'). pose proof (Rmin_r d d'). specialize (Fw w ltac:(lra)).
  specialize (Gw w ltac:(lra)).
  replace (f w * g w - l * m)%C with ((f w - l) * (g w - m) + (l * (g w - m) + m * (f w - l)))%C by ring.
  pose proof (Cmod_triangle (l * (g w - m))%C (m * (f w - l))%C) as T. eapply Rle_lt_trans; [apply Cmod_triangle|].
  rewrite !Cmod_mult in *. pose proof (Cmod_ge_0 (f w - l)). pose proof (Cmod_ge_0 (g w - m)). nra.
Qed.

Lemma re_within (z : C) : - Cmod z <= fst z <= Cmod z.
Proof. apply Rabs_le_between. eapply Rle_trans; [apply Rmax_l | apply Rmax_Cmod]. Qed.

Lemma tends_root f z (x : R) : 0 < x -> tends f z (x * x)%C -> tends (fun w => Csqrt (f w)) z x.
Proof.
  intros X F. rewrite <- (Csqrt_of_square x X). revert F.
  apply (tends_through Csqrt f z _ (x * x) (/ x)); [nra | now apply Rinv_0_lt_compat |].
  intros v V. rewrite Csqrt_of_square by easy. pose proof (re_within (v - x * x)%C) as Re_v.
  destruct (Csqrt_is_principal v) as [W E]; [right; cbn [fst snd Cminus Cplus Copp Cmult RtoC] in *; unfold Re; lra|].
  set (w := Csqrt v) in *. replace (v - x * x)%C with ((w - x) * (w + x))%C by (rewrite <- E; ring).
  rewrite Cmod_mult, (Rmult_comm (/ x)). apply Rle_div_r; [easy|]. pose proof (re_within (w + x)) as Re_w.
  cbn [fst Cplus RtoC] in Re_w. pose proof (Cmod_ge_0 (w - x)). nra.
Qed.
