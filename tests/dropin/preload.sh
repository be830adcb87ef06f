#!/bin/bash
# preload.sh DROPIN NATIVE LINKED GECODE_VERSION
# Programs built against Gecode alone switch over under LD_PRELOAD.
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tests/dropin/runs.sh
source "$here/runs.sh"
native=$2 linked=$3 gecode=$4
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

# A program with another Gecode is stopped. Here it is a copy of this Gecode under other names.
kernel=$(ldd "$1" | awk '/libgecodekernel/ { print $1 }')
version=${kernel##*.} other=51
((version != other)) || other=49
renamed() {
  sed -E "s/(libgecode[a-z]+\.so\.)$version/\1$other/g" "$1" >"$2"
  chmod +x "$2"
}
mkdir other
renamed "$native" other/program
while read -r name _ path _; do
  renamed "$path" "other/${name%.*}.$other"
done < <(ldd "$native" | grep libgecode)
run other LD_LIBRARY_PATH=other other/program
expect_status 127 env "${preload[0]}" "${preload[1]}:other" other/program
expect_line "built for Gecode $gecode \($kernel\), but .* Gecode 6\.[24] \(.*\.$other\)" out
[[ $(wc -l <out) == 1 ]] || fail "more than one line:"$'\n'"$(cat out)"

if ! command -v fzn-gecode >/dev/null; then
  echo "skipped: fzn-gecode is not installed (Debian: flatzinc)"
  exit 77
fi
found=$(fzn-gecode -help 2>&1 | sed -n 's/^ - Version: //p')
if [[ $found != "$gecode" ]]; then
  echo "skipped: fzn-gecode is of Gecode $found, and this build uses $gecode"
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
