#include "run.hh"

#include "annotations.hh"
#include "reading/space.hh"
#include "shared_tree.hh"
#include "stopping.hh"

#include <ergon/scheduler.hh>

#include <cstdlib>

namespace Ergon::MiniZinc {

using namespace Gecode;

namespace {

constexpr int longest_order_to_enumerate = 10;

/// On a model with neither tasks nor a long order to optimise, the scheduler gets only a short
/// time: enough to prove what needs no search but would take Gecode a step for each unit of time.
class HeadStart : public Search::Stop {
public:
  explicit HeadStart(Limits &limits) : limits_(limits) {}

  bool stop(const Search::Statistics &now, const Search::Options &options) override {
    constexpr unsigned most_nodes = 10'000, most_failures = 1'000;
    return limits_.stop(now, options) ||
           (applies && (now.node > most_nodes || now.fail > most_failures));
  }

  bool applies = false;

private:
  Limits &limits_;
};

int variable_count(const Model &model) {
  int count = model.iv.size() + model.bv.size();
#ifdef GECODE_HAS_SET_VARS
  count += model.sv.size();
#endif
  return count;
}

class Run {
public:
  Run(Model &model, const FlatZinc::Printer &printer, const Flags &flags, std::ostream &out,
      Support::Timer &timer)
      : model_(model), flags_(flags), out_(out), timer_(timer), init_time_(timer.stop()),
        answers_(out, printer, flags, model.method() != Model::SAT),
        limits_(flags, [this] { abandon(); }) {}

  void search(const BranchingAnnotations &annotations);
  void print_statistics(int variables);

private:
  Search::Options options() const;
  void abandon();
  void tell(const Progress &progress);
  bool schedule(const WarmStart &hints);
  template <template <class> class Engine>
  bool branch();
  bool drain(Search::Base<Model> &engine);
  void note_root();

