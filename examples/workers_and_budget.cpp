// The story that opens Vilím's "Max energy filtering algorithm for discrete cumulative resources".
//
// Ten workers have 60 hours. Other jobs claim 500 of those 600 working hours, though none of them
// at any particular time. What is left makes a product, a unit an hour for each worker, and every
// unit short of 500 must be bought for a dollar. The budget has 400 dollars for that.
//
// Max energy bounds the production run, and so fixes the cost before any search. Gecode's own
// propagator never shortens a task.
//
// Prints: Ergon:  production runs 20 hours, and the purchase costs 400
#include <ergon/gecode.hh>

#include <gecode/minimodel.hh>

#include <iostream>

using namespace Gecode;

namespace {

class Factory : public Space {
public:
  explicit Factory(bool with_ergon) {
    const int workers = 10, horizon = 60, team = 5;
    const IntArgs crew{team, 5, 5, 5, 5, 5};

    // Task 0 is the production run. Five other jobs take 20 hours each.
    IntVarArgs start(*this, crew.size(), 0, horizon), end(*this, crew.size(), 0, horizon);
    IntVarArgs hours(*this, crew.size(), 20, 20);
    hours[0] = run = IntVar(*this, 0, horizon);
    for (int i = 0; i < crew.size(); i++)
      rel(*this, start[i] + hours[i] == end[i]);

    if (with_ergon)
      Ergon::cumulative(*this, workers, start, hours, end, crew, IPL_BASIC_ADVANCED);
    else
      cumulative(*this, workers, start, hours, end, crew, IPL_BASIC_ADVANCED);

    cost = expr(*this, max(0, 500 - team * run));
    rel(*this, cost <= 400);
  }

  Factory(Factory &other) : Space(other) {
    run.update(*this, other.run);
    cost.update(*this, other.cost);
  }

  Space *copy() override { return new Factory(*this); }

  IntVar run, cost;
};

} // namespace

int main() {
  for (const bool with_ergon : {false, true}) {
    Factory factory(with_ergon);
    if (factory.status() == SS_FAILED)
      return 1;
    std::cout << (with_ergon ? "Ergon: " : "Gecode:") << " production runs " << factory.run
              << " hours, and the purchase costs " << factory.cost << '\n';
  }
}
