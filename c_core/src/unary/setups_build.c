/* Prepares a matrix of set-up times for some tasks.
 *
 * The distances are shortest paths on which each kind in between costs its shortest task, so the
 * rules may use them for tasks that are not neighbours. For the set-ups within a set of kinds there
 * is an exact table if the kinds are few. Otherwise the lightest forest bounds them, as in
 * Dejemeppe, Van Cauwelaert and Schaus, "The Unary Resource with Transition Times". */
#include "support/sort.h"
#include "unary/setups.h"

enum { NO_KIND = -1, BLOCKS = 20, BYTES_A_KIND = 96, SORT_BYTES = 1 << 14 };

/* What the tasks of one kind have in common. */
typedef struct kind_facts {
  int32_t given; /* its number in the caller's matrix */
  int32_t tasks;
  int64_t shortest;
} kind_facts;

static size_t walk_entries(int kinds) {
  return ((size_t)kinds + 1) << kinds;
}

size_t ergon_setups_size(int32_t task_count, int32_t kind_count) {
  if (task_count < 0 || task_count > ERGON_TASKS_MAX || kind_count < 0 ||
      kind_count > ERGON_KINDS_MAX)
    return 0;
  size_t kinds = (size_t)min64(task_count, kind_count);
  size_t entries =
      2 * kinds * kinds + 2 * walk_entries((int)min64((int64_t)kinds, TABULATED_KINDS));
  return sizeof(ergon_setups) + sizeof(int32_t) * (entries + (size_t)task_count) +
         BYTES_A_KIND * (size_t)kind_count + SORT_BYTES + (size_t)BLOCKS * ARENA_ALIGNMENT;
}

/* Numbers the kinds that occur, and returns how many do. */
static int number_kinds(ergon_setups *s, kind_facts *facts, const ergon_tasks *tasks,
                        const int32_t *kind, int kind_count, arena scratch) {
  int32_t *number = TAKE(&scratch, int32_t, kind_count);
  for (int k = 0; k < kind_count; k++)
    number[k] = NO_KIND;
  int kinds = 0;
  for (int i = 0; i < tasks->count; i++) {
    if (number[kind[i]] == NO_KIND) {
      facts[kinds] = (kind_facts){kind[i], 0, UNBOUNDED};
      number[kind[i]] = kinds++;
    }
    s->kind[i] = number[kind[i]];
    kind_facts *own = &facts[s->kind[i]];
    own->tasks++;
    own->shortest = min64(own->shortest, tasks->duration_min[i]);
  }
  return kinds;
}

/* Floyd and Warshall's algorithm. Returns whether a distance fell. */
static bool shorten(int32_t *distance, const kind_facts *facts, size_t kinds) {
  int64_t largest = 0;
  for (size_t k = 0; k < kinds * kinds; k++)
    largest = max64(largest, distance[k]);
  bool fell = false;
  for (size_t via = 0; via < kinds; via++)
    for (size_t a = 0; a < kinds; a++) {
      int64_t after_via = distance[a * kinds + via] + facts[via].shortest;
      for (size_t b = 0; b < kinds && after_via < largest; b++)
        if (after_via + distance[via * kinds + b] < distance[a * kinds + b]) {
          distance[a * kinds + b] = (int32_t)(after_via + distance[via * kinds + b]);
          fell = true;
        }
    }
  return fell;
}

/* The k lightest edges of a minimum spanning tree are the lightest forest of k edges. The tree
 * comes from Prim's algorithm. */
static void weigh_forests(int64_t *forest, const setup_direction *d, arena scratch) {
  int edges = d->kinds - 1;
  int64_t *weight = TAKE(&scratch, int64_t, d->kinds);
  bool *joined = TAKE(&scratch, bool, d->kinds);
  for (int k = 0; k < edges; k++) {
    weight[k] = UNBOUNDED;
    joined[k] = false;
  }
  for (int step = 0, newest = edges; step < edges; step++) {
    int nearest = NO_KIND;
    for (int k = 0; k < edges; k++) {
      if (joined[k])
        continue;
      int64_t link = min64(setup_distance(d, newest, k), setup_distance(d, k, newest));
      weight[k] = min64(weight[k], link);
      if (nearest == NO_KIND || weight[k] < weight[nearest])
        nearest = k;
    }
    newest = nearest;
    joined[newest] = true;
  }
  int32_t *by_weight = TAKE(&scratch, int32_t, d->kinds);
  ergon_sort(by_weight, weight, edges, scratch);
  forest[0] = 0;
  for (int k = 0; k < edges; k++)
    forest[k + 1] = forest[k] + weight[by_weight[k]];
}

static void find_entries(setup_direction *d) {
  for (int b = 0; b < d->kinds; b++) {
    int64_t least = ERGON_VALUE_MAX;
    for (int a = 0; a < d->kinds; a++)
      if (a != b)
        least = min64(least, setup_distance(d, a, b));
    d->entry[b] = (int32_t)(d->kinds > 1 ? least : 0);
    d->reentry[b] = (int32_t)min64(least, setup_distance(d, b, b));
  }
}

