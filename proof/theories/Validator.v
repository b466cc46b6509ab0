(** The validator. The theorems hold whatever the certificate is, so nothing in it is trusted. *)

From Cforest Require Export Machine.
Local Open Scope N_scope.

(** A set of terminals, with a bit for each. *)
Definition set := N.

Record certificate := {
  edge : state -> symbol -> option state;
  (** The dots of a production's items in a state, each with its look-aheads. *)
  items : state -> production -> list (nat * set);
  (** The items of a state that have a symbol before the dot. *)
  kernel : state -> list (production * nat);
  (** The look-aheads with which the productions of a nonterminal start in a state. *)
  entry : state -> nonterminal -> set;
  first : nonterminal -> set;
  (** An empty tree has only nonterminals of a lower rank under its root. *)
  rank : nonterminal -> N;
  (** The state after the start symbol. *)
  final : state
}.

Definition all_below (n : N) (f : N -> bool) : bool := N.peano_rect (fun _ => bool) true (fun i r => r && f i) n.
Definition subset (x y : set) : bool := N.ldiff x y =? 0.
Definition is_some {A} (x : option A) : bool := match x with Some _ => true | None => false end.
Definition same {A} (decide : forall x y : A, {x = y} + {x <> y}) (x y : A) : bool :=
  if decide x y then true else false.

Definition symbol_eq (x y : symbol) : {x = y} + {x <> y}.
Proof. decide equality; apply N.eq_dec. Defined.

Definition action_eq (x y : action) : {x = y} + {x <> y}.
Proof. decide equality; first [apply N.eq_dec | apply Nat.eq_dec]. Defined.

Definition target_eq (x y : option state) : {x = y} + {x <> y}.
Proof. decide equality; apply N.eq_dec. Defined.

Definition among (act : action) (list : list action) : bool := existsb (same action_eq act) list.

Fixpoint are_distinct (list : list action) : bool :=
  match list with
  | [] => true
  | act :: rest => negb (among act rest) && are_distinct rest
  end.

Section Validator.
  Variable G : grammar.
  Variable M : table.
  Variable C : certificate.

  Definition is_known (X : symbol) : bool := match X with T a => a <? terminals G | NT A => A <? nonterminals G end.
  Definition is_nullable (X : symbol) : bool := match X with T _ => false | NT A => negb (is_nil (empties M A)) end.

  (** The terminals that can come first in [symbols] followed by one of [after]. *)
  Fixpoint first_of (symbols : list symbol) (after : set) : set :=
    match symbols with
    | [] => after
    | T a :: _ => N.setbit 0 a
    | NT A :: rest => if is_nullable (NT A) then N.lor (first C A) (first_of rest after) else first C A
    end.

  (** The stack under [s] ends in the first [n] symbols of [p], over a state with an edge on its left side. *)
  Definition has_prefix (s : state) (p : production) (n : nat) : bool :=
    match n with
    | O => is_some (edge C s (NT (lhs G p)))
    | _ => existsb (fun item => (fst item =? p) && (snd item =? n)%nat) (kernel C s)
    end.

  Definition has_item (s : state) (p : production) (dot : nat) (a : terminal) : bool :=
    existsb (fun item => (fst item =? dot)%nat && N.testbit (snd item) a) (items C s p).

  Definition has_items (s : state) (p : production) (dot : nat) (lookaheads : set) : bool :=
    existsb (fun item => (fst item =? dot)%nat && subset lookaheads (snd item)) (items C s p).

  Definition is_offered (s : state) (a : terminal) (act : action) : bool :=
    among act (actions M s a) || among act (left_out M s a).

  (** An item with these symbols after its dot calls for a reduction. *)
  Definition is_reduced (rest : list symbol) : bool := if right_nulled M then forallb is_nullable rest else is_nil rest.

  (** ** The grammar *)

  Definition check_production (p : production) : bool :=
    is_known (NT (lhs G p)) && forallb is_known (rhs G p)
    && subset (first_of (rhs G p) 0) (first C (lhs G p))
    && (negb (forallb is_nullable (rhs G p)) || existsb (N.eqb p) (empties M (lhs G p))).

  Definition is_below (A : nonterminal) (X : symbol) : bool :=
    match X with T _ => false | NT B => is_nullable X && (rank C B <? rank C A) end.

  Definition check_empty (A : nonterminal) (p : production) : bool :=
    has G p && (lhs G p =? A) && forallb (is_below A) (rhs G p).

  Definition check_productions : bool := all_below (productions G) (fun p => negb (active G p) || check_production p).
  Definition check_empties : bool := all_below (nonterminals G) (fun A => forallb (check_empty A) (empties M A)).

  Definition check_start : bool :=
    (END <? terminals G) && (0 <? states M) && is_known (NT (start G)) && is_nil (kernel C 0)
    && same target_eq (edge C 0 (NT (start G))) (Some (final C))
    && N.testbit (entry C 0 (start G)) END && among Accept (actions M (final C) END).

  (** ** Safety *)

  Definition check_past (s : state) (X : symbol) (item : production * nat) : bool :=
    match item with
    | (p, S n) => has_prefix s p n && match nth_error (rhs G p) n with Some Y => same symbol_eq Y X | None => false end
    | (_, O) => false
    end.

  Definition check_edge (s : state) (X : symbol) : bool :=
    match edge C s X with
    | None => true
    | Some s' =>
        (0 <? s') && (s' <? states M) && forallb (check_past s X) (kernel C s')
        && (negb (s' =? final C) || (s =? 0) && same symbol_eq X (NT (start G)))
    end.

  Definition check_edges (s : state) : bool :=
    all_below (terminals G) (fun a => check_edge s (T a)) && all_below (nonterminals G) (fun A => check_edge s (NT A)).

  Definition check_action (s : state) (a : terminal) (act : action) : bool :=
    match act with
    | Shift s' => (END <? a) && same target_eq (edge C s (T a)) (Some s')
    | Reduce p n => has G p && has_prefix s p n && is_reduced (skipn n (rhs G p)) && has_item s p n a
    | Accept => (a =? END) && (s =? final C)
    end.

  (** No theorem needs the last part. It makes the table the only one that passes with this certificate. *)
  Definition check_cell (s : state) (a : terminal) : bool :=
    forallb (check_action s a) (actions M s a) && are_distinct (actions M s a ++ left_out M s a).

  Definition check_cells (s : state) : bool := all_below (terminals G) (check_cell s).

  (** A goto is the edge's target [s'], or else the goto of a unit reduction that is all that [s'] can do. *)
  Definition check_goto (s : state) (A : nonterminal) (s' : state) (a : terminal) : bool :=
    match skipped M s A a with
    | [] => same target_eq (goto M s A a) (Some s')
    | p :: rest =>
        has G p && silent G p && same (list_eq_dec symbol_eq) (rhs G p) [NT A]
        && same (list_eq_dec action_eq) (actions M s' a) [Reduce p 1] && is_some (edge C s (NT (lhs G p)))
        && same (list_eq_dec N.eq_dec) (skipped M s (lhs G p) a) rest
        && same target_eq (goto M s A a) (goto M s (lhs G p) a)
    end.

  Definition check_gotos (s : state) : bool :=
    all_below (nonterminals G) (fun A =>
      match edge C s (NT A) with Some s' => all_below (terminals G) (check_goto s A s') | None => true end).

  (** ** Completeness *)

  Definition check_advance (s : state) (p : production) (dot : nat) (lookaheads : set) : bool :=
    match skipn dot (rhs G p) with
    | [] => true
    | X :: rest =>
        match edge C s X with
        | None => false
        | Some s' =>
            has_items s' p (S dot) lookaheads
            && match X with
               | T a => is_offered s a (Shift s')
               | NT A => subset (first_of rest lookaheads) (entry C s A)
               end
        end
    end.

  Definition check_reduction (s : state) (p : production) (dot : nat) (lookaheads : set) : bool :=
    negb (is_reduced (skipn dot (rhs G p)))
    || all_below (terminals G) (fun a => is_offered s a (Reduce p dot) || negb (N.testbit lookaheads a)).

  Definition check_items_of (s : state) (p : production) : bool :=
    (negb (is_some (edge C s (NT (lhs G p)))) || has_items s p 0 (entry C s (lhs G p)))
    && forallb (fun item => check_advance s p (fst item) (snd item) && check_reduction s p (fst item) (snd item))
         (items C s p).

  Definition check_items (s : state) : bool :=
    all_below (productions G) (fun p => negb (active G p) || check_items_of s p).

  Definition check_state (s : state) : bool := check_edges s && check_cells s && check_gotos s && check_items s.

  Definition validate : bool := check_productions && check_empties && check_start && all_below (states M) check_state.
End Validator.
