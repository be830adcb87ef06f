#!/bin/bash
# Usage: answers.sh PROGRAM EXPECTED. The program prints what it printed with release 1.0.
# shellcheck source=tests/script.sh
source "$(dirname "$0")/../script.sh"

expect_status 0 "$1"
diff "$2" out || fail "$1 no longer gives its answers"
