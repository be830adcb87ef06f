/* Set-up times, as ordered pairs with lags.
 *
 * Two tasks in any order are at least the shortest path of set-ups apart. If no such path is
 * shorter than the direct set-up, that is the whole constraint. Otherwise learning/neighbours.c
 * adds the direct set-up wherever no task comes in between. */
#include "unary/setups.h"
#include "model/model.h"

enum { MOST_PAIRS = 1 << 20, MOST_COMPARED = 300 };

static ergon_status build_setups(model *m, const task *tasks, int32_t count, const int32_t *kind,
                                 int32_t kind_count, const int32_t *time, setup_times **made) {
  size_t bytes = ergon_setups_size(count, kind_count);
  if (bytes == 0)
    return ERGON_ERROR_RANGE;
  int32_t *shortest = NEW(&m->memory, int32_t, count);
  for (int32_t i = 0; i < count; i++)
    shortest[i] = (int32_t)max64(0, low(m->problem.min.at, tasks[i].duration));
  /* Only the durations matter here, so they stand in for the starts too. */
  const ergon_tasks bounds = {.size = sizeof bounds,
                              .count = count,
                              .start_min = shortest,
                              .start_max = shortest,
                              .duration_min = shortest};
  void *memory = ergon_heap_take(&m->memory, bytes);
  const ergon_setups *built = NULL;
  ergon_status status = ergon_setups_build(&bounds, kind, kind_count, time, memory, bytes, &built);
  ergon_heap_give_back(&m->memory, shortest);
  if (status < 0) {
    ergon_heap_give_back(&m->memory, memory);
    return status;
  }
  *made = NEW(&m->memory, setup_times, 1);
  **made = (setup_times){.kinds = built->forward.kinds,
                         .kind = built->kind,
                         .direct = built->forward.direct,
                         .distance = built->forward.distance,
                         .totals = &built->forward,
                         .has_shortcuts = built->has_shortcuts};
  return status;
}

ergon_status ergon_give_setups(model *m, const task *tasks, int32_t count, const int32_t *kind,
                               int32_t kind_count, const int32_t *time, setup_times **made) {
  int64_t pairs = m->given.setup_pairs + (int64_t)count * (count - 1) / 2;
  ergon_status status = pairs > MOST_PAIRS
                            ? ERGON_ERROR_RANGE
                            : build_setups(m, tasks, count, kind, kind_count, time, made);
  if (status == ERGON_UNCHANGED)
    m->given.setup_pairs = pairs;
  return status;
}

static bool same_run(const task *a, const task *b) {
  return same_term(a->start, b->start) && same_term(a->end, b->end) &&
         same_term(a->duration, b->duration) && same_literal(a->present, b->present);
}

bool ergon_is_part_of_setups(const model *m, const resource *shared) {
  const given *g = &m->given;
  if (!shared->unary || shared->setups)
    return false;
  for (int32_t r = 0; r < g->resources.count && g->setup_pairs > 0; r++) {
    span whole = g->resources.at[r].tasks, part = shared->tasks;
    if (!g->resources.at[r].setups)
      continue;
    int32_t matched = 0;
    for (int32_t k = 0; k < whole.count && matched < part.count; k++)
      matched += same_run(&g->tasks.at[whole.first + k], &g->tasks.at[part.first + matched]);
    if (matched == part.count)
      return true;
  }
  return false;
}

/* Whether two tasks have the same gaps to and from all others. */
static bool are_alike(const int32_t *gaps, int32_t n, int32_t i, int32_t j) {
  for (int32_t k = 0; k < n; k++)
    if (k != i && k != j &&
        (gaps[i * n + k] != gaps[j * n + k] || gaps[k * n + i] != gaps[k * n + j]))
      return false;
  return gaps[i * n + j] == gaps[j * n + i];
}

/* Tasks that are alike get the kind of the first of them. Its gap to another of them goes on
 * the diagonal. */
static void find_kinds(int32_t *gaps, int32_t n, int32_t *kind) {
  for (int32_t i = 0; i < n; i++) {
    kind[i] = 0;
    while (kind[i] < i && !(kind[kind[i]] == kind[i] && are_alike(gaps, n, kind[i], i)))
      kind[i]++;
    gaps[kind[i] * n + kind[i]] = gaps[kind[i] * n + i];
  }
}

static setup_times *setups_of_disjunctions(model *m, const task *tasks, int32_t n) {
  int32_t *gaps = NEW(&m->memory, int32_t, n * n + n), *kind = gaps + (size_t)n * (size_t)n;
  bool has_gaps = false;
  for (int32_t k = 0; k < n * n; k++) {
    gaps[k] = k / n == k % n ? 0 : ergon_known_gap(m, &tasks[k / n], &tasks[k % n]);
    has_gaps |= gaps[k] > 0;
  }
  setup_times *found = NULL;
  if (has_gaps) {
    find_kinds(gaps, n, kind);
    build_setups(m, tasks, n, kind, n, gaps, &found);
  }
  if (found)
    found->implied = true;
  ergon_heap_give_back(&m->memory, gaps);
  return found;
}

void ergon_find_setups(model *m) {
  problem *p = &m->problem;
  for (int32_t r = 0; r < p->resources.count && m->pair_index.count > 0; r++) {
    resource *shared = &p->resources.at[r];
    span tasks = shared->tasks;
    if (shared->unary && !shared->setups && tasks.count > 1 && tasks.count <= MOST_COMPARED)
      shared->setups = setups_of_disjunctions(m, p->tasks.at + tasks.first, tasks.count);
  }
}

