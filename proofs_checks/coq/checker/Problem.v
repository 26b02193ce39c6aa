(** The problem in whole numbers, on which every rule works. Scaling.v ties it to the specification. *)
From Schedproof Require Export Tables.

(** Scenarios, each with a multiplier. *)
Definition mix := list (nat * Z).

Record mix_rule := { admits : mix -> bool;  allows : mix -> Z }.

(** A schedule is cheap if it costs at most [limit s] in each scenario [s]. A [joint] rule replaces these
    limits: each mix that it admits may then cost what it allows. *)
Class problem := {
  n : nat;  m : nat;
  time : nat -> nat -> Z;  weight : nat -> nat -> Z;
  arcs : list (nat * nat);
  limit : nat -> Z;  joint : option mix_rule }.

(** A schedule gives each job a position. Only the order of the positions matters, so that exchanging two
    jobs, or reading a schedule backwards, is easy to write. *)
Definition positions := nat -> Z.

(** 1 if [a] is [b] or runs before it, else 0. *)
Definition upto (pos : positions) (a b : nat) : Z := if pos a <=? pos b then 1 else 0.

Ltac compare_positions :=
  unfold upto; repeat match goal with |- context [?x <=? ?y] => destruct (Z.leb_spec x y) end.

Lemma upto_self pos a : upto pos a a = 1.
Proof. compare_positions; lia. Qed.

