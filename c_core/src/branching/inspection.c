/* Judges all but the resources. A time is a start, or a variable that precedences link to one, such
 * as the end of a job or the makespan. The precedences are followed through the times that are no
 * starts, so that it does not matter how the model spells them. */
#include "branching/inspection.h"

/* from + lag <= to, for two views. */
typedef struct time_arc {
  int32_t from, to;
  int64_t lag;
} time_arc;

typedef struct time_graph {
  LIST(time_arc) arcs;
  int_list *into;   /* for each view, the numbers of the arcs that end there */
  bool *leads_on;   /* for each view, whether an arc leaves it */
  int64_t *lead;    /* for each view, as in an inspection */
  int_list reached; /* the views that have a lead */
} time_graph;

static void note(inspection *in, conformity verdict) {
  in->worst = verdict > in->worst ? verdict : in->worst;
}

static const int32_t *bounds_of(const inspection *in) {
  return in->m->problem.min.at;
}

static term merged(const model *m, term of) {
  term image = m->problem.image.at[of.var / 2];
  of = plus(of.var % 2 == 0 ? image : minus(image), of.offset);
  return width(m->problem.min.at, of.var) == 0 ? constant(low(m->problem.min.at, of)) : of;
}

/* Tasks that share a start are tied. With a distance between them, that is a maximal lag. */
static void place_tasks(inspection *in, const ergon_term *start) {
  for (int32_t view = 0; view < in->m->problem.min.count; view++)
    in->task_at[view] = -1;
  for (int32_t i = 0; i < in->tasks->count; i++) {
    term own = in->start[i] = merged(in->m, start[i]);
    if (!is_present(in->tasks, i) || own.var <= 1)
      continue;
    int32_t other = in->task_at[own.var];
    if (other >= 0)
      note(in, same_term(own, in->start[other]) ? REGULAR : IRREGULAR);
    in->task_at[own.var] = i;
    in->is_time[own.var] = true;
  }
}

static void add_arc(inspection *in, time_graph *graph, term from, term to) {
  if (from.var <= 1 || to.var <= 1 || high(bounds_of(in), from) <= low(bounds_of(in), to))
    return;
  /* It is not yet known which of a variable's two views is the time. */
  APPEND(&in->m->memory, graph->arcs, (time_arc){from.var, to.var, from.offset - to.offset});
  APPEND(&in->m->memory, graph->arcs,
         (time_arc){to.var ^ 1, from.var ^ 1, from.offset - to.offset});
}

static bool is_precedence(const inspection *in, const given_linear *l) {
  const addend *sum = in->m->given.addends.at + l->addends.first;
  return !l->equal && is_true(bounds_of(in), l->condition) && l->addends.count == 2 &&
         sum[0].factor == 1 && sum[1].factor == 1;
}

static void gather_arcs(inspection *in, time_graph *graph) {
  const given *g = &in->m->given;
  RESERVE(&in->m->memory, graph->arcs, 2 * (int64_t)g->linears.count);
  for (int32_t k = 0; k < g->linears.count; k++) {
    const given_linear *l = &g->linears.at[k];
    if (!is_precedence(in, l))
      continue;
    const addend *sum = g->addends.at + l->addends.first;
    add_arc(in, graph, (term){sum[0].var, 0}, (term){sum[1].var ^ 1, l->bound});
  }
  for (int32_t k = 0; k < g->maxima.count; k++)
    for (int32_t at = 0; at < g->maxima.at[k].terms.count; at++)
      add_arc(in, graph, g->terms.at[g->maxima.at[k].terms.first + at], g->maxima.at[k].result);
}

static void find_times(inspection *in, time_graph *graph) {
  for (bool grown = true; grown;) {
    grown = false;
    for (int32_t k = 0; k < graph->arcs.count; k++) {
      time_arc arc = graph->arcs.at[k];
      if (in->is_time[arc.from] != in->is_time[arc.to])
        grown = in->is_time[arc.from] = in->is_time[arc.to] = true;
    }
  }
  for (int32_t k = 0; k < graph->arcs.count; k++) {
    APPEND(&in->m->memory, graph->into[graph->arcs.at[k].to], k);
    graph->leads_on[graph->arcs.at[k].from] = true;
  }
  for (int32_t view = 0; view < in->m->problem.min.count; view++) {
    graph->lead[view] = -UNBOUNDED;
    note(in, in->is_time[view] && in->is_time[view ^ 1] ? IRREGULAR : STRUCTURED);
  }
}

static bool is_timed(const inspection *in, int32_t view) {
  return in->is_time[view] || in->is_time[view ^ 1];
}

static bool has_timed_literal(const inspection *in, span literals) {
  for (int32_t k = 0; k < literals.count; k++)
    if (is_timed(in, in->m->given.literals.at[literals.first + k].var))
      return true;
  return false;
}

static bool has_timed_term(const inspection *in, const minimum *among) {
  for (int32_t k = 0; k < among->terms.count; k++)
    if (is_timed(in, in->m->given.terms.at[among->terms.first + k].var))
      return true;
  return is_timed(in, among->result.var);
}

