(** Among the vertices that survive to a window, no path of rising ranks within it is long. *)

From Lfmis Require Export Degree Subsequences.

Section Ascent.
  Variables (n : nat) (h : graph) (first : vertex).

  Definition contends (v : vertex) : Prop := first <= eliminator n h v /\ v <= 2 * first /\ v < n.

  (** A path of that many edges, which ends at the vertex. *)
  Inductive ascent : nat -> vertex -> Prop :=
  | foot v : contends v -> ascent 0 v
  | climb k u v : ascent k u -> edge h u v -> u < v -> contends v -> ascent (S k) v.

  Lemma ascent_end k v : ascent k v -> contends v /\ first + k <= v.
  Proof.
    induction 1 as [v C | k u v _ [_ ?] _ ? C]; (split; [exact C|]); [|lia].
    pose proof (proj1 (eliminator_raw n h v)). destruct C. lia.
  Qed.
End Ascent.

Definition shallow (n : nat) (h : graph) (edges : nat) : Prop := forall first v, ~ ascent n h first edges v.

Lemma always_shallow n h edges : n <= edges -> shallow n h edges.
Proof. intros ? first v [(_ & _ & ?) ?]%ascent_end. lia. Qed.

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
  Variables (n : nat) (g : graph) (m first : nat).
  Hypothesis First : first < n.

  Let degree := n * m / S first.
  Let width := Nat.min (S first) (n - first).

  (** Cutting each list at [degree] changes nothing where the graph thins out, and bounds the count everywhere. *)
  Let near prefix v := firstn degree (company g (survivors g prefix) v).

  Definition climbs (k : nat) (prefix rest : list vertex) : nat :=
    sum (seq 0 n) (fun v => sum (walks (near prefix) k v) (fun path => occurrences path (firstn width rest))).

  Lemma few_neighbours_in_window : degree * width <= 2 * m * (n - first).
  Proof.
    pose proof (Nat.mul_div_le (n * m) (S first)) as H. fold degree in H. unfold width.
    destruct (Nat.min_spec (S first) (n - first)) as [[? ->] | [? ->]].
    - assert (n * m <= 2 * (n - first) * m) by (apply Nat.mul_le_mono_r; lia). lia.
    - apply Nat.mul_le_mono_r. assert (n * m <= 2 * S first * m) by (apply Nat.mul_le_mono_r; lia). nia.
  Qed.

  Lemma mean_climbs k prefix set : NoDup set -> length set = n - first ->
    sum (arrangements (n - first) set) (climbs k prefix) * fact k <= n * (2 * m) ^ k * fact (n - first).
  Proof.
    intros N L. set (size := n - first) in *.
    apply Nat.mul_le_mono_pos_r with (size ^ S k); [pose proof (Nat.pow_nonzero size (S k)); lia|].
    transitivity (width ^ S k * fact size * degree ^ k * n).
    - unfold climbs. rewrite sum_swap, <- Nat.mul_assoc, <- sum_scale. rewrite <- (seq_length n 0) at 2. apply sum_bound.
      intros v _.
      rewrite sum_swap, <- sum_scale, <- (count_walks (near prefix) degree k) with (v := v) by (intros;
        apply firstn_le_length).
      apply sum_bound. intros path Length%walk_length.
      rewrite <- Length, <- (chance_of_a_path width size set), Length by (auto; lia).
      apply Nat.mul_le_mono_l, Nat.mul_le_mono_r, fact_le. lia.
    - pose proof (Nat.pow_le_mono_l _ _ k few_neighbours_in_window) as H. fold size in H.
      rewrite (Nat.pow_mul_l degree), (Nat.pow_mul_l _ size) in H. rewrite !Nat.pow_succ_r'.
      assert (Narrow : width <= size) by lia. pose proof (Nat.mul_le_mono _ _ _ _ Narrow H) as Both.
      apply (Nat.mul_le_mono_l _ _ (n * fact size)) in Both. lia.
  Qed.

  Lemma mostly_no_climb bits : bits <= 2 * m ->
    mostly n bits n (fun order => climbs (10 * m) (firstn first order) (skipn first order) = 0).
  Proof.
    intros Bits. eexists. split; [|intros order _ H; exact H]. set (k := 10 * m).
    assert (Mean : sum (orders n) (fun order => climbs k (firstn first order) (skipn first order)) * fact k
      <= n * (2 * m) ^ k * fact n).
    { pose proof (given_prefix (fact k) (n * (2 * m) ^ k) (n - first) first (climbs k) (seq 0 n)) as H.
      replace (first + (n - first)) with n in H by lia. apply H; auto using seq_NoDup, seq_length, mean_climbs. }
    assert (Small : 2 ^ bits * (2 * m) ^ k <= fact k).
    { pose proof (power_over_factorial (2 * m) k) as H. replace k with (4 * (2 * m) + 2 * m) in H at 1 by lia.
      rewrite Nat.pow_add_r, <- Nat.mul_assoc in H.
      apply Nat.mul_le_mono_pos_l in H; [|pose proof (Nat.pow_nonzero 2 (4 * (2 * m))); lia].
      rewrite <- H. apply Nat.mul_le_mono_r, Nat.pow_le_mono_r; lia. }
    apply Nat.mul_le_mono_pos_r with (fact k); [apply lt_O_fact|]. rewrite Nat.mul_shuffle0, Mean.
    apply (Nat.mul_le_mono_l _ _ (n * fact n)) in Small. lia.
  Qed.

  Variables (order : list vertex) (h : graph).
  Hypotheses (O : In order (orders n)) (P : proper n h) (R : renames n order g h) (Thin : thins_out n g m order).
  Local Notation at_rank := (fun i => nth i order 0).

  Lemma ascent_occurs k v : ascent n h first k v ->
    exists path, In path (walks (near (firstn first order)) k (nth v order 0)) /\
    0 < occurrences path (map at_rank (seq first (S v - first))).
  Proof.
    assert (Last : forall from v, from <= v -> 0 < occurrences [nth v order 0] (map at_rank (seq from (S v - from)))).
    { intros from u ?. rewrite Nat.sub_succ_l, seq_S, map_app by auto. apply occurs_later.
      replace (from + (u - from)) with u by lia. cbn. rewrite Nat.eqb_refl. cbn. lia. }
    induction 1 as [v [_ ?]%foot%ascent_end | k u v [(Lasts & _) ?]%ascent_end (path & Walk & Occurs) E ? (Lv & _ & Hv)].
    - exists [nth v order 0]. split; [now left | apply Last; lia].
    - exists (path ++ [nth v order 0]). split.
      + apply (in_map (fun path => path ++ _)), in_flat_map. exists (nth u order 0). split; [|exact Walk].
        unfold near. rewrite firstn_all2.
        * apply (lasting_company n order g h); auto. apply filter_In. rewrite in_neighbours.
          auto using edge_sym, leb_correct.
        * apply Nat.div_le_lower_bound; [lia|]. rewrite Nat.mul_comm. apply Thin; auto using at_rank_in_range.
      + replace (S v - first) with (S u - first + (S v - S u)) by lia. rewrite seq_app, map_app.
        apply occurs_in_turn; [|exact Occurs]. replace (first + (S u - first)) with (S u) by lia. now apply Last.
  Qed.

  Lemma ascent_climbs k v : ascent n h first k v -> 0 < climbs k (firstn first order) (skipn first order).
  Proof.
    intros A. destruct (ascent_end _ _ _ _ _ A) as [(_ & ? & ?) ?], (ascent_occurs k v A) as (path & Walk & Occurs).
    unfold climbs. eapply Nat.lt_le_trans; [|apply sum_term with (a := nth v order 0), in_seq;
      pose proof (at_rank_in_range n order O v); lia].
    eapply Nat.lt_le_trans; [|apply (sum_term _ _ _ Walk)]. cbv beta. rewrite (stretch_of_order n) by (auto; lia).
    replace width with (S v - first + (width - (S v - first))) by lia. rewrite seq_app, map_app, <- (app_nil_r path).
    apply occurs_in_turn; [rewrite occurs_empty|]; auto.
  Qed.
End Window.

(** What a random order likely does to a graph, however its ranks are given. *)
Definition tame (n : nat) (g : graph) (m : nat) (order : list vertex) : Prop :=
  forall h, proper n h -> renames n order g h -> sparse n h m /\ shallow n h (10 * m).

Lemma mostly_tame n g bits : proper n g -> 0 < bits -> mostly n bits (n * n + n * n) (tame n g (S bits)).
Proof.
  intros P Pos. eapply mostly_weaken; [apply mostly_and; [now apply (mostly_thins_out n g)|] | apply le_n |].
  - apply mostly_all. intros first H. apply (mostly_no_climb n g (S bits) first H). lia.
  - intros order O [Thin Flat] h Ph R. split; [eauto using thins_out_sparse|]. intros first v A.
    destruct (ascent_end _ _ _ _ _ A) as [(_ & _ & ?) ?].
    apply (ascent_climbs n g (S bits) first) with (order := order) in A; auto; [|lia].
    rewrite Flat in A; lia.
Qed.
