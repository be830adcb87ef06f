/* Keeps the profile of compulsory parts in step with the search. Within a level parts only grow, so
 * a call adds just what the changed tasks have gained. A later call takes that back once the level
 * is gone. */
#include "learning/time_table.h"

/* The profile is built anew rather than move more steps than this in a call, or keep more earlier
 * placements. Bounds that creep would fill the memory with those. */
enum { MOVES_A_USER = 400, HISTORY_A_USER = 32, LONG_HISTORY = 1 << 14 };

#define NOWHERE ((stretch){INT32_MAX, INT32_MIN})

static stretch stretch_of(int64_t from, int64_t to) {
  return from < to ? (stretch){(int32_t)from, (int32_t)to} : NOWHERE;
}

static amounts least_demands(const solver *s, const time_table *self, const user *of) {
  amounts least = {{{0}}};
  for (int32_t lane = 0; lane < self->lanes; lane++)
    if (of->task[lane] >= 0)
      least.of[lane] = (int32_t)low(s->min, self->resources[lane].tasks[0][of->task[lane]].demand);
  return least;
}

static inline placement read_user(const solver *s, const time_table *self, int32_t i) {
  const int32_t *min = s->min;
  const user *u = &self->users.at[i];
  int64_t est = low(min, u->start), lst = high(min, u->start);
  int64_t ect = low(min, u->end), lct = high(min, u->end), duration = low(min, u->duration);
  if (duration <= 0 || is_false(min, u->present))
    return (placement){i, false, NOWHERE, {NOWHERE, NOWHERE}, {{{0}}}};
  if (!is_true(min, u->present))
    return (placement){i,
                       false,
                       NOWHERE,
                       {stretch_of(lst, min64(max64(ect, est + duration), INT32_MAX)), NOWHERE},
                       {{{0}}}};
  placement now = {i,
                   true,
                   stretch_of(lst, ect),
                   {stretch_of(est, min64(lst, ect)), stretch_of(max64(lst, ect), lct)},
                   u->most};
  if (!u->has_fixed_demands) {
    now.need = least_demands(s, self, u);
    if (lacks(&now.need, &u->most))
      now.window[0] = stretch_of(est, ect);
  }
  return now;
}

static inline void place(time_table *self, const placement *now) {
  self->placements[now->user] = *now;
  for (int side = 0; side < 2; side++) {
    self->window_from[2 * now->user + side] = now->window[side].from;
    self->window_to[2 * now->user + side] = now->window[side].to;
  }
}

static inline void add_if(time_table *self, bool is_due, int32_t i, int side) {
  self->due[self->due_count] = 2 * i + side;
  self->due_count += is_due;
}

/* Raises the capacities to what has been taken from step k. */
static bool bear_load(solver *s, const time_table *self, int32_t k) {
  for (int32_t lane = 0; lane < self->lanes; lane++)
    if (!raise_term(s, self->resources[lane].capacity,
                    (int64_t)self->capacity.of[lane] - self->free.room[k].of[lane],
                    because_of(self, lane, 0, MORE_CAPACITY, self->free.time[k])))
      return false;
  return true;
}

/* `unsure` is the part of each capacity that is above its lower bound. */
static inline bool heed_step(solver *s, time_table *self, int32_t k, const amounts *unsure) {
  const amounts *room = &self->free.room[k];
  if ((any_negative(room->half[0] | room->half[1]) || lacks(room, unsure)) &&
      !bear_load(s, self, k))
    return false;
  lower_to(&self->tightest, room);
  return true;
}

static bool take(solver *s, time_table *self, stretch during, const amounts *taken,
                 const amounts *unsure) {
  if (during.from >= during.to)
    return true;
  const taking *done = ergon_profile_take(&self->free, s->memory, during.from, during.to, taken);
  self->shrunk.from = (int32_t)min64(self->shrunk.from, during.from);
  self->shrunk.to = (int32_t)max64(self->shrunk.to, during.to);
  s->work += 12 + 2 * (uint64_t)(done->end - done->first);
  for (int32_t k = done->first; k < done->end; k++)
    if (!heed_step(s, self, k, unsure))
      return false;
  return true;
}

static bool grow(solver *s, time_table *self, int32_t i, const amounts *unsure) {
  const placement was = self->placements[i], now = read_user(s, self, i);
  APPEND(s->memory, self->earlier, was);
  place(self, &now);
  s->work += 6;
  bool needs_more = (was.is_present != now.is_present) | lacks(&was.need, &now.need) |
                    !self->users.at[i].has_fixed_demands;
  for (int side = 0; side < 2; side++) {
    stretch before = was.window[side], after = now.window[side];
    add_if(self,
           (after.from < after.to) &
               (needs_more | (after.from < before.from) | (after.to > before.to)),
           i, side);
  }
  if (was.part.from >= was.part.to)
    return take(s, self, now.part, &now.need, unsure);
  amounts more = difference(&now.need, &was.need);
  return take(s, self, (stretch){now.part.from, was.part.from}, &now.need, unsure) &&
         take(s, self, (stretch){was.part.to, now.part.to}, &now.need, unsure) &&
         (!lacks(&was.need, &now.need) || take(s, self, was.part, &more, unsure));
}

