(** Theorem 5. C̃ never falls along a precedence, so keeping the precedences only breaks ties. *)
From Schedproof Require Export Relaxation Mirroring.

Section Available.
  (** [rank] shows that the arcs have no cycle. *)
  Context (arcs : list (nat * nat)) (key : nat -> Q) (rank : nat -> nat).
  Context (along : forall a b, In (a, b) arcs -> key a <= key b /\ (rank a < rank b)%nat).

  Definition is_available waiting j := forallb (fun '(a, b) => negb ((b =? j) && is_among waiting a)) arcs.

  Lemma available_spec waiting j :
    if is_available waiting j then forall a, In (a, j) arcs -> ~ In a waiting
    else exists a, In (a, j) arcs /\ In a waiting.
  Proof.
    clear along. unfold is_available. induction arcs as [|[a b] rest IH]; simpl; [easy|].
    destruct (Nat.eqb_spec b j) as [->|], (among_spec waiting a); simpl; [eauto | ..];
      (destruct forallb; [intros ? [[=]|]; subst; auto | destruct IH as (? & ? & ?); eauto]).
  Qed.

  Lemma available_ancestor waiting j : In j waiting ->
    exists i, In i waiting /\ is_available waiting i = true /\ key i <= key j.
  Proof.
    induction j as [j IH] using (well_founded_ind (Wf_nat.well_founded_ltof _ rank)). intros inside.
    pose proof (available_spec waiting j) as spec. destruct (is_available waiting j) eqn:free.
    - exists j. auto using Qle_refl.
    - destruct spec as (a & [? ?]%along & ?). destruct (IH a) as (i & ? & ? & ?); try easy.
      exists i. repeat split; easy || lra.
  Qed.

  Lemma first_found test l i : rising key l -> In i l -> test i = true ->
    exists j, find test l = Some j /\ key j <= key i.
  Proof.
    induction l as [|j l IH]; simpl; [easy|]. intros [least ?] [<-|] passes.
    - rewrite passes. eauto using Qle_refl.
    - destruct (test j); eauto.
  Qed.

  Lemma rising_remove j l : rising key l -> rising key (remove Nat.eq_dec j l).
  Proof.
    induction l as [|i l IH]; simpl; [easy|]. intros []. destruct Nat.eq_dec; simpl; auto.
    split; [intros k []%in_remove|]; auto.
  Qed.

  Lemma remove_once j l : NoDup l -> In j l -> Permutation (j :: remove Nat.eq_dec j l) l.
  Proof.
    induction 1 as [|i l once _ IH]; simpl; [easy|]. destruct Nat.eq_dec as [->|].
    - now rewrite notin_remove.
    - intros [|?%IH]; [congruence|]. rewrite perm_swap. auto.
  Qed.

  Lemma taken count : forall waiting, length waiting = count -> NoDup waiting -> rising key waiting ->
    let order := take_available arcs count waiting in
    Permutation order waiting /\ rising key order /\
    forall a b, In (a, b) arcs -> In a waiting -> In b waiting -> (place order a < place order b)%nat.
  Proof.
    induction count as [|count IH]; intros waiting long distinct sorted; [now destruct waiting|].
    cbn [take_available]. fold (is_available waiting).
    assert (least : forall k, In k waiting -> exists j, find (is_available waiting) waiting = Some j /\ key j
      <= key k).
    { intros k (i & ? & ? & ?)%available_ancestor.
      destruct (first_found (is_available waiting) waiting i) as (j & ? & ?); try easy. exists j.
      split; easy || lra. }
    destruct (least (nth 0 waiting 0%nat)) as (j & found & _); [apply nth_In; lia|]. rewrite found in *.
    apply find_some in found as [inside free].
    pose proof (remove_once j waiting distinct inside) as split_off.
    destruct (IH (remove Nat.eq_dec j waiting)) as (all & rises & kept).
    - apply Permutation_length in split_off. simpl in split_off. lia.
    - rewrite <- split_off in distinct. now inversion distinct.
    - now apply rising_remove.
    - split; [now rewrite all | split; [split; [|easy]|]].
      + now intros k [(? & [= <-] & ?)%least _]%(Permutation_in _ all)%in_remove.
      + intros a b arc Ha Hb. simpl. destruct (Nat.eqb_spec j b) as [<-|].
        * generalize (available_spec waiting j). rewrite free. now intros []%(fun none => none a arc Ha).
        * destruct (Nat.eqb_spec j a); [lia|]. apply -> Nat.succ_lt_mono. auto using in_in_remove.
  Qed.
End Available.

Lemma fractional_along_arcs I δ a b : well_formed I -> lp_point I δ -> In (a, b) (precedences I) ->
  fractional I δ 0 a <= fractional I δ 0 b.
Proof.
  intros (some & nonneg & arcs) (pairs & triangles & fixed) arc. destruct (arcs a b arc) as [Ha Hb].
  destruct (Nat.eq_dec a b) as [->|differ]; [lra|]. apply fixed in arc. destruct (pairs b a); auto.
  apply total_le. intros i Hi%in_jobs. apply Qmult_le_compat_r; [|now apply nonneg].
  destruct (Nat.eqb_spec i a), (Nat.eqb_spec i b); subst; try lra.
  destruct (pairs i a); auto. specialize (triangles a i b Ha Hi Hb ltac:(auto) ltac:(auto) ltac:(auto)). lra.
Qed.

Lemma common_times I δ some : well_formed I -> feasible I some -> lp_point I δ -> common I (p I) ->
  feasible I (rounding I δ) /\ worst I (rounding I δ) <= 2 * lp_value I δ.
Proof.
  intros ok [_ acyclic] point same. pose proof ok as (_ & nonneg & arcs).
  pose proof (sort_permutes (fractional I δ 0) (all_jobs I)) as listed.
  destruct (taken (precedences I) (fractional I δ 0) (place some)) with (2 := order_length listed)
    as (all & rises%rising_sorted & kept);
    auto using fractional_along_arcs, sort_rises; [apply (order_distinct listed)|].
  fold (rounding I δ) in *. rewrite listed in all. split.
  - split; [easy|]. intros a b arc. destruct (arcs a b arc). apply kept; try apply (in_order listed); easy.
  - apply worst_le; [apply Qmult_le_0_compat; [easy | apply greatest_nonneg]|]. intros s scenario.
    eapply Qle_trans; [|apply Qmult_le_l, (row_le_lp_value _ _ s); easy].
    rewrite (cost_by_jobs all), <- total_scale. apply total_le. intros j Hj%in_jobs.
    assert (halved : completion I s (rounding I δ) j / 2 <= fractional I δ s j).
    { assert (alike : forall k, fractional I δ s k == fractional I δ 0 k).
      { intros k. apply total_ext. intros i ?%in_jobs. now rewrite (same s i). }
      apply lemma_1_holds; try easy. intros a b. rewrite !alike. apply rises. }
    rewrite half in halved. destruct (nonneg s j scenario Hj). nra.
Qed.

Lemma mirror_point I δ : lp_point I δ -> lp_point (mirror I) (fun i j => δ j i).
Proof.
  intros (pairs & triangles & fixed). split; [|split].
  - auto.
  - intros i j k Hi Hj Hk ? ? ?. specialize (triangles k j i Hk Hj Hi ltac:(auto) ltac:(auto) ltac:(auto)).
    lra.
  - now intros a b ?%in_mirror%fixed.
Qed.

Lemma mirror_lp_value I δ : lp_value (mirror I) (fun i j => δ j i) == lp_value I δ.
Proof.
  apply greatest_ext. intros s _. unfold fractional.
  erewrite total_ext by (intros; symmetry; apply total_scale). rewrite total_exchange.
  apply total_ext. intros j _. rewrite <- total_scale. apply total_ext. intros i _. simpl.
  rewrite (Nat.eqb_sym j). ring.
Qed.

Theorem theorem_5_holds : theorem_5.
Proof.
  intros I δ order ok [some fits] point kind.
  assert (feasible I order /\ worst I order <= 2 * lp_value I δ) as [? doubled].
  { destruct kind as [[same ->]|[same ->]]; [now apply (common_times I δ some)|].
    pose proof (mirror_well_formed I ok) as mirror_ok.
    destruct (common_times (mirror I) (fun i j => δ j i) (rev some)) as [rounded doubled];
      auto using mirror_point; [now apply symmetry_holds|].
    rewrite mirror_lp_value, <- (mirror_worst _ _ (proj1 rounded)) in doubled.
    apply symmetry_holds in rounded as [rounded _]; [|easy]. now rewrite mirror_twice in *. }
  split; [easy | split; [easy|]]. intros least other (δ' & ?%least & <-)%lp_relaxes_holds. lra.
Qed.
