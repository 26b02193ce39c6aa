(** The checker for ranges, budgets and risk. It is extracted and run beside [check]. *)
From Schedproof Require Export Rows Corners Levels Windows Relative Averages.

Inductive argument :=
| OnRows (p_unit w_unit : Q) (rows : list named_row)
| OnScenarios
| OnLevels
| OnRanks (rivals : list (list Z)).

(** [worst_rival] has the ranks of the order's worst rival, and duals. It serves for regret with equal weights
    or times. [own_optima] serve under precedences, one for each scenario or corner. *)
Record evidence := {
  claimed : Q;  kind : argument;  its_steps : unit -> steps;
  own_optima : list optimum;  worst_rival : option (list Z * list Z) }.

Inductive finding := Proved (value bound : Q) (is_optimal : bool) | Failed (why : fault).

Section Models.
  Context (order : list nat) (proof : evidence).

  (** The value is found before a step is read, since the steps of the optima come first. *)
  Definition concluded (value : fault + Q) (run : steps -> option fault) : fault + Q :=
    match value with
    | inl why => inl why
    | inr v => match proof_fault (claimed proof) (its_steps proof) run with Some why => inl why | None =>
      inr v end
    end.

  Definition in_parts (u : Q) (D : positive) (value : option Z) : fault + Q :=
    match value with Some k => inr (times (u * (1 # D)) k) | None => inl BadInstance end.

  Section OneProblem.
    Context (P : problem) (u : Q).

    Definition equal_side : side := if is_equal Times then Times else Weights.
    Definition varying_side : side := if is_fixed Times then Weights else Times.

    Definition cost_on_ranges (R : ranges) : fault + Q :=
      concluded
        match budget R with
        | None => inr (times u (cost_of 1 order))
        | Some most => if varies_alone varying_side
          then in_parts u (Qden most) (budget_value varying_side most order)
                       else inl BadInstance
        end
        (fun first =>
           match kind proof, budget R with
           | OnRows p_unit w_unit rows, _ => rows_fault P R Cost p_unit w_unit rows (claimed proof) first
           | OnScenarios, Some most =>
             if varies_alone varying_side
               then budget_fault varying_side most u (claimed proof) first else Some WrongKind
           | OnLevels, Some most =>
             if is_equal equal_side
               then levels_fault equal_side most u (claimed proof) first else Some WrongKind
           | _, _ => Some WrongKind
           end).

    Definition regret_on_ranges (R : ranges) : fault + Q :=
      let by_ranks := match budget R with None => is_equal equal_side && has_no_arcs | Some _ => false end in
      concluded
        match worst_rival proof with
        | Some (rival, duals) =>
          match (if by_ranks then by_rival equal_side order rival duals else None) with
          | Some k => inr (times u k)
          | None => inl BadWorst
          end
        | None => by_corners R order (own_optima proof)
        end
        (fun first =>
           match kind proof with
           | OnRows p_unit w_unit rows => rows_fault P R Regret p_unit w_unit rows (claimed proof) first
           | OnRanks rivals => if by_ranks
             then ranks_fault equal_side u rivals (claimed proof) first else Some WrongKind
           | _ => Some WrongKind
           end).

    Definition on_list (M : model) : fault + Q :=
      match M with
      | RelativeRegret L =>
        match offsets P u L Regret (own_optima proof) with
        | inl why => inl why
        | inr best =>
          if has_ratios P (get best)
          then concluded (inr (relative_value P (get best) order))
            (relative_fault P (get best) (claimed proof))
          else inl BadInstance
        end
      | CVaR _ probability alpha =>
        match over_common m (fun s => probability s / (1 - alpha))%Q with
        | Some (D, cap) =>
          if fills_up P D (get cap)
          then concluded (in_parts u D (cvar_value P D (get cap) order))
            (cvar_fault P D (get cap) u (claimed proof))
          else inl BadInstance
        | None => inl BadInstance
        end
      | OWA _ importance =>
        let all := total importance (range m) in
        match over_common m (fun k => importance k / all)%Q with
        | Some (D, whole) =>
          concluded (in_parts u D (Some (owa_value P (get whole) order)))
                    (tree_fault (jointly P u D (within_weights P D (get whole)) all_shares (claimed proof)))
        | None => inl BadInstance
        end
      | _ => inl BadInstance
      end.

    Definition judged (M : model) : fault + Q :=
      match M with
      | RangeCost R => if well_formed R then cost_on_ranges R else inl BadInstance
      | RangeRegret R => if well_formed R then regret_on_ranges R else inl BadInstance
      | _ => match kind proof with OnScenarios => on_list M | _ => inl WrongKind end
      end.
  End OneProblem.

  Definition data_of (M : model) : instance :=
    match M with RangeCost R | RangeRegret R => ends R | RelativeRegret L | CVaR L _ _ | OWA L _ => L end.

  Definition settles (M : model) (v : Q) : Prop := has_value M order v /\ is_bound M (claimed proof).

  Lemma concluded_sound value run v : concluded value run = inr v ->
    value = inr v /\ proof_fault (claimed proof) (its_steps proof) run = None.
  Proof. unfold concluded. destruct value; [easy|]. now destruct proof_fault. Qed.

  Lemma cost_on_ranges_sound P u R v :
    measures u R -> keeps_arcs order -> cost_on_ranges P u R = inr v -> settles (RangeCost R) v.
  Proof.
    intros measured fits [found accepted]%concluded_sound. split.
    - clear accepted. destruct (budget R) as [most|] eqn:given;
        [|injection found as <-; now apply tops_are_worst].
      destruct varies_alone eqn:alone; [|easy]. destruct budget_value eqn:worst; [|easy].
      injection found as <-.
      eapply budget_value_sound; eassumption.
    - apply (proof_fault_sound _ _ _ _ accepted (costs_reach_zero u R measured)). clear found accepted.
      intros first.
      destruct (kind proof); [apply (rows_sound_for_ranges P R Cost _ _ u measured) | | | easy];
        (destruct (budget R) eqn:given; [|easy]).
      + destruct varies_alone eqn:alone; [now apply budget_sound | easy].
      + destruct (is_equal (equal_side P)) eqn:equal; [now apply levels_sound | easy].
  Qed.

  Lemma regret_on_ranges_sound P u R v :
    measures u R -> keeps_arcs order -> regret_on_ranges P u R = inr v -> settles (RangeRegret R) v.
  Proof.
    intros measured fits [found accepted]%concluded_sound. split.
    - clear accepted. destruct (worst_rival proof) as [[rival duals]|];
        [|eapply by_corners_sound; eassumption].
      destruct (budget R) eqn:free; [easy|]. destruct (_ && _) eqn:equal; [read_tests | easy].
      destruct by_rival eqn:worst; [|easy]. injection found as <-. eapply by_rival_sound; eassumption.
    - apply (proof_fault_sound _ _ _ _ accepted (regrets_reach_zero u R measured)). clear found accepted.
      intros first.
      destruct (kind proof); [apply (rows_sound_for_ranges P R Regret _ _ u measured) | easy | easy |].
      destruct (budget R) eqn:free; [easy|].
      destruct (_ && _) eqn:equal; [read_tests; now apply ranks_sound | easy].
  Qed.

  Lemma on_list_sound P u M v :
    represents P u (data_of M) -> keeps_arcs order -> on_list P u M = inr v -> settles M v.
  Proof.
    destruct M as [| |L|L probability alpha|L importance]; try easy; cbn [on_list data_of];
      intros faithful fits.
    - destruct offsets as [|best] eqn:found; [easy|]. destruct has_ratios eqn:positive; [|easy].
      pose proof (fun s => offsets_sound P u L faithful _ _ _ s found) as optima.
      intros [[= <-] accepted]%concluded_sound.
      split; [apply (relative_value_sound P _ u); try easy; now apply faithful|].
      apply (proof_fault_sound _ _ _ _ accepted);
        [now apply (ratios_reach_zero P (get best) u) | now apply (relative_sound P _ u)].
    - destruct over_common as [[D cap]|] eqn:found; [|easy].
      pose proof (over_common_sound _ _ _ _ found) as caps.
      destruct fills_up eqn:full; [|easy]. intros [valued accepted]%concluded_sound.
      destruct cvar_value eqn:worst; [|easy]. injection valued as <-.
      split; [eapply cvar_value_sound; eassumption|].
      eapply (risk_sound P u L); [easy | easy | | exact accepted]. now apply cvar_of_any.
    - destruct over_common as [[D whole]|] eqn:found; [|easy].
      pose proof (over_common_sound _ _ _ _ found) as weights.
      intros [[= <-] accepted]%concluded_sound. split; [now apply owa_value_sound|].
      eapply (risk_sound P u L); [easy | easy | | exact accepted]. intros other other_fits.
      destruct (owa_of_any P D _ u L importance faithful weights other other_fits) as (worst & _ & ?).
      now exists worst.
  Qed.

  Theorem judged_sound P u M v : scaled (data_of M) = Some (P, u) -> keeps_arcs order ->
    judged P u M = inr v -> settles M v.
  Proof.
    intros found fits. destruct M; cbn [judged].
    1, 2: destruct well_formed eqn:formed; [|easy].
    1: now apply cost_on_ranges_sound. 1: now apply regret_on_ranges_sound.
    all: destruct (kind proof); try easy; apply on_list_sound; auto using scaling_sound.
  Qed.
End Models.

Definition check_model (M : model) (order : list nat) (proof : evidence) : finding :=
  match scaled (data_of M) with
  | None => Failed BadInstance
  | Some (P, u) =>
    if negb (is_feasible order) then Failed Infeasible else
    match judged order proof P u M with
    | inl why => Failed why
    | inr value => Proved value (claimed proof) (Qle_bool value (claimed proof))
    end
  end.
