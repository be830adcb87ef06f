#include "plain_model.hh"

#include <array>

namespace Plain {

std::vector<int> Constraint::scope() const {
  std::vector<int> found{result.var / 2, condition.var / 2};
  for (const Literal literal : literals)
    found.push_back(literal.var / 2);
  for (const Term term : terms)
    found.push_back(term.var / 2);
  for (const ergon_addend addend : addends)
    found.push_back(addend.var / 2);
  for (const ergon_task &task : tasks)
    for (const int var :
         {task.start.var, task.end.var, task.duration.var, task.demand.var, task.present.var})
      found.push_back(var / 2);
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

bool Constraint::resource_holds(const Values &values) const {
  const auto at = [&](Term term) { return value_of(values, term); };
  const auto takes_room = [&](const ergon_task &task) {
    return is_true(values, task.present) && (kind == Kind::strict_unary || at(task.duration) > 0);
  };
  const bool cumulative = kind == Kind::cumulative;
  for (const ergon_task &task : tasks) {
    if (at(task.duration) < 0 || (cumulative && at(task.demand) < 0) ||
        (is_true(values, task.present) && at(task.start) + at(task.duration) > at(task.end)))
      return false;
    Value load = 0;
    for (const ergon_task &other : tasks) {
      if (!takes_room(task) || !takes_room(other))
        continue;
      if (at(other.start) <= at(task.start) && at(task.start) < at(other.end))
        load += at(other.demand);
      if (!cumulative && &task != &other && at(task.end) > at(other.start) &&
          at(other.end) > at(task.start))
        return false;
    }
    if (cumulative && load > at(result))
      return false;
  }
  return !cumulative || at(result) >= 0;
}

bool Constraint::holds(const Values &values) const {
  if (kind == Kind::clause || kind == Kind::choice) {
    bool any = false;
    for (std::size_t k = 0; k < literals.size(); k++) {
      if (!is_true(values, literals[k]))
        continue;
      any = true;
      if (kind == Kind::choice && value_of(values, terms[k]) != value_of(values, result))
        return false;
    }
    return any;
  }
  if (kind == Kind::linear) {
    const Value excess = sum_of(values, addends) - result.offset;
    return !is_true(values, condition) ||
           (relation == ERGON_AT_MOST ? excess <= 0 : (excess == 0) == (relation == ERGON_EQUAL));
  }
  if (kind == Kind::maximum) {
    Value most = INT64_MIN;
    for (const Term term : terms)
      most = std::max(most, value_of(values, term));
    return most == value_of(values, result);
  }
  return resource_holds(values);
}

ergon_status Constraint::post(ergon_model *m) const {
  const auto size = [](const auto &items) { return static_cast<std::int32_t>(items.size()); };
  switch (kind) {
  case Kind::clause:
    return ergon_model_clause(m, literals.data(), size(literals));
  case Kind::linear:
    return ergon_model_linear(m, addends.data(), size(addends), relation, result.offset, condition);
  case Kind::choice:
    return ergon_model_choice(m, literals.data(), terms.data(), size(terms), result);
  case Kind::maximum:
    return ergon_model_maximum(m, terms.data(), size(terms), result);
  case Kind::cumulative:
    return ergon_model_cumulative(m, tasks.data(), size(tasks), result);
  default:
    return ergon_model_unary(m, tasks.data(), size(tasks),
                             kind == Kind::free_unary ? ERGON_ZERO_DURATION_FREE : 0);
  }
}

namespace {

bool admits(const Variable &variable, const Values &values, Value value) {
  return variable.min <= value && value <= variable.max &&
         (value - variable.min) % variable.step == 0 &&
         (!variable.flag_of || value == (value_of(values, *variable.flag_of) == 0 ? 1 : 0));
}

std::ostream &operator<<(std::ostream &out, Term term) {
  return out << (term.var % 2 == 0 ? " x" : " -x") << term.var / 2 << '+' << term.offset;
}

std::ostream &operator<<(std::ostream &out, Literal literal) {
  return out << (literal.var % 2 == 0 ? " x" : " -x") << literal.var / 2 << ">=" << literal.least;
}

} // namespace

bool Model::holds(const Values &values) const {
  for (std::size_t v = 0; v < variables.size(); v++)
    if (!admits(variables[v], values, values[v]))
      return false;
  return std::all_of(constraints.begin(), constraints.end(),
                     [&](const Constraint &each) { return each.holds(values); });
}

std::optional<Values> Model::enumerate(long nodes) const {
  std::vector<std::vector<const Constraint *>> ending_at(variables.size());
  for (const Constraint &each : constraints)
    ending_at[each.scope().back()].push_back(&each);
  Values values(variables.size()), best;
  const std::function<void(std::size_t)> extend = [&](std::size_t v) {
    if (v == values.size()) {
      best = best.empty() || cost_of(values) < cost_of(best) ? values : best;
      return;
    }
    const Variable &next = variables[v];
    const Value first = next.definition ? next.definition(values) : next.min;
    const Value last = next.definition ? first : next.max;
    for (values[v] = first; values[v] <= last && --nodes > 0; values[v] += next.step)
      if (admits(next, values, values[v]) &&
          std::all_of(ending_at[v].begin(), ending_at[v].end(),
                      [&](const Constraint *each) { return each->holds(values); }))
        extend(v + 1);
  };
  extend(0);
  return nodes > 0 ? std::optional(best) : std::nullopt;
}

Built Model::build(std::size_t count) const {
  Built m(ergon_model_new(), ergon_model_free);
  bool fine = m != nullptr;
  const auto narrow = [](Value value) { return static_cast<std::int32_t>(value); };
  for (std::size_t v = 1; v < variables.size() && fine; v++) {
    const Variable &next = variables[v];
    const ergon_var var =
        next.flag_of ? ergon_model_equals(m.get(), next.flag_of->var, narrow(-next.flag_of->offset))
                     : ergon_model_variable(m.get(), narrow(next.min), narrow(next.max));
    fine = var == static_cast<ergon_var>(2 * v);
    for (Value below = next.min; next.step > 1 && below < next.max && fine; below += next.step) {
      const std::array<Literal, 2> hole{
          {{var ^ 1, narrow(-below)}, {var, narrow(below + next.step)}}};
      fine = ergon_model_clause(m.get(), hole.data(), 2) == ERGON_UNCHANGED;
    }
  }
  for (std::size_t k = 0; k < std::min(count, constraints.size()) && fine; k++)
    fine = constraints[k].post(m.get()) == ERGON_UNCHANGED;
  if (!fine || ergon_model_minimize(m.get(), cost) != ERGON_UNCHANGED)
    m.reset();
  return m;
}

std::ostream &operator<<(std::ostream &out, const Model &model) {
  for (std::size_t v = 1; v < model.variables.size(); v++) {
    const Variable &each = model.variables[v];
    out << 'x' << v << " in " << each.min << ".." << each.max << " by " << each.step;
    if (each.flag_of)
      out << ", 1 if 0 =" << *each.flag_of;
    out << '\n';
  }
  const std::array names{"clause",     "linear",       "choice",    "maximum",
                         "cumulative", "strict unary", "free unary"};
  for (const Constraint &each : model.constraints) {
    out << names[static_cast<std::size_t>(each.kind)];
    for (const Literal literal : each.literals)
      out << literal;
    for (const Term term : each.terms)
      out << term;
    for (const ergon_addend addend : each.addends)
      out << ' ' << (addend.var % 2 == 0 ? 1 : -1) * addend.factor << "*x" << addend.var / 2;
    for (const ergon_task &t : each.tasks)
      out << " (" << t.start << t.end << t.duration << t.demand << t.present << ')';
    out << std::array{" <=", " =", " !="}[each.relation] << each.result << " if" << each.condition
        << '\n';
  }
  return out << "minimise" << Term{model.cost, 0} << '\n';
}

} // namespace Plain
