(** Under any order, the recourse lies in the influence set. InfluenceMIS foretells the greedy algorithm
    on any graph that differs only in undecided edges: a gone vertex has a member beside it, and a
    decided one has none. Each step keeps that so. *)

From Lfmis Require Export Settled.

Definition next_status (same undecided_edge any_edge : bool) (of_u of_v : status) : status :=
  match of_u, of_v with
  | Gone, _ | _, Gone => of_v
  | _, _ => if same then Gone else if undecided_edge then Undecided
            else if any_edge then match of_u with Decided => Gone | _ => Undecided end else of_v
  end.

Lemma mem_app v a b : mem v (a ++ b) = mem v a || mem v b.
Proof. apply existsb_app. Qed.

(** Lets a list of neighbours be read as the adjacency test. *)
Lemma mem_neighbours g u v : mem v (neighbours g u) = adjacent g u v.
Proof. apply eq_true_iff_eq. now rewrite mem_true, in_neighbours, adjacent_true. Qed.

Lemma mem_except v a b : mem v (except a b) = mem v a && negb (mem v b).
Proof. apply eq_true_iff_eq. now rewrite andb_true_iff, negb_true_iff, mem_false, !mem_true, in_except. Qed.

(** One step of InfluenceMIS, for one vertex. Later proofs use only this. *)
Lemma status_visit g open a u v : status_in (visit g open a u) v =
  next_status (v =? u) (adjacent open u v) (adjacent g u v) (status_in a u) (status_in a v).
Proof.
  unfold visit. destruct (status_in a u); [reflexivity | |]; unfold status_in; cbn [gone doubted];
    change (mem v (u :: ?l)) with ((v =? u) || mem v l); rewrite !mem_app, ?mem_except, !mem_neighbours;
    now destruct (v =? u), (adjacent open u v), (adjacent g u v), (mem v (gone a)), (mem v (doubted a)).
Qed.

Section Recourse.
  Variables g open : graph.

  (** The analysis foretells the greedy algorithm on [h], of the vertices to come. *)
  Definition foretells (h : graph) (a : analysis) (taken rest : list vertex) := forall v, In v rest ->
    ~ In v taken /\
    (status_in a v = Gone -> exists w, edge h w v /\ In w taken) /\
    (status_in a v = Decided -> ~ exists w, edge h w v /\ In w taken).

  Lemma in_consider h taken u v : In v (consider h taken u) <->
    In v taken \/ v = u /\ ~ exists w, edge h w u /\ In w taken.
  Proof. unfold consider. destruct (blocked_spec h taken u); cbn; intuition. Qed.

  Lemma foretells_next h a taken u rest : agree_outside open h g -> ~ In u rest ->
    foretells h a taken (u :: rest) -> foretells h (visit g open a u) (consider h taken u) rest.
  Proof.
    intros Agree New F v Hv. destruct (F u (or_introl eq_refl)) as (_ & Gu & Du), (F v (or_intror Hv)) as (Nv & Gv & Dv).
    assert (Ne : v <> u) by congruence. specialize (Agree u v).
    assert (Hit : (exists w, edge h w v /\ In w (consider h taken u)) <->
      (exists w, edge h w v /\ In w taken) \/ edge h u v /\ ~ exists w, edge h w u /\ In w taken).
    { setoid_rewrite in_consider. split; [intros (w & ? & [? | [-> ?]]) | intros [(w & ? & ?) | [? ?]]]; eauto 6. }
    rewrite Hit, in_consider, status_visit, (proj2 (Nat.eqb_neq _ _) Ne). clear Hit F. split; [tauto|].
    destruct (status_in a u), (status_in a v), (adjacent_spec open u v), (adjacent_spec g u v); cbn;
      split; try discriminate; tauto.
  Qed.

  Lemma uninfluenced_agree h1 h2 v : agree_outside open h1 g -> agree_outside open h2 g ->
    forall order, NoDup order -> forall a t1 t2, foretells h1 a t1 order -> foretells h2 a t2 order ->
    ~ In v (influence_from g open a order) -> (In v t1 <-> In v t2) ->
    In v (fold_left (consider h1) order t1) <-> In v (fold_left (consider h2) order t2).
  Proof.
    intros A1 A2. induction 1 as [|u rest New _ IH]; intros a t1 t2 F1 F2 Out Same; [exact Same|].
    cbn in Out |- *. rewrite in_app_iff in Out. apply (IH (visit g open a u)); auto using foretells_next.
    rewrite !in_consider, Same. destruct (F1 u (or_introl eq_refl)) as (_ & G1 & D1), (F2 u (or_introl eq_refl)) as (_ & G2 & D2).
    clear IH F1 F2. destruct (status_in a u); cbn in Out; intuition congruence.
  Qed.

  (** Lemma 4.8: a vertex outside the influence set has the same answer in both graphs. *)
  Lemma recourse_influenced h order : agree_outside open h g -> NoDup order ->
    incl (recourse h g order) (influence g [] open order).
  Proof.
    intros A N v [_ H]%filter_In. destruct (mem_spec v (influence g [] open order)) as [|Out]; [auto|].
    assert (F : forall h, foretells h {| gone := []; doubted := [] |} [] order).
    { intros ? ? _. repeat split; try easy. now intros _ (? & _ & []). }
    pose proof (uninfluenced_agree h g v A (fun _ _ _ => iff_refl _) order N _ _ _ (F h) (F g) Out (iff_refl _)) as Same.
    fold (lfmis h order) (lfmis g order) in Same.
    destruct (mem_spec v (lfmis h order)), (mem_spec v (lfmis g order)); easy || tauto.
  Qed.
End Recourse.

(** The greedy set does not depend on the vertices' names. *)
Lemma lfmis_renamed g h name order : (forall u v, In u order -> In v order -> edge g (name u) (name v) <-> edge h u v) ->
  lfmis g (map name order) = map name (lfmis h order).
Proof.
  intros Same. enough (H : forall rest taken, incl rest order -> incl taken order ->
    fold_left (consider g) (map name rest) (map name taken) = map name (fold_left (consider h) rest taken))
    by now apply (H order []).
  induction rest as [|u rest IH]; intros taken R T; [reflexivity|]. apply incl_cons_inv in R as [U R].
  cbn [map fold_left]. unfold consider at 2 4.
  destruct (blocked_spec g (map name taken) (name u)) as [(? & E & (w & <- & W)%in_map_iff) | Free],
    (blocked_spec h taken u) as [(w' & E' & W') | Free']; auto.
  - destruct Free'. exists w. rewrite <- Same; auto.
  - destruct Free. exists (name w'). rewrite Same; auto using in_map.
  - apply (IH (u :: taken)); auto using incl_cons.
Qed.
