(** OWA. If no k multipliers of a mix have more than the first k weights, then the mix costs no more than
    the ordered average. That is summation by parts, along the scenarios from worst to best. *)
From Coq Require Import Orders Sorted Mergesort.
From Schedproof Require Export Risk.

Module Falling <: TotalLeBool.
  Definition t := Z.
  Definition leb (x y : Z) : bool := y <=? x.
  Lemma leb_total x y : leb x y = true \/ leb y x = true.
  Proof. unfold leb. rewrite !Z.leb_le. lia. Qed.
End Falling.

Module FallingSort := Sort Falling.

Definition falls : list Z -> Prop := StronglySorted (fun x y => y <= x).

Lemma sorted_map {A B} (f : A -> B) (before : A -> A -> Prop) (after : B -> B -> Prop) l :
  (forall x y, In x l -> In y l -> before x y <-> after (f x) (f y)) ->
    Sorted before l <-> Sorted after (map f l).
Proof.
  induction l as [|x l IH]; intros same; [split; constructor|].
  lapply IH; [clear IH; intros IH | auto with datatypes].
  split; intros [? head]%Sorted_inv; (constructor; [now apply IH|]);
    destruct l; constructor; apply HdRel_inv in head; apply same; auto with datatypes.
Qed.

Lemma sort_falls l : falls (FallingSort.sort l).
Proof.
  apply Sorted_StronglySorted; [intros x y z; lia|]. rewrite <- map_id.
  refine (proj1 (sorted_map _ _ _ _ _) (FallingSort.Sorted_sort l)). intros. apply Z.leb_le.
Qed.

