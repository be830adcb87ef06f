#!/bin/bash
# Usage: tool.sh ERGON. Every command, flag, format name and JSON field of release 1.0 still works.
# shellcheck source=tests/script.sh
source "$(dirname "$0")/../script.sh"
ergon=$1

printf '%s\n' '4 2' '4 5' '3 2 0 2 2 3' '1 0 5 1 4' '2 3 1 1 4' '0 0 0 0' >patterson.txt
printf '%s\n' '2 3' '0 5 1 6 2 7' '2 8 0 4 1 9' >jobshop.txt
printf '%s\n' '2 3 1.33' '2 2 1 5 3 6 1 2 7' '1 1 3 8' >flexible.txt
printf '%s\n' 'jobs (incl. supersource/sink ): 2' '- renewable : 1 R' '- nonrenewable : 1 N' \
  '- doubly constrained : 0 D' 'PRECEDENCE RELATIONS:' 'jobnr. #modes #successors successors' \
  '1 2 1 2' '2 1 0' 'REQUESTS/DURATIONS:' 'jobnr. mode duration R 1 N 1' '1 1 3 2 4' '2 5 1 1' \
  '2 1 7 2 3' 'RESOURCEAVAILABILITIES:' 'R 1 N 1' '2 6' >psplib.txt
printf '%s\n' '2 1' '1' '3 2 1 2' '1 1 0' >overloaded.txt
printf '%s\n' 'instance,lower,upper' 'patterson,6,6' >bounds.csv

# expect_fields NAME[=VALUE]...: the JSON in `out` has each field, and a value if one is given.
expect_fields() {
  local field value
  for field in "$@"; do
    value=
    [[ $field != *=* ]] || value="${field#*=}( *[],}]|\$)"
    expect_line "\"${field%%=*}\": *$value" out
  done
}

expect_status 0 "$ergon" --version
expect_status 0 "$ergon" --help
expect_status 0 "$ergon" solve -h
expect_status 2 "$ergon" solve missing.txt

for problem in patterson=6 jobshop=21 flexible=12 psplib=12; do
  format=${problem%=*}
  expect_status 0 "$ergon" solve "$format.txt" --format "$format" --json -q
  expect_fields "instance=\"$format\"" 'status="optimal"' "makespan=${problem#*=}" \
    "lower_bound=${problem#*=}" interrupted=false tasks name start end mode statistics nodes \
    failures cpu_seconds wall_seconds isa
done

expect_status 0 "$ergon" solve jobshop.txt --alternatives 1,2 --time-limit 20 --threads 2 --seed 5 \
  --gantt chart.svg --json --quiet
expect_fields makespan=15 job=2 machine
expect_line '<svg' chart.svg

expect_status 0 "$ergon" solve overloaded.txt --format patterson --json -q
expect_fields 'status="infeasible"' makespan=null lower_bound=null reason

for solver in {gecode,ergon}{,-basic,-advanced}; do
  expect_status 0 "$ergon" bound jobshop.txt --shave --solver "$solver" --time-limit 20 --json -q
  expect_fields 'status="unknown"' makespan=null lower_bound=21
done
expect_status 0 "$ergon" bound jobshop.txt --alternatives 1,2 --format jobshop --json --quiet
expect_fields lower_bound statistics

expect_status 0 "$ergon" compare patterson.txt --solvers gecode,ergon --time-limit 20 \
  --bounds bounds.csv --plot closed.svg --format patterson --json -q
expect_fields time_limit isa interrupted=false solvers 'solver="ergon"' closed=1 sum_of_bounds=6 \
  nodes cpu_seconds microseconds_per_node instances 'instance="patterson"' file results \
  contradictions known lower=6 upper=6 'status="optimal"' makespan=6 lower_bound=6 statistics \
  failures errors
expect_line '<svg' closed.svg
expect_status 0 "$ergon" compare jobshop.txt --alternatives 1,2 --json --quiet
expect_fields makespan=15
