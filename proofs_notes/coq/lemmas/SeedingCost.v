(** Seeding retimes a vertex only across a changed edge, which doubts it. It does so at most twice. *)

From Lfmis Require Export Doubts.

Section Seeding.
  Variables (n : nat) (g : graph) (b : batch) (s0 : state) (m degree : nat).
  Hypotheses (P : proper n g) (P' : proper n (after g b)) (S0 : settled n g s0).
  Local Notation h := (after g b).
  Local Notation open := (changed g b).
  Hypotheses (Few : few_rivals h open n m) (Degree : forall v, length (neighbours h v) <= degree).
  Local Notation shares := (sum (seq 0 n) (share n g b m degree)).

  Lemma phase_cost s s' : oriented h s -> plausible g b (time s) -> plausible g b (time s') ->
    (forall v, time s' v = time s v \/ exists u, u < v /\ u <= time s v /\ class h open u <> Gone /\ edge open u v) ->
    retiming_cost n s s' <= 4 * shares.
  Proof.
    intros O T T' Cause. rewrite <- sum_times. apply sum_le. intros v ?%in_seq.
    destruct (Cause v) as [-> | (u & ? & ? & ?)]; [rewrite unchanged_is_free; lia|].
    apply retiming_within_share with (k := S u); auto; [lia|]. apply (retiming_doubts g b (time s)); auto.
  Qed.

  (** Each changed edge costs 3, and each of the two phases 4 shares. *)
  Lemma seeding_cost_bound : seeding_cost n g b s0 <= 3 * length open + 8 * shares.
  Proof.
    destruct (seeding_spec n g b s0 P P' S0) as (O1 & [_ T1 _ T2 _ _ _]). unfold seeding_cost.
    pose proof (old_plausible n g b s0 P S0) as Old. pose proof (halfway_plausible n g b s0 P P' S0) as Half.
    pose proof (reached_plausible n g b s0 P P' S0 _ (no_step _ _ _)) as Seeded. set (s1 := halfway n g b s0) in *.
    rewrite !phase_cost; auto; [lia | | now apply edit_oriented; [|apply S0|] |]; intros v.
    - (* Raising crosses a deleted edge. *)
      destruct (T2 v) as [[_ ?] | (? & ? & _)]; [auto | right]. exists (time s1 v). destruct (proj2 Half v); intuition.
    - (* Lowering crosses an inserted one. *)
      change (time (edited n g b s0)) with (time s0). destruct (T1 v) as [? | (Lower & E & Marked)]; [auto | right].
      exists (time s1 v). destruct (proj2 Half v) as [? | (? & ? & _)]; [destruct (proj2 Old v); lia|].
      repeat split; auto; [lia|]. apply edge_app. left. apply edge_inserted. split; [|auto].
      intros Was%(old_best n g s0 P S0); [lia | auto].
  Qed.
End Seeding.
