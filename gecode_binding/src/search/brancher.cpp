// One brancher for all of the core's strategies, with its choices and no-good literals. A choice is
// the core's whole decision, so a commit depends on nothing that recomputation may change.
#include "search/state.hh"

#include <array>
#include <cstring>
#include <ostream>

namespace Ergon {

using namespace Gecode;

namespace Branching {
namespace {

using DecisionWords = std::array<unsigned, sizeof(ergon_decision) / sizeof(unsigned)>;

/// A dead end is a choice with one alternative, which fails.
class Decision : public Choice {
public:
  Decision(const Brancher &brancher, const ergon_decision &made)
      : Choice(brancher, made.count == 2 ? 2 : 1), decision(made) {}

  void archive(Archive &archive) const override {
    Choice::archive(archive);
    DecisionWords words;
    std::memcpy(words.data(), &decision, sizeof decision);
    for (const unsigned word : words)
      archive << word;
  }

  const ergon_decision decision;
};

/// That a branch holds.
class Literal : public NGL {
public:
  Literal(Space &home, const StateHandle &state, const ergon_branch &branch)
      : NGL(home), state_(state), branch_(branch) {}

  Literal(Space &home, Literal &other) : NGL(home, other), branch_(other.branch_) {
    state_.update(home, other.state_);
  }

  NGL *copy(Space &home) override { return new (home) Literal(home, *this); }
  std::size_t dispose(Space &) override { return sizeof *this; }

  void subscribe(Space &home, Propagator &p) override {
    for_each_view([&](auto view, PropCond condition) { view.subscribe(home, p, condition); });
  }

  void cancel(Space &home, Propagator &p) override {
    for_each_view([&](auto view, PropCond condition) { view.cancel(home, p, condition); });
  }

  void reschedule(Space &home, Propagator &p) override {
    for_each_view([&](auto view, PropCond condition) { view.reschedule(home, p, condition); });
  }

  NGL::Status status(const Space &) const override {
    const int value = branch_.value;
    switch (branch_.kind) {
    case ERGON_START_AT:
      return verdict(time().assigned() && time().val() == value, !time().in(value));
    case ERGON_START_AT_MOST:
    case ERGON_DURATION_AT_MOST:
      return verdict(time().max() <= value, time().min() > value);
    case ERGON_START_AT_LEAST:
    case ERGON_DURATION_AT_LEAST:
      return verdict(time().min() >= value, time().max() < value);
    case ERGON_PRESENCE_IS: {
      const Int::BoolView present = state_->present[branch_.task];
      return value == ERGON_PRESENT ? verdict(present.one(), present.zero())
                                    : verdict(present.zero(), present.one());
    }
    default: {
      const int order =
          ergon_search_order(state_->memory->search(), state_->node, branch_.task, value);
      return verdict(order > 0, order < 0);
    }
    }
  }

  /// Gecode prunes a literal only where the branches above it hold. There the two tasks of a pair
  /// are present and take room, so that the other order is the negation.
  ExecStatus prune(Space &home) override {
    const auto [kind, task, value] = branch_;
    switch (kind) {
    case ERGON_START_AT:
      return outcome(time().nq(home, value));
    case ERGON_START_AT_MOST:
    case ERGON_DURATION_AT_MOST:
      return outcome(time().gr(home, value));
    case ERGON_START_AT_LEAST:
    case ERGON_DURATION_AT_LEAST:
      return outcome(time().le(home, value));
    case ERGON_PRESENCE_IS:
      return outcome(state_->present[task].eq(home, value == ERGON_PRESENT ? 0 : 1));
    default:
      return state_->commit(home, {1, {{ERGON_ENDS_BEFORE, value, task}}, {}}, 0);
    }
  }

private:
  static NGL::Status verdict(bool holds, bool fails) {
    return holds ? NGL::SUBSUMED : fails ? NGL::FAILED : NGL::NONE;
  }

  static ExecStatus outcome(ModEvent event) { return me_failed(event) ? ES_FAILED : ES_OK; }

  Int::IntView time() const {
    const bool of_duration =
        branch_.kind == ERGON_DURATION_AT_MOST || branch_.kind == ERGON_DURATION_AT_LEAST;
    return (of_duration ? state_->duration : state_->start)[branch_.task];
  }

  template <class Action>
  void for_each_view(Action act) const {
    if (branch_.kind == ERGON_PRESENCE_IS)
      act(state_->present[branch_.task], Int::PC_BOOL_VAL);
    else
      act(time(), Int::PC_INT_BND);
    if (branch_.kind == ERGON_ENDS_BEFORE)
      act(state_->start[branch_.value], Int::PC_INT_BND);
  }

  StateHandle state_;
  ergon_branch branch_;
};

class TaskBrancher : public Brancher {
public:
  TaskBrancher(Home home, const StateHandle &state) : Brancher(home), state_(state) {}

  TaskBrancher(Space &home, TaskBrancher &other)
      : Brancher(home, other), first_open_(other.first_open_) {
    state_.update(home, other.state_);
  }

