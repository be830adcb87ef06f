/* Loading a problem, propagating it, and the loop of deciding and learning. */
#include "learning/search.h"

#include "learning/analysis.h"
#include "learning/clauses.h"
#include "learning/propagators.h"

#include <string.h>

enum {
  WORK_BETWEEN_POLLS = 1 << 18,
  LONGEST_TRAIL = 1 << 22, /* beyond four events a view; 128 MiB */
  FIRST_LEARNED_LIMIT = 3000
};

void ergon_impose(solver *s, literal fact) {
  assert(level_of(s) == 0);
  if (!make_true(s, fact, (reason){BY_LIST, 0, 0}))
    s->refuted = true;
}

static void load_constraints(solver *s) {
  const problem *p = s->problem;
  for (int32_t k = 0; k < p->clauses.count; k++) {
    span given = p->clauses.at[k];
    s->lesson.count = 0;
    bool satisfied = false;
    for (const literal *l = p->literals.at + given.first; given.count-- > 0; l++) {
      satisfied |= is_true(s->root, *l);
      if (!is_false(s->root, *l))
        APPEND(s->memory, s->lesson, *l);
    }
    if (!satisfied && s->lesson.count >= 2)
      ergon_add_clause(s, s->lesson.at, s->lesson.count, 0);
    else if (!satisfied)
      ergon_impose(s, s->lesson.count > 0 ? s->lesson.at[0] : NEVER);
  }
  for (int32_t k = 0; k < p->edges.count; k++)
    s->refuted |= !ergon_add_edge(s, p->edges.at[k]);
  for (int32_t k = 0; k < p->inequalities.count; k++) {
    const inequality *sum = &p->inequalities.at[k];
    ergon_add_sum(s, p->addends.at + sum->addends.first, sum->addends.count, sum->bound,
                  sum->condition);
  }
  for (int32_t k = 0; k < p->minima.count; k++)
    ergon_add_minimum(s, &p->minima.at[k]);
  for (int32_t k = 0; k < p->resources.count; k++) {
    const resource *shared = &p->resources.at[k];
    if (shared->setups || shared->breaks)
      ergon_add_machine_overload(s, shared);
    if (!shared->breaks) /* this rule and time-tabling know only real time */
      ergon_add_energy(s, shared);
  }
  ergon_add_time_tables(s);
  for (int32_t k = 0; k < p->task_orders.count; k++)
    ergon_add_neighbours(s, &p->task_orders.at[k]);
  for (int32_t k = 0; k < p->working_edges.count; k++)
    ergon_add_working_edge(s, &p->working_edges.at[k]);
  for (int32_t k = 0; k < p->unbroken_runs.count; k++)
    ergon_add_unbroken_run(s, &p->unbroken_runs.at[k]);
  for (int32_t k = 0; k < p->stocks.count; k++)
    ergon_add_stock(s, &p->stocks.at[k]);
  if (p->relaxation)
    ergon_add_linear_program(s, p->relaxation);
  if (p->start_costs)
    ergon_add_time_prices(s, p->start_costs);
  ergon_add_black_box(s);
}

solver *ergon_solver_new(heap *memory, const problem *p, const ergon_host *host, uint64_t seed) {
  solver *s = NEW(memory, solver, 1);
  int32_t views = p->min.count;
  *s = (solver){.memory = memory,
                .problem = p,
                .host = host,
                .is_time = p->is_time,
                .views = views,
                .random = seed,
                .min = NEW(memory, int32_t, views),
                .root = NEW(memory, int32_t, views),
                .latest = NEW(memory, int32_t, views),
                .refuted = p->infeasible,
                .listeners = NEW(memory, listeners, views),
                .repeats = NEW(memory, uint8_t, views),
                .learned_limit = FIRST_LEARNED_LIMIT,
                .tidy_range = UNBOUNDED,
                .clause_bump = 1,
                .work_limit = UINT64_MAX,
                .event_in_lesson = NEW(memory, int32_t, views)};
  for (int32_t view = 0; view < views; view++) {
    s->min[view] = s->root[view] = p->min.at[view];
    s->latest[view] = s->event_in_lesson[view] = -1;
  }
  ergon_lay_grids(s);
  ergon_prepare_decisions(s);
  if (!s->refuted)
    load_constraints(s);
  return s;
}

static bool pass_on(solver *s, event risen) {
  s->work += 8;
  if (!ergon_propagate_clauses(s, &risen))
    return false;
  if (s->min[risen.view] > risen.value) /* a later event will do the rest */
    return true;
  const listeners *heard = &s->listeners[risen.view];
  for (int32_t k = 0; k < heard->subscriptions.count; k++) {
    subscription woken = heard->subscriptions.at[k];
    if (woken.item >= 0)
      note_change(woken.listener, woken.item);
    if (!woken.listener->queued)
      ergon_enqueue(s, woken.listener);
  }
  return ergon_propagate_edges(s, risen.view);
}