static conformity judge_linear(const inspection *in, const given_linear *l) {
  const addend *sum = in->m->given.addends.at + l->addends.first;
  bool timed = is_timed(in, l->condition.var);
  int64_t most = 0;
  for (int32_t k = 0; k < l->addends.count; k++) {
    timed |= is_timed(in, sum[k].var);
    most += sum[k].factor * high(bounds_of(in), (term){sum[k].var, 0});
  }
  bool entailed = is_false(bounds_of(in), l->condition) || (!l->equal && most <= l->bound);
  return !timed || entailed || is_precedence(in, l) ? STRUCTURED : IRREGULAR;
}

/* Of the clauses on a time, only a hole in the window of a start is understood. Time-tabling makes
 * such holes too, and those follow from the structure. */
static conformity judge_clause(const inspection *in, span clause) {
  const literal *literals = in->m->given.literals.at + clause.first;
  bool entailed = false;
  for (int32_t k = 0; k < clause.count; k++)
    entailed |= is_true(bounds_of(in), literals[k]);
  if (entailed || !has_timed_literal(in, clause))
    return STRUCTURED;
  if (clause.count != 2 || literals[0].var != (literals[1].var ^ 1))
    return IRREGULAR;
  int late = in->is_time[literals[0].var] ? 0 : 1;
  int32_t i = in->task_at[literals[late].var];
  if (i < 0)
    return IRREGULAR;
  int64_t offset = in->start[i].offset;
  return ergon_lacks_room(in, i, offset - literals[1 - late].least + 1,
                          offset + literals[late].least - 1)
             ? STRUCTURED
             : REGULAR;
}

/* A maximum may only follow its terms. If anything else raises it, some task has to wait. */
static conformity judge_maximum(const inspection *in, time_graph *graph, const minimum *maximum) {
  const term *terms = in->m->given.terms.at + maximum->terms.first, result = maximum->result;
  if (!has_timed_term(in, maximum))
    return STRUCTURED;
  int64_t least = -UNBOUNDED;
  bool follows = result.var <= 1 || (in->is_time[result.var] && in->task_at[result.var] < 0);
  for (int32_t k = 0; k < maximum->terms.count; k++) {
    least = max64(least, low(bounds_of(in), terms[k]));
    follows &= !in->is_time[terms[k].var ^ 1];
    graph->lead[terms[k].var] = max64(graph->lead[terms[k].var], terms[k].offset - result.offset);
  }
  for (int32_t k = 0; k < graph->into[result.var].count; k++) {
    time_arc arc = graph->arcs.at[graph->into[result.var].at[k]];
    follows &= arc.lag <= graph->lead[arc.from];
  }
  for (int32_t k = 0; k < maximum->terms.count; k++)
    graph->lead[terms[k].var] = -UNBOUNDED;
  return follows && least >= low(bounds_of(in), result) ? STRUCTURED : IRREGULAR;
}

static void judge_constraints(inspection *in, time_graph *graph) {
  const given *g = &in->m->given;
  int32_t *defined = NEW(&in->m->memory, int32_t, in->m->problem.min.count);
  for (int32_t k = 0; k < g->linears.count; k++)
    note(in, judge_linear(in, &g->linears.at[k]));
  for (int32_t k = 0; k < g->clauses.count; k++)
    note(in, judge_clause(in, g->clauses.at[k]));
  for (int32_t k = 0; k < g->maxima.count; k++) {
    int32_t result = g->maxima.at[k].result.var;
    note(in, defined[result]++ > 0 && is_timed(in, result)
                 ? IRREGULAR
                 : judge_maximum(in, graph, &g->maxima.at[k]));
  }
  for (int32_t k = 0; k < g->flags.count; k++)
    if (is_timed(in, g->flags.at[k].of.var) || is_timed(in, g->flags.at[k].flag.var))
      note(in, IRREGULAR);
  for (int32_t k = 0; k < g->choices.count; k++)
    if (has_timed_term(in, &g->choices.at[k]) || has_timed_literal(in, g->choices.at[k].literals))
      note(in, IRREGULAR);
  note(in, g->calendars.count > 0 || g->reservoirs.count > 0 ? IRREGULAR : STRUCTURED);
  for (int32_t k = 0; k < g->resources.count && in->worst != IRREGULAR; k++)
    note(in, ergon_judge_resource(in, &g->resources.at[k]));
}

/* Finds by how much each time precedes `target`, along paths that pass no other start. They have no
 * cycle of positive length, since the solver is at its fixpoint. */
