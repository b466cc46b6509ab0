(* Runs the proved validator on each table of an export on standard input, and the proved interpreter on each line
   `input` after one. The exit code is 3 if a table is invalid, and 2 if the export cannot be read. *)

open Proved

let fuel = lazy (Export.nat 1_000_000)

(* The name of the first check that fails. It only words the refusal. *)
let blame grammar table certificate =
  let failing = List.find_map (fun (name, holds) -> if holds () then None else Some name) in
  let whole (name, check) = (name, fun () -> check grammar table certificate) in
  let of_state number =
    let one (name, check) =
      (Printf.sprintf "%s in state %d" name number, fun () -> check grammar table certificate (Export.n number))
    in
    List.map one
      [ ("check_edges", check_edges); ("check_cells", check_cells); ("check_gotos", check_gotos);
        ("check_items", check_items) ]
  in
  let wholes =
    [ ("check_productions", check_productions); ("check_empties", check_empties); ("check_start", check_start) ]
  in
  Option.get (failing (List.map whole wholes @ List.concat (List.init (Export.int table.states) of_state)))

let describe (export : Export.t) =
  let sum count = Array.fold_left (fun sum row -> sum + count row) 0 export.rows in
  let is_choice cell = List.length cell > 1 in
  let choices = sum (fun row -> List.length (List.filter is_choice (Array.to_list row.Export.cells))) in
  let left_out = sum (fun row -> Hashtbl.length row.Export.lacking) in
  Printf.sprintf "valid (%d states, %d cells with a choice, %d actions left out)%s" (Array.length export.rows) choices
    left_out
    (if choices + left_out = 0 then ", so its grammar is unambiguous" else "")

let rec show = function
  | Leaf a -> Printf.sprintf "t%d" (Export.int a)
  | Node (p, children) -> "(" ^ String.concat " " (string_of_int (Export.int p) :: List.map show children) ^ ")"

let interpret_line export words =
  let input = List.map (fun word -> Export.n (Export.number word)) words in
  match interpret (Export.grammar export) (Export.table export) (Lazy.force fuel) input with
  | Parsed tree -> show tree
  | Rejected -> "rejected"
  | Stuck -> "stuck"
  | OutOfFuel -> "out of fuel"

let lines = ref 0

let next_line () =
  incr lines;
  match input_line stdin with
  | line -> Some (String.split_on_char ' ' line)
  | exception End_of_file -> None

let rec read_body export =
  match next_line () with
  | Some [ "end" ] -> export
  | Some words ->
      Export.add export words;
      read_body export
  | None -> Export.fail "the table has no end"

let rec run last are_valid =
  match (next_line (), last) with
  | Some ("table" :: "1" :: name), _ ->
      let sizes = match next_line () with Some ("size" :: sizes) -> sizes | _ -> Export.fail "expected the size" in
      let export = read_body (Export.create (String.concat " " name) sizes) in
      let grammar = Export.grammar export and table = Export.table export and certificate = Export.certificate export in
      let is_valid = validate grammar table certificate in
      let verdict = if is_valid then describe export else "INVALID: it fails " ^ blame grammar table certificate in
      Printf.printf "%s: %s\n%!" export.name verdict;
      run (Some export) (are_valid && is_valid)
  | Some ("input" :: words), Some export ->
      print_endline (interpret_line export words);
      run last are_valid
  | None, Some _ -> are_valid
  | _ -> Export.fail "expected a table of version 1"

let () =
  match run None true with
  | are_valid -> exit (if are_valid then 0 else 3)
  | exception (Export.Malformed message | Invalid_argument message) ->
      Printf.eprintf "error: line %d of the export: %s\n" !lines message;
      exit 2
