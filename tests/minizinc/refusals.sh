#!/bin/bash
# refusals.sh SOLVERS: ergon_scheduling.mzn names the cause of each bad argument.
# shellcheck source=tests/minizinc/solver.sh
source "$(dirname "$0")/solver.sh"

refused() {
  echo "include \"ergon_scheduling.mzn\"; var 0..9: s; constraint ergon_$1;" >model.mzn
  expect_status 1 minizinc --solver ergon model.mzn
  expect_line "$2" out
}
refused 'disjunctive_setup([s], [1, 1], [1], [|0|])' 'differ in length'
refused 'disjunctive_setup([s], [1], [1], [|0, 0|])' 'different index sets'
refused 'disjunctive_setup([s], [1], [0], [|0|])' 'a kind is no index'
refused 'disjunctive_setup([s], [1], [1], [|-1|])' 'set-up time is negative'
refused 'calendar(s, 1, 9, [3], [2])' 'ends before it starts'
refused 'avoid_breaks(s, 1, [0, 2], [3, 4])' 'unsorted or overlap'
refused 'cumulative_steps([s], [1], [1], [1, 1], [1, 1])' 'do not increase'
refused 'cumulative_steps([s], [1], [1], [1], [-1])' 'capacity is negative'
refused 'reservoir([s], [1], 1, 0)' 'low is above high'
refused 'data_transfer([s], [1, 1], [1], [1], [1], 1, [1, 1], 1, [], [])' 'differ in length'
refused 'data_transfer([s], [1], [1], [0], [1], 1, [1, 1], 1, [], [])' 'an experiment is not in'
refused 'data_transfer([s], [1], [1], [1], [1], 1, [1], 1, [], [])' 'one entry more than memory'
refused 'data_transfer([s], [1], [1], [1], [1], 1, [1, -1], 1, [], [])' 'dump is negative'
refused 'data_transfer([s], [1], [1], [1], [1], 1, [1, 1], 1, [1], [])' 'visible_to differ'
refused 'data_transfer([s], [1], [1], [1], [1], 1, [1, 1], 1, [1], [0])' 'ends before it begins'