static void walk_back(inspection *in, time_graph *graph, int32_t target) {
  for (int32_t k = 0; k < graph->reached.count; k++)
    graph->lead[graph->reached.at[k]] = -UNBOUNDED;
  graph->reached.count = 0;
  graph->lead[target] = 0;
  APPEND(&in->m->memory, graph->reached, target);
  for (int32_t next = 0; next < graph->reached.count; next++) {
    int32_t view = graph->reached.at[next];
    if (next > 0 && in->task_at[view] >= 0)
      continue;
    for (int32_t k = 0; k < graph->into[view].count; k++) {
      time_arc arc = graph->arcs.at[graph->into[view].at[k]];
      int64_t ahead = graph->lead[view] + arc.lag;
      if (ahead <= graph->lead[arc.from])
        continue;
      /* A lead beyond the bounds shows a solver that was not at its fixpoint after all. */
      if (bounds_of(in)[arc.from] + ahead > bounds_of(in)[target]) {
        note(in, IRREGULAR);
        return;
      }
      graph->lead[arc.from] = ahead;
      APPEND(&in->m->memory, graph->reached, arc.from);
    }
  }
}

static void lead_through(const inspection *in, int32_t after) {
  const rows *before = &in->net->predecessors;
  if (in->lead[after] == -UNBOUNDED || !is_present(in->tasks, after))
    return;
  for (int32_t k = before->first[after]; k < before->first[after + 1]; k++) {
    int32_t i = before->item[k];
    in->lead[i] = max64(in->lead[i], in->lead[after] + in->tasks->duration_min[i]);
  }
}

void ergon_extend_leads(const inspection *in) {
  for (int32_t k = in->tasks->count; k-- > 0;)
    lead_through(in, in->net->acyclic ? in->net->topological[k] : k);
}

static bool precedes_directly(const network *net, int32_t before, int32_t after) {
  for (int32_t k = net->predecessors.first[after]; k < net->predecessors.first[after + 1]; k++)
    if (net->predecessors.item[k] == before)
      return true;
  return false;
}

static void judge_precedences_of(inspection *in, time_graph *graph, int32_t after) {
  bool has_leads = false;
  walk_back(in, graph, in->start[after].var);
  for (int32_t k = 1; k < graph->reached.count; k++) {
    int32_t view = graph->reached.at[k], before = in->task_at[view];
    if (before < 0)
      continue;
    int64_t lag = graph->lead[view] - in->start[before].offset + in->start[after].offset;
    if (lag <= in->tasks->duration_min[before] && precedes_directly(in->net, before, after))
      continue;
    if (!has_leads) {
      forget_leads(in);
      in->lead[after] = 0;
      ergon_extend_leads(in);
      has_leads = true;
    }
    note(in, lag <= in->lead[before] ? STRUCTURED : lag >= 0 ? REGULAR : IRREGULAR);
  }
}

/* A cutset forgets when the tasks that are over have ended. That is safe if none of them can decide
 * the cost: no task's end leads the cost by more than any task's start does. */
static conformity judge_cost(inspection *in, time_graph *graph, int32_t cost) {
  int64_t longest_tail = -UNBOUNDED;
  walk_back(in, graph, cost);
  for (int32_t i = 0; i < in->tasks->count; i++)
    in->lead[i] = (int64_t)bounds_of(in)[cost] - in->tasks->start_max[i];
  for (int32_t k = 0; k < graph->reached.count; k++) {
    int32_t view = graph->reached.at[k], i = in->task_at[view];
    if (i < 0)
      continue;
    in->lead[i] = max64(in->lead[i], graph->lead[view] - in->start[i].offset);
    longest_tail = max64(longest_tail, in->lead[i] - in->tasks->duration_min[i]);
  }
  ergon_extend_leads(in);
  for (int32_t i = 0; i < in->tasks->count; i++)
    if (is_present(in->tasks, i) && start_is_open(in->tasks, i) && in->lead[i] < longest_tail)
      return REGULAR;
  return STRUCTURED;
}

conformity ergon_inspect(model *m, const network *net, const ergon_tasks *tasks,
                         const ergon_term *start, const ergon_var *cost) {
  ergon_merge_aliases(m);
  if (m->problem.infeasible)
    return IRREGULAR;
  heap *memory = &m->memory;
  int32_t views = m->problem.min.count;
  inspection in = {.m = m,
                   .net = net,
                   .tasks = tasks,
                   .start = NEW(memory, term, tasks->count),
                   .task_at = NEW(memory, int32_t, views),
                   .is_time = NEW(memory, bool, views),
                   .lead = NEW(memory, int64_t, tasks->count)};
  time_graph graph = {.into = NEW(memory, int_list, views),
                      .leads_on = NEW(memory, bool, views),
                      .lead = NEW(memory, int64_t, views)};
  place_tasks(&in, start);
  gather_arcs(&in, &graph);
  find_times(&in, &graph);
  judge_constraints(&in, &graph);
  int32_t known_cost = cost ? merged(m, (term){*cost, 0}).var : 0;
  note(&in, in.is_time[known_cost ^ 1] ? IRREGULAR : STRUCTURED);
  for (int32_t view = 0; view < views && in.worst != IRREGULAR; view++) {
    if (in.task_at[view] >= 0)
      judge_precedences_of(&in, &graph, in.task_at[view]);
    /* An unknown cost could be any of the last times. */
    bool is_cost = cost ? view == known_cost : in.task_at[view] < 0 && !graph.leads_on[view];
    if (is_cost && in.is_time[view] && in.worst == STRUCTURED)
      note(&in, judge_cost(&in, &graph, view));
  }
  return in.worst;
}
