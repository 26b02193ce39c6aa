(** The steps of a tree certificate, and the walk that applies them to a stack of open cases. *)
From Schedproof Require Export Prices Shifts Mirror Symmetry.

Inductive step :=
| First (jobs : list nat)
| Last (jobs : list nat)
| Bound (shares : mix) (cycles : list cycle)
| Fix (shares : mix) (cycles : list cycle)
| Empty
| Swap (job : nat) (rivals : list nat)
| Smith (shares : mix)
| Relax (which : side) (shares : mix) (shifts : list weight_shift)
| Pairs (shares : mix) (shifts : list (nat * weight_shift))
| Squares (shares : mix) (shifts : list (nat * weight_shift)) (t : Z)
| Places (which : side)
| Sets (which : side)
| Next (jobs : list nat) (maps : list renaming)
| Assign (shares : mix)
| Stretch (to at_level : Z) (duals_from duals_to : list Z)
| Split (job : nat) (rank : Z)
| RankBound (shares : mix) (duals : list Z)
| RankFix (shares : mix) (duals : list Z)
| Malformed.

(** A list whose rest is produced when it is asked for, so that a long proof is never in memory at once. *)
Inductive steps := Done | More (first : step) (rest : unit -> steps).

Inductive fault :=
| BadInstance
| Infeasible
| MissingOptima
| BadOptimum (scenario : nat)
| BadMultipliers
| BadRows
| BadWorst
| WrongKind
| BadStep (index : nat)
| SurplusStep (index : nat)
| OpenCases.

Definition provided {A} (test : bool) (x : A) : option A := if test then Some x else None.

Section Walk.
  Context {case : Type} (apply : step -> case -> option (list case)).

  (** [None] if the steps and the stack run out together. *)
  Fixpoint walk (index : nat) (stack : list case) (todo : steps) : option fault :=
    match todo, stack with
    | Done, [] => None
    | Done, _ => Some OpenCases
    | More _ _, [] => Some (SurplusStep index)
    | More first rest, top :: below =>
      match apply first top with
      | Some pushed => walk (S index) (pushed ++ below) (rest tt)
      | None => Some (BadStep index)
      end
    end.

  (** If no step loses a property of some case, and no case is left, then none had it. *)
  Theorem walk_sound (promising : case -> Prop) :
    (forall s c pushed, apply s c = Some pushed -> promising c -> Exists promising pushed) ->
    forall todo index stack, walk index stack todo = None -> ~ Exists promising stack.
  Proof.
    intros kept. induction todo as [|first rest IH]; intros index [|top below]; simpl; try easy.
    destruct (apply first top) as [pushed|] eqn:applied; [|easy].
    intros none%IH. rewrite Exists_app in none. rewrite Exists_cons. intros [?|?]; eauto.
  Qed.
End Walk.
