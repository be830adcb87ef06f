#!/bin/bash
# excerpts.sh ROOT COMPILE_COMMANDS: every fenced block of C or C++ in the README and docs/ is a run
# of lines, indentation aside, from a file under examples/ or tests/ that the build compiles.
set -euo pipefail
shopt -s nullglob
root=$1 commands=$2

mapfile -t compiled < <(sed -n 's/^ *"file": "\(.*\)",\{0,1\}$/\1/p' "$commands" | sort -u)
for file in "${compiled[@]}"; do # a batch of a unity build stands for the files that it includes
  if [[ $file == */Unity/unity_* ]]; then
    mapfile -t -O "${#compiled[@]}" compiled < <(sed -n 's/^#include "\(.*\)"$/\1/p' "$file")
  fi
done
sources=()
for file in "${compiled[@]}"; do
  if [[ $file == "$root"/examples/* || $file == "$root"/tests/* ]]; then
    sources+=("$file")
  fi
done

awk '
  { sub(/^[ \t]+/, ""); sub(/[ \t\r]+$/, "") }
  FILENAME !~ /\.md$/ { code[FILENAME] = code[FILENAME] "\n" $0; next }
  /^```/ && !opened { opened = FNR; checked = /^``` *(c|cpp|c\+\+)$/; block = "\n"; next }
  /^```/ {
    for (file in code)
      if (checked && index(code[file] "\n", block))
        checked = 0
    if (checked) {
      printf "%s:%d: this block is no excerpt of a compiled file\n", FILENAME, opened
      failed = 1
    }
    opened = 0
  }
  opened { block = block $0 "\n" }
  END { exit failed }
' "${sources[@]}" "$root"/*.md "$root"/docs/*.md </dev/null
