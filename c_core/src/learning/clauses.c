/* Clauses over bounds, with two watched literals each. A watch lies in the bucket of the threshold
 * that falsifies its literal, so a rise visits only the buckets that it passes. */
#include "learning/clauses.h"

#include <string.h>

enum {
  HEADER_WORDS = sizeof(clause) / sizeof(int32_t),
  MOST_BUCKETS = 64,        /* of one view */
  BUCKETS_IN_ALL = 1 << 20, /* beyond this, wide variables get fewer each */
  PRECIOUS_LEVELS = 2,      /* a clause over so few levels outlives those that are more active */
  MOST_LEARNED = 60000,     /* this and the next bound the memory of a long run */
  MOST_LEARNED_WORDS = 1 << 24,
  LEARNED_GROWTH = 300,
  WIDEST_SHIFT = 31
};

static int32_t words_of(int32_t size) {
  return HEADER_WORDS + 2 * size;
}

/* The watch of a binary clause has the complement of the clause's word, and is never moved. */
static int32_t clause_of(const watch *watching) {
  return watching->clause < 0 ? ~watching->clause : watching->clause;
}

static void fit_grids(solver *s, int32_t view) {
  int64_t thresholds = width(s->root, view);
  int32_t shift = 0;
  while (thresholds > (int64_t)s->grids[view].count << shift)
    shift++;
  for (int32_t side = view; side <= view + 1; side++) {
    s->grids[side].origin = s->root[side] + 1;
    s->grids[side].shift = shift;
  }
}

void ergon_lay_grids(solver *s) {
  int64_t most = MOST_BUCKETS;
  for (;; most /= 2) {
    int64_t total = 0;
    for (int32_t view = 0; view < s->views; view++)
      total += min64(width(s->root, view), most);
    if (total <= BUCKETS_IN_ALL || most == 2)
      break;
  }
  s->grids = NEW(s->memory, grid, s->views);
  /* The variables' buckets come first, since only those have splits. */
  for (int32_t side = 0; side < 2; side++)
    for (int32_t view = side; view < s->views; view += 2) {
      s->grids[view].first = s->bucket_count;
      s->grids[view].count = (int32_t)min64(width(s->root, view), most);
      s->bucket_count += s->grids[view].count;
    }
  for (int32_t view = 0; view < s->views; view += 2)
    fit_grids(s, view);
  s->watches = NEW(s->memory, watch_list, s->bucket_count);
}

void ergon_collapse_idle_grids(solver *s) {
  for (grid *each = s->grids; each < s->grids + s->views; each++) {
    int32_t watches = 0;
    for (int32_t k = 0; k < each->count; k++)
      watches += s->watches[each->first + k].count;
    each->shift = watches == 0 ? WIDEST_SHIFT : each->shift;
  }
}

static watch_list *watches_of(const solver *s, literal watched) {
  literal trigger = negation(watched);
  return &s->watches[bucket_of(&s->grids[trigger.var], trigger.least)];
}

static void watch_literal(solver *s, literal watched, int32_t word, literal blocker) {
  watch_list *list = watches_of(s, watched);
  APPEND(s->memory, *list, (watch){negation(watched).least, word, blocker});
}

static void watch_clause(solver *s, int32_t word) {
  const clause *c = clause_at(s, word);
  for (int k = 0; k < 2; k++)
    watch_literal(s, c->literals[k], c->size == 2 ? ~word : word, c->literals[1 - k]);
}

reason ergon_add_clause(solver *s, const literal *literals, int32_t size, int32_t levels) {
  int32_t word = s->words.count;
  RESERVE(s->memory, s->words, (int64_t)word + words_of(size));
  s->words.count += words_of(size);
  clause *added = clause_at(s, word);
  added->size = size;
  added->levels = levels;
  added->activity = s->clause_bump;
  memcpy(added->literals, literals, sizeof(literal) * (size_t)size);
  s->learned += levels > 0;
  watch_clause(s, word);
  return (reason){BY_CLAUSE, word, 0};
}

static bool visit_bucket(solver *s, watch_list *list, const event *risen) {
  const int32_t *min = s->min;
  watch *next = list->at, *kept = list->at, *end = list->at + list->count;
  bool consistent = true;
  s->work += (uint64_t)list->count;
  while (next < end && consistent) {
    watch w = *kept++ = *next++;
    if (w.threshold > risen->value || is_true(min, w.blocker))
      continue;
    if (w.clause < 0) {
      consistent = make_true(s, w.blocker, (reason){BY_LITERAL, risen->view, w.threshold});
      continue;
    }
    clause *c = clause_at(s, w.clause);
    literal *literals = c->literals, falsified = {risen->view ^ 1, 1 - w.threshold};
    literal other = literals[literals[0].var == falsified.var];
    kept[-1].blocker = other;
    s->work += 3;
    if (is_true(min, other))
      continue;
    int32_t k = 2, size = c->size;
    while (k < size && is_false(min, literals[k]))
      k++;
    s->work += (uint64_t)k / 2;
    literals[0] = other;
    if (k < size) {
      literals[1] = literals[k];
      literals[k] = falsified;
      kept--;
      watch_literal(s, literals[1], w.clause, other);
    } else {
      literals[1] = falsified;
      consistent = make_true(s, other, (reason){BY_CLAUSE, w.clause, 0});
    }
  }
  while (next < end)
    *kept++ = *next++;
  list->count = (int32_t)(kept - list->at);
  return consistent;
}

