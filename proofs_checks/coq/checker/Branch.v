(** The rules [first] and [last]: in every schedule one of the listed jobs is the first, and one the last. *)
From Schedproof Require Export Cases.

Fixpoint without (a : nat) (l : list nat) : list nat :=
  match l with [] => [] | b :: rest => if (a =? b)%nat then without a rest else b :: without a rest end.

Fixpoint distinct_jobs (l : list nat) : bool :=
  match l with [] => true | a :: rest => negb (existsb (Nat.eqb a) rest) && distinct_jobs rest end.

Lemma in_without a b l : In b (without a l) -> In b l /\ a <> b.
Proof. induction l as [|x l]; simpl; [easy|]. destruct (Nat.eqb_spec a x); simpl; intuition congruence. Qed.

Lemma earliest (key : nat -> Z) l : l <> [] -> exists a, In a l /\ forall b, In b l -> key a <= key b.
Proof.
  induction l as [|x [|y l] IH]; [easy | |]; intros _.
  - exists x. split; [now left|]. intros ? [<-|[]]. lia.
  - destruct IH as (a & inside & least); [easy|]. destruct (Z.le_ge_cases (key x) (key a)).
    + exists x. split; [now left|]. intros b [<-|?%least]; lia.
    + exists a. split; [now right|]. intros b [<-|?%least]; lia.
Qed.

Section Branch.
  Context {P : problem}.

  Definition several_jobs (l : list nat) : bool := (1 <? length l)%nat && forallb is_job l && distinct_jobs l.

  Definition by_first (c : option case) (l : list nat) := map (fun a => narrowed c [a] (without a l)) l.
  Definition by_last (c : option case) (l : list nat) := map (fun b => narrowed c (without b l) [b]) l.

  Lemma several_are_jobs l : several_jobs l = true -> (1 < length l)%nat /\ forall j, In j l -> (j < n)%nat.
  Proof.
    intros [[? all]%andb_prop _]%andb_prop. split; [now read_tests|].
    intros j ?%(each all). now apply Nat.ltb_lt.
  Qed.

  Theorem first_sound pos c l : several_jobs l = true -> schedule pos -> lies_in pos c ->
    Exists (lies_in pos) (by_first c l).
  Proof.
    intros [long are_jobs]%several_are_jobs distinct inside.
    destruct (earliest pos l) as (a & in_l & least); [now intros ->|].
    apply Exists_map, Exists_exists. exists a. split; [assumption|].
    apply lies_in_narrowed; [assumption|]. intros ? b [<-|[]] [also ?]%in_without.
    generalize (are_jobs a in_l) (are_jobs b also) (least b also) (distinct a b). lia.
  Qed.

  Theorem last_sound pos c l : several_jobs l = true -> schedule pos -> lies_in pos c ->
    Exists (lies_in pos) (by_last c l).
  Proof.
    intros [long are_jobs]%several_are_jobs distinct inside.
    destruct (earliest (fun j => - pos j) l) as (b & in_l & greatest); [now intros ->|].
    apply Exists_map, Exists_exists. exists b. split; [assumption|].
    apply lies_in_narrowed; [assumption|]. intros a ? [also ?]%in_without [<-|[]].
    generalize (are_jobs b in_l) (are_jobs a also) (greatest a also) (distinct a b). lia.
  Qed.
End Branch.
