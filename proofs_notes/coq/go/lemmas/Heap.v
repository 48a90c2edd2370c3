(** seq/heap.go: the heap is a set, which gives up its least member. *)

From Lfmis Require Export Running.

Definition child (parent i : nat) : Prop := i = 2 * parent + 1 \/ i = 2 * parent + 2.

Definition swapped (f : nat -> nat) (i j : nat) : nat -> nat := set (set f i (f j)) j (f i).

Section Heap.
  Context {n : nat} (small : (n < 2 ^ 32)%Z).

  (** The first values of [f] are the members, each once. *)
  Record enumerates (size : nat) (f : nat -> nat) (member : nat -> Prop) : Prop := {
    members_listed : forall v, member v <-> exists i, i < size /\ f i = v;
    members_once : forall i j, i < size -> j < size -> f i = f j -> i = j;
    members_in_range : forall v, member v -> v < n
  }.

  Definition heaps (h : seq.heap) (member : nat -> Prop) : Prop := exists size f,
    h = seq.Build_heap (numbers size f) /\ enumerates size f member /\ forall p i, child p i -> i < size -> f p <= f i.

  (** Only the members matter. *)
  Lemma heaps_ext h member other : heaps h member -> (forall v, other v <-> member v) -> heaps h other.
  Proof. intros (size & f & ? & [? ? ?] & ?) Same. exists size, f. repeat apply conj; auto.
  split; try setoid_rewrite Same; auto. Qed.

  (** The zero heap. *)
  Lemma heaps_empty : heaps seq.heap''zero (fun _ => False).
  Proof. exists 0, id. repeat split; try easy; try lia. intros (? & ? & _). lia. Qed.

  (** So no index wraps. *)
  Lemma enumerates_few size f member : enumerates size f member -> size <= n.
  Proof.
    intros [L Once R]. rewrite <- (seq_length size 0), <- (map_length f). apply pigeonhole; [now apply NoDup_tabulate|].
    intros v ?%in_tabulate%L. auto.
  Qed.

  (** A swap keeps the members. *)
  Lemma enumerates_swapped size f member i j : i < size -> j < size ->
    enumerates size f member -> enumerates size (swapped f i j) member.
  Proof.
    intros Hi Hj [L Once R]. pose (other k := if k =? j then i else if k =? i then j else k).
    assert (E : forall k, swapped f i j k = f (other k)) by (intros k; unfold swapped, set, other; now split_equal).
    assert (Back : forall k, other (other k) = k) by (intros k; unfold other; split_equal; lia).
    assert (Within : forall k, k < size -> other k < size) by (intros k; unfold other; split_equal; lia).
    split; [| |exact R].
    - intros v. rewrite L. split; intros (k & ? & <-); exists (other k); rewrite E, ?Back; auto.
    - intros a b ? ?. rewrite !E. intros Same%Once; auto. now rewrite <- (Back a), Same.
  Qed.

  (** swap *)
  Lemma swap_is size f i j : i < size -> j < size ->
    seq.heap'swap (seq.Build_heap (numbers size f)) i j = Ok (seq.Build_heap (numbers size (swapped f i j))).
  Proof. intros. apply returns_equal. now enter seq.heap'swap. Qed.

  (** Appending adds a member. *)
  Lemma enumerates_push size f member v : enumerates size f member -> v < n -> ~ member v ->
    enumerates (S size) (set f size v) (fun w => member w \/ w = v).
  Proof.
    intros [L Once R] Hv New. unfold set. split.
    - intros w. rewrite L. split.
      + intros [(i & ? & ?) | ->]; [exists i | exists size]; split_equal; lia.
      + intros (i & ?  & E). revert E. split_equal; [auto|]. left. exists i. lia.
    - intros i j ? ?. split_equal; intros E; try lia; [| |apply Once; lia]; destruct New; apply L; [exists j | exists i]; lia.
    - intros w [? | ->]; auto.
  Qed.

  (** push. The new rank climbs from the position [c], and all is in order but for that one's parent. *)
  Lemma push_spec h member v : heaps h member -> v < n -> ~ member v ->
    returns (seq.heap'push h v) (fun h' => heaps h' (fun w => member w \/ w = v)).
  Proof.
    intros (size & f & -> & Listed & Ordered) Hv New. pose proof (enumerates_few _ _ _ Listed).
    enter seq.heap'push. unfold seq.heap'ranks'set. rewrite append_numbers.
    apply while_rule with (fuel := size) (I := fun c s => exists f, c <= size /\
      s = (Z.of_nat c, seq.Build_heap (numbers (S size) f)) /\ enumerates (S size) f (fun w => member w \/ w = v) /\
      (forall p i, child p i -> i <= size -> i <> c -> f p <= f i) /\
      (forall p i, child p c -> child c i -> i <= size -> f p <= f i)); [lia | |].
    { exists (set f size v). repeat apply conj; auto using enumerates_push; unfold set; intros p i; [|unfold child; lia].
      specialize (Ordered p i). unfold child in *. split_equal; lia. }
    clear f Listed Ordered. intros c ? (f & Hc & -> & Listed & Ordered & Skip). run. branch Climbs.
    2: { exists (S size), f. repeat apply conj; auto. intros p i C ?. apply Ordered; unfold child in *; lia. }
    assert (exists p, child p c) as [p Parent].
    { destruct (Nat.Even_or_Odd (c - 1)) as [[p ?] | [p ?]]; exists p; unfold child; lia. }
    unfold Go.quotient. cbn [Z.eqb]. tidy. unfold child in *.
    replace (Z.quot (c - 1) 2) with (Z.of_nat p) by (Z.to_euclidean_division_equations; lia). run. branch InOrder.
    - exists (S size), f. repeat apply conj; auto. intros q i C ?. destruct (Nat.eq_dec i c); [|apply Ordered; auto; lia].
      unfold child in C. replace q with p by lia. subst i. lia.
    - step swap_is. exists p. split; [lia|]. exists (swapped f p c).
      repeat apply conj; [lia | auto | apply enumerates_swapped; premise | |].
      + intros q i. pose proof (Ordered q i). pose proof (Skip p i). unfold swapped, set. split_equal; subst; lia.
      + intros q i. pose proof (Ordered q p). pose proof (Ordered p i). unfold swapped, set. split_equal; subst; lia.
  Qed.

  (** earlierChild *)
  Lemma earlierChild_spec size f (p : nat) : size <= n -> 2 * p + 1 < size ->
    returns (seq.heap'earlierChild (seq.Build_heap (numbers size f)) p)
      (fun z => exists c : nat, z = c /\ child p c /\ c < size /\ forall i, child p i -> i < size -> f c <= f i).
  Proof.
    intros Few Has. enter seq.heap'earlierChild. unfold child.
    replace (2 * p + 1 + 1)%Z with (Z.of_nat (2 * p + 2)) by lia. replace (2 * p + 1)%Z with (Z.of_nat (2 * p + 1)) by lia.
    branch HasRight; [branch IsRight|]; (eexists; repeat apply conj; [reflexivity | lia | lia | intros i [-> | ->]; lia]).
  Qed.

  (** sinkRoot. All is in order but for the children of the position [p]. *)
  Lemma sinkRoot_spec size f member : enumerates size f member -> (forall p i, child p i -> i < size -> p <> 0 -> f p <= f i) ->
    returns (seq.heap'sinkRoot (seq.Build_heap (numbers size f))) (fun h => heaps h member).
  Proof.
    intros Listed Ordered. pose proof (enumerates_few _ _ _ Listed). enter seq.heap'sinkRoot.
    apply while_rule with (fuel := size) (I := fun fuel s => exists f p, p + fuel = size /\
      s = (seq.Build_heap (numbers size f), Z.of_nat p) /\ enumerates size f member /\
      (forall q i, child q i -> i < size -> q <> p -> f q <= f i) /\
      (forall q i, child q p -> child p i -> i < size -> f q <= f i)); [lia | |].
    { exists f, 0. repeat apply conj; auto. unfold child. lia. }
    clear f Listed Ordered. intros fuel ? (f & p & Hp & -> & Listed & Ordered & Skip). run. branch HasChild.
    2: { exists size, f. repeat apply conj; auto. intros q i C ?. apply Ordered; unfold child in *; lia. }
    call earlierChild_spec as ? (c & -> & Child & Hc & Least). unfold child in *. run. branch InOrder.
    - exists size, f. repeat apply conj; auto. intros q i C ?. destruct (Nat.eq_dec q p) as [->|]; [|auto].
      specialize (Least i C). lia.
    - step swap_is. exists (size - c). split; [lia|]. exists (swapped f p c), c.
      repeat apply conj; [lia | auto | apply enumerates_swapped; premise | |].
      + intros q i. pose proof (Ordered q i). pose proof (Skip q c). specialize (Least i). unfold swapped, set.
        split_equal; subst; lia.
      + intros q i. pose proof (Ordered c i). unfold swapped, set. split_equal; subst; lia.
  Qed.

  (** So the root is what pop must give. *)
  Lemma root_is_least size (f : nat -> nat) : (forall p i, child p i -> i < size -> f p <= f i) -> forall i,
    i < size -> f 0 <= f i.
  Proof.
    intros Ordered i. induction i as [[|i] IH] using lt_wf_ind; [auto|].
    destruct (Nat.Even_or_Odd i) as [[p ?] | [p ?]]; specialize (IH p); specialize (Ordered p (S i)); unfold child in *; lia.
  Qed.

  (** Cutting off the last position removes its member. *)
  Lemma enumerates_drop size f member : enumerates (S size) f member -> enumerates size f (fun w => member w /\ w <> f size).
  Proof.
    intros [L Once R]. split; [| auto | intros v []; auto]. intros v. rewrite L. split.
    - intros [(i & ? & <-) ?]. exists i. destruct (Nat.eq_dec i size); [congruence | lia].
    - intros (i & ? & <-). split; [eauto|]. intros ?%Once; lia.
  Qed.

  (** pop *)
  Lemma pop_spec h member some : heaps h member -> member some -> returns (seq.heap'pop h) (fun '(h', z) =>
    exists u : nat, z = u /\ member u /\ (forall v, member v -> u <= v) /\ heaps h' (fun v => member v /\ v <> u)).
  Proof.
    intros (size & f & -> & Listed & Ordered) Has. pose proof (enumerates_few _ _ _ Listed).
    pose proof (members_listed _ _ _ Listed) as L. destruct size as [|last]; [apply L in Has as (? & ? & _); lia|].
    enter seq.heap'pop. replace (S last - 1)%Z with (Z.of_nat last) by lia.
    step (index_numbers _ _ 0). step (swap_is _ _ 0). run.
    eapply returns_call; [apply sinkRoot_spec; [apply enumerates_drop, enumerates_swapped; premise|] |].
    - intros p i. specialize (Ordered p i). unfold swapped, set, child in *. split_equal; lia.
    - intros h Rest. tidy. exists (f 0). repeat apply conj; [auto | apply L; exists 0; lia | |].
      + intros v (i & ? & <-)%L. now apply (root_is_least (S last)).
      + unfold swapped, set in Rest. now rewrite Nat.eqb_refl in Rest.
  Qed.

  (** The test of the length is one for a member. *)
  Lemma heaps_size h member : heaps h member ->
    if (Go.len (seq.heap'ranks h) =? 0)%Z then forall v, ~ member v else exists v, member v.
  Proof.
    intros ([|size] & f & -> & [L _ _] & _); tidy; rewrite len_numbers; cbn.
    - intros v (? & ? & _)%L. lia.
    - exists (f 0). apply L. exists 0. lia.
  Qed.
End Heap.
