(** Relative regret. Each scenario's optimum is found as for regret, and gives that scenario its limit. *)
From Schedproof Require Export Outcomes.

Section Relative.
  Context (P : problem) (best : nat -> Z).

  Definition has_ratios : bool := (0 <? m)%nat && forallb (fun s => 0 <? best s) (range m).

  Definition ratio (order : list nat) (s : nat) : Q :=
    inject_Z (cost_of s order - best s) / inject_Z (best s).

  Definition relative_value (order : list nat) : Q :=
    fold_right (fun s worst => let x := ratio order s in if Qle_bool x worst then worst else x) 0%Q (range m).

  Definition relative_fault (bound : Q) : steps -> option fault :=
    let limits := tabulate m (fun s => just_below 1 ((1 + bound) * inject_Z (best s))) in
    tree_fault (with_limits P (get limits)).

  Context (u : Q) (I : instance) (faithful : represents P u I) (positive : has_ratios = true)
          (are_optima : forall s, (s < m)%nat -> is_offset I Regret s (times u (best s))).

  Lemma best_is_positive s : (s < m)%nat -> (0 < inject_Z (best s))%Q.
  Proof. intros ?%(all_range _ _ (proj2 (andb_prop _ _ positive)))%Z.ltb_lt. now rewrite <- (Zlt_Qlt 0). Qed.

  Lemma ratio_is_exact order s : feasible I order -> (s < m)%nat ->
    (cost I s order - times u (best s)) / times u (best s) == ratio order s.
  Proof.
    intros fits%(same_feasible _ _ _ faithful) scenario. pose proof (best_is_positive s scenario).
    pose proof (unit_positive _ _ _ faithful). unfold ratio.
    rewrite (same_costs _ _ _ faithful), times_sub, cost_of_order by (easy || apply fits). unfold times.
    field. lra.
  Qed.

  Lemma ratio_is_reached order s : feasible I order -> (s < m)%nat ->
    at_least (RelativeRegret I) order (ratio order s).
  Proof.
    intros fits scenario. eapply at_least_below; [|rewrite <- ratio_is_exact by assumption; apply Qle_refl].
    constructor; [now rewrite (same_scenarios _ _ _ faithful) | auto |].
    apply Qmult_lt_0_compat; [apply faithful | now apply best_is_positive].
  Qed.

  Lemma ratios_reach_zero order : feasible I order -> at_least (RelativeRegret I) order 0.
  Proof.
    intros fits. destruct (andb_prop _ _ positive) as [one%Nat.ltb_lt _].
    destruct (ratio_is_reached order 0 fits one) as (x & happens & less). exists x. split; [easy|].
    rewrite <- less, <- ratio_is_exact by assumption. pose proof (proj2 (are_optima _ one) order fits).
    apply Qle_shift_div_l; [|lra]. apply Qmult_lt_0_compat; [apply faithful | now apply best_is_positive].
  Qed.

  Theorem relative_value_sound order : feasible I order ->
    has_value (RelativeRegret I) order (relative_value order).
  Proof.
    intros fits.
    assert (at_least (RelativeRegret I) order (relative_value order) /\
            forall s, In s (range m) -> (ratio order s <= relative_value order)%Q) as [reached most].
    { unfold relative_value. generalize (fun s => proj1 (in_range s m)).
      induction (range m) as [|s l IH]; intros are_scenarios; [split; [now apply ratios_reach_zero | easy]|].
      destruct IH as [? IH]; [auto with datatypes|]. cbn [fold_right]. cbv zeta in *.
      set (worst := fold_right _ _ l) in *. destruct (Qle_bool (ratio order s) worst) eqn:test.
      - apply Qle_bool_iff in test. split; [easy|]. now intros t [<-|?%IH].
      - split; [apply ratio_is_reached; auto with datatypes|].
        destruct (Qlt_le_dec worst (ratio order s)) as [|?%Qle_bool_iff]; [|congruence].
        intros t [<-|?%IH]; lra. }
    split; [assumption|]. inversion 1 as [| |? s least scenario [(a & a_fits & ?) a_least] ?| |]; subst.
    rewrite (same_scenarios _ _ _ faithful) in scenario.
    destruct (are_optima s scenario) as [(b & b_fits & ?) b_least].
    assert (least == times u (best s)) as -> by (generalize (a_least b b_fits) (b_least a a_fits); lra).
    rewrite ratio_is_exact by assumption. now apply most, in_range.
  Qed.

  Theorem relative_sound bound todo : relative_fault bound todo = None -> is_bound (RelativeRegret I) bound.
  Proof.
    intros accepted%tree_sound; [|now destruct (is_valid _ _ _ faithful)].
    intros other v fits most. apply Qnot_lt_le. intros less.
    pose proof (proj1 (same_feasible _ _ _ faithful _) fits) as kept.
    apply (accepted _ (positions_are_allowed other kept)). intros s scenario. apply just_below_sound; [easy|].
    pose proof (least_below_most (ratio_is_reached other s fits scenario) most).
    pose proof (best_is_positive s scenario).
    change (times 1 (cost_in s (positions_of other)) < (1 + bound) * inject_Z (best s))%Q.
    setoid_replace (times 1 (cost_in s (positions_of other))) with
      ((1 + ratio other s) * inject_Z (best s))%Q; [nra|].
    unfold ratio, times. rewrite cost_of_order by apply kept. inject. field. lra.
  Qed.
End Relative.
