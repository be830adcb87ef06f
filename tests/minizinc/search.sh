#!/bin/bash
# search.sh SOLVERS FZN_ERGON: which search runs, what it prints, and how it stops.
# shellcheck source=tests/minizinc/solver.sh
source "$(dirname "$0")/solver.sh"
fzn_ergon=$2

# compile NAME [DATA]: makes NAME.fzn of NAME.mzn.
compile() {
  compile_for_ergon "$1.mzn" ${2:+-D "$2"} >"$1.fzn"
}

run() {
  expect_status 0 "$fzn_ergon" -s "$@"
}

statistic() {
  sed -n "s/^%%%mzn-stat: $1=//p" out
}

# expect_statistic NAME OPERATOR NUMBER, with an operator of `test`.
expect_statistic() {
  [[ -n $(statistic "$1") ]] || fail "no statistic $1 in:"$'\n'"$(cat out)"
  test "$(statistic "$1")" "$2" "$3" || fail "$1 is not $2 $3 in:"$'\n'"$(cat out)"
}

printed() {
  grep -c -- '^----------' out || true
}

expect_optimum() {
  expect_line '^==========$' out
  expect_statistic objective -eq "$1"
  expect_statistic objectiveBound -eq "$1"
}

expect_no_proof() {
  expect_no_line '^==========$|UNSATISFIABLE' out
}

choose_minizinc system

# Tiny models with long horizons, on which a search by values takes a node for each unit of time.
awk -v RS= '{ file = "horizon" NR ".mzn"; print > file; close(file) }' "$here/horizons.cases"
for model in horizon*.mzn; do
  compile "${model%.mzn}"
  answer=$(sed -n 's/^%answer //p' "$model")
  for flags in "" "-f -p 2" "-a"; do
    # shellcheck disable=SC2086
    run $flags -node 20000 "${model%.mzn}.fzn"
    if [[ $answer == none ]]; then
      expect_line UNSATISFIABLE out
    else
      expect_optimum "$answer"
    fi
  done
done
run -restart luby horizon2.fzn # Gecode's own search does not go round the loop either
expect_line UNSATISFIABLE out

cat >machine.mzn <<'END'
include "disjunctive.mzn";
int: n; ann: hint;
array[1..n] of int: d = [1 + 7 * i mod 10 | i in 1..n];
array[1..n] of var 0..sum(d): s;
var bool: spare :: add_to_output;
var 0..99999: cost :: add_to_output;
constraint cost = sum(i in 1..n)((1 + i mod 3) * (s[i] + d[i])) + spare;
constraint disjunctive(s, d);
solve :: hint minimize cost;
END
in_order='int_search(s, input_order, indomain_min)'

# An annotation is followed, unless -f frees the search.
compile machine "n = 5; hint = $in_order"
run -a machine.fzn
expect_line '^cost = 208;' <(grep -m 1 ^cost out)
expect_optimum 163
expect_no_line ergonTasks out
improvements=$(printed)
run -i machine.fzn
(($(printed) == improvements && improvements > 2)) || fail "-i does not print each improvement"
for flags in "-f" "-f -p 3" "-p 3" "-p 3 -restart luby -restart-scale 2"; do
  # shellcheck disable=SC2086
  run $flags machine.fzn
  expect_optimum 163
  (($(printed) == 1)) || fail "$flags prints more than the best solution"
done
run -f -v machine.fzn
expect_statistic ergonTasks -eq 5
expect_statistic ergonUnaryResources -eq 1
expect_line '^Resources: 1 unary' out
expect_line '^% .* objective 163, bound' out

# A warm start is the first solution, however bad. It may name variables that are not printed.
compile machine "n = 5; hint = warm_start_array([warm_start(s, [22, 17, 15, 6, 0]), \
  warm_start([spare], [true])])"
run -a machine.fzn
expect_line '^cost = 192;' <(grep -m 1 ^cost out)
expect_optimum 163
run -n 1 machine.fzn
expect_statistic solutions -eq 1
expect_no_proof

# Limits and signals end a long search with the best solution so far.
cat >crowd.mzn <<'END'
include "cumulative.mzn";
array[1..50] of var 0..500: s;
array[1..50] of int: d = [1 + i * i mod 11 | i in 1..50];
constraint forall(r in 1..3)(cumulative(s, d, [1 + (i * i * r + i) mod 7 | i in 1..50], 11));
solve minimize sum(i in 1..50)((1 + i mod 5) * s[i]);
END
compile crowd
for flags in "-node 3000" "-fail 300" "-t 1000"; do
  # shellcheck disable=SC2086
  run -f $flags crowd.fzn
  expect_no_proof
  [[ $flags == -t* ]] || expect_statistic objectiveBound -lt "$(statistic objective)"
