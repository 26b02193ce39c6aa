(** The steps that the dynamic program counts. *)
From Schedproof Require Export EfficientSets Counting.
Local Open Scope nat_scope.

Lemma for_each_steps {A B} (f : A -> counted (list B)) l most :
  (forall x, In x l -> snd (f x) <= most) -> snd (for_each l f) <= length l * most.
Proof. induction l; simpl; intros; [easy|]. rewrite Nat.add_0_r. apply Nat.add_le_mono; auto. Qed.

Lemma a_step_each {A B} (f : A -> list B) l : snd (for_each l (fun x => step (f x))) = length l.
Proof. induction l; simpl; lia. Qed.

Lemma reduce_steps m l : snd (reduce m l) + length l <= length l * length l.
Proof.
  induction l as [|v l IH]; [easy|]. cbn [reduce bind free fst snd length]. rewrite !a_step_each.
  destruct (reduce_spec m l) as (inside & [distinct _] & _). pose proof (NoDup_incl_length distinct inside).
  lia.
Qed.

Lemma few_neighbours c : length (one_fewer c) <= length c.
Proof. induction c as [|[α [|k]] c]; simpl; rewrite ?map_length; auto with arith. Qed.

Lemma fill_steps m table c most : 1 <= most ->
  (forall α d, In (α, d) (one_fewer c) -> length (look_up table d) <= most) ->
  snd (fill m table c) <= 2 * ((length c + 1) * most) ^ 2.
Proof.
  intros ? few. rewrite Nat.pow_2_r. unfold fill. destruct (jobs_in c); [simpl; nia|]. cbn [bind snd].
  set (reached := for_each _ _). pose proof (few_neighbours c). pose proof (reduce_steps m (fst reached)).
  assert (snd reached <= length c * (2 + most)).
  { etransitivity; [apply for_each_steps with (most := 2 + most) | now apply Nat.mul_le_mono_r].
    intros [α d] ?%few. cbn. rewrite a_step_each. lia. }
  assert (size : length (fst reached) <= length c * most).
  { unfold reached. rewrite for_each_result.
    etransitivity; [apply flat_map_length_le with (most := most) | now apply Nat.mul_le_mono_r].
    intros [α d] ?%few. cbn. rewrite for_each_result, (flat_map_length_le _ _ 1) by easy. unfold vector in *.
    lia. }
  pose proof (Nat.mul_le_mono _ _ _ _ size size). assert (length c * most <= length c * most * most) by nia.
  assert (length c <= length c * most) by nia. lia.
Qed.

Lemma table_steps m cells most size :
  (forall c, In c cells -> snd (fill m (fst (fill_below m cells (length (jobs_in c)))) c) <= most) ->
  snd (fill_below m cells size) <= length (filter (fun c => length (jobs_in c) <? size) cells) * most.
Proof.
  intros each. induction size as [|k IH]; [simpl; lia|]. cbn [fill_below bind free snd].
  rewrite IH, (for_each_steps _ _ most).
  - rewrite Nat.add_0_r, <- Nat.mul_add_distr_r. apply Nat.mul_le_mono_r. clear.
    induction cells as [|c cells]; [easy|]. cbn [filter]. generalize (length (jobs_in c)). intros n.
    destruct (Nat.ltb_spec n k), (Nat.eqb_spec n k), (Nat.ltb_spec n (S k)); cbn [length]; lia.
  - intros c [?%each <-%Nat.eqb_eq]%filter_In. simpl. lia.
Qed.

Lemma few_cells n top : length (jobs_in top) <= n -> length (cells_up_to top) <= (n + 1) ^ length top.
Proof.
  induction top as [|[α count] top IH]; [easy|]. cbn [jobs_in flat_map cells_up_to length Nat.pow].
  rewrite app_length, repeat_length. intros. rewrite (flat_map_length_le _ _ ((n + 1) ^ length top)).
  - rewrite seq_length. apply Nat.mul_le_mono_r. lia.
  - intros. rewrite map_length. apply IH. unfold jobs_in. lia.
