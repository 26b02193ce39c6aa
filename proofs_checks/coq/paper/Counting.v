(** Whole numbers within a bound, and the lengths of lists. *)
From Schedproof Require Export Orders.

Lemma up_to_whole (k most : nat) : (k <= most)%nat -> whole_up_to most k.
Proof. now exists k. Qed.

Lemma up_to_0 most : whole_up_to most 0.
Proof. apply (up_to_whole 0). lia. Qed.

Lemma up_to_more a b x y : whole_up_to a x -> (a <= b)%nat -> x == y -> whole_up_to b y.
Proof. intros (k & ? & ?) ? ?. exists k. split; lia || lra. Qed.

Lemma up_to_add a b x y : whole_up_to a x -> whole_up_to b y -> whole_up_to (a + b) (x + y).
Proof. intros (i & ? & ?) (k & ? & ?). exists (i + k)%nat. rewrite whole_add. split; lia || lra. Qed.

Lemma up_to_mul a b x y : whole_up_to a x -> whole_up_to b y -> whole_up_to (a * b) (x * y).
Proof.
  intros (i & ? & ?) (k & ? & ?). exists (i * k)%nat. rewrite whole_mul. split; [nia | now apply Qmult_comp].
Qed.

(** So that an inequality can be rewritten with, inside a sum. *)
Global Instance sums_rise : Morphisms.Proper (le ==> le ==> le)%signature Nat.add.
Proof. intros ? ? ? ? ? ?. lia. Qed.

Lemma flat_map_length_le {A B} (f : A -> list B) l most :
  (forall x, In x l -> length (f x) <= most)%nat -> (length (flat_map f l) <= length l * most)%nat.
Proof. induction l; simpl; intros; [easy|]. rewrite app_length. apply Nat.add_le_mono; auto. Qed.

Lemma filter_length_le {A} (test : A -> bool) l : (length (filter test l) <= length l)%nat.
Proof. induction l as [|x l]; simpl; [|destruct (test x); simpl]; lia. Qed.

(** There are few different lists of [m] of the given values. *)
Lemma few_lists {A} (values : list A) m (l : list (list A)) :
  NoDup l -> (forall x, In x l -> length x = m /\ incl x values) -> (length l <= length values ^ m)%nat.
Proof.
  assert (exists all, (length all <= length values ^ m)%nat /\ forall x, length x = m /\ incl x values -> In x
    all)
    as (all & few & complete).
  { induction m as [|m (all & few & complete)].
    - exists [[]]. split; [easy|]. intros [|] []; [now left | easy].
    - exists (flat_map (fun a => map (cons a) all) values). split.
      + apply flat_map_length_le. intros. now rewrite map_length.
      + intros [|a x] [[=] []%incl_cons_inv]. apply in_flat_map. exists a. auto using in_map. }
  intros distinct inside. rewrite <- few. apply NoDup_incl_length; [easy|]. intros x ?. auto.
Qed.
