(** Trails among the survivors of the greedy algorithm, and how fast a random step destroys them.

    A trail of r hops goes from a survivor, through a neighbour that it would remove, to a survivor
    that it would not, and so on. A visit to any survivor that touches the trail ends it. Only
    B^2r / r! trails from one vertex are touched by B survivors or fewer, since their hops leave
    through disjoint sets. All the others die at a rate of more than B. *)

From Lfmis Require Export Degree.

Lemma sum_flat_map {A B} (h : A -> list B) l f : sum (flat_map h l) f = sum l (fun a => sum (h a) f).
Proof. induction l as [|a l IH]; [auto|]. cbn [flat_map]. now rewrite sum_app, IH. Qed.

Lemma sum_kept {A} (keep : A -> bool) l f : sum (filter keep l) f = sum l (fun a => Nat.b2n (keep a) * f a).
Proof. induction l as [|a l IH]; [auto|]. cbn [filter]. rewrite sum_cons, <- IH.
destruct (keep a); rewrite ?sum_cons; cbn; lia. Qed.

(** One term of the binomial theorem. *)
Lemma second_term a c r : S r * a * c ^ r <= (a + c) ^ S r.
Proof.
  enough (c ^ S r + S r * a * c ^ r <= (a + c) ^ S r) by lia.
  induction r as [|r IH]; [cbn; lia|]. rewrite (Nat.pow_succ_r' (a + c)), <- IH, !Nat.pow_succ_r'. lia.
Qed.

Section Trails.
  Variables (n : nat) (g : graph).
  Local Notation vertices := (seq 0 n).
  Implicit Type alive : vertex -> bool.

  (** A visit to [u] would remove its neighbour [w]. *)
  Definition removes alive (u w : vertex) : bool := alive u && alive w && adjacent g u w && negb (w =? u).

  Fixpoint trails (r : nat) alive (u : vertex) : list (list vertex) :=
    match r with
    | 0 => if alive u then [[u]] else []
    | S r => flat_map (fun w => flat_map (fun v => map (fun t => u :: w :: t) (trails r (outlive g alive u) v))
                                  (filter (adjacent g w) vertices)) (filter (removes alive u) vertices)
    end.

  (** A sum over trails, by their first hop. *)
  Lemma sum_trails r alive u f : sum (trails (S r) alive u) f = sum vertices (fun w => Nat.b2n (removes alive u w) *
    sum vertices (fun v => Nat.b2n (adjacent g w v) * sum (trails r (outlive g alive u) v) (fun t => f (u :: w :: t)))).
  Proof.
    cbn [trails]. rewrite sum_flat_map, sum_kept. apply sum_eq. intros w _. f_equal.
    rewrite sum_flat_map, sum_kept. apply sum_eq. intros v _. now rewrite sum_map.
  Qed.

  Lemma no_trails r alive u f : alive u = false -> sum (trails r alive u) f = 0.
  Proof. intros Dead. destruct r; [cbn; now rewrite Dead|]. rewrite sum_trails. apply sum_zero. unfold removes.
  now rewrite Dead. Qed.

  Definition count (r : nat) alive (u : vertex) : nat := sum (trails r alive u) (fun _ => 1).

  Definition touches (x : vertex) (t : list vertex) : bool := existsb (fun v => (v =? x) || adjacent g x v) t.

  (** How many visits would end the trail. *)
  Definition exposure alive (t : list vertex) : nat := sum vertices (fun x => Nat.b2n (alive x && touches x t)).

  (** The trails of a subset are trails, and keep within it. *)
  Lemma trails_of_subset (inside : vertex -> bool) r : forall fewer alive u,
    (forall v, fewer v = true -> alive v = true /\ inside v = true) ->
    count r fewer u <= sum (trails r alive u) (fun t => Nat.b2n (forallb inside t)).
  Proof.
    unfold count. induction r as [|r IH]; intros fewer alive u Sub;
      (destruct (fewer u) eqn:Fu; [destruct (Sub u Fu) as [Au Iu] | rewrite no_trails by auto; lia]).
    - cbn [trails]. rewrite Fu, Au. cbn. now rewrite Iu.
    - rewrite !sum_trails. apply sum_le. intros w _. unfold removes. rewrite Fu, Au.
      destruct (fewer w) eqn:Fw; [destruct (Sub w Fw) as [-> Iw] | cbn [andb Nat.b2n]; lia].
      apply Nat.mul_le_mono_l, sum_le. intros v _. apply Nat.mul_le_mono_l. cbn [forallb]. rewrite Iu, Iw. apply IH.
      intros y. unfold outlive. rewrite Fu, Au, !andb_true_iff. intros [?%Sub ?]. tauto.
  Qed.

  (** A trail outlasts only the visits that do not touch it. *)
  Lemma trails_after_visit r alive x u :
    count r (outlive g alive x) u <= sum (trails r alive u) (fun t => Nat.b2n (negb (alive x && touches x t))).
  Proof.
    rewrite (trails_of_subset (fun v => negb (alive x && ((v =? x) || adjacent g x v))) r _ alive)
      by (intros v; apply andb_true_iff).
    apply sum_le. intros t _. destruct (alive x); [|destruct (forallb _ t); cbn; lia].
    induction t as [|v t IH]; [auto|]. cbn in *. destruct (_ || _); cbn; [lia | exact IH].
  Qed.

  (** A step makes no trail. *)
  Lemma trails_dwindle r alive x u : count r (outlive g alive x) u <= count r alive u.
  Proof. rewrite trails_after_visit. apply sum_le. intros. destruct (negb _); cbn; lia. Qed.

  Definition light (r : nat) alive (u : vertex) (most : nat) : nat :=
    sum (trails r alive u) (fun t => Nat.b2n (exposure alive t <=? most)).

  Lemma exposure_of_hop alive u w t :
    sum vertices (fun x => Nat.b2n (removes alive u x)) + exposure (outlive g alive u) t <= exposure alive (u :: w :: t) /\
    sum vertices (fun v => Nat.b2n (adjacent g w v) * Nat.b2n (outlive g alive u v)) <= exposure alive (u :: w :: t).
  Proof.
    unfold exposure. rewrite <- sum_add. split; apply sum_le; intros x _; unfold removes, outlive; cbn [touches existsb];
      fold (touches x t); rewrite (adjacent_sym g x u), (adjacent_sym g x w); apply Nat.leb_le;
      now destruct (alive u), (alive x), (adjacent g u x), (adjacent g w x), (x =? u), (u =? x), (w =? x), (touches x t).
  Qed.

  (** The count of the light trails. *)
  Lemma few_light r : forall alive u most, light r alive u most * fact r <= (most * most) ^ r.
  Proof.
    induction r as [|r IH]; intros alive u most; unfold light.
    { cbn [trails]. destruct (alive u); [rewrite sum_cons; destruct (_ <=? _)|]; cbn; lia. }
    rewrite sum_trails. set (degree := sum vertices (fun x => Nat.b2n (removes alive u x))). set (rest := most - degree).
    assert (Heavy : forall w, most < degree \/ most < sum vertices (fun v => Nat.b2n (adjacent g w v) * Nat.b2n (outlive g
      alive u v)) ->
      sum vertices (fun v => Nat.b2n (adjacent g w v) * sum (trails r (outlive g alive u) v)
        (fun t => Nat.b2n (exposure alive (u :: w :: t) <=? most))) = 0).
    { intros w ?. apply sum_zero. intros v _. rewrite sum_zero; [lia|]. intros t _.
      pose proof (exposure_of_hop alive u w t). now rewrite leb_correct_conv by (unfold degree in *; lia). }
    destruct (le_lt_dec degree most); [|rewrite sum_zero; [lia | intros w _; rewrite Heavy; auto]].
    (* There are [degree] ways to leave u, at most [most] to go on, and then the rest of the budget. *)
    change (fact (S r)) with (S r * fact r). transitivity (S r * (degree * (most * (rest * rest) ^ r))).
    - rewrite Nat.mul_shuffle3. apply Nat.mul_le_mono_l. unfold degree at 1. rewrite <- !sum_scale. apply sum_le. intros w _.
      rewrite <- Nat.mul_assoc. apply Nat.mul_le_mono_l.
      destruct (le_lt_dec (sum vertices (fun v => Nat.b2n (adjacent g w v) * Nat.b2n (outlive g alive u v))) most) as [Few|];
        [|rewrite Heavy; auto; lia].
      etransitivity; [|apply Nat.mul_le_mono_r, Few]. rewrite <- !sum_scale. apply sum_le. intros v _.
      rewrite <- !Nat.mul_assoc. apply Nat.mul_le_mono_l.
      destruct (outlive g alive u v) eqn:Alive; [|rewrite no_trails by auto; lia].
      rewrite Nat.mul_1_l, <- (IH (outlive g alive u) v rest). apply Nat.mul_le_mono_r, sum_le. intros t _.
      destruct (exposure_of_hop alive u w t) as [Hop _]. fold degree in Hop. unfold rest. compare_all; cbn; lia.
    - pose proof (second_term degree rest r) as Term. replace (degree + rest) with most in Term by lia.
      assert (Less : rest ^ r <= most ^ r) by (apply Nat.pow_le_mono_l; lia).
      rewrite !Nat.pow_mul_l. rewrite <- Term at 1. rewrite Nat.pow_succ_r', <- Less. lia.
  Qed.

  Definition most_light (r most : nat) : nat := (most * most) ^ r / fact r.

  Lemma light_bound r alive u most : light r alive u most <= most_light r most * count 0 alive u.
  Proof.
    unfold count. cbn [trails]. destruct (alive u) eqn:Alive; [|unfold light; rewrite no_trails by auto; lia].
    rewrite Nat.mul_1_r. apply Nat.div_le_lower_bound; [apply fact_neq_0 | rewrite Nat.mul_comm; apply few_light].
  Qed.

  (** No trail is touched by more than n vertices, so this bounds them all. *)
  Lemma count_bound r alive u : count r alive u <= most_light r n.
  Proof.
    transitivity (light r alive u n); [|rewrite light_bound; unfold count; cbn [trails]; destruct (alive u); cbn; lia].
    apply sum_le. intros t _. rewrite leb_correct; [auto|]. unfold exposure. now rewrite count_filter, filter_shorter, seq_length.
  Qed.

  (** The result: summed over the next vertex, all but the light trails die at a rate of more than [most]. *)
  Lemma trails_die set r alive u most : (forall x, x < n -> alive x = true -> In x set) ->
    sum set (fun x => count r (outlive g alive x) u) + S most * count r alive u
    <= length set * count r alive u + S most * most_light r most * count 0 alive u.
  Proof.
    intros Left. rewrite <- Nat.mul_assoc, <- light_bound, (sum_le _ _ _ (fun x _ => trails_after_visit r alive x u)), sum_swap.
    unfold count, light. rewrite <- !sum_times, <- !sum_add. apply sum_le. intros t _.
    assert (Split : sum set (fun x => Nat.b2n (negb (alive x && touches x t)) + Nat.b2n (alive x && touches x t))
      <= 1 * length set)
      by (apply sum_bound; intros; now destruct (_ && _)).
    assert (Ends : exposure alive t <= sum set (fun x => Nat.b2n (alive x && touches x t))).
    { unfold exposure. rewrite !count_filter. apply NoDup_incl_length; [apply NoDup_filter, seq_NoDup|].
      intros x. rewrite !filter_In, in_seq, andb_true_iff. intuition. }
    rewrite sum_add in Split. destruct (Nat.leb_spec (exposure alive t) most); cbn [Nat.b2n]; lia.
  Qed.
End Trails.
