/* The public calls, and how the searches share the time.
 *
 * The searches that prove get more time the smaller the gap is. Those that only look for solutions
 * must earn theirs: such a search may spend a few times the work that it needed for its last gain,
 * and then fades. So a small problem soon gives its time to the proof, and a large one to whatever
 * still gains. */
#include "model/model.h"
#include "scheduler/searcher.h"

#include <stdlib.h>

enum {
  SHORTEST_TURN = 50000,
  LONGEST_TURN = 3000000,
  OTHERS_CREDIT = 6,
  TURNS_TO_DOUBLE = 6, /* a turn is this fraction of what its search has spent */
};
#define GRACE 4e6    /* the work that a search may spend before its first gain */
#define PATIENCE 2.0 /* and as a multiple of the work for its last one */
#define LEAST_EARNED 0.03
#define MOST_EARNED 3.0

/* In a team, even members lean to the proof and odd ones to solutions, by this factor. */
#define LEANING 6.0

/* The gap, as a share of the cost, times the number of activities tells roughly how large a proof
 * will be. At this value a proof's share is halved. */
#define HARD_PROOF 8.0
#define LEAST_HOPE 0.15

static double hope_of_proof(const scheduler *team) {
  if (!team->best)
    return 1;
  int64_t offset = team->problem->cost_offset;
  double scale = (double)max64(1, max64(team->upper + offset, -(team->lower + offset)));
  double size =
      (double)(team->upper - team->lower) / scale * team->problem->activities.count / HARD_PROOF;
  double hope = 1 / (1 + size * size);
  return hope < LEAST_HOPE ? LEAST_HOPE : hope;
}

static double share_now(const scheduler *team, const searcher *of) {
  double share = of->share;
  if (of->must_earn) {
    double earned = (GRACE + PATIENCE * (double)of->spent_at_last_gain) / (1 + (double)of->spent);
    earned *= earned;
    double least = of->least_earned > 0 ? of->least_earned : LEAST_EARNED;
    share *= earned < least ? least : earned > MOST_EARNED ? MOST_EARNED : earned;
    if (team->members > 1)
      share *= team->member % 2 == 0 ? 1 / LEANING : LEANING;
  } else {
    share *= hope_of_proof(team);
  }
  return share;
}

static void enlist(scheduler *team, searcher *added) {
  if (added && added->share > 0)
    APPEND(&team->memory, team->searchers, added); /* NOLINT(bugprone-sizeof-expression) */
}

/* The order is that of the first turns. A search without random choices runs on one member. */
static void enlist_all(scheduler *team) {
  enlist(team, ergon_dispatching(team));
  if (team->searchers.count == 0 || team->project->breaks)
    enlist(team, ergon_sampling(team));
  enlist(team, ergon_annealing(team));
  if (team->member == 0)
    enlist(team, ergon_bisection(team));
  enlist(team, ergon_descent(team));
  enlist(team, ergon_tabu(team));
  enlist(team, ergon_permutations(team));
  enlist(team, ergon_neighbourhoods(team));
  searcher *cores = team->member == 1 % team->members ? ergon_cores(team) : NULL;
  enlist(team, cores);
  if (!cores || team->solved->relaxation)
    enlist(team, ergon_ascent(team));
  for (int32_t backward = 0; backward < 2; backward++)
    if (team->member == (1 + backward) % team->members)
      enlist(team, ergon_chronological(team, backward));
  if (team->member == team->members - 1)
    enlist(team, ergon_host_search(team));
}

static ergon_status check_host(const ergon_host *host, const problem *p) {
  if (host->size != sizeof *host)
    return ERGON_ERROR_SIZE;
  if (!host->narrow != !host->forget || !host->narrow != !host->least ||
      (host->watched_count > 0 && !host->watched))
    return ERGON_ERROR_NULL;
  for (int32_t k = 0; k < host->watched_count; k++)
    if (host->watched[k] < 0 || host->watched[k] / 2 >= p->given_variables)
      return ERGON_ERROR_RANGE;
  return host->watched_count < 0 ? ERGON_ERROR_RANGE : ERGON_UNCHANGED;
}

