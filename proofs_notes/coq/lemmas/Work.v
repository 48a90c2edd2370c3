(** The work of a batch, as a debt of the doubted vertices.

    Under windows, a vertex's entries are taken in the 5 m + 1 turns of its own window, and each
    epoch retimes it in at most 80 m + 1 turns. Under the policy all, any of its O(m)
    turns may take it and retime it. *)

From Lfmis Require Export Average Retimings SeedingCost.

Section Debts.
  Variables (n m degree : nat).
  Local Notation weight := (weight n m degree).

  (** 20 m is 8 for seeding and 12 m for entries. 648 m is 81 m turns, of two stages, at 4 each. *)
  Definition weight_in_windows (d : nat) : nat :=
    20 * m * weight d + 648 * m * sum (seq 0 (log n)) (fun i => epoch_weight n m degree i d).

  (** This is 8 for seeding, and a turn for each level and one more, of two stages, at 5 each. *)
  Definition weight_in_all (d : nat) : nat := (8 + 10 * (2 * growth + 4)) * m * weight d.
End Debts.

Lemma owed_times h open n c f v : owed h open n (fun d => c * f d) v = c * owed h open n f v.
Proof. unfold owed. rewrite <- sum_times. apply sum_eq. lia. Qed.

Lemma owed_in_windows h open n m degree v : owed h open n (weight_in_windows n m degree) v =
  20 * m * owed h open n (weight n m degree) v
  + 648 * m * sum (seq 0 (log n)) (fun i => owed h open n (epoch_weight n m degree i) v).
Proof.
  unfold owed, weight_in_windows. rewrite (sum_swap (seq 0 (log n))), <- !sum_times, <- sum_add. apply sum_eq. intros d _.
  rewrite (sum_times _ (fun i => epoch_weight n m degree i d)). lia.
Qed.

