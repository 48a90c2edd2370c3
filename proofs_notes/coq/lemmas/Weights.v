(** The weight of a step bounds the neighbours that a vertex has left there. It is at most the
    highest degree, and at most about n m / q at step q. So the weights add up to n m times the
    logarithm of the highest degree, and so do those of the epochs, which double in length. *)

From Lfmis Require Export Counting.

(** About n / r. The 4 allows for a degree that is measured at a quarter of that rank. *)
Definition reach (n r : nat) : nat := 4 * n / S r + 1.

(** A bound from a step that is at least a quarter as late is within the reach. *)
Lemma within_reach n m q r size : size * S q <= n * m -> S r <= 4 * S q -> size <= m * reach n r.
Proof.
  intros H Near. apply Nat.mul_le_mono_pos_r with (S r); [lia|].
  assert (Large : 4 * n <= reach n r * S r) by (pose proof (Nat.mul_succ_div_gt (4 * n) (S r)); unfold reach; lia).
  rewrite <- Nat.mul_assoc, <- Large, Near. lia.
Qed.

Lemma count_below c size n : sum (seq 0 n) (fun q => Nat.b2n (size * S q <=? c)) * size <= Nat.min c (size * n).
Proof.
  induction n as [|n IH]; [cbn; lia|]. rewrite seq_S, sum_app, sum_cons. change (sum [] _) with 0. cbn [Nat.add].
  destruct (Nat.leb_spec (size * S n) c); cbn [Nat.b2n]; lia.
Qed.

(** A harmonic sum whose terms are cut off has the logarithm of the cut. *)
Lemma capped_harmonic c n cap : sum (seq 0 n) (fun q => Nat.min cap (c / S q)) <= c * log cap.
Proof.
  assert (H : forall j, sum (seq 0 n) (fun q => Nat.min (2 ^ j - 1) (c / S q)) <= c * j).
  { induction j as [|j IH]; [rewrite sum_zero; [lia | auto]|]. pose proof (count_below c (2 ^ j) n) as Count.
    transitivity (sum (seq 0 n) (fun q => Nat.min (2 ^ j - 1) (c / S q) + Nat.b2n (2 ^ j * S q <=? c) * 2 ^ j)).
    - apply sum_le. intros q _. rewrite Nat.pow_succ_r'.
      destruct (Nat.leb_spec (2 ^ j * S q) c); cbn [Nat.b2n]; [lia|].
      assert (c / S q < 2 ^ j) by (apply Nat.div_lt_upper_bound; lia). lia.
    - rewrite sum_add, sum_scale. lia. }
  rewrite <- H. apply sum_le. intros. pose proof (below_log cap). lia.
Qed.

(** Cauchy's condensation: a falling sequence is sampled at the powers of two. *)
Lemma condensation f j : (forall p q, p <= q -> f q <= f p) ->
  sum (seq 0 (S j)) (fun i => 2 ^ i * f (2 ^ i - 1)) <= 2 * sum (seq 0 (2 ^ j)) f.
Proof.
  intros Falls. induction j as [|j IH]; [cbn; lia|]. rewrite seq_S, sum_app, IH, sum_cons. change (sum [] _) with 0.
  cbn [Nat.add]. replace (2 ^ S j) with (2 ^ j + 2 ^ j) by (cbn; lia). rewrite seq_app, sum_app.
  enough (sum (seq (0 + 2 ^ j) (2 ^ j)) (fun _ => f (2 ^ j + 2 ^ j - 1)) <= sum (seq (0 + 2 ^ j) (2 ^ j)) f)
    by (rewrite sum_const, seq_length in *; lia).
  apply sum_le. intros q ?%in_seq. apply Falls. lia.
Qed.

Section Weights.
  Variables n m degree : nat.
  Hypothesis Pos : 0 < m.

  Definition weight (q : nat) : nat := 1 + Nat.min degree (m * reach n q).

  (** The 6 is 4 from the reach, and 1 from each rounding. *)
  Lemma sum_weight : sum (seq 0 n) weight <= 6 * m * log degree * n.
  Proof.
    transitivity (sum (seq 0 n) (fun q => 2 * m + m * Nat.min degree (4 * n / S q))).
    - apply sum_le. intros q _. unfold weight, reach. destruct (Nat.min_spec degree (4 * n / S q)) as [[_ ->] | [_ ->]]; nia.
    - rewrite sum_add, sum_const, sum_times, capped_harmonic, seq_length. unfold log. lia.
  Qed.

  (** Epoch i is the windows that start between this and twice this. *)
  Definition epoch_start (i : nat) : vertex := 2 ^ i - 1.

  (** What a vertex that step [d] doubts may cost, once, in epoch i. *)
  Definition epoch_weight (i d : nat) : nat := Nat.b2n (d <=? 4 * epoch_start i) * weight (epoch_start i).

  (** The 8 is 4 for an epoch's reach, and 2 for condensing. *)
  Lemma sum_epoch_weight : sum (seq 0 n) (fun d => sum (seq 0 (log n)) (fun i => epoch_weight i d)) <= 8 * sum (seq 0 n) weight.
  Proof.
    destruct (Nat.eq_0_gt_0_cases n) as [E | Some]; [rewrite sum_zero; [lia | intros ? ?%in_seq; lia]|].
    rewrite sum_swap. transitivity (sum (seq 0 (log n)) (fun i => 4 * (2 ^ i * weight (2 ^ i - 1)))).
    - apply sum_le. intros i _. unfold epoch_weight, epoch_start. rewrite sum_scale, Nat.mul_assoc. apply Nat.mul_le_mono_r.
      pose proof (count_below (4 * 2 ^ i) 1 n) as Count. pose proof (Nat.pow_nonzero 2 i).
      transitivity (sum (seq 0 n) (fun q => Nat.b2n (1 * S q <=? 4 * 2 ^ i))); [|lia].
      apply sum_le. intros d _. destruct (Nat.leb_spec d (4 * (2 ^ i - 1))); [rewrite leb_correct; lia | cbn [Nat.b2n]; lia].
    - rewrite sum_times. change (log n) with (S (Nat.log2 n)). rewrite (condensation weight).
      + rewrite (sum_incl (seq 0 (2 ^ Nat.log2 n)) (seq 0 n)); [lia | apply seq_NoDup |].
        intros q ?%in_seq. apply in_seq. pose proof (Nat.log2_spec n Some). lia.
      + intros p q ?. apply le_n_S, Nat.min_le_compat_l, Nat.mul_le_mono_l, Nat.add_le_mono_r, Nat.div_le_compat_l. lia.
  Qed.
End Weights.
