(** The edges of seq/graph.go: each is filed at both ends, where the model's [place_of] says. *)

From Lfmis Require Export Filing.

(** A later time has no earlier bag. *)
Lemma bag_of_le a b : a <= b -> bag_of a <= bag_of b.
Proof. intros. apply Nat.log2_le_mono. lia. Qed.

(** The edge points from [v] to [w]. *)
Definition points (t : vertex -> vertex) (v w : vertex) : Prop := t v < t w \/ t v = t w /\ v < w.

(** The number of a place, for arithmetic. *)
Lemma code_cases t v w : let p := code (place_of t v w) in
  points t v w /\ (v < w /\ p = 0 \/ w <= v /\ p = 1) \/ ~ points t v w /\ p = 2 + bag_of (t w).
Proof. unfold points, place_of. compare_all; cbn [code]; lia. Qed.

(** setElimTime files the edge to [w] again, when it gives [v] the time [u]. *)
Definition refiled (t : vertex -> vertex) (v u w : vertex) : Prop := points t v w \/ u < t v /\ bag_of u <= bag_of (t w).

(** Skipping the other bags is sound. *)
Lemma not_refiled t v u w : v <> w -> ~ refiled t v u w ->
  place_of (set t v u) v w = place_of t v w /\ place_of (set t v u) w v = place_of t w v.
Proof.
  unfold refiled, points, place_of, set. intros ? ?. pose proof (bag_of_mono (t w) u).
  rewrite Nat.eqb_refl. replace (w =? v) with false by lia. split; compare_all; reflexivity || lia.
Qed.

(** The edges of a graph with one more. *)
Lemma edge_cons u v g a b : edge ((u, v) :: g) a b <-> a = u /\ b = v \/ a = v /\ b = u \/ edge g a b.
Proof. unfold edge. cbn. rewrite !pair_equal_spec. intuition. Qed.

(** The empty graph has none. *)
Lemma edge_nil a b : edge [] a b <-> False.
Proof. unfold edge. cbn. tauto. Qed.

Definition filed_by (g : graph) (t : vertex -> vertex) (v w : vertex) : option nat :=
  if adjacent g v w then Some (code (place_of t v w)) else None.

Section Retiming.
  Context {n : nat} (small : (n < 2 ^ 32)%Z).

  Record stores (stored : seq.graph) (g : graph) (t : vertex -> vertex) (cost : nat) : Prop := {
    stores_proper : proper n g;
    stores_times : forall v, v < n -> t v < n;
    stores_arcs : keeps (n := n) stored t (filed_by g t) cost
  }.

  (** The same graph, described in another way. *)
  Lemma stores_ext x g g' t t' c c' : stores x g t c ->
    (forall u v, edge g' u v <-> edge g u v) -> (forall v, v < n -> t' v = t v) -> c <= c' -> stores x g' t' c'.
  Proof.
    intros [P T K] Edges Times ?. split; [intros u v ?%Edges; auto | intros; rewrite Times; auto|].
    apply (keeps_ext _ _ _ _ _ _ _ K); auto. intros v w. unfold filed_by, place_of. specialize (Edges v w). specialize (P v w).
    destruct (adjacent_spec g v w), (adjacent_spec g' v w); try tauto. now rewrite !Times by tauto.
  Qed.

  (** g.elimTime *)
  Lemma times_are x g t c : stores x g t c -> seq.graph'elimTime x = numbers n t.
  Proof. intros [_ _ K]. apply (keeps_times _ _ _ _ K). Qed.

  (** marked *)
  Lemma marked_is x t (v : nat) : seq.graph'elimTime x = numbers n t -> v < n -> seq.graph'marked x v = Ok (t v =? v).
  Proof. intros Times ?. apply returns_equal. unfold seq.graph'marked. rewrite Times. run. lia. Qed.

  (** has *)
  Lemma has_is x g t c (u v : nat) : stores x g t c -> seq.graph'has x u v = Ok (adjacent g u v).
  Proof.
    intros [_ _ K]. unfold seq.graph'has. destruct (lookup_arc _ _ _ _ u v K) as [i ->].
    unfold filed_by. now destruct adjacent.
  Qed.

  (** link, whatever was filed before. *)
  Lemma link_arcs x t A c (u v : nat) : keeps (n := n) x t A c -> u < n -> v < n -> u <> v -> t u < n -> t v < n ->
    returns (seq.graph'link x u v) (fun x' => keeps (n := n) x' t
      (fun a b => if (a =? u) && (b =? v) || (a =? v) && (b =? u) then Some (code (place_of t a b)) else A a b) (c + 4)).
  Proof.
    intros. unfold seq.graph'link. call file_spec as x1 K1. call file_spec as x2 K2.
    apply (keeps_ext _ _ _ _ _ _ _ K2); auto; [|lia]. intros a b. unfold set_arc, set.
    split_equal; cbn; split_equal; subst; auto; lia.
  Qed.

  (** link *)
  Lemma link_spec x g t c (u v : nat) : stores x g t c -> u < n -> v < n -> u <> v ->
    returns (seq.graph'link x u v) (fun x' => stores x' ((u, v) :: g) t (c + 4)).
  Proof.
    intros [P T K] ? ? ?. eapply returns_weaken; [eapply link_arcs; eauto|]. intros x' K'. split; [|auto|].
    - intros a b [? | [? | ?]]%edge_cons; auto; lia.
    - apply (keeps_ext _ _ _ _ _ _ _ K'); auto. intros a b. unfold filed_by. cbn [adjacent existsb]. fold (adjacent g a b).
      split_equal; cbn; auto; lia.
  Qed.

  (** unlink *)
  Lemma unlink_spec x g t c (u v : nat) : stores x g t c -> u < n -> v < n -> returns (seq.graph'unlink x u v)
    (fun '(x', found) => found = adjacent g u v /\ stores x' (without g [(u, v)]) t (c + 2)).
  Proof.
    intros [P T K] ? ?. assert (P' : proper n (without g [(u, v)])) by (intros a b [? _]%edge_without; auto).
    assert (Rest : forall a b, adjacent (without g [(u,
      v)]) a b = adjacent g a b && negb ((a =? u) && (b =? v) || (a =? v) && (b =? u))).
    { intros a b. apply eq_true_iff_eq. rewrite andb_true_iff, !adjacent_true, edge_without, edge_cons, edge_nil. intuition lia. }
    unfold seq.graph'unlink. call remove_spec as [x1 found] [Found K1]. unfold filed_by at 1 in Found.
    destruct (adjacent g u v) eqn:Has; destruct found; try (exfalso; intuition congruence); tidy.
    - pose proof (P u v (proj1 (adjacent_true _ _ _) Has)). call remove_spec as [x2 found] [Again K2]. split.
      + apply Again. unfold set_arc, set, filed_by. rewrite adjacent_sym in Has. replace (v =? u) with false by lia.
        now rewrite Has.
      + split; auto. apply (keeps_ext _ _ _ _ _ _ _ K2); auto; [|lia]. intros a b. unfold set_arc, set, filed_by. rewrite Rest.
        split_equal; split_equal; subst; cbn; rewrite ?andb_true_r, ?andb_false_r; auto; lia.
    - split; [|split]; auto. apply (keeps_ext _ _ _ _ _ _ _ K1); auto; [|lia]. intros a b. unfold set_arc, set, filed_by.
      rewrite Rest.
      split_equal; split_equal; subst; cbn; rewrite ?andb_true_r, ?andb_false_r; auto; try lia. now rewrite adjacent_sym, Has.
  Qed.

  (** read *)
  Lemma read_spec p x g t c (v : nat) : stores x g t c -> v < n -> returns (seq.graph'read x v (Z.of_nat p)) (fun '(x', bag) =>
    exists l, bag = map Z.of_nat l /\ NoDup l /\ (forall w, In w l <-> edge g v w /\ code (place_of t v w) = p) /\
      stores x' g t (c + length l)).
  Proof.
    intros [P T K] ?. eapply returns_weaken; [eapply read_arcs; eauto|]. intros [x' bag] (l & -> & ? & Has & ?).
    exists l. repeat apply conj; auto; [|now split]. intros w. rewrite Has. unfold filed_by.
    destruct (adjacent_spec g v w); intuition congruence.
  Qed.

  (** The last loop of setElimTime. Each edge is as it was, or is as it should be. *)
  Lemma refile_spec x g t c (v u : nat) l : stores x g t c -> v < n -> u < n ->
    (forall w, In w l <-> edge g v w /\ refiled t v u w) ->
    returns (for* x := Go.range (map Z.of_nat l) (seq.graph'elimTime'set x (numbers n (set t v u)))
                         (fun _ w x => let* x := seq.graph'link x v w in Ok (Next x)) in Ok x)
      (fun x' => stores x' g (set t v u) (c + 4 * length l)).
  Proof.
    intros [P T K] Hv Hu Has. assert (T' : forall w, w < n -> set t v u w < n) by (intros w; unfold set; split_equal; auto).
    apply range_rule with (I := fun done x => exists A, keeps (n := n) x (set t v u) A (c + 4 * length done) /\
      forall a b, A a b = filed_by g (set t v u) a b \/
        A a b = filed_by g t a b /\ ~ (a = v /\ In b done) /\ ~ (b = v /\ In a done)).
    - exists (filed_by g t). rewrite Nat.add_0_r. split; [eapply keeps_retimed, K | cbn; tauto].
    - intros done w later x1 [Edge _]%in_hand%Has (A & K1 & Done). pose proof (P _ _ Edge).
      eapply returns_call; [eapply link_arcs; eauto; try apply T'; lia|]. intros x2 K2. tidy.
      eexists. split; [apply (keeps_ext _ _ _ _ _ _ _ K2); [auto | reflexivity | rewrite app_length; cbn; lia]|].
      intros a b. cbv beta. rewrite !in_snoc. destruct (_ || _) eqn:IsThis; [left | specialize (Done a b); intuition lia].
      unfold filed_by. destruct (adjacent_spec g a b) as [|[]]; [auto|].
      assert (a = v /\ b = w \/ a = w /\ b = v) as [[-> ->] | [-> ->]] by lia; auto using edge_sym.
    - intros x1 (A & K1 & Done). tidy. split; auto. apply (keeps_ext _ _ _ _ _ _ _ K1); auto. intros a b.
      destruct (Done a b) as [-> | (-> & Ha & Hb)]; [auto|]. rewrite Has in Ha, Hb. unfold filed_by.
      destruct (adjacent_spec g a b) as [Edge|]; [|auto]. pose proof (P _ _ Edge). pose proof (edge_sym _ _ _ Edge). do 2 f_equal.
      destruct (Nat.eq_dec a v) as [->|]; [apply not_refiled; tauto|].
      destruct (Nat.eq_dec b v) as [->|]; [apply not_refiled; [lia | tauto]|].
      unfold place_of, set. replace (a =? v) with false by lia. now replace (b =? v) with false by lia.
  Qed.

  (** setElimTime. Each edge that is filed again costs a read, and at both ends a store and a removal. *)
  Lemma setElimTime_spec bound x g t c (v u : nat) : stores x g t c -> v < n -> u < n ->
    (forall w, edge g v w -> refiled t v u w -> In w bound) ->
    returns (seq.graph'setElimTime x v u) (fun x' => stores x' g (set t v u) (c + 5 * length bound)).
  Proof.
    intros Stored Hv Hu Bound. pose proof (stores_times _ _ _ _ Stored v Hv) as Old. pose proof (code_cases t v) as Codes.
    cbv zeta in Codes.
    unfold seq.graph'setElimTime. call (read_spec 0) as [x1 ?] (higher & -> & ? & Higher & Stored1).
    call (read_spec 1) as [x2 ?] (lower & -> & ? & Lower & Stored2). rewrite (times_are _ _ _ _ Stored2). step index_numbers.
    pose (gathered (wanted : vertex -> Prop) (x : seq.graph) (affected : list Z) := exists l,
      affected = map Z.of_nat l /\ NoDup l /\
      (forall w, In w l <-> edge g v w /\ wanted w) /\ stores x g t (c + length l)).
    assert (Out : forall wanted, (forall w, wanted w <-> points t v w) ->
      gathered wanted x2 (Library.Concat [map Z.of_nat higher; map Z.of_nat lower])).
    { intros wanted Same. exists (higher ++ lower). cbn. rewrite app_nil_r, map_app, app_length, Nat.add_assoc.
      repeat apply conj; auto.
      - apply NoDup_append; auto. intros w. rewrite Higher, Lower. lia.
      - intros w. rewrite in_app_iff, Higher, Lower, Same. specialize (Codes w). intuition lia. }
    clear Higher Lower Stored Stored1 Stored2. apply returns_weaken with (P := fun '(affected,
      x) => gathered (refiled t v u) x affected).
    - branch Lowers; [|apply Out; unfold refiled; intuition lia]. step inBag_is.
      pose proof (bag_of_small (t v)). pose proof (bag_of_le u (t v)). unfold places in *.
      apply while_rule with (fuel := S (bag_of (t v)) - bag_of u) (I := fun fuel '(affected, x, place) => exists i,
        place = Z.of_nat (2 + i) /\ bag_of u <= i /\ i + fuel = S (bag_of (t v)) /\
        gathered (fun w => points t v w \/ bag_of u <= bag_of (t w) < i) x affected); [lia | |].
      { exists (bag_of u). repeat apply conj; try lia. apply Out. intuition lia. }
      intros fuel [[affected x3] place] (i & -> & ? & ? & l & -> & ? & Has & Stored). step inBag_is. branch GoesOn.
      + call read_spec as [x4 read] (bag & -> & ? & InBag & Stored4). exists (fuel - 1). split; [lia|]. exists (S i).
        repeat apply conj; try lia. exists (l ++ bag). rewrite map_app, app_length, Nat.add_assoc. repeat apply conj; auto.
        * apply NoDup_append; auto. intros w. rewrite Has, InBag. specialize (Codes w). intuition lia.
        * intros w. rewrite in_app_iff, Has, InBag. specialize (Codes w). unfold points in *. 
          split; [intros [[] | []]; split; auto; lia | intros [Edge ?]].
          destruct (Nat.eq_dec (code (place_of t v w)) (2 + i)); [right | left]; split; auto; lia.
      + exists l. repeat apply conj; auto. intros w. rewrite Has. apply and_iff_compat_l. specialize (bag_of_le (t w) (t v)).
        unfold refiled, points. lia.
    - intros [affected x3] (l & -> & Once & Has & Stored). rewrite (times_are _ _ _ _ Stored). run.
      eapply returns_weaken; [eapply refile_spec; eauto|]. intros x4 Stored4. apply (stores_ext _ _ _ _ _ _ _ Stored4); try easy.
      enough (length l <= length bound) by lia. apply NoDup_incl_length; [auto|]. intros w []%Has. auto.
  Qed.
End Retiming.
