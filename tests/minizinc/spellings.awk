# Writes small random scheduling models for batch.sh, in the ways that modellers spell precedences,
# resources and costs. The tasks can always run one after the other, at the times `planted`.

# Park and Miller's generator, which is exact in any awk.
function random(low, high) {
  seed = seed * 16807 % 2147483647
  return low + int(seed / 2147483647 * (high - low + 1))
}

function random_list(count, low, high,    text) {
  while (count-- > 0)
    text = text (text == "" ? "" : ", ") random(low, high)
  return "[" text "]"
}

# In a spelling, a task is T, and has a start s, a duration d, a least duration p and a demand r.
# One that may be left out has `on`.
function spelling(name, text) {
  resource_name[resources] = name
  resource[resources++] = text
}

function list_resources(    fixed, pair) {
  resources = 0
  fixed = "array[T] of int: d = p; "
  pair = "constraint forall(i, j in T where i < j)("
  spelling("pairs", fixed pair "s[i] + d[i] <= s[j] \\/ s[j] + d[j] <= s[i]);")
  spelling("pairs with set-ups", fixed pair \
           "s[i] + d[i] + gap[i, j] <= s[j] \\/ s[j] + d[j] + gap[j, i] <= s[i]);")
  spelling("0/1 demands", fixed "array[T] of var 0..1: on; constraint cumulative(s, d, on, 1);")
  spelling("Booleans times demands", fixed "array[T] of var bool: on;\n" \
           "constraint cumulative(s, d, [on[i] * r[i] | i in T], 3);")
  spelling("durations that may be 0", "array[T] of var bool: on;\n" \
           "array[T] of var int: d = [p[i] * on[i] | i in T]; constraint disjunctive(s, d);")
  spelling("optional starts", fixed "array[T] of var opt 0..horizon: o;\n" \
           "array[T] of var bool: on = [occurs(v) | v in o];\n" \
           "constraint cumulative(o, d, r, 3) /\\ forall(i in T)(s[i] = o[i] default 0);")
  spelling("modes by an index", "array[T] of var 1..2: m;\n" \
           "array[T] of var int: d = [[p[i], p[i] + 1][m[i]] | i in T];\n" \
           "constraint cumulative(s, d, [[r[i], r[i] - 1][m[i]] | i in T], 3);\n" \
           "constraint sum(i in T)([1, w[i]][m[i]]) <= card(T) + 3;")
  spelling("modes by Booleans", "array[T, 1..2] of var bool: m;\n" \
           "array[T] of var int: d = [sum(k in 1..2)(m[i, k] * (p[i] + k - 1)) | i in T];\n" \
           "constraint forall(i in T)(sum(m[i, ..]) = 1);\n" \
           "constraint cumulative(s, d, [sum(k in 1..2)(m[i, k] * (r[i] - k + 1)) | i in T], 3);")
  spelling("alternative", "array[T] of var 1..4: d; array[T, 1..2] of var opt 0..horizon: o;\n" \
           "constraint forall(i in T)(alternative(s[i], d[i], o[i, ..], [p[i], r[i]]));\n" \
           "constraint disjunctive(o[.., 1], p) /\\ cumulative(o[.., 2], r, w, 4);")
  spelling("span", fixed "array[1..2] of var opt 0..horizon: o; var 0..horizon: first;\n" \
           "var 0..2 * horizon: extent; constraint cumulative(s, d, r, 3);\n" \
           "constraint forall(i in 1..2)(occurs(o[i]) -> o[i] = s[i]);\n" \
           "constraint span(first, extent, o ++ [s[3]], d[1..3]) /\\ extent <= sum(p[1..3]);")
  spelling("cumulatives", "%since 2.8\n" fixed "array[T] of var 1..2: m;\n" \
           "constraint cumulatives(s, d, r, m, [3, 2], true);")
  spelling("diffn", fixed "array[T] of var 0..2: y;\n" \
           "constraint diffn(s, y, d, r) /\\ forall(i in T)(y[i] + r[i] <= 3);")
}

function precedence(kind, i, j,    distance) {
  distance = planted[j] - planted[i]
  if (kind == 0)
    return sprintf("s[%d] + d[%d] <= s[%d]", i, i, j)
  if (kind == 1)
    return sprintf("e[%d] <= s[%d]", i, j)
  if (kind == 2)
    return sprintf("s[%d] = s[%d] + %d", j, i, distance)
  if (kind == 3)
    return sprintf("s[%d] - s[%d] >= %d /\\ s[%d] - s[%d] >= %d", j, i, random(-1, 1), i, j, -distance)
  return sprintf("s[%d] >= max(s[1] + d[1], s[%d] + d[%d])", j, i, i)
}

function cost(kind) {
  if (kind == 0)
    return "max(i in T)(s[i] + d[i])"
  if (kind == 1)
    return "sum(i in T)(w[i] * max(0, s[i] + d[i] - due[i]))"
  if (kind == 2)
    return "sum(i in T)(w[i] * max(0, due[i] - s[i] - d[i]) + r[i] * max(0, s[i] + d[i] - due[i]))"
  return "sum(i in T)(w[i] * (s[i] + d[i] > due[i]))"
}

function write_model(kind, tasks,    goal, duration, durations, latest, lost, count, i) {
  goal = random(0, 2) ? "minimize" : "maximize"
  printf "%% %s, %d tasks, seed %d\n%%goal %s\n", resource_name[kind], tasks, seed, goal
  if (tasks > 4)
    print "%large"
  for (i = 1; i <= tasks; i++) {
    duration = random(1, tasks > 4 ? 3 : 2)
    durations = durations (i > 1 ? ", " : "") duration
    latest = latest (i > 1 ? ", " : "") planted[i] + (tasks > 4 ? 4 : 1)
    planted[i + 1] = planted[i] + duration + (resource[kind] ~ /gap/)
  }
  printf "set of int: T = 1..%d; int: horizon = %d;\n", tasks, planted[tasks + 1]
  print "array[T] of int: p = [" durations "]; array[T] of int: latest = [" latest "];"
  print "array[T] of int: r = " random_list(tasks, 1, 3) ";"
  print "array[T] of int: w = " random_list(tasks, 1, 4) ";"
  print "array[T] of int: due = " random_list(tasks, 1, 2 * tasks) ";"
  print "array[T, T] of int: gap = array2d(T, T, " random_list(tasks * tasks, 0, 1) ");"
  print "array[T] of var 0..horizon: s; constraint forall(i in T)(s[i] <= latest[i]);"
  print resource[kind]
  print "array[T] of var 0..2 * horizon: e; constraint forall(i in T)(e[i] = s[i] + d[i]);"
  for (count = tasks > 4 ? 3 : 1; count > 0; count--) {
    i = random(1, tasks - 1)
    print "constraint " precedence(precedences++ % 5, i, random(i + 1, tasks)) ";"
  }
  lost = resource[kind] ~ /: on/ ? " + sum(i in T)(w[i] * (1 - on[i]))" : ""
  printf "var -999..999: total; constraint total = %s(%s%s);\n\n",
         goal == "maximize" ? "-" : "", cost(random(0, 3)), lost
}

BEGIN {
  seed = 20260101
  list_resources()
  for (round = ENVIRON["ERGON_TEST_EFFORT"] > 1 ? ENVIRON["ERGON_TEST_EFFORT"] : 1; round > 0; round--)
    for (k = 0; k < resources; k++) {
      write_model(k, 4)
      write_model(k, 4)
      write_model(k, 6)
    }
}
