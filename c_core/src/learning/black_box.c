/* The constraints that only the host knows, as one propagator.
 *
 * The host cannot say why it has failed or cut a bound. So a reason is found by experiment: the
 * host gets fewer and fewer of the bounds, and a set stands only if the host fails on it again
 * (Junker, "QuickXplain"). When the experiments run out the rest of the bounds are kept, so a
 * reason may be long but is never wrong. */
#include "learning/propagators.h"
#include "learning/search.h"

enum { MOST_EXPERIMENTS = 40, NO_LINK = -1 };

/* A link is a view of the host's model. Its term here is the problem's image of it. */
typedef struct black_box {
  propagator base;
  int_list links;   /* those that are watched */
  bool *is_watched; /* for each variable of the model */
  int32_t *told;    /* for each watched link, the bound that the host has */
  bool in_step;     /* false once the host has had other bounds than `told` */
  literal_list bounds;
  LIST(ranked) suspects;
} black_box;

static term image_of(const solver *s, int32_t link) {
  term image = s->problem->image.at[link / 2];
  return link % 2 == 0 ? image : minus(image);
}

static void forget(solver *s, black_box *self) {
  s->host->forget(s->host->context);
  s->work += 1000 + 10 * (uint64_t)s->problem->given_variables;
  self->in_step = false;
}

static void add_bound(solver *s, black_box *self, int32_t link, int64_t least) {
  APPEND(s->memory, self->bounds, (literal){link, (int32_t)least});
}

/* Gives the host the bounds that have been added. False if it fails. */
static bool narrow(solver *s, black_box *self) {
  int32_t count = self->bounds.count;
  self->bounds.count = 0;
  s->work += 300 + 30 * (uint64_t)count + 4 * (uint64_t)self->links.count;
  return s->host->narrow(s->host->context, self->bounds.at, count) != 0;
}

static bool propagate(solver *s, propagator *base) {
  black_box *self = (black_box *)base;
  for (int32_t k = 0; k < self->links.count && self->in_step; k++)
    self->in_step = low(s->min, image_of(s, self->links.at[k])) >= self->told[self->links.at[k]];
  bool afresh = !self->in_step;
  if (afresh)
    forget(s, self);
  for (int32_t k = 0; k < self->links.count; k++) {
    int32_t link = self->links.at[k];
    int64_t least = low(s->min, image_of(s, link));
    if (afresh || least > self->told[link])
      add_bound(s, self, link, least);
    self->told[link] = (int32_t)least;
  }
  if (!afresh && self->bounds.count == 0)
    return true;
  self->in_step = narrow(s, self);
  /* Each reason keeps the length of the trail, as later bounds had no part in it. */
  int32_t before = s->trail.count;
  if (!self->in_step)
    return fail(s, (reason){base->number, NO_LINK, before});
  for (int32_t k = 0; k < self->links.count; k++) {
    int32_t link = self->links.at[k];
    self->told[link] = (int32_t)max64(self->told[link], s->host->least(s->host->context, link));
    if (!raise_term(s, image_of(s, link), self->told[link], (reason){base->number, link, before}))
      return false;
  }
  return true;
}

static void list_suspect(solver *s, black_box *self, int32_t link, int32_t before) {
  term image = image_of(s, link);
  if (low_before(s, image, before) > low(s->root, image))
    APPEND(s->memory, self->suspects, (ranked){event_before(s, image.var, before), link});
}

static void add_suspects(solver *s, black_box *self, int32_t from, int32_t to, int32_t before) {
  for (int32_t k = from; k < to; k++) {
    int32_t link = self->suspects.at[k].item;
    add_bound(s, self, link, low_before(s, image_of(s, link), before));
  }
}

/* The suspects, with `assumed` and the root's bounds, make the host fail. This drops most of those
 * that it can do without. Those from `open` on are known to be needed; each round finds the
 * shortest run of the earlier ones that fails with them, and the last of that run is needed too. */
