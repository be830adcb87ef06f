/* Unary resources over long sets of activities that pairwise exclude each other, whether through
 * one resource, through several, or through precedences. A set is grown greedily from each
 * activity, and the few that tell the most are kept. */
#include "implied/implied.h"

enum { MOST_SETS = 3 };
/* A set must last at least this share of the shortest conceivable schedule. */
#define LEAST_SHARE 0.6

static int64_t length_of(const project *plan, const int_list *set) {
  int64_t length = 0;
  for (int32_t k = 0; k < set->count; k++)
    length += duration_in(plan, set->at[k]);
  return length;
}

/* Each time it adds the activity that leaves the most length to be had. */
static int_list grow_set(heap *memory, const exclusions *known, const int32_t *duration,
                         int32_t seed, int32_t *candidates) {
  int32_t n = known->count, count = 0;
  int_list set = {0};
  for (int32_t a = 0; a < n; a++)
    if (duration[a] > 0)
      candidates[count++] = a;
  for (int32_t added = seed; added >= 0;) {
    APPEND(memory, set, added);
    int32_t kept = 0;
    for (int32_t k = 0; k < count; k++)
      if (known->excluded[added * n + candidates[k]])
        candidates[kept++] = candidates[k];
    count = kept;
    added = -1;
    int64_t most = -1;
    for (int32_t k = 0; k < count; k++) {
      const bool *excluded = known->excluded + (size_t)candidates[k] * (size_t)n;
      int64_t promise = 2 * (int64_t)duration[candidates[k]];
      for (int32_t other = 0; other < count; other++)
        promise += excluded[candidates[other]] ? duration[candidates[other]] : 0;
      added = promise > most ? candidates[k] : added;
      most = max64(most, promise);
    }
  }
  return set;
}

/* A set is worth the lengths of its pairs that no precedence or earlier set keeps apart. */
static double worth_of(const exclusions *known, const int32_t *duration, const int_list *set) {
  double worth = 0;
  for (int32_t i = 0; i < set->count; i++)
    for (int32_t j = 0; j < i; j++)
      if (!known->ordered[set->at[i] * known->count + set->at[j]])
        worth += (double)duration[set->at[i]] * duration[set->at[j]];
  return worth;
}

void ergon_imply_exclusive_sets(model *m, exclusions *known) {
  int32_t n = known->count, *candidates = NEW(&m->memory, int32_t, n);
  int32_t *duration = NEW(&m->memory, int32_t, n);
  int_list *sets = NEW(&m->memory, int_list, n);
  bool *has_grown = NEW(&m->memory, bool, n);
  for (int32_t a = 0; a < n; a++)
    duration[a] = duration_in(known->plan, a);
  for (int32_t a = 0; a < n; a++) {
    if (duration[a] == 0 || has_grown[a])
      continue;
    sets[a] = grow_set(&m->memory, known, duration, a, candidates);
    for (int32_t k = 0; k < sets[a].count && n > 64; k++)
      has_grown[sets[a].at[k]] = true;
    if ((double)length_of(known->plan, &sets[a]) < LEAST_SHARE * (double)known->least_length)
      sets[a].count = 0;
  }
  for (int kept = 0; kept < MOST_SETS; kept++) {
    const int_list *best = NULL;
    double most = 0;
    for (int32_t a = 0; a < n; a++) {
      double worth = worth_of(known, duration, &sets[a]);
      best = worth > most ? &sets[a] : best;
      most = worth > most ? worth : most;
    }
    if (!best)
      return;
    begin_implied_resource(m, 1);
    m->problem.resources.at[m->problem.resources.count - 1].unary = true;
    for (int32_t i = 0; i < best->count; i++) {
      int32_t a = best->at[i];
      add_implied_task(m, m->problem.activities.at[a].start, duration[a], 1, a);
      for (int32_t j = 0; j < best->count; j++)
        known->ordered[a * n + best->at[j]] = true;
    }
  }
}
