(* The translated seq behind the port protocol. It only converts numbers and lists. *)

open Request
module T = Translated
module Spec = T.Coq_spec
module Seq = T.Coq_seq

let rec positive (i : int) : T.positive =
  if i = 1 then XH else if i mod 2 = 0 then XO (positive (i / 2)) else XI (positive (i / 2))

let z (i : int) : T.z = if i = 0 then Z0 else Zpos (positive i)

let int : T.z -> int =
  let rec size : T.positive -> int = function XH -> 1 | XO p -> 2 * size p | XI p -> (2 * size p) + 1 in
  function Z0 -> 0 | Zpos p -> size p | Zneg p -> -size p

let rec nat (i : int) : T.nat = if i = 0 then O else S (nat (i - 1))

let to_coq (f : 'a -> 'b) (items : 'a list) : 'b T.list = List.fold_right (fun x rest -> T.Cons (f x, rest)) items T.Nil

let rec ints : T.z T.list -> int list = function Nil -> [] | Cons (x, rest) -> int x :: ints rest

let ok : 'a T.result -> 'a = function Ok value -> value | Fault _ -> failwith "the translated code has a fault"

let edges (line : string) (key : string) : Spec.coq_Edge T.list =
  to_coq (fun (u, v) -> { Spec.coq_Edge'U = z u; coq_Edge'V = z v }) (pairs (numbers line key))

let answer (n : int) (e : Seq.coq_Engine) : string =
  let members = ok (Seq.coq_Engine'Members e { taken = Nil; wanted = nat (n + 1) }) in
  Printf.sprintf {|"members":%s,"eliminators":%s|}
    (json string_of_int (ints members.taken))
    (json string_of_int (List.init n (fun v -> int (ok (Seq.coq_Engine'Eliminator e (z v))))))

let init (line : string) : (int * Seq.coq_Engine) * string =
  let earliest_first = numbers line "order" in
  let n = List.length earliest_first in
  let (Pair (order, _)) = ok (Spec.coq_NewOrder (to_coq z earliest_first)) in
  match ok (Seq.coq_New order (edges line "edges")) with
  | Pair (Some e, _) -> ((n, e), answer n e)
  | Pair (None, _) -> failwith "the starting edges are refused"

let apply ((n, e) : int * Seq.coq_Engine) (line : string) : (int * Seq.coq_Engine) * string =
  let batch = { Spec.coq_Batch'Insert = edges line "insert"; coq_Batch'Delete = edges line "delete" } in
  match ok (Seq.coq_Engine'Apply T.insertion e batch) with
  | Pair (Pair (e, _), Coq_no_error) -> ((n, e), answer n e)
  | Pair (Pair (e, _), _) -> ((n, e), {|"error":"invalid batch"|})

let () = serve init apply
