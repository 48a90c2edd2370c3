(** Any stops that end at n settle the batch. A window takes O(log n) turns, since it has no long
    ascent. *)

From Lfmis Require Export Turns.

Lemma iter_add {A} (f : A -> A) j k a : Nat.iter (j + k) f a = Nat.iter j f (Nat.iter k f a).
Proof. induction j; cbn; [auto | now f_equal]. Qed.

Lemma idle_turns n stop t k : idle stop (now t) -> Nat.iter k (turn n stop) t = t.
Proof. intros H. induction k as [|k IH]; [auto|]. change (turn n stop (Nat.iter k (turn n stop) t) = t).
now rewrite IH, idle_turn. Qed.

(** No window goes past n. *)
Lemma windows_within n stops : forall first, windows n first stops -> first <= n.
Proof. induction stops as [|stop later IH]; cbn; [lia|]. intros first [? ?%IH]. lia. Qed.

Lemma turn_rounds n stop t : rounds (turn n stop t) <= rounds t + 2.
Proof.
  assert (H : forall x t, rounds (take n x stop t) <= rounds t + 1)
    by (intros x t'; destruct (take_cases n x stop t') as [[_ ->] | [_ ->]]; cbn; lia).
  unfold turn. rewrite !H. lia.
Qed.

(** A turn is at most two rounds. *)
Lemma turns_rounds n stop t k : rounds (Nat.iter k (turn n stop) t) <= rounds t + k * 2.
Proof.
  induction k as [|k IH]; [cbn; lia|]. change (Nat.iter (S k) ?f t) with (f (Nat.iter k f t)). rewrite turn_rounds. lia.
Qed.

