#include "heuristics/generation.h"

#include "heuristics/setup_lines.h"
#include "heuristics/stock_lines.h"
#include "support/numbers.h"
#include "support/random.h"

#include <string.h>

enum { REPAIRS_A_JOB = 6 };

void ergon_generator_place(generator *g, const jobs *all, layout *memory) {
  *g = (generator){.all = *all};
  ergon_timeline_place(&g->line, all->net, memory);
  g->sorter = place_key_sorter(all->count, memory);
  g->order = PLACE(memory, int32_t, all->count);
  g->key = PLACE(memory, int64_t, all->count);
  g->start = PLACE(memory, int64_t, all->count);
  g->mode = PLACE(memory, int32_t, all->count);
  g->placed = PLACE(memory, bool, all->stocks ? all->count : 0);
  g->left = PLACE(memory, int64_t, all->budget_count);
}

static void spend(generator *g, int32_t mode_number, int64_t sign) {
  const rows *spendings = &g->all.spendings;
  if (g->all.budget_count > 0)
    for (int32_t k = spendings->first[mode_number]; k < spendings->first[mode_number + 1]; k++)
      g->left[spendings->item[k]] -= sign * spendings->demand[k];
}

void ergon_generator_init(generator *g) {
  ergon_timeline_init(&g->line, g->all.net);
  for (int32_t b = 0; b < g->all.budget_count; b++)
    g->left[b] = g->all.budgets[b];
  for (int32_t i = 0; i < g->all.count; i++) {
    g->mode[i] = first_mode_of(&g->all, i);
    spend(g, g->mode[i], 1);
  }
}

void ergon_set_mode(generator *g, int32_t i, int32_t mode_number) {
  spend(g, g->mode[i], -1);
  spend(g, mode_number, 1);
  g->mode[i] = mode_number;
}

int64_t ergon_overdraft(const generator *g) {
  int64_t sum = 0;
  for (int32_t b = 0; b < g->all.budget_count; b++)
    sum += max64(0, -g->left[b]);
  return sum;
}

void ergon_repair_modes(generator *g, uint64_t *random) {
  int64_t overdraft = ergon_overdraft(g);
  for (int64_t tries = (int64_t)REPAIRS_A_JOB * g->all.count; overdraft > 0 && tries > 0; tries--) {
    int32_t i = (int32_t)random_below(random, g->all.count), old = g->mode[i];
    int32_t first = first_mode_of(&g->all, i), count = first_mode_of(&g->all, i + 1) - first;
    ergon_set_mode(g, i, first + (int32_t)random_below(random, count));
    if (ergon_overdraft(g) < overdraft)
      overdraft = ergon_overdraft(g);
    else
      ergon_set_mode(g, i, old);
  }
}

static int64_t first_fit(const generator *g, int32_t mode_number, int64_t ready) {
  int64_t duration = g->all.duration[mode_number];
  for (;;) {
    int64_t start = ergon_timeline_fit(&g->line, mode_number, ready, duration);
    ready = start;
    if (g->all.setups)
      ready = ergon_setup_lines_fit(g->all.setups, mode_number, ready, duration);
    if (g->all.stocks)
      ready = ergon_stock_lines_fit(g->all.stocks, mode_number, ready);
    if (ready == start)
      return start;
  }
}

static void occupy(generator *g, int32_t i) {
  ergon_timeline_add(&g->line, g->mode[i], g->start[i], duration_of(g, i));
  if (g->all.setups)
    ergon_setup_lines_add(g->all.setups, g->mode[i], g->start[i], duration_of(g, i));
  if (g->all.stocks)
    ergon_stock_lines_add(g->all.stocks, g->mode[i], g->start[i]);
}

/* Gives a job the mode that ends first, among those that overdraw no more than its own. Of two that
 * end together the longer one usually takes less. */
static void switch_mode(generator *g, int32_t i, int64_t ready) {
  int64_t overdraft = ergon_overdraft(g), end = g->start[i] + duration_of(g, i);
  int32_t best = g->mode[i], own = best;
  for (int32_t m = first_mode_of(&g->all, i); m < first_mode_of(&g->all, i + 1); m++) {
    if (m == own || ready + g->all.duration[m] >= end)
      continue;
    ergon_set_mode(g, i, m);
    if (ergon_overdraft(g) > overdraft ||
        (g->all.stocks && !ergon_stock_lines_afford(g->all.stocks, m)))
      continue;
    int64_t start = first_fit(g, m, ready);
    if (start + g->all.duration[m] < end) {
      best = m;
      g->start[i] = start;
      end = start + g->all.duration[m];
    }
  }
  ergon_set_mode(g, i, best);
}

