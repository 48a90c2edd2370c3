(* Seeding between every two graphs on five vertices, every stage that can follow, and some
   influence sets, by the extracted model. proofs_notes/model_test.go writes the same text from the
   machine and the oracle, and describes it. *)

open Convert

let n : int = 5

let shell_stops : int list = [ 1; 3; 4; 5 ]

let pairs : (int * int) list = List.concat_map (fun v -> List.map (fun u -> (u, v)) (upto v)) (upto n)

let subset (bits : int) (items : 'a list) : 'a list = List.filteri (fun i _ -> (bits lsr i) land 1 = 1) items

let bits (vertices : int list) : int = List.fold_left (fun set v -> set lor (1 lsl v)) 0 vertices

let edge_set (bits : int) : Model.graph = graph (subset bits pairs)

let graphs : int list = upto (1 lsl List.length pairs)

let show (s : Model.state) : string =
  let place = function Model.Higher -> 0 | Lower -> 1 | Bag i -> 2 + int i in
  let vertex v =
    let records = List.map (fun (w, p) -> Printf.sprintf "%d%d" w (place p)) (stored s v) in
    Printf.sprintf " %d:%d:%s" (time s v) (List.length records) (String.concat "" (List.sort compare records))
  in
  Printf.sprintf "%d %d %d%s" (bits (of_model int s.announced)) (bits (entries s Plus)) (bits (entries s Minus))
    (String.concat "" (List.map vertex (upto n)))

let starts : (int * Model.state) list = List.map (fun g -> (g, Model.start (nat n) (edge_set g))) graphs

let is_forest (g : int) (s : Model.state) : bool = List.for_all (fun (u, v) -> time s v = u) (subset g pairs)

let search (g : int) : unit =
  let seen = Hashtbl.create 99 and waiting = Queue.create () in
  let reach how s =
    let text = show s in
    Printf.printf "%s -> %s\n" how text;
    if not (Hashtbl.mem seen text) then (Hashtbl.add seen text (); Queue.add (text, s) waiting)
  in
  starts
  |> List.iter (fun (old, s) ->
         let b = { Model.insert = edge_set (g land lnot old); delete = edge_set (old land lnot g) } in
         let cost = int (Model.seeding_cost (nat n) (edge_set old) b s) in
         reach (Printf.sprintf "seed %d %d %d" old g cost) (Model.seeded Repaired (nat n) (edge_set old) b s);
         if is_forest old s then
           let whole = Model.run (nat n) (to_model nat shell_stops) (edge_set old) b in
           Printf.printf "shells %d %d\n" (int whole.rounds) (int whole.work));
  while not (Queue.is_empty waiting) do
    let text, s = Queue.pop waiting in
    Printf.printf "state %s\n" text;
    [ ("+", Model.Plus); ("-", Model.Minus) ]
    |> List.iter (fun (name, sign) ->
           for taken = 1 to (1 lsl n) - 1 do
             if taken land bits (entries s sign) = taken then
               let vertices = to_model nat (subset taken (upto n)) in
               reach
                 (Printf.sprintf "stage %s %d %d" name taken (int (Model.stage_cost (nat n) s sign vertices)))
                 (Model.stage Repaired (nat n) s sign vertices)
           done)
  done

let influence (g : int) (edges : int) : unit =
  Printf.printf "influence %d %d" g edges;
  [ 0; (g + (edges / 7)) mod (1 lsl n) ]
  |> List.iter (fun vertices ->
         Model.influence (edge_set g) (to_model nat (subset vertices (upto n))) (edge_set edges) (to_model nat (upto n))
         |> of_model int |> bits |> Printf.printf " %d");
  print_char '\n'

let () =
  List.iter search graphs;
  List.iter (fun g -> List.iter (fun edges -> if edges land g = edges || edges land g = 0 then influence g edges) graphs) graphs
