(** More on sums of rational numbers, and their maxima. *)
From Coq Require Export Lia.
From Schedproof Require Export RationalSums Algorithms.

Notation "∑ x ∈ l , e" := (total (fun x => e) l)
  (at level 45, x name, l at level 60, e at level 45, right associativity).

Lemma whole_add a b : whole (a + b) == a + b.
Proof. unfold whole. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma whole_mul a b : whole (a * b) == a * b.
Proof. unfold whole. now rewrite Nat2Z.inj_mul, inject_Z_mult. Qed.

Lemma whole_0 : whole 0 = 0.
Proof. reflexivity. Qed.

Lemma whole_S a : whole (S a) == a + 1.
Proof. now rewrite <- Nat.add_1_r, whole_add. Qed.

Lemma whole_le (a b : nat) : (a <= b)%nat <-> a <= b.
Proof. unfold whole. rewrite <- Zle_Qle. lia. Qed.

Lemma whole_nonneg (a : nat) : 0 <= a.
Proof. apply (whole_le 0). lia. Qed.

Lemma half x : x / 2 == (1 # 2) * x.
Proof. field. Qed.

Lemma in_jobs I j : In j (all_jobs I) <-> (j < jobs I)%nat.
Proof. unfold all_jobs. rewrite in_seq. lia. Qed.

Lemma in_scenarios I s : In s (all_scenarios I) <-> (s < scenarios I)%nat.
Proof. unfold all_scenarios. rewrite in_seq. lia. Qed.

Lemma among_spec l j : reflect (In j l) (is_among l j).
Proof.
  apply iff_reflect. unfold is_among. rewrite existsb_exists. split.
  - exists j. now rewrite Nat.eqb_refl.
  - now intros (i & ? & ->%Nat.eqb_eq).
Qed.

Global Arguments whole : simpl never.

Lemma total_constant c l : ∑ _ ∈ l, c == length l * c.
Proof. by_list l; cbn [length]; rewrite ?whole_S, ?whole_0; lra. Qed.

(** A sum over all pairs may be compared one unordered pair at a time. *)
Lemma total_by_pairs (f g : nat -> nat -> Q) l :
  (forall i j, In i l -> In j l -> f i j + f j i <= g i j + g j i) ->
  ∑ i ∈ l, ∑ j ∈ l, f i j <= ∑ i ∈ l, ∑ j ∈ l, g i j.
Proof.
  assert (twice : forall h, ∑ i ∈ l, ∑ j ∈ l, (h i j + h j i) == 2 * (∑ i ∈ l, ∑ j ∈ l, h i j)).
  { intros h. erewrite total_ext by (intros; apply total_add).
    rewrite total_add, (total_exchange (fun i j => h j i)).
    assert (double : forall x, x + x == 2 * x) by (intros; ring). apply double. }
  intros pairs. apply (Qmult_le_l _ _ 2); [easy|]. rewrite <- !twice. auto using total_le.
Qed.

Definition greatest (f : nat -> Q) (l : list nat) : Q := fold_right Qmax 0 (map f l).

Lemma greatest_nonneg f l : 0 <= greatest f l.
Proof. induction l; [easy | apply Q.max_le_iff; auto]. Qed.

Lemma le_greatest f l x : In x l -> f x <= greatest f l.
Proof. induction l; [easy|]. intros [->|]; apply Q.max_le_iff; auto using Qle_refl. Qed.

Lemma greatest_le f l c : 0 <= c -> (forall x, In x l -> f x <= c) -> greatest f l <= c.
Proof. induction l; intros; [easy | apply Q.max_lub; auto with datatypes]. Qed.

Lemma greatest_ext f g l : (forall x, In x l -> f x == g x) -> greatest f l == greatest g l.
Proof. induction l; intros; [easy | apply Q.max_compat; auto with datatypes]. Qed.
