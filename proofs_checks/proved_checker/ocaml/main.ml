(* Trusted: reads each request, runs the proved function [check] on it, and prints one line. *)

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

let print_fraction (x : Checker.q) =
  Printf.printf " %s/%s" (Z.format "%x" x.qnum) (Z.format "%x" (x.qden :> Z.t))

let reason : Checker.fault -> string = function
  | BadInstance -> "instance"
  | Infeasible -> "order"
  | MissingOptima -> "optima"
  | BadOptimum s -> Printf.sprintf "optimum %d" (s :> int)
  | BadMultipliers -> "multipliers"
  | BadStep i -> Printf.sprintf "step %d" (i :> int)
  | SurplusStep i -> Printf.sprintf "surplus %d" (i :> int)
  | OpenCases -> "open"

let answer input =
  if length input <> 8 then raise Unreadable;
  let instance = instance input in
  let criterion = criterion input in
  let order = list index input in
  let optima = list Certificates.optimum input in
  match Checker.check instance criterion order optima (Certificates.certificate input) with
  | Accepted (value, bound, offset, is_optimal) ->
    print_string (if is_optimal then "optimal" else "feasible");
    List.iter print_fraction [ value; bound ];
    Array.iter print_fraction (Runtime.tabulate instance.scenarios offset)
  | Rejected why -> print_string ("rejected " ^ reason why)

let () =
  assert (Sys.word_size = 64);
  while true do
    answer (try receive () with End_of_file -> exit 0);
    Certificates.skip_the_rest ();
    print_newline ()
  done
