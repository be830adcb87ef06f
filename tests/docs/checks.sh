#!/bin/bash
# The checks of the docs accept a sound page and name each kind of fault in a broken one.
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tests/script.sh
source "$here/../script.sh"

mkdir docs examples
printf '%s\n' 'int main(void) {' '  int a = 1;' '  return a;' '}' >examples/built.c
printf '%s\n' 'int unbuilt;' >examples/unbuilt.c
printf '  "file": "%s"\n' "$PWD/examples/built.c" >commands.json
printf '%s\n' '# The C interface' >docs/page.md

excerpt() {
  printf '%s\n' 'Text' '```c' "${@:2}" '```' >README.md
  expect_status "$1" bash "$here/excerpts.sh" "$PWD" commands.json
}
excerpt 0 'int a = 1;' 'return a;'
excerpt 1 'int a = 2;'
expect_line 'README.md:2: this block is no excerpt' out
excerpt 1 'int main(void) {' 'return a;'
excerpt 1 'a = 1;'
excerpt 1 'int unbuilt;'

links() {
  echo "$2" >README.md
  expect_status "$1" bash "$here/links.sh" "$PWD"
}
links 0 '[a](docs/page.md#the-c-interface), [b](examples/) and [c](https://example.org/x)'
links 1 '[a](docs/page.md) and [b](docs/gone.md)'
expect_line 'docs/gone.md leads to no file' out
links 1 '[a](docs/page.md#gone)'
expect_line 'leads to no heading' out
