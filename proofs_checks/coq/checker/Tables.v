(** Two ways to keep what has been computed. To the proofs a table or a cache is just a function.
    Extraction.v makes them an array that is never changed, and a map that is filled on demand. *)
From Schedproof Require Export Sums.

Inductive table (A : Type) := Table (entry : nat -> A).
Arguments Table {A}.

Definition get {A} (t : table A) (i : nat) : A := let (entry) := t in entry i.

(** The values of [f] below [size]. *)
Definition tabulate {A} (size : nat) (f : nat -> A) : table A := Table f.

Definition filled {A} (size : nat) (x : A) : table A := Table (fun _ => x).

(** A copy of [t] in which each listed [(i, x)] in turn changes entry [i] by [change x]. *)
Definition amended {A B} (change : B -> A -> A) (l : list (nat * B)) (t : table A) : table A :=
  Table (fun i => fold_left (fun old e => if (fst e =? i)%nat then change (snd e) old else old) l (get t i)).

Inductive cache (A : Type) := Cache (entry : nat -> A).
Arguments Cache {A}.

Definition remember {A} (f : nat -> A) : cache A := Cache f.
Definition recall {A} (c : cache A) (i : nat) : A := let (entry) := c in entry i.

(** A set of jobs is the set bits of an integer. *)
Definition member (set : Z) (j : nat) : bool := Z.testbit set (Z.of_nat j).
Definition only (j : nat) : Z := 2 ^ Z.of_nat j.

(** Only asked of a set that has a member. *)
Definition highest (set : Z) : nat := Z.to_nat (Z.log2 set).

(** The members of a set, but no more of them than the list [enough] is long. *)
Fixpoint members (enough : list nat) (set : Z) : list nat :=
  match enough with
  | [] => []
  | _ :: fewer => if set =? 0 then [] else let j := highest set in j :: members fewer (set - only j)
  end.

Lemma member_of_only i j : member (only i) j = (i =? j)%nat.
Proof.
  unfold member, only. rewrite Z.pow2_bits_eqb by lia.
  destruct (Nat.eqb_spec i j); [apply Z.eqb_eq | apply Z.eqb_neq]; lia.
Qed.

Lemma member_only i j : member (only i) j = true -> i = j.
Proof. rewrite member_of_only. apply Nat.eqb_eq. Qed.

Lemma member_none j : member 0 j = false.
Proof. apply Z.testbit_0_l. Qed.

Lemma member_union x y j : member (Z.lor x y) j = member x j || member y j.
Proof. apply Z.lor_spec. Qed.

(** For each key below [size], the values that are listed with it. *)
Definition buckets {A} (size : nat) (l : list (nat * A)) : table (list A) :=
  amended cons l (filled size []).

Definition table_of {A} (default : A) (l : list A) : table A :=
  amended (fun x _ => x) (combine (range (length l)) l) (filled (length l) default).

Lemma amended_keeps {A B} (Q : A -> Prop) (change : B -> A -> A) l t i :
  Q (get t i) -> (forall x old, In (i, x) l -> Q old -> Q (change x old)) -> Q (get (amended change l t) i).
Proof.
  simpl. generalize (get t i). induction l as [|[k x] l IH]; simpl; intros old ? step; [assumption|].
  apply IH; [destruct (Nat.eqb_spec k i) as [->|]|]; auto.
Qed.

Lemma amended_adds {A B} (size : A -> Z) (f : B -> Z) (change : B -> A -> A) l t i :
  (forall x old, size (change x old) = f x + size old) ->
  size (get (amended change l t) i) = size (get t i) + ∑ (k, x) ∈ l, (if (k =? i)%nat then f x else 0).
Proof.
  intros step. simpl. generalize (get t i). induction l as [|[k x] l IH]; simpl; intros old; [lia|].
  rewrite IH. destruct (k =? i)%nat; rewrite ?step; lia.
Qed.

Lemma amended_overwrites {A} (l : list (nat * A)) t i y :
  (forall x, In (i, x) l -> x = y) -> get t i = y \/ In (i, y) l -> get (amended (fun x _ => x) l t) i = y.
Proof.
  simpl. generalize (get t i). induction l as [|[k x] l IH]; simpl; intros old same there; [tauto|].
  apply IH; [auto|]. destruct (Nat.eqb_spec k i) as [->|]; [auto | intuition congruence].
Qed.

Lemma in_bucket {A} size (l : list (nat * A)) i x : In x (get (buckets size l) i) -> In (i, x) l.
Proof. apply (amended_keeps (fun b => In x b -> In (i, x) l)); [easy|]. intros y old ? ? [<-|]; auto. Qed.

Lemma sum_bucket {A} size (l : list (nat * A)) i f :
  sum f (get (buckets size l) i) = ∑ (k, x) ∈ l, (if (k =? i)%nat then f x else 0).
Proof. now apply (amended_adds (sum f) f). Qed.

Lemma sum_buckets {A} size (l : list (nat * A)) (f : nat -> A -> Z) :
  (forall k x, In (k, x) l -> (k < size)%nat) ->
  ∑ i ∈ range size, sum (f i) (get (buckets size l) i) = ∑ (k, x) ∈ l, f k x.
Proof.
  intros below. erewrite sum_ext by (intros; apply sum_bucket).
  rewrite sum_exchange. apply sum_ext. intros [k x] ?%below%in_range.
  rewrite (sum_single _ _ k), Nat.eqb_refl; [easy | apply seq_NoDup | easy |].
  intros i _ ?. destruct (Nat.eqb_spec k i); congruence.
Qed.

Global Arguments amended : simpl never.
Global Arguments buckets : simpl never.
