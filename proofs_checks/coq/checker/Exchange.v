(** Exchanging the positions of two jobs. *)
From Schedproof Require Export Problem.

Definition exchanged (a b : nat) (pos : positions) : positions :=
  fun j => if (j =? a)%nat then pos b else if (j =? b)%nat then pos a else pos j.

Lemma two_in_front (a b : nat) l : NoDup l -> In a l -> In b l -> a <> b ->
  exists rest, Permutation (a :: b :: rest) l /\ forall j, In j rest -> In j l /\ j <> a /\ j <> b.
Proof.
  intros distinct [l' with_a%Permutation_Add]%Add_inv has_b ?.
  destruct (Permutation_in b (Permutation_sym with_a) has_b) as [|[rest with_b%Permutation_Add]%Add_inv];
    [easy|].
  rewrite <- with_b in with_a. exists rest. split; [assumption|].
  rewrite <- with_a, !NoDup_cons_iff in distinct.
  intros j ?. rewrite <- with_a. simpl in *. intuition congruence.
Qed.

Lemma exchanged_in_front pos a b l : NoDup l -> In a l -> In b l -> a <> b ->
  exists rest, Permutation (a :: b :: rest) l /\ exchanged a b pos a = pos b /\ exchanged a b pos b = pos a /\
               forall j, In j rest -> exchanged a b pos j = pos j.
Proof.
  intros distinct has_a has_b differ. destruct (two_in_front a b l) as (rest & same & others); try assumption.
  exists rest. unfold exchanged. rewrite !Nat.eqb_refl. repeat split; [assumption | |].
  - now destruct (Nat.eqb_spec b a) as [->|].
  - intros j (_ & ? & ?)%others. now destruct (Nat.eqb_spec j a), (Nat.eqb_spec j b).
Qed.

Lemma exchanged_with_itself pos a j : exchanged a a pos j = pos j.
Proof. unfold exchanged. now destruct (Nat.eqb_spec j a) as [->|]. Qed.

Lemma exchange_permutes pos a b l :
  NoDup l -> In a l -> In b l -> Permutation (map (exchanged a b pos) l) (map pos l).
Proof.
  intros. destruct (Nat.eq_dec a b) as [->|]; [now rewrite (map_ext _ _ (exchanged_with_itself pos b))|].
  destruct (exchanged_in_front pos a b l) as (rest & <- & at_a & at_b & elsewhere); try assumption.
  simpl. rewrite at_a, at_b, (map_ext_in _ _ _ elsewhere). apply perm_swap.
Qed.

(** It pays to give the later position to the lighter job. *)
Lemma exchange_lightens (w : nat -> Z) pos a b l :
  NoDup l -> In a l -> In b l -> w a <= w b -> pos a <= pos b ->
  ∑ j ∈ l, w j * exchanged a b pos j <= ∑ j ∈ l, w j * pos j.
Proof.
  intros. destruct (Nat.eq_dec a b) as [->|]; [apply sum_le; intros; rewrite exchanged_with_itself; lia|].
  destruct (exchanged_in_front pos a b l) as (rest & same & at_a & at_b & elsewhere); try assumption.
  rewrite <- !(sum_permuted _ _ _ same). simpl.
  rewrite at_a, at_b, (sum_ext _ (fun j => w j * pos j)); [nia|]. now intros j ->%elsewhere.
Qed.
