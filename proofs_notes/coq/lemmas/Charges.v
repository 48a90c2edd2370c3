(** What the work is charged to, and the mean of those charges. This has the place of the
    paper's Lemmas 6.12 and 6.13. *)

From Lfmis Require Export Containment Expectation Ranks.

(** About n / r. The degree bound at rank r is a logarithm times this. *)
Definition reach (n r : nat) : nat := 4 * n / S r + 1.

Lemma reach_large n r : 4 * n <= reach n r * S r.
Proof. pose proof (Nat.mul_succ_div_gt (4 * n) (S r)). unfold reach. lia. Qed.

Lemma reach_small n r : r < n -> reach n r * S r <= 5 * n.
Proof. pose proof (Nat.mul_div_le (4 * n) (S r)). unfold reach. lia. Qed.

Lemma sum_reach n : sum (seq 0 n) (reach n) <= 5 * n * log n.
Proof. unfold reach. rewrite sum_add, harmonic, sum_const, seq_length. unfold log. lia. Qed.

Section Charges.
  Variables (n : nat) (h open : graph).

  (** A vertex that is undecided at step [q] is charged the reach of that step. *)
  Definition doubt (q v : nat) : nat := undecided (status_in (before h open q) v) * reach n q.

  (** Its charges at steps 1, 2, 4 and so on, and at its turn. *)
  Definition early_doubt (v : vertex) : nat := sum (seq 0 (S (log n))) (fun j => doubt (Nat.min (2 ^ j) v) v).

  Definition turn_charge : nat := sum (seq 0 n) (fun v => reach n v * doubt v v).
  Definition early_charge : nat := sum (seq 0 n) (fun v => reach n v * early_doubt v).
  Definition edge_charge : nat := sum open (fun e => reach n (fst e)).
End Charges.

Section Drift.
  Variables g open : graph.

  Definition after_steps (a : analysis) (q : nat) (order : list vertex) := fold_left (visit g open) (firstn q order) a.

  (** Undecided vertices come only from undecided edges, at a steady rate. *)
  Lemma undecided_at_place q : forall i k set a, NoDup set -> length set = S k -> q <= i <= k ->
    sum (arrangements (S k) set) (fun order => undecided (status_in (after_steps a q order) (nth i order 0)))
    <= vertex_count set a * fact k + 2 * q * edge_count open set a * fact (k - 1).
  Proof.
    induction q as [|q IH]; intros i k set a N L Range.
    { rewrite (sum_at_place (fun v => undecided (status_in a v))) by (auto; lia). unfold vertex_count. lia. }
    destruct i as [|i], k as [|k]; try lia. rewrite sum_arrangements.
    transitivity (sum set (fun u => vertex_count set (visit g open a u) * fact k
                                    + edge_count open set (visit g open a u) * (2 * q * fact (k - 1)))).
    - apply sum_le. intros u [N' L']%(pick_rest u set _ N L).
      etransitivity; [apply (IH i k _ (visit g open a u) N' L'); lia|].
      assert (V : vertex_count (except set [u]) (visit g open a u)
        <= vertex_count set (visit g open a u)) by apply sum_filter.
      assert (E : edge_count open (except set [u]) (visit g open a u) <= edge_count open set (visit g open a u)).
      { unfold edge_count, except at 1. rewrite sum_filter. apply sum_le. intros. apply sum_filter. }
      rewrite V, E. lia.
    - rewrite sum_add, !sum_scale. pose proof (vertex_drift g open set a) as V. pose proof (edge_drift g open set a) as E.
      rewrite L in V, E.
      assert (V' : sum set (fun u => vertex_count set (visit g open a u))
        <= vertex_count set a * S k + 2 * edge_count open set a) by lia.
      assert (E' : sum set (fun u => edge_count open set (visit g open a u)) <= edge_count open set a * k) by lia.
      assert (F : k * fact (k - 1) <= fact k) by (destruct k; cbn [Nat.sub fact]; rewrite ?Nat.sub_0_r; lia).
      rewrite V', E'. replace (S k - 1) with k by lia. change (fact (S k)) with (S k * fact k).
      apply (Nat.mul_le_mono_l _ _ (2 * q * edge_count open set a)) in F. lia.
  Qed.
End Drift.

Lemma status_renamed n order g h open open' q : In order (orders n) -> renames n order g h -> renames n order open open' ->
  q <= n -> forall i, i < n ->
  status_in (before h open' q) i = status_in (after_steps g open {| gone := []; doubted := [] |} q order) (nth i order 0).
Proof.
  intros O R R'. unfold after_steps. induction q as [|q IH]; intros Hq i Hi; [auto|].
  rewrite (longer_prefix n), fold_left_app by auto. cbn [before fold_left].
  now rewrite !status_visit, !IH, (at_rank_eqb n), R, R' by (auto; lia).
Qed.

Section Means.
  Variables (n : nat) (g : graph) (b : batch).
  Local Notation size := (length (changed g b)).

  Definition new_graph order := after (by_rank order g) (batch_by_rank order b).
  Definition edits order := changed (by_rank order g) (batch_by_rank order b).
  Local Notation undecided_at q v := (fun order => undecided (status_in (before (new_graph order) (edits order) q) v)).

  (** Lemma 6.12, for every step: the chance is at most 2bq / (n (n - 1)). *)
  Lemma count_undecided q v : q <= v < n -> sum (orders n) (undecided_at q v) <= 2 * q * size * fact (n - 2).
  Proof.
    intros Range. erewrite sum_eq.
    2: { intros order O. rewrite (status_renamed n order (after g b) _ (changed g b)); [reflexivity | ..];
           auto using renames_after, renames_changed; try apply renames_after; try apply renames_changed; auto; lia. }
    destruct n as [|k]; [lia|]. unfold orders. rewrite undecided_at_place by (auto using seq_NoDup, seq_length; lia).
    pose proof (potential_at_first (changed g b) [] _ (seq_NoDup (S k) 0)) as H. unfold potential in H. cbn [length] in H.
    unfold vertex_count at 1. rewrite sum_zero by auto. replace (S k - 2) with (k - 1) by lia.
    cbn [Nat.mul Nat.add]. apply Nat.mul_le_mono_r, Nat.mul_le_mono_l. lia.
  Qed.

  Lemma mean_doubt q v : q <= v < n -> sum (orders n) (fun order => doubt n (new_graph order) (edits order) q v) * n
    <= 20 * size * fact n.
  Proof.
    intros Range. unfold doubt. rewrite sum_scale, count_undecided by auto. destruct q as [|q]; [lia|].
    assert (Reach : S q * reach n (S q) <= 5 * n) by (pose proof (reach_small n (S q)); lia).
    assert (Fact : n * n * fact (n - 2) <= 2 * fact n).
    { destruct n as [|[|k]]; try lia. replace (S (S k) - 2) with k by lia. cbn [fact]. lia. }
    apply (Nat.mul_le_mono_l _ _ (2 * size * fact (n - 2) * n)) in Reach.
    apply (Nat.mul_le_mono_l _ _ (10 * size)) in Fact. lia.
  Qed.

  Lemma most_doubt order q v : In order (orders n) -> q <= v < n ->
    doubt n (new_graph order) (edits order) q v <= size * (5 * n).
  Proof.
    intros O Range. apply Nat.mul_le_mono; [|pose proof (reach_small n q); lia].
    pose proof (count_undecided q v Range) as H. rewrite <- (sum_term _ _ order O) in H.
    destruct size, (status_in _ v); cbn in *; lia.
  Qed.

  Lemma mean_by_reach (f : list vertex -> vertex -> nat) c :
    (forall v, v < n -> sum (orders n) (fun order => f order v) * n <= c) ->
    sum (orders n) (fun order => sum (seq 0 n) (fun v => reach n v * f order v)) <= 5 * log n * c.
  Proof.
    intros H. destruct (Nat.eq_0_gt_0_cases n) as [-> | Pos]; [cbn; lia|]. apply Nat.mul_le_mono_pos_r with n; [auto|].
    transitivity (sum (seq 0 n) (reach n) * c); [|rewrite sum_reach; lia].
    rewrite sum_swap, <- !sum_scale. apply sum_le. intros v ?%in_seq. rewrite sum_times, <- (H v); lia.
  Qed.

  Lemma mean_turn_charge : sum (orders n) (fun order => turn_charge n (new_graph order) (edits order))
    <= 100 * log n * size * fact n.
  Proof. unfold turn_charge. rewrite (mean_by_reach _ (20 * size * fact n)); [lia|]. intros. apply mean_doubt. lia. Qed.

  Lemma mean_early_charge :
    sum (orders n) (fun order => early_charge n (new_graph order) (edits order)) <= 200 * log n * log n * size * fact n.
  Proof.
    unfold early_charge. rewrite (mean_by_reach _ (20 * size * fact n * (2 * log n))); [lia|]. intros v ?.
    unfold early_doubt. rewrite sum_swap, <- sum_scale, (sum_bound _ _ (20 * size * fact n)), seq_length.
    - apply Nat.mul_le_mono_l. unfold log. lia.
    - intros. apply mean_doubt. lia.
  Qed.

  Lemma mean_reach v : v < n -> sum (orders n) (fun order => reach n (rank order v)) <= 5 * log n * fact n.
  Proof.
    intros Hv. rewrite <- (mean_by_reach (fun order i => Nat.b2n (v =? nth i order 0)) (fact n)).
    - apply sum_le. intros order O. destruct (rank_spec n order O v Hv) as [? At].
      rewrite <- (sum_term _ _ (rank order v)), At, Nat.eqb_refl by (apply in_seq; lia). cbn [Nat.b2n]. lia.
    - intros i Hi. destruct n as [|k]; [lia|]. unfold orders.
      rewrite (sum_at_place (fun u => Nat.b2n (v =? u))), sum_once by (auto using seq_NoDup, seq_length; lia).
      cbn [fact]. lia.
  Qed.

  Hypotheses (P : proper n g) (P' : proper n (after g b)).

  Lemma changed_in_range u v : In (u, v) (changed g b) -> u < n /\ v < n.
  Proof. intros [(_ & _ & ?%P')%in_inserted | (_ & ?%P & _)%in_deleted]%in_app_iff; lia. Qed.

  Lemma edge_charge_by_ends order :
    edge_charge n (edits order) <= sum (changed g b) (fun e => reach n (rank order (fst e)) + reach n (rank order (snd e))).
  Proof.
    unfold edge_charge, edits. rewrite changed_by_rank. unfold earlier_first, by_rank. rewrite !sum_map.
    apply sum_le. intros [u v] _. cbn [fst snd]. destruct (Nat.min_dec (rank order u) (rank order v)) as [-> | ->]; lia.
  Qed.

  Lemma mean_edge_charge : sum (orders n) (fun order => edge_charge n (edits order)) <= 10 * log n * fact n * size.
  Proof.
    rewrite (sum_le _ _ _ (fun order _ => edge_charge_by_ends order)), sum_swap. apply sum_bound.
    intros [u v] [? ?]%changed_in_range. rewrite sum_add, !mean_reach by auto. lia.
  Qed.

  (** Under any order at all, the charges are polynomial. *)
  Lemma most_charges order : In order (orders n) ->
    turn_charge n (new_graph order) (edits order) <= 25 * log n * (n * n) * size /\
    early_charge n (new_graph order) (edits order) <= 50 * log n * log n * (n * n) * size /\
    edge_charge n (edits order) <= 10 * n * size.
  Proof.
    intros O. assert (By : forall f c, (forall v, v < n -> f v <= c) ->
      sum (seq 0 n) (fun v => reach n v * f v) <= 5 * n * log n * c).
    { intros f c H. rewrite <- sum_reach, <- sum_scale. apply sum_le. intros v ?%in_seq. apply Nat.mul_le_mono_l, H. lia. }
    repeat split.
    - unfold turn_charge. rewrite (By _ (size * (5 * n))); [lia|]. intros. apply most_doubt; auto.
    - unfold early_charge. rewrite (By _ (size * (5 * n) * (2 * log n))); [lia|]. intros v ?. unfold early_doubt.
      rewrite (sum_bound _ _ (size * (5 * n))), seq_length; [apply Nat.mul_le_mono_l; unfold log; lia|].
      intros. apply most_doubt; auto. lia.
    - rewrite edge_charge_by_ends. apply sum_bound.
      intros [u v] [[Hu _]%(rank_spec n order O) [Hv _]%(rank_spec n order O)]%changed_in_range.
      apply reach_small in Hu, Hv. cbn [fst snd]. lia.
  Qed.
End Means.
