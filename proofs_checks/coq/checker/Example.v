(** The checker accepts something, and not everything. Coq computes both. *)
From Schedproof Require Import Checker Models.

(** Two jobs of time 1/2. Each has weight 3 in one scenario and none in the other. *)
Definition two_jobs : instance :=
  {| jobs := 2; scenarios := 2; precedences := [];
     p := fun _ _ => 1 # 2; w := fun s j => if (s =? j)%nat then 3 # 1 else 0%Q |}.

(** Whichever job is first, the other ends at time 1 and costs 3 in its scenario. *)
Definition either_is_first (bound : Q) : certificate :=
  TreeCertificate bound (fun _ => More (First [0; 1]%nat) (fun _ =>
                                  More (Bound [(1%nat, 1)] []) (fun _ =>
                                  More (Bound [(0%nat, 1)] []) (fun _ => Done)))).

Definition figures (a : answer) : option (Q * Q * bool) :=
  match a with
  | Accepted value bound _ is_optimal => Some (Qred value, bound, is_optimal)
  | Rejected _ => None
  end.

Example accepts_the_optimum :
  figures (check two_jobs Cost [0; 1]%nat [] (either_is_first 3)) = Some (3, 3, true)%Q.
Proof. vm_compute. reflexivity. Qed.

Example a_lower_bound_is_not_enough :
  figures (check two_jobs Cost [0; 1]%nat [] (either_is_first 2)) = Some (3, 2, false)%Q.
Proof. vm_compute. reflexivity. Qed.

Example rejects_a_higher_bound : check two_jobs Cost [0; 1]%nat [] (either_is_first 4) = Rejected (BadStep 1).
Proof. vm_compute. reflexivity. Qed.

Example accepts_the_least_regret :
  figures (check two_jobs Regret [0; 1]%nat [] (either_is_first (3 # 2))) = Some (3 # 2, 3 # 2, true).
Proof. vm_compute. reflexivity. Qed.

(** Two jobs of weight 1. The first takes from 1 to 5, and the second takes 2. *)
Definition one_range (most : option Q) : ranges :=
  {| job_count := 2; required := []; budget := most; w_min := fun _ => 1%Q; w_max := fun _ => 1%Q;
     p_min := fun j => (if j =? 0 then 1%Q else 2%Q)%nat; p_max :=
       fun j => (if j =? 0 then 5%Q else 2%Q)%nat |}.

Definition found (M : model) (order : list nat) (bound : Q) (todo : steps) : option (Q * bool) :=
  let proof := {| claimed := bound; kind := OnScenarios; its_steps := fun _ => todo;
                  own_optima := []; worst_rival := None |} in
  match check_model M order proof with Proved v _ is_optimal => Some (Qred v, is_optimal) | Failed _ =>
    None end.

(** With half of its range the first job takes 3, and with all of it 5, which the budget does not allow. *)
Example a_budget_admits_only_its_own_mixes :
  let by_mix shares := found (RangeCost (one_range (Some (1 # 2)))) [1;
    0]%nat 7 (More (Smith shares) (fun _ => Done)) in
  by_mix [(0%nat, 2); (1%nat, 1)] = Some (7%Q, true) /\ by_mix [(0%nat, 1); (1%nat, 1)] = None.
Proof. vm_compute. now split. Qed.

Example values_in_the_other_models :
  map (fun M => option_map fst (found M [0; 1]%nat 0 Done))
      [RangeCost (one_range None); RangeRegret (one_range None); RelativeRegret two_jobs;
       CVaR two_jobs (fun _ => 1 # 2) 0; CVaR two_jobs (fun _ => 1 # 2) (1 # 4);
       OWA two_jobs (fun k => if (k =? 0)%nat then 3%Q else 1%Q)]
  = map Some [12; 3; 1; 9 # 4; 5 # 2; 21 # 8]%Q.
Proof. vm_compute. reflexivity. Qed.

(** At level 0 the part is the whole, so CVaR is the expected cost. *)
Example the_expected_cost I probability order x (all := range (scenarios I)) : total probability all == 1 ->
  outcome order (CVaR I probability 0) x -> x == ∑' s ∈ all, probability s * cost I s order.
Proof.
  intros one. inversion 1 as [| | |? ? ? share within whole|]; subst. apply total_ext. intros s inside.
  assert (short : forall t, In t all -> (0 <= probability t + -1 * share t)%Q).
  { intros t [_ capped]%in_range%within.
    setoid_replace (probability t / (1 - 0))%Q with (probability t) in capped by field. lra. }
  generalize (short s inside) (term_le_total _ all s short inside). rewrite total_add, total_scale.
  change (total share all == 1) in whole. intros. apply Qmult_comp; [lra | easy].
Qed.
