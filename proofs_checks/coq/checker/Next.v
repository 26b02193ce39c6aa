(** The rule [next]: if a case has a solution, it has one with a listed job in the last open place. Any other
    job cannot be there, or can be exchanged for a listed one, or is renamed to a lower job by a symmetry. *)
From Schedproof Require Export Symmetry.

Section Next.
  Context {P : problem}.

  Definition lighter (nonzero : support) (i j : nat) : bool :=
    forallb (fun '(s, w) => w <=? weight s j) (get (scenarios_of nonzero) i).

  Definition next_holds (nonzero : support) (c : remainder) (top : Z) listed maps : bool :=
    let symmetries := map (symmetry c) maps in
    let lowered j :=
      existsb (fun x => match x with Some sigma => get sigma j <? j | None => false end%nat) symmetries in
    let stuck j := cannot_fit (deadlines_after nonzero c top j) (without j (unplaced c)) in
    let excused j := (get (deadline c) j <? top) || mentions listed j || lowered j ||
                     existsb (fun i => lighter nonzero i j) listed || stuck j in
    forallb (fun j => mentions (unplaced c) j && (top <=? get (deadline c) j)) listed &&
    distinct_jobs listed && forallb (fun x => match x with Some _ => true | None => false end) symmetries &&
    forallb excused (unplaced c).

  Lemma lighter_goes_last c top rest place i j :
    valid -> orderly c -> open c = top :: rest -> solves place c ->
    In i (unplaced c) -> In j (unplaced c) -> place j = top -> lighter the_support i j = true ->
    solves (exchanged i j place) c.
  Proof.
    intros ok tidy is_top [fills within] i_left j_left at_top light.
    pose proof tidy as [once are_jobs falls _ _]. split.
    - now rewrite exchange_permutes.
    - intros s scenario. rewrite <- (within s scenario). apply exchange_lightens; try assumption.
      + destruct (Z.lt_ge_cases 0 (weight s i)).
        * now apply Z.leb_le, (each (x := (s, weight s i)) light), in_positive_entries.
        * pose proof (weight_nonneg ok s j scenario (are_jobs j j_left)). lia.
      + rewrite is_top in *. apply StronglySorted_inv in falls as [_ below]. rewrite Forall_forall in below.
        destruct (Permutation_in _ fills (in_map place _ _ i_left)) as [|?%below]; lia.
  Qed.

  Theorem next_sound c top rest listed maps : valid -> open c = top :: rest ->
    next_holds the_support c top listed maps = true -> solvable c ->
    exists j, In j listed /\ In j (unplaced c) /\ solvable (placing the_support c top rest j).
  Proof.
    intros ok is_top [[[are_left _]%andb_prop _]%andb_prop excuses]%andb_prop [tidy [place solved]].
    assert (child : forall j place, In j (unplaced c) -> place j = top -> solves place c ->
                    In j (unplaced c) /\ solvable (placing the_support c top rest j)).
    { intros j other ? ? ?. split; [assumption|]. split; [now apply orderly_after_placing|]. exists other.
      now apply solves_after_placing. }
    assert (In top (map place (unplaced c))) as (j & at_top & left)%in_map_iff
      by (rewrite (proj1 solved), is_top; now left).
    revert place solved at_top left.
    induction j as [j lower] using lt_wf_ind. intros place solved at_top left.
    pose proof (each excuses left) as excuse. cbv beta zeta in excuse. rewrite !orb_true_iff in excuse.
    destruct excuse as [[[[late|is_listed]|lowered]|dominated]|stuck].
    - pose proof (deadlines_hold c tidy place j solved left). lia.
    - exists j. split; [now apply mentions_true | eauto].
    - apply existsb_exists in lowered as ([sigma|] & (map_ & is_symmetry & _)%in_map_iff & less); [|easy].
      destruct (symmetry_sound c map_ sigma place tidy is_symmetry solved) as (renamed & ? & moved).
      destruct (moved j left). apply Nat.ltb_lt in less. apply (lower _ less renamed); congruence.
    - apply existsb_exists in dominated as (i & is_listed & light). exists i. split; [assumption|].
      destruct (andb_prop _ _ (each are_left is_listed)) as [i_left%mentions_true _].
      apply (child i (exchanged i j place)); [assumption | | now apply (lighter_goes_last c top rest)].
      unfold exchanged. now rewrite Nat.eqb_refl.
    - destruct (child j place left at_top solved)
        as [_ [still_tidy [other fits%(solution_fits _ _ still_tidy)]]].
      apply fitting_is_found in fits; [|apply still_tidy..]. cbn [placing deadline unplaced] in fits.
      unfold deadlines_after in stuck. congruence.
  Qed.
End Next.
