(** The machine as a function, for a table with one action in a cell. *)

From Cforest Require Export Machine.

Inductive result := Parsed (t : tree) | Rejected | Stuck | OutOfFuel.

Section Interpreter.
  Variable G : grammar.
  Variable M : table.

  Fixpoint run (fuel : nat) (stk : stack) (input : list terminal) : result :=
    match fuel with
    | O => OutOfFuel
    | S fuel =>
        match actions M (top stk) (next input) with
        | [] => Rejected
        | [Shift s] => match input with a :: rest => run fuel ((s, Leaf a) :: stk) rest | [] => Stuck end
        | [Reduce p n] =>
            let popped := firstn n stk in
            if (length popped =? n) && is_nil (skipn n (rhs G p)) then
              match push M (skipn n stk) (lhs G p) (Node p (trees popped)) (next input) with
              | Some pushed => run fuel pushed input
              | None => Stuck
              end
            else Stuck
        | [Accept] => match stk with (_, t) :: _ => Parsed t | [] => Stuck end
        | _ => Stuck
        end
    end.

  Definition interpret (fuel : nat) (input : list terminal) : result := run fuel [] input.
End Interpreter.
