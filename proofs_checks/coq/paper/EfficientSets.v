(** Lemma 2. In this file a schedule is a list of profiles, with the last job at its head. *)
From Schedproof Require Export Cells.

Fixpoint run (l : list profile) (s : nat) : Q :=
  match l with [] => 0 | α :: earlier => run earlier s + weight α s * time_of l s end.

Lemma time_permuted l r s : Permutation l r -> time_of l s == time_of r s.
Proof. induction 1; simpl; lra. Qed.

Section Table.
  Context (m : nat).
  Notation costs l := (vector_of m (run l)).

  Record solves (l : list profile) (M : list vector) : Prop := {
    attained : forall v, In v M -> exists r, Permutation r l /\ v = costs r;
    covering : forall r, Permutation r l -> exists v, In v M /\ at_most m v (costs r);
    reduced : incomparable m M }.

  Definition appended α l v : vector :=
    vector_of m (fun s => nth s v 0 + nth s (vector_of m (fun s => weight α s * time_of l s)) 0).

  Lemma appended_costs α l r : Permutation (α :: r) l -> appended α l (costs r) = costs (α :: r).
  Proof. intros same. apply vector_ext. intros. now rewrite !entry_of, <- (time_permuted _ _ s same). Qed.

  Lemma in_extend table c α d x :
    In x (fst (extend m table c (α, d))) <-> exists v, In v (look_up table d) /\ appended α (jobs_in c) v = x.
  Proof. cbn. rewrite in_for_each. simpl. split; intros (v & ? & ?); exists v; intuition. Qed.

  Lemma fill_solves table c :
    (forall α d, In (α, d) (one_fewer c) -> solves (jobs_in d) (look_up table d)) ->
    solves (jobs_in c) (fst (fill m table c)).
  Proof.
    intros smaller. unfold fill. destruct (jobs_in c) as [|β l] eqn:listed.
    - split; [intros v [<-|[]]; now exists [] | | split; [repeat constructor; easy | now intros u v [<-|]
        [<-|]]].
      intros r ->%Permutation_sym%Permutation_nil. eexists. split; [now left | apply at_most_refl].
    - assert (some : jobs_in c <> []) by congruence. rewrite <- listed. clear listed. cbn [bind fst].
      destruct (reduce_spec m (fst (for_each (one_fewer c) (extend m table c)))) as (inside & ? & covered).
      split; [| |easy].
      + intros x ([α d] & fewer & (v & found & <-)%in_extend)%inside%in_for_each.
        apply (smaller α d fewer) in found as (r & same & ->). apply one_fewer_sound in fewer.
        rewrite <- same in fewer. eauto using appended_costs.
      + intros [|α r] same; [now apply Permutation_nil in same|].
        destruct (one_fewer_complete c α) as [d fewer]; [rewrite <- same; now left|].
        destruct (covering _ _ (smaller α d fewer) r) as (v & ? & better).
        { apply (Permutation_cons_inv (a := α)). now rewrite (one_fewer_sound c α d fewer). }
        destruct (covered (appended α (jobs_in c) v)) as (u & ? & best).
        { apply in_for_each. exists (α, d). rewrite in_extend. eauto. }
        exists u. split; [easy|]. apply (at_most_trans _ _ _ _ best). rewrite <- (appended_costs _ _ _ same).
        apply vectors_compare. intros s ?%better. lra.
  Qed.

  Lemma look_up_finds table c : (exists M, In (c, M) table) -> In (c, look_up table c) table.
  Proof.
    intros [M inside]. unfold look_up. destruct find as [[d found]|] eqn:search.
    - apply find_some in search as [? test]. simpl in test. now destruct same_cell as [<-|].
    - apply (find_none _ _ search) in inside. simpl in inside. now destruct same_cell.
  Qed.

  Lemma in_table cells size c M : In (c, M) (fst (fill_below m cells size)) <->
    In c cells /\ (length (jobs_in c) < size)%nat /\
      M = fst (fill m (fst (fill_below m cells (length (jobs_in c)))) c).
  Proof.
    induction size as [|k IH]; [simpl; intuition lia|]. cbn [fill_below bind free fst].
    rewrite in_app_iff, in_for_each, IH. setoid_rewrite filter_In. setoid_rewrite Nat.eqb_eq. split.
    - intros [(d & [? <-] & [[= <- <-]|[]]) | ?]; intuition lia.
    - intros (? & ? & ->).
      destruct (Nat.eq_dec (length (jobs_in c)) k) as [<-|]; [left; exists c; simpl|]; intuition lia.
  Qed.

  Theorem table_solves top size : forall c, In c (cells_up_to top) -> (length (jobs_in c) < size)%nat ->
    solves (jobs_in c) (look_up (fst (fill_below m (cells_up_to top) size)) c).
  Proof.
    induction size as [size IH] using Wf_nat.lt_wf_ind. intros c is_cell small.
    assert (listed : exists M, In (c, M) (fst (fill_below m (cells_up_to top) size)))
      by (eexists; now apply in_table).
    apply look_up_finds, in_table in listed as (_ & _ & ->).
    apply fill_solves. intros α d fewer. apply IH; [easy | eauto using one_fewer_is_a_cell |].
    rewrite <- (Permutation_length (one_fewer_sound c α d fewer)). simpl. lia.
  Qed.
