(* Trusted: reads each request, runs the proved function [check] or [check_model] on it, and prints one line. *)

open Wire

let table each input = Array.init (length input) (fun _ -> each input)

let instance input : Checker.instance =
  let jobs = index input in
  let p = table (table fraction) input in
  let w = table (table fraction) input in
  let precedences = list (pair index index) input in
  let entry rows s j = Runtime.get (Runtime.get rows s) j in
  { jobs; scenarios = Runtime.nat (Array.length p); p = entry p; w = entry w; precedences }

let criterion input : Checker.criterion =
  match word input with "cost" -> Cost | "regret" -> Regret | _ -> raise Unreadable

let by_index input = let row = table fraction input in fun i -> Runtime.get row i

let ranges input : Checker.ranges =
  let job_count = index input in
  let p_min, p_max = pair by_index by_index input in
  let w_min, w_max = pair by_index by_index input in
  let budget = optional fraction input in
  { job_count; p_min; p_max; w_min; w_max; budget; required = list (pair index index) input }

let model input : Checker.model =
  let parts = length input - 1 in
  match (word input, parts) with
  | "cost", 5 -> RangeCost (ranges input)
  | "regret", 5 -> RangeRegret (ranges input)
  | "relative-regret", 4 -> RelativeRegret (instance input)
  | "owa", 5 -> let listed = instance input in OWA (listed, by_index input)
  | "cvar", 6 ->
    let listed = instance input in
    let probability = by_index input in
    CVaR (listed, probability, fraction input)
  | _ -> raise Unreadable

let print_fraction (x : Checker.q) =
  Printf.printf " %s/%s" (Z.format "%x" x.qnum) (Z.format "%x" (x.qden :> Z.t))

let reason : Checker.fault -> string = function
  | BadInstance -> "instance"
  | Infeasible -> "order"
  | MissingOptima -> "optima"
  | BadOptimum s -> Printf.sprintf "optimum %d" (s :> int)
  | BadMultipliers -> "multipliers"
  | BadRows -> "rows"
  | BadWorst -> "worst"
  | WrongKind -> "kind"
  | BadStep i -> Printf.sprintf "step %d" (i :> int)
  | SurplusStep i -> Printf.sprintf "surplus %d" (i :> int)
  | OpenCases -> "open"

let print_figures is_optimal value bound =
  print_string (if is_optimal then "optimal" else "feasible");
  List.iter print_fraction [ value; bound ]

let answer_on_model input =
  let model = model input in
  let order = list index input in
  match Checker.check_model model order (Evidence.evidence input) with
  | Proved (value, bound, is_optimal) -> print_figures is_optimal value bound
  | Failed why -> print_string ("rejected " ^ reason why)

let answer_on_list input =
  let instance = instance input in
  let criterion = criterion input in
  let order = list index input in
  let optima = list Certificates.optimum input in
  match Checker.check instance criterion order optima (Certificates.certificate input) with
  | Accepted (value, bound, offset, is_optimal) ->
    print_figures is_optimal value bound;
    Array.iter print_fraction (Runtime.tabulate instance.scenarios offset)
  | Rejected why -> print_string ("rejected " ^ reason why)

let answer input =
  match length input with 8 -> answer_on_list input | 3 -> answer_on_model input | _ -> raise Unreadable

let () =
  assert (Sys.word_size = 64);
  while true do
    answer (try receive () with End_of_file -> exit 0);
    Certificates.skip_the_rest ();
    print_newline ()
  done