/* Backward, a pinned job keeps its distance from the end of the last schedule. */
static void pin(generator *g, int32_t i, bool backward) {
  int64_t start = backward ? g->length - g->all.release[i] - duration_of(g, i) : g->all.release[i];
  g->start[i] = max64(start, 0);
  if (start >= 0 && start + duration_of(g, i) <= g->all.horizon)
    occupy(g, i);
}

/* Lists the jobs to place in the order of their keys, and places the pinned ones. */
static int32_t line_up(generator *g, pass how, const rows *before) {
  const jobs *all = &g->all;
  int32_t count = 0;
  for (int32_t at = 0; at < all->count; at++) {
    int32_t i = all->topological[how.backward ? all->count - 1 - at : at];
    if (duration_of(g, i) < 0) {
      g->key[i] = g->start[i] = 0;
      continue;
    }
    if (!how.keys_agree)
      for (int32_t k = before->first[i]; k < before->first[i + 1]; k++)
        g->key[i] = max64(g->key[i], g->key[before->item[k]]);
    if (all->pinned && all->pinned[i])
      pin(g, i, how.backward);
    else
      g->order[count++] = i;
  }
  sort_by_key(g->order, count, g->key, &g->sorter);
  return count;
}

static bool can_be_next(const generator *g, int32_t i, const rows *before) {
  for (int32_t k = before->first[i]; k < before->first[i + 1]; k++)
    if (!g->placed[before->item[k]])
      return false;
  return ergon_stock_lines_afford(g->all.stocks, g->mode[i]);
}

/* Jobs that lack stock wait, with their successors, and the first other one takes place `at`. If
 * all of them lack it, the order stays. */
static void pass_waiting_jobs(generator *g, int32_t at, int32_t count, const rows *before) {
  int32_t next = at;
  while (next < count && !can_be_next(g, g->order[next], before))
    next++;
  if (next < count) {
    int32_t chosen = g->order[next];
    memmove(g->order + at + 1, g->order + at, sizeof(int32_t) * (size_t)(next - at));
    g->order[at] = chosen;
  }
  g->placed[g->order[at]] = true;
}

static void clear_lines(generator *g, bool backward) {
  const jobs *all = &g->all;
  /* Backward, a pinned job or a delivery may lie at the horizon, and others must then follow it. */
  bool may_overrun = backward && (all->pinned || all->stocks);
  ergon_timeline_reset(&g->line, 0, may_overrun ? 2 * all->horizon : all->horizon);
  if (all->setups)
    ergon_setup_lines_reset(all->setups, backward);
  if (!all->stocks)
    return;
  ergon_stock_lines_reset(all->stocks, backward, min64(g->length, all->horizon), g->mode,
                          all->count);
  for (int32_t i = 0; i < all->count; i++)
    g->placed[i] = all->pinned && all->pinned[i];
}

int64_t ergon_generate(generator *g, pass how, uint64_t *random) {
  const jobs *all = &g->all;
  const rows before = how.backward ? all->after : all->before;
  const int64_t *earliest = how.backward ? all->tail : all->release;
  const int64_t *beyond = how.backward ? NULL : all->tail;
  int64_t length = 0;
  clear_lines(g, how.backward);
  int32_t count = line_up(g, how, &before);
  for (int32_t at = 0; at < count; at++) {
    if (all->stocks)
      pass_waiting_jobs(g, at, count, &before);
    int32_t i = g->order[at];
    int64_t ready = earliest ? earliest[i] : 0;
    for (int32_t k = before.first[i]; k < before.first[i + 1]; k++)
      ready = max64(ready,
                    g->start[before.item[k]] + duration_of(g, before.item[k]) + lag_at(&before, k));
    g->start[i] = first_fit(g, g->mode[i], ready);
    if (how.switching > 0 && random_share(random) < how.switching)
      switch_mode(g, i, ready);
    occupy(g, i);
    length = max64(length, g->start[i] + duration_of(g, i) + (beyond ? beyond[i] : 0));
  }
  g->lacks_stock = all->stocks && ergon_stock_lines_run_out(all->stocks);
  return g->length = length;
}
