/* A solver that learns a clause from each failure, after Ohrimenko, Stuckey and Codish,
 * "Propagation via Lazy Clause Generation".
 *
 * Its only state is the lower bound of each view. A trail records every rise with its reason, and
 * a reason is turned into literals only when the analysis of a conflict asks for it. Clauses are
 * over bounds directly, with no Boolean variable for each value, so the unit of time costs nothing.
 *
 * This header has the state and the trail. Each other file of the folder adds one kind of
 * constraint or one step of the search. */
#ifndef ERGON_SOLVER_H
#define ERGON_SOLVER_H

#include "model/problem.h"
#include "support/ranking.h"

#include <ergon/scheduler.h>

#include <assert.h>

/* `source` is the number of a propagator, which gives `a` and `b` a meaning, or one of these. */
enum {
  BY_DECISION = -1,
  BY_LITERAL = -2, /* the literal {a, b} */
  BY_CLAUSE = -3,  /* the clause at word `a` */
  BY_EDGE = -4,    /* edge number `a`, in the way `b` */
  BY_LIST = -5     /* `b` literals of `lists`, from number `a` */
};

typedef struct reason {
  int32_t source, a, b;
} reason;

/* The rise of a view from `old` to `value`. `previous` is the view's event before it, or -1. */
typedef struct event {
  int32_t view, value, old, previous, level;
  reason why;
} event;

/* A request to explain why `view` was at least `need` before event number `before`. The answer
 * may be weaker than the original reason if `need` is less than what was deduced. */
typedef struct question {
  reason why;
  int32_t view, before;
  int64_t need;
} question;

typedef struct solver solver;

/* A propagator runs only when those of the earlier stages have nothing to do. */
typedef enum stage { ARITHMETIC_STAGE, PROFILE_STAGE, ENERGY_STAGE, HOST_STAGE, STAGES } stage;

/* Each propagator's own struct begins with this. */
typedef struct propagator {
  bool (*propagate)(solver *s, struct propagator *self);
  void (*explain)(solver *s, struct propagator *self, const question *asked);
  int32_t number;
  stage stage;
  bool queued;
  /* If it tracks changes: those of its items whose views have risen, and a flag for each item. */
  int_list changed;
  bool *is_changed;
} propagator;

/* A propagator to wake, and the item of it that has changed, or -1. */
typedef struct subscription {
  propagator *listener;
  int32_t item;
} subscription;

/* The thresholds of a view fall into buckets of 2^shift values, from `origin` on. Watches and
 * activities are kept by bucket, so that their number does not grow with the horizon. */
typedef struct grid {
  int32_t origin, shift, first, count;
} grid;

/* The clause must be visited when the view reaches `threshold`, unless `blocker` is true. */
typedef struct watch {
  int32_t threshold, clause;
  literal blocker;
} watch;

typedef LIST(watch) watch_list;

/* An edge without `via`, seen from one of its ends. */
typedef struct arc {
  int32_t to, lag;
  literal condition;
  int32_t code; /* twice the edge's number, plus 1 if the arc runs against it */
} arc;

/* What a rise of one view must be passed on to. */
typedef struct listeners {
  LIST(arc) arcs;
  int_list edges;
  LIST(subscription) subscriptions;
} listeners;

/* A place where a variable's domain can be split, and how much part it had in recent conflicts. */
typedef struct split {
  float activity;
  int32_t position; /* in the heap of splits, or -1 */
  literal last;     /* as it held in the last conflict */
} split;

/* The lengths of the solver's stacks when a decision level began. */
typedef struct level_start {
  int32_t trail, lists, parked, cursor;
  uint64_t serial; /* no other level has had it, here or on an earlier path */
} level_start;

/* A level of the present path or of an earlier one. */
typedef struct level_mark {
  int32_t number;
  uint64_t serial;
} level_mark;

/* What the analysis of a conflict knows about an event. */
typedef struct note {
  int32_t need, implied;
  uint8_t flags;
} note;

struct solver {
  heap *memory;
  const problem *problem;
  const ergon_host *host;
  int32_t views;
  uint64_t random;

  int32_t *min, *root; /* for each view, now and at level 0 */
  const bool *is_time; /* the problem's */
  int32_t *latest;     /* each view's last event, or -1 */
  LIST(event) trail;
  LIST(level_start) levels;
  uint64_t serials, root_serial; /* the root gets a new one when its bounds are taken back */
  literal_list lists;
  int32_t head; /* the events from here on have not been passed on */
  question conflict;
  bool refuted;        /* a conflict has needed no decision */
  bool has_checkpoint; /* so its root may be that of a mere neighbourhood */
  bool thorough;       /* the costly propagators run whether or not they pay */

  listeners *listeners;
  LIST(edge) edges;
  uint8_t *repeats; /* how often edges and sums have raised each view again within a level */
  LIST(propagator *) propagators;
  int_list queue[STAGES];
  int32_t queue_head[STAGES];
  propagator *black_box; /* or null */

  grid *grids;
  watch_list *watches;
  int_list words; /* the clauses, one after the other */
  int32_t bucket_count;
  int32_t learned, learned_limit;
  int64_t tidy_range; /* of the cost, when clauses and edges were last tidied */
  float clause_bump;

