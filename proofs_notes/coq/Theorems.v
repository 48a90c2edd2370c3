(** The results. They rest on the definitions of Graph.v, Oracle.v, Model.v and
    Cost.v, and on nothing else that needs reading. *)

From Lfmis Require Import Cost.
From Lfmis Require Import Containment Expectation Runs Termination Work.

Section OneBatch.
  Variables (n : nat) (g : graph) (b : batch) (s0 s : state).
  Hypothesis graph_is_valid : valid n g = true.
  Hypothesis batch_is_valid : valid_batch n b = true.
  Hypothesis s0_is_settled : settled n g s0.
  (** [s] is any state after seeding and some legal stages. *)
  Hypothesis s_is_reached : steps Repaired n (seeded Repaired n g b s0) s.

  Let known := reachable_invariant n g b s0 s graph_is_valid batch_is_valid s0_is_settled s_is_reached.

  Theorem every_schedule_ends_settled :
    oriented (after g b) s /\ queue_complete (after g b) s /\
    (forall v, queued s v -> exists s', step Repaired n s s') /\
    (forall run : nat -> state, run 0 = s -> ~ forall k, step Repaired n (run k) (run (S k))) /\
    (quiet s -> settled n (after g b) s /\
                forall v, v < n -> marked s v = true <-> In v (lfmis (after g b) (seq 0 n))).
  Proof.
    destruct known as [P I]. split; [apply I|]. split; [apply I|]. split; [apply progress|]. split.
    - intros run E. apply (no_infinite_run n _ run P). now rewrite E.
    - intros S%(quiet_settled n _ P s I). auto using settled_marks.
  Qed.

  Theorem recourse_within_influence : forall v, queued s v \/ marked s v <> marked s0 v ->
    In v (influence (after g b) [] (changed g b) (seq 0 n)).
  Proof. intros v. apply only_influenced; auto using valid_proper. apply known. Qed.

  (** If no entry is earlier than [p], each time is final, or it and the final one are at least [p]. *)
  Theorem final_before_the_queue : forall p, (forall v, queued s v -> p <= v) ->
    forall v, Nat.min (time s v) p = Nat.min (eliminator n (after g b) v) p.
  Proof. destruct known. intros p. now apply final_before_queue. Qed.
End OneBatch.

Theorem every_history_ends_settled : forall n g s, history Repaired n g s ->
  settled n g s /\ forall v, v < n -> marked s v = true <-> In v (lfmis g (seq 0 n)).
Proof. intros n g s [P S]%history_settled. auto using settled_marks. Qed.

Theorem batches_mean_what_they_should : forall g b u v,
  edge (after g b) u v <-> (edge g u v \/ edge (insert b) u v) /\ ~ edge (delete b) u v.
Proof. exact edge_after. Qed.

(** The model names vertices by rank. If [h] is [g] so renamed, their sets correspond. *)
Theorem ranks_stand_for_any_order : forall n g h (vertex_at : nat -> vertex),
  (forall i j, i < n -> j < n -> edge g (vertex_at i) (vertex_at j) <-> edge h i j) ->
  lfmis g (map vertex_at (seq 0 n)) = map vertex_at (lfmis h (seq 0 n)).
Proof. intros n g h name H. apply lfmis_renamed. intros u v ?%in_seq ?%in_seq. apply H; lia. Qed.

Theorem orders_are_all_orders : forall n, length (orders n) = fact n /\ NoDup (orders n) /\
  forall order, In order (orders n) <-> Permutation order (seq 0 n).
Proof.
  intros n. unfold orders. auto 6 using count_arrangements, NoDup_arrangements, in_arrangements, seq_NoDup, seq_length.
Qed.

(** Lemma 4.4 of the paper. *)
Theorem expected_influence : forall n g undecided open,
  sum (orders n) (fun order => length (influence g undecided open order))
  <= (length undecided + length open) * fact n.
Proof. exact influence_over_orders. Qed.

(** Corollary 4.8.1, for any list of edges outside which two graphs are the same. *)
Theorem expected_recourse : forall n g h changes,
  (forall u v, ~ edge changes u v -> edge g u v <-> edge h u v) ->
  sum (orders n) (fun order => length (recourse g h order)) <= length changes * fact n.
Proof. exact recourse_over_orders. Qed.

Theorem expected_recourse_of_a_batch : forall n g b,
  sum (orders n) (fun order => length (recourse g (after g b) order)) <= length (changed g b) * fact n.
Proof. intros. apply expected_recourse, only_changed_differ. Qed.

(** Lemma 3.1. The graph is fixed before the order. *)
Theorem likely_degree : forall n c g, valid n g = true ->
  likely n c (fun order => let h := by_rank order g in forall q v,
    q <= eliminator n h v -> length (lasting n h q v) * (1 + q) <= n * ((c + 5) * log n)).
