# Parts the FlatZinc of join.awk's model into the files SIDE-N.fzn. Each has what is connected to the
# array seen_N through variables, and the constant arrays that this uses.

function leader(k) {
  while (led_by[k] != k)
    k = led_by[k] = led_by[led_by[k]]
  return k
}

/^(predicate|solve)/ { next }

{
  item[++items] = $0
  led_by[items] = items
  if (!/^constraint/) {
    match($0, /: [A-Za-z_][A-Za-z_0-9]*/)
    name = substr($0, RSTART + 2, RLENGTH - 2)
    if (/^(array [^:]* of )?var / && !/ = \[(-?[0-9]+,?|true,?|false,?|-?[0-9]+\.\.-?[0-9]+,?|\{[-0-9,]*\},?)*\];$/)
      variable[name] = items
    else
      constant[name] = $0
    if (name ~ /^seen_/)
      model[substr(name, 6)] = items
  }
  for (k = split($0, word, /[^A-Za-z_0-9]+/); k > 0; k--)
    if (word[k] in variable)
      led_by[leader(items)] = leader(variable[word[k]])
    else if (word[k] in constant && $0 != constant[word[k]])
      constants_of[items] = constants_of[items] " " word[k]
}

END {
  for (i = 1; i <= items; i++) {
    part = leader(i)
    text[part] = text[part] item[i] "\n"
    for (k = split(constants_of[i], word, " "); k > 0; k--)
      if (!((part, word[k]) in declared)) {
        declared[part, word[k]]
        preamble[part] = preamble[part] constant[word[k]] "\n"
      }
  }
  for (number in model) {
    file = side "-" number ".fzn"
    part = leader(model[number])
    print preamble[part] text[part] "solve satisfy;" > file
    close(file)
  }
}
