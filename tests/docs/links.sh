#!/bin/bash
# links.sh ROOT: every relative link in the README and docs/ leads to a file, and to a heading in it
# if it names one.
set -euo pipefail
shopt -s nullglob
root=$1

prose() {
  awk '/^ *```/ { fenced = !fenced; next } !fenced' "$1"
}

# The anchors that GitHub gives to a page's headings.
anchors() {
  prose "$1" | sed -nE 's/^#+ +//p' | tr '[:upper:]' '[:lower:]' |
    sed -E 's/[^[:alnum:] _-]//g; s/ /-/g'
}

# Inline links, reference definitions and HTML images.
targets() {
  # shellcheck disable=SC2016 # the backquotes are Markdown's
  prose "$1" | sed 's/`[^`]*`//g' | grep -oE '\]\([^) ]+|^\[[^]]+\]: +[^ ]+|src="[^"]+' |
    sed -E 's/^(\]\(|\[.*\]: +|src=")//' | grep -vE '^[a-z]+:'
}

status=0
for page in "$root"/*.md "$root"/docs/*.md; do
  while read -r target; do
    file=$page
    [[ $target == '#'* ]] || file=$(dirname "$page")/${target%%#*}
    if [[ ! -e $file ]]; then
      echo "$page: the link $target leads to no file"
      status=1
    elif [[ $target == *'#'* && $file == *.md ]] &&
      ! grep -qxF -- "${target#*#}" <(anchors "$file"); then
      echo "$page: the link $target leads to no heading"
      status=1
    fi
  done < <(targets "$page")
done
exit "$status"
