/* Machines that a model writes pair by pair. The disjunctions that always hold form a graph, and
 * each clique of it is a unary resource. */
#include "model/model.h"

enum { MACHINES_A_TASK = 4 /* on average; more cliques would be of little use */ };

static lead lead_from(const disjunction *pair, int32_t start) {
  return pair->leads[pair->leads[0].start != start];
}

/* The end of a lead with a variable duration, or -1 if it would be out of range. A model that only
 * ever writes "start plus duration" has none, and gets one here. */
static int32_t end_for(model *m, lead length) {
  const term start = {length.start, 0}, duration = {length.via, length.lag};
  const int32_t *min = m->problem.min.at;
  int32_t end = ergon_table_find(&m->end_index, length.start, length.via);
  int64_t least = low(min, start) + low(min, duration),
          most = high(min, start) + high(min, duration);
  if (end >= 0 || most >= ERGON_VALUE_MAX)
    return end;
  end = ergon_new_variable(m, least, most);
  m->is_duration.at[length.via / 2] = true;
  ergon_post_precedence(m, start, duration, (term){end, 0}, ALWAYS);
  ergon_post_precedence(m, (term){end, 0}, minus(duration), start, ALWAYS);
  while (m->origins.count < m->problem.min.count)
    APPEND(&m->memory, m->origins, (lead){0});
  m->origins.at[end] = length;
  ergon_table_add(&m->memory, &m->end_index, length.start, length.via, end);
  return end;
}

void ergon_add_task_within(model *m, lead length, literal present) {
  problem *p = &m->problem;
  const int32_t start = length.start, via = length.via;
  const int64_t lag = length.lag, shortest = least_lag(m, length);
  int32_t end = via > 0 ? end_for(m, length) : -1;
  task made = {{start, 0}, {start, shortest}, constant(shortest), constant(1), present};
  if (end >= 0) {
    made.end = (term){end, lag - m->origins.at[end].lag};
    made.duration = (term){via, lag};
  }
  if (high(p->min.at, made.end) <= ERGON_VALUE_MAX &&
      high(p->min.at, made.duration) <= ERGON_VALUE_MAX)
    APPEND(&m->memory, p->tasks, made);
}

void ergon_end_machine(model *m, int32_t first) {
  span tasks = {first, m->problem.tasks.count - first};
  APPEND(&m->memory, m->problem.resources,
         (resource){tasks, constant(1), .unary = true, .paired = true});
}

static void add_machine(model *m, const int_list *clique) {
  int32_t first = m->problem.tasks.count;
  for (int32_t k = 0; k < clique->count; k++) {
    int32_t start = clique->at[k];
    lead length = lead_from(ergon_disjunction_between(m, start, clique->at[k == 0]), start);
    for (int32_t other = 0; other < clique->count; other++)
      if (other != k) {
        disjunction *pair = ergon_disjunction_between(m, start, clique->at[other]);
        length = shorter_lead(m, length, lead_from(pair, start));
        pair->on_resource = true;
      }
    ergon_add_task_within(m, length, ALWAYS);
  }
  ergon_end_machine(m, first);
}

void ergon_find_machines(model *m) {
  int_list *neighbours = NEW(&m->memory, int_list, m->problem.min.count), clique = {0};
  int64_t room = 0;
  for (int32_t k = 0; k < m->disjunctions.count; k++) {
    const lead *leads = m->disjunctions.at[k].leads;
    for (int side = 0; side < 2 && ergon_disjunction_between(m, leads[0].start, leads[1].start);
         side++) {
      room += neighbours[leads[side].start].count == 0 ? MACHINES_A_TASK : 0;
      APPEND(&m->memory, neighbours[leads[side].start], leads[1 - side].start);
    }
  }
  for (int32_t k = 0; k < m->disjunctions.count && room > 0; k++) {
    int32_t a = m->disjunctions.at[k].leads[0].start, b = m->disjunctions.at[k].leads[1].start;
    if (!ergon_disjunction_between(m, a, b) || ergon_disjunction_between(m, a, b)->on_resource)
      continue;
    clique.count = 0;
    APPEND(&m->memory, clique, a);
    APPEND(&m->memory, clique, b);
    for (int32_t at = 0; at < neighbours[a].count; at++) {
      int32_t candidate = neighbours[a].at[at], agreed = 1;
      while (agreed < clique.count && ergon_disjunction_between(m, candidate, clique.at[agreed]))
        agreed++;
      if (agreed == clique.count)
        APPEND(&m->memory, clique, candidate);
    }
    add_machine(m, &clique);
    room -= clique.count;
  }
}
