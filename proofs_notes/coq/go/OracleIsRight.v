(** The Go source of the oracle's greedy set and of its verifiers is right. This rests on what
    SeqIsRight.v does. The graph is given: spec.NewGraph and Graph.Apply are outside. *)

From Lfmis Require Import Cost Go Library Source SeqIsRight.
From Lfmis Require Import Greedy.

Section Statement.
  Variables (n : nat) (order : list vertex) (go_order : spec.Order) (g : graph) (neighbours_of : vertex -> list vertex).
  Hypothesis small : (Z.of_nat n < 2 ^ 32)%Z.
  Hypothesis is_permutation : Permutation order (seq 0 n).
  Hypothesis order_is_made : spec.NewOrder (go_vertices order) = Ok (go_order, Go.no_error).
  Hypothesis graph_is_valid : valid n g = true.
  Hypothesis lists_are_the_graph : forall v w, In w (neighbours_of v) <-> edge g v w.

  (** A slice with a value for each vertex. *)
  Definition by_vertex {A} (f : vertex -> A) : list A := map f (seq 0 n).
  Definition go_graph : list (list Z) := by_vertex (fun v => go_vertices (neighbours_of v)).

  Let is_order := permutation_is_order n order is_permutation.

  (** The order that NewOrder makes, as the lemmas know it. *)
  Lemma go_order_is : go_order = order_of n order.
  Proof. unfold go_vertices in order_is_made. rewrite (NewOrder_is small is_order) in order_is_made. congruence. Qed.

  (** Eliminators gives each vertex the earliest member among it and its neighbours. *)
  Theorem eliminators_are_right : exists eliminator,
    oracle.Eliminators go_graph go_order = Ok (by_vertex (fun v => Z.of_nat (eliminator v))) /\
    forall v, v < n -> eliminates order g (eliminator v) v.
  Proof. rewrite go_order_is. eexists. split; [now apply (Eliminators_is is_order g) | now apply
    eliminator_is_earliest]. Qed.

  (** Members gives the greedy set. *)
  Theorem members_are_right : oracle.Members go_graph go_order = Ok (by_vertex (is_member order g)).
  Proof. rewrite go_order_is. now apply (Members_is small is_order g). Qed.

  (** VerifyMIS accepts a set just if each vertex is in it or has a neighbour in it, and not both. *)
  Theorem VerifyMIS_is_right : forall chosen, exists err, oracle.VerifyMIS go_graph (by_vertex chosen) = Ok err /\
    (err = Go.no_error <-> forall v, v < n -> chosen v = true <-> forall u, edge g v u -> chosen u = false).
  Proof. intros chosen. destruct (VerifyMIS_spec small g neighbours_of graph_is_valid lists_are_the_graph chosen). eauto. Qed.

  (** VerifyLFMIS accepts the greedy set, and no other. *)
  Theorem VerifyLFMIS_is_right : forall chosen, exists err, oracle.VerifyLFMIS go_graph go_order (by_vertex chosen) = Ok err /\
    (err = Go.no_error <-> forall v, v < n -> chosen v = is_member order g v).
  Proof.
    intros chosen. rewrite go_order_is.
    destruct (VerifyLFMIS_spec small is_order g neighbours_of graph_is_valid lists_are_the_graph chosen). eauto.
  Qed.
End Statement.
