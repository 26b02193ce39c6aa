(** The scenarios built from a Label Cover instance: which there are, and what they cost. *)
From Schedproof Require Export Counting.

(** * Sums over pairs *)

Section Over.
  Context {A : Type}.
  Implicit Types (l : list A) (f h : A -> Q).

  Lemma over_cons x l f : total_over (x :: l) f = f x + total_over l f.
  Proof. reflexivity. Qed.

  Lemma over_le l f h : (forall x, In x l -> f x <= h x) -> total_over l f <= total_over l h.
  Proof. induction l; intros; [easy | apply Qplus_le_compat; auto with datatypes]. Qed.

  Lemma over_ext l f h : (forall x, In x l -> f x == h x) -> total_over l f == total_over l h.
  Proof. intros same. apply Qle_antisym; apply over_le; intros x ?%same; lra. Qed.

  Lemma over_constant l c : total_over l (fun _ => c) == length l * c.
  Proof. induction l; [easy|]. cbn [length]. rewrite over_cons, whole_S. lra. Qed.

  Lemma over_linear l c f h : total_over l (fun x => c * f x + h x) == c * total_over l f + total_over l h.
  Proof. induction l; [cbn | rewrite !over_cons]; lra. Qed.

  Lemma over_nonneg l f : (forall x, 0 <= f x) -> 0 <= total_over l f.
  Proof. intros above. induction l as [|x l]; [easy|]. rewrite over_cons. specialize (above x). lra. Qed.

  Lemma term_le_over l f x : (forall y, 0 <= f y) -> In x l -> f x <= total_over l f.
  Proof.
    intros above. induction l as [|y l IH]; [easy|]. rewrite over_cons.
    pose proof (over_nonneg l f above). specialize (above y). intros [->|?%IH]; lra.
  Qed.

  (** A sum over all jobs, of numbers that are 0 but at the jobs of some pairs. *)
  Lemma picked n l (job : A -> nat) f (F : nat -> Q) : (forall a, In a l -> job a < n)%nat ->
    ∑ j ∈ seq 0 n, total_over l (fun a => if j =? job a then f a else 0) * F j ==
      total_over l (fun a => f a * F (job a)).
  Proof.
    induction l as [|a l IH]; intros inside; [now apply total_zero|].
    erewrite total_ext by (intros; rewrite over_cons; apply Qmult_plus_distr_l).
    rewrite total_add, over_cons, IH, (total_single _ _ (job a)), Nat.eqb_refl;
      auto using seq_NoDup with datatypes.
    - easy.
    - apply in_seq. split; [lia | apply inside; now left].
    - intros j _ ?. now destruct (Nat.eqb_spec j (job a)).
  Qed.
End Over.

