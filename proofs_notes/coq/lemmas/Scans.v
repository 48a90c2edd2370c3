(** What a scan can meet. A vertex reads only neighbours whose times are at least half of its own,
    since the bags before that are skipped. *)

From Lfmis Require Export Steps.

Section Scans.
  Variables (n : nat) (g : graph) (s : state).
  Hypotheses (P : proper n g) (O : oriented g s).
  Local Notation t := (time s).

  Lemma filed_within v wanted l : (forall w, edge g v w -> wanted (place_of t v w) = true -> In w l) ->
    length (filed s v wanted) <= length l.
  Proof. intros H. apply NoDup_incl_length; [apply NoDup_map_filter, O|]. intros w []%(in_filed g s O). auto. Qed.

  (** A vertex that keeps its time costs nothing. *)
  Lemma unchanged_is_free v : vertex_cost s v (t v) = 0.
  Proof. unfold vertex_cost, affected, marked. now rewrite Nat.eqb_refl, Nat.ltb_irrefl, eqb_reflx. Qed.

  Lemma same_bag a b : bag_of a <= bag_of b -> a <= 2 * b.
  Proof.
    unfold bag_of. intros H. apply Nat.nlt_ge. intros ?. pose proof (Nat.log2_le_mono (2 * (b + 1)) (a + 1)) as L.
    rewrite Nat.log2_double in L; lia.
  Qed.

  (** [l] holds the neighbours that last to [q], which is at most half of the old time and of the new. *)
  Lemma vertex_cost_bound v next q l : 2 * q <= t v -> 2 * q <= next -> (forall w, edge g v w -> q <= t w -> In w l) ->
    vertex_cost s v next <= 4 * length l + 1.
  Proof.
    intros Old New H.
    assert (length (affected s v next) <= length l).
    { unfold affected. destruct (next =? t v); [cbn; lia|]. apply filed_within. intros w E W. apply H; [auto|]. revert W.
      pose proof (same_bag next (t w)). unfold place_of. compare_all; compare_all; try discriminate; lia. }
    assert (length (lower s v) <= length l).
    { apply filed_within. intros w E W. apply H; [auto|]. revert W. unfold place_of. compare_all; try discriminate; lia. }
    unfold vertex_cost. destruct (t v <? next), (eqb _ _); lia.
  Qed.

  (** An entry scans only neighbours that last as long as its vertex. *)
  Lemma higher_bound v q l : q <= t v -> (forall w, edge g v w -> q <= t w -> In w l) -> length (higher s v) <= length l.
  Proof.
    intros ? H. apply filed_within. intros w E W. apply H; [auto|]. revert W. unfold place_of.
    compare_all; try discriminate; lia.
  Qed.
End Scans.

(** Halving, in the form that [lia] can use. *)
Lemma half_spec a : 2 * (a / 2) <= a <= 2 * (a / 2) + 1.
Proof. pose proof (Nat.div_mod a 2). pose proof (Nat.mod_upper_bound a 2). lia. Qed.
