(** In each epoch, only O(log n) turns retime a given vertex, however many windows the epoch has.

    The j-th turn of a window retimes v through an entry that ends an ascent of about j vertices,
    and that entry is next to v. The windows' ascents join into one chain around v, and chains are
    short. Only one retiming can lack its ascent: the first, if v's time does not survive to the epoch. *)

From Lfmis Require Export StageCost.

Section Vertex.
  Variables (n : nat) (g : graph) (b : batch) (v : vertex).
  Hypotheses (P : proper n g) (P' : proper n (after g b)).
  Local Notation h := (after g b).
  Local Notation ready := (ready n g b (start n g)).
  Local Notation e := (eliminator n h).
  Let S0 := start_settled n g P.

  (** It is 1 if either stage of the next turn retimes [v]. *)
  Definition moves (stop : vertex) (t : tally) : nat :=
    let lowered := time (now (take n Plus stop t)) v in
    if (lowered =? time (now t) v) && (time (now (turn n stop t)) v =? lowered) then 0 else 1.

  Fixpoint window_moves (turns : nat) (stop : vertex) (t : tally) : nat :=
    match turns with 0 => 0 | S j => window_moves j stop t + moves stop (Nat.iter j (turn n stop) t) end.

  Lemma window_moves_le turns stop t : window_moves turns stop t <= turns.
  Proof. induction turns; cbn [window_moves]; [auto|]. unfold moves. destruct (_ && _); lia. Qed.

  (** A window's epoch is the bag of its start. *)
  Fixpoint epoch_moves (i turns : nat) (first : vertex) (stops : list vertex) (t : tally) : nat :=
    match stops with
    | [] => 0
    | stop :: later => Nat.b2n (bag_of first =? i) * window_moves turns stop t + epoch_moves i turns stop later (drain n t stop)
    end.

  Section Epoch.
    Variable p : vertex.
    Local Notation chain := (ascent n h 3 [v] p).

    (** Some chain of that many vertices ends next to [v] before [first], and so may be continued. *)
    Definition open_chain (size : nat) (first : vertex) : Prop :=
      match size with 0 => True | S k => exists u, chain k u /\ edge h u v /\ p <= e v /\ u < first end.

    Lemma open_chain_later size first stop : open_chain size first -> first <= stop -> open_chain size stop.
    Proof. destruct size; [auto|]. intros (u & ? & ? & ? & ?) ?. exists u. repeat split; auto. lia. Qed.

    Lemma chain_continues size first u : open_chain size first -> first <= u -> contends n h 3 p u -> chain size u.
    Proof.
      destruct size; [auto using foot|]. intros (w & ? & ? & ? & ?) ? ?. apply climb with w; auto; [|lia].
      right. exists v. cbn. auto.
    Qed.

    Lemma chain_joins size first k u : open_chain size first -> p <= first <= 2 * p ->
      ascent n h 1 [] first k u -> chain (k + size) u.
    Proof.
      intros Open Range. assert (Wider : forall w, contends n h 1 first w -> contends n h 3 p w) by (unfold contends; lia).
      induction 1 as [u C | k w u _ IH [E | (_ & [] & _)] ? C]; [|apply climb with w; unfold leads; auto].
      apply (chain_continues _ first); auto. pose proof (proj1 (eliminator_raw n h u)). destruct C. lia.
    Qed.

    (** It is 1 while the time of [v] does not survive to the epoch. *)
    Definition stale (t : tally) : nat := Nat.b2n (e (time (now t) v) <? p).

    Section Window.
      Variables (first stop : vertex) (t : tally) (size : nat).
      Hypotheses (Range : p <= first <= 2 * p) (Window : first <= stop <= 2 * first + 1).
      Hypotheses (R0 : ready first (now t)) (Open : open_chain size first).
      Local Notation after_turns j := (Nat.iter j (turn n stop) t).

      Lemma ready_after j : ready first (now (after_turns j)).
      Proof. now apply turns_ready. Qed.

      Lemma plus_ascends k u : u < stop -> In u (plus (now (after_turns (S k)))) -> ascent n h 1 [] first (2 * k) u.
      Proof. intros. apply (entries_end_ascents n g b _ P P' S0 first stop t); auto. lia. Qed.

      (** What the entry that retimes [v] in turn [j] adds to the chain. *)
      Definition witnessed (j : nat) : Prop := exists k, S j <= 2 * k /\ open_chain (k + size) stop.

      Lemma witness_by_ascent j k u : ascent n h 1 [] first k u -> u < stop -> edge h u v -> first <= e v ->
        S j <= 2 * S k -> witnessed j.
      Proof. intros ?%(chain_joins size) ? ? ? ?; auto. exists (S k). split; [auto|]. exists u. repeat split; auto. lia. Qed.

      Lemma lowering_witnessed j : time (now (take n Plus stop (after_turns j))) v <> time (now (after_turns j)) v -> witnessed j.
      Proof.
        intros Changed. pose proof (ready_after j) as R.
        destruct (retimed_survives n g b P P' first stop _ Plus R v Changed) as (_ & _ & ? & _).
        destruct (retiming_cause n g b P P' first stop _ Plus R v Changed) as (u & ? & Entry & E & _ & _ & Marked).
        destruct j as [|k]; [apply (witness_by_ascent 0 0 u) | apply (witness_by_ascent _ (2 * k) u)]; auto; try lia.
        - pose proof (P' _ _ E). apply foot, (marked_contends n g b _ P P' S0 first _ u R); auto; lia.
        - apply plus_ascends; tauto.
      Qed.

      Lemma raising_witnessed j (low := take n Plus stop (after_turns j)) :
        time (now (take n Minus stop low)) v <> time (now low) v -> witnessed j \/ j = 0 /\ stale low = 1.
      Proof.
        intros Changed. assert (R : ready first (now low)) by (apply take_ready; auto using ready_after).
        destruct (retimed_survives n g b P P' first stop _ Minus R v Changed) as (_ & _ & ? & _).
        destruct (retiming_cause n g b P P' first stop _ Minus R v Changed) as (u & ? & Entry & E & _ & _ & Orphan).
        destruct j as [|k].
        - (* The entry may be from an earlier window. It counts if it survives to the epoch. *)
          unfold stale. rewrite Orphan. destruct (Nat.ltb_spec (e u) p); [now right | left]. pose proof (P' _ _ E).
          exists 1. split; [lia|]. exists u. repeat split; auto; try lia.
          apply (chain_continues _ first); auto; unfold contends; lia.
        - (* It is from this turn. *)
          left. apply (witness_by_ascent _ (S (2 * k)) u); auto; try lia.
          apply (minus_extends_ascent n g b _ P P' S0 first stop t k); auto; try lia. intros. apply plus_ascends; auto. lia.
      Qed.

      Lemma fresh_after x so_far : ready first (now so_far) ->
        time (now (take n x stop so_far)) v <> time (now so_far) v -> stale (take n x stop so_far) = 0.
      Proof.
        intros R (_ & _ & _ & ?)%(retimed_survives n g b P P' first stop _ x R). unfold stale.
        now rewrite (proj2 (Nat.ltb_ge _ _)) by lia.
      Qed.

      (** Each vertex that the window adds to the chain pays for two turns. *)
      Lemma window_pays j : exists k, open_chain (k + size) stop /\ window_moves j stop t + stale (after_turns j)
        <= stale t + 2 * k.
      Proof.
        induction j as [|j (k & Chain & Paid)]; [exists 0; split; [apply (open_chain_later _ first); tauto | cbn; lia]|].
        pose proof (window_moves_le j stop t) as Most. pose proof (ready_after j) as R.
        pose proof (lowering_witnessed j) as Lowering. pose proof (raising_witnessed j) as Raising.
        pose proof (fresh_after Plus _ R) as Fresh.
        pose proof (fresh_after Minus _ (take_ready n g b P P' first stop _ Plus R)) as Fresh'.
        cbn [window_moves]. change (after_turns (S j)) with (turn n stop (after_turns j)). unfold moves. cbv zeta in *.
        assert (First : j = 0 -> stale (after_turns j) = stale t) by now intros ->.
        set (old := after_turns j) in *. unfold turn. set (low := take n Plus stop old) in *.
        set (high := take n Minus stop low) in *.
        assert (Same : forall a c, time (now a) v = time (now c) v -> stale a = stale c) by (unfold stale; congruence).
        specialize (Same low old) as SameLow. specialize (Same high low).
        destruct (Nat.eqb_spec (time (now low) v) (time (now old) v)) as [Kept | Lowered]; cbn [andb].
        2: { (* The lowering stage retimes it. *) destruct (Lowering Lowered) as (k' & ? & ?). exists k'. split; [auto | lia]. }
        destruct (Nat.eqb_spec (time (now high) v) (time (now low) v)) as [Kept' | Raised].
        - (* Neither stage does. *) exists k. split; [auto | lia].
        - (* The raising stage does. *)
          destruct (Raising Raised) as [(k' & ? & ?) | ?]; [exists k' | exists k]; (split; [auto | lia]).
      Qed.
    End Window.
  End Epoch.

  (** A window starts within its epoch. *)
  Lemma epoch_of first : epoch_start (bag_of first) <= first <= 2 * epoch_start (bag_of first).
  Proof. unfold epoch_start, bag_of. pose proof (Nat.log2_spec (first + 1)) as H. rewrite Nat.pow_succ_r' in H. lia. Qed.

  (** The result. No chain has more than [longest] vertices, and a window has [k] + 1 turns. *)
  Lemma epoch_moves_bound i k longest stops t : v < n -> shallow n h (2 * k) -> short_chains n h longest ->
    windows n 0 stops -> ready 0 (now t) -> epoch_moves i (S k) 0 stops t <= 2 * longest + 1.
  Proof.
    intros Hv Shallow Short. set (p := epoch_start i).
    pose (spare first t := match bag_of first ?= i with Lt => 1 | Eq => stale p t | Gt => 0 end).
    assert (Spare : forall first t, spare first t <= 1).
    { intros first t'. unfold spare, stale. destruct (_ <? _); destruct (_ ?= _); cbn; lia. }
    enough (H : forall first t size, windows n first stops -> ready first (now t) -> open_chain p size first ->
      epoch_moves i (S k) first stops t + 2 * size <= 2 * longest + spare first t).
    { intros W R. specialize (H 0 t 0 W R I). specialize (Spare 0 t). lia. }
    clear t. induction stops as [|stop later IH]; intros first t size W R Open; cbn [epoch_moves].
    - (* The chain is whole, and so is short. *)
      destruct size as [|size]; [lia|]. destruct Open as (u & Chain & _), (le_lt_dec longest size) as [Long|]; [|lia].
      destruct (shorter_ascent _ _ _ _ _ _ _ Chain _ Long) as [w Part]. now apply Short in Part.
    - destruct W as [? W]. pose proof (windows_within _ _ _ W).
      specialize (fun size => IH stop (drain n t stop) size W (drain_ready n g b P P' first stop t ltac:(assumption) R)).
      assert (Later : bag_of first <= bag_of stop) by (apply Nat.log2_le_mono; lia).
      pose proof (Spare stop (drain n t stop)) as Most. unfold spare in *.
      destruct (Nat.eqb_spec (bag_of first) i) as [Within | Outside]; cbn [Nat.b2n].
      + (* The window is in the epoch. *)
        destruct (window_pays p first stop t size) with (j := S k) as (added & Chain%IH & Paid); auto; try lia.
        { unfold p. rewrite <- Within. apply epoch_of. }
        rewrite <- (window_turns n g b P P' first) in Paid by (auto; lia).
        destruct (Nat.compare_spec (bag_of first) i), (Nat.compare_spec (bag_of stop) i); lia.
      + (* It is before or after. *)
        apply (open_chain_later _ _ _ stop), IH in Open; [|lia].
        destruct (Nat.compare_spec (bag_of first) i), (Nat.compare_spec (bag_of stop) i); lia.
  Qed.
End Vertex.
