# Reads a benchmark file of the given `format` and writes it as MiniZinc data, one assignment a line.
# `keep`, if not 0, is how many tasks of a Patterson file or jobs of a shop to keep. derive.awk adds
# what the files lack.

function next_number() {
  if (taken == numbers)
    fail("it ends too soon")
  return number[++taken]
}

function fail(cause) {
  print FILENAME ": " cause > "/dev/stderr"
  exit 1
}

function kept(count) {
  return keep > 0 && keep < count ? keep : count
}

function put(name, value) {
  print name " = " value ";"
}

function put_list(name, values, count,    i) {
  printf "%s = [", name
  for (i = 1; i <= count; i++)
    printf "%s%s", (i > 1 ? ", " : ""), values[i]
  print "];"
}

function put_table(name, values, rows, columns,    i, k) {
  printf "%s = [|", name
  for (i = 1; i <= rows; i++)
    for (k = 1; k <= columns; k++)
      printf " %d%s", values[i, k], (k < columns ? "," : " |")
  print "];"
}

function with_member(set, member) {
  return "{" substr(set, 2, length(set) - 2) (length(set) > 2 ? ", " : "") member "}"
}

function read_successors(i,    count, j) {
  successors[i] = "{}"
  for (count = next_number(); count > 0; count--) {
    j = next_number()
    if (j <= tasks) {
      successors[i] = with_member(successors[i], j)
      precedes[i, j] = 1
    }
  }
}

function read_capacities(    r) {
  for (r = 1; r <= resources; r++)
    capacity[r] = next_number()
  put("resources", resources)
  put_list("capacity", capacity, resources)
}

function read_task(i,    r) {
  duration[i] = next_number()
  for (r = 1; r <= resources; r++)
    demand[i, r] = next_number()
}

function put_tasks() {
  put("tasks", tasks)
  put_list("duration", duration, tasks)
  put_table("demand", demand, tasks, resources)
}

# Patterson's format, perhaps with stocks. Those of the source and the sink do not count.
function read_patterson(has_stocks,    stocks, level, takes, adds, i, k) {
  tasks = kept(next_number())
  resources = next_number()
  stocks = has_stocks ? next_number() : 0
  read_capacities()
  for (k = 1; k <= stocks; k++)
    level[k] = next_number()
  for (i = 1; i <= tasks; i++) {
    read_task(i)
    for (k = 1; k <= stocks; k++) {
      takes[i, k] = next_number() * (i > 1 && i < tasks)
      adds[i, k] = next_number() * (i > 1 && i < tasks)
    }
    read_successors(i)
  }
  put_tasks()
  put_list("successors", successors, tasks)
  if (has_stocks) {
    put("stocks", stocks)
    put_list("first_level", level, stocks)
    put_table("takes", takes, tasks, stocks)
    put_table("adds", adds, tasks, stocks)
  }
}

function read_lags(    lags, total, count, i, k) {
  tasks = next_number() + 2
  resources = next_number()
  taken += 2
  for (i = 1; i <= tasks; i++) {
    taken += 2
    count = next_number()
    for (k = 1; k <= count; k++) {
      lags[total + k, 1] = i
      lags[total + k, 2] = next_number() + 1
    }
    for (k = 1; k <= count; k++)
      lags[total + k, 3] = next_number()
    total += count
  }
  for (i = 1; i <= tasks; i++) {
    taken += 2
    read_task(i)
  }
  read_capacities()
  put_tasks()
  put_table("lags", lags, total, 3)
}

function read_modes(    count, modes_of, modes, i, m) {
  for (i = 1; i <= tasks; i++) {
    taken++
    count[i] = next_number()
    read_successors(i)
  }
  for (i = 1; i <= tasks; i++) {
    taken++
    modes_of[i] = modes + 1 ".." modes + count[i]
    for (m = 1; m <= count[i]; m++) {
      taken++
      read_task(++modes)
    }
  }
  read_capacities()
  put("tasks", tasks)
  put("modes", modes)
  put("renewables", renewables)
  put_list("successors", successors, tasks)
  put_list("modes_of", modes_of, tasks)
  put_list("mode_duration", duration, modes)
  put_table("mode_demand", demand, modes, resources)
}

# A job shop, or a table of times with a job in each of its rows or columns.
function read_shop(    all_jobs, machines, machine, time, cell, j, k) {
  all_jobs = next_number()
  machines = next_number()
  for (cell = 0; cell < all_jobs * machines; cell++) {
    j = 1 + (format == "columns" ? cell % all_jobs : int(cell / machines))
    k = 1 + (format == "columns" ? int(cell / all_jobs) : cell % machines)
    machine[j, k] = format == "jobshop" ? next_number() + 1 : k
    time[j, k] = next_number()
  }
  jobs = kept(all_jobs)
  put("jobs", jobs)
  put("machines", machines)
  put_table("machine", machine, jobs, machines)
  put_table("time", time, jobs, machines)
}

function read_flexible(    machines, operations, options, job, options_of, machine, time, time_on,
                           steps, count, j) {
  jobs = kept(next_number())
  machines = next_number()
  taken = on_first_line # a third number there is a statistic
  for (j = 1; j <= jobs; j++)
    for (steps = next_number(); steps > 0; steps--) {
      job[++operations] = j
      count = next_number()
      options_of[operations] = options + 1 ".." options + count
      for (; count > 0; count--) {
        machine[++options] = next_number()
        time_on[operations, machine[options]] = time[options] = next_number()
      }
    }
  put("operations", operations)
  put("options", options)
  put("machines", machines)
  put_list("job", job, operations)
  put_list("options_of", options_of, operations)
  put_list("option_machine", machine, options)
  put_list("option_time", time, options)
  put_table("time_on", time_on, operations, machines)
}

{ gsub(/[][\r]/, " ") }
/^jobs/ { tasks = $NF + 0 }
/- renewable/ { renewables = $(NF - 1) }
/- (non)?renewable/ { resources += $(NF - 1) }
/^PRECEDENCE/ { numbers = 0 }
/^[-0-9. \t]*$/ && /[0-9]/ {
  for (field = 1; field <= NF; field++)
    number[++numbers] = $field + 0
  if (!on_first_line)
    on_first_line = numbers
}

END {
  if (format == "patterson" || format == "stock")
    read_patterson(format == "stock")
  else if (format == "lags")
    read_lags()
  else if (format == "modes")
    read_modes()
  else if (format == "jobshop" || format == "rows" || format == "columns")
    read_shop()
  else if (format == "flexible")
    read_flexible()
  else
    fail("there is no format '" format "'")
}
