// A task that does not fit beside a fixed one. Prints its earliest start under each name of the
// constraint: Ergon finds 5, and Gecode does only with the drop-in.
#include <ergon/gecode.hh>

#include <iostream>

using namespace Gecode;

namespace {

struct Model : Space {
  IntVarArray start{*this, 3, 0, 9};

  Model() { rel(*this, start[0], IRT_EQ, 2); }
  Model(Model &other) : Space(other) { start.update(*this, other.start); }
  Space *copy() override { return new Model(*this); }

  int earliest_start() { return status() == SS_FAILED ? -1 : start[1].min(); }
};

} // namespace

int main() {
  const IntArgs durations({3, 3, 1}), demands({3, 2, 1});
  Model ported, unchanged;
  Ergon::cumulative(ported, 4, ported.start, durations, demands);
  cumulative(unchanged, 4, unchanged.start, durations, demands);
  std::cout << "Ergon " << ported.earliest_start() << ", Gecode " << unchanged.earliest_start();
  try {
    Ergon::unary(ported, ported.start, IntArgs({1}));
  } catch (const Int::ArgumentSizeMismatch &) {
    std::cout << ", caught";
  }
  std::cout << '\n';
}
