(** Regret with equal weights and no budget. Against a rival, each figure is worst at the end of its
    range that
    favours the rival. So the worst rival is an assignment, and duals can show that none is worse. *)
From Schedproof Require Export Assignments.

Section Rivals.
  Context {P : problem} (which : side).

  (** What job [j] costs the order, if its rank is higher by [lead] than the rival's. *)
  Definition loss (j : nat) : Z -> Z :=
    let low := bottom which j in let d := span which j in fun lead => low * lead + d * Z.max 0 lead.

  Definition regret_against (rank rival : nat -> Z) : Z := ∑ j ∈ range n, loss j (rank j - rival j).

  Definition by_rival (order : list nat) (rival_ranks duals : list Z) : option Z :=
    if negb ((length rival_ranks =? n) && (length duals =? n))%nat then None else
    let rank := tabulate n (rank_in which order) in
    let rival := table_of 0 rival_ranks in
    let regret := regret_against (get rank) (get rival) in
    provided (is_assignment (get rival) &&
              (- regret <=? least_price (fun _ => 1) (fun j k => - loss j (get rank j - k))
                (map Z.opp duals))) regret.

  Context (u : Q) (R : ranges) (measured : measures u R) (free : budget R = None)
    (equal : is_equal which = true)
          (no_arcs : has_no_arcs = true).

  Lemma regret_by_ranks x y order rival (lead := fun j => rank_in which order j - rank_in which rival j) :
    keeps_arcs order -> keeps_arcs rival ->
    cost (realised R x y) 0 order - cost (realised R x y) 0 rival ==
    u * (∑' j ∈ range n, (inject_Z (bottom which j) + pick which x y j * inject_Z (span which j)) * inject_Z
      (lead j)).
  Proof.
    intros fits rival_fits. rewrite !(cost_on_one_side u R measured which) by auto using equal_is_fixed.
    assert (move : forall a b c, a == c + b -> u * a - u * b == u * c) by (intros a b c ->; ring).
    apply move. rewrite <- total_add. apply total_ext. intros j job. rewrite !exposure_is_rank by assumption.
    unfold figure_at, bottom, span, lead. inject. ring.
  Qed.

  Theorem rival_is_reached order rival : keeps_arcs order -> assignment rival ->
    at_least (RangeRegret R) order (times u (regret_against (rank_in which order) rival)).
  Proof.
    intros fits (other & other_fits & same)%(assignment_is_order which _ no_arcs).
    pose (z j := if 0 <=? rank_in which order j - rival j then 1%Q else 0%Q).
    eapply at_least_below.
    - constructor; [apply (side_is_permitted u R measured which z) | apply (same_orders u R measured),
        other_fits].
      split; [|congruence]. intros j _. unfold z. now destruct (_ <=? _).
    - rewrite regret_by_ranks by assumption. apply Qmult_le_l; [apply (ends_positive u R measured)|].
      unfold regret_against. rewrite <- total_whole. apply total_le. intros j ->%same.
      replace (pick which _ _ j) with (z j) by now destruct which. unfold z, loss.
      generalize (rank_in which order j - rival j). intros lead.
      destruct (Z.leb_spec 0 lead); [rewrite Z.max_r by lia | rewrite Z.max_l by lia]; inject;
        change (inject_Z 0) with 0%Q; lra.
  Qed.

  Theorem by_rival_sound order rival duals worst : keeps_arcs order ->
    by_rival order rival duals = Some worst ->
    has_value (RangeRegret R) order (times u worst).
  Proof.
    intros fits. unfold by_rival, provided. destruct (negb _); [easy|]. generalize (table_of 0 rival).
    intros given.
    cbn [get tabulate]. destruct (_ && _) eqn:tests; [|easy]. intros [= <-].
    apply andb_prop in tests as [?%is_assignment_sound proved%Z.leb_le]. split; [now apply rival_is_reached|].
    inversion 1 as [|? x0 y other allowed other_fits| | |]; subst.
    apply (same_orders u R measured) in other_fits.
    pose proof (order_is_assignment which other other_fits) as ranked.
    rewrite (least_price_sound _ _ _ _ ranked) in proved by now intros j ?%(rank_is_one _ _ ranked)%in_ranks.
    rewrite (sum_ext _ (fun j => -1 * loss j (rank_in which order j - rank_in which other j))),
      sum_scale in proved by lia.
    rewrite regret_by_ranks by assumption. apply Qmult_le_l; [apply (ends_positive u R measured)|].
    apply (Qle_trans _ (inject_Z (regret_against (rank_in which order) (rank_in which other))));
      [|rewrite <- Zle_Qle; unfold regret_against at 1; lia].
    unfold regret_against. rewrite <- total_whole. apply total_le. intros j job.
    pose proof (proj1 (side_is_affordable u R measured which _ _ allowed) j (proj1 (in_range _ _) job)).
    generalize (rank_in which order j - rank_in which other j). intros lead.
    generalize (proj2 (span_nonneg which u R j measured job)) (Z.le_max_l 0 lead) (Z.le_max_r 0 lead).
    rewrite !Zle_Qle. unfold loss. inject. change (inject_Z 0) with 0%Q. intros.
    assert (pick which x0 y j * inject_Z lead <= inject_Z (Z.max 0 lead))%Q by nra. nra.
  Qed.
End Rivals.
