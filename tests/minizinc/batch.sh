#!/bin/bash
# batch.sh SOLVERS FZN_ERGON system|current FILE...: each model in the files has the same solutions
# under Ergon as under the standard library on Gecode.
#
# MiniZinc is slow to start, so join.awk makes one model of all, and split.awk parts its FlatZinc.
# `current` names the MiniZinc in ERGON_MINIZINC_CURRENT. A .cases file is as compare.sh describes, and
# any other is a script that writes one. Further lines in a model may say:
#   %goal minimize  or maximize: free search finds the best value of its last variable
#   %large          its solutions are too many to compare
# Models that have a solve item or leave no choice do not fit among others, and are left to compare.sh.
# shellcheck source=tests/minizinc/solver.sh
source "$(dirname "$0")/solver.sh"
fzn_ergon=$2
choose_minizinc "$3"
minor=$("$minizinc" --version | sed -En 's/.*version 2\.([0-9]+).*/\1/p')

for file in "${@:4}"; do
  case $file in
  *.awk) awk -f "$here/$file" ;;
  *.sh) bash "$here/$file" ;;
  *) cat "$here/$file" ;;
  esac
  echo
done >all.cases

for side in ergon reference; do
  awk -v RS= -v side=$side -v minor="$minor" -f "$here/join.awk" all.cases >all-$side.mzn
done
compile_for_ergon all-ergon.mzn >ergon.fzn 2>messages || fail "$(cat messages)"
copy_portable_library
"$minizinc" -c --solver gecode -G std -I "$PWD/portable" all-reference.mzn --output-fzn-to-stdout \
  --no-output-ozn >reference.fzn 2>usual || fail "$(cat usual)"
expect_no_line inconsistency usual
! grep ^Warning messages | grep -Fxvf usual || fail "warnings of Ergon's own: $(cat messages)"
for side in ergon reference; do
  awk -v side=$side -f "$here/split.awk" $side.fzn
done

# solutions COMMAND...: the values of a model's variables, one line a solution, from a whole search.
solutions() {
  "$@" 2>&1 | sed -n 's/^seen.*\[\(.*\)\].*/\1/p; $ { /^==========$/!{ p; q 1; }; }' ||
    fail "$title: $* found no solution, or did not finish"
}

check_solutions() {
  solutions fzn-gecode -a "reference-$number.fzn" | sort -u >reference
  solutions "$fzn_ergon" -a "ergon-$number.fzn" | sort >found
  diff reference found >difference ||
    fail "$title: < standard library, > Ergon"$'\n'"$(head difference)"
  [[ -z $count || $(wc -l <found) == "$count" ]] || fail "$title: $(wc -l <found) solutions"
}

# best SIDE SOLVER: the last solution of a search for the best value of the last variable.
best() {
  local last
  last=$(sed -En 's/^array .*: seen_.*[[, ]([^[, ]+)\];$/\1/p' "$1-$number.fzn")
  sed "\$ s/satisfy/$goal $last/" "$1-$number.fzn" >"best-$1.fzn"
  solutions "$2" -f "best-$1.fzn" | tail -1
}

check_optimum() {
  local expected found
  expected=$(best reference fzn-gecode)
  found=$(best ergon "$fzn_ergon")
  [[ ${found##* } == "${expected##* }" ]] || fail "$title: free search gave $found, not $expected"
  [[ -n $large ]] || grep -Fxq "$found" reference || fail "$title: $found is no solution"
}

checked=0
while IFS='|' read -r number uses count goal large title; do
  for name in $uses; do
    grep -q "^constraint $name(" "ergon-$number.fzn" || fail "$title: no $name in the FlatZinc"
  done
  [[ -n $large ]] || check_solutions
  [[ -z $goal ]] || check_optimum
  checked=$((checked + 1))
done <index
((checked > 0)) || fail "there was no model"
echo "$checked models agree under MiniZinc 2.$minor"
