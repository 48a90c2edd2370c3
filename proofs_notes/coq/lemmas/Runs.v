(** Whole batches and histories; and runs by computation, for the examples. *)

From Lfmis Require Export Seeding.

(** The invariant holds at every moment of a batch. *)
Lemma reachable_invariant n g b s s' : valid n g = true -> valid_batch n b = true -> settled n g s ->
  steps Repaired n (seeded Repaired n g b s) s' -> proper n (after g b) /\ invariant n (after g b) s'.
Proof.
  intros P%valid_proper P'%(proper_after n g b P) S Run. eauto using steps_keep, seeding_establishes.
Qed.

(** So each batch leaves the state settled for the next. *)
Lemma history_settled n g s : history Repaired n g s -> proper n g /\ settled n g s.
Proof.
  induction 1 as [g P%valid_proper | g s b s' _ [P S] P'%(proper_after n g b P) Run Quiet];
    eauto 6 using start_settled, quiet_settled, steps_keep, seeding_establishes.
Qed.

(** At most [fuel] stages of the policy min. *)
Fixpoint earliest_first (r : rule) (n fuel : nat) (s : state) : state :=
  let v := earliest n (plus s ++ minus s) in
  let x := if mem v (plus s) then Plus else Minus in
  match fuel with
  | S fuel => if mem v (entries s x) then earliest_first r n fuel (stage r n s x [v]) else s
  | 0 => s
  end.

(** What the examples compute is a legal run. *)
Lemma earliest_first_legal r n fuel : forall s0 s, steps r n s0 s -> steps r n s0 (earliest_first r n fuel s).
Proof.
  induction fuel as [|fuel IH]; intros s0 s Run; [exact Run|]. cbn [earliest_first].
  destruct (mem _ (entries _ _)) eqn:H; [|exact Run]. apply mem_true in H.
  eapply IH, one_more, legal; [exact Run | discriminate | now intros ? [<- | []]].
Qed.
