(** A fitting gives jobs the open places, one each and none past its deadline. The cheapest is found
    greedily: in order of rising weight, each job takes the latest open place within its deadline. *)
From Coq Require Export Sorted.
From Schedproof Require Export Exchange.

(** * Sorting jobs by a key *)

(** [key] is that of [j]. *)
Fixpoint inserted (w : table Z) (j : nat) (key : Z) (l : list nat) : list nat :=
  match l with
  | [] => [j]
  | i :: rest => if key <=? get w i then j :: l else i :: inserted w j key rest
  end.

Fixpoint rising (w : table Z) (jobs : list nat) : list nat :=
  match jobs with [] => [] | j :: rest => inserted w j (get w j) (rising w rest) end.

Lemma inserted_has_all w j key l : Permutation (inserted w j key l) (j :: l).
Proof.
  induction l as [|i l IH]; simpl; [easy|]. destruct (_ <=? _); [easy|]. rewrite IH. apply perm_swap.
Qed.

Lemma rising_has_all w jobs : Permutation (rising w jobs) jobs.
Proof. induction jobs; simpl; [easy|]. rewrite inserted_has_all. now constructor. Qed.

Lemma rising_rises w jobs : StronglySorted (fun a b => get w a <= get w b) (rising w jobs).
Proof.
  induction jobs as [|j jobs sorted]; simpl; [constructor|].
  induction sorted as [|i l sorted IH heavier]; simpl; [repeat constructor|].
  destruct (Z.leb_spec (get w j) (get w i)).
  - repeat constructor; try assumption. revert heavier. apply Forall_impl. lia.
  - constructor; [assumption|]. rewrite inserted_has_all. constructor; [lia | assumption].
Qed.

(** * The cheapest fitting *)

(** The first place that is not past the deadline, and the other places. *)
Fixpoint take (deadline : Z) (open : list Z) : option (Z * list Z) :=
  match open with
  | [] => None
  | x :: rest =>
    if x <=? deadline then Some (x, rest)
    else match take deadline rest with Some (y, others) => Some (y, x :: others) | None => None end
  end.

Definition falling : list Z -> Prop := StronglySorted Z.gt.

Lemma falling_once open : falling open -> NoDup open.
Proof.
  induction 1 as [|x l _ ? below]; constructor; [|easy]. rewrite Forall_forall in below. intros ?%below. lia.
Qed.

(** [None] if some job finds no place. *)
Fixpoint greedy (w : nat -> Z) (deadline : table Z) (jobs : list nat) (open : list Z) (so_far : Z)
    : option Z :=
  match jobs with
  | [] => Some so_far
  | j :: rest =>
    match take (get deadline j) open with
    | Some (x, others) => greedy w deadline rest others (so_far + w j * x)
    | None => None
    end
  end.

Definition fitting (deadline : table Z) (jobs : list nat) (open : list Z) (place : positions) : Prop :=
  Permutation (map place jobs) open /\ forall j, In j jobs -> place j <= get deadline j.

Lemma take_is_latest deadline open y : falling open -> In y open -> y <= deadline ->
  exists x others, take deadline open = Some (x, others) /\ y <= x <= deadline /\
                   Permutation (x :: others) open /\ falling others.
Proof.
  induction 1 as [|top rest sorted IH below]; [easy|]. intros inside ?. simpl. rewrite Forall_forall in below.
  destruct (Z.leb_spec top deadline).
  - exists top, rest. repeat split; try easy. destruct inside as [|?%below]; lia.
  - destruct inside as [|inside]; [lia|]. destruct IH as (x & others & -> & ? & same & ?); [easy..|].
    exists x, (top :: others). repeat split; [lia.. | now rewrite perm_swap, same |].
    constructor; [assumption|]. apply Forall_forall. intros z ?. apply below. rewrite <- same. now right.
Qed.

(** Give the first job the greedy place, and its old place to the job that held it. *)
Theorem greedy_is_cheapest w deadline jobs : NoDup jobs -> StronglySorted (fun a b => w a <= w b) jobs ->
  forall open place so_far, falling open -> fitting deadline jobs open place ->
  exists least, greedy w deadline jobs open so_far = Some least /\
                least <= so_far + ∑ j ∈ jobs, w j * place j.
