(** Context-free grammars, and their parse trees. *)

From Coq Require Export Arith Bool List NArith.
Export ListNotations.

Definition terminal := N.
Definition nonterminal := N.
Definition production := N.

Inductive symbol := T (a : terminal) | NT (A : nonterminal).

(** The look-ahead at the end of the input. *)
Definition END : terminal := 0%N.

Record grammar := {
  (** How many of each there are. They are numbered from 0. *)
  terminals : N;
  nonterminals : N;
  productions : N;
  (** Dialects share one numbering, so a grammar has only some of the productions. *)
  active : production -> bool;
  lhs : production -> nonterminal;
  rhs : production -> list symbol;
  (** The unit productions for which a parser makes no node, and which it may skip. *)
  silent : production -> bool;
  start : nonterminal
}.

Inductive tree := Leaf (a : terminal) | Node (p : production) (children : list tree).

Fixpoint yield (t : tree) : list terminal :=
  match t with
  | Leaf a => [a]
  | Node _ children => flat_map yield children
  end.

Section Trees.
  Variable G : grammar.

  Definition has (p : production) : bool := (p <? productions G)%N && active G p.

  Definition root (t : tree) : symbol :=
    match t with
    | Leaf a => T a
    | Node p _ => NT (lhs G p)
    end.

  Inductive derives : symbol -> tree -> Prop :=
  | derives_leaf a : derives (T a) (Leaf a)
  | derives_node p children :
      has p = true -> Forall2 derives (rhs G p) children -> derives (NT (lhs G p)) (Node p children).

  Definition parse_tree (input : list terminal) (t : tree) : Prop := derives (NT (start G)) t /\ yield t = input.

  (** An input is a list of the grammar's terminals, without [END]. *)
  Definition is_input (input : list terminal) : Prop := Forall (fun a => END < a < terminals G)%N input.
End Trees.
