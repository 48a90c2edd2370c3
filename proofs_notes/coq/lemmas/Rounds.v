(** The windows settle the batch, and each takes O(log n) rounds. *)

From Lfmis Require Export Turns.

Lemma windows_within n stops : forall first, windows n first stops -> first <= n.
Proof. induction stops as [|stop later IH]; cbn; [lia|]. intros first [? ?%IH]. lia. Qed.

Lemma turn_rounds n stop t : rounds (turn n stop t) <= rounds t + 2.
Proof.
  assert (H : forall x t, rounds (take n x stop t) <= rounds t + 1)
    by (intros x t'; destruct (take_cases n x stop t') as [[_ ->] | [_ ->]]; cbn; lia).
  unfold turn. rewrite !H. lia.
Qed.

Section Batch.
  Variables (n : nat) (g : graph) (b : batch).
  Hypotheses (P : proper n g) (P' : proper n (after g b)).
  Local Notation ready := (ready n g b (start n g)).
  Let S0 := start_settled n g P.

  Lemma seeded_ready : ready 0 (seeded Repaired n g b (start n g)).
  Proof. split; [constructor | intros v _; lia]. Qed.

  Lemma windows_ready stops : forall first t, windows n first stops -> ready first (now t) ->
    ready n (now (fold_left (drain n) stops t)).
  Proof.
    induction stops as [|stop later IH]; intros first t W R; [now rewrite W in R|].
    destruct W as [[_ ?] W]. apply (IH stop); [auto|]. now apply drain_ready with first.
  Qed.

  Lemma run_settles stops (s := now (run n stops g b)) : windows n 0 stops ->
    steps Repaired n (seeded Repaired n g b (start n g)) s /\ settled n (after g b) s.
  Proof.
    intros W. assert (R : ready n s) by (apply (windows_ready stops 0); [auto | apply seeded_ready]).
    split; [apply R|]. pose proof (ready_invariant _ _ _ _ P P' S0 _ _ R) as I. apply quiet_settled; auto.
    assert (None : forall v, ~ queued s v) by (intros v H; pose proof (proj2 R v H); apply I in H; lia).
    split; apply nothing_in; intros v H; apply (None v); unfold queued; auto.
  Qed.

  Lemma run_rounds k stops : windows n 0 stops -> shallow n (after g b) (2 * k) ->
    rounds (run n stops g b) <= length stops * (S k * 2).
  Proof.
    intros W Shallow.
    enough (H : forall first t, windows n first stops -> ready first (now t) ->
      rounds (fold_left (drain n) stops t) <= rounds t + length stops * (S k * 2)).
    { unfold run. rewrite (H 0); auto. apply seeded_ready. }
    clear W. induction stops as [|stop later IH]; intros first t W R; [cbn; lia|]. destruct W as [[_ Short] W].
    cbn [fold_left length]. rewrite (IH stop); [|auto | now apply drain_ready with first].
    rewrite (drain_bound n g b _ P P' S0 first stop Short rounds 0 2 k); auto; [lia | |]; intros; rewrite turn_rounds; lia.
  Qed.
End Batch.

Lemma rounds_over_orders n c g b stops : valid n g = true -> valid_batch n b = true -> windows n 0 stops ->
  likely n c (fun order => rounds (run_under order n stops g b) <= length stops * (10 * (c + 6) * log n)).
Proof.
  intros V Vb W. eapply mostly_likely, enough_bits.
  eapply mostly_weaken; [apply (mostly_tame n (after g b)); [auto using proper_after, valid_proper | unfold log;
    lia] | lia |].
  intros order O Tame. pose proof (proper_after_by_rank n order O g b V Vb) as P'.
  destruct (Tame _ P' (renames_after n order O g b)) as [_ Shallow]. unfold run_under.
  rewrite run_rounds with (k := 5 * S ((c + 4) * log n)); auto using proper_by_rank.
  - apply Nat.mul_le_mono_l. unfold log. lia.
  - now rewrite Nat.mul_assoc.
Qed.

(** Windows that double are shells, for every n. *)
Lemma doubling_shells n : exists stops, shells n stops.
Proof.
  assert (H : forall k first, first <= n -> n < 2 ^ k * S first -> exists stops, windows n first stops /\ length stops <= k).
  { induction k as [|k IH]; intros first Within Enough; (destruct (Nat.eq_dec first n); [exists []; cbn; split; lia|]);
      [cbn in Enough; lia|].
    destruct (IH (Nat.min n (2 * first + 1))) as (stops & ? & ?); [lia | |].
    - pose proof (Nat.pow_nonzero 2 k). rewrite Nat.pow_succ_r' in Enough.
      destruct (Nat.min_dec n (2 * first + 1)) as [-> | ->]; nia.
    - exists (Nat.min n (2 * first + 1) :: stops). cbn [windows length]. repeat split; auto; lia. }
  destruct (H (log n) 0) as (stops & ? & Few); [lia | pose proof (below_log n); lia|].
  exists stops. split; [auto|]. rewrite Few. unfold log. cbn [Nat.pow]. lia.
Qed.
