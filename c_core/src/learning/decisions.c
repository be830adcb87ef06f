/* Decisions go where the failures were: to the bound, presence, mode or order that had the most
 * part in recent conflicts (Moskewicz, Madigan, Zhao, Zhang and Malik, "Chaff"), and on the side
 * that the guiding solution has it.
 *
 * When no such split is open, the activities are fixed one by one, in the guide's order or else by
 * latest start, and each as early as it fits. The other variables come last. */
#include "learning/decisions.h"

#include "learning/clauses.h"

#define ACTIVITY_GROWTH (1 / 0.94f)
#define ACTIVITY_LIMIT 1e20f

static void put(solver *s, int32_t position, int32_t number) {
  s->split_heap.at[position] = number;
  s->splits[number].position = position;
}

static void sift_up(solver *s, int32_t position, int32_t number) {
  const int32_t *heap_at = s->split_heap.at;
  float urgency = s->splits[number].activity;
  for (; position > 0 && s->splits[heap_at[(position - 1) / 2]].activity < urgency;
       position = (position - 1) / 2)
    put(s, position, heap_at[(position - 1) / 2]);
  put(s, position, number);
}

static void offer_split(solver *s, int32_t number) {
  int32_t position = s->splits[number].position;
  sift_up(s, position >= 0 ? position : s->split_heap.count++, number);
}

static int32_t take_top(solver *s) {
  const int32_t *heap_at = s->split_heap.at;
  int32_t top = heap_at[0], count = --s->split_heap.count, moved = heap_at[count], position = 0;
  for (int32_t child = 1; child < count; child = 2 * position + 1) {
    child += child + 1 < count &&
             s->splits[heap_at[child + 1]].activity > s->splits[heap_at[child]].activity;
    if (s->splits[heap_at[child]].activity <= s->splits[moved].activity)
      break;
    put(s, position, heap_at[child]);
    position = child;
  }
  put(s, position, moved);
  s->splits[top].position = -1;
  s->work += 12;
  return top;
}

void ergon_bump_literal(solver *s, literal used) {
  float weight = s->weight[used.var / 2];
  if (weight == 0)
    return;
  literal positive = used.var % 2 == 0 ? used : negation(used);
  int32_t number = bucket_of(&s->grids[positive.var], positive.least);
  s->splits[number].activity += weight * s->split_bump;
  s->splits[number].last = used;
  offer_split(s, number);
}

void ergon_age_activities(solver *s) {
  s->split_bump *= ACTIVITY_GROWTH;
  if (s->split_bump < ACTIVITY_LIMIT)
    return;
  for (int32_t number = 0; number < s->bucket_count / 2; number++) {
    float scaled = s->splits[number].activity / ACTIVITY_LIMIT;
    s->splits[number].activity = scaled < 1 / ACTIVITY_LIMIT / 1e10f ? 0 : scaled;
  }
  s->split_bump /= ACTIVITY_LIMIT;
}

void ergon_forget_activities(solver *s) {
  for (int32_t number = 0; number < s->bucket_count / 2; number++)
    s->splits[number] = (split){.position = -1};
  s->work += (uint64_t)s->bucket_count / 8;
  s->split_heap.count = s->parked.count = 0;
  s->split_bump = 1;
}

void ergon_backtrack(solver *s, int32_t level) {
  if (level >= level_of(s))
    return;
  while (s->parked.count > s->levels.at[level].parked)
    offer_split(s, s->parked.at[--s->parked.count]);
  ergon_undo(s, level);
}

static void order_agenda(solver *s) {
  const problem *p = s->problem;
  for (int32_t k = 0; k < p->activities.count; k++) {
    term start = p->activities.at[s->agenda[k].item].start;
    s->agenda[k].key = s->guided ? low(s->guide, start) : high(s->min, start);
  }
  ergon_rank(s->agenda, p->activities.count);
  s->cursor = 0;
}

