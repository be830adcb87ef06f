/* A growing set of tasks, with lower bounds in O(1) on the time that it takes, set-ups included.
 *
 * Every task but the first is entered by a set-up. One whose kind has come before pays at least the
 * kind's `reentry`. What the first of each kind pays is read from the table of walks or, with many
 * kinds, bounded by the cheapest entries and by the lightest forest. */
#ifndef ERGON_SETUP_CHAIN_H
#define ERGON_SETUP_CHAIN_H

#include "unary/setups.h"

#include <string.h>

/* The kinds in the order in which they joined. A chain holds the first `kinds` of them, so a copy
 * of a chain stays valid while the original grows. */
typedef struct kind_order {
  const setup_direction *direction;
  int32_t *kind, *place;
} kind_order;

/* The empty chain is all zeros. */
typedef struct setup_chain {
  int64_t work; /* durations and re-entries */
  int64_t entries, dearest_entry;
  uint32_t set; /* the kinds as bits, if they are tabulated */
  int kinds;
} setup_chain;

static inline kind_order new_kind_order(const setup_direction *d, arena *from) {
  kind_order order = {d, TAKE(from, int32_t, d->kinds), TAKE(from, int32_t, d->kinds)};
  memset(order.place, 0, sizeof(int32_t) * (size_t)d->kinds);
  return order;
}

static inline bool chain_has(const kind_order *order, const setup_chain *c, int kind) {
  if (order->direction->walks)
    return c->set >> kind & 1;
  return order->place[kind] < c->kinds && order->kind[order->place[kind]] == kind;
}

/* The chain with one more task, which `order` is not told about: only chain_length may read it. */
static inline setup_chain chain_with(const kind_order *order, setup_chain c, int kind, int64_t p) {
  const setup_direction *d = order->direction;
  c.work += p;
  if (chain_has(order, &c, kind)) {
    c.work += d->reentry[kind];
  } else if (d->walks) {
    c.set |= 1U << kind;
  } else {
    c.kinds++;
    c.entries += d->entry[kind];
    c.dearest_entry = max64(c.dearest_entry, d->entry[kind]);
  }
  return c;
}

static inline void chain_add(kind_order *order, setup_chain *c, int kind, int64_t p) {
  int place = c->kinds;
  *c = chain_with(order, *c, kind, p);
  if (c->kinds > place) {
    order->kind[place] = kind;
    order->place[kind] = place;
  }
}

/* The least time from the first start to the last end of a chain that is not empty. */
static inline int64_t chain_length(const kind_order *order, const setup_chain *c) {
  const setup_direction *d = order->direction;
  if (d->walks)
    return c->work + d->walks[c->set * ((size_t)d->kinds + 1) + (size_t)d->kinds];
  return c->work + max64(c->entries - c->dearest_entry, d->forest[c->kinds - 1]);
}

/* The least time from the chain's first start to the start of a later task of this kind. */
static inline int64_t chain_length_until(const kind_order *order, const setup_chain *c, int kind) {
  const setup_direction *d = order->direction;
  if (d->walks)
    return c->work + d->walks[c->set * ((size_t)d->kinds + 1) + (size_t)kind];
  if (chain_has(order, c, kind))
    return chain_length(order, c) + d->reentry[kind];
  return max64(chain_length(order, c) + d->entry[kind], c->work + d->forest[c->kinds]);
}

#endif