  Model &model_;
  const Flags &flags_;
  std::ostream &out_;
  Support::Timer &timer_;
  const double init_time_;
  unsigned propagators_ = 0;
  std::optional<int> bound_;
  std::optional<ergon_summary> found_;
  Answers answers_;
  Limits limits_;
};

Search::Options Run::options() const {
  Search::Options chosen;
  chosen.threads = flags_.threads();
  chosen.c_d = flags_.c_d();
  chosen.a_d = flags_.a_d();
  chosen.nogoods_limit = flags_.nogoods() ? flags_.nogoods_limit() : 0;
  return chosen.expand();
}

/// The search is still running, on data that an orderly exit would destroy.
void Run::abandon() {
  if (answers_.close(false))
    std::_Exit(out_ ? EXIT_SUCCESS : EXIT_FAILURE);
}

void Run::tell(const Progress &progress) {
  std::cerr << "% " << timer_.stop() / 1000 << " s:";
  if (progress.best)
    std::cerr << " objective " << *progress.best << ',';
  std::cerr << " bound " << progress.bound << ", by " << progress.search << '\n';
}

void Run::note_root() {
  if (model_.failed() || model_.status(limits_.spent) == SS_FAILED)
    return;
  propagators_ = PropagatorGroup::all.size(model_);
  if (has_integer_cost(model_)) {
    const IntVar &cost = model_.iv[model_.optVar()];
    bound_ = model_.method() == Model::MIN ? cost.min() : cost.max();
  }
}

/// This and the other searches return whether they have found all that was left to find.
bool Run::drain(Search::Base<Model> &engine) {
  bool exhausted = false;
  while (!exhausted && answers_.wants_more()) {
    std::unique_ptr<Model> solution(engine.next());
    exhausted = !solution;
    if (solution)
      answers_.add(std::move(solution));
  }
  limits_.spent += engine.statistics();
  return exhausted && !engine.stopped();
}

bool Run::schedule(const WarmStart &hints) {
  Objective objective;
  if (has_integer_cost(model_) && !model_.failed())
    objective = {model_.iv[model_.optVar()], model_.method() == Model::MAX};
  HeadStart head_start(limits_);
  Search::Options chosen = options();
  chosen.stop = &head_start;
  Scheduler<Model> engine(&model_, objective, chosen);
  found_ = engine.summary();
  if (std::abs(engine.bound()) < Int::Limits::infinity) // or else it may not have propagated
    note_root();
  head_start.applies = found_->tasks == 0 && found_->permuted <= longest_order_to_enumerate;
  engine.seed(flags_.seed());
  engine.warm_start(hints.ints, hints.int_values);
  engine.warm_start(hints.bools, hints.bool_values);
  if (flags_.verbose())
    std::cerr << engine.report();
  if (flags_.verbose() && has_integer_cost(model_))
    engine.on_progress([this](const Progress &progress) { tell(progress); });
  const bool complete = drain(engine);
  if (bound_)
    bound_ = engine.bound();
  // Without a cost, the scheduler looks for one solution only.
  return complete && (has_integer_cost(model_) || answers_.count() == 0);
}

template <template <class> class Engine>
bool Run::branch() {
  Search::Options chosen = options();
  chosen.stop = &limits_;
  if (flags_.restart() == RM_NONE) {
    Engine<Model> engine(&model_, chosen);
    return drain(engine);
  }
  // A first run without failures lets `relax_and_reconstruct` start from its given solution.
  chosen.cutoff =
      Search::Cutoff::append(Search::Cutoff::constant(0), 1, Driver::createCutoff(flags_));
  RBS<Model, Engine> engine(&model_, chosen);
  return drain(engine);
}

void Run::search(const BranchingAnnotations &annotations) {
  const bool satisfies = model_.method() == Model::SAT;
  const bool is_free = flags_.free() || (!annotations.has_search() && flags_.restart() == RM_NONE);
  bool complete = false;
  if (is_free && (satisfies || has_integer_cost(model_))) {
    complete = schedule(annotations.warm_start());
  } else {
    complete = model_.failed() || Reading::is_plainly_infeasible(model_);
    if (!complete)
      note_root();
  }

  if (!complete && answers_.wants_more() && !limits_.stop({}, {})) {
    // Gecode's neighbourhoods need a first solution of their own, which a bound could deny them.
    if (satisfies)
      answers_.expect_again();
    else if (answers_.last() != nullptr && !annotations.has_neighbourhoods())
      model_.constrain(*answers_.last());
    if (options().threads > 1)
      complete = satisfies ? branch<SharedDFS>() : branch<SharedBAB>();
    else
      complete = satisfies ? branch<DFS>() : branch<BAB>();
  }
  if (complete && bound_)
    bound_ = answers_.last() != nullptr ? std::optional(answers_.last()->iv[model_.optVar()].val())
                                        : std::nullopt;
  answers_.close(complete);
}

void Run::print_statistics(int variables) {
  const auto print = [&](const char *name, auto value) { print_statistic(out_, name, value); };
  out_ << '\n';
  print("initTime", init_time_ / 1000);
  print("solveTime", (timer_.stop() - init_time_) / 1000);
  print("solutions", answers_.count());
  print("variables", variables);
  print("propagators", propagators_);
  print("propagations", limits_.spent.propagate);
  print("nodes", limits_.spent.node);
  print("failures", limits_.spent.fail);
  print("restarts", limits_.spent.restart);
  print("peakDepth", limits_.spent.depth);
  if (const Model *best = answers_.last(); best != nullptr && has_integer_cost(*best))
    print("objective", best->iv[best->optVar()].val());
#ifdef GECODE_HAS_FLOAT_VARS
  else if (best != nullptr && best->method() != Model::SAT)
    print("objective", best->fv[best->optVar()].med());
#endif
  if (bound_)
    print("objectiveBound", *bound_);
  if (found_) {
    print("ergonTasks", found_->tasks);
    print("ergonTasksWithModes", found_->tasks_with_modes);
    print("ergonPrecedences", found_->precedences);
    print("ergonUnaryResources", found_->unary_resources);
    print("ergonCumulativeResources", found_->cumulative_resources);
    print("ergonImpliedResources", found_->implied_resources);
    print("ergonOrderedPairs", found_->ordered_pairs);
  }
  out_ << "%%%mzn-stat-end\n\n";
}

} // namespace

void run(Model &model, FlatZinc::Printer &printer, Flags &flags, std::ostream &out,
         Support::Timer &timer) {
  const int variables = variable_count(model);
  BranchingAnnotations annotations(model);
  model.createBranchers(printer, annotations.list(), flags, false, std::cerr);
  model.shrinkArrays(printer);
  if (flags.is_watched()) {
    model.run(out, printer, flags, timer);
    return;
  }
#ifdef GECODE_HAS_FLOAT_VARS
  model.step = flags.step();
#endif
  Run whole(model, printer, flags, out, timer);
  whole.search(annotations);
  if (flags.mode() == SM_STAT)
    whole.print_statistics(variables);
}

} // namespace Ergon::MiniZinc
