// The neutral branching rule.
//
// Some shortest schedule is left-shifted: each task starts at 0 or at the end of a task of positive
// length. Both branches together keep every such schedule, whatever the propagators deduce. Tasks
// that take no room are never branched on, as only precedences hold them back.
#include "model/model.hh"

#include <climits>

namespace Tool {

using namespace Gecode;

namespace {

constexpr int never = INT_MAX;

struct Decision {
  int task;
  int now;   // the task starts at this time,
  int later; // or from this time on, unless it is `never`
};

const Mode &mode_of(const Model &model, int task) {
  return model.instance().tasks[task].modes[model.mode(task)];
}

bool is_open(const Model &model, int task) {
  if (model.starts()[task].assigned())
    return false;
  const Mode &mode = mode_of(model, task);
  return mode.duration > 0 && !mode.uses.empty();
}

Decision decide(const Model &model, int first_open) {
  const IntVarArray &starts = model.starts();
  Decision best{first_open, starts[first_open].min(), never};
  for (int i = first_open + 1; i < starts.size(); i++) {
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

/// Reads the variables from its model, so that a clone has nothing to copy.
class NowOrLater : public Brancher {
public:
  explicit NowOrLater(Model &home) : Brancher(home) {}
  NowOrLater(Space &home, NowOrLater &other)
      : Brancher(home, other), first_open_(other.first_open_) {}

  Actor *copy(Space &home) override { return new (home) NowOrLater(home, *this); }

  size_t dispose(Space &home) override {
    (void)Brancher::dispose(home);
    return sizeof(*this);
  }

  bool status(const Space &home) const override {
    const Model &model = model_of(home);
    while (first_open_ < model.starts().size() && !is_open(model, first_open_))
      first_open_++;
    return first_open_ < model.starts().size();
  }

  const Choice *choice(Space &home) override {
    return new Split(*this, decide(model_of(home), first_open_));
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
        alternative == 0 ? start.eq(home, decision.now) : start.gq(home, decision.later);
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

  mutable int first_open_ = 0;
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
  (void)new (model) NowOrLater(model);
}

} // namespace Tool
