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

# choose_minizinc system|current: sets $minizinc. The current one can only compile for Ergon.
choose_minizinc() {
  minizinc=minizinc
  [[ $1 == current ]] || return 0
  minizinc=${ERGON_MINIZINC_CURRENT:-}
  if [[ -z $minizinc ]] || ! "$minizinc" --version >/dev/null; then
    echo "skipped: ERGON_MINIZINC_CURRENT does not name a current MiniZinc that runs"
    exit 77
  fi
}

# compile_for_ergon FILE...: prints the FlatZinc.
compile_for_ergon() {
  local solver=(--solver ergon)
  [[ $minizinc == minizinc ]] || solver=(--solver gecode -G "$here/../../gecode_binding/minizinc/library")
  "$minizinc" -c "${solver[@]}" "$@" --output-fzn-to-stdout --no-output-ozn
}

# Puts the files that a model needs on other solvers into the folder `portable`.
copy_portable_library() {
  mkdir portable
  cp "$here"/../../gecode_binding/minizinc/library/ergon_{scheduling,data_transfer}.mzn portable
}
