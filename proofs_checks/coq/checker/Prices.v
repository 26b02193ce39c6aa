(** What multipliers say of a case: each of its schedules has a mixed cost of at least [least], plus the
    difference in price of each free pair that it takes the dearer way. [bound], [fix] and the dual
    certificate all rest on this. *)
From Schedproof Require Export Cases.

(** The arcs a → b → c → a, with a multiplier. *)
Inductive cycle := Cycle (a b c : nat) (multiplier : Z).

(** A constant, and amounts [(a, (b, x))] that are paid if a is before b, for free pairs a < b. *)
Definition charges := (Z * list (nat * (nat * Z)))%type.

(** A free pair a < b, and by how much "a first" is dearer than "b first". *)
Inductive priced_pair := Priced (a b : nat) (difference : Z).

Definition negative_part (x : Z) : Z := if x <? 0 then x else 0.

Section Prices.
  Context {P : problem}.

  Definition is_cycle '(Cycle a b c mu) : bool := is_job a && is_job b && is_job c && (0 <=? mu).

  (** * Cycles *)

  Definition charge_arc (r : relation) (a b : nat) (mu : Z) (so_far : charges) : charges :=
    let (constant, amounts) := so_far in
    if (a =? b)%nat then so_far
    else if reaches r a b then (constant + mu, amounts)
    else if reaches r b a then so_far
    else if (a <? b)%nat then (constant, (a, (b, mu)) :: amounts)
    else (constant + mu, (b, (a, - mu)) :: amounts).

  Fixpoint charge_cycles (r : relation) (cycles : list cycle) : charges :=
    match cycles with
    | [] => (0, [])
    | Cycle a b c mu :: rest =>
      let (constant, amounts) := charge_cycles r rest in
      charge_arc r a b mu (charge_arc r b c mu (charge_arc r c a mu (constant - mu - mu, amounts)))
    end.

  Definition paid (pos : positions) (x : charges) : Z := fst x + ∑ (a, (b, d)) ∈ snd x, upto pos a b * d.

  Definition on_free_pairs (r : relation) (x : charges) : Prop :=
    forall a b d, In (a, (b, d)) (snd x) -> (a < b < n)%nat /\ free r a b = true.

  Lemma paid_for_arc r pos a b mu x : schedule pos -> obeys r pos -> (a < n)%nat -> (b < n)%nat ->
    paid pos (charge_arc r a b mu x) = paid pos x + mu * (1 - upto pos b a).
  Proof.
    intros distinct obeyed ? ?. destruct x as [constant amounts]. unfold charge_arc, paid.
    destruct (Nat.eqb_spec a b) as [->|]; [rewrite upto_self; lia|].
    generalize (obeyed a b) (obeyed b a) (distinct a b).
    destruct (reaches r a b), (reaches r b a), (a <? b)%nat; cbn [fst snd sum];
      generalize (∑ (a, (b, d)) ∈ amounts, upto pos a b * d); intro; compare_positions; lia.
  Qed.

  Lemma arc_on_free_pairs r a b mu x : (a < n)%nat -> (b < n)%nat ->
    on_free_pairs r x -> on_free_pairs r (charge_arc r a b mu x).
  Proof.
    intros ? ? before. destruct x as [constant amounts]. unfold charge_arc.
    destruct (Nat.eqb_spec a b), (reaches r a b) eqn:ab, (reaches r b a) eqn:ba; try exact before.
    destruct (Nat.ltb_spec a b); (intros ? ? ? [[= <- <- <-] | old]; [|exact (before _ _ _ old)]);
      unfold free; rewrite ab, ba; split; easy || lia.
  Qed.

  (** No schedule has all three arcs of a cycle. *)
  Lemma cycles_never_gain r pos cycles : schedule pos -> obeys r pos -> forallb is_cycle cycles = true ->
    paid pos (charge_cycles r cycles) <= 0 /\ on_free_pairs r (charge_cycles r cycles).
  Proof.
    intros distinct obeyed. induction cycles as [|[a b c mu] rest IH]; [easy|]. cbn [forallb charge_cycles].
    intros [formed [less on_free]%IH]%andb_prop. unfold is_cycle, is_job in formed. read_tests.
    destruct (charge_cycles r rest) as [constant amounts]. split.
    - rewrite !paid_for_arc by assumption. revert less. unfold paid. cbn [fst snd].
      generalize (∑ (a, (b, d)) ∈ amounts, upto pos a b * d). intro. compare_positions; lia.
    - now repeat apply arc_on_free_pairs.
  Qed.

  (** * Pricing the free pairs *)

  Fixpoint add_amounts (b : nat) (row : list (nat * Z)) (so_far : Z) : Z :=
    match row with
    | [] => so_far
    | (j, d) :: rest => add_amounts b rest (if (j =? b)%nat then so_far + d else so_far)
    end.

  (** The checker spends more time here than anywhere else, so it takes three scenarios at a turn. *)
  Fixpoint add_slopes (a b : nat) (mixed : list (Z * linear)) (so_far : Z) : Z :=
    match mixed with
    | [] => so_far
    | (x, f) :: (y, g) :: (z, h) :: rest =>
      add_slopes a b rest
        (x * slope (slopes f) a b + y * slope (slopes g) a b + z * slope (slopes h) a b + so_far)
    | (x, f) :: rest => add_slopes a b rest (so_far + x * slope (slopes f) a b)
    end.

  Lemma add_amounts_sum b row x : add_amounts b row x = x + ∑ (j, d) ∈ row, (if (j =? b)%nat then d else 0).
  Proof.
    revert x. induction row as [|[j d] row IH]; intros; simpl; [|rewrite IH; destruct (j =? b)%nat]; lia.
  Qed.

  Lemma add_slopes_sum a b mixed x :
    add_slopes a b mixed x = x + ∑ (share, form) ∈ mixed, share * slope (slopes form) a b.
  Proof.
    revert x. induction mixed as [mixed IH] using (induction_ltof1 _ (@length _)). unfold ltof in IH.
    intros x. destruct mixed as [|[] [|[] [|[] rest]]]; simpl; rewrite ?IH by (simpl; lia); lia.
  Qed.

  Definition difference (mixed : list (Z * linear)) (rows : table (list (nat * Z))) (a b : nat) : Z :=
    add_slopes a b mixed (add_amounts b (get rows a) 0).

  Fixpoint price_pairs mixed rows (l : list (nat * nat)) (least : Z) (prices : list priced_pair) :=
    match l with
    | [] => (least, prices)
    | (a, b) :: rest =>
      let d := difference mixed rows a b in
      price_pairs mixed rows rest (if d <? 0 then least + d else least) (Priced a b d :: prices)
    end.

  Lemma price_pairs_sum mixed rows l least prices : price_pairs mixed rows l least prices =
    (least + ∑ (a, b) ∈ l, negative_part (difference mixed rows a b),
     rev (map (fun '(a, b) => Priced a b (difference mixed rows a b)) l) ++ prices).
  Proof.
    revert least prices. induction l as [|[a b] l IH]; intros; simpl; [f_equal; lia|].
    rewrite IH, <- app_assoc. f_equal. unfold negative_part at 2. destruct (_ <? 0); lia.
  Qed.

  (** [least] and the priced pairs, for a case that has just been [settled]. *)
  Definition priced (c : case) (shares : mix) (cycles : list cycle) : Z * list priced_pair :=
    let mixed := map (fun '(s, share) => (share, recall (forms c) s)) shares in
    let (constant, amounts) := charge_cycles (known c) cycles in
    price_pairs mixed (buckets n amounts) (listed c)
                (constant + ∑ (share, form) ∈ mixed, share * base form) [].

  Definition surplus (pos : positions) '(Priced a b d) : Z := upto pos a b * d - negative_part d.

  Lemma surplus_nonneg pos x : 0 <= surplus pos x.
  Proof.
    destruct x as [a b d]. unfold surplus, negative_part. destruct (Z.ltb_spec d 0); compare_positions; lia.
  Qed.

  (** Each amount is on a free pair, so going through the free pairs meets it exactly once. *)
  Lemma amounts_are_met pos r x : on_free_pairs r x ->
    sum_free r (fun a b => upto pos a b * add_amounts b (get (buckets n (snd x)) a) 0) (pairs (range n))
    = paid pos x - fst x.
  Proof.
    intros on_free. unfold paid, sum_free. rewrite Z.add_simpl_l.
    set (term := fun a b '(i, (j, d)) =>
           if free r a b && (i =? a)%nat && (j =? b)%nat then upto pos a b * d else 0).
    transitivity (∑ e ∈ snd x, ∑ (a, b) ∈ pairs (range n), term a b e).
    - rewrite (sum_exchange (fun e '(a, b) => term a b e)). apply sum_ext. intros [a b] _. unfold term.
      destruct (free r a b); [|symmetry; apply sum_zero; now intros [? []]].
      rewrite add_amounts_sum, sum_bucket, Z.add_0_l, <- sum_scale. apply sum_ext.
      intros [i [j d]] _. destruct (i =? a)%nat, (j =? b)%nat; simpl; lia.
    - apply sum_ext. intros [i [j d]] [ordered is_free]%on_free. unfold term.
      rewrite (sum_single_pair n i j), is_free, !Nat.eqb_refl; [easy | easy |].
      intros a b ?. destruct (free _ a b), (Nat.eqb_spec i a), (Nat.eqb_spec j b); simpl; congruence.
  Qed.

  Lemma mixed_cost_is_linear c pos shares : coherent c -> schedule pos -> obeys (known c) pos ->
    let mixed := map (fun '(s, share) => (share, recall (forms c) s)) shares in
    mixed_cost shares pos = ∑ (share, form) ∈ mixed, share * base form
                            + ∑ (a, b) ∈ listed c, upto pos a b * add_slopes a b mixed 0.
  Proof.
    intros whole distinct obeyed. unfold mixed_cost.
    induction shares as [|[s share] rest IH]; cbn [map sum] in *.
    - rewrite sum_zero; [easy|]. intros [] _. simpl. ring.
    - rewrite IH, (forms_are_costs c whole), Z.mul_add_distr_l, <- sum_scale, Z.add_shuffle1, <- sum_add
        by assumption.
      f_equal. apply sum_ext. intros [a b] _. rewrite !add_slopes_sum. cbn [sum]. ring.
  Qed.

  Theorem priced_sound c pos shares cycles least prices :
    schedule pos -> lies_in pos (Some c) -> forallb is_cycle cycles = true ->
    priced (settled c) shares cycles = (least, prices) ->
    least + sum (surplus pos) prices <= mixed_cost shares pos /\
    forall a b d, In (Priced a b d) prices -> (a < b < n)%nat.
  Proof.
    intros distinct [whole obeyed] formed. pose proof (coherent_settled c whole) as still_whole.
    destruct (cycles_never_gain _ pos cycles distinct obeyed formed) as [no_gain on_free].
    apply (amounts_are_met pos) in on_free. rewrite <- (free_are_listed c whole), <- sum_settled in on_free.
    rewrite (mixed_cost_is_linear (settled c)) by now rewrite ?known_settled.
    unfold priced. rewrite known_settled. destruct charge_cycles as [constant amounts].
    set (mixed := map _ shares). rewrite price_pairs_sum, app_nil_r. intros [<- <-]%pair_equal_spec. split.
    - rewrite sum_rev, sum_map, <- Z.add_assoc, <- sum_add.
      rewrite (sum_ext _ (fun ab => (let '(a, b) := ab in upto pos a b * add_slopes a b mixed 0)
        + (let '(a, b) := ab in upto pos a b * add_amounts b (get (buckets n amounts) a) 0)) (listed _)).
      + rewrite sum_add. cbn [fst snd] in on_free. rewrite on_free. lia.
      + intros [a b] _. unfold surplus, difference. rewrite !add_slopes_sum. ring.
    - intros a b d ([] & [= <- <- _] & ?)%in_rev%in_map_iff. now apply (listed_are_pairs _ still_whole).
  Qed.

  Corollary least_sound c pos shares cycles : schedule pos -> lies_in pos (Some c) ->
    forallb is_cycle cycles = true -> fst (priced (settled c) shares cycles) <= mixed_cost shares pos.
  Proof.
    intros distinct inside formed. destruct priced as [least prices] eqn:result.
    destruct (priced_sound c pos _ _ _ _ distinct inside formed result) as [? _].
    pose proof (sum_nonneg (surplus pos) prices (fun x _ => surplus_nonneg pos x)). simpl. lia.
  Qed.
End Prices.
