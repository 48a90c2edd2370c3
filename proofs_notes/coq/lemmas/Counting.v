(** More on sums, and on sums over orders. *)

From Coq Require Import Morphisms.
From Lfmis Require Export Orders.

(** These let [rewrite] use an inequality inside a sum or a product. *)
#[export] Instance add_monotone : Proper (le ==> le ==> le) Nat.add.
Proof. intros ? ? ? ? ? ?. now apply Nat.add_le_mono. Qed.

#[export] Instance mul_monotone : Proper (le ==> le ==> le) Nat.mul.
Proof. intros ? ? ? ? ? ?. now apply Nat.mul_le_mono. Qed.

Lemma sum_zero {A} (l : list A) f : (forall a, In a l -> f a = 0) -> sum l f = 0.
Proof. intros H. rewrite (sum_eq _ _ _ H). apply (sum_const l 0). Qed.

Lemma sum_bound {A} (l : list A) f c : (forall a, In a l -> f a <= c) -> sum l f <= c * length l.
Proof. intros H. rewrite <- sum_const. now apply sum_le. Qed.

Lemma sum_times {A} (l : list A) f c : sum l (fun a => c * f a) = c * sum l f.
Proof. rewrite Nat.mul_comm, <- sum_scale. apply sum_eq. lia. Qed.

Lemma sum_app {A} (l m : list A) f : sum (l ++ m) f = sum l f + sum m f.
Proof. unfold sum. now rewrite map_app, list_sum_app. Qed.

Lemma sum_map {A B} (h : A -> B) l f : sum (map h l) f = sum l (fun a => f (h a)).
Proof. unfold sum. now rewrite map_map. Qed.

Lemma count_filter {A} (keep : A -> bool) l : sum l (fun a => Nat.b2n (keep a)) = length (filter keep l).
Proof. induction l as [|a l IH]; [auto|]. rewrite sum_cons, IH. cbn. now destruct (keep a). Qed.

Lemma length_flat_map {A B} (f : A -> list B) l : length (flat_map f l) = sum l (fun a => length (f a)).
Proof. induction l as [|a l IH]; [auto|]. cbn [flat_map]. now rewrite app_length, IH. Qed.

Lemma count_members_le l part : NoDup l -> sum l (fun v => Nat.b2n (mem v part)) <= length part.
Proof.
  intros N. rewrite count_filter. apply NoDup_incl_length; [now apply NoDup_filter|].
  now intros v [_ ?%mem_true]%filter_In.
Qed.

Lemma count_members_ge l part : NoDup part -> incl part l -> length part <= sum l (fun v => Nat.b2n (mem v part)).
Proof.
  intros N Sub. rewrite count_filter. apply NoDup_incl_length; [auto|].
  intros v H. rewrite filter_In, mem_true. auto.
Qed.

(** Each item's cost is borne by some payer, for whom it is one of the targets. *)
Lemma sum_charged {A} l cost (payers : list A) (targets : A -> list vertex) price : NoDup l ->
  (forall v, In v l -> cost v = 0 \/ exists u, In u payers /\ In v (targets u) /\ cost v <= price u) ->
  sum l cost <= sum payers (fun u => length (targets u) * price u).
Proof.
  intros N H. transitivity (sum l (fun v => sum payers (fun u => Nat.b2n (mem v (targets u)) * price u))).
  - apply sum_le. intros v [-> | (u & U & T%mem_true & C)]%H; [lia|]. rewrite <- (sum_term _ _ u U), T. cbn. lia.
  - rewrite sum_swap. apply sum_le. intros u _. rewrite sum_scale. now apply Nat.mul_le_mono_r, count_members_le.
Qed.

Lemma sum_incl (l m : list nat) f : NoDup l -> incl l m -> sum l f <= sum m f.
Proof.
  intros N Sub. rewrite (sum_charged l f m (fun u => [u]) f N); [apply sum_le; cbn; lia|].
  intros v H. right. exists v. cbn. auto.
Qed.

Lemma sum_arrangements_const k set c : NoDup set -> length set = k -> sum (arrangements k set) (fun _ => c) = c * fact k.
Proof. intros N L. now rewrite sum_const, count_arrangements. Qed.

(** Each place of an order holds each vertex equally often. *)
Lemma sum_at_place f i : forall k set, NoDup set -> length set = S k -> i <= k ->
  sum (arrangements (S k) set) (fun order => f (nth i order 0)) = sum set f * fact k.
Proof.
  induction i as [|i IH]; intros k set N L Hi; rewrite sum_arrangements; cbn [nth].
  - rewrite <- sum_scale. apply sum_eq. intros u [? ?]%(pick_rest u set k N L). now apply sum_arrangements_const.
  - destruct k as [|k]; [lia|].
    rewrite (sum_eq _ _ (fun u => sum (except set [u]) f * fact k))
      by (intros u [? ?]%(pick_rest u set _ N L); apply IH; auto; lia).
    assert (All : sum set (fun u => f u + sum (except set [u]) f) = sum set f * S (S k)).
    { rewrite <- L, <- sum_const. apply sum_eq. intros u U. rewrite <- sum_cons.
      apply Permutation_list_sum, Permutation_map, pick; auto. }
    rewrite sum_add in All. change (sum set (fun a => f a)) with (sum set f) in All.
    rewrite sum_scale. change (fact (S k)) with (S k * fact k). rewrite Nat.mul_assoc. f_equal. lia.
Qed.

(** A bound on the mean that holds whatever the first [p] vertices are, holds overall. *)
Lemma given_prefix scale bound k p : forall f set, NoDup set -> length set = p + k ->
  (forall prefix rest, NoDup rest -> length rest = k -> sum (arrangements k rest) (f prefix) * scale <= bound * fact k) ->
  sum (arrangements (p + k) set) (fun order => f (firstn p order) (skipn p order)) * scale <= bound * fact (p + k).
Proof.
  induction p as [|p IH]; intros f set N L H; [now apply (H [])|].
  cbn [Nat.add] in *. rewrite sum_arrangements, <- sum_scale, (sum_bound _ _ (bound * fact (p + k))), L; [cbn; lia|].
  intros u [? ?]%(pick_rest u set _ N L). apply (IH (fun prefix => f (u :: prefix))); auto.
Qed.

Lemma below_log n : n < 2 ^ log n.
Proof. destruct n; [cbn; lia | apply Nat.log2_spec; lia]. Qed.

Lemma harmonic c n : sum (seq 0 n) (fun i => c / S i) <= c * log n.
Proof.
  assert (H : forall j, sum (seq 0 (2 ^ j - 1)) (fun i => c / S i) <= c * j).
  { induction j as [|j IH]; [cbn; lia|]. pose proof (Nat.pow_nonzero 2 j) as Pos.
    replace (2 ^ S j - 1) with (2 ^ j - 1 + 2 ^ j) by (cbn; lia).
    rewrite seq_app, sum_app, IH, (sum_bound _ _ (c / 2 ^ j)), seq_length.
    - pose proof (Nat.mul_div_le c (2 ^ j)). lia.
    - intros i ?%in_seq. apply Nat.div_le_compat_l. lia. }
  rewrite <- H. apply sum_incl; [apply seq_NoDup|]. intros i ?%in_seq. apply in_seq. pose proof (below_log n). lia.
Qed.
