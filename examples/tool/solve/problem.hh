// The tool's model, made ready for the library's searches.
#ifndef ERGON_TOOL_SOLVE_PROBLEM_HH
#define ERGON_TOOL_SOLVE_PROBLEM_HH

#include "model/model.hh"
#include "solve/board.hh"
#include "solve/reformulation.hh"

#include <ergon/search.hh>

#include <algorithm>

namespace Tool {

/// For the library's searches, every mode of a task is a task of its own.
///
/// Ordering pairs must see every cycle that it closes, or else the model's propagators walk round
/// it to the horizon. With `stand_ins`, each task of several modes has one more, after all others:
/// always present, as short as its shortest mode, and on no resource.
struct Ways {
  explicit Ways(const Instance &instance, bool stand_ins = false) {
    std::vector<Gecode::IntArgs> users(instance.resources.size()),
        demands(instance.resources.size());
    for (const Task &task : instance.tasks) {
      first.push_back(durations.size());
      for (const Mode &mode : task.modes) {
        for (const Use &use : mode.uses)
          if (mode.duration > 0) {
            users[use.resource] << durations.size();
            demands[use.resource] << use.amount;
          }
        durations << mode.duration;
      }
    }
    first.push_back(durations.size());
    for (std::size_t r = 0; r < users.size(); r++)
      if (instance.resources[r].renewable)
        structure.cumulative(instance.resources[r].capacity, users[r], demands[r]);
    link(instance, stand_ins);
  }

  std::vector<int> first;     // of each task
  std::vector<int> stood_for; // the tasks with a stand-in
  Gecode::IntArgs durations;
  Ergon::Structure structure;

private:
  void link(const Instance &instance, bool stand_ins) {
    constexpr int most_linked = 32; // modes of a task, as the arcs grow with their square
    std::vector<std::vector<int>> linked(instance.tasks.size());
    for (int i = 0; i < static_cast<int>(linked.size()); i++) {
      const int count = first[i + 1] - first[i];
      if (count == 1 || (stand_ins && count <= most_linked))
        for (int way = first[i]; way < first[i + 1]; way++)
          linked[i].push_back(way);
      if (count > 1 && stand_ins) {
        const int shortest =
            *std::min_element(durations.begin() + first[i], durations.begin() + first[i + 1]);
        stood_for.push_back(i);
        linked[i].push_back(durations.size());
        durations << shortest;
      }
    }
    for (std::size_t i = 0; i < linked.size(); i++)
      for (const int j : instance.tasks[i].successors)
        for (const int before : linked[i])
          for (const int after : linked[j])
            structure.precedence(before, after);
  }
};

/// One propagation can take seconds if the model is large or its horizon long, and Gecode stops
/// only between two. This propagator fails the space once the board is finished, so from then on a
/// failure proves nothing.
class Watchdog : public Gecode::NaryPropagator<Gecode::Int::IntView, Gecode::Int::PC_INT_BND> {
public:
  using Views = Gecode::ViewArray<Gecode::Int::IntView>;

  /// If the base class subscribed, its cost would queue the first call behind all precedences.
  Watchdog(Gecode::Space &home, const Views &views, const Board &board, Views none = {})
      : NaryPropagator(home, none), board_(board) {
    x = views;
    x.subscribe(home, *this, Gecode::Int::PC_INT_BND);
  }
  Watchdog(Gecode::Space &home, Watchdog &other)
      : NaryPropagator(home, other), board_(other.board_) {}
  Gecode::Actor *copy(Gecode::Space &home) override { return new (home) Watchdog(home, *this); }

  Gecode::PropCost cost(const Gecode::Space &, const Gecode::ModEventDelta &) const override {
    return Gecode::PropCost::unary(Gecode::PropCost::LO);
  }

