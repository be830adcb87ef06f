/* The sweep of Hebrard's slides: the levels of all memories under the tasks' compulsory parts.
 * O(m) a phase for m experiments, whatever its length.
 *
 * While the bandwidth is known, more production lowers no level, so an exact simulation of the
 * compulsory parts bounds every schedule from below. More bandwidth can raise a level, by filling
 * the mass memory sooner with another experiment's data. So from the first phase whose bandwidth is
 * not known, the sweep keeps a lower bound on each level by itself. */
#include "transfer/amount.h"
#include "transfer/mission.h"

typedef struct memories {
  int count;
  int64_t *rate; /* of each experiment's compulsory parts */
  int64_t total_rate;
  int64_t room; /* in the mass memory */
  /* At least backlog - room of the data that the experiments hold does not fit the mass memory.
   * The backlog is at least the sum of the levels, and equal to it while they are exact. */
  int64_t backlog;
  bool exact;
  /* held[k] is the sum of the levels of the experiments before k. To the rest, these are one
   * queue that is served first. At integer times the last sum and the room are integers, and the
   * other denominators are at most the bandwidth. */
  amount *held;
  int64_t *peak; /* rounded up */
} memories;

static int64_t *zeros(int count, arena *from) {
  return memset(TAKE(from, int64_t, count), 0, sizeof(int64_t) * (size_t)count);
}

static memories empty_memories(const mission *m, arena *from) {
  int count = m->transfer->experiment_count;
  memories s = {.count = count, .room = m->mass, .exact = m->mass_is_fixed};
  s.rate = zeros(count, from);
  s.peak = zeros(count, from);
  s.held = TAKE(from, amount, count + 1);
  for (int k = 0; k <= count; k++)
    s.held[k] = whole_amount(0);
  return s;
}

static void write_levels_rounded_down(const memories *s, int64_t *level) {
  for (int k = 0; k < s->count; k++)
    level[k] = floor_difference(s->held[k + 1], s->held[k]);
}

/* Experiment k gets no bandwidth until the data ahead of it is gone, which takes at least
 * (held[k] - head_start) / drain. Its level then is the only peak that is not at a phase's end. */
static void note_peak_after_wait(memories *s, int k, int64_t head_start, int64_t drain,
                                 int64_t length) {
  int64_t rate = s->rate[k];
  amount ahead = s->held[k];
  amount with_own = s->held[k + 1];
  int64_t waiting = ahead.whole - head_start;
  if (rate >= drain || waiting < 0 || waiting >= drain * length)
    return;
  /* The level is with_own - ahead + rate (ahead - head_start) / drain. Its whole and fractional
   * terms are rounded apart, which is exact because ceil(x / drain) = ceil(ceil(x) / drain). */
  int64_t fractions =
      ceil_difference(scaled_fraction(with_own, drain), scaled_fraction(ahead, drain - rate));
  int64_t level = with_own.whole - ahead.whole + rate * (waiting / drain) +
                  ceil_div(rate * (waiting % drain) + fractions, drain);
  s->peak[k] = max64(s->peak[k], level);
}

/* The data ahead of an experiment leaves through the channel, and it must enter the mass memory. */
static void note_peaks_within(memories *s, const phase *now, int64_t length) {
  int64_t rate_ahead = 0;
  for (int k = 1; k < s->count; k++) {
    rate_ahead += s->rate[k - 1];
    if (s->rate[k] > 0) {
      note_peak_after_wait(s, k, 0, now->fastest - rate_ahead, length);
      note_peak_after_wait(s, k, s->room, now->dump - rate_ahead, length);
    }
  }
}

/* The mass memory is full from the time missing / gain. */
typedef struct filling {
  int64_t missing, gain;
} filling;

/* The mass memory takes in the whole bandwidth, but no more than the experiments hold and produce.
 * Both rates must exceed the dump. */
static filling time_of_filling(const memories *s, int64_t bandwidth, int64_t dump) {
  filling by_channel = {s->room, bandwidth - dump};
  filling by_production = {s->room - s->backlog, s->total_rate - dump};
  bool production_is_slower =
      s->total_rate < bandwidth && by_production.missing > 0 &&
      by_production.missing * by_channel.gain > by_channel.missing * by_production.gain;
  return production_is_slower ? by_production : by_channel;
}

/* The channel moves up to `capacity` in the `length` of the phase, at the full bandwidth until the
 * mass memory fills, and at the rate of the dump from then on. */
static void serve_exactly(memories *s, const phase *now, int64_t length, int64_t capacity) {
  int64_t bandwidth = now->fastest;
  int64_t dump = now->dump;
  bool fills =
      s->room + dump * length < min64(bandwidth * length, s->backlog + s->total_rate * length);
  int64_t inflow = 0;
  filling full = time_of_filling(s, bandwidth, dump);
  for (int k = 0; k < s->count; k++) {
    inflow += s->rate[k];
    amount held = larger_amount(plus(s->held[k + 1], inflow * length - capacity), whole_amount(0));
    /* A queue that runs empty at the full bandwidth grows again once the mass memory is full. */
    if (fills && dump < inflow && inflow < bandwidth) {
      amount unused = quotient(-(inflow - dump) * full.missing, full.gain);
      held = larger_amount(held, plus(unused, (inflow - dump) * length));
    }
    s->held[k + 1] = held;
    s->peak[k] = max64(s->peak[k], ceil_difference(held, s->held[k]));
  }
  assert(s->held[s->count].numerator == 0);
}