static ergon_status set_up(scheduler *team) {
  const problem *p = team->problem;
  if (setjmp(team->memory.exhaustion))
    return ERGON_ERROR_MEMORY;
  ergon_var *watched = NEW(&team->memory, ergon_var, team->host.watched_count);
  for (int32_t k = 0; k < team->host.watched_count; k++)
    watched[k] = team->host.watched[k];
  team->host.watched = watched;
  team->values = NEW(&team->memory, int32_t, p->given_variables);
  team->reported = NEW(&team->memory, int32_t, p->given_variables);
  team->upper = 1 - (int64_t)p->min.at[p->cost ^ 1];
  team->lower = p->infeasible ? team->upper : p->min.at[p->cost];
  if (!p->infeasible)
    enlist_all(team);
  return ERGON_UNCHANGED;
}

ergon_status ergon_scheduler_new(const ergon_model *m, const ergon_host *host, uint32_t seed,
                                 int32_t member, int32_t members, ergon_scheduler **made) {
  if (!m || !made)
    return ERGON_ERROR_NULL;
  if (!m->prepared)
    return ERGON_ERROR_OPTION;
  ergon_status status = host ? check_host(host, &m->problem) : ERGON_UNCHANGED;
  if (status < 0 || member < 0 || member >= members)
    return status < 0 ? status : ERGON_ERROR_RANGE;
  scheduler *team = calloc(1, sizeof *team);
  if (!team)
    return ERGON_ERROR_MEMORY;
  team->model = m;
  team->problem = &m->problem;
  team->solved = m->in_units && !(host && host->narrow) ? m->in_units : &m->problem;
  team->project = &m->project;
  team->host = host ? *host : (ergon_host){0};
  team->random = scramble((uint64_t)key_of(member, (int32_t)seed) + 1);
  team->member = member;
  team->members = members;
  status = set_up(team);
  if (status < 0)
    ergon_scheduler_free(team);
  else
    *made = team;
  return status;
}

void ergon_scheduler_free(ergon_scheduler *team) {
  if (team)
    ergon_heap_release(&team->memory);
  free(team);
}

/* Opens a call: returns its error if the scheduler is unusable, or once memory runs out. */
#define BEGIN(team)                                                                                \
  if (!(team) || (team)->memory.exhausted)                                                         \
    return (team) ? ERGON_ERROR_MEMORY : ERGON_ERROR_NULL;                                         \
  if (setjmp((team)->memory.exhaustion))                                                           \
  return ERGON_ERROR_MEMORY

static ergon_status suggest(scheduler *team, const ergon_var *vars, const int32_t *values,
                            int32_t count) {
  const problem *p = team->problem;
  if (count > 0 && (!vars || !values))
    return ERGON_ERROR_NULL;
  for (int32_t k = 0; k < count; k++)
    if (vars[k] < 0 || vars[k] / 2 >= p->given_variables)
      return ERGON_ERROR_RANGE;
  for (int32_t k = 0; k < count; k++) {
    term image = vars[k] % 2 == 0 ? p->image.at[vars[k] / 2] : minus(p->image.at[vars[k] / 2]);
    APPEND(&team->memory, team->suggestion, at_least(p->min.at, image, values[k]));
    APPEND(&team->memory, team->suggestion, at_most(p->min.at, image, values[k]));
  }
  return count < 0 ? ERGON_ERROR_RANGE : ERGON_UNCHANGED;
}

ergon_status ergon_scheduler_suggest(ergon_scheduler *team, const ergon_var *vars,
                                     const int32_t *values, int32_t count) {
  BEGIN(team);
  return suggest(team, vars, values, count);
}

static bool is_waiting(const scheduler *team, const searcher *of) {
  return of->needs_solution && !team->best;
}

