(** From Coq to OCaml. Every directive here is trusted: it says that a function of runtime.ml returns
    what the Coq function returns, or raises. An exception ends the program, and is never an acceptance. *)
From Coq Require Import Extraction ExtrOcamlBasic.
From Schedproof Require Import Checker Models.

(** Counts and indices are OCaml's integers of 63 bits. They start below 2³¹ and only ever grow by 1. *)
Extract Inductive nat => "Runtime.nat" ["Runtime.zero" "Runtime.next"] "Runtime.by_count".
Extract Inlined Constant Nat.eqb => "Runtime.same".
Extract Inlined Constant Nat.ltb => "Runtime.less".

(** All other numbers are Zarith's, which have no limit. *)
Extract Inductive positive =>
  "Runtime.positive" ["Runtime.twice_plus_one" "Runtime.twice" "Runtime.one"] "Runtime.by_last_bit".
Extract Inductive Z => "Runtime.Z.t" ["Runtime.Z.zero" "Runtime.plus" "Runtime.minus"] "Runtime.by_sign".
Extract Inlined Constant Pos.mul => "Runtime.product".
Extract Inlined Constant Z.of_nat => "Runtime.of_nat".
Extract Inlined Constant Z.opp => "Runtime.Z.neg".
Extract Inlined Constant Z.add => "Runtime.Z.add".
Extract Inlined Constant Z.sub => "Runtime.Z.sub".
Extract Inlined Constant Z.mul => "Runtime.Z.mul".
Extract Inlined Constant Z.div => "Runtime.Z.fdiv".
Extract Inlined Constant Z.gcd => "Runtime.Z.gcd".
Extract Inlined Constant Z.max => "Runtime.Z.max".
Extract Inlined Constant Z.lor => "Runtime.Z.logor".
Extract Inlined Constant Z.eqb => "Runtime.Z.equal".
Extract Inlined Constant Zeq_bool => "Runtime.Z.equal".
Extract Inlined Constant Z.leb => "Runtime.Z.leq".
Extract Inlined Constant Z.ltb => "Runtime.Z.lt".
Extract Inlined Constant member => "Runtime.member".
Extract Inlined Constant only => "Runtime.only".
Extract Inlined Constant highest => "Runtime.highest".

(** The tables and caches of Tables.v. *)
Extract Inductive table => "array" ["Runtime.unused"] "Runtime.unused".
Extract Inlined Constant get => "Runtime.get".
Extract Inlined Constant tabulate => "Runtime.tabulate".
Extract Inlined Constant filled => "Runtime.filled".
Extract Inlined Constant amended => "Runtime.amended".
Extract Inductive cache => "Runtime.cache" ["Runtime.unused"] "Runtime.unused".
Extract Inlined Constant remember => "Runtime.remember".
Extract Inlined Constant recall => "Runtime.recall".

Extraction "checker.ml" check check_model.
