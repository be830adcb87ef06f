/* A move changes the topological order only between the two places that it concerns. Heads are
 * then computed from the first of them on, and tails from the last of them back. */
#include "heuristics/sequences.h"

#include "support/ranking.h"

#include <string.h>

enum { WORK_AN_OPERATION = 1 };

void ergon_sequences_init(sequences *shop, heap *memory, const project *plan) {
  int32_t n = plan->jobs.count;
  *shop = (sequences){.memory = memory,
                      .plan = plan,
                      .count = n,
                      .operations = NEW(memory, operation, n + 1),
                      .predecessors = ergon_link_rows(memory, plan, true),
                      .successors = ergon_link_rows(memory, plan, false),
                      .on_machine = NEW(memory, int_list, plan->capacities.count),
                      .order = NEW(memory, int32_t, n),
                      .moved = NEW(memory, int32_t, n),
                      .marked = NEW(memory, bool, n + 1)};
  for (int32_t k = 0; k < plan->links.count; k++)
    if (plan->links.at[k].lag < 0)
      shop->least_lag = -UNBOUNDED;
}

static void set_mode(sequences *shop, int32_t i, int32_t which) {
  operation *o = &shop->operations[i];
  o->which = which;
  o->machine = machine_of(shop->plan, i, which);
  o->duration = mode_of(shop->plan, i, which)->duration;
  o->kind = kind_of(shop->plan, i, which);
  o->setup = 0;
  o->before = o->after = shop->count;
}

/* Sets the neighbours of the places from `from` on. */
static void link_machine(sequences *shop, int32_t machine, int32_t from) {
  const int_list *sequence = &shop->on_machine[machine];
  for (int32_t k = (int32_t)max64(from, 0); k < sequence->count; k++) {
    operation *o = &shop->operations[sequence->at[k]];
    o->place = k;
    o->before = k > 0 ? sequence->at[k - 1] : shop->count;
    o->after = k + 1 < sequence->count ? sequence->at[k + 1] : shop->count;
    o->setup = (int32_t)setup_from(shop, machine, &shop->operations[o->before], o);
  }
}

static void evaluate(sequences *shop, int32_t first, int32_t last) {
  operation *operations = shop->operations;
  const rows before = shop->predecessors, after = shop->successors;
  for (int32_t rank = first; rank < shop->count; rank++) {
    int32_t i = shop->order[rank];
    int64_t head = operations[i].release;
    for (int32_t k = before.first[i]; k < before.first[i + 1]; k++)
      head = max64(head, end_of(shop, before.item[k]) + before.demand[k]);
    operations[i].job_head = head;
    operations[i].head = max64(head, end_of(shop, operations[i].before) + operations[i].setup);
  }
  for (int32_t rank = last; rank >= 0; rank--) {
    int32_t i = shop->order[rank];
    int64_t tail = operations[i].delivery;
    for (int32_t k = after.first[i]; k < after.first[i + 1]; k++)
      tail = max64(tail, operations[after.item[k]].tail + after.demand[k]);
    operations[i].job_tail = tail;
    operations[i].tail = operations[i].duration + max64(tail, machine_tail(shop, i));
  }
  shop->length = 0;
  for (int32_t k = 0; k < shop->sources.count; k++) {
    const operation *source = &operations[shop->sources.at[k]];
    shop->length = max64(shop->length, source->head + source->tail);
  }
  shop->work += WORK_AN_OPERATION * (uint64_t)(shop->count - first + last + shop->sources.count);
}

/* The operations whose release does not follow from their predecessors. */
static void find_sources(sequences *shop) {
  const rows *before = &shop->predecessors;
  shop->sources.count = 0;
  for (int32_t i = 0; i < shop->count; i++) {
    int64_t ready = -1;
    for (int32_t k = before->first[i]; k < before->first[i + 1]; k++) {
      int32_t j = before->item[k];
      ready = max64(ready, shop->operations[j].release + shortest_duration(shop->plan, j) +
                               before->demand[k]);
    }
    if (ready < shop->operations[i].release)
      APPEND(shop->memory, shop->sources, i);
  }
}

