(** Only influenced vertices are ever queued, or change their mark. A vertex that is decided at its
    turn stays marked, and bounds the times of its neighbours across unchanged edges. Seeding and
    each stage keep that so, and so any mark that changes is of an undecided vertex. *)

From Lfmis Require Export Analysis Seeding.

Section Classes.
  Variables g open : graph.

  Fixpoint before (k : nat) : analysis :=
    match k with 0 => {| gone := []; doubted := [] |} | S k => visit g open (before k) k end.

  (** A vertex's status at its turn: surely out, influenced, or surely in. *)
  Definition class (v : vertex) : status := status_in (before v) v.

  Lemma undecided_influenced n v : v < n -> class v = Undecided -> In v (influence g [] open (seq 0 n)).
  Proof.
    intros Hv C. enough (H : forall m k, k <= v < k + m -> In v (influence_from g open (before k) (seq k m)))
      by (apply (H n 0); lia).
    induction m as [|m IH]; intros k H; [lia|]. cbn. apply in_app_iff.
    destruct (Nat.eq_dec k v) as [->|]; [left; fold (class v); rewrite C; now left | right; apply (IH (S k)); lia].
  Qed.

  (** Why a vertex is gone, or still decided, before its turn. *)
  Lemma status_before v k : k <= v ->
    (status_in (before k) v = Gone -> exists u, u < k /\ class u = Decided /\ edge g u v /\ ~ edge open u v) /\
    (status_in (before k) v = Decided -> forall u, u < k -> edge g u v \/ edge open u v -> class u = Gone).
  Proof.
    induction k as [|k IH]; intros H; [split; [easy | lia]|]. destruct IH as [G D]; [lia|].
    cbn [before]. rewrite status_visit, (proj2 (Nat.eqb_neq v k)) by lia. fold (class k). split.
    - destruct (class k) eqn:C, (status_in (before k) v), (adjacent_spec open k v), (adjacent_spec g k v);
        cbn; try discriminate; try (destruct G as (u & ? & ?); [reflexivity | exists u; auto]); exists k; auto.
    - intros N u Hu E. assert (Hk : u < k \/ u = k) by lia. specialize (fun x => D x u).
      destruct Hk as [Hk | ->]; revert N;
        destruct (class k) eqn:C, (status_in (before k) v), (adjacent_spec open k v), (adjacent_spec g k v);
        cbn; try discriminate; auto; tauto.
  Qed.

  Definition surely_out v := proj1 (status_before v v (le_n v)).
  Definition surely_in v := proj2 (status_before v v (le_n v)).
End Classes.

Section Containment.
  Variables (n : nat) (g : graph) (b : batch) (s : state).
  Hypotheses (P : proper n g) (P' : proper n (after g b)) (S : settled n g s).
  Local Notation h := (after g b).
  Local Notation class := (class h (changed g b)).

  Definition sure (t : vertex -> vertex) := forall v, class v = Decided -> t v = v.

  (** A vertex that is surely out has a sure member beside it in both graphs. *)
  Lemma gone_has_member v : class v = Gone -> exists u, u < v /\ class u = Decided /\ edge g u v /\ edge h u v.
  Proof. intros (u & ? & ? & ? & ?%(only_changed_differ g b))%surely_out. exists u. tauto. Qed.

  Lemma earlier_gone u v : class v = Decided -> u < v -> edge g u v \/ edge h u v -> class u = Gone.
  Proof.
    intros C L E. apply (surely_in _ _ v C u L). pose proof (only_changed_differ g b u v).
    destruct (adjacent_spec (changed g b) u v); tauto.
  Qed.

  (** Times respect the classes. *)
  Record respects (t : vertex -> vertex) : Prop := {
    stays_in : sure t;
    stays_out : forall u v, class u = Decided -> edge g u v -> edge h u v -> t v <= u
  }.

  (** So it is never marked. *)
  Lemma gone_unmarked t v : respects t -> class v = Gone -> t v < v.
  Proof. intros [_ Out] (u & ? & C & E & E')%gone_has_member. specialize (Out u v C E E'). lia. Qed.

  Lemma flip_undecided t t' v : respects t -> respects t' -> t v = v -> t' v <> v -> class v = Undecided.
  Proof.
    intros R R' M M'. destruct (class v) eqn:C; [apply (gone_unmarked t) in C; [lia | auto] | reflexivity|].
    now apply R' in C.
  Qed.

  (** The times before the batch respect the classes. *)
  Lemma old_respects : respects (time s).
  Proof.
    assert (In : sure (time s)).
    { intros v. induction v as [v IH] using lt_wf_ind. intros C.
      destruct (old_cases n g s P S v) as [? | (L & E & M)]; [auto|].
      destruct (gone_has_member (time s v)) as (u & ? & Cu & Eu & _); [eauto using earlier_gone|].
      apply (old_best n g s P S) in Eu; [lia | apply IH; [lia | auto]]. }
    split; [exact In|]. intros u v C E _. apply (old_best n g s P S); auto.
  Qed.

  Lemma no_offer t u v : respects t -> class v = Decided -> u < v -> edge h u v -> t u <> u.
  Proof. intros R C L E. enough (t u < u) by lia. eauto using gone_unmarked, earlier_gone. Qed.

  Definition contained (s' : state) := respects (time s') /\ forall v, queued s' v -> class v = Undecided.

  (** Both halves of seeding keep the classes. *)
  Lemma halfway_respects : respects (time (halfway n g b s)).
  Proof.
    destruct (seeding_spec n g b s P P' S) as (_ & [_ T1 Best1 T2 Best2 M Pl]).
    set (t1 := time (halfway n g b s)) in *. pose proof old_respects as R0.
    assert (In1 : sure t1).
    { intros v C. pose proof (stays_in _ R0 v C). destruct (T1 v) as [? | (? & E & Mk)]; [lia|].
      destruct (no_offer _ (t1 v) v R0 C); auto. lia. }
    split; [exact In1 | intros u v C _ E; apply Best1; [auto | now apply R0]].
  Qed.

  (** Seeding queues only influenced vertices. *)
  Lemma seeding_contained : contained (seeded Repaired n g b s).
  Proof.
    destruct (seeding_spec n g b s P P' S) as (_ & [_ T1 Best1 T2 Best2 M Pl]).
    pose proof old_respects as R0. pose proof halfway_respects as R1. pose proof (stays_in _ R1) as In1.
    assert (R2 : respects (time (seeded Repaired n g b s))).
    { split; [intros v ?%In1; destruct (T2 v); lia | auto]. }
    split; [exact R2|]. intros v [[? ?]%Pl | [? ?]%M].
    - now apply (flip_undecided _ _ v R2 R1).
    - apply (flip_undecided _ _ v R0 R1); lia.
  Qed.

  (** So does every stage. *)
  Lemma step_contained s1 s2 : invariant n h s1 -> contained s1 -> step Repaired n s1 s2 -> contained s2.
  Proof.
    intros I [R Q] [[|] taken _ _]; cbn [stage].
    - (* A lowering stage. *)
      destruct (lowering_spec n h s1 taken P' I) as [_ T _ M].
      assert (R' : respects (time (lowering_stage Repaired n s1 taken))).
      { split.
        - intros v C. destruct (T v) as [-> | (_ & _ & Mk & E & L & _)]; [now apply R | now destruct (no_offer _ _ v R C L E)].
        - intros u v C E E'. pose proof (stays_out _ R u v C E E'). destruct (T v); lia. }
      split; [exact R'|]. intros v [[? _]%lowering_plus | [? | [? ?]]%M]; try (apply Q; unfold queued; tauto).
      apply (flip_undecided _ _ v R R'); lia.
    - (* A raising stage. *)
      destruct (raising_spec n h s1 taken P' I) as [_ T Best Pl].
      assert (R' : respects (time (raising_stage n s1 taken))).
      { split.
        - intros v ?%R. destruct (T v) as [? | [?%orphan_unmarked _]]; lia.
        - intros u v C E E'. pose proof (stays_out _ R u v C E E'). apply R in C.
          destruct (T v) as [? | [Ho _]]; [lia|]. apply Best; auto.
          enough (time s1 v <> u) by lia. destruct Ho. congruence. }
      split; [exact R'|]. intros v [[? | [?%orphan_unmarked ?]]%Pl | [? _]%raising_minus]; try (apply Q; unfold queued; tauto).
      now apply (flip_undecided _ _ v R' R).
  Qed.

  (** The result, for a whole run. *)
  Lemma only_influenced s' v : steps Repaired n (seeded Repaired n g b s) s' ->
    queued s' v \/ marked s' v <> marked s v -> In v (influence h [] (changed g b) (seq 0 n)).
  Proof.
    intros Run. pose proof (fun s' => steps_keep n h _ s' P' (seeding_establishes n g b s P P' S)) as I.
    assert (C : contained s') by (induction Run; eauto using seeding_contained, step_contained).
    destruct C as [R Q]. specialize (I s' Run). intros [H | H]; [apply undecided_influenced; [now apply I | auto]|].
    pose proof old_respects. unfold marked in H. apply undecided_influenced.
    - destruct (le_lt_dec n v) as [Far|]; [destruct H | auto]. rewrite (marked_beyond n h s' P' I v Far).
      destruct (old_cases n g s P S v) as [-> | (_ & ?%P & _)]; [auto | lia].
    - destruct (Nat.eqb_spec (time s' v) v), (Nat.eqb_spec (time s v) v); try easy; eauto using flip_undecided.
  Qed.
End Containment.
