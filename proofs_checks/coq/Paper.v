(** Mastrolilli, Mutsanas and Svensson, "Approximating Single Machine Scheduling with Scenarios".
    The statements alone, over Specification.v and the functions of Algorithms.v. The folder paper/ has for
    each [name] a theorem [name_holds], and [name_example], which meets its hypotheses.
    Jobs, scenarios and labels count from 0. Arithmetic is on rationals, with == for their equality, unless it
    is marked %nat. *)
From Schedproof Require Export Algorithms.

(** * Terms *)

Definition well_formed (I : instance) : Prop :=
  (0 < scenarios I)%nat /\
  (forall s j, (s < scenarios I)%nat -> (j < jobs I)%nat -> 0 <= p I s j /\ 0 <= w I s j) /\
  (forall a b, In (a, b) (precedences I) -> (a < jobs I)%nat /\ (b < jobs I)%nat).
Definition common (I : instance) (x : nat -> nat -> Q) : Prop :=
  forall s j, (s < scenarios I)%nat -> (j < jobs I)%nat -> x s j == x 0%nat j.
Definition whole_up_to (most : nat) (x : Q) : Prop := exists k : nat, (k <= most)%nat /\ x == k.
Definition data_up_to (I : instance) (P W : nat) : Prop :=
  forall s j, (s < scenarios I)%nat -> (j < jobs I)%nat -> whole_up_to P (p I s j) /\ whole_up_to W (w I s j).

Definition is_order (I : instance) (order : list nat) : Prop := Permutation order (all_jobs I).
Definition sorted_by (R : nat -> nat -> Prop) (order : list nat) : Prop :=
  forall i j, In i order -> In j order -> (place order i < place order j)%nat -> R i j.
Definition worst (I : instance) (order : list nat) : Q := value I (fun _ => 0) order.
Definition is_optimum (I : instance) (x : Q) : Prop :=
  exists best, optimal I (fun _ => 0) best /\ worst I best == x.

(** §3. The relaxation, over distinct jobs and with δ = 1 on each precedence, and its objective t. *)
Definition lp_point (I : instance) (δ : nat -> nat -> Q) : Prop :=
  (forall i j, (i < jobs I)%nat -> (j < jobs I)%nat -> i <> j -> 0 <= δ i j /\ δ i j + δ j i == 1) /\
  (forall i j k, (i < jobs I)%nat -> (j < jobs I)%nat -> (k < jobs I)%nat -> i <> j -> j <> k -> k <> i ->
                 1 <= δ i j + δ j k + δ k i) /\
  (forall a b, In (a, b) (precedences I) -> δ a b == 1).
Definition lp_value (I : instance) (δ : nat -> nat -> Q) : Q :=
  let row s := total (fun j => w I s j * fractional I δ s j) (all_jobs I) in
  fold_right Qmax 0 (map row (all_scenarios I)).

(** §4. M matches or beats every order, and holds, once each, just the multivalues that no order dominates. *)
Definition multivalue (I : instance) (order : list nat) : list Q :=
  map (fun s => Qred (cost I s order)) (all_scenarios I).
Definition is_efficient_set (I : instance) (M : list (list Q)) : Prop :=
  let no_dearer a b := is_order I a /\ forall s, (s < scenarios I)%nat -> cost I s a <= cost I s b in
  NoDup M /\ (forall b, is_order I b -> exists a, no_dearer a b /\ In (multivalue I a) M) /\
  forall v, In v M <->
    exists b, is_order I b /\ multivalue I b = v /\ forall a, no_dearer a b -> multivalue I a = v.

(** §2.2. There is an edge, each has k different vertices, and the least cover has c. *)
Definition uniform (k : nat) (G : hypergraph) : Prop := hyperedges G <> [] /\
  forall e, In e (hyperedges G) -> NoDup e /\ length e = k /\ forall v, In v e -> (v < vertices G)%nat.
Definition covers (G : hypergraph) (C : list nat) : Prop :=
  forall e, In e (hyperedges G) -> exists v, In v e /\ In v C.
Definition least_cover (G : hypergraph) (c : nat) : Prop :=
  (exists C, covers G C /\ length C = c) /\ forall C, covers G C -> (c <= length C)%nat.
(** The instance with unit times and its mirror, with unit weights, both have the optimum x. *)
Definition cover_optimum (G : hypergraph) (x : Q) : Prop :=
  is_optimum (cover_instance G) x /\ is_optimum (mirror (cover_instance G)) x.

