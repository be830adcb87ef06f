/* The host's own search, as one more in the team. */
#include "scheduler/searcher.h"

/* A node of the host costs about so much, and so much more for each variable. */
enum { WORK_A_NODE = 800, WORK_A_VARIABLE = 12 };

static uint64_t advance(scheduler *team, searcher *self, uint64_t work) {
  const problem *p = team->problem;
  uint64_t node_work = WORK_A_NODE + WORK_A_VARIABLE * (uint64_t)p->given_variables;
  uint64_t nodes = 1 + work / node_work;
  int64_t upper = team->upper;
  ergon_verdict verdict = team->host.search(team->host.context, (int64_t)nodes,
                                            (int32_t)(upper - 1 + p->cost_offset), team->values);
  if (verdict == ERGON_SOLVED)
    ergon_adopt(team, team->values);
  if (verdict == ERGON_REFUTED)
    refute_up_to(team, upper - 1);
  if (verdict == ERGON_GIVEN_UP)
    self->share = 0;
  return nodes * node_work;
}

searcher *ergon_host_search(scheduler *team) {
  if (!team->host.search)
    return NULL;
  /* With no task, or with constraints that only the host knows, it may well be the best search. */
  bool is_needed = team->problem->activities.count == 0 || team->host.narrow;
  searcher *self = NEW(&team->memory, searcher, 1);
  *self = (searcher){.name = "the model's own",
                     .advance = advance,
                     .share = is_needed ? 0.5 : 0.1,
                     .must_earn = !is_needed};
  return self;
}
