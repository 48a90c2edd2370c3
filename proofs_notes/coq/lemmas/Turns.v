(** What the turns of one window do. Each entry that a stage queues has a cause among those
    that it took, so after k turns every entry in the window ends an ascent of 2 (k - 1) edges. *)

From Lfmis Require Export Ascents Containment.

(** The entries that a stage takes. *)
Lemma in_due s x stop v : In v (due s x stop) <-> v < stop /\ In v (entries s x).
Proof. unfold due. rewrite filter_In, in_seq, mem_true. intuition lia. Qed.

(** A stage is skipped if it has none. *)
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

(** So a turn with no entry changes nothing. *)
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

  (** A ready state has the invariant, *)
  Lemma ready_invariant first s : ready first s -> invariant n h s.
  Proof. intros [? _]. eauto using steps_keep, seeding_establishes. Qed.

  (** has queued only influenced vertices, *)
  Lemma ready_contained first s : ready first s -> contained g b s.
  Proof. intros [Run _]. induction Run; eauto using seeding_contained, step_contained, steps_keep, seeding_establishes. Qed.

  (** and has its times final up to [first]. *)
  Lemma ready_times first s v : ready first s -> Nat.min (time s v) first = Nat.min (eliminator n h v) first.
  Proof. intros R. apply final_before_queue; [auto | eapply ready_invariant, R | apply R]. Qed.

  Variables first stop : vertex.

  Lemma due_step s x : due s x stop <> [] -> step Repaired n s (stage Repaired n s x (due s x stop)).
  Proof. intros. apply legal; [auto|]. now intros v ?%in_due. Qed.

  (** Lowering leaves no plus in the window, and each new minus has a plus for its cause. *)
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

  (** Raising leaves no minus in the window, and each new plus has a minus for its cause. *)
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

  (** Turns keep a state ready. *)
  Lemma turns_ready t k : ready first (now t) -> ready first (now (Nat.iter k (turn n stop) t)).
  Proof. intros R. induction k; [auto|]. now apply after_raising, after_lowering. Qed.

  (** A turn ends with raising, and so leaves no minus in the window. *)
  Lemma turn_leaves_no_minus t v : ready first (now t) -> In v (minus (now (turn n stop t))) -> stop <= v.
  Proof. intros R. now apply after_raising, after_lowering. Qed.

  (** Every turn gets past the earliest entry. *)
  Lemma turn_advances t : ready first (now t) -> ready (Nat.min stop (S first)) (now (turn n stop t)).
  Proof.
    intros R. destruct (after_lowering _ R) as (R1 & NoPlus & _), (after_raising _ R1) as (R2 & NoMinus & Raised).
    split; [apply R2|]. intros v [[?%NoPlus | (_ & ? & _ & Cause)]%Raised | ?%NoMinus]; try lia.
    pose proof (proj2 R1 _ (or_intror Cause)). lia.
  Qed.

  Local Notation ascent := (ascent n h 1 [] first).
  Local Notation after_turns k t := (Nat.iter k (turn n stop) t).

  (** A marked vertex of the window survives to it. *)
  Lemma marked_contends s v : ready first s -> time s v = v -> first <= v <= 2 * first -> v < n -> contends n h 1 first v.
  Proof. intros R%(ready_times first s v). unfold contends. lia. Qed.

  (** After the first turn, a (v,-) comes from a (u,+) of the same turn. *)
  Lemma minus_extends_ascent t k j v : ready first (now t) -> v < stop -> v <= 2 * first ->
    (forall u, u < v -> In u (plus (now (after_turns (S k) t))) -> ascent j u) ->
    In v (minus (now (take n Plus stop (after_turns (S k) t)))) -> ascent (S j) v.
  Proof.
    intros R0 ? ? Earlier Queued. pose proof (turns_ready t (S k) R0) as R.
    destruct (after_lowering _ R) as (R1 & _ & Lowered). pose proof (proj2 R1 v (or_intror Queued)).
    destruct (Lowered v Queued) as [?%(turn_leaves_no_minus _ v (turns_ready t k R0)) | (Was & ? & E & Offer)]; [lia|].
    pose proof (P' _ _ E). eapply climb; [apply Earlier, Offer | left | | apply (marked_contends _ v R Was)]; auto; lia.
  Qed.

  (** The entries that remain witness the turns that were taken. *)
  Lemma entries_end_ascents t k : ready first (now t) ->
    forall v, v < stop -> v <= 2 * first -> In v (plus (now (after_turns (S k) t))) -> ascent (2 * k) v.
  Proof.
    intros R0. induction k as [k IH] using lt_wf_ind. intros v Hv Near Queued.
    pose proof (turns_ready t k R0) as R. change (Nat.iter (S k) ?f t) with (f (Nat.iter k f t)) in Queued.
    destruct (after_lowering _ R) as (R1 & NoPlus & _), (after_raising _ R1) as (R2 & _ & Raised).
    destruct (Raised v Queued) as [?%NoPlus | (Marked & Later & E & Cause)]; [lia|]. set (u := time _ v) in Later, E, Cause.
    assert (Fu : first <= u) by (apply R1; now right). pose proof (P' _ _ E).
    assert (Cv : contends n h 1 first v) by (apply (marked_contends _ v R2 Marked); lia).
    destruct k as [|k]; [now apply foot|].
    replace (2 * S k) with (S (S (2 * k))) by lia. apply climb with u; [|now left | auto..].
    apply (minus_extends_ascent t k); auto; try lia. intros. apply IH; auto; lia.
  Qed.

  (** So with no long ascent, a few turns clear the entries up to twice the earliest. *)
  Lemma turns_double t k : ready first (now t) -> shallow n h (2 * k) ->
    ready (Nat.min stop (2 * first + 1)) (now (after_turns (S k) t)).
  Proof.
    intros R Shallow. split; [now apply (turns_ready t (S k))|].
    intros v [H | H%(turn_leaves_no_minus _ v (turns_ready t k R))]; [|lia].
    apply Nat.nlt_ge. intros ?. apply (Shallow first v), (entries_end_ascents t); auto; lia.
  Qed.
End Batch.
