(** The rule [fix]: a cheap schedule has no room for the dearer arc of a pair whose prices differ by much. *)
From Schedproof Require Export Prices.

Section Fix.
  Context {P : problem}.

  (** The cheaper arc of each pair whose difference is below [lack] or above [room]. *)
  Fixpoint forced (lack room : Z) (prices : list priced_pair) : list (nat * nat) :=
    match prices with
    | [] => []
    | Priced a b d :: rest =>
      if d <? lack then (a, b) :: forced lack room rest
      else if room <? d then (b, a) :: forced lack room rest
      else forced lack room rest
    end.

  Lemma in_forced lack room prices x y : In (x, y) (forced lack room prices) ->
    exists a b d, In (Priced a b d) prices /\ ((x, y) = (a, b) /\ d < lack \/ (x, y) = (b, a) /\ room < d).
  Proof.
    induction prices as [|[a b d] rest IH]; simpl; [easy|].
    destruct (Z.ltb_spec d lack); [|destruct (Z.ltb_spec room d)].
    1, 2: intros [<-|inside]; [exists a, b, d; auto | revert inside].
    all: intros (i & j & e & ? & ?)%IH; exists i, j, e; auto.
  Qed.

  (** The result is [settled] here, once for all the cases into which the next step may split it. *)
  Definition fixed (c : option case) (shares : mix) (cycles : list cycle) : option case :=
    match c with
    | None => None
    | Some c =>
      let c := settled c in
      let (least, prices) := priced c shares cycles in
      let room := allowed shares - least in
      if room <? 0 then None
      else option_map settled (with_arcs c (forced (- room) room prices))
    end.

  Theorem fix_sound pos c shares cycles : is_mix shares = true -> forallb is_cycle cycles = true ->
    schedule pos -> cheap pos -> lies_in pos c -> lies_in pos (fixed c shares cycles).
  Proof.
    intros mixed formed distinct within inside. destruct c as [c|]; [|easy]. unfold fixed.
    destruct priced as [least prices] eqn:result.
    destruct (priced_sound c pos _ _ _ _ distinct inside formed result) as [at_least are_pairs].
    pose proof (cheap_is_allowed shares pos mixed within) as at_most.
    pose proof (sum_nonneg (surplus pos) prices (fun x _ => surplus_nonneg pos x)).
    destruct (Z.ltb_spec (allowed shares - least) 0); [lia|]. apply lies_in_settled, lies_in_with_arcs.
    { now apply (lies_in_settled pos (Some c)). }
    intros x y (a & b & d & is_priced & is_forced)%in_forced.
    generalize (term_le_sum (surplus pos) prices _ (fun x _ => surplus_nonneg pos x) is_priced).
    generalize (are_pairs a b d is_priced) (distinct a b). unfold surplus at 1, negative_part.
    destruct is_forced as [[[= -> ->] ?]|[[= -> ->] ?]]; destruct (Z.ltb_spec d 0); compare_positions; lia.
  Qed.
End Fix.
