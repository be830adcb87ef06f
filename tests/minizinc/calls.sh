#!/bin/bash
# Writes a model for each line of calls.txt, with those of these declarations that the line needs.
set -euo pipefail
awk '
  FILENAME == "-" { declaration[++count] = $0; next }
  /^%since/ { since = $0 "\n"; next }
  /^(%|$)/ { next }
  {
    printf "%% %s\n%s", $0, since
    for (i = 1; i <= count; i++) {
      match(declaration[i], /: [a-z_]+/)
      name = substr(declaration[i], RSTART + 2, RLENGTH - 2)
      if (" " $0 " " ~ "[^a-z_]" name "[^a-z_]")
        print declaration[i]
    }
    print "constraint " $0 ";\n"
  }' - "$(dirname "$0")/calls.txt" <<'END'
array[1..3] of var 0..3: x;
array[1..2] of var 0..2: y;
array[1..3] of var 1..3: z;
array[1..3] of var opt 1..3: o;
array[1..2] of var opt 1..2: p;
var opt 0..2: q;
var 0..3: n;
var -1..2: k;
array[1..3] of var bool: b;
array[1..2] of var bool: c;
var bool: holds;
var set of 1..3: s;
var set of 1..2: t;
array[1..2] of var set of 1..2: sets;
array[1..2, 1..2] of var 0..2: grid;
array[1..0] of var 0..1: none;
array[1..0] of var opt 0..1: no_options;
array[1..0] of var bool: no_booleans;
array[1..0] of var set of 1..2: no_sets;
array[1..0] of int: no_values = [];
array[1..3] of int: from = [1, 2, 1];
array[1..3] of int: to = [2, 3, 3];
array[1..3] of var bool: arcs;
array[1..2, 1..2] of int: automaton = [| 1, 2 | 2, 0 |];
END
