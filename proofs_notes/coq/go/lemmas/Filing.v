(** seq/bag.go, and the arcs of seq/graph.go: the bags and the index agree, and say where each arc is. *)

From Lfmis Require Export Steps Positions.

(** A place, as spec.Place numbers it. *)
Definition code (p : place) : nat := match p with Higher => 0 | Lower => 1 | Bag i => 2 + i end.

(** There are two out-bags, and an in-bag for each length of a number up to 2^32. *)
Definition places := 35.

Notation arc v w := (seq.Build_arc (Z.of_nat v) (Z.of_nat w)).
Definition slot '((p, i) : nat * nat) : seq.slot := seq.Build_slot p i.

Definition set_arc {A} (f : vertex -> vertex -> A) (v w : vertex) (a : A) := set f v (set (f v) w a).

(** A change to the index, at any arc. *)
Lemma rebind_arc {V} (value : seq.arc -> option V) (v w : nat) x (a b : nat) :
  rebind value (arc v w) x (arc a b) = if a =? v then if b =? w then x else value (arc a b) else value (arc a b).
Proof. unfold rebind. destruct (equal_spec (arc a b) (arc v w)) as [[= ? ?]|]; split_equal; try easy; try lia. congruence. Qed.

(** Go's logarithm is the model's. *)
Lemma log2_of_nat (k : nat) : 0 < k -> Z.log2 k = Nat.log2 k.
Proof.
  intros [Low High]%Nat.log2_spec. apply Z.log2_unique; [lia|]. rewrite <- Nat2Z.inj_succ.
  change 2%Z with (Z.of_nat 2). rewrite <- !Nat2Z.inj_pow. lia.
Qed.

(** So no place wraps. *)
Lemma bag_of_small (t : nat) : (t < 2 ^ 32)%Z -> 2 + bag_of t < places.
Proof.
  intros H. pose proof (Z.log2_le_mono (Z.of_nat (t + 1)) (2 ^ 32)) as L. rewrite log2_of_nat, Z.log2_pow2 in L by lia.
  unfold bag_of, places. lia.
Qed.

(** inBag *)
Lemma inBag_is (t : nat) : (t < 2 ^ 32)%Z -> seq.inBag t = Ok (Z.of_nat (2 + bag_of t)).
Proof.
  intros H. pose proof (bag_of_small t H). unfold places, bag_of in *. apply returns_equal. unfold seq.inBag. unwrap.
  unfold Library.Len64. replace (t + 1)%Z with (Z.of_nat (t + 1)) by lia. replace (_ =? 0)%Z with false by lia.
  rewrite log2_of_nat by lia. run. lia.
Qed.

