(** * Every statement that Coq proves, and the definitions that they use

    This file, with the two generated ones that it loads, is all that a reader has to compare with the ledger. It has no
    proof. The claim with the id a.b-c is [claim_a_b_c].

    A complex number is a pair of reals, and [RtoC x] is (x, 0). In Coq x/0 is 0, and so is the root of a negative real;
    so each statement says where its formulas are used. *)
From Coq Require Export Reals Lra Psatz List Lia FunctionalExtensionality.
From Coquelicot Require Export Coquelicot.
Export ListNotations.
Open Scope R_scope.
Bind Scope C_scope with C.
Notation all := List.Forall.

(** ** The complex plane *)

(** s = -iω. *)
Definition on_axis (omega : R) : C := (0, - omega).

(** e^{iθ}. *)
Definition cis (theta : R) : C := (cos theta, sin theta).

(** z is not on the ray (-∞, edge]. *)
Definition off_ray (edge : R) (z : C) := Im z <> 0 \/ edge < Re z.

(** z is not negative. *)
Definition not_negative (z : C) := Im z <> 0 \/ 0 <= Re z.

(** z is not on the segment [0, c]. *)
Definition off_segment (c : R) (z : C) := Im z <> 0 \/ Re z < 0 \/ c < Re z.

(** The principal square root, for z off (-∞, 0]: see [meaning_of_Csqrt]. *)
Definition Csqrt (z : C) : C :=
  let x := sqrt ((sqrt (fst z ^ 2 + snd z ^ 2) + fst z) / 2) in (x, snd z / (2 * x)).

(** The root of ξ(ξ - c) that has its cut on [0, c], and is positive right of it. *)
Definition branch (c : R) (xi : C) : C := (xi * Csqrt (1 - c / xi))%C.

