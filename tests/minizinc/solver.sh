# shellcheck shell=bash
# Makes `minizinc --solver ergon` find the solver configuration in the folder $1.
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=tests/script.sh
source "$here/../script.sh"
export MZN_SOLVER_PATH=$1
export ASAN_OPTIONS=detect_leaks=0 # Gecode's FlatZinc library does not free all that it allocates

if ! command -v minizinc >/dev/null; then
  echo "skipped: minizinc is not installed"
  exit 77
fi
