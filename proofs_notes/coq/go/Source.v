(** Made from the Go source by internal/tools/gotocoq. Do not edit it: run make translation. *)

From Lfmis Require Import Go Library.
Local Open Scope Z_scope.

(** Not translated, since no root uses them:
    NewGraph Graph.Has Graph.Edges Graph.Apply newArc arc.from arc.to canonical Graph.toggle State.Invariant State.EliminatorAdjacent
    State.Orientation State.QueueComplete State.AnnouncementPending State.marked State.elimTime NaturalOrder SeededOrder
    SeededOrderByName State.Settled State.Quiet State.Independent State.Dominated State.TimesExact MemberBag DeltaExact
    sameList Sign.String Place.String StageKind.String Policy.String Violation.Error Violation.Describe violation *)
Module spec.
Section Package.
Context {sorter' : Library.Sorter}.

Record Order := {
  Order'earliestFirst : list Z;
  Order'rank : list Z
}.
Definition Order''zero := {| Order'earliestFirst := []; Order'rank := [] |}.
Definition Order'earliestFirst'set (r' : Order) x' := {| Order'earliestFirst := x'; Order'rank := Order'rank r' |}.
Definition Order'rank'set (r' : Order) x' := {| Order'earliestFirst := Order'earliestFirst r'; Order'rank := x' |}.

(* order.go *)
Definition orderOf (earliestFirst : list Z) : result Order :=
  let* rank := Go.make (Go.len earliestFirst) 0 in
  for* rank := Go.range earliestFirst rank (fun i v rank =>
    let* x'2 := Go.convert Go.uint32 i in
    let* rank := Go.update rank v x'2 in
    Ok (Next rank)
  ) in
  Ok {| Order'earliestFirst := earliestFirst; Order'rank := rank |}.

Definition ErrVertexRange := Library.New "spec.ErrVertexRange"%string.

(* order.go *)
Definition NewOrder (earliestFirst : list Z) : result (Order * Go.error) :=
  let n := Go.len earliestFirst in
  let* listed := Go.make n false in
  for* listed := Go.range earliestFirst listed (fun _ v listed =>
    let* x'2 := Go.convert Go.uint64 n in
    if v >=? x'2 then
      Ok (Return (Order''zero, (Library.Errorf ErrVertexRange)))
    else
    let* x'3 := Go.index listed v in
    if x'3 then
      Ok (Return (Order''zero, (Library.Errorf Go.no_error)))
    else
    let* listed := Go.update listed v true in
    Ok (Next listed)
  ) in
  let* x'5 := orderOf (Library.Clone earliestFirst) in
  Ok (x'5, Go.no_error).

(* order.go *)
Definition Order'Len (o : Order) : result Z :=
  Ok (Go.len (Order'rank o)).

Record Edge := {
  Edge'U : Z;
  Edge'V : Z
}.
Definition Edge''zero := {| Edge'U := 0; Edge'V := 0 |}.
Definition Edge'U'set (r' : Edge) x' := {| Edge'U := x'; Edge'V := Edge'V r' |}.
Definition Edge'V'set (r' : Edge) x' := {| Edge'U := Edge'U r'; Edge'V := x' |}.
#[global] Instance Edge''equal : Go.Comparable Edge.
Proof. Go.compare_fields. Defined.

Record Batch := {
  Batch'Insert : list Edge;
  Batch'Delete : list Edge
}.
Definition Batch''zero := {| Batch'Insert := []; Batch'Delete := [] |}.
Definition Batch'Insert'set (r' : Batch) x' := {| Batch'Insert := x'; Batch'Delete := Batch'Delete r' |}.
Definition Batch'Delete'set (r' : Batch) x' := {| Batch'Insert := Batch'Insert r'; Batch'Delete := x' |}.

Definition ErrSelfLoop := Library.New "spec.ErrSelfLoop"%string.

(* engine.go *)
Definition Batch'Validate (b : Batch) (n : Z) : result Go.error :=
  for* tt := Go.range [(Batch'Insert b); (Batch'Delete b)] tt (fun _ edges 'tt =>
    for* tt := Go.range edges tt (fun _ e 'tt =>
      let v := Z.max (Edge'U e) (Edge'V e) in
      let* x'1 := Go.convert Go.uint64 n in
      if v >=? x'1 then
        Ok (Return (Return (Library.Errorf ErrVertexRange)))
      else
      if (Edge'U e) =? (Edge'V e) then
        Ok (Return (Return (Library.Errorf ErrSelfLoop)))
      else
      Ok (Next tt)
    ) in
    Ok (Next tt)
  ) in
  Ok Go.no_error.

Definition InBag := 2.

Definition OutHigher := 0.

Definition OutLower := 1.

(* order.go *)
Definition Order'Rank (o : Order) (v : Z) : result Z :=
  let* x'1 := Go.index (Order'rank o) v in
  Ok x'1.

(* order.go *)
Definition Order'At (o : Order) (rank : Z) : result Z :=
  let* x'1 := Go.index (Order'earliestFirst o) rank in
  Ok x'1.

Definition Minus := 1.

Definition Plus := 0.

Definition Seeding := 0.

Definition Lowering := 1.

Definition Raising := 2.

Record Delta := {
  Delta'Joined : list Z;
  Delta'Left : list Z
}.
Definition Delta''zero := {| Delta'Joined := []; Delta'Left := [] |}.
Definition Delta'Joined'set (r' : Delta) x' := {| Delta'Joined := x'; Delta'Left := Delta'Left r' |}.
Definition Delta'Left'set (r' : Delta) x' := {| Delta'Joined := Delta'Joined r'; Delta'Left := x' |}.

Record Violation := {
  Violation'Rule : Go.text;
  Violation'Template : Go.text;
  Violation'Witness : list Z
}.
Definition Violation''zero := {| Violation'Rule := ""%string; Violation'Template := ""%string; Violation'Witness := [] |}.
Definition Violation'Rule'set (r' : Violation) x' := {| Violation'Rule := x'; Violation'Template := Violation'Template r'; Violation'Witness := Violation'Witness r' |}.
Definition Violation'Template'set (r' : Violation) x' := {| Violation'Rule := Violation'Rule r'; Violation'Template := x'; Violation'Witness := Violation'Witness r' |}.
Definition Violation'Witness'set (r' : Violation) x' := {| Violation'Rule := Violation'Rule r'; Violation'Template := Violation'Template r'; Violation'Witness := x' |}.

End Package.
End spec.

(** Not translated, since no root uses them:
    Engine.Neighbours Engine.Policy Engine.Observe Engine.View Engine.stage view.Work view.Announced view.Queued
    view.Holds view.Stored *)
Module seq.
Section Package.
Context {sorter' : Library.Sorter}.

Record arc := {
  arc'owner : Z;
  arc'neighbour : Z
}.
Definition arc''zero := {| arc'owner := 0; arc'neighbour := 0 |}.
Definition arc'owner'set (r' : arc) x' := {| arc'owner := x'; arc'neighbour := arc'neighbour r' |}.
Definition arc'neighbour'set (r' : arc) x' := {| arc'owner := arc'owner r'; arc'neighbour := x' |}.
#[global] Instance arc''equal : Go.Comparable arc.
Proof. Go.compare_fields. Defined.

Record slot := {
  slot'place : Z;
  slot'position : Z
}.
Definition slot''zero := {| slot'place := 0; slot'position := 0 |}.
Definition slot'place'set (r' : slot) x' := {| slot'place := x'; slot'position := slot'position r' |}.
Definition slot'position'set (r' : slot) x' := {| slot'place := slot'place r'; slot'position := x' |}.
#[global] Instance slot''equal : Go.Comparable slot.
Proof. Go.compare_fields. Defined.

Record graph := {
  graph'elimTime : list Z;
  graph'bags : list (list (list Z));
  graph'index : Go.map arc slot;
  graph'work : Z
}.
Definition graph''zero := {| graph'elimTime := []; graph'bags := []; graph'index := Go.nil_map; graph'work := 0 |}.
Definition graph'elimTime'set (r' : graph) x' := {| graph'elimTime := x'; graph'bags := graph'bags r'; graph'index := graph'index r'; graph'work := graph'work r' |}.
Definition graph'bags'set (r' : graph) x' := {| graph'elimTime := graph'elimTime r'; graph'bags := x'; graph'index := graph'index r'; graph'work := graph'work r' |}.
Definition graph'index'set (r' : graph) x' := {| graph'elimTime := graph'elimTime r'; graph'bags := graph'bags r'; graph'index := x'; graph'work := graph'work r' |}.
Definition graph'work'set (r' : graph) x' := {| graph'elimTime := graph'elimTime r'; graph'bags := graph'bags r'; graph'index := graph'index r'; graph'work := x' |}.

(* graph.go *)
Definition newGraph (vertices : Z) (edges : Z) : result graph :=
  let* x'1 := Go.make vertices 0 in
  let* x'2 := Go.make vertices [] in
  let _ := Go.wrap Go.int (2 * edges) in
  let g := {| graph'elimTime := x'1; graph'bags := x'2; graph'index := Go.empty_map; graph'work := 0 |} in
  for* g := Go.range (Go.upto (Go.len (graph'elimTime g))) g (fun v _ g =>
    let* x'3 := Go.convert Go.uint32 v in
    let* x'4 := Go.update (graph'elimTime g) v x'3 in
    let g := graph'elimTime'set g x'4 in
    Ok (Next g)
  ) in
  Ok g.

(* graph.go *)
Definition inBag (elimTime : Z) : result Z :=
  let* x'1 := Go.convert Go.uint8 (Go.wrap Go.int ((Library.Len64 (Go.wrap Go.uint64 (elimTime + 1))) - 1)) in
  Ok (Go.wrap Go.uint8 (spec.InBag + x'1)).

(* graph.go *)
Definition graph'placeFor (g : graph) (a : arc) : result Z :=
  let* x'1 := Go.index (graph'elimTime g) (arc'owner a) in
  let* x'2 := Go.index (graph'elimTime g) (arc'neighbour a) in
  let own := x'1 in
  let other := x'2 in
  if (other <? own) || ((other =? own) && ((arc'neighbour a) <? (arc'owner a))) then
    let* x'3 := inBag other in
    Ok x'3
  else
  if (arc'neighbour a) >? (arc'owner a) then
    Ok spec.OutHigher
  else
  Ok spec.OutLower.

(* bag.go *)
Definition bag'remove (b : list Z) (position : Z) : result ((list Z) * Z) :=
  let moved : Z := 0 in
  let last := Go.wrap Go.int ((Go.len b) - 1) in
  let* moved := Go.index b last in
  let* b := Go.update b position moved in
  let* b := Go.slice b 0 last in
  Ok (b, moved).

(* graph.go *)
Definition graph'remove (g : graph) (a : arc) : result (graph * bool) :=
  let g := graph'work'set g (Go.wrap Go.int ((graph'work g) + 1)) in
  let '(at', found) := Go.lookup (graph'index g) a slot''zero in
  if negb found then
    Ok (g, false)
  else
  let* x'3 := Go.index (graph'bags g) (arc'owner a) in
  let* x'4 := Go.index x'3 (slot'place at') in
  let* (x'5, x'6) := bag'remove x'4 (slot'position at') in
  let* x'7 := Go.index (graph'bags g) (arc'owner a) in
  let* x'8 := Go.update x'7 (slot'place at') x'5 in
  let* x'9 := Go.update (graph'bags g) (arc'owner a) x'8 in
  let g := graph'bags'set g x'9 in
  let moved := x'6 in
  let* x'10 := Go.insert (graph'index g) {| arc'owner := arc'owner a; arc'neighbour := moved |} at' in
  let g := graph'index'set g x'10 in
  let g := graph'index'set g (Go.delete (graph'index g) a) in
  Ok (g, true).

(* bag.go *)
Definition bag'add (b : list Z) (v : Z) : result ((list Z) * Z) :=
  let position : Z := 0 in
  let* position := Go.convert Go.uint32 (Go.len b) in
  let b := b ++ [v] in
  Ok (b, position).

(* graph.go *)
Definition graph'store (g : graph) (a : arc) (place : Z) : result graph :=
  let* x'1 := Go.index (graph'bags g) (arc'owner a) in
  let missing := Go.wrap Go.int ((Go.wrap Go.int (place + 1)) - (Go.len x'1)) in
  let* g :=
    if missing >? 0 then
      let* x'2 := Go.index (graph'bags g) (arc'owner a) in
      let* x'3 := Go.make missing [] in
      let* x'4 := Go.update (graph'bags g) (arc'owner a) (x'2 ++ x'3) in
      let g := graph'bags'set g x'4 in
      Ok g
    else
    Ok g
  in
  let* x'5 := Go.index (graph'bags g) (arc'owner a) in
  let* x'6 := Go.index x'5 place in
  let* (x'7, x'8) := bag'add x'6 (arc'neighbour a) in
  let* x'9 := Go.index (graph'bags g) (arc'owner a) in
  let* x'10 := Go.update x'9 place x'7 in
  let* x'11 := Go.update (graph'bags g) (arc'owner a) x'10 in
  let g := graph'bags'set g x'11 in
  let position := x'8 in
  let* x'12 := Go.insert (graph'index g) a {| slot'place := place; slot'position := position |} in
  let g := graph'index'set g x'12 in
  Ok g.

(* graph.go *)
Definition graph'file (g : graph) (a : arc) : result graph :=
  let g := graph'work'set g (Go.wrap Go.int ((graph'work g) + 1)) in
  let* place := graph'placeFor g a in
  let '(at', found) := Go.lookup (graph'index g) a slot''zero in
  if found && ((slot'place at') =? place) then
    Ok g
  else
  let* g :=
    if found then
      let* (g, x'5) := graph'remove g a in
      Ok g
    else
    Ok g
  in
  let* g := graph'store g a place in
  Ok g.

(* graph.go *)
Definition graph'link (g : graph) (u : Z) (v : Z) : result graph :=
  let* g := graph'file g {| arc'owner := u; arc'neighbour := v |} in
  let* g := graph'file g {| arc'owner := v; arc'neighbour := u |} in
  Ok g.

Record heap := {
  heap'ranks : list Z
}.
Definition heap''zero := {| heap'ranks := [] |}.
Definition heap'ranks'set (r' : heap) x' := {| heap'ranks := x' |}.

Record queue := {
  queue'heap : heap;
  queue'signs : list (list bool);
  queue'work : Z
}.
Definition queue''zero := {| queue'heap := heap''zero; queue'signs := []; queue'work := 0 |}.
Definition queue'heap'set (r' : queue) x' := {| queue'heap := x'; queue'signs := queue'signs r'; queue'work := queue'work r' |}.
Definition queue'signs'set (r' : queue) x' := {| queue'heap := queue'heap r'; queue'signs := x'; queue'work := queue'work r' |}.
Definition queue'work'set (r' : queue) x' := {| queue'heap := queue'heap r'; queue'signs := queue'signs r'; queue'work := x' |}.

Record Engine := {
  Engine'order : spec.Order;
  Engine'graph : graph;
  Engine'announced : list bool;
  Engine'queue : queue;
  Engine'members : list Z;
  Engine'position : Go.map Z Z;
  Engine'flipped : list Z;
  Engine'observer : Go.callback
}.
Definition Engine''zero := {| Engine'order := spec.Order''zero; Engine'graph := graph''zero; Engine'announced := []; Engine'queue := queue''zero; Engine'members := []; Engine'position := Go.nil_map; Engine'flipped := []; Engine'observer := Go.nil_callback |}.
Definition Engine'order'set (r' : Engine) x' := {| Engine'order := x'; Engine'graph := Engine'graph r'; Engine'announced := Engine'announced r'; Engine'queue := Engine'queue r'; Engine'members := Engine'members r'; Engine'position := Engine'position r'; Engine'flipped := Engine'flipped r'; Engine'observer := Engine'observer r' |}.
Definition Engine'graph'set (r' : Engine) x' := {| Engine'order := Engine'order r'; Engine'graph := x'; Engine'announced := Engine'announced r'; Engine'queue := Engine'queue r'; Engine'members := Engine'members r'; Engine'position := Engine'position r'; Engine'flipped := Engine'flipped r'; Engine'observer := Engine'observer r' |}.
Definition Engine'announced'set (r' : Engine) x' := {| Engine'order := Engine'order r'; Engine'graph := Engine'graph r'; Engine'announced := x'; Engine'queue := Engine'queue r'; Engine'members := Engine'members r'; Engine'position := Engine'position r'; Engine'flipped := Engine'flipped r'; Engine'observer := Engine'observer r' |}.
Definition Engine'queue'set (r' : Engine) x' := {| Engine'order := Engine'order r'; Engine'graph := Engine'graph r'; Engine'announced := Engine'announced r'; Engine'queue := x'; Engine'members := Engine'members r'; Engine'position := Engine'position r'; Engine'flipped := Engine'flipped r'; Engine'observer := Engine'observer r' |}.
Definition Engine'members'set (r' : Engine) x' := {| Engine'order := Engine'order r'; Engine'graph := Engine'graph r'; Engine'announced := Engine'announced r'; Engine'queue := Engine'queue r'; Engine'members := x'; Engine'position := Engine'position r'; Engine'flipped := Engine'flipped r'; Engine'observer := Engine'observer r' |}.
Definition Engine'position'set (r' : Engine) x' := {| Engine'order := Engine'order r'; Engine'graph := Engine'graph r'; Engine'announced := Engine'announced r'; Engine'queue := Engine'queue r'; Engine'members := Engine'members r'; Engine'position := x'; Engine'flipped := Engine'flipped r'; Engine'observer := Engine'observer r' |}.
Definition Engine'flipped'set (r' : Engine) x' := {| Engine'order := Engine'order r'; Engine'graph := Engine'graph r'; Engine'announced := Engine'announced r'; Engine'queue := Engine'queue r'; Engine'members := Engine'members r'; Engine'position := Engine'position r'; Engine'flipped := x'; Engine'observer := Engine'observer r' |}.
Definition Engine'observer'set (r' : Engine) x' := {| Engine'order := Engine'order r'; Engine'graph := Engine'graph r'; Engine'announced := Engine'announced r'; Engine'queue := Engine'queue r'; Engine'members := Engine'members r'; Engine'position := Engine'position r'; Engine'flipped := Engine'flipped r'; Engine'observer := x' |}.

(* engine.go *)
Definition Engine'rank (e : Engine) (v : Z) : result Z :=
  let* x'1 := spec.Order'Rank (Engine'order e) v in
  let* x'2 := Go.convert Go.uint32 x'1 in
  Ok x'2.

(* engine.go *)
Definition Engine'ends (e : Engine) (edge : spec.Edge) : result (Z * Z) :=
  let earlier : Z := 0 in
  let later : Z := 0 in
  let* x'1 := Engine'rank e (spec.Edge'U edge) in
  let* x'2 := Engine'rank e (spec.Edge'V edge) in
  let u := x'1 in
  let v := x'2 in
  Ok ((Z.min u v), (Z.max u v)).

(* seed.go *)
Definition Engine'insertEdges (e : Engine) (edges : list spec.Edge) : result Engine :=
  for* e := Go.range edges e (fun _ edge e =>
    let* (x'1, x'2) := Engine'ends e edge in
    let* x'3 := graph'link (Engine'graph e) x'1 x'2 in
    let e := Engine'graph'set e x'3 in
    Ok (Next e)
  ) in
  Ok e.

(* graph.go *)
Definition graph'marked (g : graph) (v : Z) : result bool :=
  let* x'1 := Go.index (graph'elimTime g) v in
  Ok (x'1 =? v).

(* graph.go *)
Definition graph'bag (g : graph) (v : Z) (place : Z) : result (list Z) :=
  let* x'1 := Go.index (graph'bags g) v in
  if place >=? (Go.len x'1) then
    Ok []
  else
  let* x'2 := Go.index (graph'bags g) v in
  let* x'3 := Go.index x'2 place in
  Ok x'3.

(* graph.go *)
Definition graph'read (g : graph) (v : Z) (place : Z) : result (graph * (list Z)) :=
  let* neighbours := graph'bag g v place in
  let g := graph'work'set g (Go.wrap Go.int ((graph'work g) + (Go.len neighbours))) in
  Ok (g, neighbours).

(* propagate.go *)
Definition Engine'outHigher (e : Engine) (u : Z) : result (Engine * (list Z)) :=
  let* (x'1, x'2) := graph'read (Engine'graph e) u spec.OutHigher in
  let e := Engine'graph'set e x'1 in
  Ok (e, (Library.Clone x'2)).

(* graph.go *)
Definition graph'setElimTime (g : graph) (v : Z) (time : Z) : result graph :=
  let* (g, x'2) := graph'read g v spec.OutHigher in
  let* (g, x'4) := graph'read g v spec.OutLower in
  let affected := Library.Concat [x'2; x'4] in
  let* old := Go.index (graph'elimTime g) v in
  let* (affected, g) :=
    if time <? old then
      let* place := inBag time in
      for* (affected, g, place) := Go.while (affected, g, place) (fun '(affected, g, place) =>
        let* x'7 := inBag old in
        if place <=? x'7 then
          let* (g, x'9) := graph'read g v place in
          let affected := affected ++ x'9 in
          let place := Go.wrap Go.uint8 (place + 1) in
          Ok (Next (affected, g, place))
        else
        Ok (Stop (affected, g, place))
      ) in
      Ok (affected, g)
    else
    Ok (affected, g)
  in
  let* x'10 := Go.update (graph'elimTime g) v time in
  let g := graph'elimTime'set g x'10 in
  for* g := Go.range affected g (fun _ w g =>
    let* g := graph'link g v w in
    Ok (Next g)
  ) in
  Ok g.

(* engine.go *)
Definition Engine'addMember (e : Engine) (v : Z) : result Engine :=
  let* x'1 := Go.insert (Engine'position e) v (Go.len (Engine'members e)) in
  let e := Engine'position'set e x'1 in
  let e := Engine'members'set e ((Engine'members e) ++ [v]) in
  Ok e.

(* engine.go *)
Definition Engine'vertex (e : Engine) (r : Z) : result Z :=
  let* x'1 := spec.Order'At (Engine'order e) r in
  Ok x'1.

(* engine.go *)
Definition New (order : spec.Order) (edges : list spec.Edge) : result ((option Engine) * Go.error) :=
  let* n := spec.Order'Len order in
  let* err := spec.Batch'Validate {| spec.Batch'Insert := edges; spec.Batch'Delete := [] |} n in
  if negb (Go.is_no_error err) then
    Ok (None, err)
  else
  let* x'3 := newGraph n (Go.len edges) in
  let* x'4 := Go.make n false in
  let* x'5 := Go.make n (Go.array 2 false) in
  let e := {| Engine'order := order; Engine'graph := x'3; Engine'announced := x'4; Engine'queue := {| queue'heap := heap''zero; queue'signs := x'5; queue'work := 0 |}; Engine'members := []; Engine'position := Go.empty_map; Engine'flipped := []; Engine'observer := Go.nil_callback |} in
  let* e := Engine'insertEdges e edges in
  let* x'7 := Go.convert Go.uint32 n in
  for* e := Go.range (Go.upto x'7) e (fun u _ e =>
    let* e :=
      let* x'8 := graph'marked (Engine'graph e) u in
      if x'8 then
        let* (e, x'10) := Engine'outHigher e u in
        for* e := Go.range x'10 e (fun _ v e =>
          let* x'11 := graph'setElimTime (Engine'graph e) v u in
          let e := Engine'graph'set e x'11 in
          Ok (Next e)
        ) in
        let* x'12 := Go.update (Engine'announced e) u true in
        let e := Engine'announced'set e x'12 in
        let* x'13 := Engine'vertex e u in
        let* e := Engine'addMember e x'13 in
        Ok e
      else
      Ok e
    in
    Ok (Next e)
  ) in
  Ok ((Some e), Go.no_error).

(* graph.go *)
Definition graph'unlink (g : graph) (u : Z) (v : Z) : result (graph * bool) :=
  let* (g, x'2) := graph'remove g {| arc'owner := u; arc'neighbour := v |} in
  let* (g, x'5) := if x'2 then
    let* (g, x'4) := graph'remove g {| arc'owner := v; arc'neighbour := u |} in
    Ok (g, x'4)
  else Ok (g, false) in
  Ok (g, x'5).

(* seed.go *)
Definition Engine'deleteEdges (e : Engine) (edges : list spec.Edge) : result (Engine * (list spec.Edge)) :=
  let cut : list spec.Edge := [] in
  for* (cut, e) := Go.range edges (cut, e) (fun _ edge '(cut, e) =>
    let* (cut, e) :=
      let* (x'1, x'2) := Engine'ends e edge in
      let* (x'3, x'4) := graph'unlink (Engine'graph e) x'1 x'2 in
      let e := Engine'graph'set e x'3 in
      if x'4 then
        let cut := cut ++ [edge] in
        Ok (cut, e)
      else
      Ok (cut, e)
    in
    Ok (Next (cut, e))
  ) in
  Ok (e, cut).

(* graph.go *)
Definition graph'has (g : graph) (u : Z) (v : Z) : result bool :=
  let '(_, found) := Go.lookup (graph'index g) {| arc'owner := u; arc'neighbour := v |} slot''zero in
  Ok found.

(* heap.go *)
Definition heap'swap (h : heap) (i : Z) (j : Z) : result heap :=
  let x'1 := i in
  let x'2 := j in
  let* x'3 := Go.index (heap'ranks h) j in
  let* x'4 := Go.index (heap'ranks h) i in
  let* x'5 := Go.update (heap'ranks h) x'1 x'3 in
  let h := heap'ranks'set h x'5 in
  let* x'6 := Go.update (heap'ranks h) x'2 x'4 in
  let h := heap'ranks'set h x'6 in
  Ok h.

(* heap.go *)
Definition heap'push (h : heap) (v : Z) : result heap :=
  let child := Go.len (heap'ranks h) in
  let h := heap'ranks'set h ((heap'ranks h) ++ [v]) in
  for* (child, h) := Go.while (child, h) (fun '(child, h) =>
    if child >? 0 then
      let* x'1 := Go.quotient (Go.wrap Go.int (child - 1)) 2 in
      let parent := Go.wrap Go.int x'1 in
      let* x'2 := Go.index (heap'ranks h) parent in
      let* x'3 := Go.index (heap'ranks h) child in
      if x'2 <=? x'3 then
        Ok (Return h)
      else
      let* h := heap'swap h parent child in
      let child := parent in
      Ok (Next (child, h))
    else
    Ok (Stop (child, h))
  ) in
  Ok h.

(* queue.go *)
Definition queue'add (q : queue) (v : Z) (sign : Z) : result queue :=
  let* q :=
    let* x'1 := Go.index (queue'signs q) v in
    if Go.equal x'1 (Go.array 2 false) then
      let* x'2 := heap'push (queue'heap q) v in
      let q := queue'heap'set q x'2 in
      Ok q
    else
    Ok q
  in
  let* x'3 := Go.index (queue'signs q) v in
  let* x'4 := Go.update x'3 sign true in
  let* x'5 := Go.update (queue'signs q) v x'4 in
  let q := queue'signs'set q x'5 in
  let q := queue'work'set q (Go.wrap Go.int ((queue'work q) + 1)) in
  Ok q.

(* propagate.go *)
Definition Engine'lower (e : Engine) (v : Z) (u : Z) : result (Engine * bool) :=
  let* x'1 := Go.index (graph'elimTime (Engine'graph e)) v in
  if x'1 <=? u then
    Ok (e, false)
  else
  let* e :=
    let* x'2 := graph'marked (Engine'graph e) v in
    if x'2 then
      let* x'3 := queue'add (Engine'queue e) v spec.Minus in
      let e := Engine'queue'set e x'3 in
      Ok e
    else
    Ok e
  in
  let* x'4 := graph'setElimTime (Engine'graph e) v u in
  let e := Engine'graph'set e x'4 in
  Ok (e, true).

(* seed.go *)
Definition byOwner (a : arc) (b : arc) : result Z :=
  Ok (Library.Compare (arc'owner a) (arc'owner b)).

(* seed.go *)
Definition Engine'lowerAcross (e : Engine) (inserted : list spec.Edge) : result (Engine * (list Z)) :=
  let lowered : list Z := [] in
  let offers : list arc := [] in
  for* offers := Go.range inserted offers (fun _ edge offers =>
    let* (u, v) := Engine'ends e edge in
    let* offers :=
      let* x'3 := Go.index (Engine'announced e) u in
      let* x'5 := if x'3 then
        let* x'4 := graph'has (Engine'graph e) u v in
        Ok x'4
      else Ok false in
      if x'5 then
        let offers := offers ++ [{| arc'owner := u; arc'neighbour := v |}] in
        Ok offers
      else
      Ok offers
    in
    Ok (Next offers)
  ) in
  let* offers := Library.SortFunc offers byOwner in
  for* (e, lowered) := Go.range offers (e, lowered) (fun _ offer '(e, lowered) =>
    let* (e, lowered) :=
      let* (e, x'8) := Engine'lower e (arc'neighbour offer) (arc'owner offer) in
      if x'8 then
        let lowered := lowered ++ [(arc'neighbour offer)] in
        Ok (e, lowered)
      else
      Ok (e, lowered)
    in
    Ok (Next (e, lowered))
  ) in
  Ok (e, lowered).

(* seed.go *)
Definition Engine'orphansOf (e : Engine) (cut : list spec.Edge) : result (list Z) :=
  let orphans : list Z := [] in
  for* orphans := Go.range cut orphans (fun _ edge orphans =>
    let* (u, v) := Engine'ends e edge in
    let* orphans :=
      let* x'3 := Go.index (graph'elimTime (Engine'graph e)) v in
      if x'3 =? u then
        let orphans := orphans ++ [v] in
        Ok orphans
      else
      Ok orphans
    in
    Ok (Next orphans)
  ) in
  Ok orphans.

(* propagate.go *)
Definition Engine'replacementFor (e : Engine) (orphan : Z) : result (Engine * Z) :=
  let earliest := orphan in
  let* (x'1, x'2) := graph'read (Engine'graph e) orphan spec.OutLower in
  let e := Engine'graph'set e x'1 in
  for* earliest := Go.range x'2 earliest (fun _ w earliest =>
    let* earliest :=
      let* x'3 := graph'marked (Engine'graph e) w in
      if x'3 then
        let earliest := Z.min earliest w in
        Ok earliest
      else
      Ok earliest
    in
    Ok (Next earliest)
  ) in
  Ok (e, earliest).

(* propagate.go *)
Definition Engine'raise (e : Engine) (orphans : list Z) : result Engine :=
  let* replacements := Go.make (Go.len orphans) 0 in
  for* (e, replacements) := Go.range orphans (e, replacements) (fun i v '(e, replacements) =>
    let* (e, x'3) := Engine'replacementFor e v in
    let* replacements := Go.update replacements i x'3 in
    Ok (Next (e, replacements))
  ) in
  for* e := Go.range orphans e (fun i v e =>
    let* x'5 := Go.index replacements i in
    let* x'6 := graph'setElimTime (Engine'graph e) v x'5 in
    let e := Engine'graph'set e x'6 in
    let* e :=
      let* x'7 := graph'marked (Engine'graph e) v in
      if x'7 then
        let* x'8 := queue'add (Engine'queue e) v spec.Plus in
        let e := Engine'queue'set e x'8 in
        Ok e
      else
      Ok e
    in
    Ok (Next e)
  ) in
  Ok e.

(* view.go *)
Definition Engine'report (e : Engine) (kind : Z) (taken : list Z) (retimed : list Z) : result unit :=
  let* tt :=
    if negb (Go.is_nil_callback (Engine'observer e)) then
      let* _ := Go.call_back (Engine'observer e) in
      Ok tt
    else
    Ok tt
  in
  Ok tt.

(* seed.go *)
Definition Engine'seed (e : Engine) (batch : spec.Batch) : result Engine :=
  let* e := Engine'insertEdges e (spec.Batch'Insert batch) in
  let* (e, cut) := Engine'deleteEdges e (spec.Batch'Delete batch) in
  let* (e, lowered) := Engine'lowerAcross e (spec.Batch'Insert batch) in
  let* orphans := Engine'orphansOf e cut in
  let* e := Engine'raise e orphans in
  let* tt := Engine'report e spec.Seeding [] (Library.Concat [lowered; orphans]) in
  Ok e.

(* queue.go *)
Definition queue'isEmpty (q : queue) : result bool :=
  Ok ((Go.len (heap'ranks (queue'heap q))) =? 0).

(* heap.go *)
Definition heap'earlierChild (h : heap) (parent : Z) : result Z :=
  let left' := Go.wrap Go.int ((Go.wrap Go.int (2 * parent)) + 1) in
  let right' := Go.wrap Go.int (left' + 1) in
  let* x'3 := if right' <? (Go.len (heap'ranks h)) then
    let* x'1 := Go.index (heap'ranks h) right' in
    let* x'2 := Go.index (heap'ranks h) left' in
    Ok (x'1 <? x'2)
  else Ok false in
  if x'3 then
    Ok right'
  else
  Ok left'.

(* heap.go *)
Definition heap'sinkRoot (h : heap) : result heap :=
  let parent := 0 in
  for* (h, parent) := Go.while (h, parent) (fun '(h, parent) =>
    if (Go.wrap Go.int ((Go.wrap Go.int (2 * parent)) + 1)) <? (Go.len (heap'ranks h)) then
      let* child := heap'earlierChild h parent in
      let* x'2 := Go.index (heap'ranks h) parent in
      let* x'3 := Go.index (heap'ranks h) child in
      if x'2 <=? x'3 then
        Ok (Return h)
      else
      let* h := heap'swap h parent child in
      let parent := child in
      Ok (Next (h, parent))
    else
    Ok (Stop (h, parent))
  ) in
  Ok h.

(* heap.go *)
Definition heap'pop (h : heap) : result (heap * Z) :=
  let* earliest := Go.index (heap'ranks h) 0 in
  let last := Go.wrap Go.int ((Go.len (heap'ranks h)) - 1) in
  let* h := heap'swap h 0 last in
  let* x'3 := Go.slice (heap'ranks h) 0 last in
  let h := heap'ranks'set h x'3 in
  let* h := heap'sinkRoot h in
  Ok (h, earliest).

(* queue.go *)
Definition queue'popEarliest (q : queue) : result (queue * Z) :=
  let* (x'1, x'2) := heap'pop (queue'heap q) in
  let q := queue'heap'set q x'1 in
  Ok (q, x'2).

(* queue.go *)
Definition queue'take (q : queue) (v : Z) (sign : Z) : result (queue * bool) :=
  let* x'1 := Go.index (queue'signs q) v in
  let* queued := Go.index x'1 sign in
  let* x'3 := Go.index (queue'signs q) v in
  let* x'4 := Go.update x'3 sign false in
  let* x'5 := Go.update (queue'signs q) v x'4 in
  let q := queue'signs'set q x'5 in
  let* q :=
    if queued then
      let q := queue'work'set q (Go.wrap Go.int ((queue'work q) + 1)) in
      Ok q
    else
    Ok q
  in
  Ok (q, queued).

(* propagate.go *)
Definition Engine'announce (e : Engine) (u : Z) (marked : bool) : result Engine :=
  let* x'1 := Go.update (Engine'announced e) u marked in
  let e := Engine'announced'set e x'1 in
  let* x'2 := Engine'vertex e u in
  let e := Engine'flipped'set e ((Engine'flipped e) ++ [x'2]) in
  Ok e.

(* propagate.go *)
Definition Engine'eliminateNeighbours (e : Engine) (u : Z) : result (Engine * (list Z)) :=
  let lowered : list Z := [] in
  let* x'1 := graph'marked (Engine'graph e) u in
  if negb x'1 then
    Ok (e, [])
  else
  let* e := Engine'announce e u true in
  let* (e, x'4) := Engine'outHigher e u in
  for* (e, lowered) := Go.range x'4 (e, lowered) (fun _ v '(e, lowered) =>
    let* (e, lowered) :=
      let* (e, x'6) := Engine'lower e v u in
      if x'6 then
        let lowered := lowered ++ [v] in
        Ok (e, lowered)
      else
      Ok (e, lowered)
    in
    Ok (Next (e, lowered))
  ) in
  Ok (e, lowered).

(* propagate.go *)
Definition Engine'releaseNeighbours (e : Engine) (u : Z) : result (Engine * (list Z)) :=
  let orphans : list Z := [] in
  let* x'1 := graph'marked (Engine'graph e) u in
  if x'1 then
    Ok (e, [])
  else
  let* e := Engine'announce e u false in
  let* (x'3, x'4) := graph'read (Engine'graph e) u spec.OutHigher in
  let e := Engine'graph'set e x'3 in
  for* orphans := Go.range x'4 orphans (fun _ v orphans =>
    let* orphans :=
      let* x'5 := Go.index (graph'elimTime (Engine'graph e)) v in
      if x'5 =? u then
        let orphans := orphans ++ [v] in
        Ok orphans
      else
      Ok orphans
    in
    Ok (Next orphans)
  ) in
  let* e := Engine'raise e orphans in
  Ok (e, orphans).

(* propagate.go *)
Definition Engine'propagate (e : Engine) : result Engine :=
  for* e := Go.while e (fun e =>
    let* x'1 := queue'isEmpty (Engine'queue e) in
    if negb x'1 then
      let* (x'2, x'3) := queue'popEarliest (Engine'queue e) in
      let e := Engine'queue'set e x'2 in
      let u := x'3 in
      let* e :=
        let* (x'4, x'5) := queue'take (Engine'queue e) u spec.Plus in
        let e := Engine'queue'set e x'4 in
        if x'5 then
          let* (e, lowered) := Engine'eliminateNeighbours e u in
          let* tt := Engine'report e spec.Lowering [u] lowered in
          Ok e
        else
        Ok e
      in
      let* e :=
        let* (x'8, x'9) := queue'take (Engine'queue e) u spec.Minus in
        let e := Engine'queue'set e x'8 in
        if x'9 then
          let* (e, raised) := Engine'releaseNeighbours e u in
          let* tt := Engine'report e spec.Raising [u] raised in
          Ok e
        else
        Ok e
      in
      Ok (Next e)
    else
    Ok (Stop e)
  ) in
  Ok e.

(* engine.go *)
Definition Engine'Contains (e : Engine) (v : Z) : result bool :=
  let* x'1 := Engine'rank e v in
  let* x'2 := graph'marked (Engine'graph e) x'1 in
  Ok x'2.

(* engine.go *)
Definition Engine'removeMember (e : Engine) (v : Z) : result Engine :=
  let* last := Go.index (Engine'members e) (Go.wrap Go.int ((Go.len (Engine'members e)) - 1)) in
  let* x'2 := Go.update (Engine'members e) (fst (Go.lookup (Engine'position e) v 0)) last in
  let e := Engine'members'set e x'2 in
  let* x'3 := Go.insert (Engine'position e) last (fst (Go.lookup (Engine'position e) v 0)) in
  let e := Engine'position'set e x'3 in
  let* x'4 := Go.slice (Engine'members e) 0 (Go.wrap Go.int ((Go.len (Engine'members e)) - 1)) in
  let e := Engine'members'set e x'4 in
  let e := Engine'position'set e (Go.delete (Engine'position e) v) in
  Ok e.

(* engine.go *)
Definition Engine'updateMembers (e : Engine) : result (Engine * spec.Delta) :=
  let delta : spec.Delta := spec.Delta''zero in
  let e := Engine'flipped'set e (Library.Sort (Engine'flipped e)) in
  for* (delta, e) := Go.range (Engine'flipped e) (delta, e) (fun _ v '(delta, e) =>
    let '(_, was) := Go.lookup (Engine'position e) v 0 in
    let* (delta, e) :=
      let* x'3 := Engine'Contains e v in
      if x'3 && (negb was) then
        let* e := Engine'addMember e v in
        let delta := spec.Delta'Joined'set delta ((spec.Delta'Joined delta) ++ [v]) in
        Ok (delta, e)
      else
      let* x'5 := Engine'Contains e v in
      if (negb x'5) && was then
        let* e := Engine'removeMember e v in
        let delta := spec.Delta'Left'set delta ((spec.Delta'Left delta) ++ [v]) in
        Ok (delta, e)
      else
      Ok (delta, e)
    in
    Ok (Next (delta, e))
  ) in
  let* x'7 := Go.slice (Engine'flipped e) 0 0 in
  let e := Engine'flipped'set e x'7 in
  Ok (e, delta).

(* engine.go *)
Definition Engine'Apply (e : Engine) (batch : spec.Batch) : result (Engine * spec.Delta * Go.error) :=
  let* x'1 := spec.Order'Len (Engine'order e) in
  let* err := spec.Batch'Validate batch x'1 in
  if negb (Go.is_no_error err) then
    Ok (e, spec.Delta''zero, err)
  else
  let e := Engine'graph'set e (graph'work'set (Engine'graph e) (Go.wrap Go.int ((Go.len (spec.Batch'Insert batch)) + (Go.len (spec.Batch'Delete batch))))) in
  let e := Engine'queue'set e (queue'work'set (Engine'queue e) 0) in
  let* e := Engine'seed e batch in
  let* e := Engine'propagate e in
  let* (e, x'6) := Engine'updateMembers e in
  Ok (e, x'6, Go.no_error).

(* engine.go *)
Definition Engine'Eliminator (e : Engine) (v : Z) : result Z :=
  let* x'1 := Engine'rank e v in
  let* x'2 := Go.index (graph'elimTime (Engine'graph e)) x'1 in
  let* x'3 := Engine'vertex e x'2 in
  Ok x'3.

(* engine.go *)
Definition Engine'Size (e : Engine) : result Z :=
  Ok (Go.len (Engine'members e)).

(* engine.go *)
Definition Engine'Members (e : Engine) (yield : Go.consumer Z) : result (Go.consumer Z) :=
  for* yield := Go.range (Engine'members e) yield (fun _ v yield =>
    let* (yield, x'2) := Go.yield yield v in
    if negb x'2 then
      Ok (Return yield)
    else
    Ok (Next yield)
  ) in
  Ok yield.

End Package.
End seq.

(** Not translated, since no root uses them:
    CHKInfluence StaticRounds AEPathLengths ExactInfluence membersWithout chosen listed Influence UndecidedCounts
    analyse newAnalysis analysis.doubt analysis.delete *)
Module oracle.
Section Package.
Context {sorter' : Library.Sorter}.

(* greedy.go *)
Definition Eliminators (g : list (list Z)) (order : spec.Order) : result (list Z) :=
  let* eliminator := Go.make (Go.len g) 0 in
  let* gone := Go.make (Go.len g) false in
  for* (eliminator, gone) := Go.range (Go.upto (Go.len g)) (eliminator, gone) (fun rank _ '(eliminator, gone) =>
    let* u := spec.Order'At order rank in
    let* x'4 := Go.index gone u in
    if x'4 then
      Ok (Next (eliminator, gone))
    else
    let* eliminator := Go.update eliminator u u in
    let* gone := Go.update gone u true in
    let* x'7 := Go.index g u in
    for* (eliminator, gone) := Go.range x'7 (eliminator, gone) (fun _ v '(eliminator, gone) =>
      let* (eliminator, gone) :=
        let* x'8 := Go.index gone v in
        if negb x'8 then
          let* eliminator := Go.update eliminator v u in
          let* gone := Go.update gone v true in
          Ok (eliminator, gone)
        else
        Ok (eliminator, gone)
      in
      Ok (Next (eliminator, gone))
    ) in
    Ok (Next (eliminator, gone))
  ) in
  Ok eliminator.

(* greedy.go *)
Definition Members (g : list (list Z)) (order : spec.Order) : result (list bool) :=
  let* member := Go.make (Go.len g) false in
  let* x'2 := Eliminators g order in
  for* member := Go.range x'2 member (fun v u member =>
    let* x'3 := Go.convert Go.uint32 v in
    let* member := Go.update member v (u =? x'3) in
    Ok (Next member)
  ) in
  Ok member.

(* verify.go *)
Definition memberAmong (vertices : list Z) (member : list bool) : result (Z * bool) :=
  let first : Z := 0 in
  let found : bool := false in
  for* tt := Go.range vertices tt (fun _ u 'tt =>
    let* x'1 := Go.index member u in
    if x'1 then
      Ok (Return (u, true))
    else
    Ok (Next tt)
  ) in
  Ok (0, false).

(* verify.go *)
Definition violation (rule : Go.text) (template : Go.text) (witness : list Z) : result Go.error :=
  Ok (Go.error_of {| spec.Violation'Rule := rule; spec.Violation'Template := template; spec.Violation'Witness := witness |}).

(* verify.go *)
Definition VerifyMIS (g : list (list Z)) (member : list bool) : result Go.error :=
  for* tt := Go.range g tt (fun i neighbours 'tt =>
    let* v := Go.convert Go.uint32 i in
    let* (u, hasMember) := memberAmong neighbours member in
    let* x'4 := Go.index member v in
    if x'4 && hasMember then
      let* x'5 := violation "not independent"%string "%s and %s are neighbours, and both are in the set"%string [v; u] in
      Ok (Return x'5)
    else
    let* x'6 := Go.index member v in
    if (negb x'6) && (negb hasMember) then
      let* x'7 := violation "not maximal"%string "%s is outside the set and has no neighbour in it"%string [v] in
      Ok (Return x'7)
    else
    Ok (Next tt)
  ) in
  Ok Go.no_error.

(* verify.go *)
Definition hasMemberBefore (rank : Z) (vertices : list Z) (order : spec.Order) (member : list bool) : result bool :=
  for* tt := Go.range vertices tt (fun _ u 'tt =>
    let* x'1 := Go.index member u in
    let* x'3 := if x'1 then
      let* x'2 := spec.Order'Rank order u in
      Ok (x'2 <? rank)
    else Ok false in
    if x'3 then
      Ok (Return true)
    else
    Ok (Next tt)
  ) in
  Ok false.

(* verify.go *)
Definition VerifyLFMIS (g : list (list Z)) (order : spec.Order) (member : list bool) : result Go.error :=
  let* err := VerifyMIS g member in
  if negb (Go.is_no_error err) then
    Ok err
  else
  for* tt := Go.range (Go.upto (Go.len g)) tt (fun rank _ 'tt =>
    let* v := spec.Order'At order rank in
    let* x'3 := Go.index member v in
    let* x'6 := if negb x'3 then
      let* x'4 := Go.index g v in
      let* x'5 := hasMemberBefore rank x'4 order member in
      Ok (negb x'5)
    else Ok false in
    if x'6 then
      let* x'7 := violation "not lexicographically first"%string "%s is outside the set and has no earlier neighbour in it"%string [v] in
      Ok (Return x'7)
    else
    Ok (Next tt)
  ) in
  Ok Go.no_error.

End Package.
End oracle.
