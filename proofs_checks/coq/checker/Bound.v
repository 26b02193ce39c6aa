(** The rule [bound]: a case whose least mixed cost is more than is allowed holds no cheap schedule. *)
From Schedproof Require Export Prices.

Section Bound.
  Context {P : problem}.

  Definition closes (c : option case) (shares : mix) (cycles : list cycle) : bool :=
    match c with None => true | Some c => allowed shares <? fst (priced (settled c) shares cycles) end.

  Theorem bound_sound pos c shares cycles : is_mix shares = true -> forallb is_cycle cycles = true ->
    closes c shares cycles = true -> schedule pos -> cheap pos -> ~ lies_in pos c.
  Proof.
    intros mixed formed closed distinct within inside. destruct c as [c|]; [|easy].
    apply Z.ltb_lt in closed.
    generalize (least_sound c pos shares cycles distinct inside formed)
      (cheap_is_allowed shares pos mixed within).
    lia.
  Qed.
End Bound.
