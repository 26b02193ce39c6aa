(** Tree certificates: which rule may stand where, and that an accepted tree leaves no cheap schedule. *)
From Schedproof Require Export Steps Branch Bound Fix Swap Relax Pairs Squares Lone Assign Sets.

Section Rules.
  Context {P : problem}.

  Definition on_arcs (s : step) (c : option case) : option (list (option case)) :=
    match s with
    | First jobs => if several_jobs jobs then Some (by_first c jobs) else None
    | Last jobs => if several_jobs jobs then Some (by_last c jobs) else None
    | Bound shares cycles => provided (is_mix shares && forallb is_cycle cycles && closes c shares cycles) []
    | Fix shares cycles =>
      if is_mix shares && forallb is_cycle cycles then Some [fixed c shares cycles] else None
    | Swap a rivals =>
      if several_jobs (a :: rivals) && dominates c a rivals
      then Some [narrowed c [a] (without a rivals)] else None
    | Empty => provided (match c with None => true | Some _ => false end) []
    | Smith shares => provided (match c with None => is_mix shares | Some _ => false end) []
    | _ => None
    end.

  Definition holds_cheap (c : option case) : Prop := exists pos, schedule pos /\ cheap pos /\ lies_in pos c.

  Lemma on_arcs_sound :
    valid -> forall s c pushed, on_arcs s c = Some pushed -> holds_cheap c -> Exists holds_cheap pushed.
  Proof.
    intros ok s c pushed applied (pos & distinct & within & inside).
    assert (same_schedule : forall l, Exists (lies_in pos) l -> Exists holds_cheap l).
    { apply Exists_impl. now exists pos. }
    destruct s; try easy; unfold on_arcs, provided in applied;
      match type of applied with (if ?test then _ else _) = _ => destruct test eqn:tests; [|easy] end;
      injection applied as <-; read_tests.
    - now apply same_schedule, first_sound.
    - now apply same_schedule, last_sound.
    - now destruct (bound_sound pos c shares cycles).
    - apply same_schedule. constructor. now apply fix_sound.
    - now destruct c.
    - constructor. now apply (swap_sound pos).
    - now destruct c.
  Qed.

  Theorem tree_of_arcs_sound todo : valid -> walk on_arcs 0 [root] todo = None -> none_is_cheap.
  Proof.
    intros ok accepted pos fits within. apply (walk_sound _ _ (on_arcs_sound ok) _ _ _ accepted).
    constructor. exists pos. split; [apply fits | auto using lies_in_root].
  Qed.

  (** The jobs for which a step asks that the last open place be tried. Both trees of places use this. *)
  Definition to_try (nonzero : support) (s : step) (c : remainder) : option (list nat) :=
    match s, open c with
    | Next jobs maps, top :: _ => provided (next_holds nonzero c top jobs maps) jobs
    | Assign shares, _ => provided (is_mix shares && assign_closes nonzero c shares) []
    | _, _ => None
    end.

  Lemma to_try_sound s c jobs : valid -> to_try the_support s c = Some jobs -> solvable c ->
    exists top rest j, open c = top :: rest /\ In j jobs /\ In j (unplaced c) /\
                       solvable (placing the_support c top rest j).
  Proof.
    intros ok. destruct s; try easy; unfold to_try, provided.
    - destruct (open c) as [|top rest] eqn:is_top; [easy|]. destruct next_holds eqn:holds; [|easy].
      intros [= <-] [j ?]%(next_sound _ _ _ _ _ ok is_top holds). now exists top, rest, j.
    - destruct (_ && _) eqn:tests; [|easy]. read_tests. intros _ ?. now destruct (assign_sound c shares).
  Qed.

  Definition on_places (nonzero : support) (s : step) (c : remainder) : option (list remainder) :=
    option_map (map (placing nonzero c (hd 0 (open c)) (tl (open c)))) (to_try nonzero s c).

  Lemma on_places_sound : valid -> forall s c pushed,
    on_places the_support s c = Some pushed -> solvable c -> Exists solvable pushed.
  Proof.
    intros ok s c pushed. unfold on_places. destruct to_try as [jobs|] eqn:tried; [|easy].
    intros [= <-] (top & rest & j & -> & ? & _ & ?)%(to_try_sound _ _ _ ok tried).
    apply Exists_map, Exists_exists. now exists j.
  Qed.

  (** To the walk, the whole queue of sets is one case. *)
  Definition on_sets (nonzero : support) (s : step) (q : queue) : option (list queue) :=
    option_map (advanced q) (to_try nonzero s (of_set nonzero (current q))).

  Lemma on_sets_sound : valid -> forall s q pushed,
    on_sets the_support s q = Some pushed -> holds_solvable q -> Exists holds_solvable pushed.
  Proof.
    intros ok s q pushed. unfold on_sets. destruct to_try as [jobs|] eqn:tried; [|easy].
    intros [= <-] ?. apply advancing_keeps; [assumption|].
    intros (top & rest & j & ? & ? & ? & ?)%(to_try_sound _ _ _ ok tried).
    exists j. split; [assumption | now apply (forgetting_is_sound _ top rest)].
  Qed.

  Definition tree_of_places (by_sets : bool) (todo : steps) : option fault :=
    if joint then Some (BadStep 0) else
    if negb unit_times then Some (BadStep 0) else
    let nonzero := the_support in
    if by_sets
    then walk (on_sets nonzero) 1 [{| current := 0; waiting := []; larger := []; seen := Bare |}] todo
    else walk (on_places nonzero) 1 [of_set nonzero 0] todo.

  Theorem tree_of_places_sound by_sets todo : tree_of_places by_sets todo = None -> valid -> none_is_cheap.
  Proof.
    unfold tree_of_places, none_is_cheap, cheap. destruct joint; [easy|].
    destruct unit_times eqn:unit; [|easy]. intros accepted ok pos [distinct _] within.
    pose proof (solvable_at_first pos ok unit distinct within). destruct by_sets.
    - apply (walk_sound _ _ (on_sets_sound ok) _ _ _ accepted). constructor.
      split; [apply nothing_seen|]. exists 0. split; [now left | assumption].
    - apply (walk_sound _ _ (on_places_sound ok) _ _ _ accepted). now constructor.
  Qed.
