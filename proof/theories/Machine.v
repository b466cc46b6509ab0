(** A parse table, and the LR machine that runs on it. Where a cell has several actions, a run takes any one. *)

From Cforest Require Export Grammar.

Definition state := N.

Inductive action :=
| Shift (s : state)
(** It pops [n] symbols. If the production has more, the rest are empty: the reduction is right-nulled. *)
| Reduce (p : production) (n : nat)
| Accept.

Record table := {
  states : N;
  actions : state -> terminal -> list action;
  (** The state after a nonterminal, and after the unit reductions that must then follow on this look-ahead. *)
  goto : state -> nonterminal -> terminal -> option state;
  (** The productions of those reductions. The machine puts their nodes in, so that its trees are whole. *)
  skipped : state -> nonterminal -> terminal -> list production;
  (** The productions that the empty trees of a nonterminal are made from. *)
  empties : nonterminal -> list production;
  (** Whether it is for the GLR engine, which makes no reduction whose last popped tree is empty. *)
  right_nulled : bool;
  (** The actions that it lacks on purpose. The machine does not read these. *)
  left_out : state -> terminal -> list action
}.

(** The top comes first. State 0 lies under the bottom. *)
Definition stack := list (state * tree).

(** A stack, and the input that is left. *)
Definition configuration := (stack * list terminal)%type.

Definition top (stk : stack) : state := match stk with [] => 0%N | (s, _) :: _ => s end.
Definition next (input : list terminal) : terminal := hd END input.

(** The trees of a stack, from left to right. *)
Definition trees (stk : stack) : list tree := rev (map snd stk).

Definition wrap (units : list production) (t : tree) : tree := fold_left (fun t p => Node p [t]) units t.

Inductive empty (G : grammar) (listed : nonterminal -> list production) : symbol -> tree -> Prop :=
| empty_node A p children :
    In p (listed A) -> Forall2 (empty G listed) (rhs G p) children -> empty G listed (NT A) (Node p children).

Definition may_pop (is_right_nulled : bool) (popped : stack) : Prop :=
  match popped with
  | (_, t) :: _ => is_right_nulled = true -> yield t <> []
  | [] => True
  end.

Section Machine.
  Variable G : grammar.
  Variable M : table.

  Definition push (stk : stack) (A : nonterminal) (t : tree) (a : terminal) : option stack :=
    match goto M (top stk) A a with
    | Some s => Some ((s, wrap (skipped M (top stk) A a) t) :: stk)
    | None => None
    end.

  Inductive step : configuration -> configuration -> Prop :=
  | step_shift stk a input s :
      In (Shift s) (actions M (top stk) a) ->
      step (stk, a :: input) ((s, Leaf a) :: stk, input)
  | step_reduce popped stk input p nulled pushed :
      In (Reduce p (length popped)) (actions M (top (popped ++ stk)) (next input)) ->
      may_pop (right_nulled M) popped ->
      Forall2 (empty G (empties M)) (skipn (length popped) (rhs G p)) nulled ->
      push stk (lhs G p) (Node p (trees popped ++ nulled)) (next input) = Some pushed ->
      step (popped ++ stk, input) (pushed, input).

  (** Some run from a configuration accepts, with this tree on top. *)
  Inductive accepts : configuration -> tree -> Prop :=
  | accepts_now s t stk input : In Accept (actions M s (next input)) -> accepts ((s, t) :: stk, input) t
  | accepts_later c c' t : step c c' -> accepts c' t -> accepts c t.

  (** Some run on an input comes to a configuration. *)
  Inductive reaches (input : list terminal) : configuration -> Prop :=
  | reaches_first : reaches input ([], input)
  | reaches_next c c' : reaches input c -> step c c' -> reaches input c'.

  (** An action finds all that it needs. Anything else is an internal error. A reduction that [may_pop] forbids is none:
      the machine leaves it to the run that made the same reduction earlier. *)
  Definition is_possible (c : configuration) (act : action) : Prop :=
    let (stk, input) := c in
    match act with
    | Shift s => input <> [] /\ (s < states M)%N
    | Reduce p n =>
        has G p = true /\ n <= length stk
        /\ Forall2 (derives G) (firstn n (rhs G p)) (trees (firstn n stk))
        /\ (exists nulled, Forall2 (empty G (empties M)) (skipn n (rhs G p)) nulled)
        /\ (exists s, goto M (top (skipn n stk)) (lhs G p) (next input) = Some s /\ (s < states M)%N)
    | Accept => length stk = 1 /\ input = []
    end.

  Definition is_deterministic : Prop := forall s a, length (actions M s a) <= 1.
  Definition leaves_nothing_out : Prop := forall s a, left_out M s a = [].
End Machine.

Definition is_nil {A} (xs : list A) : bool := match xs with [] => true | _ => false end.

(** Which actions a tree uses. Its nodes are followed along the edges of the automaton: a leaf is shifted, and a node is
    reduced after its last child, or in a right-nulled table after the last that is not empty. *)
Section Uses.
  Variable G : grammar.
  Variable M : table.
  Variable edge : state -> symbol -> option state.

  Definition is_done (children : list tree) : bool :=
    if right_nulled M then is_nil (flat_map yield children) else is_nil children.

  Section Children.
    Variable avoids : state -> tree -> terminal -> Prop.
    Variable p : production.
    Variable a : terminal.

    Fixpoint children_avoid (children : list tree) (s : state) (n : nat) : Prop :=
      match children, is_done children with
      | t :: rest, false =>
          avoids s t (hd a (flat_map yield rest))
          /\ forall s', edge s (root G t) = Some s' -> children_avoid rest s' (S n)
      | _, _ => ~ In (Reduce p n) (left_out M s a)
      end.
  End Children.

  (** Parsing [t] from the state [s], with [a] after it, takes no action that is left out. *)
  Fixpoint avoids (s : state) (t : tree) (a : terminal) : Prop :=
    match t with
    | Leaf b => forall s', ~ In (Shift s') (left_out M s b)
    | Node p children => children_avoid avoids p a children s 0
    end.
End Uses.
