(* cert-verify-proven: arguments in, one report a certificate out. Only [replay] can accept one. *)
open Json
open Fields

let usage =
  {|usage: cert-verify-proven [OPTION]... CERT...
Replays zform certificates with a checker that is proven sound in Coq.
A file named - is the standard input.

  --require KIND   fail unless a claim of this kind is among those verified
  --quiet          print failures only
  --help

Exit status: 0 every claim is verified; 1 a claim is false or unproven;
2 unreadable input or bad usage; 3 a claim is not covered, or memory ran out.
|}

external exit_on_abort : (int[@untagged]) -> unit = "" "zform_exit_on_abort" [@@noalloc]

let most_bytes = 4_000_000_000

let read_file name =
  let channel = if name = "-" then stdin else open_in_bin name in
  let text = Buffer.create 65536 in
  let read () =
    try
      while Buffer.length text <= most_bytes do Buffer.add_channel text channel 65536 done;
      refuse "the file is longer than %d bytes" most_bytes
    with End_of_file -> Buffer.contents text
  in
  Fun.protect read ~finally:(fun () -> if name <> "-" then close_in channel)

let describe (subject : Checker.subject) =
  let blocks = (Checker.problem_of subject).blocks in
  let m = List.length blocks and n = Reader.total (List.map List.length blocks) in
  match subject with
  | OfProblem _ -> Printf.sprintf "A is %d × %d" m n
  | OfLcp _ -> Printf.sprintf "the LCP w = q + Mz, where M is %d × %d" (n - m) m
  | OfModel _ -> Printf.sprintf "a model with %d states and %d actions" m n

(* The report on a certificate, or an exception. A false claim before an unread one comes first. *)
let replay wanted text =
  if String.starts_with ~prefix:"\x1f\x8b" text then
    decline "gzip is not covered; give the output of gzip -dc as the file -";
  let { Reader.subject; kinds; claims; failure } = Reader.certificate (parse text) in
  let place number kind = Printf.sprintf "claim %d (%s)" number kind in
  match (Checker.check subject claims, failure) with
  | Checker.Rejected (0, reason), _ -> refuse "%s" reason
  | Checker.Rejected (number, reason), _ ->
      reject "%s: %s" (place number (List.nth kinds (number - 1))) reason
  | Checker.Accepted, Some failure -> raise failure
  | Checker.Accepted, None ->
      let require kind =
        if not (List.mem kind kinds) then reject "it has no claim of the kind %s" (excerpt kind)
      in
      List.iter require wanted;
      let lines = List.mapi (fun k kind -> "\n  " ^ place (k + 1) kind ^ " holds") kinds in
      String.concat "" (describe subject :: ", as stated in the certificate" :: lines)

let report ~quiet wanted name : int =
  let status, word, text =
    match replay wanted (read_file name) with
    | report -> (0, "VERIFIED", report)
    | exception Rejected reason -> (1, "REJECTED", reason)
    | exception (Unreadable reason | Sys_error reason) -> (2, "UNREADABLE", reason)
    | exception Declined reason -> (3, "DECLINED", reason)
    | exception (Out_of_memory | Stack_overflow) -> (3, "DECLINED", "out of memory")
  in
  let printable = String.map (fun c -> if c < ' ' || c = '\x7f' then '?' else c) in
  let line = Printf.sprintf "%s %s: %s" word (printable name) in
  if status <> 0 then prerr_endline (line (printable text))
  else if not quiet then print_endline (line text);
  status

let rec run ~quiet wanted files = function
  | ("--quiet" | "-q") :: rest -> run ~quiet:true wanted files rest
  | "--require" :: kind :: rest ->
      if not (List.mem kind Reader.kinds) then refuse "the kind %s is unknown" (excerpt kind);
      run ~quiet (kind :: wanted) files rest
  | word :: rest when String.starts_with ~prefix:"--require=" word ->
      let kind = String.concat "=" (List.tl (String.split_on_char '=' word)) in
      run ~quiet wanted files ("--require" :: kind :: rest)
  | "--" :: rest -> run ~quiet wanted (List.rev_append rest files) []
  | word :: _ when word <> "-" && String.starts_with ~prefix:"-" word ->
      refuse "%s is no option here, or lacks its value; see --help" (excerpt word)
  | file :: rest -> run ~quiet wanted (file :: files) rest
  | [] when files = [] -> refuse "no certificate is given; see --help"
  | [] ->
      (* Of several failures the least status stands, so that nothing hides a false claim. *)
      let least a b = if a = 0 || b = 0 then a + b else min a b in
      let next status file =
        exit_on_abort (least status 3);
        least status (report ~quiet wanted file)
      in
      List.fold_left next 0 (List.rev files)

(* It is not where a dynamic loader was asked to run this program. *)
let is_own_executable () =
  let name = Sys.argv.(0) in
  try (not (String.contains name '/')) || Unix.realpath name = Sys.executable_name
  with Unix.Unix_error _ -> false

(* Coq's lists recurse as deep as they are long, and only a new process can have a larger stack. *)
let restart_with_whole_stack () =
  let mark = "ZFORM_WHOLE_STACK" in
  if Sys.getenv_opt mark = None && is_own_executable () then begin
    Unix.putenv mark "1";
    let script = {|ulimit -s "$(ulimit -H -s)" 2>/dev/null; exec "$0" "$@"|} in
    let arguments = Array.copy Sys.argv in
    arguments.(0) <- Sys.executable_name;
    try Unix.execv "/bin/sh" (Array.append [| "sh"; "-c"; script |] arguments)
    with Unix.Unix_error _ -> ()
  end

let () =
  restart_with_whole_stack ();
  (* Memory for time: the tables make many nodes that soon die. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200 };
  match List.tl (Array.to_list Sys.argv) with
  | [ ("--help" | "-h") ] -> print_string usage
  | arguments -> (
      try exit (run ~quiet:false [] [] arguments)
      with Unreadable reason | Sys_error reason ->
        prerr_endline ("cert-verify-proven: " ^ reason);
        Unix._exit 2)
