(** What an engine holds, in the model's terms. *)

From Lfmis Require Export Ordering Queue Retiming.

(** The fields that retiming leaves alone. *)
Definition books (e : seq.Engine) := (seq.Engine'announced e, seq.Engine'members e, seq.Engine'position e, seq.Engine'flipped e).

(** A state's queue. *)
Definition queue_of (s : state) (x : sign) (v : vertex) : Prop := In v (entries s x).

Section Engine.
  Context {n : nat} {order : list vertex}.

  (** The engine has the graph [g] filed under the times [t], and the entries [Q]. Its heap has given up
      the vertices before [from]. The batch has cost at most [cost], and nobody observes it. *)
  Inductive holds (e : seq.Engine) (g : graph) t Q (from : vertex) (cost : nat) kept : Prop := holding a b :
    seq.Engine'order e = order_of n order -> seq.Engine'observer e = Go.nil_callback -> books e = kept ->
    stores (n := n) (seq.Engine'graph e) g t a -> queues (n := n) (seq.Engine'queue e) Q from b -> a + b <= cost ->
    holds e g t Q from cost kept.

  (** The same engine, described in another way. *)
  Lemma holds_ext e g g' t t' Q Q' from c c' kept : holds e g t Q from c kept ->
    (forall u v, edge g' u v <-> edge g u v) -> (forall v, v < n -> t' v = t v) -> (forall x v, Q' x v <-> Q x v) -> c <= c' ->
    holds e g' t' Q' from c' kept.
  Proof.
    intros [a b ? ? ? Graph Queue ?] ? ? ? ?. apply (holding _ _ _ _ _ _ _ a b); auto; [| | lia].
    - now apply (stores_ext _ _ _ _ _ _ _ Graph).
    - now apply (queues_ext _ _ _ _ _ _ _ Queue).
  Qed.

  (** Its order. *)
  Lemma holds_order e g t Q from c kept : holds e g t Q from c kept -> seq.Engine'order e = order_of n order.
  Proof. now intros []. Qed.

  (** Its times. *)
  Lemma holds_times e g t Q from c kept : holds e g t Q from c kept -> seq.graph'elimTime (seq.Engine'graph e) = numbers n t.
  Proof. intros [? ? _ _ _ Graph _ _]. apply (times_are _ _ _ _ Graph). Qed.

  (** report does nothing. *)
  Lemma report_is e g t Q from c kept kind taken retimed :
    holds e g t Q from c kept -> seq.Engine'report e kind taken retimed = Ok tt.
  Proof. intros [? ? _ Unobserved _ _ _ _]. unfold seq.Engine'report. now rewrite Unobserved. Qed.

  (** marked *)
  Lemma holds_marked e g t Q from c kept (v : nat) : holds e g t Q from c kept -> v < n ->
    seq.graph'marked (seq.Engine'graph e) v = Ok (t v =? v).
  Proof. intros ?%holds_times ?. now apply (marked_is (n := n)). Qed.
End Engine.

(** Shows [holds] of an engine that has a new graph or a new queue, whose facts are at hand. *)
Ltac reassemble := econstructor; tidy; try eassumption; try lia.

(** Leaves of [holds_ext] what is not plain. *)
Tactic Notation "restate" constr(known) := apply (holds_ext _ _ _ _ _ _ _ _ _ _ _ known); try solve [reflexivity | lia].

Section Reading.
  Context {n : nat} (small : (n < 2 ^ 32)%Z) {order : list vertex}.
  Local Notation holds := (holds (n := n) (order := order)).

  (** A read of an out-bag, as a step of the engine. *)
  Lemma read_out p e g t Q from c kept (v : nat) : holds e g t Q from c kept -> v < n ->
    returns (seq.graph'read (seq.Engine'graph e) v (Z.of_nat p)) (fun '(x, bag) =>
      exists l, bag = map Z.of_nat l /\ NoDup l /\ (forall w, In w l <-> edge g v w /\ code (place_of t v w) = p) /\
        holds (seq.Engine'graph'set e x) g t Q from (c + length l) kept).
  Proof.
    intros [] ?. eapply returns_weaken; [eapply read_spec; premise|]. intros [x bag] (l & ? & ? & ? & ?).
    exists l. repeat apply conj; auto. reassemble.
  Qed.

  (** It gives the model's list, in some order. *)
  Lemma read_filed p wanted e g s Q from c kept (v : nat) : oriented g s -> holds e g (time s) Q from c kept -> v < n ->
    (forall place, wanted place = true <-> code place = p) ->
    returns (seq.graph'read (seq.Engine'graph e) v (Z.of_nat p)) (fun '(x, bag) =>
      exists l, bag = map Z.of_nat l /\ NoDup l /\ (forall w, In w l <-> In w (filed s v wanted)) /\
        holds (seq.Engine'graph'set e x) g (time s) Q from (c + length (filed s v wanted)) kept).
  Proof.
    intros O ? ? Wanted. eapply returns_weaken; [eapply read_out; premise|]. intros [x bag] (l & ? & Once & Has & Holds).
    assert (Same : forall w, In w l <-> In w (filed s v wanted)) by (intros w; now rewrite Has, (in_filed g s O), Wanted).
    exists l. repeat apply conj; auto. restate Holds. apply Nat.add_le_mono_l, NoDup_incl_length; [auto|]. intros w. apply Same.
  Qed.

  (** The out-bag of later neighbours. *)
  Lemma read_higher e g s Q from c kept (v : nat) : oriented g s -> holds e g (time s) Q from c kept -> v < n ->
    returns (seq.graph'read (seq.Engine'graph e) v 0) (fun '(x, bag) =>
      exists l, bag = map Z.of_nat l /\ NoDup l /\ (forall w, In w l <-> In w (higher s v)) /\
        holds (seq.Engine'graph'set e x) g (time s) Q from (c + length (higher s v)) kept).
  Proof. intros. apply (read_filed 0); auto. now intros []. Qed.

  (** The out-bag of earlier neighbours. *)
  Lemma read_lower e g s Q from c kept (v : nat) : oriented g s -> holds e g (time s) Q from c kept -> v < n ->
    returns (seq.graph'read (seq.Engine'graph e) v 1) (fun '(x, bag) =>
      exists l, bag = map Z.of_nat l /\ NoDup l /\ (forall w, In w l <-> In w (lower s v)) /\
        holds (seq.Engine'graph'set e x) g (time s) Q from (c + length (lower s v)) kept).
  Proof. intros. apply (read_filed 1); auto. now intros []. Qed.
