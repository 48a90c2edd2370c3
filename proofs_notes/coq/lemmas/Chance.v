(** The union bound. An event is rare if some count of its failures has a small mean. Counts add
    up, so a polynomial number of events that each have enough bits are still rare together. *)

From Lfmis Require Export Counting.

Section Chance.
  Variables n bits : nat.

  (** It fails with a chance of at most [events] / 2^[bits]. *)
  Definition mostly (events : nat) (holds : list vertex -> Prop) : Prop :=
    exists failures, sum (orders n) failures * 2 ^ bits <= events * fact n /\
      forall order, In order (orders n) -> failures order = 0 -> holds order.

  (** A consequence of what mostly holds does too. *)
  Lemma mostly_weaken a b (P Q : list vertex -> Prop) :
    mostly a P -> a <= b -> (forall order, In order (orders n) -> P order -> Q order) -> mostly b Q.
  Proof. intros (f & Few & H) ? ?. exists f. split; [nia | auto]. Qed.

  (** The union bound, for two. *)
  Lemma mostly_and a b P Q : mostly a P -> mostly b Q -> mostly (a + b) (fun order => P order /\ Q order).
  Proof.
    intros (f & ? & HP) (h & ? & HQ). exists (fun order => f order + h order). rewrite sum_add. split; [lia|].
    intros order ? [? ?]%Nat.eq_add_0. auto.
  Qed.

  (** The union bound, for many. *)
  Lemma mostly_all a k (P : nat -> list vertex -> Prop) :
    (forall i, i < k -> mostly a (P i)) -> mostly (k * a) (fun order => forall i, i < k -> P i order).
  Proof.
    induction k as [|k IH]; intros H.
    - exists (fun _ => 0). rewrite sum_const. split; lia.
    - eapply mostly_weaken; [apply mostly_and; [apply (H k) | apply IH]; auto | lia |].
      intros order _ [? ?] i Hi. destruct (Nat.eq_dec i k) as [->|]; auto with arith. apply H1. lia.
  Qed.

  (** With enough bits, the failures are a 1 / n^c share. This form serves a mean. *)
  Lemma mostly_rare a P c : mostly a P -> a * n ^ c <= 2 ^ bits ->
    exists failures, sum (orders n) failures * n ^ c <= fact n /\
      forall order, In order (orders n) -> failures order = 0 -> P order.
  Proof.
    intros (f & Few & H) Enough. exists f. split; [|exact H].
    apply Nat.mul_le_mono_pos_r with (2 ^ bits); [pose proof (Nat.pow_nonzero 2 bits); lia|].
    transitivity (a * fact n * n ^ c); nia.
  Qed.

  (** This form serves a theorem that says "likely". *)
  Lemma mostly_likely a P c : mostly a P -> a * n ^ c <= 2 ^ bits -> likely n c P.
  Proof.
    intros M Enough. destruct (mostly_rare a P c M Enough) as (f & Few & H).
    exists (filter (fun order => 0 <? f order) (orders n)). split.
    - rewrite <- Few, <- count_filter. apply Nat.mul_le_mono_r, sum_le. intros order _. destruct (f order); cbn; lia.
    - intros order O. rewrite filter_In, Nat.ltb_lt. destruct (f order) eqn:E; auto with arith.
  Qed.
End Chance.

(** A consequence of what is likely is too. *)
Lemma likely_weaken n c (P Q : list vertex -> Prop) : likely n c P -> (forall order, P order -> Q order) -> likely n c Q.
Proof. intros (exceptions & ? & H) ?. exists exceptions. split; [auto|]. intros order [? | ?]%H; auto. Qed.

(** A power of n costs that many logarithms of bits. *)
Lemma power_below n c : n ^ c <= 2 ^ (c * log n).
Proof. rewrite Nat.mul_comm, Nat.pow_mul_r. apply Nat.pow_le_mono_l, Nat.lt_le_incl, below_log. Qed.

(** These many bits pay for a union of 3n² events. *)
Lemma enough_bits n c : 3 * (n * n) * n ^ c <= 2 ^ ((c + 4) * log n).
Proof.
  replace ((c + 4) * log n) with (2 * log n + (2 + c) * log n) by lia.
  rewrite Nat.pow_add_r, <- (power_below n (2 + c)), <- (Nat.pow_le_mono_r 2 2 (2 * log n)) by (unfold log; lia). cbn. lia.
Qed.
