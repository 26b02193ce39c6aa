(** The tree of ranks. A case gives each job a window of ranks, and a mix of rivals gives each rank a
    price. *)
From Schedproof Require Export Outranking.

Record windows := { least : table Z;  greatest : table Z }.

Section Windows.
  Context {P : problem} (which : side).

  (** Each job with those that it outranks, and with those that outrank it. No proof rests on the order of
      the jobs, which is such that one pass carries every bound as far as it goes. *)
  Definition by_key : list nat :=
    map item_job (RatioSort.sort (map (fun j => {| item_job := j; item_time := 1; item_weight :=
      key which j |}) (range n))).

  Definition lower_than (a : nat) : list nat := filter (outranks which a) (range n).
  Definition higher_than (b : nat) : list nat := filter (fun a => outranks which a b) (range n).

  Context (lower higher : list (nat * list nat)).

  Definition raised (t : table Z) (entry : nat * list nat) : table Z :=
    amended Z.max (map (fun b => (fst entry, get t b + 1)) (snd entry)) t.

  Definition smaller (x y : Z) : Z := if x <? y then x else y.

  Definition lowered (t : table Z) (entry : nat * list nat) : table Z :=
    amended smaller (map (fun a => (fst entry, get t a - 1)) (snd entry)) t.

  (** [None] is an empty case. *)
  Definition tightened (low high : table Z) : option windows :=
    let low := fold_left raised lower low in
    let high := fold_left lowered higher high in
    provided (forallb (fun j => get low j <=? get high j) (range n)) {| least := low; greatest := high |}.

  Definition all_windows : option windows :=
    tightened (tabulate n (fun j => 1 + ∑ _ ∈ lower_than j, 1))
      (tabulate n (fun j => Z.of_nat n - ∑ _ ∈ higher_than j, 1)).

  Context (count : nat) (rival : nat -> nat -> Z) (limit : Z).

  Definition mixed_loss (shares : mix) (j : nat) : Z -> Z :=
    let lost := loss which j in fun k => ∑ (r, share) ∈ shares, share * lost (k - rival r j).

  (** The room, and for each job the ranks of its window with what each costs above the job's cheapest. *)
  Definition surpluses (c : windows) (shares : mix) (duals : list Z) : Z * table (list (Z * Z)) :=
    let all := cells duals in
    let prices := tabulate n (fun j =>
      map (fun cell => (fst cell, reduced (mixed_loss shares j) cell))
          (filter (fun cell => (get (least c) j <=? fst cell) && (fst cell <=? get (greatest c) j)) all)) in
    let cheapest := tabulate n (fun j => lowest snd (get prices j)) in
    (limit * sum snd shares - sum snd all - ∑ j ∈ range n, get cheapest j,
     tabulate n (fun j => map (fun e => (fst e, snd e - get cheapest j)) (get prices j))).

  Definition cut (c : windows) (shares : mix) (duals : list Z) : option windows :=
    let (room, extra) := surpluses c shares duals in
    if room <? 0 then None else
    let kept := tabulate n (fun j => filter (fun e => snd e <=? room) (get extra j)) in
    tightened (tabulate n (fun j => lowest fst (get kept j)))
      (tabulate n (fun j => largest fst (get kept j))).

  Definition is_pricing (shares : mix) (duals : list Z) : bool :=
    forallb (fun '(r, share) => (r <? count)%nat && (0 <=? share)) shares &&
      existsb (fun e => 0 <? snd e) shares &&
    (length duals =? n)%nat.

  Definition on_windows (s : step) (c : option windows) : option (list (option windows)) :=
    match s, c with
    | Split j k, Some c =>
      if is_job j then Some [tightened (least c) (amended smaller [(j, k)] (greatest c));
                             tightened (amended Z.max [(j, k + 1)] (least c)) (greatest c)] else None
    | RankBound shares duals, Some c =>
      provided (is_pricing shares duals && (fst (surpluses c shares duals) <? 0)) []
    | RankFix shares duals, Some c => if is_pricing shares duals then Some [cut c shares duals] else None
    | Split j _, None => provided (is_job j) [None; None]
    | RankBound shares duals, None => provided (is_pricing shares duals) []
    | RankFix shares duals, None => provided (is_pricing shares duals) [None]
    | Empty, None => Some []
    | _, _ => None
    end.

  Context (rank : nat -> Z) (ranked : assignment rank) (respectful : respects which rank)
          (cheap : forall r, (r < count)%nat -> regret_against which rank (rival r) <= limit)
          (are_lower : forall a l b, In (a, l) lower -> In b l -> In a (range n) -> In b (lower_than a))
          (are_higher : forall b l a, In (b, l) higher -> In a l -> In b (range n) -> In a (higher_than b)).

  Definition floors (t : table Z) : Prop := forall j, In j (range n) -> get t j <= rank j.
  Definition ceilings (t : table Z) : Prop := forall j, In j (range n) -> rank j <= get t j.
  Definition seen_in (c : option windows) : Prop :=
    match c with Some c => floors (least c) /\ ceilings (greatest c) | None => False end.

  Lemma fold_keeps {A B} (Q : A -> Prop) f (l : list B) :
    (forall t e, In e l -> Q t -> Q (f t e)) -> forall t, Q t -> Q (fold_left f l t).
  Proof. induction l; simpl; auto 7. Qed.

  Lemma floors_amended l t : floors t -> (forall j x, In j (range n) -> In (j, x) l -> x <= rank j) ->
    floors (amended Z.max l t).
  Proof.
    intros old new j job. apply (amended_keeps (fun x => x <= rank j)); [auto|].
    intros x ? ?%new; [lia | easy].
  Qed.

  Lemma ceilings_amended l t :
    ceilings t -> (forall j x, In j (range n) -> In (j, x) l -> rank j <= x) ->
      ceilings (amended smaller l t).
  Proof.
    intros old new j job. apply (amended_keeps (fun x => rank j <= x)); [auto|].
    intros x y ?%new; [|easy]. unfold smaller. now destruct (x <? y).
  Qed.

  Lemma tightened_sound low high : floors low -> ceilings high -> seen_in (tightened low high).
  Proof.
    intros below%(fold_keeps floors raised lower); [intros over%(fold_keeps ceilings lowered higher)|].
    - unfold tightened, provided. rewrite (proj2 (forallb_forall _ _)); [now split|].
      intros j job. generalize (below j job) (over j job). lia.
    - intros t [b l] listed old. apply ceilings_amended; [easy|].
      intros j x job (a & [= <- <-] & inside)%in_map_iff.
      destruct (proj1 (filter_In _ _ _) (are_higher b l a listed inside job)) as [a_job higher_rank].
      generalize (old a a_job) (respectful a b a_job job higher_rank). lia.
    - intros t [a l] listed old. apply floors_amended; [easy|].
      intros j x job (b & [= <- <-] & inside)%in_map_iff.
      destruct (proj1 (filter_In _ _ _) (are_lower a l b listed inside job)) as [b_job higher_rank].
      generalize (old b b_job) (respectful a b job b_job higher_rank). lia.
  Qed.

  Lemma ranks_up_to x : 0 <= x <= Z.of_nat n -> ∑ j ∈ range n, (if rank j <=? x then 1 else 0) = x.
  Proof.
    intros. rewrite <- (sum_map (fun k => if k <=? x then 1 else 0)), (sum_permuted _ _ _ ranked).
    unfold ranks.
    rewrite sum_map, (sum_ext _ (fun k => if Z.of_nat k <? x then 1 else 0)), count_below; [lia|].
    intros k _. destruct (Z.ltb_spec (Z.of_nat k) x); compare_positions; lia.
  Qed.

  Lemma seen_at_first : seen_in all_windows.
  Proof.
    apply tightened_sound; intros j job; cbn [get tabulate]; unfold lower_than, higher_than;
      rewrite sum_filter;
      pose proof (proj1 (in_ranks _) (rank_is_one _ _ ranked job)).
    - apply Z.le_add_le_sub_l. rewrite <- (ranks_up_to (rank j - 1)) by lia. apply sum_le. intros b b_job.
      generalize (respectful j b job b_job). destruct outranks; compare_positions; lia.
    - enough (∑ a ∈ range n, (if outranks which a j then 1 else 0) <= Z.of_nat n - rank j) by lia.
      rewrite <- (ranks_up_to (rank j)), <- (ranks_up_to (Z.of_nat n)), <- sum_sub by lia. apply sum_le.
      intros a a_job.
      generalize (respectful a j a_job job) (proj1 (in_ranks _) (rank_is_one _ _ ranked a_job)).
      destruct outranks; compare_positions; lia.
  Qed.

  Lemma surpluses_sound c shares duals room extra : is_pricing shares duals = true -> seen_in (Some c) ->
    surpluses c shares duals = (room, extra) ->
    0 <= room /\ forall j, In j (range n) -> exists x, In (rank j, x) (get extra j) /\ x <= room.
  Proof.
    intros [[formed _]%andb_prop _]%andb_prop [below over].
    destruct (cell_of rank duals ranked) as (cell & own & priced).
    unfold surpluses. set (prices := tabulate n (fun j => map _ (filter _ _))). cbv zeta. fold prices.
    assert (listed : forall j, In j (range n) ->
      In (rank j, reduced (mixed_loss shares j) (cell j)) (get prices j)).
    { intros j job. destruct (own j job) as [? same]. apply in_map_iff. exists (cell j).
      rewrite filter_In, same.
      generalize (below j job) (over j job). repeat split; [easy | lia]. }
    clearbody prices. intros [<- <-]%pair_equal_spec. cbn [get tabulate].
    pose (surplus j := reduced (mixed_loss shares j) (cell j) - lowest snd (get prices j)).
    assert (nonneg : forall j, In j (range n) -> 0 <= surplus j).
    { intros j ?%listed%(lowest_bounds snd). unfold surplus. simpl in *. lia. }
    assert (within : ∑ j ∈ range n, mixed_loss shares j (rank j) <= limit * sum snd shares).
    { unfold mixed_loss. rewrite sum_exchange, <- sum_scale. apply sum_le.
      intros [r share] [?%Nat.ltb_lt%cheap ?%Z.leb_le]%(each formed)%andb_prop.
      rewrite sum_scale. unfold regret_against in *. simpl. nia. }
    rewrite priced in within.
    assert (sum surplus (range n) <= limit * sum snd shares - sum snd (cells duals) - ∑ j ∈ range n,
      lowest snd (get prices j))
      by (unfold surplus; rewrite sum_sub; lia).
    split; [pose proof (sum_nonneg _ _ nonneg); lia|]. intros j job. exists (surplus j). split.
    - apply in_map_iff. eexists. split; [|apply listed, job]. reflexivity.
    - pose proof (term_le_sum _ _ j nonneg job). lia.
  Qed.

  Lemma on_windows_sound s c pushed : on_windows s c = Some pushed -> seen_in c -> Exists seen_in pushed.
  Proof.
    destruct c as [c|]; [|easy]. intros applied inside.
    destruct s as [| | | | | | | | | | | | | | |j k| | |]; try easy;
      revert applied; unfold on_windows, provided.
    - destruct is_job; [|easy]. intros [= <-].
      destruct inside, (Z.le_gt_cases (rank j) k); [left | right; left];
        apply tightened_sound; try easy; [apply ceilings_amended | apply floors_amended]; try easy;
        intros ? ? _ [[= <- <-]|[]]; lia.
    - destruct (_ && _) eqn:tests; [|easy]. apply andb_prop in tests as [formed ?%Z.ltb_lt].
      destruct surpluses eqn:found. apply surpluses_sound in found; [|easy..]. simpl in *. lia.
    - destruct is_pricing eqn:formed; [|easy]. intros [= <-]. left. unfold cut.
      destruct surpluses as [room extra] eqn:found. apply surpluses_sound in found as [? kept]; [|easy..].
      destruct (Z.ltb_spec room 0); [lia|]. apply tightened_sound; intros j (x & ? & ?%Z.leb_le)%kept;
        [apply (lowest_bounds fst _ (rank j, x)) | apply (proj2 (largest_bounds fst _) (rank j, x))];
          now apply filter_In.
  Qed.
End Windows.

Definition ranks_fault {P :
  problem} (which : side) (u : Q) (rivals : list (list Z)) (bound : Q) (todo : steps) : option fault :=
  let rows := table_of (filled 0 0) (map (table_of 0) rivals) in
  let rival r j := get (get rows r) j in
  if forallb (fun row => length row =? n)%nat rivals &&
    forallb (fun r => is_assignment (rival r)) (range (length rivals))
  then
    let jobs := by_key which in
    let lower := map (fun j => (j, lower_than which j)) jobs in
    let higher := map (fun j => (j, higher_than which j)) (rev_append jobs []) in
    walk (on_windows which lower higher (length rivals) rival
      (just_below u bound)) 0 [all_windows which lower higher] todo
  else Some BadRows.

Theorem ranks_sound {P : problem} which u R rivals bound todo :
  measures u R -> budget R = None -> is_equal which = true -> has_no_arcs = true ->
  ranks_fault which u rivals bound todo = None -> is_bound (RangeRegret R) bound.
Proof.
  intros measured free equal no_arcs. unfold ranks_fault.
  generalize (table_of (filled 0 0) (map (table_of 0) rivals)). intros rows.
  destruct (_ && _) eqn:tests; [apply andb_prop in tests as [_ are_rivals] | easy]. intros accepted.
  apply (bound_by_units _ _ _ (ends_positive u R measured)).
  intros order fits%(same_orders u R measured) less.
  apply (respectful_is_enough which (fun j => span_nonneg which u R j measured) (just_below u bound))
    with (rank := rank_in which order);
      [| now apply order_is_assignment | intros rival ?; now apply less, rival_is_reached].
  intros rank ranked cheap respectful. refine (walk_sound _ (seen_in rank) _ _ _ _ accepted _).
  - apply on_windows_sound; try assumption.
    1: now intros r ?%(all_range _ _ are_rivals)%is_assignment_sound%cheap.
    all: now intros ? ? ? (? & [= <- <-] & _)%in_map_iff.
  - left. apply seen_at_first; try assumption; now intros ? ? ? (? & [= <- <-] & _)%in_map_iff.
Qed.
