(** The invariant fixes all that is earlier than the queue. So with an empty
    queue it is the settled state. *)

From Lfmis Require Export Invariant.

(** The greedy algorithm's test, for case analysis. *)
Lemma blocked_spec g taken u :
  reflect (exists w, edge g w u /\ In w taken) (existsb (fun w => mem w taken) (neighbours g u)).
Proof.
  apply iff_reflect. rewrite existsb_exists. setoid_rewrite in_neighbours. setoid_rewrite mem_true.
  split; intros (w & ? & ?); eauto using edge_sym.
Qed.

Lemma in_lfmis g n v : In v (lfmis g (seq 0 n)) <->
  v < n /\ forall u, u < v -> edge g u v -> ~ In u (lfmis g (seq 0 n)).
Proof.
  revert v. induction n as [|n IH]; intros v; [cbn; lia|].
  unfold lfmis in *. rewrite seq_S, fold_left_app. cbn [fold_left Nat.add].
  set (M := fold_left _ _ _) in *. unfold consider.
  destruct (blocked_spec g M n) as [(w & E & W) | Free].
  - rewrite IH. split; intros [? H']; (split; [|exact H']); [lia|].
    destruct (Nat.eq_dec v n) as [->|]; [|lia]. destruct (H' w); auto. now apply IH in W.
  - cbn [In]. rewrite IH. split.
    + intros [<- | [? H']]; (split; [lia|]); intros u ? ? [? | ?]; try lia; [eauto | now apply (H' u)].
    + intros [? H']. destruct (Nat.eq_dec n v); [auto | right]. split; [lia|]. firstorder.
Qed.

Section Settled.
  Variables (n : nat) (g : graph).
  Hypothesis P : proper n g.
  Local Notation e := (eliminator n g).

  (** What [eliminator] is by its definition, in any graph. *)
  Lemma eliminator_raw v : e v <= v /\ (forall u, edge g u v -> In u (lfmis g (seq 0 n)) -> e v <= u) /\
    (e v = v \/ edge g (e v) v /\ In (e v) (lfmis g (seq 0 n))).
  Proof.
    unfold eliminator. edestruct earliest_spec as (H1 & H2 & H3). split; [exact H1|].
    setoid_rewrite filter_In in H2. rewrite filter_In, in_neighbours, mem_true in H3. split.
    - intros u ?%edge_sym%in_neighbours ?%mem_true. auto.
    - intuition auto using edge_sym.
  Qed.

  Lemma member_iff v : v < n -> In v (lfmis g (seq 0 n)) <-> e v = v.
  Proof.
    intros Hv. destruct (eliminator_raw v) as (H1 & H2 & H3). rewrite in_lfmis. split.
    - intros [_ H]. destruct H3 as [? | [E M]]; [auto|]. destruct (H (e v)); auto. apply P in E. lia.
    - intros H. split; [auto|]. intros u ? E M. specialize (H2 u E M). lia.
  Qed.

  (** No member beside a vertex is before its eliminator. *)
  Lemma eliminator_best u v : edge g u v -> e u = u -> e v <= u.
  Proof. intros E M. apply eliminator_raw; [auto|]. apply member_iff; [now apply P in E | auto]. Qed.

  (** An eliminator is the vertex itself, or an earlier member beside it. *)
  Lemma eliminator_cases v : e v = v \/ e v < v /\ edge g (e v) v /\ e (e v) = e v.
  Proof.
    destruct (eliminator_raw v) as (? & _ & [? | [E M]]); [auto | right].
    pose proof (P _ _ E). apply member_iff in M; intuition lia.
  Qed.

  (** The times before the earliest entry are final, by induction on the vertex. *)
  Lemma final_before_queue s p : invariant n g s -> (forall v, queued s v -> p <= v) ->
    forall v, Nat.min (time s v) p = Nat.min (e v) p.
  Proof.
    intros I Hp v. pose proof (time_le _ _ _ I) as L. destruct I as [E _ Q _ _].
    induction v as [v IH] using lt_wf_ind.
    assert (Hm : forall u, u < v -> u < p -> time s u = u <-> e u = u) by (intros u ?%IH; lia).
    assert (time s v < p -> e v <= time s v).
    { intros Hlt. destruct (E v) as [-> | [H Ed]]; [exact (proj1 (eliminator_raw v))|].
      apply eliminator_best, Hm; auto. destruct (Nat.eq_dec (time s (time s v)) (time s v)); [auto|].
      enough (p <= time s v) by lia. apply Hp. right. now apply (Q _ _ Ed). }
    enough (e v < p -> time s v <= e v) by lia.
    intros Hlt. destruct (eliminator_cases v) as [-> | (H1 & Ed & M%Hm)]; auto.
    destruct (le_lt_dec (time s v) (e v)); [auto|].
    enough (p <= e v) by lia. apply Hp. left. now apply (Q _ _ Ed).
  Qed.

  (** With no entry, all are. *)
  Lemma quiet_settled s : invariant n g s -> quiet s -> settled n g s.
  Proof.
    intros I [Hp Hm]. split; [| |now split | apply I].
    - intros v. assert (H : Nat.min (time s v) (S v) = Nat.min (e v) (S v)).
      { apply final_before_queue; [auto|]. unfold queued. rewrite Hp, Hm. now intros ? [[] | []]. }
      pose proof (time_le _ _ _ I v). pose proof (proj1 (eliminator_raw v)). lia.
    - intros v A%(announcement _ _ _ I). rewrite Hp, Hm in A. cbn in A.
      destruct (Nat.eq_dec (time s v) v); tauto.
  Qed.

  (** A graph built from scratch is settled. *)
  Lemma start_settled : settled n g (start n g).
  Proof.
    assert (T : forall v, table n id e v = e v).
    { intros v. apply table_eq. destruct (eliminator_cases v) as [? | (_ & ?%P & _)]; [auto | lia]. }
    split; [exact T | | now split |]; intros v; cbn [start time stored announced].
    - rewrite T. apply member_iff.
    - rewrite table_eq.
      + rewrite firsts_paired. split; [apply NoDup_nodup|]. intros w p. now rewrite in_paired, in_neighbours.
      + intros H. rewrite (nothing_in (neighbours g v)); [auto|]. intros w ?%in_neighbours%P. lia.
  Qed.

  (** The marks of a settled state are the LFMIS. *)
  Lemma settled_marks s v : settled n g s -> v < n -> marked s v = true <-> In v (lfmis g (seq 0 n)).
  Proof. intros S Hv. unfold marked. now rewrite Nat.eqb_eq, (true_times _ _ _ S), member_iff. Qed.
End Settled.
