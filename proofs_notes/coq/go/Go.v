(** The meaning of Go, for the subset that README.md states. It is trusted.

    Where a translated function gives [Ok], the Go function returns those values. The
    converse is not promised: some faults below are stricter than Go. Memory never runs out. *)

From Coq Require Export Bool List ZArith.
From Coq Require String.
Export ListNotations String.StringSyntax.
Delimit Scope string_scope with string.
Local Open Scope Z_scope.

Inductive fault :=
| Panic        (* an index or a length out of range, a write to a nil map, a division by zero *)
| LostBits     (* a conversion that changes the number *)
| PastLength   (* s[i:j] with j beyond len(s), which Go allows up to the capacity *)
| CalledBack   (* a call of a function value, which could do anything *)
| Endless.     (* a loop that has not ended after 2^64 turns *)

Inductive result (A : Type) := Ok (value : A) | Fault (why : fault).
Arguments Ok {A}.
Arguments Fault {A}.

Definition bind {A B} (step : result A) (rest : A -> result B) : result B :=
  match step with Ok value => rest value | Fault why => Fault why end.

Notation "'let*' p := step 'in' rest" := (bind step (fun p => rest)) (at level 200, p pattern, right associativity).

(** How a turn of a loop ends. The state is the variables that the loop assigns. *)
Inductive flow (State R : Type) := Next (state : State) | Stop (state : State) | Return (value : R).
Arguments Next {State R}.
Arguments Stop {State R}.
Arguments Return {State R}.

(** A loop is given the rest of its block, which a return skips. *)
Notation "'for*' p := loop 'in' rest" := (loop (fun p => rest)) (at level 200, p pattern, right associativity, only parsing).

