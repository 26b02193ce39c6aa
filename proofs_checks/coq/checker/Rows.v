(** Trees on named rows. Each row is a scenario within the ranges, and for regret a rival order too. So
    each is
    an outcome of every order, and a bound that holds for these rows holds for the ranges. *)
From Schedproof Require Export Ranges.

Record named_row := { row_times : list Z;  row_weights : list Z;  row_rival : list nat }.

Definition on_ranges (c : criterion) (R : ranges) : model :=
  match c with Cost => RangeCost R | Regret => RangeRegret R end.

Section Rows.
  Context (P : problem) (R : ranges) (c : criterion) (p_unit w_unit : Q).

  (** The share of its range that a figure uses. Division by 0 gives 0. *)
  Definition share_used (unit : Q) (low high : nat -> Q) (figure : nat -> Z) : table Q :=
    tabulate n (fun j => (times unit (figure j) - low j) / (high j - low j))%Q.

  Definition lies_in_ranges (p_row w_row : nat -> Z) : bool :=
    let x := get (share_used p_unit (p_min R) (p_max R) p_row) in
    let y := get (share_used w_unit (w_min R) (w_max R) w_row) in
    let I := realised R x y in
    permits R x y &&
    forallb (fun j => (0 <=? p_row j) && (0 <=? w_row j) &&
                      Qeq_bool (p I 0 j) (times p_unit (p_row j)) &&
                        Qeq_bool (w I 0 j) (times w_unit (w_row j)))
            (range n).

  Definition on_rows (count : nat) (p_rows w_rows : nat -> nat -> Z) (rivals : nat -> list nat) (bound : Q)
    (todo : steps) : option fault :=
    let named := {| n := n; m := count; time := p_rows; weight := w_rows; arcs := arcs;
                    limit := fun _ => 0; joint := None |} in
    let is_row s := lies_in_ranges (p_rows s) (w_rows s) && if c then true else is_feasible (rivals s) in
    if (0 <? Qnum (p_unit * w_unit)) && forallb is_row (range count) then
      let most := just_below (p_unit * w_unit) bound in
      let limits := tabulate count (fun s => (if c then 0 else @cost_of named s (rivals s)) + most) in
      tree_fault (with_limits named (get limits)) todo
    else Some BadRows.

  Definition rows_fault (rows : list named_row) (bound : Q) (todo : steps) : option fault :=
    let column f := table_of (filled 0 0) (map (fun row => table_of 0 (f row)) rows) in
    let p_rows := column row_times in
    let w_rows := column row_weights in
    let rivals := table_of [] (map row_rival rows) in
    if forallb (fun row => (length (row_times row) =? n) && (length (row_weights row) =? n))%nat rows
    then on_rows (length rows) (fun s j => get (get p_rows s) j) (fun s j => get (get w_rows s) j)
      (get rivals)
                 bound todo
    else Some BadRows.

  Context (u : Q) (measured : measures u R).

  Lemma row_is_a_scenario p_row w_row : lies_in_ranges p_row w_row = true ->
    (forall j, (j < n)%nat -> 0 <= p_row j /\ 0 <= w_row j) /\
    exists x y, permitted R x y /\ forall order, keeps_arcs order ->
      cost (realised R x y) 0 order == times (p_unit * w_unit) (weighted p_row w_row (positions_of order)).
  Proof.
    intros [allowed%permits_sound tests]%andb_prop. pose proof (all_range _ _ tests) as each_job.
    cbv beta in each_job.
    split; [intros j ?%each_job; now read_tests|]. do 2 eexists. split; [exact allowed|].
    intros order [all _].
    apply (cost_in_units {| n := n; m := m; time := fun _ => p_row; weight := fun _ => w_row; arcs := arcs;
                            limit := limit; joint := None |}); [exact all|].
    now intros j [[_ ?%Qeq_bool_eq]%andb_prop ?%Qeq_bool_eq]%each_job%andb_prop.
  Qed.

  Lemma on_rows_sound count p_rows w_rows rivals bound todo :
    on_rows count p_rows w_rows rivals bound todo = None -> is_bound (on_ranges c R) bound.
  Proof.
    unfold on_rows. destruct (_ && _) eqn:tests; [|easy]. apply andb_prop in tests as [?%Z.ltb_lt tests].
    pose proof (fun s row => andb_prop _ _ (all_range _ _ tests s row)) as rows.
    pose proof (is_valid _ _ _ (ends_faithful u R measured)) as ok. intros accepted%tree_sound.
    2: { split; [| |apply ok]; intros s j [[nonneg _]%row_is_a_scenario _]%rows ?; now apply nonneg. }
    apply (bound_by_units _ (p_unit * w_unit)); [unfold Qlt; cbn [Qnum Qden]; lia|]. intros other fits less.
    assert (kept : keeps_arcs other) by (apply (same_orders u R measured none none); now destruct c).
    apply (accepted _ (positions_are_allowed other kept)).
    intros s [(_ & x & y & allowed & costs)%row_is_a_scenario rival]%rows.
    cbn [limit with_limits get tabulate]. apply Z.le_sub_le_add_l, less. destruct c.
    - eapply at_least_below; [constructor; exact allowed|]. rewrite Z.sub_0_r, costs by easy. apply Qle_refl.
    - apply (is_feasible_sound _ ok) in rival.
      eapply at_least_below; [constructor; [exact allowed | apply (same_orders u R measured), rival]|].
      rewrite !costs, times_sub, cost_of_order by (easy || apply rival). apply Qle_refl.
  Qed.

  Theorem rows_sound_for_ranges rows bound todo : rows_fault rows bound todo = None ->
    is_bound (on_ranges c R) bound.
  Proof. unfold rows_fault. destruct forallb; [apply on_rows_sound | easy]. Qed.
End Rows.
