(** Theorem 4. An edge's scenario costs the sum of its vertices' places, which are different numbers. *)
From Schedproof Require Export Mirroring.

(** Different numbers from [a] up to below [a + d] sum to between the lowest and the highest such numbers. *)
Lemma sum_of_different (f : nat -> nat) (a d : nat) : forall l, NoDup (map f l) ->
  (forall v, In v l -> a <= f v < a + d)%nat -> let k := length l in
  (k <= d)%nat /\ 2 * k * a + k * (k - 1) <= 2 * (∑ v ∈ l, f v) <= 2 * k * (a + d) - k * (k + 1).
Proof.
  induction d as [|d IH]; intros l distinct within.
  - destruct l as [|v l]; [|specialize (within v (or_introl eq_refl)); lia]. cbn [length].
    rewrite total_nil, whole_0. split; lia || lra.
  - cbv zeta. rewrite whole_S. destruct (in_dec Nat.eq_dec (a + d)%nat (map f l)) as [top|absent].
    + apply in_map_iff in top as (v & top & (front & back & ->)%in_split).
      pose proof (Permutation_middle front back v) as moved. rewrite <- moved in distinct.
      rewrite <- (total_permuted _ _ _ moved), <- (Permutation_length moved), total_cons.
      apply NoDup_cons_iff in distinct as [once distinct]. destruct (IH _ distinct) as [few ?].
      * intros u inside. specialize (within u (Permutation_in _ moved (or_intror inside))).
        enough (f u <> f v) by lia. intros same. apply once. rewrite <- same. now apply in_map.
      * cbn [length]. split; [lia|]. rewrite top, whole_S, whole_add. apply whole_le in few. lra.
    + destruct (IH _ distinct).
      * intros u inside. specialize (within u inside). enough (f u <> a + d)%nat by lia.
        intros same. apply absent. rewrite <- same. now apply in_map.
      * pose proof (whole_nonneg (length l)). split; lia || lra.
Qed.

Lemma done_by order : NoDup order -> forall j, In j order -> ∑ i ∈ order, upto order i j == place order j + 1.
Proof.
  induction 1 as [|k order once _ IH]; [easy|]. intros j inside. rewrite total_cons. unfold upto in *.
  simpl place.
  rewrite Nat.eqb_refl. destruct (Nat.eqb_spec k j).
  - rewrite total_zero; [easy|]. intros i ?. now destruct (Nat.eqb_spec k i) as [->|].
  - destruct inside as [|inside]; [easy|]. rewrite whole_S, <- (IH j inside), Qplus_comm.
    apply Qplus_comp; [|easy].
    apply total_ext. intros i ?. now destruct (Nat.eqb_spec k i) as [->|].
Qed.

Lemma split_permutes {A} (test : A -> bool) l :
  Permutation (filter test l ++ filter (fun x => negb (test x)) l) l.
Proof. induction l as [|x l]; simpl; [|destruct (test x); simpl; rewrite <- ?Permutation_middle]; auto. Qed.

Lemma place_in_prefix order : forall c j, In j order -> (place order j < c)%nat -> In j (firstn c order).
Proof.
  induction order as [|i order IH]; intros [|c] j; simpl; try easy. destruct (Nat.eqb_spec i j); [auto|].
  intros [|] ?; [easy | right; apply IH; easy || lia].
Qed.

