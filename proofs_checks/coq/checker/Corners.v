(** Regret on ranges, by listing the corners. Against one rival, regret is linear in the times, so some corner
    of the times is no better for the order. The same then holds for the weights. *)
From Schedproof Require Export Ranges.

Section Listing.
  Context (D : Z) (varies : nat -> bool).

  (** A corner lists the figures that are raised, each by [D] units of [room], or one of them by what is left
      over. In that case it must use [all_room]. *)
  Fixpoint corners (l : list nat) (room : Z) (all_room : bool) : list (list (nat * Z)) :=
    match l with
    | [] => if all_room && (0 <? room) then [] else [[]]
    | j :: rest =>
      let part := room - room / D * D in
      corners rest room all_room
      ++ (if varies j && (D <=? room) then map (cons (j, D)) (corners rest (room - D) all_room) else [])
      ++ (if varies j && (0 <? part) then map (cons (j, part)) (corners rest (room - part) true) else [])
    end.

  Lemma some_corner_is_best gain level l : 0 < D -> (forall j, In j l -> 0 < gain j -> varies j = true) ->
    forall room all_room, balanced (fun _ => D) gain room level l -> (all_room = true -> 0 < level) ->
    exists corner, In corner (corners l room all_room) /\ (forall j x, In (j, x) corner -> In j l) /\
                   ∑ (j, x) ∈ corner, x * gain j = dual (fun _ => D) gain room level l.
  Proof.
    intros positive. induction l as [|j l IH]; intros free room all_room fair used.
    { exists []. unfold balanced, above, dual in *. simpl in *. split; [|split; [easy | nia]].
      destruct all_room, (Z.ltb_spec 0 room); simpl; auto. lia. }
    specialize (IH (fun i inside => free i (or_intror inside))). specialize (free j (or_introl eq_refl)).
    assert (counts : exists k, above (fun _ => D) gain level l = k * D /\
                               0 <= k * D <= above (fun _ => D) gain (level - 1) l).
    { clear - positive. unfold above. induction l as [|i l (k & ? & ?)]; [now exists 0|]. cbn [sum].
      destruct (Z.ltb_spec level (gain i)), (Z.ltb_spec (level - 1) (gain i)); (exists k + exists (k + 1));
        lia. }
    destruct counts as (k & count & ?). unfold balanced, dual in *. unfold above in fair.
    cbn [sum corners] in *.
    fold (above (fun _ => D) gain level l) (above (fun _ => D) gain (level - 1) l) in fair.
    assert (cases : (gain j <= level /\ (0 < level -> room <= above (fun _ => D) gain (level - 1) l))
                    \/ (level <= gain j /\ 0 < gain j /\ k * D <= room - D)
                    \/ (level = gain j /\ 0 < gain j /\ 0 < room - k * D < D)).
    { destruct (Z.ltb_spec level (gain j)), (Z.ltb_spec (level - 1) (gain j)); lia. }
    assert (0 <= level /\ k * D <= room /\ (0 < level -> room - D <= above (fun _ => D) gain (level - 1) l))
      by (destruct (level <? gain j), (level - 1 <? gain j); lia).
    clear fair. setoid_rewrite in_app_iff. setoid_rewrite in_app_iff. destruct cases as [?|[?|?]].
    - destruct (IH room all_room) as (corner & ? & ? & ?); [lia | easy |].
      exists corner. split; [auto|]. split; [simpl; eauto|]. rewrite Z.max_l; lia.
    - destruct (IH (room - D) all_room) as (corner & ? & ? & ?); [lia | easy |].
      exists ((j, D) :: corner). rewrite free, (proj2 (Z.leb_le D room)), Z.max_r by lia.
      split; [simpl; auto using in_map|]. split; [intros ? ? [[= <- _]|]; simpl; eauto | cbn [sum]; lia].
    - rewrite <- (Z.div_unique room D k (room - k * D)), free, (proj2 (Z.ltb_lt 0 (room - k * D))), Z.max_l
        by lia.
      destruct (IH (room - (room - k * D)) true) as (corner & ? & ? & ?); [lia | lia |].
      exists ((j, room - k * D) :: corner).
      split; [simpl; auto using in_map|]. split; [intros ? ? [[= <- _]|]; simpl; eauto | cbn [sum]; nia].
  Qed.
End Listing.

Lemma common_denominator (g : nat -> Q) l : exists d whole, forall j, In j l -> g j == whole j # d.
Proof.
  induction l as [|i l (d & whole & IH)]; [now exists 1%positive, (fun _ => 0)|].
  exists (d * Qden (g i))%positive,
    (fun j => if (j =? i)%nat then Qnum (g i) * Zpos d else whole j * Zpos (Qden (g i))).
  intros j. destruct (Nat.eqb_spec j i) as [->|]; [intros _ | intros [| ->%IH]; [congruence|]];
    unfold Qeq; cbn [Qnum Qden]; lia.
