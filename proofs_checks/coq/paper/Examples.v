(** Each theorem, applied to an instance that meets its hypotheses. So none of them is vacuous. *)
From Schedproof Require Export SmithsRule Rounding StepCount Hypergraphs LabelCover.

Ltac below_3 j := destruct j as [|[|[|j]]]; try (exfalso; simpl in *; lia).

(** Job 0 takes no time and must follow job 1, so their C̃ tie. *)
Definition tied : instance :=
  {| jobs := 3; scenarios := 2; precedences := [(1, 0)%nat];
     p := fun _ j => whole j; w := fun s j => if (j =? 2 * s)%nat then 3 else 1 |}.
Definition halfway (i j : nat) : Q := match i, j with 1%nat, O => 1 | O, 1%nat => 0 | _, _ => 1 # 2 end.

Lemma tied_is_well_formed : well_formed tied.
Proof.
  split; [simpl; lia | split].
  - intros s j ? ?. below_3 s; below_3 j; easy.
  - intros a b [[= <- <-]|[]]. simpl. lia.
Qed.

Lemma tied_schedule : feasible tied [1; 0; 2]%nat.
Proof. split; [apply perm_swap|]. intros a b [[= <- <-]|[]]. simpl. lia. Qed.

Lemma halfway_is_a_point : lp_point tied halfway.
Proof.
  split; [|split].
  - intros i j ? ? ?. below_3 i; below_3 j; easy.
  - intros i j k ? ? ? ? ? ?. below_3 i; below_3 j; below_3 k; easy.
  - now intros a b [[= <- <-]|[]].
Qed.

Example smiths_rule_example : forall other, is_order tied other -> 6 <= cost tied 1 other.
Proof.
  destruct (smiths_rule_holds tied 1%nat tied_is_well_formed) as (least & all & sorted); [simpl; lia|].
  intros other ?. now apply (Qle_trans _ (cost tied 1 (smith_order tied 1))); [|apply least].
Qed.

Example symmetry_example : feasible (mirror tied) [2; 0; 1]%nat.
Proof. apply (symmetry_holds tied _ tied_is_well_formed tied_schedule). Qed.

Example lp_relaxes_example : exists δ, lp_point tied δ /\ lp_value tied δ == 11.
Proof. exact (lp_relaxes_holds tied _ tied_schedule). Qed.

Example lemma_1_example : completion tied 0 [0; 1; 2]%nat 2 / 2 <= fractional tied halfway 0 2.
Proof.
  apply lemma_1_holds; try (simpl; lia);
    [apply tied_is_well_formed | apply halfway_is_a_point | apply Permutation_refl |].
  apply rising_sorted, (sort_rises (fractional tied halfway 0) [0; 1; 2]%nat).
Qed.

Example theorem_5_example :
  worst tied [1; 0; 2]%nat <= 2 * lp_value tied halfway /\
  worst (mirror tied) [2; 0; 1]%nat <= 2 * lp_value (mirror tied) (fun i j => halfway j i).
Proof.
  pose proof tied_is_well_formed. pose proof tied_schedule. pose proof halfway_is_a_point. split.
  - refine (proj1 (proj2 (theorem_5_holds tied halfway _ _ _ _ _))); [assumption | eauto | assumption |].
    left. split; [now intros s j _ _ | reflexivity].
  - refine (proj1 (proj2 (theorem_5_holds (mirror tied) (fun i j => halfway j i) _ _ _ _ _))).
    + now apply mirror_well_formed.
    + eexists. exact symmetry_example.
    + now apply mirror_point.
    + right. split; [now intros s j _ _ | reflexivity].
Qed.

Example lp_gap_example : is_optimum (gap_instance 3) 3.
Proof. apply (lp_gap_holds 3%nat). lia. Qed.

(** Two jobs of one profile, and a third that is heavy in the other scenario. *)
Definition rivals : instance :=
  {| jobs := 3; scenarios := 2; precedences := [];
     p := fun _ _ => 1; w := fun s j => if (s =? j / 2)%nat then 2 else 0 |}.

Example lemma_2_example : is_efficient_set rivals [[10; 2]; [8; 4]; [6; 6]].
Proof. exact (proj2 (lemma_2_holds rivals)). Qed.

Example dp_min_max_example :
  exists v, In v (dp_entry rivals (last_cell rivals)) /\ is_optimum rivals (fold_right Qmax 0 v).
Proof.
  destruct (dp_min_max_holds rivals eq_refl) as (v & inside & best & _).
  exact (ex_intro _ v (conj inside best)).
Qed.

