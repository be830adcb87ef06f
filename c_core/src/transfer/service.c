#include "transfer/service.h"

void ergon_sum_service(service *s, int k) {
  const phases *time = s->time;
  int64_t rate_ahead = 0;
  s->until[0] = 0;
  for (int j = 0; j < time->count; j++) {
    const phase *now = &time->at[j];
    for (int c = now->first_change; c < now[1].first_change; c++)
      rate_ahead += time->changes[c].experiment < k ? time->changes[c].by : 0;
    s->until[j + 1] = s->until[j] + max64(now->fastest - rate_ahead, 0) * (now[1].from - now->from);
  }
}

static int64_t service_rate(const service *s, int j) {
  return (s->until[j + 1] - s->until[j]) / (s->time->at[j + 1].from - s->time->at[j].from);
}

/* The last phase that has begun by `moment`. */
static int phase_at(const phases *time, int64_t moment) {
  int low = 0;
  for (int high = time->count - 1; low < high;) {
    int middle = (low + high + 1) / 2;
    if (time->at[middle].from <= moment)
      low = middle;
    else
      high = middle - 1;
  }
  return low;
}

int64_t ergon_served_by(const service *s, int64_t moment) {
  int j = phase_at(s->time, moment);
  return s->until[j] + service_rate(s, j) * (moment - s->time->at[j].from);
}

int64_t ergon_time_to_serve(const service *s, int64_t data) {
  int j = count_below(s->until, s->time->count + 1, data) - 1;
  if (j < 0)
    return 0;
  if (j == s->time->count)
    return s->time->at[j].from + 1;
  return s->time->at[j].from + ceil_div(data - s->until[j], service_rate(s, j));
}

/* As the run slides, its service changes linearly until one of its ends enters another phase. */
int64_t ergon_first_served_run(const service *s, int64_t start, int64_t limit, int64_t length,
                               int64_t data) {
  bool forward = start <= limit;
  int64_t direction = forward ? 1 : -1;
  const phase *at = s->time->at;
  while (true) {
    int64_t end = start + length;
    int64_t missing = data - (ergon_served_by(s, end) - ergon_served_by(s, start));
    if (missing <= 0)
      return start;
    if (start == limit)
      return limit + direction;
    int first = phase_at(s->time, start - !forward);
    int last = phase_at(s->time, end - !forward);
    int64_t gain = direction * (service_rate(s, last) - service_rate(s, first));
    int64_t step = direction * (limit - start);
    step = min64(step, direction * (at[first + forward].from - start));
    step = min64(step, direction * (at[last + forward].from - end));
    if (gain > 0)
      step = min64(step, ceil_div(missing, gain));
    assert(step > 0);
    start += direction * step;
  }
}
