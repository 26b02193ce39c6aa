(* Turns messages into the evidence for ranges, budgets and risk. It is trusted as far as certificates.ml is. *)

open Checker
open Wire

let ranked_step input =
  let parts = length input - 1 in
  if parts < 0 then raise Unreadable;
  match (word input, parts) with
  | "bound", 2 -> let shares = Certificates.mix input in RankBound (shares, list number input)
  | "fix", 2 -> let shares = Certificates.mix input in RankFix (shares, list number input)
  | "split", 2 -> let job = index input in Split (job, number input)
  | "empty", 0 -> Empty
  | "stretch", 4 ->
    let last = number input in
    let at_level = number input in
    let duals_from = list number input in
    Stretch (last, at_level, duals_from, list number input)
  | _ -> Malformed

let row input =
  let (row_times, row_weights), row_rival = pair (pair (list number) (list number)) (list index) input in
  { row_times; row_weights; row_rival }

let argument input =
  let parts = length input - 1 in
  match (word input, parts) with
  | "rows", 2 ->
    let p_unit, w_unit = pair fraction fraction input in
    (OnRows (p_unit, w_unit, list row input), Certificates.step 3)
  | "scenarios", 0 -> (OnScenarios, Certificates.step 3)
  | "levels", 0 -> (OnLevels, ranked_step)
  | "ranks", 1 -> (OnRanks (list (list number) input), ranked_step)
  | _ -> raise Unreadable

let evidence input =
  if length input <> 4 then raise Unreadable;
  let claimed = fraction input in
  let kind, step = argument input in
  let own_optima = list Certificates.optimum input in
  let worst_rival = optional (pair (list number) (list number)) input in
  incr Certificates.unfinished_trees;
  { claimed; kind; own_optima; worst_rival; its_steps = Certificates.steps step }