static propagator *next_propagator(solver *s) {
  for (int k = 0; k < STAGES; k++) {
    int_list *queue = &s->queue[k];
    if (queue->count == 0)
      continue;
    propagator *next = s->propagators.at[queue->at[s->queue_head[k]++]];
    if (2 * s->queue_head[k] >= queue->count) {
      queue->count -= s->queue_head[k];
      memmove(queue->at, queue->at + s->queue_head[k], sizeof(int32_t) * (size_t)queue->count);
      s->queue_head[k] = 0;
    }
    next->queued = false;
    return next;
  }
  return NULL;
}

/* Bounds can creep towards each other a unit at a time. The root can forget such events. Any other
 * level condenses them, so that memory stays bounded and yet the propagation gets to its end. */
static bool must_pause(solver *s) {
  s->next_poll = s->work + WORK_BETWEEN_POLLS;
  if (s->trail.count > LONGEST_TRAIL + 4 * (int64_t)s->views) {
    if (level_of(s) > 0)
      ergon_condense_level(s);
    else
      ergon_settle_root(s);
    /* A pause lets other searches go on, but may cost the path. So pauses come ever more rarely. */
    s->long_trails++;
    if (level_of(s) == 0 || (s->long_trails & (s->long_trails - 1)) == 0)
      return true;
  }
  return s->work >= s->work_limit ||
         (s->host && s->host->stop && s->host->stop(s->host->context) != 0);
}

outcome ergon_propagate(solver *s) {
  for (;;) {
    if (s->work >= s->next_poll && must_pause(s))
      return UNFINISHED;
    if (s->head < s->trail.count) {
      if (!pass_on(s, s->trail.at[s->head++]))
        return FAILED;
      continue;
    }
    propagator *next = next_propagator(s);
    if (!next)
      break;
    if (!next->propagate(s, next))
      return FAILED;
  }
  if (level_of(s) == 0)
    ergon_settle_root(s);
  return SUCCEEDED;
}

outcome ergon_restart(solver *s) {
  ergon_backtrack(s, 0);
  outcome result = s->refuted ? FAILED : ergon_propagate(s);
  s->refuted = result == FAILED;
  return result;
}

void ergon_tidy_if_due(solver *s) {
  int64_t range = width(s->min, s->problem->cost);
  if (s->learned < s->learned_limit && 2 * range >= s->tidy_range)
    return;
  ergon_tidy_clauses(s);
  ergon_tidy_edges(s);
  s->tidy_range = range;
}

outcome ergon_search_assuming(solver *s, const literal_list *assumed, limits until,
                              literal_list *core) {
  for (int32_t next = 0; !s->refuted;) {
    outcome result = ergon_propagate(s);
    if (result == FAILED) {
      ergon_learn(s);
      next = 0;
      continue;
    }
    if (result == UNFINISHED || s->conflicts >= until.conflicts || s->work >= until.work)
      return UNFINISHED;
    while (next < assumed->count && is_true(s->min, assumed->at[next]))
      next++;
    if (next < assumed->count && is_false(s->min, assumed->at[next])) {
      if (core)
        ergon_find_core(s, assumed->at[next], core);
      return FAILED;
    }
    literal decision = next < assumed->count ? assumed->at[next] : ergon_next_decision(s);
    if (same_literal(decision, ALWAYS))
      return SUCCEEDED;
    ergon_decide(s, decision);
  }
  return FAILED;
}

outcome ergon_search_on(solver *s, literal assumed, limits until) {
  return ergon_search_assuming(s, &(literal_list){&assumed, 1, 1}, until, NULL);
}

void ergon_reject(solver *s) {
  ergon_blame_assignment(s);
  ergon_learn(s);
}

void ergon_save_root(solver *s, checkpoint *saved) {
  assert(level_of(s) == 0 && s->trail.count == 0 && !s->refuted);
  memcpy(saved->min, s->min, sizeof(int32_t) * (size_t)s->views);
  s->has_checkpoint = true;
  saved->edges = s->edges.count;
  saved->words = s->words.count;
}

void ergon_return_to_root(solver *s, const checkpoint *saved) {
  ergon_undo(s, 0);
  s->head = s->trail.count;
  ergon_settle_root(s);
  ergon_empty_queues(s);
  ergon_drop_edges(s, saved->edges);
  ergon_drop_clauses(s, saved->words);
  ergon_forget_activities(s);
  memcpy(s->min, saved->min, sizeof(int32_t) * (size_t)s->views);
  memcpy(s->root, saved->min, sizeof(int32_t) * (size_t)s->views);
  s->work += (uint64_t)s->views / 4;
  s->because.count = s->cursor = 0;
  s->refuted = false;
  s->root_serial = ++s->serials;
}