Section Bounds.
  Context (G : hypergraph) (k : nat) (shape : uniform k G).
  Let I := cover_instance G.
  Let edge s := nth s (hyperedges G) [].

  Lemma edge_cost order s : is_order I order -> (s < scenarios I)%nat ->
    cost I s order == k + ∑ v ∈ edge s, place order v.
  Proof.
    intros all scenario. destruct (proj2 shape (edge s)) as (distinct & <- & inside); [now apply nth_In|].
    rewrite <- (Qmult_1_r (length _)), <- total_constant, <- total_add.
    rewrite (total_permuted _ (edge s) (filter (is_among (edge s)) order)), total_filter.
    - apply total_ext. intros j job. change (w I s j) with (if is_among (edge s) j then 1 else 0).
      destruct is_among; [|ring]. rewrite Qplus_comm, <- (done_by _ (order_distinct all) j job), Qmult_1_l.
      apply total_filter.
    - apply NoDup_Permutation; [easy | apply NoDup_filter, (order_distinct all) |]. intros v.
      rewrite filter_In, (in_order all). destruct (among_spec (edge s) v); intuition easy || auto.
  Qed.

  Lemma sum_of_places order e (a : nat) : is_order I order -> NoDup e -> (a <= jobs I)%nat ->
    (forall v, In v e -> v < jobs I /\ a <= place order v)%nat -> let size := length e in
    2 * size * a + size * (size - 1) <= 2 * (∑ v ∈ e, place order v) <= 2 * size * jobs I - size * (size + 1).
  Proof.
    intros all distinct ? inside. replace (jobs I) with (a + (jobs I - a))%nat by lia. cbv zeta.
    rewrite whole_add.
    apply sum_of_different.
    - induction distinct as [|v e once]; constructor; [|auto with datatypes].
      intros (u & same & ?)%in_map_iff. apply place_injective in same; [congruence|].
      apply (in_order all), inside. now right.
    - intros v [below%(in_order all)%place_below ?]%inside. rewrite (order_length all) in below. lia.
  Qed.

  (** The first c − 1 jobs are no cover, so some edge has all its vertices later. *)
  Lemma lower_bound (c : nat) order : (forall C, covers G C -> c <= length C)%nat -> is_order I order ->
    (c <= jobs I)%nat ->
    k * c + k * (k - 1) / 2 <= worst I order \/ c = 0%nat.
  Proof.
    intros least all ?. destruct c as [|c]; [now right | left]. apply Qnot_lt_le. intros cheap.
    enough (covers G (firstn c order)) as large%least by (rewrite firstn_length in large; lia).
    intros e is_edge. destruct (proj2 shape e is_edge) as (distinct & size & inside).
    destruct (Forall_Exists_dec (fun v => c <= place order v)%nat (fun v => Compare_dec.le_dec _ _) e)
      as [late|early].
    - exfalso. rewrite Forall_forall in late. destruct (sum_of_places order e c) as [low _]; auto with arith.
      apply (In_nth _ _ []) in is_edge as (s & scenario & same).
      pose proof (cost_le_worst I order s scenario) as costs.
      rewrite edge_cost in costs by easy. unfold edge in costs. rewrite same, size, whole_S, half in *. lra.
    - apply Exists_exists in early as (v & ? & ?). exists v. split; [easy|].
      apply place_in_prefix; [apply (in_order all); auto | lia].
  Qed.

  Definition cover_first (C : list nat) : list nat :=
    filter (is_among C) (all_jobs I) ++ filter (fun v => negb (is_among C v)) (all_jobs I).

  Lemma upper_bound C s : covers G C -> (s < scenarios I)%nat ->
    cost I s (cover_first C) <= length C + (k - 1) * vertices G - (k - 1) * (k - 2) / 2.
  Proof.
    intros cover scenario. assert (all : is_order I (cover_first C)) by apply split_permutes.
    rewrite edge_cost by easy. assert (is_edge : In (edge s) (hyperedges G)) by now apply nth_In.
    destruct (proj2 shape _ is_edge) as (distinct & size & inside), (cover _ is_edge) as (v & member & ?).
    rewrite <- size.
    assert (early : (S (place (cover_first C) v) <= length C)%nat).
    { assert (In v (filter (is_among C) (all_jobs I))).
      { apply filter_In. split; [apply in_jobs; auto | now destruct (among_spec C v)]. }
      unfold cover_first. rewrite place_in_front by easy. etransitivity; [now apply place_below|].
      apply NoDup_incl_length; [apply NoDup_filter, seq_NoDup|]. intros u []%filter_In.
      now destruct (among_spec C u). }
    apply in_split in member as (front & back & parts). rewrite parts in *.
    pose proof (Permutation_middle front back v) as moved.
    rewrite <- (total_permuted _ _ _ moved), <- (Permutation_length moved), total_cons.
    destruct (sum_of_places (cover_first C) (front ++ back) 0) as [_ high];
      [easy | now apply NoDup_remove_1 in distinct | lia | |].
    - intros u ?. split; [apply inside, (Permutation_in _ moved); now right | lia].
    - apply whole_le in early. cbn [length]. change (jobs I) with (vertices G) in high.
      rewrite half, whole_S in *. lra.
  Qed.

  Lemma cover_size c : least_cover G c -> (1 <= c <= vertices G)%nat.
  Proof.
    intros [(C & cover & <-) least]. destruct shape as [some edges]. split.
    - destruct C; [|simpl; lia]. destruct (cover (edge 0%nat)) as (? & _ & []).
      apply nth_In. destruct (hyperedges G); simpl; easy || lia.
    - rewrite <- (seq_length (vertices G) 0). apply least. intros e is_edge.
      destruct (cover e is_edge) as (v & member & _).
      exists v. split; [easy|]. apply in_seq. apply (edges e is_edge) in member. lia.
  Qed.
