/* Time-tabling: no task may run where the compulsory parts of the others leave it too little room.
 *
 * It is the rule of cumulative/time_tabling.c, but incremental. A call looks at the tasks that have
 * changed, and at those whose windows meet the times at which the room has shrunk. A task is moved
 * over one step of the profile at a time, so that each move has a short reason: the tasks that
 * cover that step. */
#include "learning/time_table.h"

#include "learning/propagators.h"
#include "support/table.h"

/* The resource that lacks the largest share of its capacity has the shortest reason, as a rule. */
static int32_t fullest_lane(const time_table *self, const amounts *room, const amounts *needed) {
  amounts lack = difference(needed, room);
  int32_t fullest = 0;
  float most = 0;
  for (int32_t lane = 0; lane < self->lanes; lane++) {
    float share = (float)lack.of[lane] / ((float)self->capacity.of[lane] + 0.5f);
    fullest = share > most ? lane : fullest;
    most = share > most ? share : most;
  }
  return fullest;
}

/* When step k begins and ends, if time runs in that direction. */
static inline int64_t begin_of(const profile *free, int32_t k, deduction side) {
  return side == FORWARD ? free->time[k] : -(int64_t)free->time[k + 1];
}

static inline int64_t end_of(const profile *free, int32_t k, deduction side) {
  return side == FORWARD ? free->time[k + 1] : -(int64_t)free->time[k];
}

/* Moves a user past the last step in its window that lacks room for it, until there is none. The
 * window ends where its own compulsory part begins. */
static inline bool sweep(solver *s, const time_table *self, const placement *of, deduction side) {
  const user *u = &self->users.at[of->user];
  const profile *free = &self->free;
  const term start = side == FORWARD ? u->start : minus(u->end);
  const term end = side == FORWARD ? u->end : minus(u->start);
  const int64_t own = side == FORWARD ? of->part.from : -(int64_t)of->part.to;
  int64_t est = low(s->min, start);
  for (int32_t k = step_at(free, side == FORWARD ? est : -est - 1);; est = low(s->min, start)) {
    int32_t full = -1;
    for (int64_t until = min64(own, low(s->min, end)); begin_of(free, k, side) < until;
         k += side == FORWARD ? 1 : -1, s->work++)
      full = lacks(&free->room[k], &of->need) ? k : full;
    if (full < 0)
      return true;
    int32_t lane = fullest_lane(self, &free->room[full], &of->need);
    int64_t time = max64(begin_of(free, full, side), est);
    if (!raise_term(s, start, end_of(free, full, side),
                    because_of(self, lane, u->task[lane], side, time)))
      return false;
  }
}

/* Where a user would surely run, the others may leave too little room for it or for its demands. */
static bool check_sure_part(solver *s, const time_table *self, const placement *of, stretch sure) {
  const user *u = &self->users.at[of->user];
  const profile *free = &self->free;
  amounts more = difference(&u->most, &of->need);
  for (int32_t k = step_at(free, sure.from); free->time[k] < sure.to; k++, s->work++) {
    if (!lacks(&free->room[k], &more))
      continue;
    int64_t time = max64(free->time[k], sure.from);
    for (int32_t lane = 0; lane < self->lanes; lane++) {
      int32_t i = u->task[lane];
      int64_t room = (int64_t)free->room[k].of[lane] + of->need.of[lane];
      if (room >= u->most.of[lane])
        continue;
      term demand = self->resources[lane].tasks[0][i].demand;
      if (!is_true(s->min, u->present)) {
        if (low(s->min, demand) > room)
          return make_true(s, negation(u->present), because_of(self, lane, i, NO_ROOM, time));
      } else if (!raise_term(s, minus(demand), -room,
                             because_of(self, lane, i, LESS_DEMAND, time))) {
        return false;
      }
    }
  }
  return true;
}

static inline bool check_window(solver *s, const time_table *self, int32_t window) {
  const placement *of = &self->placements[window / 2];
  s->work += 6;
  if (!of->is_present)
    return check_sure_part(s, self, of, of->window[FORWARD]);
  if (window % 2 == BACKWARD)
    return sweep(s, self, of, BACKWARD);
  return sweep(s, self, of, FORWARD) &&
         (self->users.at[of->user].has_fixed_demands || check_sure_part(s, self, of, of->part));
}

/* Lists as due the windows that meet the times at which the room has shrunk, unless their users fit
 * even the least room there. */
static void screen_windows(solver *s, time_table *self) {
  int32_t count = self->due_count, *due = self->due;
  for (int32_t first = 0; first < 2 * self->users.count; first += 4) {
    quad meets = (*(const quad *)(self->window_from + first) < self->shrunk.to) &
                 (*(const quad *)(self->window_to + first) > self->shrunk.from);
    for (int32_t k = 0; k < 4; k++) {
      due[count] = first + k;
      count -= meets[k];
    }
  }
  s->work += (uint64_t)(self->users.count / 2 + count - self->due_count);
  for (int32_t k = self->due_count; k < count; k++) {
    due[self->due_count] = due[k];
    self->due_count += lacks(&self->tightest, &self->users.at[due[k] / 2].most);
  }
}

static bool propagate(solver *s, propagator *base) {
  time_table *self = (time_table *)base;
  bool consistent = ergon_update_parts(s, self);
  forget_changes(base);
  s->work += 12;
  if (consistent && self->shrunk.from < self->shrunk.to)
    screen_windows(s, self);
  for (int32_t k = 0; k < self->due_count && consistent; k++)
    consistent = check_window(s, self, self->due[k]);
  return consistent;
}

