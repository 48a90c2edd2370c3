(** What seq calls in spec: the order, and the test of a batch. *)

From Lfmis Require Export Ranks Running.

Definition edge_of (e : vertex * vertex) : spec.Edge := spec.Build_Edge (fst e) (snd e).
Definition batch_of (b : batch) : spec.Batch := spec.Build_Batch (map edge_of (insert b)) (map edge_of (delete b)).

Definition refusal (e : Go.error) : Prop := e = Go.wrapping spec.ErrSelfLoop \/ e = Go.wrapping spec.ErrVertexRange.

(** What the test [valid] says of each edge. *)
Lemma valid_edges n g : valid n g = true <-> forall u v, In (u, v) g -> u < n /\ v < n /\ u <> v.
Proof. unfold valid. rewrite forallb_forall. split; [intros H u v ?%H | intros H [u v] ?%H]; lia. Qed.

(** Validate *)
Lemma Validate_spec (n : nat) b : (n < 2 ^ 32)%Z ->
  returns (spec.Batch'Validate (batch_of b) n) (fun e => if valid_batch n b then e = Go.no_error else refusal e).
Proof.
  intros small. unfold spec.Batch'Validate, batch_of. tidy. change [map ?f ?a; map ?f ?b] with (map (map f) [a; b]).
  assert (All : valid_batch n b = true <-> forall g, In g [insert b; delete b] -> valid n g = true).
  { unfold valid_batch. rewrite <- forallb_forall. cbn. now rewrite andb_true_r. }
  apply range_rule with (I := fun done _ => forall g, In g done -> valid n g = true); [easy | |].
  - intros lists g ? [] Listed%in_hand Lists.
    apply range_rule with (I := fun done _ => forall u v, In (u, v) done -> u < n /\ v < n /\ u <> v); [easy | |].
    + intros done [u v] ? [] Here%in_hand Done.
      assert (Bad : valid_batch n b = true -> u < n /\ v < n /\ u <> v)
        by (intros V; now apply (valid_edges n g), Here; apply All).
      unfold edge_of, refusal. run. branch Beyond; [|branch Loop]; [destruct valid_batch; [lia | auto] ..|].
      intros a c [? | [= -> ->]]%in_snoc; [auto | lia].
    + intros [] V%valid_edges. tidy. intros h [? | ->]%in_snoc; auto.
  - intros [] ->%All. now tidy.
Qed.

(** The statements say "permutation", and the model's lemmas "one of the orders". *)
Lemma permutation_is_order n order : Permutation order (seq 0 n) -> In order (orders n).
Proof. apply in_arrangements; [apply seq_NoDup | apply seq_length]. Qed.

Section Ordering.
  Context {n : nat} (small : (n < 2 ^ 32)%Z) {order : list vertex} (is_order : In order (orders n)).

  Definition vertex_at (r : nat) : vertex := nth r order 0.
  Definition order_of : spec.Order := spec.Build_Order (numbers n vertex_at) (numbers n (rank order)).

  (** The two tables are each other's inverse. *)
  Lemma rank_of v : v < n -> rank order v < n /\ vertex_at (rank order v) = v.
  Proof. now apply rank_spec. Qed.

  (** The same, from a rank. *)
  Lemma vertex_of r : r < n -> vertex_at r < n /\ rank order (vertex_at r) = r.
  Proof. split; [now apply (at_rank_in_range n) | now apply (rank_at n)]. Qed.

  (** The order as a slice. *)
  Lemma order_numbers : map Z.of_nat order = numbers n vertex_at.
  Proof. rewrite (order_by_places n order is_order) at 1. apply map_map. Qed.

  (** orderOf *)
  Lemma orderOf_is : spec.orderOf (numbers n vertex_at) = Ok order_of.
  Proof.
    apply returns_equal. enter spec.orderOf.
    apply count_rule with (I := fun k l => exists f, l = numbers n f /\ forall r, r < k -> f (vertex_at r) = r).
    - eexists. split; [reflexivity | lia].
    - intros r ? Hr (f & -> & Done). destruct (vertex_of r Hr) as [? Back]. run. eexists. split; [reflexivity|].
      intros q ?. specialize (Done q). destruct (vertex_of q) as [_ Other]; [lia|]. unfold set.
      destruct (Nat.eqb_spec (vertex_at q) (vertex_at r)); [congruence|]. destruct (Nat.eq_dec q r); [congruence | lia].
    - intros ? (f & -> & Done). tidy. unfold order_of. f_equal. apply tabulate_ext. intros v [? Back]%rank_of.
      rewrite <- Back at 1. now rewrite Done.
  Qed.

  (** NewOrder *)
  Lemma NewOrder_is : spec.NewOrder (map Z.of_nat order) = Ok (order_of, Go.no_error).
  Proof.
    apply returns_equal. rewrite order_numbers. enter spec.NewOrder.
    apply count_rule with (I := fun k l => exists f, l = tabulate n f /\ forall v, f v = true -> rank order v < k).
    - eexists. split; [reflexivity | easy].
    - intros r ? Hr (f & -> & Done). destruct (vertex_of r Hr). run. branch Beyond; [lia|].
      branch Twice; [apply Done in Twice; lia|].
      eexists. split; [reflexivity|]. intros v. specialize (Done v). unfold set. split_equal; subst; lia.
    - intros ? _. now step orderOf_is.
  Qed.

  (** Order.Rank *)
  Lemma Rank_is (v : nat) : v < n -> spec.Order'Rank order_of v = Ok (Z.of_nat (rank order v)).
  Proof. intros. apply returns_equal. unfold spec.Order'Rank, order_of. now run. Qed.

  (** Order.At *)
  Lemma At_is (r : nat) : r < n -> spec.Order'At order_of r = Ok (Z.of_nat (vertex_at r)).
  Proof. intros. apply returns_equal. unfold spec.Order'At, order_of. now run. Qed.

  (** Order.Len *)
  Lemma Len_is : spec.Order'Len order_of = Ok (Z.of_nat n).
  Proof. apply returns_equal. unfold spec.Order'Len, order_of. now run. Qed.

  (** An edge by its ranks, the earlier first. *)
  Definition ranked (e : vertex * vertex) : vertex * vertex :=
    (Nat.min (rank order (fst e)) (rank order (snd e)), Nat.max (rank order (fst e)) (rank order (snd e))).

  (** The model turns the edges of a batch in the same way. *)
  Lemma all_ranked g : map ranked g = earlier_first (by_rank order g).
  Proof. unfold earlier_first, by_rank. rewrite map_map. apply map_ext. now intros []. Qed.

  Section Engine.
    Variable e : seq.Engine.
    Hypothesis has_order : seq.Engine'order e = order_of.

    (** Engine.rank *)
    Lemma rank_is (v : nat) : v < n -> seq.Engine'rank e v = Ok (Z.of_nat (rank order v)).
    Proof. intros Hv. destruct (rank_of v Hv). apply returns_equal. unfold seq.Engine'rank. rewrite has_order. step Rank_is.
    now run. Qed.

    (** Engine.vertex *)
    Lemma vertex_is (r : nat) : r < n -> seq.Engine'vertex e r = Ok (Z.of_nat (vertex_at r)).
    Proof. intros. unfold seq.Engine'vertex. now rewrite has_order, At_is. Qed.

    (** Engine.ends, of a valid edge *)
    Lemma ends_spec g edge : valid n g = true -> In edge g -> returns (seq.Engine'ends e (edge_of edge))
      (fun ends => exists u v : nat, ends = (Z.of_nat u, Z.of_nat v) /\ ranked edge = (u, v) /\ u < v < n).
    Proof.
      destruct edge as [a b]. intros V (Ha & Hb & ?)%(proj1 (valid_edges _ _) V). destruct (rank_of a Ha), (rank_of b Hb).
      unfold seq.Engine'ends, edge_of, ranked. tidy. step rank_is. step rank_is. rewrite <- Nat2Z.inj_min, <- Nat2Z.inj_max.
      eexists _, _. repeat apply conj; try reflexivity; [|lia]. assert (rank order a <> rank order b) by congruence. lia.
    Qed.
  End Engine.
End Ordering.

Arguments vertex_at : clear implicits.
Arguments order_of : clear implicits.
Arguments ranked : clear implicits.
