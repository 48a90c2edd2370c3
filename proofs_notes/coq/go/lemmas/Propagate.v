(** The loop of seq/propagate.go takes the model's stages, with a window for each vertex. *)

From Lfmis Require Export Lowering Members Raising Turns.

(** If no entry is before [u], its window has no other vertex. *)
Lemma due_alone s x u : (forall v, In v (entries s x) -> u <= v) -> due s x (S u) = if mem u (entries s x) then [u] else [].
Proof.
  intros Least. unfold due. rewrite seq_S, filter_app, (nothing_in (filter _ (seq 0 u))); [auto|].
  intros v [?%in_seq ?%mem_true%Least]%filter_In. lia.
Qed.

(** For comparing two tests of membership. *)
Lemma mem_iff a l b m : (In a l <-> In b m) -> mem a l = mem b m.
Proof. intros. apply eq_true_iff_eq. now rewrite !mem_true. Qed.

Section Stages.
  Variables (n : nat) (g : graph).
  Hypothesis P : proper n g.

  (** A stage of one vertex takes its entry, and queues only later vertices. *)
  Lemma stage_queues_later s x u y v : invariant n g s -> queue_of (stage Repaired n s x [u]) y v ->
    queue_of s y v /\ ~ (y = x /\ v = u) \/ u < v.
  Proof.
    intros I. unfold queue_of. destruct x, y; cbn [entries stage].
    - rewrite lowering_plus. cbn. intuition.
    - destruct (lowering_spec n g s [u] P I) as [_ Cases _ Lost]. intros [? | ?]%Lost; [now left | right].
      destruct (Cases v) as [? | (_ & [? | []] & _)]; lia.
    - destruct (raising_spec n g s [u] P I) as [_ _ _ Gained]. intros [? | [Orphan _]]%Gained; [now left | right].
      pose proof (orphan_unmarked _ _ _ Orphan). pose proof (time_le _ _ _ I v). destruct Orphan as [[? | []] _]. lia.
    - rewrite raising_minus. cbn. intuition.
  Qed.

  (** So it is with [take], if no entry is before that vertex. *)
  Lemma take_alone so_far x u (s' := now (take n x (S u) so_far)) : invariant n g (now so_far) -> idle u (now so_far) ->
    invariant n g s' /\ idle u s' /\ forall y v, queue_of s' y v -> queue_of (now so_far) y v /\ ~ (y = x /\ v = u) \/ u < v.
  Proof.
    intros I Idle. enough (H : invariant n g s' /\ forall y v,
      queue_of s' y v -> queue_of (now so_far) y v /\ ~ (y = x /\ v = u) \/ u < v).
    { destruct H as [? Later]. repeat apply conj; auto.
      intros v [[[? _] | ?]%(Later Plus) | [[? _] | ?]%(Later Minus)]; try lia; apply Idle; unfold queued; auto. }
    subst s'. unfold take. rewrite due_alone by (intros; apply Idle; unfold queued; destruct x; auto).
    destruct (mem_spec u (entries (now so_far) x)); cbn [now].
    - split; [destruct x; [now apply lowering_keeps | now apply raising_keeps]|]. intros y v. now apply stage_queues_later.
    - split; [auto|]. intros y v ?. left. split; [auto | now intros [-> ->]].
  Qed.

  (** One turn empties the window of that vertex. *)
  Lemma turn_alone so_far u (s' := now (turn n (S u) so_far)) : invariant n g (now so_far) -> idle u (now so_far) ->
    invariant n g s' /\ idle (S u) s'.
  Proof.
    intros I Idle. destruct (take_alone so_far Plus u I Idle) as (I1 & Idle1 & Later1).
    destruct (take_alone _ Minus u I1 Idle1) as (I2 & Idle2 & Later2). split; [exact I2|].
    intros v Queued. pose proof (Idle2 v Queued). enough (v <> u) by lia. intros ->.
    destruct Queued as [[[[? | ?]%Later1 _] | ?]%(Later2 Plus) | [? | ?]%(Later2 Minus)]; tauto || lia.
  Qed.

  (** The further turns of that window do nothing. *)
  Lemma drain_once so_far stop : idle stop (now (turn n stop so_far)) -> drain n so_far stop = turn n stop so_far.
  Proof.
    intros Idle. unfold drain. generalize n at 1. intros k. induction k as [|k IH]; [auto|].
    change (turn n stop (Nat.iter (S k) (turn n stop) so_far) = turn n stop so_far). rewrite IH. now apply idle_turn.
  Qed.

  (** The rest of a run, when the windows before [from] are done. *)
  Definition finish (from : vertex) (so_far : tally) : tally := fold_left (drain n) (seq (S from) (n - from)) so_far.

  (** The run goes on with the next window. *)
  Lemma finish_step u so_far : u < n -> idle (S u) (now (turn n (S u) so_far)) ->
    finish u so_far = finish (S u) (turn n (S u) so_far).
  Proof. intros. unfold finish. replace (n - u) with (S (n - S u)) by lia. cbn [seq fold_left]. now rewrite drain_once. Qed.

  (** Windows with no entry are passed. *)
  Lemma finish_skip from u so_far : from <= u -> u <= n -> idle u (now so_far) -> finish from so_far = finish u so_far.
  Proof.
    induction 1 as [|u ? IH]; [auto|]. intros ? Idle. rewrite IH, finish_step; rewrite ?idle_turn; auto; [lia|].
    intros v ?%Idle. lia.
  Qed.
End Stages.

Section Propagate.
  Context {n : nat} (small : (n < 2 ^ 32)%Z) {order : list vertex} (is_order : In order (orders n)).
  Variables (g : graph) (member : vertex -> bool).
  Hypothesis P : proper n g.
  Local Notation holds := (holds (n := n) (order := order)).
  Local Notation booked := (booked (n := n) (order := order)).

  (** The engine is in the model's state [s], but has the entries [Q]. *)
  Definition represents (e : seq.Engine) (s : state) Q (from : vertex) (cost : nat) : Prop := exists kept,
    holds e g (time s) Q from cost kept /\ booked kept (fun v => mem v (announced s)) member.

  Definition without_entry (s : state) (x : sign) (u : vertex) y v : Prop := queue_of s y v /\ ~ (y = x /\ v = u).

  (** eliminateNeighbours *)
  Lemma eliminateNeighbours_spec e s c (u : nat) (s' := stage Repaired n s Plus [u]) : invariant n g s -> u < n ->
    represents e s (without_entry s Plus u) (S u) c -> returns (seq.Engine'eliminateNeighbours e u)
      (fun '(e', _) => represents e' s' (queue_of s') (S u) (c + 4 * (length (scanned s Plus u) + retiming_cost n s s'))).
  Proof.
    intros I Hu (kept & H & Books). pose proof (orientation _ _ _ I) as O. pose proof (marked_beyond n g s P I) as Beyond.
    pose (live := filter (marked s) [u]). pose (s0 := with_sets s (union live (announced s)) (except (plus s) [u]) (minus s)).
    apply holds_ext with (g' := g) (t' := time s0) (Q' := queue_of s0) (c' := c) in H; try easy.
    2: { intros [|] v; unfold without_entry, queue_of; cbn [entries s0 with_sets plus minus]; rewrite ?in_except; cbn;
      intuition congruence. }
    assert (Ends : forall e1 done kept,
      lowering (n := n) (order := order) g s0 (S u) (c + length (scanned s Plus u)) kept done e1 ->
      (forall a v, In (a, v) done <-> a = u /\ In v (scanned s Plus u)) -> booked kept (fun v => mem v (announced s0)) member ->
      represents e1 s' (queue_of s') (S u) (c + 4 * (length (scanned s Plus u) + retiming_cost n s s'))).
    { intros e1 done kept1 L Done ?. exists kept1. split; [|auto].
      set (offers := flat_map (fun u => map (pair u) (higher s u)) live).
      assert (Offers : forall a v, In (a, v) offers <-> a = u /\ In v (scanned s Plus u)).
      { intros a v. unfold offers, live, scanned. cbn [filter]. destruct (marked s u); cbn; [|tauto].
        rewrite app_nil_r, in_map_iff. split; [intros (? & [= <- <-] & ?) | intros [-> ?]]; eauto. }
      apply lowering_ends with (offers := offers) in L; auto.
      - change (lower_times _ _ _ _) with s' in L. change (retiming_cost n s0 s') with (retiming_cost n s s') in L. restate L.
      - intros a v Made%Offers. split; [now apply Done|]. destruct Made as [-> Higher]. unfold scanned in Higher.
        destruct (marked s u); [now apply (in_higher g s O) | easy].
      - intros a v ?%Done%Offers. auto. }
    enter seq.Engine'eliminateNeighbours. step holds_marked. change (time s0 u =? u) with (marked s u).
    unfold scanned in *. cbn [filter] in live. destruct (marked s u) eqn:Marked; tidy.
    2: { apply (Ends _ [] kept); [apply lowering_begins; restate H | cbn; tauto|].
         apply (booked_ext is_order _ _ _ _ _ Books); [|auto]. intros. apply mem_iff. cbn [s0 with_sets announced].
         rewrite in_union. cbn. tauto. }
    call (announce_spec is_order) as e1 [H1 Books1]. enter seq.Engine'outHigher.
    call (read_higher _ g s0) as [x bag] (l & -> & _ & Same & H2). change (higher s0 u) with (higher s u) in *.
    apply range_rule with (I := fun done '(e, _) =>
      lowering (n := n) (order := order) g s0 (S u) (c + length (higher s u)) (books e1) (map (pair u) done) e).
    - now apply lowering_begins.
    - intros done v later [e2 lowered] (?%P & ? & _)%in_hand%Same%(in_higher g s O) L. rewrite map_app. tidy.
      eapply returns_call; [eapply (lower_spec small g s0); [exact O | exact L | lia | apply (time_le _ _ _ I) |]|].
      + now intros a b (? & [= <- _] & _)%in_map_iff.
      + intros [e3 [|]] ?; now tidy.
    - intros [e2 lowered] L. tidy. apply (Ends _ _ _ L).
      + intros a v. rewrite in_map_iff, <- Same. split; [intros (? & [= <- <-] & ?) | intros [-> ?]]; eauto.
      + apply (booked_ext is_order _ _ _ _ _ Books1); [|auto]. intros v _. cbn [s0 with_sets announced]. unfold set.
        split_equal; [apply mem_true | apply mem_iff]; rewrite in_union; cbn; intuition congruence.
  Qed.

  (** releaseNeighbours *)
  Lemma releaseNeighbours_spec e s c (u : nat) (s' := stage Repaired n s Minus [u]) : invariant n g s -> u < n ->
    represents e s (without_entry s Minus u) (S u) c -> returns (seq.Engine'releaseNeighbours e u)
      (fun '(e', _) => represents e' s' (queue_of s') (S u) (c + 4 * (length (scanned s Minus u) + retiming_cost n s s'))).
  Proof.
    intros I Hu (kept & H & Books). pose proof (orientation _ _ _ I) as O.
    pose (live := filter (fun u => negb (marked s u)) [u]).
    pose (s0 := with_sets s (except (announced s) live) (plus s) (except (minus s) [u])).
    apply holds_ext with (g' := g) (t' := time s0) (Q' := queue_of s0) (c' := c) in H; try easy.
    2: { intros [|] v; unfold without_entry, queue_of; cbn [entries s0 with_sets plus minus]; rewrite ?in_except; cbn;
      intuition congruence. }
    change (retiming_cost n s s') with (retiming_cost n s0 s').
    change s' with (raise_times n s0 (flat_map (fun u => filter (fun v => time s v =? u) (higher s u)) live)). clear s'.
    enter seq.Engine'releaseNeighbours. step holds_marked. change (time s0 u =? u) with (marked s u).
    unfold scanned. cbn [filter] in live. destruct (marked s u) eqn:Marked; cbn [negb] in live; tidy.
    { exists kept. split.
      - apply (raising_ends g s0 [] [] e (S u) c); [restate H; unfold raised_queue; cbn; tauto | easy | lia].
      - apply (booked_ext is_order _ _ _ _ _ Books); [|auto]. intros. apply mem_iff. cbn [raise_times s0 with_sets announced].
        rewrite in_except. cbn. tauto. }
    call (announce_spec is_order) as e1 [H1 Books1]. call (read_higher _ g s0) as [x bag] (l & -> & Once & Same & H2).
    change (higher s0 u) with (higher s u) in *. pose proof (holds_times _ _ _ _ _ _ _ H2) as Times. cbn in Times. rewrite Times.
    apply range_rule with (I := fun done z => z = map Z.of_nat (filter (fun v => time s v =? u) done)); [auto | |].
    { intros done v later ? (?%P & _)%in_hand%Same%(in_higher g s O) ->. rewrite filter_app, map_app. run. cbn [filter].
      branch Orphaned; split_equal; try lia; now rewrite ?app_nil_r. }
    intros ? ->. eapply returns_call.
    { apply (raise_spec small g s0 P O (flat_map (fun u => filter (fun v => time s v =? u) (higher s u)) live) _ _ _ _ _ H2).
      - now apply NoDup_filter.
      - intros v. cbn [live flat_map]. now rewrite app_nil_r, !filter_In, Same.
      - intros v [(?%P & ? & _)%Same%(in_higher g s O) ?]%filter_In. cbn [s0 with_sets time]. lia. }
    intros e2 H3. tidy. exists (books e1). split; [restate H3|].
    apply (booked_ext is_order _ _ _ _ _ Books1); [|auto]. intros v _. cbn [raise_times s0 with_sets announced]. unfold set.
    split_equal; [apply mem_false | apply mem_iff]; rewrite in_except; cbn; intuition congruence.
  Qed.

  (** The engine is where the model's run is, and has cost at most [c] and four times as much. *)
  Definition follows_run (c : nat) (e : seq.Engine) (so_far : tally) (from : vertex) : Prop :=
    represents e (now so_far) (queue_of (now so_far)) from (c + 4 * work so_far).

  (** One of the two halves of the loop's body. *)
  Lemma half_turn x process kind c e so_far (u : nat) :
    (forall e s c, invariant n g s -> represents e s (without_entry s x u) (S u) c -> let s' := stage Repaired n s x [u] in
       returns (process e) (fun '(e', _) =>
         represents e' s' (queue_of s') (S u) (c + 4 * (length (scanned s x u) + retiming_cost n s s')))) ->
    invariant n g (now so_far) -> idle u (now so_far) -> u < n -> follows_run c e so_far (S u) ->
    returns (let* (q, found) := seq.queue'take (seq.Engine'queue e) u (sign_code x) in
             if found then
               let* (e, retimed) := process (seq.Engine'queue'set e q) in
               let* tt := seq.Engine'report e kind [Z.of_nat u] retimed in Ok e
             else Ok (seq.Engine'queue'set e q))
      (fun e' => follows_run c e' (take n x (S u) so_far) (S u)).
  Proof.
    intros Process I Idle Hu (kept & [] & Books). call (take_spec (n := n) x) as [q found] [Found Queue].
    unfold take. rewrite due_alone by (intros; apply Idle; unfold queued; destruct x; auto).
    replace (mem u _) with found by (apply eq_true_iff_eq; now rewrite mem_true). destruct found; cbn [Nat.b2n] in Queue.
    - eapply returns_call; [apply (Process _ _ (c + 4 * work so_far + 1) I); exists kept; split; [reassemble | auto]|].
      intros [e' retimed] (kept' & Holds & ?). step report_is. exists kept'. split; [|auto]. restate Holds.
      cbn [work]. unfold stage_cost. rewrite sum_cons. lia.
    - tidy. exists kept. split; [|auto]. eapply holds_ext with (c := c + 4 * work so_far); [reassemble | easy | easy | | easy].
      intros y v. split; [|tauto]. intros Has. split; [auto|]. intros [-> ->]. now apply Found in Has.
  Qed.

  (** propagate. Each turn takes a later vertex than the last, so there are at most n. *)
  Lemma propagate_spec c e so_far (last := finish n 0 so_far) : invariant n g (now so_far) -> follows_run c e so_far 0 ->
    returns (seq.Engine'propagate e) (fun e' => follows_run c e' last 0 /\ invariant n g (now last) /\ quiet (now last)).
  Proof.
    intros I0 Follows0. enter seq.Engine'propagate.
    apply while_rule with (fuel := n) (I := fun fuel e => exists so_far from, from + fuel = n /\
      finish n from so_far = last /\ invariant n g (now so_far) /\ idle from (now so_far) /\ follows_run c e so_far from);
        [lia | |].
    { exists so_far, 0. repeat apply conj; auto. intros ? _. lia. }
    clearbody last. clear e so_far I0 Follows0. intros fuel e (so_far & from & Fuel & <- & I & Idle & kept & [a b] & Books).
    assert (From : forall x v, queue_of (now so_far) x v -> from <= v) by (intros [|] v ?; apply Idle; unfold queued; auto).
    call (isEmpty_spec (n := n)) as [|] Empty.
    - assert (None : forall v, ~ queued (now so_far) v) by (intros v [?%(Empty Plus) | ?%(Empty Minus)]; auto).
      rewrite (finish_skip n from n) by (lia || now intros v ?%None). unfold finish. rewrite Nat.sub_diag. cbn [seq fold_left].
      repeat apply conj; [| auto | |]; try (apply nothing_in; intros v ?; apply (None v); unfold queued; tauto).
      exists kept. split; [|auto]. apply (holding _ _ _ _ _ _ _ a b); auto.
      eapply queues_ext; [eassumption | easy | now intros x v ?%Empty | auto].
    - destruct Empty as (x & some & Has). call (popEarliest_spec small) as [q z] (u & -> & ? & [y Queued] & Least & Queue).
      assert (Hu : u < n) by (apply (queue_in_range _ _ _ I); unfold queued; destruct y; auto).
      assert (IdleU : idle u (now so_far)) by (intros v [?%(Least Plus) | ?%(Least Minus)]; auto).
      destruct (take_alone n g P so_far Plus u I IdleU) as (I1 & Idle1 & _), (turn_alone n g P so_far u I IdleU) as [I2 Idle2].
      eapply returns_weaken.
      { apply (half_turn Plus (fun e => seq.Engine'eliminateNeighbours e u) _ c (seq.Engine'queue'set e q) so_far); auto.
        - intros. now apply eliminateNeighbours_spec.
        - exists kept. split; [reassemble | auto]. }
      intros e1 Follows1. tidy. eapply returns_weaken.
      { apply (half_turn Minus (fun e => seq.Engine'releaseNeighbours e u)) with (5 := Follows1); auto.
        intros. now apply releaseNeighbours_spec. }
      intros e2 Follows2. tidy. exists (n - S u). split; [lia|]. exists (turn n (S u) so_far), (S u).
      repeat apply conj; auto; [lia|].
      rewrite (finish_skip n from u), (finish_step n u); auto. lia.
  Qed.
End Propagate.
