(** The size of Theorem 2's instance, and the arithmetic of Theorem 3. *)
From Schedproof Require Export Scenarios.
Local Open Scope nat_scope.

Lemma few_choices R some : forall g, length (choices R some g) <= (length some * R) ^ g.
Proof.
  induction some as [|e some IH]; intros [|g]; try easy. cbn [choices length].
  rewrite app_length, (flat_map_length_le _ _ ((length some * R) ^ g)), seq_length, IH
    by (intros; now rewrite map_length).
  cbn [Nat.pow]. rewrite <- Nat.mul_add_distr_r. apply Nat.mul_le_mono, Nat.pow_le_mono_l; lia.
Qed.

Lemma over_up_to {A} (l : list A) f most :
  (forall a, In a l -> whole_up_to most (f a)) -> whole_up_to (length l * most) (total_over l f).
Proof. induction l; intros; [apply up_to_0 | apply up_to_add; auto with datatypes]. Qed.

Theorem instance_size L g : 1 <= edges L -> 1 <= g ->
  let I := label_instance L g in let m := edges L in let most := g * m ^ (2 * m + 1) in
  jobs I = m * labels L /\ scenarios I <= m - 1 + (m * labels L) ^ g /\ data_up_to I most most.
Proof.
  intros ? ? I m most. split; [easy | split].
  - unfold I, label_instance, label_scenarios, counted_pairs. cbn [scenarios].
    now rewrite app_length, !map_length, filter_length_le, few_choices, !seq_length.
  - assert (powers : forall k, k <= 2 * m + 1 -> m ^ k <= m ^ (2 * m + 1))
      by (intros; apply Nat.pow_le_mono_r; lia).
    intros s j kinds%each_scenario _. change (p I s) with (fst (scenario L g s)).
    change (w I s) with (snd (scenario L g s)).
    destruct kinds as [[e ->] | (pairs & [size rises]%counted_ascend & ->)];
      cbn [fst snd ordering_scenario counting_scenario].
    + split; [destruct (_ <? _) | destruct (_ =? _)]; try apply up_to_0.
      * apply up_to_whole. specialize (powers 1). rewrite Nat.pow_1_r in powers. nia.
      * exists (m ^ (2 * m + 1)). split; [nia|]. now rewrite power_is_whole, <- whole_mul, Nat.add_1_r.
    + unfold most. rewrite <- size.
      split; apply over_up_to; intros a ?%(in_ascending _ _ _ _ rises); destruct (_ =? _); try apply up_to_0;
        eexists; (split; [|apply power_is_whole]); apply powers; lia.
Qed.

(** If 2, m, R and g are at most T, the size is at most T^(10g). *)
Lemma size_within T m R g scenarios : 2 <= T -> m <= T -> R <= T -> 1 <= g <= T ->
  scenarios <= m - 1 + (m * R) ^ g ->
  2 * (m * R) * scenarios * (Nat.log2 (g * m ^ (2 * m + 1)) + 1) <= T ^ (10 * g).
Proof.
  intros ? ? ? ? count. assert (jobs : m * R <= T ^ 2) by (rewrite Nat.pow_2_r; now apply Nat.mul_le_mono).
  assert (rows : scenarios <= T ^ S (2 * g)).
  { assert ((m * R) ^ g <= T ^ (2 * g)) by (rewrite Nat.pow_mul_r; now apply Nat.pow_le_mono_l).
    assert (T ^ 1 <= T ^ (2 * g)) by (apply Nat.pow_le_mono_r; lia). rewrite Nat.pow_1_r in *. cbn [Nat.pow].
    nia. }
  assert (bits : Nat.log2 (g * m ^ (2 * m + 1)) + 1 <= T ^ 4).
  { pose proof (Nat.pow_gt_lin_r 2 T ltac:(lia)).
    assert (largest : g * m ^ (2 * m + 1) <= 2 ^ (T * S (2 * T + 1))).
    { rewrite Nat.pow_mul_r. cbn [Nat.pow]. apply Nat.mul_le_mono; [lia|].
      transitivity ((2 ^ T) ^ (2 * m + 1)); [apply Nat.pow_le_mono_l | apply Nat.pow_le_mono_r]; lia. }
    apply Nat.log2_le_mono in largest. rewrite Nat.log2_pow2 in largest by lia. rewrite largest.
    cbn [Nat.pow].
    assert (2 * T <= T * T) by nia. assert (4 * (T * T) <= T * T * (T * T)) by (apply Nat.mul_le_mono_r; lia).
    lia. }
  transitivity (T ^ 1 * T ^ 2 * T ^ S (2 * g) * T ^ 4).
  - rewrite Nat.pow_1_r. auto using Nat.mul_le_mono.
  - rewrite <- !Nat.pow_add_r. apply Nat.pow_le_mono_r; lia.
Qed.

Lemma exponent_near_1 (ε : Q) : (0 < ε)%Q -> exists c, 1 <= c /\ (1 - ε <= c / (c + 2))%Q.
Proof.
  intros positive. destruct (Qarchimedean (2 / ε)) as [c large]. exists (Pos.to_nat c). split; [lia|].
  pose proof (whole_nonneg (Pos.to_nat c)). apply Qle_shift_div_l; [lra|].
  assert (2 / ε < Pos.to_nat c)%Q by (unfold whole; now rewrite positive_nat_Z).
  assert (2 / ε * ε == 2)%Q by (field; lra). nra.
Qed.

Theorem theorem_3_arithmetic_holds : theorem_3_arithmetic.
Proof.
  intros ε (c & ? & ?)%exponent_near_1. exists c. do 2 (split; [easy|]). intros d K.
  set (A := K * c * d + c * d + c). exists (10 * A). intros x L g m I ? R_is [? few_edges] s.
  assert (polynomial : forall k, x ^ k <= 2 ^ (x * k)).
  { intros. rewrite Nat.pow_mul_r. now apply Nat.pow_le_mono_l, Nat.lt_le_incl, Nat.pow_gt_lin_r; auto. }
  assert (1 <= g) by (apply Nat.neq_0_lt_0, Nat.pow_nonzero; lia).
  assert (few_labels : labels L <= 2 ^ (x * (c * d)))
    by (rewrite R_is; unfold g; now rewrite <- Nat.pow_mul_r).
  assert (logarithm : Nat.log2 s <= 10 * A * x ^ (c + 2)).
  { replace (10 * A * x ^ (c + 2)) with (A * (x * x) * (10 * g))
      by (rewrite Nat.pow_add_r, Nat.pow_2_r; fold g; lia).
    rewrite <- (Nat.log2_pow2 (A * _ * _)), Nat.pow_mul_r by lia. apply Nat.log2_le_mono.
    assert (within : forall k, k <= A -> 2 ^ (x * k) <= 2 ^ (A * (x * x))).
    { intros. apply Nat.pow_le_mono_r; [easy|]. rewrite Nat.mul_comm. apply Nat.mul_le_mono; nia. }
    apply size_within; [| | | split; [easy|] | now apply instance_size].
    - rewrite <- (within 1) by lia. apply (Nat.pow_le_mono_r 2 1); lia.
    - rewrite few_edges. apply Nat.pow_le_mono_r; [easy|].
      apply Nat.log2_up_le_mono in few_labels. rewrite Nat.log2_up_pow2 in few_labels by lia.
      rewrite (Nat.mul_le_mono_l _ _ (K * x) few_labels). unfold A. lia.
    - rewrite few_labels. apply within. lia.
    - unfold g. rewrite polynomial. apply within. lia. }
  split; [easy|]. rewrite (Nat.pow_le_mono_l _ _ c logarithm), Nat.pow_mul_l. unfold g.
  now rewrite <- !Nat.pow_mul_r, (Nat.mul_comm c).
Qed.
