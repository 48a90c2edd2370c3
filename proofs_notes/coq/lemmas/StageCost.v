(** A stage's cost, charged to the doubted vertices that it takes or retimes.

    An entry costs its share, and a retiming four. In a window a retiming also costs no more than
    the weight of the epoch, since the vertex and all that it scans survive to about there. *)

From Lfmis Require Export Doubts Rounds.

Section Stage.
  Variables (n : nat) (g : graph) (b : batch).
  Hypotheses (P : proper n g) (P' : proper n (after g b)).
  Variables (first stop : vertex) (so_far : tally) (x : sign).
  Local Notation s0 := (start n g).
  Local Notation h := (after g b).
  Local Notation open := (changed g b).
  Local Notation s := (now so_far).
  Local Notation s' := (now (take n x stop so_far)).
  Hypothesis R : ready n g b s0 first s.

  Let S0 := start_settled n g P.
  Let I := ready_invariant n g b s0 P P' S0 first s R.
  Let O := orientation _ _ _ I.

  (** A stage queues nothing before the earliest entry. *)
  Lemma take_ready : ready n g b s0 first s'.
  Proof. destruct x; [apply after_lowering | apply after_raising]; auto. Qed.

  (** A retimed vertex is the target of an entry that the stage took. *)
  Lemma retiming_cause v : time s' v <> time s v -> exists u, first <= u < stop /\ In u (entries s x) /\
    edge h u v /\ u < v /\ u <= time s v /\ match x with Plus => time s u = u | Minus => time s v = u end.
  Proof.
    assert (Taken : forall u, In u (due s x stop) -> first <= u < stop /\ In u (entries s x)).
    { intros u [? ?]%in_due. repeat split; auto. apply R. unfold queued. destruct x; auto. }
    destruct (take_cases n x stop so_far) as [[_ ->] | [_ ->]]; [easy|]. cbn [now]. intros Changed.
    destruct x; cbn [stage] in Changed.
    - destruct (lowered_time _ _ _ _ (lowering_spec n h s (due s Plus stop) P' I) v) as [? | (_ & [? ?]%Taken & ? & ? & ? & ?)];
        [easy | eauto 10].
    - destruct (raised_time _ _ _ _ (raising_spec n h s (due s Minus stop) P' I) v) as [[_ ?] | [[[? ?]%Taken ?] _]]; [easy|].
      exists (time s v). destruct (eliminator_adjacent _ _ _ I v) as [? | [? ?]]; [congruence | auto 10].
  Qed.

  (** It survives to the window, and so does its new time. *)
  Lemma retimed_survives v : time s' v <> time s v ->
    first <= time s v /\ first <= time s' v /\ first <= eliminator n h v /\ first <= eliminator n h (time s' v).
  Proof.
    intros Changed. destruct (retiming_cause v Changed) as (u & ? & _ & _ & _ & ? & _).
    pose proof (ready_times n g b s0 P P' S0 first s v R). pose proof (ready_times n g b s0 P P' S0 first s' v take_ready).
    pose proof (ready_times n g b s0 P P' S0 first s (time s' v) R).
    assert (F : follows h (time s) (time s'))
      by (destruct (take_cases n x stop so_far) as [[_ ->] | [_ ->]]; [now left | now apply stage_follows]).
    destruct (F v) as [? | [Own | (_ & _ & ?)]]; [easy | rewrite Own in * |]; lia.
  Qed.

  Lemma retimed_is_doubted v : time s' v <> time s v ->
    exists u, u < stop /\ u < v < n /\ status_in (before h open (S u)) v = Undecided.
  Proof.
    intros (u & ? & Entry & E & ? & ? & _)%retiming_cause. exists u. pose proof (P' _ _ E). repeat split; try lia.
    apply (retiming_doubts g b (time s)); auto; [apply (reached_plausible n g b s0), R; auto|]. left. split; [|auto].
    apply (ready_contained n g b s0 P P' S0 first s R). unfold queued. destruct x; auto.
  Qed.

  Variables m degree : nat.
  Hypotheses (Few : few_rivals h open n m) (Degree : forall v, length (neighbours h v) <= degree).
  Local Notation share := (share n g b m degree).

  (** A stage costs the shares of its window's entries, and its retimings. *)
  Lemma take_work : work (take n x stop so_far) <= work so_far + sum (seq first (stop - first)) share + retiming_cost n s s'.
  Proof.
    destruct (take_cases n x stop so_far) as [[_ ->] | [_ ->]]; [lia|]. cbn [now work]. unfold stage_cost.
    assert (Queued : forall u, In u (due s x stop) -> queued s u /\ u < stop)
      by (intros u []%in_due; unfold queued; destruct x; auto).
    rewrite <- (sum_incl (due s x stop) (seq first (stop - first)));
      [| apply NoDup_filter, seq_NoDup | intros u [?%(proj2 R) ?]%Queued; apply in_seq; lia].
    rewrite (sum_le _ _ share); [lia|]. intros u [Q _]%Queued. rewrite <- (entry_within_share n g b m degree Few Degree s u O).
    - unfold scanned. destruct x, (marked s u); cbn [length]; lia.
    - apply (reached_plausible n g b s0), R; auto.
    - now apply I.
    - now apply (ready_contained n g b s0 P P' S0 first s R).
  Qed.

  (** This holds under any stop, and so of the policy all. *)
  Lemma retiming_by_shares : retiming_cost n s s' <= 4 * sum (seq 0 n) share.
  Proof.
    rewrite <- sum_times. apply sum_le. intros v _.
    destruct (Nat.eq_dec (time s' v) (time s v)) as [-> | (u & _ & ? & ?)%retimed_is_doubted]; [rewrite unchanged_is_free; lia|].
    apply retiming_within_share with (k := S u); auto; apply (reached_plausible n g b s0); auto; [apply R | apply take_ready].
  Qed.

  (** This holds of a window in epoch [i]. *)
  Lemma retiming_by_epoch i v : sparse n h m -> epoch_start i <= first -> stop <= 4 * epoch_start i + 1 ->
    time s' v <> time s v -> vertex_cost s v (time s' v) <= 4 * owed h open n (epoch_weight n m degree i) v.
  Proof.
    intros Sparse Late Early Changed. destruct (retimed_survives v Changed) as (? & ? & ? & _).
    destruct (retimed_is_doubted v Changed) as (u & ? & ? & (d & ? & _ & Doubted)%undecided_was_doubted); [|lia].
    rewrite <- (owes n g b d) by (auto; lia). unfold epoch_weight. set (p := epoch_start i) in *. pose proof (half_spec p).
    rewrite leb_correct, (vertex_cost_bound h s O v _ (p / 2) (lasting n h (p / 2) v)); try lia.
    - assert (length (lasting n h (p / 2) v) <= m * reach n p) by (apply (within_reach n m (p / 2)); [apply Sparse|]; lia).
      assert (length (lasting n h (p / 2) v) <= degree) by (rewrite <- (Degree v); apply filter_shorter).
      unfold weight. cbn [Nat.b2n]. lia.
    - intros w E ?. pose proof (ready_times n g b s0 P P' S0 first s w R).
      apply filter_In. rewrite in_neighbours, Nat.leb_le. split; [auto | lia].
  Qed.
End Stage.
