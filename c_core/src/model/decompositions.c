/* Cumulative resources that a model writes as sums: one for each time, or one for the start of each
 * task, over the tasks that run at that moment.
 *
 * The tasks, with their durations and demands, are a guess from sums that look alike. The capacity
 * is no guess. It is the greatest load that the model's constraints allow those tasks at any moment
 * that is checked, so the resource holds in every solution, however poor the guess. The moments are
 * all times, or else all starts of the tasks, since a load rises only where a task starts. */
#include "model/model.h"

#include "model/windows.h"
#include "support/ranking.h"

enum { LEAST_TASKS = 3, WORK_A_SHARE = 400 };

typedef struct share {
  window when;
  int64_t weight;
} share;

/* The shares whose windows hold weigh at most `bound`. They have one origin and distinct starts. */
typedef struct row {
  span shares;
  int32_t origin;
  int64_t bound;
  bool may_seed;
} row;

/* A task of the guess. Its duration is 0 until a row shows it. */
typedef struct member {
  int64_t demand, duration;
} member;

typedef struct finder {
  model *m;
  heap *memory;
  windows known;
  LIST(share) shares;
  LIST(row) rows;
  int64_t work_left;

  int_list starts;     /* of the guess */
  member *members;     /* for each view; zeros unless it is one of those starts */
  term seed_moment;    /* of the row that the guess began with */
  int64_t widest_room; /* the greatest bound of the rows that agree, in units of demand */
} finder;

/* The view of the first window that most of the others have too. */
static int32_t common_origin(const share *shares, int32_t count) {
  const window first = shares[0].when;
  int32_t votes = 0;
  for (int32_t k = 0; k < count; k++) {
    window next = shares[k].when;
    votes += next.start == first.start || next.origin == first.start;
    votes -= next.start == first.origin || next.origin == first.origin;
  }
  return votes > 0 ? first.start : first.origin;
}

/* Makes a row of the shares from number `first` on. Leaving one out only weakens it. */
static void end_row(finder *f, int32_t first, int64_t bound, bool may_seed) {
  share *shares = f->shares.at + first;
  int32_t count = f->shares.count - first, *slots = f->m->slots.at, kept = 0;
  int32_t origin = count > 0 ? common_origin(shares, count) : 0;
  int64_t total = 0;
  for (int32_t k = 0; k < count; k++) {
    window when = shares[k].when.origin == origin ? shares[k].when : turned(shares[k].when);
    if (when.origin != origin || when.start == 0 || slots[when.start / 2] >= 0)
      continue;
    slots[when.start / 2] = kept;
    total += shares[k].weight;
    shares[kept++] = (share){when, shares[k].weight};
  }
  for (int32_t k = 0; k < kept; k++)
    slots[shares[k].when.start / 2] = -1;
  bool is_useful = bound >= 0 && bound < total && total <= INT32_MAX;
  f->shares.count = is_useful ? first + kept : first;
  if (is_useful)
    APPEND(f->memory, f->rows, (row){{first, kept}, origin, bound, may_seed});
}

static void add_share(finder *f, int32_t view, int64_t weight) {
  if (f->known.forcing[view].start != 0 && weight > 0 && weight <= INT32_MAX)
    APPEND(f->memory, f->shares, (share){f->known.forcing[view], weight});
}

/* Each addend counts at its least, and at its greatest in its window. Side 1 is the other half of
 * an equality. */
static void read_sum(finder *f, const given_linear *l, int side) {
  const int32_t *min = f->m->problem.min.at, first = f->shares.count;
  int64_t bound = side == 0 ? l->bound : -l->bound;
  for (int32_t k = 0; k < l->addends.count; k++) {
    addend each = f->m->given.addends.at[l->addends.first + k];
    bound -= each.factor * min[each.var ^ side];
    add_share(f, each.var ^ side, each.factor * width(min, each.var));
  }
  end_row(f, first, bound, true);
}

/* A sum that only just exceeds its bound may have become a clause. */
static void read_clause(finder *f, span clause) {
  const problem *p = &f->m->problem;
  const int32_t first = f->shares.count;
  for (int32_t k = 0; k < clause.count; k++) {
    literal each = p->literals.at[clause.first + k];
    add_share(f, each.var ^ 1, !is_true(p->min.at, each));
  }
  end_row(f, first, clause.count - 1, false);
}

