(** The work of a batch is at most its charges, and so is polylogarithmic on average. *)

From Lfmis Require Export Rounds SeedingCost StageCost.

Section Batch.
  Variables (n : nat) (g : graph) (b : batch) (m : nat).
  Hypotheses (P : proper n g) (P' : proper n (after g b)) (Pos : 0 < m).
  Hypotheses (Old : sparse n g m) (New : sparse n (after g b) m) (Shallow : shallow n (after g b) (10 * m)).
  Local Notation s0 := (start n g).
  Local Notation ready := (ready n g b s0).
  Local Notation usual := (usual_price n g b m).
  Local Notation early := (early_price n g b m).
  Let S0 := start_settled n g P.

  Section Window.
    Variables first stop : vertex.
    Hypotheses (Window : stop <= 2 * first + 1) (Within : stop <= n).
    Local Notation total := (sum (seq first (stop - first))).

    Lemma take_work x extra t : ready first (now t) -> ready first (now (take n x stop t)) ->
      (forall u, u < stop -> In u (minus (now t)) -> x = Minus -> time (now t) u < first -> early u <= extra u) ->
      work (take n x stop t) <= work t + total usual + total extra.
    Proof.
      intros R. destruct (take_cases n x stop t) as [[_ ->] | [_ ->]]; [lia|]. cbn [now work]. intros R' Extra.
      rewrite <- Nat.add_assoc, <- sum_add. now apply Nat.add_le_mono_l, (stage_cost_bound n g b s0).
    Qed.

    Lemma turn_work extra t : ready first (now t) -> (forall u, u < stop -> In u (minus (now t)) -> early u <= extra u) ->
      work (turn n stop t) <= work t + 2 * total usual + total extra.
    Proof.
      intros R Extra. destruct (after_lowering n g b s0 P P' S0 first stop t R) as (R1 & _ & Lowered).
      destruct (after_raising n g b s0 P P' S0 first stop _ R1) as (R2 & _). unfold turn.
      rewrite (take_work Minus extra), (take_work Plus (fun _ => 0)), sum_const; auto; [lia | easy |].
      intros u ? [? | (_ & _ & _ & Offer)]%Lowered _ ?; [auto|]. pose proof (proj2 R _ (or_introl Offer)). lia.
    Qed.

    Lemma drain_work t : ready first (now t) ->
      work (drain n t stop) <= work t + total (fun u => 12 * m * usual u + early u).
    Proof.
      intros R. rewrite (drain_bound n g b s0 P P' S0 first stop Window work (total early) (2 * total usual) (5 * m));
        auto using turn_work.
      - rewrite sum_add, sum_times. change (total (fun u => early u)) with (total early). nia.
      - now rewrite Nat.mul_assoc.
      - intros t' R' None. rewrite (turn_work (fun _ => 0)), sum_const; auto; [lia|]. intros u ? ?%None. lia.
    Qed.
  End Window.

  Lemma windows_work stops : forall first t, windows n first stops -> ready first (now t) ->
    work (fold_left (drain n) stops t) <= work t + sum (seq first (n - first)) (fun u => 12 * m * usual u + early u).
  Proof.
    induction stops as [|stop later IH]; intros first t W R; [cbn [fold_left]; lia|]. destruct W as [[? ?] W].
    pose proof (windows_within _ _ _ W). cbn [fold_left].
    rewrite (IH stop), (drain_work first); auto; [|now apply drain_ready with first].
    replace (n - first) with (stop - first + (n - stop)) by lia. rewrite seq_app, sum_app.
    replace (first + (stop - first)) with stop; lia.
  Qed.

  Lemma run_work stops : windows n 0 stops ->
    work (run n stops g b) <= 84 * m ^ 3 * turn_charge n (after g b) (changed g b)
      + 6 * m ^ 2 * early_charge n (after g b) (changed g b)
                              + 10 * m * edge_charge n (changed g b) + 19 * length (changed g b).
  Proof.
    intros W. unfold run. rewrite (windows_work stops 0); [|auto | apply seeded_ready]. cbn [work].
    rewrite (seeding_cost_bound n g b s0 m), Nat.sub_0_r by auto. unfold usual_price, early_price.
    rewrite sum_add, !sum_times.
    unfold turn_charge, early_charge. cbn [Nat.pow]. lia.
  Qed.
End Batch.

Section Mean.
  Variables (n : nat) (g : graph) (b : batch) (stops : list vertex).
  Hypotheses (V : valid n g = true) (Vb : valid_batch n b = true) (W : windows n 0 stops).
  Local Notation size := (length (changed g b)).
  Let P := valid_proper n g V.
  Let P' := proper_after n g b P Vb.

  Definition bill (m : nat) (order : list vertex) : nat :=
    84 * m ^ 3 * turn_charge n (new_graph g b order) (edits g b order)
      + 6 * m ^ 2 * early_charge n (new_graph g b order) (edits g b order)
    + 10 * m * edge_charge n (edits g b order) + 19 * size.

  Lemma work_within_bill m order : In order (orders n) -> 0 < m -> sparse n (by_rank order g) m ->
    sparse n (new_graph g b order) m -> shallow n (new_graph g b order) (10 * m) ->
      work (run_under order n stops g b) <= bill m order.
  Proof.
    intros. unfold bill. rewrite <- (count_changed order). apply run_work; auto using proper_by_rank, proper_after_by_rank.
  Qed.

  Lemma worst_work order : In order (orders n) -> 0 < n ->
    work (run_under order n stops g b) <= size * log n ^ 4 * n ^ 5 * (25 * 102).
  Proof.
    intros O Pos. rewrite (work_within_bill n); auto using always_sparse, proper_by_rank;
      [| now apply always_sparse, proper_after_by_rank | apply always_shallow; lia].
    destruct (most_charges n g b P P' order O) as (Turn & Early & Edge). unfold bill. rewrite Turn, Early, Edge.
    assert (Mono : forall i j, i <= 4 -> j <= 5 -> size * (log n ^ i * n ^ j) <= size * (log n ^ 4 * n ^ 5)).
    { intros. apply Nat.mul_le_mono_l, Nat.mul_le_mono; apply Nat.pow_le_mono_r; unfold log; lia. }
    pose proof (Mono 1 5). pose proof (Mono 2 4). pose proof (Mono 0 2). pose proof (Mono 0 0). clear Mono.
    cbn [Nat.pow] in *. lia.
  Qed.

  Lemma mean_bill : sum (orders n) (bill (10 * log n)) <= size * log n ^ 4 * fact n * (853 * 100 * 100).
  Proof.
    unfold bill. rewrite !sum_add, !sum_times, mean_turn_charge, mean_early_charge, (mean_edge_charge n g b P P').
    unfold orders. rewrite sum_arrangements_const by auto using seq_NoDup, seq_length.
    assert (Mono : forall i, i <= 4 -> size * fact n * log n ^ i <= size * fact n * log n ^ 4).
    { intros. apply Nat.mul_le_mono_l, Nat.pow_le_mono_r; unfold log; lia. }
    pose proof (Mono 2). pose proof (Mono 0). clear Mono. cbn [Nat.pow] in *. lia.
  Qed.

  Lemma work_over_orders : sum (orders n) (fun order => work (run_under order n stops g b))
    <= size * (9 * 10 ^ 6 * log n ^ 4) * fact n.
  Proof.
    assert (Log : 0 < log n) by (unfold log; lia).
    destruct (mostly_rare n ((5 + 4) * log n) (3 * (n * n)) (fun order => work (run_under order n stops g b)
      <= bill (10 * log n) order) 5)
      as (failures & Few & Usual); [|apply enough_bits|].
    { eapply mostly_weaken; [apply mostly_and; [apply (mostly_thins_out n g) | apply (mostly_tame n (after g b))]; auto;
        lia | lia |].
      intros order O [Thin Tame]. destruct (Tame _ (proper_after_by_rank n order O g b V Vb)
        (renames_after n order O g b)) as [New Shallow].
      apply (thins_out_sparse n order g (by_rank order g)) in Thin; auto using proper_by_rank, renames_graph.
      transitivity (bill (S ((5 + 4) * log n)) order); [apply work_within_bill; auto; lia|].
      assert (Less : S ((5 + 4) * log n) <= 10 * log n) by lia. unfold bill. cbn [Nat.pow]. now rewrite Less. }
    transitivity (sum (orders n) (fun order => bill (10 * log n) order
      + failures order * n ^ 5 * (size * log n ^ 4 * (25 * 102)))).
    - apply sum_le. intros order O. destruct (failures order) eqn:Failed; [rewrite Usual; auto; lia|].
      destruct (Nat.eq_0_gt_0_cases n) as [Empty | Pos]; [|rewrite worst_work by auto; lia].
      pose proof (proper_after_by_rank n order O g b V Vb).
      rewrite (work_within_bill (10 * log n)); try apply sparse_weaken with n; auto using always_sparse, proper_by_rank;
        try lia.
      apply always_shallow. lia.
    - rewrite sum_add, !sum_scale, Few, mean_bill. generalize (log n ^ 4). intros. rewrite !Nat.pow_succ_r', Nat.pow_0_r.
      lia.
  Qed.
End Mean.
