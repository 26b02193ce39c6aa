(** Multipliers on precedences. If a precedes b, then b ends at least its own time after a. A multiple of
    that inequality shifts weight from b to a and gains a constant, and the sum is no more than before. *)
From Schedproof Require Export Problem.

Inductive weight_shift := Shift (a b : nat) (multiplier : Z).

Section Shifts.
  Context {P : problem}.

  Definition is_shift (successors : table (list nat)) '(Shift a b mu) : bool :=
    is_job a && existsb (Nat.eqb b) (get successors a) && (0 <=? mu).

  Definition moves (shifts : list weight_shift) : list (nat * Z) :=
    flat_map (fun '(Shift a b mu) => [(a, mu); (b, - mu)]) shifts.

  Definition shifted (v : nat -> Z) (shifts : list weight_shift) : table Z :=
    amended Z.add (moves shifts) (tabulate n v).

  Definition gain (p : nat -> Z) (shifts : list weight_shift) : Z := ∑ (Shift _ b mu) ∈ shifts, mu * p b.

  Lemma weighted_moved p v pos (l : list (nat * Z)) : (forall j x, In (j, x) l -> (j < n)%nat) ->
    weighted p (get (amended Z.add l (tabulate n v))) pos
      = weighted p v pos + ∑ (j, x) ∈ l, x * finish p pos j.
  Proof.
    intros are_jobs. rewrite <- (sum_buckets n l (fun j x => x * finish p pos j)) by assumption.
    unfold weighted. rewrite <- sum_add. apply sum_ext. intros j _.
    rewrite (amended_adds (fun x => x) (fun x => x)), sum_bucket, Z.mul_add_distr_r by easy. f_equal.
    rewrite Z.mul_comm, <- sum_scale. apply sum_ext. intros [k x] _. destruct (k =? j)%nat; ring.
  Qed.

  Theorem shifts_sound p v shifts pos :
    valid -> (forall j, (j < n)%nat -> 0 <= p j) -> allowed_schedule pos ->
    (forall x, In x shifts -> is_shift (buckets n arcs) x = true) ->
    gain p shifts + weighted p (get (shifted v shifts)) pos <= weighted p v pos.
  Proof.
    intros ok nonneg [_ kept] formed.
    assert (listed : forall a b mu, In (Shift a b mu) shifts -> In (a, b) arcs /\ 0 <= mu).
    { intros a b mu [[_ found]%andb_prop ?%Z.leb_le]%formed%andb_prop.
      now apply existsb_exists in found as (? & ?%in_bucket & <-%Nat.eqb_eq). }
    unfold shifted. rewrite weighted_moved.
    - enough (gain p shifts + ∑ (j, x) ∈ moves shifts, x * finish p pos j <= 0) by lia.
      clear formed. unfold gain, moves. induction shifts as [|[a b mu] rest IH]; simpl; [lia|].
      destruct (listed a b mu) as [arc ?]; [now left|]. destruct (arcs_join_jobs ok a b arc) as [_ b_job].
      pose proof (successor_ends_later p pos a b nonneg b_job (kept a b arc)).
      specialize (IH (fun a b mu inside => listed a b mu (or_intror inside))). nia.
    - intros j x ([a b mu] & [[? ?]%(arcs_join_jobs ok) _]%listed & [[= <- _]|[[= <- _]|[]]])%in_flat_map;
        assumption.
  Qed.
End Shifts.
