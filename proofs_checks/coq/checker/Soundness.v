(** The main theorem. If the checker accepts, with a value and a bound, then the order is a feasible
    schedule of that value, and no feasible schedule has a value below the bound. If it also says that
    the order is optimal, it is. Specification.v says what these words mean. *)
From Schedproof Require Import Checker Models.

Lemma accepted_figures I c order optima proof stated bound offset is_optimal :
  check I c order optima proof = Accepted stated bound offset is_optimal ->
  is_optimal = Qle_bool stated bound /\ correct I c order stated bound offset.
Proof.
  unfold check.
  destruct (scaled I) as [[P u]|] eqn:faithful; [apply scaling_sound in faithful | easy].
  destruct (is_feasible order) eqn:fits; [cbn [negb] | easy].
  apply is_feasible_sound, (same_feasible _ _ _ faithful) in fits; [|apply faithful].
  destruct offsets as [|found] eqn:are_offsets; [easy|].
  destruct proved_bound as [|least] eqn:proved; [easy|]. intros [= <- <- <- <-].
  split; [reflexivity|]. split; [|split; [|split]].
  - rewrite (same_scenarios _ _ _ faithful). intros s. now apply (offsets_sound P u I faithful c optima).
  - assumption.
  - now apply value_of_sound.
  - intros other. now apply (proved_bound_sound P u _ I faithful proof).
Qed.

Theorem soundness : forall I c order optima proof stated bound offset is_optimal,
  check I c order optima proof = Accepted stated bound offset is_optimal ->
  correct I c order stated bound offset /\ (is_optimal = true -> optimal I offset order).
Proof.
  intros * [-> figures]%accepted_figures. split; [assumption|].
  destruct figures as (_ & fits & same & least). intros reached%Qle_bool_iff. split; [assumption|].
  intros other ?%least. rewrite same. now apply (Qle_trans _ bound).
Qed.

(** The same for ranges, budgets and risk. An order is optimal if its own value is a lower bound. *)
Theorem soundness_of_models : forall M order proof stated bound is_optimal,
  check_model M order proof = Proved stated bound is_optimal ->
  schedules M order /\ has_value M order stated /\ is_bound M bound /\
    (is_optimal = true -> is_bound M stated).
Proof.
  intros *. unfold check_model. destruct scaled as [[P u]|] eqn:found; [|easy].
  pose proof (scaling_sound _ _ _ found) as faithful.
  destruct (is_feasible order) eqn:fits; [cbn [negb] | easy].
  apply is_feasible_sound in fits; [|apply faithful].
  destruct judged as [|v] eqn:settled; [easy|].
  apply judged_sound in settled as [valued least]; [|assumption..].
  intros [= <- <- <-]. split; [apply (same_feasible _ _ _ faithful) in fits; now destruct M|].
  do 2 (split; [assumption|]). intros reached%Qle_bool_iff other y other_fits most.
  now apply (Qle_trans _ _ _ reached), (least other).
Qed.
