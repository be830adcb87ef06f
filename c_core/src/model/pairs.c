/* Ordered pairs: a literal for "a ends before b starts" wherever two tasks cannot overlap.
 *
 * A clause over such literals holds at every time and in any unit of time, and a cycle of them is
 * refuted at once. A pair that the model has already ordered with a Boolean of its own keeps that,
 * and one that the distances order needs none. */
#include "model/model.h"

/* A resource gets its pairs only while their number in all stays below these. */
enum { MOST_UNARY_PAIRS = 120000, MOST_CUMULATIVE_PAIRS = 20000, MOST_COMPARED = 1000 };

typedef void pair_fn(model *m, const resource *shared, const task *a, const task *b);

static bool is_certain(const problem *p, const resource *shared, const task *t) {
  return is_true(p->min.at, t->present) && (shared->strict || low(p->min.at, t->duration) > 0);
}

static bool exclude_each_other(const problem *p, const resource *shared, const task *a,
                               const task *b) {
  return shared->unary || (low(p->min.at, a->demand) + low(p->min.at, b->demand) >
                               high(p->min.at, shared->capacity) &&
                           is_certain(p, shared, a) && is_certain(p, shared, b));
}

/* Calls `visit`, unless it is null, and returns the number of pairs. */
static int64_t for_each_pair(model *m, const resource *shared, pair_fn *visit) {
  const task *tasks = m->problem.tasks.at + shared->tasks.first;
  int64_t count = 0;
  if (shared->tasks.count > MOST_COMPARED)
    return UNBOUNDED;
  for (int32_t j = 1; j < shared->tasks.count; j++)
    for (int32_t i = 0; i < j; i++) {
      bool exclusive = exclude_each_other(&m->problem, shared, &tasks[i], &tasks[j]);
      count += exclusive;
      if (exclusive && visit)
        visit(m, shared, &tasks[i], &tasks[j]);
    }
  return count;
}

static disjunction disjunction_of(const model *m, const task *a, const task *b) {
  return (disjunction){{ergon_lead_of(m, a->end, b->start), ergon_lead_of(m, b->end, a->start)},
                       .on_resource = true};
}

static bool leads_from_starts(const disjunction *pair, const task *a, const task *b) {
  return pair->leads[0].start == a->start.var && pair->leads[1].start == b->start.var;
}

/* Whether the first says at least as much as the second. */
static bool covers(const disjunction *strong, const disjunction *weak) {
  int turned = strong->leads[0].start != weak->leads[0].start;
  for (int side = 0; side < 2; side++) {
    lead more = strong->leads[side ^ turned], less = weak->leads[side];
    if (more.start != less.start || more.via != less.via || more.lag < less.lag)
      return false;
  }
  return true;
}

static disjunction *known_pair(const model *m, const task *a, const task *b) {
  int32_t number = ergon_table_find(&m->pair_index, min64(a->start.var, b->start.var),
                                    max64(a->start.var, b->start.var));
  return number < 0 ? NULL : &m->disjunctions.at[number];
}

static void match_pair(model *m, const resource *shared, const task *a, const task *b) {
  disjunction *known = known_pair(m, a, b), needed = disjunction_of(m, a, b);
  if (known && is_certain(&m->problem, shared, a) && is_certain(&m->problem, shared, b))
    known->on_resource |= covers(&needed, known) || (shared->unary && covers(known, &needed));
}

int32_t ergon_known_gap(const model *m, const task *a, const task *b) {
  disjunction *known = known_pair(m, a, b), needed = disjunction_of(m, a, b);
  if (!known || !leads_from_starts(&needed, a, b) || !covers(known, &needed))
    return 0;
  int64_t lag = known->leads[known->leads[0].start != needed.leads[0].start].lag;
  return (int32_t)min64(lag - needed.leads[0].lag, INT32_MAX);
}

void ergon_match_pairs(model *m) {
  for (int32_t r = 0; r < m->problem.resources.count && m->pair_index.count > 0; r++)
    for_each_pair(m, &m->problem.resources.at[r], match_pair);
}

static int64_t distance(const model *m, term from, term to) {
  return ergon_distance(&m->problem, &m->distances, from, to);
}

/* A Boolean of the model that says exactly that `end` is at most `start`, or else a new one. */
static literal order_literal(model *m, term end, term start) {
  int32_t number =
      ergon_table_find(&m->order_index, key_of(end.var, start.var), end.offset - start.offset);
  return number >= 0 ? m->problem.edges.at[number].condition
                     : (literal){ergon_new_variable(m, 0, 1), 1};
}