(** f(1)·f(2)···f(n). The library's [sum_f_R0 f n] is f(0) + … + f(n). *)
Fixpoint product_to (f : nat -> R) (n : nat) : R := match n with O => 1 | S m => product_to f m * f n end.

(** The binomial coefficient of a real x. *)
Definition choose (x : R) (k : nat) : R := product_to (fun j => (x - INR j + 1) / INR j) k.

(** The ledger's formulas, written from its own. *)
Load Formulas.

(** zⁿ. *)
Fixpoint Cpow (z : C) (n : nat) : C := match n with O => 1 | S n => z * Cpow z n end%C.
Local Infix "^" := Cpow : C_scope.

(** f(w) tends to l as w tends to z, from any direction. *)
Definition tends (f : C -> C) (z l : C) :=
  forall eps, 0 < eps -> exists delta, 0 < delta /\
    forall w, 0 < Cmod (w - z) < delta -> Cmod (f w - l) < eps.

(** The complex derivative of f at z is l. *)
Definition has_derivative (f : C -> C) (z l : C) := tends (fun w => (f w - f z) / (w - z))%C z l.

(** f is analytic off the ray (-∞, edge]. *)
Definition analytic_off (edge : R) (f : C -> C) := forall z, off_ray edge z -> exists l, has_derivative f z l.

(** [D j] is the complex derivative of f of order j, off (-∞, 0]. *)
Definition derivatives_of (f : C -> C) (D : nat -> C -> C) :=
  D 0%nat = f /\ forall j s, off_ray 0 s -> has_derivative (D j) s (D (S j) s).

(** f(s) = Σcₖsᵏ, for 0 < |s| < radius. *)
Definition has_series (f : C -> C) (c : nat -> R) (radius : R) :=
  forall s, 0 < Cmod s < radius -> is_series (V := C_NormedModule) (fun k => c k * s ^ k)%C (f s).

(** [is_integral f a b l]: Riemann's integral of the complex function f from a to b is l. *)
Notation is_integral := (is_RInt (V := C_R_NormedModule)).

(** The integral of f over (0, c] is l. It is improper, so f may be unbounded at 0. *)
Definition improper_integral (f : R -> R) (c l : R) := is_RInt_gen f (at_right 0) (at_point c) l.

(** ** Measures

    By Riesz's theorem, a finite positive measure on [a, b] is the same as its integral L on the continuous functions.
    The change u = 1/(1 + t) takes the rates t ≥ 0 to (0, 1]. So c + ∫dμ(t)/(s + t) is ∫dρ(u)/(1 - u + su), where
    dρ = dμ/(1 + t) on (0, 1], and the constant c is the atom of ρ at u = 0. *)

(** f is continuous at each point of [a, b]. *)
Definition continuous_over (a b : R) (f : R -> R) := forall t, a <= t <= b -> continuity_pt f t.

(** L f is ∫f dμ, for a finite positive measure μ on [a, b]. *)
Record measure_on (a b : R) (L : (R -> R) -> R) : Prop := {
  is_linear : forall k m f g h, continuous_over a b f -> continuous_over a b g ->
    (forall t, a <= t <= b -> h t = k * f t + m * g t) -> L h = k * L f + m * L g;
  is_positive : forall f, continuous_over a b f -> (forall t, a <= t <= b -> 0 <= f t) -> 0 <= L f }.

(** The integral of a complex function. *)
Definition integral (L : (R -> R) -> R) (g : R -> C) : C := (L (fun t => Re (g t)), L (fun t => Im (g t))).

(** ∫tᵏ dμ. *)
Definition moment (L : (R -> R) -> R) (k : nat) := L (fun t => t ^ k).

(** ∫dμ(t)/(1 + st), for a measure of times. *)
Definition transform (L : (R -> R) -> R) (s : C) : C := integral L (fun t => / (1 + s * t))%C.

(** x is a point of the support: every neighbourhood of it has mass. *)
Definition in_support (a b : R) (L : (R -> R) -> R) (x : R) := a <= x <= b /\
  forall f, continuous_over a b f -> (forall t, a <= t <= b -> 0 <= f t) -> 0 < f x -> 0 < L f.

(** The point x has a positive mass. *)
Definition has_atom (a b : R) (L : (R -> R) -> R) (x : R) := exists mass, 0 < mass /\
  forall f, continuous_over a b f -> (forall t, a <= t <= b -> 0 <= f t) -> mass * f x <= L f.

(** There are at least M distinct numbers with this property. *)
Definition at_least (M : nat) (P : R -> Prop) := exists points, NoDup points /\ length points = M /\ all P points.

(** The functions of the class S are [stieltjes L], for the measures L on [0, 1]. *)
Definition stieltjes (L : (R -> R) -> R) (s : C) : C := integral L (fun u => / (1 - u + s * u))%C.

(** The rate t is a point of the support of μ, for the function [stieltjes L]. *)
Definition rate_in_support (L : (R -> R) -> R) (t : R) := 0 <= t /\ in_support 0 1 L (/ (1 + t)).

(** μ has an atom at the rate 0. *)
Definition atom_at_zero (L : (R -> R) -> R) := has_atom 0 1 L 1.

(** The constant of [stieltjes L] is 0. *)
Definition no_constant (L : (R -> R) -> R) := ~ has_atom 0 1 L 0.

(** t lies in the hull of the support of μ. *)
Definition in_hull (L : (R -> R) -> R) (t : R) :=
  exists t0 t1, rate_in_support L t0 /\ rate_in_support L t1 /\ t0 <= t <= t1.

(** ** One function of the class S *)

(** The claim stieltjes.analytic. *)
Definition claim_stieltjes_analytic : Prop :=
  (forall x t theta : R, 0 <= x -> 0 <= t -> Rabs theta < PI ->
    (x + t) * sector_factor theta <= Cmod (x * cis theta + t)%C) /\
  (forall L, measure_on 0 1 L -> analytic_off 0 (stieltjes L)).

(** The claim stieltjes.positive-real. *)
Definition claim_stieltjes_positive_real : Prop := forall L, measure_on 0 1 L -> 0 < L (fun _ => 1) ->
  (forall z : C, 0 < Re z -> 0 < Re (z * stieltjes L (z * z))%C) /\ (forall s, off_ray 0 s -> stieltjes L s <> 0).

(** The claim sector. On the positive axis f is real. *)
Definition claim_sector : Prop := forall L (x theta : R), measure_on 0 1 L -> 0 < x -> Rabs theta < PI ->
  sector_factor theta * Re (stieltjes L x) <= Cmod (stieltjes L (x * cis theta))
    <= Re (stieltjes L x) / sector_factor theta.

(** The claim stieltjes.monotone. *)
Definition claim_stieltjes_monotone : Prop := forall L (x y : R), measure_on 0 1 L -> 0 < x <= y ->
  Im (stieltjes L x) = 0 /\ Re (stieltjes L y) <= Re (stieltjes L x) /\
    x * Re (stieltjes L x) <= y * Re (stieltjes L y).

(** The claim T.reciprocal. A function of the class S is zero just if its measure has no mass. *)
Definition claim_T_reciprocal : Prop := forall L, measure_on 0 1 L -> 0 < L (fun _ => 1) ->
  exists K, measure_on 0 1 K /\
    forall s, off_ray 0 s -> stieltjes L s <> 0 /\ stieltjes K s = reciprocal_of s (stieltjes L s).

(** The claim moments.derivatives. [P k] is the complex derivative of order k. *)
Definition claim_moments_derivatives : Prop := forall Theta1 lambda, 0 < Theta1 -> measure_on 0 Theta1 lambda ->
  exists P : nat -> C -> C, P 0%nat = transform lambda /\
    (forall k s, off_ray (- / Theta1) s -> has_derivative (P k) s (P (S k) s)) /\
    forall k, RtoC (moment lambda k) = (derivative_to_moment k * P k 0)%C.

(** ** Sums of relaxations, polynomials and nodes *)

(** The term weight/(s + rate). Its pole is -rate, and its residue the weight. *)
Record term := { weight : R; rate : R }.

(** Σ weight/(s + rate). *)
Fixpoint sum_of (terms : list term) (s : C) : C :=
  match terms with
  | [] => 0
  | k :: others => weight k / (s + rate k) + sum_of others s
  end%C.

(** Σ f(k) over the terms. *)
Fixpoint total (f : term -> R) (terms : list term) : R :=
  match terms with [] => 0 | k :: others => f k + total f others end.

(** Weights and rates that are not negative. *)
Definition in_class_S (terms : list term) := all (fun k => 0 <= weight k /\ 0 <= rate k) terms.

(** Positive weights, at distinct rates ≥ 0. *)
Definition passive (terms : list term) := all (fun k => 0 < weight k /\ 0 <= rate k) terms /\ NoDup (map rate terms).

(** Positive weights, at distinct positive rates. *)
Definition relaxations (terms : list term) :=
  all (fun k => 0 < weight k /\ 0 < rate k) terms /\ NoDup (map rate terms).

(** a < b are rates of the terms, and none lies between them. *)
Definition neighbours (terms : list term) (a b : R) :=
  In a (map rate terms) /\ In b (map rate terms) /\ a < b /\ all (fun k => rate k <= a \/ b <= rate k) terms.

(** p has a degree below n. *)
Fixpoint below (n : nat) (p : R -> R) : Prop :=
  match n with
  | O => forall t, p t = 0
  | S n => exists c q, below n q /\ forall t, p t = c + t * q t
  end.

(** The points -iω and +iω. *)
Definition both_signs (frequencies : list R) := flat_map (fun omega => [on_axis omega; on_axis (- omega)]) frequencies.

Section Complex.
Local Open Scope C_scope.

(** s is no pole of the sum. *)
Definition no_pole (terms : list term) (s : C) := all (fun k => s + rate k <> 0) terms.

(** p is a polynomial with complex coefficients, of a degree below n. *)
Fixpoint polynomial (n : nat) (p : C -> C) : Prop :=
  match n with
  | O => forall s, p s = 0
  | S n => exists (c : C) q, polynomial n q /\ forall s, p s = c + s * q s
  end.

(** Of any degree. *)
Definition is_polynomial (p : C -> C) := exists n, polynomial n p.

(** Each node as often as it is taken: real ones that are not negative, and others with their conjugates. *)
Inductive admissible : list C -> Prop :=
  | no_node : admissible []
  | real_node (x : R) nodes : 0 <= x -> admissible nodes -> admissible (RtoC x :: nodes)
  | conjugates z nodes : Im z <> 0%R -> admissible nodes -> admissible (z :: Cconj z :: nodes).

(** How often a node is taken. *)
Definition multiplicity := count_occ Ceq_dec.

(** Ω(s) = Π(s - z). *)
Fixpoint Omega (nodes : list C) (s : C) : C :=
  match nodes with [] => 1 | z :: others => (s - z) * Omega others s end.

(** Π(1 - u + zu), which is uⁿ·Π(t + z). *)
Fixpoint node_product (nodes : list C) (u : C) : C :=
  match nodes with [] => 1 | z :: others => (1 - u + z * u) * node_product others u end.

(** The same, as a real function. *)
Definition node_weight (nodes : list C) (u : R) : R := Re (node_product nodes u).

(** Σ weight/(z + rate)ʲ⁺¹, which is (-1)ʲ times the Taylor coefficient j of the sum at z. At 0 it is a moment. *)
Fixpoint coefficient (terms : list term) (z : C) (j : nat) : C :=
  match terms with
  | [] => 0
  | k :: others => weight k * (/ (z + rate k)) ^ S j + coefficient others z j
  end.

(** The first m terms of the series at z that has the coefficients a, in powers of z - s. *)
Fixpoint taylor (a : nat -> C) (z : C) (m : nat) (s : C) : C :=
  match m with O => 0 | S j => taylor a z j s + a j * (z - s) ^ j end.

(** (z - s)ᵐ divides p. *)
Definition zero_of_order (z : C) (m : nat) (p : C -> C) :=
  exists h, is_polynomial h /\ forall s, p s = (z - s) ^ m * h s.

(** N - f·Q vanishes at each node as often as that is taken, where f has the coefficients that are wanted. *)
Definition interpolates (wanted : C -> nat -> C) (nodes : list C) (N Q : C -> C) := forall z,
  let m := multiplicity nodes z in zero_of_order z m (fun s => N s - taylor (wanted z) z m s * Q s).

(** c + Σ terms has no pole at a node, and has the coefficients that are wanted there. *)
Definition sum_meets (c : R) (terms : list term) (nodes : list C) (wanted : C -> nat -> C) :=
  forall z j, (j < multiplicity nodes z)%nat ->
    no_pole terms z /\ RtoC (c * 0 ^ j) + coefficient terms z j = wanted z j.

(** Any N/Q with deg Q ≤ M and deg N < n - M, for n = 2M or 2M + 1, that meets the conditions is c + Σ terms.
    That is so even if it meets them in the weak sense alone. *)
Definition no_other (c : R) (terms : list term) (nodes : list C) (wanted : C -> nat -> C) :=
  let n := length nodes in let M := Nat.div2 n in
  forall N Q, polynomial (n - M) N -> polynomial (S M) Q -> interpolates wanted nodes N Q ->
    forall s, no_pole terms s -> N s = (c + sum_of terms s) * Q s.

End Complex.

(** The claim kernel.moments, for a list of residues r and poles p. *)
Definition claim_kernel_moments : Prop := forall terms : list (R * R), all (fun '(r, p) => p <> 0) terms ->
  let own f := fold_right (fun '(r, p) sum => - r / p * f (- 1 / p) + sum) 0 terms in
  (forall s : C, all (fun '(r, p) => s <> RtoC p) terms ->
     transform own s = fold_right (fun '(r, p) sum => RtoC r / (s - RtoC p) + sum)%C (RtoC 0) terms) /\
  forall k, moment own k = fold_right (fun '(r, p) sum => moment_of_a_term r p k + sum) 0 terms.

(** ** The interpolant at M frequencies *)

(** The terms are M relaxations that take the values of f at all ∓iωₖ. And any N/Q of the type [M-1/M] that takes
    them, even in the weak sense N = f·Q, is that same sum. *)
Definition the_interpolant (f : C -> C) (frequencies : list R) (terms : list term) :=
  let M := length frequencies in
  passive terms /\ length terms = M /\
  (forall s, In s (both_signs frequencies) -> sum_of terms s = f s) /\
  forall N Q, polynomial M N -> polynomial (S M) Q ->
    (forall s, In s (both_signs frequencies) -> N s = (f s * Q s)%C) ->
    forall s, no_pole terms s -> N s = (sum_of terms s * Q s)%C.

(** The claim interpolant.unique. Two quotients are the same function if their cross products agree. *)
Definition claim_interpolant_unique : Prop :=
  (forall wanted nodes M N1 Q1 N2 Q2,
    polynomial (length nodes - M) N1 -> polynomial (S M) Q1 -> interpolates wanted nodes N1 Q1 ->
    polynomial (length nodes - M) N2 -> polynomial (S M) Q2 -> interpolates wanted nodes N2 Q2 ->
    forall s, (N1 s * Q2 s = N2 s * Q1 s)%C) /\
  (forall f frequencies N1 Q1 N2 Q2, all (Rlt 0) frequencies -> NoDup frequencies -> let M := length frequencies in
    polynomial M N1 -> polynomial (S M) Q1 -> polynomial M N2 -> polynomial (S M) Q2 ->
    (forall s, In s (both_signs frequencies) -> N1 s = f s * Q1 s /\ N2 s = f s * Q2 s)%C ->
    forall s, (N1 s * Q2 s = N2 s * Q1 s)%C).

(** The claim interpolant.residues. *)
Definition claim_interpolant_residues : Prop := forall L frequencies,
  measure_on 0 1 L -> no_constant L -> all (Rlt 0) frequencies -> NoDup frequencies ->
  at_least (length frequencies) (rate_in_support L) -> exists terms, the_interpolant (stieltjes L) frequencies terms.

(** The claim interpolant.poles. *)
Definition claim_interpolant_poles : Prop := forall L frequencies,
  measure_on 0 1 L -> no_constant L -> all (Rlt 0) frequencies -> NoDup frequencies ->
  at_least (length frequencies) (rate_in_support L) ->
  exists terms, the_interpolant (stieltjes L) frequencies terms /\ all (fun k => in_hull L (rate k)) terms /\
    (at_least (S (length frequencies)) (rate_in_support L) ->
     all (fun k => exists t0 t1, rate_in_support L t0 /\ rate_in_support L t1 /\ t0 < rate k < t1) terms).

(** The claim interpolant.mass. As x grows, x·f(x) rises to the mass of μ; so m may be that mass. *)
Definition claim_interpolant_mass : Prop := forall L frequencies m,
  measure_on 0 1 L -> all (Rlt 0) frequencies -> NoDup frequencies ->
  at_least (length frequencies) (rate_in_support L) -> (forall x, 0 < x -> x * Re (stieltjes L x) <= m) ->
  exists terms, the_interpolant (stieltjes L) frequencies terms /\ total weight terms <= m.

(** The claim interpolant.static. As x falls to 0, f(x) rises to f(0); so f0 may be that value. *)
Definition claim_interpolant_static : Prop := forall L frequencies f0,
  measure_on 0 1 L -> all (Rlt 0) frequencies -> NoDup frequencies ->
  at_least (length frequencies) (rate_in_support L) -> (forall x, 0 < x -> Re (stieltjes L x) <= f0) ->
  exists terms, the_interpolant (stieltjes L) frequencies terms /\ all (fun k => 0 < rate k) terms /\
    total (fun k => weight k / rate k) terms <= f0.

(** The claim interpolant.interlacing. It holds of any f that has both interpolants, as that of
    interpolant.residues does with more than M points of support. *)
Definition claim_interpolant_interlacing : Prop := forall f frequencies omega old new a b,
  all (Rlt 0) (omega :: frequencies) -> NoDup (omega :: frequencies) ->
  the_interpolant f frequencies old -> the_interpolant f (omega :: frequencies) new -> neighbours new a b ->
  exists! t, In t (map rate old) /\ a < t < b.

(** The claim interpolant.atoms. *)
Definition claim_interpolant_atoms : Prop := forall atoms frequencies,
  relaxations atoms -> all (Rlt 0) frequencies -> NoDup frequencies -> (length frequencies <= length atoms)%nat ->
  exists terms, relaxations terms /\ the_interpolant (sum_of atoms) frequencies terms.

Section Pencil.
Local Open Scope C_scope.

(** Σ g(k) over a list. *)
Fixpoint sum_over {I : Type} (items : list I) (g : I -> C) : C :=
  match items with [] => 0 | k :: others => g k + sum_over others g end.

(** The entry jk of E = ∫ūⱼuₖ dμ, in the variable u. Vectors and matrices are indexed by the frequencies. *)
Definition gram_E (L : (R -> R) -> R) (j k : R) : C :=
  integral L (fun u => u / ((1 - u + Cconj (on_axis j) * u) * (1 - u + on_axis k * u))).

(** The entry jk of A = ∫t·ūⱼuₖ dμ. *)
Definition gram_A (L : (R -> R) -> R) (j k : R) : C :=
  integral L (fun u => (1 - u) / ((1 - u + Cconj (on_axis j) * u) * (1 - u + on_axis k * u))).

(** A matrix times a vector. *)
Definition applied (frequencies : list R) (matrix : R -> R -> C) (x : R -> C) (j : R) : C :=
  sum_over frequencies (fun k => matrix j k * x k).

(** x†y. *)
Definition inner_product (frequencies : list R) (x y : R -> C) : C := sum_over frequencies (fun j => Cconj (x j) * y j).

(** The claim interpolant.gram. Here [s_j] is the conjugate of the node j. *)
Definition claim_interpolant_gram : Prop := forall L frequencies,
  measure_on 0 1 L -> no_constant L -> all (Rlt 0) frequencies -> NoDup frequencies ->
  at_least (length frequencies) (rate_in_support L) ->
  let f := stieltjes L in let E := gram_E L in let A := gram_A L in
  (forall j k, In j frequencies -> In k frequencies -> let s_j := Cconj (on_axis j) in let s_k := on_axis k in
    Cconj (E j k) = E k j /\ Cconj (A j k) = A k j /\
    E j k = (f s_k - f s_j) / (s_j - s_k) /\ A j k = (s_j * f s_j - s_k * f s_k) / (s_j - s_k) /\
    A j k + s_k * E j k = f s_j) /\
  forall x : R -> C, (exists k, In k frequencies /\ x k <> 0) ->
    0 < Re (inner_product frequencies x (applied frequencies E x)).

(** The claim interpolant.exists. [X τ] is the eigenvector of the rate τ, and there are M distinct rates. The last
    part says that the choice of eigenvectors does not matter: every eigenpair gives one of these terms. *)
Definition claim_interpolant_exists : Prop := forall L frequencies,
  measure_on 0 1 L -> no_constant L -> all (Rlt 0) frequencies -> NoDup frequencies ->
  at_least (length frequencies) (rate_in_support L) ->
  let E := applied frequencies (gram_E L) in let A := applied frequencies (gram_A L) in
  let b j := stieltjes L (Cconj (on_axis j)) in
  exists terms (X : R -> R -> C), the_interpolant (stieltjes L) frequencies terms /\
    (forall k, In k terms -> let x := X (rate k) in
      (forall j, In j frequencies -> A x j = rate k * E x j) /\
      inner_product frequencies x (E x) = 1 /\
      (forall l, In l terms -> rate l <> rate k -> inner_product frequencies (X (rate l)) (E x) = 0) /\
      weight k = (Cmod (inner_product frequencies x b) ^ 2)%R) /\
    forall (tau : R) x, (forall j, In j frequencies -> A x j = tau * E x j) -> inner_product frequencies x (E x) = 1 ->
      exists k, In k terms /\ rate k = tau /\ weight k = (Cmod (inner_product frequencies x b) ^ 2)%R.

End Pencil.

(** ** Theorem 3.1, in the paper's variable z = -s *)

(** ∫dμ(t)/(z - t), the paper's Stieltjes function. *)
Definition cauchy_transform (L : (R -> R) -> R) (z : C) : C := integral L (fun t => / (z - t))%C.

(** Σr/(z - p), where r is the weight of a term and p its rate. *)
Fixpoint fractions (terms : list term) (z : C) : C :=
  match terms with [] => 0 | k :: others => partial_fraction (weight k) (rate k) z + fractions others z end%C.

(** M fractions, with r > 0 and distinct p, take the values of f at all ∓iωₖ. And any N/Q of the type [M-1/M] that
    takes them, even in the weak sense N = f·Q, is that same sum. *)
Definition the_pade (f : C -> C) (frequencies : list R) (terms : list term) :=
  let M := length frequencies in
  passive terms /\ length terms = M /\
  (forall z, In z (both_signs frequencies) -> fractions terms z = f z) /\
  forall N Q, polynomial M N -> polynomial (S M) Q ->
    (forall z, In z (both_signs frequencies) -> N z = (f z * Q z)%C) ->
    forall z, all (fun k => z <> RtoC (rate k)) terms -> N z = (fractions terms z * Q z)%C.

(** The claim pade.theorem. The paper allows b = ∞, and the second part is that case: -f(-z) is ∫dμ(t)/(z - t). *)
Definition claim_pade_theorem : Prop := forall a frequencies, 0 <= a -> all (Rlt 0) frequencies -> NoDup frequencies ->
  let M := length frequencies in
  (forall b L, a <= b -> measure_on a b L -> at_least M (in_support a b L) ->
    exists terms, the_pade (cauchy_transform L) frequencies terms /\ all (fun k => a <= rate k <= b) terms) /\
  (forall L, measure_on 0 1 L -> no_constant L -> (forall t, rate_in_support L t -> a <= t) ->
    at_least M (rate_in_support L) ->
    exists terms, the_pade (fun z => - stieltjes L (- z))%C frequencies terms /\ all (fun k => a <= rate k) terms).

(** The claim pade.open-interval.corrected, with the same two parts. *)
Definition claim_pade_open_interval_corrected : Prop := forall a frequencies,
  0 <= a -> all (Rlt 0) frequencies -> NoDup frequencies -> let M := length frequencies in
  (forall b L, a <= b -> measure_on a b L -> at_least (S M) (in_support a b L) ->
    exists terms, the_pade (cauchy_transform L) frequencies terms /\ all (fun k => a < rate k < b) terms) /\
  (forall L, measure_on 0 1 L -> no_constant L -> (forall t, rate_in_support L t -> a <= t) ->
    at_least (S M) (rate_in_support L) ->
    exists terms, the_pade (fun z => - stieltjes L (- z))%C frequencies terms /\ all (fun k => a < rate k) terms).

(** ** Any nodes, and moments *)

(** (-1)ʲ times the Taylor coefficient j of [stieltjes L] at z. It is ∫dμ/(z + t)ʲ⁺¹, plus the constant if j = 0.
    [meaning_of_coefficient_of] says that these are the complex derivatives. *)
Definition coefficient_of (L : (R -> R) -> R) (z : C) (j : nat) : C :=
  integral L (fun u => (u / (1 - u + z * u)) ^ j / (1 - u + z * u))%C.

(** [stieltjes L] meets the conditions: at a node that is taken m times, its first m coefficients are those wanted.
    At 0 they are its moments, which are the limits from the right; so those are finite. *)
Definition has_coefficients (L : (R -> R) -> R) (nodes : list C) (wanted : C -> nat -> C) :=
  forall z j, (j < multiplicity nodes z)%nat ->
    (z <> 0 -> coefficient_of L z j = wanted z j) /\
    (z = 0 -> filterlim (fun x : R => coefficient_of L x j) (at_right 0) (locally (wanted z j))).

(** K is the measure L over the product of the nodes. It has no atom where that vanishes. *)
Definition over_nodes (L : (R -> R) -> R) (nodes : list C) (K : (R -> R) -> R) :=
  measure_on 0 1 K /\ (In (RtoC 0) nodes -> ~ has_atom 0 1 K 1) /\
  forall f, continuous_over 0 1 f -> L f = K (fun u => f u * node_weight nodes u).

(** The claim gauss.rule. K is the finite measure (1 + t)²ᴹ⁻¹dν in the variable u = 1/(1 + t), and its atom at u = 0 is
    c. So L(p) is K(q), where q(u) = p(t)/(1 + t)²ᴹ⁻¹; for q(0) is the coefficient of t²ᴹ⁻¹ in p. *)
Definition claim_gauss_rule : Prop := forall K M, measure_on 0 1 K -> at_least M (rate_in_support K) ->
  exists terms, passive terms /\ length terms = M /\
    all (fun k => (0 < rate k \/ atom_at_zero K) /\ (no_constant K -> in_hull K (rate k))) terms /\
    forall p, below (2 * M) p ->
      exists q, below (2 * M) q /\ (forall t, 0 <= t -> p t = (1 + t) ^ (2 * M - 1) * q (/ (1 + t))) /\
        K q = total (fun k => weight k * p (rate k)) terms.

(** The claim multipoint.functional. Its L(p) is K(q), for the polynomial q(u) = uⁿ⁻¹·p(t) with u = 1/(1 + t): then
    q(0) is the coefficient of tⁿ⁻¹, and K has the constant as its atom at 0. *)
Definition claim_multipoint_functional : Prop := forall L L' nodes wanted wanted',
  measure_on 0 1 L -> measure_on 0 1 L' -> admissible nodes ->
  has_coefficients L nodes wanted -> has_coefficients L' nodes wanted' ->
  (exists K, over_nodes L nodes K) /\
  forall K K', over_nodes L nodes K -> over_nodes L' nodes K' ->
    (forall z j, (j < multiplicity nodes z)%nat -> wanted z j = wanted' z j) <->
    (forall q, below (length nodes) q -> K q = K' q).

(** The claim multipoint.even. *)
Definition claim_multipoint_even : Prop := forall L nodes wanted M,
  measure_on 0 1 L -> admissible nodes -> length nodes = (2 * M)%nat -> has_coefficients L nodes wanted ->
  at_least M (rate_in_support L) ->
  exists terms, passive terms /\ length terms = M /\ sum_meets 0 terms nodes wanted /\ no_other 0 terms nodes wanted /\
    all (fun k => (0 < rate k \/ atom_at_zero L) /\ (no_constant L -> in_hull L (rate k))) terms.

(** The claim multipoint.odd. *)
Definition claim_multipoint_odd : Prop := forall L nodes wanted M,
  measure_on 0 1 L -> admissible nodes -> length nodes = (2 * M + 1)%nat -> has_coefficients L nodes wanted ->
  at_least M (rate_in_support L) ->
  exists c terms, 0 <= c /\ passive terms /\ length terms = M /\
    sum_meets c terms nodes wanted /\ no_other c terms nodes wanted /\
    all (fun k => in_hull L (rate k) /\ (0 < rate k \/ atom_at_zero L)) terms /\
    (at_least (S M) (rate_in_support L) -> 0 < c).

(** The claim multipoint.sign. *)
Definition claim_multipoint_sign : Prop := forall L nodes wanted M c terms (sign x : R),
  measure_on 0 1 L -> admissible nodes -> has_coefficients L nodes wanted ->
  in_class_S terms -> (length terms <= M)%nat -> sum_meets c terms nodes wanted ->
  (length nodes = (2 * M)%nat /\ c = 0 /\ sign = 1) \/ (length nodes = (2 * M + 1)%nat /\ 0 <= c /\ sign = -1) ->
  0 < x -> exists K, 0 <= K /\ (at_least (S M) (rate_in_support L) -> 0 < K) /\
    (stieltjes L x - (c + sum_of terms x) = RtoC (sign * K) * Omega nodes x)%C.

(** The claim multipoint.moments. The node 0, taken n times, asks for n moments. *)
Definition claim_multipoint_moments : Prop := forall L moments M terms (x : R),
  measure_on 0 1 L -> in_class_S terms -> (length terms <= M)%nat -> 0 < x ->
  let share n c := has_coefficients L (repeat (RtoC 0) n) moments /\ sum_meets c terms (repeat (RtoC 0) n) moments in
  (share (2 * M)%nat 0 -> Re (sum_of terms x) <= Re (stieltjes L x)) /\
  (forall c, 0 <= c -> share (2 * M + 1)%nat c -> Re (stieltjes L x) <= c + Re (sum_of terms x)).

(** The function g = c + Σ terms has M relaxations, and a constant just for an odd count. It takes the values of f, and
    the coefficients that are wanted, and no other function of its type does. And for x > 0, f(x) - g(x) is a positive
    multiple of (-1)ⁿ·Ω(x). *)
Definition the_approximant (f : C -> C) (wanted : C -> nat -> C) (nodes : list C) (c : R) (terms : list term) :=
  let n := length nodes in
  relaxations terms /\ length terms = Nat.div2 n /\ (if Nat.odd n then 0 < c else c = 0) /\
  (forall z, In z nodes -> (c + sum_of terms z)%C = f z) /\
  sum_meets c terms nodes wanted /\ no_other c terms nodes wanted /\
  forall x, 0 < x -> exists K, 0 < K /\ (f x - (c + sum_of terms x) = RtoC ((-1) ^ n * K) * Omega nodes x)%C.

(** The claim multipoint.atoms. *)
Definition claim_multipoint_atoms : Prop := forall atoms nodes,
  relaxations atoms -> admissible nodes -> (Nat.div2 (length nodes) < length atoms)%nat ->
  exists c terms, the_approximant (sum_of atoms) (coefficient atoms) nodes c terms.

(** ** The error *)

(** At a node other than 0 that is taken m times, f and g have the same value and m - 1 derivatives. *)
Definition agree_at (nodes : list C) (f g : C -> C) := exists F G, derivatives_of f F /\ derivatives_of g G /\
  forall z j, off_ray 0 z -> (j < multiplicity nodes z)%nat -> F j z = G j z.

(** B = Π|(√s - √sⱼ)/(√s + √sⱼ)|. *)
Fixpoint blaschke (nodes : list C) (s : C) : R :=
  match nodes with
  | [] => 1
  | node :: others => Cmod ((Csqrt s - Csqrt node) / (Csqrt s + Csqrt node))%C * blaschke others s
  end.

(** The claim interpolant.error. Some node is not 0. A node at 0 adds the factor 1, and nothing is asked there. *)
Definition claim_interpolant_error : Prop := forall L K nodes s, let f := stieltjes L in let g := stieltjes K in
  measure_on 0 1 L -> measure_on 0 1 K -> 0 < L (fun _ => 1) ->
  admissible nodes -> Exists (off_ray 0) nodes -> agree_at nodes f g -> off_ray 0 s ->
  0 <= blaschke nodes s < 1 /\ Cmod (g s / f s - 1)%C <= error_bound (blaschke nodes s) /\
  blaschke (RtoC 0 :: nodes) s = blaschke nodes s.

(** The claim interpolant.convergence. *)
Definition claim_interpolant_convergence : Prop := forall L omega0 omega1 s,
  let q := convergence_ratio omega0 omega1 (Re (Csqrt s)) (Im (Csqrt s)) in
  measure_on 0 1 L -> (forall M, at_least M (rate_in_support L)) -> 0 < omega0 <= omega1 -> off_ray 0 s ->
  0 <= q < 1 /\ is_lim_seq (fun M => error_bound (q ^ M)) 0 /\
  (forall frequencies, let M := length frequencies in
    frequencies <> [] -> NoDup frequencies -> all (fun omega => omega0 <= omega <= omega1) frequencies ->
    exists terms, the_interpolant (stieltjes L) frequencies terms /\ blaschke (both_signs frequencies) s <= q ^ M /\
      Cmod (sum_of terms s / stieltjes L s - 1)%C <= error_bound (q ^ M)).

(** ** The test by pivots *)

(** The line a·s + b of one level, and the sum and the product of its two nodes. *)
Record level := { slope : R; offset : R; root_sum : R; root_product : R }.

(** The line, and the quadratic that vanishes at the two nodes. *)
Definition line (k : level) (s : C) : C := (slope k * s + offset k)%C.
Definition vanishing (k : level) (s : C) : C := (s * s - root_sum k * s + root_product k)%C.

(** The quadratic at s = -t. *)
Definition at_rate (k : level) (t : R) := t * t + root_sum k * t + root_product k.

(** So it is for a node with its conjugate, and for two nodes ≥ 0: see [meaning_of_off_the_cut]. *)
Definition off_the_cut (k : level) := 0 <= root_product k /\ forall t, 0 < t -> 0 < at_rate k t.

(** The continued fraction. *)
Fixpoint fraction (levels : list level) (s : C) : C :=
  match levels with
  | [] => 0
  | k :: deeper => / (line k s - vanishing k s * fraction deeper s)
  end%C.

(** Ω, which has each node as a zero, as often as it is taken. *)
Fixpoint of_all_nodes (levels : list level) (s : C) : C :=
  match levels with [] => 1 | k :: deeper => vanishing k s * of_all_nodes deeper s end%C.

(** The levels of fₙ = top/bottom. The line meets 1/fₙ at the two nodes, and fₙ₊₁ is next/top. *)
Fixpoint levels_of (top bottom : C -> C) (levels : list level) :=
  match levels with
  | [] => True
  | k :: deeper => exists next, is_polynomial next /\ levels_of next top deeper /\
      forall s, (line k s * top s - bottom s = vanishing k s * next s)%C
  end.

(** F - g is Ω times a rational function without a pole off the negative axis. So at a node that is taken m times,
    g has the value of F and its first m - 1 derivatives. *)
Definition meets (g F Omega : C -> C) := exists H Q, is_polynomial H /\ is_polynomial Q /\
  forall s, not_negative s -> Q s <> 0 /\ (F s - g s = Omega s * (H s / Q s))%C.

(** The pivots α and β of the level k are positive, and so are all that follow from them. *)
Fixpoint positive_from (alpha beta : R) (k : level) (deeper : list level) :=
  0 < alpha /\ 0 < beta /\
  match deeper with
  | [] => True
  | j :: rest => positive_from (next_alpha (slope j) alpha) (next_beta (offset j) beta (root_product k)) j rest
  end.

Definition positive_pivots (levels : list level) :=
  match levels with [] => True | k :: deeper => positive_from (slope k) (offset k) k deeper end.

(** The claim pivots.sufficient. The conditions are those that the polynomial F meets. *)
Definition claim_pivots_sufficient : Prop := forall (F : C -> C) (levels : list level),
  is_polynomial F -> all off_the_cut levels -> levels_of F (fun _ => 1) levels -> positive_pivots levels ->
  exists terms, relaxations terms /\ length terms = length levels /\
    (forall s, not_negative s -> fraction levels s = sum_of terms s) /\
    meets (sum_of terms) F (of_all_nodes levels).

(** ** Any medium *)

(** The measure dG of (19): it has the mass 1 on (0, Θ₁]. *)
Definition distribution (Theta1 : R) (G : (R -> R) -> R) :=
  0 < Theta1 /\ measure_on 0 Theta1 G /\ G (fun _ => 1) = 1 /\ ~ has_atom 0 Theta1 G 0.

(** dλ = Θ dG. *)
Definition lambda_of (G : (R -> R) -> R) (f : R -> R) := G (fun Theta => f Theta * Theta).

(** R(ξ) = ∫Θ dG/(ξ - Θ). *)
Definition R_of (G : (R -> R) -> R) (xi : C) : C := integral G (R_integrand xi).

(** The permeability (19), in which ν = η/ρ and F = α∞/φ. *)
Definition permeability (phi alpha eta rho : R) (G : (R -> R) -> R) (omega : C) : C :=
  (RtoC ((eta / rho) / (alpha / phi)) * integral G (K_integrand omega))%C.

(** The tortuosity (3) of the permeability (19), in which ν = η/ρ and F = α∞/φ. *)
Definition tortuosity (phi alpha eta rho : R) (G : (R -> R) -> R) (omega : C) : C :=
  T_of_K phi eta rho omega (RtoC ((eta / rho) / (alpha / phi)) * integral G (K_integrand omega))%C.

(** T = a·i/ω + ∫dσ(t)/(1 - iωt) wherever -i/ω is off [0, Θ₁], with a ≥ 0 and a measure dσ on [0, Θ₁]. *)
Definition represents (T : C -> C) (Theta1 a : R) (sigma : (R -> R) -> R) :=
  0 <= a /\ measure_on 0 Theta1 sigma /\ forall omega, off_segment Theta1 (xi_of_omega omega) ->
    T omega = (T_static_term a omega + integral sigma (T_integrand omega))%C.

(** The paper's setting: a medium whose K has the representation (19), and whose T has that of Theorem 5.1. *)
Definition represented (phi alpha eta rho Theta1 : R) (G : (R -> R) -> R) (a : R) (sigma : (R -> R) -> R) :=
  0 < phi /\ 0 < alpha /\ 0 < eta /\ 0 < rho /\ distribution Theta1 G /\
  represents (tortuosity phi alpha eta rho G) Theta1 a sigma.

(** The claim darcy.dissipation. *)
Definition claim_darcy_dissipation : Prop := forall phi alpha eta rho Theta1 G (omega : R),
  0 < phi -> 0 < alpha -> 0 < eta -> 0 < rho -> distribution Theta1 G ->
  0 < Re (/ permeability phi alpha eta rho G omega).

(** The claim causality, at ω = x + iy. *)
Definition claim_causality : Prop := forall phi alpha eta rho Theta1 G (x y : R), distribution Theta1 G -> 0 < y ->
  let K := permeability phi alpha eta rho G in
  (exists l, has_derivative K (x, y) l) /\ K (mirror x y) = Cconj (K (x, y)).

(** The claim transforms. P is (F/ν)K, and the frequency is complex. *)
Definition claim_transforms : Prop := forall phi alpha eta rho Theta1 G omega,
  0 < phi -> 0 < alpha -> 0 < eta -> 0 < rho -> distribution Theta1 G ->
  let s := s_of_omega omega in
  let P := (RtoC ((alpha / phi) / (eta / rho)) * permeability phi alpha eta rho G omega)%C in
  P = integral G (P_integrand s) /\ (omega <> 0 -> xi_of_s s = xi_of_omega omega) /\
  (off_segment Theta1 (xi_of_s s) -> (- s * P)%C = integral G (R_integrand (xi_of_s s))).

(** The claim R.stieltjes. The form (20) is ∫dμ(t)/(ξ - t), for a measure on a bounded interval. *)
Definition claim_R_stieltjes : Prop := forall Theta1 G, distribution Theta1 G ->
  let R_ xi := integral G (R_integrand xi) in
  (exists mu, measure_on 0 Theta1 mu /\ forall xi, R_ xi = integral mu (fun t => / (xi - t))%C) /\
  (forall xi, off_segment Theta1 xi -> R_ (Cconj xi) = Cconj (R_ xi)) /\
  forall omegas, NoDup omegas -> all (Rlt 0) omegas ->
    let points := map (fun omega : R => xi_of_omega omega) omegas in NoDup (points ++ map Cconj points).

(** The claim symmetry.range. The frequency has either sign, so that -iω is a node or one that is added. *)
Definition claim_symmetry_range : Prop := forall Theta1 G (omega : R), distribution Theta1 G ->
  mirrored_node omega = Cconj (s_of_omega omega) /\
  integral G (P_integrand (mirrored_node omega)) = Cconj (integral G (P_integrand (s_of_omega omega))).

(** The claim pade.interlacing. The pole of a term is minus its rate. *)
Definition claim_pade_interlacing : Prop := forall Theta1 G frequencies,
  distribution Theta1 G -> all (Rlt 0) frequencies -> NoDup frequencies ->
  at_least (length frequencies) (in_support 0 Theta1 G) ->
  exists terms, the_interpolant (fun s => integral G (P_integrand s)) frequencies terms /\
    all (fun k => / Theta1 <= rate k) terms /\ total weight terms <= 1 /\
    forall a b, neighbours terms a b -> exists! x : R, - b < x < - a /\ sum_of terms x = 0.

(** The claim T.class-S. The constant of a function in S is the atom of its measure at 0. *)
Definition claim_T_class_S : Prop := forall Theta1 G, distribution Theta1 G ->
  exists L, measure_on 0 1 L /\ ~ has_atom 0 1 L 0 /\ forall zeta, off_ray 0 zeta ->
    (- R_of G (- zeta))%C = stieltjes L zeta /\ (- R_of G (- zeta))%C = integral (lambda_of G) (S_integrand zeta).

(** The claim T.no-zeros. *)
Definition claim_T_no_zeros : Prop := forall Theta1 G xi, distribution Theta1 G -> off_segment Theta1 xi ->
  (exists slope, has_derivative (R_of G) xi slope) /\ R_of G xi <> 0.

(** The claim T.representation, which is Theorem 5.1. The frequency is complex. *)
Definition claim_T_representation : Prop := forall phi alpha eta rho Theta1 G,
  0 < phi -> 0 < alpha -> 0 < eta -> 0 < rho -> distribution Theta1 G ->
  exists a sigma, represents (tortuosity phi alpha eta rho G) Theta1 a sigma.

(** The claim T.static. K₀ is K(0), and ω tends to 0 from any complex direction. *)
Definition claim_T_static : Prop := forall phi alpha eta rho Theta1 G a sigma (K0 : R),
  represented phi alpha eta rho Theta1 G a sigma -> permeability phi alpha eta rho G 0 = K0 ->
  tends (fun omega => omega * tortuosity phi alpha eta rho G omega)%C 0 (pole_strength phi K0 eta rho) /\
  0 < a /\ a = a_by_K0 phi K0 eta rho /\ a = a_by_C2 alpha (C2_of (alpha / phi) K0 (eta / rho)).

(** The claim T.infinity. Without the mass α∞ at 0, dσ is still a measure, and has no atom there. *)
Definition claim_T_infinity : Prop := forall phi alpha eta rho Theta1 G, let T := tortuosity phi alpha eta rho G in
  0 < phi -> 0 < alpha -> 0 < eta -> 0 < rho -> distribution Theta1 G ->
  is_lim (fun omega : R => Cmod (T omega - T_at_infinity alpha)) p_infty 0 /\
  (forall a sigma, let rest f := sigma f - T_at_infinity alpha * f 0 in
    represents T Theta1 a sigma -> measure_on 0 Theta1 rest /\ ~ has_atom 0 Theta1 rest 0).

(** The claim T.analytic. Both are analytic off (-∞, -1/Θ₁], and so about 0. *)
Definition claim_T_analytic : Prop := forall phi alpha eta rho Theta1 G a sigma,
  represented phi alpha eta rho Theta1 G a sigma ->
  let D s := integral sigma (D_integrand s) in
  analytic_off (- / Theta1) (fun s => integral G (P_integrand s)) /\ analytic_off (- / Theta1) D /\
  forall omega, 0 < Cmod omega < / Theta1 ->
    (tortuosity phi alpha eta rho G omega - T_static_term a omega)%C = D (s_of_omega omega).

(** The claim D.definition. Theorem 5.1 says that such a and dσ exist. *)
Definition claim_D_definition : Prop := forall phi alpha eta rho Theta1 G a sigma omega,
  let T := tortuosity phi alpha eta rho G in let s := s_of_omega omega in
  0 < phi -> 0 < alpha -> 0 < eta -> 0 < rho -> distribution Theta1 G -> represents T Theta1 a sigma ->
  off_segment Theta1 (xi_of_omega omega) ->
  (T omega - T_static_term a omega)%C = D_of_P alpha a s (integral G (P_integrand s)) /\
  (T omega - T_static_term a omega)%C = integral sigma (D_integrand s).

(** The claim h.stieltjes. *)
Definition claim_h_stieltjes : Prop := forall phi alpha eta rho Theta1 G a sigma,
  let T := tortuosity phi alpha eta rho G in let h xi := h_of_R alpha a xi (R_of G xi) in
  0 < phi -> 0 < alpha -> 0 < eta -> 0 < rho -> distribution Theta1 G -> represents T Theta1 a sigma ->
  (forall omega, let xi := xi_of_omega omega in off_segment Theta1 xi ->
    h xi = h_of_T a omega (T omega) /\ h xi = integral sigma (h_integrand xi)) /\
  (forall omega : R, let xi := xi_of_omega omega in omega <> 0 -> h (- xi)%C = Cconj (h xi)).

(** The claim T.passive. The nodes of h are the ξ = -i/ωₖ and their conjugates. *)
Definition claim_T_passive : Prop := forall Theta1 sigma frequencies,
  0 < Theta1 -> measure_on 0 Theta1 sigma -> all (Rlt 0) frequencies -> NoDup frequencies ->
  at_least (S (length frequencies)) (in_support 0 Theta1 sigma) ->
  exists of_h of_D,
    the_pade (fun xi => integral sigma (h_integrand xi)) (map Rinv frequencies) of_h /\
    all (fun k => 0 < rate k < Theta1) of_h /\
    the_interpolant (fun s => integral sigma (D_integrand s)) frequencies of_D /\
    all (fun k => / Theta1 < rate k) of_D.

(** The claim sigma.mass. K₀ is K(0). *)
Definition claim_sigma_mass : Prop := forall phi alpha eta rho Theta1 G a sigma (K0 : R),
  represented phi alpha eta rho Theta1 G a sigma -> permeability phi alpha eta rho G 0 = K0 ->
  integral sigma (D_integrand 0) = moment sigma 0 /\
  let mu := moment (lambda_of G) in
  all (fun form => moment sigma 0 = form phi alpha K0 (eta / rho) (alpha / phi) (mu 0%nat) (mu 1%nat))
      [sigma0_by_nu; sigma0_by_F; sigma0_by_alpha].

(** The claim moments.relation. *)
Definition claim_moments_relation : Prop := forall phi alpha eta rho Theta1 G a sigma,
  represented phi alpha eta rho Theta1 G a sigma -> forall n, (1 <= n)%nat ->
  moment (lambda_of G) n = moment_from_earlier alpha (moment sigma) (moment (lambda_of G)) n.

(** The claim moments.alpha. *)
Definition claim_moments_alpha : Prop := forall phi alpha eta rho Theta1 G a sigma,
  represented phi alpha eta rho Theta1 G a sigma ->
  alpha = alpha_from_moments (moment sigma 0) (moment (lambda_of G) 0) (moment (lambda_of G) 1).

(** ** JKD *)

(** The paper's ν and F, and its two constants. *)
Definition viscosity (eta rho : R) := eta / rho.
Definition formation_factor (phi alpha : R) := alpha / phi.
Definition medium_c2 (phi alpha K0 eta rho : R) := C2_of (formation_factor phi alpha) K0 (viscosity eta rho).
Definition medium_c1 (phi alpha K0 Lambda eta rho : R) :=
  C1_of (medium_c2 phi alpha K0 eta rho) (formation_factor phi alpha) K0 Lambda.

(** ∫f dλ for JKD: dλ is ψ du on [0, C₁], and has the mass r at ξp. *)
Definition jkd_lambda (c1 c2 : R) (f : R -> R) : R :=
  RInt (fun u => f u * psi c1 c2 u) 0 c1 + residue c1 c2 * f (xi_p c1 c2).

(** ∫f dσ for JKD: dσ has the mass α∞ at 0, and a density on (0, C₁], whose integral is improper. *)
Definition jkd_sigma (alpha c1 c2 : R) (f : R -> R) : R :=
  RInt_gen (fun u => f u * sigma_density alpha c1 c2 u) (at_right 0) (at_point c1) + alpha * f 0.

(** (-1)ʲ times the Taylor coefficient j of 1/(1 + st), at s = z. *)
Definition of_a_time (z : C) (j : nat) (t : R) : C := ((t / (1 + z * t)) ^ j / (1 + z * t))%C.

(** The claim jkd.pole: off the cut, q - C₂ vanishes at ξp alone, which lies right of it; and its derivative there is
    not 0. *)
Definition claim_jkd_pole : Prop := forall c1 c2, 0 < c1 -> 0 < c2 ->
  c1 < xi_p c1 c2 /\
  (forall xi, off_segment c1 xi -> R_jkd c1 c2 xi = (c2 / (branch c1 xi - c2))%C /\
                                   ((branch c1 xi - c2)%C = 0 <-> xi = xi_p c1 c2)) /\
  exists slope : C, slope <> 0 /\ tends (fun xi => (branch c1 xi - c2) / (xi - xi_p c1 c2))%C (xi_p c1 c2) slope.

(** The claim jkd.residue. *)
Definition claim_jkd_residue : Prop := forall c1 c2, 0 < c1 -> 0 < c2 ->
  tends (fun xi => (xi - xi_p c1 c2) * R_jkd c1 c2 xi)%C (xi_p c1 c2) (residue c1 c2).

(** The claim jkd.half-planes. *)
Definition claim_jkd_half_planes : Prop := forall c1 c2 s, 0 < c1 -> 0 < c2 -> 0 < Im s -> Im (P_jkd c1 c2 s) < 0.

(** The claim jkd.herglotz. *)
Definition claim_jkd_herglotz : Prop := forall c1 c2 xi, 0 < c1 -> 0 < c2 -> 0 < Im xi ->
  0 < Im (- R_jkd c1 c2 xi) /\ forall s, xi = xi_of_s s -> (- R_jkd c1 c2 xi = s * P_jkd c1 c2 s)%C.

(** The claim jkd.growth.zero. *)
Definition claim_jkd_growth_zero : Prop := forall c1 c2, 0 < c1 -> 0 < c2 ->
  let size (y : R) := Cmod (y * R_jkd c1 c2 (0, y)) in
  (forall y, 0 < y -> size y <= y /\ size y <= xi_p c1 c2) /\ filterlim size (at_right 0) (locally 0).

(** The claim jkd.density: above each u of the cut R is at most 2 in size, and from above it tends to a limit l. *)
Definition claim_jkd_density : Prop := forall c1 c2 u, 0 < c1 -> 0 < c2 -> 0 <= u <= c1 ->
  (forall y, 0 < y -> Cmod (R_jkd c1 c2 (u, y)) <= 2) /\
  exists l, - Im l / PI = psi c1 c2 u /\ forall eps, 0 < eps -> exists delta, 0 < delta /\
    forall xi, 0 < Im xi -> Cmod (xi - u) < delta -> Cmod (R_jkd c1 c2 xi - l) < eps.

(** The claim jkd.representation, with dλ = ψ du + r·δ at ξp. The term of the atom stands on the right. *)
Definition claim_jkd_representation : Prop := forall c1 c2, 0 < c1 -> 0 < c2 ->
  (forall s, off_ray (- / xi_p c1 c2) s ->
     is_integral (fun u => psi c1 c2 u / (1 + s * u))%C 0 c1
                 (P_jkd c1 c2 s - residue c1 c2 / (1 + s * xi_p c1 c2))%C) /\
  (forall xi, off_segment c1 xi -> xi <> xi_p c1 c2 ->
     is_integral (fun u => psi c1 c2 u / (xi - u))%C 0 c1 (R_jkd c1 c2 xi - residue c1 c2 / (xi - xi_p c1 c2))%C).

(** The claim jkd.unit-mass. The integral is improper, since ψ(u)/u grows like 1/√u at 0. *)
Definition claim_jkd_unit_mass : Prop := forall c1 c2, 0 < c1 -> 0 < c2 ->
  improper_integral (fun u => psi c1 c2 u / u) c1 (cut_mass c1 c2) /\
  residue c1 c2 / xi_p c1 c2 = atom_mass c1 c2 /\
  cut_mass c1 c2 + atom_mass c1 c2 = total_mass c1 c2 /\ total_mass c1 c2 = 1.

(** The claim jkd.theorem: K = (ν/F)∫u dG/(1 - iωu), for a G ≥ 0 with a density on (0, C₁), an atom at ξp, and mass 1.
    *)
Definition claim_jkd_theorem : Prop := forall phi alpha K0 Lambda eta rho,
  0 < phi /\ 0 < alpha /\ 0 < K0 /\ 0 < Lambda /\ 0 < eta /\ 0 < rho ->
  let c1 := medium_c1 phi alpha K0 Lambda eta rho in
  let c2 := medium_c2 phi alpha K0 eta rho in
  (forall u, 0 < u <= c1 -> G_density c1 c2 u = psi c1 c2 u / u) /\ G_atom c1 c2 = residue c1 c2 / xi_p c1 c2 /\
  ((forall u, 0 < u < c1 -> 0 < G_density c1 c2 u) /\ 0 < G_atom c1 c2 /\
   improper_integral (G_density c1 c2) c1 (1 - G_atom c1 c2)) /\
  forall omega, exists over_the_cut : C,
    is_integral (fun u => RtoC (u * G_density c1 c2 u) / (1 + on_axis omega * u))%C 0 c1 over_the_cut /\
    K_jkd phi alpha K0 Lambda eta rho omega
    = (RtoC (viscosity eta rho / formation_factor phi alpha)
       * (over_the_cut + RtoC (xi_p c1 c2 * G_atom c1 c2) / (1 + on_axis omega * xi_p c1 c2)))%C.

(** The claim jkd.sigma: T = a·i/ω + ∫dσ(t)/(1 - iωt), with a = α∞/C₂, at each complex ω with -i/ω off [0, C₁].
    The improper integral in [jkd_sigma] converges, and σ is a finite positive measure. *)
Definition claim_jkd_sigma : Prop := forall phi alpha K0 Lambda eta rho,
  0 < phi /\ 0 < alpha /\ 0 < K0 /\ 0 < Lambda /\ 0 < eta /\ 0 < rho ->
  let c1 := medium_c1 phi alpha K0 Lambda eta rho in
  let c2 := medium_c2 phi alpha K0 eta rho in
  let sigma := jkd_sigma alpha c1 c2 in
  (forall f, continuous_over 0 c1 f -> exists l, improper_integral (fun u => f u * sigma_density alpha c1 c2 u) c1 l) /\
  measure_on 0 c1 sigma /\
  forall omega : C, omega <> 0 -> off_segment c1 (xi_of_omega omega) ->
    T_complex phi alpha K0 Lambda eta rho omega
    = (T_static_term (alpha / c2) omega + integral sigma (T_integrand omega))%C.

(** The claim jkd.root-series. *)
Definition claim_jkd_root_series : Prop := forall c1, 0 < c1 ->
  has_series (fun s => Csqrt (c1 * s + 1)%C) (root_coefficient c1) (/ c1).

(** The claim jkd.taylor.P. The recurrence gives the moment of order k + 2 from those of orders k + 1 and k. *)
Definition claim_jkd_taylor_P : Prop := forall c1 c2, 0 < c1 -> 0 < c2 ->
  let mu := moment (jkd_lambda c1 c2) in
  mu 0%nat = jkd_mu0 c1 c2 /\ mu 1%nat = jkd_mu1 c1 c2 /\ (forall k, mu (k + 2)%nat = jkd_two_moments_on c1 c2 mu k) /\
  has_series (P_jkd c1 c2) (fun k => (-1) ^ k * mu k) (/ xi_p c1 c2).

(** The claim jkd.taylor.c0: D is the function that continues [D_jkd] to s = 0. *)
Definition claim_jkd_taylor_c0 : Prop := forall phi alpha K0 Lambda eta rho,
  0 < phi /\ 0 < alpha /\ 0 < K0 /\ 0 < Lambda /\ 0 < eta /\ 0 < rho ->
  let c1 := medium_c1 phi alpha K0 Lambda eta rho in
  let c2 := medium_c2 phi alpha K0 eta rho in
  exists D, analytic_off (- / c1) D /\ D 0 = c_0 phi alpha K0 Lambda /\
            forall s, off_ray (- / c1) s -> s <> 0 -> D_jkd alpha c1 c2 s = D s.

(** The claim jkd.taylor.ck. *)
Definition claim_jkd_taylor_ck : Prop := forall alpha c1 c2, 0 < alpha -> 0 < c1 -> 0 < c2 ->
  exists c, has_series (D_jkd alpha c1 c2) c (/ c1) /\ forall k, (1 <= k)%nat -> c k = c_k alpha c1 c2 k.

(** The claim sigma.moments. *)
Definition claim_sigma_moments : Prop := forall alpha c1 c2, 0 < alpha -> 0 < c1 -> 0 < c2 ->
  exists c, has_series (D_jkd alpha c1 c2) c (/ c1) /\
            forall k, moment (jkd_sigma alpha c1 c2) k = coefficient_to_moment k * c k.

(** The claim moments.Lambda. *)
Definition claim_moments_Lambda : Prop := forall phi alpha K0 Lambda eta rho,
  0 < phi /\ 0 < alpha /\ 0 < K0 /\ 0 < Lambda /\ 0 < eta /\ 0 < rho ->
  let c1 := medium_c1 phi alpha K0 Lambda eta rho in
  let c2 := medium_c2 phi alpha K0 eta rho in
  Lambda = Lambda_from_sigma phi alpha K0 (moment (jkd_sigma alpha c1 c2) 0) /\
  Lambda = Lambda_from_lambda phi alpha K0 (moment (jkd_lambda c1 c2) 0) (moment (jkd_lambda c1 c2) 1).

(** The claim moments.jkd. K is (ν/F)P, so its moments m are ν/F times those of dλ. *)
Definition claim_moments_jkd : Prop := forall phi alpha K0 Lambda eta rho,
  0 < phi /\ 0 < alpha /\ 0 < K0 /\ 0 < Lambda /\ 0 < eta /\ 0 < rho ->
  let c1 := medium_c1 phi alpha K0 Lambda eta rho in
  let c2 := medium_c2 phi alpha K0 eta rho in
  let m k := viscosity eta rho / formation_factor phi alpha * moment (jkd_lambda c1 c2) k in
  c1 = C1_from_K (m 0%nat) (m 1%nat) (m 2%nat) /\ c2 = C2_from_K (m 0%nat) (m 1%nat) (m 2%nat) /\
  m 0%nat = K0 /\ alpha = phi * viscosity eta rho * c2 / K0.

(** The claim interpolant.jkd. *)
Definition claim_interpolant_jkd : Prop := forall c1 c2 frequencies,
  0 < c1 -> 0 < c2 -> all (Rlt 0) frequencies -> NoDup frequencies ->
  exists terms, relaxations terms /\ the_interpolant (P_jkd c1 c2) frequencies terms.

(** The claim multipoint.jkd. *)
Definition claim_multipoint_jkd : Prop := forall c1 c2 nodes, 0 < c1 -> 0 < c2 -> admissible nodes ->
  exists c terms, the_approximant (P_jkd c1 c2) (fun z j => integral (jkd_lambda c1 c2) (of_a_time z j)) nodes c terms.

(** [bone_kernel] and [reported_bound]: what the library returns for the README's example. *)
Load Bone.

(** The claim kernel.bound. *)
Definition claim_kernel_bound : Prop :=
  length bone_kernel = 20%nat /\ reported_bound < stated_limit /\
  forall omega, 1 <= omega <= 4000000 ->
    Cmod (sum_of bone_kernel (on_axis omega) / bone_K omega - 1)%C <= reported_bound.

(** ** The definitions mean what they should

    These are checked with every theorem. *)

(** [Csqrt] is the principal root. *)
Definition meaning_of_Csqrt : Prop := forall z, off_ray 0 z -> 0 < Re (Csqrt z) /\ (Csqrt z * Csqrt z = z)%C.

(** The paper defines its root by polar coordinates about 0 and C₁, with angles in [0, 2π). That is [branch]. *)
Definition meaning_of_branch : Prop := forall c (xi : C) r1 r2 theta1 theta2, 0 < c -> off_segment c xi ->
  0 < r1 -> 0 < r2 -> 0 <= theta1 < 2 * PI -> 0 <= theta2 < 2 * PI ->
  xi = (r1 * cis theta1)%C -> (xi - c)%C = (r2 * cis theta2)%C -> branch c xi = polar_root r1 r2 theta1 theta2.

(** Times (-1)ʲ·j!, [coefficient_of] gives the complex derivatives. *)
Definition meaning_of_coefficient_of : Prop := forall L, measure_on 0 1 L ->
  derivatives_of (stieltjes L) (fun j s => RtoC ((-1) ^ j * INR (fact j)) * coefficient_of L s j)%C.

(** A node with its conjugate, or two nodes ≥ 0, make a level that is [off_the_cut]. *)
Definition meaning_of_off_the_cut : Prop := forall a b (z w : C),
  (Im z <> 0 /\ w = Cconj z) \/ (Im z = 0 /\ Im w = 0 /\ 0 <= Re z /\ 0 <= Re w) ->
  let k := {| slope := a; offset := b; root_sum := Re (z + w); root_product := Re (z * w) |} in
  off_the_cut k /\ forall s, vanishing k s = ((s - z) * (s - w))%C.
