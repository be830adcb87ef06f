#!/bin/bash
# examples.sh SOLVERS FZN_ERGON system|current: the examples reach their optima, under -f and without.
# shellcheck source=tests/minizinc/solver.sh
source "$(dirname "$0")/solver.sh"
fzn_ergon=$2
choose_minizinc "$3"
cd "$here/../../examples/minizinc"

# expect_optimum VALUE FILE...
expect_optimum() {
  local flat objective flag
  flat=$(compile_for_ergon "${@:2}")
  objective=$(sed -En 's/^solve.* m(in|ax)imize (.*);/\2/p' <<<"$flat")
  sed -E "s/^var .*: $objective\b/& :: output_var/" <<<"$flat" >"$scratch/flat.fzn"
  for flag in -f -a; do
    "$fzn_ergon" "$flag" "$scratch/flat.fzn" >"$scratch/out"
    expect_line '^==========$' "$scratch/out"
    expect_line " = $1;" <(grep "^$objective = " "$scratch/out" | tail -1)
  done
}

expect_optimum 20 renovation.mzn # 98 worker-days for a crew of 5
[[ $3 == system ]] || exit 0 # the current one is slow to start, and the README has this example

# These are the optima that Gecode proves with the standard library.
expect_optimum 92 workshop.mzn
expect_optimum 13 multi_skill.mzn multi_skill.dzn
expect_optimum 13 flexible_optional.mzn flexible_optional.dzn
expect_optimum 135 order_acceptance.mzn order_acceptance.dzn
