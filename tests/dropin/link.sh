#!/bin/bash
# A model linked with the drop-in keeps its solutions and obeys the environment.
# shellcheck source=tests/dropin/runs.sh
source "$(dirname "$0")/runs.sh"
native=$1 linked=$2

run native ERGON_STATS=1 "$native"
expect_line '^mismatch: caught' native.solutions
expect_no_line '^(optional )?(cumulative|unary)s?: 0 solutions' native.solutions
expect_no_line . native.messages

run linked "$linked"
same_solutions native linked
fewer_nodes linked native
expect_no_line . linked.messages

for level in basic default advanced; do
  run "$level" ERGON_LEVEL="$level" ERGON_STATS=1 "$linked"
  same_solutions native "$level"
  # Exactly what the model posts: a fall-back that came through the drop-in would add to these.
  expect_line '^ergon: posted 13 cumulative over 44 tasks$' "$level.messages"
  expect_line '^ergon: posted 24 cumulatives over 72 tasks$' "$level.messages"
  expect_line '^ergon: posted 7 unary over 21 tasks$' "$level.messages"
  expect_line '^ergon: time-tabling .* [1-9][0-9]* prunings' "$level.messages"
done
fewer_nodes advanced basic
expect_line 'energetic' advanced.messages
expect_no_line 'energetic' basic.messages

run bad ERGON_LEVEL=strong ERGON_STATS=yes "$linked"
same_solutions native bad
diff - bad.messages <<'END' || fail "bad values got other messages"
ergon: ignoring ERGON_LEVEL=strong: expected basic, default or advanced
ergon: ignoring ERGON_STATS=yes: expected 0 or 1
END
