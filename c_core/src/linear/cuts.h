/* Cuts are rows that the resources imply. They are made when the point of the relaxation violates
 * them, and they hold under the bounds on starts that they were made from. */
#ifndef ERGON_CUTS_H
#define ERGON_CUTS_H

#include "learning/solver.h"
#include "linear/relaxation.h"

enum { MOST_CUTS = 400 };

/* An activity that may use the resource at hand. */
typedef struct holder {
  int32_t activity;
  term start;
  int64_t est, lst;
  int64_t shortest, longest, least_demand; /* over its modes */
} holder;

typedef struct cutter {
  solver *s;
  relaxation *relaxed;
  simplex *lp;
  int32_t first_cut;

  int32_t resource, count;
  int64_t capacity;
  holder *holders;
  ranked *by_est, *sorted;

  row_limit row; /* the one that is being written */
} cutter;

/* Gives the relaxation lists of its own, which can grow. */
cutter *ergon_cutter_new(solver *s, relaxation *relaxed, simplex *lp);

/* Adds at most two rows for each resource. */
void ergon_add_cuts(cutter *self);

/* Drops the cuts outside the basis, and renumbers the others. Their limits must be set anew. */
void ergon_drop_slack_cuts(cutter *self);

/* For the files that write one kind of cut each. */

#define LEAST_VIOLATION 0.003 /* as a share of the energy in question */

/* The bounds of a window are tried at so many places. */
enum { PLACES = 16 };

/* The key at place k of some that are spread evenly over the items. */
static inline int64_t key_at_place(const ranked *items, int32_t count, int32_t k) {
  return items[k * count / PLACES].key;
}

static inline bool is_new_place(const ranked *items, int32_t count, int32_t k) {
  return k == 0 || key_at_place(items, count, k - 1) != key_at_place(items, count, k);
}

/* `magnitude` is the largest that the column can have. */
void ergon_add_to_cut(cutter *self, int32_t column, int64_t factor, double magnitude);
void ergon_assume_in_cut(cutter *self, term of, int64_t least);
/* A cut that is too large is dropped, whatever its bound. */
void ergon_end_cut(cutter *self, int64_t bound);

void ergon_cut_by_window(cutter *self);
void ergon_cut_by_busy_times(cutter *self);

#endif
