// Seeded numbers that are the same on every platform.
#ifndef ERGON_TESTS_SEARCH_DICE_HH
#define ERGON_TESTS_SEARCH_DICE_HH

#include <cstdlib>
#include <random>

class Dice {
public:
  explicit Dice(unsigned seed) : engine_(seed) {}
  int between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  bool one_in(int n) { return between(1, n) == 1; }

private:
  std::mt19937 engine_;
};

/// The number of random cases, times ERGON_SEARCH_CASES for a long run.
inline unsigned cases(unsigned quick) {
  const char *factor = std::getenv("ERGON_SEARCH_CASES");
  return factor == nullptr ? quick : quick * std::strtoul(factor, nullptr, 10);
}

#endif