bool ergon_sequences_load(sequences *shop, const int64_t *start, const int32_t *which) {
  int32_t n = shop->count;
  if (shop->sources.count == 0)
    find_sources(shop);
  ranked *by_start = NEW(shop->memory, ranked, n);
  for (int32_t at = 0; at < n; at++)
    by_start[at] = (ranked){start[shop->plan->topological.at[at]], at};
  ergon_rank(by_start, n);
  for (int32_t m = 0; m < shop->plan->capacities.count; m++)
    shop->on_machine[m].count = 0;
  for (int32_t rank = 0; rank < n; rank++) {
    int32_t i = shop->order[rank] = shop->plan->topological.at[by_start[rank].item];
    shop->operations[i].rank = rank;
    set_mode(shop, i, which[i]);
    if (shop->operations[i].machine >= 0)
      APPEND(shop->memory, shop->on_machine[shop->operations[i].machine], i);
  }
  ergon_heap_give_back(shop->memory, by_start);
  for (int32_t k = 0; k < shop->plan->links.count; k++)
    if (shop->operations[shop->plan->links.at[k].before].rank >
        shop->operations[shop->plan->links.at[k].after].rank)
      return false;
  for (int32_t m = 0; m < shop->plan->capacities.count; m++)
    link_machine(shop, m, 0);
  evaluate(shop, 0, n - 1);
  return true;
}

/* Makes `first` come before `second` in the order: what lies between them and follows `second`
 * moves behind `first`. */
static void reorder(sequences *shop, int32_t first, int32_t second, int32_t *low_rank,
                    int32_t *high_rank) {
  operation *operations = shop->operations;
  if (first == shop->count || second == shop->count ||
      operations[first].rank < operations[second].rank)
    return;
  int32_t from = operations[second].rank, to = operations[first].rank, kept = from, moved = 0;
  const rows *before = &shop->predecessors;
  for (int32_t rank = from; rank <= to; rank++) {
    int32_t i = shop->order[rank];
    bool follows = i == second || shop->marked[operations[i].before];
    for (int32_t k = before->first[i]; k < before->first[i + 1]; k++)
      follows |= shop->marked[before->item[k]];
    shop->marked[i] = follows;
    *(follows ? &shop->moved[moved++] : &shop->order[kept++]) = i;
  }
  for (int32_t k = 0; k < moved; k++) {
    shop->marked[shop->moved[k]] = false;
    shop->order[kept++] = shop->moved[k];
  }
  for (int32_t rank = from; rank <= to; rank++)
    operations[shop->order[rank]].rank = rank;
  *low_rank = (int32_t)min64(*low_rank, from);
  *high_rank = (int32_t)max64(*high_rank, to);
  shop->work += WORK_AN_OPERATION * (uint64_t)(to - from);
}

void ergon_sequences_move(sequences *shop, int32_t i, int32_t which, int32_t place) {
  operation *o = &shop->operations[i];
  int32_t low_rank = o->rank, high_rank = o->rank;
  if (o->machine >= 0) {
    int_list *sequence = &shop->on_machine[o->machine];
    memmove(sequence->at + o->place, sequence->at + o->place + 1,
            sizeof(int32_t) * (size_t)(--sequence->count - o->place));
    link_machine(shop, o->machine, o->place - 1);
  }
  set_mode(shop, i, which);
  if (o->machine >= 0) {
    int_list *sequence = &shop->on_machine[o->machine];
    APPEND(shop->memory, *sequence, i);
    memmove(sequence->at + place + 1, sequence->at + place,
            sizeof(int32_t) * (size_t)(sequence->count - 1 - place));
    sequence->at[place] = i;
    link_machine(shop, o->machine, place - 1);
    reorder(shop, o->before, i, &low_rank, &high_rank);
    reorder(shop, i, o->after, &low_rank, &high_rank);
  }
  evaluate(shop, low_rank, high_rank);
}
