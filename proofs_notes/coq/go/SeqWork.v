(** The work that the Go source of seq counts. This rests on SeqIsRight.v and Cost.v. *)

From Lfmis Require Import Cost Go Library Source SeqIsRight.
From Lfmis Require Import Insertion Whole Work.

(** What the view's Work returns: the sum of the two counters. *)
Definition counted (e : seq.Engine) : Z :=
  Go.wrap Go.int (seq.graph'work (seq.Engine'graph e) + seq.queue'work (seq.Engine'queue e)).

(** The policy min has a window for each vertex. *)
Definition one_by_one (n : nat) : list vertex := seq 1 n.

Definition listed (b : batch) : nat := length (insert b) + length (delete b).

Section Statement.
  Context {sorter : Library.Sorter}.
  Variable n : nat.
  Hypothesis small : (Z.of_nat n < 2 ^ 32)%Z.

  (** The engines that New and Apply make, with their graphs. An invalid batch leaves one as it was. *)
  Inductive reached (order : list vertex) : seq.Engine -> graph -> Prop :=
  | by_New go_order g e : spec.NewOrder (go_vertices order) = Ok (go_order, Go.no_error) ->
      seq.New go_order (go_edges g) = Ok (Some e, Go.no_error) -> reached order e g
  | by_Apply e g b e' delta : reached order e g ->
      seq.Engine'Apply e (go_batch b) = Ok (e', delta, Go.no_error) -> reached order e' (after g b).

  (** After some history that leaves the graph [g], the batch is applied and that much work is counted. *)
  Definition costs (order : list vertex) (g : graph) (b : batch) (units : Z) : Prop := exists e e' delta,
    reached order e g /\ seq.Engine'Apply e (go_batch b) = Ok (e', delta, Go.no_error) /\ counted e' = units.

  (** All that Apply promises, whenever it gives no error. *)
  Lemma applied order e g b e' delta : In order (orders n) -> rests (n := n) (order := order) e g ->
    seq.Engine'Apply e (go_batch b) = Ok (e', delta,
      Go.no_error) -> valid_batch n b = true /\ rests (n := n) (order := order) e' (after g b) /\
    counts (counted e') (4 * work (run_under order n (one_by_one n) g b) + 5 * listed b).
  Proof.
    intros is_order Rests Applied. change (go_batch b) with (batch_of b) in Applied. destruct (valid_batch n b) eqn:Valid.
    - destruct (Apply_spec small is_order e g b Rests Valid) as [? Same Known]. rewrite Applied in Same.
      injection Same as <-. tauto.
    - destruct (Apply_refuses small e g b Rests Valid) as (err & ? & [-> | ->]); congruence.
  Qed.

  (** So every engine that is reached is settled. *)
  Lemma reached_rests order e g : In order (orders n) -> reached order e g -> rests (n := n) (order := order) e g.
  Proof.
    intros is_order. induction 1 as [go_order g e Ordered Made | e g b e' delta _ IH Applied];
      [|apply (applied _ _ _ _ _ _ is_order IH Applied)].
    unfold go_vertices in Ordered. rewrite (NewOrder_is small is_order) in Ordered. injection Ordered as <-.
    destruct (New_spec small is_order g) as [? Same Known]. change (go_edges g) with (map edge_of g) in Made.
    rewrite Made in Same.
    injection Same as <-. destruct (valid n g); [now destruct Known as (_ & ? & [= <-] & ?) | easy].
  Qed.

  (** A batch costs at most four times what it does in the model, and five units for each edge that it lists. *)
  Theorem seq_work_follows_the_model : forall order g b units, Permutation order (seq 0 n) -> costs order g b units ->
    exists exact, units = Go.wrap Go.int (Z.of_nat exact) /\
      exact <= 4 * work (run_under order n (one_by_one n) g b) + 5 * listed b.
  Proof.
    intros order g b ? is_order%permutation_is_order (e & e' & delta & Rests%reached_rests & Applied & <-); [|auto].
    destruct (applied _ _ _ _ _ _ is_order Rests Applied) as (_ & _ & exact & ? & ?). eauto.
  Qed.

  (** So on average over the orders, b changes cost O(b log² n log Δ), as in [expected_work_by_degree]. *)
  Theorem seq_expected_work : forall g b (units : list vertex -> nat),
    (forall order, In order (orders n) -> costs order g b (Z.of_nat (units order))) ->
    sum (orders n) units
    <= (4 * (length (changed g b) * (8 * 10 ^ 6 * log n ^ 2 * log (highest_degree n (after g b)))) + 5 * listed b) * fact n.
  Proof.
    intros g b units Costs. assert (valid n g = true /\ valid_batch n b = true) as [V Vb].
    { pose proof (permutation_is_order n _ (Permutation_refl _)) as Some.
      destruct (Costs _ Some) as (e & e' & delta & Rests%reached_rests & Applied & _); [|auto].
      split; [apply Rests | apply (applied _ _ _ _ _ _ Some Rests Applied)]. }
    assert (Windows : forall k first, first + k = n -> windows n first (seq (S first) k)).
    { induction k as [|k IH]; intros first ?; cbn [seq windows]; [lia|]. split; [lia | apply IH; lia]. }
    rewrite (sum_le _ _ (fun order => 4 * work (run_under order n (one_by_one n) g b) + 5 * listed b)).
    - rewrite sum_add, sum_times, (work_over_orders n g b V Vb) by now apply Windows. unfold orders.
      rewrite sum_arrangements_const by auto using seq_NoDup, seq_length. generalize (10 ^ 6). intros. apply Nat.eq_le_incl. ring.
    - intros order is_order.
      destruct (seq_work_follows_the_model order g b _ (order_permutes _ _ is_order) (Costs _ is_order))
        as (exact & Wrapped & <-).
      pose proof (Z.mod_le (exact - Go.least Go.int) (Go.count Go.int)) as Less. unfold Go.wrap in Wrapped.
      revert Wrapped Less. fits.
  Qed.
End Statement.

(** Twice would be false. Here 0 eliminates a clique of 12 until the batch, and then each has an eliminator of its own. *)
Definition clique : list vertex := seq 13 12.
Definition spokes : graph := map (pair 0) clique.
Definition wheel : graph := spokes ++ map (fun v => (v - 12, v)) clique ++ filter (fun '(u,
  v) => u <? v) (list_prod clique clique).

Example twice_is_too_little : let b := {| insert := []; delete := spokes |} in
  (let* (order, _) := spec.NewOrder (go_vertices (seq 0 25)) in
   let* (made, _) := seq.New order (go_edges wheel) in
   let* (e, _, _) := seq.Engine'Apply (sorter' := insertion) (match made with Some e => e | None => seq.Engine''zero end)
     (go_batch b) in
   Ok (Z.of_nat (2 * work (run_under (seq 0 25) 25 (one_by_one 25) wheel b) + 5 * listed b) <? counted e)%Z)
  = Ok true.
Proof. vm_compute. reflexivity. Qed.
