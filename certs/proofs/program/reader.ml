(* A certificate: its subject and its claims. A key that may be absent gets its default here. *)
open Checker
open Json
open Fields

(* The extracted code has a module of this name too. *)
module Option = Stdlib.Option

let total = List.fold_left ( + ) 0

let block_sizes least json =
  let size json = if integer json < least then refuse "a block is too small" else integer json in
  match list size json with [] -> refuse "there is no block" | sizes -> sizes

let columns ~height count json =
  let numbered c = within ("column " ^ string_of_int (c + 1)) (Fields.column height) in
  List.mapi numbered (sized count Fun.id json)

let blocks r sizes_key columns_key =
  let sizes = required r sizes_key (block_sizes 1) in
  let all = required r columns_key (columns ~height:(List.length sizes) (total sizes)) in
  (sizes, reshape sizes all)

let optional_set r key count = Option.value (optional r key (block_set count)) ~default:[]

let problem r =
  let sizes, blocks = blocks r "blocks" "columns" in
  let costs = Option.map (reshape sizes) (optional r "c" (sized (total sizes) number)) in
  OfProblem { blocks; costs; reversed = optional_set r "max" (List.length sizes) }

let lcp r =
  let rows = required r "m" Fun.id in
  let sizes =
    match optional r "blocks" (block_sizes 0) with
    | Some sizes -> sizes
    | None -> list (fun _ -> 1) rows
  in
  let m_rows = within "m" (columns ~height:(List.length sizes) (total sizes)) rows in
  OfLcp { sizes; m_rows; q_entries = required r "q" (sized (total sizes) number) }

let one_of choices json =
  match List.assoc_opt (string json) choices with
  | Some choice -> choice
  | None -> refuse "\"%s\" is unknown" (excerpt (string json))

let model r =
  let objectives = [ ("reach", Reach); ("until", Until); ("total", Total) ] in
  let goal = required r "objective" (one_of objectives) in
  let maximise = required r "sense" (one_of [ ("max", true); ("min", false) ]) in
  let sizes, transitions = blocks r "actions" "transitions" in
  let count = List.length sizes in
  let states =
    record (fun set ->
        ignore (optional set "labels" string);
        required set "states" (block_set count))
  in
  let rewards =
    if goal = Reach then [] else reshape sizes (required r "rewards" (values (total sizes) number))
  in
  let target = if goal = Total then [] else required r "target" states in
  let avoid = if goal = Reach then Option.value (optional r "avoid" states) ~default:[] else [] in
  let opponents = optional_set r "opponents" count in
  OfModel { transitions; rewards; maximise; opponents; goal; target; avoid }

let kinds_of_models = [ "values"; "value-bounds"; "reduction" ]

let kinds_of_problems =
  [ "z-form"; "hidden-k"; "not-hidden-k"; "n-step"; "lp-explicit"; "scaling-lp"; "lp-compact";
    "lp-bounds"; "lp-square"; "not-p"; "sign-preserving"; "solution"; "no-solution" ]

let uncovered_kinds =
  [ "not-n-step"; "p-property"; "solution-bounds"; "equivalent-mdp"; "segment"; "all-solutions";
    "in-class"; "not-in-class" ]

let kinds = kinds_of_models @ kinds_of_problems @ uncovered_kinds

(* What the lengths of a claim's lists come from. Of a model, [sizes] are the numbers of actions.
   All claims share the vector [ones], so that their memory follows their text. *)
type scope = { problem : problem; sizes : int list; ones : vector }

let scope_of problem =
  let sizes = List.map List.length problem.blocks in
  { problem; sizes; ones = Fields.ones (List.length sizes) }

(* [earlier] has the kinds of the claims so far, from the latest back. *)
let require_fit subject earlier kind =
  if List.mem kind uncovered_kinds then decline "this kind is not covered; cert-verify checks it";
  match (subject, kind, earlier) with
  | OfModel _, "reduction", "value-bounds" :: _ -> decline "it is covered only after exact values"
  | OfModel _, _, _ ->
      if List.mem kind kinds_of_problems && not (List.mem "reduction" earlier) then
        reject "it needs a problem, or an earlier reduction"
  | _ -> if List.mem kind kinds_of_models then reject "the certificate states no model"

