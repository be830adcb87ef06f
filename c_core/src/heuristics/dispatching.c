#include "heuristics/dispatching.h"

#include "support/random.h"

void ergon_dispatcher_init(dispatcher *self, heap *memory, const problem *p, const project *plan) {
  int32_t n = plan->jobs.count, queues = plan->capacities.count + 1;
  *self = (dispatcher){.memory = memory,
                       .plan = plan,
                       .release = NEW(memory, int64_t, n),
                       .beyond = NEW(memory, int64_t, n),
                       .ready = NEW(memory, int64_t, n),
                       .urgency = NEW(memory, int64_t, n),
                       .waiting_for = NEW(memory, int32_t, n),
                       .queues = NEW(memory, int_list, queues),
                       .free_from = NEW(memory, int64_t, queues),
                       .next_start = NEW(memory, int64_t, queues)};
  for (int32_t at = n; at-- > 0;) {
    int32_t a = plan->topological.at[at];
    span links = plan->jobs.at[a].links;
    self->release[a] = low(p->min.at, p->activities.at[a].start);
    self->beyond[a] = plan->least_tail + extra_tail(plan, a);
    for (const link *l = plan->links.at + links.first; links.count-- > 0; l++)
      self->beyond[a] = max64(self->beyond[a],
                              l->lag + shortest_duration(plan, l->after) + self->beyond[l->after]);
  }
}

static int32_t queue_of(const project *plan, int32_t a) {
  span uses = mode_of(plan, a, 0)->uses;
  return uses.count > 0 ? plan->uses.at[uses.first].of : plan->capacities.count;
}

static void enqueue(dispatcher *self, int32_t a) {
  int32_t q = queue_of(self->plan, a);
  APPEND(self->memory, self->queues[q], a);
  self->next_start[q] = min64(self->next_start[q], max64(self->ready[a], self->free_from[q]));
}

/* Takes the most urgent of the operations that are ready at the queue's next start. */
static int32_t take_next(dispatcher *self, int32_t q) {
  int_list *queue = &self->queues[q];
  int32_t best = -1;
  for (int32_t k = 0; k < queue->count; k++)
    if (self->ready[queue->at[k]] <= self->next_start[q] &&
        (best < 0 || self->urgency[queue->at[k]] > self->urgency[queue->at[best]]))
      best = k;
  int32_t taken = queue->at[best];
  queue->at[best] = queue->at[--queue->count];
  return taken;
}

int64_t ergon_dispatch(dispatcher *self, double brevity, int64_t noise, uint64_t *random,
                       int64_t *start) {
  const project *plan = self->plan;
  int32_t n = plan->jobs.count, machines = plan->capacities.count;
  int64_t cost = -UNBOUNDED;
  for (int32_t q = 0; q <= machines; q++) {
    self->free_from[q] = -UNBOUNDED;
    self->next_start[q] = UNBOUNDED;
  }
  for (int32_t k = 0; k < plan->links.count; k++)
    self->waiting_for[plan->links.at[k].after]++;
  for (int32_t a = 0; a < n; a++) {
    self->ready[a] = self->release[a];
    self->urgency[a] = self->beyond[a] - (int64_t)(brevity * shortest_duration(plan, a)) +
                       random_below(random, noise);
    if (self->waiting_for[a] == 0)
      enqueue(self, a);
  }
  for (int32_t left = n; left > 0; left--) {
    int32_t q = machines;
    for (int32_t other = 0; other < machines; other++)
      q = self->next_start[other] < self->next_start[q] ? other : q;
    int32_t a = take_next(self, q);
    start[a] = self->next_start[q];
    int64_t end = start[a] + shortest_duration(plan, a), earliest = UNBOUNDED;
    cost = max64(cost, end + self->beyond[a]);
    self->free_from[q] = q < machines ? end : -UNBOUNDED;
    for (int32_t k = 0; k < self->queues[q].count; k++)
      earliest = min64(earliest, self->ready[self->queues[q].at[k]]);
    self->next_start[q] = max64(earliest, self->free_from[q]);
    span links = plan->jobs.at[a].links;
    for (const link *l = plan->links.at + links.first; links.count-- > 0; l++) {
      self->ready[l->after] = max64(self->ready[l->after], end + l->lag);
      if (--self->waiting_for[l->after] == 0)
        enqueue(self, l->after);
    }
  }
  return cost;
}