done
seeded() {
  run -f -a -fail 300 -r "$1" crowd.fzn
  grep -v Time= out
}
first=$(seeded 1)
[[ $first == "$(seeded 1)" && $first != "$(seeded 2)" ]] || fail "-r does not set the seed"
for signal in INT TERM; do
  : >progress
  "$fzn_ergon" -f -v crowd.fzn >out 2>progress &
  until (($(grep -c objective progress) > 1)); do
    kill -0 $! || fail "the search ended: $(cat progress)"
    sleep 0.02
  done
  kill -s $signal $!
  wait $! || fail "exit status $? after SIG$signal"
  (($(printed) == 1)) || fail "no solution after SIG$signal"
  expect_no_proof
done

# This loop is closed only by a decision, and Gecode would go round it for minutes.
cat >loop.fzn <<'END'
var 0..2000000000: a; var 0..2000000000: b; var bool: closed :: output_var;
constraint int_lt(a, b);
constraint int_lt_reif(b, a, closed);
solve :: bool_search([closed], input_order, indomain_max, complete) satisfy;
END
run -t 20 loop.fzn
expect_line UNKNOWN out

# Each solution comes once, whichever search finds the first, and on any number of threads.
cat >orders.mzn <<'END'
include "globals.mzn";
array[1..5] of var 0..8: s;
constraint disjunctive(s, [2, 2, 2, 2, 2]);
END
cat >queens.mzn <<'END'
array[1..9] of var 1..9: q;
constraint forall(i, j in 1..9 where i < j)(
  q[i] != q[j] /\ q[i] + i != q[j] + j /\ q[i] - i != q[j] - j);
END
for model in orders:120 queens:352; do
  compile "${model%:*}"
  for flags in "-a" "-a -f -p 2" "-a -p 7 -c-d 3" "-n 400"; do
    # shellcheck disable=SC2086
    run $flags "${model%:*}.fzn"
    expect_line '^==========$' out
    expect_statistic solutions -eq "${model#*:}"
    (($(grep ' = ' out | sort -u | wc -l) == ${model#*:})) || fail "$model $flags repeats a solution"
  done
  run -n 3 -p 2 "${model%:*}.fzn"
  (($(printed) == 3)) || fail "-n 3 does not give three solutions"
  expect_no_proof
done

# A model without tasks goes on under Gecode, and the solutions keep improving across the change.
cat >ruler.mzn <<'END'
include "all_different.mzn";
array[1..8] of var 0..64: mark;
var 0..64: room :: add_to_output;
constraint room = 64 - mark[8];
constraint mark[1] = 0 /\ forall(i in 1..7)(mark[i] < mark[i + 1]);
constraint all_different(i, j in 1..8 where i < j)(mark[j] - mark[i]);
solve :: int_search(mark, input_order, indomain_min) maximize room;
END
compile ruler
for threads in 1 3; do
  run -f -a -p $threads ruler.fzn
  expect_optimum 30
  sed -n 's/^room = //p' out | sort -c -n -u || fail "a solution is no better than the last"
done

# An order is worth the Scheduler's whole time. Gecode would not get through these 16! orders.
cat >order.mzn <<'END'
include "all_different.mzn";
array[1..16] of var 1..16: job_at;
var int: waiting :: add_to_output = sum(k in 1..16)((17 - k) * [j * 7 mod 17 | j in 1..16][job_at[k]]);
constraint all_different(job_at);
solve minimize waiting;
END
compile order
run -f -fail 20000 order.fzn
expect_statistic objective -eq 816
expect_statistic restarts -gt 15 # a head start of 1,000 failures has at most 10

# Variables that merely differ are no tasks, and nor is the end of a task with two durations.
cat >colours.mzn <<'END'
array[1..4] of var 1..40: c;
constraint forall(i, j in 1..4 where i < j)(c[i] != c[j]);
END
cat >modes.mzn <<'END'
include "disjunctive.mzn";
array[1..3] of var 0..40: s; array[1..3] of var 0..1: fast; array[1..3] of var 0..50: e;
constraint forall(i in 1..3)(e[i] = s[i] + 7 - 4 * fast[i]);
constraint disjunctive(s, [3 * b | b in fast]) /\ disjunctive(s, [7 - 7 * b | b in fast]);
solve minimize max(e);
END
for model in colours:0 modes:3; do
  compile "${model%:*}"
  run "${model%:*}.fzn"
  expect_statistic ergonTasks -eq "${model#*:}"
done

# Only Gecode optimises a float.
run -f - <<<'var 1.5..4.0: x :: output_var; solve minimize x;'
expect_line '^%%%mzn-stat: objective=1.5$' out
expect_no_line ergonTasks out
