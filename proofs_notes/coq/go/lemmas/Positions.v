(** A slice and the position of each item in it, as in a bag with its index, or the members with theirs. *)

From Lfmis Require Export Running.

(** For turning positions into arithmetic. *)
Lemma some_equal (a b : nat) : Some a = Some b <-> a = b.
Proof. split; congruence. Qed.

Section Positions.
  Context {n : nat}.
  Implicit Types (position : nat -> option nat).

  Record placed (size : nat) (item : nat -> nat) position : Prop := {
    placed_at : forall w i, position w = Some i <-> i < size /\ item i = w;
    placed_in_range : forall i, i < size -> item i < n
  }.

  Definition positions (l : list Z) position : Prop := exists size item, l = numbers size item /\ placed size item position.

  (** Only the values of the function matter. *)
  Lemma positions_ext l position other : positions l position -> (forall w, other w = position w) -> positions l other.
  Proof. intros (size & item & -> & [? ?]) Same. exists size, item. split; [|split]; auto. now setoid_rewrite Same. Qed.

  (** A nil slice. *)
  Lemma positions_empty : positions [] (fun _ => None).
  Proof. exists 0, id. repeat split; easy || lia. Qed.

  (** The slice lists those that have a position, each once. *)
  Lemma placed_lists size item position : placed size item position ->
    NoDup (tabulate size item) /\ forall w, In w (tabulate size item) <-> position w <> None.
  Proof.
    intros [At _]. split.
    - apply NoDup_tabulate. intros i j ? ? ?. enough (Some i = Some j) by congruence.
      transitivity (position (item i)); [symmetry|]; now apply At.
    - intros w. rewrite in_tabulate. setoid_rewrite <- At. destruct (position w); split; eauto; try easy. now intros [].
  Qed.

  (** So every position fits a rank's width. *)
  Lemma placed_few size item position : placed size item position -> size <= n.
  Proof.
    intros P. rewrite <- (seq_length size 0), <- (map_length item). apply pigeonhole; [apply (placed_lists _ _ _ P)|].
    intros v (i & ? & <-)%in_tabulate. now apply P.
  Qed.

  (** The same, of the slice itself. *)
  Lemma positions_list l position : positions l position ->
    exists items, l = map Z.of_nat items /\ NoDup items /\ forall w, In w items <-> position w <> None.
  Proof. intros (size & item & -> & P%placed_lists). exists (tabulate size item). unfold tabulate at 1. now rewrite map_map. Qed.

  (** Appending. *)
  Lemma placed_add size item position w : placed size item position -> w < n -> position w = None ->
    positions (numbers size item ++ [Z.of_nat w]) (set position w (Some size)).
  Proof.
    intros [At R] Hw New. rewrite append_numbers. eexists _, _. split; [reflexivity|]. unfold set. split.
    - intros x i. pose proof (At w i) as Absent. rewrite New in Absent.
      assert (~ (i < size /\ item i = w)) by now intros ?%Absent.
      split_equal; rewrite ?At, ?some_equal; lia.
    - intros i ?. split_equal; [auto | apply R; lia].
  Qed.

  (** Filling a position with the last item. *)
  Lemma placed_remove last item position w i : placed (S last) item position -> position w = Some i ->
    positions (numbers last (set item i (item last))) (set (set position (item last) (Some i)) w None).
  Proof.
    intros [At R] Here. eexists _, _. split; [reflexivity|]. unfold set. split; [|intros j ?; split_equal; apply R; lia].
    assert (Once : forall a b, a <= last -> b <= last -> item a = item b -> a = b).
    { intros a b ? ? ?. enough (Some a = Some b) by congruence. transitivity (position (item a)); [symmetry|]; apply At; lia. }
    apply At in Here as [? <-]. intros x j. pose proof (Once i j). pose proof (Once last j). pose proof (Once i last).
    assert (None = Some j <-> False) as Never by easy.
    destruct (Nat.eq_dec j last); split_equal; rewrite ?At, ?some_equal, ?Never; clear At Never Once R; subst; lia.
  Qed.
End Positions.
