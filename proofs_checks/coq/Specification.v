(** Robust single machine scheduling: Definition 1 of the paper, with precedences and regret, and then
    ranges, budgets and risk. This file defines every word that the checker's theorems use. *)
From Coq Require Import List Permutation Sorted QArith Qminmax.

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

(** * Ranges, budgets and risk *)

Record ranges := {
  job_count : nat;  required : list (nat * nat);
  p_min : nat -> Q;  p_max : nat -> Q;  w_min : nat -> Q;  w_max : nat -> Q;
  budget : option Q }.

(** The one scenario in which job [j] uses the share [x j] of its time's range, and [y j] of its weight's. *)
Definition realised (R : ranges) (x y : nat -> Q) : instance :=
  {| jobs := job_count R; scenarios := 1; precedences := required R;
     p := fun _ j => p_min R j + x j * (p_max R j - p_min R j);
     w := fun _ j => w_min R j + y j * (w_max R j - w_min R j) |}.

Definition permitted (R : ranges) (x y : nat -> Q) : Prop :=
  (forall j, (j < job_count R)%nat -> 0 <= x j <= 1 /\ 0 <= y j <= 1) /\
  forall most, budget R = Some most -> total (fun j => x j + y j) (seq 0 (job_count R)) <= most.

(** The expected cost is [CVaR] with [alpha] = 0. *)
Inductive model :=
| RangeCost (R : ranges)
| RangeRegret (R : ranges)
| RelativeRegret (I : instance)
| CVaR (I : instance) (probability : nat -> Q) (alpha : Q)
| OWA (I : instance) (importance : nat -> Q).

Definition schedules (M : model) : list nat -> Prop :=
  match M with
  | RangeCost R | RangeRegret R => feasible (realised R (fun _ => 0) (fun _ => 0))
  | RelativeRegret L | CVaR L _ _ | OWA L _ => feasible L
  end.

(** What may befall an order. Its value is the greatest of its outcomes. *)
Inductive outcome (order : list nat) : model -> Q -> Prop :=
| cost_in_ranges R x y : permitted R x y -> outcome order (RangeCost R) (cost (realised R x y) 0 order)
| regret_in_ranges R x y rival : permitted R x y -> feasible (realised R x y) rival ->
    outcome order (RangeRegret R) (cost (realised R x y) 0 order - cost (realised R x y) 0 rival)
| relative_regret I s best : (s < scenarios I)%nat -> is_offset I Regret s best -> 0 < best ->
    outcome order (RelativeRegret I) ((cost I s order - best) / best)
(** The mean cost in a part of the probability of size 1 - alpha, of which scenario [s] makes up [share s]. *)
| mean_of_a_part I probability alpha share :
    (forall s, (s < scenarios I)%nat -> 0 <= share s <= probability s / (1 - alpha)) ->
    total share (seq 0 (scenarios I)) == 1 ->
    outcome order (CVaR I probability alpha) (total (fun s => share s * cost I s order) (seq 0 (scenarios I)))
(** The costs from worst to best, averaged by the [importance] of each place in that ranking. *)
| ordered_average I importance ranking (all := seq 0 (scenarios I)) :
    Permutation ranking all -> Sorted (fun s t => cost I t order <= cost I s order) ranking ->
    outcome order (OWA I importance)
      (total (fun k => importance k / total importance all * cost I (nth k ranking 0%nat) order) all).

Definition at_most (M : model) (order : list nat) (v : Q) : Prop := forall x, outcome order M x -> x <= v.
Definition at_least (M : model) (order : list nat) (v : Q) : Prop := exists x, outcome order M x /\ v <= x.
Definition has_value (M : model) (order : list nat) (v : Q) : Prop := at_least M order v /\ at_most M order v.

(** No schedule keeps all its outcomes under a figure that is below [bound]. *)
Definition is_bound (M : model) (bound : Q) : Prop :=
  forall other v, schedules M other -> at_most M other v -> bound <= v.
