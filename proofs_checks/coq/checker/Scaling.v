(** From fractions to whole numbers. The unit that is found need not be the largest for the proof: each
    number is tested to be that unit times a whole number that is not negative. *)
From Coq Require Export QArith.
From Schedproof Require Export Specification Sequence.
Global Open Scope Z_scope.

Definition times (u : Q) (k : Z) : Q := u * inject_Z k.

Section OneUnit.
  Context (rows columns : nat) (x : nat -> nat -> Q).

  Definition over_all (f : Z -> Q -> Z) (start : Z) : Z :=
    let jobs := range columns in
    fold_left (fun z s => fold_left (fun z j => f z (x s j)) jobs z) (range rows) start.

  (** The greatest common divisor of all the numbers, or 1 if all are 0. *)
  Definition largest_unit : Q :=
    let scale :=
      over_all (fun z q => if Zpos (Qden q) =? 1 then z else z / Z.gcd z (Zpos (Qden q)) * Zpos (Qden q)) 1 in
    let factor := over_all (fun z q => if z =? 1 then z else Z.gcd z (Qnum q * scale / Zpos (Qden q))) 0 in
    (if factor =? 0 then 1 else factor) # Z.to_pos scale.

  Definition in_units (u : Q) : option (table (table Z)) :=
    let quotient q := Qnum q * Zpos (Qden u) / (Qnum u * Zpos (Qden q)) in
    let whole := tabulate rows (fun s => tabulate columns (fun j => quotient (x s j))) in
    let jobs := range columns in
    let exact s j := let k := get (get whole s) j in (0 <=? k) && Qeq_bool (x s j) (times u k) in
    if (0 <? Qnum u) && forallb (fun s => forallb (exact s) jobs) (range rows) then Some whole else None.

  Lemma in_units_exact u whole : in_units u = Some whole ->
    (0 < u)%Q /\ forall s j, (s < rows)%nat -> (j < columns)%nat ->
                 0 <= get (get whole s) j /\ x s j == times u (get (get whole s) j).
  Proof.
    unfold in_units. set (candidate := tabulate rows _). clearbody candidate.
    destruct (_ && _) eqn:tests; [|easy]. intros [= <-]. apply andb_prop in tests as [? all].
    split; [unfold Qlt; simpl; lia|]. intros s j row column.
    now destruct (andb_prop _ _ (all_range _ _ (all_range _ _ all s row) j column))
      as [?%Z.leb_le ?%Qeq_bool_eq].
  Qed.
End OneUnit.

Definition with_limits (P : problem) (limits : nat -> Z) : problem :=
  {| n := n; m := m; time := time; weight := weight; arcs := arcs; limit := limits; joint := None |}.

(** The problem in whole numbers, and the true cost of one of its units of cost. *)
Definition scaled (I : instance) : option (problem * Q) :=
  let p_unit := largest_unit (scenarios I) (jobs I) (p I) in
  let w_unit := largest_unit (scenarios I) (jobs I) (w I) in
  match in_units (scenarios I) (jobs I) (p I) p_unit, in_units (scenarios I) (jobs I) (w I) w_unit with
  | Some whole_p, Some whole_w =>
    if forallb (fun '(a, b) => (a <? jobs I) && (b <? jobs I))%nat (precedences I)
    then Some ({| n := jobs I; m := scenarios I; arcs := precedences I; limit := fun _ => 0; joint := None;
                  time := fun s j => get (get whole_p s) j; weight := fun s j => get (get whole_w s) j |},
               (p_unit * w_unit)%Q)
    else None
  | _, _ => None
  end.

Record represents (P : problem) (u : Q) (I : instance) : Prop := {
  is_valid : valid;
  unit_positive : (0 < u)%Q;
  same_scenarios : scenarios I = m;
  same_feasible : forall order, feasible I order <-> keeps_arcs order;
  same_costs : forall s order, (s < m)%nat -> keeps_arcs order ->
    cost I s order == times u (cost_in s (positions_of order)) }.

Lemma total_in_units u f g l : (forall j, In j l -> f j == times u (g j)) -> total f l == times u (sum g l).
Proof.
  unfold total, times. induction l as [|j l IH]; intros same; simpl; [ring|].
  rewrite inject_Z_plus, IH, same by auto with datatypes. ring.
Qed.

Lemma cost_in_units (P : problem) I s p_unit w_unit order : Permutation order (range n) ->
  (forall j, (j < n)%nat -> p I s j == times p_unit (time s j) /\ w I s j == times w_unit (weight s j)) ->
  cost I s order == times (p_unit * w_unit) (cost_in s (positions_of order)).
Proof.
  intros all exact.
  assert (job : forall j, In j order -> (j < n)%nat) by (intros j; now rewrite all, in_range).
  unfold cost_in, weighted. rewrite <- (sum_permuted _ _ _ all). apply total_in_units.
  intros b [_ ->]%job%exact.
  unfold completion. rewrite (total_in_units p_unit _ (time s)) by now intros a [?%job%exact _]%filter_In.
  replace (sum _ (filter _ order)) with (finish (time s) (positions_of order) b).
  - unfold times. rewrite inject_Z_mult. ring.
  - rewrite sum_filter, (sum_permuted _ _ _ all). apply sum_ext. intros a _. unfold upto, positions_of.
    destruct (Nat.leb_spec (place order a) (place order b)); compare_positions; lia.
Qed.

Theorem scaling_sound I P u : scaled I = Some (P, u) -> represents P u I.
Proof.
  unfold scaled.
  generalize (largest_unit (scenarios I) (jobs I) (p I)) (largest_unit (scenarios I) (jobs I) (w I)).
  intros p_unit w_unit.
  destruct (in_units _ _ (p I) _) as [whole_p|] eqn:p_exact;
    [apply in_units_exact in p_exact as [? p_exact] | easy].
  destruct (in_units _ _ (w I) _) as [whole_w|] eqn:w_exact;
    [apply in_units_exact in w_exact as [? w_exact] | easy].
  destruct forallb eqn:are_jobs; [|easy]. intros [= <- <-]. split.
  - split; [apply p_exact | apply w_exact |]. intros a b ?%(each are_jobs). now read_tests.
  - now apply Qmult_lt_0_compat.
  - reflexivity.
  - reflexivity.
  - intros s order ? [all _]. apply cost_in_units; [assumption|].
    split; [now apply p_exact | now apply w_exact].
Qed.

Lemma times_le u a b : (0 < u)%Q -> (times u a <= times u b)%Q <-> a <= b.
Proof. intros. unfold times. now rewrite Qmult_le_l, Zle_Qle. Qed.

Lemma times_sub u a b : times u a - times u b == times u (a - b).
Proof. unfold times, Z.sub. rewrite inject_Z_plus, inject_Z_opp. ring. Qed.
