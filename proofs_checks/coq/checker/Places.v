(** The cases of a tree of places, in which every job takes time 1. A case has filled the last places. What
    is left is a smaller problem of the same kind: give the [unplaced] jobs the [open] places so that the sum
    of weight × place is at most [spare] in each scenario. *)
From Schedproof Require Export Branch Fittings.

Record remainder := { unplaced : list nat; open : list Z; spare : table Z; deadline : table Z }.

(** The weights that are not 0, by job and by scenario. In a cover that is few of them. *)
Record support := { scenarios_of : table (list (nat * Z)); jobs_of : table (list (nat * Z)) }.

Definition positive_entries (f : nat -> Z) (k : nat) : list (nat * Z) :=
  filter (fun e => 0 <? snd e) (map (fun i => (i, f i)) (range k)).

Lemma in_positive_entries f k i x : In (i, x) (positive_entries f k) <-> (i < k)%nat /\ x = f i /\ 0 < x.
Proof.
  unfold positive_entries. rewrite filter_In, in_map_iff, Z.ltb_lt, <- in_range. simpl.
  split; [now intros [(? & [= -> <-] & ?) ?] | intros (? & -> & ?); eauto].
Qed.

Lemma sum_positive_entries f k (g : nat * Z -> Z) :
  (forall i, (i < k)%nat -> 0 <= f i) -> (forall i, g (i, 0) = 0) ->
  sum g (positive_entries f k) = ∑ i ∈ range k, g (i, f i).
Proof.
  intros nonneg at_zero. unfold positive_entries. rewrite sum_filter, sum_map. apply sum_ext.
  intros i ?%in_range%nonneg. simpl. destruct (Z.ltb_spec 0 (f i)); [easy|]. now replace (f i) with 0 by lia.
Qed.

(** Adds to [found] each job whose deadline is too late for what is [left], with the right one. The job that
    has just been [placed] needs none. *)
Fixpoint earlier_deadlines (old : table Z) (placed : nat) (left : Z) (weights found : list (nat * Z)) :=
  match weights with
  | [] => found
  | (j, w) :: rest =>
    earlier_deadlines old placed left rest
      (if negb (j =? placed)%nat && (left <? get old j * w) then (j, left / w) :: found else found)
  end.

Lemma in_earlier_deadlines old placed left weights j x : forall found,
  In (j, x) (earlier_deadlines old placed left weights found) ->
  In (j, x) found \/ exists w, In (j, w) weights /\ x = left / w.
Proof.
  induction weights as [|[i w] rest IH]; simpl; [auto|]. intros found [inside | (v & ? & ?)]%IH; [|eauto].
  destruct (_ && _); [destruct inside as [[= -> <-]|]|]; eauto.
Qed.

Lemma without_is_removal a l : NoDup l -> In a l -> Permutation (a :: without a l) l.
Proof.
  induction 1 as [|x l once _ IH]; [easy|]. simpl. destruct (Nat.eqb_spec a x) as [->|].
  - intros _. constructor. clear IH. induction l as [|y l IH]; simpl in *; [easy|].
    destruct (Nat.eqb_spec x y); [intuition congruence | constructor; tauto].
  - intros [|?]; [congruence|]. rewrite perm_swap. auto.
Qed.