End Reading.

(** What the model files again is what seq does, under the same times. *)
Lemma in_affected g s v u w : oriented g s -> u <> time s v -> In w (affected s v u) <-> edge g v w /\ refiled (time s) v u w.
Proof.
  intros O ?. unfold affected. replace (u =? time s v) with false by lia. rewrite (in_filed g s O). apply and_iff_compat_l.
  unfold refiled, points, place_of. destruct (_ || _) eqn:Points; [case (v <? w)|]; lia.
Qed.

(** Membership, after append. *)
Lemma mem_snoc v l a : mem v (l ++ [a]) = mem v l || (v =? a).
Proof. unfold mem. rewrite existsb_app. cbn. now rewrite orb_false_r. Qed.

(** The model's tables, at a vertex. *)
Lemma table_within {A} n (beyond f : nat -> A) v : v < n -> table n beyond f v = f v.
Proof. intros. unfold table. fold (tabulate n f). rewrite nth_tabulate. now replace (v <? n) with true by lia. Qed.

(** In a sorted list, what is done precedes the item in hand. *)
Lemma sorted_done {A} (R : A -> A -> Prop) done item later : StronglySorted R (done ++ item :: later) -> forall a,
  In a done -> R a item.
Proof.
  induction done as [|b done IH]; [easy|]. intros [Rest Least]%StronglySorted_inv a [<- | ?]; [|auto].
  apply (proj1 (Forall_forall _ _) Least), in_elt.
Qed.
