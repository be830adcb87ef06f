// The scheduler as one of Gecode's search engines.
#include "scheduler/team.hh"

#include <gecode/minimodel.hh>

#include <sstream>
#include <utility>

namespace Ergon::Detail {

using namespace Gecode;

namespace {

Objective objective_of(const Space &home) {
  if (home.failed()) // it may not have made its variables
    return {IntVar(), dynamic_cast<const IntMaximizeSpace *>(&home) != nullptr};
  if (const auto *minimizing = dynamic_cast<const IntMinimizeSpace *>(&home))
    return Objective::minimize(minimizing->cost());
  if (const auto *maximizing = dynamic_cast<const IntMaximizeSpace *>(&home))
    return Objective::maximize(maximizing->cost());
  return {};
}

struct FailedSpace : Space {
  FailedSpace() { fail(); }
  Space *copy() override { return new FailedSpace; }
};

/// Gecode's engines take a null space for a failed one.
std::unique_ptr<Team> team_for(Space *model, const std::optional<Objective> &objective,
                               const Search::Options &options) {
  FailedSpace none;
  Space &home = model != nullptr ? *model : none;
  return std::make_unique<Team>(home, objective ? *objective : objective_of(home), options);
}

template <class Variables>
void suggest_all(Team &team, const Variables &variables, const IntArgs &values) {
  if (variables.size() != values.size())
    throw Int::ArgumentSizeMismatch("Ergon::Scheduler::warm_start");
  for (int i = 0; i < values.size(); i++)
    team.suggest(variables[i].varimp(), values[i]);
}

} // namespace

SchedulerEngine::SchedulerEngine(Space *model, const std::optional<Objective> &objective,
                                 const Search::Options &options)
    : owned_(options.clone ? nullptr : model), team_(team_for(model, objective, options)) {}

SchedulerEngine::~SchedulerEngine() = default;

Space *SchedulerEngine::next() {
  return team_->next().release();
}

Search::Statistics SchedulerEngine::statistics() const {
  return team_->statistics();
}

bool SchedulerEngine::stopped() const {
  return team_->stopped;
}

/// This and constrain are for Gecode's restart and portfolio engines. Both start afresh.
void SchedulerEngine::reset(Space *model) {
  owned_.reset(model);
  team_ = team_for(model, std::nullopt, team_->options);
}

void SchedulerEngine::constrain(const Space &best) {
  if (team_->root.infeasible())
    return;
  OwnedSpace constrained = team_->root.whole.clone().release();
  constrained->constrain(best);
  reset(constrained.release());
}

int SchedulerEngine::bound() const {
  return team_->bound();
}

void SchedulerEngine::seed(unsigned seed) {
  team_->seed = seed;
}

void SchedulerEngine::warm_start(const IntVarArgs &variables, const IntArgs &values) {
  suggest_all(*team_, variables, values);
}

void SchedulerEngine::warm_start(const BoolVarArgs &variables, const IntArgs &values) {
  suggest_all(*team_, variables, values);
}

void SchedulerEngine::on_progress(std::function<void(const Progress &)> listener) {
  team_->listener = std::move(listener);
}

ergon_summary SchedulerEngine::summary() const {
  ergon_summary found{};
  found.size = sizeof found;
  if (!team_->root.infeasible())
    ergon_model_summary(team_->root.model.model(), &found);
  return found;
}

std::string SchedulerEngine::report() const {
  if (team_->root.infeasible())
    return "Propagation refutes the model.\n";
  const ergon_summary found = summary();
  std::ostringstream text;
  text << "Tasks: " << found.tasks << ", of which " << found.tasks_with_modes << " have modes\n"
       << "Precedences: " << found.precedences << '\n'
       << "Resources: " << found.unary_resources << " unary, " << found.cumulative_resources
       << " cumulative, " << found.implied_resources << " implied\n"
       << "Ordered pairs: " << found.ordered_pairs << '\n'
       << "Propagators: " << team_->root.coverage.read.size() << " read, "
       << team_->root.coverage.unread << " run as a black box\n"
       << "Searches:";
  const char *separator = " ";
  for (const std::string &name : team_->search_names())
    text << std::exchange(separator, ", ") << name;
  return text.str() + '\n';
}

} // namespace Ergon::Detail
