(* Trusted: what coq/checker/Extraction.v puts in place of Coq's numbers, tables and caches.

   OCaml has integers that Coq's [nat] and [positive] lack, and the theorem says nothing of those. So the two
   types are private: other files can read such a number, but can make one only by the functions here. *)

module Z = Z

type nat = private int
type positive = private Z.t

(* The checked constructors. [nat] takes 0 up to 2^31 - 1, and [positive] takes 1 and above. *)
exception Out_of_range

val nat : int -> nat
val positive : Z.t -> positive

(* Coq's own constructors, and its ways of taking a number apart. *)
val zero : nat
val next : nat -> nat
val by_count : (unit -> 'a) -> (nat -> 'a) -> nat -> 'a
val one : positive
val twice : positive -> positive
val twice_plus_one : positive -> positive
val by_last_bit : (positive -> 'a) -> (positive -> 'a) -> (unit -> 'a) -> positive -> 'a
val plus : positive -> Z.t
val minus : positive -> Z.t
val by_sign : (unit -> 'a) -> (positive -> 'a) -> (positive -> 'a) -> Z.t -> 'a

val same : nat -> nat -> bool
val less : nat -> nat -> bool
val product : positive -> positive -> positive
val of_nat : nat -> Z.t
val member : Z.t -> nat -> bool
val only : nat -> Z.t
val highest : Z.t -> nat

(* Stands for making or opening a table by its constructor. Code that did so would not compile. *)
val unused : unit

external get : 'a array -> nat -> 'a = "%array_safe_get"
val tabulate : nat -> (nat -> 'a) -> 'a array
val filled : nat -> 'a -> 'a array
val amended : ('b -> 'a -> 'a) -> (nat * 'b) list -> 'a array -> 'a array

type 'a cache

val remember : (nat -> 'a) -> 'a cache
val recall : 'a cache -> nat -> 'a
