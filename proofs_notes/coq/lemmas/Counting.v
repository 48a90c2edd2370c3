(** More on sums, and on sums over orders. *)

From Coq Require Import Morphisms.
From Lfmis Require Export Orders.

(** These let [rewrite] use an inequality inside a sum or a product. *)
#[export] Instance add_monotone : Proper (le ==> le ==> le) Nat.add.
Proof. intros ? ? ? ? ? ?. now apply Nat.add_le_mono. Qed.

#[export] Instance mul_monotone : Proper (le ==> le ==> le) Nat.mul.
Proof. intros ? ? ? ? ? ?. now apply Nat.mul_le_mono. Qed.

(** A sum of zeros. *)
Lemma sum_zero {A} (l : list A) f : (forall a, In a l -> f a = 0) -> sum l f = 0.
Proof. intros H. rewrite (sum_eq _ _ _ H). apply (sum_const l 0). Qed.

(** A sum is at most its length times a bound on its terms. *)
Lemma sum_bound {A} (l : list A) f c : (forall a, In a l -> f a <= c) -> sum l f <= c * length l.
Proof. intros H. rewrite <- sum_const. now apply sum_le. Qed.

(** A factor on the left comes out. *)
Lemma sum_times {A} (l : list A) f c : sum l (fun a => c * f a) = c * sum l f.
Proof. rewrite Nat.mul_comm, <- sum_scale. apply sum_eq. lia. Qed.

(** A sum over two lists. *)
Lemma sum_app {A} (l m : list A) f : sum (l ++ m) f = sum l f + sum m f.
Proof. unfold sum. now rewrite map_app, list_sum_app. Qed.

(** A sum over an image. *)
Lemma sum_map {A B} (h : A -> B) l f : sum (map h l) f = sum l (fun a => f (h a)).
Proof. unfold sum. now rewrite map_map. Qed.

(** Counting is summing. *)
Lemma count_filter {A} (keep : A -> bool) l : sum l (fun a => Nat.b2n (keep a)) = length (filter keep l).
Proof. induction l as [|a l IH]; [auto|]. rewrite sum_cons, IH. cbn. now destruct (keep a). Qed.

(** A filter adds nothing. *)
Lemma filter_shorter {A} (keep : A -> bool) l : length (filter keep l) <= length l.
Proof. induction l as [|a l IH]; [auto|]. cbn. destruct (keep a); cbn; lia. Qed.

(** The length of a concatenation. *)
Lemma length_flat_map {A B} (f : A -> list B) l : length (flat_map f l) = sum l (fun a => length (f a)).
Proof. induction l as [|a l IH]; [auto|]. cbn [flat_map]. now rewrite app_length, IH. Qed.

(** A list with no repeat meets a part at most once for each item. *)
Lemma count_members_le l part : NoDup l -> sum l (fun v => Nat.b2n (mem v part)) <= length part.
Proof.
  intros N. rewrite count_filter. apply NoDup_incl_length; [now apply NoDup_filter|].
  now intros v [_ ?%mem_true]%filter_In.
Qed.

(** And at least once, if it holds the part. *)
Lemma count_members_ge l part : NoDup part -> incl part l -> length part <= sum l (fun v => Nat.b2n (mem v part)).
Proof.
  intros N Sub. rewrite count_filter. apply NoDup_incl_length; [auto|].
  intros v H. rewrite filter_In, mem_true. auto.
Qed.

(** A sum over a subset is no larger. *)
Lemma sum_incl (l m : list nat) f : NoDup l -> incl l m -> sum l f <= sum m f.
Proof.
  intros N Sub. transitivity (sum l (fun v => sum m (fun u => Nat.b2n (u =? v) * f u))).
  - apply sum_le. intros v H%Sub. rewrite <- (sum_term _ _ v H), Nat.eqb_refl. cbn. lia.
  - rewrite sum_swap. apply sum_le. intros u _. rewrite sum_scale, sum_once by auto. lia.
Qed.

(** Each edge has two ends. *)
Lemma sum_degrees l g : NoDup l -> sum l (fun v => length (neighbours g v)) <= 2 * length g.
Proof.
  intros N. assert (Side : forall side :
    nat * nat -> nat, sum l (fun v => length (filter (fun e => side e =? v) g)) <= 1 * length g).
  { intros side. erewrite sum_eq by (intros; symmetry; apply count_filter). rewrite sum_swap. apply sum_bound. intros.
    now apply sum_once. }
  transitivity (sum l (fun v => length (filter (fun e => fst e =? v) g) + length (filter (fun e => snd e =? v) g))).
  - apply sum_le. intros v _. rewrite <- (map_length snd), <- (map_length fst (filter
      (fun e => snd e =? v) g)), <- app_length.
    apply NoDup_incl_length; [apply NoDup_nodup | intros w; apply nodup_In].
  - rewrite sum_add, !Side. lia.
Qed.

(** The mean of a constant. *)
Lemma sum_arrangements_const k set c : NoDup set -> length set = k -> sum (arrangements k set) (fun _ => c) = c * fact k.
Proof. intros N L. now rewrite sum_const, count_arrangements. Qed.

(** A bound on the mean that holds whatever the first [p] vertices are, holds overall. *)
Lemma given_prefix scale bound k p : forall f set, NoDup set -> length set = p + k ->
  (forall prefix rest, NoDup rest -> length rest = k -> sum (arrangements k rest) (f prefix) * scale <= bound * fact k) ->
  sum (arrangements (p + k) set) (fun order => f (firstn p order) (skipn p order)) * scale <= bound * fact (p + k).
Proof.
  induction p as [|p IH]; intros f set N L H; [now apply (H [])|].
  cbn [Nat.add] in *. rewrite sum_arrangements, <- sum_scale, (sum_bound _ _ (bound * fact (p + k))), L; [cbn; lia|].
  intros u [? ?]%(pick_rest u set _ N L). apply (IH (fun prefix => f (u :: prefix))); auto.
Qed.

(** [log] digits hold n. *)
Lemma below_log n : n < 2 ^ log n.
Proof. destruct n; [cbn; lia | apply Nat.log2_spec; lia]. Qed.
