(** What the turns of one window do. Each entry that a stage queues has a cause among those
    that it took, so after k turns every entry in the window ends an ascent of 2 (k - 1) edges. *)

From Lfmis Require Export Ascents Containment.

Lemma in_due s x stop v : In v (due s x stop) <-> v < stop /\ In v (entries s x).
Proof. unfold due. rewrite filter_In, in_seq, mem_true. intuition lia. Qed.

Lemma take_cases n x stop t :
  (forall v, v < stop -> ~ In v (entries (now t) x)) /\ take n x stop t = t \/
  due (now t) x stop <> [] /\
  take n x stop t = {| now := stage Repaired n (now t) x (due (now t) x stop); rounds := rounds t + 1;
                       work := work t + stage_cost n (now t) x (due (now t) x stop) |}.
Proof.
  unfold take. pose proof (in_due (now t) x stop) as H. destruct (due (now t) x stop); [left | now right].
  split; [|auto]. intros v ? ?. now apply (H v).
Qed.

Definition idle (stop : vertex) (s : state) : Prop := forall v, queued s v -> stop <= v.

Lemma idle_turn n stop t : idle stop (now t) -> turn n stop t = t.
Proof.
  intros H. assert (Same : forall x, take n x stop t = t).
  { intros x. unfold take. rewrite (nothing_in (due _ _ _)); [auto|]. intros v [? ?]%in_due.
    specialize (H v). unfold queued in H. destruct x; cbn in *; intuition lia. }
  unfold turn. now rewrite !Same.
Qed.