End Rules.

Definition only_step (closed : bool) (rest : steps) : option fault :=
  if closed then match rest with Done => None | More _ _ => Some (SurplusStep 1) end else Some (BadStep 0).

(** The first step says what kind of tree this is. [None] is acceptance. *)
Definition tree_fault (P : problem) (todo : steps) : option fault :=
  match todo with
  | More (Smith shares) rest =>
    only_step (@relax_closes P shares [] || @relax_closes (mirror P) shares []) (rest tt)
  | More (Relax which shares shifts) rest =>
    only_step (@relax_closes (seen_from which P) shares (shifts_from which shifts)) (rest tt)
  | More (Pairs shares shifts) rest => only_step (pairs_closes shares shifts) (rest tt)
  | More (Squares shares shifts t) rest => only_step (squares_closes shares shifts t) (rest tt)
  | More (Bound shares cycles) rest =>
    match arcs with
    | [] => only_step (lone_bound_closes shares cycles) (rest tt)
    | _ => walk on_arcs 0 [root] todo
    end
  | More (Places which) rest => @tree_of_places (seen_from which P) false (rest tt)
  | More (Sets which) rest => @tree_of_places (seen_from which P) true (rest tt)
  | _ => walk on_arcs 0 [root] todo
  end.

Theorem tree_sound (P : problem) todo : valid -> tree_fault P todo = None -> none_is_cheap.
Proof.
  assert (closed : forall test rest, only_step test rest = None -> test = true) by now intros [].
  intros ok. destruct todo as [|[] rest]; try exact (tree_of_arcs_sound _ ok); cbn [tree_fault].
  - destruct arcs; [|exact (tree_of_arcs_sound _ ok)]. intros ?%closed. eapply lone_bound_sound; eassumption.
  - intros [?|?]%closed%orb_prop; [|apply (either_side Weights ok); intro]; eapply relax_sound; eassumption.
  - intros ?%closed. apply (either_side which ok). intro. eapply relax_sound; eassumption.
  - intros ?%closed. eapply pairs_sound; eassumption.
  - intros ?%closed. eapply squares_sound; eassumption.
  - intros ?. apply (either_side which ok). eapply tree_of_places_sound; eassumption.
  - intros ?. apply (either_side which ok). eapply tree_of_places_sound; eassumption.
Qed.
