/* Writes the linear relaxation of a problem that has sums, unless it would be too large. */
#include "linear/relaxation.h"

enum { MOST_COLUMNS = 800, MOST_ENTRIES = 100000 };

/* A row is built up by several calls, and then ended. */
typedef struct row_writer {
  model *m;
  const problem *problem;
  lookups known;
  relaxation *made;
  int32_t *column_of_variable, *made_set; /* -1 until a row needs them */
  sparse_matrix constraints;
  LIST(row_limit) limits;
  LIST(coefficient) row;
  int_list places; /* for each column, -1 between uses */
  int64_t constant;
  double size;
  bool may_add_columns, lacks_column;
} row_writer;

/* The first of so many new columns, or -1. */
static int32_t add_columns(row_writer *w, int32_t view, int32_t count) {
  int_list *views = &w->made->views;
  if (!w->may_add_columns)
    return -1;
  for (int32_t k = 0; k < count; k++)
    APPEND(&w->m->memory, *views, view);
  return views->count - count;
}

/* A row that is too large is dropped, so its factors are never added up. */
static bool make_room(row_writer *w, double size) {
  w->size += size < 0 ? -size : size;
  return w->size < LARGEST_ROW;
}

static void add_entry(row_writer *w, int32_t column, int64_t factor) {
  APPEND(&w->m->scratch, w->row, (coefficient){column, factor});
}

static void add_mode_to_row(row_writer *w, int64_t amount, int32_t set, int32_t which) {
  mode_set *modes = &w->known.sets.at[set];
  if (amount == 0 || !make_room(w, (double)amount * (which == 0 ? modes->count : 1)))
    return;
  if (w->made_set[set] < 0 && (modes->column = add_columns(w, -1, modes->count - 1)) >= 0) {
    w->made_set[set] = w->made->sets.count;
    APPEND(&w->m->memory, w->made->sets, *modes);
  }
  w->lacks_column |= w->made_set[set] < 0;
  if (which > 0) {
    add_entry(w, modes->column + which - 1, amount);
    return;
  }
  w->constant += amount;
  for (int32_t other = 1; other < modes->count; other++)
    add_entry(w, modes->column + other - 1, -amount);
}

static void add_to_row(row_writer *w, int64_t factor, int32_t view) {
  const problem *p = w->problem;
  lookup follows = w->known.of_view[view];
  if (!make_room(w, (double)factor * magnitude_of(p, view)))
    return;
  if (width(p->min.at, view) == 0) {
    w->constant += factor * p->min.at[view];
  } else if (follows.set >= 0) {
    w->constant += factor * follows.least[0];
    for (int32_t which = 1; which < w->known.sets.at[follows.set].count; which++)
      add_mode_to_row(w, factor * ((int64_t)follows.least[which] - follows.least[0]), follows.set,
                      which);
  } else {
    int32_t *column = &w->column_of_variable[view / 2];
    if (*column < 0)
      *column = add_columns(w, view & ~1, 1);
    w->lacks_column |= *column < 0;
    if (*column >= 0)
      add_entry(w, *column, w->made->views.at[*column] == view ? factor : -factor);
  }
}

/* Adds up the entries of each column. `place` has -1 for each column, before and after. */
static void merge_entries(row_writer *w, int32_t *place) {
  sparse_matrix *matrix = &w->constraints;
  int32_t first = matrix->entries.count, kept = first;
  for (int32_t k = 0; k < w->row.count; k++) {
    coefficient next = w->row.at[k];
    if (place[next.column] < 0) {
      place[next.column] = matrix->entries.count;
      APPEND(&w->m->scratch, matrix->entries, (coefficient){next.column, 0});
    }
    matrix->entries.at[place[next.column]].factor += next.factor;
  }
  for (int32_t at = first; at < matrix->entries.count; at++) {
    place[matrix->entries.at[at].column] = -1;
    if (matrix->entries.at[at].factor != 0)
      matrix->entries.at[kept++] = matrix->entries.at[at];
  }
  matrix->entries.count = kept;
}

static void end_row(row_writer *w, int64_t bound, literal condition) {
  sparse_matrix *matrix = &w->constraints;
  int32_t first = matrix->entries.count;
  while (w->places.count < w->made->views.count)
    APPEND(&w->m->scratch, w->places, -1);
  if (make_room(w, (double)bound) && !w->lacks_column && first < MOST_ENTRIES &&
      !is_false(w->problem->min.at, condition))
    merge_entries(w, w->places.at);
  if (matrix->entries.count > first) {
    APPEND(&w->m->scratch, matrix->first, matrix->entries.count);
    span conditions = {w->made->literals.count, !is_true(w->problem->min.at, condition)};
    APPEND(&w->m->scratch, w->limits, (row_limit){bound - w->constant, conditions, w->size});
    if (conditions.count > 0)
      APPEND(&w->m->memory, w->made->literals, condition);
  }
  w->row.count = 0;
  w->constant = 0;
  w->size = 0;
  w->lacks_column = false;
}

/* Only the constraints without a condition bring in columns. */
static void write_constraints(row_writer *w, bool conditional) {
  const problem *p = w->problem;
  w->may_add_columns = !conditional;
  for (int32_t k = 0; k < p->inequalities.count; k++) {
    const inequality *sum = &p->inequalities.at[k];
    if (is_true(p->min.at, sum->condition) == conditional)
      continue;
    for (int32_t at = sum->addends.first; at < sum->addends.first + sum->addends.count; at++)
      add_to_row(w, p->addends.at[at].factor, p->addends.at[at].var);
    end_row(w, sum->bound, sum->condition);
  }
  for (int32_t k = 0; k < p->edges.count; k++) {
    const edge *e = &p->edges.at[k];
    if (is_true(p->min.at, e->condition) == conditional)
      continue;
    add_to_row(w, 1, e->from);
    add_to_row(w, 1, e->via);
    add_to_row(w, 1, e->to ^ 1);
    end_row(w, -(int64_t)e->lag, e->condition);
  }
}

