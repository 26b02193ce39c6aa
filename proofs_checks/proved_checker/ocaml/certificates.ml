(* Turns messages into certificates. The theorem holds for every certificate that Coq has, and the types of
   runtime.mli admit no other numbers, so a misreading here cannot make a false bound pass. As this runs in the
   checker's process, it is trusted to stay within OCaml's types, to print nothing, and to read each step once. *)

open Checker
open Wire

(* How many records of [width] numbers the flat list holds that starts here. *)
let record_count width input =
  let count = length input in
  if count mod width = 0 then count / width else raise Unreadable

let records width each input = several (record_count width input) each input

let numbered each input =
  let s = index input in
  (s, each input)

let shift input =
  let a = index input in
  let b = index input in
  Shift (a, b, number input)

(* Mixes and cycles are most of a long proof, so they have loops of their own. The order of neither matters,
   and both come out reversed. *)
let rec shares count input found =
  if count = 0 then found
  else
    let s = index input in
    shares (count - 1) input ((s, number input) :: found)

let rec more_cycles count input found =
  if count = 0 then found
  else
    let a = index input in
    let b = index input in
    let c = index input in
    more_cycles (count - 1) input (Cycle (a, b, c, number input) :: found)

let mix input = shares (record_count 2 input) input []
let cycles input = more_cycles (record_count 4 input) input []
let side input = match word input with "p" -> Times | "w" -> Weights | _ -> raise Unreadable

let renaming input =
  let jobs, scenarios = pair (list index) (list index) input in
  Renaming (jobs, scenarios)

(* OCaml does not say in which order arguments are evaluated, so each part but the last is read by a [let]. *)
let step format input =
  let parts = length input - 1 in
  if parts < 0 then raise Unreadable;
  match (word input, parts) with
  | "bound", 2 -> let shares = mix input in Bound (shares, cycles input)
  | "fix", 2 -> let shares = mix input in Fix (shares, cycles input)
  | "first", _ -> First (several parts index input)
  | "last", _ -> Last (several parts index input)
  | "empty", 0 -> Empty
  | "swap", _ when parts > 0 -> let job = index input in Swap (job, several (parts - 1) index input)
  | "smith", 1 -> Smith (mix input)
  | _ when format = 1 -> Malformed
  | "places", 1 -> Places (side input)
  | "sets", 1 -> Sets (side input)
  | "next", 2 -> let jobs = list index input in Next (jobs, list renaming input)
  | "assign", 1 -> Assign (mix input)
  | "pairs", 2 -> let shares = mix input in Pairs (shares, records 4 (numbered shift) input)
  | "relax", 3 ->
    let which = side input in
    let shares = mix input in
    Relax (which, shares, records 3 shift input)
  | "squares", 3 ->
    let shares = mix input in
    let shifts = records 4 (numbered shift) input in
    Squares (shares, shifts, number input)
  | _ -> Malformed

(* The steps of the trees follow the request, in the order in which the checker needs them. They come in
   pages, each a list of steps, and an empty page ends a tree. Nothing is read after a malformed step. *)
let unfinished_trees = ref 0

(* A page is done with before the next is read, so one buffer serves. That spares the garbage collector. *)
let buffer = ref (Bytes.create 8)

let next_page () =
  really_input stdin !buffer 0 8;
  let size = Int64.to_int (Bytes.get_int64_le !buffer 0) in
  if size > Bytes.length !buffer then buffer := Bytes.create (2 * size);
  really_input stdin !buffer 0 size;
  let page = { bytes = !buffer; at = 0 } in
  let count = length page in
  if count = 0 then decr unfinished_trees;
  (page, count)

let rec steps step () =
  match next_page () with _, 0 -> Done | page, count -> steps_on step page count ()

and steps_on step page count () =
  match step page with
  | Malformed | (exception Unreadable) -> More (Malformed, fun () -> Done)
  | first -> More (first, if count = 1 then steps step else steps_on step page (count - 1))

(* After a rejection, so that the next request can be read. *)
let skip_the_rest () =
  while !unfinished_trees > 0 do
    ignore (next_page ())
  done

let certificate input =
  let parts = length input - 1 in
  match (word input, parts) with
  | "tree", 2 ->
    incr unfinished_trees;
    let format = small input in
    (* Format 1 has no proof without steps. *)
    let todo () =
      match steps (step format) () with Done when format = 1 -> More (Malformed, fun () -> Done) | all -> all
    in
    TreeCertificate (fraction input, todo)
  | "dual", 1 -> DualCertificate (mix input, None)
  | "dual", 2 -> let shares = mix input in DualCertificate (shares, Some (cycles input))
  | _ -> raise Unreadable

let optimum input =
  let best_order, its_proof = pair (list index) certificate input in
  { best_order; its_proof }
