(** With equal weights, a job's time counts once for itself and once for each job behind it. That count is its
    rank, and an order is an assignment of the ranks 1 to n. With equal times the ranks run the other way. *)
From Schedproof Require Export Ranges Exchange.

Definition lowest {A} (f : A -> Z) (l : list A) : Z :=
  match l with [] => 0 | first :: rest => fold_right (fun x low => let y :=
    f x in if y <? low then y else low) (f first) rest end.

Lemma lowest_bounds {A} (f : A -> Z) l x : In x l -> lowest f l <= f x.
Proof.
  destruct l as [|first rest]; [easy|]. induction rest as [|y rest IH]; simpl in *; [intros [<-|[]]; lia|].
  destruct (Z.ltb_spec (f y) (fold_right (fun x low => if f x <? low then f x else low) (f first) rest));
    intros [?|[<-|?]]; try lia; lapply IH; auto; lia.
Qed.

Lemma count_below x count :
  ∑ k ∈ range count, (if Z.of_nat k <? x then 1 else 0) = Z.max 0 (Z.min x (Z.of_nat count)).
Proof.
  induction count as [|k IH]; [simpl; lia|]. rewrite sum_range_S, IH.
  destruct (Z.ltb_spec (Z.of_nat k) x); lia.
Qed.

Lemma places_count order : NoDup order -> map (place order) order = range (length order).
Proof.
  unfold range. induction 1 as [|j rest once _ IH]; [easy|]. simpl.
  rewrite Nat.eqb_refl, <- seq_shift, <- IH, map_map.
  f_equal. apply map_ext_in. intros i ?. destruct (Nat.eqb_spec j i); congruence.
Qed.

