/* The multipliers of the bounds are left out, so each column keeps its reduced cost as its factor.
 * Propagation then bounds the cost, and fixes what the gap to the best solution cannot pay for. */
#include "linear/surrogate.h"

#include "learning/account.h"

#include <string.h>

/* The sizes of the multiplied rows add up to this, so that no sum below can overflow. */
#define SIZE_IN_ALL 0x1p56

void ergon_surrogate_init(surrogate *sum, heap *memory, const relaxation *of) {
  int32_t n = of->matrix.columns;
  *sum = (surrogate){.of = of,
                     .factor = NEW(memory, int64_t, n),
                     .summands = NEW(memory, summand, n),
                     .raised = NEW(memory, ranked, n)};
}

/* Row and multiplier number k: those of the basis, and then the witness. False if it has no part.
 */
static bool part_of(const solver *s, const surrogate *sum, const simplex *lp, int32_t k,
                    int32_t *row, double *multiplier) {
  bool in_basis = k < sum->of->matrix.columns;
  *row = in_basis ? lp->basis[k] : lp->witness;
  *multiplier = in_basis ? lp->multiplier[k] : 1;
  return *row >= sum->of->first_constraint && *multiplier > 0x1p-100 && *multiplier < 0x1p100 &&
         is_in_force(sum->of, *row, s->min);
}

void ergon_surrogate_combine(surrogate *sum, solver *s, const simplex *lp) {
  const sparse_matrix *matrix = &sum->of->matrix;
  int32_t row = 0;
  double size = 0, multiplier = 0;
  for (int32_t k = 0; k <= matrix->columns; k++)
    if (part_of(s, sum, lp, k, &row, &multiplier))
      size += multiplier * sum->of->limits.at[row].size;
  memset(sum->factor, 0, sizeof(int64_t) * (size_t)matrix->columns);
  sum->bound = sum->conditions.count = 0;
  for (int32_t k = 0; k <= matrix->columns; k++) {
    if (!part_of(s, sum, lp, k, &row, &multiplier))
      continue;
    const row_limit *limit = &sum->of->limits.at[row];
    if (multiplier * limit->size < 1e-10 * size)
      continue;
    int64_t times = (int64_t)(multiplier / size * SIZE_IN_ALL);
    for (int32_t at = matrix->first.at[row]; at < matrix->first.at[row + 1]; at++)
      sum->factor[matrix->entries.at[at].column] += times * matrix->entries.at[at].factor;
    sum->bound += times * limit->bound;
    for (int32_t at = 0; at < limit->conditions.count; at++)
      APPEND(s->memory, sum->conditions, sum->of->literals.at[limit->conditions.first + at]);
    s->work += (uint64_t)(matrix->first.at[row + 1] - matrix->first.at[row]) / 2;
  }
  s->work += 2 * (uint64_t)matrix->columns;
}

static int64_t amount_of(const surrogate *sum, const mode_set *set, int32_t which) {
  return which == 0 ? 0 : sum->factor[set->column + which - 1];
}

/* The least amount of the modes that are possible under these bounds, or UNBOUNDED. */
static int64_t least_amount(const surrogate *sum, const mode_set *set, const int32_t *min) {
  int64_t least = UNBOUNDED;
  for (int32_t which = 0; which < set->count; which++)
    if (!is_false(min, set->modes[which]))
      least = min64(least, amount_of(sum, set, which));
  return least;
}

/* Lists the summands, and returns by how much their least values stay below the bound. */
static int64_t list_summands(surrogate *sum, const solver *s) {
  const relaxation *of = sum->of;
  int32_t count = 0;
  for (int32_t column = 0; column < of->matrix.columns; column++) {
    int64_t factor = sum->factor[column], size = max64(factor, -factor);
    int32_t view = of->views.at[column] ^ (factor < 0);
    if (view >= 0 && factor != 0)
      sum->summands[count++] =
          (summand){view, NULL, size, size * s->min[view], size * s->root[view]};
  }
  for (int32_t k = 0; k < of->sets.count; k++) {
    const mode_set *set = &of->sets.at[k];
    int64_t least = least_amount(sum, set, s->min);
    if (least < UNBOUNDED) /* or else propagation is about to fail */
      sum->summands[count++] = (summand){-1, set, 0, least, least_amount(sum, set, s->root)};
    else
      return UNBOUNDED;
  }
  int64_t slack = sum->bound;
  sum->summand_count = count;
  sum->raised_count = -1;
  for (int32_t k = 0; k < count; k++)
    slack -= sum->summands[k].least;
  return slack;
}