Qed.

(** The order's regret in an instance of one scenario. [optima] is read only under precedences. *)
Definition regret_alone (I : instance) (order : list nat) (optima : list optimum) : option Q :=
  match scaled I with
  | Some (P, u) =>
    match offsets P u I Regret optima with
    | inr found => Some (times u (cost_of 0 order - get found 0))
    | inl _ => None
    end
  | None => None
  end.

Lemma regret_alone_sound R x y order optima v : permitted R x y -> feasible (realised R x y) order ->
  regret_alone (realised R x y) order optima = Some v ->
  at_least (RangeRegret R) order v /\ forall rival, feasible (realised R x y) rival ->
    (cost (realised R x y) 0 order - cost (realised R x y) 0 rival <= v)%Q.
Proof.
  intros allowed fits. unfold regret_alone.
  destruct scaled as [[P u]|] eqn:faithful; [apply scaling_sound in faithful | easy].
  assert (one : (0 < m)%nat) by (rewrite <- (same_scenarios _ _ _ faithful); auto).
  destruct offsets as [|found] eqn:proved; [easy|]. intros [= <-].
  destruct (offsets_sound P u _ faithful _ _ _ 0%nat proved one) as [(best & ? & ?) least].
  apply (same_feasible _ _ _ faithful) in fits. pose proof (same_costs _ _ _ faithful _ _ one fits) as own.
  rewrite <- cost_of_order in own by apply fits. pose proof (times_sub u (cost_of 0 order) (get found 0)).
  split.
  - eapply at_least_below; [constructor; eassumption | lra].
  - intros rival ?%least. lra.
Qed.

Section Corners.
  Context {P : problem} (R : ranges).

  Definition room_of : Q := match budget R with Some most => most | None => inject_Z (Z.of_nat n) end.

  Definition corners_of (which : side) : list (list (nat * Z)) :=
    corners (Zpos (Qden room_of)) (fun j => 0 <? width which j) (range n) (Qnum room_of) false.

  Definition shares_at (corner : list (nat * Z)) : nat -> Q :=
    let raised := gathered n corner in fun j => get raised j # Qden room_of.

  (** [so_far] is the greatest regret yet. Under precedences each corner takes one of the [optima]. *)
  Fixpoint worst_corner (order : list nat) (l : list (list (nat * Z) * list (nat * Z)))
    (optima : list optimum)
    (so_far : Q) : fault + Q :=
    match l with
    | [] => inr so_far
    | (of_times, of_weights) :: rest =>
      let x := shares_at of_times in
      let y := shares_at of_weights in
      if negb (permits R x y) then inl BadInstance else
      match regret_alone (realised R x y) order (firstn 1 optima) with
      | Some v => worst_corner order rest (tl optima) (if Qle_bool v so_far then so_far else v)
      | None => inl MissingOptima
      end
    end.

  Definition by_corners (order : list nat) (optima : list optimum) : fault + Q :=
    worst_corner order (list_prod (corners_of Times) (corners_of Weights)) optima 0.

  Context (u : Q) (measured : measures u R).

  Lemma corner_is_no_better which z (slope : nat -> Q) : affordable R z ->
    exists corner, In corner (corners_of which) /\
    (∑' j ∈ range n, figure_at which z j * slope j <= ∑' j ∈ range n,
      figure_at which (shares_at corner) j * slope j)%Q.
  Proof.
    intros [shares within].
    assert (fits : (total z (range n) <= room_of)%Q).
    { unfold room_of. destruct (budget R); [auto|]. replace (Z.of_nat n) with (∑ _ ∈ range n, 1)
        by (rewrite sum_ones; unfold range; now rewrite seq_length).
      rewrite <- total_whole. apply total_le. now intros j ?%in_range%shares. }
    assert (room : 0 <= Qnum room_of).
    { rewrite <- total_nonneg in fits by now intros j ?%in_range%shares. unfold Qle in fits. simpl in fits.
      lia. }
    destruct (common_denominator slope (range n)) as (d & whole & exact).
    pose (gain j := width which j * whole j). pose (D := Zpos (Qden room_of)).
    assert (linear : forall z, ∑' j ∈ range n, figure_at which z j * slope j ==
      ∑' j ∈ range n, inject_Z (figures which 0 j) * slope j
        + (1 # d) * (∑' j ∈ range n, z j * inject_Z (gain j))).
    { intros. rewrite <- total_scale, <- total_add. apply total_ext. intros j ->%exact.
      unfold figure_at, gain. rewrite !(Qmake_Qdiv _ d), inject_Z_mult. now field. }
    destruct (largest_bounds gain (range n)) as [nonneg top].
    destruct (some_level (fun _ => D) gain _ _ _ room nonneg top) as (level & fair & _).
    destruct (some_corner_is_best D (fun j => 0 <? width which j) gain level (range n)) with (3 := fair)
      (all_room := false) as (corner & listed & are_jobs & best); [easy | | easy |].
    { intros j [_ ?]%in_range%(figures_nonneg u R measured which). unfold gain. rewrite Z.ltb_lt.
      destruct (Z.eq_dec (width which j) 0) as [->|]; lia. }
    exists corner. split; [exact listed|]. rewrite !linear. apply Qplus_le_r, Qmult_le_l; [easy|].
    unfold shares_at. rewrite total_shares, sum_gathered, best by now intros j x ?%are_jobs%in_range.
    apply dual_bounds; [apply fair | | now destruct room_of].
    intros j ?%in_range%shares. setoid_replace (D # Qden room_of) with 1%Q; [easy|]. unfold Qeq, D.
    cbn [Qnum Qden]. lia.
  Qed.

  Definition regret_at (order rival : list nat) (x y : nat -> Q) : Q :=
    cost (realised R x y) 0 order - cost (realised R x y) 0 rival.

  Lemma side_to_a_corner which order rival z other : keeps_arcs order -> keeps_arcs rival -> affordable R z ->
    exists corner, In corner (corners_of which) /\
      (regret_at order rival (pick which z other) (pick which other z)
       <= regret_at order rival (pick which (shares_at corner) other)
         (pick which other (shares_at corner)))%Q.
  Proof.
    intros fits rival_fits (corner & listed & no_better)%(corner_is_no_better which z
      (fun j => exposure_at which other order j - exposure_at which other rival j)%Q).
    exists corner. split; [assumption|]. unfold regret_at.
    rewrite !(cost_by_side u R measured which) by assumption.
    assert (split : forall f a b : nat -> Q, ∑' j ∈ range n, f j * (a j - b j)
                      == ∑' j ∈ range n, f j * a j - ∑' j ∈ range n, f j * b j).
    { intros. generalize (range n). intros l. by_list l; [|rewrite IH]; ring. }
    rewrite !split in no_better. pose proof (ends_positive u R measured). destruct which; cbn [pick]; nra.
  Qed.

  Lemma worst_corner_sound order l : keeps_arcs order -> forall optima so_far v,
    at_least (RangeRegret R) order so_far -> worst_corner order l optima so_far = inr v ->
    at_least (RangeRegret R) order v /\ (so_far <= v)%Q /\
    forall a b rival, In (a, b) l -> keeps_arcs rival ->
      (regret_at order rival (shares_at a) (shares_at b) <= v)%Q.
  Proof.
    intros fits. induction l as [|[a b] l IH]; intros optima so_far v reached; cbn [worst_corner].
    { intros [= <-]. now repeat split; try apply Qle_refl. }
    destruct permits eqn:allowed; [apply permits_sound in allowed; cbn [negb] | easy].
    destruct regret_alone as [here|] eqn:found; [|easy].
    apply regret_alone_sound in found as [? most]; [| easy | now apply (same_orders u R measured)].
    intros (? & higher & others)%IH; [|now destruct Qle_bool].
    assert (so_far <= v /\ here <= v)%Q as [? ?].
    { generalize (Qle_bool_iff here so_far).
      destruct Qle_bool; intros [yes no]; [specialize (yes eq_refl); lra|].
      destruct (Qlt_le_dec so_far here) as [|?%no]; [lra | easy]. }
    repeat split; [assumption..|]. intros ? ? rival [[= <- <-]|] rival_fits; [|auto].
    unfold regret_at. now rewrite most by now apply (same_orders u R measured).
  Qed.

  Theorem by_corners_sound order optima v :
    keeps_arcs order -> by_corners order optima = inr v -> has_value (RangeRegret R) order v.
  Proof.
    intros fits (reached & _ & most)%(worst_corner_sound _ _ fits).
    2: now apply (regrets_reach_zero u R measured), (same_orders u R measured).
    split; [assumption|]. inversion 1 as [|? x0 y rival allowed rival_fits| | |]; subst.
    apply (same_orders u R measured) in rival_fits.
    destruct (side_to_a_corner Times order rival x0 y fits rival_fits) as (a & ? & first);
      [apply (side_is_affordable u R measured Times _ _ allowed)|].
    destruct (side_to_a_corner Weights order rival y (shares_at a) fits rival_fits) as (b & ? & second);
      [apply (side_is_affordable u R measured Weights _ _ allowed)|].
    apply (Qle_trans _ _ _ first), (Qle_trans _ _ _ second), most; auto using in_prod.
  Qed.
End Corners.
