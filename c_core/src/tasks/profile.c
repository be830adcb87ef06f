#include "tasks/profile.h"

#include "support/sort.h"

/* At equal times, parts end, then tasks of length 0 take their instant, then parts begin. */
enum { PART_ENDS, INSTANT, PART_BEGINS, KIND_BITS = 2, KINDS = 1 << KIND_BITS };

static inline void add_step(profile *load, step s, int64_t above) {
  load->steps[load->count] = s;
  load->count += s.height > above;
  load->peak = max64(load->peak, s.height);
}

static bool takes_an_instant(const task_set *t, int i) {
  return t->zero_needs_room && t->est[i] == t->lct[i];
}

profile ergon_profile(const task_set *t, int64_t above, arena *from) {
  profile load = {0, TAKE(from, step, 2 * t->n + 1), 0};
  arena scratch = *from;
  int64_t *key = TAKE(&scratch, int64_t, 2 * t->n + 2);
  int64_t *demand = TAKE(&scratch, int64_t, 2 * t->n + 2);
  int events = 0;
  for (int i = 0; i < t->n; i++) {
    int64_t c = sure_demand(t, i);
    key[events] = t->lst[i] * KINDS + PART_BEGINS;
    key[events + 1] = t->ect[i] * KINDS + PART_ENDS;
    demand[events] = c;
    demand[events + 1] = -c;
    if (takes_an_instant(t, i) && c > 0)
      key[events++] = t->est[i] * KINDS + INSTANT;
    else
      events += 2 * ((t->lst[i] < t->ect[i]) & (c > 0));
  }
  int32_t *order = TAKE(&scratch, int32_t, events);
  ergon_sort(order, key, events, scratch);

  int64_t time = 0, height = 0, across = 0;
  for (int k = 0; k < events; k++) {
    int e = order[k];
    int64_t next = key[e] >> KIND_BITS;
    assert(next >= time && height >= 0);
    add_step(&load, (step){time, next, next > time ? height : 0, across}, above);
    across = (next > time ? height : across) + min64(demand[e], 0);
    time = next;
    if ((key[e] & (KINDS - 1)) == INSTANT)
      add_step(&load, (step){time, time, height + demand[e], across}, above);
    else
      height += demand[e];
  }
  return load;
}

profile ergon_mirror_profile(profile forward, int64_t horizon, arena *from) {
  profile backward = {forward.count, TAKE(from, step, forward.count), forward.peak};
  for (int k = 0; k < forward.count; k++) {
    const step *s = &forward.steps[forward.count - 1 - k];
    /* If the next step is too low to be listed, so is the load across their common edge. */
    int64_t across = k > 0 && s[1].from == s->to ? s[1].across : 0;
    if (s->from == s->to)
      across = s->across;
    backward.steps[k] = (step){horizon - s->to, horizon - s->from, s->height, across};
  }
  return backward;
}
