// The Scheduler on a project with side constraints and a cost of its own, and what it can be asked.
//
// Prints: optimal: lateness costs 8
#include <ergon/gecode.hh>

#include <gecode/minimodel.hh>

#include <iostream>
#include <memory>

using namespace Gecode;

namespace {

class Project : public IntMinimizeSpace {
public:
  Project() : start(*this, 6, 0, 40), lateness(*this, 0, 1000) {
    const IntArgs days{3, 5, 2, 4, 6, 2}, crew{2, 1, 3, 2, 1, 2};
    const IntArgs due{4, 7, 6, 9, 12, 10}, price{3, 1, 4, 2, 1, 5};
    Ergon::cumulative(*this, 3, start, days, crew);
    rel(*this, start[0] + days[0] <= start[3]);
    rel(*this, start[3] <= start[0] + days[0] + 2); // the primer must not dry out
    rel(*this, start[2] % 7 < 5);                   // the inspector does not come at weekends
    IntVarArgs late;
    for (int i = 0; i < start.size(); i++)
      late << expr(*this, max(0, start[i] + days[i] - due[i]));
    linear(*this, price, late, IRT_EQ, lateness);
  }

  Project(Project &other) : IntMinimizeSpace(other) {
    start.update(*this, other.start);
    lateness.update(*this, other.lateness);
  }

  Space *copy() override { return new Project(*this); }
  IntVar cost() const override { return lateness; }

  IntVarArray start;
  IntVar lateness;
};

} // namespace

int main() {
  Project model;
  Search::TimeStop ten_seconds(10'000);
  Search::Options options;
  options.stop = &ten_seconds;

  Ergon::Scheduler<Project> engine(&model, options); // in place of BAB<Project>
  engine.warm_start(IntVarArgs{model.start[0], model.start[3]}, {0, 3});
  engine.on_progress([](const Ergon::Progress &now) {
    if (now.best)
      std::cout << now.bound << " <= cost <= " << *now.best << ", by " << now.search << '\n';
  });
  std::cout << engine.report();

  std::unique_ptr<Project> best;
  while (Project *better = engine.next())
    best.reset(better);
  if (best)
    std::cout << "starts " << best->start << '\n'
              << (engine.stopped() ? "stopped" : "optimal") << ": lateness costs " << best->cost()
              << '\n';
}
