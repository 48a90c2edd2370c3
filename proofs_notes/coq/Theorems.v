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

  (** Each edge is stored at both ends, where the times dictate. *)
  Theorem always_oriented : oriented (after g b) s.
  Proof. apply known. Qed.

  (** Each conflict has its entry in the queue. *)
  Theorem queue_always_complete : queue_complete (after g b) s.
  Proof. apply known. Qed.

  (** While any entry is queued, some stage is legal. *)
  Theorem never_stuck : forall v, queued s v -> exists s', step Repaired n s s'.
  Proof. apply progress. Qed.

  (** No schedule goes on for ever. *)
  Theorem every_schedule_ends : forall run : nat -> state, run 0 = s -> ~ forall k, step Repaired n (run k) (run (S k)).
  Proof. destruct known as [P I]. intros run E. apply (no_infinite_run n _ run P). now rewrite E. Qed.

  (** Once the queue is empty, the marked vertices are the LFMIS of the new graph. *)
  Theorem quiet_is_right : quiet s ->
    settled n (after g b) s /\ forall v, v < n -> marked s v = true <-> In v (lfmis (after g b) (seq 0 n)).
  Proof. destruct known as [P I]. intros S%(quiet_settled n _ P s I). auto using settled_marks. Qed.

  (** The five above, together. *)
  Theorem every_schedule_ends_settled :
    oriented (after g b) s /\ queue_complete (after g b) s /\
    (forall v, queued s v -> exists s', step Repaired n s s') /\
    (forall run : nat -> state, run 0 = s -> ~ forall k, step Repaired n (run k) (run (S k))) /\
    (quiet s -> settled n (after g b) s /\
                forall v, v < n -> marked s v = true <-> In v (lfmis (after g b) (seq 0 n))).
  Proof.
    exact (conj always_oriented (conj queue_always_complete (conj never_stuck (conj every_schedule_ends quiet_is_right)))).
  Qed.

  (** Only an influenced vertex is ever queued, or has another mark than before the batch. *)
  Theorem recourse_within_influence : forall v, queued s v \/ marked s v <> marked s0 v ->
    In v (influence (after g b) [] (changed g b) (seq 0 n)).
  Proof. intros v. apply only_influenced; auto using valid_proper. apply known. Qed.

  (** If no entry is earlier than [p], each time is final, or it and the final one are at least [p]. *)
  Theorem final_before_the_queue : forall p, (forall v, queued s v -> p <= v) ->
    forall v, Nat.min (time s v) p = Nat.min (eliminator n (after g b) v) p.
  Proof. destruct known. intros p. now apply final_before_queue. Qed.
End OneBatch.

(** After any number of batches, the marked vertices are the LFMIS. *)
Theorem every_history_ends_settled : forall n g s, history Repaired n g s ->
  settled n g s /\ forall v, v < n -> marked s v = true <-> In v (lfmis g (seq 0 n)).
Proof. intros n g s [P S]%history_settled. auto using settled_marks. Qed.

(** A batch inserts and then deletes. *)
Theorem batches_mean_what_they_should : forall g b u v,
  edge (after g b) u v <-> (edge g u v \/ edge (insert b) u v) /\ ~ edge (delete b) u v.
Proof. exact edge_after. Qed.

(** The model names vertices by rank. If [h] is [g] so renamed, their sets correspond. *)
Theorem ranks_stand_for_any_order : forall n g h (vertex_at : nat -> vertex),
  (forall i j, i < n -> j < n -> edge g (vertex_at i) (vertex_at j) <-> edge h i j) ->
  lfmis g (map vertex_at (seq 0 n)) = map vertex_at (lfmis h (seq 0 n)).
Proof. intros n g h name H. apply lfmis_renamed. intros u v ?%in_seq ?%in_seq. apply H; lia. Qed.

(** The sums below have each order once, so a sum over n! is a mean. *)
Theorem orders_are_all_orders : forall n, length (orders n) = fact n /\ NoDup (orders n) /\
  forall order, In order (orders n) <-> Permutation order (seq 0 n).
Proof.
  intros n. unfold orders. auto 6 using count_arrangements, NoDup_arrangements, in_arrangements, seq_NoDup, seq_length.
Qed.

(** On average, the influence set is no larger than what is undecided. This is Lemma 4.4 of the paper. *)
Theorem expected_influence : forall n g undecided open,
  sum (orders n) (fun order => length (influence g undecided open order))
  <= (length undecided + length open) * fact n.
Proof. exact influence_over_orders. Qed.

