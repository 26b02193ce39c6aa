(** Orders, which list the jobs as the specification does: their positions, their cost, and their check. *)
From Schedproof Require Export Smith.
From Schedproof Require Specification.

Notation place := Specification.place.

Definition positions_of (order : list nat) : positions := fun j => Z.of_nat (place order j).

Lemma place_is_unique order a b : In a order -> place order a = place order b -> a = b.
Proof.
  induction order as [|j rest IH]; simpl; [easy|].
  destruct (Nat.eqb_spec j a), (Nat.eqb_spec j b); try congruence. intros [|] [=]; auto; congruence.
Qed.

Lemma places_rise order a b : NoDup order -> In (a, b) (pairs order) -> (place order a < place order b)%nat.
Proof.
  induction 1 as [|j rest once _ IH]; simpl; [easy|].
  intros [(? & [= <- ->] & ?)%in_map_iff | later]%in_app_or.
  - rewrite Nat.eqb_refl. destruct (Nat.eqb_spec j b); [congruence | lia].
  - destruct (in_pairs _ _ _ later), (Nat.eqb_spec j a), (Nat.eqb_spec j b); try congruence.
    apply IH in later. lia.
Qed.

(** The table gives these jobs the places [next], [next] + 1, and so on. *)
Fixpoint numbered (t : table nat) (next : nat) (order : list nat) : bool :=
  match order with [] => true | j :: rest => (get t j =? next)%nat && numbered t (S next) rest end.

Lemma numbered_places t order : forall next, numbered t next order = true ->
  NoDup order /\ forall j, In j order -> get t j = (next + place order j)%nat.
Proof.
  induction order as [|i rest IH]; simpl; intros next; [now repeat constructor|].
  intros [first%Nat.eqb_eq [once others]%IH]%andb_prop. split.
  - constructor; [|assumption]. intros ?%others. lia.
  - intros j. destruct (Nat.eqb_spec i j) as [<-|]; [lia|]. intros [|?%others]; lia.
Qed.

Section Sequence.
  Context {P : problem}.

  Definition keeps_arcs (order : list nat) : Prop :=
    Permutation order (range n) /\ forall a b, In (a, b) arcs -> (place order a < place order b)%nat.

  Definition is_feasible (order : list nat) : bool :=
    (length order =? n)%nat && forallb is_job order &&
    let t := amended (fun x _ => x) (combine order (range n)) (filled n 0%nat) in
    numbered t 0 order && forallb (fun '(a, b) => get t a <? get t b)%nat arcs.

  Theorem is_feasible_sound order : valid -> is_feasible order = true -> keeps_arcs order.
  Proof.
    unfold is_feasible. generalize (amended (fun x _ : nat => x) (combine order (range n)) (filled n 0%nat)).
    intros t ok [[long%Nat.eqb_eq are_jobs]%andb_prop tests]%andb_prop.
    apply andb_prop in tests as [[once places]%numbered_places kept].
    assert (all : Permutation order (range n)).
    { apply NoDup_Permutation_bis; [assumption | unfold range; rewrite seq_length; lia |].
      now intros j ?%(each are_jobs)%Nat.ltb_lt%in_range. }
    split; [assumption|]. intros a b arc. destruct (arcs_join_jobs ok a b arc).
    apply (each kept), Nat.ltb_lt in arc. now rewrite !places in arc by now rewrite all, in_range.
  Qed.

  Lemma positions_are_allowed order : keeps_arcs order -> allowed_schedule (positions_of order).
  Proof.
    intros [all kept]. unfold positions_of. split; [|intros a b ?%kept; lia].
    intros a b ? _ ?%Nat2Z.inj. apply (place_is_unique order); [now rewrite all, in_range | assumption].
  Qed.

  Definition cost_of (s : nat) (order : list nat) : Z := run (time s) (weight s) order 0 0.

  Theorem cost_of_order s order :
    Permutation order (range n) -> cost_of s order = cost_in s (positions_of order).
  Proof.
    intros all. unfold cost_of, cost_in. rewrite run_by_pairs, (weighted_by_pairs _ _ _ _ all). f_equal.
    apply sum_ext. intros [a b] ?%places_rise; [|rewrite all; apply seq_NoDup].
    unfold upto, positions_of. compare_positions; lia.
  Qed.
End Sequence.