static const share *shares_of(finder *f, const row *r) {
  f->work_left -= r->shares.count;
  return f->shares.at + r->shares.first;
}

/* A task runs at time t if its start is in the window from t - duration + 1 to t. Either side may
 * be open, where bounds have decided it. The offset is UNBOUNDED if no window shows the time. */
static term moment_of(finder *f, const row *r) {
  const share *shares = f->shares.at + r->shares.first;
  term moment = {r->origin, r->origin == 0 ? UNBOUNDED : 0};
  for (int32_t k = 0; k < r->shares.count && moment.offset == UNBOUNDED; k++) {
    window when = shares[k].when;
    int64_t duration = f->members[when.start].duration;
    bool shows_end = when.to == UNBOUNDED && when.from > -UNBOUNDED && duration > 0;
    moment.offset = shows_end ? when.from + duration - 1 : when.to;
  }
  return moment;
}

/* The duration that a window shows, or 0. */
static int64_t duration_in(window when, term moment) {
  return when.from == -UNBOUNDED ? 0 : max64(moment.offset - when.from + 1, 0);
}

/* The window that the bounds allow. */
static window range_of(const finder *f, int32_t start, int32_t origin) {
  const int32_t *min = f->m->problem.min.at;
  return (window){start, origin, (int64_t)min[start] + min[origin ^ 1],
                  -(int64_t)min[start ^ 1] - min[origin]};
}

/* The part of it in which the task runs at a moment. */
static window running(const finder *f, int32_t start, int64_t duration, term moment) {
  window range = range_of(f, start, moment.var);
  return (window){start, moment.var, max64(range.from, moment.offset - duration + 1),
                  min64(range.to, moment.offset)};
}

/* False only if the task runs at the moment in no solution, or if the moment is its own start. */
static bool may_run(const finder *f, int32_t start, int64_t duration, term moment) {
  const term own = {start, 0};
  window needed = running(f, start, duration, moment);
  return start != moment.var && needed.from <= needed.to && !ergon_is_hole(&f->known, needed) &&
         (moment.var == 0 || (!ergon_has_precedence(f->m, own, constant(duration), moment) &&
                              !ergon_has_precedence(f->m, moment, constant(1), own)));
}

/* The row's weights times `demand` and divided by `weight` are the demands of the guess. */
typedef struct scale {
  int64_t demand, weight;
} scale;

/* A row agrees with the guess if it has the same durations and proportions, and if it is plain why
 * the seed lacked its other tasks. If it does not agree, the scale is zeros. */
static scale scale_of(finder *f, const row *r, term moment) {
  const share *shares = shares_of(f, r);
  scale found = {0};
  int32_t shared = 0;
  if (moment.offset == UNBOUNDED || (moment.var == 0) != (f->seed_moment.var == 0))
    return found;
  for (int32_t k = 0; k < r->shares.count; k++) {
    member known = f->members[shares[k].when.start];
    int64_t duration = duration_in(shares[k].when, moment);
    if (known.demand == 0 && may_run(f, shares[k].when.start, max64(duration, 1), f->seed_moment))
      return (scale){0};
    if (known.demand == 0)
      continue;
    found = shared++ == 0 ? (scale){known.demand, shares[k].weight} : found;
    if (known.demand * found.weight != shares[k].weight * found.demand ||
        (duration > 0 && known.duration > 0 && duration != known.duration))
      return (scale){0};
  }
  return 2 * shared > r->shares.count ? found : (scale){0};
}

/* True if the row has added a task or a duration to the guess. */
static bool adopt(finder *f, const row *r, term moment, scale by) {
  const share *shares = shares_of(f, r);
  bool grown = false;
  f->widest_room = max64(f->widest_room, r->bound * by.demand / by.weight);
  for (int32_t k = 0; k < r->shares.count; k++) {
    member *known = &f->members[shares[k].when.start];
    int64_t demand = shares[k].weight * by.demand / by.weight;
    int64_t duration = duration_in(shares[k].when, moment);
    int64_t end = high(f->m->problem.min.at, (term){shares[k].when.start, duration});
    if (known->duration > 0 || demand == 0 || max64(demand, max64(duration, end)) >= INT32_MAX)
      continue;
    if (known->demand == 0)
      APPEND(f->memory, f->starts, shares[k].when.start);
    grown |= known->demand == 0 || duration > 0;
    *known = (member){demand, duration};
  }
  return grown;
}