Example dp_step_count_example : (length (last_cell rivals) <= ((1 + 1) * (2 + 1)) ^ 2)%nat.
Proof.
  apply (dp_step_count_holds rivals). intros s j _ _. split; [now exists 1%nat|].
  cbn [w rivals]. destruct (_ =? _); [now exists 2%nat | apply up_to_0].
Qed.

Example cover_bounds_example : exists x, cover_optimum (all_edges 3 4) x /\ x == 9.
Proof.
  destruct (all_edges_need_most 3 4) as [shape least]; [lia|].
  destruct (cover_bounds_holds _ _ _ shape least) as (x & best & low & high). exists x. split; [exact best|].
  apply Qle_antisym; [now apply (Qle_trans _ _ _ high) | now refine (Qle_trans _ _ _ _ low)].
Qed.

(** With ε = 1/50 the factors are already 7/6 and 49/38. *)
Example theorem_4_example : exists yes no,
  cover_optimum (one_edge 3 100) yes /\ cover_optimum (all_edges 3 100) no /\ (7 # 6) * yes < no.
Proof.
  destruct (one_edge_needs_one 3 100) as [Y small], (all_edges_need_most 3 100) as [N large]; try lia.
  destruct (theorem_4_holds _ _ _ _ (1 # 50) Y N eq_refl small large) as (yes & no & A & B & apart);
    [reflexivity | discriminate | discriminate |].
  exists yes, no. refine (conj A (conj B _)).
  now setoid_replace (7 # 6) with (6 / 5 - 42 * (1 # 50) / (25 + 10 * (1 # 50))) by reflexivity.
Qed.

Example graph_gap_example : exists yes no,
  cover_optimum (one_edge 2 50) yes /\ cover_optimum (all_edges 2 50) no /\ (49 # 38) * yes < no.
Proof.
  destruct (one_edge_needs_one 2 50) as [Y small], (all_edges_need_most 2 50) as [N large]; try lia.
  destruct (graph_gap_holds _ _ _ _ (1 # 50) Y N eq_refl small large) as (yes & no & A & B & _ & _ & apart);
    [reflexivity | discriminate | discriminate |].
  exists yes, no. refine (conj A (conj B _)).
  now setoid_replace (49 # 38) with (4 / 3 - 20 * (1 # 50) / (9 + 6 * (1 # 50))) by reflexivity.
Qed.

(** Two edges with one right end. With identity maps one label will do, and with two constant maps it needs
    two. *)
Definition fork (maps : nat -> nat -> nat) : label_cover :=
  {| labels := 2; edges := 2; end_of := fun x e => match x with Left => e | Right => 0%nat end; sigma := maps
    |}.

Example theorem_2_example :
  (exists x, is_optimum (label_instance (fork (fun _ a => a)) 2) x /\ x <= 64 # 3) /\
  (exists x, is_optimum (label_instance (fork (fun e _ => e)) 2) x /\ 32 <= x).
Proof.
  split.
  - destruct (theorem_2_holds (fork (fun _ a => a)) 2%nat) as (_ & x & ? & yes & _); simpl; try lia.
    exists x. split; [easy|]. eapply Qle_trans; [apply yes | easy].
    exists (fun _ _ => [0%nat]). split; [easy|]. intros. exists 0%nat. simpl. auto.
  - destruct (theorem_2_holds (fork (fun e _ => e)) 2%nat) as (_ & x & ? & _ & no); simpl; try lia.
    exists x. split; [easy|]. apply no. intros (ℓ & one & satisfied). specialize (one Right 0%nat).
    destruct (satisfied 0%nat) as (? & _ & _ & ?), (satisfied 1%nat) as (? & _ & _ & ?); simpl in *; try lia.
    destruct (ℓ Right 0%nat) as [|? [|]]; simpl in *; lia.
Qed.

(** Whatever c is, an instance with x = 2 and 2^c labels meets the hypotheses. *)
Example theorem_3_arithmetic_example : exists c C L, (let g := 2 ^ c in let I := label_instance L g in
  edges L = 2 /\ Nat.log2 (2 * jobs I * scenarios I * (Nat.log2 (g * 2 ^ 5) + 1)) <= C * 2 ^ (c + 2))%nat.
Proof.
  destruct (theorem_3_arithmetic_holds (1 # 10)) as (c & ? & _ & sizes); [easy|].
  destruct (sizes 1 1)%nat as [C small].
  set (L := {| labels := 2 ^ c; edges := 2; end_of := fun _ e => e; sigma := fun _ a => a |}).
  exists c, C, L. split; [easy|]. apply (small 2%nat L); cbn [labels edges L]; rewrite ?Nat.pow_1_r; try lia.
  rewrite Nat.log2_up_pow2 by lia. split; [lia | apply (Nat.pow_le_mono_r 2 1); lia].
Qed.
