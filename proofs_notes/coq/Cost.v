(** What a batch costs, and the schedules that the policies follow. *)

From Lfmis Require Export Model.

Section Cost.
  Variable n : nat.

  (** A unit of work is a record read or stored, or an entry queued or taken. To give [v]
      the time [t], each affected record is read, and its edge is stored at both ends. An
      orphan also reads its earlier out-neighbours, and a change of mark queues an entry. *)
  Definition vertex_cost (s : state) (v t : vertex) : nat :=
    3 * length (affected s v t)
    + (if time s v <? t then length (lower s v) else 0)
    + (if eqb (marked s v) (t =? v) then 0 else 1).

  Definition retiming_cost (s s' : state) : nat := sum (seq 0 n) (fun v => vertex_cost s v (time s' v)).

  (** Seeding, when it has edited the edges, and when it has lowered. *)
  Definition edited (g : graph) (b : batch) (s : state) : state := edit n s (inserted g b) (deleted g b).
  Definition halfway (g : graph) (b : batch) (s : state) : state :=
    lower_times Repaired n (edited g b s) (filter (fun '(u, _) => mem u (announced s)) (inserted g b)).

  (** Each changed edge is read, and stored or removed at both ends. *)
  Definition seeding_cost (g : graph) (b : batch) (s : state) : nat :=
    3 * length (changed g b)
    + retiming_cost (edited g b s) (halfway g b s)
    + retiming_cost (halfway g b s) (seeded Repaired n g b s).

  (** A live entry reads its later out-neighbours. *)
  Definition scanned (s : state) (x : sign) (u : vertex) : list vertex :=
    match x, marked s u with Plus, true | Minus, false => higher s u | _, _ => [] end.

  Definition stage_cost (s : state) (x : sign) (taken : list vertex) : nat :=
    sum taken (fun u => 1 + length (scanned s x u)) + retiming_cost s (stage Repaired n s x taken).

  (** A batch so far. Each stage that takes an entry counts as a round. *)
  Record tally := { now : state; rounds : nat; work : nat }.

  Definition due (s : state) (x : sign) (stop : vertex) := filter (fun v => mem v (entries s x)) (seq 0 stop).

  Definition take (x : sign) (stop : vertex) (so_far : tally) : tally :=
    let s := now so_far in
    match due s x stop with
    | [] => so_far
    | taken => {| now := stage Repaired n s x taken;
                  rounds := rounds so_far + 1;
                  work := work so_far + stage_cost s x taken |}
    end.

  (** Lower and raise by turns, until no entry is before [stop]. That takes at most n + 1
      turns, and any further one does nothing. *)
  Definition turn (stop : vertex) (so_far : tally) : tally := take Minus stop (take Plus stop so_far).
  Definition drain (so_far : tally) (stop : vertex) : tally := Nat.iter (S n) (turn stop) so_far.

  (** A batch on a settled graph, with a window ending at each of the [stops]. *)
  Definition run (stops : list vertex) (g : graph) (b : batch) : tally :=
    let s := start n g in
    fold_left drain stops {| now := seeded Repaired n g b s; rounds := 0; work := seeding_cost g b s |}.

  (** The windows cover the vertices from [first] on, and each stops at most twice as late as it starts. *)
  Fixpoint windows (first : vertex) (stops : list vertex) : Prop :=
    match stops with
    | [] => first = n
    | stop :: later => first < stop <= 2 * first + 1 /\ windows stop later
    end.
End Cost.

(** The number of binary digits. *)
Definition log (n : nat) : nat := 1 + Nat.log2 n.

(** The paper's shells are such windows, as are those of spec/README.md. *)
Definition shells (n : nat) (stops : list vertex) : Prop := windows n 0 stops /\ length stops <= 2 * log n ^ 3.

(** The windows of the policy doubling, each as long as it may be. *)
Fixpoint doubling_from (n fuel : nat) (first : vertex) : list vertex :=
  match fuel with
  | S fuel => if first <? n then let stop := Nat.min n (2 * first + 1) in stop :: doubling_from n fuel stop else []
  | 0 => []
  end.

Definition doubling (n : nat) : list vertex := doubling_from n (log n) 0.

(** The policy all has one stop, so each stage takes every entry of its sign. *)
Definition all (n : nat) : list vertex := [n].

Definition highest_degree (n : nat) (g : graph) : nat := list_max (map (fun v => length (neighbours g v)) (seq 0 n)).

(** The model names vertices by rank, so an order renames the graph and the batch. *)
Fixpoint rank (order : list vertex) (v : vertex) : nat :=
  match order with [] => v | u :: rest => if u =? v then 0 else S (rank rest v) end.

Definition by_rank (order : list vertex) (g : graph) : graph := map (fun '(u, v) => (rank order u, rank order v)) g.

Definition batch_by_rank (order : list vertex) (b : batch) : batch :=
  {| insert := by_rank order (insert b); delete := by_rank order (delete b) |}.

Definition run_under (order : list vertex) (n : nat) (stops : list vertex) (g : graph) (b : batch) : tally :=
  run n stops (by_rank order g) (batch_by_rank order b).

(** The neighbours of [v] whose settled time is at least [q]. *)
Definition lasting (n : nat) (g : graph) (q : nat) (v : vertex) : list vertex :=
  filter (fun w => q <=? eliminator n g w) (neighbours g v).

(** It holds of all but a 1/n^c share of the orders. *)
Definition likely (n c : nat) (holds : list vertex -> Prop) : Prop :=
  exists exceptions, length exceptions * n ^ c <= fact n /\
    forall order, In order (orders n) -> In order exceptions \/ holds order.