End Table.

Lemma entry_solves I c : In c (dp_cells I) -> solves (scenarios I) (jobs_in c) (dp_entry I c).
Proof.
  intros is_cell. apply table_solves; [easy|]. apply cell_within in is_cell.
  rewrite last_cell_size in is_cell. lia.
Qed.

(** * Back to orders of jobs *)

Lemma cost_with_last I s order j : ~ In j order ->
  cost I s (order ++ [j]) == cost I s order + w I s j * (p I s j + total (p I s) order).
Proof.
  intros new. assert (last : place (order ++ [j]) j = length order).
  { rewrite place_behind by easy. simpl. rewrite Nat.eqb_refl. lia. }
  unfold cost, completion. rewrite total_app, total_cons, total_nil, Qplus_0_r. apply Qplus_comp.
  - apply total_ext. intros i inside. apply Qmult_comp; [easy|].
    rewrite !total_filter, total_app, total_cons, total_nil, last, (place_in_front _ _ i inside).
    rewrite (proj2 (Nat.leb_gt _ _) (place_below _ _ inside)), !Qplus_0_r.
    apply total_ext. intros k ?. now rewrite place_in_front.
  - apply Qmult_comp; [easy|]. rewrite total_filter, total_app, total_cons, total_nil, last, Nat.leb_refl.
    rewrite (total_ext _ (p I s)); [ring|]. intros k inside. rewrite place_in_front by easy.
    apply place_below in inside. compare_places; easy || lia.
Qed.

