(** The offsets. For regret each is a scenario's own optimum: found by Smith's rule if there are no
    precedences, and otherwise shown by an order and a certificate for that scenario alone. *)
From Coq Require Import Qminmax Lqa.
From Schedproof Require Export Value.

Record optimum := { best_order : list nat; its_proof : certificate }.

Definition alone (I : instance) (s : nat) : instance :=
  {| jobs := jobs I; scenarios := 1;
     p := fun _ j => p I s j; w := fun _ j => w I s j; precedences := precedences I |}.

Definition least_cost_is_proved (I : instance) (s : nat) (least : Q) (proof : certificate) : bool :=
  match scaled (alone I s) with
  | Some (P, u) =>
    match proved_bound P u (fun _ => 0) proof with inr bound => Qle_bool least bound | inl _ => false end
  | None => false
  end.

Lemma cost_nonneg (P : problem) u I s order : represents P u I -> (s < m)%nat -> feasible I order ->
  (0 <= cost I s order)%Q.
Proof.
  intros [ok positive _ same_orders costs] scenario fits%same_orders. rewrite costs by assumption.
  apply (Qle_trans _ (times u 0)); [unfold times; now rewrite Qmult_0_r|]. apply times_le; [assumption|].
  now apply cost_in_nonneg.
Qed.

Lemma least_cost_sound I s least proof order :
  least_cost_is_proved I s least proof = true -> feasible I order ->
  (least <= cost I s order)%Q.
Proof.
  unfold least_cost_is_proved.
  destruct scaled as [[P u]|] eqn:faithful; [apply scaling_sound in faithful | easy].
  destruct proved_bound as [|bound] eqn:proved; [easy|]. intros reached%Qle_bool_iff fits.
  apply (Qle_trans _ _ _ reached),
    (Qle_trans _ _ _ (proved_bound_sound P u _ _ faithful proof bound order proved fits)).
  apply Q.max_lub.
  - change (cost I s order - u * 0 <= cost I s order)%Q. lra.
  - apply (cost_nonneg P u (alone I s) 0 order faithful); [|exact fits].
    rewrite <- (same_scenarios _ _ _ faithful). auto.
Qed.

Section Offsets.
  Context (P : problem) (u : Q) (I : instance).

  Definition offsets (c : criterion) (optima : list optimum) : fault + table Z :=
    match c, arcs, optima with
    | Cost, _, _ => inr (filled m 0)
    | Regret, [], _ => inr (tabulate m (fun s => smith (time s) (weight s)))
    | Regret, _, [] => inl MissingOptima
    | Regret, _, first :: _ =>
      if negb (length optima =? m)%nat then inl MissingOptima else
      let given := table_of first optima in
      let least s := cost_of s (best_order (get given s)) in
      let holds s := is_feasible (best_order (get given s)) &&
                     least_cost_is_proved I s (times u (least s)) (its_proof (get given s)) in
      match find (fun s => negb (holds s)) (range m) with
      | Some s => inl (BadOptimum s)
      | None => inr (tabulate m least)
      end
    end.

  Context (faithful : represents P u I).

  Lemma attained s order : (s < m)%nat -> keeps_arcs order ->
    exists best, feasible I best /\ cost I s best == times u (cost_of s order).
  Proof.
    intros scenario fits. exists order. split; [now apply faithful|].
    rewrite cost_of_order by apply fits. now apply faithful.
  Qed.

  Lemma smith_is_offset s :
    arcs = [] -> (s < m)%nat -> is_offset I Regret s (times u (smith (time s) (weight s))).
  Proof.
    intros no_arcs scenario. split.
    - apply (attained s (smith_order (time s) (weight s)) scenario).
      split; [apply smith_order_has_all | now rewrite no_arcs].
    - destruct faithful as [ok positive _ same_orders costs]. intros other fits%same_orders.
      rewrite costs by assumption.
      apply times_le, smith_is_least; [assumption | auto using time_nonneg | now apply positions_are_allowed].
  Qed.

  Theorem offsets_sound c optima found s : offsets c optima = inr found -> (s < m)%nat ->
    is_offset I c s (times u (get found s)).
  Proof.
    unfold offsets. destruct c; [intros [= <-] _; apply Qmult_0_r|].
    destruct arcs eqn:some_arcs; [intros [= <-]; now apply smith_is_offset|].
    destruct optima as [|first others]; [easy|]. destruct (negb (length _ =? m)%nat); [easy|].
    generalize (table_of first (first :: others)). intros given.
    destruct find eqn:all_hold; [easy|]. intros [= <-] scenario.
    pose proof (find_none _ _ all_hold s (proj2 (in_range s m) scenario)) as holds.
    apply negb_false_iff, andb_prop in holds as [fits%(is_feasible_sound _ (is_valid _ _ _ faithful)) proved].
    split; [now apply attained|]. intros other. now apply least_cost_sound with (1 := proved).
  Qed.
End Offsets.
