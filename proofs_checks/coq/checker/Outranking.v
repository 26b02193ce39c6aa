(** A job whose range is no higher at either end than another's may have the higher rank. Exchanging two jobs
    that break this raises no regret and lowers a potential, so some cheap assignment keeps all such pairs. *)
From Schedproof Require Export Rivals.

Lemma two_terms (f g : nat -> Z) a b l : NoDup l -> In a l -> In b l -> a <> b ->
  (forall j, j <> a -> j <> b -> f j = g j) -> sum f l = sum g l + (f a + f b) - (g a + g b).
Proof.
  intros once has_a has_b differ same. destruct (two_in_front a b l) as (rest & all & others); try assumption.
  rewrite <- !(sum_permuted _ _ _ all). simpl. rewrite (sum_ext f g); [lia|]. intros j (_ & ? & ?)%others.
  auto.
Qed.

Section Outranking.
  Context {P : problem} (which : side).

  Definition key (j : nat) : Z := (2 * bottom which j + span which j) * Z.of_nat n + Z.of_nat j.

  Definition outranks (a b : nat) : bool :=
    (bottom which a <=? bottom which b) &&
      (bottom which a + span which a <=? bottom which b + span which b) &&
    (key a <? key b).

  Definition keeps_below (limit : Z) (rank : nat -> Z) : Prop :=
    forall rival, assignment rival -> regret_against which rank rival <= limit.

  Definition respects (rank : nat -> Z) : Prop :=
    forall a b, In a (range n) -> In b (range n) -> outranks a b = true -> rank b < rank a.

  Context (nonneg : forall j, In j (range n) -> 0 <= bottom which j /\ 0 <= span which j).

  (** Each of the two figures is at an end of its range. If they are the wrong way round, each lies in the
      other's range too, and the rival exchanges the two jobs as well. *)
  Lemma exchange_loses_no_more a b (ra rb qa qb : Z) : In a (range n) -> In b (range n) ->
    outranks a b = true -> ra <= rb ->
    loss which a (rb - qa) + loss which b (ra - qb) <= loss which a (ra - qa) + loss which b (rb - qb) \/
    loss which a (rb - qa) + loss which b (ra - qb) <= loss which a (ra - qb) + loss which b (rb - qa).
  Proof.
    intros [_ a_span]%nonneg [_ b_span]%nonneg [[?%Z.leb_le ?%Z.leb_le]%andb_prop _]%andb_prop ?.
    assert (reached : forall j t, 0 <= span which j ->
              exists x, bottom which j <= x <= bottom which j + span which j /\ loss which j t = x * t).
    { intros j t ?. unfold loss. destruct (Z.max_spec 0 t) as [[_ ->]|[_ ->]];
        [exists (bottom which j + span which j) | exists (bottom which j)]; lia. }
    assert (most : forall j t x, bottom which j <= x <= bottom which j + span which j ->
      x * t <= loss which j t).
    { intros j t x ?. unfold loss. destruct (Z.max_spec 0 t) as [[? ->]|[? ->]]; nia. }
    destruct (reached a (rb - qa) a_span) as (x & ? & ->), (reached b (ra - qb) b_span) as (y & ? & ->).
    destruct (Z.le_gt_cases x y); [left | right].
    - apply (Z.le_trans _ (x * (ra - qa) + y * (rb - qb))); [nia | apply Z.add_le_mono; apply most; lia].
    - rewrite Z.add_comm. apply Z.add_le_mono; apply most; lia.
  Qed.

  Lemma exchange_is_assignment rank a b : In a (range n) -> In b (range n) -> assignment rank ->
    assignment (exchanged a b rank).
  Proof. intros ? ? all. unfold assignment. now rewrite exchange_permutes by (easy || apply seq_NoDup). Qed.

  Lemma ranks_differ rank a b : assignment rank -> In a (range n) -> In b (range n) -> a <> b ->
    rank a <> rank b.
  Proof.
    intros all has_a has_b differ.
    destruct (two_in_front a b (range n) (seq_NoDup _ _)) as (rest & same & _); try easy.
    assert (once : NoDup ranks) by (apply NoDup_map_in; [lia | apply seq_NoDup]).
    unfold assignment in all. rewrite <- all, <- same in once. inversion_clear once. simpl in *.
    intuition congruence.
  Qed.

  Theorem respectful_is_enough limit :
    (forall rank, assignment rank -> keeps_below limit rank -> ~ respects rank) ->
    forall rank, assignment rank -> ~ keeps_below limit rank.
  Proof.
    intros refuted. pose (potential rank := ∑ j ∈ range n, key j * rank j).
    induction rank as [rank IH] using (induction_ltof1 _ (fun rank => Z.to_nat (potential rank))).
    unfold ltof in IH.
    intros all cheap. apply (refuted rank all cheap). intros a b has_a has_b higher. apply Z.nle_gt.
    intros ahead.
    destruct (andb_prop _ _ higher) as [_ keys%Z.ltb_lt]. assert (differ : a <> b) by (intros ->; lia).
    pose proof (ranks_differ rank a b all has_a has_b differ).
    pose proof (exchange_is_assignment rank a b has_a has_b all) as all'.
    pose proof (fun f g => two_terms f g a b (range n) (seq_NoDup _ _) has_a has_b differ) as apart.
    assert (at_a : forall f, exchanged a b f a = f b) by (intros; unfold exchanged; now rewrite Nat.eqb_refl).
    assert (at_b : forall f, exchanged a b f b = f a).
    { intros. unfold exchanged. rewrite Nat.eqb_refl. destruct (Nat.eqb_spec b a); congruence. }
    assert (elsewhere : forall f j, j <> a -> j <> b -> exchanged a b f j = f j).
    { intros f j ?%Nat.eqb_neq ?%Nat.eqb_neq. unfold exchanged. now destruct (j =? a)%nat, (j =? b)%nat. }
    apply (IH (exchanged a b rank)); [|assumption|].
    - assert (0 <= potential (exchanged a b rank)).
      { apply sum_nonneg. intros j job. generalize (nonneg j job).
        apply (rank_is_one _ _ all'), in_ranks in job.
        intros. apply Z.mul_nonneg_nonneg; [unfold key; nia | lia]. }
      enough (potential (exchanged a b rank) < potential rank) by lia. unfold potential.
      rewrite (apart _ (fun j => key j * rank j)), at_a, at_b by (intros; now rewrite elsewhere). nia.
    - intros rival is_rival.
      destruct (exchange_loses_no_more a b (rank a) (rank b) (rival a) (rival b) has_a has_b higher ahead);
        [rewrite <- (cheap rival is_rival)
          | rewrite <- (cheap _ (exchange_is_assignment rival a b has_a has_b is_rival))];
        unfold regret_against;
        match goal with |- sum ?f _ <= sum ?g _ => rewrite (apart f g)
          by (intros; now rewrite !elsewhere) end;
        rewrite !at_a, !at_b; lia.
  Qed.
End Outranking.
