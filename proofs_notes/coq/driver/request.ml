(* Enough JSON for the port protocol, with requests as lfmis conform writes them. *)

(* Where the value of a key starts, if the line has the key. *)
let find (line : string) (key : string) : int option =
  try
    ignore (Str.search_forward (Str.regexp_string ("\"" ^ key ^ "\":")) line 0);
    Some (Str.match_end ())
  with Not_found -> None

(* The numbers in a key's list, however it is nested. *)
let numbers (line : string) (key : string) : int list =
  ignore (Str.string_match (Str.regexp "[][0-9,]*") line (Option.get (find line key)));
  let text = Str.matched_string line in
  List.map int_of_string (Str.split (Str.regexp "[][,]+") text)

let json (show : 'a -> string) (items : 'a list) : string =
  "[" ^ String.concat "," (List.map show items) ^ "]"

let rec pairs : int list -> (int * int) list = function u :: v :: rest -> (u, v) :: pairs rest | _ -> []

(* Answers each line, by init if it has an order and else by apply. Both give a state and a reply. *)
let serve (init : string -> 's * string) (apply : 's -> string -> 's * string) : unit =
  let rec from current =
    match read_line () with
    | exception End_of_file -> ()
    | line ->
        let next, reply = if find line "order" <> None then init line else apply (Option.get current) line in
        print_endline ("{" ^ reply ^ "}");
        from (Some next)
  in
  from None