void ergon_set_guide(solver *s, const int32_t *values) {
  assert(level_of(s) == 0);
  for (int32_t view = 0; values && view < s->views; view++)
    s->guide[view] = values[view];
  s->guided = s->follows_guide = values != NULL;
  order_agenda(s);
}

void ergon_prepare_decisions(solver *s) {
  const problem *p = s->problem;
  s->splits = NEW(s->memory, split, s->bucket_count / 2);
  RESERVE(s->memory, s->split_heap, s->bucket_count / 2);
  ergon_forget_activities(s);
  s->guide = NEW(s->memory, int32_t, s->views);
  s->weight = NEW(s->memory, float, s->views / 2);
  for (int32_t v = 0; v < s->views / 2; v++)
    s->weight[v] = v != p->cost / 2;
  s->agenda = NEW(s->memory, ranked, p->activities.count);
  for (int32_t k = 0; k < p->activities.count; k++)
    s->agenda[k].item = k;
  /* Where ordered pairs enforce every resource, they are better decisions than times are. */
  bool orders_suffice = p->pairs.count > 0 && p->costly;
  for (int32_t r = 0; r < p->resources.count; r++)
    orders_suffice &= p->resources.at[r].paired || p->resources.at[r].implied;
  for (int32_t k = 0; k < p->activities.count && orders_suffice; k++)
    if (!p->costly[p->activities.at[k].start.var ^ 1])
      s->weight[p->activities.at[k].start.var / 2] = 0;
}

/* A step towards the guide's value of an open view if `as_guided`, and else to its least value. */
static literal step_to_value(const solver *s, int32_t view, bool as_guided) {
  int64_t value = s->min[view];
  if (as_guided && s->guided)
    value = min64(max64(value, s->guide[view]), -s->min[view ^ 1]);
  return value > s->min[view] ? (literal){view, (int32_t)value}
                              : (literal){view ^ 1, (int32_t)-value};
}

/* The cost may rise when the view falls, so its least value is no safe choice. */
static bool may_cost_when_low(const solver *s, int32_t view) {
  return s->problem->costly[view ^ 1];
}

static literal step_for_activity(const solver *s, const activity *next) {
  for (int32_t k = 0; k < next->shape.count; k++) {
    int32_t view = s->problem->views.at[next->shape.first + k];
    if (width(s->min, view) > 0)
      return step_to_value(s, view, true);
  }
  int32_t start = next->start.var;
  return width(s->min, start) > 0 ? step_to_value(s, start, may_cost_when_low(s, start)) : ALWAYS;
}

static literal step_for_variable(const solver *s, int32_t view) {
  if (width(s->min, view) == 0)
    return ALWAYS;
  if (may_cost_when_low(s, view) && !may_cost_when_low(s, view ^ 1))
    view ^= 1;
  bool only_costs = s->problem->costly[view] && !may_cost_when_low(s, view);
  return step_to_value(s, view, !only_costs || width(s->root, view) == 1);
}

literal ergon_next_decision(solver *s) {
  while (s->split_heap.count > 0) {
    literal last = s->splits[s->split_heap.at[0]].last;
    if (!is_true(s->min, last) && !is_false(s->min, last))
      return !s->follows_guide || s->guide[last.var] >= last.least ? last : negation(last);
    int32_t decided = take_top(s);
    if (level_of(s) > 0)
      APPEND(s->memory, s->parked, decided);
  }
  const problem *p = s->problem;
  for (int32_t tasks = p->activities.count; s->cursor < tasks + s->views / 2; s->cursor++) {
    int32_t view = 2 * (s->cursor - tasks);
    literal step = ALWAYS;
    if (s->cursor < tasks)
      step = step_for_activity(s, &p->activities.at[s->agenda[s->cursor].item]);
    else if (view / 2 != p->cost / 2)
      step = step_for_variable(s, view);
    s->work++;
    if (!same_literal(step, ALWAYS))
      return step;
  }
  return width(s->min, p->cost) > 0 ? step_to_value(s, p->cost, false) : ALWAYS;
}
