/* A schedule of a shop as a sequence on each machine, with the longest paths through it. */
#ifndef ERGON_SEQUENCES_H
#define ERGON_SEQUENCES_H

#include "model/project.h"

/* The head is the earliest start, and the tail the longest path from the start to the end. Those
 * "of the job" leave out the machine, and the tail there the operation itself. */
typedef struct operation {
  int32_t which, machine, duration; /* its mode, and that mode's machine or -1 */
  int32_t place, before, after;     /* on the machine */
  int32_t kind, setup;              /* the latter since the operation before it */
  int32_t rank;                     /* in the topological order */
  int64_t head, tail, job_head, job_tail;
  int64_t release, delivery; /* the least head, and the least tail of the job */
} operation;

typedef struct sequences {
  heap *memory;
  const project *plan;
  int32_t count;
  operation *operations; /* and one more, all zeros, that stands for none */
  rows predecessors, successors;
  int_list *on_machine;
  int_list sources; /* the operations at which a longest path can begin */
  int32_t *order, *moved;
  bool *marked;
  int64_t length;
  int64_t least_lag; /* 0, or far below if a path may lead back in time */
  uint64_t work;
} sequences;

static inline int64_t end_of(const sequences *shop, int32_t i) {
  return shop->operations[i].head + shop->operations[i].duration;
}

static inline int32_t machine_of(const project *plan, int32_t i, int32_t which) {
  const mode *way = mode_of(plan, i, which);
  return way->uses.count > 0 ? plan->uses.at[way->uses.first].of : -1;
}

static inline int32_t kind_of(const project *plan, int32_t i, int32_t which) {
  const mode *way = mode_of(plan, i, which);
  return plan->setups && way->uses.count > 0 ? plan->kinds[way->uses.first] : 0;
}

/* The set-up on a machine, which may be -1, between operations that may be none. */
static inline int64_t setup_from(const sequences *shop, int32_t machine, const operation *first,
                                 const operation *second) {
  const operation *none = &shop->operations[shop->count];
  if (!shop->plan->setups || machine < 0 || !shop->plan->setups[machine] || first == none ||
      second == none)
    return 0;
  return setup_on(shop->plan, machine, first->kind, second->kind);
}

/* The longest path from the end of an operation by way of the next one on its machine. */
static inline int64_t machine_tail(const sequences *shop, int32_t i) {
  const operation *next = &shop->operations[shop->operations[i].after];
  return next->setup + next->tail;
}

/* The caller then fills in the releases and deliveries, which are not negative. */
void ergon_sequences_init(sequences *shop, heap *memory, const project *plan);

/* Takes the modes, and the order of the starts. False if that order contradicts the links. */
bool ergon_sequences_load(sequences *shop, const int64_t *start, const int32_t *which);

/* False only if there is no path from one operation to the other. */
static inline bool may_reach(const sequences *shop, int32_t from, int32_t to) {
  const operation *a = &shop->operations[from], *b = &shop->operations[to];
  return from == to || (from < shop->count && to < shop->count && a->rank < b->rank &&
                        a->head + a->duration + shop->least_lag <= b->head &&
                        a->tail - a->duration - shop->least_lag >= b->tail);
}

/* Moves an operation to a mode, and to a place that counts in the sequence without it. The move
 * must close no cycle. */
void ergon_sequences_move(sequences *shop, int32_t i, int32_t which, int32_t place);

#endif
