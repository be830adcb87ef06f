/* Time cut into phases.
 *
 * An experiment is sure to run during its tasks' compulsory parts, and may run during their
 * windows. That bounds the number of running experiments, and so the bandwidth. */
#include "support/sort.h"
#include "transfer/mission.h"

typedef enum event_kind { COMPULSORY_PART, TASK_WINDOW, VISIBILITY } event_kind;

typedef struct event {
  int32_t task;
  int8_t kind;
  int8_t sign; /* 1 where the span begins, and -1 where it ends */
} event;

typedef struct event_list {
  int count;
  int64_t *time;
  event *events;
} event_list;

static void add_span(event_list *list, int64_t from, int64_t to, event_kind kind, int task) {
  if (from >= to)
    return;
  list->time[list->count] = from;
  list->events[list->count++] = (event){task, (int8_t)kind, 1};
  list->time[list->count] = to;
  list->events[list->count++] = (event){task, (int8_t)kind, -1};
}

static event_list list_events(const mission *m, int most, arena *from) {
  const task_set *t = &m->tasks;
  const ergon_transfer *transfer = m->transfer;
  event_list list = {0, TAKE(from, int64_t, most), TAKE(from, event, most)};
  for (int i = 0; i < t->n; i++) {
    if (is_present(t, i))
      add_span(&list, t->lst[i], t->ect[i], COMPULSORY_PART, i);
    if (t->presence[i] != ERGON_ABSENT && t->p_max[i] > 0)
      add_span(&list, t->est[i], t->lct[i], TASK_WINDOW, i);
  }
  for (int w = 0; w < transfer->window_count; w++)
    add_span(&list, max64(transfer->visible_from[w] - t->origin, 0),
             transfer->visible_to[w] - t->origin, VISIBILITY, 0);
  return list;
}

/* Counts the experiments that have a span of one kind open. */
typedef struct census {
  int32_t *open_spans;
  int experiments;
} census;

static census empty_census(int experiment_count, arena *from) {
  census empty = {TAKE(from, int32_t, experiment_count), 0};
  memset(empty.open_spans, 0, sizeof(int32_t) * (size_t)experiment_count);
  return empty;
}

static void count_span(census *of, int k, int sign) {
  of->experiments -= of->open_spans[k] > 0;
  of->open_spans[k] += sign;
  of->experiments += of->open_spans[k] > 0;
}

static void bound_bandwidth(phase *now, const int32_t *bandwidth, int fewest, int most) {
  assert(fewest <= most);
  now->slowest = bandwidth[fewest];
  now->fastest = bandwidth[fewest];
  for (int x = fewest + 1; x <= most; x++) {
    now->slowest = (int32_t)min64(now->slowest, bandwidth[x]);
    now->fastest = (int32_t)max64(now->fastest, bandwidth[x]);
  }
}

static bool same_rates(const phase *a, const phase *b) {
  return a->slowest == b->slowest && a->fastest == b->fastest && a->dump == b->dump;
}

phases ergon_phases(const mission *m, int64_t end, arena *from) {
  const task_set *t = &m->tasks;
  const ergon_transfer *transfer = m->transfer;
  int most = 4 * t->n + 2 * transfer->window_count;
  phases time = {0, TAKE(from, phase, most + 2), TAKE(from, rate_change, 2 * t->n)};
  arena scratch = *from;
  event_list list = list_events(m, most, &scratch);
  int32_t *order = TAKE(&scratch, int32_t, list.count);
  ergon_sort(order, list.time, list.count, scratch);

  census sure = empty_census(transfer->experiment_count, &scratch);
  census possible = empty_census(transfer->experiment_count, &scratch);
  int open_windows = 0;
  int change_count = 0;
  int next = 0;
  for (int64_t now = 0; now < end; now = next < list.count ? list.time[order[next]] : end) {
    phase begun = {.from = now, .first_change = change_count};
    for (; next < list.count && list.time[order[next]] == now; next++) {
      event e = list.events[order[next]];
      if (e.kind == VISIBILITY) {
        open_windows += e.sign;
        continue;
      }
      int k = experiment_of(m, e.task);
      count_span(e.kind == COMPULSORY_PART ? &sure : &possible, k, e.sign);
      if (e.kind == COMPULSORY_PART && t->c[e.task] > 0)
        time.changes[change_count++] = (rate_change){k, (int32_t)(e.sign * t->c[e.task])};
    }
    bound_bandwidth(&begun, transfer->bandwidth, sure.experiments, possible.experiments);
    begun.dump = open_windows > 0 ? transfer->dump : 0;
    if (now == 0 || change_count > begun.first_change ||
        !same_rates(&begun, &time.at[time.count - 1]))
      time.at[time.count++] = begun;
  }
  time.at[time.count] = (phase){.from = end, .first_change = change_count};
  return time;
}
