(** A stage's cost, charged to the influenced vertices whose entries it takes.

    An entry scans its targets, and each target then scans its own neighbours. The second
    scan is within the reach of the window. So is the first, unless the entry is a (u,-)
    from an earlier window, which may have far more orphans. But such a u has been
    undecided ever since its eliminator's turn, and is charged for that. *)

From Lfmis Require Export Scans Turns.

Lemma gone_stays_gone h open v q k : q <= k -> status_in (before h open q) v = Gone -> status_in (before h open k) v = Gone.
Proof.
  induction 1 as [|k _ IH]; [auto|]. intros H%IH. cbn [before]. rewrite status_visit, H. now destruct (status_in _ k).
Qed.

Section Stage.
  Variables (n : nat) (g : graph) (b : batch) (s0 : state) (m : nat).
  Hypotheses (P : proper n g) (P' : proper n (after g b)) (S0 : settled n g s0) (Sparse : sparse n (after g b) m) (Pos :
    0 < m).
  Variables (first stop : vertex) (s : state).
  Hypotheses (Window : stop <= 2 * first + 1) (Within : stop <= n) (R : ready n g b s0 first s).
  Local Notation h := (after g b).
  Local Notation t := (time s).
  Local Notation doubt := (doubt n h (changed g b)).
  Local Notation early_doubt := (early_doubt n h (changed g b)).

  Let I := ready_invariant n g b s0 P P' S0 first s R.
  Let O := orientation _ _ _ I.

  Lemma lasts_now q w : q <= first -> q <= t w -> q <= eliminator n h w.
  Proof. pose proof (ready_times n g b s0 P P' S0 first s w R). lia. Qed.

  Lemma in_lasting q v w : q <= first -> edge h v w -> q <= t w -> In w (lasting n h q v).
  Proof. intros. apply filter_In. rewrite in_neighbours. auto using leb_correct, lasts_now. Qed.

  Lemma scan_bound u q r : q <= first -> q <= t u -> S r <= 4 * S q -> length (higher s u) <= m * reach n r.
  Proof.
    intros. rewrite (higher_bound h s O u q (lasting n h q u)); auto using in_lasting, lasting_within_reach, lasts_now.
  Qed.

  Lemma queued_doubt u : queued s u -> doubt u u = reach n u.
  Proof.
    intros H%(ready_contained n g b s0 P P' S0 first s R). unfold Charges.doubt. unfold class in H. rewrite H. cbn. lia.
  Qed.

  Lemma undecided_since_eliminator u q :
    queued s u -> t u < first -> t u < q <= u -> status_in (before h (changed g b) q) u = Undecided.
  Proof.
    intros Queued Early Range. destruct (ready_contained n g b s0 P P' S0 first s R) as [Respects Influenced].
    specialize (Influenced u Queued). destruct (status_in _ u) eqn:Status; [|auto|]; exfalso.
    - apply (gone_stays_gone _ _ _ q u) in Status; [|lia]. unfold class in Influenced. congruence.
    - destruct (eliminator_adjacent _ _ _ I u) as [? | [Earlier E]]; [lia|].
      assert (Unmarked : t (t u) < t u).
      { apply (gone_unmarked g b); [auto|].
        apply (proj2 (status_before h (changed g b) u q (proj2 Range)) Status); [lia | auto]. }
      enough (first <= t u) by lia. apply R. right. apply (completeness _ _ _ I _ _ E Earlier); lia.
  Qed.

  Lemma early_scan_bound u : queued s u -> t u < first -> length (higher s u) <= m * early_doubt u.
  Proof.
    intros Queued Early. pose proof (proj2 R u Queued). pose proof (queue_in_range _ _ _ I u Queued).
    set (j := log (t u)). assert (Power : t u < 2 ^ j <= 2 * S (t u)).
    { split; [apply below_log|]. unfold j, log. destruct (t u) as [|k]; [auto|]. pose proof (Nat.log2_spec (S k)).
      cbn [Nat.add Nat.pow]. lia. }
    rewrite (scan_bound u (t u) (Nat.min (2 ^ j) u)) by lia. apply Nat.mul_le_mono_l. unfold Charges.early_doubt.
    rewrite <- (sum_term _ _ j); [unfold Charges.doubt; rewrite undecided_since_eliminator by (auto; lia);
      cbn [undecided]; lia|].
    apply in_seq. unfold j, log. pose proof (Nat.log2_le_mono (t u) n). lia.
  Qed.

  Variable x : sign.
  Local Notation taken := (due s x stop).
  Local Notation s' := (stage Repaired n s x taken).
  Hypothesis R' : ready n g b s0 first s'.

  Lemma retimed_is_scanned v : time s' v <> t v -> exists u, In u taken /\ In v (scanned s x u).
  Proof.
    intros Changed. unfold scanned, marked. destruct x; cbn [stage] in Changed.
    - destruct (lowered_time _ _ _ _ (lowering_spec n h s (due s Plus stop) P' I) v)
        as [? | (_ & Taken & Marked & ? & ? & ?)]; [easy|].
      eexists. split; [exact Taken|]. rewrite Marked, Nat.eqb_refl. apply (in_higher h s O). now rewrite Marked.
    - destruct (raised_time _ _ _ _ (raising_spec n h s (due s Minus stop) P' I) v) as [[_ ?] | [[Taken Unmarked] _]];
        [easy|].
      exists (t v). split; [exact Taken|]. rewrite (proj2 (Nat.eqb_neq _ _) Unmarked). apply (in_higher h s O).
      pose proof (time_le _ _ _ I (t v)). destruct (eliminator_adjacent _ _ _ I v); [congruence | tauto].
  Qed.

  Lemma retimed_cost u v : u < stop -> time s' v <> t v -> vertex_cost s v (time s' v) <= 5 * m * reach n u.
  Proof.
    intros Hu Changed. pose proof (half_spec first).
    pose proof (ready_times n g b s0 P P' S0 first _ v R). pose proof (ready_times n g b s0 P P' S0 first _ v R').
    rewrite (vertex_cost_bound h s O v _ (first / 2) (lasting n h (first / 2) v)); try (intros; try apply in_lasting;
      auto; lia).
    rewrite (lasting_within_reach n h m _ u) by (auto; lia). unfold reach. lia.
  Qed.

  Definition usual_price (u : vertex) : nat := 7 * m * m * (reach n u * doubt u u).
  Definition early_price (u : vertex) : nat := 6 * m * m * (reach n u * early_doubt u).

  (** [extra] pays for each entry whose time is before the window. *)
  Lemma stage_cost_bound extra : (forall u, u < stop -> In u (minus s) -> x = Minus -> t u < first ->
    early_price u <= extra u) ->
    stage_cost n s x taken <= sum (seq first (stop - first)) (fun u => usual_price u + extra u).
  Proof.
    intros Extra. unfold stage_cost, retiming_cost.
    assert (Queued : forall u, In u taken -> queued s u /\ u < stop) by (intros u []%in_due; unfold queued; destruct x;
      auto).
    rewrite (sum_charged (seq 0 n) _ taken (scanned s x) (fun u => 5 * m * reach n u) (seq_NoDup n 0)).
    2: { intros v _. destruct (Nat.eq_dec (time s' v) (t v)) as [-> | Changed]; [left; apply unchanged_is_free | right].
         destruct (retimed_is_scanned v Changed) as (u & Taken & ?). exists u. repeat split; auto.
         apply retimed_cost; [now apply Queued | auto]. }
    rewrite <- sum_add, <- (sum_incl taken (seq first (stop - first))).
    2: apply NoDup_filter, seq_NoDup.
    2: { intros u [?%(proj2 R) ?]%Queued. apply in_seq. lia. }
    apply sum_le. intros u Taken. destruct (Queued u Taken) as [Q Hu]. pose proof (proj2 R u Q).
    assert (Unit : 1 <= m * reach n u) by (unfold reach; lia).
    assert (Scan : length (scanned s x u) <= m * reach n u \/ length (scanned s x u)
      <= m * early_doubt u /\ early_price u <= extra u).
    { unfold scanned, marked. destruct (le_lt_dec first (t u)).
      - left. destruct x, (t u =? u); cbn [length]; try lia; apply (scan_bound u first); lia.
      - rewrite (proj2 (Nat.eqb_neq _ _)) by lia. apply in_due in Taken as [_ ?].
        destruct x; [left; cbn; lia | auto using early_scan_bound]. }
    unfold usual_price, early_price in *. rewrite (queued_doubt u Q).
    assert (Square : m * reach n u <= m * reach n u * (m * reach n u)) by nia.
    destruct Scan as [Scan | [Scan Paid]]; rewrite Scan; [lia|].
    apply (Nat.mul_le_mono_l _ _ (m * early_doubt u)) in Unit as Scaled. lia.
  Qed.
End Stage.
