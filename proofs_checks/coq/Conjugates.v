(** * Sizes and conjugates, of numbers and of integrals *)
From Stieltjes Require Import Plane Measure.

Lemma square_of_size (z : C) : Cmod z ^ 2 = fst z ^ 2 + snd z ^ 2.
Proof. apply pow2_sqrt. nra. Qed.

Lemma size_squared (w : C) : RtoC (Cmod w ^ 2) = (w * Cconj w)%C.
Proof. rewrite square_of_size. parts; ring. Qed.

Lemma size_of_a_conjugate (w : C) : Cmod (Cconj w) = Cmod w.
Proof. unfold Cmod. f_equal. cbn. ring. Qed.

Lemma conjugate_quotient (v w : C) : Cconj (v / w) = (Cconj v / Cconj w)%C.
Proof.
  unfold Cdiv, Cinv, Cconj. cbn [fst snd]. replace ((- snd w) ^ 2)%R with (snd w ^ 2)%R by ring. unfold Rdiv.
  parts; ring.
Qed.

Lemma conjugate_root z : Csqrt (Cconj z) = Cconj (Csqrt z).
Proof.
  unfold Csqrt, Cconj. cbn [fst snd]. replace ((- snd z) ^ 2) with (snd z ^ 2) by ring. f_equal. unfold Rdiv. ring.
Qed.

Lemma integral_of_a_conjugate {a b L} (Measure : measure_on a b L) g : Ccontinuous_over a b g ->
  Ccontinuous_over a b (fun u => Cconj (g u)) /\ integral L (fun u => Cconj (g u)) = Cconj (integral L g).
Proof.
  intros [X Y]. split; [split; [easy | now apply over_opp]|]. unfold integral, Cconj. cbn [fst snd]. f_equal.
  rewrite (mean_scal Measure (-1) _ _ Y); [ring | intros; unfold Im; cbn; ring].
Qed.
