(** Among the vertices that survive to a window, no path of rising ranks within it is long.

    Fix the order up to the window. Few walks of k edges join the survivors, since each has few
    neighbours left. A given walk rises within the window with a chance of (width / rest)^k / k!.
    The factorial wins once k is a few logarithms. *)

From Lfmis Require Export Degree Subsequences.

Section Ascent.
  (** The window reaches [stretch] times [first] past [first]. *)
  Variables (n : nat) (h : graph) (stretch : nat) (hubs : list vertex) (first : vertex).

  Definition contends (v : vertex) : Prop := first <= eliminator n h v /\ v <= S stretch * first /\ v < n.

  (** A path may jump on from any neighbour of a surviving hub. *)
  Definition leads (u v : vertex) : Prop :=
    edge h u v \/ exists hub, In hub hubs /\ edge h u hub /\ first <= eliminator n h hub.

  (** A path of that many edges, which ends at the vertex. *)
  Inductive ascent : nat -> vertex -> Prop :=
  | foot v : contends v -> ascent 0 v
  | climb k u v : ascent k u -> leads u v -> u < v -> contends v -> ascent (S k) v.

  Lemma ascent_end k v : ascent k v -> contends v /\ first + k <= v.
  Proof.
    induction 1 as [v C | k u v _ [_ ?] _ ? C]; (split; [exact C|]); [|lia].
    pose proof (proj1 (eliminator_raw n h v)). destruct C. lia.
  Qed.

  (** So an ascent that is too long has a part that is just too long. *)
  Lemma shorter_ascent k v : ascent k v -> forall j, j <= k -> exists u, ascent j u.
  Proof.
    induction 1 as [v C | k u v A IH]; intros j Hj.
    - replace j with 0 by lia. exists v. now apply foot.
    - destruct (Nat.eq_dec j (S k)) as [->|]; [eauto using climb | apply IH; lia].
  Qed.
End Ascent.

