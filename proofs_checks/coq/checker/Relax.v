(** The rules [relax] and [smith]. Scenarios with common times mix into one scenario. Shifts stand in for
    its precedences, and Smith's rule solves what is left. [smith] is the same with no shifts. *)
From Schedproof Require Export Mirror Shifts Smith.

Section Relax.
  Context {P : problem}.

  Definition first_of (shares : mix) : nat := match shares with [] => 0 | (s, _) :: _ => s end%nat.

  Definition share_times (shares : mix) : bool :=
    let jobs := range n in
    let first := first_of shares in
    forallb (fun '(s, _) => forallb (fun j => time s j =? time first j) jobs) shares.

  Definition relaxed (shares : mix) (shifts : list weight_shift) : Z :=
    let p := time (first_of shares) in
    gain p shifts + smith p (get (shifted (fun j => ∑ x ∈ shares, snd x * weight (fst x) j) shifts)).

  Definition relax_closes (shares : mix) (shifts : list weight_shift) : bool :=
    is_mix shares && forallb (is_shift (buckets n arcs)) shifts && share_times shares &&
    (allowed shares <? relaxed shares shifts).

  Lemma relaxed_sound shares shifts pos : valid -> is_mix shares = true -> share_times shares = true ->
    forallb (is_shift (buckets n arcs)) shifts = true -> allowed_schedule pos ->
    relaxed shares shifts <= mixed_cost shares pos.
  Proof.
    intros ok mixed common formed fits. unfold relaxed.
    assert (nonneg : forall j, (j < n)%nat -> 0 <= time (first_of shares) j).
    { destruct shares as [|[s share] rest]; [easy|]. intros j.
      apply (time_nonneg ok), (in_mix _ s share mixed). now left. }
    eapply Z.le_trans; [apply Z.add_le_mono_l, (smith_is_least _ _ pos nonneg), fits|].
    rewrite shifts_sound by eauto using each.
    rewrite (weighted_sum _ snd (fun x => weight (fst x))). apply Z.eq_le_incl, sum_ext.
    intros [s share] same%(each common). simpl. f_equal. apply weighted_ext.
    now intros j ?%(all_range _ _ same)%Z.eqb_eq.
  Qed.

  Theorem relax_sound shares shifts : valid -> relax_closes shares shifts = true -> none_is_cheap.
  Proof.
    unfold relax_closes. intros ok ? pos fits within. read_tests.
    enough (relaxed shares shifts <= mixed_cost shares pos <= allowed shares) by lia.
    auto using relaxed_sound, cheap_is_allowed.
  Qed.
End Relax.

(** Shifts are always written on the instance's own precedences. *)
Definition shifts_from (which : side) (shifts : list weight_shift) : list weight_shift :=
  match which with Times => shifts | Weights => map (fun '(Shift a b mu) => Shift b a mu) shifts end.
