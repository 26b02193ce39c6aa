(** Smith's rule: an order in which weight / time falls has the least weighted completion time, since it
    takes every pair the cheaper way round. Weights may be negative. *)
From Coq Require Import Orders Sorted Mergesort.
From Schedproof Require Export Problem.

Record item := { item_job : nat; item_time : Z; item_weight : Z }.

Module ByRatio <: TotalLeBool.
  Definition t := item.

  (** A job that takes no time is first, unless its weight is negative. The ratios then put it last. *)
  Definition instant (x : item) : bool := (item_time x =? 0) && (0 <=? item_weight x).

  Definition leb (x y : item) : bool :=
    instant x || negb (instant y) && (item_time x * item_weight y <=? item_time y * item_weight x).

  Lemma leb_total x y : leb x y = true \/ leb y x = true.
  Proof. unfold leb. destruct (instant x), (instant y); simpl; auto. rewrite !Z.leb_le. lia. Qed.

  Lemma leb_cheaper x y : 0 <= item_time y -> leb x y = true ->
    item_time x * item_weight y <= item_time y * item_weight x.
  Proof. unfold leb, instant. intros ? [?|?]%orb_prop; read_tests; nia. Qed.

  Lemma leb_transitive x y z : 0 <= item_time x -> 0 <= item_time y -> 0 <= item_time z ->
    leb x y = true -> leb y z = true -> leb x z = true.
  Proof.
    unfold leb. destruct (instant x); [easy|].
    destruct (instant y) eqn:y_instant; [easy|]. destruct (instant z) eqn:z_instant; [easy|].
    revert y_instant z_instant. unfold instant. simpl.
    rewrite !andb_false_iff, !Z.leb_le, !Z.eqb_neq, !Z.leb_gt.
    destruct x as [? p1 w1], y as [? p2 w2], z as [? p3 w3]. simpl. intros ? ? ? ? ? xy yz.
    destruct (Z.eq_dec p2 0) as [->|]; [assert (p3 = 0) as -> by nia; nia|].
    apply (Z.mul_le_mono_pos_l _ _ p2); [lia|].
    apply (Z.mul_le_mono_nonneg_l _ _ p3) in xy; [|easy]. apply (Z.mul_le_mono_nonneg_l _ _ p1) in yz; lia.
  Qed.
End ByRatio.

Module RatioSort := Sort ByRatio.

Lemma sorted_pairs l :
  Sorted (fun x y => is_true (ByRatio.leb x y)) l -> (forall x, In x l -> 0 <= item_time x) ->
  forall x y, In (x, y) (pairs l) -> ByRatio.leb x y = true.
Proof.
  induction 1 as [|first l _ IH heads]; intros nonneg x y; [easy|]. simpl in nonneg.
  intros [(? & [= <- ->] & later)%in_map_iff | ?]%in_app_or; [|auto].
  destruct heads as [|second l ordered]; [easy|]. destruct later as [<-|later]; [assumption|].
  apply (ByRatio.leb_transitive _ second); auto with datatypes.
  apply IH; [auto|]. apply in_or_app. left. now apply in_map.
Qed.

Lemma pairs_map {A B} (f : A -> B) l a b : In (a, b) (pairs l) -> In (f a, f b) (pairs (map f l)).
Proof.
  induction l; simpl; [easy|]. rewrite !in_app_iff.
  intros [(? & [= <- <-] & ?)%in_map_iff | ?]; auto using in_map.
Qed.

(** The weighted completion time of the jobs in the order listed. *)
Fixpoint run (p v : nat -> Z) (order : list nat) (now so_far : Z) : Z :=
  match order with
  | [] => so_far
  | j :: rest => let done := now + p j in run p v rest done (so_far + v j * done)
  end.

Lemma run_by_pairs p v order : run p v order 0 0 = ∑ a ∈ order, p a * v a + ∑ (a, b) ∈ pairs order, p a * v b.
Proof.
  enough (forall now so_far, run p v order now so_far = so_far + now * sum v order
            + ∑ a ∈ order, p a * v a + ∑ (a, b) ∈ pairs order, p a * v b) as -> by lia.
  induction order as [|j rest IH]; intros; simpl; [lia|]. rewrite IH, sum_app, sum_map, sum_scale. ring.
Qed.

Section Smith.
  Context {P : problem}.

  Definition smith_order (p v : nat -> Z) : list nat :=
    map item_job (RatioSort.sort
      (map (fun j => {| item_job := j; item_time := p j; item_weight := v j |}) (range n))).

  Definition smith (p v : nat -> Z) : Z := run p v (smith_order p v) 0 0.

  Lemma smith_order_has_all p v : Permutation (smith_order p v) (range n).
  Proof. unfold smith_order. now rewrite <- RatioSort.Permuted_sort, map_map, map_id. Qed.

  Lemma smith_order_is_cheaper p v a b : (forall j, (j < n)%nat -> 0 <= p j) ->
    In (a, b) (pairs (smith_order p v)) -> p a * v b <= p b * v a.
  Proof.
    intros nonneg. unfold smith_order.
    set (item_of j := {| item_job := j; item_time := p j; item_weight := v j |}).
    pose proof (sorted_pairs _ (RatioSort.Sorted_sort (map item_of (range n)))) as sorted.
    destruct (Permutation_map_inv item_of _
      (Permutation_sym (RatioSort.Permuted_sort (map item_of (range n)))))
      as (order & same & all).
    fold item_of. rewrite same in *. rewrite map_map, map_id. intros inside.
    assert (times : forall j, In j order -> 0 <= p j) by (intros j; rewrite <- all, in_range; apply nonneg).
    apply (ByRatio.leb_cheaper (item_of a) (item_of b)); [now apply times, (in_pairs _ a)|].
    apply sorted; [|now apply pairs_map]. intros ? (j & <- & ?)%in_map_iff. now apply times.
  Qed.

  Theorem smith_is_least p v pos :
    (forall j, (j < n)%nat -> 0 <= p j) -> schedule pos -> smith p v <= weighted p v pos.
  Proof.
    intros nonneg distinct. unfold smith. pose proof (smith_order_has_all p v) as all.
    rewrite run_by_pairs, (weighted_by_pairs _ _ _ _ all). apply Z.add_le_mono_l, sum_le. intros [a b] inside.
    pose proof (smith_order_is_cheaper p v a b nonneg inside).
    destruct (pairs_of_jobs _ a b all inside) as (? & ? & ?).
    rewrite (upto_flip pos a b) by assumption. compare_positions; lia.
  Qed.
End Smith.
