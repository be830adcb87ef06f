# Joins models, one a record, into one for batch.sh, and lists them in the file `index`. Model N's
# names end in _N, and the array seen_N holds the values of its variables.
BEGIN {
  FS = "\n"
  own["values"] = own["seen"] = 1
  print "include \"globals.mzn\"; include \"ergon_scheduling.mzn\";"
  print "function array[int] of var int: flat(var int: v) = [v];"
  print "function array[int] of var int: flat(var opt int: v) = [v default -9];"
  print "function array[int] of var int: flat(var set of int: v) = [k in v | k in -2..5];"
  print "function array[int] of var int: flat(array[$X] of var int: x) = array1d(x);"
  print "function array[int] of var int: flat(array[$X] of var opt int: x) = [v default -9 | v in x];"
  print "function array[int] of var int: flat(array[$X] of var set of int: x) ="
  print "  [k in v | v in x, k in -2..5];"
}

function directive(name,    i, found) {
  for (i = 1; i <= NF; i++)
    if ($i ~ "^%" name "( |$)")
      found = found " " substr($i, length(name) + 3)
  return found
}

function renamed(text, names,    result, word) {
  while (match(text, /[A-Za-z_][A-Za-z_0-9]*/)) {
    word = substr(text, RSTART, RLENGTH)
    result = result substr(text, 1, RSTART - 1) word (word in names ? "_" NR : "")
    text = substr(text, RSTART + RLENGTH)
  }
  return result text
}

/\nsolve|%solutions [01]\n/ || substr(directive("since"), 4) + 0 > minor + 0 { next }

{
  text = seen = ""
  for (i = 1; i <= NF; i++)
    if (i == NF && side == "reference" && directive("reference"))
      text = text directive("reference") "\n"
    else if ($i !~ /^%/)
      text = text $i "\n"
  gsub(/include "[a-z_0-9]*\.mzn";|::add_to_output/, "", text)

  split("", names)
  count = split(text, item, ";")
  for (i = 1; i <= count; i++)
    if (item[i] !~ /^[ \n]*constraint/ && match(item[i], /: [A-Za-z_0-9]+/)) {
      name = substr(item[i], RSTART + 2, RLENGTH - 2)
      names[name]
      if (substr(item[i], 1, RSTART) ~ /var /)
        seen = seen " ++ flat(" name "_" NR ")"
    }
  printf "%s\n%s", $1, renamed(text, names)
  # With a right-hand side, the array would be left to the output model.
  print renamed("array[int] of var int: values = [0]" seen ";\n" \
                "array[index_set(values)] of var int: seen ::add_to_output;\n" \
                "constraint forall(at in index_set(seen))(seen[at] = values[at]);\n", own)
  printf "%d|%s|%s|%s|%s|%s\n", NR, directive("uses"), substr(directive("solutions"), 2),
         directive("goal"), directive("large"), $1 > "index"
}
