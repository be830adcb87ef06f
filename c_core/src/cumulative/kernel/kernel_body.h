/* Energetic reasoning on vectors of intervals. The including file chooses the lanes and names
 * KERNEL.
 *
 * The slack of [a, b) is what the profile leaves spare in it, less the tasks' free energy: the part
 * of their least overlap that is not compulsory,
 *
 *   c * clamp(min(left_end - a, b - right_start), 0, free_length),
 *
 * where left_end = min(lst, ect) and right_start = max(lst, ect). Rows of equal a are computed from
 * the last to the first. Once a is before a task's left part, its share no longer depends on a and
 * joins a running base, so a row visits only the few tasks whose left part it cuts.
 *
 * An interval is tested against the tasks only if its slack is below a bound on what any shift can
 * add to it. Few are. */
#include "kernel.h"

#include <string.h>

typedef struct kernel {
  const task_set *t;
  const grid *times;
  shifts found;

  /* The tasks that can be shifted, padded to whole vectors with ones that gain nothing. */
  int count;
  int32_t *task;
  lane *est, *ect, *lst, *lct, *c;
  lane *sure_c;                             /* 0 for an optional task */
  lane *left_from, *left_end, *right_start; /* the left part is [left_from, left_end) */
  int largest_gain;

  /* By place in the grid, padded with time 0, at which no interval ends. */
  lane *time;
  lane *spare; /* the energy that the profile leaves unused before this time */
  lane *reach; /* the most energy that a shift can move into the time before this one */
  uint8_t *begins_interval;
} kernel;

static int whole_vectors(int count) {
  return (count + LANES - 1) / LANES * LANES;
}

static inline lanes lane_numbers(void) {
  static const lane numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return load(numbers);
}

static inline lanes clamp(lanes value, lanes highest) {
  return max(min(value, highest), all(0));
}

static inline int place(const kernel *k, const int32_t *places, const int64_t *bound, int i) {
  return k->times->time ? places[i] : (int)(bound[i] - k->times->origin);
}

/* Raises height[from..to) to at least c. */
static inline void cover(lane *height, int from, int to, int c) {
  for (int at = from / LANES * LANES; at < to; at += LANES) {
    lanes here = add(lane_numbers(), all(at));
    lanes inside = both(less(all(from - 1), here), less(here, all(to)));
    store(height + at, max(load(height + at), both(inside, all(c))));
  }
}

static void add_shiftable(kernel *k, int i) {
  const task_set *t = k->t;
  int64_t origin = k->times->origin, left_end = min64(t->lst[i], t->ect[i]);
  int j = k->count++;
  k->task[j] = i;
  k->est[j] = (lane)(t->est[i] - origin);
  k->ect[j] = (lane)(t->ect[i] - origin);
  k->lst[j] = (lane)(t->lst[i] - origin);
  k->lct[j] = (lane)(t->lct[i] - origin);
  k->c[j] = (lane)t->c[i];
  k->sure_c[j] = (lane)sure_demand(t, i);
  k->left_from[j] = (lane)(t->ect[i] - t->p[i] - origin);
  k->left_end[j] = (lane)(is_present(t, i) ? left_end - origin : k->left_from[j]);
  k->right_start[j] = (lane)(max64(t->lst[i], t->ect[i]) - origin);
}

static void take_arrays(kernel *k, arena *from) {
  size_t tasks = (size_t)whole_vectors(k->t->n), columns = (size_t)k->times->size + 2 * LANES;
  lane **by_task[] = {&k->est,    &k->ect,       &k->lst,      &k->lct,        &k->c,
                      &k->sure_c, &k->left_from, &k->left_end, &k->right_start};
  size_t arrays = sizeof by_task / sizeof *by_task;
  char *begin = from->next;
  lane *block = TAKE(from, lane, arrays * tasks);
  for (size_t a = 0; a < arrays; a++)
    *by_task[a] = block + a * tasks;
  k->spare = TAKE(from, lane, columns);
  k->reach = TAKE(from, lane, columns);
  k->begins_interval = TAKE(from, uint8_t, columns);
  memset(begin, 0, (size_t)(from->next - begin));
  k->time = TAKE(from, lane, columns);
  k->task = TAKE(from, int32_t, tasks);
}