Section Filing.
  Context {n : nat} (small : (n < 2 ^ 32)%Z).
  Implicit Types (slots : vertex -> vertex -> option (nat * nat)) (A : vertex -> vertex -> option nat).

  Definition position_in slots (v : vertex) (p : nat) (w : vertex) : option nat :=
    match slots v w with Some (q, i) => if q =? p then Some i else None | None => None end.

  Record filing (rows : vertex -> list (list Z)) (value : seq.arc -> option seq.slot) slots : Prop := {
    rows_short : forall v, length (rows v) <= places;
    index_has : forall v w : nat, value (arc v w) = option_map slot (slots v w);
    bags_have : forall v p, positions (n := n) (nth p (rows v) []) (position_in slots v p)
  }.

  (** The graph has the times [t], and keeps each arc in the place that [A] gives, if any. *)
  Definition keeps (g : seq.graph) (t : vertex -> vertex) A (cost : nat) : Prop := exists rows index work value slots,
    g = seq.Build_graph (numbers n t) (tabulate n rows) index work /\ maps index value /\ filing rows value slots /\
    (forall v w, A v w = option_map fst (slots v w)) /\ counts work cost.

  (** The same graph, described in another way. *)
  Lemma keeps_ext g t t' A A' c c' : keeps g t A c -> (forall v, v < n -> t' v = t v) -> (forall v w, A' v w = A v w) -> c
    <= c' ->
    keeps g t' A' c'.
  Proof.
    intros (rows & index & work & value & slots & -> & ? & ? & ? & ?) Times Same ?. exists rows, index, work, value, slots.
    repeat apply conj; eauto using counts_more; try apply H; [|congruence]. f_equal. apply tabulate_ext. intros.
    now rewrite Times.
  Qed.

  (** Its times. *)
  Lemma keeps_times g t A c : keeps g t A c -> seq.graph'elimTime g = numbers n t.
  Proof. now intros (? & ? & ? & ? & ? & -> & _). Qed.

  (** Setting them moves no arc. *)
  Lemma keeps_retimed g t t' A c : keeps g t A c -> keeps (seq.graph'elimTime'set g (numbers n t')) t' A c.
  Proof. intros (rows & index & work & value & slots & -> & ?). now exists rows, index, work, value, slots. Qed.

  (** Nor does setting the counter. *)
  Lemma keeps_counted g t A c work' c' : keeps g t A c -> counts work' c' -> keeps (seq.graph'work'set g work') t A c'.
  Proof. intros (rows & index & work & value & slots & -> & ?) ?. exists rows, index, work', value, slots. tauto. Qed.

  (** Its counter. *)
  Lemma keeps_cost g t A c : keeps g t A c -> counts (seq.graph'work g) c.
  Proof. intros (? & ? & ? & ? & ? & -> & ?). tauto. Qed.

  (** g.work += more *)
  Lemma keeps_spend g t A c (more : nat) : keeps g t A c ->
    keeps (seq.graph'work'set g (Go.wrap Go.int (seq.graph'work g + more))) t A (c + more).
  Proof. eauto using keeps_counted, counts_add, keeps_cost. Qed.

  (** g.index[a] *)
  Lemma lookup_arc g t A c (v w : nat) : keeps g t A c -> exists i : Z,
    Go.lookup (seq.graph'index g) (arc v w) seq.slot''zero =
      match A v w with Some p => (seq.Build_slot p i, true) | None => (seq.slot''zero, false) end.
  Proof.
    intros (rows & index & work & value & slots & -> & [_ L] & F & -> & _). tidy. rewrite L, (index_has _ _ _ F).
    destruct (slots v w) as [[p i]|]; [now exists i | now exists 0%Z].
  Qed.

  (** newGraph *)
  Lemma newGraph_spec edges : returns (seq.newGraph n edges) (fun g => keeps g (fun v => v) (fun _ _ => None) 0).
  Proof.
    enter seq.newGraph. rewrite upto_tabulate.
    apply count_rule with (I := fun k g => exists t, keeps g t (fun _ _ => None) 0 /\ forall v, v < k -> t v = v).
    - exists (fun _ => 0). split; [|lia]. exists (fun _ => []), Go.empty_map, 0%Z, (fun _ => None), (fun _ _ => None).
      split; [auto|]. split; [apply maps_empty|]. repeat split; [cbn; lia | | now exists 0]. intros v [|p]; apply positions_empty.
    - intros v g ? (t & K & Done). rewrite (keeps_times _ _ _ _ K). run. eexists. split; [eapply keeps_retimed, K|].
      intros w. specialize (Done w). unfold set. split_equal; lia.
    - intros g (t & K & Done). tidy. apply (keeps_ext _ _ _ _ _ _ _ K); auto. symmetry. auto.
  Qed.

  (** placeFor *)
  Lemma placeFor_is g t (v w : nat) : seq.graph'elimTime g = numbers n t -> v < n -> w < n -> v <> w -> t w < n ->
    seq.graph'placeFor g (arc v w) = Ok (Z.of_nat (code (place_of t v w))).
  Proof.
    intros Times ? ? ? ?. apply returns_equal. unfold seq.graph'placeFor, place_of. rewrite Times. run.
    branch IsIn; [step inBag_is | branch IsHigher]; compare_all; reflexivity || lia.
  Qed.

  (** remove *)
  Lemma remove_spec g t A c (v w : nat) : keeps g t A c -> v < n -> returns (seq.graph'remove g (arc v w))
    (fun '(g', found) => (found = true <-> A v w <> None) /\ keeps g' t (set_arc A v w None) (c + 1)).
  Proof.
    intros (rows & index & work & value & slots & -> & M & [Short Index Bags] & Places & Work%(counts_add _ _ 1)) Hv.
    unfold seq.graph'remove. tidy. rewrite (proj2 M), Index, Places.
    destruct (slots v w) as [[p i]|] eqn:Slot; cbn [option_map slot]; tidy.
    2: { split; [easy|]. eexists rows, index, _, value, slots.
    repeat apply conj; try apply M; [reflexivity | now split | | exact Work].
         intros a b. unfold set_arc, set. split_equal; split_equal; subst; now rewrite ?Slot. }
    destruct (Bags v p) as (size & item & Bag & Placed). pose proof (placed_few _ _ _ Placed).
    assert (Here : position_in slots v p w = Some i) by (unfold position_in; now rewrite Slot, Nat.eqb_refl).
    pose proof (proj1 (placed_at _ _ _ Placed _ _) Here) as [Hi _]. destruct size as [|last]; [lia|].
    assert (Hp : p < length (rows v)) by (apply Nat.nle_gt; intros Far; now rewrite nth_overflow in Bag).
    assert (Last : slots v (item last) = Some (p, last)).
    { generalize (proj2 (placed_at _ _ _ Placed (item last) last) (conj (le_n _) eq_refl)). unfold position_in.
      destruct (slots v (item last)) as [[q j]|]; [split_equal|]; congruence. }
    run. step (index_nth _ _ []). rewrite Bag. enter seq.bag'remove.
    replace (S last - 1)%Z with (Z.of_nat last) by lia. run.
    call (update_nth _ _ _ []) as row [Length Row]. run. call maps_insert as index' M'. split; [easy|].
    eexists _, _, _, _, (set_arc (set_arc slots v (item last) (Some (p, i))) v w None).
    split; [reflexivity|]. split; [apply maps_delete, M'|]. repeat apply conj; [split | | exact Work]; unfold set_arc.
    - intros a. unfold set. split_equal; [rewrite Length|]; auto.
    - intros a b. rewrite !rebind_arc. unfold set. rewrite Nat.eqb_refl. split_equal; split_equal; subst; auto.
    - intros a q. unfold set at 1. split_equal; [subst a; rewrite Row; unfold set at 1; split_equal|].
      + subst q. apply (positions_ext _ _ _ (placed_remove _ _ _ _ _ Placed Here)). intros b. unfold position_in, set.
        rewrite Nat.eqb_refl. split_equal; auto; lia.
      + apply (positions_ext _ _ _ (Bags v q)). intros b. unfold position_in, set. rewrite Nat.eqb_refl.
        destruct (Nat.eqb_spec b w), (Nat.eqb_spec b (item last)); subst; rewrite ?Slot, ?Last; auto; split_equal; auto; lia.
      + apply (positions_ext _ _ _ (Bags a q)). intros b. unfold position_in, set. now replace (a =? v) with false by lia.
    - intros a b. unfold set. rewrite Nat.eqb_refl. split_equal; split_equal; subst; rewrite ?Places, ?Last; auto.
  Qed.

  (** New bags are empty, as a missing one is. *)
  Lemma more_bags (row : list (list Z)) k p : nth p (row ++ tabulate k (fun _ => [])) [] = nth p row [].
  Proof.
    destruct (le_lt_dec (length row) p); [|now apply app_nth1].
    rewrite app_nth2, nth_tabulate, (nth_overflow row) by auto. now destruct (_ <? _).
  Qed.

  (** store *)
  Lemma store_spec g t A c (v w p : nat) : keeps g t A c -> v < n -> w < n -> p < places -> A v w = None ->
    returns (seq.graph'store g (arc v w) p) (fun g' => keeps g' t (set_arc A v w (Some p)) c).
  Proof.
    intros (old & index & work & value & slots & -> & M & F & Places & Work) Hv Hw Hp New. unfold seq.graph'store.
    pose proof (rows_short _ _ _ F v) as Few. unfold places in *. run. unfold Go.len. unwrap.
    apply returns_weaken with (P := fun g => exists rows,
      g = seq.Build_graph (numbers n t) (tabulate n rows) index work /\ filing rows value slots /\ p < length (rows v)).
    { branch Missing; [|exists old; split; [auto|]; split; [auto | lia]].
      replace (p + 1 - length (old v))%Z with (Z.of_nat (p + 1 - length (old v))) by lia. run.
      eexists. split; [reflexivity|]. destruct F as [Short Index Bags]. unfold set.
      split; [split|]; [intros a | auto | intros a q |]; split_equal; subst; rewrite ?more_bags; auto;
        unfold tabulate, places; rewrite ?app_length, ?map_length, ?seq_length; lia. }
    clear F Few old. intros ? (rows & -> & [Short Index Bags] & Has). run. step (index_nth _ _ []).
    assert (Slot : slots v w = None) by (rewrite Places in New; now destruct (slots v w)).
    destruct (Bags v p) as (size & item & -> & Placed). pose proof (placed_few _ _ _ Placed). enter seq.bag'add.
    call (update_nth _ _ _ []) as row [Length Row]. run. call maps_insert as index' M'.
    eexists _, _, _, _, (set_arc slots v w (Some (p, size))).
    split; [reflexivity|]. split; [exact M'|]. repeat apply conj; [split | | exact Work]; unfold set_arc.
    - intros a. unfold set. split_equal; [rewrite Length|]; auto.
    - intros a b. rewrite rebind_arc. unfold set. split_equal; split_equal; subst; auto.
    - intros a q. unfold set at 1. split_equal; [subst a; rewrite Row; unfold set at 1; split_equal|].
      + subst q. eapply positions_ext; [apply (placed_add _ _ _ _ Placed Hw); unfold position_in; now rewrite Slot|].
        intros b. unfold position_in, set. rewrite Nat.eqb_refl. split_equal; auto; lia.
      + apply (positions_ext _ _ _ (Bags v q)). intros b. unfold position_in, set. rewrite Nat.eqb_refl.
        destruct (Nat.eqb_spec b w); subst; rewrite ?Slot; auto. split_equal; auto; lia.
      + apply (positions_ext _ _ _ (Bags a q)). intros b. unfold position_in, set. now replace (a =? v) with false by lia.
    - intros a b. unfold set. split_equal; split_equal; subst; auto.
  Qed.

  (** file *)
  Lemma file_spec g t A c (v w : nat) : keeps g t A c -> v < n -> w < n -> v <> w -> t w < n ->
    returns (seq.graph'file g (arc v w)) (fun g' => keeps g' t (set_arc A v w (Some (code (place_of t v w)))) (c + 2)).
  Proof.
    intros K%(keeps_spend _ _ _ _ 1) ? ? ? ?. unfold seq.graph'file. cbv zeta. change 1%Z with (Z.of_nat 1).
    generalize dependent (seq.graph'work'set g (Go.wrap Go.int (seq.graph'work g + Z.of_nat 1))). clear g. intros g K.
    rewrite (placeFor_is _ t) by eauto using keeps_times. tidy. destruct (lookup_arc _ _ _ _ v w K) as [i ->].
    assert (code (place_of t v w) < places).
    { pose proof (bag_of_small (t w)). unfold place_of, places in *. compare_all; cbn [code]; lia. }
    destruct (A v w) as [p|] eqn:Old; tidy; [branch Same|].
    - apply (keeps_ext _ _ _ _ _ _ _ K); auto; [|lia]. intros a b. unfold set_arc, set. split_equal; split_equal; subst; auto.
      rewrite Old. f_equal. lia.
    - call remove_spec as [g1 found] [_ K1]. call store_spec as g2 K2; [unfold set_arc, set; now rewrite !Nat.eqb_refl|].
      apply (keeps_ext _ _ _ _ _ _ _ K2); auto; [|lia]. intros a b. unfold set_arc, set. rewrite Nat.eqb_refl.
      split_equal; split_equal; auto.
    - call store_spec as g2 K2. apply (keeps_ext _ _ _ _ _ _ _ K2); auto. lia.
  Qed.

  (** read *)
  Lemma read_arcs g t A c (v p : nat) : keeps g t A c -> v < n -> returns (seq.graph'read g v p) (fun '(g', bag) =>
    exists l, bag = map Z.of_nat l /\ NoDup l /\ (forall w, In w l <-> A v w = Some p) /\ keeps g' t A (c + length l)).
  Proof.
    intros K Hv. pose proof K as (rows & index & work & value & slots & E & _ & F & Places & _).
    destruct (positions_list _ _ (bags_have _ _ _ F v p)) as (l & Bag & Once & Has). unfold seq.graph'read.
    apply returns_step with (a := map Z.of_nat l).
    - rewrite <- Bag, E. apply returns_equal. enter seq.graph'bag. unfold Go.len.
      branch Far; [now rewrite nth_overflow by lia | now step (index_nth _ _ [])].
    - tidy. exists l. unfold Go.len. rewrite map_length. repeat apply conj; auto using keeps_spend.
      intros w. rewrite Has, Places. unfold position_in. destruct (slots v w) as [[q i]|]; cbn; split_equal; split; congruence.
  Qed.
End Filing.
