(** What each primitive step does to a rightly stored graph. After this file, no
    proof looks at places or bags. *)

From Lfmis Require Export Basics.

Ltac compare_all :=
  repeat match goal with
  | |- context [?a <? ?b] => destruct (Nat.ltb_spec a b)
  | |- context [?a <=? ?b] => destruct (Nat.leb_spec a b)
  | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b)
  end; cbn [andb orb negb].

Lemma bag_of_mono a b : bag_of a < bag_of b -> a < b.
Proof. intros H%Nat.log2_lt_cancel. lia. Qed.

Section Steps.
  Variables (n : nat) (g : graph) (s : state).
  Hypotheses (P : proper n g) (O : oriented g s).
  Local Notation t := (time s).

  (** What a vertex stores in some places, in terms of the graph. *)
  Lemma in_filed v w wanted : In w (filed s v wanted) <-> edge g v w /\ wanted (place_of t v w) = true.
  Proof.
    unfold filed. rewrite in_firsts. setoid_rewrite filter_In. setoid_rewrite (proj2 (O v)). cbn.
    split; [intros (? & [? ->] & ?) | intros []]; eauto.
  Qed.

  (** The neighbours that an entry scans. *)
  Lemma in_higher v w : In w (higher s v) <-> edge g v w /\ v < w /\ t v <= t w.
  Proof. unfold higher. rewrite in_filed. unfold place_of. compare_all; intuition (easy || lia). Qed.

  Lemma in_lower v w : In w (lower s v) <-> edge g v w /\ w < v /\ t v < t w.
  Proof.
    unfold lower. rewrite in_filed. specialize (P v w). unfold place_of.
    compare_all; intuition (easy || lia).
  Qed.

  Lemma stored_beyond v : n <= v -> stored s v = [].
  Proof. intros H. apply nothing_in. intros [w p] [?%P _]%O. lia. Qed.

  (** Skipping the early bags is sound: an edge that neither end reads keeps its place. *)
  Lemma unaffected next v w : edge g v w ->
    ~ In w (affected s v (next v)) -> ~ In v (affected s w (next w)) ->
    place_of next v w = place_of t v w.
  Proof.
    assert (K : forall v w, edge g v w -> ~ In w (affected s v (next v)) -> next v = t v \/
      (t w < t v \/ t w = t v /\ w <= v) /\ (t v < next v \/ t w < next v)).
    { clear v w. intros v w E. unfold affected. destruct (Nat.eqb_spec (next v) (t v)); [auto|].
      rewrite in_filed. unfold place_of. pose proof (bag_of_mono (t w) (next v)).
      destruct (Nat.ltb_spec (t v) (t w)), (Nat.eqb_spec (t v) (t w)), (Nat.ltb_spec v w);
        cbn [andb orb]; try tauto; compare_all; try tauto; lia. }
    intros E Hv%K Hw%K; auto using edge_sym. apply P in E. unfold place_of.
    compare_all; try reflexivity; try (exfalso; lia); do 2 f_equal; lia.
  Qed.

  Lemma retime_oriented next : oriented g (retime n s next).
  Proof.
    intros v. cbn [retime stored time]. set (t' := table n id next).
    rewrite table_eq by (intros; now rewrite stored_beyond).
    rewrite map_ext_in with (g := fun r => (fst r, place_of t' v (fst r))).
    - rewrite <- (map_map fst (fun w => (w, place_of t' v w))), firsts_paired. split; [apply O|].
      intros w p. rewrite in_paired, in_firsts. setoid_rewrite (proj2 (O v)).
      split; [intros [(? & ? & _) ?] | intros []]; eauto.
    - intros [w p] [E ->]%O. cbn [fst]. f_equal.
      destruct (mem_spec w (affected s v (t' v))), (mem_spec v (affected s w (t' w))); auto.
      symmetry. now apply unaffected.
  Qed.

  Hypothesis B : forall v, n <= v -> t v = v.

  Record lowered (offer : vertex -> vertex -> Prop) (s' : state) : Prop := {
    lowered_oriented : oriented g s';
    lowered_time : forall v, time s' v = t v \/ time s' v < t v /\ offer (time s' v) v;
    lowered_best : forall u v, offer u v -> time s' v <= u;
    lowered_minus : forall v, In v (minus s') <-> In v (minus s) \/ t v = v /\ time s' v < v
  }.

  (** Lowering gives each vertex its best offer, and keeps the orientation. *)
  Lemma lower_times_spec offers (offer : vertex -> vertex -> Prop) :
    (forall u v, In (u, v) offers <-> offer u v) -> (forall u v, offer u v -> edge g u v) ->
    lowered offer (lower_times Repaired n s offers).
  Proof.
    intros D V. set (s' := lower_times _ _ _ _).
    pose (next v := earliest (t v) (map fst (filter (fun o => snd o =? v) offers))).
    assert (N : forall v, (next v = t v \/ next v < t v /\ offer (next v) v) /\ forall u, offer u v -> next v <= u).
    { intros v. assert (I : forall u, In u (map fst (filter (fun o => snd o =? v) offers)) <-> offer u v).
      { intros u. rewrite in_firsts, <- D. setoid_rewrite filter_In. setoid_rewrite Nat.eqb_eq. cbn.
        split; [intros (? & ? & <-)|]; eauto. }
      edestruct earliest_spec as (H1 & H2 & H3). setoid_rewrite I in H2. rewrite I in H3.
      split; [|exact H2]. apply Nat.lt_eq_cases in H1. unfold next. intuition eauto. }
    assert (T : forall v, time s' v = next v).
    { intros v. apply table_eq. intros H. change (next v = v). specialize (B v H).
      destruct (proj1 (N v)) as [? | [_ ?%V%P]]; lia. }
    split; intros; rewrite ?T; try now apply N. { apply retime_oriented. }
    cbn [s' lower_times with_sets minus]. rewrite in_union, filter_In, in_seconds. fold (next v).
    unfold marked. rewrite andb_true_iff, Nat.ltb_lt, Nat.eqb_eq. setoid_rewrite D.
    destruct (proj1 (N v)) as [? | [? ?]]; intuition (try lia); left; intuition (eauto; lia).
  Qed.

  Record raised (orphan : vertex -> Prop) (s' : state) : Prop := {
    raised_oriented : oriented g s';
    raised_time : forall v, ~ orphan v /\ time s' v = t v \/ orphan v /\
      (time s' v = v \/ time s' v < v /\ edge g (time s' v) v /\ t (time s' v) = time s' v);
    raised_best : forall u v, orphan v -> edge g u v -> t u = u -> t v < u -> time s' v <= u;
    raised_plus : forall v, In v (plus s') <-> In v (plus s) \/ orphan v /\ time s' v = v
  }.

  (** Raising gives each orphan its earliest marked neighbour, and keeps the orientation. *)
  Lemma raise_times_spec orphans (orphan : vertex -> Prop) :
    (forall v, In v orphans <-> orphan v) -> (forall v, orphan v -> v < n) ->
    raised orphan (raise_times n s orphans).
  Proof.
    intros D V. set (s' := raise_times _ _ _).
    pose (next v := if mem v orphans then earliest v (filter (marked s) (lower s v)) else t v).
    assert (T : forall v, time s' v = next v).
    { intros v. apply table_eq. intros H. destruct (mem_spec v orphans) as [?%D%V|]; [lia | now apply B]. }
    assert (I : forall u v, In u (filter (marked s) (lower s v)) <-> edge g u v /\ u < v /\ t v < u /\ t u = u).
    { intros. rewrite filter_In, in_lower. unfold marked, edge. rewrite Nat.eqb_eq. intuition lia. }
    split; [apply retime_oriented | intros v | intros u v | intros v]; rewrite T.
    - unfold next. rewrite <- D. destruct (mem_spec v orphans); [right | auto].
      destruct (earliest_spec v (filter (marked s) (lower s v))) as (_ & _ & H). rewrite I in H. tauto.
    - intros H%D%mem_true E M L. unfold next. rewrite H.
      destruct (earliest_spec v (filter (marked s) (lower s v))) as (? & H2 & _).
      destruct (le_lt_dec v u); [lia | apply H2, I; auto].
    - cbn [s' raise_times with_sets plus]. rewrite in_union, filter_In, Nat.eqb_eq, D. fold (next v). tauto.
  Qed.

  (** Editing stores the new graph rightly under the old times. *)
  Lemma edit_oriented b : proper n (after g b) -> oriented (after g b) (edit n s (inserted g b) (deleted g b)).
  Proof.
    intros P' v. cbn [edit stored time]. rewrite table_eq.
    - split.
      + rewrite map_app, firsts_paired. apply NoDup_append; [apply NoDup_nodup | apply NoDup_map_filter, O|].
        intros w ?%in_neighbours%edge_inserted (p & [?%O _]%filter_In)%in_firsts. tauto.
      + intros w p. rewrite in_app_iff, in_paired, filter_In, (proj2 (O v)), in_neighbours. cbn [fst].
        rewrite negb_true_iff, adjacent_false, edge_inserted, edge_deleted.
        destruct (adjacent_spec g v w), (adjacent_spec (after g b) v w); tauto.
    - intros H. rewrite stored_beyond, (nothing_in (neighbours _ v)); auto.
      intros w [_ ?%P']%in_neighbours%edge_inserted. lia.
  Qed.
End Steps.