/* Lets the walks through `set` return to kinds that have several tasks. `ending` holds the least
 * total for each last kind. */
static void allow_returns(int64_t *ending, size_t set, const setup_direction *d,
                          const kind_facts *facts) {
  for (bool fell = true; fell;) {
    fell = false;
    for (int b = 0; b < d->kinds; b++) {
      if (!(set >> b & 1) || facts[b].tasks < 2)
        continue;
      for (int a = 0; a < d->kinds; a++) {
        int64_t total = ending[a] + setup_distance(d, a, b) - d->reentry[b];
        fell |= total < ending[b];
        ending[b] = min64(ending[b], total);
      }
    }
  }
}

/* Held and Karp's recursion. A total beyond 32 bits is cut, which keeps it a lower bound. */
static void tabulate_walks(setup_direction *d, const kind_facts *facts) {
  size_t width = (size_t)d->kinds + 1;
  for (size_t k = 0; k < width; k++)
    d->walks[k] = 0;
  for (size_t set = 1; set < (size_t)1 << d->kinds; set++) {
    int64_t ending[TABULATED_KINDS];
    for (int a = 0; a < d->kinds; a++)
      ending[a] = set >> a & 1 ? d->walks[(set ^ (size_t)1 << a) * width + a] : UNBOUNDED;
    allow_returns(ending, set, d, facts);
    for (int b = 0; b <= d->kinds; b++) {
      int64_t least = ERGON_VALUE_MAX;
      for (int a = 0; a < d->kinds; a++)
        least = min64(least, ending[a] + (b < d->kinds ? setup_distance(d, a, b) : 0));
      d->walks[set * width + b] = (int32_t)least;
    }
  }
}

static void complete_direction(setup_direction *d, const kind_facts *facts, arena *room) {
  d->entry = TAKE(room, int32_t, d->kinds);
  d->reentry = TAKE(room, int32_t, d->kinds);
  find_entries(d);
  if (d->kinds <= TABULATED_KINDS) {
    d->walks = TAKE(room, int32_t, walk_entries(d->kinds));
    tabulate_walks(d, facts);
  }
}

static bool are_in_range(int task_count, const int32_t *kind, int kind_count, const int32_t *time) {
  for (int i = 0; i < task_count; i++)
    if (kind[i] < 0 || kind[i] >= kind_count)
      return false;
  for (int k = 0; k < kind_count * kind_count; k++)
    if (time[k] < 0)
      return false;
  return true;
}

ergon_status ergon_setups_build(const ergon_tasks *tasks, const int32_t *kind, int32_t kind_count,
                                const int32_t *time, void *memory, size_t memory_size,
                                const ergon_setups **setups) {
  ergon_status status = memory && setups ? ergon_window_check(tasks) : ERGON_ERROR_NULL;
  if (status != ERGON_UNCHANGED)
    return status;
  if ((tasks->count > 0 && !kind) || (kind_count > 0 && !time))
    return ERGON_ERROR_NULL;
  size_t needed = ergon_setups_size(tasks->count, kind_count);
  if (needed == 0 || !are_in_range(tasks->count, kind, kind_count, time))
    return ERGON_ERROR_RANGE;
  if (memory_size < needed)
    return ERGON_ERROR_WORKSPACE;

  arena room = arena_over(memory, memory_size);
  ergon_setups *s = TAKE(&room, ergon_setups, 1);
  *s = (ergon_setups){.task_count = tasks->count, .kind = TAKE(&room, int32_t, tasks->count)};
  kind_facts *facts = TAKE(&room, kind_facts, kind_count);
  int kinds = number_kinds(s, facts, tasks, kind, kind_count, room);
  int32_t *direct = TAKE(&room, int32_t, kinds * kinds);
  int32_t *distance = TAKE(&room, int32_t, kinds * kinds);
  for (int k = 0; k < kinds * kinds; k++)
    direct[k] = distance[k] = time[facts[k / kinds].given * kind_count + facts[k % kinds].given];
  s->has_shortcuts = shorten(distance, facts, (size_t)kinds);
  for (int k = 0; k < kinds * kinds; k++)
    s->largest_distance = max64(s->largest_distance, distance[k]);

  int64_t *forest = TAKE(&room, int64_t, kinds);
  s->forward = (setup_direction){.kinds = kinds,
                                 .from_stride = (size_t)kinds,
                                 .to_stride = 1,
                                 .direct = direct,
                                 .distance = distance,
                                 .forest = forest};
  s->backward = s->forward;
  s->backward.from_stride = 1;
  s->backward.to_stride = (size_t)kinds;
  if (kinds > TABULATED_KINDS)
    weigh_forests(forest, &s->forward, room);
  complete_direction(&s->forward, facts, &room);
  complete_direction(&s->backward, facts, &room);
  *setups = s;
  return ERGON_UNCHANGED;
}