End Bounds.

Theorem cover_bounds_holds : cover_bounds.
Proof.
  intros G k c shape least. pose proof (cover_size G k shape c least).
  destruct least as [(C & cover & <-) least].
  destruct (optimum_exists (cover_instance G) eq_refl) as [x best]. exists x. split; [split | split].
  - easy.
  - now apply mirror_optimum.
  - apply (le_optimum _ _ _ best). intros order ?.
    destruct (lower_bound G k shape (length C) order); easy || lia.
  - assert (all : is_order (cover_instance G) (cover_first G C)) by apply split_permutes.
    eapply Qle_trans; [apply (optimum_le _ _ (cover_first G C) best); now apply unconstrained|].
    apply worst_le; [|intros; now apply upper_bound].
    assert (some : (0 < scenarios (cover_instance G))%nat)
      by (destruct shape; simpl; destruct hyperedges; simpl; easy || lia).
    eapply Qle_trans; [|now apply (upper_bound G k shape C 0)]. rewrite (edge_cost G k) by easy.
    rewrite <- (Qplus_0_l 0). apply Qplus_le_compat; [|apply total_nonneg; intros]; apply whole_nonneg.
Qed.

(** The arithmetic of both gaps: yes ≤ t·n, and ratio·t·n < no. *)
Lemma gap ratio t n yes no : 0 < yes <= t * n -> 0 < no -> ratio * t * n < no -> ratio * yes < no.
Proof. intros. destruct (Qlt_le_dec ratio 0); nra. Qed.

Theorem theorem_4_holds : theorem_4.
Proof.
  intros Y N y c ε shape_Y shape_N same least_Y least_N ? small large.
  destruct (cover_bounds_holds _ _ _ shape_Y least_Y) as (yes & ? & low & high).
  destruct (cover_bounds_holds _ _ _ shape_N least_N) as (no & ? & above & _).
  exists yes, no. do 2 (split; [easy|]). pose proof (whole_nonneg y). pose proof (whole_nonneg c).
  change (whole 3) with 3 in *. rewrite same, half in *.
  apply (gap _ ((5 # 2) + ε) (vertices N)); [lra | lra |].
  setoid_replace ((6 / 5 - 42 * ε / (25 + 10 * ε)) * ((5 # 2) + ε)) with (3 * (1 - ε)) by (field; lra). lra.
Qed.

Theorem graph_gap_holds : graph_gap.
Proof.
  intros Y N y c ε shape_Y shape_N same least_Y least_N ? small large.
  destruct (cover_bounds_holds _ _ _ shape_Y least_Y) as (yes & ? & low & high).
  destruct (cover_bounds_holds _ _ _ shape_N least_N) as (no & ? & above & _).
  exists yes, no. do 2 (split; [easy|]). pose proof (whole_nonneg y). pose proof (whole_nonneg c).
  change (whole 2) with 2 in *. rewrite same, half in *. do 2 (split; [lra|]).
  apply (gap _ ((3 # 2) + ε) (vertices N)); [lra | lra |].
  setoid_replace ((4 / 3 - 20 * ε / (9 + 6 * ε)) * ((3 # 2) + ε)) with (2 * (1 - ε)) by (field; lra). lra.
Qed.
