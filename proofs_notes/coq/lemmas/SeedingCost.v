(** Seeding retimes a vertex only across a changed edge, whose earlier end bounds the cost. *)

From Lfmis Require Export Scans.

Lemma sum_degrees l g : NoDup l -> sum l (fun v => length (neighbours g v)) <= 2 * length g.
Proof.
  intros N. assert (Side : forall side :
    nat * nat -> nat, sum l (fun v => length (filter (fun e => side e =? v) g)) <= 1 * length g).
  { intros side. erewrite sum_eq by (intros; symmetry; apply count_filter). rewrite sum_swap. apply sum_bound. intros.
    now apply sum_once. }
  transitivity (sum l (fun v => length (filter (fun e => fst e =? v) g) + length (filter (fun e => snd e =? v) g))).
  - apply sum_le. intros v _. rewrite <- (map_length snd), <- (map_length fst (filter
      (fun e => snd e =? v) g)), <- app_length.
    apply NoDup_incl_length; [apply NoDup_nodup | intros w; apply nodup_In].
  - rewrite sum_add, !Side. lia.
Qed.

Section Seeding.
  Variables (n : nat) (g : graph) (b : batch) (s0 : state) (m : nat).
  Hypotheses (P : proper n g) (P' : proper n (after g b)) (S0 : settled n g s0) (Sparse : sparse n g m) (Pos : 0 < m).
  Local Notation h := (after g b).

  Lemma phase_cost s s' : oriented h s -> (forall v, time s v <= time s0 v) ->
    (forall v, time s' v = time s v \/ exists u, In (u, v) (changed g b) /\ u <= time s v /\ u <= time s' v) ->
    retiming_cost n s s' <= 5 * m * edge_charge n (changed g b) + 8 * length (changed g b).
  Proof.
    intros O Earlier Cause. set (new := fun v => 4 * length (neighbours (inserted g b) v)).
    transitivity (sum (seq 0 n) (fun v => (vertex_cost s v (time s' v) - new v) + new v)); [apply sum_le; lia|].
    rewrite sum_add. apply Nat.add_le_mono.
    - rewrite (sum_charged _ _ (changed g b) (fun e => [snd e]) (fun e => 5 * m * reach n (fst e)) (seq_NoDup n 0)).
      { unfold edge_charge. rewrite <- sum_times. apply sum_le. cbn [length]. lia. }
      intros v _. destruct (Cause v) as [-> | (u & Changed & Old & New)]; [rewrite unchanged_is_free; auto|].
      right. exists (u, v). repeat split; [auto | now left |]. pose proof (half_spec u). cbn [fst].
      apply Nat.le_sub_le_add_r.
      rewrite (vertex_cost_bound h s O v _ (u / 2) (lasting n g (u / 2) v ++ neighbours (inserted g b) v)); try lia.
      + assert (length (lasting n g (u / 2) v) <= m * reach n u).
        { apply lasting_within_reach; [auto | rewrite <- (true_times _ _ _ S0); specialize (Earlier v) |]; lia. }
        rewrite app_length. unfold new, reach in *. lia.
      + intros w E Lasts. unfold lasting. rewrite in_app_iff, filter_In, !in_neighbours, edge_inserted, Nat.leb_le, <-
          (true_times _ _ _ S0).
        specialize (Earlier w). destruct (adjacent_spec g v w); [left; split; [auto | lia] | auto].
    - unfold new. rewrite sum_times, sum_degrees by apply seq_NoDup. unfold changed. rewrite app_length. lia.
  Qed.

  Lemma seeding_cost_bound : seeding_cost n g b s0 <= 10 * m * edge_charge n (changed g b) + 19 * length (changed g b).
  Proof.
    destruct (seeding_spec n g b s0 P P' S0) as (O1 & [_ T1 Best1 T2 _ _ _]). unfold seeding_cost.
    set (s1 := halfway n g b s0) in *. pose proof (old_cases n g s0 P S0) as T0.
    assert (Falls : forall v, time s1 v <= time s0 v <= v) by (intros v; destruct (T0 v), (T1 v); lia).
    rewrite !phase_cost; [lia | auto | apply Falls | | apply edit_oriented; [auto | apply S0 | auto] | auto |]; intros v.
    - destruct (T2 v) as [[_ ?] | (Unmarked & Cut & New)]; [auto | right]. exists (time s1 v). pose proof (Falls v).
      repeat split; auto.
      + apply in_app_iff. right. apply in_deleted. destruct (T1 v) as [Same | ?]; [|tauto]. rewrite Same in *.
        destruct (T0 v); tauto.
      + destruct New as [? | (_ & E & Marked)]; [lia|]. apply Best1; [auto|].
        specialize (Falls (time (seeded Repaired n g b s0) v)). lia.
    - change (time (edited n g b s0)) with (time s0). destruct (T1 v) as [? | (Lower & E & Marked)]; [auto | right].
      exists (time s1 v). specialize (Falls v). repeat split; try lia. apply in_app_iff. left. apply in_inserted.
      repeat split; [lia | | auto]. intros Old%(old_best n g s0 P S0); [lia | auto].
  Qed.
End Seeding.
