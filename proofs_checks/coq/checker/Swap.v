(** The rule [swap]: a job that dominates its rivals may be put before them all. If a rival is ahead of it,
    exchange it with the earliest rival. No cost rises, and the schedule stays in the case. *)
From Schedproof Require Export Branch Exchange.

Section Swap.
  Context {P : problem}.

  Definition no_worse (a b : nat) : bool :=
    forallb (fun s => (time s a <=? time s b) && (weight s b <=? weight s a)) (range m).

  (** What must precede [a] must precede [b], and what must follow [b] must follow [a]. *)
  Definition movable (r : relation) (jobs : list nat) (a b : nat) : bool :=
    negb (reaches r b a) &&
    forallb (fun j => ((j =? a)%nat || negb (reaches r j a) || reaches r j b) &&
                      ((j =? b)%nat || negb (reaches r b j) || reaches r a j)) jobs.

  Definition dominates (c : option case) (a : nat) (rivals : list nat) : bool :=
    match c with
    | None => true
    | Some c => let jobs := range n in forallb (fun b => no_worse a b && movable (known c) jobs a b) rivals
    end.

  Lemma exchange_costs_no_more p w pos a b : (a < n)%nat -> (b < n)%nat -> pos b < pos a ->
    (forall j, (j < n)%nat -> 0 <= p j /\ 0 <= w j) -> p a <= p b -> w b <= w a ->
    weighted p w (exchanged a b pos) <= weighted p w pos.
  Proof.
    intros a_job b_job ahead nonneg shorter heavier. assert (a <> b) by (intros ->; lia).
    destruct (exchanged_in_front pos a b (range n)) as (rest & same & at_a & at_b & elsewhere);
      [apply seq_NoDup | now apply in_range ..| easy |].
    rewrite !(weighted_by_pairs _ _ _ _ same). apply Z.add_le_mono_l. cbn [pairs map app sum].
    rewrite !sum_app, !sum_map, !(Z.add_assoc (sum _ rest)), <- !sum_add.
    apply Z.add_le_mono; [|apply Z.add_le_mono; apply sum_le].
    - generalize (nonneg a a_job) (nonneg b b_job). unfold upto. rewrite at_a, at_b. compare_positions; nia.
    - intros j inside. destruct (nonneg j); [rewrite <- in_range, <- same; auto with datatypes|].
      assert (p a * w j <= p b * w j /\ p j * w b <= p j * w a) by nia.
      unfold upto. rewrite at_a, at_b, (elsewhere j inside). compare_positions; lia.
    - intros [i j] [? ?]%in_pairs. unfold upto. now rewrite !elsewhere.
  Qed.

  Lemma exchange_is_schedule pos a b :
    (a < n)%nat -> (b < n)%nat -> schedule pos -> schedule (exchanged a b pos).
  Proof.
    intros ? ? distinct i j ? ?. unfold exchanged.
    destruct (Nat.eqb_spec i a), (Nat.eqb_spec j a), (Nat.eqb_spec i b), (Nat.eqb_spec j b);
      intros ?%distinct; lia.
  Qed.

  Lemma exchange_obeys r pos a b : (a < n)%nat -> (b < n)%nat -> pos b < pos a ->
    movable r (range n) a b = true -> obeys r pos -> obeys r (exchanged a b pos).
  Proof.
    intros a_job b_job ahead [unforced all]%andb_prop obeyed i j i_job j_job arc.
    assert (before_a : i <> a -> reaches r i a = true -> pos i <= pos b).
    { intros ?%Nat.eqb_neq to_a. destruct (andb_prop _ _ (all_range _ _ all i i_job)) as [test _].
      apply obeyed; auto. now destruct (i =? a)%nat, (reaches r i a). }
    assert (after_b : j <> b -> reaches r b j = true -> pos a <= pos j).
    { intros ?%Nat.eqb_neq from_b. destruct (andb_prop _ _ (all_range _ _ all j j_job)) as [_ test].
      apply obeyed; auto. now destruct (j =? b)%nat, (reaches r b j). }
    pose proof (obeyed i j i_job j_job arc). unfold exchanged.
    destruct (Nat.eqb_spec i a), (Nat.eqb_spec j a), (Nat.eqb_spec i b), (Nat.eqb_spec j b);
      subst; rewrite ?arc in *; easy || lia.
  Qed.

  Theorem swap_sound pos c a rivals :
    valid -> several_jobs (a :: rivals) = true -> dominates c a rivals = true ->
    schedule pos -> cheap pos -> lies_in pos c ->
    exists pos', schedule pos' /\ cheap pos' /\ lies_in pos' (narrowed c [a] (without a rivals)).
  Proof.
    intros ok [long are_jobs]%several_are_jobs dominant distinct within inside.
    destruct (earliest pos rivals) as (b & is_rival & least); [intros ->; simpl in long; lia|].
    assert (a_job : (a < n)%nat) by auto with datatypes. assert (b_job : (b < n)%nat) by auto with datatypes.
    enough (exists pos', schedule pos' /\ cheap pos' /\ lies_in pos' c /\
                         forall j, In j rivals -> pos' a <= pos' j)
      as (pos' & distinct' & ? & ? & first).
    { exists pos'. repeat split; [assumption..|]. apply lies_in_narrowed; [assumption|].
      intros ? j [<-|[]] [rival ?]%in_without.
      generalize (are_jobs j (or_intror rival)) (first j rival) (distinct' a j). lia. }
    destruct (Z.le_gt_cases (pos a) (pos b)) as [|ahead].
    { exists pos. repeat split; [assumption..|]. intros j ?%least. lia. }
    destruct c as [c|]; [|easy]. destruct inside as [whole obeyed].
    destruct (andb_prop _ _ (each dominant is_rival)) as [better can_move].
    exists (exchanged a b pos). split; [|split; [|split; [split|]]].
    - now apply exchange_is_schedule.
    - revert within. apply cheaper_is_cheap. intros s scenario.
      pose proof (all_range _ _ better s scenario) as test.
      cbv beta in test. read_tests. apply exchange_costs_no_more; auto using time_nonneg, weight_nonneg.
    - assumption.
    - now apply exchange_obeys.
    - intros j ?%least. unfold exchanged. rewrite Nat.eqb_refl. destruct (j =? a)%nat, (j =? b)%nat; lia.
  Qed.
End Swap.