bool ergon_propagate_clauses(solver *s, const event *risen) {
  const grid *buckets = &s->grids[risen->view];
  int32_t last = bucket_of(buckets, risen->value);
  for (int32_t bucket = bucket_of(buckets, risen->old + 1); bucket <= last; bucket++)
    if (s->watches[bucket].count > 0 && !visit_bucket(s, &s->watches[bucket], risen))
      return false;
  return true;
}

void ergon_bump_clause(solver *s, clause *used) {
  used->activity += s->clause_bump;
}

static int64_t worth_of(const solver *s, const clause *learned) {
  const float scale = 1e9f;
  return (int64_t)(scale * (learned->activity / s->clause_bump +
                            1e3f * (float)(learned->levels <= PRECIOUS_LEVELS)));
}

/* Empties the less active half of the learned clauses. */
static void condemn_half(solver *s) {
  ranked *learned = NEW(s->memory, ranked, s->learned);
  int32_t count = 0;
  for (int32_t word = 0; word < s->words.count; word += words_of(clause_at(s, word)->size))
    if (clause_at(s, word)->levels > 0)
      learned[count++] = (ranked){worth_of(s, clause_at(s, word)), word};
  ergon_rank(learned, count);
  for (int32_t k = 0; k < count / 2; k++)
    clause_at(s, learned[k].item)->literals[0] = ALWAYS;
  ergon_heap_give_back(s->memory, learned);
  s->learned_limit = (int32_t)min64(s->learned_limit + LEARNED_GROWTH, MOST_LEARNED);
  if (s->words.count > MOST_LEARNED_WORDS)
    s->learned_limit = count;
}

/* Moves a clause down to word `to` without its false literals. False if it is satisfied. */
static bool simplify(solver *s, int32_t from, int32_t to) {
  clause header = *clause_at(s, from);
  const literal *literals = clause_at(s, from)->literals;
  for (int32_t k = 0; k < header.size; k++)
    if (is_true(s->root, literals[k]))
      return false;
  clause *moved = clause_at(s, to);
  int32_t size = 0;
  for (int32_t k = 0; k < header.size; k++)
    if (!is_false(s->root, literals[k]))
      moved->literals[size++] = literals[k];
  assert(size >= 2); /* or else the root would not be at its fixpoint */
  moved->size = size;
  moved->levels = header.levels;
  moved->activity = header.activity / s->clause_bump;
  return true;
}

void ergon_tidy_clauses(solver *s) {
  assert(level_of(s) == 0 && s->trail.count == 0);
  if (s->learned >= s->learned_limit)
    condemn_half(s);
  for (int32_t bucket = 0; bucket < s->bucket_count; bucket++)
    s->watches[bucket].count = 0;
  for (int32_t view = 0; view < s->views; view += 2)
    if (s->grids[view].shift > 0 && 2 * width(s->root, view) <= (int64_t)s->grids[view].count
                                                                    << s->grids[view].shift)
      fit_grids(s, view);
  int32_t kept = 0;
  s->learned = 0;
  for (int32_t word = 0, next; word < s->words.count; word = next) {
    next = word + words_of(clause_at(s, word)->size);
    if (!simplify(s, word, kept))
      continue;
    watch_clause(s, kept);
    s->learned += clause_at(s, kept)->levels > 0;
    kept += words_of(clause_at(s, kept)->size);
  }
  s->work += (uint64_t)s->words.count + (uint64_t)s->bucket_count;
  s->words.count = kept;
  s->clause_bump = 1;
}

void ergon_drop_clauses(solver *s, int32_t first) {
  for (int32_t word = first; word < s->words.count; word += words_of(clause_at(s, word)->size)) {
    s->learned -= clause_at(s, word)->levels > 0;
    for (int k = 0; k < 2; k++) {
      watch_list *list = watches_of(s, clause_at(s, word)->literals[k]);
      int32_t kept = 0;
      for (int32_t at = 0; at < list->count; at++)
        if (clause_of(&list->at[at]) < first)
          list->at[kept++] = list->at[at];
      list->count = kept;
    }
  }
  s->words.count = first;
  s->clause_bump = 1;
}
