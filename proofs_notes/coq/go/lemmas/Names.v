(** The model names vertices by rank. These are its answers under the vertices' own names. *)

From Lfmis Require Export Analysis Ordering Settled.

(** The converse of [valid_proper]. *)
Lemma proper_valid n g : proper n g -> valid n g = true.
Proof. intros P. apply valid_edges. intros u v ?. apply P. now left. Qed.

(** A valid batch keeps a graph valid. *)
Lemma valid_after n g b : valid n g = true -> valid_batch n b = true -> valid n (after g b) = true.
Proof. auto using proper_valid, proper_after, valid_proper. Qed.

(** Only a graph's set of edges matters to the eliminators. *)
Lemma eliminator_ext n g h v : (forall u w, edge g u w <-> edge h u w) -> eliminator n g v = eliminator n h v.
Proof.
  intros Same. assert (Sets : lfmis g (seq 0 n) = lfmis h (seq 0 n)).
  { rewrite <- (map_id (lfmis h _)), <- (lfmis_renamed g h), map_id; auto. }
  destruct (eliminator_raw n g v) as (? & Least & Is), (eliminator_raw n h v) as (? & Least' & Is').
  specialize (Least (eliminator n h v)). specialize (Least' (eliminator n g v)). rewrite Sets, Same in *. intuition lia.
Qed.

(** The greedy set has vertices of the order, each once. *)
Lemma lfmis_lists g order : NoDup order -> NoDup (lfmis g order) /\ incl (lfmis g order) order.
Proof.
  induction order as [|u order IH] using rev_ind; [easy|]. intros [Once New]%NoDup_remove. rewrite app_nil_r in *.
  destruct (IH Once) as [? Among]. unfold lfmis. rewrite fold_left_app. cbn. fold (lfmis g order). unfold consider.
  destruct (existsb _ _); split; auto with datatypes. constructor; auto.
Qed.

(** Vertices of one rank are one. *)
Lemma same_rank {order} u v : rank order u = rank order v -> u = v.
Proof. pose proof (rank_eqb order u v). lia. Qed.

Section Names.
  Context {n : nat} {order : list vertex} (is_order : In order (orders n)).
  Variable g : graph.
  Hypothesis V : valid n g = true.
  Local Notation by_rank_eliminator := (eliminator n (by_rank order g)).
  Let P := proper_by_rank n order is_order g V.

  Definition member_of (v : vertex) : bool := mem v (lfmis g order).
  Definition eliminator_of (v : vertex) : vertex := vertex_at order (by_rank_eliminator (rank order v)).

  (** The members are vertices, and are listed once. *)
  Lemma members_listed_once : NoDup (lfmis g order) /\ forall v, In v (lfmis g order) -> v < n.
  Proof.
    pose proof (order_permutes n order is_order) as Permutes.
    destruct (lfmis_lists g order) as [? Among]; [rewrite Permutes; apply seq_NoDup|].
    split; [auto|]. intros v Hv%Among. rewrite Permutes, in_seq in Hv. lia.
  Qed.

  (** A member is a vertex whose rank is its own eliminator. *)
  Lemma member_by_rank v : v < n -> member_of v = (by_rank_eliminator (rank order v) =? rank order v).
  Proof.
    intros [Hr Back]%(rank_of is_order). apply eq_true_iff_eq. unfold member_of.
    rewrite mem_true, Nat.eqb_eq, <- member_iff by auto.
    rewrite (order_by_places n order is_order) at 1. rewrite (lfmis_renamed g (by_rank order g)).
    - rewrite in_map_iff. split; [|eauto]. intros (r & <- & Member). rewrite (rank_at n); auto. now apply in_lfmis in Member.
    - intros i j ?%in_seq ?%in_seq. rewrite <- !adjacent_true, (renames_graph n order is_order); [easy | lia | lia].
  Qed.

  (** An eliminator is a vertex, and no later than its own. *)
  Lemma eliminator_rank v : v < n ->
    eliminator_of v < n /\ rank order (eliminator_of v) = by_rank_eliminator (rank order v) /\ rank order (eliminator_of v)
      <= rank order v.
  Proof.
    intros [? _]%(rank_of is_order). pose proof (proj1 (eliminator_raw n (by_rank order g) (rank order v))).
    destruct (vertex_of is_order (by_rank_eliminator (rank order v))); unfold eliminator_of; lia.
  Qed.

  (** It is the earliest member among the vertex and its neighbours. *)
  Lemma eliminator_is_earliest v : v < n -> let u := eliminator_of v in
    member_of u = true /\ (u = v \/ edge g u v) /\ forall w, member_of w = true -> w = v \/ edge g w v -> rank order u
      <= rank order w.
  Proof.
    intros Hv u. destruct (eliminator_rank v Hv) as (Hu & Rank & Early). fold u in Hu, Rank, Early.
    pose proof (eliminator_cases n _ P (rank order v)) as Cases. rewrite <- Rank, edge_by_rank in Cases. repeat apply conj.
    - rewrite member_by_rank by auto. destruct Cases as [->%same_rank | ?]; lia.
    - destruct Cases as [?%same_rank | ?]; tauto.
    - intros w Member [-> | Edge]; [auto|]. rewrite member_by_rank in Member by now apply (valid_proper _ _ V) in Edge.
      rewrite Rank. apply eliminator_best; [auto | now apply edge_by_rank | lia].
  Qed.

  (** The members are their own eliminators. *)
  Lemma member_eliminates_itself v : v < n -> member_of v = (eliminator_of v =? v).
  Proof. intros Hv. rewrite member_by_rank, <- (rank_eqb order (eliminator_of v)) by auto.
  now destruct (eliminator_rank v Hv) as (_ & -> & _). Qed.

  (** A batch may be applied before or after the renaming. *)
  Lemma after_by_rank b : valid_batch n b = true ->
    forall u v, edge (by_rank order (after g b)) u v <-> edge (after (by_rank order g) (batch_by_rank order b)) u v.
  Proof.
    intros Vb u v. pose proof (proper_after_by_rank n order is_order g b V Vb u v).
    pose proof (proper_by_rank n order is_order _ (valid_after n g b V Vb) u v).
    destruct (lt_dec u n), (lt_dec v n); try tauto. rewrite <- !adjacent_true.
    now rewrite (renames_graph n order is_order), (renames_after n order is_order).
  Qed.
End Names.

Arguments member_of : clear implicits.
Arguments eliminator_of : clear implicits.
