(** Robust single machine scheduling: Definition 1 of the paper, with precedences and regret.
    The checker's theorem says [correct] and [optimal], and this file is all that they rest on. *)
From Coq Require Import List Permutation QArith Qminmax.

(** Jobs and scenarios count from 0. Job [j] takes time [p s j] and weighs [w s j] in scenario [s]. *)
Record instance := {
  jobs : nat;  scenarios : nat;
  p : nat -> nat -> Q;  w : nat -> nat -> Q;
  precedences : list (nat * nat) }.

Inductive criterion := Cost | Regret.

Definition total (f : nat -> Q) (l : list nat) : Q := fold_right Qplus 0 (map f l).

(** An order lists the jobs from first to last. [place order j] is the paper's π(j). *)
Fixpoint place (order : list nat) (j : nat) : nat :=
  match order with nil => 0 | i :: rest => if i =? j then 0 else 1 + place rest j end%nat.

Definition feasible (I : instance) (order : list nat) : Prop :=
  Permutation order (seq 0 (jobs I)) /\
  forall a b, In (a, b) (precedences I) -> (place order a < place order b)%nat.

Definition completion (I : instance) (s : nat) (order : list nat) (j : nat) : Q :=
  total (p I s) (filter (fun i => place order i <=? place order j)%nat order).

Definition cost (I : instance) (s : nat) (order : list nat) : Q :=
  total (fun j => w I s j * completion I s order j) order.

(** What is taken off a scenario's cost: nothing, or for regret the scenario's own optimum. *)
Definition is_offset (I : instance) (c : criterion) (s : nat) (x : Q) : Prop :=
  match c with
  | Cost => x == 0
  | Regret => (exists best, feasible I best /\ cost I s best == x) /\
              (forall other, feasible I other -> x <= cost I s other)
  end.

(** The worst scenario. No cost or regret is negative, so the maximum may start from 0. *)
Definition value (I : instance) (offset : nat -> Q) (order : list nat) : Q :=
  fold_right Qmax 0 (map (fun s => cost I s order - offset s) (seq 0 (scenarios I))).

Definition optimal (I : instance) (offset : nat -> Q) (order : list nat) : Prop :=
  feasible I order /\ forall other, feasible I other -> value I offset order <= value I offset other.

Definition correct I c (order : list nat) (stated bound : Q) (offset : nat -> Q) : Prop :=
  (forall s, (s < scenarios I)%nat -> is_offset I c s (offset s)) /\
  feasible I order /\ value I offset order == stated /\
  forall other, feasible I other -> bound <= value I offset other.
