(** The translated seq as OCaml. Nothing is replaced here either. *)

From Coq Require Extraction.
From Lfmis Require Import Source Insertion.

Extraction "translated.ml" insertion spec.NewOrder seq.New seq.Engine'Apply seq.Engine'Eliminator seq.Engine'Members.
