(* Trusted: reads what Python sends. A message is its length in 8 bytes, then a value in version 2 of Python's
   marshal format. Only integers, strings and lists are taken. Each starts with a letter for its kind. *)

type message = { bytes : Bytes.t; mutable at : int }

exception Unreadable

let receive () =
  let input length = Bytes.unsafe_of_string (really_input_string stdin length) in
  { bytes = input (Int64.to_int (Bytes.get_int64_le (input 8) 0)); at = 0 }

(* Moves on by some bytes, and gives the place where they start. *)
let take input count =
  input.at <- input.at + count;
  input.at - count

(* A long integer has digits of 15 bits, the lowest first, in two bytes each. *)
let rec long input digits =
  if 15 * digits < Sys.int_size then (
    let start = take input (2 * digits) and x = ref 0 in
    for i = digits - 1 downto 0 do
      x := (!x lsl 15) + Bytes.get_uint16_le input.bytes (start + (2 * i))
    done;
    Z.of_int !x)
  else
    let low = long input (digits / 2) in
    Z.add low (Z.shift_left (long input (digits - (digits / 2))) (15 * (digits / 2)))

(* A letter, then a number in four bytes. No number that is sent may be negative. *)
let size expected input =
  let start = take input 5 and bytes = input.bytes in
  if Bytes.get bytes start <> expected then raise Unreadable;
  let x = Int32.to_int (Bytes.get_int32_le bytes (start + 1)) in
  if x < 0 then raise Unreadable else x

let small input = size 'i' input
let index input = Runtime.nat (small input)
let length input = size '[' input
let next_is expected input = Bytes.get input.bytes input.at = expected
let number input = if next_is 'l' input then long input (size 'l' input) else Z.of_int (small input)

let word input =
  let count = size 'u' input in
  Bytes.sub_string input.bytes (take input count) count

let rec several count each input =
  if count = 0 then []
  else
    let first = each input in
    first :: several (count - 1) each input

let list each input = several (length input) each input

let optional each input = match list each input with [] -> None | [ x ] -> Some x | _ -> raise Unreadable

let pair first second input =
  if length input <> 2 then raise Unreadable;
  let x = first input in
  (x, second input)

let fraction input : Checker.q =
  let qnum, qden = if next_is '[' input then pair number number input else (number input, Z.one) in
  { qnum; qden = Runtime.positive qden }
