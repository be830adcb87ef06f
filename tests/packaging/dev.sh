#!/bin/bash
# ./dev installs exactly the missing packages, says so, and uses sudo only when it is not root.
# It sees stand-ins for the system's programs, so nothing is installed.
# shellcheck source=tests/packaging/consumer.sh
source "$(dirname "$0")/consumer.sh"

mkdir bin
ln -s "$(command -v dirname)" "$(command -v env)" "$(command -v cat)" bin
stand_in() {
  printf '#!%s\n%s\n' "$BASH" "$2" >"bin/$1"
  chmod +x "bin/$1"
}
dev() {
  expect_status "$1" env PATH="$PWD/bin" "$BASH" "$root/dev" "${@:2}"
}

dev 2 unknown
expect_line '^Usage' out
dev 0 setup
expect_line 'not a Debian system' out

stand_in apt-get 'echo "ran apt-get $*"'
stand_in dpkg-query 'echo installed'
dev 0 setup
expect_no_line . out

stand_in dpkg-query 'case $* in *gecode-dev) exit 1 ;; *minizinc) echo config-files ;;
  *) echo installed ;; esac'
stand_in id 'echo 1000'
dev 1 setup
expect_line '^  apt-get install libgecode-dev minizinc$' out

stand_in sudo 'echo "ran sudo"; "$@"'
dev 0 setup
expect_line 'installing missing Debian packages with sudo: libgecode-dev minizinc$' out
expect_line '^ran sudo' out

stand_in id 'echo 0'
dev 0 setup
expect_line '^ran apt-get .*install --no-install-recommends libgecode-dev minizinc$' out
expect_no_line sudo out
