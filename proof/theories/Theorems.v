(** What is proved: the theorems of "Validating LR(1) Parsers", for a machine that may have a choice. To read them takes
    [Grammar.v], [Machine.v] and [Interpreter.v]. Of [Validator.v] it takes only that a certificate [C] has the edges of
    the automaton. *)

From Cforest Require Import Grammar Machine Interpreter Validator Determinism.

(** An accepting run gives a parse tree of exactly the input. *)
Theorem soundness : forall G M C, validate G M C = true ->
  forall input t, is_input G input -> accepts G M ([], input) t -> parse_tree G input t.
Proof. intros G M C valid input t H run. exact (runs_are_sound valid _ _ _ run (invariant_at_first _ H)). Qed.

(** No run meets an internal error: each action that the table offers it finds all that it needs. *)
Theorem safety : forall G M C, validate G M C = true ->
  forall input stk rest act, is_input G input -> reaches G M input (stk, rest) ->
  In act (actions M (top stk) (next rest)) -> is_possible G M (stk, rest) act.
Proof.
  intros G M C valid ? ? ? ? H run. exact (actions_are_possible valid _ _ _ _ (runs_keep_invariant valid _ _ H run)).
Qed.

(** Some run gives each parse tree of the input: any at all if no action is left out, and else any that uses none of
    those. *)
Theorem completeness : forall G M C, validate G M C = true ->
  forall input t, is_input G input -> parse_tree G input t ->
  leaves_nothing_out M \/ avoids G M (edge C) 0%N t END -> accepts G M ([], input) t.
Proof. intros G M C valid input t H tree []; apply (trees_have_runs valid); auto using nothing_to_avoid. Qed.

(** If no cell has two actions and none is left out, an input has at most one parse tree. With enough fuel the
    interpreter finds it, and it finds nothing else. *)
Theorem unambiguity : forall G M C, validate G M C = true -> is_deterministic M -> leaves_nothing_out M ->
  forall input t, is_input G input ->
  (parse_tree G input t -> forall other, parse_tree G input other -> other = t)
  /\ (parse_tree G input t -> exists enough, forall fuel, enough <= fuel -> interpret G M fuel input = Parsed t)
  /\ (forall fuel, interpret G M fuel input = Parsed t -> parse_tree G input t).
Proof.
  intros G M C valid one whole input t H. split; [| split].
  - intros tree other tree'. exact (trees_are_unique valid one whole _ _ _ H tree' tree).
  - exact (interpreter_finds_tree valid one whole _ _ H).
  - intros fuel. exact (interpreter_is_sound valid _ _ _ _ _ (invariant_at_first _ H)).
Qed.
