#!/bin/bash
# The shared libraries export their public symbols and no others.
root=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=tests/script.sh
source "$root/tests/script.sh"
dropin=$1 binding=$2 core=$3
gecode=$(ldd "$binding" | sed -n 's/.*libgecodeint.* => \(.*\) (0x.*/\1/p')
scheduling='^Gecode::(cumulatives?|unary)\('

symbols() {
  nm --dynamic --demangle "$@" | cut -c 20- | sort -u
}

symbols --defined-only "$dropin" >dropin.txt
[[ $(wc -l <dropin.txt) == 26 ]] || fail "the drop-in exports $(wc -l <dropin.txt) symbols, not 26"
symbols --defined-only "$gecode" | grep -E "$scheduling" | diff - dropin.txt ||
  fail "the drop-in's symbols are not Gecode's scheduling functions"

# Ergon cannot recurse into the drop-in, since it never refers to what the drop-in defines.
symbols "$binding" >binding.txt
expect_no_line "$scheduling" binding.txt

symbols --defined-only "$binding" >binding.txt
expect_line '^Ergon::cumulative\(' binding.txt
# The Scheduler is a template, so programs link to the engine behind it.
expect_no_line '^Ergon::Detail::' <(grep -v '^Ergon::Detail::SchedulerEngine::' binding.txt)
! grep -Ev '^(Ergon::|(typeinfo|typeinfo name|vtable) for (Ergon|Gecode)::)' binding.txt ||
  fail "the binding exports symbols that are not Ergon's"

cat "$root"/c_core/include/ergon/*.h | tr '\n' ' ' | grep -oE 'ERGON_API [a-z0-9_ *]+\(' |
  grep -oE 'ergon_[a-z0-9_]+\($' | tr -d '(' | sort -u >declared
symbols --defined-only "$core" | diff declared - ||
  fail "the core's exports are not the functions of its headers"