/* An experiment gets at most what those before it leave of the channel, and of the mass memory. */
static void serve_at_most(memories *s, const phase *now, int64_t length) {
  int64_t rate_ahead = 0;
  int64_t held_ahead = 0;
  for (int k = 0; k < s->count; k++) {
    int64_t by_channel = max64(now->fastest - rate_ahead, 0) * length;
    int64_t by_mass = s->room + max64(now->dump - rate_ahead, 0) * length;
    int64_t served = max64(min64(by_channel, by_mass) - held_ahead, 0);
    int64_t level = max64(s->held[k + 1].whole - held_ahead + s->rate[k] * length - served, 0);
    rate_ahead += s->rate[k];
    held_ahead = s->held[k + 1].whole;
    s->held[k + 1] = plus(s->held[k], level);
    s->peak[k] = max64(s->peak[k], level);
  }
}

/* Moves on within a phase. The backlog enters the mass memory at the slowest bandwidth or more. */
static void advance(memories *s, const phase *now, int64_t length, int64_t mass) {
  int64_t offered = s->backlog + s->total_rate * length;
  int64_t intake = s->room + now->dump * length;
  int64_t capacity = min64(now->slowest * length, intake);
  if (s->backlog > 0 || offered > capacity) {
    note_peaks_within(s, now, length);
    if (s->exact)
      serve_exactly(s, now, length, capacity);
    else
      serve_at_most(s, now, length);
  }
  s->room = min64(intake - min64(offered, capacity), mass);
  s->backlog = max64(s->held[s->count].whole, offered - (intake - s->room));
}

/* From here on the levels are lower bounds, which are kept as integers. */
static void stop_being_exact(memories *s) {
  amount ahead = s->held[0];
  for (int k = 0; k < s->count; k++) {
    int64_t level = floor_difference(s->held[k + 1], ahead);
    ahead = s->held[k + 1];
    s->held[k + 1] = plus(s->held[k], level);
  }
  s->exact = false;
}

static void enter_phase(memories *s, const phases *time, int j) {
  for (int c = time->at[j].first_change; c < time->at[j + 1].first_change; c++) {
    s->rate[time->changes[c].experiment] += time->changes[c].by;
    s->total_rate += time->changes[c].by;
  }
  if (s->exact && time->at[j].slowest < time->at[j].fastest)
    stop_being_exact(s);
}

/* How long the present production takes to fill the mass memory, rounded up. */
static int64_t time_to_fill(const memories *s, const phase *now) {
  int64_t gain = min64(s->total_rate, now->slowest) - now->dump;
  return gain > 0 && s->room > 0 ? ceil_div(s->room, gain) : UNBOUNDED;
}

/* The first time at which a task that is not fixed may produce. */
static int64_t first_open_production(const task_set *t) {
  int64_t first = UNBOUNDED;
  for (int i = 0; i < t->n; i++)
    if (produces(t, i) && !is_fixed(t, i))
      first = min64(first, t->est[i]);
  return first;
}

void ergon_transfer_sweep(mission *m, const phases *time, bool visibility, arena scratch) {
  memories s = empty_memories(m, &scratch);
  int64_t *level = TAKE(&scratch, int64_t, s.count);
  /* The visibility rule looks ahead from this time, and afterwards whenever a window has just
   * closed or the mass memory has just filled. */
  int64_t frontier = visibility ? first_open_production(&m->tasks) : UNBOUNDED;
  bool just_filled = false;
  for (int j = 0; j < time->count && !m->tasks.failed; j++) {
    const phase *now = &time->at[j];
    enter_phase(&s, time, j);
    for (int64_t a = now->from; a < now[1].from;) {
      bool just_closed = a == now->from && j > 0 && now->dump < now[-1].dump;
      if (a == frontier || (a > frontier && (just_closed || just_filled))) {
        write_levels_rounded_down(&s, level);
        ergon_visibility_rule(m, time, j, a, level, s.room, scratch);
      }
      int64_t length = min64(now[1].from - a, time_to_fill(&s, now));
      if (a < frontier)
        length = min64(length, frontier - a);
      bool had_room = s.room > 0;
      advance(&s, now, length, m->mass);
      just_filled = had_room && s.room == 0;
      a += length;
    }
  }
  for (int k = 0; k < s.count; k++)
    must_hold(m, k, s.peak[k]);
}

void ergon_levels_at(mission *m, int64_t time, int64_t *levels, arena scratch) {
  phases before = ergon_phases(m, time, &scratch);
  memories s = empty_memories(m, &scratch);
  for (int j = 0; j < before.count; j++) {
    enter_phase(&s, &before, j);
    advance(&s, &before.at[j], before.at[j + 1].from - before.at[j].from, m->mass);
  }
  assert(s.exact);
  write_levels_rounded_down(&s, levels);
  levels[s.count] = m->mass - s.room;
}
