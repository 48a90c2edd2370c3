(** The paper's Lemmas 4.3 and 4.4, as counting over all orders. The potential counts the undecided
    vertices and edges. Over all choices of the next vertex, it falls by the chance that this one is
    undecided. So it pays for the whole influence set. *)

From Lfmis Require Export Analysis Orders.

Definition undecided (x : status) : nat := match x with Undecided => 1 | _ => 0 end.
Definition decided (x : status) : nat := match x with Decided => 1 | _ => 0 end.
Definition alive (x : status) : bool := match x with Gone => false | _ => true end.

Fixpoint copies (open : graph) (v w : vertex) : nat :=
  match open with [] => 0 | (a, b) :: rest => Nat.b2n (b =? w) * Nat.b2n (a =? v) + copies rest v w end.

Lemma copies_listed open v w : In (v, w) open -> 1 <= copies open v w.
Proof.
  induction open as [|[a b] rest IH]; [easy|]. intros [[= -> ->] | ?%IH]; cbn; rewrite ?Nat.eqb_refl; cbn; lia.
Qed.

Section Drift.
  Variables g open : graph.
  Local Notation visit := (visit g open).

  Definition open_edges (a : analysis) (v w : vertex) : nat :=
    if alive (status_in a v) && alive (status_in a w) && negb (v =? w) then copies open v w else 0.

  (** |V?| and |E?|, among the vertices that are left. *)
  Definition vertex_count set a := sum set (fun v => undecided (status_in a v)).
  Definition edge_count set a := sum set (fun v => sum set (fun w => open_edges a v w)).

  (** Across a decided edge, picking [u] makes [v] undecided; picking [v] removes [u]. *)
  Definition spread a u v : nat :=
    if adjacent g u v && negb (adjacent open u v) then undecided (status_in a u) * decided (status_in a v) else 0.

  Lemma vertex_drift set a :
    sum set (fun u => vertex_count set (visit a u)) + vertex_count set a
    <= vertex_count set a * length set + 2 * edge_count set a.
  Proof.
    assert (H : sum set (fun u => sum set (fun v =>
        undecided (status_in (visit a u) v) + undecided (status_in a u) * Nat.b2n (v =? u) + spread a v u))
      <= sum set (fun u => sum set (fun v =>
        undecided (status_in a v) + spread a u v + open_edges a u v + open_edges a v u))).
    { apply sum_le. intros u _. apply sum_le. intros v _. unfold spread, open_edges.
      rewrite status_visit, (adjacent_sym g v u), (adjacent_sym open v u), (Nat.eqb_sym u v).
      destruct (Nat.eqb_spec v u) as [->|]; [destruct (status_in a u), (_ && _); cbn; lia|].
      destruct (adjacent_spec open u v) as [[?%copies_listed | ?%copies_listed] |], (adjacent g u v), (status_in a u),
        (status_in a v); cbn; lia. }
    rewrite !double_sum_add in H.
    rewrite (sum_swap set set (fun u v => spread a v u)), (sum_swap set set (fun u v => open_edges a v u)), sum_const in H.
    enough (vertex_count set a <= sum set (fun u => sum set (fun v => undecided (status_in a u) * Nat.b2n (v =? u))))
      by (unfold vertex_count, edge_count in *; lia).
    apply sum_le. intros u U. rewrite <- (sum_term _ _ u U), Nat.eqb_refl. cbn. lia.
  Qed.

  (** An undecided edge goes when either end is picked. *)
  Lemma edge_drift set a :
    sum set (fun u => edge_count set (visit a u)) + edge_count set a * 2 <= edge_count set a * length set.
  Proof.
    unfold edge_count. rewrite sum_swap, <- !sum_scale, <- sum_add. apply sum_le. intros v V.
    rewrite sum_swap, <- !sum_scale, <- sum_add. apply sum_le. intros w W. rewrite <- (sum_const set).
    assert (H : sum set (fun u => open_edges (visit a u) v w + Nat.b2n (v =? u) * open_edges a v w + Nat.b2n (w =? u) *
      open_edges a v w)
      <= sum set (fun _ => open_edges a v w)).
    { apply sum_le. intros u _. unfold open_edges. rewrite !status_visit.
      destruct (Nat.eqb_spec v w); [rewrite !andb_false_r; lia|].
      destruct (Nat.eqb_spec v u) as [->|], (Nat.eqb_spec w u) as [->|]; try lia;
        repeat match goal with |- context [status_in a ?x] => destruct (status_in a x) end; cbn;
        repeat match goal with |- context [adjacent ?h ?x ?y] => destruct (adjacent h x y) end; cbn; lia. }
    rewrite !sum_add in H.
    pose proof (sum_term set (fun u => Nat.b2n (v =? u) * open_edges a v w) v V) as Hv.
    pose proof (sum_term set (fun u => Nat.b2n (w =? u) * open_edges a v w) w W) as Hw.
    cbv beta in Hv, Hw. rewrite Nat.eqb_refl in Hv, Hw. cbn [Nat.b2n] in Hv, Hw. lia.
  Qed.

  Definition potential set a := vertex_count set a + edge_count set a.

  (** Lemma 4.3, times the number of vertices left. *)
  Lemma drift set a : sum set (fun u => potential set (visit a u)) + vertex_count set a <= potential set a * length set.
  Proof. unfold potential. rewrite sum_add. pose proof (vertex_drift set a). pose proof (edge_drift set a). lia. Qed.

  Lemma potential_except set out a : potential (except set out) a <= potential set a.
  Proof.
    apply Nat.add_le_mono; [apply sum_filter|]. unfold edge_count, except at 1. rewrite sum_filter.
    apply sum_le. intros. apply sum_filter.
  Qed.

  Lemma influence_total k : forall set a, NoDup set -> length set = k ->
    sum (arrangements k set) (fun order => length (influence_from g open a order)) <= potential set a * fact k.
  Proof.
    induction k as [|k IH]; intros set a N L; [apply Nat.le_0_l|]. rewrite sum_arrangements.
    transitivity (sum set (fun u => (potential set (visit a u) + undecided (status_in a u)) * fact k)).
    - apply sum_le. intros u [N' L']%(pick_rest u set k N L).
      rewrite (sum_eq _ _ (fun rest => undecided (status_in a u) + length (influence_from g open (visit a u) rest)))
        by (intros; cbn; now destruct (status_in a u)).
      rewrite sum_add, sum_const, count_arrangements by auto.
      specialize (IH _ (visit a u) N' L'). pose proof (potential_except set [u] (visit a u)). nia.
    - rewrite sum_scale, sum_add. fold (vertex_count set a). pose proof (drift set a) as D. rewrite L in D.
      change (fact (S k)) with (S k * fact k). rewrite Nat.mul_assoc. now apply Nat.mul_le_mono_r.
  Qed.
