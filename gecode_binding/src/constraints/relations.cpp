// Spans, lags between starts and ends, and values for absence.
#include <ergon/constraints.hh>

#include "constraints/filter.hh"

#include <algorithm>

namespace Ergon {

using namespace Gecode;
using Detail::TaskSpec;
using Detail::Variables;

namespace {

constexpr const char *span_name = "Ergon::span";

struct SpanRule {
  ergon_status filter(ergon_tasks &tasks) const { return ergon_span(&tasks); }
  PropCost cost(int tasks) const { return PropCost::linear(PropCost::LO, 3 * tasks); }
  void describe(Detail::Description &description, const std::vector<TaskSpec> &tasks,
                Variables variables) const {
    description.span(tasks, variables);
  }
};

struct LagRule {
  ergon_point from;
  IntRelType relation; ///< IRT_LQ or IRT_EQ
  ergon_point to;
  int lag;

  ergon_status filter(ergon_tasks &tasks) const {
    return (relation == IRT_EQ ? ergon_time_at : ergon_time_before)(&tasks, from, to, lag);
  }
  PropCost cost(int /*tasks*/) const { return PropCost::ternary(PropCost::HI); }
  void describe(Detail::Description &description, const std::vector<TaskSpec> &tasks,
                Variables variables) const {
    description.time_lag(tasks.front(), from, tasks.back(), to, lag, relation == IRT_EQ, variables);
  }
};

const IntVar &point_of(const TaskSpec &task, ergon_point point) {
  return point == ERGON_START ? task.start.variable : task.end.variable;
}

void post_lag(const char *function, Home home, std::vector<TaskSpec> pair, Variables variables,
              const LagRule &rule) {
  Int::Limits::check(rule.lag, function);
  GECODE_POST;
  const IntVar a = point_of(pair[0], rule.from), b = point_of(pair[1], rule.to);
  if (a.varimp() == b.varimp()) {
    if (rule.lag > 0 || (rule.lag < 0 && rule.relation == IRT_EQ))
      rel(home, pair[0].present, BOT_AND, pair[1].present, 0);
  } else if (pair[0].start.variable.varimp() == pair[1].start.variable.varimp()) {
    Detail::Filter<LagRule>::post(home, {pair[0]}, variables, rule);
  } else if (pair[0].present.one() && pair[1].present.one()) {
    linear(home, IntArgs({1, -1}), IntVarArgs({a, b}), rule.relation, -rule.lag, IPL_BND);
  } else {
    Detail::Filter<LagRule>::post(home, pair, variables, rule);
  }
}

void post_interval_lag(const char *function, const Home &home, const Interval &a, const Interval &b,
                       const LagRule &rule) {
  post_lag(function, home, Detail::specs_of({a, b}, true), Variables::owned, rule);
}

TaskSpec instant(const IntVar &time, const BoolVar &present) {
  return {time, {}, 0, 1, present};
}

TaskSpec from_start_to_end(const IntVar &start, const IntVar &end, const BoolVar &present) {
  return {start, end, {0, ERGON_VALUE_MAX}, 1, present};
}

TaskSpec spec_of(const Interval &task) {
  return Detail::specs_of({task}, true).front();
}

} // namespace

void span(Home home, const Interval &whole, const IntervalArgs &parts) {
  IntervalArgs all{whole};
  all.insert(all.end(), parts.begin(), parts.end());
  const std::vector<TaskSpec> tasks = Detail::specs_of(all, true);
  GECODE_POST;
  Detail::Filter<SpanRule>::post(home, tasks, Variables::owned, {});
}

void span(Home home, IntVar start, IntVar end, BoolVar present, const IntVarArgs &s,
          const IntVarArgs &e, const BoolVarArgs &m) {
  Detail::expect_same_size(span_name, s.size(), e.size());
  Detail::expect_same_size(span_name, s.size(), m.size());
  std::vector<TaskSpec> tasks{from_start_to_end(start, end, present)};
  for (int i = 0; i < s.size(); i++)
    tasks.push_back(from_start_to_end(s[i], e[i], m[i]));
  GECODE_POST;
  Detail::Filter<SpanRule>::post(home, tasks, Variables::borrowed, {});
}

void start_before_start(Home home, const Interval &a, const Interval &b, int lag) {
  post_interval_lag("Ergon::start_before_start", home, a, b,
                    {ERGON_START, IRT_LQ, ERGON_START, lag});
}

void start_before_end(Home home, const Interval &a, const Interval &b, int lag) {
  post_interval_lag("Ergon::start_before_end", home, a, b, {ERGON_START, IRT_LQ, ERGON_END, lag});
}

void end_before_end(Home home, const Interval &a, const Interval &b, int lag) {
  post_interval_lag("Ergon::end_before_end", home, a, b, {ERGON_END, IRT_LQ, ERGON_END, lag});
}

void start_at_start(Home home, const Interval &a, const Interval &b, int lag) {
  post_interval_lag("Ergon::start_at_start", home, a, b, {ERGON_START, IRT_EQ, ERGON_START, lag});
}

void start_at_end(Home home, const Interval &a, const Interval &b, int lag) {
  post_interval_lag("Ergon::start_at_end", home, a, b, {ERGON_START, IRT_EQ, ERGON_END, lag});
}

void end_at_start(Home home, const Interval &a, const Interval &b, int lag) {
  post_interval_lag("Ergon::end_at_start", home, a, b, {ERGON_END, IRT_EQ, ERGON_START, lag});
}

void end_at_end(Home home, const Interval &a, const Interval &b, int lag) {
  post_interval_lag("Ergon::end_at_end", home, a, b, {ERGON_END, IRT_EQ, ERGON_END, lag});
}

void time_before(Home home, IntVar a, BoolVar a_present, IntVar b, BoolVar b_present, int lag) {
  post_lag("Ergon::time_before", home, {instant(a, a_present), instant(b, b_present)},
           Variables::borrowed, {ERGON_START, IRT_LQ, ERGON_START, lag});
}

void time_at(Home home, IntVar a, BoolVar a_present, IntVar b, BoolVar b_present, int lag) {
  post_lag("Ergon::time_at", home, {instant(a, a_present), instant(b, b_present)},
           Variables::borrowed, {ERGON_START, IRT_EQ, ERGON_START, lag});
}

IntVar value_or(Home home, IntVar x, BoolVar present, int if_absent) {
  Int::Limits::check(if_absent, "Ergon::value_or");
  if (present.one())
    return x;
  const IntVar value(home, std::min(x.min(), if_absent), std::max(x.max(), if_absent));
  const IntVar choice(home, 0, 1);
  channel(home, present, choice);
  element(home, IntVarArgs({IntVar(home, if_absent, if_absent), x}), choice, value, IPL_BND);
  return value;
}

IntVar start_or(Home home, const Interval &task, int if_absent) {
  return value_or(home, spec_of(task).start.variable, task.present(), if_absent);
}

IntVar end_or(Home home, const Interval &task, int if_absent) {
  return value_or(home, spec_of(task).end.variable, task.present(), if_absent);
}

IntVar length_or(Home home, const Interval &task, int if_absent) {
  return value_or(home, spec_of(task).duration.variable, task.present(), if_absent);
}

} // namespace Ergon
