(** A process visits the vertices in a random order. Each vertex has a company, which only dwindles,
    and which vanishes when one of it is visited. A large company is soon hit, so after q steps
    it likely has O(n log n / q) members. *)

From Lfmis Require Export Chance.

(** Bernoulli's inequality: 1 + k / m is at most (1 + 1 / m)^k. *)
Lemma bernoulli m k : m ^ k * (m + k) <= S m ^ k * m.
Proof. induction k as [|k IH]; [cbn; lia|]. rewrite !Nat.pow_succ_r'. apply (Nat.mul_le_mono_l _ _ (S m)) in IH. lia. Qed.

(** (m / (m + 1))^q halves with every m turns. *)
Lemma halving m bits q : m * bits <= q -> 0 < q -> 2 ^ bits * m ^ q <= S m ^ q.
Proof.
  intros H Pos. destruct (Nat.eq_dec m 0) as [->|]; [rewrite Nat.pow_0_l; lia|].
  replace q with (m * bits + (q - m * bits)) by lia. rewrite !Nat.pow_add_r, !Nat.pow_mul_r, Nat.mul_assoc, <- Nat.pow_mul_l.
  apply Nat.mul_le_mono; apply Nat.pow_le_mono_l; [|lia]. pose proof (bernoulli m m). nia.
Qed.

Section Process.
  Context {state : Type}.
  Variables (n : nat) (next : state -> vertex -> state).
  Variables (present : state -> vertex -> bool) (company : state -> vertex -> list vertex).
  Hypothesis Distinct : forall a v, NoDup (company a v).
  Hypothesis Present : forall a v w, In w (company a v) -> w < n /\ present a w = true.
  Hypothesis Leaves : forall a u w, present (next a u) w = true -> present a w = true /\ w <> u.
  Hypothesis Dwindles : forall a u v, incl (company (next a u) v) (company a v).
  Hypothesis Vanishes : forall a u v, In u (company a v) -> company (next a u) v = [].

  Lemma company_dwindles v prefix : forall a, length (company (fold_left next prefix a) v) <= length (company a v).
  Proof. induction prefix as [|u prefix IH]; intros a; [auto|]. cbn [fold_left]. rewrite IH. now apply NoDup_incl_length. Qed.

  Lemma company_size a v : length (company a v) <= n.
  Proof.
    rewrite <- (seq_length n 0). apply NoDup_incl_length; [auto|]. intros w [? _]%Present. apply in_seq. lia.
  Qed.

  Definition crowded (m : nat) (a : state) (v : vertex) : nat := Nat.b2n (n <=? S m * length (company a v)).

  Lemma never_crowded_again m a v prefix : S m * length (company a v) < n -> crowded m (fold_left next prefix a) v = 0.
  Proof. intros H. pose proof (company_dwindles v prefix a). unfold crowded. now rewrite leb_correct_conv by nia. Qed.

  (** A company of n / (m + 1) outlasts each step with a chance of at most m / (m + 1). *)
  Lemma stays_crowded m v q : forall k set a, NoDup set -> length set = k -> q <= k <= n ->
    (forall w, w < n -> present a w = true -> In w set) ->
    sum (arrangements k set) (fun order => crowded m (fold_left next (firstn q order) a) v) * S m ^ q <= m ^ q * fact k.
  Proof.
    induction q as [|q IH]; intros k set a N L Range Left.
    { rewrite (sum_bound _ _ 1), count_arrangements; auto; [cbn; lia|]. intros. unfold crowded. destruct (_ <=? _); auto. }
    destruct (le_lt_dec n (S m * length (company a v))) as [Many|];
      [|rewrite sum_zero; auto using never_crowded_again with arith].
    destruct k as [|k]; [lia|]. rewrite sum_arrangements. cbn [firstn fold_left].
    set (later := fun u => sum _ _).
    assert (Each : sum set (fun u => later u * S m ^ q + Nat.b2n (mem u (company a v)) * (m ^ q * fact k))
                   <= m ^ q * fact k * S k).
    { rewrite <- L. apply sum_bound. intros u U. destruct (pick_rest u set k N L U).
      destruct (mem_spec u (company a v)) as [Dead%Vanishes|].
      - (* The step hits the company. *)
        unfold later. rewrite sum_zero; [cbn; lia|]. intros. apply never_crowded_again. rewrite Dead. cbn. lia.
      - (* It misses. *)
        rewrite Nat.add_0_r. apply IH; auto; [lia|]. intros w ? [? ?]%Leaves.
        apply in_except. split; [auto|]. now intros [<- | []]. }
    rewrite sum_add, !sum_scale, <- count_members_ge in Each; [|auto | intros w [? ?]%Present; auto].
    change (sum set (fun a => later a)) with (sum set later) in Each.
    rewrite !Nat.pow_succ_r'. change (fact (S k)) with (S k * fact k).
    assert (S k * (m ^ q * fact k) <= S m * length (company a v) * (m ^ q * fact k)) by (apply Nat.mul_le_mono_r; lia).
    apply (Nat.mul_le_mono_l _ _ (S m)) in Each. lia.
  Qed.

  (** The result, by a union over the steps and the vertices. *)
  Lemma mostly_uncrowded a bits : 0 < bits -> mostly n bits (n * n) (fun order => forall q, q < n -> forall v, v < n ->
    length (company (fold_left next (firstn q order) a) v) * S q <= n * S bits).
  Proof.
    intros Pos. apply mostly_all. intros q Hq. rewrite <- (Nat.mul_1_r n) at 2. apply mostly_all. intros v Hv.
    destruct (Nat.eq_dec q 0) as [->|].
    { exists (fun _ => 0). rewrite sum_const. split; [lia|]. intros. rewrite company_size. lia. }
    set (m := q / bits). pose proof (Nat.div_mod q bits) as Division. pose proof (Nat.mod_upper_bound q bits).
    fold m in Division. exists (fun order => crowded m (fold_left next (firstn q order) a) v). split.
    - apply Nat.mul_le_mono_pos_r with (S m ^ q); [pose proof (Nat.pow_nonzero (S m) q); lia|].
      rewrite Nat.mul_shuffle0. unfold orders.
      rewrite stays_crowded; auto using seq_NoDup, seq_length; [|lia | intros; apply in_seq; lia].
      rewrite <- (halving m bits q); lia.
    - intros order _. unfold crowded. set (size := length _). destruct (Nat.leb_spec n (S m * size)); [easy|].
      intros _. assert (Short : S q <= S m * bits) by lia. rewrite Short. nia.
  Qed.
End Process.
