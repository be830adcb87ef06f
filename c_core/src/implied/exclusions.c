#include "implied/implied.h"

static bool overload_together(const project *plan, const mode *a, const mode *b) {
  for (int32_t k = a->uses.first; k < a->uses.first + a->uses.count; k++) {
    use held = plan->uses.at[k];
    if ((int64_t)held.amount + demand_on(plan, b, held.of) > plan->capacities.at[held.of])
      return true;
  }
  return false;
}

static int64_t least_length_of(heap *memory, const project *plan) {
  int64_t *path = NEW(memory, int64_t, plan->jobs.count), length = 0;
  for (int32_t at = plan->jobs.count; at-- > 0;) {
    int32_t a = plan->topological.at[at];
    span links = plan->jobs.at[a].links;
    for (const link *l = plan->links.at + links.first; links.count-- > 0; l++)
      path[a] = max64(path[a], l->lag + path[l->after]);
    path[a] += duration_in(plan, a);
    length = max64(length, path[a]);
  }
  for (int32_t r = 0; r < plan->capacities.count; r++) {
    double energy = 0;
    for (int32_t a = 0; a < plan->jobs.count; a++)
      energy += (double)duration_in(plan, a) * demand_on(plan, mode_of(plan, a, 0), r);
    energy /= (double)max64(plan->capacities.at[r], 1);
    length = energy < 0x1p60 ? max64(length, (int64_t)energy) : length;
  }
  return length;
}

exclusions ergon_exclusions(heap *memory, const project *plan) {
  int32_t n = plan->jobs.count;
  exclusions found = {plan, n, NEW(memory, bool, n *n), NEW(memory, bool, n *n),
                      least_length_of(memory, plan)};
  for (int32_t at = n; at-- > 0;) {
    int32_t a = plan->topological.at[at];
    span links = plan->jobs.at[a].links;
    for (const link *l = plan->links.at + links.first; links.count-- > 0; l++)
      for (int32_t b = 0; b < n && l->lag >= 0; b++)
        found.ordered[a * n + b] |= b == l->after || found.ordered[l->after * n + b];
  }
  for (int32_t a = 0; a < n; a++)
    for (int32_t b = 0; b < a; b++) {
      bool ordered = found.ordered[a * n + b] || found.ordered[b * n + a];
      found.ordered[a * n + b] = found.ordered[b * n + a] = ordered;
      found.excluded[a * n + b] = found.excluded[b * n + a] =
          ordered || overload_together(plan, mode_of(plan, a, 0), mode_of(plan, b, 0));
    }
  return found;
}
