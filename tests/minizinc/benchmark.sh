#!/bin/bash
# benchmark.sh SOLVERS BUILD: the runner in benchmarks/minizinc counts, finds contradictions, and
# makes data on which its models have the published optima.
# shellcheck source=tests/minizinc/solver.sh
source "$(dirname "$0")/solver.sh"
run=$here/../benchmarks/minizinc/run.sh

# table SOLVER ROW...
table() {
  printf '%s,0.5,5,1,1\n' model,instance,sense,status,objective "${@:2}" >"$1.csv"
}
table ergon a,1,minimize,optimal,9 a,2,minimize,feasible,10 b,1,maximize,feasible,10 b,2,maximize,unknown,
table chuffed a,1,minimize,feasible,10 a,2,minimize,optimal,10 b,1,maximize,feasible,9 b,2,maximize,feasible,0
expect_status 0 "$run" . report
expect_line '^\| a \| 2 \| 1 \| 1 \| 1 / 1 / 0 \|$' out
expect_line '^\| All \| 4 \| 1 \| 1 \| 2 / 1 / 1 \|$' out
expect_line '>chuffed: 1<' proofs.svg
table gecode a,1,minimize,feasible,8 b,1,maximize,infeasible,
expect_status 1 "$run" . report
expect_line '^Contradiction: on a-1, gecode beats what ergon proved' out
expect_line '^Contradiction: on b-1, ergon beats what gecode proved' out

if [[ -z ${ERGON_DATA_DIR:-} || -z ${ERGON_MORE_DATA_DIR:-} ]]; then
  echo "skipped: ERGON_DATA_DIR and ERGON_MORE_DATA_DIR do not name the benchmark data"
  exit 77
fi
easy='(demands|optional)-fattahi|booleans-j20|PSP16|bl2010'
quietly "$run" -b "$2" -t 60000 -o "$easy" real data ergon
[[ $(grep -c ,optimal, real/ergon.csv) == 5 ]] || fail "not five proofs:"$'\n'"$(cat real/ergon.csv)"
while IFS=, read -r _ instance _ _ objective _; do
  expect_line "/$instance\\.[A-Za-z]+,$objective,$objective" \
    <(grep -h "/$instance\\." "$ERGON_DATA_DIR/bounds.csv" "$ERGON_MORE_DATA_DIR/bounds.csv")
done < <(tail -n +2 real/ergon.csv)
