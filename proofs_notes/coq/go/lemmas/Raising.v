(** raise does what the model's [raise_times] does at once. It costs up to four times as much, since an
    edge between two orphans can be filed again for each of them, where the model pays for one. *)

From Lfmis Require Export Engine Scans.

Section Raising.
  Context {n : nat} (small : (n < 2 ^ 32)%Z) {order : list vertex}.
  Variables (g : graph) (s : state).
  Hypotheses (P : proper n g) (O : oriented g s).
  Local Notation holds := (holds (n := n) (order := order)).

  Definition replacement (v : vertex) : vertex := earliest v (filter (marked s) (lower s v)).

  (** replacementFor *)
  Lemma replacementFor_spec e Q from c kept (v : nat) : holds e g (time s) Q from c kept -> v < n ->
    returns (seq.Engine'replacementFor e v)
      (fun '(e', z) => z = replacement v /\ holds e' g (time s) Q from (c + length (lower s v)) kept).
  Proof.
    intros H ?. enter seq.Engine'replacementFor. call read_lower as [x bag] (l & -> & _ & Same & H').
    apply range_rule with (I := fun done (z : Z) => exists m : nat, z = m /\ m <= v /\
      (forall w, In w done -> marked s w = true -> m <= w) /\ (m = v \/ In m done /\ marked s m = true)).
    - exists v. cbn. intuition.
    - intros done w later ? [?%P _]%in_hand%Same%(in_lower n g s P O) (m & -> & ? & Least & Is).
      step (holds_marked _ _ _ _ _ _ _ w H'). fold (marked s w). branch Marked.
      + exists (Nat.min m w). rewrite in_snoc. repeat apply conj; [lia | lia | intros a [? | ->]%in_snoc;
          [specialize (Least a); intuition|]; lia|].
        destruct (Nat.min_dec m w) as [-> | ->]; tauto.
      + exists m. rewrite in_snoc. repeat apply conj; [auto | auto | intros a [? | ->]%in_snoc; [auto | congruence] | tauto].
    - intros ? (m & -> & ? & Least & Is). tidy. split; [f_equal | exact H'].
      destruct (earliest_spec v (filter (marked s) (lower s v))) as (? & Least' & Is'). fold (replacement v) in *.
      setoid_rewrite filter_In in Least'. rewrite filter_In, <- Same in Is'. rewrite Same in Is.
      specialize (Least' m). specialize (Least (replacement v)). intuition lia.
  Qed.

  (** An orphan's time rises, and not past itself. *)
  Lemma replacement_later v : time s v < v -> time s v < replacement v <= v.
  Proof.
    destruct (earliest_spec v (filter (marked s) (lower s v))) as (? & _ & Is). fold (replacement v) in *.
    rewrite filter_In, (in_lower n g s P O) in Is. unfold marked in Is. intuition lia.
  Qed.

  (** The times and the queue, once the orphans that are done have moved. *)
  Definition raised_times (done : list vertex) (v : vertex) : vertex := if mem v done then replacement v else time s v.
  Definition raised_queue (done : list vertex) x v : Prop := queue_of s x v \/ x = Plus /\ In v done /\ replacement v = v.

  (** When all have, that is the model's state. *)
  Lemma raising_ends done orphans e from c c' kept : holds e g (raised_times done) (raised_queue done) from c kept ->
    (forall v, In v done <-> In v orphans) -> c <= c' ->
    let s' := raise_times n s orphans in holds e g (time s') (queue_of s') from c' kept.
  Proof.
    intros H Same ? s'. restate H.
    - intros v ?. cbn [s' raise_times with_sets retime time]. rewrite table_within by auto. unfold raised_times.
      specialize (Same v). destruct (mem_spec v orphans), (mem_spec v done); tauto.
    - intros [|] v; unfold raised_queue, queue_of; cbn [entries s' raise_times with_sets plus minus]; [|intuition easy].
      rewrite in_union, filter_In, Nat.eqb_eq, Same. fold (replacement v). destruct (mem_spec v orphans); tauto.
  Qed.

  Section Cost.
    Variable next : vertex -> vertex.

    (** The edges of [v] for which the model pays, at one end or the other. *)
    Definition charged (v : vertex) : list vertex :=
      affected s v (next v) ++ filter (fun w => mem v (affected s w (next w))) (seq 0 n).

    (** Each of the model's records is charged to at most two vertices. *)
    Lemma all_charged : sum (seq 0 n) (fun v => length (charged v))
      <= 2 * sum (seq 0 n) (fun v => length (affected s v (next v))).
    Proof.
      unfold charged. erewrite sum_eq by (intros; now rewrite app_length, <- count_filter). rewrite sum_add, sum_swap.
      cbn [Nat.mul]. rewrite Nat.add_0_r. apply Nat.add_le_mono_l, sum_le. intros. apply count_members_le, seq_NoDup.
    Qed.

    (** The two loops of raise, against the model's cost. *)
    Lemma raising_cost orphans : NoDup orphans -> (forall v, In v orphans -> v < n /\ time s v < v /\ next v = replacement v) ->
      sum orphans (fun v => length (lower s v)) + sum orphans (fun v => 5 * length (charged v) + Nat.b2n (replacement v =? v))
      <= 4 * sum (seq 0 n) (fun v => vertex_cost s v (next v)).
    Proof.
      intros Once Orphan. assert (Within : incl orphans (seq 0 n)) by (intros v ?%Orphan; apply in_seq; lia).
      pose (rest v := (if time s v <? next v then length (lower s v) else 0) + (if eqb (marked s v) (next v =? v) then 0 else 1)).
      rewrite (sum_eq (seq 0 n) _ (fun v => 3 * length (affected s v (next v)) + rest v))
        by (intros; unfold vertex_cost, rest; lia).
      rewrite <- sum_add, (sum_le _ _ (fun v => 5 * length (charged v) + rest v)).
      - rewrite (sum_incl _ _ _ Once Within), !sum_add, !sum_times. pose proof all_charged. lia.
      - intros v (_ & Unmarked & Moved)%Orphan. pose proof (replacement_later v Unmarked). unfold rest, marked. rewrite Moved.
        compare_all; cbn [eqb Nat.b2n]; lia.
    Qed.
  End Cost.

  (** raise *)
  Lemma raise_spec orphans e from c kept l : holds e g (time s) (queue_of s) from c kept -> NoDup l ->
    (forall v, In v l <-> In v orphans) -> (forall v, In v l -> from <= v < n /\ time s v < v) ->
    let s' := raise_times n s orphans in
    returns (seq.Engine'raise e (map Z.of_nat l))
      (fun e' => holds e' g (time s') (queue_of s') from (c + 4 * retiming_cost n s s') kept).
  Proof.
    intros H Once Same Orphan s'. assert (Moved : forall v, In v l -> time s' v = replacement v).
    { intros v Hv. cbn [s' raise_times with_sets retime time]. rewrite table_within by now apply Orphan.
      now apply Same, mem_true in Hv as ->. }
    assert (Place : forall done v later, l = done ++ v :: later -> length done < length l /\ nth (length done) l 0 = v).
    { intros ? ? ? ->. rewrite app_length, nth_middle. cbn. lia. }
    unfold seq.Engine'raise, Go.len. rewrite map_length. run.
    apply range_rule with (I := fun done '(e, replacements) => exists f, replacements = numbers (length l) f /\
      (forall i, i < length done -> f i = replacement (nth i l 0)) /\
      holds e g (time s) (queue_of s) from (c + sum done (fun v => length (lower s v))) kept).
    { eexists. repeat apply conj; [reflexivity | easy | restate H]. }
    { intros done v later [e1 chosen] E (f & -> & Done & H1).
      destruct (Place _ _ _ E) as [? Here], (Orphan v (in_hand _ _ _ _ E)).
      call replacementFor_spec as [e2 z] [-> After]. run. eexists. rewrite app_length, sum_app.
      repeat apply conj; [reflexivity | |].
      - intros i Hi. cbn in Hi. unfold set. split_equal; [congruence | apply Done; lia].
      - restate After. cbn. lia. }
    clear e H. intros [e chosen] (f & -> & Chosen & H). set (c1 := c + _) in H.
    apply range_rule with (I := fun done e => holds e g (raised_times done) (raised_queue done) from
      (c1 + sum done (fun v => 5 * length (charged (time s') v) + Nat.b2n (replacement v =? v))) kept).
    - restate H. unfold raised_queue. cbn. tauto.
    - clear e H. intros done v later e E [a b ? ? ? Graph Queue ?]. pose proof (in_hand _ _ _ _ E) as Hv.
      destruct (Place _ _ _ E) as [? Here], (Orphan v Hv) as [? Unmarked]. pose proof (replacement_later v Unmarked).
      assert (Fresh : mem v done = false) by (apply mem_false; rewrite E in Once; apply NoDup_remove_2 in Once;
        auto with datatypes).
      run. rewrite Chosen, Here by auto. call (setElimTime_spec small (charged (time s') v)) as x Graph'.
      { intros w Edge. pose proof (P _ _ Edge). unfold charged, refiled, points, raised_times.
        rewrite Fresh, in_app_iff, filter_In, in_seq, mem_true, (in_affected g s v) by (auto; rewrite Moved; auto; lia).
        unfold refiled, points. destruct (mem_spec w done) as [Earlier|]; [|left; split; [auto | lia]].
        assert (Hw : In w l) by (rewrite E; auto with datatypes). pose proof (replacement_later w (proj2 (Orphan w Hw))).
        rewrite (in_affected g s w) by (auto; rewrite Moved; auto; lia). apply edge_sym in Edge as Back. unfold refiled, points.
        intros _. destruct (lt_eq_lt_dec (time s v) (time s w)) as [[|]|], (lt_dec v w); intuition lia. }
      apply (stores_ext _ _ g _ (raised_times (done ++ [v])) _ (a + 5 * length (charged (time s') v))) in Graph'; try easy.
      2: { intros w _. unfold raised_times, set. rewrite mem_snoc.
      split_equal; subst; now rewrite ?orb_true_r, ?orb_false_r. }
      step (marked_is (n := n) _ _ _ (times_are _ _ _ _ Graph')). unfold raised_times at 1.
      replace (mem v (done ++ [v])) with true by (symmetry; apply mem_true, in_elt). rewrite sum_app, sum_cons.
      branch Marked; [call (add_spec small Plus) as q Queue'; clear Queue; rename Queue' into Queue|];
        (econstructor; tidy; [eassumption .. | apply (queues_ext _ _ _ _ _ _ _ Queue);
          [| easy | reflexivity] | cbn [Nat.b2n]; lia]);
        intros y w; unfold raised_queue; rewrite in_snoc; intuition (subst; auto with arith; lia).
    - intros e' H'. tidy. apply (raising_ends _ _ _ _ _ _ _ H' Same). unfold c1. rewrite <- Nat.add_assoc.
      apply Nat.add_le_mono_l, raising_cost; [auto|]. intros v Hv. specialize (Orphan v Hv). intuition.
  Qed.
End Raising.
