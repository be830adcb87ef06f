/* Judges a model's resources against those of a structure. The solver may have dropped tasks from a
 * resource, or turned it into a unary one, so what counts is that it follows from the structure. */
#include "branching/inspection.h"

/* A present task of a model's resource, whose length and demand are fixed. */
typedef struct holder {
  term start;
  int64_t length, demand;
} holder;

typedef LIST(holder) holder_list;

static int64_t demand_of(const network *net, int32_t i, int32_t r) {
  for (int32_t k = net->uses.first[i]; k < net->uses.first[i + 1]; k++)
    if (net->uses.item[k] == r)
      return net->uses.demand[k];
  return 0;
}

static bool is_task(const inspection *in, holder held, int32_t i) {
  return is_present(in->tasks, i) && same_term(in->start[i], held.start) &&
         in->tasks->duration_min[i] == held.length;
}

/* The number of some task that runs exactly when the holder does, or -1. */
static int32_t task_for(const inspection *in, holder held) {
  int32_t likely = in->task_at[held.start.var];
  if (likely >= 0 && is_task(in, held, likely))
    return likely;
  for (int32_t i = 0; i < in->tasks->count; i++)
    if (is_task(in, held, i))
      return i;
  return -1;
}

/* False if something other than a start is still open, or a holder is none of the tasks. */
static bool gather_holders(const inspection *in, const resource *shared, holder_list *holders) {
  const int32_t *min = in->m->problem.min.at;
  for (int32_t k = 0; k < shared->tasks.count; k++) {
    task t = in->m->given.tasks.at[shared->tasks.first + k];
    if (is_false(min, t.present) || high(min, t.demand) == 0)
      continue;
    holder held = {t.start, t.end.offset - t.start.offset, t.demand.offset};
    if (!is_true(min, t.present) || t.demand.var > 1 || t.duration.var > 1 ||
        !same_term(plus(t.start, held.length), t.end))
      return false;
    if (held.length == 0 && !shared->strict)
      continue;
    if (task_for(in, held) < 0)
      return false;
    APPEND(&in->m->memory, *holders, held);
  }
  return true;
}

/* Whether each holder is a task of its own that takes at least as large a share of resource r.
 * Several fixed tasks can look alike, and then the one with the least demand that suffices is
 * used. */
static bool is_part_of(const inspection *in, const holder_list *holders, int64_t capacity,
                       int32_t r, bool *taken) {
  const rows *users = &in->net->users;
  for (int32_t h = 0; h < holders->count; h++) {
    holder held = holders->at[h];
    int32_t best = -1;
    for (int32_t k = users->first[r]; k < users->first[r + 1]; k++)
      if (!taken[k] && is_task(in, held, users->item[k]) &&
          held.demand * in->net->capacity[r] <= users->demand[k] * capacity &&
          (best < 0 || users->demand[k] < users->demand[best]))
        best = k;
    if (best < 0)
      return false;
    taken[best] = true;
  }
  return true;
}

static bool exclude_each_other(const inspection *in, int32_t i, int32_t j) {
  const network *net = in->net;
  const ergon_tasks *tasks = in->tasks;
  for (int32_t k = net->uses.first[i]; k < net->uses.first[i + 1]; k++)
    if (net->uses.demand[k] + demand_of(net, j, net->uses.item[k]) >
        net->capacity[net->uses.item[k]])
      return true;
  return (int64_t)tasks->start_max[i] + tasks->duration_min[i] <= tasks->start_min[j] ||
         (int64_t)tasks->start_max[j] + tasks->duration_min[j] <= tasks->start_min[i];
}

/* Whether the structure's resources, its precedences or the windows part every two holders. */
static bool never_overlap(const inspection *in, const holder_list *holders) {
  int32_t *number = NEW(&in->m->memory, int32_t, holders->count);
  int64_t unparted = 0; /* twice the number of such pairs, since each is met from both sides */
  for (int32_t h = 0; h < holders->count; h++) {
    number[h] = task_for(in, holders->at[h]);
    if (holders->at[h].length == 0)
      return false;
  }
  for (int32_t h = 0; h < holders->count; h++) {
    forget_leads(in);
    in->lead[number[h]] = 0;
    ergon_extend_leads(in);
    for (int32_t other = 0; other < holders->count; other++)
      if (other != h && !exclude_each_other(in, number[other], number[h]))
        unparted += in->lead[number[other]] >= holders->at[other].length ? -1 : 1;
  }
  return unparted == 0;
}

conformity ergon_judge_resource(const inspection *in, const resource *shared) {
  holder_list holders = {0};
  if (shared->capacity.var > 1 || !gather_holders(in, shared, &holders))
    return IRREGULAR;
  bool *taken = NEW(&in->m->memory, bool, in->net->users.first[in->net->resource_count]);
  for (int32_t r = 0; r < in->net->resource_count; r++)
    if (is_part_of(in, &holders, shared->capacity.offset, r, taken))
      return STRUCTURED;
  return never_overlap(in, &holders) ? STRUCTURED : REGULAR;
}

/* If the compulsory parts leave the task no room on resource r at `time`, returns a later time
 * until which that lasts, and otherwise -UNBOUNDED. */
static int64_t full_until(const inspection *in, int32_t of_task, int32_t r, int64_t time) {
  const rows *users = &in->net->users;
  int64_t load = 0, until = UNBOUNDED;
  for (int32_t k = users->first[r]; k < users->first[r + 1]; k++) {
    int32_t j = users->item[k];
    bool runs = j != of_task && is_present(in->tasks, j) && in->tasks->start_max[j] <= time &&
                time < earliest_end(in->tasks, j);
    load += runs || j == of_task ? users->demand[k] : 0;
    until = runs ? min64(until, earliest_end(in->tasks, j)) : until;
  }
  return load > in->net->capacity[r] ? until : -UNBOUNDED;
}

/* The load falls only where a compulsory part ends, so it is probed just before each such end. */
bool ergon_lacks_room(const inspection *in, int32_t of_task, int64_t from, int64_t to) {
  const network *net = in->net;
  const ergon_tasks *tasks = in->tasks;
  for (int64_t start = from, next = from; start <= to; start = next) {
    int64_t end = start + tasks->duration_min[of_task];
    for (int32_t use_at = net->uses.first[of_task]; use_at < net->uses.first[of_task + 1];
         use_at++) {
      int32_t r = net->uses.item[use_at];
      for (int32_t k = net->users.first[r]; k < net->users.first[r + 1]; k++) {
        int32_t j = net->users.item[k];
        int64_t time = min64(earliest_end(tasks, j), end) - 1;
        if (time >= start && time >= tasks->start_max[j])
          next = max64(next, full_until(in, of_task, r, time));
      }
    }
    if (next == start)
      return false;
  }
  return true;
}