/* No one row need have all the tasks, so the guess spreads through the rows that agree with it. */
static void guess_tasks(finder *f, const row *seed) {
  f->seed_moment = moment_of(f, seed);
  f->widest_room = 0;
  bool grown = f->seed_moment.offset < UNBOUNDED && adopt(f, seed, f->seed_moment, (scale){1, 1});
  while (grown && f->work_left > 0) {
    grown = false;
    for (const row *r = f->rows.at; r < f->rows.at + f->rows.count; r++) {
      term moment = moment_of(f, r);
      scale by = r->may_seed ? scale_of(f, r, moment) : (scale){0};
      grown |= by.weight > 0 && adopt(f, r, moment, by);
    }
  }
}

/* The demand of all tasks that may run at a moment. */
static int64_t possible_load(finder *f, term moment) {
  int64_t load = f->members[moment.var].demand;
  for (int32_t k = 0; k < f->starts.count; k++) {
    member each = f->members[f->starts.at[k]];
    load += may_run(f, f->starts.at[k], each.duration, moment) ? each.demand : 0;
  }
  f->work_left -= f->starts.count;
  return load;
}

/* How much of the possible load a row keeps away. Of the tasks that cannot run without being in
 * their windows, those that do not run weigh at least the excess over the bound. Their demand is at
 * least that excess times the least demand per weight. */
static int64_t relief_by(finder *f, const row *r, term moment) {
  const share *shares = shares_of(f, r);
  int64_t excess = -r->bound;
  scale least = {1, 0};
  for (int32_t k = 0; k < r->shares.count; k++) {
    window when = shares[k].when;
    member each = f->members[when.start];
    if (!contains(when, running(f, when.start, each.duration, moment)) ||
        !may_run(f, when.start, each.duration, moment))
      continue;
    excess += shares[k].weight;
    if (each.demand * least.weight < least.demand * shares[k].weight)
      least = (scale){each.demand, shares[k].weight};
  }
  return excess > 0 && least.weight > 0 ? ceil_div(excess * least.demand, least.weight) : 0;
}

typedef struct checkpoint {
  int64_t load, relief;
} checkpoint;

typedef struct checkpoints {
  LIST(checkpoint) list;
  table index; /* by moment */
} checkpoints;

static void add_checkpoint(finder *f, checkpoints *to, term moment) {
  ergon_table_add(f->memory, &to->index, moment.var, moment.offset, to->list.count);
  APPEND(f->memory, to->list, (checkpoint){possible_load(f, moment), 0});
}

/* Lists moments at one of which the load has its peak. False if there are too many. */
static bool list_checkpoints(finder *f, checkpoints *points) {
  int64_t first = UNBOUNDED, last = -UNBOUNDED;
  for (int32_t k = 0; k < f->starts.count; k++) {
    first = min64(first, low(f->m->problem.min.at, (term){f->starts.at[k], 0}));
    last = max64(last, high(f->m->problem.min.at, (term){f->starts.at[k], 0}));
  }
  bool by_time = f->seed_moment.var == 0;
  int64_t count = by_time ? last - first + 1 : f->starts.count;
  if (count > f->shares.count || count * f->starts.count > f->work_left)
    return false;
  for (int32_t k = 0; k < count; k++)
    add_checkpoint(f, points, by_time ? constant(first + k) : (term){f->starts.at[k], 0});
  return true;
}

/* A load that the tasks of the guess exceed in no solution, or UNBOUNDED. */
static int64_t proven_capacity(finder *f) {
  checkpoints points = {0};
  RESERVE(f->memory, points.list, 1);
  if (!list_checkpoints(f, &points))
    return UNBOUNDED;
  for (const row *r = f->rows.at; r < f->rows.at + f->rows.count; r++) {
    term moment = moment_of(f, r);
    int32_t k = ergon_table_find(&points.index, moment.var, moment.offset);
    if (k >= 0)
      points.list.at[k].relief = max64(points.list.at[k].relief, relief_by(f, r, moment));
  }
  int64_t capacity = 0;
  for (int32_t k = 0; k < points.list.count; k++)
    capacity = max64(capacity, points.list.at[k].load - points.list.at[k].relief);
  ergon_table_clear(f->memory, &points.index);
  ergon_heap_give_back(f->memory, points.list.at);
  return capacity;
}

