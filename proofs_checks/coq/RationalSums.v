(** Sums of rational numbers over lists, for the proofs of the paper and of the checker. *)
From Coq Require Export List Permutation QArith Lqa.
From Schedproof Require Export Specification.
Import ListNotations.

Local Notation "∑ x ∈ l , e" := (total (fun x => e) l)
  (at level 45, x name, l at level 60, e at level 45, right associativity).

Lemma total_nil f : total f [] = 0.
Proof. reflexivity. Qed.

Lemma total_cons f x l : total f (x :: l) = f x + total f l.
Proof. reflexivity. Qed.

Global Arguments total : simpl never.
Ltac by_list l := induction l as [|x l IH]; rewrite ?total_nil, ?total_cons.

Lemma total_le f g l : (forall x, In x l -> f x <= g x) -> total f l <= total g l.
Proof. by_list l; intros; [lra | apply Qplus_le_compat; auto with datatypes]. Qed.

Lemma total_ext f g l : (forall x, In x l -> f x == g x) -> total f l == total g l.
Proof. intros same. apply Qle_antisym; apply total_le; intros x ?%same; lra. Qed.

Lemma total_zero f l : (forall x, In x l -> f x == 0) -> total f l == 0.
Proof. intros ->%total_ext. by_list l; lra. Qed.

Lemma total_nonneg f l : (forall x, In x l -> 0 <= f x) -> 0 <= total f l.
Proof. intros above%(total_le (fun _ => 0)). now rewrite total_zero in above. Qed.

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
