(** The policy all takes one turn for each level of the greedy algorithm, and those are likely O(log n).

    A member is *fixed* once it is marked and bounds its neighbours' times. It stays so, since each
    earlier neighbour has a fixed eliminator. Raising then marks the members of the next level, and
    lowering fixes them. Credits.v bounds the levels. *)

From Lfmis Require Export Credits Rounds.

(** A member's worth is at least twice that of the eliminator of any earlier neighbour, and has at most [levels] digits. *)
Definition graded (n : nat) (h : graph) (worth : vertex -> nat) (levels : nat) : Prop :=
  forall v, v < n -> eliminator n h v = v -> 0 < worth v < 2 ^ levels /\
    forall w, edge h w v -> w < v -> 2 * worth (eliminator n h w) <= worth v.

Definition has_depth (n : nat) (h : graph) (levels : nat) : Prop := exists worth, graded n h worth levels.

(** A bound on the depth may be raised. *)
Lemma deeper n h levels more : has_depth n h levels -> levels <= more -> has_depth n h more.
Proof.
  intros [worth Graded] ?%(Nat.pow_le_mono_r 2); [|lia]. exists worth. intros v Hv Member.
  destruct (Graded v Hv Member). split; [lia | auto].
Qed.

(** Under any order, the depth is at most n. *)
Lemma always_has_depth n h levels : n <= levels -> has_depth n h levels.
Proof.
  intros ?. exists (Nat.pow 2). intros v ? _. pose proof (Nat.pow_nonzero 2 v).
  repeat split; [lia | apply Nat.pow_lt_mono_r; lia|].
  intros w _ ?. rewrite <- Nat.pow_succ_r'. apply Nat.pow_le_mono_r; pose proof (proj1 (eliminator_raw n h w)); lia.
Qed.

Section ByRank.
  Variables (n : nat) (order : list vertex) (g h : graph).
  Hypotheses (O : In order (orders n)) (P : proper n h) (R : renames n order g h).
  Local Notation e := (eliminator n h).
  Local Notation name i := (nth i order 0).

  Definition ledger_at (q : nat) : ledger := fold_left (pass g) (firstn q order) opening.

  Lemma ledger_step q : q < n -> ledger_at (S q) = pass g (ledger_at q) (name q).
  Proof. intros. unfold ledger_at. now rewrite (longer_prefix n), fold_left_app. Qed.

  Lemma living_by_time q i : q <= n -> i < n -> living (ledger_at q) (name i) = (q <=? e i).
  Proof.
    intros. rewrite <- (survives_by_time n order g h) by auto. unfold ledger_at, survivors.
    change (fun _ : nat => true) with (living opening). generalize opening.
    induction (firstn q order) as [|x prefix IH]; intros l; [auto | apply IH].
  Qed.

  Lemma ledger_grows p q v : p <= q -> q <= n ->
    credit (ledger_at p) v <= credit (ledger_at q) v /\ legacy (ledger_at p) v <= legacy (ledger_at q) v.
  Proof. induction 1; intros; [auto|]. rewrite ledger_step by lia. cbn [pass credit legacy]. lia. Qed.

  (** A member's credit at its turn serves as its worth. *)
  Lemma credit_doubles v w : e v = v -> edge h w v -> w < v ->
    2 * credit (ledger_at (e w)) (name (e w)) <= credit (ledger_at v) (name v).
  Proof.
    intros Member E ?. pose proof (P _ _ E). pose proof (eliminator_best n h P w v E).
    destruct (eliminator_cases n h P w) as [? | (? & Removed & ?)]; [lia|].
    rewrite <- (proj1 (ledger_grows (S w) v (name v) ltac:(lia) ltac:(lia))), ledger_step by lia. cbn [pass credit].
    rewrite <- (proj2 (ledger_grows (S (e w)) w (name w) ltac:(lia) ltac:(lia))), ledger_step by lia. cbn [pass legacy].
    unfold removes. rewrite !living_by_time, (at_rank_eqb n), <- !R, !(proj2 (adjacent_true _ _ _)) by (auto; lia).
    compare_all; cbn [Nat.b2n]; lia.
  Qed.
End ByRank.

(** The levels that a chance of 1 / 2^bits allows. *)
Definition likely_depth (n bits : nat) : nat := bits + (2 * growth + 2) * log n.

(** The theorem of Fischer and Noever. *)
Lemma mostly_has_depth n g bits :
  mostly n bits n (fun order => forall h, proper n h -> renames n order g h -> has_depth n h (likely_depth n bits)).
Proof.
  destruct (Nat.eq_0_gt_0_cases n) as [Empty | Pos].
  { exists (fun _ => 0). rewrite sum_const. split; [lia|]. intros. apply always_has_depth. lia. }
  eapply mostly_weaken; [apply (mostly_small_credit n g Pos) | apply le_n |].
  intros order O Small h P R. exists (fun v => credit (ledger_at order g v) (nth v order 0)). intros v Hv Member. repeat split.
  - apply (ledger_grows n order g O 0 v); lia.
  - apply Small; auto using at_rank_in_range. fold (ledger_at order g v).
    rewrite (living_by_time n order g h), Member by (auto; lia).
    apply Nat.leb_refl.
  - intros. now apply credit_doubles.
Qed.

Section Turns.
  Variables (n : nat) (g : graph) (b : batch) (worth : vertex -> nat) (levels : nat).
  Hypotheses (P : proper n g) (P' : proper n (after g b)).
  Local Notation h := (after g b).
  Local Notation e := (eliminator n h).
  Local Notation ready := (ready n g b (start n g)).
  Hypothesis Graded : graded n h worth levels.
  Let S0 := start_settled n g P.

  Definition below (k : nat) (u : vertex) : Prop := u < n /\ e u = u /\ worth u < 2 ^ k.

  Definition fixed (k : nat) (s : state) : Prop :=
    forall u, below k u -> time s u = u /\ forall w, edge h u w -> time s w <= u.

  Lemma earlier_unmarked k s v w : fixed k s -> below (S k) v -> edge h w v -> w < v -> time s w < w.
  Proof.
    intros Fixed (Hv & Member & Low) E Earlier. pose proof (eliminator_best n h P' w v E). rewrite Nat.pow_succ_r' in Low.
    destruct (eliminator_cases n h P' w) as [? | (? & Removed & ?)]; [lia|]. pose proof (proj2 (Graded v Hv Member) w E Earlier).
    enough (time s w <= e w) by lia. apply Fixed; [unfold below; lia | auto].
  Qed.

  (** No stage unmarks a member of the next level. *)
  Lemma mark_stays k x t v : ready 0 (now t) -> fixed k (now t) -> below (S k) v -> time (now t) v = v -> time (now (take n x
    n t)) v = v.
  Proof.
    intros R Fixed Below Marked. pose proof (ready_invariant n g b _ P P' S0 _ _ R) as I.
    destruct (take_cases n x n t) as [[_ ->] | [_ ->]]; [auto|]. destruct x; cbn [now stage].
    - destruct (lowered_time _ _ _ _ (lowering_spec n h _ (due (now t) Plus n) P' I) v) as [? | (_ & _ & ? & E & Earlier &
        _)]; [lia|].
      apply (earlier_unmarked k (now t)) in E; auto. lia.
    - destruct (raised_time _ _ _ _ (raising_spec n h _ (due (now t) Minus n) P' I) v) as [? | [?%orphan_unmarked _]]; lia.
  Qed.

  Lemma fixed_stays k x t : ready 0 (now t) -> fixed k (now t) -> fixed k (now (take n x n t)).
  Proof.
    intros R Fixed u Below. destruct (Fixed u Below) as [Marked Bounds]. pose proof (ready_invariant n g b _ P P' S0 _ _ R) as I.
    split; [apply (mark_stays k); auto; unfold below in *; rewrite Nat.pow_succ_r'; lia|]. intros w E. specialize (Bounds w E).
    destruct (take_cases n x n t) as [[_ ->] | [_ ->]]; [auto|]. destruct x; cbn [now stage].
    - destruct (lowered_time _ _ _ _ (lowering_spec n h _ (due (now t) Plus n) P' I) w); lia.
    - destruct (raising_spec n h _ (due (now t) Minus n) P' I) as [_ T Best _]. destruct (T w) as [? | [Orphan _]]; [lia|].
      apply Best; auto. enough (time (now t) w <> u) by lia. destruct Orphan. congruence.
  Qed.

  Lemma next_level k t : ready 0 (now t) -> fixed k (now t) -> (forall v, In v (minus (now t)) -> n <= v) ->
    fixed (S k) (now (take n Plus n t)).
  Proof.
    intros R Fixed NoMinus v Below. destruct (after_lowering n g b _ P P' S0 0 n t R) as (R' & NoPlus & _).
    pose proof (ready_invariant n g b _ P P' S0 _ _ R) as I. pose proof (ready_invariant n g b _ P P' S0 _ _ R') as I'.
    assert (Marked : time (now (take n Plus n t)) v = v).
    { apply (mark_stays k); auto. destruct (eliminator_adjacent _ _ _ I v) as [? | [Earlier E]]; [auto|].
      pose proof (earlier_unmarked k _ v _ Fixed Below E Earlier). destruct Below.
      enough (n <= time (now t) v) by lia. apply NoMinus, (completeness _ _ _ I _ _ E Earlier); lia. }
    split; [auto|]. intros w E. pose proof (time_le _ _ _ I' w). apply Nat.nlt_ge. intros ?. destruct Below.
    enough (n <= v) by lia. apply NoPlus, (completeness _ _ _ I' _ _ E); lia.
  Qed.

  Lemma turns_fix t k : ready 0 (now t) -> fixed k (now (take n Plus n (Nat.iter k (turn n n) t))).
  Proof.
    intros R0. pose proof (fun j => turns_ready n g b _ P P' S0 0 n t j R0) as R. induction k as [|k IH].
    - intros u (Hu & Member & Low). destruct (Graded u Hu Member). cbn in Low. lia.
    - apply next_level; [apply R | apply fixed_stays; [apply (after_lowering n g b _ P P' S0), R | exact IH] |].
      intros v. apply (turn_leaves_no_minus n g b _ P P' S0 0), R.
  Qed.

  (** Once every member is fixed, a raising stage marks nothing. *)
  Lemma all_is_idle t : ready 0 (now t) -> ready n (now (Nat.iter (S levels) (turn n n) t)).
  Proof.
    intros R0. pose proof (turns_fix t levels R0) as Fixed.
    destruct (after_lowering n g b _ P P' S0 0 n _ (turns_ready n g b _ P P' S0 0 n t levels R0)) as (R1 & NoPlus & _).
    destruct (after_raising n g b _ P P' S0 0 n _ R1) as (R2 & NoMinus & Raised). split; [apply R2|].
    intros v [[?%NoPlus | (Marked & ? & E & _)]%Raised | ?%NoMinus]; auto. pose proof (P' _ _ E).
    assert (Below : forall u, u < n -> e u = u -> below levels u) by (intros u Hu M; destruct (Graded u Hu M); unfold below; lia).
    destruct (eliminator_cases n h P' v) as [Member | (? & Removed & Member)]; apply Below in Member; try lia.
    - destruct (Fixed _ Member). lia.
    - pose proof (proj2 (fixed_stays levels Minus _ R1 Fixed _ Member) v Removed). lia.
  Qed.
End Turns.

(** The result, for one order. *)
Lemma turns_of_all n g b t levels : proper n g -> proper n (after g b) -> has_depth n (after g b) levels ->
  ready n g b (start n g) 0 (now t) -> drain n t n = Nat.iter (S levels) (turn n n) t.
Proof. intros P P' [worth Graded] R. apply (drain_stops n g b P P' 0); eauto using all_is_idle. Qed.

(** With (c + 4) log n bits, twice the depth is below (2c + 4 · 10⁴) log n. *)
Lemma rounds_of_all_over_orders n c g b : valid n g = true -> valid_batch n b = true ->
  likely n c (fun order => rounds (run_under order n (all n) g b) <= (2 * c + 4 * 10 ^ 4) * log n).
Proof.
  intros V Vb. eapply mostly_likely, enough_bits. eapply mostly_weaken; [apply (mostly_has_depth n (after g b)) | nia |].
  intros order O Depth. pose proof (proper_after_by_rank n order O g b V Vb) as P'.
  specialize (Depth _ P' (renames_after n order O g b)). unfold run_under, run, all. cbn [fold_left].
  rewrite (turns_of_all _ _ _ _ _ (proper_by_rank n order O g V) P' Depth), turns_rounds by apply seeded_ready. cbn [rounds].
  unfold likely_depth. rewrite growth_value. unfold damping, log. rewrite !Nat.pow_succ_r', Nat.pow_0_r. lia.
Qed.