(** No plain ascent in a window has that many edges. This bounds the window's turns. *)
Definition shallow (n : nat) (h : graph) (edges : nat) : Prop := forall first v, ~ ascent n h 1 [] first edges v.

(** Nor has any chain: an ascent around one hub, up to four times its start. This bounds the hub's retimings. *)
Definition short_chains (n : nat) (h : graph) (edges : nat) : Prop :=
  forall hub first v, hub < n -> ~ ascent n h 3 [hub] first edges v.

(** Ranks rise along an ascent, so under any order it has fewer than n edges. *)
Lemma always_shallow n h edges : n <= edges -> shallow n h edges.
Proof. intros ? first v [(_ & _ & ?) ?]%ascent_end. lia. Qed.

(** So has a chain. *)
Lemma always_short_chains n h edges : n <= edges -> short_chains n h edges.
Proof. intros ? hub first v _ [(_ & _ & ?) ?]%ascent_end. lia. Qed.

(** The walks of k edges that end at v. *)
Fixpoint walks (near : vertex -> list vertex) (k : nat) (v : vertex) : list (list vertex) :=
  match k with
  | 0 => [[v]]
  | S k => map (fun path => path ++ [v]) (flat_map (walks near k) (near v))
  end.

Lemma count_walks near d k : (forall v, length (near v) <= d) -> forall v, length (walks near k v) <= d ^ k.
Proof.
  intros H. induction k as [|k IH]; intros v; [auto|]. cbn [walks].
  rewrite map_length, length_flat_map, (sum_bound _ _ (d ^ k)), H by auto. cbn. lia.
Qed.

Lemma walk_length near k : forall v path, In path (walks near k v) -> length path = S k.
Proof.
  induction k as [|k IH]; intros v path; [now intros [<- | []]|].
  intros (? & <- & (u & _ & L%IH)%in_flat_map)%in_map_iff. rewrite app_length, L. cbn. lia.
Qed.

Section Window.
  Variables (n : nat) (g : graph) (m stretch first : nat) (hub_names : list vertex).
  Hypotheses (First : first < n) (Stretch : 0 < stretch).

  Let cut := n * m / S first.
  Let degree := cut * S (length hub_names).
  Let width := Nat.min (S (stretch * first)) (n - first).

  (** How many of the vertices that may lead to a given one fall in the window, on average. *)
  Let branching := S (length hub_names) * S stretch * m.

  (** Cutting each list changes nothing where the graph thins out, and bounds the count everywhere. *)
  Let near prefix v := flat_map (fun w => firstn cut (company g (survivors g prefix) w)) (v :: hub_names).

  Lemma few_near prefix v : length (near prefix v) <= degree.
  Proof. unfold near. rewrite length_flat_map. apply (sum_bound (v :: hub_names)). intros. apply firstn_le_length. Qed.

  Definition climbs (k : nat) (prefix rest : list vertex) : nat :=
    sum (seq 0 n) (fun v => sum (walks (near prefix) k v) (fun path => occurrences path (firstn width rest))).

  Lemma few_neighbours_in_window : degree * width <= branching * (n - first).
  Proof.
    enough (H : cut * width <= S stretch * m * (n - first))
      by (apply (Nat.mul_le_mono_l _ _ (S (length hub_names))) in H; unfold degree, branching; lia).
    pose proof (Nat.mul_div_le (n * m) (S first) ltac:(lia)) as H. fold cut in H. unfold width.
    destruct (Nat.min_spec (S (stretch * first)) (n - first)) as [[? ->] | [? ->]].
    - (* The window ends before the order does. *)
      assert (Rest : stretch * n <= S stretch * (n - first)) by nia.
      apply (Nat.mul_le_mono_r _ _ m) in Rest. apply (Nat.mul_le_mono_l _ _ stretch) in H.
      assert (cut * 1 <= cut * stretch) by (apply Nat.mul_le_mono_l; lia). lia.
    - (* It takes all the rest. *)
      apply Nat.mul_le_mono_r, Nat.mul_le_mono_pos_l with (S first); [lia|]. rewrite H.
      assert (Late : n <= S first * S stretch) by lia. rewrite Late at 1. lia.
  Qed.

  Lemma mean_climbs k prefix set : NoDup set -> length set = n - first ->
    sum (arrangements (n - first) set) (climbs k prefix) * fact k <= n * branching ^ k * fact (n - first).
  Proof.
    intros N L. set (size := n - first) in *.
    apply Nat.mul_le_mono_pos_r with (size ^ S k); [pose proof (Nat.pow_nonzero size (S k)); lia|].
    transitivity (width ^ S k * fact size * degree ^ k * n).
    - unfold climbs. rewrite sum_swap, <- Nat.mul_assoc, <- sum_scale. rewrite <- (seq_length n 0) at 2. apply sum_bound.
      intros v _.
      rewrite sum_swap, <- sum_scale, <- (count_walks (near prefix) degree k) with (v := v) by apply few_near.
      apply sum_bound. intros path Length%walk_length.
      rewrite <- Length, <- (chance_of_a_path width size set), Length by (auto; lia).
      apply Nat.mul_le_mono_l, Nat.mul_le_mono_r, fact_le. lia.
    - pose proof (Nat.pow_le_mono_l _ _ k few_neighbours_in_window) as H. fold size in H.
      rewrite (Nat.pow_mul_l degree), (Nat.pow_mul_l _ size) in H. rewrite !Nat.pow_succ_r'.
      assert (Narrow : width <= size) by lia. pose proof (Nat.mul_le_mono _ _ _ _ Narrow H) as Both.
      apply (Nat.mul_le_mono_l _ _ (n * fact size)) in Both. lia.
  Qed.

  Lemma mostly_no_climb bits : bits <= branching ->
    mostly n bits n (fun order => climbs (5 * branching) (firstn first order) (skipn first order) = 0).
  Proof.
    intros Bits. eexists. split; [|intros order _ H; exact H]. set (k := 5 * branching).
    assert (Mean : sum (orders n) (fun order => climbs k (firstn first order) (skipn first order)) * fact k
      <= n * branching ^ k * fact n).
    { pose proof (given_prefix (fact k) (n * branching ^ k) (n - first) first (climbs k) (seq 0 n)) as H.
      replace (first + (n - first)) with n in H by lia. apply H; auto using seq_NoDup, seq_length, mean_climbs. }
    assert (Small : 2 ^ bits * branching ^ k <= fact k).
    { pose proof (power_over_factorial branching k) as H. replace k with (4 * branching + branching) in H at 1 by lia.
      rewrite Nat.pow_add_r, <- Nat.mul_assoc in H.
      apply Nat.mul_le_mono_pos_l in H; [|pose proof (Nat.pow_nonzero 2 (4 * branching)); lia].
      rewrite <- H. apply Nat.mul_le_mono_r, Nat.pow_le_mono_r; lia. }
    apply Nat.mul_le_mono_pos_r with (fact k); [apply lt_O_fact|]. rewrite Nat.mul_shuffle0, Mean.
    apply (Nat.mul_le_mono_l _ _ (n * fact n)) in Small. lia.
  Qed.

  Variables (order : list vertex) (h : graph) (hubs : list vertex).
  Hypotheses (O : In order (orders n)) (P : proper n h) (R : renames n order g h) (Thin : thins_out n g m order).
  Local Notation at_rank := (fun i => nth i order 0).

  Hypothesis Hubs : hub_names = map at_rank hubs.

  Lemma ascent_occurs k v : ascent n h stretch hubs first k v ->
    exists path, In path (walks (near (firstn first order)) k (nth v order 0)) /\
    0 < occurrences path (map at_rank (seq first (S v - first))).
  Proof.
    assert (Last : forall from v, from <= v -> 0 < occurrences [nth v order 0] (map at_rank (seq from (S v - from)))).
    { intros from u ?. rewrite Nat.sub_succ_l, seq_S, map_app by auto. apply occurs_later.
      replace (from + (u - from)) with u by lia. cbn. rewrite Nat.eqb_refl. cbn. lia. }
    induction 1 as [v [_ ?]%(foot n h stretch hubs)%ascent_end | k u v [(Lasts & _) ?]%ascent_end (path & Walk & Occurs) E ?
      (Lv & _ & Hv)].
    - exists [nth v order 0]. split; [now left | apply Last; lia].
    - exists (path ++ [nth v order 0]). split.
      + apply (in_map (fun path => path ++ _)), in_flat_map. exists (nth u order 0). split; [|exact Walk].
        assert (Next : exists w, In w (v :: hubs) /\ edge h u w /\ first <= eliminator n h w)
          by (destruct E as [? | (w & ? & ?)]; [exists v | exists w]; cbn; auto).
        destruct Next as (w & Listed & Ew & ?). pose proof (P _ _ Ew).
        apply in_flat_map. exists (nth w order 0). split; [rewrite Hubs; now apply (in_map at_rank (v :: hubs))|].
        rewrite firstn_all2.
        * apply (lasting_company n order g h); auto. apply filter_In. rewrite in_neighbours.
          auto using edge_sym, leb_correct.
        * apply Nat.div_le_lower_bound; [lia|]. rewrite Nat.mul_comm. apply Thin; [auto | apply at_rank_in_range; tauto].
      + replace (S v - first) with (S u - first + (S v - S u)) by lia. rewrite seq_app, map_app.
        apply occurs_in_turn; [|exact Occurs]. replace (first + (S u - first)) with (S u) by lia. now apply Last.
  Qed.

  Lemma ascent_climbs k v : ascent n h stretch hubs first k v -> 0 < climbs k (firstn first order) (skipn first order).
  Proof.
    intros A. destruct (ascent_end _ _ _ _ _ _ _ A) as [(_ & ? & ?) ?], (ascent_occurs k v A) as (path & Walk & Occurs).
    unfold climbs. eapply Nat.lt_le_trans; [|apply sum_term with (a := nth v order 0), in_seq;
      pose proof (at_rank_in_range n order O v); lia].
    eapply Nat.lt_le_trans; [|apply (sum_term _ _ _ Walk)]. cbv beta. rewrite (stretch_of_order n) by (auto; lia).
    replace width with (S v - first + (width - (S v - first))) by lia. rewrite seq_app, map_app, <- (app_nil_r path).
    apply occurs_in_turn; [rewrite occurs_empty|]; auto.
  Qed.
End Window.

(** Likely, a graph that thins out has no long ascent about the given hubs. *)
Lemma mostly_no_ascent n g bits stretch names : 0 < stretch -> mostly n bits (n * n) (fun order =>
  forall h hubs first v, proper n h -> renames n order g h -> thins_out n g (S bits) order ->
    names = map (fun i => nth i order 0) hubs ->
    ~ ascent n h stretch hubs first (5 * (S (length names) * S stretch * S bits)) v).
Proof.
  intros Pos. eapply mostly_weaken; [apply mostly_all | apply le_n |].
  - intros first H. apply (mostly_no_climb n g (S bits) stretch first names H Pos). lia.
  - intros order O Flat h hubs first v P R Thin Hubs A. destruct (ascent_end _ _ _ _ _ _ _ A) as [(_ & _ & ?) ?].
    apply (ascent_climbs n g (S bits) stretch first names) with (order := order) in A; auto; [|lia].
    rewrite Flat in A; lia.
Qed.

(** The two cases that are used. Five times the branching is 10 m for plain ascents, and 40 m for chains. *)
Lemma mostly_shallow n g bits : proper n g -> 0 < bits -> mostly n bits (n * n + n * n) (fun order =>
  thins_out n g (S bits) order /\ forall h, proper n h -> renames n order g h -> shallow n h (10 * S bits)).
Proof.
  intros P Pos. eapply mostly_weaken;
    [apply mostly_and; [now apply (mostly_thins_out n g) | apply (mostly_no_ascent n g bits 1 []); lia] | apply le_n |].
  intros order O [Thin Flat]. split; [auto|]. intros h Ph R first v.
  replace (10 * S bits) with (5 * (1 * 2 * S bits)) by lia. now apply Flat.
Qed.

(** A chain has one hub, so this is a union over n more events. *)
Lemma mostly_short_chains n g bits : mostly n bits (n * (n * n)) (fun order =>
  thins_out n g (S bits) order -> forall h, proper n h -> renames n order g h -> short_chains n h (40 * S bits)).
Proof.
  eapply mostly_weaken; [apply mostly_all; intros name _; apply (mostly_no_ascent n g bits 3 [name]); lia | apply le_n |].
  intros order O Flat Thin h Ph R hub first v Hub. replace (40 * S bits) with (5 * (2 * 4 * S bits)) by lia.
  apply (Flat (nth hub order 0)); auto using at_rank_in_range.
Qed.
