#!/usr/bin/env bash
# Fails unless the compiled proofs in FOLDER assume nothing. usage: closed.sh FOLDER MODULE.THEOREM
set -euo pipefail
cd "$1"
theorem=$2

fail() {
  echo "$1" >&2
  exit 1
}

assumed=$(coqtop -q -R . Zform 2>&1 <<<"Require ${theorem%.*}. Print Assumptions $theorem.")
grep 'Closed under the global context' <<<"$assumed" || fail "$assumed"$'\n'"$theorem is not closed"

# Coq's separate checker goes over every file, also those that the theorem does not use. An admitted
# proof is an axiom to it. So are the sealed definitions of MathComp, which are let pass.
mapfile -t files < <(find . -name '*.vo' -printf '-norec\n%p\n')
summary=$(coqchk -silent -o -R . Zform "${files[@]}" 2>&1) || fail "$summary"
if grep '^ *Zform\.' <<<"$summary"; then fail "these are admitted, or are axioms"; fi
echo "coqchk finds no axiom in $((${#files[@]} / 2)) files"
