(** The dual certificates of the methods [lp] and [smith]: one mix that bounds every feasible schedule. *)
From Schedproof Require Export Prices Relax Pairs.

(** A schedule has at least one pair of a triangle in order, so at most two arcs of the reverse cycle. *)
Definition reversed '(Cycle a b c mu) : cycle := Cycle c b a mu.

Definition is_triangle '(Cycle a b c _) : bool := negb ((a =? b) || (b =? c) || (c =? a))%nat.

(** The least mixed cost. Without triangles the precedences are ignored, and a sort may serve. *)
Definition dual_least (P : problem) (shares : mix) (triangles : option (list cycle)) : option Z :=
  if negb (is_mix shares) then None else
  match triangles with
  | Some triangles =>
    let cycles := map reversed triangles in
    if forallb is_cycle cycles && forallb is_triangle triangles
    then option_map (fun c => fst (priced (settled c) shares cycles)) root else None
  | None =>
    Some (if share_times shares then relaxed shares []
          else if @share_times (mirror P) shares then @relaxed (mirror P) shares []
          else pairwise shares [])
  end.

Theorem dual_sound (P : problem) shares triangles least :
  valid -> dual_least P shares triangles = Some least ->
  is_mix shares = true /\ forall pos, allowed_schedule pos -> least <= mixed_cost shares pos.
Proof.
  intros ok. unfold dual_least. destruct (is_mix shares) eqn:mixed; [|easy]. cbn [negb]. intros found.
  split; [easy|]. intros pos fits. destruct triangles as [triangles|].
  - destruct (_ && _) eqn:formed; [|easy]. read_tests. pose proof (lies_in_root pos ok fits).
    destruct root; [|easy]. injection found as <-. apply least_sound; easy || apply fits.
  - injection found as <-. destruct (share_times shares) eqn:times; [now apply relaxed_sound|].
    destruct (@share_times (mirror P) shares) eqn:weights; [|now apply pairwise_sound].
    rewrite (@relaxed_sound (mirror P) _ _ (backwards pos)) by auto using mirror_valid, mirror_allowed.
    apply sum_le. intros [s share] _. rewrite mirror_cost. lia.
Qed.
