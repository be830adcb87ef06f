/* Tesch ("Improving energetic propagations for cumulative scheduling", section 3.2) sweeps the
 * upper envelope of the tasks' segments over the curve. Here the roles are swapped, for the same
 * bound with less machinery: each side of a trapezoid is a line that may be extended away from the
 * top, where it is negative, so it asks for the extreme point of a prefix or a suffix of the curve.
 */
#include "cumulative/slack_curve.h"

#include "support/binary_search.h"

/* The first point at or after `time`, or the count. */
static int first_point_from(curve slack, int64_t time) {
  return count_at_most(&slack.points->t, sizeof *slack.points, slack.count, time - 1);
}

static bool is_overloaded(point at, const gain *g) {
  return at.slack < g->c * min64(min64(at.t - g->rise, g->fall - at.t), g->height);
}

/* The lower convex hull of points that arrive in order of x, as a stack. Demands are integers, so
 * rounded slopes serve as well as exact ones and need no 128-bit products. */
typedef struct hull {
  int count;
  int *point;
  int64_t *best_from; /* the least c for which the point beats the one before it */
} hull;

static void hull_add(hull *h, curve slack, int k, int direction) {
  int64_t from = 0;
  for (; h->count > 0; h->count--) {
    point last = slack.points[h->point[h->count - 1]], next = slack.points[k];
    from = ceil_div(next.slack - last.slack, direction * (next.t - last.t));
    if (from > h->best_from[h->count - 1])
      break;
  }
  h->point[h->count] = k;
  h->best_from[h->count] = h->count > 0 ? from : 0;
  h->count++;
}

/* The point that minimises slack - c * x. */
static int hull_best(const hull *h, int64_t c) {
  return h->point[count_at_most(h->best_from, sizeof *h->best_from, h->count, c) - 1];
}

/* Direction 1 tests the rising sides, from the left; -1 the falling ones, from the right. */
static void search_sides(curve slack, const gain *gains, int count, int *found, int direction,
                         arena scratch) {
  int *first_asking = TAKE(&scratch, int, slack.count);
  int *next_asking = TAKE(&scratch, int, count);
  for (int k = 0; k < slack.count; k++)
    first_asking[k] = -1;
  for (int q = 0; q < count; q++) {
    const gain *g = &gains[q];
    int corner = direction > 0 ? first_point_from(slack, g->rise + g->height + 1) - 1
                               : first_point_from(slack, max64(g->fall - g->height, g->from));
    if (found[q] < 0 && corner >= 0 && corner < slack.count) {
      next_asking[q] = first_asking[corner];
      first_asking[corner] = q;
    }
  }

  hull h = {0, TAKE(&scratch, int, slack.count), TAKE(&scratch, int64_t, slack.count)};
  for (int k = direction > 0 ? 0 : slack.count - 1; k >= 0 && k < slack.count; k += direction) {
    hull_add(&h, slack, k, direction);
    for (int q = first_asking[k]; q >= 0; q = next_asking[q]) {
      int best = hull_best(&h, gains[q].c);
      if (is_overloaded(slack.points[best], &gains[q]))
        found[q] = best;
    }
  }
}

static int lower_point(curve slack, int a, int b) {
  return slack.points[b].slack < slack.points[a].slack ? b : a;
}

/* The flat tops ask for the lowest point of a range, which a tree of minima gives. */
static void search_tops(curve slack, const gain *gains, int count, int *found, arena scratch) {
  size_t leaves = (size_t)slack.count;
  int *lowest = TAKE(&scratch, int, 2 * leaves);
  for (size_t v = 2 * leaves - 1; v > 0; v--)
    lowest[v] =
        v >= leaves ? (int)(v - leaves) : lower_point(slack, lowest[2 * v], lowest[2 * v + 1]);
  for (int q = 0; q < count; q++) {
    const gain *g = &gains[q];
    size_t low = leaves + (size_t)first_point_from(slack, max64(g->rise + g->height, g->from));
    size_t high = leaves + (size_t)first_point_from(slack, g->fall - g->height + 1);
    if (found[q] >= 0 || low >= high)
      continue;
    int best = lowest[low];
    for (; low < high; low = (low + 1) / 2, high /= 2)
      best = lower_point(slack, lower_point(slack, best, lowest[low]), lowest[high - 1]);
    if (is_overloaded(slack.points[best], g))
      found[q] = best;
  }
}

void ergon_find_overloads(curve slack, const gain *gains, int count, int *found, int64_t budget,
                          arena scratch) {
  for (int q = 0; q < count; q++)
    found[q] = -1;
  int q = 0;
  for (; q < count && budget > 0; q++) {
    const gain *g = &gains[q];
    int64_t earliest = max64(g->rise, g->from);
    for (int k = first_point_from(slack, g->fall) - 1;
         k >= 0 && slack.points[k].t >= earliest && found[q] < 0; k--, budget--)
      if (is_overloaded(slack.points[k], g))
        found[q] = k;
  }
  if (q < count && slack.count > 0) {
    search_sides(slack, gains + q, count - q, found + q, -1, scratch);
    search_tops(slack, gains + q, count - q, found + q, scratch);
    search_sides(slack, gains + q, count - q, found + q, 1, scratch);
  }
}
