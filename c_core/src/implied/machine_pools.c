/* Pools of resources among which activities choose.
 *
 * If each mode of an activity takes some of a set of resources, the activity takes at least the
 * least of that, for at least its shortest duration, from their joint capacity. So the set is a
 * cumulative resource on which the activity is not optional. The sets tried are those that the
 * activities themselves choose among, and the few with the most work for their capacity are kept.
 */
#include "implied/implied.h"
#include "support/random.h"
#include "support/ranking.h"

enum { MOST_TRIED = 64, MOST_POOLS = 6 };

/* Marks the resources of an activity's modes, and returns a hash of them or 0 if they are few. */
static uint64_t mark_pool(const project *plan, int32_t a, bool *in_pool) {
  uint64_t hash = 0;
  int32_t size = 0;
  for (int32_t r = 0; r < plan->capacities.count; r++)
    in_pool[r] = false;
  for (int32_t which = 0; which < plan->jobs.at[a].modes.count; which++) {
    span uses = mode_of(plan, a, which)->uses;
    for (const use *held = plan->uses.at + uses.first; uses.count-- > 0; held++) {
      hash += in_pool[held->of] ? 0 : scramble((uint64_t)held->of + 1);
      size += !in_pool[held->of];
      in_pool[held->of] = true;
    }
  }
  return size >= 2 && plan->jobs.at[a].modes.count >= 2 ? hash : 0;
}

static int64_t least_demand(const project *plan, int32_t a, const bool *in_pool) {
  int64_t least = ERGON_VALUE_MAX;
  for (int32_t which = 0; which < plan->jobs.at[a].modes.count && least > 0; which++) {
    span uses = mode_of(plan, a, which)->uses;
    int64_t demand = 0;
    for (const use *held = plan->uses.at + uses.first; uses.count-- > 0; held++)
      demand += in_pool[held->of] ? held->amount : 0;
    least = min64(least, demand);
  }
  return least;
}

static int64_t capacity_of(const project *plan, const bool *in_pool) {
  int64_t capacity = 0;
  for (int32_t r = 0; r < plan->capacities.count; r++)
    capacity += in_pool[r] ? plan->capacities.at[r] : 0;
  return capacity;
}

/* The time that a pool needs for its work. */
static int64_t load_of(const project *plan, const bool *in_pool) {
  double work = 0;
  for (int32_t a = 0; a < plan->jobs.count; a++)
    work += (double)least_demand(plan, a, in_pool) * shortest_duration(plan, a);
  work /= (double)max64(capacity_of(plan, in_pool), 1);
  return work < 0x1p60 ? (int64_t)work : 0;
}

void ergon_imply_machine_pools(model *m) {
  const problem *p = &m->problem;
  const project *plan = &m->project;
  bool *in_pool = NEW(&m->memory, bool, plan->capacities.count);
  ranked pools[MOST_TRIED];
  int32_t count = 0;
  table seen = {0};
  int64_t length = 0;
  for (int32_t a = 0; a < plan->jobs.count; a++) {
    length = max64(length, low(p->min.at, p->activities.at[a].start) + shortest_duration(plan, a) -
                               plan->origin);
    uint64_t hash = count < MOST_TRIED ? mark_pool(plan, a, in_pool) : 0;
    if (hash != 0 && ergon_table_add(&m->memory, &seen, (int64_t)hash, 0, a) == a &&
        capacity_of(plan, in_pool) <= ERGON_VALUE_MAX)
      pools[count++] = (ranked){-load_of(plan, in_pool), a};
  }
  ergon_rank(pools, count);
  /* A pool matters if its work takes at least half as long as the longest path or any other pool.
   */
  for (int32_t k = 0;
       k < count && k < MOST_POOLS && -2 * pools[k].key >= max64(length, -pools[0].key); k++) {
    mark_pool(plan, pools[k].item, in_pool);
    begin_implied_resource(m, capacity_of(plan, in_pool));
    for (int32_t a = 0; a < plan->jobs.count; a++)
      if (least_demand(plan, a, in_pool) > 0)
        add_implied_task(m, p->activities.at[a].start, shortest_duration(plan, a),
                         least_demand(plan, a, in_pool), -1);
  }
}