(** On average, two graphs' sets differ by no more vertices than the graphs do by edges. This is Corollary 4.8.1. *)
Theorem expected_recourse : forall n g h changes,
  (forall u v, ~ edge changes u v -> edge g u v <-> edge h u v) ->
  sum (orders n) (fun order => length (recourse g h order)) <= length changes * fact n.
Proof. exact recourse_over_orders. Qed.

(** So a batch of b changes moves at most b vertices, on average. *)
Theorem expected_recourse_of_a_batch : forall n g b,
  sum (orders n) (fun order => length (recourse g (after g b) order)) <= length (changed g b) * fact n.
Proof. intros. apply expected_recourse, only_changed_differ. Qed.

(** Likely, a vertex that lasts to q has O(n log n / q) neighbours that do. This is Lemma 3.1. *)
Theorem likely_degree : forall n c g, valid n g = true ->
  likely n c (fun order => let h := by_rank order g in forall q v,
    q <= eliminator n h v -> length (lasting n h q v) * (1 + q) <= n * ((c + 5) * log n)).
Proof. exact degree_over_orders. Qed.

(** The graph, the batch and the stops are fixed before the order. *)
Section Costs.
  Variables (n : nat) (g : graph) (b : batch) (stops : list vertex).
  Hypothesis graph_is_valid : valid n g = true.
  Hypothesis batch_is_valid : valid_batch n b = true.

  (** What is counted under windows is a whole, legal run. *)
  Theorem windows_end_settled : windows n 0 stops -> let s := now (run n stops g b) in
    steps Repaired n (seeded Repaired n g b (start n g)) s /\ settled n (after g b) s.
  Proof. intros W. apply run_settles; auto using proper_after, valid_proper. Qed.

  (** So is what is counted under the policy all. *)
  Theorem all_ends_settled : let s := now (run n (all n) g b) in
    steps Repaired n (seeded Repaired n g b (start n g)) s /\ settled n (after g b) s.
  Proof. apply run_settles; auto using proper_after, valid_proper. Qed.

  (** Each window likely takes O(log n) rounds. This is Lemma 6.7. *)
  Theorem likely_rounds_by_window : forall c, windows n 0 stops ->
    likely n c (fun order => rounds (run_under order n stops g b) <= length stops * (10 * (c + 6) * log n)).
  Proof. intros. now apply rounds_over_orders. Qed.

  (** Shells likely take O(log⁴ n) rounds, as in the proof of Lemma 6.8. *)
  Theorem likely_rounds : forall c, shells n stops ->
    likely n c (fun order => rounds (run_under order n stops g b) <= 20 * (c + 6) * log n ^ 4).
  Proof.
    intros c [W Few]. apply (likely_weaken _ _ _ _ (likely_rounds_by_window c W)). intros order ->. rewrite Few.
    cbn [Nat.pow]. lia.
  Qed.

  (** Windows that double likely take O(log² n) rounds. *)
  Theorem doubling_rounds : forall c,
    likely n c (fun order => rounds (run_under order n (doubling n) g b) <= 10 * (c + 6) * log n ^ 2).
  Proof.
    intros c. destruct (doubling_windows n) as [W Few]. eapply likely_weaken.
    - now apply (rounds_over_orders n c g b (doubling n)).
    - intros order ->. rewrite Few. cbn [Nat.pow]. lia.
  Qed.

  (** The policy all likely takes O(log n) rounds, as the depth of Corollary 6.14.1 needs. *)
  Theorem likely_rounds_of_all : forall c,
    likely n c (fun order => rounds (run_under order n (all n) g b) <= (2 * c + 4 * 10 ^ 4) * log n).
  Proof. intros c. now apply rounds_of_all_over_orders. Qed.

  (** Under any windows, b changes cost O(b log² n log Δ) on average, where Δ is the new graph's
      highest degree. This is Theorem 6.14. *)
  Theorem expected_work_by_degree : windows n 0 stops ->
    sum (orders n) (fun order => work (run_under order n stops g b))
    <= length (changed g b) * (8 * 10 ^ 6 * log n ^ 2 * log (highest_degree n (after g b))) * fact n.
  Proof. now apply work_over_orders. Qed.

  (** So they do under the policy all, which is a logarithm less than Corollary 6.14.1 has. *)
  Theorem expected_work_of_all :
    sum (orders n) (fun order => work (run_under order n (all n) g b))
    <= length (changed g b) * (3 * 10 ^ 8 * log n ^ 2 * log (highest_degree n (after g b))) * fact n.
  Proof. now apply work_of_all_over_orders. Qed.

  (** So whatever the degree, windows cost O(b log⁴ n). *)
  Theorem expected_work : windows n 0 stops ->
    sum (orders n) (fun order => work (run_under order n stops g b))
    <= length (changed g b) * (9 * 10 ^ 6 * log n ^ 4) * fact n.
  Proof.
    intros W. rewrite (expected_work_by_degree W). apply Nat.mul_le_mono_r, Nat.mul_le_mono_l.
    assert (Low : log (highest_degree n (after g b)) <= log n)
      by (apply le_n_S, Nat.log2_le_mono, highest_degree_le; auto using proper_after, valid_proper).
    generalize (10 ^ 6). intros million. rewrite Low. unfold log. cbn [Nat.pow]. lia.
  Qed.
End Costs.

(** The policy doubling has windows, so the theorems about those hold of it. *)
Theorem doubling_has_windows : forall n, windows n 0 (doubling n).
Proof. apply doubling_windows. Qed.

(** There are shells for every n, since windows that double are few enough. *)
Theorem shells_exist : forall n, exists stops, shells n stops.
Proof.
  intros n. destruct (doubling_windows n) as [W Few]. exists (doubling n). split; [auto|].
  rewrite Few. unfold log. cbn [Nat.pow]. lia.
Qed.

(** The worked example of spec/README.md. *)
Definition five : graph := [(0, 3); (1, 2); (1, 4); (2, 3); (3, 4)].
Definition swap : batch := {| insert := [(0, 1)]; delete := [(0, 3)] |}.
Definition marks (n : nat) (s : state) := filter (marked s) (seq 0 n).

(** The pseudocode as the paper prints it can end with a set that is not the LFMIS. *)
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

(** The two other policies count real work too, and all needs fewer rounds. *)
Example each_policy_has_a_cost :
  doubling 5 = [1; 3; 5] /\ highest_degree 5 (after five swap) = 3 /\
  0 < rounds (run 5 (all 5) five swap) <= rounds (run 5 (doubling 5) five swap) /\ 0 < work (run 5 (all 5) five swap).
Proof. vm_compute. repeat split; lia. Qed.
