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
if grep -q 'Axioms:' <<<"$assumed" || ! grep 'Closed under the global context$' <<<"$assumed"; then
  fail "$assumed"$'\n'"$theorem is not closed"
fi

# Coq's separate checker goes over every file, also those that the theorem does not use. An admitted
# proof is an axiom to it. So are the sealed definitions of MathComp and SSReflect, which may pass.
mapfile -t files < <(find . -name '*.vo' -printf '-norec\n%p\n')
summary=$(coqchk -silent -o -R . Zform "${files[@]}" 2>&1) || fail "$summary"
if grep -E '^ +[A-Za-z]' <<<"$summary" | grep -Ev '^ +(mathcomp|Coq\.ssr\.ssrunder)\.'; then
  fail "these are admitted, or are axioms"
fi

# Neither sees into a sealed module or an unused functor, nor sees a directive of the extraction.
words='Admitted|admit|Axioms?|Parameters?|bypass_check|Unset +\w+ +Checking|Extract|Extraction'
if grep -rnwE --include='*.v' "$words" .; then fail "the theory must not have these words"; fi
echo "coqchk finds no axiom in $((${#files[@]} / 2)) files"