(** Definition 2. val(L) ≤ k: some labeling satisfies every edge, with at most k labels at each vertex. *)
Definition val_at_most (L : label_cover) (k : nat) : Prop := exists ℓ : side -> nat -> list nat,
  (forall x v, length (ℓ x v) <= k)%nat /\ forall e, (e < edges L)%nat -> exists a,
    (a < labels L)%nat /\ In a (ℓ Left (end_of L Left e)) /\ In (sigma L e a) (ℓ Right (end_of L Right e)).

(** * Statements *)

(** §1. In one scenario, every order by non-decreasing p/w, with weight 0 last, is optimal. Sorting gives
    such an order. *)
Definition smiths_rule : Prop := forall I s, well_formed I -> (s < scenarios I)%nat ->
  let by_ratio i j := w I s j == 0 \/ 0 < w I s i /\ p I s i / w I s i <= p I s j / w I s j in
  (forall order other, is_order I order -> sorted_by by_ratio order -> is_order I other ->
                       cost I s order <= cost I s other) /\
  is_order I (smith_order I s) /\ sorted_by by_ratio (smith_order I s).

(** §2.2 and §3. Swapping p with w, and reversing the order and the precedences, keeps every cost. *)
Definition symmetry : Prop := forall I order, well_formed I -> feasible I order ->
  feasible (mirror I) (rev order) /\ forall s, cost (mirror I) s (rev order) == cost I s order.

(** §3. Every schedule is a point of the LP with the same value, so the LP bounds the optimum from below. *)
Definition lp_relaxes : Prop := forall I order, feasible I order ->
  exists δ, lp_point I δ /\ lp_value I δ == worst I order.

