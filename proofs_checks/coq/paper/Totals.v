(** Sums and maxima of rational numbers over lists. *)
From Coq Require Export Lia Lqa.
From Schedproof Require Export Algorithms.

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

Lemma total_nil f : total f [] = 0.
Proof. reflexivity. Qed.

Lemma total_cons f x l : total f (x :: l) = f x + total f l.
Proof. reflexivity. Qed.

Global Arguments total : simpl never.
Global Arguments whole : simpl never.
Ltac by_list l := induction l as [|x l IH]; rewrite ?total_nil, ?total_cons.

Lemma total_le f g l : (forall x, In x l -> f x <= g x) -> total f l <= total g l.
Proof. by_list l; intros; [lra | apply Qplus_le_compat; auto with datatypes]. Qed.

Lemma total_ext f g l : (forall x, In x l -> f x == g x) -> total f l == total g l.
Proof. intros same. apply Qle_antisym; apply total_le; intros x ?%same; lra. Qed.

Lemma total_constant c l : ∑ _ ∈ l, c == length l * c.
Proof. by_list l; cbn [length]; rewrite ?whole_S, ?whole_0; lra. Qed.

Lemma total_zero f l : (forall x, In x l -> f x == 0) -> total f l == 0.
Proof. intros ->%total_ext. rewrite total_constant. ring. Qed.

Lemma total_nonneg f l : (forall x, In x l -> 0 <= f x) -> 0 <= total f l.
Proof. intros above%(total_le (fun _ => 0)). rewrite total_constant in above. lra. Qed.

Lemma total_add f g l : ∑ x ∈ l, (f x + g x) == total f l + total g l.
Proof. by_list l; lra. Qed.

Lemma total_scale c f l : ∑ x ∈ l, c * f x == c * total f l.
Proof. by_list l; lra. Qed.

Lemma total_app f l r : total f (l ++ r) == total f l + total f r.
Proof. induction l; cbn [app]; rewrite ?total_nil, ?total_cons; lra. Qed.

Lemma total_filter f keep l : total f (filter keep l) == ∑ x ∈ l, (if keep x then f x else 0).
Proof.
  induction l as [|x l]; cbn [filter]; [|destruct (keep x) eqn:E]; rewrite ?total_nil, ?total_cons, ?E; lra.
Qed.

Lemma total_permuted f l r : Permutation l r -> total f l == total f r.
Proof. induction 1; rewrite ?total_cons; lra. Qed.

Lemma total_exchange (f : nat -> nat -> Q) l r : ∑ x ∈ l, ∑ y ∈ r, f x y == ∑ y ∈ r, ∑ x ∈ l, f x y.
Proof. by_list l; [now rewrite total_zero | now rewrite IH, <- total_add]. Qed.

Lemma total_single f l x : NoDup l -> In x l -> (forall y, In y l -> y <> x -> f y == 0) -> total f l == f x.
Proof.
  intros distinct (before & after & ->)%in_split others. apply NoDup_remove_2 in distinct.
  rewrite <- (total_permuted _ _ _ (Permutation_middle _ _ _)), total_cons, total_zero; [ring|].
  intros y inside. apply others; [|congruence]. rewrite in_app_iff in *. simpl. tauto.
Qed.

Lemma term_le_total f l x : (forall y, In y l -> 0 <= f y) -> In x l -> f x <= total f l.
Proof.
  intros nonneg (before & after & ->)%in_split. rewrite total_app, total_cons.
  enough (0 <= total f before /\ 0 <= total f after) by lra.
  split; apply total_nonneg; auto with datatypes.
Qed.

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