static void acquit(solver *s, black_box *self, const int_list *links, literal assumed,
                   int32_t before) {
  ranked *suspects = self->suspects.at;
  ergon_rank(suspects, self->suspects.count);
  int32_t open = self->suspects.count, experiments = MOST_EXPERIMENTS;
  while (open > 0 && experiments > 0) {
    int32_t too_few = -1, enough = open, given = -1;
    for (; too_few + 1 < enough && experiments > 0; experiments--) {
      /* After the first round, the first trial asks whether the needed ones are already enough. */
      int32_t trial = too_few < 0 && open < self->suspects.count ? 0 : (too_few + enough + 1) / 2;
      trial = (int32_t)min64(trial, enough - 1);
      if (given < 0) {
        forget(s, self);
        for (int32_t k = 0; k < links->count; k++)
          add_bound(s, self, links->at[k], low(s->root, image_of(s, links->at[k])));
        add_bound(s, self, assumed.var, assumed.least);
        add_suspects(s, self, open, self->suspects.count, before);
      }
      add_suspects(s, self, (int32_t)max64(given, 0), trial, before);
      given = narrow(s, self) ? trial : -1;
      *(given < 0 ? &enough : &too_few) = trial;
    }
    for (int32_t k = open; k < self->suspects.count; k++)
      suspects[k - (open - enough)] = suspects[k];
    self->suspects.count -= open - enough;
    open = enough - 1;
  }
  for (int32_t k = 0; k < self->suspects.count; k++) {
    term image = image_of(s, suspects[k].item);
    cite_term(s, image, low_before(s, image, before));
  }
}

static void explain(solver *s, propagator *base, const question *asked) {
  black_box *self = (black_box *)base;
  int32_t link = asked->why.a, before = asked->why.b;
  self->suspects.count = 0;
  for (int32_t k = 0; k < self->links.count; k++)
    list_suspect(s, self, self->links.at[k], before);
  literal assumed = ALWAYS;
  if (link != NO_LINK)
    assumed = negation((literal){link, (int32_t)(asked->need + image_of(s, link).offset)});
  acquit(s, self, &self->links, assumed, before);
}

static void watch_variable(solver *s, black_box *self, int32_t link) {
  if (self->is_watched[link / 2])
    return;
  self->is_watched[link / 2] = true;
  self->in_step = false;
  for (int32_t side = 0; side < 2; side++) {
    APPEND(s->memory, self->links, link ^ side);
    ergon_subscribe(s, &self->base, image_of(s, link ^ side).var);
  }
}

void ergon_yield_host(solver *s) {
  if (s && s->black_box)
    ((black_box *)s->black_box)->in_step = false;
}

void ergon_add_black_box(solver *s) {
  if (!s->host || !s->host->narrow)
    return;
  black_box *self = NEW(s->memory, black_box, 1);
  self->base = (propagator){.propagate = propagate, .explain = explain, .stage = HOST_STAGE};
  self->is_watched = NEW(s->memory, bool, s->problem->given_variables);
  self->told = NEW(s->memory, int32_t, 2 * s->problem->given_variables);
  s->black_box = &self->base;
  ergon_add_propagator(s, &self->base);
  for (int32_t k = 0; k < s->host->watched_count; k++)
    watch_variable(s, self, s->host->watched[k]);
}

/* A propagator of the host may read variables that it did not subscribe to. If it fails on the
 * whole assignment, the variables that it needs for that are watched from now on. */
static bool blame_unwatched(solver *s, black_box *self) {
  int_list all = {0};
  self->suspects.count = 0;
  forget(s, self);
  for (int32_t link = 2; link < 2 * s->problem->given_variables; link++) {
    APPEND(s->memory, all, link);
    add_bound(s, self, link, low(s->min, image_of(s, link)));
    list_suspect(s, self, link, s->trail.count);
  }
  bool fails = !narrow(s, self);
  if (fails)
    acquit(s, self, &all, ALWAYS, s->trail.count);
  for (int32_t k = 0; fails && k < self->suspects.count; k++)
    watch_variable(s, self, self->suspects.at[k].item);
  ergon_heap_give_back(s->memory, all.at);
  return fails;
}

void ergon_blame_assignment(solver *s) {
  if (!s->black_box || !blame_unwatched(s, (black_box *)s->black_box))
    ergon_cite_decisions(s);
  fail(s, ergon_keep_citations(s));
}
