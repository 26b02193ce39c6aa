(** CVaR, and with it the expected cost: a knapsack of scenarios, each of which gains its cost. *)
From Schedproof Require Export Joint.

(** The mass of a mix, under either risk criterion. *)
Definition all_shares {P : problem} (share : nat -> Z) : Z := sum share (range m).

Section CVaR.
  Context (P : problem) (D : positive) (cap : nat -> Z).

  Definition fills_up : bool := Zpos D <=? sum cap (range m).

  (** In units of [u] / [D]. *)
  Definition cvar_value (order : list nat) : option Z :=
    let costs := tabulate m (fun s => cost_of s order) in
    option_map (fun level => dual cap (get costs) (Zpos D) level (range m))
               (find_level cap (get costs) (Zpos D) (range m)).

  Definition within_caps (share : nat -> Z) : bool :=
    let mass := all_shares share in forallb (fun s => Zpos D * share s <=? mass * cap s) (range m).

  Context (u : Q) (I : instance) (probability : nat -> Q) (alpha : Q).

  Definition cvar_fault (bound : Q) : steps -> option fault :=
    tree_fault (jointly P u D within_caps all_shares bound).

  Context (faithful : represents P u I) (full : fills_up = true)
          (are_caps : forall s, (s < m)%nat -> 0 <= cap s /\ probability s / (1 - alpha) == cap s # D).
  Notation M := (CVaR I probability alpha).

  Lemma mean_in_units order share : keeps_arcs order ->
    ∑' s ∈ range m, share s * cost I s order == u * (∑' s ∈ range m, share s * inject_Z (cost_of s order)).
  Proof.
    intros fits. rewrite <- total_scale. apply total_ext. intros s ?%in_range.
    rewrite (same_costs _ _ _ faithful), cost_of_order by (easy || apply fits). unfold times. ring.
  Qed.

  Lemma cost_of_nonneg order s : keeps_arcs order -> In s (range m) -> 0 <= cost_of s order.
  Proof.
    intros [all _] ?%in_range. rewrite cost_of_order by easy. apply cost_in_nonneg; [apply faithful | easy].
  Qed.

  Lemma cvar_is_reached order level : keeps_arcs order ->
    balanced cap (fun s => cost_of s order) (Zpos D) level (range m) ->
    at_least M order (times (u * (1 # D)) (dual cap (fun s => cost_of s order) (Zpos D) level (range m))).
  Proof.
    intros fits fair. destruct (dual_is_reached cap (fun s => cost_of s order) (Zpos D) level (range m)
      (seq_NoDup _ _)) with (2 := fair)
      as (take & within & all & best); [now intros s ?%in_range%are_caps|].
    eapply at_least_below; [apply (mean_of_a_part _ _ _ _ (fun s => take s # D))|];
      rewrite (same_scenarios _ _ _ faithful); fold (range m).
    - intros s scenario. rewrite (proj2 (are_caps s scenario)), fraction_le.
      apply in_range, within in scenario. unfold Qle. cbn [Qnum Qden]. lia.
    - rewrite total_fractions, all, Z.min_l; [unfold Qeq; cbn [Qnum Qden]; lia|].
      destruct fair as (? & _ & ?), (Z.eq_dec level 0) as [->|]; [|lia].
      apply Z.leb_le in full. rewrite full. apply sum_le. intros s ?%(cost_of_nonneg order s fits).
      destruct (Z.ltb_spec (0 - 1) (cost_of s order)); lia.
    - rewrite mean_in_units, total_shares, best, times_fraction by assumption. apply Qle_refl.
  Qed.

  Theorem cvar_value_sound order worst : keeps_arcs order -> cvar_value order = Some worst ->
    has_value M order (times (u * (1 # D)) worst).
  Proof.
    intros fits. unfold cvar_value. cbn [get tabulate].
    destruct find_level as [level|] eqn:found; [apply find_level_sound in found | easy]. intros [= <-].
    split; [now apply cvar_is_reached|]. inversion 1 as [| | |? ? ? share within whole|]; subst.
    rewrite (same_scenarios _ _ _ faithful) in *. fold (range m) in *.
    rewrite mean_in_units, times_fraction by easy.
    apply Qmult_le_l; [apply faithful|]. apply dual_bounds; [apply found | |].
    - intros s scenario%in_range. rewrite <- (proj2 (are_caps s scenario)). auto.
    - rewrite whole. unfold Qle. cbn [Qnum Qden]. lia.
  Qed.

  Lemma cvar_of_any order : keeps_arcs order -> exists worst, 0 <= worst /\
    at_least M order (times (u * (1 # D)) worst) /\
      covers_mixes P D within_caps all_shares (positions_of order) worst.
  Proof.
    intros fits. destruct (largest_bounds (fun s => cost_of s order) (range m)) as [? top].
    destruct (some_level cap (fun s => cost_of s order) (Zpos D)) with (3 := top) as (level & fair & _);
      [easy..|].
    eexists. split; [|split; [apply (cvar_is_reached order level fits fair)|]].
    - destruct fair. apply Z.add_nonneg_nonneg; [lia|]. apply sum_nonneg. intros s [? _]%in_range%are_caps.
      nia.
    - intros share nonneg within. split; [apply sum_nonneg; now intros s ?%in_range%nonneg|].
      rewrite <- (dual_bounds_whole _ _ _ _ _ (fun s => Zpos D * share s)); [| apply fair | |].
      + rewrite <- sum_scale. apply sum_le. intros s _. rewrite cost_of_order by apply fits. lia.
      + intros s inside. generalize (each within inside) (nonneg s). apply in_range in inside.
        rewrite Z.leb_le. lia.
      + rewrite sum_scale. unfold all_shares. lia.
  Qed.
End CVaR.

(** Both risk criteria end in the same way. *)
Theorem risk_sound (P : problem) u I M D accepts bound todo : represents P u I -> schedules M = feasible I ->
  (forall order, keeps_arcs order ->
    exists worst, 0 <= worst /\ at_least M order (times (u * (1 # D)) worst) /\
                                     covers_mixes P D accepts all_shares (positions_of order) worst) ->
  proof_fault bound todo (tree_fault (jointly P u D accepts all_shares bound)) = None -> is_bound M bound.
Proof.
  intros [ok positive _ same_orders _] same worsts accepted. apply (proof_fault_sound M _ _ _ accepted).
  - rewrite same. intros other (worst & ? & (x & happens & less) & _)%same_orders%worsts. exists x.
    split; [easy|].
    rewrite <- less. now apply times_nonneg; [apply finer_unit|].
  - intros first. apply joint_sound; [easy..|]. rewrite same. intros other fits%same_orders. split; [easy|].
    destruct (worsts other fits) as (worst & _ & ?). now exists worst.
Qed.
