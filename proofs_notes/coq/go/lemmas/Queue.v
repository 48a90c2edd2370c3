(** seq/queue.go: the queue is a set of entries. *)

From Lfmis Require Export Steps Heap.

Definition sign_code (x : sign) : Z := match x with Plus => spec.Plus | Minus => spec.Minus end.

Section Queue.
  Context {n : nat} (small : (n < 2 ^ 32)%Z).
  Implicit Types (Q : sign -> vertex -> Prop).

  (** The heap has given up the vertices before [from], whose entries may not be taken yet. *)
  Definition queues (q : seq.queue) Q (from : vertex) (cost : nat) : Prop := exists flag : sign -> vertex -> bool,
    seq.queue'signs q = tabulate n (fun v => [flag Plus v; flag Minus v]) /\
    (forall x v, flag x v = true <-> Q x v) /\
    heaps (n := n) (seq.queue'heap q) (fun v => (Q Plus v \/ Q Minus v) /\ from <= v) /\
    counts (seq.queue'work q) cost.

  (** The same queue, described in another way. *)
  Lemma queues_ext q Q Q' from from' c c' : queues q Q from c -> (forall x v, Q' x v <-> Q x v) ->
    (forall x v, Q x v -> from' <= v <-> from <= v) -> c <= c' -> queues q Q' from' c'.
  Proof.
    intros (flag & ? & F & H & ?) Same From ?. exists flag. repeat apply conj; eauto using counts_more.
    - intros. now rewrite Same.
    - apply (heaps_ext _ _ _ H). intros v. rewrite !Same. pose proof (From Plus v). pose proof (From Minus v). tauto.
  Qed.

  Definition reflag (flag : sign -> vertex -> bool) x v (b : bool) (y : sign) : vertex -> bool :=
    match x, y with Plus, Plus | Minus, Minus => set (flag y) v b | _, _ => flag y end.

  (** Which flags are up after one is set. *)
  Lemma reflag_true flag x v b y w : reflag flag x v b y w = true <-> y = x /\ w = v /\ b = true \/ ~ (y = x /\ w = v) /\
    flag y w = true.
  Proof. destruct x, y; cbn; unfold set; split_equal; intuition congruence. Qed.

  (** q.signs[v][sign] = b, with any rest. *)
  Lemma set_sign {R} flag x (v : nat) b rest (P : R -> Prop) : v < n ->
    returns (rest (tabulate n (fun w => [reflag flag x v b Plus w; reflag flag x v b Minus w]))) P ->
    returns (let* pair' := Go.update [flag Plus v; flag Minus v] (sign_code x) b in
             let* signs := Go.update (tabulate n (fun w => [flag Plus w; flag Minus w])) v pair' in rest signs) P.
  Proof.
    intros Hv H. destruct x; (eapply returns_step; [reflexivity|]); run; erewrite tabulate_ext; try exact H;
      intros w _; cbn; unfold set; split_equal; subst; auto.
  Qed.

  (** add *)
  Lemma add_spec x q Q from c (v : nat) : queues q Q from c -> from <= v < n ->
    returns (seq.queue'add q v (sign_code x)) (fun q' => queues q' (fun y w => Q y w \/ y = x /\ w = v) from (c + 1)).
  Proof.
    destruct q as [h ? work]. intros (flag & [= ->] & F & H & Work) Hv. cbn in H, Work. unfold seq.queue'add.
    apply returns_call with (P := fun q => exists h', q = seq.Build_queue h' (tabulate n (fun v => [flag Plus v;
      flag Minus v])) work /\
      heaps (n := n) h' (fun w => (Q Plus w \/ Q Minus w) /\ from <= w \/ w = v)).
    - run. change (Go.array 2 false) with [false; false].
      destruct (equal_spec [flag Plus v; flag Minus v] [false; false]) as [[= ? ?] | Has].
      + call (push_spec small _ _ v H) as h' ?; [intros [[?%F | ?%F] _]; congruence|]. now exists h'.
      + tidy. exists h. split; [auto|]. apply (heaps_ext _ _ _ H). intros w. split; [|auto]. intros [? | ->]; [auto|].
        rewrite <- !F. destruct (flag Plus v), (flag Minus v); easy || lia.
    - intros ? (h' & -> & H'). run. apply set_sign; [lia|]. tidy. exists (reflag flag x v true). tidy.
      repeat apply conj; [auto | | | now apply (counts_add _ _ 1)].
      + intros y w. rewrite reflag_true, F. destruct (Nat.eq_dec w v), x, y; intuition congruence.
      + apply (heaps_ext _ _ _ H'). intros w. destruct x; intuition (subst; auto).
  Qed.

  (** take *)
  Lemma take_spec x q Q from c (v : nat) : queues q Q from c -> v < n -> v < from ->
    returns (seq.queue'take q v (sign_code x)) (fun '(q', found) => (found = true <-> Q x v) /\
      queues q' (fun y w => Q y w /\ ~ (y = x /\ w = v)) from (c + Nat.b2n found)).
  Proof.
    destruct q as [h ? work]. intros (flag & [= ->] & F & H & Work) ? ?. cbn in H, Work. enter seq.queue'take.
    apply returns_step with (a := flag x v); [now destruct x|]. run. apply set_sign; [lia|]. tidy.
    branch Found; (split; [now rewrite <- F, Found|]); exists (reflag flag x v false); tidy; repeat apply conj; auto;
      try (intros y w; rewrite reflag_true, F; intuition congruence);
      try (apply (heaps_ext _ _ _ H); intros w; intuition lia).
    - now apply (counts_add _ _ 1).
    - apply (counts_more _ _ _ Work). lia.
  Qed.

  (** isEmpty *)
  Lemma isEmpty_spec q Q from c : queues q Q from c -> (forall x v, Q x v -> from <= v) ->
    returns (seq.queue'isEmpty q) (fun empty => if empty then forall x v, ~ Q x v else exists x v, Q x v).
  Proof.
    intros (_ & _ & _ & H%heaps_size & _) From. enter seq.queue'isEmpty. destruct (_ =? _)%Z.
    - intros x v Has. apply (H v). split; [destruct x|]; eauto.
    - destruct H as (v & [? | ?] & _); eauto.
  Qed.

  (** popEarliest *)
  Lemma popEarliest_spec q Q from c x some : queues q Q from c -> (forall x v, Q x v -> from <= v) -> Q x some ->
    returns (seq.queue'popEarliest q) (fun '(q', z) => exists u : nat,
      z = u /\ from <= u /\ (exists y, Q y u) /\ (forall y v, Q y v -> u <= v) /\ queues q' Q (S u) c).
  Proof.
    intros (flag & ? & F & H & ?) From Has. enter seq.queue'popEarliest.
    call (pop_spec small _ _ some) as [h ?] (u & -> & [Hu ?] & Least & Rest); [split; [destruct x|]; eauto|].
    exists u. repeat apply conj; [auto | auto | destruct Hu; eauto | |].
    - intros y v ?. apply Least. split; [destruct y|]; eauto.
    - exists flag. tidy. repeat apply conj; auto. apply (heaps_ext _ _ _ Rest). intros v. specialize (Least v). cbn in Least.
      intuition lia.
  Qed.
End Queue.