End Drift.

Lemma potential_at_first open vertices set : NoDup set ->
  potential open set {| gone := []; doubted := vertices |} <= length vertices + length open.
Proof.
  intros N. apply Nat.add_le_mono.
  - induction vertices as [|x rest IH]; [apply Nat.eq_le_incl, (sum_const set 0)|].
    etransitivity; [|exact (Nat.add_le_mono _ _ _ _ (sum_once set x N) IH)]. unfold vertex_count. rewrite <- sum_add.
    apply sum_le. intros v _. unfold status_in. cbn. rewrite (Nat.eqb_sym x v).
    fold (mem v rest). destruct (v =? x), (mem v rest); cbn; lia.
  - transitivity (sum set (fun v => sum set (fun w => copies open v w))).
    { apply sum_le. intros v _. apply sum_le. intros w _. unfold open_edges. destruct (_ && _); lia. }
    induction open as [|[x y] rest IH]; cbn [copies length]; [rewrite !sum_const; lia|].
    etransitivity; [|exact (Nat.add_le_mono _ _ _ _ (sum_once set x N) IH)].
    rewrite <- sum_add. apply sum_le. intros v _. rewrite sum_add, sum_scale.
    apply Nat.add_le_mono_r. pose proof (sum_once set y N). destruct (x =? v); cbn [Nat.b2n]; lia.
Qed.

(** Lemma 4.4, as Theorems.v states it. *)
Lemma influence_over_orders n g vertices open :
  sum (orders n) (fun order => length (influence g vertices open order)) <= (length vertices + length open) * fact n.
Proof.
  unfold orders, influence. rewrite influence_total by auto using seq_NoDup, seq_length.
  apply Nat.mul_le_mono_r, potential_at_first, seq_NoDup.
Qed.

(** Corollary 4.8.1 follows, since the recourse lies in the influence set. *)
Lemma recourse_over_orders n g h open : agree_outside open g h ->
  sum (orders n) (fun order => length (recourse g h order)) <= length open * fact n.
Proof.
  intros Agree. rewrite <- (influence_over_orders n h [] open). apply sum_le.
  intros order H%in_arrangements; auto using seq_NoDup, seq_length.
  assert (N : NoDup order) by (rewrite H; apply seq_NoDup).
  apply NoDup_incl_length; [now apply NoDup_filter | now apply recourse_influenced].
Qed.
