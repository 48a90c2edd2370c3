(** How often a given sequence of vertices occurs, in turn, at the start of an order. By the first
    vertex of the order, the count obeys Pascal's rule, and so is a binomial coefficient. *)

From Lfmis Require Export Counting.

(** The number of ways to find [path] in [l], with gaps allowed. *)
Fixpoint occurrences (path l : list vertex) {struct l} : nat :=
  match path, l with
  | [], _ => 1
  | _, [] => 0
  | v :: onward, u :: rest => Nat.b2n (v =? u) * occurrences onward rest + occurrences path rest
  end.

(** The empty path occurs once. *)
Lemma occurs_empty l : occurrences [] l = 1.
Proof. now destruct l. Qed.

(** A gap in front does no harm. *)
Lemma occurs_later path gap l : 0 < occurrences path l -> 0 < occurrences path (gap ++ l).
Proof. intros H. induction gap; [auto|]. destruct path; cbn; lia. Qed.

(** Paths that occur one after the other occur as one. *)
Lemma occurs_in_turn second m : 0 < occurrences second m ->
  forall l first, 0 < occurrences first l -> 0 < occurrences (first ++ second) (l ++ m).
Proof.
  intros H. induction l as [|u l IH]; intros [|v first] F; [auto | easy | now apply occurs_later |]. cbn in *.
  pose proof (IH first). specialize (IH (v :: first)). cbn in IH. destruct (v =? u); cbn in *; lia.
Qed.

Lemma occurs_within l : NoDup l -> forall path, 0 < occurrences path l -> NoDup path /\ incl path l.
Proof.
  induction 1 as [|u l New _ IH]; intros [|v path] H; try (split; [apply NoDup_nil | apply incl_nil_l]); cbn in H; [lia|].
  destruct (occurrences (v :: path) l) eqn:E; [|destruct (IH (v :: path)); [lia | auto with datatypes]].
  destruct (Nat.eqb_spec v u) as [->|]; cbn in H; [|lia]. destruct (IH path); [lia|].
  split; [constructor|]; auto with datatypes.
Qed.

Lemma occurs_in_set k set order w path : NoDup set -> length set = k -> In order (arrangements k set) ->
  0 < occurrences path (firstn w order) -> NoDup path /\ incl path set.
Proof.
  intros N L Pm%in_arrangements H; auto.
  destruct (occurs_within order) with (path := path) as [? Sub]; [now rewrite Pm | |].
  - rewrite <- (firstn_skipn w order), <- (app_nil_r path). apply occurs_in_turn; [rewrite occurs_empty|]; auto.
  - split; [auto|]. intros v ?%Sub. now rewrite <- Pm.
Qed.

(** w (w - 1) … (w - k + 1) *)
Fixpoint falling (w k : nat) : nat := match k with 0 => 1 | S k => falling w k * (w - k) end.

Lemma falling_zero w k : w < k -> falling w k = 0.
Proof. destruct k; [lia|]. intros. cbn. replace (w - k) with 0; lia. Qed.

Lemma falling_pascal w k : falling (S w) (S k) = falling w (S k) + S k * falling w k.
Proof.
  assert (Shift : falling (S w) (S k) = S w * falling w k).
  { induction k as [|k IH]; [cbn; lia|]. change (falling (S w) (S (S k))) with (falling (S w) (S k) * (w - k)).
    rewrite IH. cbn [falling]. lia. }
  rewrite Shift. cbn [falling]. destruct (le_lt_dec k w); [nia | rewrite falling_zero; lia].
Qed.

Lemma sum_positive {A} (l : list A) f : 0 < sum l f -> exists a, In a l /\ 0 < f a.
Proof.
  induction l as [|a l IH]; [cbn; lia|]. rewrite sum_cons. destruct (f a) eqn:E.
  - intros (x & ? & ?)%IH. eauto with datatypes.
  - exists a. split; [now left | lia].
Qed.

Lemma count_occurrences w : forall size set path, NoDup set -> length set = size ->
  sum (arrangements size set) (fun order => occurrences path (firstn w order)) * fact (length path)
  <= falling w (length path) * fact (size - length path).
Proof.
  induction w as [|w IH]; intros size set [|v path] N L;
    try (rewrite (sum_eq _ _ (fun _ => 1)), sum_arrangements_const, Nat.sub_0_r by auto using occurs_empty; cbn; lia).
  { rewrite sum_zero; [lia | auto]. }
  destruct (Nat.eq_0_gt_0_cases (sum (arrangements size set) (fun order => occurrences (v :: path) (firstn (S w) order))))
    as [-> | (order & O & Occurs)%sum_positive]; [lia|].
  destruct (occurs_in_set size set order _ _ N L O Occurs) as [Distinct Sub]. clear order O Occurs.
  pose proof (NoDup_incl_length Distinct Sub) as Fits. cbn [length] in *. set (k := length path) in *.
  destruct size as [|size]; [lia|]. rewrite sum_arrangements, <- sum_scale. cbn [firstn occurrences Nat.sub].
  (* The order begins with v, or with a vertex outside the path. *)
  set (begins := S k * falling w k * fact (size - k)). set (waits := falling w (S k) * fact (size - S k)).
  transitivity (sum set (fun u => Nat.b2n (v =? u) * begins + Nat.b2n (negb (mem u (v :: path))) * waits)).
  - apply sum_le. intros u [N' L']%(pick_rest u set size N L). rewrite sum_add, sum_times, Nat.mul_add_distr_r.
    apply Nat.add_le_mono.
    + specialize (IH size _ path N' L'). fold k in IH. apply (Nat.mul_le_mono_l _ _ (S k)) in IH.
      unfold begins. change (fact (S k)) with (S k * fact k). destruct (v =? u); cbn [Nat.b2n]; lia.
    + destruct (mem_spec u (v :: path)) as [On|]; cbn [negb Nat.b2n]; [|rewrite Nat.mul_1_l;
        now apply (IH size _ (v :: path))].
      rewrite sum_zero; [lia|]. intros rest R.
      destruct (Nat.eq_0_gt_0_cases (occurrences (v :: path) (firstn w rest))) as [|H]; [auto|].
      apply (occurs_in_set _ _ _ _ _ N' L' R) in H as [_ H]. apply H, in_except in On. cbn in On. tauto.
  - assert (Outside : sum set (fun u => Nat.b2n (negb (mem u (v :: path)))) <= size - k).
    { pose proof (count_members_ge set _ Distinct Sub) as H. cbn [length] in H.
      assert (All : sum set (fun u => Nat.b2n (negb (mem u (v :: path))) + Nat.b2n (mem u (v :: path))) <= 1 * length set)
        by (apply sum_bound; intros u _; now destruct (mem u (v :: path))).
      rewrite sum_add in All. lia. }
    assert (Next : (size - k) * fact (size - S k) <= fact (size - k)).
    { replace (size - S k) with (size - k - 1) by lia. destruct (size - k); cbn [Nat.sub fact]; rewrite ?Nat.sub_0_r; lia. }
    rewrite sum_add, !sum_scale, (sum_once set v N), Outside, falling_pascal. unfold begins, waits.
    apply (Nat.mul_le_mono_l _ _ (falling w (S k))) in Next. lia.
Qed.

Lemma falling_share w size k : w <= size -> falling w k * fact (size - k) * size ^ k <= w ^ k * fact size.
Proof.
  intros H. induction k as [|k IH]; [rewrite Nat.sub_0_r; cbn; lia|].
  destruct (le_lt_dec w k); [rewrite falling_zero; lia|]. rewrite !Nat.pow_succ_r', <- (Nat.mul_assoc w), <- IH.
  cbn [falling].
  replace (size - k) with (S (size - S k)) by lia. change (fact (S ?x)) with (S x * fact x).
  assert (Step : (w - k) * size <= w * S (size - S k)) by nia.
  apply (Nat.mul_le_mono_l _ _ (falling w k * fact (size - S k) * size ^ k)) in Step. lia.
Qed.

(** A sequence of k vertices occurs among the first w with a chance of at most (w / size)^k / k!. *)
Lemma chance_of_a_path w size set path : NoDup set -> length set = size -> w <= size ->
  sum (arrangements size set) (fun order => occurrences path (firstn w order)) * (fact (length path) * size ^ length path)
  <= w ^ length path * fact size.
Proof. intros. rewrite Nat.mul_assoc, count_occurrences by auto. now apply falling_share. Qed.

Lemma binomial_bound x : forall k, fact (x + k) <= 2 ^ (x + k) * (fact x * fact k).
Proof.
  assert (Pos : forall j, 1 <= 2 ^ j) by (intros j; pose proof (Nat.pow_nonzero 2 j); lia).
  induction x as [|x IHx]; [intros k; specialize (Pos k); cbn; nia|].
  induction k as [|k IHk]; [rewrite Nat.add_0_r; specialize (Pos (S x)); change (fact 0) with 1; nia|].
  specialize (IHx (S k)). replace (S x + k) with (x + S k) in IHk by lia. change (S x + S k) with (S (x + S k)).
  rewrite Nat.pow_succ_r'. change (fact (S ?j)) with (S j * fact j) in *.
  apply (Nat.mul_le_mono_l _ _ (S x)) in IHx. apply (Nat.mul_le_mono_l _ _ (S k)) in IHk. lia.
Qed.

(** x^k / k! is at most 2^(4x - k). *)
Lemma power_over_factorial x k : 2 ^ k * x ^ k <= 2 ^ (4 * x) * fact k.
Proof.
  assert (Rising : forall y, y ^ k * fact y <= fact (y + k)).
  { intros y. induction k as [|k IH]; [rewrite Nat.add_0_r; cbn; lia|]. rewrite Nat.add_succ_r, Nat.pow_succ_r'.
    cbn [fact]. nia. }
  specialize (Rising (4 * x)). rewrite binomial_bound, Nat.pow_add_r, Nat.pow_mul_l in Rising.
  change 4 with (2 * 2) in Rising at 1. rewrite Nat.pow_mul_l in Rising.
  apply Nat.mul_le_mono_pos_r with (2 ^ k * fact (4 * x)); [|lia].
  pose proof (Nat.pow_nonzero 2 k). pose proof (lt_O_fact (4 * x)). nia.
Qed.
