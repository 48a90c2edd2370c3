(** A program logic for translated code. [returns m Q] says that [m] ends with no fault, and
    with a value of which [Q] holds. Each rule takes one line off the program in the goal. *)

From Coq Require Export Lia ZifyBool.
From Lfmis Require Export Go Library.

Coercion Z.of_nat : nat >-> Z.

Inductive returns {A} (m : result A) (Q : A -> Prop) : Prop := returning value : m = Ok value -> Q value -> returns m Q.

(** The rule for a value. *)
Lemma returns_ok {A} (a : A) (Q : A -> Prop) : Q a -> returns (Ok a) Q.
Proof. now apply returning. Qed.

(** What is known of a function may be weakened. *)
Lemma returns_weaken {A} m (P Q : A -> Prop) : returns m P -> (forall a, P a -> Q a) -> returns m Q.
Proof. intros [a -> Known] Weaker. apply returns_ok. auto. Qed.

(** The rule for a step of which something is known. *)
Lemma returns_call {A B} m (rest : A -> result B) (P : A -> Prop) Q :
  returns m P -> (forall a, P a -> returns (rest a) Q) -> returns (bind m rest) Q.
Proof. intros [a -> Known] Rest. now apply Rest. Qed.

(** The rule for going into a step. *)
Lemma returns_bind {A B} m (rest : A -> result B) Q : returns m (fun a => returns (rest a) Q) -> returns (bind m rest) Q.
Proof. intros H. now apply (returns_call _ _ _ _ H). Qed.

(** The rule for a step whose value is known. *)
Lemma returns_step {A B} m (rest : A -> result B) a Q : m = Ok a -> returns (rest a) Q -> returns (bind m rest) Q.
Proof. now intros ->. Qed.

(** A result that is known is an equation. *)
Lemma returns_equal {A} (m : result A) a : returns m (fun b => b = a) -> m = Ok a.
Proof. now intros [? -> ->]. Qed.

