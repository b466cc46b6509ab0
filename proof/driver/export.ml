(* Reads what `cforest grammar export` prints, and gives it to the proved code as functions. The grammar and the table
   must be read right. The certificate need not be: a mistake in it can only make the validator refuse. *)

open Proved

exception Malformed of string

let fail format = Printf.ksprintf (fun message -> raise (Malformed message)) format

let rec positive number =
  if number = 1 then XH else if number land 1 = 0 then XO (positive (number lsr 1)) else XI (positive (number lsr 1))

let n number = if number = 0 then N0 else Npos (positive number)
let rec int_of_positive = function XH -> 1 | XO p -> 2 * int_of_positive p | XI p -> (2 * int_of_positive p) + 1
let int = function N0 -> 0 | Npos p -> int_of_positive p

let nat number =
  let rec count sum number = if number = 0 then sum else count (S sum) (number - 1) in
  count O number

let number word =
  match int_of_string_opt word with
  | Some number when number >= 0 && number < 1 lsl 20 -> number
  | _ -> fail "`%s` is no number" word

let symbol word =
  match if word = "" then (' ', "") else (word.[0], String.sub word 1 (String.length word - 1)) with
  | 't', rest -> T (n (number rest))
  | 'n', rest -> NT (n (number rest))
  | _ -> fail "`%s` is no symbol" word

(* A set of terminals is a number in binary, with its lowest bit last. *)
let set word =
  let append set digit =
    match (set, digit) with
    | N0, '0' -> N0
    | N0, '1' -> Npos XH
    | Npos p, '0' -> Npos (XO p)
    | Npos p, '1' -> Npos (XI p)
    | _ -> fail "`%s` is no set" word
  in
  String.fold_left append N0 word

type rule = { is_active : bool; head : n; is_silent : bool; body : symbol list }

type row = {
  cells : action list array;
  lacking : (int, action) Hashtbl.t;
  (* By nonterminal: a state for each look-ahead, or one for all. *)
  gotos : (int, state option array) Hashtbl.t;
  shifts : state option array;
  edges : state option array;
  dots : (int, nat * set) Hashtbl.t;
  entries : (int, set) Hashtbl.t;
  mutable kernel_items : (production * nat) list;
}

type t = {
  name : string;
  is_right_nulled : bool;
  terminal_count : int;
  rules : rule array;
  empty_rules : production list array;
  ranks : n array;
  rows : row array;
  sets : (string, set) Hashtbl.t;
  (* The state whose lines are being read. *)
  mutable current : int;
}

let create name = function
  | [ terminals; nonterminals; productions; states; is_right_nulled ] ->
      let terminal_count = number terminals and nonterminals = number nonterminals in
      let row _ =
        let table () = Hashtbl.create 8 and shifts = Array.make terminal_count None in
        let cells = Array.make terminal_count [] and edges = Array.make nonterminals None in
        { cells; lacking = table (); gotos = table (); shifts; edges; dots = table (); entries = table ();
          kernel_items = [] }
      in
      let rules = Array.make (number productions) { is_active = false; head = N0; is_silent = false; body = [] } in
      let empty_rules = Array.make nonterminals [] and ranks = Array.make nonterminals N0 in
      let rows = Array.init (number states) row and is_right_nulled = is_right_nulled = "1" in
      { name; is_right_nulled; terminal_count; rules; empty_rules; ranks; rows; sets = Hashtbl.create 64; current = 0 }
  | _ -> fail "a size has five numbers"

(* The machine takes the left side and the nulled symbols of a reduction from the grammar, and the engines from the
   table. So the two must agree. Production 0 is the one that was added to the grammar, and reducing by it accepts. *)
let action export = function
  | [ "shift"; target ] -> Shift (n (number target))
  | "reduce" :: production :: popped :: head :: nulled ->
      let rule = export.rules.(number production) and popped = number popped in
      let is_whole = List.length rule.body = popped + List.length nulled in
      if n (number head) <> rule.head || (not is_whole) || List.map symbol nulled <> skipn (nat popped) rule.body then
        fail "a reduction by production %s disagrees with the grammar" production
      else if production <> "0" then Reduce (n (number production), nat popped)
      else if nulled = [] then Accept
      else fail "the table accepts an empty stack"
  | _ -> fail "this is no action"

let add_item export row production dot lookaheads =
  if not (Hashtbl.mem export.sets lookaheads) then Hashtbl.add export.sets lookaheads (set lookaheads);
  let lookaheads = Hashtbl.find export.sets lookaheads in
  Hashtbl.add row.dots production (nat dot, lookaheads);
  if dot > 0 then row.kernel_items <- (n production, nat dot) :: row.kernel_items
  else Hashtbl.replace row.entries (int export.rules.(production).head) lookaheads