/* Lists the ends of the compulsory parts by time, and counts them. Twice a user's number stands for
 * its end, and one more for its beginning. */
static int32_t sort_ends(solver *s, time_table *self) {
  int32_t count = 0;
  for (int32_t i = 0; i < self->users.count; i++) {
    placement now = read_user(s, self, i);
    place(self, &now);
    for (int side = 0; side < 2; side++)
      add_if(self, now.window[side].from < now.window[side].to, i, side);
    for (int begins = 0; begins < 2 && now.part.from < now.part.to; begins++)
      self->ends[count++] =
          (ranked){2 * (int64_t)(begins ? now.part.from : now.part.to) + begins, 2 * i + begins};
  }
  ergon_rank(self->ends, count);
  s->work += 4 * (uint64_t)self->users.count + 16 * (uint64_t)count;
  return count;
}

static bool build(solver *s, time_table *self, const amounts *unsure) {
  profile *free = &self->free;
  self->frames.count = self->earlier.count = free->takings.count = self->due_count = 0;
  free->count = 1;
  free->time[0] = INT32_MIN;
  free->room[0] = self->capacity;
  for (int32_t at = 0, count = sort_ends(s, self); at < count; at++) {
    const placement *of = &self->placements[self->ends[at].item / 2];
    bool begins = self->ends[at].item % 2;
    int32_t time = begins ? of->part.from : of->part.to;
    if (free->time[free->count - 1] < time) {
      free->time[free->count] = time;
      free->room[free->count] = free->room[free->count - 1];
      free->count++;
    }
    amounts *room = &free->room[free->count - 1];
    for (int half = 0; half < 2; half++)
      room->half[half] += begins ? -of->need.half[half] : of->need.half[half];
    if (!heed_step(s, self, free->count - 1, unsure))
      return false;
  }
  free->time[free->count] = INT32_MAX;
  self->shrunk = NOWHERE; /* since all windows are due anyway */
  APPEND(s->memory, self->frames, (frame){mark_of_level(s), 0, 0});
  return true;
}

/* Takes back what was done in the levels that are gone. False if the profile itself is that old. */
static bool backtrack(solver *s, time_table *self) {
  int32_t kept = self->frames.count;
  while (kept > 0 && !is_on_path(s, self->frames.at[kept - 1].level))
    kept--;
  if (kept == 0 || kept == self->frames.count)
    return kept > 0;
  frame gone = self->frames.at[kept];
  s->work += (uint64_t)(self->earlier.count - gone.earlier) +
             5 * (uint64_t)(self->free.takings.count - gone.takings);
  ergon_profile_give_back(&self->free, gone.takings);
  while (self->earlier.count > gone.earlier)
    place(self, &self->earlier.at[--self->earlier.count]);
  self->frames.count = kept;
  return true;
}

static bool is_worn_out(const time_table *self) {
  return self->free.count + 4 > most_steps(self) ||
         self->earlier.count > LONG_HISTORY + HISTORY_A_USER * (int64_t)self->users.count ||
         self->free.moves > MOVES_A_USER * (uint64_t)self->users.count;
}

bool ergon_update_parts(solver *s, time_table *self) {
  amounts unsure = {{{0}}};
  self->free.moves = 0;
  bool is_valid = backtrack(s, self);
  for (int32_t lane = 0; lane < self->lanes; lane++) {
    term capacity = self->resources[lane].capacity;
    is_valid &= self->capacity.of[lane] == high(s->min, capacity);
    self->capacity.of[lane] = (int32_t)high(s->min, capacity);
    unsure.of[lane] = (int32_t)width(s->min, capacity.var);
  }
  self->shrunk = NOWHERE;
  self->tightest = self->capacity;
  self->due_count = 0;
  if (!is_valid)
    return build(s, self, &unsure);
  if (self->frames.at[self->frames.count - 1].level.number < level_of(s))
    APPEND(s->memory, self->frames,
           (frame){mark_of_level(s), self->free.takings.count, self->earlier.count});
  else if (self->frames.count == 1) /* the first frame is never taken back */
    self->free.takings.count = self->earlier.count = 0;
  for (int32_t k = 0; k < self->base.changed.count; k++) {
    if (is_worn_out(self))
      return build(s, self, &unsure);
    if (!grow(s, self, self->base.changed.at[k], &unsure))
      return false;
  }
  s->work += self->free.moves / 8;
  return true;
}