/* Cites that a summand is at least its least value less `surplus`. Returns the surplus left. */
static int64_t cite_summand(const surrogate *sum, solver *s, const summand *cited,
                            int64_t surplus) {
  if (cited->least - cited->least_at_root <= surplus)
    return surplus - (cited->least - cited->least_at_root);
  if (!cited->set) {
    cite_term(s, (term){cited->view, 0}, cited->least / cited->factor - surplus / cited->factor);
    return surplus % cited->factor;
  }
  int64_t admitted = cited->least;
  for (int32_t which = 0; which < cited->set->count; which++) {
    int64_t amount = amount_of(sum, cited->set, which);
    if (amount < cited->least - surplus)
      cite(s, negation(cited->set->modes[which]));
    else if (!is_false(s->root, cited->set->modes[which]))
      admitted = min64(admitted, amount);
  }
  return surplus - (cited->least - admitted);
}

/* The summands other than number `except` may be `surplus` lower in all. The smallest rises are
 * left out first, which leaves the fewest literals. */
static reason because_of(surrogate *sum, solver *s, int32_t source, int32_t except,
                         int64_t surplus) {
  if (sum->raised_count < 0) {
    sum->raised_count = 0;
    for (int32_t k = 0; k < sum->summand_count; k++)
      if (sum->summands[k].least > sum->summands[k].least_at_root)
        sum->raised[sum->raised_count++] =
            (ranked){sum->summands[k].least - sum->summands[k].least_at_root, k};
    ergon_rank(sum->raised, sum->raised_count);
    s->work += 8 * (uint64_t)sum->raised_count;
  }
  assert(surplus >= 0);
  for (int32_t k = 0; k < sum->conditions.count; k++)
    cite(s, sum->conditions.at[k]);
  for (int32_t k = 0; k < sum->raised_count; k++)
    if (sum->raised[k].item != except)
      surplus = cite_summand(sum, s, &sum->summands[sum->raised[k].item], surplus);
  s->work += 3 * (uint64_t)sum->raised_count;
  return keep_citations_for(s, source);
}

static bool cut_summand(surrogate *sum, solver *s, int32_t source, int32_t k, int64_t slack) {
  const summand *cut = &sum->summands[k];
  if (!cut->set) {
    int64_t most = cut->least / cut->factor + slack / cut->factor;
    return most >= -s->min[cut->view ^ 1] ||
           raise_view(s, cut->view ^ 1, -most,
                      because_of(sum, s, source, k, cut->factor - 1 - slack % cut->factor));
  }
  for (int32_t which = 0; which < cut->set->count; which++) {
    int64_t excess = amount_of(sum, cut->set, which) - cut->least - slack;
    if (excess > 0 && !is_false(s->min, cut->set->modes[which]) &&
        !make_true(s, negation(cut->set->modes[which]), because_of(sum, s, source, k, excess - 1)))
      return false;
  }
  return true;
}

bool ergon_surrogate_propagate(surrogate *sum, solver *s, int32_t source) {
  int64_t slack = list_summands(sum, s);
  s->work += 3 * (uint64_t)sum->of->matrix.columns;
  if (slack < 0)
    return fail(s, because_of(sum, s, source, -1, -slack - 1));
  const int64_t full = (int64_t)s->lists.count + MOST_CITED;
  for (int32_t k = 0; k < sum->summand_count && slack < UNBOUNDED && s->lists.count < full; k++)
    if (!cut_summand(sum, s, source, k, slack))
      return false;
  return true;
}
