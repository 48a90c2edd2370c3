(** There is a sorter, so the theorems about all are not empty, and translated code can be run. *)

From Coq Require Import Lia.
From Lfmis Require Import Go Library.

Section Insertion.
  Context {A : Type} (compare : A -> A -> result Z).

  Definition is_after (a b : A) : bool := match compare a b with Ok order => (0 <? order)%Z | Fault _ => false end.

  Fixpoint put (a : A) (sorted : list A) : list A :=
    match sorted with
    | b :: later => if is_after a b then b :: put a later else a :: sorted
    | [] => [a]
    end.

  (** Putting an item in loses none. *)
  Lemma put_permutes a l : Permutation (put a l) (a :: l).
  Proof. induction l as [|b l IH]; cbn; [auto|]. destruct (is_after a b); [|auto]. rewrite IH. apply perm_swap. Qed.

  (** The first duty of a sorter. *)
  Lemma insertion_permutes l : Permutation (fold_right put [] l) l.
  Proof. induction l as [|a l IH]; cbn; [auto|]. rewrite put_permutes. auto. Qed.

  (** The second. *)
  Lemma insertion_ascends key l : (forall a b, compare a b = Ok (Library.Compare (key a) (key b))) ->
    StronglySorted (fun a b => key a <= key b)%Z (fold_right put [] l).
  Proof.
    intros ByKey. induction l as [|a l IH]; cbn; [constructor|].
    induction IH as [|b sorted Sorted IH Least]; cbn; [repeat constructor|].
    unfold is_after. rewrite ByKey. unfold Library.Compare. destruct (Z.ltb_spec 0 (Z.sgn (key a - key b))).
    - constructor; [exact IH|]. rewrite put_permutes. constructor; [lia | exact Least].
    - repeat constructor; auto; [lia|]. revert Least. apply Forall_impl. lia.
  Qed.
End Insertion.

Definition insertion : Library.Sorter := {|
  Library.sort A compare := fold_right (put compare) [];
  Library.sort_permutes := @insertion_permutes;
  Library.sort_ascends := @insertion_ascends
|}.
