(** The value of an order, and the bounds that the two kinds of certificate put on it, in true units. *)
From Coq Require Import Qminmax Qround Lqa.
From Schedproof Require Export Scaling Tree Dual.

Inductive certificate :=
| TreeCertificate (bound : Q) (todo : unit -> steps)
| DualCertificate (shares : mix) (triangles : option (list cycle)).

Section Value.
  Context (P : problem) (u : Q) (offset : nat -> Z).

  Definition true_offset (s : nat) : Q := times u (offset s).

  Definition value_of (order : list nat) : Z :=
    fold_right (fun s worst => let x := cost_of s order - offset s in if worst <? x then x else worst)
               0 (range m).

  (** A value is a whole number of units, so one below the bound is at most the target less 1. *)
  Definition below (bound : Q) : problem :=
    let target := Qceiling (bound / u) in with_limits P (fun s => offset s + target - 1).

  Definition proved_bound (proof : certificate) : fault + Q :=
    match proof with
    | TreeCertificate bound todo =>
      match todo tt with
      | Done => if Qle_bool bound 0 then inr bound else inl OpenCases
      | first => match tree_fault (below bound) first with None => inr bound | Some why => inl why end
      end
    | DualCertificate shares triangles =>
      (* A triangle's multiplier is in true units. To divide it by u, the others are scaled with it. *)
      let shares := map (fun '(s, share) => (s, share * Qnum u)) shares in
      let triangles :=
        option_map (map (fun '(Cycle a b c mu) => Cycle a b c (mu * Zpos (Qden u)))) triangles in
      match dual_least P shares triangles with
      | Some least =>
        inr (times u (Z.max 0 (least - @allowed (with_limits P offset) shares)) / inject_Z (sum snd shares))%Q
      | None => inl BadMultipliers
      end
    end.

  Context (I : instance) (faithful : represents P u I).

  Lemma value_of_is_worst order : Permutation order (range n) ->
    0 <= value_of order /\
    forall s, (s < m)%nat -> cost_in s (positions_of order) <= offset s + value_of order.
  Proof.
    intros all. setoid_rewrite <- in_range. unfold value_of. induction (range m) as [|r rest [? IH]]; [easy|].
    simpl in *. rewrite (cost_of_order r order all).
    match goal with |- context [?x <? ?y] => destruct (Z.ltb_spec x y) end;
      (split; [lia|]); intros s [<-|?%IH]; lia.
  Qed.

  Theorem value_of_sound order : feasible I order -> value I true_offset order == times u (value_of order).
  Proof.
    destruct faithful as [_ positive same_m same_orders costs]. intros fits%same_orders.
    unfold value, value_of. rewrite same_m. fold (range m). generalize (fun s => proj1 (in_range s m)).
    induction (range m) as [|s rest IH]; intros are_scenarios; [unfold times; simpl; ring|]. simpl.
    rewrite IH, costs, <- cost_of_order by (auto with datatypes; apply fits). unfold true_offset.
    rewrite times_sub.
    match goal with |- context [?x <? ?y] => destruct (Z.ltb_spec x y) end;
      [apply Q.max_l | apply Q.max_r]; apply times_le; easy || lia.
  Qed.

  Lemma tree_bound bound todo order : tree_fault (below bound) todo = None -> keeps_arcs order ->
    (bound <= times u (value_of order))%Q.
  Proof.
    destruct faithful as [[? ? ?] positive _ _ _]. intros accepted fits.
    apply tree_sound in accepted; [|now split].
    assert (reached : Qceiling (bound / u) <= value_of order).
    { apply Z.nlt_ge. intros less. apply (accepted _ (positions_are_allowed order fits)).
      intros s ?%(value_of_is_worst order (proj1 fits)).
      change (cost_in s (positions_of order) <= offset s + Qceiling (bound / u) - 1). lia. }
    rewrite <- (Qmult_div_r bound u) by lra. apply Qmult_le_l; [assumption|].
    apply (Qle_trans _ _ _ (Qle_ceiling _)). now rewrite <- Zle_Qle.
  Qed.

  Lemma dual_bound shares triangles least order :
    dual_least P shares triangles = Some least -> keeps_arcs order ->
    (times u (Z.max 0 (least - @allowed (with_limits P offset) shares)) / inject_Z (sum snd shares)
     <= times u (value_of order))%Q.
  Proof.
    destruct faithful as [ok positive _ _ _]. intros [mixed at_least]%(dual_sound P _ _ _ ok) fits.
    specialize (at_least _ (positions_are_allowed order fits)).
    assert (mixed_cost shares (positions_of order)
      <= @allowed (with_limits P offset) shares + value_of order * sum snd shares).
    { unfold allowed. cbn [joint with_limits]. rewrite <- sum_scale, <- sum_add. apply sum_le.
      intros [s share] [?%(value_of_is_worst order (proj1 fits)) ?]%(in_mix _ _ _ mixed). simpl. nia. }
    apply mix_is_positive in mixed. destruct (value_of_is_worst order (proj1 fits)) as [? _].
    apply Qle_shift_div_r.
    - now rewrite <- (Zlt_Qlt 0).
    - unfold times at 2. rewrite <- Qmult_assoc, <- inject_Z_mult. apply times_le; easy || nia.
  Qed.

  Theorem proved_bound_sound proof bound order : proved_bound proof = inr bound -> feasible I order ->
    (bound <= value I true_offset order)%Q.
  Proof.
    intros proved fits. rewrite (value_of_sound order fits). apply faithful in fits.
    destruct proof as [stated todo | shares triangles]; cbn [proved_bound] in proved.
    - destruct (todo tt).
      + destruct (Qle_bool stated 0) eqn:trivial; [|easy]. injection proved as <-.
        apply Qle_bool_iff in trivial.
        apply (Qle_trans _ (times u 0)); [unfold times; now rewrite Qmult_0_r|].
        apply times_le; [apply faithful | apply value_of_is_worst, fits].
      + destruct tree_fault eqn:accepted; [easy|]. injection proved as <-. eapply tree_bound; eassumption.
    - destruct dual_least eqn:found; [|easy]. injection proved as <-. eapply dual_bound; eassumption.
  Qed.
End Value.