Proof.
  induction jobs as [|j rest IH]; intros distinct by_weight open place so_far sorted [fills timely].
  { exists so_far. simpl. split; [easy | lia]. }
  apply StronglySorted_inv in by_weight as [by_weight lightest]. rewrite Forall_forall in lightest.
  destruct (take_is_latest (get deadline j) open (place j)) as (x & others & taken & later & same & ?);
    [assumption | rewrite <- fills; now left | apply timely; now left |].
  assert (In x (map place (j :: rest))) as (i & <- & holder)%in_map_iff by (rewrite fills, <- same; now left).
  assert (at_j : exchanged j i place j = place i) by (unfold exchanged; now rewrite Nat.eqb_refl).
  pose proof (exchange_permutes place j i _ distinct (in_eq j rest) holder) as still_fills.
  assert (lighter : w j <= w i) by (destruct holder as [<-|]; [lia | auto]).
  pose proof (exchange_lightens w place j i _ distinct (in_eq j rest) holder lighter (proj1 later))
    as no_dearer.
  apply NoDup_cons_iff in distinct as [once distinct].
  destruct (IH distinct by_weight others (exchanged j i place) (so_far + w j * place i))
    as (least & found & ?);
    [assumption | split |].
  - rewrite fills, <- same in still_fills. simpl in still_fills. rewrite at_j in still_fills.
    now apply Permutation_cons_inv in still_fills.
  - intros k inside. pose proof (timely k (or_intror inside)). unfold exchanged.
    destruct (Nat.eqb_spec k j), (Nat.eqb_spec k i); subst; easy || lia.
  - exists least. cbn [greedy sum] in *. rewrite taken. split; [assumption|]. rewrite at_j in no_dearer. lia.
Qed.

(** * Whether there is a fitting

    There is none just when, for some k, there are k jobs that must all take places below k - 1. A job whose
    deadline is later cannot be one of these. So such jobs are dropped until none is left, or none drops. *)

Fixpoint due_before (deadline : table Z) (last : Z) (jobs : list nat) : list nat :=
  match jobs with
  | [] => []
  | j :: rest =>
    if get deadline j <? last then j :: due_before deadline last rest else due_before deadline last rest
  end.

(** Every round drops a job, so there need be no more [rounds] than jobs. *)
Fixpoint overcrowded (deadline : table Z) (rounds jobs : list nat) (count : nat) : bool :=
  match rounds, jobs with
  | [], _ | _, [] => false
  | _ :: fewer, _ =>
    let urgent := due_before deadline (Z.of_nat count - 1) jobs in
    let left := length urgent in
    (left =? count)%nat || overcrowded deadline fewer urgent left
  end.

Definition cannot_fit (deadline : table Z) (jobs : list nat) : bool :=
  overcrowded deadline jobs jobs (length jobs).

Lemma due_before_filters deadline last jobs :
  due_before deadline last jobs = filter (fun j => get deadline j <? last) jobs.
Proof. induction jobs as [|j rest IH]; simpl; now rewrite ?IH. Qed.

Lemma few_places (places : list Z) bound : NoDup places -> (forall x, In x places -> 0 <= x < bound) ->
  (length places <= Z.to_nat bound)%nat.
Proof.
  intros distinct between.
  apply (NoDup_incl_length (l' := map Z.of_nat (range (Z.to_nat bound)))) in distinct.
  - unfold range in distinct. now rewrite map_length, seq_length in distinct.
  - intros x ?%between. apply in_map_iff. exists (Z.to_nat x). rewrite in_range. lia.
Qed.

Lemma NoDup_map_filter {A B} (f : A -> B) keep l : NoDup (map f l) -> NoDup (map f (filter keep l)).
Proof.
  induction l as [|x rest IH]; simpl; [easy|]. intros [once ?]%NoDup_cons_iff.
  destruct (keep x); [constructor|]; auto. contradict once. revert once. apply incl_map, incl_filter.
Qed.

Lemma never_overcrowded deadline (place : positions) rounds : forall jobs, NoDup (map place jobs) ->
  (forall j, In j jobs -> 0 <= place j <= get deadline j) ->
  overcrowded deadline rounds jobs (length jobs) = false.
Proof.
  induction rounds as [|? fewer IH]; intros jobs distinct timely; [easy|]. cbn [overcrowded].
  rewrite due_before_filters. set (urgent := filter _ jobs).
  assert (still : NoDup (map place urgent)) by now apply NoDup_map_filter.
  rewrite IH, orb_false_r; [| assumption | intros j [? _]%filter_In; auto].
  apply (few_places _ (Z.of_nat (length jobs) - 1)) in still.
  - rewrite map_length in still. destruct jobs; [easy|]. apply Nat.eqb_neq. cbn [length] in *. lia.
  - intros x (j & <- & [?%timely ?%Z.ltb_lt]%filter_In)%in_map_iff. lia.
Qed.

Theorem fitting_is_found deadline jobs open place : falling open -> (forall x, In x open -> 0 <= x) ->
  fitting deadline jobs open place -> cannot_fit deadline jobs = false.
Proof.
  intros falls nonneg [fills timely]. apply (never_overcrowded _ place).
  - rewrite fills. now apply falling_once.
  - intros j inside. split; [|auto]. apply nonneg. rewrite <- fills. now apply in_map.
Qed.
