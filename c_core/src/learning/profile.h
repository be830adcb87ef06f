/* The room that is left on several resources over time, as one step function with a lane for each
 * resource. Room is taken piece by piece, and given back in the opposite order.
 *
 * Steps are split and never joined, so whatever takes room in a step takes it throughout. */
#ifndef ERGON_LEARNING_PROFILE_H
#define ERGON_LEARNING_PROFILE_H

#include "support/heap.h"

/* Four numbers side by side, in whatever vector instructions the processor has. Its alignment is
 * that of one number, so that it may lie anywhere. */
typedef int32_t quad __attribute__((vector_size(16), aligned(4), may_alias));

enum { LANES = 8 };

/* An amount of each resource. The operands of the functions below are not negative. */
typedef union amounts {
  quad half[2];
  int32_t of[LANES];
} amounts;

static inline bool any_negative(quad values) {
  typedef uint64_t pair __attribute__((vector_size(16)));
  return ((((pair)values)[0] | ((pair)values)[1]) & UINT64_C(0x8000000080000000)) != 0;
}

static inline amounts difference(const amounts *a, const amounts *b) {
  return (amounts){{a->half[0] - b->half[0], a->half[1] - b->half[1]}};
}

/* Whether some resource has less room than is needed. */
static inline bool lacks(const amounts *room, const amounts *needed) {
  amounts left = difference(room, needed);
  return any_negative(left.half[0] | left.half[1]);
}

static inline void lower_to(amounts *least, const amounts *other) {
  amounts change = difference(other, least);
  for (int k = 0; k < 2; k++)
    least->half[k] += change.half[k] & (change.half[k] >> 31);
}

/* Room that was taken from the steps `first` to `end - 1`, and whether those two were new. */
typedef struct taking {
  int32_t first, end;
  bool first_is_new, end_is_new;
  amounts taken;
} taking;

/* Step k lasts from time[k] to time[k + 1]. The first time is INT32_MIN and the last INT32_MAX. */
typedef struct profile {
  int32_t count;
  int32_t *time;
  amounts *room;
  LIST(taking) takings;
  uint64_t moves; /* of steps, to make a place for a new one or to close it */
} profile;

/* The step that holds a time. */
static inline int32_t step_at(const profile *in, int64_t time) {
  int32_t first = 0;
  for (int32_t length = in->count; length > 1; length -= length / 2)
    first += in->time[first + length / 2] <= time ? length / 2 : 0;
  return first;
}

/* Takes room in [from, to), which makes at most two new steps. The room there must not be negative
 * yet. */
const taking *ergon_profile_take(profile *in, heap *memory, int32_t from, int32_t to,
                                 const amounts *taken);

/* Gives back all but the first `kept` takings. */
void ergon_profile_give_back(profile *in, int32_t kept);

#endif