let add export words =
  let row = export.rows.(export.current) in
  match words with
  | "production" :: production :: is_active :: is_silent :: head :: body ->
      export.rules.(number production) <-
        { is_active = is_active = "1"; is_silent = is_silent = "1"; head = n (number head);
          body = List.map symbol body }
  | "nonterminal" :: head :: rank :: empties ->
      export.ranks.(number head) <- n (number rank);
      export.empty_rules.(number head) <- List.map (fun production -> n (number production)) empties
  | [ "state"; state ] -> export.current <- number state
  | [ "item"; "0"; _; _ ] -> ()
  | [ "item"; production; dot; lookaheads ] -> add_item export row (number production) (number dot) lookaheads
  | [ "edge"; on; target ] -> (
      let target = Some (n (number target)) in
      match symbol on with T a -> row.shifts.(int a) <- target | NT a -> row.edges.(int a) <- target)
  | "action" :: token :: rest -> row.cells.(number token) <- row.cells.(number token) @ [ action export rest ]
  | "lacks" :: token :: rest -> Hashtbl.add row.lacking (number token) (action export rest)
  | "goto" :: head :: targets when List.mem (List.length targets) [ 1; export.terminal_count ] ->
      let targets = List.map (fun target -> Some (n (number target))) targets in
      Hashtbl.replace row.gotos (number head) (Array.of_list targets)
  | _ -> fail "this line is not understood"

let at array default index = if int index < Array.length array then array.(int index) else default

let in_row export default state get =
  if int state < Array.length export.rows then get export.rows.(int state) else default

let grammar export =
  let rule = at export.rules { is_active = false; head = N0; is_silent = false; body = [] } in
  {
    terminals = n export.terminal_count;
    nonterminals = n (Array.length export.ranks);
    productions = n (Array.length export.rules);
    active = (fun p -> p <> N0 && (rule p).is_active);
    lhs = (fun p -> (rule p).head);
    rhs = (fun p -> (rule p).body);
    silent = (fun p -> (rule p).is_silent);
    start = (match (rule N0).body with [ NT start ] -> start | _ -> fail "production 0 must have one nonterminal");
  }

let edge export state symbol =
  in_row export None state (fun row -> match symbol with T a -> at row.shifts None a | NT a -> at row.edges None a)

let table export =
  let grammar = grammar export in
  let actions state a = in_row export [] state (fun row -> at row.cells [] a) in
  (* The table does not say what a goto skips. The validator checks this guess. *)
  let rec skipped fuel state head a =
    match Option.map (fun target -> actions target a) (edge export state (NT head)) with
    | Some [ Reduce (p, S O) ] when fuel > 0 && grammar.silent p -> p :: skipped (fuel - 1) state (grammar.lhs p) a
    | _ -> []
  in
  let goto state head a =
    match in_row export None state (fun row -> Hashtbl.find_opt row.gotos (int head)) with
    | Some [| only |] -> only
    | Some targets -> at targets None a
    | None -> None
  in
  {
    states = n (Array.length export.rows);
    actions;
    goto;
    skipped = skipped (Array.length export.ranks);
    empties = at export.empty_rules [];
    right_nulled = export.is_right_nulled;
    left_out = (fun state a -> in_row export [] state (fun row -> Hashtbl.find_all row.lacking (int a)));
  }

let certificate export =
  let grammar = grammar export and table = table export and firsts = Array.make (Array.length export.ranks) N0 in
  let entry state head =
    let own = in_row export None state (fun row -> Hashtbl.find_opt row.entries (int head)) in
    Option.value own ~default:N0
  in
  let certificate =
    {
      edge = edge export;
      items = (fun state p -> in_row export [] state (fun row -> Hashtbl.find_all row.dots (int p)));
      kernel = (fun state -> in_row export [] state (fun row -> row.kernel_items));
      entry;
      first = at firsts N0;
      rank = at export.ranks N0;
      final = Option.value (edge export N0 (NT grammar.start)) ~default:N0;
    }
  in
  let grow has_grown { is_active; head; body; _ } =
    let old = firsts.(int head) in
    if is_active then firsts.(int head) <- N.coq_lor old (first_of table certificate body N0);
    has_grown || firsts.(int head) <> old
  in
  while Array.fold_left grow false export.rules do
    ()
  done;
  certificate