static void give_turn(scheduler *team) {
  searcher *next = NULL;
  for (int32_t k = 0; k < team->searchers.count; k++) {
    searcher *each = team->searchers.at[k];
    if (each->share > 0 && !is_waiting(team, each) && (!next || each->clock < next->clock))
      next = each;
  }
  assert(next); /* the descent never retires */
  if (!next)
    return;
  for (int32_t k = 0; k < team->searchers.count; k++)
    if (is_waiting(team, team->searchers.at[k]))
      team->searchers.at[k]->clock = next->clock;
  int64_t upper = team->upper;
  uint64_t work =
      (uint64_t)max64(SHORTEST_TURN, min64((int64_t)next->spent / TURNS_TO_DOUBLE, LONGEST_TURN));
  work = 1 + next->advance(team, next, work);
  next->spent += work;
  /* A new best solution gives the other searches something new to work on too. */
  for (int32_t k = 0; k < team->searchers.count && team->upper < upper; k++) {
    searcher *each = team->searchers.at[k];
    uint64_t credit = each == next ? each->spent : each->spent / OTHERS_CREDIT;
    each->spent_at_last_gain =
        credit > each->spent_at_last_gain ? credit : each->spent_at_last_gain;
  }
  if (next->share > 0)
    next->clock += (double)work / share_now(team, next);
  team->last = next->name;
}

/* This happens at most once, so the memory can wait until the end. */
static void drop_solver(scheduler *team, solver **dropped) {
  team->nodes += (*dropped)->decisions;
  team->failures += (*dropped)->conflicts;
  team->on_prover = NULL;
  *dropped = NULL;
}

static ergon_status take_turn(scheduler *team) {
  int64_t upper = team->upper;
  if (is_over(team))
    return ERGON_INFEASIBLE;
  if (team->prover && team->prover->problem != team->solved)
    drop_solver(team, &team->prover);
  if (team->explorer && team->explorer->problem != team->solved)
    drop_solver(team, &team->explorer);
  if (team->suggestion.count > 0) {
    ergon_follow_suggestion(team);
    team->last = "warm start";
  } else {
    give_turn(team);
  }
  if (team->lower > team->upper)
    return ERGON_ERROR_CONTRADICTION;
  return team->upper < upper ? ERGON_CHANGED : is_over(team) ? ERGON_INFEASIBLE : ERGON_UNCHANGED;
}

ergon_status ergon_scheduler_turn(ergon_scheduler *team) {
  BEGIN(team);
  return take_turn(team);
}

ergon_status ergon_scheduler_progress(const ergon_scheduler *team, ergon_progress *progress) {
  if (!team || !progress)
    return ERGON_ERROR_NULL;
  if (progress->size != sizeof *progress)
    return ERGON_ERROR_SIZE;
  const problem *p = team->problem;
  *progress = (ergon_progress){.size = sizeof *progress,
                               .best = team->best ? team->reported : NULL,
                               .cost = team->best ? (int32_t)(team->upper + p->cost_offset)
                                                  : ERGON_VALUE_MAX,
                               .bound = (int32_t)(team->lower + p->cost_offset),
                               .search = team->last,
                               .decisions = team->nodes,
                               .conflicts = team->failures,
                               .restarts = team->restarts};
  if (!team->best && is_over(team))
    progress->bound = ERGON_VALUE_MAX;
  const solver *solvers[] = {team->prover, team->explorer};
  for (int k = 0; k < 2; k++) {
    progress->decisions += solvers[k] ? solvers[k]->decisions : 0;
    progress->conflicts += solvers[k] ? solvers[k]->conflicts : 0;
  }
  return ERGON_UNCHANGED;
}

ergon_status ergon_scheduler_share(ergon_scheduler *team, const int32_t *solution, int32_t bound) {
  BEGIN(team);
  if (solution && !team->problem->infeasible)
    ergon_adopt(team, solution);
  int64_t lower = bound - team->problem->cost_offset;
  if (team->best && max64(lower, team->lower) > team->upper)
    return ERGON_ERROR_CONTRADICTION;
  /* In whole units a solution may cost less than any real one, and the proof must not lose it. */
  if (!team->solved->is_time || lower >= team->upper)
    refute_up_to(team, lower - 1);
  return ERGON_UNCHANGED;
}

const char *ergon_scheduler_search_name(const ergon_scheduler *team, int32_t index) {
  return team && index >= 0 && index < team->searchers.count ? team->searchers.at[index]->name
                                                             : NULL;
}
