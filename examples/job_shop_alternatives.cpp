// A job shop in which some operations have a choice of machine.
//
// An operation is an Interval that is always present. Each way to do it is an optional Interval on
// one machine, and `alternative` picks exactly one. A machine narrows the windows of the ways that
// might use it, and rules out those that cannot fit; what is left of them narrows the operation.
//
// The model has no branching: the Scheduler finds the operations and machines by itself.
//
// Prints: makespan 16
#include <ergon/gecode.hh>

#include <gecode/minimodel.hh>

#include <iostream>
#include <memory>
#include <vector>

using namespace Gecode;
using Ergon::Interval;

namespace {

struct Way {
  int machine, duration;
};
using Operation = std::vector<Way>;
using Job = std::vector<Operation>;

const int machines = 3, horizon = 60;

class JobShop : public IntMinimizeSpace {
public:
  explicit JobShop(const std::vector<Job> &jobs) : makespan_(*this, 0, horizon) {
    std::vector<Ergon::IntervalArgs> on_machine(machines);
    for (const Job &job : jobs) {
      IntVar ready(*this, 0, 0);
      for (const Operation &operation : job) {
        const Interval task(*this, 0, horizon, 0, horizon);
        Ergon::IntervalArgs choices;
        for (const Way way : operation) {
          choices.emplace_back(*this, 0, horizon, way.duration, Ergon::Presence::optional);
          on_machine[way.machine].push_back(choices.back());
          ways_.push_back(choices.back());
        }
        Ergon::alternative(*this, task, choices);
        rel(*this, ready <= task.start());
        ready = task.end();
      }
      rel(*this, ready <= makespan_);
    }
    for (const Ergon::IntervalArgs &tasks : on_machine)
      Ergon::unary(*this, tasks);
  }

  JobShop(JobShop &other) : IntMinimizeSpace(other), ways_(other.ways_.size()) {
    for (std::size_t k = 0; k < ways_.size(); k++)
      ways_[k].update(*this, other.ways_[k]);
    makespan_.update(*this, other.makespan_);
  }

  Space *copy() override { return new JobShop(*this); }
  IntVar cost() const override { return makespan_; }

  void show(const std::vector<Job> &jobs) const {
    auto interval = ways_.begin();
    for (std::size_t j = 0; j < jobs.size(); j++) {
      std::cout << "job " << j << ':';
      for (const Operation &operation : jobs[j])
        for (const Way way : operation)
          if (const Interval &task = *interval++; task.present().one())
            std::cout << "  machine " << way.machine << ' ' << task.start() << '-' << task.end();
      std::cout << '\n';
    }
    std::cout << "makespan " << makespan_ << '\n';
  }

private:
  Ergon::IntervalArgs ways_;
  IntVar makespan_;
};

} // namespace

int main() {
  const std::vector<Job> jobs{
      {{{0, 3}}, {{1, 4}, {2, 5}}, {{2, 3}, {0, 5}}},
      {{{0, 4}, {1, 6}}, {{2, 4}}, {{1, 3}}},
      {{{1, 5}}, {{0, 2}, {2, 3}}, {{2, 4}, {1, 6}}},
      {{{2, 3}, {0, 4}}, {{1, 3}}, {{0, 5}}},
  };
  JobShop shop(jobs);
  Ergon::Scheduler<JobShop> search(&shop);
  std::unique_ptr<JobShop> best;
  while (JobShop *better = search.next())
    best.reset(better);
  best->show(jobs);
}
