// The neutral branching rules. Each splits the window of one start.
#include "model/model.hh"

#include <algorithm>
#include <climits>
#include <optional>
#include <tuple>
#include <vector>

namespace Tool {

using namespace Gecode;

namespace {

constexpr int never = INT_MAX;

struct Decision {
  int task;
  int now;   // the task starts by this time,
  int later; // or from this time on, unless it is `never`
};

const Mode &mode_of(const Model &model, int task) {
  return model.instance().tasks[task].modes[model.mode(task)];
}

/// The task with the least earliest start t (ties: least latest start) starts at t, or no earlier
/// than the first time after t at which another task can end.
///
/// Without lags, in some shortest schedule each task starts at 0 or at the end of a task of
/// positive length: all tasks that start at another time can move one step to the left together,
/// which harms no resource and no stock. Both branches together keep every such schedule.
class NowOrLater {
public:
  bool has_decision(const Model &model) {
    while (first_open_ < model.starts().size() && !is_open(model, first_open_))
      first_open_++;
    return first_open_ < model.starts().size();
  }

  Decision decide(const Model &model) const {
    const IntVarArray &starts = model.starts();
    Decision best{first_open_, starts[first_open_].min(), never};
    for (int i = first_open_ + 1; i < starts.size(); i++) {
      const int est = starts[i].min();
      if ((est < best.now || (est == best.now && starts[i].max() < starts[best.task].max())) &&
          is_open(model, i))
        best = {i, est, never};
    }
    for (int i = 0; i < starts.size(); i++) {
      if (starts[i].min() >= best.later || i == best.task)
        continue;
      const int duration = mode_of(model, i).duration;
      const int ect = starts[i].min() + duration;
      if (duration > 0 && ect > best.now && ect < best.later)
        best.later = ect;
    }
    return best;
  }

private:
  /// Without stocks, only precedences hold back a task that takes no room, so its earliest start
  /// will do.
  static bool is_open(const Model &model, int task) {
    if (model.starts()[task].assigned())
      return false;
    const Mode &mode = mode_of(model, task);
    return (mode.duration > 0 && !mode.uses.empty()) || !model.instance().stocks.empty();
  }

  int first_open_ = 0;
};

/// With every task at its earliest start, the tasks on the resource that is first overloaded, at
/// that time. None if no resource is.
std::vector<int> first_conflict(const Model &model) {
  const std::vector<Resource> &resources = model.instance().resources;
  const auto ect = [&](int task) {
    return model.starts()[task].min() + mode_of(model, task).duration;
  };
  std::vector<std::tuple<int, int, int>> events; // time, -1 for an end or 1 for a start, and task
  for (int i = 0; i < model.starts().size(); i++)
    if (mode_of(model, i).duration > 0) {
      events.emplace_back(model.starts()[i].min(), 1, i);
      events.emplace_back(ect(i), -1, i);
    }
  std::sort(events.begin(), events.end());
  std::vector<long long> loads(resources.size());
  std::vector<std::vector<int>> started(resources.size());
  for (const auto &[time, sign, task] : events)
    for (const Use &use : mode_of(model, task).uses) {
      loads[use.resource] += 1LL * sign * use.amount;
      if (sign < 0 || !resources[use.resource].renewable)
        continue;
      std::vector<int> &users = started[use.resource];
      users.push_back(task);
      if (loads[use.resource] > resources[use.resource].capacity) {
        const auto has_ended = [&, now = time](int user) { return ect(user) <= now; };
        users.erase(std::remove_if(users.begin(), users.end(), has_ended), users.end());
        return users;
      }
    }
  return {};
}

/// A maximal lag can draw a task to any start, so with lags no start may be passed over.
///
/// The earliest starts keep all lags, and are a schedule unless some tasks overload a resource.
/// Then one of these must start after another has ended. Of those that still can, the one with the
/// least latest start begins before any other can end, or not.
class ResolveConflict {
public:
  bool has_decision(const Model &model) {
    const std::vector<int> conflict = first_conflict(model);
    if (!conflict.empty())
      next_ = split(model, conflict);
    return !conflict.empty();
  }

  Decision decide(const Model & /*model*/) const { return next_; }

private:
  static Decision split(const Model &model, const std::vector<int> &conflict) {
    const IntVarArray &starts = model.starts();
    int first_end = never;
    int second_end = never;
    for (const int task : conflict) {
      const int ect = starts[task].min() + mode_of(model, task).duration;
      second_end = std::min(second_end, std::max(first_end, ect));
      first_end = std::min(first_end, ect);
    }
    std::optional<Decision> best;
    for (const int task : conflict) {
      const bool ends_first = starts[task].min() + mode_of(model, task).duration == first_end;
      const int later = ends_first ? second_end : first_end;
      if (starts[task].max() >= later && (!best || starts[task].max() < starts[best->task].max()))
        best = {task, later - 1, later};
    }
    const Decision dead_end{conflict[0], -1, never};
    return best.value_or(dead_end);
  }

  Decision next_{};
};

/// Reads the variables from its model, so that a clone has nothing to copy.
template <class Rule>
class StartBrancher : public Brancher {
public:
  explicit StartBrancher(Model &home) : Brancher(home) {}
  StartBrancher(Space &home, StartBrancher &other) : Brancher(home, other), rule_(other.rule_) {}

  Actor *copy(Space &home) override { return new (home) StartBrancher(home, *this); }

  size_t dispose(Space &home) override {
    (void)Brancher::dispose(home);
    return sizeof(*this);
  }

  bool status(const Space &home) const override { return rule_.has_decision(model_of(home)); }

  const Choice *choice(Space &home) override {
    return new Split(*this, rule_.decide(model_of(home)));
  }

  const Choice *choice(const Space & /*home*/, Archive &archive) override {
    Decision decision{};
    archive >> decision.task >> decision.now >> decision.later;
    return new Split(*this, decision);
  }

  ExecStatus commit(Space &home, const Choice &choice, unsigned int alternative) override {
    const Decision &decision = static_cast<const Split &>(choice).decision;
    Int::IntView start(model_of(home).starts()[decision.task]);
    const ModEvent event =
        alternative == 0 ? start.lq(home, decision.now) : start.gq(home, decision.later);
    return me_failed(event) ? ES_FAILED : ES_OK;
  }

private:
  struct Split : Choice {
    Split(const Brancher &brancher, const Decision &made)
        : Choice(brancher, made.later == never ? 1 : 2), decision(made) {}

    void archive(Archive &archive) const override {
      Choice::archive(archive);
      archive << decision.task << decision.now << decision.later;
    }

    Decision decision;
  };

  static const Model &model_of(const Space &home) { return static_cast<const Model &>(home); }

  mutable Rule rule_;
};

int shortest_mode(const Space &home, const IntVar &mode, int task) {
  const std::vector<Mode> &modes = static_cast<const Model &>(home).instance().tasks[task].modes;
  int best = mode.min();
  for (IntVarValues m(mode); m(); ++m)
    if (modes[m.val()].duration < modes[best].duration)
      best = m.val();
  return best;
}

} // namespace

void branch_neutrally(Model &model) {
  if (model.failed())
    return;
  if (model.modes().size() > 0)
    branch(model, model.modes(), INT_VAR_NONE(), INT_VAL(shortest_mode));
  if (model.instance().kind == Kind::lag_project)
    (void)new (model) StartBrancher<ResolveConflict>(model);
  else
    (void)new (model) StartBrancher<NowOrLater>(model);
}

} // namespace Tool
