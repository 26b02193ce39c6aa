(** Trees in which each mix is itself a row. A model says which multipliers it [accepts], and their [mass].
    Every value is a whole number of [u] / [D], and no accepted mix costs more than its mass times the value.
    *)
From Schedproof Require Export Knapsack.

Section Joint.
  Context (P : problem) (u : Q) (D : positive) (accepts : (nat -> Z) -> bool) (mass : (nat -> Z) -> Z).

  Definition jointly (bound : Q) : problem :=
    let most := just_below (u * (1 # D)) bound in
    {| n := n; m := m; time := time; weight := weight; arcs := arcs; limit := fun _ => 0;
       joint := Some {| admits := fun shares => accepts (get (gathered m shares));
                        allows := fun shares => mass (get (gathered m shares)) * most / Zpos D |} |}.

  Definition covers_mixes (pos : positions) (worst : Z) : Prop :=
    forall share, (forall s, (s < m)%nat -> 0 <= share s) -> accepts share = true ->
      0 <= mass share /\ Zpos D * (∑ s ∈ range m, share s * cost_in s pos) <= mass share * worst.

  Theorem joint_sound M bound todo : valid -> (0 < u)%Q ->
    (forall other, schedules M other -> keeps_arcs other /\
       exists worst, at_least M other (times (u * (1 # D)) worst) /\
         covers_mixes (positions_of other) worst) ->
    tree_fault (jointly bound) todo = None -> is_bound M bound.
  Proof.
    intros [? ? ?] positive worsts accepted. apply tree_sound in accepted; [|now split].
    apply (bound_by_units M _ _ (finer_unit u D positive)).
    intros other (fits & worst & reached & covered)%worsts less. apply less in reached.
    apply (accepted _ (positions_are_allowed other fits)). intros shares mixed.
    pose proof (fun s share => in_mix shares s share mixed) as formed.
    apply andb_prop in mixed as [_ [_ admitted]%andb_prop].
    destruct (covered (get (gathered m shares))) as [? within]; [|exact admitted|].
    { intros s _. rewrite gathered_sum. apply sum_nonneg. intros [k x] ?%formed. now destruct (k =? s)%nat. }
    rewrite sum_gathered in within by apply formed. apply Z.div_le_lower_bound; [easy|].
    apply (Z.le_trans _ _ _ within). now apply Z.mul_le_mono_nonneg_l.
  Qed.
End Joint.

(** Fractions over their least common denominator. None may be negative. *)
Definition over_common (count : nat) (f : nat -> Q) : option (positive * table Z) :=
  let given := tabulate count f in
  let widen d s := let 'top # bottom := get given s in
                   let own := Zpos bottom / Z.gcd top (Zpos bottom) in d / Z.gcd d own * own in
  let D := Z.to_pos (fold_left widen (range count) 1) in
  let whole := tabulate count (fun s => Qnum (get given s) * Zpos D / Zpos (Qden (get given s))) in
  provided (forallb (fun s => (0 <=? get whole s) && Qeq_bool (get given s) (get whole s # D)) (range count))
           (D, whole).

Lemma over_common_sound count f D whole : over_common count f = Some (D, whole) ->
  forall s, (s < count)%nat -> 0 <= get whole s /\ f s == get whole s # D.
Proof.
  unfold over_common, provided. destruct forallb eqn:tests; [|easy]. intros [= <- <-] s inside.
  now destruct (andb_prop _ _ (all_range _ _ tests s inside)) as [?%Z.leb_le ?%Qeq_bool_eq].
Qed.
