# shellcheck shell=bash
# Compares runs of model.cpp. A run NAME leaves NAME.solutions, NAME.nodes and NAME.messages.
# shellcheck source=tests/script.sh
source "$(dirname "${BASH_SOURCE[0]}")/../script.sh"

# run NAME [VARIABLE=VALUE]... PROGRAM
run() {
  env "${@:2}" >"$1.out" 2>"$1.messages" || fail "${*:2}: $(cat "$1.messages")"
  grep -v '^nodes' "$1.out" >"$1.solutions"
  sed -n 's/^nodes //p' "$1.out" >"$1.nodes"
}

same_solutions() {
  diff "$1.solutions" "$2.solutions" || fail "$1 and $2 differ in their solutions"
}

fewer_nodes() {
  (($(<"$1.nodes") < $(<"$2.nodes"))) || fail "$1 took $(<"$1.nodes") nodes, $2 $(<"$2.nodes")"
}