static void explain(solver *s, propagator *base, const question *asked) {
  int32_t lane = asked->why.a % LANES, code = asked->why.a / LANES;
  ergon_explain_time_table(s, &((time_table *)base)->resources[lane], code / KINDS,
                           (deduction)(code % KINDS), asked);
}

static bool has_times_of(const user *u, const task *t) {
  return same_term(u->start, t->start) && same_term(u->end, t->end) &&
         same_term(u->duration, t->duration) && same_literal(u->present, t->present);
}

/* A time-table that is being put together, with an index of its users. */
typedef struct draft {
  time_table *made;
  table index;
} draft;

static int64_t key_of_times(const task *t) {
  return key_of(t->start.var, (int32_t)(t->start.offset + 31 * t->end.offset));
}

static int64_t key_of_presence(const task *t) {
  return key_of(t->present.var, t->present.least);
}

/* The user that a task of the next resource belongs to, or null. */
static user *user_of(const draft *in, const task *t) {
  int32_t i = ergon_table_find(&in->index, key_of_times(t), key_of_presence(t));
  user *found = i >= 0 ? &in->made->users.at[i] : NULL;
  return found && has_times_of(found, t) && found->task[in->made->lanes] < 0 ? found : NULL;
}

static bool can_join(const draft *in, const problem *p, const resource *next) {
  enum { LEAST_SHARED = 8 }; /* one in so many of its tasks */
  int32_t shared = 0;
  for (int32_t k = 0; k < next->tasks.count && in->made->lanes < LANES; k++)
    shared += user_of(in, &p->tasks.at[next->tasks.first + k]) != NULL;
  return shared > 0 && shared * LEAST_SHARED >= next->tasks.count;
}

static void add_lane(solver *s, draft *to, const resource *added) {
  time_table *self = to->made;
  int32_t lane = self->lanes;
  self->resources[lane] = ergon_tabled_resource(s, added);
  for (int32_t k = 0; k < added->tasks.count; k++) {
    const task *t = &self->resources[lane].tasks[0][k];
    user *u = user_of(to, t);
    if (!u) {
      ergon_table_add(s->memory, &to->index, key_of_times(t), key_of_presence(t),
                      self->users.count);
      APPEND(s->memory, self->users,
             (user){t->start, t->end, t->duration, t->present, .has_fixed_demands = true});
      u = &self->users.at[self->users.count - 1];
      for (int32_t other = 0; other < LANES; other++)
        u->task[other] = -1;
    }
    u->task[lane] = k;
    u->most.of[lane] = (int32_t)high(s->min, t->demand);
    u->has_fixed_demands &= width(s->min, t->demand.var) == 0;
  }
  self->lanes++;
}

static void finish(solver *s, time_table *self) {
  int32_t n = self->users.count;
  self->free.time = NEW(s->memory, int32_t, most_steps(self) + 1);
  self->free.room = NEW(s->memory, amounts, most_steps(self));
  self->placements = NEW(s->memory, placement, n);
  self->ends = NEW(s->memory, ranked, 2 * n);
  self->due = NEW(s->memory, int32_t, 4 * (n + 1));
  self->window_from = NEW(s->memory, int32_t, 2 * n + 2);
  self->window_to = NEW(s->memory, int32_t, 2 * n + 2);
  self->window_from[2 * (size_t)n] = self->window_from[2 * (size_t)n + 1] = INT32_MAX;
  ergon_add_propagator(s, &self->base);
  ergon_track_changes(s, &self->base, n);
  for (int32_t i = 0; i < n; i++) {
    const user *u = &self->users.at[i];
    const int32_t views[] = {u->start.var,   u->start.var ^ 1, u->end.var,
                             u->end.var ^ 1, u->duration.var,  u->present.var};
    for (size_t v = 0; v < sizeof views / sizeof *views; v++)
      ergon_subscribe_item(s, &self->base, i, views[v]);
    for (int32_t lane = 0; lane < self->lanes; lane++)
      if (u->task[lane] >= 0)
        ergon_subscribe_item(s, &self->base, i,
                             self->resources[lane].tasks[0][u->task[lane]].demand.var);
  }
  for (int32_t lane = 0; lane < self->lanes; lane++)
    ergon_subscribe(s, &self->base, self->resources[lane].capacity.var ^ 1);
}

void ergon_add_time_tables(solver *s) {
  enum { OPEN_DRAFTS = 4 }; /* a resource may join one of the last so many */
  const problem *p = s->problem;
  LIST(draft) drafts = {0};
  for (const resource *next = p->resources.at; next && next < p->resources.at + p->resources.count;
       next++) {
    if (next->paired || next->breaks || next->tasks.count == 0)
      continue;
    int32_t k = (int32_t)max64(0, drafts.count - OPEN_DRAFTS);
    while (k < drafts.count && !can_join(&drafts.at[k], p, next))
      k++;
    if (k == drafts.count) {
      APPEND(s->memory, drafts, (draft){.made = NEW(s->memory, time_table, 1)});
      drafts.at[k].made->base =
          (propagator){.propagate = propagate, .explain = explain, .stage = PROFILE_STAGE};
    }
    add_lane(s, &drafts.at[k], next);
  }
  for (int32_t k = 0; k < drafts.count; k++) {
    finish(s, drafts.at[k].made);
    ergon_table_clear(s->memory, &drafts.at[k].index);
  }
  ergon_heap_give_back(s->memory, drafts.at);
}