/* Fills the task arrays. Leaves the profile's changes in `spare`, and in `reach` the largest demand
 * that a shift can move into each cell of the grid. */
static void describe_tasks(kernel *k) {
  const task_set *t = k->t;
  const grid *g = k->times;
  for (int i = 0; i < t->n; i++) {
    int c = (int)t->c[i];
    if (c == 0 || t->p_max[i] == 0)
      continue;
    int est = place(k, g->est, t->est, i), lst = place(k, g->lst, t->lst, i);
    int ect = place(k, g->ect, t->ect, i), lct = place(k, g->lct, t->lct, i);
    int left_end = ect, right_start = lst;
    int64_t compulsory = 0;
    if (lst < ect && is_present(t, i)) {
      k->spare[lst] = (lane)(k->spare[lst] + c);
      k->spare[ect] = (lane)(k->spare[ect] - c);
      left_end = lst, right_start = ect, compulsory = t->ect[i] - t->lst[i];
    }
    k->begins_interval[est] = k->begins_interval[lst] = 1;
    k->begins_interval[g->time ? g->shortest_from[i] : ect - t->p[i]] = 1;
    if (est == left_end && right_start == lct)
      continue;
    add_shiftable(k, i);
    cover(k->reach, est, left_end, c);
    cover(k->reach, right_start, lct, c);
    int64_t longest = max64(t->ect[i] - t->est[i], t->lct[i] - t->lst[i]);
    k->largest_gain = (int)max64(k->largest_gain, c * (longest - compulsory));
  }
}

/* Turns `spare` and `reach` into running totals. False if the profile exceeds the capacity. */
static bool sum_over_time(kernel *k) {
  const int32_t *time = k->times->time;
  int size = k->times->size, room = (int)k->t->capacity, least_room = 0, spare = 0, reach = 0;
  for (int at = 0; at < size; at++) {
    int length = at + 1 == size ? 0 : time ? time[at + 1] - time[at] : 1;
    int movable = k->reach[at];
    room -= k->spare[at];
    least_room = room < least_room ? room : least_room;
    k->time[at] = (lane)(time ? time[at] : at);
    k->spare[at] = (lane)spare;
    k->reach[at] = (lane)reach;
    spare += room * length;
    reach += movable * length;
  }
  store(k->time + size, all(0));
  store(k->spare + size, all(spare));
  store(k->reach + size, all(reach));
  return least_room == 0;
}

/* Tests both shifts of every task against one interval. */
static inline void shift_tasks(const kernel *k, int a, int b, int slack) {
  for (int j = 0; j < k->count; j += LANES) {
    lanes ect = load(k->ect + j), lst = load(k->lst + j);
    lanes end = min(ect, all(b)), start = max(lst, all(a));
    lanes left = sub(end, max(load(k->est + j), all(a)));
    lanes right = sub(min(load(k->lct + j), all(b)), start);
    lanes least = clamp(sub(all(b), start), sub(ect, max(load(k->left_from + j), all(a))));
    lanes gain = sub(mul(load(k->c + j), max(left, right)), mul(load(k->sure_c + j), least));
    for (uint32_t hit = true_lanes(less(all(slack), gain)); hit; hit &= hit - 1) {
      int i = k->task[j + first_lane(hit)];
      int64_t from = a + k->times->origin, to = b + k->times->origin;
      int64_t room = room_for(k->t, i, from, to, slack);
      ergon_shift_left(k->t, k->found, i, from, to, room);
      ergon_shift_right(k->t, k->found, i, from, to, room);
    }
  }
}

/* Examines the intervals of a vector that are `tight`. False on an overload. */
static inline bool examine(const kernel *k, lanes a, lanes b, lanes slack, uint32_t tight) {
  lane as[LANES], bs[LANES], slacks[LANES];
  store(as, a), store(bs, b), store(slacks, slack);
  for (; tight; tight &= tight - 1) {
    int at = first_lane(tight);
    if (slacks[at] < 0)
      return false;
    shift_tasks(k, as[at], bs[at], slacks[at]);
  }
  return true;
}

/* The free energy of task j in [a, b), for a >= left_from. */
static inline lanes free_energy(const kernel *k, int j, int a, lanes b) {
  return mul(all(k->c[j]), clamp(sub(b, all(k->right_start[j])), all(k->left_end[j] - a)));
}

