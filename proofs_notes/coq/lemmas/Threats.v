(** Each step of InfluenceMIS doubts at most 2b / n vertices on average.

    A threat is a pair (x, v) such that visiting x would doubt v. At first there are at most 2b.
    Carrying out a threat makes one new threat for each decided neighbour of v across an unchanged
    edge. But visiting any of those neighbours removes v, as does visiting x or v. So on average the
    threats fall faster than the vertices do. *)

From Lfmis Require Export Containment Expectation Ranks.

Lemma triple_sum_add {A} (l : list A) f h : sum l (fun a => sum l (fun b => sum l (fun c => f a b c + h a b c))) =
  sum l (fun a => sum l (fun b => sum l (fun c => f a b c))) + sum l (fun a => sum l (fun b => sum l (fun c => h a b c))).
Proof. rewrite <- sum_add. apply sum_eq. intros. apply double_sum_add. Qed.

Lemma sum_rotate {A} (l : list A) f : sum l (fun a => sum l (fun b => sum l (fun c => f a b c))) =
  sum l (fun b => sum l (fun c => sum l (fun a => f a b c))).
Proof. rewrite sum_swap. apply sum_eq. intros. apply sum_swap. Qed.

Section Drift.
  Variables g open : graph.
  Local Notation visit := (visit g open).

  Definition threat (a : analysis) (x v : vertex) : nat :=
    match status_in a x, status_in a v with
    | Decided, Decided => Nat.b2n (negb (x =? v) && adjacent open x v)
    | Undecided, Decided => Nat.b2n (adjacent open x v || adjacent g x v)
    | _, _ => 0
    end.

  (** Visiting [w] would remove [v]. *)
  Definition shield (a : analysis) (v w : vertex) : nat :=
    decided (status_in a w) * Nat.b2n (negb (v =? w) && adjacent g v w && negb (adjacent open v w)).

  Definition threats (set : list vertex) (a : analysis) : nat := sum set (fun x => sum set (fun v => threat a x v)).

  (** What visiting [u] does to one pair. *)
  Lemma threat_after a u x v :
    threat (visit a u) x v + threat a x v * (Nat.b2n (x =? u) + Nat.b2n (v =? u)) + threat a x v * shield a v u
    <= threat a x v + threat a u x * shield a x v.
  Proof.
    apply Nat.leb_le. unfold threat, shield.
    rewrite !status_visit, (Nat.eqb_sym u x), (adjacent_sym g v u), (adjacent_sym open v u).
    destruct (Nat.eqb_spec x u), (Nat.eqb_spec v u), (Nat.eqb_spec x v); try congruence; subst;
      try rewrite (adjacent_sym g x u), (adjacent_sym open x u);
      repeat match goal with |- context [status_in a ?x] => destruct (status_in a x) end;
      repeat match goal with |- context [adjacent ?h ?x ?y] => destruct (adjacent h x y) end; reflexivity.
  Qed.

  Lemma threat_drift set a : sum set (fun u => threats set (visit a u)) + threats set a * 2 <= threats set a * length set.
  Proof.
    pose proof (sum_le set _ _ (fun u _ => sum_le set _ _ (fun x _ => sum_le set _ _ (fun v _ => threat_after a u x v)))) as H.
    rewrite !triple_sum_add, sum_const, (sum_rotate set (fun u x v => threat a x v * shield a v u)),
      (sum_rotate set (fun u x v => threat a x v * (Nat.b2n (x =? u) + Nat.b2n (v =? u)))) in H.
    enough (threats set a * 2
      <= sum set (fun x => sum set (fun v => sum set (fun u => threat a x v * (Nat.b2n (x =? u) + Nat.b2n (v =? u))))))
      by (unfold threats in *; lia).
    unfold threats. rewrite <- sum_scale. apply sum_le. intros x X. rewrite <- sum_scale. apply sum_le. intros v V.
    rewrite sum_times, sum_add, <- (sum_term _ _ x X), <- (sum_term _ _ v V), !Nat.eqb_refl. cbn. lia.
  Qed.

  Definition after_steps (a : analysis) (q : nat) (order : list vertex) := fold_left visit (firstn q order) a.

  (** With k + 1 vertices left, any later step carries out at most that share of today's threats. *)
  Lemma doubts_of_a_step q : forall k set a, NoDup set -> length set = S k -> q <= k ->
    sum (arrangements (S k) set) (fun order => sum (skipn (S q) order) (threat (after_steps a q order) (nth q order 0)))
    <= threats set a * fact k.
  Proof.
    induction q as [|q IH]; intros k set a N L Range; rewrite sum_arrangements.
    - (* The step is this one. *)
      unfold threats. rewrite <- sum_scale. apply sum_le. intros u [N' L']%(pick_rest u set k N L).
      rewrite <- (count_arrangements k _ N' L'). apply sum_bound. intros rest Rest%in_arrangements; auto.
      apply (sum_incl rest); [now rewrite Rest|]. intros v. rewrite Rest, in_except. tauto.
    - (* It is a later one. *)
      destruct k as [|k]; [lia|]. transitivity (sum set (fun u => threats set (visit a u) * fact k)).
      + apply sum_le. intros u [N' L']%(pick_rest u set _ N L).
        etransitivity; [apply (IH k _ (visit a u) N' L'); lia|]. apply Nat.mul_le_mono_r.
        unfold threats, except at 1. rewrite sum_filter. apply sum_le. intros. apply sum_filter.
      + pose proof (threat_drift set a) as D. rewrite L in D. change (fact (S k)) with (S k * fact k).
        rewrite sum_scale, Nat.mul_assoc. apply Nat.mul_le_mono_r. lia.
  Qed.

  Lemma threats_at_first set : NoDup set -> threats set {| gone := []; doubted := [] |} <= 2 * length open.
  Proof.
    intros N. rewrite <- (sum_degrees set open N). apply sum_le. intros x _. rewrite <- (count_members_le set _ N).
    apply sum_le. intros v _. rewrite mem_neighbours. unfold threat. cbn. destruct (x =? v); cbn; lia.
  Qed.

  (** Where vertices go by rank: it is 1 if step [d] doubts [v]. *)
  Definition doubted_at (d : nat) (v : vertex) : nat := Nat.b2n (d <? v) * threat (before g open d) d v.

  (** A vertex owes the weight of the step that doubts it, if any does. *)
  Definition owed (n : nat) (weight : nat -> nat) (v : vertex) : nat := sum (seq 0 n) (fun d => doubted_at d v * weight d).
End Drift.

(** The analysis does not depend on the vertices' names. *)
Lemma status_renamed n order g h open open' q : In order (orders n) -> renames n order g h -> renames n order open open' ->
  q <= n -> forall i, i < n ->
  status_in (before h open' q) i = status_in (after_steps g open {| gone := []; doubted := [] |} q order) (nth i order 0).
Proof.
  intros O R R'. unfold after_steps. induction q as [|q IH]; intros Hq i Hi; [auto|].
  rewrite (longer_prefix n), fold_left_app by auto. cbn [before fold_left].
  now rewrite !status_visit, !IH, (at_rank_eqb n), R, R' by (auto; lia).
Qed.

Section Means.
  Variables (n : nat) (g : graph) (b : batch).
  Local Notation size := (length (changed g b)).

  Definition new_graph order := after (by_rank order g) (batch_by_rank order b).
  Definition edits order := changed (by_rank order g) (batch_by_rank order b).
  Local Notation doubts d order := (sum (seq 0 n) (doubted_at (new_graph order) (edits order) d)).

  (** This has the place of the paper's Lemma 6.12. *)
  Lemma mean_doubts d : d < n -> sum (orders n) (fun order => doubts d order) <= 2 * size * fact (n - 1).
  Proof.
    intros Range. rewrite <- (threats_at_first (after g b) (changed g b) _ (seq_NoDup n 0)).
    rewrite <- (doubts_of_a_step _ _ d) by (rewrite ?seq_length; auto using seq_NoDup; lia).
    replace (S (n - 1)) with n by lia. apply sum_le. intros order O.
    rewrite <- (firstn_all2 (n := n - S d) (skipn _ _)) by (rewrite skipn_length, (order_length n); auto).
    rewrite (stretch_of_order n), sum_map by (auto; lia).
    replace (seq 0 n) with (seq 0 (S d + (n - S d))) by (f_equal; lia). rewrite seq_app, sum_app, sum_zero.
    2: { intros v ?%in_seq. unfold doubted_at. now rewrite (proj2 (Nat.ltb_ge d v)) by lia. }
    apply sum_le. intros v ?%in_seq. unfold doubted_at, threat.
    pose proof (renames_after n order O g b) as R. pose proof (renames_changed n order O g b) as R'.
    rewrite !(status_renamed n order (after g b) (new_graph order) (changed g b) (edits order)), (at_rank_eqb n), <- R, <- R'
      by (auto; lia).
    fold (new_graph order) (edits order). destruct (d <? v); cbn [Nat.b2n]; lia.
  Qed.

  (** What all the vertices owe, under one order. *)
  Definition debt (weight : nat -> nat) (order : list vertex) : nat :=
    sum (seq 0 n) (owed (new_graph order) (edits order) n weight).

  Lemma debt_by_step weight order : debt weight order = sum (seq 0 n) (fun d => doubts d order * weight d).
  Proof. unfold debt, owed. rewrite sum_swap. apply sum_eq. intros. apply sum_scale. Qed.

  (** The mean debt is 2b times the mean weight. *)
  Lemma mean_debt weight c : sum (seq 0 n) weight <= c * n -> sum (orders n) (debt weight) <= 2 * size * c * fact n.
  Proof.
    intros Total. rewrite (sum_eq _ _ _ (fun order _ => debt_by_step weight order)), sum_swap.
    transitivity (sum (seq 0 n) (fun d => 2 * size * fact (n - 1) * weight d)).
    - apply sum_le. intros d ?%in_seq. rewrite sum_scale, mean_doubts; lia.
    - rewrite sum_times, Total. destruct n as [|k]; cbn [Nat.sub fact]; rewrite ?Nat.sub_0_r; lia.
  Qed.

  (** Under any order at all, it is polynomial. *)
  Lemma most_debt weight order : In order (orders n) -> debt weight order <= size * n * sum (seq 0 n) weight.
  Proof.
    intros O. rewrite debt_by_step, <- sum_times. apply sum_le. intros d ?%in_seq. apply Nat.mul_le_mono_r.
    pose proof (mean_doubts d) as Mean. rewrite <- (sum_term _ _ order O) in Mean. destruct size; [lia|].
    rewrite (sum_bound _ _ 1), seq_length; [lia|]. intros v _. unfold doubted_at, threat.
    set (a := before _ _ d). destruct (d <? v), (status_in a d), (status_in a v), (d =? v), (adjacent (edits order) d v),
      (adjacent (new_graph order) d v); cbn; lia.
  Qed.
End Means.