let claim ~version subject { problem; sizes; ones } kind r : claim =
  let m = List.length sizes in
  let vector_of = vector ~version in
  let vector = vector_of m and basis = basis sizes in
  let matrix = sized m vector in
  let basic =
    record (fun w ->
        let positions = required w "basis" basis in
        { positions; values = required w "values" vector })
  in
  let transform = function String "z-form" -> EarlierZForm | json -> Given (matrix json) in
  let scaling () = Option.value (optional r "scaling" vector) ~default:ones in
  let get key read = required r key read in
  let lcp_rows = match subject with OfLcp l -> Some (List.length l.m_rows) | _ -> None in
  let ranks = sized m (index largest_integer) in
  let value_bounds lower upper =
    let ranking =
      record (fun lists ->
          let read key = Option.value (optional lists key ranks) ~default:[] in
          { ranks = read "ranks"; waits = read "waits" })
    in
    ValueBounds (lower, upper, get "policy" basis, get "below" ranking, get "above" ranking)
  in
  let state_values =
    values m (function
      | String "inf" -> PlusInfinity
      | String "-inf" -> MinusInfinity
      | json -> Finite (number json))
  in
  match kind with
  | "z-form" -> ZForm (get "x_bar" matrix)
  | "hidden-k" ->
      HiddenK (Option.value (optional r "x" transform) ~default:Identity, get "p" vector)
  | "not-hidden-k" -> NotHiddenK (get "d" number, get "w" basic)
  | "n-step" -> NStep (get "b" vector)
  | "lp-explicit" ->
      let shared = version >= 2 && has r "uses" in
      let y = get "y" (if shared then list basic else sized m basic) in
      let uses =
        if shared then get "uses" (sized m (index (List.length y))) else List.init m Fun.id in
      LpExplicit (get "x" transform, scaling (), get "d" number, get "w" basic, y, uses)
  | "scaling-lp" -> ScalingLp (get "scaling" vector, get "d" number, get "w" basic, get "y" basic)
  | "lp-compact" -> LpCompact (get "scaling" vector, get "d" number)
  | "lp-bounds" when has r "row" ->
      if version < 2 then refuse "a row needs version 2";
      let x = match optional r "x" matrix with Some rows -> Given rows | None -> Identity in
      LpBounds (x, scaling (), get "row" (index m), get "d_lower" number, get "d_upper" number)
  | "lp-bounds" -> decline "it is covered only with a row"
  | "lp-square" -> if version >= 2 then LpSquare else refuse "this kind needs version 2"
  | "not-p" ->
      let stated = record (fun b -> (required b "basis" basis, required b "determinant" number)) in
      let bases =
        match optional r "bases" (list stated) with
        | Some (([ _ ] | [ _; _ ]) as bases) -> bases
        | Some _ -> refuse "there must be one basis or two"
        | None -> []
      in
      let columns (basis, _) = List.map2 List.nth problem.blocks basis in
      List.iter require_affordable (List.map columns bases);
      NotP (get "y" vector, bases)
  | "sign-preserving" ->
      let sign = get "sign" integer in
      if abs sign <> 1 then refuse "sign must be 1 or -1";
      SignPreserving (get "y" vector, optional r "block" (index m), sign > 0)
  | "solution" -> (
      match lcp_rows with
      | Some rows when not (has r "v") -> LcpSolution (get "z" vector, get "w" (vector_of rows))
      | _ -> Solution (get "v" vector, optional r "policy" basis))
  | "no-solution" ->
      let rows = match lcp_rows with Some rows -> rows | None -> reject "it needs an lcp" in
      let node =
        record (fun node ->
            if has node "split" then Split (required node "split" (index m))
            else Leaf (required node "y" (vector_of rows)))
      in
      NoSolution (get "tree" (list node))
  | "values" ->
      let values = get "values" state_values in
      value_bounds values values
  | "value-bounds" -> value_bounds (get "lower" state_values) (get "upper" state_values)
  | "reduction" ->
      Reduction
        { known = get "known" (block_set m); firsts = get "first" (sized m (index m));
          dropped = get "dropped" (block_set (total sizes));
          toward = get "toward" ranks; away = get "away" ranks }
  | _ -> refuse "unknown kind"

type certificate = {
  subject : subject;
  (* The claims and their kinds, up to the first that cannot be read or is not covered. *)
  kinds : string list;
  claims : claim list;
  failure : exn option;
}

let certificate : Json.t -> certificate =
  record (fun r ->
      required r "format" (one_of [ ("zform-certificate", ()) ]);
      let version = required r "version" (index 2) + 1 in
      let key, read =
        if version >= 2 && has r "lcp" then ("lcp", lcp)
        else if version >= 2 && has r "model" then ("model", model)
        else ("problem", problem)
      in
      let subject = required r key (record read) in
      let own = scope_of (problem_of subject) in
      let read_claim number scope earlier json =
        let place = Printf.sprintf "claim %d" number in
        let kind = within place (fun json -> required (members json) "kind" string) json in
        let read fields =
          required fields "kind" ignore;
          require_fit subject earlier kind;
          claim ~version subject (if List.mem kind kinds_of_models then own else scope) kind fields
        in
        let place = Printf.sprintf "%s (%s)" place (excerpt kind) in
        let claim = within place (record read) json in
        (* The checker says so too, but only once the problem of each has been built. *)
        if kind = "reduction" && List.mem kind earlier then
          reject "%s: there is an earlier reduction" place;
        (kind, claim)
      in
      let rec read_claims number scope kinds claims items =
        let stop failure = { subject; kinds = List.rev kinds; claims = List.rev claims; failure } in
        match items with
        | [] -> stop None
        | json :: later -> (
            match read_claim number scope kinds json with
            | kind, claim ->
                let defined = defined_by subject claims claim in
                let scope = Option.fold defined ~some:scope_of ~none:scope in
                read_claims (number + 1) scope (kind :: kinds) (claim :: claims) later
            | exception ((Unreadable _ | Fields.Rejected _ | Declined _) as failure) ->
                stop (Some failure))
      in
      match required r "claims" (list Fun.id) with
      | [] -> refuse "there is no claim"
      | items -> read_claims 1 own [] [] items)
