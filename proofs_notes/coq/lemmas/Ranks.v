(** What renaming by rank does to a graph and a batch. The chances are about named vertices under a
    random order, and the model is about ranks. [renames] carries facts from the one to the other. *)

From Lfmis Require Export Counting.

Lemma rank_eqb order u v : (rank order u =? rank order v) = (u =? v).
Proof.
  induction order as [|w rest IH]; [auto|]. cbn [rank].
  destruct (Nat.eqb_spec w u), (Nat.eqb_spec w v); cbn; auto; symmetry; (apply Nat.eqb_eq || apply Nat.eqb_neq); congruence.
Qed.

Lemma rank_listed order v : In v order -> rank order v < length order /\ nth (rank order v) order 0 = v.
Proof.
  induction order as [|w rest IH]; [easy|]. cbn [rank]. destruct (Nat.eqb_spec w v); cbn; intuition lia.
Qed.

Section Renaming.
  Variable order : list vertex.
  Local Notation r := (rank order).

  Lemma adjacent_by_rank g u v : adjacent (by_rank order g) (r u) (r v) = adjacent g u v.
  Proof. induction g as [|[a b] g IH]; [auto|]. cbn. rewrite !rank_eqb. now f_equal. Qed.

  Lemma edge_by_rank g u v : edge (by_rank order g) (r u) (r v) <-> edge g u v.
  Proof. now rewrite <- !adjacent_true, adjacent_by_rank. Qed.

  Lemma without_by_rank g h : without (by_rank order g) (by_rank order h) = by_rank order (without g h).
  Proof.
    induction g as [|[a b] g IH]; [auto|]. cbn [by_rank map without filter]. rewrite adjacent_by_rank.
    destruct (adjacent h a b); cbn; [|f_equal]; exact IH.
  Qed.

  Lemma within_by_rank g h : within (by_rank order g) (by_rank order h) = by_rank order (within g h).
  Proof.
    induction g as [|[a b] g IH]; [auto|]. cbn [by_rank map within filter]. rewrite adjacent_by_rank.
    destruct (adjacent h a b); cbn; [f_equal|]; exact IH.
  Qed.

  Lemma changed_by_rank g b :
    changed (by_rank order g) (batch_by_rank order b) = earlier_first (by_rank order (changed g b)).
  Proof.
    assert (Turn : forall l, earlier_first (by_rank order l) = earlier_first (by_rank order (earlier_first l))).
    { intros l. unfold earlier_first, by_rank. rewrite !map_map. apply map_ext. intros [u v].
      destruct (le_ge_dec u v); [rewrite (Nat.min_l u), (Nat.max_r u) | rewrite (Nat.min_r u), (Nat.max_l u)];
        auto. f_equal; lia. }
    unfold changed, inserted, deleted. cbn [batch_by_rank insert delete].
    rewrite !without_by_rank, within_by_rank, Turn, (Turn (within _ _)).
    unfold earlier_first, by_rank. now rewrite !map_app.
  Qed.

  (** Renaming keeps the size of a batch. *)
  Lemma count_changed g b : length (changed (by_rank order g) (batch_by_rank order b)) = length (changed g b).
  Proof. rewrite changed_by_rank. unfold earlier_first, by_rank. now rewrite !map_length. Qed.
End Renaming.

