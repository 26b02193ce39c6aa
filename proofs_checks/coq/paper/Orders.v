(** Places in an order, cost as a sum over pairs of jobs, sorting, and the existence of an optimum. *)
From Schedproof Require Export Paper Totals.

Lemma place_injective order a b : In a order -> place order a = place order b -> a = b.
Proof.
  induction order as [|j rest IH]; simpl; [easy|].
  destruct (Nat.eqb_spec j a), (Nat.eqb_spec j b); try congruence. intros [|] [=]; auto; congruence.
Qed.

Lemma place_below order j : In j order -> (place order j < length order)%nat.
Proof. induction order as [|i rest IH]; simpl; [easy|]. destruct (Nat.eqb_spec i j); intuition lia. Qed.

Lemma place_in_front l r j : In j l -> place (l ++ r) j = place l j.
Proof. induction l as [|i l IH]; simpl; [easy|]. destruct (Nat.eqb_spec i j); intuition lia. Qed.

Lemma place_behind l r j : ~ In j l -> place (l ++ r) j = (length l + place r j)%nat.
Proof. induction l as [|i l IH]; simpl; [easy|]. destruct (Nat.eqb_spec i j); intuition lia. Qed.

Lemma place_reversed order j : NoDup order -> In j order ->
  (place (rev order) j + place order j + 1 = length order)%nat.
Proof.
  induction 1 as [|i rest once _ IH]; simpl; [easy|]. destruct (Nat.eqb_spec i j) as [<-|].
  - rewrite place_behind, rev_length by now rewrite <- in_rev. simpl. rewrite Nat.eqb_refl. lia.
  - intros [|inside]; [easy|]. rewrite place_in_front by now rewrite <- in_rev. apply IH in inside. lia.
Qed.

(** 1 if job [i] is done by the time that [j] is, and otherwise 0. *)
Definition upto (order : list nat) (i j : nat) : Q := if place order i <=? place order j then 1 else 0.

Ltac compare_places :=
  unfold upto; repeat match goal with |- context [?a <=? ?b] => destruct (Nat.leb_spec a b) end.

Section OneOrder.
  Context {I : instance} {order : list nat} (all : is_order I order).

  Lemma in_order j : In j order <-> (j < jobs I)%nat.
  Proof. rewrite <- in_jobs. split; apply Permutation_in; easy. Qed.

  Lemma order_distinct : NoDup order.
  Proof. apply (Permutation_NoDup (Permutation_sym all)), seq_NoDup. Qed.

  Lemma order_length : length order = jobs I.
  Proof. rewrite (Permutation_length all). apply seq_length. Qed.

  Lemma places_differ i j : (i < jobs I)%nat -> i <> j -> place order i <> place order j.
  Proof. now intros ?%in_order ? ?%place_injective. Qed.

  Lemma completion_by_jobs s j : completion I s order j == ∑ i ∈ all_jobs I, upto order i j * p I s i.
  Proof.
    unfold completion. rewrite total_filter, (total_permuted _ _ _ all).
    apply total_ext. intros. compare_places; ring.
  Qed.

  Lemma cost_by_jobs s : cost I s order == ∑ j ∈ all_jobs I, w I s j * completion I s order j.
  Proof. apply total_permuted, all. Qed.

  Lemma cost_by_pairs s :
    cost I s order == ∑ j ∈ all_jobs I, ∑ i ∈ all_jobs I, w I s j * (upto order i j * p I s i).
  Proof. rewrite cost_by_jobs. apply total_ext. intros. now rewrite completion_by_jobs, total_scale. Qed.
End OneOrder.

Lemma worst_is_greatest I order : worst I order == greatest (fun s => cost I s order) (all_scenarios I).
Proof. apply greatest_ext. intros. ring. Qed.

Lemma cost_le_worst I order s : (s < scenarios I)%nat -> cost I s order <= worst I order.
Proof.
  intros. rewrite worst_is_greatest. now apply (le_greatest (fun s => cost I s order)), in_scenarios.
Qed.

Lemma worst_le I order c : 0 <= c -> (forall s, (s < scenarios I)%nat -> cost I s order <= c) ->
  worst I order <= c.
Proof. intros. rewrite worst_is_greatest. apply greatest_le; [|intros s ?%in_scenarios]; auto. Qed.

Lemma unconstrained I order : precedences I = [] -> is_order I order -> feasible I order.
Proof. intros none. split; [|rewrite none]; easy. Qed.

