(** Cases: sets of schedules, given by arcs "a before b" and all that follows from them. *)
From Schedproof Require Export Problem.

(** For each job, the set of itself and the jobs known to follow it. *)
Definition relation := table Z.

Definition reaches (r : relation) (a b : nat) : bool := member (get r a) b.
Definition free (r : relation) (a b : nat) : bool := negb (reaches r a b) && negb (reaches r b a).

(** A scenario's cost as a function of some pairs a < b: [base], plus the slope of each that has a first. *)
Record linear := { base : Z; slopes : table (table Z) }.
Definition slope (t : table (table Z)) (a b : nat) : Z := get (get t b) a.

(** [listed] holds every free pair, and those decided since the case was last [settled]. A scenario's linear
    form is worked out only when a step names that scenario. [preceding] is [known] read backwards: for each
    job, itself and the jobs known to precede it. It finds the jobs that gain by an arc without a search of
    [all_jobs]. No proof depends on these two, since an arc that is missed loses no schedule. *)
Record case := {
  known : relation;  listed : list (nat * nat);  forms : cache linear;
  preceding : relation;  all_jobs : list nat }.

Section Cases.
  Context {P : problem}.

  Definition obeys (r : relation) (pos : positions) : Prop :=
    forall a b, (a < n)%nat -> (b < n)%nat -> reaches r a b = true -> pos a <= pos b.

  Definition sum_free (r : relation) (g : nat -> nat -> Z) l :=
    ∑ (a, b) ∈ l, (if free r a b then g a b else 0).

  Record coherent (c : case) : Prop := {
    listed_are_pairs : forall a b, In (a, b) (listed c) -> (a < b < n)%nat;
    free_are_listed : forall g, sum_free (known c) g (listed c) = sum_free (known c) g (pairs (range n));
    forms_are_costs : forall s pos, schedule pos -> obeys (known c) pos ->
      cost_in s pos = base (recall (forms c) s)
                      + ∑ (a, b) ∈ listed c, upto pos a b * slope (slopes (recall (forms c) s)) a b }.

  (** [None] is an empty case. *)
  Definition lies_in (pos : positions) (c : option case) : Prop :=
    match c with Some c => coherent c /\ obeys (known c) pos | None => False end.

  (** * Adding arcs *)

  Fixpoint following (r : relation) (late : list nat) : Z :=
    match late with [] => 0 | b :: rest => Z.lor (get r b) (following r rest) end.

  Fixpoint meets (set : Z) (l : list nat) : bool :=
    match l with [] => false | a :: rest => member set a || meets set rest end.

  (** The members of [set] that are missing from the row of some job of [l]. *)
  Fixpoint missing (r : relation) (set : Z) (l : list nat) : Z :=
    match l with
    | [] => 0
    | b :: rest => let row := get r b in Z.lor (Z.lor set row - row) (missing r set rest)
    end.

  Definition extended (r : relation) (jobs : list nat) (set : Z) : relation :=
    amended Z.lor (map (fun x => (x, set)) jobs) r.

  (** The case in which every job of [early] is before every job of [late]. *)
  Definition narrowed (c : option case) (early late : list nat) : option case :=
    match c with
    | None => None
    | Some c =>
      let behind := following (known c) late in
      if meets behind early then None else
      let ahead := following (preceding c) early in
      let gain_successors := members (all_jobs c) (missing (preceding c) ahead late) in
      let gain_predecessors := members (all_jobs c) (missing (known c) behind early) in
      let confirmed := filter (fun x => meets (get (known c) x) early) gain_successors in
      Some {| known := extended (known c) confirmed behind;  listed := listed c;  forms := forms c;
              preceding := extended (preceding c) gain_predecessors ahead;  all_jobs := all_jobs c |}
    end.

  Lemma meets_true set l : meets set l = true -> exists a, In a l /\ member set a = true.
  Proof. induction l; simpl; [easy|]. intros [? | (? & ? & ?)%IHl]%orb_prop; eauto. Qed.

  Lemma member_following r late y : member (following r late) y = true ->
    exists b, In b late /\ reaches r b y = true.
  Proof.
    induction late as [|b late IH]; simpl.
    - now rewrite member_none.
    - rewrite member_union. intros [? | (? & ? & ?)%IH]%orb_prop; eauto.
  Qed.

  Lemma coherent_with_more c r back : coherent c ->
    (forall a b, reaches (known c) a b = true -> reaches r a b = true) ->
    coherent {| known := r; listed := listed c; forms := forms c;
                preceding := back; all_jobs := all_jobs c |}.
  Proof.
    intros [are_pairs are_listed are_costs] more. split; simpl; [assumption | |].
    - intros g.
      assert (fewer : forall l,
        sum_free r g l = sum_free (known c) (fun a b => if free r a b then g a b else 0) l).
      { intros l. apply sum_ext. intros [a b] _. unfold free.
        destruct (reaches (known c) a b) eqn:ab; [now rewrite (more _ _ ab)|].
        destruct (reaches (known c) b a) eqn:ba; [now rewrite (more _ _ ba), andb_false_r | easy]. }
      now rewrite !fewer.
    - intros s pos ? obeyed. apply are_costs; [assumption|]. intros a b ? ? ?. apply obeyed; auto.
  Qed.

  Lemma lies_in_narrowed pos c early late : lies_in pos c ->
    (forall a b, In a early -> In b late -> (a < n)%nat /\ (b < n)%nat /\ pos a < pos b) ->
    lies_in pos (narrowed c early late).
  Proof.
    destruct c as [c|]; [|easy]. intros [whole obeyed] ordered. simpl.
    assert (later : forall a y, In a early -> (y < n)%nat ->
              member (following (known c) late) y = true -> (a < n)%nat /\ pos a < pos y).
    { intros a y in_early ? (b & in_late & by_b)%member_following.
      destruct (ordered a b in_early in_late) as (? & ? & ?). apply obeyed in by_b; lia. }
    destruct (meets _ early) eqn:cycle.
    - apply meets_true in cycle as (a & in_early & again).
      destruct (member_following _ _ _ again) as (b & in_late & _).
      destruct (ordered a b in_early in_late). apply (later a a) in again; auto. lia.
    - split.
      + apply coherent_with_more; [assumption|]. intros a b old.
        apply (amended_keeps (fun row => member row b = true)); [assumption|].
        intros set row _ kept. now rewrite member_union, kept, orb_true_r.
      + intros x y ? ?.
        apply (amended_keeps (fun row => member row y = true -> pos x <= pos y)); [now apply obeyed|].
        intros set row (? & [= -> <-] & [_ (a & in_early & to_a)%meets_true]%filter_In)%in_map_iff old.
        rewrite member_union.
        intros [gained|?]%orb_prop; [|auto]. apply (later a) in gained; auto. apply obeyed in to_a; lia.
  Qed.

  Fixpoint with_successors (successors : table (list nat)) (jobs : list nat) (c : option case) :=
    match jobs with
    | [] => c
    | a :: rest =>
      with_successors successors rest match get successors a with [] => c | late => narrowed c [a] late end
    end.

  (** The case with a list of arcs, taken a job at a time. *)
  Definition with_arcs (c : case) (added : list (nat * nat)) : option case :=
    with_successors (buckets n added) (all_jobs c) (Some c).

  Lemma lies_in_with_arcs pos c added : lies_in pos (Some c) ->
    (forall a b, In (a, b) added -> (a < n)%nat /\ (b < n)%nat /\ pos a < pos b) ->
    lies_in pos (with_arcs c added).
  Proof.
    intros inside ordered. unfold with_arcs. revert inside. generalize (Some c).
    induction (all_jobs c) as [|a rest IH]; intros so_far inside; [assumption|]. apply IH.
    pose proof (in_bucket n added a) as were_added. destruct (get _ a); [assumption|].
    apply lies_in_narrowed; [assumption|]. intros ? b [<-|[]] ?. auto.
  Qed.

  (** * The first case *)

  (** The base is the cost with the jobs in falling order, when no pair a < b has a first. *)
  Definition form_of (s : nat) : linear :=
    let p := tabulate n (time s) in
    let w := tabulate n (weight s) in
    {| base := ∑ a ∈ range n, get p a * get w a + ∑ b ∈ range n, get p b * sum (get w) (range b);
       slopes := tabulate n (fun b => tabulate b (fun a => get p a * get w b - get p b * get w a)) |}.

  Definition root : option case :=
    with_arcs {| known := tabulate n only; listed := pairs (range n); forms := remember form_of;
                 preceding := tabulate n only; all_jobs := range n |} arcs.

  Lemma sum_below (p w : nat -> Z) k :
    ∑ b ∈ range k, p b * sum w (range b) = ∑ (a, b) ∈ pairs (range k), p b * w a.
  Proof.
    assert (last_pairs : forall l x, ∑ (a, b) ∈ pairs (l ++ [x]), p b * w a
                                     = ∑ (a, b) ∈ pairs l, p b * w a + p x * sum w l).
    { induction l; intros; simpl; [lia|]. rewrite !sum_app, !sum_map, sum_app, IHl. simpl. lia. }
    induction k as [|k IH]; [easy|]. unfold range in *.
    rewrite seq_S, sum_app, last_pairs, IH. simpl. lia.
  Qed.

  Lemma lies_in_root pos : valid -> allowed_schedule pos -> lies_in pos root.
  Proof.
    intros ok [_ kept]. apply lies_in_with_arcs.
    2: { intros a b arc. destruct (arcs_join_jobs ok a b arc). auto. }
    split; [split; simpl|].
    - apply in_pairs_range.
    - reflexivity.
    - clear pos kept. intros s pos distinct _. unfold cost_in, slope. simpl.
      rewrite (weighted_by_pairs _ _ _ (range n)), sum_below, <- Z.add_assoc, <- sum_add by easy. f_equal.
      apply sum_ext. intros [a b] ?%in_pairs_range. rewrite (upto_flip pos a b) by (easy || lia).
      simpl get. ring.
    - intros a b _ _ ->%member_only. lia.
  Qed.

  (** * Moving the decided pairs into the bases *)

  Fixpoint sift (r : relation) (l still_free forward : list (nat * nat)) :=
    match l with
    | [] => (still_free, forward)
    | ((a, b) as ab) :: rest =>
      if reaches r a b then sift r rest still_free (ab :: forward)
      else if reaches r b a then sift r rest still_free forward
      else sift r rest (ab :: still_free) forward
    end.

  Fixpoint add_forward (t : table (table Z)) (l : list (nat * nat)) (so_far : Z) : Z :=
    match l with [] => so_far | (a, b) :: rest => add_forward t rest (so_far + slope t a b) end.

  Definition settled (c : case) : case :=
    let (still_free, forward) := sift (known c) (listed c) [] [] in
    let earlier := forms c in
    let form s := let (b0, t) := recall earlier s in {| base := add_forward t forward b0; slopes := t |} in
    {| known := known c; listed := still_free; preceding := preceding c; all_jobs := all_jobs c;
       forms := match forward with [] => earlier | _ => remember form end |}.

  Lemma add_forward_sum t l x : add_forward t l x = x + ∑ (a, b) ∈ l, slope t a b.
  Proof. revert x. induction l as [|[] l IH]; intros; simpl; [|rewrite IH]; lia. Qed.

  Lemma sift_filters r l still_free forward : sift r l still_free forward =
    (rev (filter (fun '(a, b) => free r a b) l) ++ still_free,
     rev (filter (fun '(a, b) => reaches r a b) l) ++ forward).
  Proof.
    revert still_free forward. induction l as [|[a b] l IH]; intros; [easy|]. simpl. unfold free at 1.
    destruct (reaches r a b), (reaches r b a); simpl; now rewrite IH, <- ?app_assoc.
  Qed.

  Lemma known_settled c : known (settled c) = known c.
  Proof. unfold settled. now destruct sift. Qed.

  Lemma listed_settled c : listed (settled c) = rev (filter (fun '(a, b) => free (known c) a b) (listed c)).
  Proof. unfold settled. rewrite sift_filters. apply app_nil_r. Qed.

  Lemma sum_settled c g : ∑ (a, b) ∈ listed (settled c), g a b = sum_free (known c) g (listed c).
  Proof. rewrite listed_settled, sum_rev, sum_filter. apply sum_ext. now intros []. Qed.

  Lemma forms_settled c s : let t := slopes (recall (forms c) s) in
    slopes (recall (forms (settled c)) s) = t /\
    base (recall (forms (settled c)) s) =
      base (recall (forms c) s)
      + ∑ (a, b) ∈ filter (fun '(a, b) => reaches (known c) a b) (listed c), slope t a b.
  Proof.
    unfold settled. rewrite sift_filters, !app_nil_r. cbn [forms]. rewrite <- sum_rev.
    destruct (rev _); [simpl; split; [easy | lia]|]. cbn [recall remember].
    destruct (recall (forms c) s). split; [easy | apply add_forward_sum].
  Qed.

  Lemma coherent_settled c : coherent c -> coherent (settled c).
  Proof.
    intros [are_pairs are_listed are_costs]. split; rewrite ?known_settled.
    - intros a b. rewrite listed_settled. intros [? _]%in_rev%filter_In. auto.
    - intros g. rewrite <- are_listed. unfold sum_free at 1. rewrite sum_settled.
      apply sum_ext. intros [a b] _. now destruct free.
    - intros s pos distinct obeyed. destruct (forms_settled c s) as [-> ->].
      rewrite are_costs, sum_settled, sum_filter, <- Z.add_assoc by assumption. f_equal.
      unfold sum_free. rewrite <- sum_add. apply sum_ext. intros [a b] ?%are_pairs.
      generalize (obeyed a b) (obeyed b a) (distinct a b). unfold free.
      destruct (reaches _ a b), (reaches _ b a); cbn [negb andb]; compare_positions; lia.
  Qed.

  Lemma lies_in_settled pos c : lies_in pos c -> lies_in pos (option_map settled c).
  Proof.
    destruct c as [c|]; [|easy]. intros [whole obeyed].
    split; [now apply coherent_settled | now rewrite known_settled].
  Qed.
End Cases.
