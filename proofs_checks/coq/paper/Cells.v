(** The cells of the dynamic program, and its operator Red. *)
From Schedproof Require Export Orders.

Lemma for_each_result {A B} (f : A -> counted (list B)) l :
  fst (for_each l f) = flat_map (fun x => fst (f x)) l.
Proof. induction l; simpl; congruence. Qed.

Lemma in_for_each {A B} (f : A -> counted (list B)) l y :
  In y (fst (for_each l f)) <-> exists x, In x l /\ In y (fst (f x)).
Proof. rewrite for_each_result. apply in_flat_map. Qed.

Lemma for_each_filter {A} (test : A -> bool) l :
  fst (for_each l (fun u => step (if test u then [u] else []))) = filter test l /\
  fst (for_each l (fun u => step (if test u then [] else [u]))) = filter (fun u => negb (test u)) l.
Proof. induction l as [|u l [IH IH']]; simpl; [easy|]. rewrite IH, IH'. now destruct (test u). Qed.

(** * Cells *)

Lemma one_fewer_sound c : forall α d, In (α, d) (one_fewer c) -> Permutation (α :: jobs_in d) (jobs_in c).
Proof.
  induction c as [|[β count] c IH]; simpl; [easy|].
  intros α d [here | ([] & [= <- <-] & <-%IH)%in_map_iff]%in_app_or.
  - destruct count; [easy|]. now destruct here as [[= <- <-]|].
  - apply Permutation_middle.
Qed.

Lemma one_fewer_complete c α : In α (jobs_in c) -> exists d, In (α, d) (one_fewer c).
Proof.
  induction c as [|[β count] c IH]; simpl; [easy|]. intros [here | [d ?]%IH]%in_app_or.
  - destruct count; [easy|]. apply repeat_spec in here as ->. eexists. now left.
  - exists ((β, count) :: d). apply in_or_app. right. apply in_map_iff. now exists (α, d).
Qed.

Lemma in_cells α count top c :
  In c (cells_up_to ((α, count) :: top)) <->
  exists k rest, c = (α, k) :: rest /\ (k <= count)%nat /\ In rest (cells_up_to top).
Proof.
  cbn [cells_up_to]. rewrite in_flat_map. split.
  - intros (k & ?%in_seq & (rest & <- & ?)%in_map_iff). exists k, rest. repeat split; easy || lia.
  - intros (k & rest & -> & ? & ?). exists k. split; [apply in_seq; lia | now apply in_map].
Qed.

Lemma top_is_a_cell top : In top (cells_up_to top).
Proof. induction top as [|[α count] top]; [now left | apply in_cells; eauto]. Qed.

Lemma one_fewer_is_a_cell top :
  forall c α d, In c (cells_up_to top) -> In (α, d) (one_fewer c) -> In d (cells_up_to top).
Proof.
  induction top as [|[β count] top IH]; intros c α d; [now intros [<-|]|].
  intros (k & rest & -> & ? & ?)%in_cells [here | ([] & [= <- <-] & ?)%in_map_iff]%in_app_or; apply in_cells.
  - destruct k; [easy|]. destruct here as [[= <- <-]|]; [|easy]. exists k, rest. repeat split; easy || lia.
  - eauto 6.
Qed.

Lemma cell_within top : forall c, In c (cells_up_to top) ->
  length c = length top /\ (length (jobs_in c) <= length (jobs_in top))%nat /\ incl (jobs_in c) (jobs_in top).
Proof.
  induction top as [|[α count] top IH]; intros c; [now intros [<-|]|].
  intros (k & rest & -> & fewer & (? & ? & ?)%IH)%in_cells. simpl. rewrite !app_length, !repeat_length.
  split; [lia | split; [lia | apply incl_app_app; [|easy]]].
  replace count with (k + (count - k))%nat by lia. rewrite repeat_app. apply incl_appl, incl_refl.
Qed.

Lemma last_cell_has_all I : Permutation (jobs_in (last_cell I)) (map (profile_of I) (all_jobs I)).
Proof.
  unfold last_cell. generalize (map (profile_of I) (all_jobs I)). intros all.
  apply (Permutation_count_occ same_profile). intros α.
  transitivity (if in_dec same_profile α (nodup same_profile all) then count_occ same_profile all α else
    0%nat).
  - induction (NoDup_nodup same_profile all) as [|β l once _ IH]; [easy|]. cbn [map jobs_in flat_map].
    rewrite count_occ_app. unfold jobs_in in IH. rewrite IH. destruct (same_profile α β) as [<-|].
    + rewrite count_occ_repeat_eq by easy. do 2 destruct in_dec; simpl in *; intuition lia.
    + rewrite count_occ_repeat_neq by easy. do 2 destruct in_dec; simpl in *; intuition congruence.
  - destruct in_dec as [|absent]; [easy|]. rewrite nodup_In in absent. symmetry. now apply count_occ_not_In.
Qed.

Lemma last_cell_size I : length (jobs_in (last_cell I)) = jobs I.
Proof. rewrite (Permutation_length (last_cell_has_all I)), map_length. apply seq_length. Qed.

(** * Vectors *)

Section Vectors.
  Context (m : nat).

  Definition at_most (u v : vector) : Prop := forall s, (s < m)%nat -> nth s u 0 <= nth s v 0.

  Lemma no_worse_spec u v : no_worse m u v = true <-> at_most u v.
  Proof.
    unfold no_worse, at_most. rewrite forallb_forall. setoid_rewrite in_seq. setoid_rewrite Qle_bool_iff.
    split; intros all s ?; apply all; lia.
  Qed.

  Lemma at_most_refl u : at_most u u.
  Proof. intros s _. lra. Qed.

  Lemma at_most_trans u v x : at_most u v -> at_most v x -> at_most u x.
  Proof. intros first second s ?. eauto using Qle_trans. Qed.

  Lemma nth_of_range {A} (f : nat -> A) default s : (s < m)%nat -> nth s (map f (seq 0 m)) default = f s.
  Proof.
    intros. now rewrite (nth_indep _ _ (f 0%nat)), map_nth, seq_nth by now rewrite ?map_length, ?seq_length.
  Qed.

  Lemma entry_of f s : (s < m)%nat -> nth s (vector_of m f) 0 == f s.
  Proof. intros. unfold vector_of. rewrite nth_of_range by easy. apply Qred_correct. Qed.

  Lemma vector_ext f g : (forall s, (s < m)%nat -> f s == g s) -> vector_of m f = vector_of m g.
  Proof. intros same. apply map_ext_in. intros s ?%in_seq. apply Qred_complete, same. lia. Qed.

  Lemma vectors_compare f g : at_most (vector_of m f) (vector_of m g) <-> forall s, (s < m)%nat -> f s <= g s.
  Proof. split; intros all s below; specialize (all s below); now rewrite !entry_of in * by easy. Qed.

  Definition incomparable (M : list vector) : Prop :=
    NoDup M /\ forall u v, In u M -> In v M -> at_most u v -> u = v.

  Lemma reduce_spec l : let M := fst (reduce m l) in
    incl M l /\ incomparable M /\ forall v, In v l -> exists u, In u M /\ at_most u v.
  Proof.
    induction l as [|v l (inside & [distinct apart] & covered)]; [now repeat constructor|]. cbn.
    set (M := fst (reduce m l)) in *.
    rewrite (proj1 (for_each_filter (fun u => no_worse m u v) M)), (proj2 (for_each_filter (no_worse m v) M)).
    pose proof (fun u => filter_In (fun u => no_worse m u v) u M) as better.
    setoid_rewrite no_worse_spec in better. destruct (filter (fun u => no_worse m u v) M) as [|b ?].
    - assert (others : forall u, In u (filter (fun u => negb (no_worse m v u)) M) <-> In u M /\ ~ at_most v
        u).
      { intros u. now rewrite filter_In, negb_true_iff, <- no_worse_spec, not_true_iff_false. }
      split; [|split; [split|]].
      + intros u [<-|[]%others]; auto with datatypes.
      + constructor; [|now apply NoDup_filter]. intros [_ []]%others. apply at_most_refl.
      + intros a b [<-|[]%others] [<-|[]%others] ?; try easy; [|auto]. now destruct (proj2 (better a)).
      + intros x [<-|(u & ? & ?)%covered]; [exists v; split; [now left | apply at_most_refl]|].
        destruct (no_worse m v u) eqn:test.
        * exists v. split; [now left|]. apply no_worse_spec in test. eauto using at_most_trans.
        * exists u. split; [right; apply filter_In; now rewrite test | easy].
    - split; [auto with datatypes | split; [easy|]]. intros x [<-|]; [|auto]. exists b. apply better.
      now left.
  Qed.
End Vectors.
