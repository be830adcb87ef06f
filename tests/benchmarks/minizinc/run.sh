#!/bin/bash
# Compares free search on the models in models/ between Ergon, Chuffed and Gecode.
set -euo pipefail
export LC_ALL=C
here=$(cd "$(dirname "$0")" && pwd)

usage() {
  cat >&2 <<'END'
Usage: run.sh [-t MILLISECONDS] [-o PATTERN] [-b BUILD] FOLDER STEP...

  data                    write FOLDER/data/MODEL-INSTANCE.dzn for each row of instances.txt
  ergon, chuffed, gecode  compile for that solver, run it, and write FOLDER/SOLVER.csv
  report                  compare the solvers that have run, and draw FOLDER/proofs.svg

  -t  the limit for an instance, without compilation (5000); 0 only compiles
  -o  only the instances whose MODEL-INSTANCE matches this extended regular expression
  -b  Ergon's build folder (build)

data reads ERGON_DATA_DIR and ERGON_MORE_DATA_DIR. chuffed runs ERGON_MINIZINC_CURRENT, MiniZinc as
WebAssembly; it gets 1.5 times the limit, and its times are divided by as much.
END
  exit 2
}

fail() {
  echo "run.sh: $*" >&2
  exit 1
}

# Keeps the assignments to what the model declares.
declared_in() {
  grep -E "^($(sed -En 's/^[^=%]*: ([a-z_]+);.*/\1/p' "$1" | paste -sd '|')) = "
}

make_data() {
  local model format set keep seed root files file name
  rm -rf "$folder/data"
  mkdir "$folder/data"
  while read -r model format set keep; do
    [[ $model != \#* ]] || continue
    root=${ERGON_DATA_DIR:?}
    [[ $set == data/* ]] || root=${ERGON_MORE_DATA_DIR:?}
    mapfile -t files < <(cd "$root" && compgen -G "${set#*/}" | sort)
    ((${#files[@]} > 0)) || fail "no file in $root matches ${set#*/}"
    read -r seed _ < <(cksum <<<"$model $format $set $keep")
    file=$root/${files[seed % ${#files[@]}]}
    name=${file##*/}
    name=$model-${name%.*}${keep:+_first$keep}
    [[ $name =~ $only ]] || continue
    awk -v format="$format" -v keep="${keep:-0}" -v seed="$seed" \
      -f "$here/read.awk" -f "$here/derive.awk" "$file" |
      declared_in "$here/models/$model.mzn" >"$folder/data/$name.dzn"
  done <"$here/instances.txt"
}

# compile SOLVER MODEL DATA: FlatZinc that prints its objective.
compile() {
  local flat objective
  flat=$(MZN_SOLVER_PATH=$build/share/minizinc/solvers minizinc -c --solver "$1" "$2" "$3" \
    --output-fzn-to-stdout --no-output-ozn 2>"$folder/messages") || fail "$(cat "$folder/messages")"
  objective=$(sed -En 's/^solve.* m(in|ax)imize (.*);/\2/p' <<<"$flat")
  sed -E "/^var .*: $objective\b/{/output_var/!s/: $objective\b/& :: output_var/;}" <<<"$flat"
}

# solve SOLVER MODEL DATA FLATZINC: the solver's output, with the objective named `_objective`.
solve() {
  local program=fzn-gecode objective
  if [[ $1 == chuffed ]]; then # it is part of MiniZinc, and its initTime counts the compilation
    "${ERGON_MINIZINC_CURRENT:?}" --solver chuffed -f -s -r 1 --solver-time-limit $((limit * 3 / 2)) \
      --output-mode dzn --output-objective "$2" "$3" | sed /initTime/d
    return
  fi
  [[ $1 != ergon ]] || program=$build/bin/fzn-ergon
  objective=$(sed -En 's/^solve.* m(in|ax)imize (.*);/\2/p' "$4")
  "$program" -f -s -t "$limit" "$4" | sed "s/^$objective = /_objective = /"
}

# row SOLVER MODEL DATA FLATZINC: solves, and prints the columns from `sense` on.
row() {
  local log=${4%.fzn}.log TIMEFORMAT='%U %S %R' sense cpu slowness=1
  [[ $1 != chuffed ]] || slowness=1.5
  sense=$(grep -Eow 'm(in|ax)imize' "$2")
  cpu=$({ time { solve "$@" || echo '=====ERROR====='; } >"$log" 2>&1; } 2>&1)
  awk -v sense="$sense" -v cpu="$cpu" -v slowness=$slowness -v limit="$limit" '
    BEGIN { status = "unknown" }
    /^_objective = / { value = $3 + 0; status = "feasible" }
    /^==========/ { status = "optimal" }
    /^=====UNSATISFIABLE/ { status = "infeasible" }
    /^=====ERROR/ { status = "error" }
    sub(/^%%%mzn-stat: initTime=/, "") { reading = $0 }
    sub(/^%%%mzn-stat: solveTime=/, "") { solving = $0 }
    END {
      split(cpu, part, " ")
      printf "%s,%s,%s,%.3f,%g,%.2f,%.2f\n", sense, status, value, (reading + solving) / slowness,
             limit / 1000, part[1] + part[2], part[3]
    }' "$log"
}

run_solver() {
  local data name model flat csv=$folder/$1.csv
  [[ -d $folder/data ]] || fail "$folder has no data yet"
  mkdir -p "$folder/$1"
  ((limit == 0)) || echo model,instance,sense,status,objective,seconds,limit,process_cpu,process_wall >"$csv"
  for data in "$folder"/data/*.dzn; do
    name=$(basename "$data" .dzn)
    [[ $name =~ $only ]] || continue
    model=$here/models/${name%%-*}.mzn
    flat=$folder/$1/$name.fzn
    [[ $1 == chuffed ]] || compile "$1" "$model" "$data" >"$flat"
    ((limit == 0)) || echo "${name/-/,},$(row "$1" "$model" "$data" "$flat")" | tee -a "$csv" >&2
  done
}

report() {
  local solver tables=()
  for solver in ergon chuffed gecode; do
    [[ ! -e $folder/$solver.csv ]] || tables+=("$folder/$solver.csv")
  done
  ((${#tables[@]} > 0)) || fail "no solver has run in $folder"
  awk -v plot="$folder/proofs.svg" -f "$here/report.awk" "${tables[@]}"
}

limit=5000 only=. build=$here/../../../build
while getopts t:o:b: option; do
  case $option in
  t) limit=$OPTARG ;;
  o) only=$OPTARG ;;
  b) build=$OPTARG ;;
  *) usage ;;
  esac
done
shift $((OPTIND - 1))
[[ $# -ge 2 && $limit =~ ^(0|[1-9][0-9]*)$ ]] || usage
folder=$1
mkdir -p "$folder"
shopt -s inherit_errexit
for step in "${@:2}"; do
  case $step in
  data) make_data ;;
  ergon | chuffed | gecode) run_solver "$step" ;;
  report) report ;;
  *) usage ;;
  esac
done
