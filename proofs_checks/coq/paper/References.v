(** The functions of Algorithms.v in OCaml, for the tests that hold the Python code to them.
    The directives are those of Coq's standard library. No verdict rests on this file. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNatInt ExtrOcamlZBigInt.
From Schedproof Require Import Algorithms.

Extraction "references.ml"
  smith_order mirror rounding mirrored_rounding dp dp_cells look_up cover_instance gap_instance
    label_instance.
