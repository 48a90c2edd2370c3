(** oracle/greedy.go and oracle/verify.go. *)

From Lfmis Require Export Names.

Section Greedy.
  Context {n : nat} (small : (n < 2 ^ 32)%Z) {order : list vertex} (is_order : In order (orders n)).
  Variables (g : graph) (listed : vertex -> list vertex).
  Hypotheses (V : valid n g = true) (Lists : forall v w, In w (listed v) <-> edge g v w).
  Let P := valid_proper n g V.
  Local Notation lists := (tabulate n (fun v => map Z.of_nat (listed v))).
  Local Notation member := (member_of order g).
  Local Notation eliminator := (eliminator_of n order g).

  (** Eliminators. A vertex is gone once its eliminator has had its turn. *)
  Lemma Eliminators_is : oracle.Eliminators lists (order_of n order) = Ok (numbers n eliminator).
  Proof.
    apply returns_equal. enter oracle.Eliminators. rewrite upto_tabulate.
    pose (marks (is_gone : vertex -> Prop) (state : list Z * list bool) := exists f gone, state = (numbers n f,
      tabulate n gone) /\
      forall v, v < n -> (gone v = true <-> is_gone v) /\ (gone v = true -> f v = eliminator v)).
    assert (Restate : forall A B state, marks A state -> (forall v, v < n -> B v <-> A v) -> marks B state).
    { intros A B state (f & gone & ? & Gone) Same. exists f, gone. split; [auto|]. intros v Hv. rewrite Same; auto. }
    assert (Mark : forall A f gone v, marks A (numbers n f, tabulate n gone) ->
      marks (fun w => A w \/ w = v) (numbers n (set f v (eliminator v)), tabulate n (set gone v true))).
    { intros A f gone v (f' & gone' & [= Times Flags] & Gone). eexists _, _. split; [reflexivity|]. intros w Hw.
      specialize (Gone w Hw).
      apply (f_equal (fun l => nth w l 0%Z)) in Times. apply (f_equal (fun l => nth w l false)) in Flags. unfold numbers in Times.
      rewrite !nth_tabulate in Times. rewrite !nth_tabulate in Flags. replace (w <? n) with true in * by lia.
      apply Nat2Z.inj in Times.
      unfold set. split_equal; subst; rewrite ?Times, ?Flags; tauto. }
    apply count_rule with (I := fun k => marks (fun v => rank order (eliminator v) < k)).
    - eexists _, _. split; [reflexivity|]. lia.
    - intros k ? Hk Marks. pose proof Marks as (f & gone & -> & Gone). destruct (vertex_of is_order k Hk) as [Hu Back].
      step At_is.
      set (u := vertex_at order k) in *. destruct (eliminator_rank is_order g u Hu) as (_ & _ & Early). specialize (Gone u Hu).
      pose proof (member_eliminates_itself is_order g V u Hu) as Itself. run. branch IsGone.
      + apply (Restate _ _ _ Marks). intros v [Member _]%(eliminator_is_earliest is_order g V).
        enough (rank order (eliminator v) <> k) by lia. rewrite <- Back. intros Mine%same_rank. rewrite Mine in Member.
        replace (eliminator u) with u in Gone by lia. intuition lia.
      + assert (Own : eliminator u = u) by (apply (same_rank (order := order)); intuition lia). clear Gone.
        apply range_rule with (I := fun done => marks (fun v => rank order (eliminator v) < k \/ v = u \/ In v done)).
        * replace (set f u u) with (set f u (eliminator u)) by now rewrite Own.
          apply (Restate _ _ _ (Mark _ _ _ u Marks)). cbn. tauto.
        * clear f gone Marks IsGone. intros done v later ? Edge%in_hand%Lists Marks. pose proof Marks as (f & gone & -> & Gone).
          pose proof (P _ _ Edge) as (_ & Hv & _). specialize (Gone v Hv). run. branch IsNew.
          -- destruct (eliminator_is_earliest is_order g V v Hv) as (_ & _ & Least).
          specialize (Least u ltac:(lia) (or_intror Edge)).
             replace (set f v u) with (set f v (eliminator v)) by (f_equal; apply (same_rank (order := order)); intuition lia).
             apply (Restate _ _ _ (Mark _ _ _ v Marks)). intros w _. rewrite in_snoc. tauto.
          -- apply (Restate _ _ _ Marks). intros w _. rewrite in_snoc. destruct (gone v); [|easy].
             split; [intros [? | [? | [? | ->]]]|]; tauto.
        * intros [f' gone'] Marks'. tidy. apply (Restate _ _ _ Marks').
          intros v (_ & Near & Least)%(eliminator_is_earliest is_order g V).
          rewrite Lists. specialize (Least u ltac:(lia)).
          destruct (Nat.eq_dec (rank order (eliminator v)) (rank order u)) as [Mine%same_rank|].
          -- rewrite Mine in *. intuition lia.
          -- split; [lia|]. intros [? | [?%eq_sym | ?]]; [lia | |]; lapply Least; auto; lia.
    - intros ? (f & gone & -> & Gone). tidy. apply tabulate_ext. intros v Hv. f_equal. apply Gone, Gone; auto.
      now apply (rank_of is_order), (eliminator_rank is_order).
  Qed.

  (** Members *)
  Lemma Members_is : oracle.Members lists (order_of n order) = Ok (tabulate n member).
  Proof.
    apply returns_equal. enter oracle.Members. step Eliminators_is.
    apply count_rule with (I := fun k l => exists f, l = tabulate n f /\ forall v, v < k -> f v = member v).
    - eexists. split; [reflexivity | lia].
    - intros v ? Hv (f & -> & Done). run. eexists. split; [reflexivity|]. intros w ?. unfold set.
      split_equal; [subst | apply Done; lia].
      rewrite (member_eliminates_itself is_order) by auto. lia.
    - intros ? (f & -> & Done). tidy. now apply tabulate_ext.
  Qed.

  Variable chosen : vertex -> bool.

  (** memberAmong *)
  Lemma memberAmong_spec v : returns (oracle.memberAmong (map Z.of_nat (listed v)) (tabulate n chosen))
    (fun '(_, found) => found = existsb chosen (listed v)).
  Proof.
    enter oracle.memberAmong. apply range_rule with (I := fun done _ => existsb chosen done = false);
      [auto | | intros [] ?; now tidy].
    intros done w later [] E None. pose proof (in_hand _ _ _ _ E) as ?%Lists%P. rewrite E, !existsb_app. cbn [existsb]. run.
    branch Chosen; lia.
  Qed.

  (** hasMemberBefore *)
  Lemma hasMemberBefore_spec (r : nat) v :
    returns (oracle.hasMemberBefore r (map Z.of_nat (listed v)) (order_of n order) (tabulate n chosen))
    (fun found => found = existsb (fun w => chosen w && (rank order w <? r)) (listed v)).
  Proof.
    enter oracle.hasMemberBefore. set (test := fun w => _ && _).
    apply range_rule with (I := fun done _ => existsb test done = false); [auto | | intros [] ?; now tidy].
    intros done w later [] E None. pose proof (in_hand _ _ _ _ E) as ?%Lists%P. rewrite E, !existsb_app. cbn [existsb].
    change (test w) with (chosen w && (rank order w <? r)). run. branch Chosen; [step Rank_is; branch Earlier|]; lia.
  Qed.

  (** A vertex is chosen just if no neighbour is. *)
  Definition is_mis : Prop := forall v, v < n -> chosen v = true <-> forall u, edge g v u -> chosen u = false.

  (** A search of a vertex's list is one of its neighbours. *)
  Lemma none_among v test : existsb test (listed v) = false <-> forall u, edge g v u -> test u = false.
  Proof.
    rewrite <- not_true_iff_false, existsb_exists. setoid_rewrite Lists. split; [|intros H (u & ?%H & ?); congruence].
    intros H u ?. apply not_true_iff_false. eauto.
  Qed.

  (** VerifyMIS *)
  Lemma VerifyMIS_spec : returns (oracle.VerifyMIS lists (tabulate n chosen)) (fun err => err = Go.no_error <-> is_mis).
  Proof.
    assert (Tested : is_mis <-> forall v, v < n -> chosen v = true <-> existsb chosen (listed v) = false).
    { unfold is_mis. now setoid_rewrite none_among. }
    unfold oracle.VerifyMIS.
    apply count_rule with (I := fun k _ => forall v, v < k -> chosen v = true <-> existsb chosen (listed v) = false);
      [lia | | intros [] ?; tidy; tauto].
    intros v [] Hv Done. run. call memberAmong_spec as [u found] ->. run. unfold oracle.violation.
    branch Adjacent; [|branch Alone]; [split; [easy | intros All; specialize (proj1 Tested All v Hv); lia] ..|].
    intros w ?. destruct (Nat.eq_dec w v) as [->|]; [lia | apply Done; lia].
  Qed.

  (** An MIS is the first just if each vertex outside has an earlier neighbour within. *)
  Lemma first_mis : (forall v, v < n -> chosen v = member v) <->
    is_mis /\ forall v, v < n -> chosen v = false -> exists u, edge g v u /\ chosen u = true /\ rank order u < rank order v.
  Proof.
    assert (Outside : forall v, v < n -> member v = false -> exists u,
      edge g v u /\ member u = true /\ rank order u < rank order v).
    { intros v Hv Out. destruct (eliminator_is_earliest is_order g V v Hv) as (? & [? | ?] & _); [congruence|].
      destruct (eliminator_rank is_order g v Hv) as (_ & _ & ?). pose proof (rank_eqb order (eliminator v) v).
      rewrite (member_eliminates_itself is_order) in Out by auto. exists (eliminator v). repeat split; auto using edge_sym. lia. }
    assert (Apart : forall u v, edge g u v -> member u = true -> member v = true -> rank order v <= rank order u).
    { intros u v Edge ? Member. pose proof (P _ _ Edge) as (_ & Hv & _).
      rewrite (member_eliminates_itself is_order) in Member by auto.
      replace v with (eliminator v) at 1 by lia. apply (eliminator_is_earliest is_order g V v Hv); auto. }
    assert (Independent : forall u v, edge g u v -> member u = true -> member v = false).
    { intros u v Edge ?. apply not_true_iff_false. intros ?. pose proof (P _ _ Edge). pose proof (rank_eqb order u v).
      pose proof (Apart u v Edge). pose proof (Apart v u (edge_sym _ _ _ Edge)). lia. }
    split.
    - intros Same. assert (Near : forall v u, edge g v u -> chosen u = member u) by (intros v u ?%P; now apply Same). split.
      + intros v Hv. rewrite Same by auto. split; [intros ? u Edge; rewrite (Near v u Edge); eauto|]. intros None.
        destruct (member v) eqn:Out; [auto|]. destruct (Outside v Hv Out) as (u & Edge & <- & _). now rewrite <- (Near v u), None.
      + intros v Hv. rewrite Same by auto. intros (u & Edge & ?)%Outside; [|auto]. exists u. now rewrite (Near v u).
    - intros [Mis Earlier] v. remember (rank order v) as r eqn:Rank. revert v Rank. induction r as [r IH] using lt_wf_ind.
      intros v -> Hv.
      assert (Before : forall u, edge g v u -> rank order u < rank order v -> chosen u = member u)
        by (intros u (_ & ? & _)%P ?; eauto).
      destruct (chosen v) eqn:Chosen, (member v) eqn:Member; auto.
      + destruct (Outside v Hv Member) as (u & Edge & In & ?). rewrite <- Before, (proj1 (Mis v Hv)) in In; auto.
      + destruct (Earlier v Hv Chosen) as (u & Edge & In & ?). rewrite Before, (Independent v) in In; auto.
  Qed.

  (** VerifyLFMIS *)
  Lemma VerifyLFMIS_spec : returns (oracle.VerifyLFMIS lists (order_of n order) (tabulate n chosen))
    (fun err => err = Go.no_error <-> forall v, v < n -> chosen v = member v).
  Proof.
    unfold oracle.VerifyLFMIS. call VerifyMIS_spec as err Mis.
    destruct err; run; [| rewrite first_mis; intuition easy ..]. rewrite upto_tabulate.
    apply count_rule with (I := fun k _ => forall v, rank order v < k -> chosen v = false ->
      exists u, edge g v u /\ chosen u = true /\ rank order u < rank order v); [lia | |].
    - intros k [] Hk Done. destruct (vertex_of is_order k Hk) as [Hv Back]. step At_is. set (v := vertex_at order k) in *. run.
      assert (Cases : forall w, rank order w < S k -> rank order w < k \/ w = v)
        by (intros w; pose proof (rank_eqb order w v); lia).
      destruct (chosen v) eqn:Chosen; run; [intros w [? | ->]%Cases; [auto | congruence]|].
      call hasMemberBefore_spec as ? ->. unfold oracle.violation. destruct (existsb _ _) eqn:Found; tidy.
      + intros w [? | ->]%Cases; [auto|]. apply existsb_exists in Found as (u & ?%Lists & ?). exists u. intuition lia.
      + rewrite first_mis. split; [easy|]. intros [_ Earlier]. destruct (Earlier v Hv Chosen) as (u & Edge & ?).
        apply (proj1 (none_among _ _) Found) in Edge. lia.
    - intros [] Done. tidy. rewrite first_mis. intuition. apply Done; [now apply (rank_of is_order) | auto].
  Qed.
End Greedy.