Section Loops.
  Context {State R : Type} (rest : State -> result R) (Q : R -> Prop).

  (** What a turn owes, if the loop goes on under [next] and is left under [stop]. *)
  Definition after_turn (next stop : State -> Prop) (outcome : flow State R) : Prop :=
    match outcome with Next s => next s | Stop s => stop s | Return r => Q r end.

  (** The rule for a range over the images of a list. The invariant knows the items that are done. *)
  Lemma range_rule {A B} (f : A -> B) (I : list A -> State -> Prop) items state turn :
    I [] state ->
    (forall done item later s, items = done ++ item :: later -> I done s ->
       returns (turn (Z.of_nat (length done)) (f item) s) (after_turn (I (done ++ [item])) (fun _ => False))) ->
    (forall s, I items s -> returns (rest s) Q) ->
    returns (Go.range (map f items) state turn rest) Q.
  Proof.
    intros First Turn Last. enough (H : forall later done s, items = done ++ later -> I done s ->
      returns (Go.range_from (length done) (map f later) s turn rest) Q) by now apply (H items []).
    induction later as [|item later IH]; intros done s E H; cbn [map Go.range_from].
    - rewrite app_nil_r in E. subst. auto.
    - eapply returns_call; [eapply Turn; eauto|]. intros [s' | s' | r] After; [| easy | now apply returns_ok].
      replace (length done + 1)%Z with (Z.of_nat (length (done ++ [item]))) by (rewrite app_length; cbn; lia).
      apply IH; [now rewrite <- app_assoc | exact After].
  Qed.

  (** The same over 0 … n-1. The invariant knows how many are done. *)
  Lemma count_rule {B} (f : nat -> B) (I : nat -> State -> Prop) n state turn :
    I 0 state ->
    (forall i s, i < n -> I i s -> returns (turn (Z.of_nat i) (f i) s) (after_turn (I (S i)) (fun _ => False))) ->
    (forall s, I n s -> returns (rest s) Q) ->
    returns (Go.range (map f (seq 0 n)) state turn rest) Q.
  Proof.
    intros First Turn Last. apply range_rule with (I := fun done => I (length done)); [auto | | now rewrite seq_length].
    intros done i later s E H. rewrite app_length, Nat.add_1_r.
    assert (L : length done < n) by (rewrite <- (seq_length n 0), E, app_length; cbn; lia).
    rewrite <- (nth_middle done later i 0), <- E, seq_nth by exact L. auto.
  Qed.

  (** The rule for a loop with a condition. Each turn lowers the fuel of the invariant. *)
  Lemma while_rule (I : nat -> State -> Prop) (fuel : nat) state turn :
    (fuel < 2 ^ 64)%Z -> I fuel state ->
    (forall k s, I k s -> returns (turn s) (after_turn (fun s' => exists k',
      k' < k /\ I k' s') (fun s' => returns (rest s') Q))) ->
    returns (Go.while state turn rest) Q.
  Proof.
    intros Small First Turn.
    assert (H : forall (depth k : nat) s, I k s -> returns (Go.turns depth turn s)
      (after_turn (fun s' => exists k' : nat, (k' + 2 ^ depth <= k)%Z /\ I k' s') (fun s' => returns (rest s') Q))).
    { induction depth as [|depth IH]; intros k s H; cbn [Go.turns].
      - eapply returns_weaken; [now apply (Turn k)|]. intros [s' | |]; auto. intros (k' & ? & ?). exists k'. split; [lia | auto].
      - eapply returns_call; [now apply (IH k)|]. intros [s1 | |] First1; try now apply returns_ok.
        destruct First1 as (k1 & ? & H1). eapply returns_weaken; [now apply (IH k1)|]. intros [s2 | |]; auto.
        intros (k2 & ? & ?). exists k2. rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia. split; [lia | auto]. }
    eapply returns_call; [now apply (H 64 fuel)|]. intros [s | s | r]; [| auto | intros; now apply returns_ok].
    intros (k & Few & _). change (Z.of_nat 64) with 64%Z in Few. lia.
  Qed.
End Loops.

(* Or unification would try to run its 2^64 turns. *)
#[global] Opaque Go.while.

(** A number that fits is not wrapped. *)
Lemma wrap_small w x : (Go.least w <= x < Go.least w + Go.count w)%Z -> Go.wrap w x = x.
Proof. intros. unfold Go.wrap. rewrite Z.mod_small; lia. Qed.

(** Nor does its conversion fail. *)
Lemma convert_small w x : (Go.least w <= x < Go.least w + Go.count w)%Z -> Go.convert w x = Ok x.
Proof. intros. unfold Go.convert. now rewrite wrap_small, Z.eqb_refl. Qed.

Ltac fits := cbn [Go.least Go.count Go.int Go.uint8 Go.uint32 Go.uint64 Go.signed Go.unsigned]; lia.

(** Drops each wrap that changes nothing, the innermost first. *)
Ltac unwrap := repeat match goal with |- context [Go.wrap ?w ?x] =>
  lazymatch x with context [Go.wrap] => fail | _ => rewrite (wrap_small w x) by fits end end.

(** A counter of work, which may wrap, has been given at most so many units. *)
Definition counts (counter : Z) (most : nat) : Prop := exists units, units <= most /\ counter = Go.wrap Go.int units.

(** Sums may be wrapped early or late. *)
Lemma wrap_add x y : Go.wrap Go.int (Go.wrap Go.int x + y) = Go.wrap Go.int (x + y).
Proof.
  unfold Go.wrap. f_equal. set (l := Go.least Go.int). set (c := Go.count Go.int).
  replace (l + (x - l) mod c + y - l)%Z with ((x - l) mod c + y)%Z by ring. rewrite Zplus_mod_idemp_l. f_equal. ring.
Qed.

(** What adding to a counter does. *)
Lemma counts_add counter most (more : nat) : counts counter most -> counts (Go.wrap Go.int (counter + more)) (most + more).
Proof. intros (units & ? & ->). exists (units + more). rewrite wrap_add, Nat2Z.inj_add. split; [lia | auto]. Qed.

(** The bound may be raised. *)
Lemma counts_more counter a b : counts counter a -> a <= b -> counts counter b.
Proof. intros (units & ? & ?) ?. exists units. split; [lia | auto]. Qed.
