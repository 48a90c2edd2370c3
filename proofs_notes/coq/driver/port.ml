(* The extracted model behind the port protocol. It only translates names and picks a schedule. *)

open Convert
open Request

type case = { order : int array; rank : int array; traced : bool }

let size (c : case) : int = Array.length c.order

(* A vertex out of range gets the rank n, which the model refuses. *)
let edges (c : case) (line : string) (key : string) : Model.graph =
  let rank v = if v < size c then c.rank.(v) else size c in
  graph (pairs (List.map rank (numbers line key)))

let names (c : case) : int list -> string = json (fun v -> string_of_int c.order.(v))

let eliminators (c : case) (s : Model.state) : string = names c (List.map (time s) (Array.to_list c.rank))

let answer (c : case) (s : Model.state) : string =
  Printf.sprintf {|"members":%s,"eliminators":%s|}
    (names c (List.filter (fun v -> time s v = v) (upto (size c))))
    (eliminators c s)

let snapshot (c : case) ((kind, taken, s) : string * int list * Model.state) : string =
  let record (v, (w, place)) =
    Printf.sprintf "[%d,%d,%s]" c.order.(v) c.order.(w)
      (match place with Model.Higher -> {|"higher"|} | Lower -> {|"lower"|} | Bag i -> string_of_int (int i))
  in
  Printf.sprintf {|{"kind":"%s","taken":%s,"eliminators":%s,"plus":%s,"minus":%s,"stored":%s}|} kind
    (names c taken) (eliminators c s)
    (names c (entries s Plus))
    (names c (entries s Minus))
    (json record (List.concat_map (fun v -> List.map (fun r -> (v, r)) (stored s v)) (upto (size c))))

(* The stages that follow, latest first. Raising goes first, as under no policy. *)
let rec propagate (c : case) (s : Model.state) trace =
  let run kind sign taken =
    let s = Model.stage Repaired (nat (size c)) s sign (to_model nat taken) in
    propagate c s ((kind, taken, s) :: trace)
  in
  match (entries s Minus, entries s Plus) with
  | [], [] -> (s, trace)
  | [], taken -> run "lowering" Plus taken
  | taken, _ -> run "raising" Minus taken

let init (line : string) : (case * Model.graph * Model.state) * string =
  let order = Array.of_list (numbers line "order") in
  let rank = Array.copy order in
  Array.iteri (fun i v -> rank.(v) <- i) order;
  let c = { order; rank; traced = find line "stages" <> None } in
  let g = edges c line "edges" in
  let s = Model.start (nat (size c)) g in
  ((c, g, s), answer c s)

let apply ((c, g, s) : case * Model.graph * Model.state) (line : string) =
  let n = nat (size c) and b = { Model.insert = edges c line "insert"; delete = edges c line "delete" } in
  if Model.valid_batch n b = Model.False then ((c, g, s), {|"error":"invalid batch"|})
  else
    let s = Model.seeded Repaired n g b s in
    let s, trace = propagate c s [ ("seeding", [], s) ] in
    let stages = if c.traced then {|,"stages":|} ^ json (snapshot c) (List.rev trace) else "" in
    ((c, Model.after g b, s), answer c s ^ stages)

let () = serve init apply
