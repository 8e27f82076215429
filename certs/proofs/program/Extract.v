(** The checker as OCaml. These directives are trusted: [Z] and [positive] become Zarith's integers,
    and [nat] OCaml's own. No [nat] exceeds an index, or a count of things in memory. *)
From Coq Require Import ZArith ExtrOcamlBasic ExtrOcamlNatInt ExtrOcamlZBigInt
  ExtrOcamlNativeString.
From mathcomp Require Import ssrnat.
From Zform Require Import Checker.

Extract Inlined Constant eqn => "Stdlib.Int.equal".
Extract Constant leq => "fun (m : int) n -> m <= n".
Extract Constant odd => "fun n -> n land 1 = 1".
Extract Constant Tables.halved => "fun n -> n lsr 1".
Extract Constant Init.Nat.pred => "fun n -> if n > 0 then n - 1 else 0".
Extract Constant Z.gcd => "Big_int_Z.gcd_big_int".

Extraction "checker.ml" check.