  literal_list because, lesson;
  LIST(note) notes;
  int_list noted, lower_events, level_stamps;
  int32_t *event_in_lesson; /* for each view, or -1 */
  int32_t stamp;

  split *splits;
  int_list split_heap, parked;
  float split_bump;
  int32_t cursor; /* in the agenda */
  float *weight;  /* for each variable, the factor on its bumps */
  int32_t *guide; /* for each view, its value in the solution that the search stays near */
  bool guided, follows_guide;
  ranked *agenda; /* the activities, in the order in which they are fixed */

  uint64_t work, decisions, conflicts, long_trails;
  uint64_t next_poll, work_limit; /* values of `work`; even a propagation pauses at the limit */
};

static inline int32_t level_of(const solver *s) {
  return s->levels.count;
}

static inline uint64_t serial_of(const solver *s, int32_t level) {
  return level > 0 ? s->levels.at[level - 1].serial : s->root_serial;
}

static inline level_mark mark_of_level(const solver *s) {
  return (level_mark){level_of(s), serial_of(s, level_of(s))};
}

/* Whether all that held when the mark was made still holds. */
static inline bool is_on_path(const solver *s, level_mark mark) {
  return mark.number <= level_of(s) && serial_of(s, mark.number) == mark.serial;
}

/* Makes `view` at least `value`. False on a conflict, which is then recorded. */
static inline bool raise_view(solver *s, int32_t view, int64_t value, reason why) {
  int32_t old = s->min[view];
  if (value <= old)
    return true;
  if (value > -s->min[view ^ 1]) {
    s->conflict = (question){why, view, s->trail.count, value};
    return false;
  }
  if (s->is_time && s->is_time[view])
    value = ceil_div(value, s->problem->unit) * s->problem->unit;
  APPEND(s->memory, s->trail,
         (event){view, (int32_t)value, old, s->latest[view], level_of(s), why});
  s->latest[view] = s->trail.count - 1;
  s->min[view] = (int32_t)value;
  return true;
}

static inline bool raise_term(solver *s, term of, int64_t value, reason why) {
  return raise_view(s, of.var, value - of.offset, why);
}

static inline bool make_true(solver *s, literal statement, reason why) {
  return raise_view(s, statement.var, statement.least, why);
}

static inline bool fail(solver *s, reason why) {
  return make_true(s, NEVER, why);
}

/* Undoes the events from number `first` on, whose records can still be read until the next rise. */
static inline void undo_events(solver *s, int32_t first) {
  s->work += (uint64_t)(s->trail.count - first);
  while (s->trail.count > first) {
    const event *undone = &s->trail.at[--s->trail.count];
    s->min[undone->view] = undone->old;
    s->latest[undone->view] = undone->previous;
  }
}

/* The last event of a view before event number `before`, or -1. */
static inline int32_t event_before(const solver *s, int32_t view, int32_t before) {
  int32_t at = s->latest[view];
  while (at >= before)
    at = s->trail.at[at].previous;
  return at;
}

/* The lower bound that a term had before event number `before`. */
static inline int64_t low_before(const solver *s, term of, int32_t before) {
  int32_t value = s->min[of.var];
  for (int32_t at = s->latest[of.var]; at >= before; at = s->trail.at[at].previous)
    value = s->trail.at[at].old;
  return value + of.offset;
}

static inline bool was_true(const solver *s, literal statement, int32_t before) {
  return low_before(s, (term){statement.var, 0}, before) >= statement.least;
}

/* Adds `of >= value`, which holds, to the answer to a question, unless it holds at the root. */
static inline void cite_term(solver *s, term of, int64_t value) {
  assert(low(s->min, of) >= value);
  if (value > low(s->root, of))
    APPEND(s->memory, s->because, (literal){of.var, (int32_t)(value - of.offset)});
}

static inline void cite(solver *s, literal statement) {
  cite_term(s, (term){statement.var, 0}, statement.least);
}

/* For a propagator that explains at once: keeps what it has cited as a reason. */
reason ergon_keep_citations(solver *s);

void ergon_add_propagator(solver *s, propagator *added);
/* Runs the propagator whenever the view rises. */
void ergon_subscribe(solver *s, propagator *listener, int32_t view);
/* Has a propagator told which of its items change. It subscribes for each of them. */
void ergon_track_changes(solver *s, propagator *listener, int32_t item_count);
void ergon_subscribe_item(solver *s, propagator *listener, int32_t item, int32_t view);
void ergon_enqueue(solver *s, propagator *woken);
void ergon_empty_queues(solver *s);

static inline void note_change(propagator *of, int32_t item) {
  of->changed.at[of->changed.count] = item;
  of->changed.count += !of->is_changed[item];
  of->is_changed[item] = true;
}

static inline void forget_changes(propagator *of) {
  while (of->changed.count > 0)
    of->is_changed[of->changed.at[--of->changed.count]] = false;
}

/* Adds the decisions to the answer to a question. */
void ergon_cite_decisions(solver *s);

/* Opens a level with a literal that is neither true nor false. */
void ergon_decide(solver *s, literal decision);
/* Undoes the levels above `level`. */
void ergon_undo(solver *s, int32_t level);
/* Leaves one event for each view that has risen since the last decision, with all the decisions as
 * its reason. */
void ergon_condense_level(solver *s);
/* At level 0, makes the present bounds the root's. */
void ergon_settle_root(solver *s);

#endif
