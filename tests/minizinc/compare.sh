#!/bin/bash
# compare.sh SOLVERS CASES: each model in the file has the same solutions under Ergon as under the
# standard library's decompositions, and compiles without a warning.
#
# Empty lines separate the models. Lines in a model may say more:
#   %uses NAME...   its FlatZinc has these constraints
#   %answer TEXT    its last solution is this, and is proved; there is no run to compare with
#   %solutions N    it has so many solutions; otherwise it must have some
#   %since 2.N      older versions of MiniZinc lack it, and it is left to batch.sh
#   %reference ...  stands for its last line in the run to compare with
# shellcheck source=tests/minizinc/solver.sh
source "$(dirname "$0")/solver.sh"

awk -v RS= '{ file = sprintf("%03d.mzn", NR); print > file; close(file) }' "$here/$2"
copy_portable_library

directive() {
  sed -n "s/^%$1 //p" "$model"
}

# One line a solution, sorted.
solutions() {
  tr -d '\n' <"$1" | sed 's/----------/\n/g' | sort
}

compare() {
  local count
  if [[ -n $(directive reference) ]]; then
    { sed '$d' "$model" && directive reference; } >reference.mzn
  else
    cp "$model" reference.mzn
  fi
  minizinc --solver gecode -G std -I portable -a reference.mzn >reference 2>reference.messages ||
    fail "$title: $(cat reference.messages)"
  diff <(solutions reference) <(solutions found) >difference ||
    fail "$title: < standard library, > Ergon"$'\n'"$(head difference)"
  count=$(grep -c -- '^----------' found || true)
  if [[ -n $(directive solutions) ]]; then
    ((count == $(directive solutions))) || fail "$title: $count solutions"
  else
    ((count > 0)) || fail "$title: no solution"
  fi
}

for model in [0-9]*.mzn; do
  [[ -z $(directive since) ]] || continue
  title=$(head -1 "$model")
  answer=$(directive answer)
  flags=(--solver ergon --fzn flat.fzn)
  [[ -n $answer ]] || flags+=(-a)
  minizinc "${flags[@]}" "$model" >found 2>messages || fail "$title: $(cat messages)"
  [[ ! -s messages ]] || fail "$title: $(cat messages)"
  for name in $(directive uses); do
    grep -q "^constraint $name(" flat.fzn || fail "$title: no $name in the FlatZinc"
  done
  if [[ -z $answer ]]; then
    compare
  elif [[ $(tr -d '\n' <found) != *"$answer----------==========" ]]; then
    fail "$title: $(tail -5 found)"
  fi
done
