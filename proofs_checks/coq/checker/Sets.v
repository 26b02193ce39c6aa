(** The rule [sets]: a tree of places that forgets the order of the placed jobs. Forgetting only adds to what
    is spare, so no solution is lost. Equal sets are then one case, and wait in a queue only once. *)
From Schedproof Require Export Next.

(** Sets of jobs, found by asking of each job in turn whether it is a member. *)
Inductive shelf := Bare | Holds (set : Z) | Fork (without_it with_it : shelf).

Fixpoint is_shelved (jobs : list nat) (set : Z) (t : shelf) : bool :=
  match t, jobs with
  | Holds other, _ => other =? set
  | Fork no yes, j :: rest => is_shelved rest set (if member set j then yes else no)
  | _, _ => false
  end.

Fixpoint shelved (jobs : list nat) (set : Z) (t : shelf) : shelf :=
  match jobs with
  | [] => Holds set
  | j :: rest =>
    let (no, yes) := match t with Fork no yes => (no, yes) | _ => (Bare, Bare) end in
    if member set j then Fork no (shelved rest set yes) else Fork (shelved rest set no) yes
  end.

Lemma shelved_only_adds jobs x set : forall t,
  is_shelved jobs x (shelved jobs set t) = true -> x = set \/ is_shelved jobs x t = true.
Proof.
  assert (bare : forall l, is_shelved l x Bare = false) by now intros [].
  induction jobs as [|j rest IH]; intros t; simpl; [intros ?%Z.eqb_eq; auto|].
  destruct t, (member set j); simpl; destruct (member x j); rewrite ?bare; auto; try easy;
    intros [?|found]%IH; auto; now rewrite bare in found.
Qed.

(** The sets of one size, [current] first, and in reverse those found so far that have one job more. *)
Record queue := { current : Z; waiting : list Z; larger : list Z; seen : shelf }.

Section Sets.
  Context {P : problem}.

  Definition appended (jobs : list nat) (q : queue) (set : Z) : queue :=
    if is_shelved jobs set (seen q) then q
    else {| current := current q; waiting := waiting q;
            larger := set :: larger q; seen := shelved jobs set (seen q) |}.

  (** The queue after its first set has given way to one for each listed job, unless it is then empty. *)
  Definition advanced (q : queue) (listed : list nat) : list queue :=
    let q := fold_left (appended (range n)) (map (fun j => Z.lor (current q) (only j)) listed) q in
    match waiting q with
    | set :: rest => [{| current := set; waiting := rest; larger := larger q; seen := seen q |}]
    | [] => match rev_append (larger q) [] with
            | set :: rest => [{| current := set; waiting := rest; larger := []; seen := Bare |}]
            | [] => []
            end
    end.

  Definition solvable_set (set : Z) : Prop := solvable (of_set the_support set).

  Definition seen_are_queued (q : queue) : Prop :=
    forall set, is_shelved (range n) set (seen q) = true -> In set (larger q).

  Definition holds_solvable (q : queue) : Prop :=
    seen_are_queued q /\ exists set, In set (current q :: waiting q ++ larger q) /\ solvable_set set.

  Lemma nothing_seen set rest :
    seen_are_queued {| current := set; waiting := rest; larger := []; seen := Bare |}.
  Proof. intros other. simpl. now destruct (range n). Qed.

  Lemma appending_keeps sets : forall q, seen_are_queued q ->
    let q' := fold_left (appended (range n)) sets q in
    seen_are_queued q' /\ waiting q' = waiting q /\ incl (larger q) (larger q') /\ incl sets (larger q').
  Proof.
    induction sets as [|set rest IH]; intros q queued; [easy|]. cbn [fold_left].
    assert (let q' := appended (range n) q set in
            seen_are_queued q' /\ waiting q' = waiting q /\ incl (set :: larger q) (larger q'))
              as (still & <- & kept).
    { unfold appended. destruct is_shelved eqn:found; repeat split; auto with datatypes.
      intros other [->|?]%shelved_only_adds; simpl; auto. }
    destruct (IH _ still) as (? & ? & more & ?).
    apply (fun x => incl_tran x more), incl_cons_inv in kept as [? ?].
    repeat split; auto using incl_cons.
  Qed.

  Lemma advancing_keeps q listed : holds_solvable q ->
    (solvable_set (current q) -> exists j, In j listed /\ solvable_set (Z.lor (current q) (only j))) ->
    Exists holds_solvable (advanced q listed).
  Proof.
    intros [queued (set & inside & solved)] passed_on. unfold advanced.
    destruct (appending_keeps (map (fun j => Z.lor (current q) (only j)) listed) q queued)
      as (still & same & old & new).
    set (q' := fold_left _ _ q) in *.
    assert (exists set, In set (waiting q' ++ larger q') /\ solvable_set set) as (kept & left & ?).
    { rewrite same. setoid_rewrite in_app_iff. destruct inside as [<-|[?|?]%in_app_or]; [|eauto..].
      destruct (passed_on solved) as (j & ? & ?). eexists. split; [right; apply new, in_map_iff|]; eauto. }
    destruct (waiting q'); [|constructor; split; [exact still | now exists kept]].
    apply in_rev in left. rewrite <- rev_alt. simpl in left. destruct (rev _); [easy|].
    constructor. split; [apply nothing_seen|]. exists kept. simpl. now rewrite app_nil_r.
  Qed.

  Lemma outside_with placed j : outside (Z.lor placed (only j)) = without j (outside placed).
  Proof.
    unfold outside. induction (range n) as [|i rest IH]; [easy|]. simpl.
    rewrite member_union, member_of_only, IH.
    destruct (member placed i); simpl; [easy|]. now destruct (j =? i)%nat.
  Qed.

  Theorem forgetting_is_sound placed top rest j : valid -> let c := of_set the_support placed in
    open c = top :: rest -> In j (unplaced c) -> solvable (placing the_support c top rest j) ->
    solvable_set (Z.lor placed (only j)).
  Proof.
    intros ok c is_top left [_ [place [fills within]]]. split; [now apply orderly_of_set|]. exists place.
    pose proof (Permutation_length (without_is_removal j _ (unplaced_once c (orderly_of_set placed ok)) left))
      as count.
    cbn [c of_set unplaced open length] in count, is_top, left. rewrite <- count in is_top.
    injection is_top as <- <-.
    split; cbn [of_set unplaced open spare]; rewrite outside_with; [exact fills|].
    apply filter_In in left as [job was_out%negb_true_iff]. intros s scenario.
    apply (Z.le_trans _ _ _ (within s scenario)). rewrite spare_after_placing by (easy || now apply in_range).
    cbn [c of_set spare get tabulate the_support jobs_of]. rewrite <- count, Nat2Z.inj_succ.
    generalize (Z.of_nat (length (without j (outside placed)))). intros k.
    replace (weight s j * k) with (∑ i ∈ range n, (if (j =? i)%nat then weight s i * k else 0)).
    - rewrite !sum_positive_entries by (auto using weight_nonneg; intros i; now destruct (member _ i)).
      rewrite <- Z.sub_add_distr, <- sum_add. apply Z.sub_le_mono_l, sum_le.
      intros i ?%in_range%(weight_nonneg ok s _ scenario). rewrite member_union, member_of_only.
      destruct (Nat.eqb_spec j i) as [<-|]; [rewrite was_out | destruct (member placed i)]; cbn [orb]; lia.
    - rewrite (sum_single _ _ j), Nat.eqb_refl; [easy | apply seq_NoDup | easy |].
      intros i _ ?. destruct (Nat.eqb_spec j i); congruence.
  Qed.
End Sets.
