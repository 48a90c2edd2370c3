(** Made from the Go source by internal/tools/gotocoq. Do not edit it: run make translation. *)

From Lfmis Require Import Go Library.
Local Open Scope Z_scope.

(** Not translated, since no root uses them:
    oddError.Error *)
Module constructs.
Section Package.
Context {sorter' : Library.Sorter}.

Record counter := {
  counter'n : Z;
  counter'log : list Z
}.
Definition counter''zero := {| counter'n := 0; counter'log := [] |}.
Definition counter'n'set (r' : counter) x' := {| counter'n := x'; counter'log := counter'log r' |}.
Definition counter'log'set (r' : counter) x' := {| counter'n := counter'n r'; counter'log := x' |}.

(* memory.go *)
Definition counter'record (c : counter) (n : Z) : result counter :=
  let c := counter'log'set c ((counter'log c) ++ [n]) in
  Ok c.

(* memory.go *)
Definition counter'recorded (c : counter) : result (list Z) :=
  Ok (counter'log c).

(* memory.go *)
Definition counter'next (c : counter) : result (counter * Z) :=
  let c := counter'n'set c (Go.wrap Go.int ((counter'n c) + 1)) in
  Ok (c, (counter'n c)).

(* memory.go *)
Definition Input'ALoanEndsWithItsScope (x : Z) : result (list Z) :=
  let c : counter := counter''zero in
  let* c := counter'record c x in
  let total := 0 in
  let* (c, total) :=
    let* log := counter'recorded c in
    if (Go.len log) >? 0 then
      let* (c, x'4) := counter'next c in
      let* total := Go.index log 0 in
      Ok (c, total)
    else
    Ok (c, total)
  in
  let* c := counter'record c (Go.wrap Go.int (total + (counter'n c))) in
  Ok (counter'log c).

(* memory.go *)
Definition Input'AMethodOfAnItem (x : Z) : result (list Z) :=
  let* x'1 := Go.make 1 counter''zero in
  let* x'2 := Go.make 2 counter''zero in
  let table := [x'1; x'2] in
  let* x'3 := Go.index table 1 in
  let* x'4 := Go.index x'3 x in
  let* x'5 := counter'record x'4 4 in
  let* x'6 := Go.index table 1 in
  let* x'7 := Go.update x'6 x x'5 in
  let* table := Go.update table 1 x'7 in
  let* x'9 := Go.index table 1 in
  let* x'10 := Go.index x'9 x in
  let* (x'11, x'12) := counter'next x'10 in
  let* x'13 := Go.index table 1 in
  let* x'14 := Go.update x'13 x x'11 in
  let* table := Go.update table 1 x'14 in
  let n := x'12 in
  let* x'16 := Go.index table 1 in
  let* x'17 := Go.index x'16 0 in
  let* x'18 := Go.index table 1 in
  let* x'19 := Go.index x'18 1 in
  Ok [n; (counter'n x'17); (Go.len (counter'log x'19))].

(* numbers.go *)
Definition number (b : bool) : result Z :=
  if b then
    Ok 1
  else
  Ok 0.

Record point := {
  point'x : Z;
  point'y : Z
}.
Definition point''zero := {| point'x := 0; point'y := 0 |}.
Definition point'x'set (r' : point) x' := {| point'x := x'; point'y := point'y r' |}.
Definition point'y'set (r' : point) x' := {| point'x := point'x r'; point'y := x' |}.
#[global] Instance point''equal : Go.Comparable point.
Proof. Go.compare_fields. Defined.

(* memory.go *)
Definition Input'AMissingKeyGivesZero (x : Z) : result (list Z) :=
  let m := Go.empty_map in
  let* m := Go.insert m {| point'x := 1; point'y := 2 |} 7 in
  let* m := Go.insert m {| point'x := 2; point'y := 2 |} (Go.wrap Go.int ((fst (Go.lookup m {| point'x := 2; point'y := 2 |} 0)) + 1)) in
  let '(n, found) := Go.lookup m {| point'x := x; point'y := 2 |} 0 in
  let* x'5 := number found in
  Ok [n; x'5; (fst (Go.lookup m point''zero 0))].

(* control.go *)
Definition Input'AVariableIsNewInEachTurn (x : Z) : result (list Z) :=
  let seen : list Z := [] in
  for* seen := Go.range (Go.upto 3) seen (fun _ _ seen =>
    let n : Z := 0 in
    let n := Go.wrap Go.int (n + x) in
    let seen := seen ++ [n] in
    Ok (Next seen)
  ) in
  Ok seen.

(* memory.go *)
Definition Input'AWriteInALoopsCondition (x : Z) : result (list Z) :=
  let c : counter := counter''zero in
  let turns := 0 in
  for* (c, turns) := Go.while (c, turns) (fun '(c, turns) =>
    let* (c, x'2) := counter'next c in
    if x'2 <? x then
      let turns := Go.wrap Go.int (turns + 1) in
      Ok (Next (c, turns))
    else
    Ok (Stop (c, turns))
  ) in
  Ok [turns; (counter'n c)].

Record fixed := {
  fixed'items : list Z
}.
Definition fixed''zero := {| fixed'items := [] |}.
Definition fixed'items'set (r' : fixed) x' := {| fixed'items := x' |}.

(* memory.go *)
Definition fixedOf (items : list Z) : result fixed :=
  Ok {| fixed'items := items |}.

(* memory.go *)
Definition Input'AnImmutableValueIsShared (x : Z) : result (list Z) :=
  let s := [1; 2] in
  let* one := fixedOf (Library.Clone s) in
  let many : list fixed := [] in
  let many := many ++ [one; one] in
  let* s := Go.update s 0 x in
  let* x'3 := Go.index many 1 in
  let* x'4 := Go.index (fixed'items x'3) 0 in
  Ok [x'4; (Go.len (fixed'items one))].

(* memory.go *)
Definition Input'AnIndexIsEvaluatedOnce (x : Z) : result (list Z) :=
  let c : counter := counter''zero in
  let* s := Go.make 4 0 in
  let* (c, x'3) := counter'next c in
  let* (c, x'5) := counter'next c in
  let* x'6 := Go.index s x'3 in
  let* s := Go.update s x'3 (Go.wrap Go.int (x'6 + (Go.wrap Go.int (10 * x'5)))) in
  let* (c, x'9) := counter'next c in
  let* x'10 := Go.index s x'9 in
  let* s := Go.update s x'9 (Go.wrap Go.int (x'10 + 1)) in
  Ok s.

(* memory.go *)
Definition Input'AppendAfterShrinking (x : Z) : result (list Z) :=
  let s := [1; 2; 3] in
  let kept := Library.Clone s in
  let* s := Go.slice s 0 1 in
  let s := s ++ [x] in
  let s := s ++ s in
  Ok (Library.Concat [s; kept]).

(* control.go *)
Definition sum (first : Z) (rest : list Z) : result Z :=
  let total : Z := 0 in
  for* total := Go.range rest total (fun _ n total =>
    let total := Go.wrap Go.int (total + n) in
    Ok (Next total)
  ) in
  let first := Go.wrap Go.int (first + total) in
  Ok first.

(* control.go *)
Definition difference (a : Z) (b : Z) : result Z :=
  Ok (Go.wrap Go.int (a - b)).

(* control.go *)
Definition pair' (n : Z) : result (Z * Z) :=
  Ok ((Go.wrap Go.int (n + 1)), (Go.wrap Go.int (n + 2))).

(* control.go *)
Definition Input'Arguments (x : Z) : result (list Z) :=
  let n := x in
  let* x'1 := sum n [] in
  let* x'2 := sum n [1; 2] in
  let* x'3 := sum n [3; 4] in
  let* (x'4, x'5) := pair' n in
  let* x'6 := difference x'4 x'5 in
  Ok [x'1; x'2; x'3; x'6; n].

(* numbers.go *)
Definition Input'Arithmetic (x : Z) : result (list Z) :=
  let n := x in
  Ok [(Go.wrap Go.int (n + 2)); (Go.wrap Go.int (n - 5)); (Go.wrap Go.int (3 * n)); (Go.wrap Go.int (0 - n)); (Z.min n 1); (Z.max n 1)].

(* numbers.go *)
Definition Input'AssignmentOperators (x : Z) : result (list Z) :=
  let n := x in
  let n := Go.wrap Go.int (n + 7) in
  let n := Go.wrap Go.int (n * 5) in
  let n := Go.wrap Go.int (n - 3) in
  let* x'1 := Go.quotient n 2 in
  let n := Go.wrap Go.int x'1 in
  let* x'2 := Go.remainder n 11 in
  let n := Go.wrap Go.int x'2 in
  Ok [n].

Record hooks := {
  hooks'changed : Go.callback
}.
Definition hooks''zero := {| hooks'changed := Go.nil_callback |}.
Definition hooks'changed'set (r' : hooks) x' := {| hooks'changed := x' |}.

(* control.go *)
Definition Input'CallingANilFunctionPanics (x : Z) : result (list Z) :=
  let h : hooks := hooks''zero in
  let* tt :=
    if (negb (Go.is_nil_callback (hooks'changed h))) || (x >? 1) then
      let* _ := Go.call_back (hooks'changed h) in
      Ok tt
    else
    Ok tt
  in
  Ok [].

(* memory.go *)
Definition counter'now (c : counter) : result Z :=
  Ok (counter'n c).

(* memory.go *)
Definition Input'CallsGoFromLeftToRight (x : Z) : result (list Z) :=
  let c : counter := counter''zero in
  let* (c, x'2) := counter'next c in
  let* (c, x'4) := counter'next c in
  let p := {| point'x := x'4; point'y := x'2 |} in
  let* x'5 := counter'now c in
  let* (c, x'7) := counter'next c in
  let* (c, x'9) := counter'next c in
  let* x'10 := difference x'7 x'9 in
  let* x'11 := counter'now c in
  let* (c, x'13) := counter'next c in
  let* (c, x'15) := counter'next c in
  Ok [(point'x p); (point'y p); x'5; x'10; x'11; (Go.wrap Go.int (x'13 - x'15))].

(* numbers.go *)
Definition Input'Comparisons (x : Z) : result (list Z) :=
  let* x'1 := number (x <? 1) in
  let* x'2 := number (x <=? 1) in
  let* x'3 := number (x >? 1) in
  let* x'4 := number (x >=? 1) in
  let* x'5 := number (x =? 1) in
  let* x'6 := number (negb (x =? 1)) in
  let* x'7 := number (Go.equal (x <? 1) (x <? 0)) in
  Ok [x'1; x'2; x'3; x'4; x'5; x'6; x'7].

(* numbers.go *)
Definition Input'Constants (x : Z) : result (list Z) :=
  let* x'1 := number true in
  Ok [1; 2; 4; (-4); 97; 1000; 3; x'1].

(* control.go *)
Definition Input'ContinueRunsThePostStatement (x : Z) : result (list Z) :=
  let odd : list Z := [] in
  let i := 0 in
  for* (i, odd) := Go.while (i, odd) (fun '(i, odd) =>
    if (i <? x) && (i <? 9) then
      let* x'1 := Go.remainder i 2 in
      if (Go.wrap Go.int x'1) =? 0 then
        let i := Go.wrap Go.int (i + 1) in
        Ok (Next (i, odd))
      else
      let odd := odd ++ [i] in
      let i := Go.wrap Go.int (i + 1) in
      Ok (Next (i, odd))
    else
    Ok (Stop (i, odd))
  ) in
  Ok odd.

(* numbers.go *)
Definition Input'ConversionsThatFit (x : Z) : result (list Z) :=
  let* x'1 := Go.convert Go.int16 x in
  let* x'2 := Go.convert Go.int32 x in
  let* x'3 := Go.convert Go.uint32 (Go.wrap Go.int (x * x)) in
  Ok [x'1; x'2; x'3].

(* numbers.go *)
Definition Input'DivisionByZeroPanics (x : Z) : result (list Z) :=
  let* x'1 := Go.quotient 10 x in
  Ok [(Go.wrap Go.int x'1)].

(* numbers.go *)
Definition Input'DivisionRoundsTowardsZero (x : Z) : result (list Z) :=
  let n := x in
  let* x'1 := Go.quotient n 2 in
  let* x'2 := Go.remainder n 2 in
  let* x'3 := Go.quotient n (-2) in
  let* x'4 := Go.remainder n (-2) in
  Ok [(Go.wrap Go.int x'1); (Go.wrap Go.int x'2); (Go.wrap Go.int x'3); (Go.wrap Go.int x'4)].

(* control.go *)
Definition Input'ElseIf (x : Z) : result (list Z) :=
  let n := 0 in
  let* n :=
    if x <? 0 then
      let n := 1 in
      Ok n
    else
    let* n :=
      if x =? 0 then
        let n := 2 in
        Ok n
      else
      let n := 3 in
      Ok n
    in
    Ok n
  in
  Ok [n].

Definition errNegative := Library.New "constructs.errNegative"%string.

Record oddError := {
  oddError'what : Go.text;
  oddError'n : Z
}.
Definition oddError''zero := {| oddError'what := ""%string; oddError'n := 0 |}.
Definition oddError'what'set (r' : oddError) x' := {| oddError'what := x'; oddError'n := oddError'n r' |}.
Definition oddError'n'set (r' : oddError) x' := {| oddError'what := oddError'what r'; oddError'n := x' |}.

(* control.go *)
Definition check (n : Z) : result Go.error :=
  if n <? 0 then
    Ok (Library.Errorf errNegative)
  else
  let* x'1 := Go.remainder n 2 in
  if (Go.wrap Go.int x'1) =? 1 then
    Ok (Go.error_of {| oddError'what := "odd"%string; oddError'n := n |})
  else
  if n >? 100 then
    let* x'2 := Go.quotient 100 (Go.wrap Go.int (n - 300)) in
    Ok (Library.Errorf Go.no_error)
  else
  Ok Go.no_error.

(* control.go *)
Definition Input'Errors (x : Z) : result (list Z) :=
  let* x'1 := check x in
  let* x'2 := number (Go.is_no_error x'1) in
  let* x'3 := number (negb (Go.is_no_error errNegative)) in
  Ok [x'2; x'3].

(* memory.go *)
Definition Input'IndexOutOfRangePanics (x : Z) : result (list Z) :=
  let* x'1 := Go.index [4; 5] x in
  Ok [x'1].

(* numbers.go *)
Definition Input'LibraryOfNumbers (x : Z) : result (list Z) :=
  let* x'1 := Go.convert Go.uint64 (Go.wrap Go.int (x * x)) in
  let* x'2 := Go.convert Go.uint64 (Go.wrap Go.int (x * x)) in
  Ok [(Library.Compare x 1); (Library.Len64 x'1); (Library.Len64 (Go.wrap Go.uint64 (18446744073709551615 - x'2)))].

(* memory.go *)
Definition Input'MakeOfANegativeLengthPanics (x : Z) : result (list Z) :=
  let* x'1 := Go.make x false in
  Ok [(Go.len x'1)].

(* control.go *)
Definition Input'NamesThatCoqUses (x : Z) : result (list Z) :=
  let fun' := x in
  let* (in', end') := pair' fun' in
  let* (S', left') := pair' end' in
  let* number' := number true in
  let true'' := false in
  if true'' then
    Ok []
  else
  Ok [in'; end'; S'; left'; number'].

(* memory.go *)
Definition Input'OverwritingAndDeleting (x : Z) : result (list Z) :=
  let _ := x in
  let m := Go.empty_map in
  let* m := Go.insert m 1 1 in
  let* m := Go.insert m 1 2 in
  let* m := Go.insert m 2 3 in
  let m := Go.delete m x in
  let '(_, found) := Go.lookup m 1 0 in
  let* x'6 := number found in
  Ok [(fst (Go.lookup m 1 0)); (fst (Go.lookup m 2 0)); x'6].

(* memory.go *)
Definition Input'ParallelAssignment (x : Z) : result (list Z) :=
  let s := [10; 20; 30] in
  let i := 0 in
  let x'1 := i in
  let x'2 := 1 in
  let x'3 := x in
  let i := x'2 in
  let* s := Go.update s x'1 x'3 in
  let x'5 := i in
  let x'6 := 2 in
  let* x'7 := Go.index s 2 in
  let* x'8 := Go.index s i in
  let* s := Go.update s x'5 x'7 in
  let* s := Go.update s x'6 x'8 in
  let* (a, b) := pair' i in
  let x'13 := b in
  let x'14 := Go.wrap Go.int (a + b) in
  let a := x'13 in
  let b := x'14 in
  let x'15 := 5 in
  let x'16 := Go.wrap Go.int (b + 1) in
  let b := x'15 in
  let b := x'16 in
  let x'17 := i in
  let* (x'18, x'19) := pair' i in
  let* s := Go.update s x'17 x'18 in
  let i := x'19 in
  let* (a, c) := pair' a in
  Ok ([i; a; b; c] ++ s).

(* control.go *)
Definition Input'RangeIgnoresChangesToItsVariables (x : Z) : result (list Z) :=
  let seen : list Z := [] in
  let n := Z.min x 4 in
  for* (n, seen) := Go.range (Go.upto n) (n, seen) (fun i _ '(n, seen) =>
    let n := Go.wrap Go.int (n + 1) in
    let i := Go.wrap Go.int (i + 10) in
    let seen := seen ++ [i] in
    Ok (Next (n, seen))
  ) in
  Ok seen.

(* memory.go *)
Definition Input'RangeOverAnArrayCopiesIt (x : Z) : result (list Z) :=
  let seen : list Z := [] in
  let a := [1; 2; 0] in
  for* (a, seen) := Go.range a (a, seen) (fun i n '(a, seen) =>
    let* x'1 := Go.remainder (Go.wrap Go.int (i + 1)) 3 in
    let* a := Go.update a (Go.wrap Go.int x'1) x in
    let seen := seen ++ [n] in
    Ok (Next (a, seen))
  ) in
  Ok seen.

(* memory.go *)
Definition Input'RangeOverIndexesOfASliceThatChanges (x : Z) : result (list Z) :=
  let s := [1; 2; 3] in
  for* s := Go.range (Go.upto (Go.len s)) s (fun i _ s =>
    let* x'1 := Go.remainder (Go.wrap Go.int (i + 1)) 3 in
    let* x'2 := Go.index s i in
    let* x'3 := Go.index s (Go.wrap Go.int x'1) in
    let* s := Go.update s (Go.wrap Go.int x'1) (Go.wrap Go.int (x'3 + x'2)) in
    let s := s ++ [x] in
    Ok (Next s)
  ) in
  Ok s.

(* memory.go *)
Definition Input'RangeOverIndexesOfASliceThatShrinks (x : Z) : result (list Z) :=
  let s := [1; 2; 3] in
  let total := 0 in
  for* (s, total) := Go.range (Go.upto (Go.len s)) (s, total) (fun i _ '(s, total) =>
    let* x'1 := Go.index s i in
    let total := Go.wrap Go.int (total + x'1) in
    let* s :=
      if x >? 1 then
        let* s := Go.slice s 1 (Go.len s) in
        Ok s
      else
      Ok s
    in
    Ok (Next (s, total))
  ) in
  Ok [total].

(* numbers.go *)
Definition Input'RemainderByZeroPanics (x : Z) : result (list Z) :=
  let* x'1 := Go.remainder 10 x in
  Ok [(Go.wrap Go.int x'1)].

(* control.go *)
Definition Input'ReturnFromNestedLoops (x : Z) : result (list Z) :=
  let turns := 0 in
  for* turns := Go.range (Go.upto 5) turns (fun i _ turns =>
    let j := 0 in
    for* (j, turns) := Go.while (j, turns) (fun '(j, turns) =>
      if j <? 5 then
        let turns := Go.wrap Go.int (turns + 1) in
        if (Go.wrap Go.int (i * j)) =? x then
          Ok (Return (Return [i; j; turns]))
        else
        let j := Go.wrap Go.int (j + 1) in
        Ok (Next (j, turns))
      else
      Ok (Stop (j, turns))
    ) in
    Ok (Next turns)
  ) in
  Ok [turns].

(* control.go *)
Definition Input'Shadowing (x : Z) : result (list Z) :=
  let n := x in
  let seen := [n] in
  let* seen :=
    let n' := Go.wrap Go.int (n + 1) in
    if n' >? 1 then
      let n'' := Go.wrap Go.int (n' * 10) in
      let seen := seen ++ [n''] in
      Ok seen
    else
    Ok seen
  in
  let n' := Go.wrap Go.int (0 - n) in
  let seen := seen ++ [n'] in
  Ok ([n] ++ seen).

(* control.go *)
Definition Input'ShadowingBeforeTheRest (x : Z) : result (list Z) :=
  let n := 1 in
  if x >? 0 then
    let n' := 2 in
    let later' := 3 in
    if x >? 2 then
      Ok [n'; later']
    else
    let later := Go.wrap Go.int (n + 10) in
    Ok [n; later]
  else
  let later := Go.wrap Go.int (n + 10) in
  Ok [n; later].

(* control.go *)
Definition Input'ShortCircuit (x : Z) : result (list Z) :=
  let s := [4; 5] in
  let* x'2 := if (x >=? 0) && (x <? 2) then
    let* x'1 := Go.index s x in
    Ok (x'1 =? 5)
  else Ok false in
  let* x'3 := number x'2 in
  let* x'5 := if negb (x =? 0) then
    let* x'4 := Go.quotient 10 x in
    Ok ((Go.wrap Go.int x'4) >? 1)
  else Ok true in
  let* x'6 := number x'5 in
  Ok [x'3; x'6].

(* memory.go *)
Definition Input'ShortCircuitSkipsAWrite (x : Z) : result (list Z) :=
  let c : counter := counter''zero in
  let* (c, x'3) := if x >? 0 then
    let* (c, x'2) := counter'next c in
    Ok (c, (x'2 >? 0))
  else Ok (c, false) in
  let both := x'3 in
  let* (c, x'6) := if negb (x >? 1) then
    let* (c, x'5) := counter'next c in
    Ok (c, (x'5 >? 1))
  else Ok (c, true) in
  let either := x'6 in
  let* x'7 := number both in
  let* x'8 := number either in
  Ok [x'7; x'8; (counter'n c)].

(* memory.go *)
Definition Input'Slicing (x : Z) : result (list Z) :=
  let s := [1; 2; 3] in
  let* x'1 := Go.slice s x (Go.len s) in
  let* x'2 := Go.slice s 0 1 in
  let* x'3 := Go.slice s 1 2 in
  let* x'4 := Go.slice s 0 (Go.len s) in
  Ok (Library.Concat [x'1; x'2; x'3; x'4]).

(* numbers.go *)
Definition Input'SmallIntegersWrapAround (x : Z) : result (list Z) :=
  let u8 : Z := 0 in
  let i8 : Z := 0 in
  let u16 : Z := 0 in
  let i16 : Z := 0 in
  for* (i16, i8, u16, u8) := Go.range (Go.upto x) (i16, i8, u16, u8) (fun _ _ '(i16, i8, u16, u8) =>
    let u8 := Go.wrap Go.uint8 (u8 - 100) in
    let i8 := Go.wrap Go.int8 (i8 + 100) in
    let u16 := Go.wrap Go.uint16 (u16 + 40000) in
    let i16 := Go.wrap Go.int16 (i16 - 20000) in
    Ok (Next (i16, i8, u16, u8))
  ) in
  Ok [u8; i8; u16; i16].

(* memory.go *)
Definition byY (p : point) (q : point) : result Z :=
  Ok (Library.Compare (point'y p) (point'y q)).

(* memory.go *)
Definition Input'Sorting (x : Z) : result (list Z) :=
  let s := [3; x; 1; 3] in
  let s := Library.Sort s in
  let points := [{| point'x := 1; point'y := 50 |}; {| point'x := 2; point'y := x |}; {| point'x := 3; point'y := -1 |}] in
  let* points := Library.SortFunc points byY in
  for* s := Go.range points s (fun _ p s =>
    let s := s ++ [(point'x p)] in
    Ok (Next s)
  ) in
  Ok s.

(* memory.go *)
Definition point'moved (p : point) : result point :=
  let p := point'x'set p (Go.wrap Go.int ((point'x p) + 1)) in
  Ok p.

(* memory.go *)
Definition Input'StructsAndArraysAreCopied (x : Z) : result (list Z) :=
  let p := {| point'x := 0; point'y := x |} in
  let q := p in
  let q := point'x'set q 5 in
  let a := [p; q] in
  let b := a in
  let* x'1 := Go.index b 0 in
  let* b := Go.update b 0 (point'y'set x'1 2) in
  let* x'3 := point'moved p in
  let* x'4 := Go.index a 0 in
  let* x'5 := number (Go.equal a b) in
  let* x'6 := number (negb (Go.equal p q)) in
  Ok [(point'x x'3); (point'x p); (point'x q); (point'y x'4); x'5; x'6].

(* control.go *)
Definition Input'SwitchTakesTheFirstCase (x : Z) : result (list Z) :=
  let n := 0 in
  let* n :=
    if x >? 5 then
      let n := 1 in
      Ok n
    else
    let* x'1 := Go.quotient 10 x in
    if (Go.wrap Go.int x'1) >? 1 then
      let n := 2 in
      Ok n
    else
    let n := 3 in
    Ok n
  in
  Ok [n].

(* control.go *)
Definition Input'TheBodyMayChangeTheCounter (x : Z) : result (list Z) :=
  let seen : list Z := [] in
  let i := 0 in
  for* (i, seen) := Go.while (i, seen) (fun '(i, seen) =>
    if i <? 10 then
      let i := Go.wrap Go.int (i + (Go.wrap Go.int (x * x))) in
      let seen := seen ++ [i] in
      let i := Go.wrap Go.int (i + 1) in
      Ok (Next (i, seen))
    else
    Ok (Stop (i, seen))
  ) in
  Ok seen.

(* numbers.go *)
Definition Input'TheLeastIntegerHasNoNegative (x : Z) : result (list Z) :=
  let least := -128 in
  let minusOne := -1 in
  let* x'1 := Go.quotient least minusOne in
  let* x'2 := Go.remainder least minusOne in
  Ok [(Go.wrap Go.int8 (0 - least)); (Go.wrap Go.int8 x'1); (Go.wrap Go.int8 x'2)].

(* memory.go *)
Definition Input'TheReceiverIsReadAfterTheArguments (x : Z) : result (list Z) :=
  let c := {| counter'n := x; counter'log := [] |} in
  let* (c, x'2) := counter'next c in
  let* c := counter'record c x'2 in
  let* (c, x'5) := counter'next c in
  let* c := counter'record c x'5 in
  let* x'7 := counter'recorded c in
  Ok ([(counter'n c)] ++ x'7).

(* numbers.go *)
Definition Input'WideIntegersWrapAround (x : Z) : result (list Z) :=
  let u32 := 4294967295 in
  let i32 := 2147483647 in
  let u64 := 18446744073709551615 in
  let u := 0 in
  let i64 := -9223372036854775808 in
  let u32 := Go.wrap Go.uint32 (u32 + 2) in
  let i32 := Go.wrap Go.int32 (i32 + 1) in
  let u64 := Go.wrap Go.uint64 (u64 * u64) in
  let u := Go.wrap Go.uint (u - 1) in
  let i64 := Go.wrap Go.int64 (i64 - 1) in
  let* x'1 := Go.convert Go.int u64 in
  let* x'2 := Go.quotient u 4 in
  let* x'3 := Go.convert Go.int (Go.wrap Go.uint x'2) in
  Ok [u32; i32; x'1; x'3; i64; (Go.wrap Go.int (9223372036854775807 + x))].

(* memory.go *)
Definition Input'WriteOutOfRangePanics (x : Z) : result (list Z) :=
  let* s := Go.make 2 0 in
  let* s := Go.update s x 9 in
  Ok s.

(* memory.go *)
Definition Input'WritingToANilMapPanics (x : Z) : result (list Z) :=
  let m : Go.map Z Z := Go.nil_map in
  let m := Go.delete m 1 in
  let* m :=
    if x >? 1 then
      let* m := Go.insert m 1 1 in
      Ok m
    else
    Ok m
  in
  Ok [(fst (Go.lookup m 1 0))].

(* control.go *)
Definition Iterator'GoingOnPanics (x : Z) (yield : Go.consumer Z) : result (Go.consumer Z) :=
  for* yield := Go.range (Go.upto x) yield (fun i _ yield =>
    let* (yield, x'2) := Go.yield yield i in
    Ok (Next yield)
  ) in
  Ok yield.

(* control.go *)
Definition Iterator'StopsWhenAsked (x : Z) (yield : Go.consumer Z) : result (Go.consumer Z) :=
  for* yield := Go.range (Go.upto x) yield (fun i _ yield =>
    let* (yield, x'2) := Go.yield yield (Go.wrap Go.int (i * i)) in
    if negb x'2 then
      Ok (Return yield)
    else
    Ok (Next yield)
  ) in
  Ok yield.

(* control.go *)
Definition Stricter'LostBits (x : Z) : result (list Z) :=
  let* x'1 := Go.convert Go.uint8 (Go.wrap Go.int (x + 256)) in
  Ok [x'1].

(* control.go *)
Definition Stricter'PastLength (x : Z) : result (list Z) :=
  let s := [1; 2; 3] in
  let* s := Go.slice s 0 1 in
  let* s := Go.slice s 0 2 in
  Ok s.

End Package.
End constructs.

From Lfmis Require Import Insertion.
#[local] Existing Instance insertion.

Example Input'ALoanEndsWithItsScope : map constructs.Input'ALoanEndsWithItsScope [-3; 0; 1; 2; 7; 300]
  = [Ok [-3; -2]; Ok [0; 1]; Ok [1; 2]; Ok [2; 3]; Ok [7; 8]; Ok [300; 301]].
Proof. vm_compute. reflexivity. Qed.

Example Input'AMethodOfAnItem : map constructs.Input'AMethodOfAnItem [-3; 0; 1; 2; 7; 300]
  = [Fault Panic; Ok [1; 1; 0]; Ok [1; 0; 1]; Fault Panic; Fault Panic; Fault Panic].
Proof. vm_compute. reflexivity. Qed.

Example Input'AMissingKeyGivesZero : map constructs.Input'AMissingKeyGivesZero [-3; 0; 1; 2; 7; 300]
  = [Ok [0; 0; 0]; Ok [0; 0; 0]; Ok [7; 1; 0]; Ok [1; 1; 0]; Ok [0; 0; 0]; Ok [0; 0; 0]].
Proof. vm_compute. reflexivity. Qed.

Example Input'AVariableIsNewInEachTurn : map constructs.Input'AVariableIsNewInEachTurn [-3; 0; 1; 2; 7; 300]
  = [Ok [-3; -3; -3]; Ok [0; 0; 0]; Ok [1; 1; 1]; Ok [2; 2; 2]; Ok [7; 7; 7]; Ok [300; 300; 300]].
Proof. vm_compute. reflexivity. Qed.

Example Input'AWriteInALoopsCondition : map constructs.Input'AWriteInALoopsCondition [-3; 0; 1; 2; 7; 300]
  = [Ok [0; 1]; Ok [0; 1]; Ok [0; 1]; Ok [1; 2]; Ok [6; 7]; Ok [299; 300]].
Proof. vm_compute. reflexivity. Qed.

Example Input'AnImmutableValueIsShared : map constructs.Input'AnImmutableValueIsShared [-3; 0; 1; 2; 7; 300]
  = [Ok [1; 2]; Ok [1; 2]; Ok [1; 2]; Ok [1; 2]; Ok [1; 2]; Ok [1; 2]].
Proof. vm_compute. reflexivity. Qed.

Example Input'AnIndexIsEvaluatedOnce : map constructs.Input'AnIndexIsEvaluatedOnce [-3; 0; 1; 2; 7; 300]
  = [Ok [0; 20; 0; 1]; Ok [0; 20; 0; 1]; Ok [0; 20; 0; 1]; Ok [0; 20; 0; 1]; Ok [0; 20; 0; 1]; Ok [0; 20; 0; 1]].
Proof. vm_compute. reflexivity. Qed.

Example Input'AppendAfterShrinking : map constructs.Input'AppendAfterShrinking [-3; 0; 1; 2; 7; 300]
  = [Ok [1; -3; 1; -3; 1; 2; 3]; Ok [1; 0; 1; 0; 1; 2; 3]; Ok [1; 1; 1; 1; 1; 2; 3]; Ok [1; 2; 1; 2; 1; 2; 3]; Ok [1; 7; 1; 7; 1; 2; 3]; Ok [1; 300; 1; 300; 1; 2; 3]].
Proof. vm_compute. reflexivity. Qed.

Example Input'Arguments : map constructs.Input'Arguments [-3; 0; 1; 2; 7; 300]
  = [Ok [-3; 0; 4; -1; -3]; Ok [0; 3; 7; -1; 0]; Ok [1; 4; 8; -1; 1]; Ok [2; 5; 9; -1; 2]; Ok [7; 10; 14; -1; 7]; Ok [300; 303; 307; -1; 300]].
Proof. vm_compute. reflexivity. Qed.

Example Input'Arithmetic : map constructs.Input'Arithmetic [-3; 0; 1; 2; 7; 300]
  = [Ok [-1; -8; -9; 3; -3; 1]; Ok [2; -5; 0; 0; 0; 1]; Ok [3; -4; 3; -1; 1; 1]; Ok [4; -3; 6; -2; 1; 2]; Ok [9; 2; 21; -7; 1; 7]; Ok [302; 295; 900; -300; 1; 300]].
Proof. vm_compute. reflexivity. Qed.

Example Input'AssignmentOperators : map constructs.Input'AssignmentOperators [-3; 0; 1; 2; 7; 300]
  = [Ok [8]; Ok [5]; Ok [7]; Ok [10]; Ok [0]; Ok [7]].
Proof. vm_compute. reflexivity. Qed.

Example Input'CallingANilFunctionPanics : map constructs.Input'CallingANilFunctionPanics [-3; 0; 1; 2; 7; 300]
  = [Ok []; Ok []; Ok []; Fault Panic; Fault Panic; Fault Panic].
Proof. vm_compute. reflexivity. Qed.

Example Input'CallsGoFromLeftToRight : map constructs.Input'CallsGoFromLeftToRight [-3; 0; 1; 2; 7; 300]
  = [Ok [2; 1; 2; -1; 4; -1]; Ok [2; 1; 2; -1; 4; -1]; Ok [2; 1; 2; -1; 4; -1]; Ok [2; 1; 2; -1; 4; -1]; Ok [2; 1; 2; -1; 4; -1]; Ok [2; 1; 2; -1; 4; -1]].
Proof. vm_compute. reflexivity. Qed.

Example Input'Comparisons : map constructs.Input'Comparisons [-3; 0; 1; 2; 7; 300]
  = [Ok [1; 1; 0; 0; 0; 1; 1]; Ok [1; 1; 0; 0; 0; 1; 0]; Ok [0; 1; 0; 1; 1; 0; 1]; Ok [0; 0; 1; 1; 0; 1; 1]; Ok [0; 0; 1; 1; 0; 1; 1]; Ok [0; 0; 1; 1; 0; 1; 1]].
Proof. vm_compute. reflexivity. Qed.

Example Input'Constants : map constructs.Input'Constants [-3; 0; 1; 2; 7; 300]
  = [Ok [1; 2; 4; -4; 97; 1000; 3; 1]; Ok [1; 2; 4; -4; 97; 1000; 3; 1]; Ok [1; 2; 4; -4; 97; 1000; 3; 1]; Ok [1; 2; 4; -4; 97; 1000; 3; 1]; Ok [1; 2; 4; -4; 97; 1000; 3; 1]; Ok [1; 2; 4; -4; 97; 1000; 3; 1]].
Proof. vm_compute. reflexivity. Qed.

Example Input'ContinueRunsThePostStatement : map constructs.Input'ContinueRunsThePostStatement [-3; 0; 1; 2; 7; 300]
  = [Ok []; Ok []; Ok []; Ok [1]; Ok [1; 3; 5]; Ok [1; 3; 5; 7]].
Proof. vm_compute. reflexivity. Qed.

Example Input'ConversionsThatFit : map constructs.Input'ConversionsThatFit [-3; 0; 1; 2; 7; 300]
  = [Ok [-3; -3; 9]; Ok [0; 0; 0]; Ok [1; 1; 1]; Ok [2; 2; 4]; Ok [7; 7; 49]; Ok [300; 300; 90000]].
Proof. vm_compute. reflexivity. Qed.

Example Input'DivisionByZeroPanics : map constructs.Input'DivisionByZeroPanics [-3; 0; 1; 2; 7; 300]
  = [Ok [-3]; Fault Panic; Ok [10]; Ok [5]; Ok [1]; Ok [0]].
Proof. vm_compute. reflexivity. Qed.

Example Input'DivisionRoundsTowardsZero : map constructs.Input'DivisionRoundsTowardsZero [-3; 0; 1; 2; 7; 300]
  = [Ok [-1; -1; 1; -1]; Ok [0; 0; 0; 0]; Ok [0; 1; 0; 1]; Ok [1; 0; -1; 0]; Ok [3; 1; -3; 1]; Ok [150; 0; -150; 0]].
Proof. vm_compute. reflexivity. Qed.

Example Input'ElseIf : map constructs.Input'ElseIf [-3; 0; 1; 2; 7; 300]
  = [Ok [1]; Ok [2]; Ok [3]; Ok [3]; Ok [3]; Ok [3]].
Proof. vm_compute. reflexivity. Qed.

Example Input'Errors : map constructs.Input'Errors [-3; 0; 1; 2; 7; 300]
  = [Ok [0; 1]; Ok [1; 1]; Ok [0; 1]; Ok [1; 1]; Ok [0; 1]; Fault Panic].
Proof. vm_compute. reflexivity. Qed.

Example Input'IndexOutOfRangePanics : map constructs.Input'IndexOutOfRangePanics [-3; 0; 1; 2; 7; 300]
  = [Fault Panic; Ok [4]; Ok [5]; Fault Panic; Fault Panic; Fault Panic].
Proof. vm_compute. reflexivity. Qed.

Example Input'LibraryOfNumbers : map constructs.Input'LibraryOfNumbers [-3; 0; 1; 2; 7; 300]
  = [Ok [-1; 4; 64]; Ok [-1; 0; 64]; Ok [0; 1; 64]; Ok [1; 3; 64]; Ok [1; 6; 64]; Ok [1; 17; 64]].
Proof. vm_compute. reflexivity. Qed.

Example Input'MakeOfANegativeLengthPanics : map constructs.Input'MakeOfANegativeLengthPanics [-3; 0; 1; 2; 7; 300]
  = [Fault Panic; Ok [0]; Ok [1]; Ok [2]; Ok [7]; Ok [300]].
Proof. vm_compute. reflexivity. Qed.

Example Input'NamesThatCoqUses : map constructs.Input'NamesThatCoqUses [-3; 0; 1; 2; 7; 300]
  = [Ok [-2; -1; 0; 1; 1]; Ok [1; 2; 3; 4; 1]; Ok [2; 3; 4; 5; 1]; Ok [3; 4; 5; 6; 1]; Ok [8; 9; 10; 11; 1]; Ok [301; 302; 303; 304; 1]].
Proof. vm_compute. reflexivity. Qed.

Example Input'OverwritingAndDeleting : map constructs.Input'OverwritingAndDeleting [-3; 0; 1; 2; 7; 300]
  = [Ok [2; 3; 1]; Ok [2; 3; 1]; Ok [0; 3; 0]; Ok [2; 0; 1]; Ok [2; 3; 1]; Ok [2; 3; 1]].
Proof. vm_compute. reflexivity. Qed.

Example Input'ParallelAssignment : map constructs.Input'ParallelAssignment [-3; 0; 1; 2; 7; 300]
  = [Ok [3; 4; 6; 5; -3; 2; 20]; Ok [3; 4; 6; 5; 0; 2; 20]; Ok [3; 4; 6; 5; 1; 2; 20]; Ok [3; 4; 6; 5; 2; 2; 20]; Ok [3; 4; 6; 5; 7; 2; 20]; Ok [3; 4; 6; 5; 300; 2; 20]].
Proof. vm_compute. reflexivity. Qed.

Example Input'RangeIgnoresChangesToItsVariables : map constructs.Input'RangeIgnoresChangesToItsVariables [-3; 0; 1; 2; 7; 300]
  = [Ok []; Ok []; Ok [10]; Ok [10; 11]; Ok [10; 11; 12; 13]; Ok [10; 11; 12; 13]].
Proof. vm_compute. reflexivity. Qed.

Example Input'RangeOverAnArrayCopiesIt : map constructs.Input'RangeOverAnArrayCopiesIt [-3; 0; 1; 2; 7; 300]
  = [Ok [1; 2; 0]; Ok [1; 2; 0]; Ok [1; 2; 0]; Ok [1; 2; 0]; Ok [1; 2; 0]; Ok [1; 2; 0]].
Proof. vm_compute. reflexivity. Qed.

Example Input'RangeOverIndexesOfASliceThatChanges : map constructs.Input'RangeOverIndexesOfASliceThatChanges [-3; 0; 1; 2; 7; 300]
  = [Ok [7; 3; 6; -3; -3; -3]; Ok [7; 3; 6; 0; 0; 0]; Ok [7; 3; 6; 1; 1; 1]; Ok [7; 3; 6; 2; 2; 2]; Ok [7; 3; 6; 7; 7; 7]; Ok [7; 3; 6; 300; 300; 300]].
Proof. vm_compute. reflexivity. Qed.

Example Input'RangeOverIndexesOfASliceThatShrinks : map constructs.Input'RangeOverIndexesOfASliceThatShrinks [-3; 0; 1; 2; 7; 300]
  = [Ok [6]; Ok [6]; Ok [6]; Fault Panic; Fault Panic; Fault Panic].
Proof. vm_compute. reflexivity. Qed.

Example Input'RemainderByZeroPanics : map constructs.Input'RemainderByZeroPanics [-3; 0; 1; 2; 7; 300]
  = [Ok [1]; Fault Panic; Ok [0]; Ok [0]; Ok [3]; Ok [10]].
Proof. vm_compute. reflexivity. Qed.

Example Input'ReturnFromNestedLoops : map constructs.Input'ReturnFromNestedLoops [-3; 0; 1; 2; 7; 300]
  = [Ok [25]; Ok [0; 0; 1]; Ok [1; 1; 7]; Ok [1; 2; 8]; Ok [25]; Ok [25]].
Proof. vm_compute. reflexivity. Qed.

Example Input'Shadowing : map constructs.Input'Shadowing [-3; 0; 1; 2; 7; 300]
  = [Ok [-3; -3; 3]; Ok [0; 0; 0]; Ok [1; 1; 20; -1]; Ok [2; 2; 30; -2]; Ok [7; 7; 80; -7]; Ok [300; 300; 3010; -300]].
Proof. vm_compute. reflexivity. Qed.

Example Input'ShadowingBeforeTheRest : map constructs.Input'ShadowingBeforeTheRest [-3; 0; 1; 2; 7; 300]
  = [Ok [1; 11]; Ok [1; 11]; Ok [1; 11]; Ok [1; 11]; Ok [2; 3]; Ok [2; 3]].
Proof. vm_compute. reflexivity. Qed.

Example Input'ShortCircuit : map constructs.Input'ShortCircuit [-3; 0; 1; 2; 7; 300]
  = [Ok [0; 0]; Ok [0; 1]; Ok [1; 1]; Ok [0; 1]; Ok [0; 0]; Ok [0; 0]].
Proof. vm_compute. reflexivity. Qed.

Example Input'ShortCircuitSkipsAWrite : map constructs.Input'ShortCircuitSkipsAWrite [-3; 0; 1; 2; 7; 300]
  = [Ok [0; 0; 1]; Ok [0; 0; 1]; Ok [1; 1; 2]; Ok [1; 1; 1]; Ok [1; 1; 1]; Ok [1; 1; 1]].
Proof. vm_compute. reflexivity. Qed.

Example Input'Slicing : map constructs.Input'Slicing [-3; 0; 1; 2; 7; 300]
  = [Fault Panic; Ok [1; 2; 3; 1; 2; 1; 2; 3]; Ok [2; 3; 1; 2; 1; 2; 3]; Ok [3; 1; 2; 1; 2; 3]; Fault Panic; Fault Panic].
Proof. vm_compute. reflexivity. Qed.

Example Input'SmallIntegersWrapAround : map constructs.Input'SmallIntegersWrapAround [-3; 0; 1; 2; 7; 300]
  = [Ok [0; 0; 0; 0]; Ok [0; 0; 0; 0]; Ok [156; 100; 40000; -20000]; Ok [56; -56; 14464; 25536]; Ok [68; -68; 17856; -8928]; Ok [208; 48; 6912; 29312]].
Proof. vm_compute. reflexivity. Qed.

Example Input'Sorting : map constructs.Input'Sorting [-3; 0; 1; 2; 7; 300]
  = [Ok [-3; 1; 3; 3; 2; 3; 1]; Ok [0; 1; 3; 3; 3; 2; 1]; Ok [1; 1; 3; 3; 3; 2; 1]; Ok [1; 2; 3; 3; 3; 2; 1]; Ok [1; 3; 3; 7; 3; 2; 1]; Ok [1; 3; 3; 300; 3; 1; 2]].
Proof. vm_compute. reflexivity. Qed.

Example Input'StructsAndArraysAreCopied : map constructs.Input'StructsAndArraysAreCopied [-3; 0; 1; 2; 7; 300]
  = [Ok [1; 0; 5; -3; 0; 1]; Ok [1; 0; 5; 0; 0; 1]; Ok [1; 0; 5; 1; 0; 1]; Ok [1; 0; 5; 2; 1; 1]; Ok [1; 0; 5; 7; 0; 1]; Ok [1; 0; 5; 300; 0; 1]].
Proof. vm_compute. reflexivity. Qed.

Example Input'SwitchTakesTheFirstCase : map constructs.Input'SwitchTakesTheFirstCase [-3; 0; 1; 2; 7; 300]
  = [Ok [3]; Fault Panic; Ok [2]; Ok [2]; Ok [1]; Ok [1]].
Proof. vm_compute. reflexivity. Qed.

Example Input'TheBodyMayChangeTheCounter : map constructs.Input'TheBodyMayChangeTheCounter [-3; 0; 1; 2; 7; 300]
  = [Ok [9]; Ok [0; 1; 2; 3; 4; 5; 6; 7; 8; 9]; Ok [1; 3; 5; 7; 9]; Ok [4; 9]; Ok [49]; Ok [90000]].
Proof. vm_compute. reflexivity. Qed.

Example Input'TheLeastIntegerHasNoNegative : map constructs.Input'TheLeastIntegerHasNoNegative [-3; 0; 1; 2; 7; 300]
  = [Ok [-128; -128; 0]; Ok [-128; -128; 0]; Ok [-128; -128; 0]; Ok [-128; -128; 0]; Ok [-128; -128; 0]; Ok [-128; -128; 0]].
Proof. vm_compute. reflexivity. Qed.

Example Input'TheReceiverIsReadAfterTheArguments : map constructs.Input'TheReceiverIsReadAfterTheArguments [-3; 0; 1; 2; 7; 300]
  = [Ok [-1; -2; -1]; Ok [2; 1; 2]; Ok [3; 2; 3]; Ok [4; 3; 4]; Ok [9; 8; 9]; Ok [302; 301; 302]].
Proof. vm_compute. reflexivity. Qed.

Example Input'WideIntegersWrapAround : map constructs.Input'WideIntegersWrapAround [-3; 0; 1; 2; 7; 300]
  = [Ok [1; -2147483648; 1; 4611686018427387903; 9223372036854775807; 9223372036854775804]; Ok [1; -2147483648; 1; 4611686018427387903; 9223372036854775807; 9223372036854775807]; Ok [1; -2147483648; 1; 4611686018427387903; 9223372036854775807; -9223372036854775808]; Ok [1; -2147483648; 1; 4611686018427387903; 9223372036854775807; -9223372036854775807]; Ok [1; -2147483648; 1; 4611686018427387903; 9223372036854775807; -9223372036854775802]; Ok [1; -2147483648; 1; 4611686018427387903; 9223372036854775807; -9223372036854775509]].
Proof. vm_compute. reflexivity. Qed.

Example Input'WriteOutOfRangePanics : map constructs.Input'WriteOutOfRangePanics [-3; 0; 1; 2; 7; 300]
  = [Fault Panic; Ok [9; 0]; Ok [0; 9]; Fault Panic; Fault Panic; Fault Panic].
Proof. vm_compute. reflexivity. Qed.

Example Input'WritingToANilMapPanics : map constructs.Input'WritingToANilMapPanics [-3; 0; 1; 2; 7; 300]
  = [Ok [0]; Ok [0]; Ok [0]; Fault Panic; Fault Panic; Fault Panic].
Proof. vm_compute. reflexivity. Qed.

Example Iterator'GoingOnPanics : map (fun x => let* c := constructs.Iterator'GoingOnPanics x (Go.Build_consumer _ [] 2) in Ok (Go.taken c)) [-3; 0; 1; 2; 7; 300]
  = [Ok []; Ok []; Ok [0]; Ok [0; 1]; Fault Panic; Fault Panic].
Proof. vm_compute. reflexivity. Qed.

Example Iterator'StopsWhenAsked : map (fun x => let* c := constructs.Iterator'StopsWhenAsked x (Go.Build_consumer _ [] 2) in Ok (Go.taken c)) [-3; 0; 1; 2; 7; 300]
  = [Ok []; Ok []; Ok [0]; Ok [0; 1]; Ok [0; 1]; Ok [0; 1]].
Proof. vm_compute. reflexivity. Qed.

Example Stricter'LostBits : map constructs.Stricter'LostBits [0]
  = [Fault LostBits].
Proof. vm_compute. reflexivity. Qed.

Example Stricter'PastLength : map constructs.Stricter'PastLength [0]
  = [Fault PastLength].
Proof. vm_compute. reflexivity. Qed.
