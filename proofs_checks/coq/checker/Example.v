(** The checker accepts something, and not everything. Coq computes both. *)
From Schedproof Require Import Checker.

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