Section Assignments.
  Context {P : problem}.

  Definition ranks : list Z := map (fun k => Z.of_nat k + 1) (range n).
  Definition assignment (rank : nat -> Z) : Prop := Permutation (map rank (range n)) ranks.

  Lemma in_ranks k : In k ranks <-> 1 <= k <= Z.of_nat n.
  Proof.
    unfold ranks. rewrite in_map_iff. setoid_rewrite in_range. split; [intros (? & ?); lia|].
    exists (Z.to_nat (k - 1)). lia.
  Qed.

  Lemma rank_is_one rank j : assignment rank -> In j (range n) -> In (rank j) ranks.
  Proof. unfold assignment. intros <-. apply in_map. Qed.

  Lemma covers_ranks (f : nat -> Z) : incl ranks (map f (range n)) -> assignment f.
  Proof.
    intros. apply Permutation_sym, NoDup_Permutation_bis; [| unfold ranks; now rewrite !map_length | easy].
    apply NoDup_map_in; [lia | apply seq_NoDup].
  Qed.

  Definition is_assignment (rank : nat -> Z) : bool :=
    let used := map rank (range n) in forallb (fun k => existsb (Z.eqb k) used) ranks.

  Lemma is_assignment_sound rank : is_assignment rank = true -> assignment rank.
  Proof. intros all. apply covers_ranks. now intros k (? & ? & ->%Z.eqb_eq)%(each all)%existsb_exists. Qed.

  (** Each rank with its dual. A missing dual is 0. *)
  Definition cells (duals : list Z) : list (Z * Z) :=
    map (fun k => (k, nth (Z.to_nat (k - 1)) duals 0)) ranks.

  Definition reduced (price : Z -> Z) (cell : Z * Z) : Z := price (fst cell) - snd cell.

  Lemma cell_of rank duals : assignment rank -> exists cell : nat -> Z * Z,
    (forall j, In j (range n) -> In (cell j) (cells duals) /\ fst (cell j) = rank j) /\
    forall price, ∑ j ∈ range n, price j (rank j) = sum snd (cells duals) + ∑ j ∈ range n,
      reduced (price j) (cell j).
  Proof.
    intros all. exists (fun j => (rank j, nth (Z.to_nat (rank j - 1)) duals 0)). split.
    - intros j ?%(rank_is_one _ _ all). split; [|easy]. apply in_map_iff. eauto.
    - intros price. unfold cells, reduced. rewrite sum_map, <- (sum_permuted _ _ _ all), sum_map, <- sum_add.
      apply sum_ext. intros. simpl. lia.
  Qed.

  (** No assignment that gives each job at least its [first] rank costs less, whatever the duals. *)
  Definition least_price (first : nat -> Z) (price : nat -> Z -> Z) (duals : list Z) : Z :=
    let all := cells duals in
    sum snd all + ∑ j ∈ range n, lowest (reduced (price j)) (filter (fun cell => first j <=? fst cell) all).

  Theorem least_price_sound first price duals rank : assignment rank ->
    (forall j, In j (range n) -> first j <= rank j) ->
    least_price first price duals <= ∑ j ∈ range n, price j (rank j).
  Proof.
    intros (cell & own & ->)%(cell_of _ duals) late. apply Z.add_le_mono_l, sum_le. intros j job.
    destruct (own j job) as [? same]. apply lowest_bounds, filter_In. rewrite same, Z.leb_le. auto.
  Qed.

  Context (which : side).

  Definition common : Z := figures (opposite which) 0 0.

  Definition is_equal : bool :=
    is_fixed (opposite which) && forallb (fun j => figures (opposite which) 0 j =? common) (range n).

  Definition has_no_arcs : bool := match arcs with [] => true | _ => false end.

  Definition rank_at (k : nat) : Z := pick which (Z.of_nat n - Z.of_nat k) (Z.of_nat k + 1).
  Definition rank_in (order : list nat) (j : nat) : Z := rank_at (place order j).

  Lemma all_places order : Permutation order (range n) -> map (place order) order = range n.
  Proof. intros all. rewrite places_count; [f_equal|]; rewrite all; [apply seq_length | apply seq_NoDup]. Qed.

  Lemma places_are_ranks : assignment rank_at.
  Proof.
    apply covers_ranks. intros k ?%in_ranks. apply in_map_iff. setoid_rewrite in_range.
    exists (Z.to_nat (pick which (Z.of_nat n - k) (k - 1))). unfold rank_at. destruct which; simpl; lia.
  Qed.

  Lemma order_is_assignment order : keeps_arcs order -> assignment (rank_in order).
  Proof.
    intros [all _]. unfold assignment, rank_in. rewrite <- all, <- map_map, all_places by easy.
    apply places_are_ranks.
  Qed.

  Context (equal : is_equal = true).

  Lemma equal_is_fixed : is_fixed (opposite which) = true.
  Proof. unfold is_equal in equal. now read_tests. Qed.

  Lemma assignment_is_order rank : has_no_arcs = true -> assignment rank ->
    exists order, keeps_arcs order /\ forall j, In j (range n) -> rank_in order j = rank j.
  Proof.
    unfold has_no_arcs. intros no_arcs all.
    destruct (Permutation_map_inv rank (range n) (l1 := map rank_at (range n))) as (order & same & jobs).
    { unfold assignment in all. rewrite all. apply places_are_ranks. }
    exists order. split.
    - split; [easy|]. now destruct arcs.
    - intros j. rewrite jobs. revert j. apply map_ext_in_iff. unfold rank_in.
      now rewrite <- map_map, all_places.
  Qed.

  Lemma exposure_is_rank order j : keeps_arcs order -> In j (range n) ->
    exposure which (positions_of order) j = common * rank_in order j.
  Proof.
    intros [all _] job. destruct (andb_prop _ _ equal) as [_ same].
    assert (In (place order j) (range n)) as ?%in_range
      by (rewrite <- (all_places _ all); apply in_map; now rewrite all).
    unfold exposure. rewrite (sum_ext _ (fun b => common * meets_in which (positions_of order) j b))
      by (intros b ->%(each same)%Z.eqb_eq; ring).
    rewrite sum_scale, <- (sum_permuted _ _ _ all). f_equal.
    pose (before x k := if Z.of_nat k <? x then 1 else 0). pose (here := Z.of_nat (place order j)).
    transitivity (sum (fun k => pick which (before (Z.of_nat n) k - before here k) (before (here + 1) k))
      (range n)).
    - rewrite <- (all_places _ all), sum_map. apply sum_ext. intros b ?%(in_map (place order)).
      rewrite all_places, in_range in * by easy. unfold before, here, meets_in, upto, positions_of.
      destruct which; cbn [pick]; compare_positions;
        repeat match goal with |- context [?x <? ?y] => destruct (Z.ltb_spec x y) end; lia.
    - unfold rank_in, rank_at, before. destruct which; cbn [pick]; rewrite ?sum_sub, !count_below; lia.
  Qed.

  (** The common figure is part of these, so that a cost is the sum of each job's figure times its rank. *)
  Definition bottom (j : nat) : Z := common * figures which 0 j.
  Definition span (j : nat) : Z := common * width which j.

  Lemma span_nonneg u R j : measures u R -> In j (range n) -> 0 <= bottom j /\ 0 <= span j.
  Proof.
    intros measured job%in_range. pose proof (figures_nonneg u R measured which j job).
    destruct (figures_nonneg u R measured (opposite which) 0); [lia|]. unfold bottom, span, common. nia.
  Qed.
End Assignments.
