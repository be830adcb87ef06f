# Compares the solvers whose CSV files are given, the first with each other one, and draws the
# proofs against time in the file `plot`. Exits with 1 if two answers contradict each other.
BEGIN { FS = "," }

FNR == 1 {
  name[++solvers] = FILENAME
  gsub(/.*\/|\.csv$/, "", name[solvers])
  next
}

{
  instance = $1 "-" $2
  if (!($1 in is_model))
    is_model[model[++models] = $1]
  if (!(instance in model_of))
    model_of[instances[++count] = instance] = $1
  status[solvers, instance] = $4
  if ($5 != "")
    cost[solvers, instance] = $3 == "maximize" ? -$5 : $5 + 0
  seconds[solvers, instance] = $6 + 0
  limit = $7 + 0 > limit ? $7 + 0 : limit
}

function ran(s, i) {
  return (s, i) in status
}

function proved(s, i) {
  return ran(s, i) && (status[s, i] == "optimal" || status[s, i] == "infeasible")
}

# Whether solver a has a solution that is better than any of solver b.
function beats(a, b, i) {
  return (a, i) in cost && (!((b, i) in cost) || cost[a, i] < cost[b, i])
}

function tally(row, i,    s) {
  size[row]++
  for (s = 1; s <= solvers; s++) {
    proofs[row, s] += proved(s, i)
    if (ran(1, i) && ran(s, i))
      answers[row, s, beats(1, s, i) - beats(s, 1, i)]++
  }
}

function print_row(row,    s) {
  printf "| %s | %d |", row, size[row]
  for (s = 1; s <= solvers; s++)
    printf " %d |", proofs[row, s]
  for (s = 2; s <= solvers; s++)
    printf " %d / %d / %d |", answers[row, s, 1], answers[row, s, 0], answers[row, s, -1]
  print ""
}

function print_table(    k, s) {
  printf "| Model | Instances |"
  for (s = 1; s <= solvers; s++)
    printf " Proofs by %s |", name[s]
  for (s = 2; s <= solvers; s++)
    printf " Better / equal / worse than %s |", name[s]
  printf "\n|---|"
  for (s = 1; s <= 2 * solvers; s++)
    printf "---|"
  print ""
  for (k = 1; k <= models; k++)
    print_row(model[k])
  print_row("All")
}

function print_faults(i,    a, b) {
  for (a = 1; a <= solvers; a++) {
    if (ran(a, i) && status[a, i] == "error")
      print "Error: " name[a] " failed on " i
    for (b = 1; b <= solvers; b++)
      if (proved(a, i) && beats(b, a, i)) {
        print "Contradiction: on " i ", " name[b] " beats what " name[a] " proved"
        contradictions++
      }
  }
}

# Time runs over three powers of ten, up to the limit.
function x_of(time) {
  return 60 + 500 * (time * 1000 > limit ? 1 + log(time / limit) / log(1000) : 0)
}

function y_of(proved_instances) {
  return 320 - 290 * proved_instances / count
}

function label(x, y, anchor, text, colour) {
  printf "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">%s</text>\n",
         x, y, anchor, colour, text > plot
}

function line(points, colour, width) {
  printf "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%d\"/>\n",
         points, colour, width > plot
}

function draw_solver(s, colour,    points, within, x, k) {
  for (x = 60; x <= 560; x += 2) {
    points = points " " x "," y_of(within)
    within = 0
    for (k = 1; k <= count; k++)
      within += proved(s, instances[k]) && (x == 560 || x_of(seconds[s, instances[k]]) <= x)
    points = points " " x "," y_of(within)
  }
  line(points, colour, 2)
  label(70, 30 + 18 * s, "start", name[s] ": " within, colour)
}

function draw(    colours, time, k, s) {
  split("#0072b2 #d55e00 #009e73 #cc79a7", colours, " ")
  print "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 590 370\"" \
        " font-family=\"sans-serif\" font-size=\"13\">" > plot
  print "<rect width=\"590\" height=\"370\" fill=\"white\"/>" > plot
  for (k = 0; k <= count; k += 10) {
    line("60," y_of(k) " 560," y_of(k), "#dddddd", 1)
    label(52, y_of(k) + 4, "end", k, "black")
  }
  for (k = 0; k <= 3; k++) {
    time = limit / 10 ^ k
    line(x_of(time) ",30 " x_of(time) ",320", "#dddddd", 1)
    label(x_of(time), 338, "middle", time, "black")
  }
  label(310, 18, "middle", "Instances proved, of " count, "black")
  label(310, 360, "middle", "Seconds", "black")
  for (s = 1; s <= solvers; s++)
    draw_solver(s, colours[(s - 1) % 4 + 1])
  print "</svg>" > plot
}

END {
  for (n = 1; n <= count; n++) {
    tally(model_of[instances[n]], instances[n])
    tally("All", instances[n])
  }
  print_table()
  for (n = 1; n <= count; n++)
    print_faults(instances[n])
  if (count > 0)
    draw()
  exit contradictions > 0
}
