(** Each stage lowers the counts of entries, read as the digits of a number. The earliest entry that
    a stage takes lowers its digit, and only later vertices are queued. *)

From Lfmis Require Export Invariant.

Fixpoint number (length : nat) (digit : nat -> nat) : nat :=
  match length with 0 => 0 | S k => 3 * number k digit + digit k end.

Lemma number_falls d d' a : (forall v, d' v <= 2) -> (forall v, v < a -> d' v <= d v) -> d' a < d a ->
  forall k, number k d' + (if a <? k then 1 else 0) <= number k d.
Proof.
  intros Small Before At. induction k as [|k IH]; [reflexivity|]. cbn [number].
  specialize (Small k). specialize (Before k). revert IH. compare_all; try lia.
  replace k with a by lia. lia.
Qed.

Definition digit (s : state) (v : vertex) : nat := Nat.b2n (mem v (plus s)) + Nat.b2n (mem v (minus s)).

Lemma has_earliest (l : list vertex) : l <> [] -> exists a, In a l /\ forall u, In u l -> a <= u.
Proof.
  destruct l as [|v l]; [easy|]. intros _. exists (earliest v l).
  destruct (earliest_spec v l) as (? & ? & ?). split; [cbn; intuition | intros u [<- | ?]; auto].
Qed.

Lemma step_falls n g s s' : proper n g -> invariant n g s -> step Repaired n s s' ->
  number n (digit s') < number n (digit s).
Proof.
  intros P I [x taken (a & Ha & First)%has_earliest Legal]. specialize (Legal a Ha). set (s1 := stage _ _ _ _ _).
  assert (Hn : a < n) by (apply (queue_in_range _ _ _ I); unfold queued; destruct x; auto).
  assert (Early : forall v y, v <= a -> In v (entries s1 y) -> In v (entries s y) /\ (x = y -> ~ In v taken)).
  { intros v y Hv. destruct x, y; cbn [entries]; subst s1; cbn [stage].
    - (* Lowering queues no plus, *) rewrite lowering_plus. tauto.
    - (* and no minus as early as [a]. *)
      destruct (lowering_spec n g s taken P I) as [_ T _ M]. intros [? | ?]%M; [easy|].
      destruct (T v) as [? | (_ & ?%First & _)]; lia.
    - (* Raising queues no such plus, *)
      destruct (raising_spec n g s taken P I) as [_ _ _ Pl]. intros [? | [Ho _]]%Pl; [easy|].
      pose proof (orphan_unmarked _ _ _ Ho). pose proof (time_le _ _ _ I v). destruct Ho as [?%First _]. lia.
    - (* and no minus. *) rewrite raising_minus. tauto. }
  enough (H : number n (digit s1) + (if a <? n then 1 else 0) <= number n (digit s)) by (revert H; compare_all; lia).
  apply number_falls; unfold digit.
  - intros v. destruct (mem v (plus s1)), (mem v (minus s1)); cbn; lia.
  - intros v Hv%Nat.lt_le_incl. pose proof (Early v Plus Hv) as Ep. pose proof (Early v Minus Hv) as Em. cbn [entries] in Ep, Em.
    destruct (mem_spec v (plus s1)), (mem_spec v (minus s1)), (mem_spec v (plus s)), (mem_spec v (minus s)); cbn; auto; tauto.
  - pose proof (Early a Plus (le_n a)) as Ep. pose proof (Early a Minus (le_n a)) as Em. cbn [entries] in Ep, Em. clearbody s1.
    destruct (mem_spec a (plus s1)), (mem_spec a (minus s1)), (mem_spec a (plus s)), (mem_spec a (minus s)), x;
      cbn in Legal |- *; auto; tauto.
Qed.

(** The result, since a number cannot fall for ever. *)
Lemma no_infinite_run n g (run : nat -> state) : proper n g -> invariant n g (run 0) ->
  ~ forall k, step Repaired n (run k) (run (S k)).
Proof.
  intros P I Run.
  assert (H : forall k, steps Repaired n (run 0) (run k) /\ number n (digit (run k)) + k <= number n (digit (run 0))).
  { induction k as [|k [R IH]]; (split; [econstructor; eauto|]); [lia|].
    pose proof (step_falls n g _ _ P (steps_keep _ _ _ _ P I R) (Run k)). lia. }
  destruct (H (S (number n (digit (run 0))))). lia.
Qed.

(** Any one entry is a legal stage. *)
Lemma progress r n s v : queued s v -> exists s', step r n s s'.
Proof.
  intros [H | H]; eexists; [apply (legal r n s Plus [v]) | apply (legal r n s Minus [v])];
    try discriminate; now intros ? [<- | []].
Qed.