Section Batch.
  Variables (n : nat) (g : graph) (b : batch) (m degree : nat).
  Hypotheses (P : proper n g) (P' : proper n (after g b)) (Pos : 0 < m).
  Local Notation h := (after g b).
  Local Notation open := (changed g b).
  Hypotheses (Typical : typical n h open m) (Degree : forall v, length (neighbours h v) <= degree).
  Local Notation ready := (ready n g b (start n g)).
  Local Notation share := (share n g b m degree).
  Local Notation price i v := (owed h open n (epoch_weight n m degree i) v).
  Let S0 := start_settled n g P.
  Let Few : few_rivals h open n m := proj1 (proj2 Typical).

  Lemma shallow_enough : shallow n h (2 * (5 * m)).
  Proof. rewrite Nat.mul_assoc. apply Typical. Qed.

  Lemma turn_work first stop t (low := take n Plus stop t) : ready first (now t) -> work (turn n stop t) <=
    work t + 2 * sum (seq first (stop - first)) share + (retiming_cost n (now t) (now low) + retiming_cost n (now low) (now
      (turn n stop t))).
  Proof.
    intros R. unfold turn. rewrite !(take_work n g b P P' first) with (m := m) (degree := degree); auto using take_ready.
    fold low. lia.
  Qed.

  Lemma window_work first stop t turns : stop <= 2 * first + 1 -> ready first (now t) ->
    work (Nat.iter turns (turn n stop) t) <= work t + turns * 2 * sum (seq first (stop - first)) share
      + 8 * sum (seq 0 n) (fun v => window_moves n v turns stop t * price (bag_of first) v).
  Proof.
    intros Window R0. pose proof (epoch_of first). induction turns as [|j IH]; [cbn [Nat.iter nat_rect]; lia|].
    pose proof (turns_ready n g b _ P P' S0 first stop t j R0) as R. change (Nat.iter (S j) ?f t) with (f (Nat.iter j f t)).
    cbn [window_moves]. rewrite (sum_eq _ _ _ (fun v _ => Nat.mul_add_distr_r _ _ _)), sum_add, (turn_work first), IH by auto.
    set (old := Nat.iter j _ t) in *.
    assert (Stage : forall x t v, ready first (now t) -> vertex_cost (now t) v (time (now (take n x stop t)) v)
      <= if time (now (take n x stop t)) v =? time (now t) v then 0 else 4 * price (bag_of first) v).
    { intros x t' v R'. destruct (Nat.eqb_spec (time (now (take n x stop t')) v) (time (now t') v)) as [->|];
        [now rewrite unchanged_is_free | apply (retiming_by_epoch n g b P P' first); auto; try lia; apply Typical]. }
    unfold retiming_cost. rewrite <- sum_add.
    rewrite (sum_le _ (fun v => vertex_cost _ _ _ + _) (fun v => 8 * (moves n v stop old * price (bag_of first) v))),
      sum_times; [lia|].
    intros v _. unfold moves, turn. rewrite !Stage by auto using take_ready. cbv zeta. do 2 destruct (_ =? _); cbn [andb]; lia.
  Qed.

  Lemma windows_work stops : forall first t, windows n first stops -> ready first (now t) ->
    work (fold_left (drain n) stops t) <= work t + S (5 * m) * 2 * sum (seq first (n - first)) share
      + 8 * sum (seq 0 n) (fun v => sum (seq 0 (log n)) (fun i => epoch_moves n v i (S (5 * m)) first stops t * price i v)).
  Proof.
    induction stops as [|stop later IH]; intros first t W R; [cbn [fold_left]; lia|]. destruct W as [[? ?] W].
    pose proof (windows_within _ _ _ W). cbn [fold_left]. rewrite (IH stop) by eauto using drain_ready.
    rewrite (window_turns n g b P P' first stop t (5 * m)) at 1 by auto using shallow_enough.
    rewrite (window_work first) by auto. replace (n - first) with (stop - first + (n - stop)) by lia.
    rewrite seq_app, sum_app. replace (first + (stop - first)) with stop by lia.
    set (here := sum (seq 0 n) (fun v => window_moves _ _ _ _ _ * _)).
    set (onward := sum (seq 0 n) (fun v => sum _ (fun i => epoch_moves _ _ _ _ stop _ _ * _))).
    set (whole := sum (seq 0 n) (fun v => sum _ (fun i => epoch_moves _ _ _ _ first _ _ * _))).
    enough (here + onward <= whole) by lia. unfold here, onward, whole. rewrite <- sum_add. apply sum_le. intros v _.
    cbn [epoch_moves]. rewrite (sum_eq _ _ _ (fun i _ => Nat.mul_add_distr_r _ _ _)), sum_add. apply Nat.add_le_mono_r.
    rewrite <- (sum_term _ _ (bag_of first)), Nat.eqb_refl; [cbn [Nat.b2n]; lia|].
    apply in_seq. unfold bag_of, log. pose proof (Nat.log2_le_mono (first + 1) n). lia.
  Qed.

  Lemma run_work stops : windows n 0 stops ->
    work (run n stops g b) <= 3 * length open + sum (seq 0 n) (owed h open n (weight_in_windows n m degree)).
  Proof.
    intros W. unfold run. rewrite (windows_work stops 0); [|auto | apply seeded_ready]. cbn [work].
    rewrite (sum_le (seq 0 n) (fun v => sum _ _) (fun v => 81 * m * sum (seq 0 (log n)) (fun i => price i v))).
    - rewrite (sum_eq _ _ _ (fun v _ => owed_in_windows h open n m degree v)), sum_add, !sum_times.
      rewrite (seeding_cost_bound n g b _ m degree), Nat.sub_0_r by auto.
      change (owed h open n (weight n m degree)) with share. pose proof (Nat.mul_le_mono_r 1 m (sum (seq 0 n) share) Pos). lia.
    - intros v ?%in_seq. rewrite <- sum_times. apply sum_le. intros i _. apply Nat.mul_le_mono_r.
      rewrite (epoch_moves_bound n g b v P P' i _ (40 * m)); auto using shallow_enough; try lia;
        [apply Typical | apply seeded_ready].
  Qed.

  Lemma run_work_of_all : work (run n (all n) g b) <= 3 * length open + sum (seq 0 n) (owed h open n (weight_in_all n m degree)).
  Proof.
    assert (Turns : forall t j, ready 0 (now t) -> work (Nat.iter j (turn n n) t) <= work t + j * 10 * sum (seq 0 n) share).
    { intros t j R0. induction j as [|j IH]; [cbn [Nat.iter nat_rect]; lia|].
      pose proof (turns_ready n g b _ P P' S0 0 n t j R0) as R. change (Nat.iter (S j) ?f t) with (f (Nat.iter j f t)).
      rewrite (turn_work 0), IH, Nat.sub_0_r by auto. set (old := Nat.iter j _ t) in *. unfold turn.
      rewrite !(retiming_by_shares n g b P P' 0) with (m := m) (degree := degree); auto using take_ready. lia. }
    unfold run, all. cbn [fold_left].
    rewrite (turns_of_all n g b _ _ P P' (proj2 (proj2 (proj2 (proj2 Typical))))), Turns by apply seeded_ready. cbn [work].
    unfold weight_in_all. generalize growth. intros c.
    rewrite (sum_eq _ _ _ (fun v _ => owed_times h open n _ _ v)), sum_times.
    rewrite (seeding_cost_bound n g b _ m degree) by auto. change (owed h open n (weight n m degree)) with share.
    assert (Count : 8 + S ((2 * c + 3) * m) * 10 <= (8 + 10 * (2 * c + 4)) * m) by lia. rewrite <- Count. lia.
  Qed.
End Batch.

Section Mean.
  Variables (n : nat) (g : graph) (b : batch).
  Hypotheses (V : valid n g = true) (Vb : valid_batch n b = true).
  Local Notation size := (length (changed g b)).
  Local Notation degree := (highest_degree n (after g b)).

  Lemma degree_of_new_graph order v : In order (orders n) -> length (neighbours (new_graph g b order) v) <= degree.
  Proof. intros O. apply (degree_by_rank n order); [auto | now apply proper_after_by_rank | now apply renames_after]. Qed.

  (** The weights add up to (20 + 648 · 8) · 6 m² n log Δ, and 246 times that is below 8 · 10⁶. *)
  Lemma work_over_orders stops : windows n 0 stops ->
    sum (orders n) (fun order => work (run_under order n stops g b)) <= size * (8 * 10 ^ 6 * log n ^ 2 * log degree) * fact n.
  Proof.
    intros W. rewrite (mean_work n g b V Vb _ (fun m => weight_in_windows n m degree) ((20 + 648 * 8) * 6 * log degree)).
    - apply Nat.mul_le_mono_r, Nat.mul_le_mono_l. unfold log. rewrite !Nat.pow_succ_r', !Nat.pow_0_r. lia.
    - intros m Pos. unfold weight_in_windows. rewrite sum_add, !sum_times, sum_epoch_weight, sum_weight by auto. lia.
    - intros m order Pos O Typical. rewrite <- (count_changed order).
      apply run_work; auto using proper_by_rank, proper_after_by_rank. intros. now apply degree_of_new_graph.
  Qed.

  (** Here they add up to about 20 · growth · 6 m² n log Δ, and 246 times that is below 3 · 10⁸. *)
  Lemma work_of_all_over_orders :
    sum (orders n) (fun order => work (run_under order n (all n) g b)) <= size * (3 * 10 ^ 8 * log n ^ 2 * log degree) * fact n.
  Proof.
    rewrite (mean_work n g b V Vb _ (fun m => weight_in_all n m degree) ((8 + 10 * (2 * growth + 4)) * 6 * log degree)).
    - apply Nat.mul_le_mono_r, Nat.mul_le_mono_l. rewrite growth_value. unfold log, damping.
      rewrite !Nat.pow_succ_r', !Nat.pow_0_r. lia.
    - intros m Pos. unfold weight_in_all. generalize growth. intros c. rewrite sum_times, sum_weight by auto. lia.
    - intros m order Pos O Typical. rewrite <- (count_changed order).
      apply run_work_of_all; auto using proper_by_rank, proper_after_by_rank. intros. now apply degree_of_new_graph.
  Qed.
End Mean.