Section Orders.
  Context (I : instance) (f : nat -> profile) (l : list profile) (M : list vector).
  Context (same_jobs : Permutation l (map f (all_jobs I))) (solved : solves (scenarios I) l M).
  Context (same_data : forall s j, (s < scenarios I)%nat -> time (f j) s == p I s j /\ weight (f j) s == w I s
    j).

  Lemma run_is_cost s r : (s < scenarios I)%nat -> NoDup r ->
    run (map f r) s == cost I s (rev r) /\ time_of (map f r) s == total (p I s) (rev r).
  Proof.
    intros scenario. induction 1 as [|j r once _ [costs times]]; [easy|]. simpl.
    rewrite cost_with_last, total_app, total_cons, total_nil, costs, times by now rewrite <- in_rev.
    destruct (same_data s j scenario) as [-> ->]. split; ring.
  Qed.

  Lemma costs_of_order order : is_order I order ->
    Permutation (map f (rev order)) l /\
      vector_of (scenarios I) (run (map f (rev order))) = multivalue I order.
  Proof.
    intros all. split; [rewrite same_jobs, <- Permutation_rev; now apply Permutation_map|].
    apply vector_ext. intros s ?. rewrite <- (rev_involutive order) at 2.
    apply run_is_cost; [easy | apply NoDup_rev, (order_distinct all)].
  Qed.

  Lemma vector_has_order v : In v M -> exists order, is_order I order /\ multivalue I order = v.
  Proof.
    intros (r & same & ->)%solved. rewrite same_jobs in same.
    apply Permutation_map_inv in same as (back & -> & all).
    assert (is_order I (rev back)) by (unfold is_order; now rewrite <- Permutation_rev).
    exists (rev back). split; [easy|]. rewrite <- (rev_involutive back) at 2. symmetry.
    now apply costs_of_order.
  Qed.

  Lemma order_is_matched order : is_order I order ->
    exists better, is_order I better /\ In (multivalue I better) M /\
    forall s, (s < scenarios I)%nat -> cost I s better <= cost I s order.
  Proof.
    intros [(v & inside & less)%(covering _ _ _ solved) same]%costs_of_order. rewrite same in less.
    destruct (vector_has_order v inside) as (better & ? & <-). exists better.
    split; [|split]; try easy. now apply vectors_compare.
  Qed.

  Theorem solution_is_efficient : is_efficient_set I M.
  Proof.
    destruct (reduced _ _ _ solved) as [distinct apart]. split; [easy | split].
    { intros order (better & ? & ? & ?)%order_is_matched. now exists better. }
    intros v. split.
    - intros inside. destruct (vector_has_order v inside) as (order & ? & <-). exists order.
      do 2 (split; [easy|]).
      intros other [(better & _ & found & least)%order_is_matched less].
      assert (same : multivalue I better = multivalue I order).
      { apply apart; try easy. apply vectors_compare. eauto using Qle_trans. }
      apply vector_ext. intros s scenario. apply Qle_antisym; [auto|].
      apply (f_equal (fun v => nth s v 0)) in same.
      rewrite <- (entry_of _ (fun s => cost I s order) s scenario). unfold multivalue in same.
      unfold vector_of.
      unfold all_scenarios in same. rewrite <- same, nth_of_range, Qred_correct; auto.
    - intros (order & (better & ? & ? & ?)%order_is_matched & _ & undominated).
      now rewrite <- (undominated better).
  Qed.
End Orders.

Lemma profile_has_data I s j : (s < scenarios I)%nat ->
  time (profile_of I j) s == p I s j /\ weight (profile_of I j) s == w I s j.
Proof.
  intros. unfold time, weight, profile_of, all_scenarios. rewrite nth_of_range by easy.
  split; apply Qred_correct.
Qed.

Lemma last_entry_solves I : solves (scenarios I) (jobs_in (last_cell I)) (dp_entry I (last_cell I)).
Proof. apply entry_solves, top_is_a_cell. Qed.

Theorem lemma_2_holds : lemma_2.
Proof.
  intros I. split.
  - intros c solved%entry_solves.
    apply (solution_is_efficient _ (fun j => nth j (jobs_in c) []) (jobs_in c)); try easy.
    unfold all_jobs. cbn [jobs subinstance]. clear. induction (jobs_in c); [easy|]. simpl.
    rewrite <- seq_shift, map_map. now constructor.
  - exact (solution_is_efficient I _ _ _ (last_cell_has_all I) (last_entry_solves I) (profile_has_data I)).
Qed.

Lemma greatest_entry I order : fold_right Qmax 0 (multivalue I order) == worst I order.
Proof. rewrite worst_is_greatest. apply greatest_ext. intros. apply Qred_correct. Qed.

Theorem dp_min_max_holds : dp_min_max.
Proof.
  intros I none M. destruct (optimum_exists I none) as (_ & best & [[all _] least] & _).
  destruct (order_is_matched I _ _ _ (last_cell_has_all I) (last_entry_solves I) (profile_has_data I) best
    all)
    as (better & ? & ? & less).
  assert (unbeaten : forall other, feasible I other -> worst I better <= worst I other).
  { intros other beaten%least. refine (Qle_trans _ _ _ _ beaten).
    apply worst_le; [apply greatest_nonneg|]. intros s ?.
    apply (Qle_trans _ (cost I s best)); [auto | now apply cost_le_worst]. }
  exists (multivalue I better). split; [easy | split].
  - exists better. rewrite greatest_entry. split; [split; [now apply unconstrained|]|]; easy.
  - intros u (other & ? & <- & _)%(proj2 (proj2 (proj2 (lemma_2_holds I)))). rewrite !greatest_entry.
    now apply unbeaten, unconstrained.
Qed.