Qed.

Definition wholes (most : nat) : list Q := map (fun k => Qred (whole k)) (seq 0 (most + 1)).

Lemma in_wholes most x : whole_up_to most x -> In (Qred x) (wholes most).
Proof. intros (k & ? & ->%Qred_complete). apply (in_map (fun k => Qred (whole k))), in_seq. lia. Qed.

Lemma wholes_length most : length (wholes most) = most + 1.
Proof. unfold wholes. now rewrite map_length, seq_length. Qed.

Lemma run_up_to P W s l : (forall α, In α l -> whole_up_to P (time α s) /\ whole_up_to W (weight α s)) ->
  whole_up_to (length l * P) (time_of l s) /\ whole_up_to (length l * length l * P * W) (run l s).
Proof.
  induction l as [|α l IH]; intros data; [split; apply up_to_0|].
  destruct IH as [times costs], (data α) as [own heavy]; auto with datatypes.
  pose proof (up_to_add _ _ _ _ own times) as all. split; [exact all|].
  apply (up_to_more _ _ _ _ (up_to_add _ _ _ _ costs (up_to_mul _ _ _ _ heavy all))); simpl; [lia | easy].
Qed.

Section Bounded.
  Context (I : instance) (P W : nat) (data : data_up_to I P W).

  Lemma few_profiles : length (last_cell I) <= ((P + 1) * (W + 1)) ^ scenarios I.
  Proof.
    unfold last_cell. rewrite map_length, <- !wholes_length, <- prod_length.
    apply few_lists; [apply NoDup_nodup|].
    intros α (j & <- & job%in_jobs)%nodup_In%in_map_iff. unfold profile_of. split.
    - rewrite map_length. apply seq_length.
    - intros x (s & <- & ?%in_scenarios)%in_map_iff. apply in_prod; now apply in_wholes, data.
  Qed.

  Lemma few_vectors c M : In c (dp_cells I) -> solves (scenarios I) (jobs_in c) M ->
    length M <= (jobs I * jobs I * P * W + 1) ^ scenarios I.
  Proof.
    intros (_ & small & inside)%cell_within [attained _ [distinct _]]. rewrite last_cell_size in small.
    rewrite <- wholes_length. apply few_lists; [easy|]. intros v (r & same & ->)%attained. unfold vector_of.
    split.
    - now rewrite map_length, seq_length.
    - intros x (s & <- & scenario%(in_scenarios I))%in_map_iff. apply in_wholes.
      eapply up_to_more; [apply (run_up_to P W s r) | | easy].
      + intros α (j & <- & job%in_jobs)%(Permutation_in _ same)%inside%(Permutation_in _ (last_cell_has_all
          I))%in_map_iff.
        destruct (data s j scenario job), (profile_has_data I s j scenario). 
        split; [apply (up_to_more P P (p I s j)) | apply (up_to_more W W (w I s j))]; easy.
      + rewrite (Permutation_length same). now repeat apply Nat.mul_le_mono.
  Qed.
End Bounded.

Theorem dp_step_count_holds : dp_step_count.
Proof.
  intros I n m k.
  assert (cells : length (dp_cells I) <= (n + 1) ^ k) by (apply few_cells; now rewrite last_cell_size).
  split; [easy|]. intros P W data. split; [now apply few_profiles|].
  etransitivity; [apply table_steps | apply Nat.mul_le_mono_r; now rewrite filter_length_le].
  intros c is_cell. unfold k. rewrite <- (proj1 (cell_within _ _ is_cell)). apply fill_steps.
  - apply Nat.neq_0_lt_0, Nat.pow_nonzero. lia.
  - intros α d fewer. pose proof (one_fewer_is_a_cell _ _ _ _ is_cell fewer).
    apply (few_vectors I P W data d), table_solves; try easy.
    rewrite <- (Permutation_length (one_fewer_sound c α d fewer)). simpl. lia.
Qed.
