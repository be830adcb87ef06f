#!/bin/bash
# Programs built against Gecode alone switch over under LD_PRELOAD.
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tests/dropin/runs.sh
source "$here/runs.sh"
native=$2 linked=$3
ln -s "$1" libergon-dropin.so # LD_PRELOAD cannot hold a path with spaces
preload=("LD_PRELOAD=./libergon-dropin.so" "LD_LIBRARY_PATH=$(dirname "$1")")

run native "$native"
run preloaded "${preload[@]}" "$native"
same_solutions native preloaded
fewer_nodes preloaded native

run twice "${preload[@]}" ERGON_STATS=1 "$linked"
same_solutions native twice
[[ $(grep -c 'posted 7 unary' twice.messages) == 1 ]] || fail "linked and preloaded, no one report"

expect_status 0 env "${preload[@]}" ERGON_STATS=1 "$BASH" -c 'exit 0'
expect_line 'no cumulative, cumulatives or unary was posted' out

if ! command -v fzn-gecode >/dev/null; then
  echo "skipped: fzn-gecode is not installed (Debian: flatzinc)"
  exit 77
fi
flatzinc() {
  env "${@:2}" fzn-gecode -a -s "$here/crew.fzn" >"$1.out" 2>"$1.messages"
  grep '^start' "$1.out" | sort >"$1.solutions"
  sed -n 's/^%%%mzn-stat: nodes=//p' "$1.out" >"$1.nodes"
}
flatzinc gecode
flatzinc ergon "${preload[@]}" ERGON_STATS=1
same_solutions gecode ergon
fewer_nodes ergon gecode
expect_line '^ergon: posted 1 cumulative over 6 tasks$' ergon.messages