/* Every interval between two times of the grid. */
static bool examine_rows(const kernel *k, arena scratch) {
  int size = k->times->size;
  lane *base = memcpy(TAKE(&scratch, lane, size + LANES), k->spare, sizeof(lane) * (size + LANES));
  int32_t *cut = TAKE(&scratch, int32_t, k->count);
  for (int row = size - 2; row >= 0; row--) {
    int a = k->time[row], first = (row + 1) / LANES * LANES, cuts = 0;
    if (!k->begins_interval[row] && k->times->time)
      continue;
    for (int j = 0; j < k->count; j += LANES) {
      lanes cutting =
          both(less(load(k->left_from + j), all(a + 1)), less(all(a), load(k->left_end + j)));
      for (uint32_t set = true_lanes(cutting); set; set &= set - 1) {
        int found = j + first_lane(set);
        cut[cuts] = found;
        if (k->left_from[found] < a)
          cuts++;
        else
          for (int at = first; at < size; at += LANES)
            store(base + at, sub(load(base + at), free_energy(k, found, a, load(k->time + at))));
      }
    }
    for (int at = first; at < size; at += LANES) {
      lanes b = load(k->time + at), slack = sub(load(base + at), all(k->spare[row]));
      for (int j = 0; j < cuts; j++)
        slack = sub(slack, free_energy(k, cut[j], a, b));
      lanes gain = min(sub(load(k->reach + at), all(k->reach[row])), all(k->largest_gain));
      uint32_t tight = true_lanes(both(less(slack, gain), less(all(a), b)));
      if (tight && !examine(k, all(a), b, slack, tight))
        return false;
    }
  }
  return true;
}

/* A vector of any intervals, with the energy of each summed task by task. */
static bool examine_any(const kernel *k, lanes a, lanes b) {
  const task_set *t = k->t;
  int64_t origin = k->times->origin;
  lanes slack = mul(all((int)t->capacity), sub(b, a));
  for (int i = 0; i < t->n; i++) {
    lanes from_left =
        sub(all((int)(t->ect[i] - origin)), max(all((int)(t->ect[i] - t->p[i] - origin)), a));
    lanes least = clamp(sub(b, max(all((int)(t->lst[i] - origin)), a)), from_left);
    slack = sub(slack, mul(all(t->p[i] > 0 ? (int)sure_demand(t, i) : 0), least));
  }
  uint32_t tight = true_lanes(both(less(slack, all(k->largest_gain)), less(a, b)));
  return !tight || examine(k, a, b, slack, tight);
}

/* The intervals with one end on the grid and the other its mirror image about the middle of a
 * task's window: Tesch's T13 and T23. A grid of all times has them already. */
static bool examine_symmetric(const kernel *k, arena scratch) {
  const grid *g = k->times;
  lane *as = TAKE(&scratch, lane, g->size + 2 * LANES),
       *bs = TAKE(&scratch, lane, g->size + 2 * LANES);
  int waiting = 0;
  for (int j = 0; j < k->count; j++) {
    int i = k->task[j], sum = k->left_end[j] + k->right_start[j];
    for (int at = g->shortest_from[i] + 1; k->time[at] < k->left_end[j]; at++) {
      as[waiting] = k->time[at], bs[waiting] = (lane)(sum - k->time[at]);
      waiting += k->begins_interval[at];
    }
    int last = sum - k->left_from[j];
    for (int at = (g->lst[i] > g->ect[i] ? g->lst[i] : g->ect[i]) + 1;
         k->sure_c[j] && at < g->size && k->time[at] < last; at++) {
      as[waiting] = (lane)(sum - k->time[at]), bs[waiting] = k->time[at];
      waiting++;
    }
    for (; waiting >= LANES; waiting -= LANES)
      if (!examine_any(k, load(as + waiting - LANES), load(bs + waiting - LANES)))
        return false;
  }
  store(as + waiting, all(0)), store(bs + waiting, all(0));
  return waiting == 0 || examine_any(k, load(as), load(bs));
}

bool KERNEL(const task_set *t, const grid *times, shifts found, arena scratch) {
  kernel k = {.t = t, .times = times, .found = found};
  take_arrays(&k, &scratch);
  describe_tasks(&k);
  return sum_over_time(&k) && examine_rows(&k, scratch) &&
         (!times->time || examine_symmetric(&k, scratch));
}