Section Scenarios.
  Context (L : label_cover) (g : nat).
  Notation m := (edges L).
  Notation R := (labels L).
  Notation I := (label_instance L g).
  Notation power := (m_to_twice L).

  Lemma power_is_whole k : power k == whole (m ^ (2 * k)).
  Proof.
    induction k as [|k IH]; [easy|]. replace (2 * S k)%nat with (S (S (2 * k))) by lia.
    cbn [Nat.pow m_to_twice]. rewrite !whole_mul, IH. ring.
  Qed.

  Lemma power_nonneg k : 0 <= power k.
  Proof. rewrite power_is_whole. apply whole_nonneg. Qed.

  Definition pair_time (a : nat * nat) : Q := power (S (fst a)).
  Definition pair_weight (a : nat * nat) : Q := power (m - S (fst a)).

  Lemma one_unit a : (fst a < m)%nat -> pair_weight a * pair_time a == power m.
  Proof.
    intros. unfold pair_weight, pair_time. rewrite !power_is_whole, <- whole_mul, <- Nat.pow_add_r.
    now replace (2 * (m - S (fst a)) + 2 * S (fst a))%nat with (2 * m)%nat by lia.
  Qed.

  (** Pairs on rising edges, from the edge [first] on. *)
  Fixpoint ascending (first : nat) (pairs : list (nat * nat)) : Prop :=
    match pairs with [] => True | a :: rest =>
      first <= fst a < m /\ snd a < R /\ ascending (S (fst a)) rest end%nat.

  Lemma in_ascending pairs a :
    forall first, ascending first pairs -> In a pairs -> (first <= fst a < m /\ snd a < R)%nat.
  Proof. induction pairs as [|b rest IH]; [easy|]. intros first (? & ? & later) [<-|?%(IH _ later)]; lia. Qed.

  Lemma choices_ascend count : forall first size pairs, (first + count <= m)%nat ->
    In pairs (choices R (seq first count) size) -> length pairs = size /\ ascending first pairs.
  Proof.
    induction count as [|count IH]; intros first [|size] pairs ?; simpl; try easy; try now intros [<-|].
    intros [(a & ?%in_seq & (rest & <- & []%IH)%in_map_iff)%in_flat_map | [? later]%IH]%in_app_or; try lia.
    - simpl. repeat split; easy || lia.
    - split; [easy|]. destruct pairs; simpl in *; intuition lia.
  Qed.

  Lemma counted_ascend pairs : In pairs (counted_pairs L g) -> length pairs = g /\ ascending 0 pairs.
  Proof. now intros [?%choices_ascend _]%filter_In. Qed.

  Lemma block_of e a : (a < R -> (e * R + a) / R = e /\ (e * R + a) mod R = a)%nat.
  Proof. split; symmetry; [apply (Nat.div_unique _ _ _ a) | apply (Nat.mod_unique _ _ e)]; lia. Qed.

  Lemma jobs_of_pair a : (fst a < m -> snd a < R ->
    job_of L a < m * R /\ next_job L a < m * R /\ job_of L a / R = fst a /\ next_job L a / R = fst a)%nat.
  Proof.
    destruct a as [e a]. simpl fst. simpl snd. unfold next_job, job_of.
    destruct (Nat.eqb_spec (S a) R); repeat split; nia || (apply block_of; lia).
  Qed.

  (** What the next job of pair [b] costs by delaying the job of pair [a]. *)
  Definition delay (order : list nat) (a b : nat * nat) : Q :=
    pair_weight a * (pair_time b * upto order (next_job L b) (job_of L a)).
  Definition counting_cost order pairs : Q := total_over pairs (fun a => total_over pairs (delay order a)).

  Lemma delay_nonneg order a b : 0 <= delay order a b.
  Proof.
    repeat apply Qmult_le_0_compat; try apply power_nonneg; try apply whole_nonneg. now compare_places.
  Qed.

  Definition scenario (s : nat) := nth s (label_scenarios L g) (ordering_scenario L 0).

  Lemma each_scenario s : (s < scenarios I)%nat ->
    (exists e, scenario s = ordering_scenario L e) \/
    (exists pairs, In pairs (counted_pairs L g) /\ scenario s = counting_scenario L pairs).
  Proof.
    intros [(? & ? & ?)%in_map_iff | (? & ? & ?)%in_map_iff]%(nth_In _ (ordering_scenario L 0))%in_app_or;
      eauto.
  Qed.

  Lemma cost_of_counting order s pairs : is_order I order -> In pairs (counted_pairs L g) ->
    scenario s = counting_scenario L pairs -> cost I s order == counting_cost order pairs.
  Proof.
    intros all [_ rises]%counted_ascend same. rewrite (cost_by_jobs all).
    assert (inside : forall a, In a pairs -> (job_of L a < m * R /\ next_job L a < m * R)%nat).
    { intros a ?%(in_ascending _ _ _ rises). split; now apply jobs_of_pair. }
    change (w I s) with (snd (scenario s)). rewrite same.
    etransitivity; [apply (picked (m * R) pairs (job_of L) pair_weight); now apply inside|].
    apply over_ext. intros a _. rewrite (completion_by_jobs all). change (p I s) with (fst (scenario s)).
    rewrite same.
    erewrite total_ext by (intros; apply Qmult_comm).
    rewrite (picked (m * R) pairs (next_job L) pair_time (fun i => upto order i (job_of L a)))
      by now apply inside.
    unfold delay. clear. induction pairs; [cbn | rewrite !over_cons]; lra.
  Qed.
End Scenarios.
