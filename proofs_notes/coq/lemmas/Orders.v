(** Sums, and that [orders n] lists each of the n! orders once. *)

From Coq Require Export Permutation.
From Lfmis Require Export Basics.

Section Sums.
  Context {A : Type}.
  Implicit Types (l : list A) (f h : A -> nat).

  (** Unfolds a sum by one term. *)
  Lemma sum_cons a l f : sum (a :: l) f = f a + sum l f.
  Proof. reflexivity. Qed.

  (** Sums are compared term by term. *)
  Lemma sum_le l f h : (forall a, In a l -> f a <= h a) -> sum l f <= sum l h.
  Proof. induction l; intros H; [auto|]. rewrite !sum_cons. apply Nat.add_le_mono; auto with datatypes. Qed.

  (** Equal terms have equal sums. *)
  Lemma sum_eq l f h : (forall a, In a l -> f a = h a) -> sum l f = sum l h.
  Proof. intros H. unfold sum. f_equal. now apply map_ext_in. Qed.

  (** A sum of sums. *)
  Lemma sum_add l f h : sum l (fun a => f a + h a) = sum l f + sum l h.
  Proof. induction l; [auto|]. rewrite !sum_cons. lia. Qed.

  (** A factor on the right comes out. *)
  Lemma sum_scale l f c : sum l (fun a => f a * c) = sum l f * c.
  Proof. induction l; [auto|]. rewrite !sum_cons. lia. Qed.

  (** A sum of a constant. *)
  Lemma sum_const l c : sum l (fun _ => c) = c * length l.
  Proof. induction l; [cbn; lia|]. rewrite sum_cons. cbn [length]. lia. Qed.

  (** A sum is at least any one term. *)
  Lemma sum_term l f a : In a l -> f a <= sum l f.
  Proof. induction l; [easy|]. rewrite sum_cons. intros [-> | ?%IHl]; lia. Qed.

  (** Dropping terms lowers a sum. *)
  Lemma sum_filter l f keep : sum (filter keep l) f <= sum l f.
  Proof. induction l as [|a l]; [auto|]. cbn [filter]. destruct (keep a); rewrite !sum_cons; lia. Qed.
End Sums.

(** Two sums change places. This is the linearity of a mean. *)
Lemma sum_swap {A B} (l : list A) (m : list B) f :
  sum l (fun a => sum m (fun b => f a b)) = sum m (fun b => sum l (fun a => f a b)).
Proof.
  induction l as [|a l IH]; [symmetry; apply (sum_const m 0)|]. now rewrite sum_cons, IH, <- sum_add.
Qed.

(** A double sum of sums. *)
Lemma double_sum_add {A} (l : list A) f h : sum l (fun a => sum l (fun b => f a b + h a b)) =
  sum l (fun a => sum l (fun b => f a b)) + sum l (fun a => sum l (fun b => h a b)).
Proof. rewrite <- sum_add. apply sum_eq. intros. apply sum_add. Qed.

(** A list with no repeat has an item at most once. *)
Lemma sum_once l x : NoDup l -> sum l (fun a => Nat.b2n (x =? a)) <= 1.
Proof.
  induction 1 as [|a l New _ IH]; [cbn; lia|]. rewrite sum_cons. destruct (Nat.eqb_spec x a) as [->|]; [|exact IH].
  rewrite (sum_eq _ _ (fun _ => 0)), sum_const; [auto|]. intros b ?. now destruct (Nat.eqb_spec a b) as [->|].
Qed.

(** A sum over orders, by their first vertex. Each induction over orders uses this. *)
Lemma sum_arrangements k set f : sum (arrangements (S k) set) f =
  sum set (fun u => sum (arrangements k (except set [u])) (fun rest => f (u :: rest))).
Proof.
  cbn [arrangements]. generalize set at 2 3 as l. induction l as [|u l IH]; [auto|].
  rewrite sum_cons, <- IH. unfold sum. cbn [flat_map]. now rewrite map_app, list_sum_app, map_map.
Qed.

Lemma pick u set : NoDup set -> In u set -> Permutation (u :: except set [u]) set.
Proof.
  intros N H. apply NoDup_Permutation; [constructor | auto |].
  - rewrite in_except. cbn. tauto.
  - now apply NoDup_filter.
  - intros v. cbn [In]. rewrite in_except. cbn. destruct (Nat.eq_dec u v) as [<-|]; tauto.
Qed.

(** What is left after that vertex is again a set, of one fewer. *)
Lemma pick_rest u set k : NoDup set -> length set = S k -> In u set ->
  NoDup (except set [u]) /\ length (except set [u]) = k.
Proof.
  intros N L H%(pick u set N)%Permutation_length. cbn [length] in H. split; [now apply NoDup_filter | lia].
Qed.

(** There are k! orders. *)
Lemma count_arrangements k : forall set, NoDup set -> length set = k -> length (arrangements k set) = fact k.
Proof.
  induction k as [|k IH]; intros set N L; [auto|].
  rewrite <- (Nat.mul_1_l (length _)), <- sum_const, sum_arrangements, (sum_eq _ _ (fun _ => fact k)), sum_const, L; [cbn; lia|].
  intros u [? ?]%(pick_rest u set k N L). now rewrite sum_const, IH, Nat.mul_1_l.
Qed.

(** They are the permutations. *)
Lemma in_arrangements k : forall set order, NoDup set -> length set = k ->
  In order (arrangements k set) <-> Permutation order set.
Proof.
  induction k as [|k IH]; intros set order N L.
  - destruct set; [|easy]. split; [now intros [<- | []] | intros ->%Permutation_sym%Permutation_nil; now left].
  - cbn [arrangements]. rewrite in_flat_map. setoid_rewrite in_map_iff. split.
    + intros (u & U & rest & <- & R). destruct (pick_rest u set k N L U). rewrite <- (pick u set N U).
      constructor. now apply IH.
    + intros Pm. destruct order as [|u rest]; [apply Permutation_length in Pm; cbn in Pm; lia|].
      assert (U : In u set) by (apply (Permutation_in _ Pm); now left). destruct (pick_rest u set k N L U).
      exists u. split; [auto|]. exists rest. split; [auto|]. apply IH; auto.
      apply (Permutation_cons_inv (a := u)). now rewrite pick.
Qed.

(** None is listed twice. *)
Lemma NoDup_arrangements k : forall set, NoDup set -> NoDup (arrangements k set).
Proof.
  induction k as [|k IH]; intros set N; [repeat constructor; auto|]. cbn [arrangements].
  assert (R : forall u, NoDup (arrangements k (except set [u]))) by (intros; now apply IH, NoDup_filter).
  revert R. generalize set at 1 2 as whole. intros whole R. induction N as [|u l New _ IHl]; [constructor|].
  cbn [flat_map]. apply NoDup_append; [apply FinFun.Injective_map_NoDup; [now intros ? ? [= ?] | auto] | auto |].
  now intros ? (? & <- & _)%in_map_iff (? & ? & (? & [= -> _] & _)%in_map_iff)%in_flat_map.
Qed.
