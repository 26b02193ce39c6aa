(** The mirror image exchanges times and weights and reverses each precedence. A schedule costs there,
    read backwards, what it costs here. So a rule for common times serves for common weights too. *)
From Schedproof Require Export Problem.

Definition mirror (P : problem) : problem :=
  {| n := n; m := m; time := weight; weight := time;
     arcs := map (fun '(a, b) => (b, a)) arcs; limit := limit; joint := joint |}.

Definition backwards (pos : positions) : positions := fun j => - pos j.

Inductive side := Times | Weights.

Definition seen_from (which : side) (P : problem) : problem :=
  match which with Times => P | Weights => mirror P end.

Section Mirror.
  Context {P : problem}.

  Lemma mirror_valid : valid -> @valid (mirror P).
  Proof.
    intros [times weights joins]. split; [exact weights | exact times |].
    intros a b ([] & [= <- <-] & ?%joins)%in_map_iff. now simpl.
  Qed.

  Lemma mirror_cost s pos : @cost_in (mirror P) s (backwards pos) = cost_in s pos.
  Proof.
    unfold cost_in. rewrite !(weighted_double _ _ _ (range n)), sum_exchange by reflexivity.
    do 2 (apply sum_ext; intros ? _). unfold backwards. simpl time. simpl weight. compare_positions; lia.
  Qed.

  Lemma mirror_allowed pos : allowed_schedule pos -> @allowed_schedule (mirror P) (backwards pos).
  Proof.
    intros [distinct kept]. unfold backwards. split.
    - intros a b ? ? ?. apply distinct; easy || lia.
    - intros a b ([] & [= <- <-] & ?%kept)%in_map_iff. lia.
  Qed.

  Theorem either_side which : valid ->
    (@valid (seen_from which P) -> @none_is_cheap (seen_from which P)) -> none_is_cheap.
  Proof.
    destruct which; [auto|]. intros ok%mirror_valid none pos fits%mirror_allowed within.
    apply (none ok _ fits). revert within. unfold cheap. simpl joint. destruct joint; intros within.
    - intros shares mixed. rewrite <- (within shares mixed).
      apply sum_le. intros [s share] _. now rewrite mirror_cost.
    - intros s. rewrite mirror_cost. apply within.
  Qed.
End Mirror.
