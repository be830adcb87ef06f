/* The solver's stacks and queues. */
#include "learning/solver.h"

reason ergon_keep_citations(solver *s) {
  reason why = {BY_LIST, s->lists.count, s->because.count};
  for (int32_t k = 0; k < s->because.count; k++)
    APPEND(s->memory, s->lists, s->because.at[k]);
  s->because.count = 0;
  return why;
}

void ergon_add_propagator(solver *s, propagator *added) {
  added->number = s->propagators.count;
  APPEND(s->memory, s->propagators, added); /* NOLINT(bugprone-sizeof-expression) */
  ergon_enqueue(s, added);
}

void ergon_track_changes(solver *s, propagator *listener, int32_t item_count) {
  RESERVE(s->memory, listener->changed, (int64_t)item_count + 1);
  listener->is_changed = NEW(s->memory, bool, item_count);
}

void ergon_subscribe_item(solver *s, propagator *listener, int32_t item, int32_t view) {
  listeners *heard = &s->listeners[view];
  int32_t last = heard->subscriptions.count - 1;
  if (width(s->root, view) > 0 && (last < 0 || heard->subscriptions.at[last].listener != listener ||
                                   heard->subscriptions.at[last].item != item))
    APPEND(s->memory, heard->subscriptions, (subscription){listener, item});
}

void ergon_subscribe(solver *s, propagator *listener, int32_t view) {
  ergon_subscribe_item(s, listener, -1, view);
}

void ergon_enqueue(solver *s, propagator *woken) {
  if (!woken->queued)
    APPEND(s->memory, s->queue[woken->stage], woken->number);
  woken->queued = true;
}

void ergon_empty_queues(solver *s) {
  for (int k = 0; k < STAGES; k++) {
    for (int32_t at = s->queue_head[k]; at < s->queue[k].count; at++) {
      propagator *waiting = s->propagators.at[s->queue[k].at[at]];
      waiting->queued = false;
      forget_changes(waiting);
    }
    s->queue[k].count = s->queue_head[k] = 0;
  }
}

void ergon_decide(solver *s, literal decision) {
  assert(!is_true(s->min, decision) && !is_false(s->min, decision));
  APPEND(s->memory, s->levels,
         (level_start){s->trail.count, s->lists.count, s->parked.count, s->cursor, ++s->serials});
  make_true(s, decision, (reason){BY_DECISION, 0, 0});
  s->decisions++;
}

void ergon_undo(solver *s, int32_t level) {
  if (level >= level_of(s))
    return;
  level_start start = s->levels.at[level];
  undo_events(s, start.trail);
  s->head = start.trail;
  s->lists.count = start.lists;
  s->cursor = start.cursor;
  s->levels.count = level;
  ergon_empty_queues(s); /* the level that remains was at its fixpoint */
}

void ergon_cite_decisions(solver *s) {
  for (int32_t level = 0; level < level_of(s); level++) {
    const event *decided = &s->trail.at[s->levels.at[level].trail];
    cite(s, (literal){decided->view, decided->value});
  }
}

void ergon_condense_level(solver *s) {
  level_start start = s->levels.at[level_of(s) - 1];
  int32_t first = start.trail + 1, kept = first;
  s->lists.count = start.lists;
  ergon_cite_decisions(s);
  reason why = ergon_keep_citations(s);
  for (int32_t at = first; at < s->trail.count; at++) {
    event risen = s->trail.at[at];
    if (risen.previous >= first)
      continue;
    risen.value = s->min[risen.view];
    risen.why = why;
    s->latest[risen.view] = kept;
    s->trail.at[kept++] = risen;
  }
  s->trail.count = kept;
  s->head = (int32_t)min64(s->head, first);
}

void ergon_settle_root(solver *s) {
  assert(level_of(s) == 0);
  int32_t kept = 0;
  for (int32_t at = 0; at < s->trail.count; at++) {
    event settled = s->trail.at[at];
    s->root[settled.view] = s->min[settled.view];
    s->latest[settled.view] = -1;
    if (at >= s->head) {
      settled.previous = -1;
      settled.why.source = BY_DECISION;
      s->trail.at[kept++] = settled;
    }
  }
  s->trail.count = kept;
  s->head = s->lists.count = 0;
}
