(** The checker for cost and regret on a list. This function is extracted and run. *)
From Schedproof Require Export Regret.

Inductive answer :=
| Accepted (value bound : Q) (offset : nat -> Q) (is_optimal : bool)
| Rejected (why : fault).

(** [optima] is read only for regret under precedences. *)
Definition check (I : instance) (c : criterion) (order : list nat) (optima : list optimum)
  (proof : certificate) : answer :=
  match scaled I with
  | None => Rejected BadInstance
  | Some (P, u) =>
    if negb (is_feasible order) then Rejected Infeasible else
    match offsets P u I c optima with
    | inl why => Rejected why
    | inr found =>
      match proved_bound P u (get found) proof with
      | inl why => Rejected why
      | inr bound =>
        let value := times u (value_of P (get found) order) in
        Accepted value bound (true_offset u (get found)) (Qle_bool value bound)
      end
    end
  end.
