(** What the proofs of all models share: from whole numbers of units to outcomes, values and bounds. *)
From Coq Require Export Qround.
From Schedproof Require Export RationalSums Regret.
Global Open Scope Z_scope.

Notation "∑' x ∈ l , e" := (total (fun x => e%Q) l)
  (at level 45, x name, l at level 60, e at level 45, right associativity).

Global Instance Qle_preorder : RelationClasses.PreOrder Qle := {| RelationClasses.PreOrder_Reflexive :=
  Qle_refl;
  RelationClasses.PreOrder_Transitive := Qle_trans |}.

Ltac inject := unfold Z.sub; repeat rewrite ?inject_Z_plus, ?inject_Z_mult, ?inject_Z_opp.

Lemma total_whole f l : ∑' j ∈ l, inject_Z (f j) == inject_Z (sum f l).
Proof. rewrite (total_in_units 1 _ f); intros; unfold times; ring. Qed.

Lemma times_nonneg u k : (0 < u)%Q -> 0 <= k -> (0 <= times u k)%Q.
Proof. rewrite Zle_Qle. unfold times. change (inject_Z 0) with 0%Q. nra. Qed.

Lemma at_least_below M order x v : outcome order M x -> (v <= x)%Q -> at_least M order v.
Proof. now exists x. Qed.

Lemma least_below_most {M order a b} : at_least M order a -> at_most M order b -> (a <= b)%Q.
Proof. intros (x & happens & ?) most. apply most in happens. lra. Qed.

(** The most units that are still below [bound]. *)
Definition just_below (u bound : Q) : Z := Qceiling (bound / u) - 1.

Lemma just_below_sound u bound k : (0 < u)%Q -> (times u k < bound)%Q -> k <= just_below u bound.
Proof.
  unfold times, just_below. intros ? ?. enough (k < Qceiling (bound / u)) by lia. rewrite Zlt_Qlt.
  eapply Qlt_le_trans; [|apply Qle_ceiling]. apply Qlt_shift_div_l; lra.
Qed.

(** To prove a bound, take a schedule whose outcomes are all whole units below it, and refute that. *)
Lemma bound_by_units M u bound : (0 < u)%Q ->
  (forall other, schedules M other ->
     ~ (forall k, at_least M other (times u k) -> k <= just_below u bound)) -> is_bound M bound.
Proof.
  intros positive none other v fits most. apply Qnot_lt_le. intros less. apply (none other fits).
  intros k least. apply just_below_sound; [easy|]. pose proof (least_below_most least most). lra.
Qed.

(** A bound of 0 needs no steps. [None] is acceptance. *)
Definition proof_fault (bound : Q) (todo : unit -> steps) (run : steps -> option fault) : option fault :=
  match todo tt with
  | Done => if Qle_bool bound 0 then None else Some OpenCases
  | first => run first
  end.

Lemma proof_fault_sound M bound todo run : proof_fault bound todo run = None ->
  (forall other, schedules M other -> at_least M other 0) ->
  (forall first, run first = None -> is_bound M bound) -> is_bound M bound.
Proof.
  unfold proof_fault. destruct (todo tt); [|eauto]. destruct (Qle_bool bound 0) eqn:trivial; [|easy].
  intros _ nonneg _ other v least%nonneg most. apply Qle_bool_iff in trivial.
  pose proof (least_below_most least most). lra.
Qed.

(** What [scaled] has tested, number by number. *)
Lemma scaled_figures I P u : scaled I = Some (P, u) ->
  jobs I = n /\ precedences I = arcs /\ exists p_unit w_unit, u = (p_unit * w_unit)%Q /\
    forall s j, (s < scenarios I)%nat -> (j < n)%nat ->
      p I s j == times p_unit (time s j) /\ w I s j == times w_unit (weight s j).
Proof.
  unfold scaled.
  generalize (largest_unit (scenarios I) (jobs I) (p I)) (largest_unit (scenarios I) (jobs I) (w I)).
  intros p_unit w_unit.
  destruct (in_units _ _ (p I) _) eqn:p_exact; [apply in_units_exact in p_exact as [_ p_exact] | easy].
  destruct (in_units _ _ (w I) _) eqn:w_exact; [apply in_units_exact in w_exact as [_ w_exact] | easy].
  destruct forallb; [|easy]. intros [= <- <-]. do 2 (split; [easy|]). exists p_unit, w_unit.
  split; [easy|]. split; [now apply p_exact | now apply w_exact].
Qed.

(** The amounts of a list, added up for each key below [size]. *)
Definition gathered (size : nat) (l : list (nat * Z)) : table Z := amended Z.add l (filled size 0).

Lemma gathered_sum size l j : get (gathered size l) j = ∑ (k, x) ∈ l, (if (k =? j)%nat then x else 0).
Proof. unfold gathered. now rewrite (amended_adds (fun x => x) (fun x => x)). Qed.

Lemma sum_gathered size l f : (forall k x, In (k, x) l -> (k < size)%nat) ->
  ∑ j ∈ range size, get (gathered size l) j * f j = ∑ (k, x) ∈ l, x * f k.
Proof.
  intros below. rewrite <- (sum_buckets size l (fun k x => x * f k)) by assumption. apply sum_ext. intros j _.
  rewrite gathered_sum, sum_bucket, Z.mul_comm, <- sum_scale.
  apply sum_ext. intros [k x] _. destruct (k =? j)%nat; ring.
Qed.

Lemma sum_range_S f k : sum f (range (S k)) = sum f (range k) + f k.
Proof. unfold range. rewrite seq_S, sum_app. simpl. lia. Qed.

(** The greatest of 0 and the values of [f]. *)
Definition largest {A} (f : A -> Z) (l : list A) : Z := fold_right (fun x top => Z.max (f x) top) 0 l.

Lemma largest_bounds {A} (f : A -> Z) l : 0 <= largest f l /\ forall x, In x l -> f x <= largest f l.
Proof. induction l as [|y l [? IH]]; simpl; [easy|]. split; [lia|]. intros x [<-|?%IH]; lia. Qed.

Global Arguments gathered : simpl never.