Lemma falls_once l : falls l -> forall r, falls r -> Permutation l r -> l = r.
Proof.
  induction 1 as [|x l _ IH x_first]; intros r [|y r' ? y_first] same;
    [easy | now apply Permutation_nil in same | now apply Permutation_sym, Permutation_nil in same |].
  rewrite Forall_forall in *. assert (x = y) as ->.
  { destruct (Permutation_in x same (or_introl eq_refl)) as [|?%y_first],
      (Permutation_in y (Permutation_sym same) (or_introl eq_refl)) as [|?%x_first]; lia. }
  f_equal. eauto using Permutation_cons_inv.
Qed.

Lemma falls_by_index l : falls l -> forall k, (S k < length l)%nat -> nth (S k) l 0 <= nth k l 0.
Proof.
  induction 1 as [|x l _ IH first]; simpl; [lia|]. intros [|k] ?; [|apply IH; lia].
  rewrite Forall_forall in first. apply first, nth_In. lia.
Qed.

Lemma sum_by_index (f : nat -> Z) l : sum f l = ∑ k ∈ range (length l), f (nth k l 0%nat).
Proof.
  unfold range. induction l as [|x l IH]; [easy|]. cbn [length seq sum nth].
  now rewrite <- seq_shift, sum_map, IH.
Qed.

Lemma by_parts (excess c : nat -> Z) count : (forall k, (k <= count)%nat -> sum excess (range k) <= 0) ->
  (forall k, (S k < count)%nat -> c (S k) <= c k) -> (forall k, (k < count)%nat -> 0 <= c k) ->
  ∑ k ∈ range count, excess k * c k <= 0.
Proof.
  intros prefixes falling nonneg. destruct count as [|last]; [easy|].
  enough (forall k, (k <= last)%nat -> ∑ i ∈ range (S k), excess i * c i <= sum excess (range (S k)) * c k)
    as part.
  { rewrite part by easy. apply Z.mul_nonpos_nonneg; auto. }
  induction k as [|k IH]; intros ?; [simpl; lia|]. rewrite !(sum_range_S _ (S k)).
  assert (sum excess (range (S k)) <= 0 /\ c (S k) <= c k) by (split; [apply prefixes | apply falling]; lia).
  lapply IH; [nia | lia].
Qed.

Section Averages.
  Context (P : problem) (D : positive) (importance : nat -> Z).

  (** In units of [u] / [D]. *)
  Definition owa_value (order : list nat) : Z :=
    let costs := FallingSort.sort (map (fun s => cost_of s order) (range m)) in
    ∑ k ∈ range m, importance k * nth k costs 0.

  (** At any level, k multipliers sum to at most k levels and all that stands above the level. With the next
      largest as the level, that is just the sum of the k largest. *)
  Definition within_weights (share : nat -> Z) : bool :=
    let mass := all_shares share in
    let shares := map share (range m) in
    let sorted := FallingSort.sort shares in
    forallb (fun k => let level := nth k sorted 0 in
                      Zpos D * (Z.of_nat k * level + ∑ x ∈ shares, Z.max 0 (x - level))
                      <=? mass * sum importance (range k)) (range (S m)).

  Context (u : Q) (I : instance) (given : nat -> Q) (faithful : represents P u I)
          (are_weights : forall k, (k < m)%nat ->
             0 <= importance k /\ given k / total given (range m) == importance k # D).

  Section OneOrder.
    Context (order : list nat) (fits : keeps_arcs order).
    Let c (s : nat) : Z := cost_of s order.

    Lemma true_cost s : In s (range m) -> cost I s order == times u (c s).
    Proof. intros ?%in_range. unfold c. rewrite cost_of_order by apply fits. now apply faithful. Qed.

    Lemma ranking_falls ranking : Permutation ranking (range m) ->
      Sorted (fun s t => cost I t order <= cost I s order)%Q ranking <-> falls (map c ranking).
    Proof.
      intros all. rewrite (sorted_map c _ (fun x y => y <= x)).
      - split; [apply Sorted_StronglySorted; intros x y z; lia | apply StronglySorted_Sorted].
      - intros s t. rewrite all. intros ->%true_cost ->%true_cost. apply times_le, faithful.
    Qed.

    Lemma ranked_cost ranking k : Permutation ranking (range m) -> (k < m)%nat ->
      In (nth k ranking 0%nat) (range m) /\ nth k (map c ranking) 0 = c (nth k ranking 0%nat).
    Proof.
      intros all ?. assert (length ranking = m) by (rewrite all; apply seq_length). split.
      - rewrite <- all. apply nth_In. lia.
      - rewrite <- (map_nth c). apply nth_indep. rewrite map_length. lia.
    Qed.

    Lemma average_in_units ranking : Permutation ranking (range m) -> falls (map c ranking) ->
      ∑' k ∈ range m, given k / total given (range m) * cost I (nth k ranking 0%nat) order
      == times (u * (1 # D)) (owa_value order).
    Proof.
      intros all falling. unfold owa_value. fold c.
      rewrite <- (falls_once _ falling _ (sort_falls (map c (range m))))
        by now rewrite <- FallingSort.Permuted_sort, all.
      rewrite times_fraction, <- total_shares, <- total_scale. apply total_ext. intros k below%in_range.
      destruct (ranked_cost ranking k all below) as [->%true_cost ->]. rewrite (proj2 (are_weights k below)).
      unfold times. ring.
    Qed.

    Lemma owa_of_any : exists worst, worst = owa_value order /\ 0 <= worst /\
      at_least (OWA I given) order (times (u * (1 # D)) worst) /\
      covers_mixes P D within_weights all_shares (positions_of order) worst.
    Proof.
      destruct (Permutation_map_inv c _ (Permutation_sym (FallingSort.Permuted_sort (map c (range m)))))
        as (ranking & sorted & all%Permutation_sym).
      pose proof (sort_falls (map c (range m))) as falling. rewrite sorted in falling.
      assert (long : length ranking = m) by (rewrite all; apply seq_length).
      assert (nonneg : forall k, (k < m)%nat -> 0 <= nth k (map c ranking) 0).
      { intros k [? ->]%(ranked_cost ranking k all). now apply (cost_of_nonneg P u I). }
      eexists. split; [reflexivity|]. split; [|split].
      - unfold owa_value. fold c. rewrite sorted. apply sum_nonneg. intros k ?%in_range.
        apply Z.mul_nonneg_nonneg; [now apply are_weights | auto].
      - eapply at_least_below; [apply (ordered_average order I given ranking)|];
          rewrite ?(same_scenarios _ _ _ faithful);
          [exact all | now apply ranking_falls |]. rewrite <- (average_in_units ranking) by assumption.
          apply Qle_refl.
      - intros share shares_nonneg within. split; [apply sum_nonneg; now intros s ?%in_range%shares_nonneg|].
        unfold owa_value. fold c. rewrite sorted, <- (sum_permuted _ _ _ all), (sum_by_index _ ranking), long.
        rewrite <- Z.le_sub_0, <- !sum_scale, <- sum_sub.
        rewrite (sum_ext _ (fun k => (Zpos D * share (nth k ranking 0%nat) - all_shares share * importance k)
                                     * nth k (map c ranking) 0)).
        2: { intros k [_ ->]%in_range%(ranked_cost ranking k all). unfold c.
        rewrite cost_of_order by apply fits. ring. }
        apply by_parts; [| intros; apply falls_by_index; now rewrite ?map_length, ?long | assumption].
        intros k few. rewrite sum_sub, !sum_scale, Z.le_sub_0.
        pose proof (all_range _ _ within k (le_n_S _ _ few)) as test. apply Z.leb_le in test. rewrite <- test.
        clear test.
        generalize (nth k (FallingSort.sort (map share (range m))) 0). intros level.
        apply Z.mul_le_mono_nonneg_l; [easy|].
        rewrite sum_map, <- (sum_permuted _ _ _ all), (sum_by_index _ ranking), long.
        transitivity (Z.of_nat k * level + ∑ i ∈ range k, Z.max 0 (share (nth i ranking 0%nat) - level)).
        + clear. induction k; [easy|]. rewrite !sum_range_S. lia.
        + clear - few. induction few; rewrite ?sum_range_S; lia.
    Qed.

    Theorem owa_value_sound : has_value (OWA I given) order (times (u * (1 # D)) (owa_value order)).
    Proof.
      split; [now destruct owa_of_any as (? & -> & _ & ? & _)|].
      inversion 1 as [| | | |? ? ranking ? all sorted]; subst.
      repeat match goal with x := _ : list nat |- _ => subst x end.
      rewrite (same_scenarios _ _ _ faithful) in *.
      rewrite <- (average_in_units ranking); [apply Qle_refl | easy | now apply ranking_falls].
    Qed.
  End OneOrder.
End Averages.
