// The contract of description.hh: a propagator and what it describes have the same solutions.
#ifndef ERGON_TESTS_GECODE_DESCRIBED_HH
#define ERGON_TESTS_GECODE_DESCRIBED_HH

#include "contracts.hh"

#include <description.hh>

#include <gecode/minimodel.hh>

namespace Contracts {

/// Posts what it is told by Gecode's plain constraints.
class Decomposition : public Ergon::Detail::Description {
public:
  using Quantity = Ergon::Detail::Quantity;
  using TaskSpec = Ergon::Detail::TaskSpec;
  using Variables = Ergon::Detail::Variables;

  explicit Decomposition(Gecode::Space &home) : home_(home) {}

  void resource(const std::vector<TaskSpec> &specs, const Quantity &capacity, bool /*unary*/,
                Ergon::ZeroDuration zero, Variables variables) override {
    using namespace Gecode;
    std::vector<Task> tasks;
    for (const TaskSpec &spec : specs)
      tasks.push_back(task(spec, variables));
    for (const Task &a : tasks) {
      const BoolVar lasts = expr(home_, a.start < a.end);
      LinIntExpr load = a.demand;
      for (const Task &b : tasks) {
        const BoolExpr started = b.start < a.start || (lasts && b.start == a.start);
        if (&b == &a)
          continue;
        const IntVar demand = expr(home_, b.demand), share(home_, 0, std::max(demand.max(), 0));
        ite(home_, expr(home_, b.present && started && a.start < b.end), demand,
            IntVar(home_, 0, 0), share);
        load = load + share;
      }
      const BoolExpr counts = a.present && a.demand > 0;
      rel(home_, (zero == Ergon::ZeroDuration::strict ? counts : counts && lasts) >>
                     (load <= value(capacity)));
    }
  }

  void alternative(const std::vector<TaskSpec> &specs) override {
    const Task whole = task(specs[0], Variables::owned);
    Gecode::BoolVarArgs chosen;
    for (std::size_t i = 1; i < specs.size(); i++) {
      const Task option = task(specs[i], Variables::owned);
      chosen << option.present;
      rel(home_, option.present >> (option.start == whole.start && option.end == whole.end));
    }
    if (specs.size() > 1)
      rel(home_, sum(chosen) == whole.present);
  }

  void end_before_start(const TaskSpec &first, const TaskSpec &second, int lag) override {
    const Task a = task(first, Variables::owned), b = task(second, Variables::owned);
    rel(home_, (a.present && b.present) >> (a.end + lag <= b.start));
  }

  void precedence(const Gecode::IntVar &before, int lag, const Gecode::IntVar &after) override {
    rel(home_, before + lag <= after);
  }

private:
  struct Task {
    Gecode::LinIntExpr start, end, demand;
    Gecode::BoolVar present;
  };

  static bool has_variable(const Quantity &q) { return q.variable.varimp() != nullptr; }

  static Gecode::LinIntExpr value(const Quantity &q) {
    return has_variable(q) ? Gecode::LinIntExpr(q.variable) : Gecode::LinIntExpr(q.min);
  }

  Task task(const TaskSpec &spec, Variables variables) {
    using namespace Gecode;
    const bool has_end = has_variable(spec.end) || spec.end.min == spec.end.max;
    const Task t{
        value(spec.start), has_end ? value(spec.end) : value(spec.start) + spec.duration.min,
        value(spec.demand), spec.present.varimp() != nullptr ? spec.present : BoolVar(home_, 1, 1)};
    const LinIntExpr length = t.end - t.start;
    const auto bound = [&](const LinIntExpr &x, const Quantity &q) {
      if (q.min > -ERGON_VALUE_MAX)
        rel(home_, t.present >> (x >= q.min));
      if (q.max < ERGON_VALUE_MAX)
        rel(home_, t.present >> (x <= q.max));
    };
    bound(t.start, spec.start);
    bound(t.end, spec.end);
    bound(length, spec.duration);
    bound(t.demand, spec.demand);
    if (has_variable(spec.duration))
      rel(home_, t.present >> (variables == Variables::owned ? spec.duration.variable == length
                                                             : spec.duration.variable <= length));
    return t;
  }

  Gecode::Space &home_;
};

/// Puts their descriptions in the place of the subject's propagators, before the first propagation
/// or in a clone some way down a path. The values must be small, so that Gecode can add them up.
inline std::string check_description(const Subject &subject, Reference::Dice &dice) {
  Gecode::PropagatorGroup group, described;
  Owned board = subject.make(), original = subject.make();
  subject.post(group(*board), *board);
  subject.post(*original, *original);
  while (!dice.one_in(4) && board->consistent()) {
    board = clone_of(*board);
    const std::vector<Cut> cuts = possible_cuts(*board, dice);
    if (cuts.empty() || dice.one_in(4))
      break;
    const Cut cut = cuts[dice.index(cuts.size())];
    cut.apply(*board);
    (void)original->status();
    cut.apply(*original);
  }
  if (board->failed())
    return {};
  std::vector<const Ergon::Detail::Describable *> found;
  for (Gecode::Propagators each(*board, Gecode::PropagatorGroup::all); each(); ++each)
    if (const auto *p = dynamic_cast<const Ergon::Detail::Describable *>(&each.propagator()))
      found.push_back(p);
  Decomposition decomposition(*board);
  for (const Ergon::Detail::Describable *p : found)
    if (p->group() == group)
      described.move(*board, p->id());
  for (const Ergon::Detail::Describable *p : found)
    if (!board->failed())
      p->describe(decomposition);
  described.disable(*board); // Gecode 6.2 crashes if the only scheduled propagator is killed
  return solutions_of(*board) == solutions_of(*original) ? ""
                                                         : "The description has other solutions.";
}

} // namespace Contracts

#endif
