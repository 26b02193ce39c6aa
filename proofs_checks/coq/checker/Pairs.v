(** The rule [pairs]: each pair of jobs costs at least the cheaper of its two prices. *)
From Schedproof Require Export Shifts.

(** One scenario's times, and its weights after they have been multiplied and shifted. *)
Definition row := (table Z * table Z)%type.

Definition price (rows : list row) (a b : nat) : Z := ∑ x ∈ rows, get (fst x) a * get (snd x) b.

(** The sum over [pairs l], without making that list. *)
Fixpoint sum_over_pairs (f : nat -> nat -> Z) (l : list nat) (so_far : Z) : Z :=
  match l with
  | [] => so_far
  | a :: rest => let with_a := f a in sum_over_pairs f rest (fold_left (fun x b => x + with_a b) rest so_far)
  end.

Lemma sum_over_pairs_sum f l x : sum_over_pairs f l x = x + ∑ (a, b) ∈ pairs l, f a b.
Proof.
  revert x. induction l as [|a rest IH]; intros; simpl; [lia|]. rewrite IH, sum_app, sum_map, Z.add_assoc.
  f_equal. clear IH. revert x. induction rest as [|b rest IH]; intros; simpl; [|rewrite IH]; lia.
Qed.

Fixpoint cheaper_price (rows : list row) (a b : nat) (forward backward : Z) : Z :=
  match rows with
  | [] => if forward <? backward then forward else backward
  | (p, v) :: rest => cheaper_price rest a b (forward + get p a * get v b) (backward + get p b * get v a)
  end.

Lemma cheaper_price_min rows a b x y :
  cheaper_price rows a b x y = Z.min (x + price rows a b) (y + price rows b a).
Proof.
  unfold price. revert x y.
  induction rows as [|[p v] rows IH]; intros; simpl; [destruct (Z.ltb_spec x y) | rewrite IH]; lia.
Qed.

Section Pairs.
  Context {P : problem}.

  Definition are_shifts (shifts : list (nat * weight_shift)) : bool :=
    let successors := buckets n arcs in forallb (fun '(s, x) => (s <? m)%nat && is_shift successors x) shifts.

  (** The constant that the shifts gain, and a row for each scenario that is named. *)
  Definition rows_of (shares : mix) (shifts : list (nat * weight_shift)) : Z * list row :=
    let shares_of := buckets m shares in
    let shifts_of := buckets m shifts in
    let named s := match get shares_of s, get shifts_of s with [], [] => false | _, _ => true end in
    let row_of s := let share := sum (fun x => x) (get shares_of s) in
                    (tabulate n (time s), shifted (fun j => share * weight s j) (get shifts_of s)) in
    (∑ s ∈ range m, gain (time s) (get shifts_of s), map row_of (filter named (range m))).

  Definition rows_cost (rows : list row) (pos : positions) : Z :=
    ∑ x ∈ rows, weighted (get (fst x)) (get (snd x)) pos.

  Lemma rows_sound shares shifts pos : valid -> is_mix shares = true -> are_shifts shifts = true ->
    allowed_schedule pos ->
    fst (rows_of shares shifts) + rows_cost (snd (rows_of shares shifts)) pos <= mixed_cost shares pos.
  Proof.
    intros ok mixed formed fits. unfold rows_of, rows_cost, mixed_cost. cbn [fst snd].
    rewrite <- (sum_buckets m shares (fun s share => share * cost_in s pos))
      by (intros; eapply in_mix; eauto).
    rewrite sum_map, sum_filter, <- sum_add. apply sum_le. intros s scenario%in_range. cbn [fst snd].
    assert (shifts_hold : forall x, In x (get (buckets m shifts) s) -> is_shift (buckets n arcs) x = true).
    { now intros x [_ ?]%in_bucket%(each formed)%andb_prop. }
    revert shifts_hold. generalize (get (buckets m shares) s) (get (buckets m shifts) s).
    intros own moved shifts_hold.
    enough (gain (time s) moved
      + weighted (time s) (get (shifted (fun j => sum (fun x => x) own * weight s j) moved)) pos
            <= ∑ share ∈ own, share * cost_in s pos) by (now destruct own, moved).
    rewrite shifts_sound by auto using time_nonneg. unfold cost_in.
    rewrite <- (weighted_sum _ (fun x => x) (fun _ => weight s)). apply Z.eq_le_incl, weighted_ext.
    intros j _. split; [easy|]. rewrite Z.mul_comm, <- sum_scale. apply sum_ext. intros. ring.
  Qed.

  Lemma rows_cost_by_pairs rows pos : rows_cost rows pos =
    ∑ a ∈ range n, price rows a a
    + ∑ (a, b) ∈ pairs (range n), (upto pos a b * price rows a b + upto pos b a * price rows b a).
  Proof.
    unfold rows_cost, price. induction rows as [|x rows IH]; cbn [sum].
    - rewrite !sum_zero; [easy | intros [] _; ring | easy].
    - rewrite IH, (weighted_by_pairs _ _ _ (range n)), Z.add_shuffle1, <- !sum_add by easy.
      f_equal. apply sum_ext. intros [a b] _. ring.
  Qed.

  Definition pairwise (shares : mix) (shifts : list (nat * weight_shift)) : Z :=
    let (constant, rows) := rows_of shares shifts in
    constant
    + sum_over_pairs (fun a b => cheaper_price rows a b 0 0) (range n) (∑ a ∈ range n, price rows a a).

  Definition pairs_closes (shares : mix) (shifts : list (nat * weight_shift)) : bool :=
    is_mix shares && are_shifts shifts && (allowed shares <? pairwise shares shifts).

  Lemma pairwise_sound shares shifts pos : valid -> is_mix shares = true -> are_shifts shifts = true ->
    allowed_schedule pos -> pairwise shares shifts <= mixed_cost shares pos.
  Proof.
    intros ok mixed formed fits. rewrite <- (rows_sound shares shifts) by assumption. unfold pairwise.
    destruct rows_of as [constant rows]. rewrite sum_over_pairs_sum, rows_cost_by_pairs.
    apply Z.add_le_mono_l, Z.add_le_mono_l, sum_le. intros [a b] ?%in_pairs_range. cbn [snd].
    rewrite cheaper_price_min, (upto_flip pos a b) by (apply fits || lia). compare_positions; lia.
  Qed.

  Theorem pairs_sound shares shifts : valid -> pairs_closes shares shifts = true -> none_is_cheap.
  Proof.
    unfold pairs_closes. intros ok ? pos fits within. read_tests.
    enough (pairwise shares shifts <= mixed_cost shares pos <= allowed shares) by lia.
    auto using pairwise_sound, cheap_is_allowed.
  Qed.
End Pairs.
