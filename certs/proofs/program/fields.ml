(* The types of docs/certificates.md, read into those of Certificate.v, which count from 0. *)
open Json

exception Rejected of string
exception Declined of string

let reject format = Printf.ksprintf (fun reason -> raise (Rejected reason)) format
let decline format = Printf.ksprintf (fun reason -> raise (Declined reason)) format

(* Puts the place before the reason of a failure. *)
let within (place : string) read json =
  try read json with
  | Unreadable reason -> refuse "%s: %s" place reason
  | Rejected reason -> reject "%s: %s" place reason
  | Declined reason -> decline "%s: %s" place reason

let excerpt text =
  String.escaped (if String.length text > 40 then String.sub text 0 40 ^ "..." else text)

let string = function String text -> text | _ -> refuse "a string is expected"
let integer = function Integer value -> value | _ -> refuse "a JSON integer is expected"
let list read = function List items -> List.map read items | _ -> refuse "a list is expected"

let sized size read json =
  let items = list read json in
  if List.length items <> size then refuse "there are %d entries, not %d" (List.length items) size;
  items

let index count json =
  let position = integer json in
  if position < 1 || position > count then refuse "%d is not in 1..%d" position count;
  position - 1

(* The keys of an object that have not been read yet. *)
type record = { mutable unread : (string * Json.t) list }

let members = function Object unread -> { unread } | _ -> refuse "an object is expected"
let has record key = List.mem_assoc key record.unread

let optional record key read =
  let json = List.assoc_opt key record.unread in
  record.unread <- List.remove_assoc key record.unread;
  Option.map (within key read) json

let required record key read =
  match optional record key read with Some value -> value | None -> refuse "missing key %s" key

(* No key is skipped: one that [read] leaves, or that stands twice, is refused. *)
let record read json =
  let record = members json in
  let value = read record in
  match record.unread with
  | [] -> value
  | (key, _) :: _ -> refuse "unknown or repeated key %s" (excerpt key)

let integer_of text : Z.t =
  let after prefix s =
    let length = String.length prefix in
    if String.starts_with ~prefix s then Some (String.sub s length (String.length s - length))
    else None
  in
  let natural s =
    let base, digits, is_valid, most =
      match after "0x" s with
      | Some digits -> (16, digits, is_hexadecimal, 10_000_000)
      | None -> (10, s, is_digit, 1_000_000)
    in
    if String.length digits > most then refuse "an integer has more than %d digits" most;
    if digits = "" || not (String.for_all is_valid digits) then
      refuse "\"%s\" is not an integer" (excerpt text);
    Z.of_string_base base digits
  in
  match after "-" text with Some rest -> Z.neg (natural rest) | None -> natural text

(* The only way to a [positive], which the extracted type cannot tell from an integer. *)
let denominator_of text : Z.t =
  let den = integer_of text in
  if Z.sign den <= 0 then refuse "the denominator %s is not positive" (excerpt text);
  den

let number json : Checker.fraction =
  match String.split_on_char '/' (string json) with
  | [ num ] -> { num = integer_of num; den = Z.one }
  | [ num; den ] -> { num = integer_of num; den = denominator_of den }
  | _ -> refuse "\"%s\" is not a number" (excerpt (string json))

let rec rising (indices : int list) =
  match indices with i :: (j :: _ as rest) -> i < j && rising rest | _ -> true

let vector ~version size : Json.t -> Checker.vector =
  record (fun r ->
      let common_den = required r "den" (fun json -> denominator_of (string json)) in
      let at = if version >= 2 then optional r "at" (list (index size)) else None in
      let places = match at with Some places -> places | None -> List.init size Fun.id in
      if not (rising places) then refuse "the places do not rise";
      let nums = required r "num" (sized (List.length places) (fun x -> integer_of (string x))) in
      let terms = List.filter (fun (_, num) -> Z.sign num <> 0) (List.combine places nums) in
      { Checker.common_den; terms })

let ones size : Checker.vector =
  { common_den = Z.one; terms = List.init size (fun i -> (i, Z.one)) }

let column height json : Checker.column =
  let in_lowest_terms ({ num; den } : Checker.fraction) : Checker.fraction =
    let q = Q.make num den in
    { num = Q.num q; den = Q.den q }
  in
  let rec pairs = function
    | row :: entry :: rest -> (index height row, in_lowest_terms (number entry)) :: pairs rest
    | [ _ ] -> refuse "a row lacks its value"
    | [] -> []
  in
  let entries = pairs (list Fun.id json) in
  if not (rising (List.map fst entries)) then refuse "the rows do not rise";
  let length = List.length entries in
  let widen den (_, (entry : Checker.fraction)) =
    let den = Z.lcm den entry.den in
    if Z.size den * length > 1 lsl 24 then
      refuse "a column over its common denominator takes more than 128 MiB";
    den
  in
  ignore (List.fold_left widen Z.one entries);
  entries

(* A determinant needs a dense elimination on the columns that are nonzero off the diagonal. *)
let require_affordable (columns : Checker.column list) =
  let is_off_diagonal j = List.exists (fun (i, x) -> i <> j && Z.sign x.Checker.num <> 0) in
  let order = List.length (List.filteri is_off_diagonal columns) in
  if order * order > 1 lsl 25 then decline "a determinant of order %d is too large" order

let basis (sizes : int list) json = List.map2 index sizes (sized (List.length sizes) Fun.id json)

let block_set count json =
  let blocks = list (index count) json in
  if not (rising (List.sort compare blocks)) then refuse "a block is repeated";
  blocks

(* Each of the "numbers" is read once, and [size] entries are taken from them. *)
let values size read =
  record (fun r ->
      let numbers = Array.of_list (required r "numbers" (list read)) in
      required r "at" (sized size (fun json -> numbers.(index (Array.length numbers) json))))