/* A clause over Booleans says that not all of them are low. */
static void write_clauses(row_writer *w) {
  const problem *p = w->problem;
  for (int32_t k = 0; k < p->clauses.count; k++) {
    span listed = p->clauses.at[k];
    int64_t all_low = 0;
    int32_t set = -1;
    bool one_set = true;
    for (int32_t at = 0; at < listed.count && !w->lacks_column; at++) {
      literal each = p->literals.at[listed.first + at];
      int32_t own = w->known.of_view[each.var ^ 1].set;
      one_set &= own >= 0 && (at == 0 || own == set);
      set = own;
      w->lacks_column |=
          width(p->min.at, each.var) != 1 || is_true(p->min.at, each) || is_false(p->min.at, each);
      add_to_row(w, 1, each.var ^ 1);
      all_low += p->min.at[each.var];
    }
    w->lacks_column |= one_set; /* the set's own rows say as much */
    end_row(w, -all_low - 1, ALWAYS);
  }
}

static void end_bound_row(model *m, relaxation *made) {
  APPEND(&m->memory, made->matrix.first, made->matrix.entries.count);
  APPEND(&m->memory, made->limits, (row_limit){0});
}

static void assemble(const row_writer *w) {
  model *m = w->m;
  relaxation *made = w->made;
  sparse_matrix *matrix = &made->matrix;
  matrix->columns = made->views.count;
  APPEND(&m->memory, matrix->first, 0);
  for (int32_t row = 0; row < 2 * matrix->columns; row++) {
    APPEND(&m->memory, matrix->entries, (coefficient){row / 2, row % 2 == 0 ? -1 : 1});
    end_bound_row(m, made);
  }
  for (int32_t row = 0; row < 2 * made->sets.count; row++) {
    const mode_set *set = &made->sets.at[row / 2];
    for (int32_t k = 0; k < set->count - 1; k++)
      APPEND(&m->memory, matrix->entries, (coefficient){set->column + k, row % 2 == 0 ? -1 : 1});
    end_bound_row(m, made);
  }
  made->first_constraint = made->limits.count;
  for (int32_t row = 0, at = 0; row < w->limits.count; row++) {
    for (; at < w->constraints.first.at[row]; at++)
      APPEND(&m->memory, matrix->entries, w->constraints.entries.at[at]);
    APPEND(&m->memory, matrix->first, matrix->entries.count);
    APPEND(&m->memory, made->limits, w->limits.at[row]);
  }
}

/* Of several activities on one variable or set only the first gets the column, so that no cut has a
 * column twice. */
static void locate_activities(row_writer *w) {
  const project *plan = w->made->plan = &w->m->project;
  w->made->start_column = NEW(&w->m->memory, int32_t, plan->jobs.count);
  w->made->mode_column = NEW(&w->m->memory, int32_t, plan->jobs.count);
  for (int32_t a = 0; a < plan->jobs.count; a++) {
    int32_t *column = &w->column_of_variable[w->problem->activities.at[a].start.var / 2];
    int32_t set = w->known.set_of_activity[a];
    bool has_modes = set >= 0 && w->made_set[set] >= 0;
    w->made->start_column[a] = *column;
    w->made->mode_column[a] = has_modes ? w->known.sets.at[set].column : -1;
    *column = -1;
    if (has_modes)
      w->made_set[set] = -1;
  }
}

static bool *find_added_views(model *m) {
  const problem *p = &m->problem;
  bool *is_added = NEW(&m->scratch, bool, p->min.count);
  for (int32_t k = 0; k < p->inequalities.count; k++)
    for (int32_t at = 0; at < p->inequalities.at[k].addends.count; at++)
      is_added[p->addends.at[p->inequalities.at[k].addends.first + at].var] = true;
  for (int32_t k = 0; k < p->edges.count; k++) {
    const edge *e = &p->edges.at[k];
    is_added[e->from] = is_added[e->via] = is_added[e->to ^ 1] = true;
  }
  return is_added;
}

/* Without a sum, propagation already gives all that the relaxation would. */
static bool has_a_sum(const problem *p) {
  for (int32_t k = 0; k < p->inequalities.count; k++)
    if (p->inequalities.at[k].addends.count > 2 &&
        is_true(p->min.at, p->inequalities.at[k].condition))
      return true;
  return false;
}

void ergon_relax(model *m, problem *p) {
  if (!has_a_sum(p) || p->activities.count == 0 || p->activities.count > MOST_COLUMNS)
    return;
  row_writer w = {.m = m,
                  .problem = p,
                  .known = ergon_find_lookups(m, p, find_added_views(m)),
                  .made = NEW(&m->memory, relaxation, 1),
                  .column_of_variable = NEW(&m->scratch, int32_t, variable_count(p))};
  w.made_set = NEW(&m->scratch, int32_t, w.known.sets.count);
  for (int32_t set = 0; set < w.known.sets.count; set++)
    w.made_set[set] = -1;
  for (int32_t v = 0; v < variable_count(p); v++)
    w.column_of_variable[v] = v == p->cost / 2 ? 0 : -1;
  APPEND(&m->memory, w.made->views, p->cost);
  write_constraints(&w, false);
  if (w.made->views.count > MOST_COLUMNS)
    return;
  w.may_add_columns = false;
  write_clauses(&w);
  write_constraints(&w, true);
  assemble(&w);
  locate_activities(&w);
  p->relaxation = w.made;
}
