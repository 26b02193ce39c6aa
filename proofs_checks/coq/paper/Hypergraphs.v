(** For the examples: hypergraphs whose least covers are as small and as large as can be. *)
From Schedproof Require Export VertexCover.
Local Open Scope nat_scope.

Definition one_edge (k n : nat) : hypergraph := {| vertices := n; hyperedges := [seq 0 k] |}.

Lemma one_edge_needs_one k n : 1 <= k <= n -> uniform k (one_edge k n) /\ least_cover (one_edge k n) 1.
Proof.
  split; split.
  - easy.
  - intros e [<-|[]]. split; [apply seq_NoDup | split; [apply seq_length | intros v ?%in_seq; simpl; lia]].
  - exists [0]. split; [|easy]. intros e [<-|[]]. exists 0. rewrite in_seq. simpl. lia.
  - intros [|] cover; [|simpl; lia]. destruct (cover (seq 0 k)) as (? & _ & []). now left.
Qed.

Fixpoint subsets (l : list nat) (k : nat) : list (list nat) :=
  match k, l with
  | O, _ => [[]]
  | S _, [] => []
  | S fewer, v :: rest => map (cons v) (subsets rest fewer) ++ subsets rest k
  end.

Lemma in_subsets l : NoDup l -> forall k e, In e (subsets l k) -> NoDup e /\ length e = k /\ incl e l.
Proof.
  induction 1 as [|v l once _ IH]; intros [|k] e; simpl; try (intros [<-|[]]; now repeat constructor);
    [easy|].
  intros [(rest & <- & (? & <- & ?)%IH)%in_map_iff | (? & ? & ?)%IH]%in_app_or; [|auto with datatypes].
  split; [constructor|]; auto with datatypes.
Qed.

Lemma subset_within test l : forall k, k <= length (filter test l) ->
  exists e, In e (subsets l k) /\ forall v, In v e -> test v = true.
Proof.
  induction l as [|v l IH]; intros [|k]; simpl.
  1,3: exists []; split; [now left | easy].
  - lia.
  - destruct (test v) eqn:passes; simpl.
    + intros (e & ? & ?)%le_S_n%IH. exists (v :: e).
      split; [auto using in_or_app, in_map | intros u [<-|]; auto].
    + intros (e & ? & ?)%IH. eauto using in_or_app.
Qed.

Definition all_edges (k n : nat) : hypergraph := {| vertices := n; hyperedges := subsets (seq 0 n) k |}.

Lemma all_edges_need_most k n : 1 <= k <= n ->
  uniform k (all_edges k n) /\ least_cover (all_edges k n) (n - k + 1).
Proof.
  intros sizes. pose proof (in_subsets _ (seq_NoDup n 0) k) as edges.
  assert (least : forall C, covers (all_edges k n) C -> n - k + 1 <= length C).
  { intros C cover. pose proof (Permutation_length (split_permutes (is_among C) (seq 0 n))) as all.
    rewrite app_length, seq_length in all. assert (length (filter (is_among C) (seq 0 n)) <= length C).
    { apply NoDup_incl_length; [apply NoDup_filter, seq_NoDup|].
      intros v []%filter_In. now destruct (among_spec C v). }
    apply Nat.nlt_ge. intros small.
    destruct (subset_within (fun v => negb (is_among C v)) (seq 0 n) k) as (e & is_edge & outside); [lia|].
    destruct (cover e is_edge) as (v & ?%outside & ?). now destruct (among_spec C v). }
  split; split; [| | |easy].
  - intros none. specialize (least []). unfold covers in least. rewrite none in least.
    specialize (least ltac:(easy)). simpl in least. lia.
  - intros e (? & ? & inside)%edges. do 2 (split; [easy|]). now intros v ?%inside%in_seq.
  - exists (seq 0 (n - k + 1)). split; [|apply seq_length]. intros e (distinct & size & inside)%edges.
    destruct (Forall_Exists_dec (le (n - k + 1)) (Compare_dec.le_dec _) e) as [late|early].
    + rewrite Forall_forall in late. apply (NoDup_incl_length (l' := seq (n - k + 1) (k - 1))) in distinct.
      * rewrite seq_length in distinct. lia.
      * intros v member. specialize (late v member). apply inside, in_seq in member. apply in_seq. lia.
    + apply Exists_exists in early as (v & ? & ?). exists v. split; [easy | apply in_seq; lia].
Qed.
