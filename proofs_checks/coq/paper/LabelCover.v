(** Theorem 2: completeness, and soundness with one inverted pair kept for each edge. *)
From Schedproof Require Export Size.

Lemma finite_choice (P : nat -> nat -> Prop) m :
  (forall e, (e < m)%nat -> exists a, P e a) -> exists f, forall e, (e < m)%nat -> P e (f e).
Proof.
  induction m as [|m IH]; intros each; [now exists id|]. destruct IH as [f earlier], (each m) as [a ?]; auto.
  exists (fun e => if e =? m then a else f e). intros e ?.
  destruct (Nat.eqb_spec e m) as [->|]; [easy | apply earlier; lia].
Qed.

Section Reduction.
  Context (L : label_cover) (g : nat).
  Notation m := (edges L).
  Notation R := (labels L).
  Notation I := (label_instance L g).
  Notation power := (m_to_twice L).

  Section Completeness.
    Context (ℓ : side -> nat -> list nat) (chosen : nat -> nat) (two_edges : (2 <= m)%nat).
    Context (one_label : forall x v, (length (ℓ x v) <= 1)%nat).
    Context (satisfied : forall e, (e < m)%nat -> (chosen e < R)%nat /\
      In (chosen e) (ℓ Left (end_of L Left e)) /\ In (sigma L e (chosen e)) (ℓ Right (end_of L Right e))).

    (** The blocks in order, each rotated so that the chosen label's job is last. *)
    Definition turned (last a : nat) : nat := if last <? a then a - last - 1 else a + R - last - 1.
    Definition position (j : nat) : nat := j / R * R + turned (chosen (j / R)) (j mod R).
    Definition rotations : list nat := sort position (all_jobs I).

    Lemma rotations_are_an_order : is_order I rotations.
    Proof. apply sort_permutes. Qed.

    Lemma not_delayed i j : (i < m * R)%nat -> (j < m * R)%nat -> (position j < position i)%nat ->
      upto rotations i j = 0.
    Proof.
      intros Hi Hj ?. compare_places; [exfalso | easy]. pose proof rotations_are_an_order as all.
      assert (place rotations i <> place rotations j) by (apply (places_differ all); [easy | intros ->; lia]).
      enough (position i <= position j)%nat by lia. apply whole_le.
      apply (rising_sorted _ _ (sort_rises position (all_jobs I))); [now apply (in_order all) ..|].
      fold rotations. lia.
    Qed.

    Lemma blocks_in_order i j : (i < m * R)%nat -> (j < m * R)%nat -> (j / R < i / R)%nat ->
      upto rotations i j = 0.
    Proof.
      intros Hi Hj ?. apply not_delayed; try easy. assert (R <> 0)%nat by nia.
      assert (j mod R < R)%nat by now apply Nat.mod_upper_bound.
      assert (chosen (j / R) < R)%nat by (apply satisfied, Nat.div_lt_upper_bound; lia).
      unfold position, turned at 1. destruct (Nat.ltb_spec (chosen (j / R)) (j mod R)); nia.
    Qed.

    Definition held (a : nat * nat) : Q := if snd a =? chosen (fst a) then 1 else 0.

    Lemma own_delay a : (fst a < m)%nat -> (snd a < R)%nat -> delay L rotations a a <= power m * held a.
    Proof.
      intros edge label. unfold delay, held. rewrite Qmult_assoc, one_unit by easy.
      pose proof (power_nonneg L m).
      destruct (Nat.eqb_spec (snd a) (chosen (fst a))); [compare_places; lra|].
      destruct (jobs_of_pair L a edge label) as (? & ? & own & next), (satisfied _ edge) as [? _].
      rewrite not_delayed; try easy; [lra|]. unfold position. rewrite own, next. apply Nat.add_lt_mono_l.
      destruct a as [e a]. cbn [fst snd] in *. unfold next_job, job_of, turned.
      pose proof (fun a below => proj2 (block_of L e a below)) as remainder. clear own next.
      destruct (Nat.eqb_spec (S a) R); rewrite !remainder by lia;
        repeat match goal with |- context [?x <? ?y] => destruct (Nat.ltb_spec x y) end; lia.
    Qed.

    Lemma one_is_held x pairs : forall first, ascending L first pairs -> at_one_vertex L x pairs = true ->
      total_over pairs held <= 1.
    Proof.
      assert (labelled : forall a, (fst a < m)%nat -> snd a = chosen (fst a) ->
        In (label_at L x a) (ℓ x (end_of L x (fst a)))).
      { intros [e a] ?%satisfied. simpl. intros ->. now destruct x. }
      induction pairs as [|a rest IH]; [easy|]. intros first (edge & _ & later) [apart others]%andb_prop.
      rewrite over_cons. specialize (IH _ later others). unfold held at 1.
      destruct (Nat.eqb_spec (snd a) (chosen (fst a))) as [own|]; [apply labelled in own; [|easy] | lra].
      rewrite (over_ext _ _ (fun _ => 0)), over_constant; [lra|]. intros b inside. unfold held.
      destruct (Nat.eqb_spec (snd b) (chosen (fst b))) as [other|]; [exfalso | easy].
      apply labelled in other; [|now apply (in_ascending _ _ _ _ later)].
      rewrite forallb_forall in apart.
      apply apart, andb_prop in inside as [same%Nat.eqb_eq ?%negb_true_iff%Nat.eqb_neq].
      rewrite <- same in other. specialize (one_label x (end_of L x (fst a))).
      destruct (ℓ x _) as [|? [|]]; simpl in *; lia.
    Qed.

    Lemma base_above_1 : 0 < m * m - 1.
    Proof. pose proof (proj1 (whole_le _ _) two_edges) as two. change (whole 2) with 2 in two. nra. Qed.

    (** The weights fall geometrically. *)
    Lemma later_weights pairs : forall first, ascending L first pairs ->
      (m * m - 1) * total_over pairs (pair_weight L) <= power (m - first).
    Proof.
      induction pairs as [|a rest IH]; intros first;
        [intros _; cbn; pose proof (power_nonneg L (m - first)); lra|].
      intros (? & _ & ?%IH). rewrite over_cons. unfold pair_weight at 1.
      enough (power (S (m - S (fst a))) <= power (m - first)) by (cbn [m_to_twice] in *; lra).
      rewrite !power_is_whole. apply whole_le, Nat.pow_le_mono_r; lia.
    Qed.

    (** Each pair but the last delays the later ones by at most 1/(m²−1) units. *)
    Lemma cross_terms pairs : forall first, ascending L first pairs ->
      (m * m - 1) * counting_cost L rotations pairs <=
        power m * ((m * m - 1) * total_over pairs held + pred (length pairs)).
    Proof.
      pose proof base_above_1. unfold counting_cost.
      induction pairs as [|a rest IH]; intros first; [cbn; rewrite whole_0; lra|].
      intros ([_ edge] & label & later). specialize (IH _ later). rewrite !over_cons.
      assert (own : (m * m - 1) * delay L rotations a a <= (m * m - 1) * (power m * held a))
        by now apply Qmult_le_l, own_delay.
      destruct rest as [|b rest']; [cbn [total_over map fold_right length pred]; rewrite whole_0; lra|].
      change (pred (length (a :: b :: rest'))) with (S (pred (length (b :: rest')))). rewrite whole_S.
      set (rest := b :: rest') in *. clearbody rest.
      rewrite (over_ext rest (delay L rotations a) (fun _ => 0)), over_constant.
      2:{ intros c [[? ?] ?]%(in_ascending _ _ _ _ later). unfold delay.
          destruct (jobs_of_pair L a) as (? & _ & ? & _), (jobs_of_pair L c) as (_ & ? & _ & ?); try easy.
          rewrite blocks_in_order; [ring | lia ..]. }
      assert (rows : total_over rest (fun c => total_over (a :: rest) (delay L rotations c)) <=
        total_over rest (fun c => pair_time L a * pair_weight L c + total_over rest (delay L rotations c))).
      { apply over_le. intros c _. rewrite over_cons. apply Qplus_le_l. unfold delay.
        assert (0 <= pair_time L a * pair_weight L c) by (apply Qmult_le_0_compat; apply power_nonneg).
        compare_places; lra. }
      rewrite over_linear in rows. apply (Qmult_le_l _ _ (m * m - 1)) in rows; [|easy].
      pose proof (Qmult_le_compat_r _ _ (pair_time L a) (later_weights _ _ later) (power_nonneg _ _)) as tail.
      fold (pair_weight L a) in tail. rewrite one_unit in tail by easy. lra.
    Qed.

    Lemma completeness : (1 <= g)%nat -> worst I rotations <= (1 + (g - 1) / (m * m - 1)) * power m.
    Proof.
      intros some. pose proof base_above_1. pose proof (power_nonneg L m).
      pose proof rotations_are_an_order as all.
      assert (g - 1 == pred g) as -> by (destruct g; [easy | rewrite whole_S; simpl; ring]).
      assert (above : 0 <= (1 + pred g / (m * m - 1)) * power m).
      { assert (0 <= pred g / (m * m - 1)) by (apply Qle_shift_div_l; [easy | apply whole_nonneg]). nra. }
      apply worst_le; [easy|]. intros s [[e same] | (pairs & counted & same)]%each_scenario.
      - rewrite (cost_by_pairs all), total_zero; [easy|]. intros j ?%in_jobs. apply total_zero.
        intros i ?%in_jobs.
        change (w I s) with (snd (scenario L g s)). change (p I s) with (fst (scenario L g s)). rewrite same.
        cbn [fst snd ordering_scenario].
        destruct (Nat.eqb_spec e (j / R)) as [->|]; [|ring]. destruct (Nat.ltb_spec (j / R) (i / R)); [|ring].
        rewrite blocks_in_order by easy. ring.
      - rewrite (cost_of_counting _ _ _ _ _ all counted same).
        destruct (counted_ascend _ _ _ counted) as [<- rises].
        apply (Qmult_le_l _ _ (m * m - 1)); [easy|]. apply (Qle_trans _ _ _ (cross_terms _ _ rises)).
        assert (total_over pairs held <= 1).
        { apply filter_In in counted as [_ [|]%orb_prop]; eapply one_is_held; eassumption. }
        assert (0 <= power m * (m * m - 1) * (1 - total_over pairs held))
          by (repeat apply Qmult_le_0_compat; lra).
        setoid_replace ((m * m - 1) * ((1 + pred (length pairs) / (m * m - 1)) * power m))
          with (power m * (m * m - 1 + pred (length pairs))) by (field; lra). lra.
    Qed.
  End Completeness.

  Section Soundness.
    Context (order : list nat) (all : is_order I order).

    Definition inverted (a : nat * nat) : Prop :=
      (place order (next_job L a) <= place order (job_of L a))%nat.

    (** An order has no cycle. *)
    Lemma some_pair_is_inverted e : (1 <= R)%nat -> exists a, (a < R)%nat /\ inverted (e, a).
    Proof.
      intros. destruct (least_exists (fun a => - place order (job_of L (e, a))) (seq 0 R))
        as (a & ?%in_seq & latest).
      { now destruct R. }
      exists a. split; [lia|]. apply whole_le. unfold next_job.
      specialize (latest (if S a =? R then 0%nat else S a)). rewrite in_seq in latest.
      specialize (latest ltac:(destruct (Nat.eqb_spec (S a) R); lia)). lra.
    Qed.

    Context (kept : nat -> nat).
    Context (kept_inverted : forall e, (e < m)%nat -> (kept e < R)%nat /\ inverted (e, kept e)).

    Definition labels_from (some : list nat) (x : side) (v : nat) : list nat :=
      map (fun e => label_at L x (e, kept e)) (filter (fun e => end_of L x e =? v) some).

    (** Different labels at a vertex come from different edges, so they are the pairs of a scenario. *)
    Lemma labels_are_counted x v some : (forall e, In e some -> e < m)%nat ->
      forall size, (size <= length (nodup Nat.eq_dec (labels_from some x v)))%nat ->
      exists pairs, In pairs (choices R some size) /\ at_one_vertex L x pairs = true /\
        forall a, In a pairs -> inverted a /\ end_of L x (fst a) = v /\
          In (label_at L x a) (labels_from some x v).
    Proof.
      induction some as [|e some IH]; intros are_edges [|size].
      1,3: intros _; exists []; split; [now left | easy].
      { simpl. lia. }
      specialize (IH ltac:(auto with datatypes)). unfold labels_from in *. cbn [filter choices].
      destruct (Nat.eqb_spec (end_of L x e) v) as [here|]; [cbn [map nodup]; destruct in_dec as [|new]|].
      1,3: intros (pairs & ? & ? & each)%IH; exists pairs; split; [|split]; auto with datatypes;
           intros a (? & ? & ?)%each; auto with datatypes.
      intros (pairs & ? & ? & each)%le_S_n%IH. destruct (kept_inverted e); [auto with datatypes|].
      exists ((e, kept e) :: pairs). split; [|split].
      - apply in_or_app. left. apply in_flat_map. exists (kept e).
        split; [apply in_seq; lia | now apply in_map].
      - apply andb_true_intro. split; [|easy]. apply forallb_forall. intros a (_ & -> & ?)%each.
        apply andb_true_intro. split; [now apply Nat.eqb_eq | apply negb_true_iff, Nat.eqb_neq; congruence].
      - intros a [<-|(? & ? & ?)%each]; auto with datatypes.
    Qed.

    Lemma inverted_pairs_cost pairs : In pairs (counted_pairs L g) -> (forall a, In a pairs -> inverted a) ->
      g * power m <= worst I order.
    Proof.
      intros counted each. destruct (counted_ascend _ _ _ counted) as [size rises].
      destruct (In_nth (label_scenarios L g) (counting_scenario L pairs) (ordering_scenario L 0))
        as (s & ? & same).
      { apply in_or_app. right. now apply in_map. }
      eapply Qle_trans; [|now apply (cost_le_worst _ _ s)].
      rewrite (cost_of_counting _ _ _ _ _ all counted same), <- size, <- over_constant. apply over_le.
      intros a inside.
      eapply Qle_trans; [|apply term_le_over, inside; apply delay_nonneg].
      unfold delay. rewrite Qmult_assoc, one_unit by now apply (in_ascending _ _ _ _ rises).
      apply each in inside. unfold inverted in inside. compare_places; lia || lra.
    Qed.

    Lemma cheap_order_labels : worst I order < g * power m -> val_at_most L (g - 1).
    Proof.
      intros cheap. exists (fun x v => nodup Nat.eq_dec (labels_from (seq 0 m) x v)). split.
      - intros x v. apply Nat.nlt_ge. intros many.
        destruct (labels_are_counted x v (seq 0 m)) with (size := g) as (pairs & ? & together & each);
          [now intros e ?%in_seq | lia |].
        apply (Qlt_not_le _ _ cheap), (inverted_pairs_cost pairs); [|apply each].
        apply filter_In. split; [easy|]. apply orb_true_iff. destruct x; auto.
      - intros e edge. exists (kept e). split; [now apply kept_inverted|].
        split; apply nodup_In, in_map_iff; exists e; (split; [easy|]); apply filter_In;
          rewrite in_seq, Nat.eqb_refl; split; easy || lia.
    Qed.
  End Soundness.
End Reduction.

Theorem theorem_2_holds : theorem_2.
Proof.
  intros L g ? ? ? I m unit. split; [apply instance_size; lia|].
  destruct (optimum_exists (label_instance L g) eq_refl) as [x best].
  exists x. unfold unit, m. rewrite <- power_is_whole. split; [easy | split].
  - intros (ℓ & one_label & [chosen satisfied]%finite_choice).
    eapply Qle_trans; [|now apply (completeness L g ℓ chosen)].
    apply (optimum_le _ _ _ best), unconstrained, rotations_are_an_order. reflexivity.
  - intros no_labeling. apply (le_optimum _ _ _ best). intros order all. apply Qnot_lt_le. intros cheap.
    destruct (finite_choice (fun e a => (a < labels L)%nat /\ inverted L order (e, a)) m) as [kept ?].
    + intros. now apply some_pair_is_inverted.
    + now apply no_labeling, (cheap_order_labels L g order all kept).
Qed.
