/* A neighbourhood that keeps the order of most of a schedule and not its times, after Godard,
 * Laborie and Nuijten, "Randomized Large Neighborhood Search for Cumulative Scheduling".
 *
 * The freed tasks are drawn at random, or follow each other in time, or share resources. The kept
 * ones are chained on every resource. */
#include "branching/strategy.h"
#include "heuristics/chains.h"
#include "support/sort_by_key.h"

typedef struct partial_order {
  int64_t *key;
  int32_t *order, *demand;
  key_sorter sorter;
  lot *lots;
} partial_order;

static bool place(ergon_search *search, const ergon_structure *structure, layout *memory) {
  int32_t n = structure->task_count;
  partial_order self = {0};
  self.key = PLACE(memory, int64_t, n);
  self.order = PLACE(memory, int32_t, n);
  self.demand = PLACE(memory, int32_t, n);
  self.sorter = place_key_sorter(n, memory);
  self.lots = PLACE(memory, lot, n + 1);
  ergon_search_keep(search, &self, sizeof self, memory);
  return true;
}

/* Frees a run of the present tasks, in an order that depends on the kind of neighbourhood. */
static void draw_kept(ergon_search *search, const ergon_tasks *schedule, int32_t percent,
                      uint8_t *kept) {
  enum { AT_RANDOM, BY_RESOURCE, BY_TIME, KINDS = 4 };
  partial_order *self = search->state;
  const rows *uses = &search->net.uses;
  int64_t kind = random_below(&search->random, KINDS);
  uint64_t salt = random_word(&search->random);
  int32_t count = 0;
  for (int32_t i = 0; i < schedule->count; i++) {
    kept[i] = is_present(schedule, i);
    if (!kept[i])
      continue;
    self->order[count++] = i;
    if (kind >= BY_TIME)
      self->key[i] = (int64_t)schedule->start_min[i] + ERGON_VALUE_MAX;
    else if (kind == BY_RESOURCE && uses->first[i] < uses->first[i + 1])
      self->key[i] = (int64_t)(scramble(salt + (uint64_t)uses->item[uses->first[i]]) >> 44);
    else
      self->key[i] = (int64_t)(random_word(&search->random) >> 44);
  }
  sort_by_key(self->order, count, self->key, &self->sorter);
  int64_t freed = ceil_div((int64_t)count * percent, 100);
  int64_t from = random_below(&search->random, count);
  for (int64_t k = 0; k < freed; k++)
    kept[self->order[(from + k) % count]] = 0;
}

static bool chain(const ergon_search *search, const ergon_tasks *schedule, const uint8_t *kept,
                  int32_t resource, ergon_precedes_fn *report, void *context) {
  partial_order *self = search->state;
  const network *net = &search->net;
  int32_t count = 0;
  for (int32_t k = net->users.first[resource]; k < net->users.first[resource + 1]; k++) {
    int32_t i = net->users.item[k];
    if (kept[i] && schedule->duration_min[i] > 0) {
      self->order[count++] = i;
      self->demand[i] = net->users.demand[k];
      self->key[i] = (int64_t)schedule->start_min[i] + ERGON_VALUE_MAX;
    }
  }
  sort_by_key(self->order, count, self->key, &self->sorter);
  chains units = begin_chains(self->lots, net->capacity[resource]);
  for (int32_t at = 0; at < count; at++) {
    int32_t i = self->order[at];
    lot held = {earliest_end(schedule, i), i, self->demand[i]};
    if (!extend_chains(&units, schedule->start_min[i], held, report, context))
      return false;
  }
  return true;
}

ergon_status ergon_partial_order(ergon_search *search, const ergon_tasks *schedule, int32_t percent,
                                 uint8_t *kept, ergon_precedes_fn *report, void *context) {
  ergon_status status = ergon_search_check(search, &ergon_partial_order_strategy, schedule);
  if (status < 0)
    return status;
  if (!report || (!kept && schedule->count > 0))
    return ERGON_ERROR_NULL;
  if (percent < 0 || percent > 100)
    return ERGON_ERROR_RANGE;
  if (schedule->count <= 0)
    return ERGON_UNCHANGED;
  draw_kept(search, schedule, percent, kept);
  for (int32_t r = 0; r < search->net.resource_count; r++)
    if (!chain(search, schedule, kept, r, report, context))
      return ERGON_INFEASIBLE;
  return ERGON_CHANGED;
}

const method ergon_partial_order_strategy = {.place = place};
