(** Seeding establishes the invariant for the new graph. It lowers across the inserted edges, and then
    raises across the deleted ones. Each conflict that is left is of a vertex whose mark changed. *)

From Lfmis Require Export Settled.

Section Seeding.
  Variables (n : nat) (g : graph) (b : batch) (s : state).
  Hypotheses (P : proper n g) (P' : proper n (after g b)) (S : settled n g s).
  Local Notation h := (after g b).
  Local Notation t := (time s).

  (** Before the batch, a time is the vertex itself or an earlier member beside it, *)
  Lemma old_cases v : t v = v \/ t v < v /\ edge g (t v) v /\ t (t v) = t v.
  Proof. rewrite !(true_times _ _ _ S). now apply eliminator_cases. Qed.

  (** and is the earliest such. *)
  Lemma old_best u v : edge g u v -> t u = u -> t v <= u.
  Proof. rewrite !(true_times _ _ _ S). now apply eliminator_best. Qed.

  (** Seeding, through the times [t1] that it has after lowering. *)
  Record seeding (t1 : vertex -> vertex) (s2 : state) : Prop := {
    seeding_oriented : oriented h s2;
    t1_cases : forall v, t1 v = t v \/ t1 v < t v /\ edge h (t1 v) v /\ t (t1 v) = t1 v;
    t1_best : forall u v, edge h u v -> t u = u -> t1 v <= u;
    t2_cases : forall v, (t1 v = v \/ edge h (t1 v) v) /\ time s2 v = t1 v \/
      t1 v <> v /\ ~ edge h (t1 v) v /\ (time s2 v = v \/ time s2 v < v /\ edge h (time s2 v) v /\ t1 (time s2 v) = time s2 v);
    t2_best : forall u v, edge h u v -> t1 u = u -> time s2 v <= u;
    seeding_minus : forall v, In v (minus s2) <-> t v = v /\ t1 v < v;
    seeding_plus : forall v, In v (plus s2) <-> t1 v <> v /\ time s2 v = v
  }.

  (** What the two halves of seeding do, in terms of the graph. *)
  Lemma seeding_spec : oriented h (halfway n g b s) /\ seeding (time (halfway n g b s)) (seeded Repaired n g b s).
  Proof.
    unfold seeded, seed, halfway, edited. change (announced (edit _ _ _ _)) with (announced s).
    set (s0 := edit _ _ _ _). set (s1 := lower_times _ _ _ _). set (s2 := raise_times _ _ _).
    assert (L : forall v, t v <= v) by (intros v; destruct (old_cases v); lia).
    assert (B : forall v, n <= v -> t v = v) by (intros v; destruct (old_cases v) as [? | (_ & ?%P & _)]; lia).
    destruct (empty_queue _ _ _ S) as [Ep Em].
    assert (Low : lowered h s0 (fun u v => u <= v /\ ~ edge g u v /\ edge h u v /\ t u = u) s1).
    { apply lower_times_spec; [exact P' | apply edit_oriented, P'; [exact P | apply S] | exact B | | tauto].
      intros u v. rewrite filter_In, in_inserted, mem_true. pose proof (all_announced _ _ _ S u). specialize (P' u v). tauto. }
    destruct Low as [O1 T1 Best1 M1]. change (time s0) with t in *. change (minus s0) with (minus s) in M1.
    assert (L1 : forall v, time s1 v <= t v) by (intros v; destruct (T1 v); lia).
    assert (Best : forall u v, edge h u v -> t u = u -> time s1 v <= u).
    { intros u v E M. specialize (L1 v). specialize (L v). destruct (le_lt_dec u v); [|lia].
      destruct (adjacent_spec g u v) as [Old|]; [specialize (old_best u v Old M); lia | auto]. }
    assert (High : raised h s1 (fun v => time s1 v <> v /\ ~ edge h (time s1 v) v) s2).
    { apply raise_times_spec; [exact P' | exact O1 | | |].
      - intros v Hv. specialize (B v Hv). destruct (T1 v) as [? | (_ & _ & _ & ?%P' & _)]; lia.
      - intros v. rewrite in_seconds. setoid_rewrite filter_In. setoid_rewrite in_deleted. setoid_rewrite Nat.eqb_eq. split.
        + intros (u & (_ & ?%P & ?) & ->). tauto.
        + intros H. exists (time s1 v). destruct (T1 v) as [Same | ?]; [|tauto]. rewrite Same in *.
          specialize (L v). destruct (old_cases v); tauto.
      - intros v H. destruct (le_lt_dec n v) as [?%B|]; [|auto]. destruct (T1 v); [lia | tauto]. }
    destruct High as [O2 T2 Best2 Pl]. split; [exact O1|]. split; auto.
    - intros v. specialize (T1 v). tauto.
    - intros v. specialize (T2 v). destruct (Nat.eq_dec (time s1 v) v), (adjacent_spec h (time s1 v) v); tauto.
    - intros u v E M. assert (H : time s1 v <= u) by (apply Best; [auto | specialize (L1 u); specialize (L u); lia]).
      destruct (T2 v) as [? | [Ho _]]; [lia|]. apply Best2; auto. enough (time s1 v <> u) by lia. now intros <-.
    - intros v. change (minus s2) with (minus s1). rewrite M1, Em. cbn [In]. tauto.
    - intros v. rewrite Pl. change (plus s1) with (plus s). rewrite Ep. cbn [In]. destruct (T2 v); intuition lia.
  Qed.

  (** The result. *)
  Lemma seeding_establishes : invariant n h (seeded Repaired n g b s).
  Proof.
    destruct seeding_spec as (_ & [O T1 Best1 T2 Best2 M Pl]). set (t1 := time (halfway n g b s)) in *.
    set (s2 := seeded _ _ _ _ _) in *.
    assert (L : forall v, t1 v <= t v <= v) by (intros v; destruct (old_cases v), (T1 v); lia).
    split; [| exact O | | |].
    - (* Each time is a neighbour. *)
      intros v. destruct (T2 v) as [[H ->] | ?]; [|tauto]. specialize (L v).
      destruct (Nat.eq_dec (t1 v) v); [auto | right; intuition lia].
    - (* Each conflict has its entry. *)
      intros u x E Hlt. specialize (L u). split; intros Hu Hx.
      + apply M. assert (t1 u <> u) by (destruct (T2 u); lia).
        destruct (T2 x) as [[_ Same] | H']; [|rewrite Hx in H'; lia].
        assert (t1 x = u) as <- by lia. destruct (T1 x) as [Old | ?]; [|lia].
        destruct (old_cases x) as [? | H']; [lia|]. rewrite <- Old in H'. lia.
      + apply Pl. split; [|auto]. intros H%(Best2 u x E). lia.
    - (* Each mark is announced, or its change is queued. *)
      intros v A%(all_announced _ _ _ S). change (announced s2) with (announced s). rewrite A, M, Pl.
      specialize (L v). destruct (T2 v); lia.
    - (* The entries are vertices. *)
      intros v Hq. unfold queued in Hq. rewrite M, Pl in Hq.
      destruct (T1 v) as [? | (_ & ?%P' & _)], (old_cases v) as [? | (_ & ?%P & _)]; lia.
  Qed.
End Seeding.
