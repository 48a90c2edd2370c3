(** The member bag, the announcements, and the Delta. *)

From Lfmis Require Export Engine.

(** A change to the members' index, at any vertex. *)
Lemma rebind_number {V} (value : Z -> option V) (v : nat) x (w : nat) : rebind value v x w = if w =? v then x else value w.
Proof. unfold rebind. destruct (equal_spec (Z.of_nat w) v); split_equal; auto; lia. Qed.

(** The vertices of which a test holds, ascending. *)
Definition ascending (n : nat) (test : vertex -> bool) : list Z := map Z.of_nat (filter test (seq 0 n)).

(** Only the test's values at vertices matter. *)
Lemma ascending_ext n test other : (forall v, v < n -> test v = other v) -> ascending n test = ascending n other.
Proof. intros H. unfold ascending. f_equal. apply filter_ext_in. intros v ?%in_seq. apply H. lia. Qed.

(** The list is empty if no vertex passes. *)
Lemma ascending_none n test : (forall v, v < n -> test v = false) -> ascending n test = [].
Proof. intros H. unfold ascending. rewrite (nothing_in (filter _ _)); [auto|]. intros v [?%in_seq T]%filter_In.
rewrite H in T; lia. Qed.

(** A vertex beyond all the others comes last. *)
Lemma ascending_snoc n test more v : v < n -> (forall w, test w = true -> w < v) -> (forall w, more w = test w || (w =? v)) ->
  ascending n test ++ [Z.of_nat v] = ascending n more.
Proof.
  intros Hv Below More. induction Hv as [|n Hv IH]; unfold ascending in *; rewrite seq_S, !filter_app; cbn [filter Nat.add];
    rewrite More.
  - replace (test v) with false by (specialize (Below v); lia). rewrite Nat.eqb_refl, app_nil_r, map_app. cbn. do 2 f_equal.
    apply filter_ext_in. intros w ?%in_seq. rewrite More. lia.
  - replace (test n) with false by (specialize (Below n); lia). replace (n =? v) with false by lia. cbn. now rewrite !app_nil_r.
Qed.

Definition delta (n : nat) (old new : vertex -> bool) : spec.Delta :=
  spec.Build_Delta (ascending n (fun v => new v && negb (old v))) (ascending n (fun v => old v && negb (new v))).

Section Members.
  Context `{sorter : Library.Sorter} {n : nat} (small : (n < 2 ^ 32)%Z) {order : list vertex} (is_order : In order (orders n)).
  Local Notation holds := (holds (n := n) (order := order)).
  Implicit Types (member announced : vertex -> bool).

  (** The bag and its index have the vertices of which [member] holds. *)
  Definition lists (bag : list Z) (index : Go.map Z Z) member : Prop := exists value position,
    maps index value /\ (forall v : nat, value v = option_map Z.of_nat (position v)) /\
    positions (n := n) bag position /\ forall v, v < n -> member v = true <-> position v <> None.

  (** Only the values of [member] at vertices matter. *)
  Lemma lists_ext bag index member other : lists bag index member -> (forall v,
    v < n -> other v = member v) -> lists bag index other.
  Proof. intros (value & position & ? & ? & ? & ?) Same. exists value, position. do 3 (split; [auto|]). intros.
  rewrite Same; auto. Qed.

  (** As New makes them. *)
  Lemma lists_empty : lists [] Go.empty_map (fun _ => false).
  Proof. exists (fun _ => None), (fun _ => None). split; [apply maps_empty|]. repeat split; try easy. apply positions_empty. Qed.

  (** The bag has each member once. *)
  Lemma lists_members bag index member : lists bag index member ->
    exists l, bag = map Z.of_nat l /\ NoDup l /\ forall v, In v l <-> v < n /\ member v = true.
  Proof.
    intros (_ & position & _ & _ & (size & item & -> & Placed) & Is). destruct (placed_lists _ _ _ Placed) as [Once Has].
    exists (tabulate size item). repeat apply conj; [symmetry; apply map_map | auto|]. intros v. specialize (Is v).
    specialize (Has v).
    enough (In v (tabulate size item) -> v < n) by tauto. intros (i & ? & <-)%in_tabulate. now apply Placed.
  Qed.

  Definition with_members e bag index := seq.Engine'members'set (seq.Engine'position'set e index) bag.

  (** addMember *)
  Lemma addMember_spec e member (v : nat) : lists (seq.Engine'members e) (seq.Engine'position e) member -> v < n -> member v
    = false ->
    returns (seq.Engine'addMember e v) (fun e' => exists bag index,
      e' = with_members e bag index /\ lists bag index (set member v true)).
  Proof.
    intros (value & position & M & Value & (size & item & Bag & Placed) & Is) Hv New. unfold seq.Engine'addMember.
    rewrite Bag. run.
    call maps_insert as index M'. eexists _, _. split; [reflexivity|]. eexists _, (set position v (Some size)).
    split; [exact M'|].
    repeat apply conj.
    - intros w. rewrite rebind_number. unfold set. now split_equal.
    - rewrite Bag. apply placed_add; auto. specialize (Is v Hv). destruct (position v); [|auto]. rewrite (proj2 Is) in New; easy.
    - intros w ?. unfold set. split_equal; [easy | auto].
  Qed.

  (** removeMember *)
  Lemma removeMember_spec e member (v : nat) :
    lists (seq.Engine'members e) (seq.Engine'position e) member -> v < n -> member v = true ->
    returns (seq.Engine'removeMember e v)
      (fun e' => exists bag index, e' = with_members e bag index /\ lists bag index (set member v false)).
  Proof.
    intros (value & position & M & Value & (size & item & Bag & Placed) & Is) Hv Was%Is; [|auto].
    destruct (position v) as [i|] eqn:Here; [|easy]. pose proof (placed_few _ _ _ Placed).
    pose proof (proj1 (placed_at _ _ _ Placed _ _) Here) as [Hi _]. destruct size as [|last]; [lia|].
    assert (Last : position (item last) = Some last) by (apply Placed; lia).
    unfold seq.Engine'removeMember. tidy. rewrite (proj2 M), Value, Here, Bag. cbn [option_map fst]. rewrite len_numbers. unwrap.
    replace (S last - 1)%Z with (Z.of_nat last) by lia. run. call maps_insert as index M'. run.
    replace (S last - 1)%Z with (Z.of_nat last) by lia. run.
    eexists _, _. split; [reflexivity|]. eexists _, _. split; [apply maps_delete, M'|].
    repeat apply conj; [| apply (placed_remove _ _ _ _ _ Placed Here) |].
    - intros w. rewrite !rebind_number. unfold set. now split_equal.
    - intros w ?. unfold set. split_equal; [easy | subst; now rewrite Is, Last | auto].
  Qed.

  (** The members are those of the last batch. Whose announcement says otherwise has flipped. *)
  Definition booked kept announced member : Prop := exists bag index flipped,
    kept = (tabulate n announced, bag, index, map Z.of_nat flipped) /\ lists bag index member /\ (forall v,
      In v flipped -> v < n) /\
    forall r, r < n -> In (vertex_at order r) flipped \/ announced r = member (vertex_at order r).

  (** The same books, described in another way. *)
  Lemma booked_ext kept announced announced' member member' : booked kept announced member ->
    (forall r, r < n -> announced' r = announced r) -> (forall v,
      v < n -> member' v = member v) -> booked kept announced' member'.
  Proof.
    intros (bag & index & flipped & -> & L & ? & ?) Same Same'. exists bag, index, flipped. rewrite (tabulate_ext _ _ _ Same).
    repeat apply conj; eauto using lists_ext. intros r Hr. rewrite Same, Same'; auto. now apply (vertex_of is_order).
  Qed.

  (** announce *)
  Lemma announce_spec e g t Q from c kept announced member (u : nat) mark :
    holds e g t Q from c kept -> booked kept announced member -> u < n ->
    returns (seq.Engine'announce e u mark)
      (fun e' => holds e' g t Q from c (books e') /\ booked (books e') (set announced u mark) member).
  Proof.
    intros [a b Order ? <- ? ? ?] (bag & index & flipped & [= Announced <- <- Flipped] & L & Range & Agree) Hu.
    unfold seq.Engine'announce. rewrite Announced. run. step (vertex_is (n := n) (order := order)). split; [now reassemble|].
    eexists _, _, (flipped ++ [vertex_at order u]). unfold books. tidy. rewrite Flipped, map_snoc. setoid_rewrite in_snoc.
    repeat apply conj; [reflexivity | exact L | |].
    - intros v [? | ->]; [auto | now apply (vertex_of is_order)].
    - intros r Hr. specialize (Agree r Hr). unfold set. split_equal; subst; tauto.
  Qed.

  (** Contains *)
  Lemma Contains_is t e (v : nat) :
    seq.Engine'order e = order_of n order -> seq.graph'elimTime (seq.Engine'graph e) = numbers n t ->
    v < n -> seq.Engine'Contains e v = Ok (t (rank order v) =? rank order v).
  Proof.
    intros ? ? Hv. destruct (rank_of is_order v Hv). apply returns_equal. unfold seq.Engine'Contains.
    step (rank_is small is_order). now step (marked_is (n := n)).
  Qed.

  (** slices.Sort, of vertices *)
  Lemma Sort_spec l : exists sorted, Library.Sort (map Z.of_nat l) = map Z.of_nat sorted /\ (forall v, In v sorted <-> In v l) /\
    forall done v later, sorted = done ++ v :: later -> forall w, In w done -> w <= v.
  Proof.
    unfold Library.Sort. set (compare := fun a b => _).
    destruct (Permutation_map_inv _ _ (Library.sort_permutes _ compare (map Z.of_nat l))) as (sorted & E & Same).
    exists sorted. repeat apply conj; [exact E | intros; now rewrite Same|]. intros done v later -> w ?.
    pose proof (Library.sort_ascends _ compare id (map Z.of_nat l) (fun _ _ => eq_refl)) as Sorted. rewrite E, map_app in Sorted.
    apply Nat2Z.inj_le, (sorted_done _ _ _ _ Sorted (Z.of_nat w)). now apply in_map.
  Qed.

  (** updateMembers, once every mark is announced. *)
  Lemma updateMembers_spec e g t Q from c kept old (new := fun v => t (rank order v) =? rank order v) :
    holds e g t Q from c kept -> booked kept (fun r => t r =? r) old ->
    returns (seq.Engine'updateMembers e) (fun '(e', change) =>
      holds e' g t Q from c (books e') /\ booked (books e') (fun r => t r =? r) new /\ change = delta n old new).
  Proof.
    intros H. pose proof (holds_times _ _ _ _ _ _ _ H) as Times. destruct H as [a b Order ? <- ? ? ?].
    intros (bag0 & index0 & flipped & [= Announced <- <- Flipped] & L0 & Range & Agree).
    enter seq.Engine'updateMembers. rewrite Flipped. destruct (Sort_spec flipped) as (sorted & -> & Same & Sorted).
    pose (now done v := if mem v done then new v else old v).
    apply range_rule with (I := fun done '(change, e1) => exists bag index,
      e1 = with_members (seq.Engine'flipped'set e (map Z.of_nat sorted)) bag index /\ lists bag index (now done) /\
      change = delta n old (now done)).
    - eexists _, _. repeat apply conj; [reflexivity | exact L0|]. unfold delta. rewrite !ascending_none; [auto | |]; cbn; lia.
    - intros done v later [change e1] E (bag & index & -> & L & ->).
      assert (Hv : v < n) by apply Range, Same, (in_hand _ _ _ _ E).
      assert (Now : forall w, now (done ++ [v]) w = set (now done) v (new v) w).
      { intros w. unfold now, set. rewrite mem_snoc. split_equal; subst; now rewrite ?orb_true_r, ?orb_false_r. }
      assert (Before : forall w, now done w <> old w -> w <= v)
        by (intros w; unfold now; destruct (mem_spec w done); [eauto | easy]).
      assert (First : now done v <> new v -> now done v = old v) by (unfold now; now destruct (mem v done)).
      assert (exists z, Go.lookup index (Z.of_nat v) 0%Z = (z, now done v)) as [z Was].
      { destruct L as (value & position & [_ ->] & -> & _ & Is). specialize (Is v Hv).
        destruct (position v), (now done v); cbn; eauto; exfalso; intuition congruence. }
      unfold with_members at 1. tidy. rewrite Was. tidy. rewrite !(Contains_is t) by auto. fold (new v). tidy.
      branch Joins; [|branch Leaves].
      + call (addMember_spec _ (now done)) as ? (bag' & index' & -> & L'). exists bag', index'.
        repeat apply conj; [auto | apply (lists_ext _ _ _ _ L'); intros; rewrite Now; f_equal; lia|].
        unfold delta, spec.Delta'Joined'set. tidy.
        f_equal; [apply ascending_snoc; [auto | |] | apply ascending_ext]; intros w; specialize (Before w); rewrite ?Now;
          unfold set;
          destruct (Nat.eqb_spec w v); subst; lia.
      + call (removeMember_spec _ (now done)) as ? (bag' & index' & -> & L'). exists bag', index'.
        repeat apply conj; [auto | apply (lists_ext _ _ _ _ L'); intros; rewrite Now; f_equal; lia|].
        unfold delta, spec.Delta'Left'set. tidy.
        f_equal; [apply ascending_ext | apply ascending_snoc;
          [auto | |]]; intros w; specialize (Before w); rewrite ?Now; unfold set;
          destruct (Nat.eqb_spec w v); subst; lia.
      + assert (Kept : forall w, now (done ++ [v]) w = now done w)
          by (intros w; rewrite Now; unfold set; split_equal; subst; lia).
        exists bag, index. repeat apply conj; [auto | now apply (lists_ext _ _ _ _ L)|]. unfold delta.
        f_equal; apply ascending_ext; intros; now rewrite Kept.
    - intros [change e1] (bag & index & -> & L & ->). assert (All : forall v, v < n -> now sorted v = new v).
      { intros v [Hr Back]%(rank_of is_order). unfold now. destruct (mem_spec v sorted) as [|Out]; [auto|].
        specialize (Agree _ Hr). rewrite Back, <- Same in Agree. symmetry. tauto. }
      unfold with_members. tidy. apply returns_step with (a := []); [unfold Go.slice, Go.len; cbn; now destruct (length _)|].
      tidy.
      repeat apply conj; [now reassemble | | unfold delta; f_equal; apply ascending_ext; intros; now rewrite All].
      exists bag, index, []. unfold books. tidy. rewrite Announced. repeat apply conj; [auto | | easy |].
      + apply (lists_ext _ _ _ _ L). intros. now rewrite All.
      + intros r [_ Back]%(vertex_of is_order). right. unfold new. now rewrite Back.
  Qed.
End Members.
