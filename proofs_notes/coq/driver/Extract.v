(** The model as OCaml. Nothing is replaced: even booleans and lists stay Coq's. *)

From Coq Require Extraction.
From Lfmis Require Import Cost.

Extraction "model.ml" valid_batch after start seeded stage entries mem influence seeding_cost stage_cost run.
