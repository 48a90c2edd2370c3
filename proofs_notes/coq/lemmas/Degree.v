(** The paper's Lemma 3.1: a vertex that survives long has few surviving neighbours. *)

From Lfmis Require Export Chance Ranks Settled.

Section Survivors.
  Variable g : graph.

  (** The greedy algorithm: at its turn, a survivor removes itself and its neighbours. *)
  Definition outlive (alive : vertex -> bool) (u v : vertex) : bool :=
    alive v && negb (alive u && ((v =? u) || adjacent g u v)).

  Definition survivors (prefix : list vertex) : vertex -> bool := fold_left outlive prefix (fun _ => true).

  Definition company (alive : vertex -> bool) (v : vertex) : list vertex :=
    filter (fun w => alive v && alive w) (neighbours g v).

  Lemma in_company alive v w : In w (company alive v) <-> edge g v w /\ alive v = true /\ alive w = true.
  Proof. unfold company. now rewrite filter_In, in_neighbours, andb_true_iff. Qed.

  Lemma NoDup_company alive v : NoDup (company alive v).
  Proof. apply NoDup_filter, NoDup_nodup. Qed.

  Lemma company_dwindles v prefix : forall alive, length (company (fold_left outlive prefix alive) v)
    <= length (company alive v).
  Proof.
    induction prefix as [|u prefix IH]; intros alive; [auto|]. cbn [fold_left]. rewrite IH.
    apply NoDup_incl_length; [apply NoDup_company|]. intros w. rewrite !in_company. unfold outlive.
    rewrite !andb_true_iff. tauto.
  Qed.

  Lemma killed_by_company alive u v : In u (company alive v) -> company (outlive alive u) v = [].
  Proof.
    intros (E%edge_sym%adjacent_true & _ & A)%in_company. apply nothing_in. intros w (_ & H & _)%in_company.
    unfold outlive in H. rewrite A, E, orb_true_r, andb_false_r in H. discriminate.
  Qed.

  Variable n : nat.
  Hypothesis P : proper n g.

  Lemma company_size alive v : length (company alive v) <= n.
  Proof.
    rewrite <- (seq_length n 0). apply NoDup_incl_length; [apply NoDup_company|].
    intros w [?%P _]%in_company. apply in_seq. lia.
  Qed.

  (** While v has n / (m + 1) neighbours left, it outlives each turn with a chance of at most m / (m + 1). *)
  Definition crowded (m : nat) (alive : vertex -> bool) (v : vertex) : nat := Nat.b2n (n <=? S m * length (company alive v)).

  Lemma never_crowded_again m alive v prefix :
    S m * length (company alive v) < n -> crowded m (fold_left outlive prefix alive) v = 0.
  Proof. intros H. pose proof (company_dwindles v prefix alive). unfold crowded. now rewrite leb_correct_conv by nia. Qed.

  Lemma stays_crowded m v q : forall k set alive, NoDup set -> length set = k -> q <= k <= n ->
    (forall w, w < n -> alive w = true -> In w set) ->
    sum (arrangements k set) (fun order => crowded m (fold_left outlive (firstn q order) alive) v) * S m ^ q
      <= m ^ q * fact k.
  Proof.
    induction q as [|q IH]; intros k set alive N L Range Left.
    { rewrite (sum_bound _ _ 1), count_arrangements; auto; [cbn; lia|]. intros. unfold crowded. destruct (_ <=? _); auto. }
    destruct (le_lt_dec n (S m * length (company alive v))) as [Many|];
      [|rewrite sum_zero; auto using never_crowded_again with arith].
    destruct k as [|k]; [lia|]. rewrite sum_arrangements. cbn [firstn fold_left].
    set (later := fun u => sum _ _).
    assert (Each : sum set (fun u => later u * S m ^ q + Nat.b2n (mem u (company alive v)) * (m ^ q * fact k))
                   <= m ^ q * fact k * S k).
    { rewrite <- L. apply sum_bound. intros u U. destruct (pick_rest u set k N L U).
      destruct (mem_spec u (company alive v)) as [Dead%killed_by_company|].
      - unfold later. rewrite sum_zero; [cbn; lia|]. intros. apply never_crowded_again. rewrite Dead. cbn. lia.
      - rewrite Nat.add_0_r. apply IH; auto; [lia|]. intros w ? [A Spared]%andb_true_iff.
        apply in_except. split; [auto|]. intros [<- | []]. now rewrite A, Nat.eqb_refl in Spared. }
    rewrite sum_add, !sum_scale, <- count_members_ge in Each;
      [|apply NoDup_company | intros w (?%P & _ & ?)%in_company; apply Left; tauto].
    change (sum set (fun a => later a)) with (sum set later) in Each.
    rewrite !Nat.pow_succ_r'. change (fact (S k)) with (S k * fact k).
    assert (S k * (m ^ q * fact k) <= S m * length (company alive v) * (m ^ q * fact k)) by (apply Nat.mul_le_mono_r; lia).
    apply (Nat.mul_le_mono_l _ _ (S m)) in Each. lia.
  Qed.
End Survivors.

Lemma bernoulli m k : m ^ k * (m + k) <= S m ^ k * m.
Proof. induction k as [|k IH]; [cbn; lia|]. rewrite !Nat.pow_succ_r'. apply (Nat.mul_le_mono_l _ _ (S m)) in IH. lia. Qed.

(** (m / (m + 1))^q halves with every m turns. *)
Lemma halving m bits q : m * bits <= q -> 0 < q -> 2 ^ bits * m ^ q <= S m ^ q.
Proof.
  intros H Pos. destruct (Nat.eq_dec m 0) as [->|]; [rewrite Nat.pow_0_l; lia|].
  replace q with (m * bits + (q - m * bits)) by lia. rewrite !Nat.pow_add_r, !Nat.pow_mul_r, Nat.mul_assoc, <- Nat.pow_mul_l.
  apply Nat.mul_le_mono; apply Nat.pow_le_mono_l; [|lia]. pose proof (bernoulli m m). nia.
Qed.

Definition thins_out (n : nat) (g : graph) (m : nat) (order : list vertex) : Prop :=
  forall q, q < n -> forall v, v < n -> length (company g (survivors g (firstn q order)) v) * S q <= n * m.

Lemma mostly_thins_out n g bits : proper n g -> 0 < bits -> mostly n bits (n * n) (thins_out n g (S bits)).
Proof.
  intros P Pos. apply mostly_all. intros q Hq. rewrite <- (Nat.mul_1_r n) at 2. apply mostly_all. intros v Hv.
  destruct (Nat.eq_dec q 0) as [->|].
  { exists (fun _ => 0). rewrite sum_const. split; [lia|]. intros. rewrite (company_size g n P). lia. }
  set (m := q / bits). pose proof (Nat.div_mod q bits) as Division. pose proof (Nat.mod_upper_bound q bits).
  fold m in Division.
  exists (fun order => crowded g n m (survivors g (firstn q order)) v). split.
  - apply Nat.mul_le_mono_pos_r with (S m ^ q); [pose proof (Nat.pow_nonzero (S m) q); lia|].
    rewrite Nat.mul_shuffle0. unfold orders, survivors.
    rewrite stays_crowded; auto using seq_NoDup, seq_length; [|lia | intros; apply in_seq; lia].
    rewrite <- (halving m bits q); lia.
  - intros order _. unfold crowded. destruct (Nat.leb_spec n (S m * length (company g (survivors g
      (firstn q order)) v))); [easy|].
    intros _. assert (Short : S q <= S m * bits) by lia. rewrite Short. nia.
Qed.

(** The same, of a graph whose vertices are named by rank. *)
Definition sparse (n : nat) (h : graph) (m : nat) : Prop :=
  forall q v, q <= eliminator n h v -> length (lasting n h q v) * S q <= n * m.

Section Renamed.
  Variables (n : nat) (order : list vertex) (g h : graph).
  Hypotheses (O : In order (orders n)) (P : proper n h) (R : renames n order g h).
  Local Notation e := (eliminator n h).

  Lemma survives_by_time q : q <= n -> forall i, i < n -> survivors g (firstn q order) (nth i order 0) = (q <=? e i).
  Proof.
    induction q as [|q IH]; intros Hq i Hi; [auto|]. unfold survivors in *.
    rewrite (longer_prefix n), fold_left_app by auto. cbn [fold_left]. unfold outlive at 1.
    rewrite !IH, (at_rank_eqb n), <- R by (auto; lia).
    pose proof (eliminator_cases n h P i) as Ci. pose proof (eliminator_cases n h P q).
    pose proof (eliminator_best n h P q i). assert (i = q -> e i = e q) by congruence.
    destruct (Nat.eq_dec (e i) q) as [Same|]; [rewrite Same in Ci|];
      destruct (adjacent_spec h q i); compare_all; auto; exfalso; intuition lia.
  Qed.

  Lemma lasting_company q i j : q <= e i -> In j (lasting n h q i) ->
    In (nth j order 0) (company g (survivors g (firstn q order)) (nth i order 0)).
  Proof.
    intros Hi [E%in_neighbours Hj]%filter_In. pose proof (P _ _ E). pose proof (proj1 (eliminator_raw n h i)).
    rewrite in_company, !survives_by_time, <- adjacent_true, <- R, adjacent_true by lia. auto using leb_correct.
  Qed.

  Lemma thins_out_sparse m : thins_out n g m order -> sparse n h m.
  Proof.
    intros Thin q i Hi. pose proof (proj1 (eliminator_raw n h i)).
    assert (Range : forall j, In j (lasting n h q i) -> i < n /\ j < n) by (intros j [?%in_neighbours%P _]%filter_In; lia).
    destruct (le_lt_dec n i); [rewrite (nothing_in (lasting n h q i)); [cbn|intros j ?%Range]; lia|].
    rewrite <- (Thin q) with (v := nth i order 0) by (try apply at_rank_in_range; auto; lia).
    apply Nat.mul_le_mono_r. rewrite <- (map_length (rank order) (company _ _ _)).
    apply NoDup_incl_length; [apply NoDup_filter, NoDup_nodup|]. intros j J.
    rewrite <- (rank_at n order O j) by now apply Range. now apply in_map, lasting_company.
  Qed.
End Renamed.

Lemma always_sparse n h : proper n h -> sparse n h n.
Proof.
  intros P q v Hq. pose proof (proj1 (eliminator_raw n h v)).
  assert (Range : forall w, In w (lasting n h q v) -> v < n /\ w < n) by (intros w [?%in_neighbours%P _]%filter_In; lia).
  destruct (le_lt_dec n v); [rewrite (nothing_in (lasting n h q v)); [cbn|intros j ?%Range]; lia|].
  apply Nat.mul_le_mono; [|lia]. rewrite <- (seq_length n 0) at 2.
  apply NoDup_incl_length; [apply NoDup_filter, NoDup_nodup|]. intros w ?%Range. apply in_seq. lia.
Qed.

Lemma sparse_weaken n h m m' : sparse n h m -> m <= m' -> sparse n h m'.
Proof. intros H ? q v ?%H. nia. Qed.

Lemma degree_over_orders n c g : valid n g = true ->
  likely n c (fun order => sparse n (by_rank order g) ((c + 5) * log n)).
Proof.
  intros V. eapply mostly_likely, enough_bits.
  eapply mostly_weaken; [apply (mostly_thins_out n g); [now apply valid_proper | unfold log; lia] | lia |].
  intros order O Thin. eapply sparse_weaken.
  - eapply thins_out_sparse; eauto using proper_by_rank, renames_graph.
  - unfold log. lia.
Qed.
