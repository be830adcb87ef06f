// Options: one more rule than the basic level has, and counters to see what it does.
//
// Prints: time-table-edge-finding: 1 pruning, and the last job starts at 6 or later
#include <ergon/gecode.hh>

#include <iostream>

using namespace Gecode;

namespace {

struct Workshop : Space {
  Space *copy() override { return nullptr; } // there is no search
};

} // namespace

int main() {
  Workshop home;
  const IntVarArgs start{IntVar(home, 0, 4), IntVar(home, 0, 4), IntVar(home, 0, 4),
                         IntVar(home, 0, 16)};

  const Ergon::Counters counters;
  Ergon::Options options(IPL_BASIC);
  options.enable(ERGON_TIME_TABLE_EDGE_FINDING).count(counters);
  Ergon::cumulative(home, 2, start, {2, 2, 2, 4}, {2, 2, 2, 1}, options);

  if (home.status() == SS_FAILED)
    return 1;
  std::cout << ergon_rule_name(ERGON_TIME_TABLE_EDGE_FINDING) << ": "
            << counters[ERGON_TIME_TABLE_EDGE_FINDING].prunings
            << " pruning, and the last job starts at " << start[3].min() << " or later\n";
}
