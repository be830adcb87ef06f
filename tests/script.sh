# shellcheck shell=bash
# What the tests written as scripts share. Each runs in a fresh folder, $scratch.
set -euo pipefail
export LC_ALL=C
unset ERGON_LEVEL ERGON_STATS

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  printf 'FAILED: %s\n' "$*" >&2
  exit 1
}

# Runs a command and shows its output only if it fails.
quietly() {
  "$@" >"$scratch/quietly.log" 2>&1 || {
    cat "$scratch/quietly.log" >&2
    fail "$*"
  }
}

# expect_line PATTERN FILE, with an extended regular expression.
expect_line() {
  local text
  text=$(cat "$2")
  grep -Eq -- "$1" <<<"$text" || fail "no line matches '$1' in:"$'\n'"$text"
}

expect_no_line() {
  [[ -e $2 ]] || fail "$2 is missing"
  ! grep -E -- "$1" "$2" || fail "a line of $2 matches '$1'"
}

# expect_status STATUS COMMAND...: leaves the command's output and messages in the file `out`.
expect_status() {
  local status=0
  "${@:2}" >out 2>&1 || status=$?
  ((status == $1)) || fail "${*:2}: exit status $status, not $1:"$'\n'"$(cat out)"
}
