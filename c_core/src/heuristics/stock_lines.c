#include "heuristics/stock_lines.h"

/* An event that is tied to no activity is taken to happen at the time that suits the stock. */
static void list_fixed(stock_lines *self, const project *plan, int32_t number,
                       const stock_event *e) {
  const int32_t *min = self->problem->min.at;
  int64_t change = high(min, e->change);
  if (change > 0 ? is_false(min, e->present) : !is_true(min, e->present) || width(min, e->time.var))
    return;
  exchange added = {number, max64(0, ergon_project_time(plan, low(min, e->time))), change};
  APPEND(self->memory, self->fixed, added);
  self->reach = max64(self->reach, added.offset);
}

/* The event's offset in a mode. One that depends on a duration is taken to count from the end. */
static int64_t offset_in(const problem *p, const project *plan, const stock_event *e, int32_t a,
                         const mode *way) {
  int64_t offset = low(p->min.at, e->delay) - p->activities.at[a].start.offset;
  return e->delay.var > 1 ? offset + way->duration - shortest_duration(plan, a) : offset;
}

stock_lines *ergon_stock_lines_new(heap *memory, const problem *p, const project *plan,
                                   const int32_t *first_mode, const int32_t *which,
                                   const int64_t *duration) {
  stock_lines *self = NEW(memory, stock_lines, 1);
  *self = (stock_lines){.memory = memory,
                        .problem = p,
                        .duration = duration,
                        .exchanges = NEW(memory, exchange_list, first_mode[plan->jobs.count]),
                        .lines = NEW(memory, stock_line, p->stocks.count)};
  int32_t *activity_after = NEW(memory, int32_t, p->min.count); /* its number plus 1 */
  for (int32_t a = 0; a < plan->jobs.count; a++)
    activity_after[p->activities.at[a].start.var] = a + 1;
  for (int32_t number = 0; number < p->stocks.count; number++)
    for (int32_t i = 0; i < p->stocks.at[number].count; i++) {
      const stock_event *e = &p->stocks.at[number].events[i];
      int32_t a = e->anchor > 1 ? activity_after[e->anchor] - 1 : -1;
      if (a < 0) {
        list_fixed(self, plan, number, e);
        continue;
      }
      for (int32_t m = first_mode[a]; m < first_mode[a + 1]; m++) {
        const mode *way = mode_of(plan, a, which[m]);
        if (!is_true(p->min.at, e->present) && !same_literal(e->present, way->chosen))
          continue;
        exchange added = {number, offset_in(p, plan, e, a, way), high(p->min.at, e->change)};
        APPEND(memory, self->exchanges[m], added);
        self->reach = max64(self->reach, 2 * (duration[m] + max64(added.offset, -added.offset)));
      }
    }
  ergon_heap_give_back(memory, activity_after);
  return self;
}

/* An exchange of something that lasts for `duration`, in the present direction of time. */
static exchange turned(const stock_lines *self, exchange of, int64_t duration) {
  return self->backward ? (exchange){of.stock, duration - of.offset, -of.change} : of;
}

static exchange exchange_of(const stock_lines *self, int32_t mode_number, int32_t k) {
  return turned(self, self->exchanges[mode_number].at[k], self->duration[mode_number]);
}

/* Most exchanges go near the end of a line. */
static void apply(stock_lines *self, exchange made, int64_t start) {
  stock_line *line = &self->lines[made.stock];
  int64_t time = start + made.offset;
  int32_t k = line->count - 1;
  while (line->at[k].from > time)
    k--;
  if (line->at[k].from < time) {
    RESERVE(self->memory, *line, (int64_t)line->count + 1);
    for (int32_t moved = line->count++; moved > k; moved--)
      line->at[moved] = line->at[moved - 1];
    line->at[++k].from = time;
  }
  for (; k < line->count; k++)
    line->at[k].spare += made.change;
}

static void count_as_done(stock_lines *self, const exchange_list *done) {
  for (int32_t k = 0; k < done->count; k++)
    self->lines[done->at[k].stock].at[0].spare += done->at[k].change;
}

void ergon_stock_lines_reset(stock_lines *self, bool backward, int64_t length, const int32_t *modes,
                             int32_t count) {
  self->backward = backward;
  for (int32_t k = 0; k < self->problem->stocks.count; k++) {
    self->lines[k].count = 0;
    APPEND(self->memory, self->lines[k],
           (stock_step){-UNBOUNDED, -self->problem->stocks.at[k].least});
  }
  for (int32_t k = 0; k <= count && backward; k++)
    count_as_done(self, k < count ? &self->exchanges[modes[k]] : &self->fixed);
  for (int32_t k = 0; k < self->fixed.count; k++)
    apply(self, turned(self, self->fixed.at[k], length), 0);
}

/* What a mode has taken from the stock of its exchange k, all in all, from that exchange on and
 * until the offset *until of its next one. */
static int64_t taken_after(const stock_lines *self, int32_t mode_number, int32_t k,
                           int64_t *until) {
  exchange last = exchange_of(self, mode_number, k);
  int64_t taken = 0;
  *until = UNBOUNDED;
  for (int32_t j = 0; j < self->exchanges[mode_number].count; j++) {
    exchange other = exchange_of(self, mode_number, j);
    if (other.stock == last.stock && other.offset <= last.offset)
      taken -= other.change;
    else if (other.stock == last.stock)
      *until = min64(*until, other.offset);
  }
  return taken;
}

bool ergon_stock_lines_afford(const stock_lines *self, int32_t mode_number) {
  for (int32_t k = 0; k < self->exchanges[mode_number].count; k++) {
    const stock_line *line = &self->lines[self->exchanges[mode_number].at[k].stock];
    int64_t until = 0, taken = taken_after(self, mode_number, k, &until);
    if (taken > 0 && taken > line->at[line->count - 1].spare)
      return false;
  }
  return true;
}

int64_t ergon_stock_lines_fit(const stock_lines *self, int32_t mode_number, int64_t from) {
  for (int32_t k = 0; k < self->exchanges[mode_number].count; k++) {
    exchange made = exchange_of(self, mode_number, k);
    const stock_line *line = &self->lines[made.stock];
    int64_t until = 0, taken = taken_after(self, mode_number, k, &until);
    for (int32_t at = line->count - 1; taken > 0 && line->at[at].from > from + made.offset; at--)
      if (line->at[at - 1].spare < taken && line->at[at - 1].from < from + until)
        from = line->at[at].from - made.offset;
  }
  return from;
}

void ergon_stock_lines_add(stock_lines *self, int32_t mode_number, int64_t start) {
  for (int32_t k = 0; k < self->exchanges[mode_number].count; k++)
    apply(self, exchange_of(self, mode_number, k), start);
}

bool ergon_stock_lines_run_out(const stock_lines *self) {
  for (int32_t k = 0; k < self->problem->stocks.count; k++)
    for (int32_t at = 0; at < self->lines[k].count; at++)
      if (self->lines[k].at[at].spare < 0)
        return true;
  return false;
}
