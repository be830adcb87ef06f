/* The vector form of energetic reasoning, whose general rule is Tesch's algorithm in
 * cumulative/energetic_edge_finding.c. It has the same fixpoint, but works out the slack of a whole
 * grid of intervals, a vector at a time, and sets only the tight ones against the tasks.
 *
 * Three screens spare nearly every interval that test. Among many tasks, energetic_slices.h keeps
 * most of them off the grid. Without free energy an interval can show nothing that time-tabling has
 * not. And its slack must be less than the most that a shift can add to it. */
#ifndef ERGON_PACKED_ENERGETIC_REASONING_H
#define ERGON_PACKED_ENERGETIC_REASONING_H

#include "filter/pace.h"
#include "packed/energetic_bounds.h"
#include "packed/energetic_times.h"

enum {
  /* Up to this length, the grid of all times costs less than choosing among them. */
  SHORT_GRID = 256,
  /* Up to this many tasks, the slices cost more than they save. */
  UNSLICED_TASKS = 64,
  /* A paced call declines a grid with more starts and ends than this, which takes a millisecond. */
  PACED_GRID = 4096,
  /* How many cells of the grid, or pairs of an interval and a task, cost one unit of the pace. */
  CELLS_PER_UNIT = 128,
  TESTS_PER_UNIT = 64
};

static inline packed_outcome examine_time_grid(energetic_tasks *e, uint64_t *pace, arena scratch) {
  pace_charge(pace, (int64_t)(e->length + 1) * (e->length + 1) / CELLS_PER_UNIT);
  return examine_all_times(e, &scratch) ? PACKED_DONE : PACKED_INFEASIBLE;
}

static inline packed_outcome examine_suspect_times(energetic_tasks *e, bool short_span,
                                                   uint64_t *pace, arena scratch) {
  suspect_slices slices = {.starts = ALL_SLICES, .ends = ALL_SLICES, .width = 1};
  if (e->n > UNSLICED_TASKS)
    slices = find_suspect_slices(e, scratch);
  if (!slices.starts)
    return PACKED_DONE;
  arena unused = scratch;
  bound_list a = bounds_in_slices(e, true, slices.starts, slices.width, &scratch);
  bound_list b = bounds_in_slices(e, false, slices.ends, slices.width, &scratch);
  bool all_times = short_span && e->length < a.count + b.count;
  if (pace && (all_times ? 2 * e->length : a.count + b.count) > PACED_GRID)
    return PACKED_DECLINED;
  if (all_times)
    return examine_time_grid(e, pace, unused);

  axis starts = axis_of_bounds(e, a, true, slices.starts, slices.width, &scratch);
  axis ends = axis_of_bounds(e, b, false, slices.ends, slices.width, &scratch);
  pace_charge(pace, (int64_t)(starts.size + ends.size) * e->n / CELLS_PER_UNIT);
  return examine_bounds(e, starts, ends, &scratch) ? PACKED_DONE : PACKED_INFEASIBLE;
}

static inline packed_outcome examine_intervals(energetic_tasks *e, bool short_span, uint64_t *pace,
                                               arena scratch) {
  packed_outcome outcome = short_span && e->length <= SHORT_GRID
                               ? examine_time_grid(e, pace, scratch)
                               : examine_suspect_times(e, short_span, pace, scratch);
  return outcome == PACKED_DONE && has_examined_too_many(e) ? PACKED_DECLINED : outcome;
}

/* Time-tabling must be at its fixpoint. A paced call promises no fixpoint, and shifts only the
 * shortest runs. If `growth` is not null, *cramped says whether some task may lack the room
 * to grow by that much energy. */
static inline packed_outcome packed_energetic_reasoning(packed_tasks *t,
                                                        const ergon_options *options,
                                                        const lane *growth, bool *cramped,
                                                        arena scratch) {
  energetic_tasks e;
  load_energetic_tasks(&e, t, options->rules & ERGON_ENERGETIC_PRECEDENCES, &scratch);
  if (t->elastic && !options->pace)
    allow_stretching(&e, t, &scratch);
  if (growth)
    watch_growth(&e, growth);
  packed_outcome outcome = examine_intervals(&e, has_short_span(t), options->pace, scratch);
  if (outcome != PACKED_DONE)
    return outcome;
  pace_charge(options->pace, e.examined * e.n / TESTS_PER_UNIT);
  *cramped = e.cramped;
  return apply_shifts(t, &e) ? PACKED_DONE : PACKED_INFEASIBLE;
}

#endif
