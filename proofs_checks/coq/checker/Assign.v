(** The rule [assign]: even the cheapest fitting uses more of a mix of scenarios than they have to spare. *)
From Schedproof Require Export Places.

Fixpoint add_products (dense : table Z) (sparse : list (nat * Z)) (so_far : Z) : Z :=
  match sparse with [] => so_far | (i, x) :: rest => add_products dense rest (so_far + get dense i * x) end.

Lemma add_products_sum dense sparse y : add_products dense sparse y = y + ∑ (i, x) ∈ sparse, get dense i * x.
Proof. revert y. induction sparse as [|[] sparse IH]; intros; simpl; [|rewrite IH]; lia. Qed.

Fixpoint scaled_onto (share : Z) (weights others : list (nat * Z)) : list (nat * Z) :=
  match weights with [] => others | (j, w) :: rest => (j, share * w) :: scaled_onto share rest others end.

(** Each weight that is not 0 of each scenario in the mix, times its multiplier. *)
Fixpoint mixed_entries (nonzero : support) (shares : mix) : list (nat * Z) :=
  match shares with
  | [] => []
  | (s, share) :: rest => scaled_onto share (get (jobs_of nonzero) s) (mixed_entries nonzero rest)
  end.

Lemma sum_scaled_onto f share weights others :
  sum f (scaled_onto share weights others) = ∑ (j, w) ∈ weights, f (j, share * w) + sum f others.
Proof. induction weights as [|[] rest IH]; simpl; lia. Qed.

Section Assign.
  Context {P : problem}.

  Definition mixed_weights (nonzero : support) (shares : mix) : table Z :=
    amended Z.add (mixed_entries nonzero shares) (filled n 0).

  Definition assign_closes (nonzero : support) (c : remainder) (shares : mix) : bool :=
    let w := mixed_weights nonzero shares in
    match greedy (get w) (deadline c) (rising w (unplaced c)) (open c) 0 with
    | Some least => add_products (spare c) shares 0 <? least
    | None => true
    end.

  Lemma mixed_weights_sum shares j :
    valid -> (forall s share, In (s, share) shares -> (s < m)%nat) -> (j < n)%nat ->
    get (mixed_weights the_support shares) j = ∑ x ∈ shares, snd x * weight (fst x) j.
  Proof.
    intros ok are_scenarios job. unfold mixed_weights.
    rewrite (amended_adds (fun x => x) (fun x => x)), Z.add_0_l by easy.
    induction shares as [|[s share] rest IH]; [easy|]. cbn [mixed_entries sum fst snd].
    rewrite sum_scaled_onto, IH by eauto with datatypes. f_equal. cbn [the_support jobs_of get tabulate].
    rewrite sum_positive_entries;
      [| eauto using weight_nonneg with datatypes | intros i; destruct (i =? j)%nat; lia].
    rewrite (sum_single _ _ j), Nat.eqb_refl; [easy | apply seq_NoDup | now apply in_range |].
    now intros i _ ->%Nat.eqb_neq.
  Qed.

  Theorem assign_sound c shares :
    valid -> is_mix shares = true -> assign_closes the_support c shares = true ->
    ~ solvable c.
  Proof.
    intros ok mixed closed [tidy [place solved]]. unfold assign_closes in closed.
    set (w := mixed_weights the_support shares) in *.
    pose proof (rising_has_all w (unplaced c)) as all.
    destruct (solution_fits c place tidy solved) as [fills timely].
    destruct (greedy_is_cheapest (get w) (deadline c) (rising w (unplaced c)))
      with (open := open c) (place := place) (so_far := 0)
      as (least & found & at_most).
    - rewrite all. apply tidy.
    - apply rising_rises.
    - apply tidy.
    - split; [now rewrite all|]. intros j. rewrite all. apply timely.
    - rewrite found in closed. apply Z.ltb_lt in closed. rewrite (sum_permuted _ _ _ all) in at_most.
      rewrite add_products_sum in closed.
      enough (∑ j ∈ unplaced c, get w j * place j <= ∑ (s, share) ∈ shares, get (spare c) s * share) by lia.
      rewrite (sum_ext _ (fun j => ∑ x ∈ shares, snd x * (weight (fst x) j * place j))).
      + rewrite sum_exchange. apply sum_le. intros [s share] [?%(proj2 solved) ?]%(in_mix _ _ _ mixed).
        rewrite sum_scale, (Z.mul_comm _ share). now apply Z.mul_le_mono_nonneg_l.
      + intros j ?%(unplaced_are_jobs c tidy). unfold w.
        rewrite mixed_weights_sum, Z.mul_comm, <- sum_scale by (easy || intros; eapply in_mix; eauto).
        apply sum_ext. intros. ring.
  Qed.
End Assign.
