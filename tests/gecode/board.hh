// A space for tests to post into, and ways to search it.
#ifndef ERGON_TESTS_GECODE_BOARD_HH
#define ERGON_TESTS_GECODE_BOARD_HH

#include <ergon/gecode.hh>

#include <gecode/search.hh>

#include <memory>

/// Search decides the Booleans, then the integers; it minimises the last integer.
class Board : public Gecode::Space {
public:
  Board() = default;
  Board(Board &other)
      : Space(other), integers(other.integers), booleans(other.booleans),
        intervals(other.intervals) {
    for (std::size_t i = 0; i < integers.size(); i++)
      integers[i].update(*this, other.integers[i]);
    for (std::size_t i = 0; i < booleans.size(); i++)
      booleans[i].update(*this, other.booleans[i]);
    for (std::size_t i = 0; i < intervals.size(); i++)
      intervals[i].update(*this, other.intervals[i]);
  }
  Space *copy() override { return new Board(*this); }
  void constrain(const Space &best) override {
    rel(*this, integers.back(), Gecode::IRT_LE,
        static_cast<const Board &>(best).integers.back().val());
  }

  Gecode::IntVar integer(int min, int max) { return integers.emplace_back(*this, min, max); }
  Gecode::BoolVar boolean() { return booleans.emplace_back(*this, 0, 1); }
  Gecode::IntVarArgs several(int count, int min, int max) {
    Gecode::IntVarArgs all;
    while (all.size() < count)
      all << integer(min, max);
    return all;
  }
  Ergon::Interval watch(const Ergon::Interval &task) {
    booleans.push_back(task.present());
    integers.insert(integers.end(), {task.start(), task.duration(), task.end()});
    return intervals.emplace_back(task);
  }

  bool consistent() { return status() != Gecode::SS_FAILED; }
  unsigned propagators() { return Gecode::PropagatorGroup::all.size(*this); }

  void add_branching() {
    branch(*this, Gecode::BoolVarArgs(booleans), Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_MAX());
    branch(*this, Gecode::IntVarArgs(integers), Gecode::INT_VAR_MIN_MIN(), Gecode::INT_VAL_MIN());
  }

  int count_solutions(const Gecode::Search::Options &options = {}) {
    add_branching();
    int count = 0;
    Gecode::DFS<Board> engine(this, options);
    while (std::unique_ptr<Board>(engine.next()))
      count++;
    return count;
  }

  std::vector<Gecode::IntVar> integers;
  std::vector<Gecode::BoolVar> booleans;
  Ergon::IntervalArgs intervals;
};

#endif