Section Order.
  Variables (n : nat) (order : list vertex).
  Hypothesis O : In order (orders n).
  Local Notation at_rank i := (nth i order 0).

  Lemma order_permutes : Permutation order (seq 0 n).
  Proof. apply (in_arrangements n); auto using seq_NoDup, seq_length. Qed.

  (** An order has n places. *)
  Lemma order_length : length order = n.
  Proof. now rewrite order_permutes, seq_length. Qed.

  Lemma rank_spec v : v < n -> rank order v < n /\ at_rank (rank order v) = v.
  Proof. intros H. rewrite <- order_length at 1. apply rank_listed. rewrite order_permutes. apply in_seq. lia. Qed.

  (** Each holds a vertex. *)
  Lemma at_rank_in_range i : i < n -> at_rank i < n.
  Proof.
    intros H. rewrite <- order_length in H. apply (nth_In order 0) in H. rewrite order_permutes in H at 2.
    apply in_seq in H. lia.
  Qed.

  Lemma rank_at i : i < n -> rank order (at_rank i) = i.
  Proof.
    intros H. destruct (rank_spec _ (at_rank_in_range i H)).
    apply (NoDup_nth order 0); rewrite ?order_length; auto. rewrite order_permutes. apply seq_NoDup.
  Qed.

  (** No two hold the same. *)
  Lemma at_rank_eqb i j : i < n -> j < n -> (at_rank i =? at_rank j) = (i =? j).
  Proof. intros. now rewrite <- (rank_eqb order), !rank_at. Qed.

  Lemma order_by_places : order = map (fun i => at_rank i) (seq 0 n).
  Proof.
    rewrite <- order_length. clear O. induction order as [|u rest IH]; [auto|].
    cbn [length seq map]. rewrite <- seq_shift, map_map. cbn. now f_equal.
  Qed.

  (** A stretch of an order, by its ranks. *)
  Lemma stretch_of_order p w : p + w <= n -> firstn w (skipn p order) = map (fun i => at_rank i) (seq p w).
  Proof.
    intros H. rewrite order_by_places at 1. replace n with (p + (w + (n - p - w))) by lia.
    rewrite skipn_map, firstn_map, !seq_app. f_equal.
    rewrite skipn_app, skipn_all2, seq_length, Nat.sub_diag by now rewrite seq_length. cbn [skipn app].
    rewrite firstn_app, firstn_all2, seq_length, Nat.sub_diag by now rewrite seq_length. apply app_nil_r.
  Qed.

  (** A prefix grows by the vertex of the next rank. *)
  Lemma longer_prefix q : q < n -> firstn (S q) order = firstn q order ++ [at_rank q].
  Proof.
    intros H. change (firstn ?k order) with (firstn k (skipn 0 order)). now rewrite !stretch_of_order, seq_S, map_app by lia.
  Qed.

  (** Ranks are no more than the vertices that have them. *)
  Lemma count_by_names ranks names : NoDup ranks -> (forall j, In j ranks -> j < n /\ In (at_rank j) names) ->
    length ranks <= length names.
  Proof.
    intros N H. rewrite <- (map_length (rank order) names). apply NoDup_incl_length; [auto|].
    intros j [? ?]%H. rewrite <- (rank_at j) by auto. now apply in_map.
  Qed.

  (** [h] is [g] with each vertex named by its rank. *)
  Definition renames (g h : graph) := forall i j, i < n -> j < n -> adjacent h i j = adjacent g (at_rank i) (at_rank j).

  Lemma renames_by_edges g h : (forall u v, edge h (rank order u) (rank order v) <-> edge g u v) -> renames g h.
  Proof. intros H i j ? ?. apply eq_true_iff_eq. now rewrite !adjacent_true, <- H, !rank_at. Qed.

  (** [by_rank] is such a renaming of the old graph, *)
  Lemma renames_graph g : renames g (by_rank order g).
  Proof. apply renames_by_edges, edge_by_rank. Qed.

  (** and of the new one, *)
  Lemma renames_after g b : renames (after g b) (after (by_rank order g) (batch_by_rank order b)).
  Proof.
    apply renames_by_edges. intros u v. rewrite !edge_after. cbn [batch_by_rank insert delete]. now rewrite !edge_by_rank.
  Qed.

  (** and of the changed edges. *)
  Lemma renames_changed g b : renames (changed g b) (changed (by_rank order g) (batch_by_rank order b)).
  Proof. apply renames_by_edges. intros u v. now rewrite changed_by_rank, edge_earlier_first, edge_by_rank. Qed.

  Lemma valid_by_rank g : valid n g = true -> valid n (by_rank order g) = true.
  Proof.
    unfold valid. rewrite !forallb_forall. intros V ? ([u v] & <- & H%V)%in_map_iff. revert H.
    rewrite rank_eqb, !andb_true_iff, !Nat.ltb_lt. intros [[?%rank_spec ?%rank_spec] ?]. tauto.
  Qed.

  (** Renaming keeps the old graph proper, *)
  Lemma proper_by_rank g : valid n g = true -> proper n (by_rank order g).
  Proof. intros. now apply valid_proper, valid_by_rank. Qed.

  (** and the new one. *)
  Lemma proper_after_by_rank g b : valid n g = true -> valid_batch n b = true ->
    proper n (after (by_rank order g) (batch_by_rank order b)).
  Proof.
    intros V [? ?]%andb_true_iff. apply proper_after; [now apply proper_by_rank|].
    apply andb_true_iff. split; now apply valid_by_rank.
  Qed.
End Order.