Proof. exact degree_over_orders. Qed.

(** So are the batch and the windows. The shells' own sizes matter only through their number. *)
Section Windows.
  Variables (n : nat) (g : graph) (b : batch) (stops : list vertex).
  Hypothesis graph_is_valid : valid n g = true.
  Hypothesis batch_is_valid : valid_batch n b = true.

  (** What is counted below is a whole, legal run. *)
  Theorem windows_end_settled : windows n 0 stops -> let s := now (run n stops g b) in
    steps Repaired n (seeded Repaired n g b (start n g)) s /\ settled n (after g b) s.
  Proof. apply run_settles; auto using proper_after, valid_proper. Qed.

  (** Lemma 6.7: O(log n) rounds for each window. *)
  Theorem likely_rounds_by_window : forall c, windows n 0 stops ->
    likely n c (fun order => rounds (run_under order n stops g b) <= length stops * (10 * (c + 6) * log n)).
  Proof. intros. now apply rounds_over_orders. Qed.

  (** O(log⁴ n) rounds, as in the proof of Lemma 6.8. *)
  Theorem likely_rounds : forall c, shells n stops ->
    likely n c (fun order => rounds (run_under order n stops g b) <= 20 * (c + 6) * log n ^ 4).
  Proof.
    intros c [W Few]. destruct (likely_rounds_by_window c W) as (exceptions & ? & H). exists exceptions. split; [auto|].
    intros order [? | Bound]%H; [auto | right]. rewrite Bound, Few. cbn [Nat.pow]. lia.
  Qed.

  (** O(b log⁴ n) expected work, where Theorem 6.14 has O(b log² n log Δ). It holds for shells, and for any other windows. *)
  Theorem expected_work : windows n 0 stops ->
    sum (orders n) (fun order => work (run_under order n stops g b))
    <= length (changed g b) * (9 * 10 ^ 6 * log n ^ 4) * fact n.
  Proof. now apply work_over_orders. Qed.
End Windows.

Theorem shells_exist : forall n, exists stops, shells n stops.
Proof. exact doubling_shells. Qed.

(** The worked example of spec/README.md. *)
Definition five : graph := [(0, 3); (1, 2); (1, 4); (2, 3); (3, 4)].
Definition swap : batch := {| insert := [(0, 1)]; delete := [(0, 3)] |}.
Definition marks (n : nat) (s : state) := filter (marked s) (seq 0 n).

Theorem as_printed_is_wrong : exists s, history AsPrinted 5 (after five swap) s /\
  marks 5 s = [0; 2] /\ lfmis (after five swap) (seq 0 5) = [4; 2; 0].
Proof.
  exists (earliest_first AsPrinted 5 9 (seeded AsPrinted 5 five swap (start 5 five))). split; [|now vm_compute].
  apply apply_batch with (s := start 5 five);
    [now apply begin | reflexivity | apply earliest_first_legal, no_step | now vm_compute].
Qed.

(** The hypotheses can be met: here 3 gains its mark and loses it, and three vertices change. *)
Example the_repair_gets_it_right : exists s1 s2,
  valid 5 five = true /\ valid_batch 5 swap = true /\ settled 5 five (start 5 five) /\
  steps Repaired 5 (seeded Repaired 5 five swap (start 5 five)) s1 /\ steps Repaired 5 s1 s2 /\ quiet s2 /\
  marks 5 (start 5 five) = [0; 1] /\ marks 5 s1 = [0; 2; 3] /\ marks 5 s2 = [0; 2; 4].
Proof.
  set (s1 := earliest_first Repaired 5 1 (seeded Repaired 5 five swap (start 5 five))).
  exists s1, (earliest_first Repaired 5 9 s1). do 2 (split; [reflexivity|]).
  split; [now apply start_settled, valid_proper|]. do 2 (split; [apply earliest_first_legal, no_step|]). now vm_compute.
Qed.

(** The influence set leaves vertices out, and the bounds are met with equality. *)
Example the_bounds_are_tight :
  influence (after five swap) [] (changed five swap) (seq 0 5) = [1; 2; 3; 4] /\
  sum (orders 4) (fun order => length (influence [] [] [(0, 1)] order)) = 1 * fact 4 /\
  sum (orders 4) (fun order => length (recourse [] [(0, 1)] order)) = 1 * fact 4.
Proof. now vm_compute. Qed.

(** The hypotheses can be met, by the shells of spec/README.md, and the counts are not zero. *)
Example a_batch_has_a_cost : let stops := [1; 3; 4; 5] in
  shells 5 stops /\ rounds (run 5 stops five swap) = 5 /\ work (run 5 stops five swap) = 49 /\
  sum (orders 5) (fun order => work (run_under order 5 stops five swap)) = 1620.
Proof. split; [split; [cbn; lia | now apply Nat.leb_le] | now vm_compute]. Qed.
