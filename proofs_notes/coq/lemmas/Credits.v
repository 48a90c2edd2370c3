(** The theorem of Fischer and Noever, by a potential: the greedy algorithm likely has depth O(log n).

    Each vertex starts with one credit. A member passes twice its credit to each neighbour that it
    removes, which at its own turn passes that on to its neighbours. So a member's credit doubles with
    its depth. The potential weighs each trail by the credit at its start. Credit moves only along
    trails, and the death of the heavy trails pays for that. So the potential's mean stays polynomial. *)

From Lfmis Require Export Subsequences Trails.

(** s (s + 1) … (s + j - 1) *)
Fixpoint rising (s j : nat) : nat := match j with 0 => 1 | S j => rising s j * (s + j) end.

Lemma rising_shift s j : s * rising (S s) j = rising s j * (s + j).
Proof. induction j as [|j IH]; cbn [rising]; [lia|]. rewrite Nat.mul_assoc, IH. lia. Qed.

Lemma rising_le s j : rising s j <= (s + j) ^ j.
Proof.
  induction j as [|j IH]; [auto|]. cbn [rising]. rewrite Nat.pow_succ_r', IH, Nat.mul_comm.
  apply Nat.mul_le_mono; [|apply Nat.pow_le_mono_l]; lia.
Qed.

(** A series that halves is at most twice its start. *)
Lemma geometric f most k : (forall r, r < k -> f r * 2 ^ r <= most) -> sum (seq 0 k) f <= 2 * most.
Proof.
  intros H. enough (sum (seq 0 k) f * 2 ^ k + 2 * most <= 2 * most * 2 ^ k) by (pose proof (Nat.pow_nonzero 2 k); nia).
  induction k as [|k IH]; [cbn; lia|]. rewrite seq_S, sum_app, sum_cons, Nat.pow_succ_r'. change (sum [] f) with 0.
  specialize (IH ltac:(auto)). specialize (H k ltac:(lia)). cbn [Nat.add]. lia.
Qed.

Lemma telescope f h carry k : (forall r, r < k -> f r + carry r <= h r + carry (S r)) ->
  sum (seq 0 k) f + carry 0 <= sum (seq 0 k) h + carry k.
Proof.
  induction k as [|k IH]; intros H; [cbn; lia|]. rewrite seq_S, !sum_app, !sum_cons. change (sum [] _) with 0.
  specialize (IH ltac:(auto)). specialize (H k ltac:(lia)). cbn [Nat.add]. lia.
Qed.

Lemma enough_digits n bits c : 2 ^ bits * (2 * n * S n ^ c * S n ^ c) <= 2 ^ (bits + (2 * c + 2) * log n).
Proof.
  rewrite Nat.pow_add_r. apply Nat.mul_le_mono_l. rewrite (Nat.mul_comm _ (log n)), Nat.pow_mul_r.
  rewrite <- (Nat.pow_le_mono_l (S n) _ _ (below_log n)). replace (2 * c + 2) with (S (S (c + c))) by lia.
  rewrite !Nat.pow_succ_r', Nat.pow_add_r. destruct n; lia.
Qed.

(** What a hop divides a trail's weight by. It is 8 to make a series converge, 4² for the threshold
    of a light trail, and 8² for r^r / r!. *)
Definition damping : nat := 8 * (4 * 4) * (8 * 8).

(** A step multiplies the mean by 1 + growth · n / (k s). The 48 is for the light trails. *)
Definition growth : nat := damping + 1 + 48.

(** The proofs go by this equation, since Coq would otherwise count up to the number. *)
Lemma growth_value : growth = damping + 1 + 48.
Proof. reflexivity. Qed.

#[global] Opaque growth.

Section Potential.
  Variables (n : nat) (g : graph).
  Hypothesis Pos : 0 < n.
  Local Notation vertices := (seq 0 n).
  Local Notation count := (count n g).

  Record ledger := { living : vertex -> bool; credit : vertex -> nat; legacy : vertex -> nat }.

  Definition opening : ledger := {| living := fun _ => true; credit := fun _ => 1; legacy := fun _ => 0 |}.

  Definition pass (l : ledger) (x : vertex) : ledger :=
    {| living := outlive g (living l) x;
       credit := fun u => credit l u + Nat.b2n (adjacent g x u) * legacy l x;
       legacy := fun w => legacy l w + Nat.b2n (removes g (living l) x w) * (2 * credit l x) |}.

  Definition onward (r : nat) (alive : vertex -> bool) (w : vertex) : nat :=
    sum vertices (fun u => Nat.b2n (adjacent g w u) * count r alive u).

  (** The credit on the trails of r hops, and on those that a removed vertex precedes. *)
  Definition on_trails (l : ledger) (r : nat) : nat := sum vertices (fun u => credit l u * count r (living l) u).
  Definition before_trails (l : ledger) (r : nat) : nat := sum vertices (fun w => legacy l w * onward r (living l) w).

  Section Flow.
    Variables (set : list vertex) (l : ledger) (r most : nat).
    Hypotheses (N : NoDup set) (Within : incl set vertices) (Left : forall x, x < n -> living l x = true -> In x set).

    Definition dies (f : nat -> (vertex -> bool) -> nat) : Prop :=
      sum set (fun x => f r (outlive g (living l) x)) + S most * f r (living l)
      <= length set * f r (living l) + S most * most_light r most * f 0 (living l).

    Lemma weighted_dies c f : (forall u, dies (fun r alive => f r alive u)) -> dies (fun r alive => sum vertices (fun u => c
      u * f r alive u)).
    Proof.
      intros H. unfold dies in *. rewrite sum_swap, <- !sum_times, <- !sum_add. apply sum_le. intros u _. rewrite sum_times.
      specialize (H u). apply (Nat.mul_le_mono_l _ _ (c u)) in H. lia.
    Qed.

    Lemma count_dies u : dies (fun r alive => count r alive u).
    Proof. now apply trails_die. Qed.

    Lemma flow_on_trails : sum set (fun x => on_trails (pass l x) r) + S most * on_trails l r
      <= length set * on_trails l r + S most * most_light r most * on_trails l 0 + before_trails l r.
    Proof.
      pose proof (weighted_dies (credit l) count count_dies) as Dies. unfold dies in Dies.
      rewrite (sum_le set _ (fun x => sum vertices (fun u => credit l u * count r (outlive g (living l) x) u)
        + legacy l x * onward r (living l) x)).
      - rewrite sum_add, (sum_incl set vertices (fun x => legacy l x * _)) by auto. unfold on_trails, before_trails. lia.
      - intros x _. unfold on_trails, onward. rewrite <- sum_times, <- sum_add. apply sum_le. intros u _.
        cbn [pass credit living].
        rewrite <- (trails_dwindle n g r (living l) x u). lia.
    Qed.

    Lemma flow_before_trails : sum set (fun x => before_trails (pass l x) r) + S most * before_trails l r
      <= length set * before_trails l r + S most * most_light r most * before_trails l 0 + 2 * on_trails l (S r).
    Proof.
      pose proof (weighted_dies (legacy l) onward (fun w => weighted_dies _ count count_dies)) as Dies. unfold dies in Dies.
      rewrite (sum_le set _ (fun x => sum vertices (fun w => legacy l w * onward r (outlive g (living l) x) w)
        + 2 * (credit l x * count (S r) (living l) x))).
      - rewrite sum_add, sum_times, (sum_incl set vertices (fun x => credit l x * _)) by auto.
        unfold on_trails, before_trails. lia.
      - intros x _. unfold before_trails, Trails.count at 1. rewrite sum_trails, <- !sum_times, <- sum_add. apply sum_le.
        intros w _.
        cbn [pass legacy living]. unfold onward, Trails.count. lia.
    Qed.
  End Flow.

  (** No trail has this many hops. *)
  Definition longest : nat := S (4 * (n * n)).

  Lemma none_so_long l : on_trails l longest = 0.
  Proof.
    apply sum_zero. intros u _. enough (most_light longest n = 0) by (pose proof (count_bound n g longest (living l) u); nia).
    apply Nat.div_small. pose proof (power_over_factorial (n * n) longest) as H. pose proof (lt_O_fact longest).
    change (2 ^ longest) with (2 * 2 ^ (4 * (n * n))) in H. pose proof (Nat.pow_nonzero 2 (4 * (n * n))). nia.
  Qed.

  (** 1 / ((damping n²)^r r!), over a common denominator. *)
  Definition scale (r : nat) : nat := (n * n * damping) ^ (longest - r) * falling longest (longest - r).

  Lemma scale_step r : r < longest -> scale r = n * damping * (n * S r * scale (S r)).
  Proof.
    intros. unfold scale. replace (longest - r) with (S (longest - S r)) by lia. rewrite Nat.pow_succ_r'. cbn [falling].
    replace (longest - (longest - S r)) with (S r) by lia. lia.
  Qed.

  Lemma scale_ratio r : r <= longest -> scale 0 = (n * n * damping) ^ r * fact r * scale r.
  Proof.
    induction r as [|r IH]; intros; [cbn [Nat.pow fact]; lia|]. rewrite IH, (scale_step r), Nat.pow_succ_r' by lia.
    change (fact (S r)) with (S r * fact r). lia.
  Qed.

  Lemma scale_positive : 0 < scale 0.
  Proof.
    rewrite (scale_ratio longest) by auto. unfold scale. rewrite Nat.sub_diag. cbn [falling]. rewrite Nat.pow_0_r, !Nat.mul_1_r.
    apply Nat.mul_pos_pos; [apply Nat.neq_0_lt_0, Nat.pow_nonzero; unfold damping; nia | apply lt_O_fact].
  Qed.

  (** The weights of the two kinds of trail, before step s. *)
  Definition weight_on (s r : nat) : nat := rising s (2 * r) * scale r.
  Definition weight_before (s r : nat) : nat := rising s (2 * r) * (s + 2 * r) * (n * S r * scale (S r)).

  Definition value (s : nat) (l : ledger) (r : nat) : nat := weight_on s r * on_trails l r + weight_before s r *
    before_trails l r.
  Definition total (s : nat) (l : ledger) : nat := sum (seq 0 longest) (value s l).

  (** The light trails of r hops weigh at most 1 / 8^r of the trail of none. *)
  Lemma light_weight s r most : r <= longest -> (0 < r -> most * (s + 2 * r) <= 4 * r * n) ->
    weight_on s r * most_light r most * (2 ^ r * 2 ^ r * 2 ^ r) <= scale 0.
  Proof.
    intros Range Low. apply Nat.mul_le_mono_pos_r with (fact r); [apply lt_O_fact|]. rewrite (scale_ratio r Range).
    assert (Count : fact r * most_light r most <= (most * most) ^ r) by apply Nat.mul_div_le, fact_neq_0.
    assert (Rise : rising s (2 * r) * (most * most) ^ r <= (16 * (n * n)) ^ r * (r ^ r * r ^ r)).
    { rewrite rising_le, (Nat.pow_mul_r _ 2), <- !Nat.pow_mul_l. destruct (Nat.eq_0_gt_0_cases r) as [-> | H%Low]; [auto|].
      apply Nat.pow_le_mono_l. pose proof (Nat.mul_le_mono _ _ _ _ H H). cbn [Nat.pow]. lia. }
    assert (Stirling : r ^ r <= 8 ^ r * fact r).
    { apply Nat.mul_le_mono_pos_l with (2 ^ r); [pose proof (Nat.pow_nonzero 2 r); lia|].
      now rewrite power_over_factorial, Nat.pow_mul_r, Nat.mul_assoc, <- Nat.pow_mul_l. }
    rewrite Stirling, <- Count in Rise.
    replace (n * n * damping) with (16 * (n * n) * (8 * 8) * (2 * 2 * 2)) by (unfold damping; lia).
    rewrite !(Nat.pow_mul_l _ (2 * 2 * 2)), (Nat.pow_mul_l _ (8 * 8)), (Nat.pow_mul_l 8), (Nat.pow_mul_l (2 * 2)),
      (Nat.pow_mul_l 2).
    apply (Nat.mul_le_mono_l _ _ (scale r * (2 ^ r * 2 ^ r * 2 ^ r))) in Rise. unfold weight_on. lia.
  Qed.

  Lemma before_by_on s r : r < longest -> weight_before s r * (n * damping) = (s + 2 * r) * weight_on s r.
  Proof. intros. unfold weight_before, weight_on. rewrite (scale_step r) by auto. lia. Qed.

  Lemma on_by_before s r : (S s + 2 * r) * weight_before s r = n * S r * weight_on s (S r).
  Proof. unfold weight_before, weight_on. replace (2 * S r) with (S (S (2 * r))) by lia. cbn [rising]. lia. Qed.

  Section Step.
    Variables (set : list vertex) (l : ledger) (s : nat).
    Hypotheses (N : NoDup set) (Within : incl set vertices) (Left : forall x, x < n -> living l x = true -> In x set).
    Hypotheses (Early : 0 < s <= n) (Few : length set <= n).

    (** A trail is light if it does not die fast enough to pay for itself. *)
    Let threshold r := 4 * r * n / (s + 2 * r).

    Let excess r := S (threshold r) * most_light r (threshold r) *
      ((s + 2 * r) * weight_on s r * on_trails l 0 + (S s + 2 * r) * weight_before s r * before_trails l 0).

    Lemma threshold_spec r : threshold r * (s + 2 * r) <= 4 * r * n < S (threshold r) * (s + 2 * r).
    Proof. pose proof (Nat.mul_div_le (4 * r * n) (s + 2 * r)). pose proof (Nat.mul_succ_div_gt (4 * r * n) (s + 2 * r)).
    unfold threshold. lia. Qed.

    Lemma excess_bound r : r < longest -> excess r * 2 ^ r <= 24 * n * value s l 0.
    Proof.
      intros Range. destruct (threshold_spec r) as [Low _].
      pose proof (light_weight s r (threshold r) ltac:(lia) (fun _ => Low)) as On.
      pose proof (Nat.pow_gt_lin_r 2 r ltac:(lia)) as Power.
      unfold excess. set (few := most_light _ _) in *. set (p := 2 ^ r) in *.
      assert (Rate : S (threshold r) * (s + 2 * r) <= 6 * n * p) by nia.
      assert (Rate' : S (threshold r) * (S s + 2 * r) <= 12 * n * p) by nia.
      assert (On' : weight_on s r * few * (p * p) <= weight_on s 0) by (change (weight_on s 0) with (1 * scale 0); nia).
      assert (Before : weight_before s r * few * (p * p) <= 2 * weight_before s 0).
      { apply Nat.mul_le_mono_pos_r with (n * damping); [unfold damping; lia|].
        rewrite <- (Nat.mul_assoc 2), before_by_on by lia. change (weight_on s 0) with (1 * scale 0). rewrite <- On.
        transitivity (weight_before s r * (n * damping) * few * (p * p)); [lia|]. rewrite before_by_on by auto.
        assert (Slow : s + 2 * r <= 2 * s * p) by nia. rewrite Slow. lia. }
      pose proof (Nat.mul_le_mono_l _ _ (weight_on s r * few * p * on_trails l 0) Rate).
      pose proof (Nat.mul_le_mono_l _ _ (weight_before s r * few * p * before_trails l 0) Rate').
      pose proof (Nat.mul_le_mono_l _ _ (6 * n * on_trails l 0) On').
      pose proof (Nat.mul_le_mono_l _ _ (12 * n * before_trails l 0) Before).
      unfold value. lia.
    Qed.

    (** What the trails of r hops pass to those of one fewer. *)
    Let carry r := 2 * n * r * weight_on s r * on_trails l r.

    (** One step, for the trails of r hops. *)
    Lemma value_drift r : r < longest -> s * sum set (fun x => value (S s) (pass l x) r) + carry r
      <= (length set * s + (damping + 1) * n) * value s l r + excess r + carry (S r).
    Proof.
      intros Range. unfold value at 1. rewrite sum_add, !sum_times, Nat.mul_add_distr_l, !Nat.mul_assoc.
      replace (s * weight_on (S s) r) with ((s + 2 * r) * weight_on s r)
        by (unfold weight_on; rewrite (Nat.mul_assoc s), rising_shift; lia).
      replace (s * weight_before (S s) r) with ((S s + 2 * r) * weight_before s r)
        by (unfold weight_before; rewrite !(Nat.mul_assoc s), rising_shift; lia).
      pose proof (Nat.mul_le_mono_l _ _ ((s + 2 * r) * weight_on s r) (flow_on_trails set l r (threshold r) N Within Left)) as On.
      pose proof (Nat.mul_le_mono_l _ _ ((S s + 2 * r) * weight_before s r) (flow_before_trails set l r (threshold r) N
        Within Left)) as Before.
      destruct (threshold_spec r) as [_ High].
      assert (PaysOn : 2 * r * length set + 2 * n * r <= S (threshold r) * (s + 2 * r)) by nia.
      assert (PaysBefore : S (2 * r) * length set <= n + S (threshold r) * (S s + 2 * r)) by nia.
      apply (Nat.mul_le_mono_l _ _ (weight_on s r * on_trails l r)) in PaysOn.
      apply (Nat.mul_le_mono_l _ _ (weight_before s r * before_trails l r)) in PaysBefore.
      pose proof (f_equal (Nat.mul (before_trails l r)) (before_by_on s r Range)).
      pose proof (f_equal (Nat.mul (on_trails l (S r))) (on_by_before s r)). unfold value, excess, carry. clear High. lia.
    Qed.

    (** One step, for all trails. What each length passes on cancels in the sum. *)
    Lemma total_drift : s * sum set (fun x => total (S s) (pass l x)) <= (length set * s + growth * n) * total s l.
    Proof.
      pose proof (telescope _ _ carry longest value_drift) as H. pose proof (geometric excess _ longest excess_bound) as Excess.
      unfold carry at 2 in H. rewrite none_so_long, sum_add, !sum_times, sum_swap in H.
      rewrite (sum_term (seq 0 longest) (value s l) 0) in Excess by now left. rewrite growth_value. unfold total.
      change (sum (seq 0 longest) (fun a => value s l a)) with (sum (seq 0 longest) (value s l)) in H.
      change (fun x => sum (seq 0 longest) (value (S s) (pass l x))) with (fun x => sum (seq 0 longest) (fun r => value (S s)
        (pass l x) r)).
      change (sum (seq 0 longest) (fun a => excess a)) with (sum (seq 0 longest) excess) in H. lia.
    Qed.
  End Step.

  (** The factors 1 + growth / k and 1 + growth / s multiply out to powers of n + 1. *)
  Lemma mean_total q : forall k set l s, NoDup set -> length set = k -> incl set vertices ->
    (forall x, x < n -> living l x = true -> In x set) -> 0 < s -> k + s = S n -> q <= k ->
    sum (arrangements k set) (fun order => total (q + s) (fold_left pass (firstn q order) l)) * s ^ growth
    <= total s l * fact k * S k ^ growth * S n ^ growth.
  Proof.
    induction q as [|q IH]; intros k set l s N L Within Left Started Steps Range.
    { cbn [firstn fold_left Nat.add]. rewrite sum_arrangements_const by auto.
      apply Nat.mul_le_mono; [|apply Nat.pow_le_mono_l; lia].
      pose proof (Nat.pow_nonzero (S k) growth). nia. }
    destruct k as [|k]; [lia|]. rewrite sum_arrangements. cbn [firstn fold_left]. replace (S q + s) with (q + S s) by lia.
    set (whole := sum set _).
    assert (Later : whole * S s ^ growth <= sum set (fun x => total (S s) (pass l x)) * fact k * S k ^ growth * S n ^ growth).
    { unfold whole. rewrite <- !sum_scale. apply sum_le. intros x [? ?]%(pick_rest x set k N L). apply IH; auto; try lia.
      - intros y [? _]%in_except. auto.
      - intros y ? [A Spared]%andb_true_iff. apply in_except. split; [auto|]. intros [<- | []].
        now rewrite A, Nat.eqb_refl in Spared. }
    pose proof (total_drift set l s N Within Left ltac:(lia) ltac:(lia)) as Drift. rewrite L in Drift.
    assert (Factors : S k * s + growth * n <= (S k + growth) * (s + growth)) by nia. rewrite Factors in Drift.
    pose proof (Nat.mul_le_mono _ _ _ _ (bernoulli (S k) growth) (bernoulli s growth)) as Powers.
    apply Nat.mul_le_mono_pos_r with (S s ^ growth * s); [pose proof (Nat.pow_nonzero (S s) growth); nia|].
    apply (Nat.mul_le_mono_l _ _ (s * s ^ growth)) in Later.
    apply (Nat.mul_le_mono_l _ _ (s ^ growth * fact k * S k ^ growth * S n ^ growth)) in Drift.
    apply (Nat.mul_le_mono_l _ _ (total s l * fact k * S n ^ growth)) in Powers. change (fact (S k)) with (S k * fact k).
    clear IH Factors. lia.
  Qed.

  (** At first the potential is at most 2n. *)
  Lemma opening_total : total 1 opening <= 2 * (n * scale 0).
  Proof.
    apply geometric. intros r Range. unfold value, before_trails, on_trails. cbn [opening legacy credit living].
    rewrite (sum_zero _ (fun w => 0 * _)), (sum_bound _ _ (most_light r n)), seq_length
      by (auto; intros; rewrite count_bound; lia).
    rewrite <- (light_weight 1 r n) by nia. pose proof (Nat.pow_nonzero 2 r). destruct (2 ^ r); lia.
  Qed.

  (** Likely, no survivor ever has 2^(bits + O(log n)) credits. *)
  Lemma mostly_small_credit bits : mostly n bits n (fun order => forall q, q < n -> forall v, v < n ->
    let l := fold_left pass (firstn q order) opening in living l v = true -> credit l v < 2 ^ (bits + (2 * growth + 2) * log n)).
  Proof.
    rewrite <- (Nat.mul_1_r n) at 2. apply mostly_all. intros q Hq. set (limit := 2 ^ (bits + _)). pose proof scale_positive.
    exists (fun order => Nat.b2n (limit * scale 0 <=? total (q + 1) (fold_left pass (firstn q order) opening))). split.
    - (* Markov's inequality. *)
      pose proof (enough_digits n bits growth : _ <= limit) as Large. clearbody limit.
      pose proof (mean_total q n vertices opening 1 (seq_NoDup n 0) (seq_length n 0) (incl_refl _)) as Mean.
      specialize (Mean ltac:(intros; apply in_seq; lia) ltac:(lia) ltac:(lia) ltac:(lia)).
      rewrite (Nat.pow_1_l growth) in Mean. pose proof (Nat.pow_nonzero (S n) growth (Nat.neq_succ_0 n)).
      set (power := S n ^ growth) in *. clearbody power. rewrite Nat.mul_1_r, opening_total in Mean.
      set (failures := sum (orders n) _).
      assert (Markov : failures * (limit * scale 0)
        <= sum (orders n) (fun order => total (q + 1) (fold_left pass (firstn q order) opening))).
      { unfold failures. rewrite <- sum_scale. apply sum_le. intros. compare_all; cbn [Nat.b2n]; lia. }
      unfold orders in Markov. rewrite Mean, <- Large in Markov.
      apply Nat.mul_le_mono_pos_r with (2 * n * power * power * scale 0); [do 3 (apply Nat.mul_pos_pos; [|lia])|]; lia.
    - (* A survivor is a trail of no hops. *)
      clearbody limit. intros order _ Low v Hv l Alive. fold l in Low.
      destruct (Nat.leb_spec (limit * scale 0) (total (q + 1) l)) as [|Small]; [easy|].
      enough (scale 0 * credit l v <= total (q + 1) l) by nia. unfold total. rewrite <- (sum_term _ _ 0) by now left.
      unfold value, on_trails. rewrite <- (sum_term vertices _ v) by (apply in_seq; lia).
      unfold Trails.count. cbn [trails]. rewrite Alive. change (sum [[v]] _) with 1.
      change (weight_on _ 0) with (1 * scale 0). lia.
  Qed.
End Potential.
