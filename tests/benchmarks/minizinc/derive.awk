# Adds to what read.awk has read the data that no benchmark file has, by random numbers from `seed`.

# Park and Miller's generator, which is exact in any awk.
function random(low, high) {
  seed = (seed % 2147483646 + 1) * 16807 % 2147483647
  return low + int(seed / 2147483647 * (high - low + 1))
}

# A task's team grows with its share of the resources. It is drawn from the workers, so it exists.
function derive_skills(workers, skills,    has, masters, needs, share, team, i, k, r, w) {
  for (w = 1; w <= workers; w++) {
    masters[w] = "{}"
    for (k = 1; k <= skills; k++)
      if ((has[w, k] = k == w % skills + 1 || random(1, 3) == 1))
        masters[w] = with_member(masters[w], k)
  }
  for (i = 1; i <= tasks; i++) {
    share = 0
    for (r = 1; r <= resources; r++)
      share += demand[i, r] / capacity[r] / resources
    team = share > 0 ? random(1, 3) + int(share * workers) : 0
    for (w = 1; w <= workers; w++)
      if (random(w, workers) < w + team) {
        do k = random(1, skills); while (!has[w, k])
        needs[i, k]++
        team--
      }
  }
  put("workers", workers)
  put("skills", skills)
  put_list("masters", masters, workers)
  put_table("needs", needs, tasks, skills)
}

# A task is due up to half the critical path after its earliest end. Successors have higher numbers.
function derive_due_dates(    ect, path, due, early_cost, late_cost, i, j) {
  for (j = 1; j <= tasks; j++) {
    ect[j] = duration[j]
    for (i = 1; i < j; i++)
      if ((i, j) in precedes && ect[i] + duration[j] > ect[j])
        ect[j] = ect[i] + duration[j]
    path = ect[j] > path ? ect[j] : path
  }
  for (i = 1; i <= tasks; i++) {
    due[i] = ect[i] + random(0, int(path / 2))
    early_cost[i] = random(0, 5)
    late_cost[i] = random(1, 5)
  }
  put_list("due", due, tasks)
  put_list("early_cost", early_cost, tasks)
  put_list("late_cost", late_cost, tasks)
}

# Orders arrive within half the time that the busiest resource needs for all of them.
function derive_orders(    busiest, energy, release, promised, deadline, revenue, i, r) {
  for (r = 1; r <= resources; r++) {
    energy = 0
    for (i = 1; i <= tasks; i++)
      energy += duration[i] * demand[i, r] / capacity[r]
    busiest = energy > busiest ? energy : busiest
  }
  for (i = 1; i <= tasks; i++) {
    release[i] = random(0, int(busiest / 2))
    promised[i] = release[i] + duration[i] + random(0, 8)
    deadline[i] = promised[i] + random(0, 8)
    revenue[i] = duration[i] * random(3, 12)
  }
  put_list("release", release, tasks)
  put_list("promised", promised, tasks)
  put_list("deadline", deadline, tasks)
  put_list("revenue", revenue, tasks)
}

# A task is a piece as high as its duration and as wide as its first demand.
function derive_pieces(    pieces, width, height, i) {
  for (i = 1; i <= tasks; i++)
    if (duration[i] > 0 && demand[i, 1] > 0) {
      width[++pieces] = demand[i, 1]
      height[pieces] = duration[i]
    }
  put("pieces", pieces + 0)
  put("strip_width", random(14, 20))
  put_list("width", width, pieces)
  put_list("height", height, pieces)
}

# Set-ups take 15 to 30 minutes, so no detour through a third family is shorter.
function derive_setups(families,    family, setup, j, a, b) {
  for (j = 1; j <= jobs; j++)
    family[j] = random(1, families)
  for (a = 1; a <= families; a++)
    for (b = 1; b <= families; b++)
      setup[a, b] = a == b ? 0 : random(900, 1800)
  put("families", families)
  put_list("family", family, jobs)
  put_table("setup", setup, families, families)
}

END {
  if (format == "patterson") {
    derive_skills(10, 4)
    derive_due_dates()
    derive_orders()
    derive_pieces()
  }
  if (format == "jobshop")
    derive_setups(5)
}
