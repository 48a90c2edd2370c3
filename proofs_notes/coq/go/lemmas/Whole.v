(** seq/engine.go: New, Apply and the queries. *)

From Lfmis Require Export Names Propagate Seed.

Section Whole.
  Context `{sorter : Library.Sorter} {n : nat} (small : (n < 2 ^ 32)%Z) {order : list vertex} (is_order : In order (orders n)).
  Local Notation holds := (holds (n := n) (order := order)).
  Local Notation booked := (booked (n := n) (order := order)).
  Local Notation lists := (lists (n := n)).

  (** Between batches, the engine is the settled state of the graph [g]. *)
  Definition rests (e : seq.Engine) (g : graph) : Prop := let t := eliminator n (by_rank order g) in
    valid n g = true /\ exists c kept,
      holds e (by_rank order g) t (fun _ _ => False) 0 c kept /\ booked kept (fun r => t r =? r) (member_of order g).

  Section Greedy.
    Variable g : graph.
    Hypothesis P : proper n g.
    Local Notation final := (eliminator n g).

    (** The times, when New has announced the members before [k]. *)
    Definition times_before (k v : vertex) : vertex := if final v <? k then final v else v.

    (** The inner loop of New, for the member [u]. *)
    Lemma eliminate_at_start {R} e c kept (u : nat) l rest (Q : R -> Prop) :
      holds e g (times_before u) (fun _ _ => False) 0 c kept -> u < n -> final u = u ->
      (forall w, In w l <-> edge g u w /\ code (place_of (times_before u) u w) = 0) ->
      (forall e c, holds e g (times_before (S u)) (fun _ _ => False) 0 c kept -> returns (rest e) Q) ->
      returns (Go.range (map Z.of_nat l) e (fun _ v e =>
        let* x := seq.graph'setElimTime (seq.Engine'graph e) v u in Ok (Next (seq.Engine'graph'set e x))) rest) Q.
    Proof.
      intros H Hu Member Higher Rest.
      apply range_rule with (I := fun done e => exists c,
        holds e g (fun v => if mem v done then u else times_before u v) (fun _ _ => False) 0 c kept).
      - eauto.
      - intros done v later e1 [?%P _]%in_hand%Higher [c1 [a b]].
        call (setElimTime_spec small (neighbours g v)) as x Graph; [intros; now apply in_neighbours|].
        exists (a + 5 * length (neighbours g v) + b). eapply holds_ext; [reassemble; reflexivity | easy | | easy | reflexivity].
        intros w _. unfold set. rewrite mem_snoc. split_equal; now rewrite ?orb_true_r, ?orb_false_r.
      - intros e1 [c1 H1]. apply (Rest _ c1). restate H1. intros v _.
        pose proof (code_cases (times_before u) u v) as Code. pose proof (eliminator_cases n g P v) as Cases.
        pose proof (eliminator_best n g P u v). specialize (Higher v). unfold points, times_before in *.
        rewrite Member, Nat.ltb_irrefl in *.
        destruct (Nat.eq_dec (final v) u) as [Mine|]; [rewrite Mine in *|];
          destruct (mem_spec v l), (Nat.ltb_spec (final v) u); revert Code; compare_all; intuition lia.
    Qed.
  End Greedy.

  (** New *)
  Lemma New_spec g : returns (seq.New (order_of n order) (map edge_of g)) (fun '(made, err) =>
    if valid n g then err = Go.no_error /\ exists e, made = Some e /\ rests e g else made = None /\ refusal err).
  Proof.
    unfold seq.New. step Len_is. call (Validate_spec n {| insert := g; delete := [] |}) as err Verdict.
    unfold valid_batch in Verdict. cbn [insert delete] in Verdict. change (valid n []) with true in Verdict.
    rewrite andb_true_r in Verdict.
    destruct (valid n g) eqn:V; [subst err | pose proof Verdict as [-> | ->]; now tidy]. tidy.
    pose proof (proper_by_rank n order is_order g V) as P. set (h := by_rank order g) in *. set (final := eliminator n h).
    call (newGraph_spec small) as x Empty. run.
    eapply returns_call.
    { apply (insertEdges_spec small is_order _ [] (fun v => v) (fun _ _ => False) 0 0); [|exact V].
      apply (holding _ _ _ _ _ _ _ 0 0); try reflexivity; [split; [intros ? ? []%edge_nil | auto | exact Empty]|].
      exists (fun _ _ => false). repeat apply conj; [auto | easy | | now exists 0]. apply (heaps_ext _ _ _ heaps_empty). tauto. }
    unfold books. tidy. intros e0 H0. run. rewrite upto_tabulate.
    pose (announced k r := (r <? k) && (final r =? r)).
    apply count_rule with (I := fun k e => exists c bag index,
      holds e h (times_before h k) (fun _ _ => False) 0 c (tabulate n (announced k), bag, index, []) /\
      lists bag index (fun v => announced k (rank order v))).
    - eexists _, _, _. split; [restate H0; intros; symmetry; apply edge_ranks | apply lists_empty].
    - clear e0 H0. intros u e Hu (c & bag & index & H & L). step holds_marked.
      pose proof (eliminator_cases n h P) as Cases. fold final in Cases. destruct (vertex_of is_order u Hu) as [Hv Back].
      replace (times_before h u u =? u) with (final u =? u)
        by (unfold times_before; fold final; specialize (Cases u); compare_all; lia).
      branch Member.
      + enter seq.Engine'outHigher. call (read_out 0) as [read z] (l & -> & _ & Higher & H1).
        apply (eliminate_at_start h P _ _ _ _ _ _ _ H1); [auto | fold final; lia | auto|].
        intros e1 c1 [a b Order ? [= Announced Bag Index Flipped] ? ? ?]. rewrite Announced. run.
        step (vertex_is (n := n) (order := order)).
        call (addMember_spec (n := n) _ (fun v => announced u (rank order v))) as ? (bag' & index' & -> & L');
          [tidy; now rewrite Bag, Index | unfold announced; lia|].
        exists c1, bag', index'. unfold with_members. split.
        * reassemble. unfold books. tidy. rewrite Flipped. do 3 f_equal. apply tabulate_ext. intros r _. unfold set, announced.
          destruct (Nat.eqb_spec r u); subst; lia.
        * apply (lists_ext _ _ _ _ L'). intros v _. unfold set, announced. rewrite <- (rank_eqb order v), Back.
          destruct (Nat.eqb_spec (rank order v) u) as [->|]; lia.
      + assert (Same : forall r, announced (S u) r = announced u r)
          by (intros r; unfold announced; destruct (Nat.eq_dec r u); subst; lia).
        exists c, bag, index. rewrite (tabulate_ext _ _ (announced u)) by auto.
        split; [restate H | now apply (lists_ext _ _ _ _ L)].
        intros v _. unfold times_before. specialize (Cases v). fold final in Cases |- *.
        destruct (Nat.eq_dec (final v) u) as [Mine|]; [rewrite Mine in *|]; compare_all; lia.
    - intros e (c & bag & index & H & L). tidy. split; [auto|]. exists e. split; [auto|]. split; [auto|]. fold h final.
      eexists _, _. split.
      + restate H. intros v ?. unfold times_before. fold final. pose proof (proj1 (eliminator_raw n h v)) as Early.
        fold final in Early.
        compare_all; lia.
      + apply (booked_ext is_order _ (announced n) _ (fun v => announced n (rank order v))).
        * exists bag, index, []. repeat apply conj; [auto | auto | easy|]. intros r [_ ->]%(vertex_of is_order). auto.
        * unfold announced. lia.
        * intros v Hv. rewrite (member_by_rank is_order) by auto. destruct (rank_of is_order v Hv). fold h final.
          unfold announced. lia.
  Qed.

  (** Apply, of an invalid batch *)
  Lemma Apply_refuses e g b : rests e g -> valid_batch n b = false ->
    exists err, seq.Engine'Apply e (batch_of b) = Ok (e, spec.Delta''zero, err) /\ refusal err.
  Proof.
    intros (_ & c & kept & H%holds_order & _) Invalid. unfold seq.Engine'Apply. rewrite H, Len_is. cbn [bind].
    destruct (Validate_spec n b small) as [err -> Refusal]. rewrite Invalid in Refusal. exists err.
    now pose proof Refusal as [-> | ->].
  Qed.

  (** What the view's Work returns. *)
  Definition work_of (e : seq.Engine) : Z :=
    Go.wrap Go.int (seq.graph'work (seq.Engine'graph e) + seq.queue'work (seq.Engine'queue e)).

  (** It is within the cost that the engine is known to have. *)
  Lemma holds_work e g t Q from c kept : holds e g t Q from c kept -> counts (work_of e) c.
  Proof.
    intros [a b _ _ _ [_ _ Graph%keeps_cost] (_ & _ & _ & _ & units & ? & Queue) ?]. unfold work_of.
    rewrite Queue, Z.add_comm, wrap_add, Z.add_comm.
    apply (counts_more _ (a + units)); [now apply counts_add | lia].
  Qed.

  (** Apply, of a valid one *)
  Lemma Apply_spec e g b : rests e g -> valid_batch n b = true -> returns (seq.Engine'Apply e (batch_of b)) (fun '(e',
    change, err) =>
    err = Go.no_error /\ change = delta n (member_of order g) (member_of order (after g b)) /\ rests e' (after g b) /\
    counts (work_of e') (4 * work (run_under order n (seq 1 n) g b) + 5 * (length (insert b) + length (delete b)))).
  Proof.
    intros (V & c & kept & [a0 b0 Order ? ? Graph Queue _] & Books) Vb. unfold seq.Engine'Apply. rewrite Order. step Len_is.
    call (Validate_spec n b) as err Verdict. rewrite Vb in Verdict. subst err. tidy.
    pose proof (proper_by_rank n order is_order g V) as P. pose proof (proper_after_by_rank n order is_order g b V Vb) as P'.
    pose proof (after_by_rank is_order g V b Vb) as After. pose proof (valid_after n g b V Vb) as V'. unfold run_under, run.
    set (h := by_rank order g) in *. set (b' := batch_by_rank order b) in *.
    set (listed := length (insert b) + length (delete b)).
    pose proof (start_settled n h P) as Start. set (s := start n h) in *. set (so_far := Build_tally _ _ _).
    assert (Marks : forall g s, settled n g s -> forall r, r < n -> mem r (announced s) = (eliminator n g r =? r)).
    { intros g1 s1 Settled r Hr. apply eq_true_iff_eq.
      now rewrite mem_true, Nat.eqb_eq, (all_announced _ _ _ Settled), (true_times _ _ _ Settled). }
    apply (booked_ext is_order _ _ (fun r => mem r (announced s)) _ (member_of order g)) in Books; auto.
    eapply returns_call.
    { apply (seed_spec small is_order h b s _ listed kept (member_of order g)); auto.
      apply (holding _ _ _ _ _ _ _ listed 0); tidy; auto; [| | lia].
      - apply (stores_ext _ h _ (eliminator n h) _ listed); [| easy | intros; apply Start | easy].
        destruct Graph as [? ? Arcs]. split; auto.
        apply (keeps_counted _ _ _ _ _ _ Arcs). exists listed. unfold Go.len, listed.
        cbn [batch_of spec.Batch'Insert spec.Batch'Delete].
        now rewrite !map_length, Nat2Z.inj_add.
      - destruct Queue as (flag & ? & Flag & Heap & _). exists flag. tidy. repeat apply conj; [auto | | | now exists 0].
        + intros x v. rewrite Flag. now destruct x.
        + apply (heaps_ext _ _ _ Heap). easy. }
    cbv beta. intros e1 H1. fold b' listed in H1.
    eapply returns_call.
    { apply (propagate_spec small is_order (after h b') (member_of order g) P' (5 * listed) e1 so_far);
        [now apply seeding_establishes|].
      exists kept. split; [restate H1; cbn [so_far work]; lia | exact Books]. }
    unfold finish. rewrite Nat.sub_0_r. set (last := fold_left _ _ _). clear H1 Books.
    intros e2 ((kept2 & H2 & Books) & I & Quiet).
    pose proof (quiet_settled n _ P' _ I Quiet) as Settled. set (t := eliminator n (by_rank order (after g b))).
    assert (Times : forall v, t v = eliminator n (after h b') v) by (intros; now apply eliminator_ext).
    apply holds_ext with (g' := by_rank order (after g b)) (t' := t) (Q' := fun _ _ => False)
      (c' := 4 * work last + 5 * listed) in H2;
      [| auto | intros; rewrite Times; symmetry; apply Settled | | lia].
    2: { destruct Quiet as [NoPlus NoMinus]. intros [|] v; unfold queue_of; cbn [entries]; now rewrite ?NoPlus, ?NoMinus. }
    apply (booked_ext is_order _ _ (fun r => t r =? r) _ (member_of order g)) in Books;
      [| intros; rewrite Times; symmetry; auto | auto].
    call (updateMembers_spec small is_order) as [e3 change] (H3 & Books3 & ->).
    pose proof (member_by_rank is_order _ V') as Member. fold t in Member.
    repeat apply conj; [auto | | auto | | apply (holds_work _ _ _ _ _ _ _ H3)].
    - unfold delta. f_equal; apply ascending_ext; intros; now rewrite Member.
    - eexists _, _. split; [exact H3|]. now apply (booked_ext is_order _ _ _ _ _ Books3).
  Qed.

  Section Queries.
    Variables (e : seq.Engine) (g : graph).
    Hypothesis Rests : rests e g.

    (** Contains *)
    Lemma Contains_answers (v : nat) : v < n -> seq.Engine'Contains e v = Ok (member_of order g v).
    Proof.
      intros. destruct Rests as (V & c & kept & Holds & _). rewrite (member_by_rank is_order) by auto.
      apply (Contains_is small is_order); eauto using holds_order, holds_times.
    Qed.

    (** Eliminator *)
    Lemma Eliminator_answers (v : nat) : v < n -> seq.Engine'Eliminator e v = Ok (Z.of_nat (eliminator_of n order g v)).
    Proof.
      intros Hv. destruct Rests as (V & c & kept & Holds & _), (rank_of is_order v Hv).
      pose proof (holds_order _ _ _ _ _ _ _ Holds).
      pose proof (proj1 (eliminator_raw n (by_rank order g) (rank order v))). apply returns_equal. unfold seq.Engine'Eliminator.
      step (rank_is small is_order). rewrite (holds_times _ _ _ _ _ _ _ Holds). run.
      now step (vertex_is (n := n) (order := order)).
    Qed.

    (** The member bag is the greedy set, in some order. *)
    Lemma bag_is_the_set : exists l, seq.Engine'members e = map Z.of_nat l /\ Permutation l (lfmis g order).
    Proof.
      destruct Rests as (V & c & kept & [a b _ _ <- _ _ _]
        & bag & index & flipped & [= _ -> _ _] & (l & ? & ? & Has)%lists_members & _).
      destruct (members_listed_once is_order g) as [? Range]. exists l. split; [auto|]. apply NoDup_Permutation; auto.
      intros v. rewrite Has. unfold member_of. rewrite mem_true. intuition.
    Qed.

    (** Size *)
    Lemma Size_answers : seq.Engine'Size e = Ok (Z.of_nat (length (lfmis g order))).
    Proof. destruct bag_is_the_set as (l & Bag & Same). unfold seq.Engine'Size, Go.len. now rewrite Bag, map_length, Same. Qed.

    (** Members *)
    Lemma Members_answers : exists l, Permutation l (lfmis g order) /\ forall wanted, 0 < wanted ->
      seq.Engine'Members e (Go.Build_consumer _ [] wanted)
        = Ok (Go.Build_consumer _ (map Z.of_nat (firstn wanted l)) (wanted - length l)).
    Proof.
      destruct bag_is_the_set as (l & Bag & ?). exists l. split; [auto|]. intros wanted ?. apply returns_equal.
      unfold seq.Engine'Members. rewrite Bag.
      apply range_rule with (I := fun done c =>
        length done < wanted /\ c = Go.Build_consumer _ (map Z.of_nat done) (wanted - length done)).
      - cbn. now rewrite Nat.sub_0_r.
      - intros done v later ? E [? ->]. unfold Go.yield. cbn [Go.wanted Go.taken]. rewrite map_snoc.
        replace (wanted - length done) with (S (wanted - length (done ++ [v]))) by (rewrite app_length; cbn; lia). tidy.
        branch Enough; [|split; [lia | auto]]. assert (Exact : wanted = length (done ++ [v]) + 0)
          by (rewrite app_length in *; cbn in *; lia).
        replace l with ((done ++ [v]) ++ later) by now rewrite <- app_assoc.
        rewrite Exact, firstn_app_2, app_nil_r, (app_length _ later).
        f_equal. lia.
      - intros ? [? ->]. tidy. now rewrite firstn_all2 by lia.
    Qed.
  End Queries.
End Whole.
