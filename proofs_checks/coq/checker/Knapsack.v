(** A budget and CVaR are both fractional knapsacks: take at most [cap j] of each item and [room] in all,
    to gain the most. A [level] prices the room. At any level [dual] bounds the gain, and at a [balanced] one,
    where the items that gain more than it just fit, some choice reaches that bound. *)
From Schedproof Require Export Outcomes.

Section Knapsack.
  Context (cap gain : nat -> Z).

  Definition above (level : Z) (l : list nat) : Z := ∑ j ∈ l, (if level <? gain j then cap j else 0).

  Definition dual (room level : Z) (l : list nat) : Z :=
    room * level + ∑ j ∈ l, cap j * Z.max 0 (gain j - level).

  Definition balanced (room level : Z) (l : list nat) : Prop :=
    0 <= level /\ above level l <= room /\ (0 < level -> room <= above (level - 1) l).

  Fixpoint overflowing (room : Z) (falling : list item) : Z :=
    match falling with
    | [] => 0
    | x :: rest => let left :=
      room - cap (item_job x) in if left <? 0 then item_weight x else overflowing left rest
    end.

  (** A sort finds the level. It is then tested, so the sort needs no proof. *)
  Definition find_level (room : Z) (l : list nat) : option Z :=
    let items := map (fun j => {| item_job := j; item_time := 1; item_weight := gain j |}) l in
    let level := overflowing room (RatioSort.sort items) in
    provided ((0 <=? level) && (above level l <=? room) &&
      ((level =? 0) || (room <=? above (level - 1) l))) level.

  Lemma find_level_sound room l level : find_level room l = Some level -> balanced room level l.
  Proof.
    unfold find_level, provided, balanced. generalize (RatioSort.sort
      (map (fun j => {| item_job := j; item_time := 1; item_weight := gain j |}) l)). intros sorted.
    destruct (_ && _) eqn:tests; [|easy]. intros [= <-].
    apply andb_prop in tests as [? [?|?]%orb_prop]; read_tests; lia.
  Qed.

  Lemma some_level room top l : 0 <= room -> 0 <= top -> (forall j, In j l -> gain j <= top) ->
    exists level, balanced room level l /\ level <= top.
  Proof.
    intros ? nonneg gains. assert (fits : above top l <= room).
    { unfold above. rewrite sum_zero; [easy|]. intros j ?%gains. destruct (Z.ltb_spec top (gain j)); lia. }
    clear gains. revert fits. pattern top. apply natlike_ind; [exists 0; unfold balanced; lia | | assumption].
    intros x ? IH ?. destruct (Z.le_gt_cases (above x l) room) as [(level & ? & ?)%IH|].
    - exists level. split; [easy | lia].
    - exists (Z.succ x). unfold balanced. replace (Z.succ x - 1) with x; lia.
  Qed.

  Lemma dual_bounds_whole room level l (take : nat -> Z) mass : 0 <= level ->
    (forall j, In j l -> 0 <= take j <= mass * cap j) -> sum take l <= mass * room ->
    ∑ j ∈ l, take j * gain j <= mass * dual room level l.
  Proof.
    intros ? within ?. unfold dual.
    enough (∑ j ∈ l, take j * gain j
      <= level * sum take l + mass * (∑ j ∈ l, cap j * Z.max 0 (gain j - level)))
      by nia.
    rewrite <- !sum_scale, <- sum_add. apply sum_le. intros j ?%within.
    destruct (Z.max_spec 0 (gain j - level)) as [[? ->]|[? ->]]; nia.
  Qed.

  (** The same for rational [share]s of a whole that is [D] units of room. *)
  Lemma dual_bounds room level l (share : nat -> Q) (D : positive) : 0 <= level ->
    (forall j, In j l -> 0 <= share j <= cap j # D)%Q -> (total share l <= room # D)%Q ->
    (∑' j ∈ l, share j * inject_Z (gain j) <= dual room level l # D)%Q.
  Proof.
    assert (split : forall k, k # D == (1 # D) * inject_Z k)
      by (intros; unfold Qeq; simpl Qden; cbn [Qnum Qmult inject_Z]; lia).
    rewrite Zle_Qle. change (inject_Z 0) with 0%Q. intros ? within.
    assert (∑' j ∈ l, share j * inject_Z (gain j)
      <= inject_Z level * total share l + (1 # D) * inject_Z (∑ j ∈ l, cap j * Z.max 0 (gain j - level))%Z)%Q.
    { rewrite <- total_whole, <- !total_scale, <- total_add. apply total_le. intros j inside%within.
      rewrite (split (cap j)) in inside.
      destruct (Z.max_spec 0 (gain j - level)) as [[?%Z.lt_le_incl ->]|[? ->]];
        match goal with H : _ <= _ |- _ => revert H end; rewrite Zle_Qle; inject;
          change (inject_Z 0) with 0%Q; nra. }
    rewrite (split room), (split (dual _ _ _)). unfold dual. rewrite inject_Z_plus, inject_Z_mult. nra.
  Qed.

  Lemma spread (space : nat -> Z) l : NoDup l -> (forall j, In j l -> 0 <= space j) ->
    forall amount, 0 <= amount <= sum space l ->
    exists part, sum part l = amount /\ forall j, In j l -> 0 <= part j <= space j.
  Proof.
    induction 1 as [|i l once _ IH]; simpl; intros nonneg amount ?; [exists space; split; [lia | easy]|].
    assert (0 <= space i /\ 0 <= sum space l) by auto using sum_nonneg.
    destruct (IH (fun j inside => nonneg j (or_intror inside)) (amount - Z.min amount (space i)))
      as (part & all & within); [lia|].
    exists (fun j => if (j =? i)%nat then Z.min amount (space i) else part j). split.
    - rewrite Nat.eqb_refl, (sum_ext _ part); [lia|]. intros j ?. destruct (Nat.eqb_spec j i); congruence.
    - intros j. destruct (Nat.eqb_spec j i) as [->|]; [lia|]. intros [|?%within]; lia.
  Qed.

  Lemma dual_is_reached room level l : NoDup l -> (forall j, In j l -> 0 <= cap j) -> balanced room level l ->
    exists take, (forall j, In j l -> 0 <= take j <= cap j) /\
      sum take l = Z.min room (above (level - 1) l) /\
                 ∑ j ∈ l, take j * gain j = dual room level l.
  Proof.
    intros once nonneg (? & ? & ?). set (tied j := if gain j =? level then cap j else 0).
    assert (ties : forall j, In j l -> 0 <= tied j)
      by (intros j ?%nonneg; unfold tied; now destruct (_ =? _)).
    assert (above (level - 1) l = above level l + sum tied l).
    { unfold above, tied. rewrite <- sum_add. apply sum_ext. intros j _.
      destruct (Z.ltb_spec (level - 1) (gain j)), (Z.ltb_spec level (gain j)), (Z.eqb_spec (gain j) level);
        lia. }
    pose proof (sum_nonneg _ _ ties).
    destruct (spread tied l once ties (Z.min room (above (level - 1) l) - above level l))
      as (part & all & within); [lia|].
    set (take j := (if level <? gain j then cap j else 0) + part j). exists take.
    assert (taken : sum take l = Z.min room (above (level - 1) l)).
    { unfold take. rewrite sum_add. fold (above level l). lia. }
    split; [|split; [assumption|]].
    - intros j inside. generalize (nonneg j inside) (within j inside). unfold take, tied.
      destruct (Z.ltb_spec level (gain j)), (Z.eqb_spec (gain j) level); lia.
    - unfold dual. replace (room * level) with (level * sum take l) by nia.
      rewrite <- sum_scale, <- sum_add. apply sum_ext. intros j inside%within. revert inside.
      unfold take, tied.
      destruct (Z.ltb_spec level (gain j)), (Z.eqb_spec (gain j) level); intros; try lia;
        replace (part j) with 0 by lia; lia.
  Qed.
End Knapsack.

Lemma times_fraction u k D : times (u * (1 # D)) k == u * (k # D).
Proof. unfold times. rewrite (Qmake_Qdiv k), (Qmake_Qdiv 1). unfold Qdiv. ring. Qed.

Lemma fraction_le a b D : (a # D <= b # D)%Q <-> a <= b.
Proof. unfold Qle. cbn [Qnum Qden]. nia. Qed.

Lemma total_fractions f l D : ∑' j ∈ l, (f j # D) == sum f l # D.
Proof.
  rewrite (total_in_units (1 * (1 # D)) _ f); intros; rewrite times_fraction; ring.
Qed.

Lemma total_shares f g l D : ∑' j ∈ l, (f j # D) * inject_Z (g j) == (∑ j ∈ l, f j * g j)%Z # D.
Proof.
  rewrite <- total_fractions. apply total_ext. intros. unfold Qeq. cbn [Qnum Qden Qmult inject_Z]. lia.
Qed.

Lemma finer_unit u D : (0 < u -> 0 < u * (1 # D))%Q.
Proof. intros. now apply Qmult_lt_0_compat. Qed.
