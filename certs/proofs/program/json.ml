(* The JSON of a certificate: RFC 8259 without null, true, false, fractions and exponents. *)

type t = Integer of int | String of string | List of t list | Object of (string * t) list

exception Unreadable of string

let refuse format = Printf.ksprintf (fun reason -> raise (Unreadable reason)) format
let most_nesting = 32
let largest_integer = 0x7fff_ffff

(* The bytes that may follow a first byte of UTF-8, each as a range. *)
let continuation =
  let any = ('\x80', '\xbf') in
  function
  | '\x20' .. '\x7f' -> Some []
  | '\xc2' .. '\xdf' -> Some [ any ]
  | '\xe0' -> Some [ ('\xa0', '\xbf'); any ]
  | '\xed' -> Some [ ('\x80', '\x9f'); any ]
  | '\xe1' .. '\xef' -> Some [ any; any ]
  | '\xf0' -> Some [ ('\x90', '\xbf'); any; any ]
  | '\xf1' .. '\xf3' -> Some [ any; any; any ]
  | '\xf4' -> Some [ ('\x80', '\x8f'); any; any ]
  | _ -> None

let is_digit = function '0' .. '9' -> true | _ -> false
let is_hexadecimal = function '0' .. '9' | 'a' .. 'f' | 'A' .. 'F' -> true | _ -> false

let parse (text : string) : t =
  let at = ref (if String.starts_with ~prefix:"\xef\xbb\xbf" text then 3 else 0) in
  let expected what = refuse "at byte %d of the JSON, expected %s" (!at + 1) what in
  (* No rule accepts a zero byte, so it may stand for the end. *)
  let peek () = if !at < String.length text then text.[!at] else '\000' in
  let take test what = if test (peek ()) then (incr at; text.[!at - 1]) else expected what in
  let skip c = peek () = c && (incr at; true) in
  let expect c = if not (skip c) then expected (String.make 1 c) in
  let rec blanks () = if skip ' ' || skip '\n' || skip '\r' || skip '\t' then blanks () in

  let integer () =
    let start = !at in
    ignore (skip '-');
    if take is_digit "a value" <> '0' then while is_digit (peek ()) do incr at done;
    match int_of_string_opt (String.sub text start (!at - start)) with
    | Some value when -1 <= value && value <= largest_integer -> value
    | _ -> refuse "at byte %d, a JSON integer is below -1, or not below 2^31" (start + 1)
  in
  let code_unit () =
    int_of_string ("0x" ^ String.init 4 (fun _ -> take is_hexadecimal "a hexadecimal digit"))
  in
  let code_point () =
    let first = code_unit () in
    if Uchar.is_valid first then first
    else begin
      String.iter expect "\\u";
      let high = first - 0xd800 and low = code_unit () - 0xdc00 in
      if high >= 0x400 || low < 0 || low >= 0x400 then expected "a surrogate pair";
      0x10000 + (high lsl 10) + low
    end
  in
  let add_escape buffer =
    if skip 'u' then Buffer.add_utf_8_uchar buffer (Uchar.of_int (code_point ()))
    else
      let letters = "\"\\/bfnrt" in
      let letter = take (String.contains letters) "an escape" in
      Buffer.add_char buffer "\"\\/\b\012\n\r\t".[String.index letters letter]
  in
  let add_character buffer =
    match continuation (peek ()) with
    | None -> expected "a character in UTF-8"
    | Some ranges ->
        let next (low, high) = take (fun c -> low <= c && c <= high) "UTF-8" in
        List.iter (fun range -> Buffer.add_char buffer (next range)) ((peek (), peek ()) :: ranges)
  in
  let string () =
    expect '"';
    let buffer = Buffer.create 16 in
    while not (skip '"') do
      let start = !at in
      while is_hexadecimal (peek ()) do incr at done;
      if !at > start then Buffer.add_substring buffer text start (!at - start)
      else if skip '\\' then add_escape buffer
      else add_character buffer
    done;
    Buffer.contents buffer
  in
  let items item closing =
    let rec from earlier =
      let all = item () :: earlier in
      if skip ',' then from all else (expect closing; List.rev all)
    in
    blanks ();
    if skip closing then [] else from []
  in
  let rec value depth =
    let inner () = value (depth + 1) in
    let member () =
      blanks ();
      let key = string () in
      blanks ();
      expect ':';
      (key, inner ())
    in
    let opens c =
      skip c && (depth < most_nesting || refuse "the nesting is deeper than %d" most_nesting)
    in
    blanks ();
    let result =
      if opens '[' then List (items inner ']')
      else if opens '{' then Object (items member '}')
      else if peek () = '"' then String (string ())
      else Integer (integer ())
    in
    blanks ();
    result
  in
  let root = value 0 in
  if !at < String.length text then expected "the end";
  root