Section Places.
  Context {P : problem}.

  Definition the_support : support :=
    {| scenarios_of := tabulate n (fun j => positive_entries (fun s => weight s j) m);
       jobs_of := tabulate m (fun s => positive_entries (weight s) n) |}.

  Definition within_spare (jobs : list nat) (room : table Z) (place : positions) : Prop :=
    forall s, (s < m)%nat -> ∑ j ∈ jobs, weight s j * place j <= get room s.

  Definition solves (place : positions) (c : remainder) : Prop :=
    Permutation (map place (unplaced c)) (open c) /\ within_spare (unplaced c) (spare c) place.

  Record orderly (c : remainder) : Prop := {
    unplaced_once : NoDup (unplaced c);
    unplaced_are_jobs : forall j, In j (unplaced c) -> (j < n)%nat;
    open_falls : falling (open c);
    open_nonneg : forall x, In x (open c) -> 0 <= x;
    deadlines_hold : forall place j, solves place c -> In j (unplaced c) -> place j <= get (deadline c) j }.

  Definition solvable (c : remainder) : Prop := orderly c /\ exists place, solves place c.

  Lemma solution_fits c place :
    orderly c -> solves place c -> fitting (deadline c) (unplaced c) (open c) place.
  Proof. intros tidy solved. split; [apply solved|]. intros j. now apply deadlines_hold. Qed.

  (** * Deadlines: no job alone may use up more than a scenario has to spare *)

  (** [rooms] lists some scenarios, each with what it has to spare. *)
  Fixpoint all_earlier (nonzero : support) (old : table Z) (placed : nat) (rooms : list (nat * Z)) :=
    match rooms with
    | [] => []
    | (s, room) :: rest =>
      earlier_deadlines old placed room (get (jobs_of nonzero) s) (all_earlier nonzero old placed rest)
    end.

  Definition tightened (nonzero : support) (placed : nat) (rooms : list (nat * Z)) (old : table Z) :=
    amended (fun x y => if x <? y then x else y) (all_earlier nonzero old placed rooms) old.

  Lemma tightened_holds placed room rooms old jobs place j : valid ->
    (forall s left, In (s, left) rooms -> (s < m)%nat /\ left = get room s) ->
    (forall i, In i jobs -> (i < n)%nat /\ 0 <= place i) ->
    within_spare jobs room place -> In j jobs -> place j <= get old j ->
    place j <= get (tightened the_support placed rooms old) j.
  Proof.
    intros ok are_rooms are_jobs within inside ?. unfold tightened.
    apply (amended_keeps (Z.le (place j))); [assumption|].
    intros x y found ?. destruct (x <? y); [|assumption].
    induction rooms as [|[s left_over] rest IH]; [easy|].
    destruct (are_rooms s left_over (in_eq _ _)) as [scenario is_room].
    apply in_earlier_deadlines in found as [?|(w & (_ & -> & ?)%in_positive_entries & ->)];
      [auto with datatypes|].
    apply Z.div_le_lower_bound; [assumption|]. rewrite is_room, <- (within s scenario).
    apply (term_le_sum (fun i => weight s i * place i)); [|assumption].
    intros i [? ?]%are_jobs. apply Z.mul_nonneg_nonneg; auto using weight_nonneg.
  Qed.

  (** * Filling the last open place *)

  (** What is left to spare in the scenarios that weigh a job, once it is in place [top]. *)
  Fixpoint rooms_after (room : table Z) (top : Z) (weights : list (nat * Z)) : list (nat * Z) :=
    match weights with
    | [] => []
    | (s, w) :: rest => (s, get room s - w * top) :: rooms_after room top rest
    end.

  Lemma in_rooms_after room top weights s left :
    In (s, left) (rooms_after room top weights) <->
    exists w, In (s, w) weights /\ left = get room s - w * top.
  Proof.
    induction weights as [|[r v] rest IH]; simpl; [firstorder|]. rewrite IH. split.
    - intros [[= -> <-] | (? & ? & ?)]; eauto.
    - intros (w & [[= -> ->]|] & ->); eauto.
  Qed.

  Definition placing (nonzero : support) (c : remainder) (top : Z) (rest : list Z) (j : nat) : remainder :=
    let rooms := rooms_after (spare c) top (get (scenarios_of nonzero) j) in
    {| unplaced := without j (unplaced c); open := rest; spare := amended (fun x _ => x) rooms (spare c);
       deadline := tightened nonzero j rooms (deadline c) |}.

  (** Just the deadlines of that case. *)
  Definition deadlines_after (nonzero : support) (c : remainder) (top : Z) (j : nat) : table Z :=
    tightened nonzero j (rooms_after (spare c) top (get (scenarios_of nonzero) j)) (deadline c).

  Lemma spare_after_placing c top rest j s : valid -> (j < n)%nat -> (s < m)%nat ->
    get (spare (placing the_support c top rest j)) s = get (spare c) s - weight s j * top.
  Proof.
    intros ok job scenario. apply amended_overwrites; cbn [the_support scenarios_of get tabulate].
    - now intros x (w & (_ & -> & _)%in_positive_entries & ->)%in_rooms_after.
    - pose proof (weight_nonneg ok s j scenario job).
      destruct (Z.eq_dec (weight s j) 0) as [->|]; [left; lia | right].
      apply in_rooms_after. exists (weight s j). rewrite in_positive_entries. lia.
  Qed.

  Lemma solves_after_placing c top rest j place : valid -> orderly c -> open c = top :: rest ->
    In j (unplaced c) -> place j = top -> solves place c <-> solves place (placing the_support c top rest j).
  Proof.
    intros ok tidy is_top inside at_top.
    pose proof (without_is_removal j _ (unplaced_once c tidy) inside) as same.
    assert (sums : forall s, (s < m)%nat ->
      ∑ i ∈ unplaced c, weight s i * place i <= get (spare c) s <->
      ∑ i ∈ without j (unplaced c), weight s i * place i <= get (spare (placing the_support c top rest j)) s).
    { intros s ?. rewrite spare_after_placing, <- (sum_permuted _ _ _ same) by eauto using unplaced_are_jobs.
      simpl. rewrite at_top. lia. }
    unfold solves. rewrite <- same at 1. rewrite is_top. cbn [map]. rewrite at_top.
    split; intros [fills within]; (split; [|intros s ?; apply sums; auto]).
    - now apply Permutation_cons_inv in fills.
    - now constructor.
  Qed.

  Lemma orderly_after_placing c top rest j :
    valid -> orderly c -> open c = top :: rest -> In j (unplaced c) ->
    orderly (placing the_support c top rest j).
  Proof.
    intros ok tidy is_top inside. pose proof tidy as [once are_jobs falls nonneg hold].
    rewrite is_top in *. split.
    - rewrite <- (without_is_removal j _ once inside) in once. now inversion once.
    - intros i [? _]%in_without. auto.
    - now inversion falls.
    - auto with datatypes.
    - intros place i solved left.
      apply (tightened_holds _ (spare (placing the_support c top rest j)) _ _ (without j (unplaced c)));
        try easy; try apply solved.
      + intros s ? (w & (? & -> & _)%in_positive_entries & ->)%in_rooms_after.
        rewrite spare_after_placing; auto.
      + intros k also. split; [now apply are_jobs, (in_without j)|].
        apply nonneg. right. apply (Permutation_in _ (proj1 solved)). now apply in_map.
      + (* With j put back on top it solves the parent, whose deadlines therefore hold. *)
        set (whole k := if (j =? k)%nat then top else place k).
        assert (agree : forall k, In k (without j (unplaced c)) -> whole k = place k).
        { intros k [_ differ%Nat.eqb_neq]%in_without. unfold whole. now rewrite differ. }
        rewrite <- agree by assumption. apply hold; [|now apply (in_without j)].
        apply (solves_after_placing c top rest j); try easy; [unfold whole; now rewrite Nat.eqb_refl|].
        destruct solved as [fills within]. split; cbn [placing unplaced] in *.
        * now rewrite (map_ext_in _ _ _ agree).
        * intros s scenario. rewrite <- (within s scenario). apply sum_le. intros k ->%agree. lia.
  Qed.

  (** * The case in which a set of jobs is placed, each counted at the earliest of their places *)

  Fixpoint places_below (k : nat) : list Z := match k with O => [] | S k => Z.of_nat k :: places_below k end.

  Definition outside (placed : Z) : list nat := filter (fun j => negb (member placed j)) (range n).

  (** No job is numbered [n], so none is left out when the deadlines are tightened. *)
  Definition of_set (nonzero : support) (placed : Z) : remainder :=
    let jobs := outside placed in
    let k := length jobs in
    let first_finish := Z.of_nat k + 1 in
    let used s := ∑ (j, w) ∈ get (jobs_of nonzero) s, (if member placed j then w * first_finish else w) in
    let room := tabulate m (fun s => limit s - used s) in
    {| unplaced := jobs; open := places_below k; spare := room;
       deadline := tightened nonzero n (map (fun s => (s, get room s)) (range m)) (filled n (Z.of_nat k)) |}.

  Lemma in_places_below k x : In x (places_below k) <-> 0 <= x < Z.of_nat k.
  Proof. induction k as [|k IH]; cbn [places_below In]; [|rewrite IH]; lia. Qed.

  Lemma orderly_of_set placed : valid -> orderly (of_set the_support placed).
  Proof.
    intros ok. assert (are_jobs : forall j, In j (outside placed) -> (j < n)%nat)
      by now intros j [?%in_range _]%filter_In.
    split; cbn [of_set unplaced open deadline].
    - apply NoDup_filter, seq_NoDup.
    - assumption.
    - induction (length _); constructor; [assumption|]. apply Forall_forall. intros x ?%in_places_below. lia.
    - now intros x ?%in_places_below.
    - intros place j [fills within] inside.
      assert (between : forall i, In i (outside placed) -> 0 <= place i < Z.of_nat (length (outside placed))).
      { intros i ?. apply in_places_below. apply (Permutation_in _ fills). now apply in_map. }
      apply (tightened_holds _ (spare (of_set the_support placed)) _ _ (outside placed)); try easy.
      + now intros s left (? & [= <- <-] & ?%in_range)%in_map_iff.
      + intros i also. split; [auto | now apply between].
      + now apply Z.lt_le_incl, between.
  Qed.

  (** * The first case *)

  Definition unit_times : bool :=
    let jobs := range n in forallb (fun s => forallb (fun j => time s j =? 1) jobs) (range m).

  (** A job's place is the number of jobs before it. *)
  Definition rank (pos : positions) (j : nat) : Z := finish (fun _ => 1) pos j - 1.

  Lemma ranks_are_places pos : schedule pos -> Permutation (map (rank pos) (range n)) (places_below n).
  Proof.
    intros distinct. apply NoDup_Permutation_bis.
    - apply NoDup_map_in; [|apply seq_NoDup]. intros a b a_job%in_range b_job%in_range same.
      apply distinct; try easy.
      generalize (successor_ends_later (fun _ => 1) pos a b) (successor_ends_later (fun _ => 1) pos b a).
      unfold rank in same. intros later earlier.
      destruct (Z.lt_total (pos a) (pos b)) as [less|[|less]];
        [apply later in less | | apply earlier in less]; lia.
    - rewrite map_length. unfold range. rewrite seq_length. clear. induction n; simpl; lia.
    - intros x (j & <- & job)%in_map_iff. apply in_places_below. unfold rank, finish.
      enough (upto pos j j * 1 <= ∑ a ∈ range n, upto pos a j * 1 <= ∑ _ ∈ range n, 1) as between.
      { rewrite upto_self, sum_ones in between. unfold range in *. rewrite seq_length in between. lia. }
      split; [apply (term_le_sum (fun a => upto pos a j * 1)); [|easy] | apply sum_le]; intros;
        compare_positions; lia.
  Qed.

  Theorem solvable_at_first pos : valid -> unit_times = true -> schedule pos ->
    (forall s, (s < m)%nat -> cost_in s pos <= limit s) ->
    solvable (of_set the_support 0).
  Proof.
    intros ok unit distinct within. split; [now apply orderly_of_set|]. exists (rank pos).
    assert (all : outside 0 = range n).
    { unfold outside. induction (range n); simpl; [easy|]. rewrite member_none. simpl. congruence. }
    split; cbn [of_set unplaced open spare]; rewrite all.
    - unfold range at 2. rewrite seq_length. now apply ranks_are_places.
    - intros s scenario. cbn [get tabulate the_support jobs_of].
      eapply Z.le_trans; [|apply Z.sub_le_mono_r, (within s scenario)].
      unfold cost_in. rewrite (weighted_ext _ _ (fun _ => 1) (weight s)).
      + unfold weighted, rank.
        rewrite sum_positive_entries, <- sum_sub
          by (auto using weight_nonneg; intros; now rewrite member_none).
        apply sum_le. intros j _. rewrite member_none. lia.
      + now intros j ?%(all_range _ _ (all_range _ _ unit s scenario))%Z.eqb_eq.
  Qed.
End Places.