(** * Sorting *)

Lemma sorted_cons (R : nat -> nat -> Prop) j l :
  (forall i, In i l -> R j i) -> sorted_by R l -> sorted_by R (j :: l).
Proof.
  intros first others a b. simpl. destruct (Nat.eqb_spec j a), (Nat.eqb_spec j b); try lia.
  - subst. intuition.
  - intros [|] [|] ?; try easy. apply others; easy || lia.
Qed.

Fixpoint rising (key : nat -> Q) (l : list nat) : Prop :=
  match l with [] => True | j :: rest => (forall i, In i rest -> key j <= key i) /\ rising key rest end.

Lemma rising_sorted key l : rising key l -> sorted_by (fun i j => key i <= key j) l.
Proof. induction l; [easy|]. intros []. apply sorted_cons; auto. Qed.

Lemma insert_permutes key j l : Permutation (insert key j l) (j :: l).
Proof. induction l as [|i l IH]; simpl; [|destruct Qle_bool]; try easy. rewrite IH. apply perm_swap. Qed.

Lemma sort_permutes key l : Permutation (sort key l) l.
Proof. induction l; simpl; [|rewrite insert_permutes]; auto. Qed.

Lemma sort_rises key l : rising key (sort key l).
Proof.
  induction l as [|j l IH]; simpl; [easy|]. induction (sort key l) as [|i rest inserted]; simpl; [easy|].
  destruct IH as [least others], (Qle_bool (key j) (key i)) eqn:test.
  - apply Qle_bool_iff in test. repeat split; auto. intros k [<-|?%least]; lra.
  - split; [|auto]. intros k [<-|]%(Permutation_in _ (insert_permutes _ _ _)); [|auto].
    apply not_true_iff_false in test. rewrite Qle_bool_iff in test. lra.
Qed.

(** * Without precedences there is an optimum, as there are finitely many orders *)

Fixpoint insertions (j : nat) (l : list nat) : list (list nat) :=
  (j :: l) :: match l with [] => [] | i :: rest => map (cons i) (insertions j rest) end.

Lemma in_insertions j l r : In r (insertions j l) -> Permutation r (j :: l).
Proof.
  revert r. induction l as [|i l IH]; intros r [<-|inside]; try easy.
  apply in_map_iff in inside as (? & <- & ->%IH). apply perm_swap.
Qed.

Lemma all_orders (l : list nat) : exists listed, forall r, In r listed <-> Permutation r l.
Proof.
  induction l as [|j l [listed IH]].
  - exists [[]]. split; [now intros [<-|] | intros ->%Permutation_sym%Permutation_nil; now left].
  - exists (flat_map (insertions j) listed). intros r. rewrite in_flat_map. split.
    + intros (shorter & ?%IH & ->%in_insertions). auto.
    + intros same. destruct (Permutation_vs_cons_inv same) as (front & back & ->). exists (front ++ back).
      split.
      * now apply IH, Permutation_sym, (Permutation_cons_app_inv _ _ (Permutation_sym same)).
      * clear. induction front; [destruct back; now left | right; now apply (in_map (cons a))].
Qed.

Lemma least_exists {A} (f : A -> Q) l : l <> [] -> exists x, In x l /\ forall y, In y l -> f x <= f y.
Proof.
  induction l as [|a [|b l] IH]; [easy | |]; intros _.
  - exists a. split; [now left | intros y [<-|[]]; lra].
  - destruct IH as (x & inside & least); [easy|]. destruct (Qlt_le_dec (f a) (f x)).
    + exists a. split; [now left | intros y [<-|?%least]; lra].
    + exists x. split; [now right | intros y [<-|?%least]; lra].
Qed.

Theorem optimum_exists I : precedences I = [] -> exists x, is_optimum I x.
Proof.
  intros none. destruct (all_orders (all_jobs I)) as [listed all].
  destruct (least_exists (worst I) listed) as (best & ?%all & least).
  - intros ->. now apply (all (all_jobs I)).
  - exists (worst I best), best. split; [split|easy]; [now apply unconstrained|].
    intros other [?%all _]. now apply least.
Qed.

Lemma optimum_le I x order : is_optimum I x -> feasible I order -> x <= worst I order.
Proof. intros (best & [_ least] & <-). apply least. Qed.

Lemma le_optimum I x c : is_optimum I x -> (forall order, is_order I order -> c <= worst I order) -> c <= x.
Proof. intros (best & [[all _] _] & <-). auto. Qed.
