(* Trusted. runtime.mli says what this is for. *)

module Z = Z

type nat = int
type positive = Z.t

exception Out_of_range

let nat i = if 0 <= i && i < 1 lsl 31 then i else raise Out_of_range
let positive x = if Z.sign x > 0 then x else raise Out_of_range

let zero = 0
let next i = i + 1
let by_count none more i = if i = 0 then none () else more (i - 1)

let one = Z.one
let twice x = Z.add x x
let twice_plus_one x = Z.succ (twice x)

let by_last_bit odd even one x =
  if Z.equal x Z.one then one () else if Z.is_odd x then odd (Z.shift_right x 1) else even (Z.shift_right x 1)

let plus x = x
let minus = Z.neg

let by_sign zero positive negative x =
  match Z.sign x with 0 -> zero () | 1 -> positive x | _ -> negative (Z.neg x)

let same (a : int) b = a = b
let less (a : int) b = a < b
let product = Z.mul
let of_nat = Z.of_int
let member = Z.testbit
let only j = Z.shift_left Z.one j
let highest = Z.log2

let unused = ()

external get : 'a array -> nat -> 'a = "%array_safe_get"

let tabulate = Array.init
let filled = Array.make

let amended change changes table =
  let copy = Array.copy table in
  let rec apply = function
    | [] -> copy
    | (i, x) :: rest ->
      copy.(i) <- change x copy.(i);
      apply rest
  in
  apply changes

module Known = Map.Make (Int)

type 'a cache = { compute : int -> 'a; mutable known : 'a Known.t }

let remember compute = { compute; known = Known.empty }

let recall cache i =
  match Known.find_opt i cache.known with
  | Some x -> x
  | None ->
    let x = cache.compute i in
    cache.known <- Known.add i x cache.known;
    x
