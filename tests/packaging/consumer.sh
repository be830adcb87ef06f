# shellcheck shell=bash
# Builds and runs the project in consumer/ from a copy outside the checkout.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=tests/script.sh
source "$root/tests/script.sh"
unset LD_LIBRARY_PATH ERGON_ISA
cp -R "$root/tests/packaging/consumer" .

need() {
  local program
  for program in "$@"; do
    if ! command -v "$program" >/dev/null; then
      echo "skipped: $program is not installed"
      exit 77
    fi
  done
}

# prints PATTERN COMMAND...
prints() {
  expect_status 0 "${@:2}"
  expect_line "$1" out
}

# build_consumer [CMAKE_OPTION]...: into the folder `used`, without optimisation.
build_consumer() {
  quietly cmake -S consumer -B used "$@"
  quietly cmake --build used --parallel 1
  prints '^changed: start 5' used/core_shared
  prints '^changed: start 5' used/core_static
}

run_models() {
  prints '^Ergon 5, Gecode 0, caught$' used/model_shared
  prints '^Ergon 5, Gecode 0, caught$' used/model_static
  prints '^Ergon 5, Gecode 5, caught$' used/model_dropin
  expect_no_line libergon <(readelf -d used/model_static used/core_static)
}

# Uses all that is installed under the prefix $1.
use_installation() {
  build_consumer -DCMAKE_PREFIX_PATH="$1"
  run_models
  expect_line "^Ergon_DIR:PATH=$1/" used/CMakeCache.txt
  prints 'optimal' "$1/bin/ergon" solve "$root/examples/samples/shops/jobshop-6x6.txt"
  expect_line "libergon.so.1 => $1/" <(ldd "$1/bin/ergon")
  need minizinc
  prints '^==========$' env MZN_SOLVER_PATH="$1/share/minizinc/solvers" \
    minizinc --solver ergon "$root/examples/minizinc/renovation.mzn"
}
