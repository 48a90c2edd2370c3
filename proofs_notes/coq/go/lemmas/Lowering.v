(** Calls of lower, one for each offer, do what the model's [lower_times] does at once. If the
    offers come earliest first, they cost at most twice as much. *)

From Lfmis Require Export Engine Scans.

Section Lowering.
  Context {n : nat} (small : (n < 2 ^ 32)%Z) {order : list vertex}.
  Variables (g : graph) (s : state) (from : vertex) (c : nat) (kept : list bool * list Z * Go.map Z Z * list Z).
  Local Notation holds := (holds (n := n) (order := order)).

  (** What the model pays to reach the times [t]. *)
  Definition paid (t : vertex -> vertex) : nat := sum (seq 0 n) (fun v => vertex_cost s v (t v)).

  (** A vertex's first change adds its own cost. *)
  Lemma paid_set t v u : v < n -> t v = time s v -> paid (set t v u) = paid t + vertex_cost s v u.
  Proof.
    intros Hv Same. unfold paid. replace n with (v + S (n - S v)) by lia. rewrite seq_app, !sum_app. cbn [seq]. rewrite !sum_cons.
    rewrite 2 (sum_eq _ (fun w => vertex_cost s w (set t v u w)) (fun w => vertex_cost s w (t w))).
    - unfold set. cbn [Nat.add]. rewrite Nat.eqb_refl, Same, unchanged_is_free. lia.
    - intros w ?%in_seq. unfold set. split_equal; [lia | auto].
    - intros w ?%in_seq. unfold set. split_equal; [lia | auto].
  Qed.

  (** The engine began as [s], and has had the offers that are done. *)
  Definition lowering (done : list (vertex * vertex)) (e : seq.Engine) : Prop := exists t,
    holds e g t (fun x v => queue_of s x v \/ x = Minus /\ time s v = v /\ t v < v) from (c + 2 * paid t) kept /\
    (forall v, t v = time s v \/ t v < time s v /\ In (t v, v) done) /\
    (forall u v, In (u, v) done -> t v <= u).

  (** Before the first offer. *)
  Lemma lowering_begins e : holds e g (time s) (queue_of s) from c kept -> lowering [] e.
  Proof. intros H. exists (time s). repeat apply conj; [|auto | easy]. restate H. intuition lia. Qed.

  (** lower *)
  Lemma lower_spec done e (u v : nat) : oriented g s -> lowering done e -> from <= v < n -> time s v <= v ->
    (forall a b, In (a, b) done -> a <= u) ->
    returns (seq.Engine'lower e v u) (fun '(e', _) => lowering (done ++ [(u, v)]) e').
  Proof.
    intros O (t & H & Cases & Best) Hv Early Sorted. unfold seq.Engine'lower. rewrite (holds_times _ _ _ _ _ _ _ H). run.
    branch AsEarly.
    { exists t. setoid_rewrite in_snoc. repeat apply conj; [auto | intros w; specialize (Cases w); tauto|].
      intros a b [? | [= -> ->]]; [auto | lia]. }
    assert (First : t v = time s v) by (destruct (Cases v) as [? | [_ ?%Sorted]]; lia).
    step holds_marked.
    apply returns_weaken with (P := fun e => holds e g t
      (fun x w => queue_of s x w \/ x = Minus /\ time s w = w /\ set t v u w < w)
        from (c + 2 * paid t + Nat.b2n (t v =? v)) kept).
    - branch Marked.
      + destruct H. call (add_spec small Minus) as q Queue.
        eapply holds_ext; [eapply holding with (cost := c + 2 * paid t + 1); tidy; premise | easy | easy | | easy].
        intros x w. unfold set. split_equal; subst; intuition lia.
      + restate H. intros x w. unfold set. split_equal; subst; intuition lia.
    - clear e H. intros e []. call (setElimTime_spec small (affected s v u)) as x Graph.
      { intros w Edge Again. apply (in_affected g); [auto | lia|]. split; [auto | right]. split; [lia|].
        pose proof (bag_of_le u (t w)). pose proof (bag_of_le (t w) (time s w)). destruct (Cases w); unfold refiled, points in Again; lia. }
      exists (set t v u). setoid_rewrite in_snoc. repeat apply conj.
      + reassemble. rewrite paid_set by lia. unfold vertex_cost, marked. rewrite <- First.
        replace (u =? v) with false by lia. destruct (t v =? v); cbn [eqb Nat.b2n] in *; lia.
      + intros w. specialize (Cases w). unfold set. split_equal; subst; [right; split; [lia | auto] | tauto].
      + intros u0 w [?%Best | [= -> ->]]; unfold set; split_equal; subst; lia.
  Qed.

  (** After the last. seq may make further offers, if they are of no use. *)
  Lemma lowering_ends done offers e : proper n g -> oriented g s -> (forall v, n <= v -> time s v = v) -> lowering done e ->
    (forall u v, In (u, v) offers -> In (u, v) done /\ edge g u v) ->
    (forall u v, In (u, v) done -> In (u, v) offers \/ time s v <= u) ->
    let s' := lower_times Repaired n s offers in holds e g (time s') (queue_of s') from (c + 2 * retiming_cost n s s') kept.
  Proof.
    intros P O Beyond (t & H & Cases & Best) Made Needed s'.
    destruct (lower_times_spec n g s P O Beyond offers (fun u v => In (u, v) offers)) as [_ Cases' Best' Lost];
      [easy | apply Made|].
    fold s' in Cases', Best', Lost. assert (Same : forall v, time s' v = t v).
    { intros v. apply Nat.le_antisymm.
      - destruct (Cases v) as [? | [? [? | ?]%Needed]]; [destruct (Cases' v) | auto |]; lia.
      - destruct (Cases' v) as [? | [_ [? _]%Made]]; [destruct (Cases v); lia | auto]. }
    restate H; [auto | |].
    - intros [|] v; unfold queue_of; cbn [entries]; [change (plus s') with (plus s) | rewrite Lost, Same]; intuition easy.
    - apply Nat.eq_le_incl. do 2 f_equal. apply sum_eq. intros. now rewrite Same.
  Qed.
End Lowering.
