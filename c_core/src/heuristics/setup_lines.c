#include "heuristics/setup_lines.h"

void ergon_setup_lines_reset(setup_lines *self, bool backward) {
  self->backward = backward;
  for (int32_t r = 0; r < self->plan->capacities.count; r++)
    self->lines[r].count = 0;
}

static int64_t gap_on(const setup_lines *self, int32_t machine, int32_t first, int32_t second) {
  return self->backward ? setup_on(self->plan, machine, second, first)
                        : setup_on(self->plan, machine, first, second);
}

/* The number of jobs that start by this time. Most jobs go near the end of a line. */
static int32_t place_at(const setup_line *line, int64_t time) {
  int32_t place = line->count;
  while (place > 0 && line->at[place - 1].start > time)
    place--;
  return place;
}

static int64_t fit_on(const setup_lines *self, int32_t machine, int32_t kind, int64_t from,
                      int64_t duration) {
  const setup_line *line = &self->lines[machine];
  for (int32_t place = place_at(line, from);; place++) {
    int64_t start = from;
    if (place > 0) {
      placed_job before = line->at[place - 1];
      start = max64(from, before.end + gap_on(self, machine, before.kind, kind));
    }
    if (place == line->count ||
        start + duration + gap_on(self, machine, kind, line->at[place].kind) <=
            line->at[place].start)
      return start;
  }
}

int64_t ergon_setup_lines_fit(const setup_lines *self, int32_t mode_number, int64_t from,
                              int64_t duration) {
  const project *plan = self->plan;
  span uses = self->uses[mode_number];
  for (int32_t k = uses.first; k < uses.first + uses.count; k++)
    if (plan->setups[plan->uses.at[k].of])
      from = fit_on(self, plan->uses.at[k].of, plan->kinds[k], from, duration);
  return from;
}

void ergon_setup_lines_add(setup_lines *self, int32_t mode_number, int64_t start,
                           int64_t duration) {
  const project *plan = self->plan;
  span uses = self->uses[mode_number];
  for (int32_t k = uses.first; k < uses.first + uses.count; k++) {
    setup_line *line = &self->lines[plan->uses.at[k].of];
    if (!plan->setups[plan->uses.at[k].of])
      continue;
    int32_t place = place_at(line, start);
    RESERVE(self->memory, *line, (int64_t)line->count + 1);
    for (int32_t moved = line->count++; moved > place; moved--)
      line->at[moved] = line->at[moved - 1];
    line->at[place] = (placed_job){start, start + duration, plan->kinds[k]};
  }
}
