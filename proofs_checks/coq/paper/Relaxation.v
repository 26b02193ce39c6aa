(** The linear program of §3: it relaxes the problem, Lemma 1, and its gap. *)
From Schedproof Require Export Orders.

Lemma lp_value_is_greatest I δ :
  lp_value I δ = greatest (fun s => ∑ j ∈ all_jobs I, w I s j * fractional I δ s j) (all_scenarios I).
Proof. reflexivity. Qed.

Lemma row_le_lp_value I δ s : (s < scenarios I)%nat ->
  ∑ j ∈ all_jobs I, w I s j * fractional I δ s j <= lp_value I δ.
Proof. intros ?%in_scenarios. now apply (le_greatest (fun s => ∑ j ∈ _, w I s j * fractional I δ s j)). Qed.

Theorem lp_relaxes_holds : lp_relaxes.
Proof.
  intros I order [all kept]. exists (upto order). split; [split; [|split]|].
  - intros i j Hi _ ?%(places_differ all i j Hi). compare_places; lia || lra.
  - intros. compare_places; lia || lra.
  - intros a b ?%kept. compare_places; lia || lra.
  - rewrite worst_is_greatest. apply greatest_ext. intros s _. rewrite (cost_by_jobs all).
    apply total_ext. intros j _. rewrite (completion_by_jobs all). apply Qmult_comp; [easy|].
    apply total_ext. intros i _. destruct (Nat.eqb_spec i j) as [->|]; [compare_places; lia || lra | easy].
Qed.

(** The share of job [i] that C̃ counts for job [j]. *)
Definition share (δ : nat -> nat -> Q) (i j : nat) : Q := if i =? j then 1 else δ i j.

Lemma shares I δ i j : lp_point I δ -> (i < jobs I)%nat -> (j < jobs I)%nat ->
  0 <= share δ i j /\ share δ i j + share δ j i == if i =? j then 2 else 1.
Proof.
  intros [pairs _] ? ?. unfold share. rewrite (Nat.eqb_sym j). destruct (Nat.eqb_spec i j); [lra | auto].
Qed.

