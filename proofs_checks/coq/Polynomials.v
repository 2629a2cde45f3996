(** * Real polynomials, as functions with a bound on their degree *)
From Stieltjes Require Import Plane.

(** p is tⁿ plus lower terms. *)
Definition monic (n : nat) (p : R -> R) := below n (fun t => p t - t ^ n).

Lemma below_same n p q : below n p -> (forall t, p t = q t) -> below n q.
Proof. intros H E. now rewrite <- (functional_extensionality p q E). Qed.

Lemma below_zero n : below n (fun _ => 0).
Proof. induction n; [easy|]. exists 0, (fun _ => 0). split; auto. intros; ring. Qed.

Lemma below_more n : forall m p, below n p -> (n <= m)%nat -> below m p.
Proof.
  induction n; intros m p H L; [apply (below_same _ _ _ (below_zero m)); now intros; rewrite H|].
  destruct m; [lia|]. destruct H as (c & q & Q & E). exists c, q. split; auto. apply IHn; auto; lia.
Qed.

Lemma below_combination k m n : forall p q r, below n p -> below n q -> (forall t, r t = k * p t + m * q t) ->
  below n r.
Proof.
  induction n; intros p q r P Q E; [intros t; rewrite E, P, Q; ring|].
  destruct P as (c & p' & P & F), Q as (d & q' & Q & G). exists (k * c + m * d), (fun t => k * p' t + m * q' t).
  split; [now apply (IHn p' q')|]. intros; rewrite E, F, G; ring.
Qed.

Lemma below_times_line a b n p r : below n p -> (forall t, r t = (a * t + b) * p t) -> below (S n) r.
Proof.
  intros P E. apply (below_combination a b _ (fun t => t * p t) p); [|apply (below_more n); auto | intros; rewrite E;
    ring].
  exists 0, p. split; auto. intros; ring.
Qed.

Lemma below_product m q : below (S m) q -> forall n p, below n p -> below (n + m) (fun t => p t * q t).
Proof.
  intros Q; induction n; intros p P; [apply (below_same _ _ _ (below_zero _)); intros; rewrite P; ring|].
  destruct P as (c & p' & P & E). apply (below_combination c 1 _ q (fun t => t * (p' t * q t))).
  - apply (below_more _ _ _ Q). lia.
  - apply (below_times_line 1 0 _ _ _ (IHn _ P)). intros; ring.
  - intros; rewrite E; ring.
Qed.

Lemma below_power n : below (S n) (fun t => t ^ n).
Proof. induction n; [exists 1, (fun _ => 0) | exists 0, (fun t => t ^ n)]; split; auto; try easy; intros; cbn; ring.
  Qed.

Lemma monic_below n p : monic n p -> below (S n) p.
Proof.
  intros P. apply (below_combination 1 1 _ _ _ _ (below_more _ (S n) _ P ltac:(lia)) (below_power n)). intros; ring.
Qed.

Lemma leading n : forall p, below (S n) p -> exists k, below n (fun t => p t - k * t ^ n).
Proof.
  induction n; intros p (c & q & Q & E); [exists c; intros t; rewrite E, Q; ring|].
  destruct (IHn q Q) as [k K]. exists k, c, (fun t => q t - k * t ^ n). split; auto. intros; rewrite E; cbn; ring.
Qed.

Lemma divide x n : forall p, below (S n) p -> exists q, below n q /\ forall t, p t = p x + (t - x) * q t.
Proof.
  induction n; intros p (c & p' & P & E); [exists p'; split; auto; intros; rewrite !E, !P; ring|].
  destruct (IHn _ P) as (q & Q & F). exists (fun t => p' x + t * q t). split; [now exists (p' x), q|].
  intros; rewrite !E, (F t); ring.
Qed.

Lemma divide_power x n : exists q, monic n q /\ forall t, t ^ S n = x ^ S n + (t - x) * q t.
Proof.
  induction n as [|n (q & Q & E)]; [exists (fun _ => 1); split; intros t; ring|].
  exists (fun t => t ^ S n + x * q t). split.
  - apply (below_combination x 0 _ q q); auto using monic_below. intros; ring.
  - intros t. transitivity ((t - x) * t ^ S n + x * t ^ S n); [cbn; ring | rewrite (E t) at 2; cbn; ring].
Qed.

Lemma divide_monic x n p : monic (S n) p -> exists q, monic n q /\ forall t, p t = p x + (t - x) * q t.
Proof.
  intros P. destruct (divide x n _ P) as (r & Lower & E), (divide_power x n) as (q & Q & F).
  exists (fun t => q t + r t). split; [apply (below_combination 1 1 _ _ _ _ Q Lower); intros; ring|].
  intros t. specialize (E t). specialize (F t). cbn beta in E. lra.
Qed.

Lemma below_continuous n : forall p, below n p -> continuity p.
Proof.
  induction n; intros p P; [rewrite (functional_extensionality _ _ P); reg|].
  destruct P as (c & q & Q%IHn & E). rewrite (functional_extensionality _ _ E). reg.
Qed.

Lemma monic_continuous n p : monic n p -> continuity p.
Proof. intros P%monic_below. eapply below_continuous, P. Qed.

(** A monic polynomial of degree n is not zero at all of n + 1 points. *)
Lemma monic_somewhere n : forall p points, monic n p -> NoDup points -> (n < length points)%nat ->
  exists t, In t points /\ p t <> 0.
Proof.
  induction n; intros p [|x points] P Distinct Many; cbn in Many; try lia.
  - exists x. split; [now left|]. specialize (P x). cbn in P. lra.
  - destruct (Req_dec (p x) 0) as [Zero|]; [|exists x; cbn; auto]. apply NoDup_cons_iff in Distinct as [New Distinct].
    destruct (divide_monic x n p P) as (q & Q & E), (IHn q points Q Distinct) as (t & T & Nonzero); [lia|].
    exists t. split; [now right|]. rewrite E, Zero, Rplus_0_l. assert (t <> x) by congruence.
    apply Rmult_integral_contrapositive. split; lra.
Qed.

Lemma monic_times_line x n p : monic n p -> monic (S n) (fun t => (t - x) * p t).
Proof.
  intros P. apply (below_combination 1 (- x) _ (fun t => t * (p t - t ^ n)) p);
    [apply (below_times_line 1 0 _ _ _ P); intros; ring | now apply monic_below | intros; cbn; ring].
Qed.

Lemma with_the_roots points : exists q, monic (length points) q /\ forall t, q t = 0 <-> In t points.
Proof.
  induction points as [|x others (q & Q & Roots)];
    [exists (fun _ => 1); split; intros t; cbn; [ring | split; [lra | easy]]|].
  exists (fun t => (t - x) * q t). split; [now apply monic_times_line|]. intros t. cbn. rewrite <- Roots.
  split; [intros [|]%Rmult_integral; lra | intros [-> | ->]; ring].
Qed.
