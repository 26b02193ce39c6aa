(** Cost with a budget, when one side varies. An order's worst scenario is a knapsack: each job gains its
    width times its exposure. In a tree, scenario 0 is the bottom, and scenario 1 + j is job j's width. *)
From Schedproof Require Export Ranges.

Section Budget.
  Context {P : problem} (which : side) (most : Q).
  Notation D := (Qden most).

  Definition varies_alone : bool := is_fixed (opposite which).

  Definition worst_at (exposed : nat -> Z) (level : Z) : Z :=
    Zpos D * (∑ j ∈ range n, figures which 0 j * exposed j)
    + dual (fun _ => Zpos D) (fun j => width which j * exposed j) (Qnum most) level (range n).

  (** In units of [u] / [D]. *)
  Definition budget_value (order : list nat) : option Z :=
    let pos := tabulate n (positions_of order) in
    let exposed := tabulate n (exposure which (get pos)) in
    option_map (worst_at (get exposed))
      (find_level (fun _ => Zpos D) (fun j => width which j * get exposed j) (Qnum most) (range n)).

  Definition spread_out : problem :=
    let own s j := match s with O => figures which 0 j | S i => if (i =? j)%nat
      then width which j else 0 end in
    let common (_ : nat) j := figures (opposite which) 0 j in
    {| n := n; m := S n; time := pick which own common; weight := pick which common own; arcs := arcs;
       limit := fun _ => 0; joint := None |}.

  Definition within_budget (share : nat -> Z) : bool :=
    forallb (fun j => share (S j) <=? share O) (range n) &&
    (Zpos D * (∑ j ∈ range n, share (S j)) <=? Qnum most * share O).

  Context (u : Q) (R : ranges).

  Definition budget_fault (bound : Q) : steps -> option fault :=
    tree_fault (jointly spread_out u D within_budget (fun share => share O) bound).

  Context (measured : measures u R) (given : budget R = Some most) (one_side : varies_alone = true).

  Definition is_level (order : list nat) (level : Z) : Prop :=
    balanced (fun _ => Zpos D) (fun j => width which j * exposure which (positions_of order) j) (Qnum most)
             level (range n).

  Lemma budget_nonneg : 0 <= Qnum most.
  Proof.
    pose proof (proj2 (bottom_is_permitted u R measured) most given) as within.
    rewrite total_zero in within by easy. unfold Qle in within. simpl in within. lia.
  Qed.

  Lemma compare_with_worst x y order level (exposed :=
    exposure which (positions_of order)) : keeps_arcs order ->
    cost (realised R x y) 0 order - times (u * (1 # D)) (worst_at exposed level) ==
    u * (∑' j ∈ range n, pick which x y j * inject_Z (width which j * exposed j)
         - (dual (fun _ => Zpos D) (fun j => width which j * exposed j)%Z (Qnum most) level (range n) # D)).
  Proof.
    intros fits. rewrite (cost_on_one_side u R measured which), times_fraction by assumption. fold exposed.
    rewrite (total_ext _ (fun j => inject_Z (figures which 0 j * exposed j)
                                   + pick which x y j * inject_Z (width which j * exposed j))%Q)
      by (intros; unfold figure_at; rewrite !inject_Z_mult; ring).
    rewrite total_add, total_whole. unfold worst_at. rewrite !(Qmake_Qdiv _ D), inject_Z_plus, inject_Z_mult.
    now field.
  Qed.

  Lemma worst_is_reached order level : keeps_arcs order -> is_level order level ->
    at_least (RangeCost R) order (times (u * (1 # D)) (worst_at (exposure which (positions_of order)) level)).
  Proof.
    intros fits (take & within & all & best)%dual_is_reached; [|apply seq_NoDup | easy].
    eapply at_least_below; [constructor; apply (side_is_permitted u R measured which (fun j => take j # D))|].
    - split.
      + intros j ?%in_range%within. unfold Qle. cbn [Qnum Qden]. lia.
      + rewrite given. intros ? [= <-]. rewrite total_fractions. unfold Qle. cbn [Qnum Qden]. nia.
    - apply Qle_minus_iff. fold (Qminus (cost (realised R (pick which (fun j => take j # D) none)
        (pick which none (fun j => take j # D))) 0 order)
        (times (u * (1 # D)) (worst_at (exposure which (positions_of order)) level))).
      rewrite compare_with_worst, <- best, <- total_shares by assumption. destruct which; cbn [pick]; lra.
  Qed.

  Theorem budget_value_sound order worst : keeps_arcs order -> budget_value order = Some worst ->
    has_value (RangeCost R) order (times (u * (1 # D)) worst).
  Proof.
    intros fits. unfold budget_value. cbn [get tabulate].
    destruct find_level as [level|] eqn:found; [apply find_level_sound in found | easy]. intros [= <-].
    split; [now apply worst_is_reached|]. inversion 1 as [? x0 y allowed| | | |]; subst.
    destruct (side_is_affordable u R measured which _ _ allowed) as [shares within].
    assert (by_difference : forall a b c d, (c <= d -> a - b == u * (c - d) -> 0 < u -> a <= b)%Q)
      by (intros; nra).
    generalize (compare_with_worst x0 y order level fits) (ends_positive u R measured).
    lapply (dual_bounds (fun _ => Zpos D) (fun j => width which j * exposure which (positions_of order) j)
              (Qnum most) level (range n) (pick which x0 y) D (proj1 found)).
    - intros bounded. lapply bounded; [apply by_difference|]. apply within. rewrite given. now destruct most.
    - intros j ?%in_range%shares. setoid_replace (Zpos D # D) with 1%Q; [easy|]. unfold Qeq. cbn [Qnum Qden].
      lia.
  Qed.

  Lemma cost_spread_out s pos :
    @cost_in spread_out s pos = ∑ j ∈ range n, @figures spread_out which s j * exposure which pos j.
  Proof.
    unfold cost_in. rewrite (weighted_double _ _ _ (range n)) by reflexivity. unfold exposure, spread_out.
    destruct which; [|rewrite sum_exchange]; apply sum_ext; intros a _; rewrite <- sum_scale;
      apply sum_ext; intros b _; cbn [figures pick opposite meets_in time weight]; ring.
  Qed.

  Lemma worst_covers_mixes pos level : 0 <= level ->
    covers_mixes spread_out D within_budget (fun share => share O) pos (worst_at (exposure which pos) level).
  Proof.
    intros ? share nonneg [each_job all%Z.leb_le]%andb_prop. cbn [m spread_out] in *.
    split; [apply nonneg; lia|].
    change (range (S n)) with (O :: seq 1 n). rewrite <- seq_shift. fold (range n). cbn [sum].
    rewrite sum_map.
    replace (cost_in 0 pos) with (∑ j ∈ range n, figures which 0 j * exposure which pos j)
      by (rewrite cost_spread_out; unfold spread_out; now destruct which).
    unfold worst_at. rewrite !Z.mul_add_distr_l. apply Z.add_le_mono; [lia|].
    rewrite <- (dual_bounds_whole _ _ _ _ _ (fun j => Zpos D * share (S j)));
      [| easy | | rewrite sum_scale; lia].
    - rewrite <- sum_scale. apply sum_le. intros j job.
      rewrite cost_spread_out, (sum_single _ _ j); [| apply seq_NoDup | easy |]; unfold spread_out.
      + destruct which; cbn [figures pick time weight]; rewrite Nat.eqb_refl; lia.
      + intros i _ ?. destruct which; cbn [figures pick time weight]; destruct (Nat.eqb_spec j i); lia.
    - intros j job. generalize (each each_job job) (nonneg (S j)). apply in_range in job. rewrite Z.leb_le.
      nia.
  Qed.

  Theorem budget_sound bound todo : budget_fault bound todo = None -> is_bound (RangeCost R) bound.
  Proof.
    apply joint_sound; [| apply (ends_positive u R measured) |].
    - split; [| | apply (ends_faithful u R measured)]; intros s j _ job;
        generalize (figures_nonneg u R measured which j job)
          (figures_nonneg u R measured (opposite which) j job);
        unfold spread_out; destruct which, s as [|i]; cbn [pick time weight]; try destruct (i =? j)%nat; easy.
    - intros other fits%(same_orders u R measured). split; [exact fits|].
      pose (gain j := width which j * exposure which (positions_of other) j).
      destruct (largest_bounds gain (range n)) as [nonneg top].
      destruct (some_level (fun _ => Zpos D) gain _ _ _ budget_nonneg nonneg top) as (level & fair & _).
      eexists. split; [apply (worst_is_reached other level fits fair) | apply worst_covers_mixes, fair].
  Qed.
End Budget.
