(** * Berg's step: if f is in the class S and is not zero, then 1/(sf) is in S

    For a sum of atoms, [Relaxations.reciprocal] finds the measure. Such sums tend to any measure; so the transforms of
    their reciprocals converge, and with them the reciprocals' measures. *)
From Stieltjes Require Import Hypotheses Plane Relaxations Measure Bernstein WeakLimit.

Lemma off_the_ray_shifted (s : C) (t : R) : off_ray 0 s -> 0 <= t -> (s + t)%C <> 0.
Proof. destruct s; intros [H | H] T; cbn in H; nonzero. Qed.

Lemma stieltjes_with_an_atom L mass u s :
  stieltjes (fun f => L f + mass * f u) s = (stieltjes L s + mass / (1 - u + s * u))%C.
Proof. unfold stieltjes, integral, Cdiv, Re, Im. parts; ring. Qed.

Lemma atom_at_a_rate (s : C) (mass u : R) : off_ray 0 s -> 0 < u <= 1 ->
  (mass / (1 - u + s * u) = (mass / u)%R / (s + ((1 - u) / u)%R))%C.
Proof.
  intros S U. assert (N := divisor_nonzero s u S ltac:(lra)). assert (RtoC u <> 0) by nonzero. push.
  replace (s + (1 - u) / u)%C with ((1 - u + s * u) / u)%C by now field. now field.
Qed.

Lemma measure_of_a_sum terms : all (fun k => 0 < weight k /\ 0 <= rate k) terms ->
  exists K, measure_on 0 1 K /\ forall s, off_ray 0 s -> stieltjes K s = sum_of terms s.
Proof.
  induction 1 as [|[w t] others [W T] _ (K & Measure & E)]; cbn [weight rate sum_of] in *.
  - exists (fun f => 0 * f 0). split; [apply point_mass; lra | intros; parts; ring].
  - assert (U : 0 < 1 / (1 + t) <= 1) by (split; [apply Rdiv_lt_0_compat | apply Rle_div_l]; lra).
    exists (fun f => K f + w / (1 + t) * f (1 / (1 + t))). split.
    + apply sum_of_measures, point_mass, Rdiv_le_0_compat; easy || lra.
    + intros s S. rewrite stieltjes_with_an_atom, E, atom_at_a_rate, Cplus_comm by easy.
      do 2 f_equal; [|f_equal]; f_equal; field; lra.
Qed.

(** ** Atoms on the grid *)

Section Grid.
Variables (n : nat) (mass : nat -> R).
Hypothesis Positive : forall k, 0 < mass k.

Let rate_at k := (1 - grid n k) / grid n k.

Lemma rates_fall k : (k <= n)%nat -> 0 < grid n (S k) <= 1 /\ rate_at (S (S k)) < rate_at (S k) /\ 0 <= rate_at (S k).
Proof.
  intros K. destruct (grid_within n (S k)) as [_ Top]; [lia|]. pose proof (steps_positive n).
  pose proof (steps_positive k).
  assert (0 < grid n (S k)) by now apply Rdiv_lt_0_compat. repeat split; try easy; [|apply Rdiv_le_0_compat; lra].
  apply Rminus_lt_0. replace (_ - _) with (INR (S n) / (INR (S k) * (INR (S k) + 1)))
    by (unfold rate_at, grid; rewrite (S_INR (S k)); field; lra).
  apply Rdiv_lt_0_compat; nra.
Qed.

(** s·f has the form that [Relaxations.reciprocal] asks for. *)
Lemma times_s m : (m <= n)%nat -> exists terms, rising (rate_at (S m)) terms /\ forall s, off_ray 0 s ->
  (s * stieltjes (on_the_grid n mass m) s = mass 0%nat * s + real_sum terms 0 - sum_of terms s)%C.
Proof.
  induction m as [|m IH]; intros M.
  - exists []. split; [easy|]. intros s _. unfold stieltjes, integral, on_the_grid. cbn [sum_f_R0].
    replace (grid n 0) with 0 by (unfold grid, Rdiv; cbn [INR]; ring). parts; field.
  - destruct IH as (terms & Rising & E); [lia|].
    destruct (rates_fall m) as (U & Fall & _), (rates_fall (S m)) as (_ & _ & Last); try lia.
    exists ({| weight := mass (S m) / grid n (S m) * rate_at (S m); rate := rate_at (S m) |} :: terms). split.
    + repeat split; try easy. apply Rmult_lt_0_compat; [now apply Rdiv_lt_0_compat | lra].
    + intros s Off.
      change (on_the_grid n mass (S m)) with (fun f => on_the_grid n mass m f + mass (S m) * f (grid n (S m))).
      rewrite stieltjes_with_an_atom, Cmult_plus_distr_l, E, atom_at_a_rate by easy. fold (rate_at (S m)).
      unfold real_sum. cbn [total sum_of weight rate]. generalize (mass (S m) / grid n (S m)). intros w. push.
      field. split; [apply off_the_ray_shifted; easy || lra | nonzero].
Qed.

Lemma reciprocal_on_the_grid : exists K, measure_on 0 1 K /\
  forall s, off_ray 0 s -> (s * stieltjes (on_the_grid n mass (S n)) s * stieltjes K s = 1)%C.
Proof.
  destruct (times_s n (le_n n)) as (terms & Rising & E). pose proof (steps_positive n).
  assert (Top : grid n (S n) = 1) by (unfold grid; field; lra).
  replace (rate_at (S n)) with 0 in Rising by (unfold rate_at; rewrite Top; field).
  destruct (reciprocal _ (Positive O) terms (real_sum terms 0 + mass (S n)) 0) as (result & Signs & _ & _ & Product);
    try (easy || lra); [rewrite Ropp_0; specialize (Positive (S n)); lra|].
  destruct (measure_of_a_sum result) as (K & Measure & Sum).
  { generalize (rising_above _ _ Signs). apply Forall_impl. intros; lra. }
  exists K. split; [easy|].
  intros s Off. rewrite <- (Product s), Sum by (easy || (destruct Off; [left | right]; lra)). f_equal.
  change (on_the_grid n mass (S n)) with (fun f => on_the_grid n mass n f + mass (S n) * f (grid n (S n))).
  rewrite stieltjes_with_an_atom, Cmult_plus_distr_l, E, Top by easy. push. field.
  destruct Off; unfold Re, Im in *; nonzero.
Qed.
End Grid.

(** ** The limit *)

Lemma stieltjes_at_a_real L x : measure_on 0 1 L -> 0 < x -> stieltjes L x = L (fun u => / (1 - u + x * u)).
Proof.
  intros Measure X. rewrite <- (integral_real Measure).
  apply (integral_same Measure); [continuous; intros; nra | intros; now push].
Qed.

Section Limit.
Context {L : (R -> R) -> R} (Measure : measure_on 0 1 L) (Mass : 0 < L (fun _ => 1)).

Let atoms n := on_the_grid n (grid_mass (L := L) n) (S n).
Let dual n K := measure_on 0 1 K /\ forall s, off_ray 0 s -> (s * stieltjes (atoms n) s * stieltjes K s = 1)%C.

(** P holds of every fine grid, with the measure of its reciprocal. *)
Let fine (P : nat * ((R -> R) -> R) -> Prop) := eventually (fun n => forall K, dual n K -> P (n, K)).

Local Instance fine_is_a_filter : ProperFilter fine.
Proof.
  split; [|split].
  - intros P [n H]. destruct (reciprocal_on_the_grid n _ (grid_mass_positive Measure n)) as [K Dual].
    exists (n, K). now apply H.
  - now exists O.
  - intros P Q X Y. generalize (filter_and (F := eventually) _ _ X Y). unfold fine. apply filter_imp. intros n []; auto.
  - intros P Q Weaker. unfold fine. apply filter_imp. auto.
Qed.

Lemma when_fine P : (forall n K, dual n K -> P (n, K) : Prop) -> fine P.
Proof. exists O. auto. Qed.

Notation approaches := (approaches (late := fine)).

Lemma atoms_approach f : continuous_over 0 1 f -> approaches (fun i => atoms (fst i) f) (L f).
Proof.
  intros F P Near%(atoms_converge Measure f F). destruct Near as [N H]. exists N. intros n Later K _. now apply H.
Qed.

Let both (z : nat * ((R -> R) -> R) -> C) (l : C) :=
  approaches (fun i => fst (z i)) (fst l) /\ approaches (fun i => snd (z i)) (snd l).

Lemma both_mult z w l m : both z l -> both w m -> both (fun i => z i * w i)%C (l * m)%C.
Proof.
  intros [X Y] [U V]. split; [|apply approaches_plus; now apply approaches_mult].
  replace (fst (l * m)%C) with (1 * (fst l * fst m) + -1 * (snd l * snd m)) by (cbn; ring).
  apply (approaches_combination _ _ _ _ _ _ _ (approaches_mult _ _ _ _ X U) (approaches_mult _ _ _ _ Y V)).
  apply filter_forall. intros; cbn; ring.
Qed.

Lemma transforms_converge x : 0 <= x -> exists l, approaches (fun i => snd i (fun u => / (1 + x * u))) l.
Proof.
  intros X. pose (k u := / (1 + x * u)). assert (Kernel : continuous_over 0 1 k) by (unfold k; continuous; intros; nra).
  assert (Sign : 0 < L k) by (apply (mean_positive Measure); try (easy || lra); intros; apply Rinv_0_lt_compat; nra).
  assert (Value : forall K, measure_on 0 1 K -> stieltjes K (1 + x)%R = K k).
  { intros K M. rewrite stieltjes_at_a_real by (easy || lra). f_equal. apply (mean_same M _ _ Kernel).
    intros; unfold k; f_equal; ring. }
  exists (/ ((1 + x) * L k)). apply (filterlim_ext_loc (fun i => / ((1 + x) * atoms (fst i) k))).
  - apply when_fine. intros n K [M Product]. cbn [fst snd]. fold k.
    specialize (Product (1 + x)%R ltac:(right; cbn; lra)).
    rewrite (Value K M), (Value (atoms n) (atoms_are_a_measure Measure n _ (le_n _))), <- 2 RtoC_mult in Product.
    apply RtoC_inj in Product.
    assert (N : (1 + x) * atoms n k <> 0) by (intros Zero; rewrite Zero in Product; lra).
    apply (Rmult_eq_reg_l ((1 + x) * atoms n k)); [now rewrite Rinv_r | easy].
  - apply (filterlim_comp _ _ _ _ (fun y => / ((1 + x) * y)) _ _ _ (atoms_approach k Kernel)).
    apply (ex_derive_continuous (fun y => / ((1 + x) * y))). auto_derive. nra.
Qed.

Theorem dual_measure : exists K, measure_on 0 1 K /\ forall s, off_ray 0 s -> (s * stieltjes L s * stieltjes K s = 1)%C.
Proof.
  destruct (weak_limit (late := fine) snd)
    as (K & M & Limit); [apply when_fine; now intros n K [] | apply transforms_converge|].
  exists K. split; [easy|]. intros s Off. destruct (kernel_continuous s Off) as [Real Imaginary].
  assert (both (fun i => s * stieltjes (atoms (fst i)) s * stieltjes (snd i) s)%C (s * stieltjes L s * stieltjes K s)%C)
    as [X Y].
  { apply both_mult; [apply (both_mult (fun _ => s))|].
    - split; apply filterlim_const.
    - exact (conj (atoms_approach _ Real) (atoms_approach _ Imaginary)).
    - exact (conj (Limit _ Real) (Limit _ Imaginary)). }
  apply injective_projections; [apply (approaches_unique _ _ _ X) | apply (approaches_unique _ _ _ Y)];
    (eapply filterlim_ext_loc; [|apply filterlim_const]); apply when_fine; intros n K' [_ E]; cbn [fst snd];
    now rewrite E.
Qed.
End Limit.

Theorem berg : claim_T_reciprocal.
Proof.
  intros L Measure Mass. destruct (dual_measure Measure Mass) as (K & M & Product). exists K. split; [easy|].
  intros s E%Product. split.
  - intros Zero. rewrite Zero, Cmult_0_r, Cmult_0_l in E. injection E. lra.
  - rewrite (Cmult_comm s) in E. rewrite <- (inverse_is _ _ E). symmetry. apply Cmult_1_l.
Qed.

Example berg_example : hypotheses_of claim_T_reciprocal.
Proof. exists (fun f => 1 * f (1 / 2)). split; [apply point_mass|]; lra. Qed.
