(** seq/seed.go does what the model's [seeded] does. *)

From Lfmis Require Export Lowering Members Raising Seeding.

(** The edges of a graph with one appended. *)
Lemma edge_snoc g u v a b : edge (g ++ [(u, v)]) a b <-> edge g a b \/ a = u /\ b = v \/ a = v /\ b = u.
Proof. rewrite edge_app, edge_cons, edge_nil. tauto. Qed.

Section Seed.
  Context `{sorter : Library.Sorter} {n : nat} (small : (n < 2 ^ 32)%Z) {order : list vertex} (is_order : In order (orders n)).
  Local Notation holds := (holds (n := n) (order := order)).
  Local Notation ranks := (map (ranked order)).

  (** ends, of the edge in hand *)
  Lemma ends_in_hand e edges done edge later : seq.Engine'order e = order_of n order -> valid n edges = true ->
    edges = done ++ edge :: later -> returns (seq.Engine'ends e (edge_of edge))
      (fun ends => exists u v : nat, ends = (Z.of_nat u, Z.of_nat v) /\ ranks (done ++ [edge]) = ranks done ++ [(u,
        v)] /\ u < v < n).
  Proof.
    intros ? ? ?%in_hand. eapply returns_weaken; [eapply (ends_spec small is_order); eauto|]. intros ? (u & v & ? & Ranked & ?).
    exists u, v. rewrite map_app, <- Ranked. auto.
  Qed.

  (** insertEdges *)
  Lemma insertEdges_spec e g t Q from c kept edges : holds e g t Q from c kept -> valid n edges = true ->
    returns (seq.Engine'insertEdges e (map edge_of edges))
      (fun e' => holds e' (g ++ ranks edges) t Q from (c + 4 * length edges) kept).
  Proof.
    intros H V. apply range_rule with (I := fun done e => holds e (g ++ ranks done) t Q from (c + 4 * length done) kept).
    - cbn. now rewrite app_nil_r, Nat.add_0_r.
    - intros done edge later e1 E []. call ends_in_hand as ? (u & v & -> & -> & ?). call (link_spec small) as x Graph.
      eapply holds_ext with (c := c + 4 * length done + 4); [reassemble | | easy | easy | rewrite app_length; cbn; lia].
      intros i j. rewrite app_assoc, edge_snoc, edge_cons. tauto.
    - intros. now tidy.
  Qed.

  (** deleteEdges *)
  Lemma deleteEdges_spec e g t Q from c kept edges : holds e g t Q from c kept -> valid n edges = true ->
    returns (seq.Engine'deleteEdges e (map edge_of edges)) (fun '(e', z) => exists cut, z = map edge_of cut /\
      holds e' (without g (ranks edges)) t Q from (c + 2 * length edges) kept /\ incl cut edges /\ NoDup (ranks cut) /\
      forall u v, edge (ranks cut) u v <-> edge g u v /\ edge (ranks edges) u v).
  Proof.
    intros H V. enter seq.Engine'deleteEdges. apply range_rule with (I := fun done '(z, e) => exists cut, z = map edge_of cut /\
      holds e (without g (ranks done)) t Q from (c + 2 * length done) kept /\ incl cut edges /\ NoDup (ranks cut) /\
      forall u v, edge (ranks cut) u v <-> edge g u v /\ edge (ranks done) u v); [| | intros [z e1] ?; now tidy].
    - exists []. cbn [map]. repeat apply conj; [auto | restate H | easy | constructor |]; intros; rewrite ?edge_without,
        edge_nil; tauto.
    - intros done item later [z e1] E (cut & -> & [] & Among & Once & Cut).
      call ends_in_hand as ? (u & v & -> & Ranks & ?). call (unlink_spec small) as [x found] [-> Graph].
      assert (Last : ranks [item] = [(u, v)]) by (rewrite map_app in Ranks; now apply app_inv_head in Ranks). rewrite Ranks.
      assert (Holds : holds (seq.Engine'graph'set e1 x) (without g (ranks done ++ [(u,
        v)])) t Q from (c + 2 * length (done ++ [item])) kept).
      { eapply holds_ext with (c := c + 2 * length done + 2); [reassemble | | easy | easy | rewrite app_length; cbn; lia].
        intros i j. rewrite !edge_without, edge_app. tauto. }
      destruct (adjacent_spec (without g (ranks done)) u v) as [Was | Was]; rewrite edge_without in Was; tidy.
      + exists (cut ++ [item]). rewrite !(map_app _ cut), Last. repeat apply conj; auto.
        * intros i [? | ->]%in_snoc; eauto using in_hand.
        * apply NoDup_append; [auto | repeat constructor; easy|]. intros ? ? [<- | []]. apply Was, Cut. now left.
        * intros i j. rewrite !edge_snoc, Cut. intuition (subst; auto using edge_sym).
      + exists cut. repeat apply conj; auto. intros i j. rewrite edge_snoc, Cut.
        destruct (adjacent_spec (ranks done) u v); intuition (subst; auto using edge_sym; exfalso; auto using edge_sym).
  Qed.

  (** slices.SortFunc, of the offers *)
  Lemma sort_offers offers : returns (Library.SortFunc (map (fun '(u, v) => arc u v) offers) seq.byOwner) (fun z =>
    exists sorted, z = map (fun '(u, v) => arc u v) sorted /\ (forall o, In o sorted <-> In o offers) /\
      forall done u v later, sorted = done ++ (u, v) :: later -> forall a b, In (a, b) done -> a <= u).
  Proof.
    unfold Library.SortFunc. set (arcs := map _ offers). rewrite <- (map_id (list_prod _ _)).
    apply range_rule with (I := fun _ _ => True); [auto | intros ? [] ? [] _ _; unfold seq.byOwner; now tidy|]. intros [] _. tidy.
    destruct (Permutation_map_inv _ _ (Library.sort_permutes _ seq.byOwner arcs)) as (sorted & E & Same).
    exists sorted. repeat apply conj; [exact E | intros; now rewrite Same|]. intros done u v later -> a b ?.
    pose proof (Library.sort_ascends _ seq.byOwner seq.arc'owner arcs (fun _ _ => eq_refl)) as Sorted.
    rewrite E, map_app in Sorted.
    apply Nat2Z.inj_le, (sorted_done _ _ _ _ Sorted (arc a b)), in_map_iff. now exists (a, b).
  Qed.

  (** lowerAcross *)
  Lemma lowerAcross_spec g s e c kept announced edges : oriented g s -> (forall v, time s v <= v) ->
    holds e g (time s) (queue_of s) 0 c kept -> seq.Engine'announced e = tabulate n announced -> valid n edges = true ->
    returns (seq.Engine'lowerAcross e (map edge_of edges)) (fun '(e', _) => exists done,
      lowering (n := n) (order := order) g s 0 c kept done e' /\
      forall u v, In (u, v) done <-> In (u, v) (ranks edges) /\ announced u = true /\ edge g u v).
  Proof.
    intros O Early H Announced V. enter seq.Engine'lowerAcross. pose proof H as [a b Order _ _ Graph _ _].
    pose (wanted := fun '(u, v) => announced u && adjacent g u v).
    apply range_rule with (I := fun done z => z = map (fun '(u, v) => arc u v) (filter wanted (ranks done))); [auto | |].
    { intros done item later ? E ->. call ends_in_hand as ? (u & v & -> & -> & ?). rewrite Announced, filter_app, map_app. run.
      cbn [filter wanted]. destruct (announced u); tidy;
        [step has_is; destruct (adjacent g u v); tidy|]; now rewrite ?app_nil_r. }
    intros ? ->. call sort_offers as ? (sorted & -> & Same & Sorted).
    assert (Offer : forall u v, In (u, v) sorted <-> In (u, v) (ranks edges) /\ announced u = true /\ edge g u v).
    { intros u v. rewrite Same, filter_In. cbn [wanted]. now rewrite andb_true_iff, adjacent_true. }
    apply range_rule with (I := fun done '(e, _) => lowering (n := n) (order := order) g s 0 c kept done e).
    - now apply lowering_begins.
    - intros done [u v] later [e1 lowered] E L.
        pose proof (in_hand _ _ _ _ E) as (_ & _ & ?%(stores_proper _ _ _ _ Graph))%Offer. tidy.
      eapply returns_call; [eapply (lower_spec small); eauto; lia|]. intros [e2 [|]] ?; now tidy.
    - intros [e1 lowered] ?. tidy. eauto.
  Qed.

  (** orphansOf *)
  Lemma orphansOf_spec e g t Q from c kept cut : holds e g t Q from c kept -> valid n cut = true ->
    returns (seq.Engine'orphansOf e (map edge_of cut))
      (fun z => z = map Z.of_nat (map snd (filter (fun '(u, v) => t v =? u) (ranks cut)))).
  Proof.
    intros H V. pose proof (holds_order _ _ _ _ _ _ _ H). enter seq.Engine'orphansOf.
    apply range_rule with (I := fun done z => z = map Z.of_nat (map snd (filter (fun '(u, v) => t v =? u) (ranks done))));
      [auto | | intros; now tidy].
    intros done item later ? E ->. call ends_in_hand as ? (u & v & -> & -> & ?).
    rewrite (holds_times _ _ _ _ _ _ _ H), filter_app, !map_app. run. cbn [filter].
    branch Orphaned; split_equal; try lia; now rewrite ?app_nil_r.
  Qed.

  (** A vertex has one eliminator, so it is orphaned once. *)
  Lemma orphans_once (t : vertex -> vertex) cut : NoDup cut -> NoDup (map snd (filter (fun '(u, v) => t v =? u) cut)).
  Proof.
    induction 1 as [|[u v] cut New _ IH]; cbn; [constructor|]. split_equal; [constructor|]; auto.
    intros (w & [? ?%Nat.eqb_eq]%filter_In)%in_seconds. cbn in *. congruence.
  Qed.

  (** A listed edge, by its ranks, has the earlier end first. *)
  Lemma in_ranks edges u v : In (u, v) (ranks edges) <-> u <= v /\ edge (by_rank order edges) u v.
  Proof. now rewrite all_ranked, in_earlier_first. Qed.

  (** The edges of a list, by their ranks. *)
  Lemma edge_ranks edges u v : edge (ranks edges) u v <-> edge (by_rank order edges) u v.
  Proof. now rewrite all_ranked, edge_earlier_first. Qed.

  (** seed. Each listed edge costs up to four units more, whether or not it changes anything. *)
  Lemma seed_spec g b s e c kept member (b' := batch_by_rank order b) (s' := seeded Repaired n g b' s) :
    proper n g -> proper n (after g b') -> settled n g s -> valid_batch n b = true ->
    holds e g (time s) (queue_of s) 0 c kept -> booked (n := n) (order := order) kept (fun v => mem v (announced s)) member ->
    returns (seq.Engine'seed e (batch_of b)) (fun e' => holds e' (after g b') (time s') (queue_of s') 0
      (c + 4 * (length (insert b) + length (delete b)) + 4 * seeding_cost n g b' s) kept).
  Proof.
    intros P P' Settled [Vi Vd]%andb_true_iff H (bag & index & flipped & -> & _). unfold seq.Engine'seed, batch_of. tidy.
    pose proof (old_cases n g s P Settled) as Old. destruct (seeding_spec n g b' s P P' Settled) as [O1 [_ Halfway _ _ _ _ _]].
    assert (O0 : oriented (after g b') (edited n g b' s)) by (apply edit_oriented; auto; apply Settled).
    assert (After : forall u v, edge (after g b') u v <->
      (edge g u v \/ edge (by_rank order (insert b)) u v) /\ ~ edge (by_rank order (delete b)) u v) by apply edge_after.
    call insertEdges_spec as e1 H1. call deleteEdges_spec as [e2 z] (cut & -> & H2 & Among & Once & Cut).
    apply holds_ext with (g' := after g b') (t' := time (edited n g b' s)) (Q' := queue_of (edited n g b' s))
      (c' := c + 4 * (length (insert b) + length (delete b))) in H2; [| | easy | easy | lia].
    2: { intros u v. now rewrite After, edge_without, edge_app, !edge_ranks. }
    eapply returns_call.
    { apply (lowerAcross_spec _ _ _ _ _ (fun v => mem v (announced s)) _ O0) with (2 := H2); [| | exact Vi].
      - intros v. cbn. destruct (Old v); lia.
      - destruct H2 as [? ? _ _ [= ? _ _ _] _ _ _]. assumption. }
    intros [e3 lowered] (done & H3 & Done). setoid_rewrite in_ranks in Done.
    apply lowering_ends with (offers := filter (fun '(u, _) => mem u (announced s)) (inserted g b')) in H3; auto.
    2: { intros v ?. cbn. destruct (Old v) as [? | (_ & ?%P & _)]; lia. }
    2: { intros u v. rewrite filter_In, in_inserted, Done. specialize (After u v). tauto. }
    2: { intros u v ([? _] & Announced & Edge)%Done. rewrite filter_In, in_inserted.
    destruct (adjacent_spec g u v); [right | tauto].
         apply (old_best n g s P Settled); [auto|]. apply Settled; [now apply P' in Edge | now apply mem_true]. }
    fold (halfway n g b' s) in H3. set (half := halfway n g b' s) in *. cbv beta iota.
    call orphansOf_spec as ? ->; [apply valid_edges; intros u v ?%Among; now apply (valid_edges n (delete b))|].
    assert (Orphan : forall u v, time half v = u -> In (u, v) (ranks cut) <-> In (u, v) (deleted g b')).
    { intros u v <-. rewrite in_deleted, in_ranks, <- edge_ranks, Cut, edge_app, !edge_ranks, After.
      pose proof (proper_by_rank n order is_order _ Vd (time half v) v). pose proof (After (time half v) v).
      destruct (adjacent_spec (by_rank order (delete b)) (time half v) v); [|tauto].
      destruct (Halfway v) as [Same | ?]; [rewrite Same in *; specialize (Old v)|]; tauto. }
    assert (Orphans : forall l v, In v (map snd (filter (fun '(u, v) => time half v =? u) l)) <-> In (time half v, v) l).
    { intros l v. rewrite in_seconds. setoid_rewrite filter_In. setoid_rewrite Nat.eqb_eq.
      split; [now intros (? & ? & ->) | eauto]. }
    eapply returns_call.
    { apply (raise_spec small _ _ P' O1 (map snd (filter (fun '(u, v) => time half v =? u) (deleted g b'))) _ _ _ _ _ H3).
      - now apply orphans_once.
      - intros v. rewrite !Orphans. now apply Orphan.
      - intros v (? & ?%P & _)%Orphans%Orphan%in_deleted; [fold half; lia | auto]. }
    cbv beta. intros e4 H4. change (raise_times _ _ _) with s' in H4. step report_is. restate H4. unfold seeding_cost.
    fold half s'. lia.
  Qed.
End Seed.
