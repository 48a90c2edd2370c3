(** The paper's Lemma 3.1: a vertex that survives long has few surviving neighbours. They are its
    company in the sense of Crowding.v, and a vertex survives q steps just if its settled time is at least q. *)

From Lfmis Require Export Crowding Ranks Settled.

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

End Survivors.

(** After q steps, no survivor has more than n m / (q + 1) surviving neighbours. *)
Definition thins_out (n : nat) (g : graph) (m : nat) (order : list vertex) : Prop :=
  forall q, q < n -> forall v, v < n -> length (company g (survivors g (firstn q order)) v) * S q <= n * m.

(** Lemma 3.1, of a graph whose vertices keep their names. *)
Lemma mostly_thins_out n g bits : proper n g -> 0 < bits -> mostly n bits (n * n) (thins_out n g (S bits)).
Proof.
  intros P. apply (mostly_uncrowded n (outlive g) (fun alive => alive) (company g)).
  - (* A company has no repeats, *) intros. apply NoDup_filter, NoDup_nodup.
  - (* and holds survivors. *) intros alive v w (?%P & _ & ?)%in_company. tauto.
  - (* A visited vertex does not survive. *)
    intros alive u w [A Spared]%andb_true_iff. split; [auto|]. intros ->. now rewrite A, Nat.eqb_refl in Spared.
  - (* A company dwindles, *) intros alive u v w. rewrite !in_company. unfold outlive. rewrite !andb_true_iff. tauto.
  - (* and a visit to it removes the vertex. *)
    intros alive u v (E%edge_sym%adjacent_true & _ & A)%in_company. apply nothing_in. intros w (_ & H & _)%in_company.
    unfold outlive in H. rewrite A, E, orb_true_r, andb_false_r in H. discriminate.
Qed.

(** The same, of a graph whose vertices are named by rank. *)
Definition sparse (n : nat) (h : graph) (m : nat) : Prop :=
  forall q v, q <= eliminator n h v -> length (lasting n h q v) * S q <= n * m.

Section Renamed.
  Variables (n : nat) (order : list vertex) (g h : graph).
  Hypotheses (O : In order (orders n)) (P : proper n h) (R : renames n order g h).
  Local Notation e := (eliminator n h).

  (** A vertex survives q steps just if its settled time is at least q. *)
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

  (** A neighbour that lasts, by rank, is a surviving one, by name. *)
  Lemma lasting_company q i j : q <= e i -> In j (lasting n h q i) ->
    In (nth j order 0) (company g (survivors g (firstn q order)) (nth i order 0)).
  Proof.
    intros Hi [E%in_neighbours Hj]%filter_In. pose proof (P _ _ E). pose proof (proj1 (eliminator_raw n h i)).
    rewrite in_company, !survives_by_time, <- adjacent_true, <- R, adjacent_true by lia. auto using leb_correct.
  Qed.

  (** So the bound carries over to ranks. *)
  Lemma thins_out_sparse m : thins_out n g m order -> sparse n h m.
  Proof.
    intros Thin q i Hi. pose proof (proj1 (eliminator_raw n h i)).
    assert (Range : forall j, In j (lasting n h q i) -> i < n /\ j < n) by (intros j [?%in_neighbours%P _]%filter_In; lia).
    destruct (le_lt_dec n i); [rewrite (nothing_in (lasting n h q i)); [cbn|intros j ?%Range]; lia|].
    rewrite <- (Thin q) with (v := nth i order 0) by (try apply at_rank_in_range; auto; lia).
    apply Nat.mul_le_mono_r, (count_by_names n order O); [apply NoDup_filter, NoDup_nodup|].
    intros j J. split; [now apply Range | now apply lasting_company].
  Qed.
End Renamed.

(** Under any order it holds with m = n. *)
Lemma always_sparse n h : proper n h -> sparse n h n.
Proof.
  intros P q v Hq. pose proof (proj1 (eliminator_raw n h v)).
  assert (Range : forall w, In w (lasting n h q v) -> v < n /\ w < n) by (intros w [?%in_neighbours%P _]%filter_In; lia).
  destruct (le_lt_dec n v); [rewrite (nothing_in (lasting n h q v)); [cbn|intros j ?%Range]; lia|].
  apply Nat.mul_le_mono; [|lia]. rewrite <- (seq_length n 0) at 2.
  apply NoDup_incl_length; [apply NoDup_filter, NoDup_nodup|]. intros w ?%Range. apply in_seq. lia.
Qed.

(** A larger m says less. *)
Lemma sparse_weaken n h m m' : sparse n h m -> m <= m' -> sparse n h m'.
Proof. intros H ? q v ?%H. nia. Qed.

(** The result, as Theorems.v states it. *)
Lemma degree_over_orders n c g : valid n g = true ->
  likely n c (fun order => sparse n (by_rank order g) ((c + 5) * log n)).
Proof.
  intros V. eapply mostly_likely, enough_bits.
  eapply mostly_weaken; [apply (mostly_thins_out n g); [now apply valid_proper | unfold log; lia] | lia |].
  intros order O Thin. eapply sparse_weaken.
  - eapply thins_out_sparse; eauto using proper_by_rank, renames_graph.
  - unfold log. lia.
Qed.
