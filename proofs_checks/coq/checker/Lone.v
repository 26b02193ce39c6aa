(** The rule [bound] as the only step, when there are no precedences. Every pair is then free, so the pairs
    are priced as they go by, and no table of them is made. This serves for thousands of jobs. *)
From Schedproof Require Export Prices Pairs.

Section Lone.
  Context {P : problem}.

  Definition lone_least (shares : mix) (cycles : list cycle) : Z :=
    let (constant, rows) := rows_of shares [] in
    let (charged, amounts) := charge_cycles (tabulate n only) cycles in
    let amounts_of := buckets n amounts in
    let cheaper a := let extra := amended Z.add (get amounts_of a) (filled n 0) in
                     fun b => cheaper_price rows a b (get extra b) 0 in
    constant + charged + sum_over_pairs cheaper (range n) (∑ a ∈ range n, price rows a a).

  Definition lone_bound_closes (shares : mix) (cycles : list cycle) : bool :=
    is_mix shares && forallb is_cycle cycles && (allowed shares <? lone_least shares cycles).

  Lemma lone_least_sound shares cycles pos :
    valid -> is_mix shares = true -> forallb is_cycle cycles = true ->
    allowed_schedule pos -> lone_least shares cycles <= mixed_cost shares pos.
  Proof.
    intros ok mixed formed fits. rewrite <- (rows_sound shares []) by easy. unfold lone_least.
    destruct (cycles_never_gain (tabulate n only) pos cycles (proj1 fits)) as [no_gain on_free];
      [intros a b _ _ ->%member_only; lia | assumption |].
    apply (amounts_are_met pos) in on_free. unfold sum_free in on_free.
    destruct rows_of as [constant rows], charge_cycles as [charged amounts]. cbn [fst snd] in *.
    rewrite sum_over_pairs_sum, rows_cost_by_pairs.
    match goal with |- _ + (_ + ?least) <= _ + (_ + ?cost) =>
      enough (least <= cost + (paid pos (charged, amounts) - charged)) by lia end.
    rewrite <- on_free, <- sum_add. apply sum_le. intros [a b] ?%in_pairs_range.
    replace (free _ a b) with true.
    - rewrite cheaper_price_min, (amended_adds (fun x => x) (fun x => x)), add_amounts_sum by easy.
      cbn [get filled].
      rewrite (upto_flip pos a b) by (apply fits || lia). compare_positions; lia.
    - unfold free, reaches. cbn [get tabulate]. rewrite !member_of_only.
      destruct (Nat.eqb_spec a b), (Nat.eqb_spec b a); easy || lia.
  Qed.

  Theorem lone_bound_sound shares cycles : valid -> lone_bound_closes shares cycles = true -> none_is_cheap.
  Proof.
    unfold lone_bound_closes. intros ok ? pos fits within. read_tests.
    enough (lone_least shares cycles <= mixed_cost shares pos <= allowed shares) by lia.
    auto using lone_least_sound, cheap_is_allowed.
  Qed.
End Lone.
