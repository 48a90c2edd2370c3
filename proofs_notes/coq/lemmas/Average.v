(** From a bound on typical orders to a bound on the mean.

    An order is typical for some m if the graph thins out, and has few rivals, no long ascent or
    chain, and a small depth, all in proportion to m. Every order is typical for m = n + 1, and all but a 1 / n⁴ share
    are for m = 10 log n + 1. So work that is a debt of weight m² has a mean of log² n. *)

From Lfmis Require Export Depth Doubts.

Definition typical (n : nat) (h open : graph) (m : nat) : Prop :=
  sparse n h m /\ few_rivals h open n m /\ shallow n h (10 * m) /\ short_chains n h (40 * m) /\
  has_depth n h ((2 * growth + 3) * m).

(** Turns a bound by degree into one by n. *)
Lemma highest_degree_le n g : proper n g -> highest_degree n g <= n.
Proof.
  intros P. apply list_max_le, Forall_forall. intros ? (v & <- & _)%in_map_iff. rewrite <- (seq_length n 0).
  apply NoDup_incl_length; [apply NoDup_nodup|]. intros w ?%in_neighbours%P. apply in_seq. lia.
Qed.

(** Renaming raises no degree. *)
Lemma degree_by_rank n order g h v : In order (orders n) -> proper n h -> renames n order g h ->
  length (neighbours h v) <= highest_degree n g.
Proof.
  intros O P R. destruct (le_lt_dec n v); [rewrite (nothing_in (neighbours h v)); [cbn | intros w ?%in_neighbours%P]; lia|].
  rewrite (count_by_names n order O _ (neighbours g (nth v order 0))); [|apply NoDup_nodup|].
  - pose proof (proj1 (list_max_le _ _) (le_n (highest_degree n g))) as All. rewrite Forall_forall in All.
    apply All, (in_map (fun v => length (neighbours g v))), in_seq. pose proof (at_rank_in_range n order O v). lia.
  - intros w E%in_neighbours. pose proof (P _ _ E). rewrite in_neighbours, <- adjacent_true, <- R, adjacent_true; tauto.
Qed.

Section Mean.
  Variables (n : nat) (g : graph) (b : batch).
  Hypotheses (V : valid n g = true) (Vb : valid_batch n b = true).
  Local Notation size := (length (changed g b)).
  Local Notation typical_for m order := (typical n (new_graph g b order) (edits g b order) m).
  Let P' := proper_after n g b (valid_proper n g V) Vb.

  Lemma always_typical order : In order (orders n) -> typical_for (S n) order.
  Proof.
    intros O. pose proof (proper_after_by_rank n order O g b V Vb). repeat split.
    - apply sparse_weaken with n; auto using always_sparse.
    - apply always_few_rivals; auto.
    - apply always_shallow. lia.
    - apply always_short_chains. lia.
    - apply always_has_depth. generalize growth. lia.
  Qed.

  (** There are at most 5 n³ events, so 10 log n bits leave a chance of 1 / n⁴. *)
  Lemma rarely_atypical : exists failures, sum (orders n) failures * n ^ 4 <= fact n /\
    forall order, In order (orders n) -> failures order = 0 -> typical_for (S (10 * log n)) order.
  Proof.
    assert (Pos : 0 < 10 * log n) by (unfold log; lia). apply (mostly_rare n (10 * log n) (5 * n ^ 3)).
    - pose proof (mostly_and _ _ _ _ _ _ (mostly_shallow n _ _ P' Pos) (mostly_short_chains n (after g b) _)) as Paths.
      pose proof (mostly_and _ _ _ _ _ _ (mostly_few_rivals n _ (changed g b) _ P' Pos) (mostly_has_depth n (after g b) _))
        as Rest.
      eapply mostly_weaken; [apply (mostly_and _ _ _ _ _ _ Paths Rest) | cbn [Nat.pow]; destruct n; lia |]. clear Paths Rest.
      intros order O (([Thin Shallow] & Short) & Few & Depth). pose proof (proper_after_by_rank n order O g b V Vb) as Proper.
      pose proof (renames_after n order O g b) as R. pose proof (renames_changed n order O g b).
      split; [eauto using thins_out_sparse|]. do 3 (split; [auto|]).
      apply (deeper _ _ _ _ (Depth _ Proper R)). unfold likely_depth. generalize growth. lia.
    - assert (Small : 5 * n ^ 3 * n ^ 4 <= 2 ^ (3 * log n) * n ^ (3 + 4)).
      { rewrite <- (Nat.pow_le_mono_r 2 3 (3 * log n)) by (unfold log; lia). cbn. lia. }
      rewrite Small, (power_below n (3 + 4)), <- Nat.pow_add_r. apply Nat.pow_le_mono_r; lia.
  Qed.

  (** The 246 is 2 · 11² for the typical orders, and 4 for the others. *)
  Lemma mean_work (work : list vertex -> nat) (weights : nat -> nat -> nat) c :
    (forall m, 0 < m -> sum (seq 0 n) (weights m) <= c * (m * m) * n) ->
    (forall m order, 0 < m -> In order (orders n) -> typical_for m order -> work order
      <= 3 * size + debt n g b (weights m) order) ->
    sum (orders n) work <= size * (3 + 246 * c * log n ^ 2) * fact n.
  Proof.
    intros Total Bound. destruct rarely_atypical as (failures & Few & Usual). set (m := S (10 * log n)) in *.
    transitivity (sum (orders n) (fun order => 3 * size + debt n g b (weights m) order + failures order * n ^ 4 * (4 * c *
      size))).
    - apply sum_le. intros order O. destruct (failures order) eqn:Failed; [rewrite (Bound m); auto; unfold m; lia|].
      rewrite (Bound (S n)), most_debt, Total by (auto using always_typical; lia).
      assert (Worst : n * (S n * S n) * n <= 4 * n ^ 4) by (destruct n; cbn [Nat.pow]; lia).
      apply (Nat.mul_le_mono_l _ _ (c * size)) in Worst. lia.
    - rewrite !sum_add, (sum_scale _ (fun order => failures order * n ^ 4)), (sum_scale _ failures), Few.
      rewrite (mean_debt n g b (weights m) (c * (m * m))) by (apply Total; unfold m; lia).
      unfold orders. rewrite sum_arrangements_const by auto using seq_NoDup, seq_length.
      assert (Square : 2 * (m * m) + 4 <= 246 * log n ^ 2) by (unfold m, log; cbn [Nat.pow]; lia).
      apply (Nat.mul_le_mono_l _ _ (c * size * fact n)) in Square. lia.
  Qed.
End Mean.