Section Batch.
  Variables (n : nat) (g : graph) (b : batch) (s0 : state).
  Hypotheses (P : proper n g) (P' : proper n (after g b)) (S0 : settled n g s0).
  Local Notation h := (after g b).

  (** The batch has come to [s], and no entry is before [first]. *)
  Definition ready (first : vertex) (s : state) : Prop := steps Repaired n (seeded Repaired n g b s0) s /\ idle first s.

  Lemma ready_invariant first s : ready first s -> invariant n h s.
  Proof. intros [? _]. eauto using steps_keep, seeding_establishes. Qed.

  Lemma ready_contained first s : ready first s -> contained g b s.
  Proof. intros [Run _]. induction Run; eauto using seeding_contained, step_contained, steps_keep, seeding_establishes. Qed.

  Lemma ready_times first s v : ready first s -> Nat.min (time s v) first = Nat.min (eliminator n h v) first.
  Proof. intros R. apply final_before_queue; [auto | eapply ready_invariant, R | apply R]. Qed.

  Variables first stop : vertex.

  Lemma due_step s x : due s x stop <> [] -> step Repaired n s (stage Repaired n s x (due s x stop)).
  Proof. intros. apply legal; [auto|]. now intros v ?%in_due. Qed.

  Lemma after_lowering t (s := now t) (s' := now (take n Plus stop t)) : ready first s ->
    ready first s' /\ (forall v, In v (plus s') -> stop <= v) /\
    forall v, In v (minus s') -> In v (minus s) \/
      time s v = v /\ time s' v < v /\ edge h (time s' v) v /\ In (time s' v) (plus s).
  Proof.
    intros R. pose proof R as [Run Idle]. subst s'. destruct (take_cases n Plus stop t) as [[None ->] | [Some ->]].
    { repeat split; auto. intros v ?. apply Nat.nlt_ge. intros ?%None. auto. }
    fold s in Some |- *. cbn [now stage].
    destruct (lowering_spec n h s (due s Plus stop) P' (ready_invariant _ _ R)) as [_ T _ M].
    set (low := lowering_stage _ _ _ _) in *.
    assert (Cause : forall v, In v (minus low) -> In v (minus s) \/
      time s v = v /\ time low v < v /\ edge h (time low v) v /\ In (time low v) (plus s)).
    { intros v [? | [? ?]]%M; [auto | right]. destruct (T v) as [? | (_ & [_ ?]%in_due & _ & ? & _)]; [lia | auto]. }
    repeat split; [eapply one_more, (due_step s Plus); auto | | | exact Cause].
    - intros v [[? _]%lowering_plus | [? | (_ & ? & _ & ?)]%Cause]; try (apply Idle; unfold queued; tauto).
      enough (first <= time low v) by lia. apply Idle. now left.
    - intros v [? H]%lowering_plus. rewrite in_due in H. cbn [entries] in H. apply Nat.nlt_ge. tauto.
  Qed.

  Lemma after_raising t (s := now t) (s' := now (take n Minus stop t)) : ready first s ->
    ready first s' /\ (forall v, In v (minus s') -> stop <= v) /\
    forall v, In v (plus s') -> In v (plus s) \/
      time s' v = v /\ time s v < v /\ edge h (time s v) v /\ In (time s v) (minus s).
  Proof.
    intros R. pose proof R as [Run Idle]. subst s'. destruct (take_cases n Minus stop t) as [[None ->] | [Some ->]].
    { repeat split; auto. intros v ?. apply Nat.nlt_ge. intros ?%None. auto. }
    fold s in Some |- *. cbn [now stage]. pose proof (ready_invariant _ _ R) as I.
    destruct (raising_spec n h s (due s Minus stop) P' I) as [_ _ _ Pl]. set (high := raising_stage _ _ _) in *.
    assert (Cause : forall v, In v (plus high) -> In v (plus s) \/
      time high v = v /\ time s v < v /\ edge h (time s v) v /\ In (time s v) (minus s)).
    { intros v [? | [[[_ ?]%in_due ?] ?]]%Pl; [auto | right].
      destruct (eliminator_adjacent _ _ _ I v); [congruence | tauto]. }
    repeat split; [eapply one_more, (due_step s Minus); auto | | | exact Cause].
    - intros v [[? | (_ & ? & _ & ?)]%Cause | [? _]%raising_minus]; try (apply Idle; unfold queued; tauto).
      enough (first <= time s v) by lia. apply Idle. now right.
    - intros v [? H]%raising_minus. rewrite in_due in H. cbn [entries] in H. apply Nat.nlt_ge. tauto.
  Qed.

  Lemma turns_ready t k : ready first (now t) -> ready first (now (Nat.iter k (turn n stop) t)).
  Proof. intros R. induction k; [auto|]. now apply after_raising, after_lowering. Qed.

  Lemma turn_leaves_no_minus t v : ready first (now t) -> In v (minus (now (turn n stop t))) -> stop <= v.
  Proof. intros R. now apply after_raising, after_lowering. Qed.

  Hypothesis Window : stop <= 2 * first + 1.

  Lemma marked_contends s v : ready first s -> time s v = v -> first <= v < stop -> v < n -> contends n h first v.
  Proof. intros R%(ready_times first s v). unfold contends. lia. Qed.

  Lemma entries_end_ascents t k : ready first (now t) ->
    forall v, v < stop -> In v (plus (now (Nat.iter (S k) (turn n stop) t))) -> ascent n h first (2 * k) v.
  Proof.
    intros R0. induction k as [k IH] using lt_wf_ind. intros v Hv Queued.
    pose proof (turns_ready t k R0) as R. change (Nat.iter (S k) ?f t) with (f (Nat.iter k f t)) in Queued.
    destruct (after_lowering _ R) as (R1 & NoPlus & Lowered), (after_raising _ R1) as (R2 & _ & Raised).
    destruct (Raised v Queued) as [?%NoPlus | (Marked & Later & E & Cause)]; [lia|]. set (u := time _ v) in Later, E, Cause.
    assert (Fu : first <= u) by (apply R1; now right). pose proof (P' _ _ E).
    assert (Cv : contends n h first v) by (apply (marked_contends _ v R2 Marked); lia).
    destruct k as [|k]; [now apply foot|].
    destruct (Lowered u Cause) as [?%(turn_leaves_no_minus _ u (turns_ready t k R0)) | (Was & ? & E' & Offer)]; [lia|].
    replace (2 * S k) with (S (S (2 * k))) by lia. apply climb with u; auto.
    eapply climb; [apply (IH k); [lia | | exact Offer]; lia | auto | auto |]. apply (marked_contends _ u R Was); lia.
  Qed.

  Lemma idle_after t k j : ready first (now t) -> shallow n h (2 * k) -> k < j ->
    idle stop (now (Nat.iter j (turn n stop) t)).
  Proof.
    intros R Shallow. induction 1 as [|j _ IH]; [|change (Nat.iter (S j) ?f t) with (f (Nat.iter j f t));
      now rewrite idle_turn].
    intros v [H | H]; [|now apply (turn_leaves_no_minus _ v (turns_ready t k R))].
    apply Nat.nlt_ge. intros ?. now apply (Shallow first v), (entries_end_ascents t).
  Qed.

  Lemma drain_ready t : ready first (now t) -> ready stop (now (drain n t stop)).
  Proof.
    intros R. split; [now apply (turns_ready t (S n))|]. apply (idle_after t n); auto. apply always_shallow. lia.
  Qed.

  (** A count grows by [once] in the first turn, and by [each] in every turn until the window is idle. *)
  Lemma drain_bound (count : tally -> nat) once each k t : ready first (now t) -> shallow n h (2 * k) ->
    (forall t, ready first (now t) -> count (turn n stop t) <= count t + each + once) ->
    (forall t, ready first (now t) -> (forall v, In v (minus (now t)) -> stop <= v) ->
      count (turn n stop t) <= count t + each) ->
    count (drain n t stop) <= count t + S k * each + once.
  Proof.
    intros R Shallow Any Later.
    assert (H : forall j, count (Nat.iter (S j) (turn n stop) t) <= count t + S (Nat.min j k) * each + once).
    { induction j as [|j IH]; [specialize (Any t R); cbn; lia|].
      change (Nat.iter (S (S j)) ?f t) with (f (Nat.iter (S j) f t)). destruct (le_lt_dec k j).
      - rewrite idle_turn by (apply (idle_after t k); auto; lia). rewrite Nat.min_r in * by lia. exact IH.
      - rewrite Later; [rewrite Nat.min_l in * by lia; lia | now apply turns_ready |].
        intros v. now apply turn_leaves_no_minus, turns_ready. }
    unfold drain. rewrite H. pose proof (Nat.le_min_r n k). nia.
  Qed.
End Batch.
