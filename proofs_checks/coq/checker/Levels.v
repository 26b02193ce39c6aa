(** Cost with a budget and equal weights. An order's value is a sum of prices on its ranks, at some level.
    The price is convex in the level, so a tangent that holds at both ends of a stretch holds all along it. *)
From Schedproof Require Export Budget Assignments.

Section Levels.
  Context {P : problem} (which : side) (most u : Q).
  Notation D := (Qden most).

  Definition tangent (at_level level : Z) (j : nat) : Z -> Z :=
    let low := bottom which j in
    let d := span which j in
    fun k => low * k + if at_level <? d * k then d * k - level else 0.

  Definition top_level : Z := Z.of_nat n * largest (span which) (range n).

  (** A job that must run before another cannot have rank 1. With equal times it is the other way round. *)
  Definition first_ranks : table Z :=
    amended Z.max (map (fun '(a, b) => (pick which a b, 2)) arcs) (filled n 1).

  Lemma first_ranks_sound order : valid -> keeps_arcs order ->
    forall j, In j (range n) -> get first_ranks j <= rank_in which order j.
  Proof.
    intros ok fits. assert (some : forall j, In j (range n) -> 1 <= rank_in which order j).
    { now intros j ?%(rank_is_one _ _ (order_is_assignment which order fits))%in_ranks. }
    intros j job. apply (amended_keeps (fun x => x <= rank_in which order j)); [now apply some|].
    intros x old ([a b] & [= <- <-] & arc)%in_map_iff. generalize (proj2 fits a b arc).
    destruct (arcs_join_jobs ok a b arc) as [a_job%in_range%some b_job%in_range%some].
    unfold rank_in, rank_at in *. destruct which; cbn [pick] in *; lia.
  Qed.

  (** [from] is the first level that is not yet covered. *)
  Fixpoint stretches (first : table Z) (limit : Z) (index : nat) (from : Z) (todo : steps) : option fault :=
    match todo with
    | Done => if top_level <? from then None else Some OpenCases
    | More (Stretch to at_level duals_from duals_to) rest =>
      let exceeds level duals :=
        (length duals =? n)%nat &&
        (limit <? Qnum most * level + Zpos D * least_price (get first) (tangent at_level level) duals) in
      if (from <=? to) && exceeds from duals_from && exceeds to duals_to
      then stretches first limit (S index) (to + 1) (rest tt) else Some (BadStep index)
    | More _ _ => Some (BadStep index)
    end.

  Definition levels_fault (bound : Q) : steps -> option fault :=
    stretches first_ranks (just_below (u * (1 # D)) bound) 0 0.

  Context (R : ranges) (measured : measures u R) (given : budget R = Some most)
    (equal : is_equal which = true).

  Lemma tangent_is_below order at_level level : keeps_arcs order ->
    Qnum most * level + Zpos D * (∑ j ∈ range n, tangent at_level level j (rank_in which order j))
    <= worst_at which most (exposure which (positions_of order)) level.
  Proof.
    intros fits. unfold worst_at, dual. rewrite Z.add_shuffle3, <- !sum_scale, <- sum_add.
    apply Z.add_le_mono_l, sum_le. intros j job. rewrite exposure_is_rank, <- Z.mul_add_distr_l by easy.
    apply Z.mul_le_mono_nonneg_l; [easy|]. unfold tangent, bottom, span. destruct (_ <? _); lia.
  Qed.

  Lemma tangent_is_linear at_level (rank : nat -> Z) l :
    exists a b, forall level, ∑ j ∈ l, tangent at_level level j (rank j) = a + b * level.
  Proof.
    induction l as [|j l (a & b & IH)]; [now exists 0, 0|].
    exists (a + tangent at_level 0 j (rank j)), (b - if at_level <? span which j * rank j then 1 else 0).
    intros level. cbn [sum]. rewrite IH. unfold tangent. destruct (_ <? _); lia.
  Qed.

  Theorem levels_sound bound todo : levels_fault bound todo = None -> is_bound (RangeCost R) bound.
  Proof.
    intros accepted. apply (bound_by_units _ _ _ (finer_unit u D (ends_positive u R measured))).
    intros order fits%(same_orders u R measured) less.
    pose proof (order_is_assignment which order fits) as ranked.
    pose proof (first_ranks_sound order (is_valid _ _ _ (ends_faithful u R measured)) fits) as late.
    destruct (largest_bounds (span which) (range n)) as [? widest].
    destruct (some_level (fun _ => Zpos D) (fun j => width which j * exposure which (positions_of order) j)
                (Qnum most) top_level (range n)) as (level & fair & ?);
      [now apply (budget_nonneg most u R) | unfold top_level; lia | |].
    { intros j job. rewrite exposure_is_rank by easy.
      generalize (widest j job) (span_nonneg which u R j measured job).
      apply (rank_is_one _ _ ranked), in_ranks in job. unfold top_level, span at 1 3. nia. }
    pose proof (less _ (worst_is_reached which most u R measured given
      (equal_is_fixed which equal) _ _ fits fair)) as cheap.
    enough (goes_on : forall index from,
      stretches first_ranks (just_below (u * (1 # D)) bound) index from todo = None -> level < from).
    { apply goes_on in accepted. destruct fair. lia. }
    clear accepted. induction todo as [|s rest IH]; intros index from; cbn [stretches].
    { destruct (Z.ltb_spec top_level from); [lia | easy]. }
    destruct s; try discriminate. destruct (_ && _) eqn:tests; [|discriminate]. intros ?%IH. clear IH.
    read_tests.
    rewrite <- (tangent_is_below order at_level level fits) in cheap.
    generalize (least_price_sound _ (tangent at_level from) duals_from _ ranked late)
               (least_price_sound _ (tangent at_level to) duals_to _ ranked late).
    destruct (tangent_is_linear at_level (rank_in which order) (range n)) as (a & b & line).
    rewrite !line in *.
    intros ?%(Z.mul_le_mono_pos_l _ _ (Zpos D) eq_refl) ?%(Z.mul_le_mono_pos_l _ _ (Zpos D) eq_refl).
    apply Z.nle_gt. intros ?. destruct (Z.le_ge_cases 0 (Qnum most + Zpos D * b)) as [slope|slope].
    - assert (0 <= (Qnum most + Zpos D * b) * (level - from)) by (apply Z.mul_nonneg_nonneg; lia). lia.
    - assert (0 <= (Qnum most + Zpos D * b) * (level - to)) by (apply Z.mul_nonpos_nonpos; lia). lia.
  Qed.
End Levels.
