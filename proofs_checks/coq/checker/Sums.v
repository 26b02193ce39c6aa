(** Sums of integers over lists, and over the pairs of a list. *)
From Coq Require Export List Permutation ZArith Bool Lia.
Export ListNotations.
Global Open Scope Z_scope.

Fixpoint sum {A} (f : A -> Z) (l : list A) : Z :=
  match l with [] => 0 | x :: rest => f x + sum f rest end.

Notation "∑ x ∈ l , e" := (sum (fun x => e) l)
  (at level 45, x pattern, l at level 60, e at level 45, right associativity).

Definition range (k : nat) : list nat := seq 0 k.

Lemma in_range i k : In i (range k) <-> (i < k)%nat.
Proof. unfold range. rewrite in_seq. lia. Qed.

Lemma all_range f k : forallb f (range k) = true -> forall i, (i < k)%nat -> f i = true.
Proof. intros all i below. rewrite forallb_forall in all. now apply all, in_range. Qed.

Section OneList.
  Context {A : Type}.
  Implicit Types (f g : A -> Z) (l : list A).

  Lemma sum_le f g l : (forall x, In x l -> f x <= g x) -> sum f l <= sum g l.
  Proof. induction l; simpl; intros; [lia | apply Z.add_le_mono; auto]. Qed.

  Lemma sum_ext f g l : (forall x, In x l -> f x = g x) -> sum f l = sum g l.
  Proof. induction l; simpl; intros; [lia | f_equal; auto]. Qed.

  Lemma sum_zero f l : (forall x, In x l -> f x = 0) -> sum f l = 0.
  Proof. induction l; simpl; intros zero; [lia | rewrite zero, IHl; auto]. Qed.

  Lemma sum_nonneg f l : (forall x, In x l -> 0 <= f x) -> 0 <= sum f l.
  Proof. induction l; simpl; intros; [lia | apply Z.add_nonneg_nonneg; auto]. Qed.

  Lemma sum_ones l : ∑ _ ∈ l, 1 = Z.of_nat (length l).
  Proof. induction l; cbn [sum length]; lia. Qed.

  Lemma sum_add f g l : ∑ x ∈ l, (f x + g x) = sum f l + sum g l.
  Proof. induction l; simpl; lia. Qed.

  Lemma sum_sub f g l : ∑ x ∈ l, (f x - g x) = sum f l - sum g l.
  Proof. induction l; simpl; lia. Qed.

  Lemma sum_scale c f l : ∑ x ∈ l, c * f x = c * sum f l.
  Proof. induction l; simpl; lia. Qed.

  Lemma sum_app f l r : sum f (l ++ r) = sum f l + sum f r.
  Proof. induction l; simpl; lia. Qed.

  Lemma sum_filter f keep l : sum f (filter keep l) = ∑ x ∈ l, (if keep x then f x else 0).
  Proof. induction l as [|x l]; simpl; [|destruct (keep x); simpl]; lia. Qed.

  Lemma sum_permuted f l r : Permutation l r -> sum f l = sum f r.
  Proof. induction 1; simpl; lia. Qed.

  Lemma sum_rev f l : sum f (rev l) = sum f l.
  Proof. symmetry. apply sum_permuted, Permutation_rev. Qed.

  Lemma term_le_sum f l x : (forall y, In y l -> 0 <= f y) -> In x l -> f x <= sum f l.
  Proof.
    intros nonneg (before & after & ->)%in_split. rewrite sum_app. simpl.
    enough (0 <= sum f before /\ 0 <= sum f after) by lia.
    split; apply sum_nonneg; auto with datatypes.
  Qed.

  Lemma sum_single f l x :
    NoDup l -> In x l -> (forall y, In y l -> y <> x -> f y = 0) -> sum f l = f x.
  Proof.
    intros distinct (before & after & ->)%in_split others. apply NoDup_remove_2 in distinct.
    rewrite sum_app. simpl. rewrite !sum_zero; [lia | |];
      intros y inside; apply others; auto with datatypes; intros ->; auto with datatypes.
  Qed.
End OneList.

Lemma sum_map {A B} (f : B -> Z) (g : A -> B) l : sum f (map g l) = ∑ x ∈ l, f (g x).
Proof. induction l; simpl; lia. Qed.

