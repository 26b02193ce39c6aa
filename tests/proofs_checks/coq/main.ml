(* Runs one extracted function for each request, and answers with a line of JSON. A request is a word and then
   its arguments. A list is its length and then its items, and a fraction is two integers. *)

open References

let word () = Scanf.scanf " %s" Fun.id
let int () = int_of_string (word ())

let pair first second () =
  let x = first () in
  (x, second ())

let array each () = Array.init (int ()) (fun _ -> each ())
let list each () = Array.to_list (array each ())

let table each () =
  let rows = array (array each) () in
  fun i j -> rows.(i).(j)

let fraction () =
  let big () = Big_int_Z.big_int_of_string (word ()) in
  let qnum, qden = pair big big () in
  { qnum; qden }

let instance () =
  let jobs, scenarios = pair int int () in
  let p, w = pair (table fraction) (table fraction) () in
  { jobs; scenarios; p; w; precedences = list (pair int int) () }

let hypergraph () =
  let vertices, hyperedges = pair int (list (list int)) () in
  { vertices; hyperedges }

let label_cover () =
  let labels, ends = pair int (array (pair int int)) () in
  let end_of side e = (match side with Left -> fst | Right -> snd) ends.(e) in
  { labels; edges = Array.length ends; end_of; sigma = table int () }

let json parts = "[" ^ String.concat "," parts ^ "]"
let of_list each l = json (Stdlib.List.map each l)
let of_order = of_list string_of_int
let of_fraction x = Printf.sprintf {|"%s/%s"|} (Big_int_Z.string_of_big_int x.qnum) (Big_int_Z.string_of_big_int x.qden)

let of_instance i =
  let row x s = json (Stdlib.List.init i.jobs (fun j -> of_fraction (x s j))) in
  let rows x = json (Stdlib.List.init i.scenarios (row x)) in
  json [ rows i.p; rows i.w; of_list (fun (a, b) -> of_order [ a; b ]) i.precedences ]

let of_entry (cell, vectors) =
  let of_profile = of_list (fun (time, weight) -> of_list of_fraction [ time; weight ]) in
  let of_jobs (profile, count) = json [ of_profile profile; string_of_int count ] in
  json [ of_list of_jobs cell; of_list (of_list of_fraction) vectors ]

let with_two f first second =
  let x, y = pair first second () in
  f x y

let answer = function
  | "smith_order" -> of_order (with_two smith_order instance int)
  | "mirror" -> of_instance (mirror (instance ()))
  | "rounding" -> of_order (with_two rounding instance (table fraction))
  | "mirrored_rounding" -> of_order (with_two mirrored_rounding instance (table fraction))
  | "dp" -> of_list of_entry (fst (dp (instance ())))
  | "cover_instance" -> of_instance (cover_instance (hypergraph ()))
  | "gap_instance" -> of_instance (gap_instance (int ()))
  | "label_instance" -> of_instance (with_two label_instance label_cover int)
  | _ -> exit 0

let () =
  while true do
    print_endline (answer (word ()))
  done
