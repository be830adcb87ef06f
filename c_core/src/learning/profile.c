#include "learning/profile.h"

#include <string.h>

/* Moves the steps from number `from` on, so that the first of them has the number `to`. */
static void shift(profile *in, int32_t from, int32_t to) {
  size_t count = (size_t)(in->count - from);
  memmove(in->time + to, in->time + from, sizeof(int32_t) * (count + 1));
  memmove(in->room + to, in->room + from, sizeof(amounts) * count);
  in->count += to - from;
  in->moves += count;
}

/* Makes a step begin at a time that step *k holds, and sets *k to it. True if it is new. */
static bool split(profile *in, int32_t *k, int32_t time) {
  if (in->time[*k] == time)
    return false;
  shift(in, *k, *k + 1);
  in->time[++*k] = time;
  return true;
}

const taking *ergon_profile_take(profile *in, heap *memory, int32_t from, int32_t to,
                                 const amounts *taken) {
  taking done = {.first = step_at(in, from), .taken = *taken};
  done.first_is_new = split(in, &done.first, from);
  for (done.end = done.first; done.end < in->count && in->time[done.end + 1] <= to;)
    done.end++;
  done.end_is_new = split(in, &done.end, to);
  for (int32_t k = done.first; k < done.end; k++)
    in->room[k] = difference(&in->room[k], taken);
  APPEND(memory, in->takings, done);
  return &in->takings.at[in->takings.count - 1];
}

void ergon_profile_give_back(profile *in, int32_t kept) {
  while (in->takings.count > kept) {
    const taking *done = &in->takings.at[--in->takings.count];
    for (int32_t k = done->first; k < done->end; k++)
      for (int half = 0; half < 2; half++)
        in->room[k].half[half] += done->taken.half[half];
    if (done->end_is_new)
      shift(in, done->end + 1, done->end);
    if (done->first_is_new)
      shift(in, done->first + 1, done->first);
  }
}
