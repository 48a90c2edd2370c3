(** What a doubted vertex costs, under any schedule.

    Only a doubted vertex is queued or retimed. Its time is never before the step d that doubts it,
    and a neighbour whose time is at least d / 2 is alive at that step. The vertex was decided then,
    so a visit to any such neighbour would have ended that: likely there are few. *)

From Lfmis Require Export Crowding Scans Threats Weights.

Section Statuses.
  Variables h open : graph.
  Local Notation status q := (status_in (before h open q)).

  (** The neighbours whose visit would end a vertex's being decided. *)
  Definition rivals (a : analysis) (v : vertex) : list vertex :=
    filter (fun w => (decided (status_in a v) =? 1) && alive (status_in a w)) (neighbours h v).

  Lemma in_rivals a v w : In w (rivals a v) <-> edge h v w /\ status_in a v = Decided /\ status_in a w <> Gone.
  Proof.
    unfold rivals. rewrite filter_In, in_neighbours. destruct (status_in a v), (status_in a w); cbn; intuition congruence.
  Qed.

  Lemma decided_before_visit a u v : status_in (visit h open a u) v = Decided -> status_in a v = Decided.
  Proof. rewrite status_visit. now destruct (status_in a u), (status_in a v), (v =? u), (adjacent open u v),
    (adjacent h u v). Qed.

  Lemma alive_before_visit a u v : status_in (visit h open a u) v <> Gone -> status_in a v <> Gone /\ v <> u.
  Proof.
    rewrite status_visit. destruct (Nat.eqb_spec v u) as [->|]; destruct (status_in a u); try destruct (status_in a v); now cbn.
  Qed.

  Lemma decided_earlier q d v : q <= d -> status d v = Decided -> status q v = Decided.
  Proof. induction 1; [auto|]. intros ?%decided_before_visit. auto. Qed.

  (** An undecided vertex was doubted at some step. *)
  Lemma undecided_was_doubted k v : k <= v -> status k v = Undecided ->
    exists d, d < k /\ status d v = Decided /\ doubted_at h open d v = 1.
  Proof.
    induction k as [|k IH]; intros Range; [easy|]. cbn [before]. rewrite status_visit, (proj2 (Nat.eqb_neq v k)) by lia.
    destruct (status k v) eqn:Was; intros Now.
    - (* It cannot have been gone. *) now destruct (status k k).
    - (* It was undecided already. *) destruct IH as (d & ? & ?); [lia | auto | exists d; auto].
    - (* This step doubts it. *)
      exists k. repeat split; auto. unfold doubted_at, threat.
      rewrite Was, (proj2 (Nat.ltb_lt k v)), (proj2 (Nat.eqb_neq k v)) by lia.
      now destruct (status k k), (adjacent open k v), (adjacent h k v).
  Qed.

  (** After q steps, no decided vertex has more than n m / (q + 1) neighbours alive. *)
  Definition few_rivals (n m : nat) : Prop :=
    forall q v, q < n -> v < n -> length (rivals (before h open q) v) * S q <= n * m.

  (** Under any order it holds with m = n. *)
  Lemma always_few_rivals n m : proper n h -> n <= m -> few_rivals n m.
  Proof.
    intros P ? q v ? _. apply Nat.mul_le_mono; [|lia]. rewrite <- (seq_length n 0).
    apply NoDup_incl_length; [apply NoDup_filter, NoDup_nodup|]. intros w [?%P _]%in_rivals. apply in_seq. lia.
  Qed.
End Statuses.

(** The rivals of a vertex are a company, in the sense of Crowding.v. *)
Lemma mostly_few_rivals n g open bits : proper n g -> 0 < bits -> mostly n bits (n * n) (fun order =>
  forall h open', proper n h -> renames n order g h -> renames n order open open' -> few_rivals h open' n (S bits)).
Proof.
  intros P Pos. eapply mostly_weaken; [|apply le_n|].
  - apply (mostly_uncrowded n (visit g open) (fun a w => alive (status_in a w)) (rivals g))
      with (a := {| gone := []; doubted := [] |}); [..|exact Pos].
    + intros. apply NoDup_filter, NoDup_nodup.
    + intros a v w (?%P & _ & ?)%in_rivals. now destruct (status_in a w).
    + intros a u w Alive. destruct (alive_before_visit g open a u w);
        [now destruct (status_in _ w) | now destruct (status_in a w)].
    + intros a u v w. rewrite !in_rivals. intros (? & ?%decided_before_visit & ?%alive_before_visit). tauto.
    + intros a u v (E%edge_sym%adjacent_true & Was & Alive)%in_rivals. apply nothing_in. intros w (_ & Still & _)%in_rivals.
      rewrite status_visit, Was, E in Still. now destruct (status_in a u), (v =? u), (adjacent open u v).
  - (* The same holds by rank. *)
    intros order O Few h open' Ph R R' q v ? ?. rewrite <- (Few q) with (v := nth v order 0) by auto using at_rank_in_range.
    apply Nat.mul_le_mono_r, (count_by_names n order O); [apply NoDup_filter, NoDup_nodup|].
    intros w (E & Was & Alive)%in_rivals. pose proof (Ph _ _ E). split; [tauto|]. apply in_rivals.
    rewrite (status_renamed n order g h open open') in Was, Alive by (auto; lia).
    rewrite <- adjacent_true, <- R, adjacent_true by tauto. auto.
Qed.

(** Each new time is the old one, the vertex itself, or an earlier neighbour that was marked. *)
Definition follows (h : graph) (t t' : vertex -> vertex) : Prop :=
  forall v, t' v = t v \/ t' v = v \/ t' v < v /\ edge h (t' v) v /\ t (t' v) = t' v.

(** Every stage chooses its times so. *)
Lemma stage_follows n h s x taken : proper n h -> invariant n h s -> follows h (time s) (time (stage Repaired n s x taken)).
Proof.
  intros P I v. destruct x; cbn [stage].
  - destruct (lowered_time _ _ _ _ (lowering_spec n h s taken P I) v) as [? | (_ & _ & ? & ? & ? & _)]; auto.
  - destruct (raised_time _ _ _ _ (raising_spec n h s taken P I) v); tauto.
Qed.

Section Times.
  Variables (n : nat) (g : graph) (b : batch) (s0 : state).
  Hypotheses (P : proper n g) (P' : proper n (after g b)) (S0 : settled n g s0).
  Local Notation h := (after g b).
  Local Notation open := (changed g b).
  Local Notation status q := (status_in (before h open q)).

  (** All times of a batch are such: they respect the classes, and each is a neighbour that is alive at its turn. *)
  Definition plausible (t : vertex -> vertex) : Prop := respects g b t /\
    forall v, t v = v \/ t v < v /\ class h open (t v) <> Gone /\ (edge h (t v) v \/ edge open (t v) v).

  Lemma marked_is_alive t u : respects g b t -> t u = u -> class h open u <> Gone.
  Proof. intros R ? ?%(gone_unmarked g b t); [lia | auto]. Qed.

  Lemma plausible_next t t' : plausible t -> respects g b t' -> follows h t t' -> plausible t'.
  Proof.
    intros [R T] R' F. split; [auto|]. intros v. destruct (F v) as [-> | [? | (? & ? & ?%marked_is_alive)]]; auto.
  Qed.

  (** The times before the batch are plausible. *)
  Lemma old_plausible : plausible (time s0).
  Proof.
    pose proof (old_respects n g b s0 P S0) as R. split; [auto|]. intros v.
    destruct (old_cases n g s0 P S0 v) as [? | (? & ? & ?%marked_is_alive)]; auto.
    pose proof (only_changed_differ g b (time s0 v) v). destruct (adjacent_spec open (time s0 v) v); tauto.
  Qed.

  (** So are those in the middle of seeding. *)
  Lemma halfway_plausible : plausible (time (halfway n g b s0)).
  Proof.
    apply (plausible_next _ _ old_plausible); [now apply halfway_respects|]. intros v.
    destruct (seeding_spec n g b s0 P P' S0) as (_ & [_ T1 _ _ _ _ _]). pose proof (proj1 (eliminator_raw n g v)) as Early.
    rewrite <- (true_times _ _ _ S0) in Early. destruct (T1 v) as [? | (? & ? & ?)]; [auto | do 2 right; repeat split; auto; lia].
  Qed.

  (** So are those after seeding and any stages. *)
  Lemma reached_plausible s : steps Repaired n (seeded Repaired n g b s0) s -> plausible (time s).
  Proof.
    intros Run. enough (contained g b s /\ plausible (time s)) by tauto. induction Run as [|s1 s2 Run [C IH] Step].
    - (* Seeding. *)
      pose proof (seeding_contained n g b s0 P P' S0) as C. split; [auto|].
      apply (plausible_next _ _ halfway_plausible (proj1 C)).
      intros v. destruct (seeding_spec n g b s0 P P' S0) as (_ & [_ _ _ T2 _ _ _]). destruct (T2 v); tauto.
    - (* A stage. *)
      assert (I : invariant n h s1) by eauto using steps_keep, seeding_establishes.
      assert (C' : contained g b s2) by eauto using step_contained.
      split; [auto|]. apply (plausible_next _ _ IH (proj1 C')). destruct Step. now apply stage_follows.
  Qed.

  Lemma alive_until_time t q w : plausible t -> q <= t w -> status q w <> Gone.
  Proof.
    intros [R T] Early Out. apply status_before in Out as (u & ? & C & E & Same%(only_changed_differ g b));
      [|destruct (T w); lia].
    enough (t w <= u) by lia. apply R; tauto.
  Qed.

  Lemma time_after_doubt t d v : plausible t -> d <= v -> status d v = Decided -> d <= t v.
  Proof.
    intros [_ T] Range Was. destruct (T v) as [? | (? & Alive & E)]; [lia|].
    apply Nat.nlt_ge. intros ?. now apply Alive, (proj2 (status_before h open v d Range) Was).
  Qed.

  (** A vertex that a batch retimes across an edge is undecided after the turn of the other end. *)
  Lemma retiming_doubts t u v : plausible t -> u <= t v ->
    class h open u = Undecided /\ edge h u v \/ class h open u <> Gone /\ edge open u v -> u < v -> status (S u) v = Undecided.
  Proof.
    intros T Alive%(alive_until_time t u v T) Cause ?. cbn [before]. rewrite status_visit, (proj2 (Nat.eqb_neq v u)) by lia.
    fold (class h open u). destruct (class h open u), (status u v), (adjacent_spec open u v), (adjacent_spec h u v);
      cbn; intuition congruence.
  Qed.

  Variables m degree : nat.
  Hypotheses (Few : few_rivals h open n m) (Degree : forall v, length (neighbours h v) <= degree).

  (** What one scan of a vertex may cost. *)
  Definition share (v : vertex) : nat := owed h open n (weight n m degree) v.

  (** A vertex owes at least the weight of the step that doubted it. *)
  Lemma owes d v f : d < n -> doubted_at h open d v = 1 -> f d <= owed h open n f v.
  Proof. intros ? Doubted. unfold owed. rewrite <- (sum_term _ _ d), Doubted; [lia | apply in_seq; lia]. Qed.

  (** A doubted vertex has a short list that holds all that it can ever scan. *)
  Lemma scans_of_doubted k v : k <= v < n -> status k v = Undecided -> exists q l, length l < share v /\
    forall t, plausible t -> 2 * q <= t v /\ forall w, edge h v w -> q <= t w -> In w l.
  Proof.
    intros Range (d & ? & Was & Doubted)%undecided_was_doubted; [|lia]. pose proof (half_spec d).
    exists (d / 2), (rivals h (before h open (d / 2)) v). split.
    - unfold share. eapply Nat.lt_le_trans; [|apply (owes d); [lia | auto]]. apply le_n_S, Nat.min_glb.
      + rewrite <- (Degree v). apply filter_shorter.
      + apply (within_reach n m (d / 2)); [apply Few|]; lia.
    - intros t T. split; [apply (time_after_doubt t) in Was; auto; lia|]. intros w E Lasts. apply in_rivals.
      repeat split; [auto | apply (decided_earlier h open _ d); [lia | auto] | now apply (alive_until_time t)].
  Qed.

  (** These two are the costs that the later files add up. *)
  Lemma retiming_within_share s t' k v : oriented h s -> plausible (time s) -> plausible t' ->
    k <= v < n -> status k v = Undecided -> vertex_cost s v (t' v) <= 4 * share v.
  Proof.
    intros O T T' Range (q & l & ? & Scans)%(scans_of_doubted k v Range).
    rewrite (vertex_cost_bound h s O v _ q l); [lia | apply (Scans _ T) | apply (Scans _ T') | apply (Scans _ T)].
  Qed.

  (** An entry costs at most its vertex's share. *)
  Lemma entry_within_share s v : oriented h s -> plausible (time s) -> v < n -> class h open v = Undecided ->
    1 + length (higher s v) <= share v.
  Proof.
    intros O T ? (q & l & ? & Scans)%(scans_of_doubted v v); [|lia]. destruct (Scans _ T).
    rewrite (higher_bound h s O v q l); auto; lia.
  Qed.
End Times.