Section Batch.
  Variables (n : nat) (g : graph) (b : batch).
  Hypotheses (P : proper n g) (P' : proper n (after g b)).
  Local Notation ready := (ready n g b (start n g)).
  Let S0 := start_settled n g P.

  Lemma ready_earlier p q s : ready p s -> q <= p -> ready q s.
  Proof. intros [Run Idle] ?. split; [auto|]. intros v ?%Idle. lia. Qed.

  (** A run starts ready. *)
  Lemma seeded_ready : ready 0 (seeded Repaired n g b (start n g)).
  Proof. split; [constructor | intros v _; lia]. Qed.

  (** The turns that [drain] allows are enough for any stop. *)
  Lemma drain_ready first stop t : stop <= n -> ready first (now t) -> ready stop (now (drain n t stop)).
  Proof.
    intros Within R. assert (H : forall k, ready (Nat.min stop k) (now (Nat.iter k (turn n stop) t))).
    { induction k as [|k IH]; [eapply ready_earlier; [exact R | lia]|].
      eapply ready_earlier; [apply (turn_advances n g b _ P P' S0), IH | lia]. }
    eapply ready_earlier; [apply (H (S n)) | lia].
  Qed.

  (** So only the turns until it is idle need be counted. *)
  Lemma drain_stops first stop t k : stop <= n -> ready first (now t) -> ready stop (now (Nat.iter k (turn n stop) t)) ->
    drain n t stop = Nat.iter k (turn n stop) t.
  Proof.
    intros Within [_ Drained]%(drain_ready first stop t Within) [_ Idle].
    rewrite <- (idle_turns n stop _ k Drained), <- (idle_turns n stop _ (S n) Idle). unfold drain.
    now rewrite <- !iter_add, Nat.add_comm.
  Qed.

  (** A window with no ascent of 2k edges has k + 1 turns. *)
  Lemma window_turns first stop t k : stop <= 2 * first + 1 -> stop <= n -> shallow n (after g b) (2 * k) ->
    ready first (now t) -> drain n t stop = Nat.iter (S k) (turn n stop) t.
  Proof.
    intros ? ? Shallow R. apply (drain_stops first); auto.
    eapply ready_earlier; [apply (turns_double n g b _ P P' S0 first); auto | lia].
  Qed.

  Lemma windows_ready stops : forall first t, windows n first stops -> ready first (now t) ->
    ready n (now (fold_left (drain n) stops t)).
  Proof.
    induction stops as [|stop later IH]; intros first t W R; [now rewrite W in R|].
    destruct W as [_ W]. apply (IH stop); [auto|]. eauto using drain_ready, windows_within.
  Qed.

  Lemma ready_settled s : ready n s -> steps Repaired n (seeded Repaired n g b (start n g)) s /\ settled n (after g b) s.
  Proof.
    intros R. split; [apply R|]. pose proof (ready_invariant _ _ _ _ P P' S0 _ _ R) as I. apply quiet_settled; auto.
    assert (None : forall v, ~ queued s v) by (intros v H; pose proof (proj2 R v H); apply I in H; lia).
    split; apply nothing_in; intros v H; apply (None v); unfold queued; auto.
  Qed.

  (** The counted runs are legal, and whole. *)
  Lemma run_settles stops (s := now (run n stops g b)) : windows n 0 stops \/ stops = all n ->
    steps Repaired n (seeded Repaired n g b (start n g)) s /\ settled n (after g b) s.
  Proof.
    subst s. intros [W | ->]; apply ready_settled; [apply (windows_ready stops 0) | apply (drain_ready 0)];
      auto; apply seeded_ready.
  Qed.

  (** The rounds under windows, for one order. *)
  Lemma run_rounds k stops : windows n 0 stops -> shallow n (after g b) (2 * k) ->
    rounds (run n stops g b) <= length stops * (S k * 2).
  Proof.
    intros W Shallow.
    enough (H : forall first t, windows n first stops -> ready first (now t) ->
      rounds (fold_left (drain n) stops t) <= rounds t + length stops * (S k * 2)).
    { unfold run. rewrite (H 0); auto. apply seeded_ready. }
    clear W. induction stops as [|stop later IH]; intros first t W R; [cbn; lia|]. destruct W as [[_ Short] W].
    pose proof (windows_within _ _ _ W). cbn [fold_left length]. rewrite (IH stop) by eauto using drain_ready.
    rewrite (window_turns first stop t k), turns_rounds by auto. lia.
  Qed.
End Batch.

(** A chance of 1 / n^c needs m = (c + 4) log n + 1, and then a window has 5 m + 1 turns of two rounds. *)
Lemma rounds_over_orders n c g b stops : valid n g = true -> valid_batch n b = true -> windows n 0 stops ->
  likely n c (fun order => rounds (run_under order n stops g b) <= length stops * (10 * (c + 6) * log n)).
Proof.
  intros V Vb W. eapply mostly_likely, enough_bits.
  eapply mostly_weaken; [apply (mostly_shallow n (after g b)); [auto using proper_after, valid_proper | unfold log; lia] | lia |].
  intros order O [_ Shallow]. pose proof (proper_after_by_rank n order O g b V Vb) as P'.
  specialize (Shallow _ P' (renames_after n order O g b)). unfold run_under.
  rewrite run_rounds with (k := 5 * S ((c + 4) * log n)); auto using proper_by_rank.
  - apply Nat.mul_le_mono_l. unfold log. lia.
  - now rewrite Nat.mul_assoc.
Qed.

(** The policy doubling has windows, and only log n of them. *)
Lemma doubling_windows n : windows n 0 (doubling n) /\ length (doubling n) <= log n.
Proof.
  enough (H : forall k first, first <= n -> n < 2 ^ k * S first ->
    windows n first (doubling_from n k first) /\ length (doubling_from n k first) <= k)
    by (apply H; pose proof (below_log n); lia).
  induction k as [|k IH]; intros first Within Enough; [cbn in *; lia|].
  cbn [doubling_from]. destruct (Nat.ltb_spec first n); [|cbn; lia].
  destruct (IH (Nat.min n (2 * first + 1))); [lia | |cbn [windows length]; repeat split; auto; lia].
  pose proof (Nat.pow_nonzero 2 k). rewrite Nat.pow_succ_r' in Enough.
  destruct (Nat.min_dec n (2 * first + 1)) as [-> | ->]; nia.
Qed.