static task lengthened(task t, int64_t before, int64_t after) {
  t.start = plus(t.start, -before);
  t.end = plus(t.end, after);
  t.duration = plus(t.duration, before + after);
  return t;
}

/* Task i of a resource, with the least set-up that follows it if task j comes later. */
static task ahead_of(const problem *p, const resource *shared, int32_t i, int32_t j) {
  return lengthened(p->tasks.at[shared->tasks.first + i], 0,
                    setup_between(shared->setups, shared->setups->distance, i, j));
}

/* Tasks that can share an instant are not put in order by their times, so they get ranks. */
static ordered_pair order_by_ranks(model *m, const task *a, const task *b, const term rank[2]) {
  const task *both[] = {a, b};
  ordered_pair pair = {.start = {a->start.var, b->start.var}};
  for (int side = 0; side < 2; side++) {
    pair.first[side] = (literal){ergon_new_variable(m, 0, 1), 1};
    ergon_post_precedence(m, both[side]->end, constant(0), both[!side]->start, pair.first[side]);
    ergon_post_precedence(m, rank[side], constant(1), rank[!side], pair.first[side]);
  }
  ergon_post_clause(
      m, (literal[]){pair.first[0], pair.first[1], negation(a->present), negation(b->present)}, 4);
  return pair;
}

static void add_shortcut(model *m, task_order *order, int32_t i, int32_t j) {
  const setup_times *setups = order->setups;
  const task *tasks = m->problem.tasks.at + order->tasks.first;
  int32_t direct = setup_between(setups, setups->direct, i, j);
  if (direct == setup_between(setups, setups->distance, i, j) ||
      is_false(m->problem.min.at, order->precedes[i * order->tasks.count + j]))
    return;
  shortcut added = {i, j, {ergon_new_variable(m, 0, 1), 1}};
  ergon_post_precedence(m, tasks[i].end, constant(direct), tasks[j].start, added.direct);
  APPEND(&m->memory, order->shortcuts, added);
}

static void order_with_shortcuts(model *m, const resource *shared) {
  const problem *p = &m->problem;
  int32_t n = shared->tasks.count;
  task_order order = {shared->tasks, shared->setups, .precedes = NEW(&m->memory, literal, n * n)};
  term *rank = NEW(&m->memory, term, n);
  for (int32_t j = 0; j < n; j++) {
    if (low(p->min.at, p->tasks.at[shared->tasks.first + j].duration) == 0)
      rank[j].var = ergon_new_variable(m, 0, n - 1);
    for (int32_t i = 0; i < j; i++) {
      task a = ahead_of(p, shared, i, j), b = ahead_of(p, shared, j, i);
      ordered_pair pair = low(p->min.at, a.duration) + low(p->min.at, b.duration) > 0
                              ? ergon_order_pair(m, shared, &a, &b)
                              : order_by_ranks(m, &a, &b, (term[]){rank[i], rank[j]});
      order.precedes[i * n + j] = pair.first[0];
      order.precedes[j * n + i] = pair.first[1];
      add_shortcut(m, &order, i, j);
      add_shortcut(m, &order, j, i);
    }
  }
  APPEND(&m->memory, m->problem.task_orders, order);
}

static void order_with_lags(model *m, const resource *shared) {
  for (int32_t j = 1; j < shared->tasks.count; j++)
    for (int32_t i = 0; i < j; i++) {
      task a = ahead_of(&m->problem, shared, i, j), b = ahead_of(&m->problem, shared, j, i);
      ergon_order_pair(m, shared, &a, &b);
    }
}

/* Each task takes the least set-up that follows it, and then the least of what is left before it.
 * Even so no two tasks overlap, and the energy rule sees that on a resource of its own. */
static void imply_longer_tasks(model *m, resource shared) {
  problem *p = &m->problem;
  const setup_times *setups = shared.setups;
  int32_t n = shared.tasks.count;
  int64_t *after = NEW(&m->memory, int64_t, n), gain = 0;
  for (int32_t i = 0; i < n; i++) {
    after[i] = INT32_MAX;
    for (int32_t j = 0; j < n; j++)
      if (j != i)
        after[i] = min64(after[i], setup_between(setups, setups->distance, i, j));
  }
  resource longer = {
      {p->tasks.count, 0}, constant(1), .unary = true, .paired = true, .implied = true};
  for (int32_t j = 0; j < n; j++) {
    int64_t before = INT32_MAX;
    for (int32_t i = 0; i < n; i++)
      if (i != j)
        before = min64(before, setup_between(setups, setups->distance, i, j) - after[i]);
    task t = lengthened(p->tasks.at[shared.tasks.first + j], before, after[j]);
    if (low(p->min.at, t.start) < -ERGON_VALUE_MAX || high(p->min.at, t.end) > ERGON_VALUE_MAX ||
        high(p->min.at, t.duration) > ERGON_VALUE_MAX)
      continue;
    APPEND(&m->memory, p->tasks, t);
    APPEND(&m->memory, p->activity_of, -1);
    longer.tasks.count++;
    gain += before + after[j];
  }
  if (gain > 0)
    APPEND(&m->memory, p->resources, longer);
  else
    p->tasks.count = p->activity_of.count = longer.tasks.first;
}

void ergon_order_setups(model *m) {
  problem *p = &m->problem;
  for (int32_t r = 0; r < p->resources.count; r++) {
    resource *shared = &p->resources.at[r];
    if (!shared->setups || shared->tasks.count < 2)
      continue;
    if (!shared->setups->implied) {
      (shared->setups->has_shortcuts ? order_with_shortcuts : order_with_lags)(m, shared);
      shared->paired = true;
    }
    imply_longer_tasks(m, *shared);
  }
}