(** Lemma 1. In any order by non-decreasing C̃, a job's C̃ is at least half its completion time. *)
Definition lemma_1 : Prop := forall I δ s order, well_formed I -> (s < scenarios I)%nat -> lp_point I δ ->
  is_order I order -> sorted_by (fun i j => fractional I δ s i <= fractional I δ s j) order ->
  forall j, (j < jobs I)%nat -> completion I s order j / 2 <= fractional I δ s j.

(** Theorem 5's rounding. With common times or common weights, rounding any point of the LP keeps the
    precedences and at most doubles its value. From an optimal point it costs at most twice the optimum. *)
Definition theorem_5 : Prop := forall I δ order,
  well_formed I -> (exists some, feasible I some) -> lp_point I δ ->
  (common I (p I) /\ order = rounding I δ) \/ (common I (w I) /\ order = mirrored_rounding I δ) ->
  feasible I order /\ worst I order <= 2 * lp_value I δ /\
  ((forall δ', lp_point I δ' -> lp_value I δ <= lp_value I δ') ->
   forall other, feasible I other -> worst I order <= 2 * worst I other).

(** §3. On the paper's family the optimum is n and the LP's least value is (n+1)/2. Their ratio tends to 2. *)
Definition lp_gap : Prop := forall n : nat, (1 <= n)%nat -> let I := gap_instance n in
  is_optimum I n /\ (exists δ, lp_point I δ /\ lp_value I δ == (n + 1) / 2) /\
  (forall δ, lp_point I δ -> (n + 1) / 2 <= lp_value I δ) /\ n / ((n + 1) / 2) == 2 - 2 / (n + 1).

(** Lemma 2, with T_c repaired. Every cell holds exactly the efficient multivalues of its jobs, and the last
    cell those of the instance. The program takes no notice of precedences. *)
Definition lemma_2 : Prop := forall I,
  (forall c, In c (dp_cells I) -> is_efficient_set (subinstance I c) (dp_entry I c)) /\
  is_efficient_set I (dp_entry I (last_cell I)).

(** §4. The optimum is the least, over the vectors of the last cell, of a vector's greatest entry. *)
Definition dp_min_max : Prop := forall I, precedences I = [] -> let M := dp_entry I (last_cell I) in
  exists v, In v M /\ is_optimum I (fold_right Qmax 0 v) /\
            forall u, In u M -> fold_right Qmax 0 v <= fold_right Qmax 0 u.

(** §4.1. With k profiles there are at most (n+1)^k cells. With whole data up to P and W, k has a bound that
    is free of n, and the program counts O(n^(k+4m)) steps on vectors, within the paper's O(n^(k+8m)). *)
Definition dp_step_count : Prop := forall I,
  let n := jobs I in let m := scenarios I in let k := length (last_cell I) in
  (length (dp_cells I) <= (n + 1) ^ k /\ forall P W, data_up_to I P W ->
   k <= ((P + 1) * (W + 1)) ^ m /\
   dp_steps I <= (n + 1) ^ k * (2 * ((k + 1) * (n * n * P * W + 1) ^ m) ^ 2))%nat.

(** §2.2. The optimum lies between LB(c) and UB(c), for edges of any size k. For k = 3 they are 3c + 3 and
    c + 2n − 1. *)
Definition cover_bounds : Prop := forall G (k c : nat), uniform k G -> least_cover G c ->
  exists x, cover_optimum G x /\
    k * c + k * (k - 1) / 2 <= x <= c + (k - 1) * vertices G - (k - 1) * (k - 2) / 2.

(** Theorem 4's gap. Of two 3-uniform hypergraphs on n vertices, let one have a cover of (1/2 + ε)n and the
    other need (1 − ε)n. With unit times or unit weights, their optima differ by a factor above 6/5 − ε′. *)
Definition theorem_4 : Prop := forall Y N (y c : nat) ε,
  uniform 3 Y -> uniform 3 N -> vertices Y = vertices N -> least_cover Y y -> least_cover N c ->
  0 < ε -> y <= (1 / 2 + ε) * vertices Y -> (1 - ε) * vertices N <= c ->
  exists yes no, cover_optimum Y yes /\ cover_optimum N no /\ (6 / 5 - 42 * ε / (25 + 10 * ε)) * yes < no.

(** After Theorem 4. For graphs the bounds are c + n and 2c + 1, and the factor is above 4/3 − ε′. *)
Definition graph_gap : Prop := forall Y N (y c : nat) ε,
  uniform 2 Y -> uniform 2 N -> vertices Y = vertices N -> least_cover Y y -> least_cover N c ->
  0 < ε -> y <= (1 / 2 + ε) * vertices Y -> (1 - ε) * vertices N <= c ->
  exists yes no, cover_optimum Y yes /\ cover_optimum N no /\
    yes <= y + vertices Y /\ 2 * c + 1 <= no /\ (4 / 3 - 20 * ε / (9 + 6 * ε)) * yes < no.

(** Theorem 2's reduction. The instance has whole data and the stated size. In units of m^(2m), its optimum is
    at most 1 + (g−1)/(m²−1) if val = 1, and at least g if val ≥ g. The graph need not be regular. *)
Definition theorem_2 : Prop := forall L (g : nat),
  (2 <= edges L)%nat -> (1 <= labels L)%nat -> (1 <= g)%nat ->
  let I := label_instance L g in let m := edges L in let unit := (m ^ (2 * m))%nat in
  (jobs I = m * labels L /\ scenarios I <= m - 1 + (m * labels L) ^ g /\
   data_up_to I (g * m ^ (2 * m + 1)) (g * m ^ (2 * m + 1)))%nat /\
  exists x, is_optimum I x /\
    (val_at_most L 1 -> x <= (1 + (g - 1) / (m * m - 1)) * unit) /\
    (~ val_at_most L (g - 1)%nat -> g * unit <= x).

(** Theorem 3's arithmetic. Let the input have length 2^x, and take g = x^c and R = g^d, where d ≥ 1/γ.
    Theorem 1 gives at most 2^(K x log R) edges. Then the instance's size s in bits is quasi-polynomial, and
    g is at least (log s / C)^(c/(c+2)), where the exponent is at least 1 − ε. *)
Definition theorem_3_arithmetic : Prop := forall ε, 0 < ε ->
  exists c : nat, (1 <= c)%nat /\ 1 - ε <= c / (c + 2) /\
  (forall d K, exists C, forall x L, let g := x ^ c in let m := edges L in let I := label_instance L g in
   1 <= x -> labels L = g ^ d -> 1 <= m <= 2 ^ (K * x * Nat.log2_up (labels L)) ->
   let s := 2 * jobs I * scenarios I * (Nat.log2 (g * m ^ (2 * m + 1)) + 1) in
   Nat.log2 s <= C * x ^ (c + 2) /\ Nat.log2 s ^ c <= C ^ c * g ^ (c + 2))%nat.
