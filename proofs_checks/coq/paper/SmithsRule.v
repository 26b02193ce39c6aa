(** Smith's rule: each pair of jobs costs the least that it can. *)
From Schedproof Require Export Orders.

Lemma ratios_compare a b c d : 0 < b -> 0 < d -> a / b <= c / d <-> a * d <= c * b.
Proof.
  intros. rewrite <- (Qmult_le_r _ _ (b * d)) by nra.
  setoid_replace (a / b * (b * d)) with (a * d) by (field; lra).
  now setoid_replace (c / d * (b * d)) with (c * b) by (field; lra).
Qed.

Theorem smiths_rule_holds : smiths_rule.
Proof.
  intros I s (_ & nonneg & _) scenario by_ratio. specialize (fun j => nonneg s j scenario). split; [|split].
  - intros order other all sorted all_other. rewrite (cost_by_pairs all), (cost_by_pairs all_other).
    assert (cheaper : forall i j, (i < jobs I)%nat -> (j < jobs I)%nat -> (place order i < place order j)%nat
      ->
                                  p I s i * w I s j <= p I s j * w I s i).
    { intros i j Hi Hj before. destruct (nonneg i Hi), (nonneg j Hj), (Qlt_le_dec 0 (w I s j)); [|nra].
      apply sorted in before as [|[]]; [lra | now apply ratios_compare | now apply (in_order all) ..]. }
    apply total_by_pairs. intros i j Hi%in_jobs Hj%in_jobs.
    destruct (Nat.eq_dec i j) as [<-|differ]; [compare_places; lia || lra|].
    pose proof (places_differ all i j Hi differ). pose proof (places_differ all_other i j Hi differ).
    compare_places; try lia; try lra.
    + specialize (cheaper j i Hj Hi ltac:(lia)). lra.
    + specialize (cheaper i j Hi Hj ltac:(lia)). lra.
  - apply sort_permutes.
  - intros i j Hi Hj keys%(rising_sorted _ _ (sort_rises _ _) i j Hi Hj).
    apply (Permutation_in _ (sort_permutes _ _)), in_jobs, nonneg in Hi as [], Hj as []. unfold by_ratio.
    destruct (Qeq_bool (w I s j) 0) eqn:last;
      [left; now apply Qeq_bool_eq | right; apply Qeq_bool_neq in last].
    destruct (Qeq_bool (w I s i) 0) eqn:first; [|apply Qeq_bool_neq in first].
    + apply (ratios_compare 1 1) in keys; lra.
    + apply -> ratios_compare in keys; [split; [|apply <- ratios_compare] | ..]; lra.
Qed.