/* A row that agrees with the guess and has all of it that may run would only lead to it again. */
static void retire_seeds(finder *f) {
  for (row *r = f->rows.at; r < f->rows.at + f->rows.count && f->work_left > 0; r++) {
    term moment = moment_of(f, r);
    if (!r->may_seed || scale_of(f, r, moment).weight == 0)
      continue;
    int32_t undecided = 0;
    for (int32_t k = 0; k < f->starts.count; k++) {
      int32_t start = f->starts.at[k];
      int64_t duration = f->members[start].duration;
      undecided += may_run(f, start, duration, moment) &&
                   !contains(running(f, start, duration, moment), range_of(f, start, moment.var));
    }
    f->work_left -= f->starts.count;
    r->may_seed = r->shares.count < undecided;
  }
}

static void give_resource(finder *f, int64_t capacity) {
  given *g = &f->m->given;
  resource added = {.tasks = {g->tasks.count, f->starts.count}, .capacity = constant(capacity)};
  for (int32_t k = 0; k < f->starts.count; k++) {
    const term start = {f->starts.at[k], 0};
    member each = f->members[start.var];
    APPEND(&f->m->memory, g->tasks,
           (task){start, plus(start, each.duration), constant(each.duration), constant(each.demand),
                  ALWAYS});
  }
  APPEND(&f->m->memory, g->resources, added);
}

static void drop_tasks_without_duration(finder *f) {
  int32_t kept = 0;
  for (int32_t k = 0; k < f->starts.count; k++)
    if (f->members[f->starts.at[k]].duration > 0)
      f->starts.at[kept++] = f->starts.at[k];
    else
      f->members[f->starts.at[k]].demand = 0;
  f->starts.count = kept;
}

/* Tasks that all last 1 are an assignment, not a schedule. A capacity far above the rows' bounds
 * means that some moment has no row, and is of little use. */
static void try_seed(finder *f, const row *seed) {
  guess_tasks(f, seed);
  retire_seeds(f);
  drop_tasks_without_duration(f);
  int64_t longest = 0, largest = 0, total = 0;
  for (int32_t k = 0; k < f->starts.count; k++) {
    longest = max64(longest, f->members[f->starts.at[k]].duration);
    largest = max64(largest, f->members[f->starts.at[k]].demand);
    total += f->members[f->starts.at[k]].demand;
  }
  int64_t capacity = f->starts.count >= LEAST_TASKS && longest > 1 ? proven_capacity(f) : UNBOUNDED;
  if (capacity < min64(total, INT32_MAX) && capacity <= f->widest_room + largest)
    give_resource(f, capacity);
  while (f->starts.count > 0)
    f->members[f->starts.at[--f->starts.count]] = (member){0};
}

static void try_longest_rows_first(finder *f) {
  ranked *order = NEW(f->memory, ranked, f->rows.count);
  for (int32_t k = 0; k < f->rows.count; k++)
    order[k] = (ranked){-f->rows.at[k].shares.count, k};
  ergon_rank(order, f->rows.count);
  f->members = NEW(f->memory, member, f->m->problem.min.count);
  f->work_left = WORK_A_SHARE * (int64_t)f->shares.count;
  for (int32_t k = 0; k < f->rows.count && f->work_left > 0; k++) {
    const row *seed = &f->rows.at[order[k].item];
    if (seed->may_seed && seed->shares.count >= LEAST_TASKS - (seed->origin != 0))
      try_seed(f, seed);
  }
}

void ergon_find_decompositions(model *m) {
  const problem *p = &m->problem;
  if (p->infeasible)
    return;
  finder f = {.m = m, .memory = &m->scratch, .known = ergon_find_windows(&m->scratch, p)};
  RESERVE(f.memory, f.shares, 1);
  for (int32_t k = 0; k < m->given.linears.count; k++) {
    const given_linear *l = &m->given.linears.at[k];
    for (int side = 0; side <= l->equal && is_true(p->min.at, l->condition); side++)
      read_sum(&f, l, side);
  }
  if (f.rows.count > 0) {
    for (int32_t k = 0; k < p->clauses.count; k++)
      read_clause(&f, p->clauses.at[k]);
    ergon_list_holes(f.memory, m, &f.known);
    try_longest_rows_first(&f);
  }
  ergon_heap_release(&m->scratch);
}