Section Problem.
  Context {P : problem}.

  Record valid : Prop := {
    time_nonneg : forall s j, (s < m)%nat -> (j < n)%nat -> 0 <= time s j;
    weight_nonneg : forall s j, (s < m)%nat -> (j < n)%nat -> 0 <= weight s j;
    arcs_join_jobs : forall a b, In (a, b) arcs -> (a < n /\ b < n)%nat }.

  Definition schedule (pos : positions) : Prop :=
    forall a b, (a < n)%nat -> (b < n)%nat -> pos a = pos b -> a = b.

  Definition allowed_schedule (pos : positions) : Prop :=
    schedule pos /\ forall a b, In (a, b) arcs -> pos a < pos b.

  Definition finish (p : nat -> Z) (pos : positions) (b : nat) : Z := ∑ a ∈ range n, upto pos a b * p a.

  Definition weighted (p v : nat -> Z) (pos : positions) : Z := ∑ b ∈ range n, v b * finish p pos b.

  Definition cost_in (s : nat) : positions -> Z := weighted (time s) (weight s).

  Lemma upto_flip pos a b : schedule pos -> (a < n)%nat -> (b < n)%nat -> a <> b ->
    upto pos b a = 1 - upto pos a b.
  Proof. intros distinct ? ? ?. specialize (distinct a b). compare_positions; lia. Qed.

  Lemma successor_ends_later p pos a b :
    (forall j, (j < n)%nat -> 0 <= p j) -> (b < n)%nat -> pos a < pos b ->
    finish p pos a + p b <= finish p pos b.
  Proof.
    intros nonneg ?%in_range ?. apply Z.le_add_le_sub_l. unfold finish. rewrite <- sum_sub.
    rewrite <- (term_le_sum _ _ b); [compare_positions; lia | | assumption].
    intros j ?%in_range%nonneg. compare_positions; lia.
  Qed.

  Lemma pairs_of_jobs l a b :
    Permutation l (range n) -> In (a, b) (pairs l) -> (a < n /\ b < n /\ a <> b)%nat.
  Proof.
    intros same inside. rewrite <- !in_range, <- same. destruct (in_pairs _ _ _ inside).
    repeat split; try easy.
    apply (pairs_differ l); [rewrite same; apply seq_NoDup | assumption].
  Qed.

  Lemma weighted_double p v pos l : Permutation l (range n) ->
    weighted p v pos = ∑ a ∈ l, ∑ b ∈ l, upto pos a b * (p a * v b).
  Proof.
    intros same. rewrite sum_exchange, (sum_permuted _ _ _ same). apply sum_ext. intros b _.
    unfold finish. rewrite (sum_permuted _ _ _ same), <- sum_scale. apply sum_ext. intros. ring.
  Qed.

  (** Each job waits for itself, and of each pair one waits for the other. *)
  Lemma weighted_by_pairs p v pos l : Permutation l (range n) ->
    weighted p v pos =
    ∑ a ∈ l, p a * v a + ∑ (a, b) ∈ pairs l, (upto pos a b * (p a * v b) + upto pos b a * (p b * v a)).
  Proof.
    intros same. rewrite (weighted_double _ _ _ l same), sum_by_pairs. f_equal.
    apply sum_ext. intros. rewrite upto_self. ring.
  Qed.

  Lemma weighted_ext p v p' v' pos : (forall j, (j < n)%nat -> p j = p' j /\ v j = v' j) ->
    weighted p v pos = weighted p' v' pos.
  Proof.
    intros same. apply sum_ext. intros b [_ ->]%in_range%same. f_equal.
    apply sum_ext. now intros a [-> _]%in_range%same.
  Qed.

  Lemma weighted_sum {A} p (c : A -> Z) (v : A -> nat -> Z) l pos :
    weighted p (fun j => ∑ x ∈ l, c x * v x j) pos = ∑ x ∈ l, c x * weighted p (v x) pos.
  Proof.
    unfold weighted. symmetry. erewrite sum_ext by (intros; symmetry; apply sum_scale).
    rewrite sum_exchange. apply sum_ext. intros b _.
    rewrite Z.mul_comm, <- sum_scale. apply sum_ext. intros. ring.
  Qed.

  Lemma cost_in_nonneg s pos : valid -> (s < m)%nat -> 0 <= cost_in s pos.
  Proof.
    intros ok scenario. apply sum_nonneg. intros b ?%in_range.
    apply Z.mul_nonneg_nonneg; [now apply weight_nonneg|].
    apply sum_nonneg. intros a ?%in_range%(time_nonneg ok s _ scenario). compare_positions; lia.
  Qed.

  Definition is_job (j : nat) : bool := (j <? n)%nat.

  Fixpoint are_shares (shares : mix) : bool :=
    match shares with [] => true | (s, share) :: rest => (s <? m)%nat && (0 <=? share) && are_shares rest end.

  Definition is_mix (shares : mix) : bool :=
    are_shares shares &&
    (existsb (fun e => 0 <? snd e) shares &&
      match joint with Some rule => admits rule shares | None => true end).

  Definition mixed_cost (shares : mix) (pos : positions) : Z := ∑ (s, share) ∈ shares, share * cost_in s pos.

  Definition allowed (shares : mix) : Z :=
    match joint with Some rule => allows rule shares | None => ∑ (s, share) ∈ shares, share * limit s end.

  Definition cheap (pos : positions) : Prop :=
    match joint with
    | Some rule => forall shares, is_mix shares = true -> mixed_cost shares pos <= allows rule shares
    | None => forall s, (s < m)%nat -> cost_in s pos <= limit s
    end.

  (** What every certificate comes down to. *)
  Definition none_is_cheap : Prop := forall pos, allowed_schedule pos -> ~ cheap pos.

  Lemma in_mix shares s share : is_mix shares = true -> In (s, share) shares -> (s < m)%nat /\ 0 <= share.
  Proof.
    intros [all _]%andb_prop. induction shares as [|[] rest IH]; [easy|]. simpl in all. read_tests.
    intros [[= <- <-]|]; auto.
  Qed.

  Lemma mix_is_positive shares : is_mix shares = true -> 0 < sum snd shares.
  Proof.
    intros mixed. destruct (andb_prop _ _ mixed) as [_ [some _]%andb_prop].
    apply existsb_exists in some as (e & inside & positive%Z.ltb_lt).
    apply (Z.lt_le_trans _ _ _ positive), term_le_sum; [|assumption]. now intros [] ?%(in_mix _ _ _ mixed).
  Qed.

  Lemma cheap_is_allowed shares pos :
    is_mix shares = true -> cheap pos -> mixed_cost shares pos <= allowed shares.
  Proof.
    unfold cheap, allowed. intros mixed. destruct joint; [auto|].
    intros within. apply sum_le. intros [s share] [?%within ?]%(in_mix _ _ _ mixed). nia.
  Qed.

  Lemma cheaper_is_cheap pos pos' :
    (forall s, (s < m)%nat -> cost_in s pos' <= cost_in s pos) -> cheap pos -> cheap pos'.
  Proof.
    unfold cheap. intros less. destruct joint; intros within.
    - intros shares mixed. rewrite <- (within shares mixed).
      apply sum_le. intros [s share] [?%less ?]%(in_mix _ _ _ mixed). nia.
    - intros s scenario. now rewrite less, within.
  Qed.
End Problem.
