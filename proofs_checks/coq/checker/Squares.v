(** The rule [squares]. If a pair's prices differ by d, the cheaper is their mean less |d| / 2, and
    2t |d| ≤ d² + t². The sum of d² over all pairs takes only dot products of the rows. *)
From Schedproof Require Export Pairs.

Definition dot (l : list nat) (x y : table Z) : Z := ∑ j ∈ l, get x j * get y j.

Definition minor (x : row) (a b : nat) : Z := get (fst x) a * get (snd x) b - get (fst x) b * get (snd x) a.

Lemma binet_cauchy l (x y : row) : ∑ (a, b) ∈ pairs l, minor x a b * minor y a b =
  dot l (fst x) (fst y) * dot l (snd x) (snd y) - dot l (fst x) (snd y) * dot l (fst y) (snd x).
Proof.
  unfold dot. induction l as [|a l IH]; simpl; [easy|]. rewrite sum_app, sum_map, IH. clear IH.
  destruct x as [p v], y as [q u]. unfold minor. simpl.
  enough (∑ b ∈ l, (get p a * get v b - get p b * get v a) * (get q a * get u b - get q b * get u a) =
          get p a * get q a * dot l v u + get v a * get u a * dot l p q
          - get p a * get u a * dot l q v - get q a * get v a * dot l p u) as -> by (unfold dot; ring).
  unfold dot. induction l as [|b l IH]; simpl; [|rewrite IH]; ring.
Qed.

Definition squared_differences (l : list nat) (rows : list row) : Z :=
  ∑ x ∈ rows, ∑ y ∈ rows,
    (dot l (fst x) (fst y) * dot l (snd x) (snd y) - dot l (fst x) (snd y) * dot l (fst y) (snd x)).

Lemma squared_differences_sum l rows : squared_differences l rows =
  ∑ (a, b) ∈ pairs l, (price rows a b - price rows b a) * (price rows a b - price rows b a).
Proof.
  transitivity (∑ x ∈ rows, ∑ e ∈ pairs l, ∑ y ∈ rows, minor x (fst e) (snd e) * minor y (fst e) (snd e)).
  - apply sum_ext. intros x _. rewrite sum_exchange. apply sum_ext. intros y _.
    rewrite <- binet_cauchy. apply sum_ext. now intros [].
  - rewrite sum_exchange. apply sum_ext. intros [a b] _. unfold price. rewrite <- sum_sub. apply sum_product.
Qed.

Definition all_prices (l : list nat) (rows : list row) : Z :=
  ∑ x ∈ rows, sum (get (fst x)) l * sum (get (snd x)) l.

Lemma all_prices_sum l rows :
  all_prices l rows = ∑ a ∈ l, price rows a a + ∑ (a, b) ∈ pairs l, (price rows a b + price rows b a).
Proof.
  rewrite <- sum_by_pairs. unfold price. symmetry. erewrite sum_ext by (intros; apply sum_exchange).
  rewrite sum_exchange. apply sum_ext. intros. apply sum_product.
Qed.

Lemma count_pairs {A} (l : list A) : 2 * (∑ _ ∈ pairs l, 1) = Z.of_nat (length l) * (Z.of_nat (length l) - 1).
Proof.
  induction l; cbn [pairs length]; [easy|]. rewrite sum_app, sum_map, sum_ones. lia.
Qed.

Section Squares.
  Context {P : problem}.

  (** 8t times the bound, which is then a whole number. *)
  Definition by_squares (shares : mix) (shifts : list (nat * weight_shift)) (t : Z) : Z :=
    let (constant, rows) := rows_of shares shifts in
    let jobs := range n in
    8 * t * constant + 4 * t * (∑ a ∈ jobs, price rows a a + all_prices jobs rows)
    - 2 * squared_differences jobs rows - t * t * (Z.of_nat n * (Z.of_nat n - 1)).

  Definition squares_closes (shares : mix) (shifts : list (nat * weight_shift)) (t : Z) : bool :=
    is_mix shares && are_shifts shifts && (0 <? t) && (8 * t * allowed shares <? by_squares shares shifts t).

  Lemma each_pair_pays rows pos t : schedule pos ->
    2 * t * (∑ (a, b) ∈ pairs (range n), (price rows a b + price rows b a))
    - squared_differences (range n) rows - t * t * (∑ _ ∈ pairs (range n), 1)
    <= 4 * t * (∑ (a, b) ∈ pairs (range n), (upto pos a b * price rows a b + upto pos b a * price rows b a)).
  Proof.
    intros distinct. rewrite squared_differences_sum, <- !sum_scale, <- !sum_sub.
    apply sum_le. intros [a b] ?%in_pairs_range. rewrite (upto_flip pos a b) by (easy || lia).
    generalize (price rows a b) (price rows b a). intros x y.
    generalize (Z.square_nonneg (x - y + t)) (Z.square_nonneg (x - y - t)). compare_positions; lia.
  Qed.

  Theorem squares_sound shares shifts t : valid -> squares_closes shares shifts t = true -> none_is_cheap.
  Proof.
    intros ok [[[mixed formed]%andb_prop positive%Z.ltb_lt]%andb_prop closed%Z.ltb_lt]%andb_prop.
    intros pos fits within.
    pose proof (rows_sound shares shifts pos ok mixed formed fits) as at_most.
    rewrite (cheap_is_allowed shares pos mixed within) in at_most.
    unfold by_squares in closed. destruct rows_of as [constant rows]. cbn [fst snd] in at_most.
    rewrite rows_cost_by_pairs in at_most. apply (Z.mul_le_mono_pos_l _ _ t positive) in at_most.
    pose proof (count_pairs (range n)) as count. unfold range in count at 2 3. rewrite seq_length in count.
    rewrite all_prices_sum, <- count in closed. pose proof (each_pair_pays rows pos t (proj1 fits)). lia.
  Qed.
End Squares.
