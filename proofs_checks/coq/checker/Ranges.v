(** Ranges in whole numbers: a problem whose scenario 0 has their bottoms, and scenario 1 their tops.
    A cost is linear in the times, and linear in the weights. Each lemma serves for either side. *)
From Schedproof Require Export Joint.

Definition ends (R : ranges) : instance :=
  {| jobs := job_count R; scenarios := 2; precedences := required R;
     p := fun s j => if (s =? 0)%nat then p_min R j else p_max R j;
     w := fun s j => if (s =? 0)%nat then w_min R j else w_max R j |}.

Definition pick {A} (which : side) (for_times for_weights : A) : A :=
  match which with Times => for_times | Weights => for_weights end.

Definition opposite (which : side) : side := pick which Weights Times.

(** No figure uses any of its range. *)
Definition none : nat -> Q := fun _ => 0%Q.

Definition permits (R : ranges) (x y : nat -> Q) : bool :=
  let all := range (job_count R) in
  let is_share z := Qle_bool 0 z && Qle_bool z 1 in
  forallb (fun j => is_share (x j) && is_share (y j)) all &&
  match budget R with Some most => Qle_bool (∑' j ∈ all, (x j + y j)) most | None => true end.

Lemma permits_sound R x y : permits R x y = true -> permitted R x y.
Proof.
  intros [shares within]%andb_prop. split.
  - intros j job. generalize (all_range _ _ shares j job). now rewrite !andb_true_iff, !Qle_bool_iff.
  - intros most given. rewrite given in within. now apply Qle_bool_iff.
Qed.

Lemma cost_is_bilinear {P : problem} I s order : Permutation order (range n) ->
  cost I s order == ∑' b ∈ range n, ∑' a ∈ range n,
    inject_Z (upto (positions_of order) a b) * (p I s a * w I s b).
Proof.
  intros all. unfold cost, completion. rewrite (total_permuted _ _ _ all). apply total_ext. intros b _.
  rewrite total_filter, (total_permuted _ _ _ all), <- total_scale. apply total_ext. intros a _.
  unfold upto, positions_of.
  destruct (Nat.leb_spec (place order a) (place order b)); compare_positions; lia || ring.
Qed.

Section Ranges.
  Context {P : problem}.

  Definition figures (which : side) : nat -> nat -> Z := pick which time weight.
  Definition width (which : side) (j : nat) : Z := figures which 1 j - figures which 0 j.
  Definition is_fixed (which : side) : bool := forallb (fun j => width which j =? 0) (range n).

  Definition well_formed (R : ranges) : bool :=
    forallb (fun j => (0 <=? width Times j) && (0 <=? width Weights j)) (range n) && permits R none none.

  (** 1 if the figure of [a] on this side is multiplied by the figure of [b] on the other. *)
  Definition meets_in (which : side) (pos : positions) (a b : nat) : Z :=
    match which with Times => upto pos a b | Weights => upto pos b a end.

  (** What one more unit of a job's figure costs, when the other side is at its bottom. *)
  Definition exposure (which : side) (pos : positions) (a : nat) : Z :=
    ∑ b ∈ range n, meets_in which pos a b * figures (opposite which) 0 b.

  Definition figure_at (which : side) (z : nat -> Q) (j : nat) : Q :=
    inject_Z (figures which 0 j) + z j * inject_Z (width which j).

  Definition exposure_at (which : side) (z : nat -> Q) (order : list nat) (a : nat) : Q :=
    ∑' b ∈ range n, inject_Z (meets_in which (positions_of order) a b) * figure_at (opposite which) z b.

  Context (u : Q) (R : ranges).

  Definition measures : Prop := scaled (ends R) = Some (P, u) /\ well_formed R = true.

  Context (measured : measures).

  Lemma ends_faithful : represents P u (ends R).
  Proof. apply scaling_sound, measured. Qed.

  Lemma ends_positive : (0 < u)%Q.
  Proof. apply ends_faithful. Qed.

  Lemma same_count : job_count R = n.
  Proof. apply (scaled_figures _ _ _ (proj1 measured)). Qed.

  Lemma same_orders x y order : feasible (realised R x y) order <-> keeps_arcs order.
  Proof. apply (same_feasible _ _ _ ends_faithful). Qed.

  Lemma bottom_is_permitted : permitted R none none.
  Proof. apply permits_sound, (andb_prop _ _ (proj2 measured)). Qed.

  Lemma figures_nonneg which j : (j < n)%nat -> 0 <= figures which 0 j /\ 0 <= width which j.
  Proof.
    intros job. destruct ends_faithful as [[times weights _] _ two _ _], (andb_prop _ _ (proj2 measured))
      as [all _].
    apply all_range with (i := j) in all; [read_tests | easy]. simpl in two.
    destruct which; (split; [|assumption]); [apply times | apply weights]; lia.
  Qed.

  Lemma exposure_nonneg which pos a : 0 <= exposure which pos a.
  Proof.
    apply sum_nonneg. intros b [? _]%in_range%(figures_nonneg (opposite which)).
    apply Z.mul_nonneg_nonneg; [|easy]. destruct which; unfold meets_in; compare_positions; lia.
  Qed.

  Theorem cost_by_side which x y order : keeps_arcs order -> cost (realised R x y) 0 order ==
    u * (∑' a ∈ range n, figure_at which (pick which x y) a * exposure_at which (pick which y x) order a).
  Proof.
    intros [all _]. rewrite (cost_is_bilinear _ _ _ all).
    destruct (scaled_figures _ _ _ (proj1 measured)) as (_ & _ & p_unit & w_unit & -> & exact).
    assert (product : forall a b, (a < n)%nat -> (b < n)%nat ->
      p (realised R x y) 0 a * w (realised R x y) 0 b
              == p_unit * w_unit * (figure_at Times x a * figure_at Weights y b)).
    { intros a b ? ?. destruct (exact 0%nat a) as [p0 _], (exact 1%nat a) as [p1 _], (exact 0%nat b)
        as [_ w0],
        (exact 1%nat b) as [_ w1]; simpl; auto.
      simpl in p0, p1, w0, w1. rewrite p0, p1, w0, w1. unfold figure_at, width, times. simpl figures. inject.
      ring. }
    rewrite <- total_scale. destruct which; [rewrite total_exchange|]; apply total_ext; intros a ?%in_range;
      unfold exposure_at; rewrite <- !total_scale; apply total_ext; intros b ?%in_range;
      rewrite product by assumption; cbn [pick opposite meets_in]; ring.
  Qed.

  Theorem cost_on_one_side which x y order : is_fixed (opposite which) = true -> keeps_arcs order ->
    cost (realised R x y) 0 order ==
    u * (∑' a ∈ range n, figure_at which (pick which x y) a * inject_Z
      (exposure which (positions_of order) a)).
  Proof.
    intros fixed fits. rewrite (cost_by_side which) by assumption. apply Qmult_comp; [easy|].
    apply total_ext. intros a _. apply Qmult_comp; [easy|]. unfold exposure. rewrite <- total_whole.
    apply total_ext. intros b same%(each fixed)%Z.eqb_eq. unfold figure_at. rewrite same, inject_Z_mult. ring.
  Qed.

  (** The shares of one side. *)
  Definition affordable (z : nat -> Q) : Prop :=
    (forall j, (j < n)%nat -> 0 <= z j <= 1)%Q /\ forall most, budget R = Some most ->
      (total z (range n) <= most)%Q.

  Lemma side_is_affordable which x y : permitted R x y -> affordable (pick which x y).
  Proof.
    unfold permitted. rewrite same_count. intros [shares within]. split.
    - intros j ?%shares. now destruct which.
    - intros most <-%within. apply total_le. intros j ?%in_range%shares. destruct which; simpl; lra.
  Qed.

  Lemma side_is_permitted which z : affordable z -> permitted R (pick which z none) (pick which none z).
  Proof.
    unfold permitted, none. rewrite same_count. intros [shares within]. split.
    - intros j ?%shares. destruct which; simpl; lra.
    - intros most <-%within. apply total_le. intros j _. destruct which; simpl; lra.
  Qed.

  Lemma costs_reach_zero order : schedules (RangeCost R) order -> at_least (RangeCost R) order 0.
  Proof.
    intros fits. eapply at_least_below; [constructor; apply bottom_is_permitted|].
    rewrite (cost_by_side Times) by now apply (same_orders none none).
    assert (nonneg : forall which j, In j (range n) -> (0 <= figure_at which none j)%Q).
    { intros which j [low _]%in_range%(figures_nonneg which). rewrite Zle_Qle in low.
      unfold figure_at, none. now rewrite Qmult_0_l, Qplus_0_r. }
    apply Qmult_le_0_compat; [apply Qlt_le_weak, ends_positive|]. apply total_nonneg. intros a ?.
    apply Qmult_le_0_compat; [now apply nonneg|]. apply total_nonneg. intros b ?.
    apply Qmult_le_0_compat; [|now apply nonneg]. unfold meets_in. now compare_positions.
  Qed.

  Lemma regrets_reach_zero order : schedules (RangeRegret R) order -> at_least (RangeRegret R) order 0.
  Proof.
    intros fits. eapply at_least_below; [constructor; [apply bottom_is_permitted | exact fits] | lra].
  Qed.

  (** Without a budget, the worst cost is at the tops. *)
  Theorem tops_are_worst order : budget R = None -> keeps_arcs order ->
    has_value (RangeCost R) order (times u (cost_of 1 order)).
  Proof.
    intros free fits. pose (full (_ : nat) := 1%Q).
    assert (tops : cost (realised R full full) 0 order == times u (cost_of 1 order)).
    { rewrite cost_of_order, <- (same_costs _ _ _ ends_faithful) by
        (apply fits || (rewrite <- (same_scenarios _ _ _ ends_faithful); simpl; lia)).
      rewrite !(cost_is_bilinear _ _ _ (proj1 fits)). do 2 (apply total_ext; intros ? _). unfold full. simpl.
      ring. }
    split.
    - eapply at_least_below; [|now rewrite <- tops; apply Qle_refl]. constructor. split; [easy | congruence].
    - inversion 1 as [? x0 y allowed| | | |]; subst. rewrite <- tops, !(cost_by_side Times) by assumption.
      assert (lower : forall which j, In j (range n) ->
                (0 <= figure_at which (pick which x0 y) j <= figure_at which full j)%Q).
      { intros which j job%in_range. generalize (proj1 (side_is_affordable which _ _ allowed) j job).
        generalize (figures_nonneg which j job). rewrite !Zle_Qle. unfold figure_at, full.
        change (inject_Z 0) with 0%Q. nra. }
      apply Qmult_le_l; [apply ends_positive|]. apply total_le. intros a ?%(lower Times). cbn [pick] in *.
      enough (0 <= exposure_at Times y order a <= exposure_at Times full order a)%Q by nra.
      split; [apply total_nonneg | apply total_le]; intros b ?%(lower Weights);
        cbn [pick opposite meets_in] in *; compare_positions; unfold inject_Z; lra.
  Qed.
End Ranges.