Lemma sum_exchange {A B} (f : A -> B -> Z) l r : ∑ x ∈ l, ∑ y ∈ r, f x y = ∑ y ∈ r, ∑ x ∈ l, f x y.
Proof. induction l; simpl; [now rewrite sum_zero | now rewrite sum_add, IHl]. Qed.

Lemma sum_product {A B} (f : A -> Z) (g : B -> Z) l r : ∑ x ∈ l, ∑ y ∈ r, f x * g y = sum f l * sum g r.
Proof. induction l; simpl; [|rewrite sum_scale]; lia. Qed.

Lemma NoDup_map_in {A B} (f : A -> B) l :
  (forall x y, In x l -> In y l -> f x = f y -> x = y) -> NoDup l -> NoDup (map f l).
Proof.
  intros injective. induction 1 as [|x l once _ IH]; constructor; [|auto with datatypes].
  intros (y & same & inside)%in_map_iff. apply injective in same as ->; auto with datatypes.
Qed.

(** Each element with each later one. *)
Fixpoint pairs {A} (l : list A) : list (A * A) :=
  match l with [] => [] | a :: rest => map (pair a) rest ++ pairs rest end.

Lemma sum_by_pairs {A} (f : A -> A -> Z) l :
  ∑ a ∈ l, ∑ b ∈ l, f a b = ∑ a ∈ l, f a a + ∑ (a, b) ∈ pairs l, (f a b + f b a).
Proof.
  induction l as [|x l IH]; simpl; [lia|].
  rewrite sum_app, sum_map, !sum_add, IH. change (fun b => f x b) with (f x). lia.
Qed.

Lemma in_pairs {A} (l : list A) a b : In (a, b) (pairs l) -> In a l /\ In b l.
Proof.
  induction l; simpl; [tauto|].
  intros [(? & [= <- <-] & ?)%in_map_iff | ?]%in_app_or; tauto.
Qed.

Lemma pairs_differ {A} (l : list A) a b : NoDup l -> In (a, b) (pairs l) -> a <> b.
Proof.
  induction 1; simpl; [easy|]. intros [(? & [= <- <-] & ?)%in_map_iff | ?]%in_app_or; [congruence | auto].
Qed.

Lemma in_pairs_range k a b : In (a, b) (pairs (range k)) -> (a < b < k)%nat.
Proof.
  enough (forall from, In (a, b) (pairs (seq from k)) -> (a < b < from + k)%nat) as H by apply H.
  induction k as [|k IH]; simpl; [tauto|].
  intros from [(? & [= <- <-] & ?%in_seq)%in_map_iff | ?%IH]%in_app_or; lia.
Qed.

Lemma sum_single_pair k a b (f : nat -> nat -> Z) : (a < b < k)%nat ->
  (forall x y, (x, y) <> (a, b) -> f x y = 0) -> ∑ (x, y) ∈ pairs (range k), f x y = f a b.
Proof.
  intros ordered others. generalize (sum_by_pairs f (range k)).
  rewrite (sum_single _ _ a), (sum_single _ _ b), (sum_zero (fun x => f x x));
    try apply seq_NoDup; try (apply in_range; lia).
  - intros ->. apply sum_ext. intros [x y] ?%in_pairs_range.
    rewrite (others y x); [lia | intros [=]; lia].
  - intros. apply others. intros [=]. lia.
  - intros. apply others. congruence.
  - intros. apply sum_zero. intros. apply others. congruence.
Qed.

(** Turns the checker's boolean tests, among the hypotheses, into propositions. *)
Ltac read_tests :=
  cbv beta iota in *;
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H as [? ?]
  | H : negb _ = true |- _ => apply negb_true_iff in H
  | H : (_ <? _)%nat = true |- _ => apply Nat.ltb_lt in H
  | H : (_ =? _)%nat = true |- _ => apply Nat.eqb_eq in H
  | H : (_ =? _)%nat = false |- _ => apply Nat.eqb_neq in H
  | H : (_ <? _) = true |- _ => apply Z.ltb_lt in H
  | H : (_ <=? _) = true |- _ => apply Z.leb_le in H
  | H : (_ =? _) = true |- _ => apply Z.eqb_eq in H
  end.

Lemma each {A} {f : A -> bool} {l x} : forallb f l = true -> In x l -> f x = true.
Proof. rewrite forallb_forall. auto. Qed.
