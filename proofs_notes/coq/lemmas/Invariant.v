(** The inductive invariant of proof.md, and that every stage keeps it. A stage mends the conflicts of
    the entries that it takes. Any new conflict is of a vertex whose mark changed, and that is queued. *)

From Lfmis Require Export Steps.

Record invariant (n : nat) (g : graph) (s : state) : Prop := {
  eliminator_adjacent : forall v, time s v = v \/ time s v < v /\ edge g (time s v) v;
  orientation : oriented g s;
  completeness : queue_complete g s;
  announcement : forall v, v < n ->
    (time s v = v -> In v (announced s) \/ In v (plus s)) /\
    (time s v <> v -> In v (announced s) -> In v (minus s));
  queue_in_range : forall v, queued s v -> v < n
}.

Section Stages.
  Variables (n : nat) (g : graph) (s : state) (taken : list vertex).
  Hypotheses (P : proper n g) (I : invariant n g s).
  Local Notation t := (time s).

  (** A number that is no vertex is its own time. *)
  Lemma marked_beyond v : n <= v -> t v = v.
  Proof. destruct (eliminator_adjacent _ _ _ I v) as [? | [_ ?%P]]; lia. Qed.

  (** No time is after its vertex. *)
  Lemma time_le v : t v <= v.
  Proof. destruct (eliminator_adjacent _ _ _ I v); lia. Qed.

  Definition offer u v := In u taken /\ t u = u /\ edge g u v /\ u < v /\ u <= t v.
  Definition orphan v := In (t v) taken /\ t (t v) <> t v.

  Local Notation low := (lowering_stage Repaired n s taken).
  Local Notation high := (raising_stage n s taken).

  (** What a lowering stage does, in terms of the graph. *)
  Lemma lowering_spec : lowered g s offer low.
  Proof.
    unfold lowering_stage. set (s0 := with_sets _ _ _ _).
    edestruct (lower_times_spec n g s0 P (orientation _ _ _ I) marked_beyond) with (offer := offer);
      [..| split; eassumption]; [|now intros u v (_ & _ & ? & _)].
    intros u v. rewrite in_flat_map. setoid_rewrite filter_In. setoid_rewrite in_map_iff.
    setoid_rewrite (in_higher g s (orientation _ _ _ I)). unfold marked, offer. setoid_rewrite Nat.eqb_eq. split.
    - intros (? & ? & ? & [= -> ->] & ?). intuition lia.
    - intros H. exists u. split; [tauto|]. exists v. intuition lia.
  Qed.

  (** What a raising stage does. *)
  Lemma raising_spec : raised g s orphan high.
  Proof.
    unfold raising_stage. set (s0 := with_sets _ _ _ _).
    edestruct (raise_times_spec n g s0 P (orientation _ _ _ I) marked_beyond) with (orphan := orphan);
      [..| split; eassumption].
    - intros v. rewrite in_flat_map. setoid_rewrite filter_In.
      setoid_rewrite (in_higher g s (orientation _ _ _ I)). unfold marked, orphan.
      setoid_rewrite negb_true_iff. setoid_rewrite Nat.eqb_neq. setoid_rewrite Nat.eqb_eq. split.
      + intros (? & ? & _ & ->). assumption.
      + intros H. exists (t v). pose proof (time_le (t v)).
        destruct (eliminator_adjacent _ _ _ I v); intuition congruence.
    - intros v [_ H]. destruct (le_lt_dec n v) as [E%marked_beyond|]; congruence.
  Qed.

  (** Lowering takes plus entries, and queues none. *)
  Lemma lowering_plus v : In v (plus low) <-> In v (plus s) /\ ~ In v taken.
  Proof. apply in_except. Qed.

  (** Raising takes minus entries, and queues none. *)
  Lemma raising_minus v : In v (minus high) <-> In v (minus s) /\ ~ In v taken.
  Proof. apply in_except. Qed.

  Lemma lowering_keeps : invariant n g low.
  Proof.
    destruct lowering_spec as [O T Best M]. pose proof time_le as L. destruct I as [E _ Q A R].
    unfold offer in *. split; [| exact O | | |].
    - (* Each time is a neighbour. *)
      intros v. destruct (T v) as [-> | ?]; [apply E | tauto].
    - (* Each conflict has its entry. *)
      intros u x Hux Hlt. destruct (Q u x Hux Hlt) as [Qm Qp]. specialize (L u). split; intros Hu Hx.
      + apply M. destruct (Nat.eq_dec (t u) u); [right; destruct (T u); lia|].
        destruct (T x) as [? | H]; [left; apply Qm; lia | rewrite Hx in H; tauto].
      + assert (t u = u) by (destruct (T u); lia). assert (u < t x) by (destruct (T x); lia).
        apply lowering_plus. split; [auto|]. intros ?. enough (time low x <= u) by lia.
        apply Best. auto with arith.
    - (* Each mark is announced, or its change is queued. *)
      intros v Hv. specialize (A v Hv). specialize (L v).
      assert (time low v <= t v) by (destruct (T v); lia).
      assert (An : In v (announced low) <-> In v taken /\ t v = v \/ In v (announced s)).
      { cbn [lowering_stage lower_times with_sets announced]. unfold marked. now rewrite in_union, filter_In, Nat.eqb_eq. }
      rewrite An, lowering_plus, M. split; intros Hm.
      + assert (t v = v) by lia. destruct (mem_spec v taken); tauto.
      + destruct (Nat.eq_dec (t v) v); [right; lia | tauto].
    - (* The entries are vertices. *)
      intros v [[? _]%lowering_plus | [? | ?]%M]; try (apply R; unfold queued; tauto).
      destruct (T v) as [? | (_ & _ & _ & ?%P & _)]; lia.
  Qed.

  (** An orphan has an eliminator other than itself. *)
  Lemma orphan_unmarked v : orphan v -> t v <> v.
  Proof. intros [_ ?]. congruence. Qed.

  Lemma raising_keeps : invariant n g high.
  Proof.
    destruct raising_spec as [O T Best Pl]. pose proof orphan_unmarked as U. pose proof marked_beyond as B.
    assert (Keep : forall v, t v = v -> time high v = v) by (intros v; specialize (U v); destruct (T v); intuition lia).
    destruct I as [E _ Q A R]. split; [| exact O | | |].
    - (* Each time is a neighbour. *)
      intros v. destruct (T v) as [[_ ->] | ?]; [apply E | tauto].
    - (* Each conflict has its entry. *)
      intros u x Hux Hlt. destruct (Q u x Hux Hlt) as [Qm Qp]. split; intros Hu Hx.
      + assert (t u <> u) by auto. destruct (T x) as [[No Same] | H']; [|rewrite Hx in H'; lia].
        assert (Hx0 : t x = u) by lia. unfold orphan in No. rewrite Hx0 in No. apply raising_minus. tauto.
      + apply Pl. destruct (T u) as [[_ ?] | ?]; [left | tauto]. assert (t u = u) by lia. apply Qp; [assumption|].
        destruct (T x) as [? | [Ho _]]; [lia|]. specialize (Best u x Ho Hux).
        assert (t x <> u) by (destruct Ho; congruence). lia.
    - (* Each mark is announced, or its change is queued. *)
      intros v Hv. specialize (A v Hv). specialize (Keep v).
      assert (An : In v (announced high) <-> In v (announced s) /\ ~ (In v taken /\ t v <> v)).
      { cbn [raising_stage raise_times with_sets announced]. unfold marked.
        now rewrite in_except, filter_In, negb_true_iff, Nat.eqb_neq. }
      rewrite An, raising_minus, Pl. split; intros Hm; [|tauto].
      destruct (T v) as [[_ ?] | ?]; [assert (t v = v) by lia|]; tauto.
    - (* The entries are vertices. *)
      intros v [[? | [?%U _]]%Pl | [? _]%raising_minus]; try (apply R; unfold queued; tauto).
      specialize (B v). lia.
  Qed.
End Stages.

(** The result: any run keeps the invariant. *)
Lemma steps_keep n g s s' : proper n g -> invariant n g s -> steps Repaired n s s' -> invariant n g s'.
Proof.
  intros P I. induction 1 as [|s1 s2 _ IH [[|] taken _ _]];
    [exact I | now apply lowering_keeps | now apply raising_keeps].
Qed.