  Gecode::ExecStatus propagate(Gecode::Space &, const Gecode::ModEventDelta &) override {
    return ++calls_ % 16 == 0 && board_.finished() ? Gecode::ES_FAILED : Gecode::ES_FIX;
  }

private:
  const Board &board_;
  unsigned calls_ = 0;
};

/// The model, with a makespan that stays below the board's.
class Problem : public Model {
public:
  /// `resources` is either kind that Model takes.
  template <class Resources>
  Problem(const Instance &instance, const Resources &resources, const Board &board)
      : Model(instance, resources), board_(&board) {
    Gecode::BoolVarArgs present;
    for (int i = 0; i < modes().size() && !failed(); i++) {
      const Gecode::BoolVarArgs chosen(*this, static_cast<int>(instance.tasks[i].modes.size()), 0,
                                       1);
      channel(*this, chosen, modes()[i]);
      present << chosen;
    }
    present_ = Gecode::BoolVarArray(*this, present);
    if (modes().size() > 0)
      bound_work();
    if (!failed() &&
        (starts().size() > most_tasks_unwatched || makespan().max() > longest_unwatched))
      (void)new (*this) Watchdog(*this, {*this, Gecode::IntVarArgs(starts())}, board);
  }

  Problem(Problem &other) : Model(other), board_(other.board_) {
    present_.update(*this, other.present_);
  }

  Gecode::Space *copy() override { return new Problem(*this); }

  Ergon::Tasks tasks(const Ways &ways) {
    Gecode::IntVarArgs start;
    for (int i = 0; i < starts().size(); i++)
      for (int way = ways.first[i]; way < ways.first[i + 1]; way++)
        start << starts()[i];
    Gecode::BoolVarArgs present(present_);
    for (const int i : ways.stood_for) {
      start << starts()[i];
      present << Gecode::BoolVar(*this, 1, 1);
    }
    return {start, ways.durations, present};
  }

  void end_by(int time) { rel(*this, makespan(), Gecode::IRT_LQ, time); }

  void fix(const Schedule &schedule) {
    for (int i = 0; i < starts().size(); i++) {
      rel(*this, starts()[i], Gecode::IRT_EQ, schedule[i].start);
      if (modes().size() > 0)
        rel(*this, modes()[i], Gecode::IRT_EQ, schedule[i].mode);
    }
  }

  void constrain(const Gecode::Space &) override { end_by(board_->upper() - 1); }

  bool master(const Gecode::MetaInfo &restart) override {
    constrain(*this);
    restart.nogoods().post(*this);
    return true;
  }

private:
  static constexpr int most_tasks_unwatched = 300, longest_unwatched = 100'000;

  /// The filters see no work in a task whose mode is open. Here each resource, and all machines
  /// together, must have the time for the work that the modes give them.
  void bound_work() {
    const std::vector<Resource> &resources = instance().resources;
    if (instance().kind == Kind::flexible_shop)
      bound_work(static_cast<int>(resources.size()),
                 [](const Mode &mode) { return mode.uses.empty() ? 0 : 1; });
    for (int r = 0; r < static_cast<int>(resources.size()); r++)
      if (resources[r].renewable)
        bound_work(resources[r].capacity, [&](const Mode &mode) { return amount_of(mode, r); });
  }

  void bound_work(int capacity, const std::function<int(const Mode &)> &demand) {
    Gecode::IntVarArgs terms{makespan()};
    Gecode::IntArgs factors{-capacity};
    long long total = 0;
    for (int i = 0; i < modes().size(); i++) {
      Gecode::IntArgs works;
      int most = 0;
      for (const Mode &mode : instance().tasks[i].modes) {
        total += 1LL * demand(mode) * mode.duration;
        if (total > Gecode::Int::Limits::max)
          return;
        works << demand(mode) * mode.duration;
        most = std::max(most, demand(mode) * mode.duration);
      }
      if (most > 0) {
        terms << Gecode::IntVar(*this, 0, most);
        factors << 1;
        element(*this, works, modes()[i], terms[terms.size() - 1]);
      }
    }
    if (total > 0 && capacity <= Gecode::Int::Limits::max)
      linear(*this, factors, terms, Gecode::IRT_LQ, 0);
  }

  const Board *board_;
  Gecode::BoolVarArray present_;
};

} // namespace Tool

#endif
