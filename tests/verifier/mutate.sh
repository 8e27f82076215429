#!/bin/bash
# Disables each check of the verifier in turn, and fails unless the tests notice every time.
# usage: mutate.sh BUILD_DIR
#
# A copy of the source gets a switch on each REQUIRE, WELL_FORMED and AFFORDABLE, and on each call
# of a require_ function. So one build serves all mutants, and the verifier itself has no switch.
set -euo pipefail
[ $# -eq 1 ] || { echo "usage: $0 BUILD_DIR" >&2; exit 2; }
top=$(cd "$(dirname "$0")/../.." && pwd)
mkdir -p "$1/mutants"
cd "$1/mutants"

cat >switch.hpp <<'END'
#include <cstdlib>
inline bool disabled(int check) {
  static const int chosen = std::atoi(std::getenv("MUTANT"));
  return check == chosen;
}
END
: >checks.txt
for file in "$top"/certs/verifier/{,files/,lcp/}*.cpp; do
  awk -v name="${file##*/}" -v n="$(wc -l <checks.txt)" '
    { before = $0 }
    sub(/(REQUIRE|WELL_FORMED|AFFORDABLE)\(/, "&disabled(" n + 1 ") || ") ||
    (/^ / && !/void / && sub(/([a-z]+\.)?require_[a-z_]+\(/, "if (!disabled(" n + 1 ")) &")) {
      sub(/^ +/, "", before)
      print ++n, name ":" FNR ": " before >>"checks.txt"
    }
    { print }' "$file" >"${file##*/}"
done

read -ra cxx <<<"${CXX:-c++}"
printf '%s\n' ./*.cpp "$top"/tests/verifier/{files,forgery,format,lcp,values,version_2}_test.cpp |
  xargs -d '\n' -n 1 -P "$(nproc)" "${cxx[@]}" -std=c++20 -w -c -include switch.hpp \
    -I"$top/certs/verifier"{,/files,/lcp,/include} -I"$top/tests" \
    -DZFORM_VERSION='"mutant"' -DZFORM_SOURCE_DIR="\"$top\"" -DZFORM_BIN_DIR="\"$PWD\""
library=()
for file in "$top"/certs/verifier/{,files/,lcp/}*.cpp; do
  name=$(basename "$file" .cpp)
  [[ $name == main ]] || library+=("$name.o")
done
"${cxx[@]}" -o cert-verify main.o "${library[@]}" -lgmpxx -lgmp -lz -pthread
"${cxx[@]}" -o tests ./*_test.o "${library[@]}" -lgtest_main -lgtest -lgmpxx -lgmp -lz -pthread

# A mutant may crash or take all memory, since its checks are also what keeps it safe.
passes() {
  (ulimit -c 0 -d 2000000; MUTANT=$1 timeout 60 ./tests --gtest_fail_fast; exit $?) >"$1.log" 2>&1
}
passes 0 </dev/null || { cat 0.log; echo "The tests fail without any mutation." >&2; exit 1; }
survivors=0
accepting=0
while read -r check place; do
  if passes "$check" </dev/null; then
    echo "SURVIVED $place"
    survivors=$((survivors + 1))
  elif grep -q ACCEPTED "$check.log"; then
    accepting=$((accepting + 1))
  fi
done <checks.txt
echo "$(wc -l <checks.txt) checks were disabled in turn, and $survivors went unnoticed."
echo "In $accepting cases a bad input was then accepted; in the others it crashed or failed elsewhere."
[ "$survivors" -eq 0 ]
