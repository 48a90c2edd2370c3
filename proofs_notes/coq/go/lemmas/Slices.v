(** The proofs see a slice as the table of a function, and a map as a partial function. *)

From Lfmis Require Export Returns.

Definition tabulate {A} (n : nat) (f : nat -> A) : list A := map f (seq 0 n).

(** The function with another value at one place. *)
Definition set {A} (f : nat -> A) (i : nat) (a : A) (j : nat) : A := if j =? i then a else f j.

(** Splits on each test for equality, where no other is within it. *)
Ltac split_equal := repeat match goal with
  | |- context [?a =? ?b] => lazymatch constr:((a, b)) with context [_ =? _] => fail | _ => destruct (Nat.eqb_spec a b) end
  end.

Section Tables.
  Context {A : Type}.
  Implicit Types (f h : nat -> A) (n i : nat).

  (** Only the values below the size matter. *)
  Lemma tabulate_ext n f h : (forall i, i < n -> f i = h i) -> tabulate n f = tabulate n h.
  Proof. intros H. apply map_ext_in. intros i ?%in_seq. apply H. lia. Qed.

  (** len *)
  Lemma len_tabulate n f : Go.len (tabulate n f) = n.
  Proof. unfold Go.len, tabulate. now rewrite map_length, seq_length. Qed.

  (** Any slice is a table. *)
  Lemma as_table (l : list A) default : l = tabulate (length l) (fun i => nth i l default).
  Proof. induction l as [|a l IH]; [auto|]. unfold tabulate. cbn [length seq map]. rewrite <- seq_shift, map_map.
  now f_equal. Qed.

  (** What a table has at any index. *)
  Lemma nth_tabulate n f i default : nth i (tabulate n f) default = if i <? n then f i else default.
  Proof.
    unfold tabulate. destruct (Nat.ltb_spec i n).
    - rewrite nth_indep with (d' := f 0), map_nth, seq_nth; rewrite ?map_length, ?seq_length; auto.
    - apply nth_overflow. now rewrite map_length, seq_length.
  Qed.

  (** append *)
  Lemma append_tabulate n f a : tabulate n f ++ [a] = tabulate (S n) (set f n a).
  Proof.
    unfold tabulate at 2. rewrite seq_S, map_app. cbn. unfold set at 2. rewrite Nat.eqb_refl. f_equal.
    apply tabulate_ext. intros. unfold set. split_equal; [lia | auto].
  Qed.

  (** make *)
  Lemma make_tabulate n (zero : A) : Go.make n zero = Ok (tabulate n (fun _ => zero)).
  Proof.
    unfold Go.make, Go.array, tabulate. replace (n <? 0)%Z with false by lia. rewrite Nat2Z.id. f_equal.
    generalize 0. induction n; intros; cbn; f_equal; auto.
  Qed.

  (** s[i] *)
  Lemma index_tabulate n f i : i < n -> Go.index (tabulate n f) i = Ok (f i).
  Proof.
    intros H. unfold Go.index. rewrite len_tabulate, Nat2Z.id. replace (_ || _) with false by lia.
    rewrite (nth_error_nth' _ (f 0)), nth_tabulate by (unfold tabulate; now rewrite map_length, seq_length).
    now replace (i <? n) with true by lia.
  Qed.

  (** A table in two parts. *)
  Lemma tabulate_split i more f : tabulate (i + more) f = tabulate i f ++ map f (seq i more).
  Proof. unfold tabulate. now rewrite seq_app, map_app. Qed.

  (** Its first part. *)
  Lemma firstn_tabulate n f i : i <= n -> firstn i (tabulate n f) = tabulate i f.
  Proof.
    intros H. replace n with (i + (n - i)) by lia. rewrite tabulate_split, firstn_app. unfold tabulate.
    rewrite firstn_all2; rewrite map_length, seq_length; [|auto]. rewrite Nat.sub_diag. apply app_nil_r.
  Qed.

  (** s[i] = a *)
  Lemma update_tabulate n f i a : i < n -> Go.update (tabulate n f) i a = Ok (tabulate n (set f i a)).
  Proof.
    intros H. unfold Go.update. rewrite index_tabulate, Nat2Z.id, firstn_tabulate by lia. cbn [bind]. f_equal.
    replace n with (S i + (n - S i)) by lia. rewrite !tabulate_split, <- append_tabulate, <- app_assoc. cbn [app]. do 2 f_equal.
    rewrite skipn_app. unfold tabulate. rewrite skipn_all2; rewrite map_length, seq_length; [|auto]. rewrite Nat.sub_diag.
    apply map_ext_in. intros j ?%in_seq. unfold set. split_equal; [lia | auto].
  Qed.

  (** s[:i] *)
  Lemma slice_tabulate n f i : i <= n -> Go.slice (tabulate n f) 0 i = Ok (tabulate i f).
  Proof.
    intros H. unfold Go.slice. rewrite len_tabulate, Nat2Z.id, firstn_tabulate by auto.
    replace (_ || _) with false by lia. now replace (n <? i)%Z with false by lia.
  Qed.

  (** s[i], where the slice is not given as a table. *)
  Lemma index_nth (l : list A) i default : i < length l -> Go.index l i = Ok (nth i l default).
  Proof. intros H. rewrite (as_table l default) at 1. now apply index_tabulate. Qed.

  (** s[i] = a, likewise. *)
  Lemma update_nth (l : list A) i a default : i < length l ->
    returns (Go.update l i a) (fun l' => length l' = length l /\ forall j,
      nth j l' default = set (fun j => nth j l default) i a j).
  Proof.
    intros H. eapply returning; [rewrite (as_table l default) at 1; now apply update_tabulate|].
    split; [unfold tabulate; now rewrite map_length, seq_length|].
    intros j. rewrite nth_tabulate. destruct (Nat.ltb_spec j (length l)); [auto|].
    unfold set. split_equal; [lia|]. now rewrite nth_overflow.
  Qed.
End Tables.

(** range n *)
Lemma upto_tabulate (n : nat) : Go.upto n = tabulate n Z.of_nat.
Proof. unfold Go.upto. now rewrite Nat2Z.id. Qed.

(** A slice of numbers, as the table of a function to natural numbers. *)
Definition numbers (n : nat) (f : nat -> nat) : list Z := tabulate n (fun i => Z.of_nat (f i)).

(** A write to such a slice leaves one. *)
Lemma numbers_set size n (f : nat -> nat) i (a : nat) :
  size = n -> tabulate size (set (fun j => Z.of_nat (f j)) i a) = numbers n (set f i a).
Proof. intros ->. apply tabulate_ext. intros j _. unfold set. now split_equal. Qed.

(** len *)
Lemma len_numbers n f : Go.len (numbers n f) = n.
Proof. apply len_tabulate. Qed.

(** s[i] *)
Lemma index_numbers n f i : i < n -> Go.index (numbers n f) i = Ok (Z.of_nat (f i)).
Proof. apply (index_tabulate n (fun j => Z.of_nat (f j))). Qed.

(** s[i] = a *)
Lemma update_numbers n f i (a : nat) : i < n -> Go.update (numbers n f) i a = Ok (numbers n (set f i a)).
Proof. intros. unfold numbers at 1. now rewrite update_tabulate, (numbers_set n n). Qed.

(** append *)
Lemma append_numbers n f (a : nat) : numbers n f ++ [Z.of_nat a] = numbers (S n) (set f n a).
Proof. unfold numbers at 1. now rewrite append_tabulate, (numbers_set _ (S n)). Qed.

(** s[:i] *)
Lemma slice_numbers n f i : i <= n -> Go.slice (numbers n f) 0 i = Ok (numbers i f).
Proof. apply slice_tabulate. Qed.

(** make *)
Lemma make_numbers (n : nat) : Go.make n 0%Z = Ok (numbers n (fun _ => 0)).
Proof. apply make_tabulate. Qed.

Section Maps.
  Context {K V : Type} `{Go.Comparable K}.

  (** The operator ==, for case analysis. *)
  Lemma equal_spec (a b : K) : reflect (a = b) (Go.equal a b).
  Proof. unfold Go.equal. destruct (Go.decide a b); now constructor. Qed.

  (** The map is not nil, and has these values. *)
  Definition maps (m : Go.map K V) (value : K -> option V) : Prop :=
    m <> None /\ forall key zero, Go.lookup m key zero = match value key with Some v => (v, true) | None => (zero, false) end.

  Definition rebind (value : K -> option V) (key : K) (v : option V) (k : K) := if Go.equal k key then v else value k.

  (** make *)
  Lemma maps_empty : maps Go.empty_map (fun _ => None).
  Proof. now split. Qed.

  (** delete *)
  Lemma maps_delete m value key : maps m value -> maps (Go.delete m key) (rebind value key None).
  Proof.
    destruct m as [entries|]; intros [? L]; [split|]; try easy. intros k zero. unfold rebind.
    transitivity (if Go.equal k key then (zero, false) else Go.lookup (Some entries) k zero); [|rewrite L; now destruct Go.equal].
    clear. unfold Go.lookup. cbn. induction entries as [|[a v] entries IH]; cbn; [now destruct Go.equal|].
    destruct (equal_spec a key); cbn; destruct (equal_spec a k), (equal_spec k key); auto; congruence.
  Qed.

  (** m[key] = v *)
  Lemma maps_insert m value key v : maps m value -> returns (Go.insert m key v) (fun m' => maps m' (rebind value key (Some v))).
  Proof.
    intros M. destruct (maps_delete m value key M) as [_ L]. destruct m as [entries|]; [|now destruct M].
    apply returns_ok. split; [easy|]. intros k zero. specialize (L k zero). revert L. unfold rebind, Go.lookup. cbn.
    destruct (equal_spec key k), (equal_spec k key); auto; congruence.
  Qed.
End Maps.

(** A finite set of numbers below [n] has at most [n] members. *)
Lemma pigeonhole n l : NoDup l -> (forall v, In v l -> v < n) -> length l <= n.
Proof. intros N H. rewrite <- (seq_length n 0). apply NoDup_incl_length; [auto|]. intros v ?%H. apply in_seq. lia. Qed.

(** A function that is one to one has a table with no repeat. *)
Lemma NoDup_tabulate size (f : nat -> nat) : (forall i j, i < size -> j < size -> f i = f j -> i = j) -> NoDup (tabulate size f).
Proof.
  intros H. apply (NoDup_nth _ 0). intros i j. rewrite !nth_tabulate. unfold tabulate. rewrite map_length, seq_length.
  intros ? ?. replace (i <? size) with true by lia. replace (j <? size) with true by lia. auto.
Qed.

(** What is in a table. *)
Lemma in_tabulate {A} size (f : nat -> A) a : In a (tabulate size f) <-> exists i, i < size /\ f i = a.
Proof.
  unfold tabulate. rewrite in_map_iff. setoid_rewrite in_seq. split; intros (i & ? & ?); exists i; intuition lia.
Qed.

(** append, to the image of a list. *)
Lemma map_snoc {A B} (f : A -> B) l a : map f l ++ [f a] = map f (l ++ [a]).
Proof. now rewrite map_app. Qed.

(** What is in a list after append. *)
Lemma in_snoc {A} (l : list A) a b : In b (l ++ [a]) <-> In b l \/ b = a.
Proof. rewrite in_app_iff. cbn. intuition. Qed.

(** The item in hand is in the list. *)
Lemma in_hand {A} (items done later : list A) item : items = done ++ item :: later -> In item items.
Proof. intros ->. apply in_elt. Qed.
