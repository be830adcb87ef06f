/* Schedules that are bred from each other. */
#ifndef ERGON_POPULATION_H
#define ERGON_POPULATION_H

#include "heuristics/generation.h"

typedef struct population {
  generator maker;
  int64_t *path; /* the longest path from each job's start to the end */
  int32_t room, size, filled, stalled;
  /* The members, which are left-justified, and after them the best schedule so far. */
  int64_t *starts, *length;
  int32_t *modes;
  uint64_t *hash;
  int64_t round_length; /* the shortest since the population was last replaced */
} population;

void ergon_population_place(population *self, const jobs *all, layout *memory);

/* Forgets all schedules. The jobs' durations and releases must be filled in. */
void ergon_population_restart(population *self);

/* Makes one more schedule. True if it is the shortest so far and keeps the budgets. */
bool ergon_population_sample(population *self, uint64_t *random);

/* Adds a schedule from elsewhere, whose starts are the generator's keys and whose modes are its. */
void ergon_population_adopt(population *self, uint64_t *random);

static inline int64_t best_length(const population *self) {
  return self->length[self->room];
}

static inline int64_t *starts_of(const population *self, int32_t member) {
  return self->starts + (size_t)member * (size_t)self->maker.all.count;
}

static inline int32_t *modes_of(const population *self, int32_t member) {
  return self->modes + (size_t)member * (size_t)self->maker.all.count;
}

#endif
