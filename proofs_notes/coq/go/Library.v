(** The stated meanings of eight functions of Go's standard library. They are trusted. *)

From Coq Require Export Permutation Sorted.
From Lfmis Require Import Go.
Local Open Scope Z_scope.

Module Library.
  (** slices.Clone and slices.Concat *)
  Definition Clone {A} (items : list A) : list A := items.
  Definition Concat {A} (parts : list (list A)) : list A := concat parts.

  (** cmp.Compare, of integers *)
  Definition Compare (a b : Z) : Z := Z.sgn (a - b).

  (** bits.Len64 *)
  Definition Len64 (x : Z) : Z := if x =? 0 then 0 else Z.log2 x + 1.

  (** errors.New, for a package's variable of that name, and fmt.Errorf, given what it wraps *)
  Definition New (name : Go.text) : Go.error := Go.sentinel name.
  Definition Errorf (cause : Go.error) : Go.error := Go.wrapping cause.

  (** Go does not say how its sort breaks ties. So the theorems are about every sorter: it
      permutes the items, and if they are compared by a key, it leaves the keys ascending. *)
  Class Sorter := {
    sort : forall {A}, (A -> A -> result Z) -> list A -> list A;
    sort_permutes : forall A compare (items : list A), Permutation (sort compare items) items;
    sort_ascends : forall A compare (key : A -> Z) items,
      (forall a b, compare a b = Ok (Compare (key a) (key b))) ->
      StronglySorted (fun a b => key a <= key b) (sort compare items)
  }.

  (** slices.Sort, of integers *)
  Definition Sort `{Sorter} (items : list Z) : list Z := sort (fun a b => Ok (Compare a b)) items.

  (** slices.SortFunc. It may compare any two items, so none of those comparisons may fail. *)
  Definition SortFunc `{Sorter} {A} (items : list A) (compare : A -> A -> result Z) : result (list A) :=
    for* tt := Go.range (list_prod items items) tt (fun _ '(a, b) 'tt => let* _ := compare a b in Ok (Next tt)) in
    Ok (sort compare items).
End Library.
