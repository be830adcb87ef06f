/* The host's own search, as one more in the team. */
#include "scheduler/searcher.h"

/* A node of the host costs about so much, and so much more for each variable. */
enum { WORK_A_NODE = 800, WORK_A_VARIABLE = 12 };

static uint64_t work_of_a_node(const problem *p) {
  return WORK_A_NODE + WORK_A_VARIABLE * (uint64_t)p->given_variables;
}

outcome ergon_dive_in_host(scheduler *team) {
  enum { SPARE_NODES = 100 };
  const problem *p = team->problem;
  solver *s = team->explorer;
  literal_list *bounds = &team->proposal;
  for (int32_t v = 1; v < p->given_variables; v++) {
    APPEND(&team->memory, *bounds, (literal){2 * v, (int32_t)low(s->min, p->image.at[v])});
    APPEND(&team->memory, *bounds, (literal){2 * v + 1, (int32_t)-high(s->min, p->image.at[v])});
  }
  int64_t nodes = SPARE_NODES + 3 * (int64_t)p->activities.count, left = nodes;
  ergon_verdict verdict =
      team->host.dive(team->host.context, bounds->at, bounds->count, &left, team->values);
  bounds->count = 0;
  s->work += (uint64_t)(nodes - left) * work_of_a_node(p);
  if (verdict == ERGON_SOLVED)
    ergon_adopt(team, team->values);
  return verdict == ERGON_SOLVED ? SUCCEEDED : verdict == ERGON_UNDECIDED ? UNFINISHED : FAILED;
}

static uint64_t advance(scheduler *team, searcher *self, uint64_t work) {
  const problem *p = team->problem;
  uint64_t node_work = work_of_a_node(p);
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
  bool has_tasks = team->problem->activities.count > 0, is_needed = !has_tasks || team->host.narrow;
  searcher *self = NEW(&team->memory, searcher, 1);
  *self = (searcher){.name = "the model's own",
                     .advance = advance,
                     .share = is_needed ? 0.7 : 0.1,
                     .must_earn = true,
                     .least_earned = is_needed ? 0.3 : 0};
  if (!has_tasks) /* it may then be the first to a proof, though it gains nothing on the way */
    self->least_earned = 2;
  return self;
}
