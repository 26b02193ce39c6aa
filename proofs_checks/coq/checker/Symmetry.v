(** Symmetries of a case of places: renaming the jobs turns a solution into another. *)
From Schedproof Require Export Places.

Inductive renaming := Renaming (job_images scenario_images : list nat).

Definition mentions (l : list nat) (j : nat) : bool := existsb (Nat.eqb j) l.

Lemma mentions_true l j : mentions l j = true <-> In j l.
Proof.
  unfold mentions. rewrite existsb_exists. split; [now intros (? & ? & ->%Nat.eqb_eq)|].
  exists j. now rewrite Nat.eqb_refl.
Qed.

Lemma distinct_jobs_true l : distinct_jobs l = true -> NoDup l.
Proof.
  induction l as [|j l IH]; simpl; intros; read_tests; constructor; [|auto].
  rewrite <- mentions_true. unfold mentions. congruence.
Qed.

Lemma renamed_places (image : nat -> nat) (place : positions) jobs : NoDup (map image jobs) ->
  exists renamed : positions, forall j, In j jobs -> renamed (image j) = place j.
Proof.
  induction jobs as [|j rest IH]; [now exists place|]. intros [once [renamed others]%IH]%NoDup_cons_iff.
  exists (fun x => if (x =? image j)%nat then place j else renamed x).
  intros i [<-|inside]; [now rewrite Nat.eqb_refl|].
  destruct (Nat.eqb_spec (image i) (image j)) as [same|]; [|auto]. destruct once. rewrite <- same.
  now apply in_map.
Qed.

Section Symmetry.
  Context {P : problem}.

  (** The job's image, if the renaming is a symmetry of the case. The format asks for equal limits and for
      placed jobs that stay. The proof uses what follows from that, equal [spare], which is tested too. *)
  Definition symmetry (c : remainder) '(Renaming job_images scenario_images) : option (table nat) :=
    let sigma := table_of 0%nat job_images in
    let tau := table_of 0%nat scenario_images in
    let jobs := range n in
    let images := map (get sigma) in
    let maps_onto s := let t := get tau s in
      (t <? m)%nat && (limit s =? limit t) && (get (spare c) s =? get (spare c) t) &&
      forallb (fun j => weight s (get sigma j) =? weight t j) jobs in
    if (length job_images =? n)%nat && (length scenario_images =? m)%nat &&
       forallb (fun j => mentions (unplaced c) j || (get sigma j =? j)%nat) jobs &&
       forallb (mentions (unplaced c)) (images (unplaced c)) && distinct_jobs (images (unplaced c)) &&
       forallb maps_onto (range m)
    then Some sigma else None.

  Theorem symmetry_sound c map_ sigma place : orderly c -> symmetry c map_ = Some sigma -> solves place c ->
    exists renamed, solves renamed c /\
                    forall j, In j (unplaced c) ->
                    In (get sigma j) (unplaced c) /\ renamed (get sigma j) = place j.
  Proof.
    destruct map_ as [job_images scenario_images]. unfold symmetry. intros tidy.
    generalize (table_of 0%nat job_images) (table_of 0%nat scenario_images). intros images tau.
    destruct (_ && _) eqn:tests; [|easy]. intros [= ->] [fills within].
    apply andb_prop in tests as [[[_ inside]%andb_prop distinct%distinct_jobs_true]%andb_prop onto].
    assert (same : Permutation (map (get sigma) (unplaced c)) (unplaced c)).
    { apply NoDup_Permutation_bis; [assumption | now rewrite map_length |].
      now intros j ?%(each inside)%mentions_true. }
    destruct (renamed_places (get sigma) place _ distinct) as [renamed moved]. exists renamed.
    split; [split|].
    - now rewrite <- same, map_map, (map_ext_in _ _ _ moved).
    - intros s [tests weights]%(all_range _ _ onto)%andb_prop.
      apply andb_prop in tests as [[scenario%Nat.ltb_lt _]%andb_prop ->%Z.eqb_eq].
      rewrite <- (within _ scenario), <- (sum_permuted _ _ _ same), sum_map. apply sum_le. intros j left.
      rewrite (moved j left). apply (unplaced_are_jobs c tidy), (all_range _ _ weights), Z.eqb_eq in left.
      rewrite left. lia.
    - intros j left. split; [|auto]. apply (Permutation_in _ same). now apply in_map.
  Qed.
End Symmetry.