(** Let q be the time of the jobs up to j, and C their total. Each pair of them delays one another by q q' in
    all, so the sum of q C̃ is at least C²/2. It is at most C times the greatest C̃, which is job j's. *)
Theorem lemma_1_holds : lemma_1.
Proof.
  intros I δ s order (_ & nonneg & _) scenario point all sorted j Hj.
  assert (time : forall i, (i < jobs I)%nat -> 0 <= p I s i) by (intros; now apply nonneg).
  rewrite half, (completion_by_jobs all). set (q i := upto order i j * p I s i).
  change (total _ _) with (total q (all_jobs I)). set (C := total q (all_jobs I)).
  assert (part : forall i, (i < jobs I)%nat -> 0 <= q i <= p I s i).
  { intros i ?%time. unfold q. compare_places; lra. }
  assert (0 <= fractional I δ s j).
  { apply total_nonneg. intros i Hi%in_jobs. apply Qmult_le_0_compat; [apply (shares I δ i j)|]; auto. }
  enough ((1 # 2) * C * C <= fractional I δ s j * C) by nra.
  apply (Qle_trans _ (∑ k ∈ all_jobs I, ∑ i ∈ all_jobs I, q k * (share δ i k * q i))).
  - apply (Qle_trans _ (∑ k ∈ all_jobs I, ∑ i ∈ all_jobs I, (1 # 2) * q k * q i)).
    + unfold C at 2. rewrite <- total_scale. apply total_le. intros. rewrite total_scale. fold C. lra.
    + apply total_by_pairs. intros k i Hk%in_jobs Hi%in_jobs.
      assert (0 <= q k * q i) by (apply Qmult_le_0_compat; now apply part).
      assert (1 <= share δ i k + share δ k i) by (destruct (shares I δ i k), (i =? k); easy || lra). nra.
  - unfold C. rewrite <- total_scale. apply total_le. intros k Hk%in_jobs. rewrite total_scale.
    assert (∑ i ∈ all_jobs I, share δ i k * q i <= fractional I δ s k).
    { apply total_le. intros i Hi%in_jobs. fold (share δ i k).
      destruct (shares I δ i k point Hi Hk) as [? _], (part i Hi). nra. }
    specialize (time k Hk). unfold q at 1 3. compare_places; [|lra].
    enough (fractional I δ s k <= fractional I δ s j) by nra.
    destruct (Nat.eq_dec k j) as [->|?%(places_differ all k j Hk)]; [lra|].
    apply sorted; try apply (in_order all); lia.
Qed.

Section Gap.
  Context (n : nat) (some : (1 <= n)%nat).
  Let I := gap_instance n.

  Lemma gap_scenarios : scenarios I = n.
  Proof. simpl. now rewrite map_length, seq_length. Qed.

  Lemma gap_row f s : (s < n)%nat -> ∑ j ∈ all_jobs I, w I s j * f j == f s.
  Proof.
    intros below. assert (weight : forall j, w I s j = if j =? s then 1 else 0).
    { intros j. simpl. rewrite (nth_indep _ _ [0%nat]) by now rewrite map_length, seq_length.
      rewrite (map_nth (fun k => [k])), seq_nth by easy. simpl. now rewrite orb_false_r. }
    rewrite (total_single _ _ s), weight, Nat.eqb_refl; [ring | apply seq_NoDup | now apply in_jobs |].
    intros j _ ?. rewrite weight. destruct (Nat.eqb_spec j s); [easy | ring].
  Qed.

  Lemma gap_count c : ∑ _ ∈ all_jobs I, c == n * c.
  Proof. rewrite total_constant. unfold all_jobs. now rewrite seq_length. Qed.

  Lemma gap_worst order : is_order I order -> worst I order == n.
  Proof.
    intros all. assert (costs : forall s, (s < n)%nat -> cost I s order == ∑ i ∈ all_jobs I, upto order i s *
      1).
    { intros. now rewrite (cost_by_jobs all), gap_row, (completion_by_jobs all). }
    rewrite <- (Qmult_1_r n), <- gap_count. apply Qle_antisym.
    - apply worst_le; [now apply total_nonneg|]. rewrite gap_scenarios. intros s ->%costs.
      apply total_le. intros. compare_places; lra.
    - destruct (least_exists (fun j => - place order j) (all_jobs I)) as (last & Hlast%in_jobs & latest).
      { unfold all_jobs. simpl. now destruct n. }
      eapply Qle_trans; [|apply (cost_le_worst _ _ last); now rewrite gap_scenarios]. rewrite costs by easy.
      apply total_le. intros i ?%latest.
      assert (place order i <= place order last)%nat by (apply whole_le; lra).
      compare_places; lia || lra.
  Qed.

  Lemma gap_halves j : (j < n)%nat -> ∑ i ∈ all_jobs I, share (fun _ _ => 1 # 2) i j * 1 == (n + 1) / 2.
  Proof.
    intros. rewrite (total_ext _ (fun i => (1 # 2) + if i =? j then 1 # 2 else 0)).
    - rewrite total_add, gap_count, (total_single _ _ j), Nat.eqb_refl;
        [field | apply seq_NoDup | now apply in_jobs |].
      intros i _ ?. now destruct (Nat.eqb_spec i j).
    - intros i _. unfold share. now destruct (i =? j).
  Qed.

  (** At every point the rows have the same sum as at δ = 1/2. *)
  Lemma gap_least δ : lp_point I δ -> (n + 1) / 2 <= lp_value I δ.
  Proof.
    intros point. apply (Qmult_le_l _ _ n); [apply (whole_le 1) in some; change (1 <= n) in some; lra|].
    rewrite <- !gap_count. apply (Qle_trans _ (∑ j ∈ all_jobs I, ∑ i ∈ all_jobs I, share δ i j * 1)).
    - erewrite total_ext by (intros j ?%in_jobs; symmetry; now apply (gap_halves j)).
      apply total_by_pairs. intros j i Hj%in_jobs Hi%in_jobs.
      destruct (shares I δ i j point Hi Hj) as [_ both].
      unfold share at 1 2. rewrite (Nat.eqb_sym j). destruct (i =? j); lra.
    - apply total_le. intros s ?%in_jobs.
      eapply Qle_trans; [|apply (row_le_lp_value _ _ s); now rewrite gap_scenarios].
      rewrite gap_row by easy. apply Qle_refl.
  Qed.
End Gap.

Theorem lp_gap_holds : lp_gap.
Proof.
  intros n some I. pose proof (whole_nonneg n).
  assert (halves : lp_point I (fun _ _ => 1 # 2)) by easy.
  split; [|split; [|split]].
  - exists (all_jobs I). split; [split | apply gap_worst, Permutation_refl; easy];
      [apply unconstrained, Permutation_refl; easy|].
    intros other [? _]. change (worst I (all_jobs I) <= worst I other). unfold I.
    rewrite !gap_worst by easy || apply Permutation_refl. lra.
  - exists (fun _ _ => 1 # 2). split; [easy|]. apply Qle_antisym; [|now apply gap_least].
    apply greatest_le; [rewrite half; lra|]. intros s below%in_scenarios. unfold I in *.
    rewrite gap_scenarios in below. rewrite gap_row, <- (gap_halves n s) by easy. apply Qle_refl.
  - now apply gap_least.
  - field. lra.
Qed.
