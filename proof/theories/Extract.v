(** Prints what the theorems assume, and extracts the validator and the interpreter to OCaml. Numbers stay Coq's. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Cforest Require Import Validator Interpreter Theorems.

Print Assumptions soundness.
Print Assumptions safety.
Print Assumptions completeness.
Print Assumptions unambiguity.

Extraction "proved.ml" validate interpret.
