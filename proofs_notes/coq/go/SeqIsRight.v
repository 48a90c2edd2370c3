(** The Go source of seq is right. This rests on Go.v and Library.v, on the translator that made
    Source.v, and on the definitions here and in Graph.v and Oracle.v. [rank] is that of Cost.v.

    [Ok] means that the function returns: no index is out of range, no conversion loses bits,
    and no loop runs for ever. Nobody has called Observe. Neighbours and the view are outside. *)

From Lfmis Require Import Cost Go Library Source.
From Lfmis Require Import Insertion Whole.

(** Vertices, edges and batches as Go has them. *)
Definition go_vertices (l : list vertex) : list Z := map Z.of_nat l.
Definition go_edges (g : graph) : list spec.Edge := map (fun e => spec.Build_Edge (Z.of_nat (fst e)) (Z.of_nat (snd e))) g.
Definition go_batch (b : batch) : spec.Batch := spec.Build_Batch (go_edges (insert b)) (go_edges (delete b)).

Definition refuses_an_edge (err : Go.error) : Prop := err = Go.wrapping spec.ErrSelfLoop \/ err = Go.wrapping spec.ErrVertexRange.

Section Statement.
  Context {sorter : Library.Sorter}.
  Variables (n : nat) (order : list vertex).

  Definition is_member (g : graph) (v : vertex) : bool := mem v (lfmis g order).

  (** [u] is the earliest member among [v] and its neighbours. *)
  Definition eliminates (g : graph) (u v : vertex) : Prop :=
    is_member g u = true /\ (u = v \/ edge g u v) /\
    forall w, is_member g w = true -> w = v \/ edge g w v -> rank order u <= rank order w.

  (** The engine's queries answer for the graph [g]. A loop over Members may break after any item. *)
  Record answers (e : seq.Engine) (g : graph) : Prop := {
    of_Contains : forall v, v < n -> seq.Engine'Contains e (Z.of_nat v) = Ok (is_member g v);
    of_Eliminator : forall v, v < n -> exists u, seq.Engine'Eliminator e (Z.of_nat v) = Ok (Z.of_nat u) /\ eliminates g u v;
    of_Size : seq.Engine'Size e = Ok (Z.of_nat (length (lfmis g order)));
    of_Members : exists members, Permutation members (lfmis g order) /\ forall k, 0 < k ->
      seq.Engine'Members e {| Go.taken := []; Go.wanted := k |}
      = Ok {| Go.taken := go_vertices (firstn k members); Go.wanted := k - length members |}
  }.

  (** The members for [g] that are none for [h], ascending. *)
  Definition only_in (g h : graph) : list Z := go_vertices (filter (fun v => is_member g v && negb (is_member h v)) (seq 0 n)).

  (** The engine answers for [g], and after each of the batches for the graph that it leaves. *)
  Fixpoint keeps_answering (e : seq.Engine) (g : graph) (batches : list batch) : Prop :=
    answers e g /\
    match batches with
    | [] => True
    | b :: later =>
      if valid_batch n b then
        let h := after g b in
        exists e', seq.Engine'Apply e (go_batch b) = Ok (e', spec.Build_Delta (only_in h g) (only_in g h), Go.no_error) /\
          keeps_answering e' h later
      else
        exists err, seq.Engine'Apply e (go_batch b) = Ok (e, spec.Build_Delta [] [], err) /\ refuses_an_edge err /\
          keeps_answering e g later
    end.

  (** For any order of fewer than 2^32 vertices, any starting edges and any batches, valid or not. *)
  Theorem seq_is_right : (Z.of_nat n < 2 ^ 32)%Z -> Permutation order (seq 0 n) ->
    exists go_order, spec.NewOrder (go_vertices order) = Ok (go_order, Go.no_error) /\
    forall g batches,
      if valid n g
      then exists e, seq.New go_order (go_edges g) = Ok (Some e, Go.no_error) /\ keeps_answering e g batches
      else exists err, seq.New go_order (go_edges g) = Ok (None, err) /\ refuses_an_edge err.
  Proof.
    intros small is_order%permutation_is_order. exists (order_of n order). split; [now apply NewOrder_is|].
    assert (Answers : forall e g, rests (n := n) (order := order) e g -> answers e g).
    { intros e g Rests. split;
        [now apply Contains_answers | | now apply (Size_answers is_order) | now apply (Members_answers is_order)].
      intros v ?. eexists. split;
        [now apply (Eliminator_answers small is_order e g) | apply eliminator_is_earliest; auto; apply Rests]. }
    intros g batches. destruct (New_spec small is_order g) as [[made err] Made Outcome].
    destruct (valid n g); [destruct Outcome as (-> & e & -> & Rests) | destruct Outcome as [-> ?]; eauto].
    exists e. split; [exact Made|]. clear Made. revert e g Rests.
    induction batches as [|b later IH]; intros e g Rests; split; auto.
    destruct (valid_batch n b) eqn:Valid.
    - destruct (Apply_spec small is_order e g b Rests Valid) as [[[e' ?] ?] Applied (-> & -> & ? & _)]. exists e'. auto.
    - destruct (Apply_refuses small e g b Rests Valid) as (err & ? & ?). exists err. auto.
  Qed.
End Statement.

(** The worked example of spec/README.md, run by Coq: 0 and 1 are the set, and the batch gives 0, 2 and 4. *)
Example seq_runs_a_batch :
  (let* (order, _) := spec.NewOrder (go_vertices [0; 1; 2; 3; 4]) in
   let* (made, _) := seq.New order (go_edges [(0, 3); (1, 2); (1, 4); (2, 3); (3, 4)]) in
   let e := match made with Some e => e | None => seq.Engine''zero end in
   let* (e, delta, err) := seq.Engine'Apply (sorter' := insertion) e (go_batch {| insert := [(0, 1)]; delete := [(0, 3)] |}) in
   let* eliminator := seq.Engine'Eliminator e 3 in
   Ok (delta, err, eliminator))
  = Ok (spec.Build_Delta (go_vertices [2; 4]) (go_vertices [1]), Go.no_error, 2%Z).
Proof. vm_compute. reflexivity. Qed.