ordered_pair ergon_order_pair(model *m, const resource *shared, const task *a, const task *b) {
  const problem *p = &m->problem;
  disjunction *known = known_pair(m, a, b), needed = disjunction_of(m, a, b);
  bool is_plain = leads_from_starts(&needed, a, b);
  if (known && is_plain && covers(known, &needed)) {
    const literal *first = p->pairs.at[known - m->disjunctions.at].first;
    int turned = known->leads[0].start != needed.leads[0].start;
    return (ordered_pair){{a->start.var, b->start.var}, {first[turned], first[!turned]}};
  }
  if (distance(m, a->end, b->start) >= 0)
    return (ordered_pair){{a->start.var, b->start.var}, {ALWAYS, NEVER}};
  if (distance(m, b->end, a->start) >= 0)
    return (ordered_pair){{a->start.var, b->start.var}, {NEVER, ALWAYS}};
  const task *both[] = {a, b};
  literal ways[6] = {NEVER, NEVER, NEVER, NEVER, NEVER, NEVER};
  bool never_both = low(p->min.at, a->duration) + low(p->min.at, b->duration) > 0;
  needed.certain = is_certain(p, shared, a) && is_certain(p, shared, b);
  for (int side = 0; side < 2; side++) {
    const task *first = both[side], *second = both[1 - side];
    if (side == 1 && needed.certain && never_both)
      ways[1] = negation(ways[0]);
    else if (distance(m, second->start, first->end) <= 0)
      ways[side] = needed.certain ? order_literal(m, first->end, second->start)
                                  : (literal){ergon_new_variable(m, 0, 1), 1};
    ergon_post_precedence(m, first->end, constant(0), second->start, ways[side]);
    ways[2 + side] = negation(first->present);
    if (!shared->strict)
      ways[4 + side] = at_most(p->min.at, first->duration, 0);
  }
  ergon_post_clause(m, ways, 6);
  /* An order holds only between tasks that take room, so that no other is ever a decision. */
  for (int k = 2; k < 6 && !needed.certain; k++)
    for (int side = 0; side < 2; side++)
      ergon_post_clause(m, (literal[]){negation(ways[side]), negation(ways[k])}, 2);
  if (never_both && !needed.certain)
    ergon_post_clause(m, (literal[]){negation(ways[0]), negation(ways[1])}, 2);
  if (is_plain)
    ergon_add_pair(m, needed, ways[0], ways[1]);
  return (ordered_pair){{a->start.var, b->start.var}, {ways[0], ways[1]}};
}

static void order_pair(model *m, const resource *shared, const task *a, const task *b) {
  ergon_order_pair(m, shared, a, b);
}

/* Indexes the edges that hold exactly if their condition does. */
static void index_order_booleans(model *m) {
  const problem *p = &m->problem;
  for (int32_t k = 0; k < p->edges.count; k++) {
    edge e = p->edges.at[k];
    int32_t opposite =
        ergon_table_find(&m->edge_index, key_of(e.to, e.from), key_of(0, e.condition.var ^ 1));
    if (e.via == 0 && e.condition.var > 1 && opposite >= 0 &&
        same_literal(p->edges.at[opposite].condition, negation(e.condition)) &&
        (int64_t)p->edges.at[opposite].lag + e.lag >= 1)
      ergon_table_add(&m->memory, &m->order_index, key_of(e.from, e.to), e.lag, k);
  }
}

/* Time-tabling does not see a task of duration 0, so under the strict meaning it needs its pairs
 * however many they are. */
static void order_instants(model *m, const resource *shared) {
  const task *tasks = m->problem.tasks.at + shared->tasks.first;
  for (int32_t i = 0; i < shared->tasks.count; i++)
    for (int32_t j = 0; j < shared->tasks.count && low(m->problem.min.at, tasks[i].duration) == 0;
         j++)
      if (j < i || low(m->problem.min.at, tasks[j].duration) > 0)
        order_pair(m, shared, &tasks[i], &tasks[j]);
}

/* A pair of tasks that may be absent takes two Booleans and several clauses. */
static int64_t weight_of(const problem *p, const resource *shared) {
  enum { OPTIONAL_WEIGHT = 4 };
  int32_t certain = 0;
  for (int32_t k = 0; k < shared->tasks.count; k++)
    certain += is_certain(p, shared, &p->tasks.at[shared->tasks.first + k]);
  return shared->unary && 2 * certain < shared->tasks.count ? OPTIONAL_WEIGHT : 1;
}

void ergon_order_pairs(model *m) {
  problem *p = &m->problem;
  int64_t unary_pairs = 0, cumulative_pairs = 0;
  index_order_booleans(m);
  ergon_order_setups(m);
  for (int32_t r = 0; r < p->resources.count; r++) {
    resource *shared = &p->resources.at[r];
    int64_t *total = shared->unary ? &unary_pairs : &cumulative_pairs;
    if (!shared->paired && !shared->implied)
      *total =
          min64(*total + weight_of(p, shared) * min64(for_each_pair(m, shared, NULL), INT32_MAX),
                INT32_MAX);
  }
  for (int32_t r = 0; r < p->resources.count; r++) {
    resource *shared = &p->resources.at[r];
    if (shared->paired || shared->implied)
      continue;
    if (shared->unary ? unary_pairs <= MOST_UNARY_PAIRS
                      : cumulative_pairs <= MOST_CUMULATIVE_PAIRS) {
      for_each_pair(m, shared, order_pair);
      shared->paired = shared->unary;
    } else if (shared->strict) {
      order_instants(m, shared);
    }
  }
}
