(** Tactics that run the translated source in the goal. *)

From Lfmis Require Export Slices Source.

(** Does all that needs no reasoning: bindings, fields, constants and returns. *)
Ltac tidy := repeat (
  cbv beta iota zeta delta [Library.Clone spec.OutHigher spec.OutLower spec.InBag];
  cbn [bind fst snd negb andb orb after_turn Go.is_no_error Go.is_nil_callback Library.Errorf
    spec.Order'earliestFirst spec.Order'rank spec.Edge'U spec.Edge'V spec.Batch'Insert spec.Batch'Delete
    spec.Delta'Joined spec.Delta'Left spec.Delta'Joined'set spec.Delta'Left'set
    seq.arc'owner seq.arc'neighbour seq.slot'place seq.slot'position seq.heap'ranks seq.heap'ranks'set
    seq.graph'elimTime seq.graph'bags seq.graph'index seq.graph'work
    seq.graph'elimTime'set seq.graph'bags'set seq.graph'index'set seq.graph'work'set
    seq.queue'heap seq.queue'signs seq.queue'work seq.queue'heap'set seq.queue'signs'set seq.queue'work'set
    seq.Engine'order seq.Engine'graph seq.Engine'announced seq.Engine'queue
    seq.Engine'members seq.Engine'position seq.Engine'flipped seq.Engine'observer
    seq.Engine'graph'set seq.Engine'announced'set seq.Engine'queue'set
    seq.Engine'members'set seq.Engine'position'set seq.Engine'flipped'set];
  try lazymatch goal with
  | |- returns (Ok _) _ => apply returns_ok
  | |- returns (bind (bind _ _) _) _ => apply returns_bind
  | |- returns (bind (if _ then _ else _) _) _ => apply returns_bind
  end).

(** The premises of a function's lemma are mostly at hand. *)
Ltac premise := cbv beta; try solve [eassumption | lia].

(** Takes a step by a lemma that gives its value. *)
Tactic Notation "step" uconstr(lemma) := tidy; eapply returns_step; [solve [eapply lemma; premise] | tidy].

(** Takes a step by a lemma that says what it returns. *)
Tactic Notation "call" uconstr(lemma) "as" simple_intropattern(value) simple_intropattern(known) :=
  tidy; eapply returns_call; [eapply lemma; premise | cbv beta; intros value known; tidy].

(** Takes the steps on slices and numbers that cannot fail. *)
Ltac run := tidy; repeat (
  rewrite ?len_numbers, ?len_tabulate; unwrap;
  lazymatch goal with
  | |- returns (bind (Go.index (numbers _ _) (Z.of_nat _)) _) _ => step index_numbers
  | |- returns (bind (Go.update (numbers _ _) (Z.of_nat _) (Z.of_nat _)) _) _ => step update_numbers
  | |- returns (bind (Go.slice (numbers _ _) _ (Z.of_nat _)) _) _ => step slice_numbers
  | |- returns (bind (Go.make (Z.of_nat _) 0%Z) _) _ => step make_numbers
  | |- returns (bind (Go.index (tabulate _ _) (Z.of_nat _)) _) _ => step index_tabulate
  | |- returns (bind (Go.update (tabulate _ _) (Z.of_nat _) _) _) _ => step update_tabulate
  | |- returns (bind (Go.make (Z.of_nat _) _) _) _ => step make_tabulate
  | |- returns (bind (Go.convert _ _) _) _ => eapply returns_step; [apply convert_small; fits | tidy]
  end); rewrite ?len_numbers, ?len_tabulate; unwrap.

(** Splits on the condition in hand. *)
Tactic Notation "branch" ident(name) := lazymatch goal with |- returns (if ?c then _ else _) _ => destruct c eqn:name; run end.

Tactic Notation "enter" reference(function) := unfold function; run.