  Actor *copy(Space &home) override { return new (home) TaskBrancher(home, *this); }

  std::size_t dispose(Space &home) override {
    Brancher::dispose(home);
    return sizeof *this;
  }

  bool status(const Space &) const override {
    State &state = *state_;
    state.awaits_status = false;
    for (; first_open_ < state.start.size(); first_open_++)
      if (is_open(first_open_))
        return true;
    if (state.memory->strategy == ERGON_ORDER_PAIRS) {
      Region region;
      const ergon_tasks schedule = state.bounds(region);
      state.memory->learn(ergon_search_guide, &schedule);
    }
    return false;
  }

  const Choice *choice(Space &home) override {
    Region region;
    const ergon_tasks tasks = state_->bounds(region);
    if (state_->memory->strategy == ERGON_SCHEDULE_UNDOMINATED && !state_->has_decided_a_start &&
        only_starts_are_open())
      inspect(home, *state_, tasks);
    ergon_decision decision{};
    checked(state_->memory->learn(ergon_search_decide, state_->node, &tasks, &decision),
            state_->memory->call);
    return new Decision(*this, decision);
  }

  const Choice *choice(const Space &, Archive &archive) override {
    DecisionWords words;
    for (unsigned &word : words)
      archive >> word;
    ergon_decision decision;
    std::memcpy(&decision, words.data(), sizeof decision);
    return new Decision(*this, decision);
  }

  ExecStatus commit(Space &home, const Choice &choice, unsigned alternative) override {
    const ergon_decision &decision = static_cast<const Decision &>(choice).decision;
    if (decision.count == 0)
      return ES_FAILED;
    state_->awaits_status = true;
    return state_->commit(home, decision, static_cast<int>(alternative));
  }

  /// A second branch needs no literal: the first one's no-good leaves nothing else.
  NGL *ngl(Space &home, const Choice &choice, unsigned alternative) const override {
    const ergon_decision &decision = static_cast<const Decision &>(choice).decision;
    if (decision.count == 0 || alternative > 0)
      return nullptr;
    return new (home) Literal(home, state_, decision.branch[0]);
  }

  void print(const Space &, const Choice &choice, unsigned alternative,
             std::ostream &out) const override {
    static const char *const says[] = {"starts at",       "starts by",      "starts from",
                                       "lasts at most",   "lasts at least", "has presence",
                                       "ends before task"};
    const ergon_decision &decision = static_cast<const Decision &>(choice).decision;
    const ergon_branch &branch = decision.branch[alternative];
    if (decision.count == 0)
      out << "dominated";
    else
      out << "task " << branch.task << ' ' << says[branch.kind] << ' ' << branch.value;
  }

private:
  bool only_starts_are_open() const {
    const State &state = *state_;
    for (int task = 0; task < state.duration.size(); task++)
      if (!state.duration[task].assigned() &&
          (state.present.size() == 0 || state.present[task].one()))
        return false;
    return state.present.assigned();
  }

  bool is_open(int task) const {
    const State &state = *state_;
    if (state.present.size() > 0 && !state.present[task].one())
      return state.present[task].none();
    return !state.start[task].assigned() ||
           (state.duration.size() > 0 && !state.duration[task].assigned());
  }

  StateHandle state_;
  mutable int first_open_ = 0;
};

std::shared_ptr<Memory> post(Home home, const Tasks &tasks, const Structure &structure,
                             ergon_strategy strategy, unsigned seed, const char *call) {
  auto memory = std::make_shared<Memory>(tasks, structure, strategy, seed, call);
  if (home.failed())
    return memory;
  const StateHandle state(new (home) State(home, tasks, memory));
  if (strategy == ERGON_ORDER_PAIRS)
    enforce_order(home, state);
  (void)new (home) TaskBrancher(home, state);
  if (Access::present(tasks).size() > 0)
    branch(home, Access::start(tasks) + Access::duration(tasks), INT_VAR_NONE(), INT_VAL_MIN());
  return memory;
}

} // namespace
} // namespace Branching

void schedule_or_postpone(Home home, const Tasks &tasks) {
  Branching::post(home, tasks, {}, ERGON_SCHEDULE_OR_POSTPONE, 0, "Ergon::schedule_or_postpone");
}

void schedule_or_postpone(Home home, const Tasks &tasks, const Structure &whole_model) {
  Branching::post(home, tasks, whole_model, ERGON_SCHEDULE_UNDOMINATED, 0,
                  "Ergon::schedule_or_postpone");
}

Guide order_pairs(Home home, const Tasks &tasks, const Structure &structure, unsigned seed) {
  return Branching::Access::guide(
      Branching::post(home, tasks, structure, ERGON_ORDER_PAIRS, seed, "Ergon::order_pairs"));
}

void failure_directed(Home home, const Tasks &tasks, unsigned seed) {
  Branching::post(home, tasks, {}, ERGON_FAILURE_DIRECTED, seed, "Ergon::failure_directed");
}

} // namespace Ergon
