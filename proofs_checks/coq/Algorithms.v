(** The paper's algorithms and reductions, as functions. Paper.v says what is proved of them. *)
From Coq Require Export List Permutation QArith Qminmax Bool.
From Schedproof Require Export Specification.
Export ListNotations.

Coercion whole (k : nat) : Q := inject_Z (Z.of_nat k).
Definition all_jobs (I : instance) : list nat := seq 0 (jobs I).
Definition all_scenarios (I : instance) : list nat := seq 0 (scenarios I).
Definition is_among (l : list nat) (j : nat) : bool := existsb (Nat.eqb j) l.

(** * §1. Smith's rule, and the mirror *)

(** Insertion sort. Ties keep their order. *)
Fixpoint insert (key : nat -> Q) (j : nat) (l : list nat) : list nat :=
  match l with
  | [] => [j]
  | i :: rest => if Qle_bool (key j) (key i) then j :: l else i :: insert key j rest
  end.
Definition sort (key : nat -> Q) (l : list nat) : list nat := fold_right (insert key) [] l.

(** p/(p+w) rises with p/w, and also has a value where w is 0. *)
Definition smith_order (I : instance) (s : nat) : list nat :=
  sort (fun j => if Qeq_bool (w I s j) 0 then 1 else p I s j / (p I s j + w I s j)) (all_jobs I).

Definition mirror (I : instance) : instance :=
  {| jobs := jobs I; scenarios := scenarios I; p := w I; w := p I;
     precedences := map (fun '(a, b) => (b, a)) (precedences I) |}.

(** * §3. Rounding a point δ of the linear program *)

(** C̃, the fractional completion time. *)
Definition fractional (I : instance) (δ : nat -> nat -> Q) (s j : nat) : Q :=
  total (fun i => (if i =? j then 1 else δ i j) * p I s i) (all_jobs I).

(** Take [count] times the first waiting job that no waiting job must precede. *)
Fixpoint take_available (arcs : list (nat * nat)) (count : nat) (waiting : list nat) : list nat :=
  let is_available j := forallb (fun '(a, b) => negb ((b =? j) && is_among waiting a)) arcs in
  match count, find is_available waiting with
  | S fewer, Some j => j :: take_available arcs fewer (remove Nat.eq_dec j waiting)
  | _, _ => []
  end.

(** For common times: by non-decreasing C̃, with ties broken so that the precedences hold. *)
Definition rounding (I : instance) (δ : nat -> nat -> Q) : list nat :=
  take_available (precedences I) (jobs I) (sort (fractional I δ 0) (all_jobs I)).

(** For common weights. *)
Definition mirrored_rounding (I : instance) (δ : nat -> nat -> Q) : list nat :=
  rev (rounding (mirror I) (fun i j => δ j i)).

(** * §4. The dynamic program *)

(** A result, and the number of steps that it took. Only [step] makes a step, and [<-] adds them up. *)
Definition counted (A : Type) : Type := A * nat.
Definition free {A} (x : A) : counted A := (x, 0%nat).
Definition step {A} (x : A) : counted A := (x, 1%nat).
Definition bind {A B} (first : counted A) (next : A -> counted B) : counted B :=
  let second := next (fst first) in (fst second, (snd first + snd second)%nat).
Notation "x <- first ; next" :=
  (bind first (fun x => next)) (at level 61, first at next level, right associativity).

Fixpoint for_each {A B} (l : list A) (f : A -> counted (list B)) : counted (list B) :=
  match l with [] => free [] | x :: rest => some <- f x; more <- for_each rest f; free (some ++ more) end.

(** A profile has a time and a weight for each scenario. A cell has a count of jobs for each profile.
    [Qred] puts a number in lowest terms, so that equal numbers are identical. *)
Definition profile := list (Q * Q).
Definition cell := list (profile * nat).
Definition vector := list Q.
Definition same_profile (α β : profile) : {α = β} + {α <> β} := ltac:(repeat decide equality).
Definition same_cell (c d : cell) : {c = d} + {c <> d} :=
  ltac:(repeat (apply same_profile || decide equality)).

Definition time (α : profile) (s : nat) : Q := fst (nth s α (0, 0)).
Definition weight (α : profile) (s : nat) : Q := snd (nth s α (0, 0)).
Definition time_of (l : list profile) (s : nat) : Q := fold_right (fun α t => time α s + t) 0 l.
Definition jobs_in (c : cell) : list profile := flat_map (fun '(α, count) => repeat α count) c.

Definition profile_of (I : instance) (j : nat) : profile :=
  map (fun s => (Qred (p I s j), Qred (w I s j))) (all_scenarios I).
Definition last_cell (I : instance) : cell :=
  let all := map (profile_of I) (all_jobs I) in
  map (fun α => (α, count_occ same_profile all α)) (nodup same_profile all).

Fixpoint cells_up_to (c : cell) : list cell :=
  match c with
  | [] => [[]]
  | (α, count) :: rest => flat_map (fun k => map (cons (α, k)) (cells_up_to rest)) (seq 0 (S count))
  end.

(** T_c, repaired: each cell with one job fewer, after the profile of that job. *)
Fixpoint one_fewer (c : cell) : list (profile * cell) :=
  match c with
  | [] => []
  | (α, count) :: rest =>
    match count with O => [] | S k => [(α, (α, k) :: rest)] end ++
    map (fun '(β, d) => (β, (α, count) :: d)) (one_fewer rest)
  end.

Definition look_up (table : list (cell * list vector)) (c : cell) : list vector :=
  match find (fun entry => if same_cell (fst entry) c then true else false) table with
  | Some (_, vectors) => vectors
  | None => []
  end.

(** A step reads a cell, or makes one vector of [m] numbers, or compares two. *)
Section Table.
  Context (m : nat).

  Definition vector_of (f : nat -> Q) : vector := map (fun s => Qred (f s)) (seq 0 m).
  Definition no_worse (u v : vector) : bool := forallb (fun s => Qle_bool (nth s u 0) (nth s v 0)) (seq 0 m).

  (** Red. *)
  Fixpoint reduce (vectors : list vector) : counted (list vector) :=
    match vectors with
    | [] => free []
    | v :: rest =>
      kept <- reduce rest;
      better <- for_each kept (fun u => step (if no_worse u v then [u] else []));
      others <- for_each kept (fun u => step (if no_worse v u then [] else [u]));
      free match better with [] => v :: others | _ => kept end
    end.

  (** The vectors of a cell with one job fewer, with that job, of profile α, put last. *)
  Definition extend (table : list (cell * list vector)) (c : cell) '(α, smaller) : counted (list vector) :=
    vectors <- step (look_up table smaller);
    added <- step (vector_of (fun s => weight α s * time_of (jobs_in c) s));
    for_each vectors (fun v => step [vector_of (fun s => nth s v 0 + nth s added 0)]).

  Definition fill (table : list (cell * list vector)) (c : cell) : counted (list vector) :=
    match jobs_in c with
    | [] => step [vector_of (fun _ => 0)]
    | _ => reached <- for_each (one_fewer c) (extend table c); reduce reached
    end.

  (** M_c for those of the cells that have fewer than [size] jobs, in the order of their sizes. *)
  Fixpoint fill_below (cells : list cell) (size : nat) : counted (list (cell * list vector)) :=
    match size with
    | O => free []
    | S k =>
      table <- fill_below cells k;
      level <- for_each (filter (fun c => length (jobs_in c) =? k) cells)
                        (fun c => vectors <- fill table c; free [(c, vectors)]);
      free (level ++ table)
    end.
End Table.

Definition dp_cells (I : instance) : list cell := cells_up_to (last_cell I).
Definition dp (I : instance) := fill_below (scenarios I) (dp_cells I) (S (jobs I)).
Definition dp_entry (I : instance) (c : cell) : list vector := look_up (fst (dp I)) c.
Definition dp_steps (I : instance) : nat := snd (dp I).

(** I_c, the instance of a cell's jobs. *)
Definition subinstance (I : instance) (c : cell) : instance :=
  {| jobs := length (jobs_in c); scenarios := scenarios I; precedences := [];
     p := fun s j => time (nth j (jobs_in c) []) s; w := fun s j => weight (nth j (jobs_in c) []) s |}.

(** * §2.2. From vertex cover *)

Record hypergraph := { vertices : nat; hyperedges : list (list nat) }.

Definition cover_instance (G : hypergraph) : instance :=
  {| jobs := vertices G; scenarios := length (hyperedges G); precedences := [];
     p := fun _ _ => 1; w := fun s j => if is_among (nth s (hyperedges G) []) j then 1 else 0 |}.

(** §3's family: scenario k weighs only job k. *)
Definition gap_instance (n : nat) : instance :=
  cover_instance {| vertices := n; hyperedges := map (fun k => [k]) (seq 0 n) |}.

(** * §2.1. From Label Cover *)

(** Edge [e] joins [end_of Left e] to [end_of Right e], and has the map [sigma e]. *)
Inductive side := Left | Right.
Record label_cover := { labels : nat; edges : nat; end_of : side -> nat -> nat; sigma : nat -> nat -> nat }.

(** Every way to choose [g] of the edges, and one of [R] labels for each. *)
Fixpoint choices (R : nat) (edges : list nat) (g : nat) {struct edges} : list (list (nat * nat)) :=
  match g, edges with
  | O, _ => [[]]
  | S _, [] => []
  | S fewer, e :: rest =>
    flat_map (fun a => map (cons (e, a)) (choices R rest fewer)) (seq 0 R) ++ choices R rest g
  end.

Fixpoint pairwise {A} (test : A -> A -> bool) (l : list A) : bool :=
  match l with [] => true | x :: rest => forallb (test x) rest && pairwise test rest end.

Definition total_over {A} (l : list A) (f : A -> Q) : Q := fold_right Qplus 0 (map f l).

(** A pair (e, a) is an edge and a label of its left end. It has a job, and a next job in its edge's block.
    All weights are the paper's times m^(2m), which makes them whole. *)
Section LabelCover.
  Context (L : label_cover) (g : nat).

  Definition job_of '(e, a) : nat := (e * labels L + a)%nat.
  Definition next_job '(e, a) : nat := job_of (e, if S a =? labels L then 0%nat else S a).
  Definition label_at (x : side) '(e, a) : nat := match x with Left => a | Right => sigma L e a end.
  Fixpoint m_to_twice (k : nat) : Q := match k with O => 1 | S k => edges L * edges L * m_to_twice k end.

  (** The pairs give one vertex different labels. The paper lists them in every order, and this in one. *)
  Definition at_one_vertex (x : side) : list (nat * nat) -> bool :=
    pairwise (fun a b => (end_of L x (fst a) =? end_of L x (fst b)) && negb (label_at x a =? label_at x b)).
  Definition counted_pairs : list (list (nat * nat)) :=
    filter (fun pairs => at_one_vertex Left pairs || at_one_vertex Right pairs)
           (choices (labels L) (seq 0 (edges L)) g).

  (** A scenario is its times and its weights. *)
  Definition ordering_scenario (e : nat) : (nat -> Q) * (nat -> Q) :=
    (fun j => if e <? j / labels L then whole (edges L) else 0,
     fun j => if e =? j / labels L then edges L * m_to_twice (edges L) else 0).
  Definition counting_scenario (pairs : list (nat * nat)) : (nat -> Q) * (nat -> Q) :=
    (fun j => total_over pairs (fun a => if j =? next_job a then m_to_twice (S (fst a)) else 0),
     fun j => total_over pairs (fun a => if j =? job_of a then m_to_twice (edges L - S (fst a)) else 0)).

  Definition label_scenarios :=
    map ordering_scenario (seq 0 (edges L - 1)) ++ map counting_scenario counted_pairs.
  Definition label_instance : instance :=
    let all := label_scenarios in
    {| jobs := edges L * labels L; scenarios := length all; precedences := [];
       p := fun s => fst (nth s all (ordering_scenario 0));
       w := fun s => snd (nth s all (ordering_scenario 0)) |}.
End LabelCover.