Module Go.
  (** Integers. The values of a type are from [least], and there are [count] of them. *)
  Record width := { least : Z; count : Z }.

  Definition signed (bits : Z) := {| least := - 2 ^ (bits - 1); count := 2 ^ bits |}.
  Definition unsigned (bits : Z) := {| least := 0; count := 2 ^ bits |}.

  Definition int := signed 64.
  Definition int8 := signed 8.
  Definition int16 := signed 16.
  Definition int32 := signed 32.
  Definition int64 := signed 64.
  Definition uint := unsigned 64.
  Definition uint8 := unsigned 8.
  Definition uint16 := unsigned 16.
  Definition uint32 := unsigned 32.
  Definition uint64 := unsigned 64.

  Definition wrap (w : width) (x : Z) : Z := least w + (x - least w) mod count w.
  Definition convert (w : width) (x : Z) : result Z := if wrap w x =? x then Ok x else Fault LostBits.

  (** Both round towards zero. *)
  Definition quotient (x y : Z) : result Z := if y =? 0 then Fault Panic else Ok (Z.quot x y).
  Definition remainder (x y : Z) : result Z := if y =? 0 then Fault Panic else Ok (Z.rem x y).

  (** The operator == on booleans, arrays and structs. An instance carries its own proof. *)
  Class Comparable (A : Type) := decide : forall a b : A, {a = b} + {a <> b}.
  Definition equal {A} `{Comparable A} (a b : A) : bool := if decide a b then true else false.

  #[global] Instance integers : Comparable Z := Z.eq_dec.
  #[global] Instance booleans : Comparable bool := bool_dec.
  #[global] Instance arrays {A} `{Comparable A} : Comparable (list A) := list_eq_dec decide.
  Ltac compare_fields := intros ? ?; decide equality; apply decide.

  (** A slice or an array is a list. A nil slice is an empty one. *)
  Definition len {A} (items : list A) : Z := Z.of_nat (length items).
  Definition array {A} (size : Z) (zero : A) : list A := repeat zero (Z.to_nat size).
  Definition make {A} (size : Z) (zero : A) : result (list A) := if size <? 0 then Fault Panic else Ok (array size zero).

  Definition index {A} (items : list A) (i : Z) : result A :=
    if (i <? 0) || (len items <=? i) then Fault Panic else
    match nth_error items (Z.to_nat i) with Some item => Ok item | None => Fault Panic end.

  Definition update {A} (items : list A) (i : Z) (item : A) : result (list A) :=
    let* _ := index items i in
    Ok (firstn (Z.to_nat i) items ++ item :: skipn (S (Z.to_nat i)) items).

  Definition slice {A} (items : list A) (low high : Z) : result (list A) :=
    if (low <? 0) || (high <? low) then Fault Panic else
    if len items <? high then Fault PastLength else
    Ok (skipn (Z.to_nat low) (firstn (Z.to_nat high) items)).

  (** A map is nil, or has entries. No operation shows their order. *)
  Section Maps.
    Context {K V : Type} `{Comparable K}.

    Definition nil_map : option (list (K * V)) := None.
    Definition empty_map : option (list (K * V)) := Some [].

    Definition without (key : K) (entries : list (K * V)) := filter (fun entry => negb (equal (fst entry) key)) entries.

    Definition lookup (m : option (list (K * V))) (key : K) (zero : V) : V * bool :=
      match option_map (find (fun entry => equal (fst entry) key)) m with
      | Some (Some (_, value)) => (value, true)
      | _ => (zero, false)
      end.

    Definition insert (m : option (list (K * V))) (key : K) (value : V) : result (option (list (K * V))) :=
      match m with Some entries => Ok (Some ((key, value) :: without key entries)) | None => Fault Panic end.

    Definition delete (m : option (list (K * V))) (key : K) := option_map (without key) m.
  End Maps.

  Definition map (K V : Type) := option (list (K * V)).

  Section Loops.
    Context {State R : Type}.

    (** The turn is given each index and item. *)
    Fixpoint range_from {A} (i : Z) (items : list A) (state : State) (turn : Z -> A -> State -> result (flow State R))
        (rest : State -> result R) : result R :=
      match items with
      | [] => rest state
      | item :: later =>
        let* outcome := turn i item state in
        match outcome with
        | Next state => range_from (i + 1) later state turn rest
        | Stop state => rest state
        | Return value => Ok value
        end
      end.

    Definition range {A} := @range_from A 0.

    (** Up to 2^k turns. *)
    Fixpoint turns (k : nat) (turn : State -> result (flow State R)) (state : State) : result (flow State R) :=
      match k with
      | O => turn state
      | S k => let* outcome := turns k turn state in match outcome with Next state => turns k turn state | _ => Ok outcome end
      end.

    (** The turn tests the condition, and gives [Stop] if it fails. *)
    Definition while (state : State) (turn : State -> result (flow State R)) (rest : State -> result R) : result R :=
      let* outcome := turns 64 turn state in
      match outcome with Next _ => Fault Endless | Stop state => rest state | Return value => Ok value end.
  End Loops.

  (** What "range n" runs over. *)
  Definition upto (n : Z) : list Z := List.map Z.of_nat (seq 0 (Z.to_nat n)).

  (** A string can only be passed on. *)
  Definition text := String.string.

  (** Of an error, only what errors.Is would see is kept. *)
  Inductive error := no_error | sentinel (name : text) | wrapping (cause : error).
  Definition is_no_error (e : error) : bool := match e with no_error => true | _ => false end.

  (** A pointer to a new struct, as an error. *)
  Definition error_of {A} (_ : A) : error := wrapping no_error.

  (** Of a function value, it is only known whether it is nil. *)
  Inductive callback := nil_callback | some_callback.
  Definition is_nil_callback (f : callback) : bool := match f with nil_callback => true | _ => false end.
  Definition call_back (f : callback) : result unit := Fault (if is_nil_callback f then Panic else CalledBack).

  (** A loop over an iterator, which has taken some items, and breaks once it has [wanted] more. *)
  Record consumer (A : Type) := { taken : list A; wanted : nat }.
  Arguments taken {A}.
  Arguments wanted {A}.

  Definition yield {A} (c : consumer A) (item : A) : result (consumer A * bool) :=
    match wanted c with
    | O => Fault Panic
    | S more => Ok ({| taken := taken c ++ [item]; wanted := more |}, negb (Nat.eqb more 0))
    end.
End Go.
