#!/bin/bash
# flags.sh SOLVERS FZN_ERGON: MiniZinc's standard flags, levels, statistics, annotations and errors.
# shellcheck source=tests/minizinc/solver.sh
source "$(dirname "$0")/solver.sh"
fzn_ergon=$2

ergon() {
  expect_status 0 minizinc --solver ergon "$@"
}

expect_solutions() {
  [[ $(grep -c -- '^----------' out) == "$1" ]] || fail "not $1 solutions:"$'\n'"$(cat out)"
}

cat >crew.mzn <<'END'
include "cumulative.mzn";
array[1..6] of var 0..8: s;
array[1..6] of int: d = [3, 3, 2, 2, 4, 1];
ann: level;
ann: choice;
constraint forall(i in 1..6)(s[i] + d[i] <= 9);
constraint cumulative(s, d, [3, 2, 3, 4, 2, 4], 5) :: level;
solve :: int_search(s, input_order, choice) satisfy;
END
crew() {
  ergon crew.mzn -D "level = $1; choice = $2" "${@:3}"
}

crew empty_annotation indomain_min -a -f
expect_solutions 12
crew empty_annotation indomain_max -n 2
expect_solutions 2
expect_line '^s = \[6, 3, 3, 1, 5, 0\];' <(head -1 out)
expect_no_line mzn-stat out

shuffled() {
  crew empty_annotation indomain_random -a -r "$1"
  cat out
}
first=$(shuffled 1)
[[ $first == "$(shuffled 1)" && $first != "$(shuffled 2)" ]] || fail "-r does not set the seed"

# An annotation beats --level, and the statistics show which rules ran.
crew ergon_advanced indomain_min -a -s --level basic
expect_line '^%%%mzn-stat: nodes=[0-9]+' out
expect_line '^%%%mzn-stat: ergonTimeTablingPrunings=[1-9]' out
expect_line '^%%%mzn-stat: ergonEnergetic.*Calls=[1-9]' out
crew ergon_basic indomain_min -a -s
expect_no_line 'ergonEnergetic' out
crew empty_annotation indomain_min -a -s --level basic
expect_no_line 'ergonEnergetic' out

# The solver itself stops at the time limit: 30 pigeons in 29 holes would never end.
cat >pigeons.mzn <<'END'
array[1..30] of var 1..29: x;
constraint forall(i, j in 1..30 where i < j)(x[i] != x[j]);
solve :: int_search(x, input_order, indomain_min) satisfy;
END
ergon -c pigeons.mzn
expect_status 0 "$fzn_ergon" -t 50 pigeons.fzn
expect_line '=====UNKNOWN=====' out

# Gecode's further flags reach the solver under the names that Gecode 6.4 gives them in MiniZinc, and
# with one dash where MiniZinc can pass that.
ergon pigeons.mzn -s --restart luby --restart-scale 1 --restart-base 2.0 --nogoods \
  --nogoods-limit 4 --decay 0.9 --c-d 4 --a-d 2 --fail 50 --node 5000
expect_line '^%%%mzn-stat: restarts=[1-9]' out
ergon pigeons.mzn -s -nogoods -nogoods-limit 4 -decay 0.9 -c-d 4 -a-d 2 -fail 50 -node 5000
expect_line '=====UNKNOWN=====' out
expect_status 0 "$fzn_ergon" -s -restart luby -restart-scale 1 -fail 50 pigeons.fzn
expect_line '^%%%mzn-stat: restarts=[1-9]' out

# No standard annotation stops the solver, with or without -f, and hints draw no warning.
annotated() {
  cat >annotated.mzn <<END
array[1..3] of var 0..3: x; array[1..2] of var bool: b; var set of 1..2: s; var opt 1..2: o;
var 0..20: total :: add_to_output;
constraint x[1] < x[2] /\ x[2] != x[3] /\ total = sum(x) + b[2] + card(s) + occurs(o);
solve :: $1 maximize total;
END
  ergon -c annotated.mzn
  for flag in -f -a; do
    expect_status 0 "$fzn_ergon" "$flag" annotated.fzn
    expect_line '^total = 11;$' out
    expect_line '^==========$' out
  done
}
annotated 'restart_none :: warm_start_array([warm_start(x, [2, <>, 9]), warm_start([s], [{1}]),
  seq_search([warm_start(b ++ [true], [true]), int_search(x, input_order, indomain_max)])])'
expect_no_line Warning out
expect_line '^total = [7-9];$' <(head -1 out) # the search inside was followed
annotated 'relax_and_reconstruct(x ++ [1], 50) :: relax_and_reconstruct(x, 20) :: restart_luby(5)'
annotated 'restart_geometric(1.5, 10) :: seq_search([seq_search([]),
  int_search(x ++ [3], impact, indomain_middle), int_search([o], max_regret, outdomain_random),
  bool_search(b ++ [true], smallest, indomain_median), set_search([s, {1}], dom_w_deg, indomain)])'

refused() {
  expect_status 2 "$fzn_ergon" "${@:2}"
  expect_line "$1" out
}
refused 'expected one FlatZinc file'
refused 'unknown option -z' -z pigeons.fzn
refused 'missing.fzn' missing.fzn
refused 'syntax error' - <<<'var 0..1 x'
refused 'no_such' - <<<'var 0..1: x; constraint no_such(x); solve satisfy;'
refused 'expected 4 arguments' - <<<'constraint ergon_disjunctive([1]); solve satisfy;'
refused 'differ in length' - <<<'constraint ergon_disjunctive([1], [], [], true); solve satisfy;'
expect_status 1 "$fzn_ergon" -o no/such/folder pigeons.fzn
expect_line 'cannot write to no/such/folder' out
