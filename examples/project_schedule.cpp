// An ordinary Gecode model of a project, run as it was and after the port: one include, one prefix.
//
// Prints: Ergon:  makespan 21
#include <ergon/gecode.hh>

#include <gecode/minimodel.hh>
#include <gecode/search.hh>

#include <iostream>
#include <memory>

using namespace Gecode;

namespace {

class Project : public IntMinimizeSpace {
public:
  explicit Project(bool ported) : start_(*this, 10, 0, 40), makespan_(*this, 0, 40) {
    const IntArgs days{3, 4, 2, 5, 3, 4, 2, 6, 3, 4};
    const IntArgs crew{2, 3, 4, 2, 3, 2, 3, 2, 4, 2};
    const int workers = 5;

    for (const auto &[before, after] : {std::pair{0, 3}, {1, 4}, {2, 5}, {4, 8}, {5, 9}})
      rel(*this, start_[before] + days[before] <= start_[after]);
    for (int i = 0; i < start_.size(); i++)
      rel(*this, start_[i] + days[i] <= makespan_);

    if (ported)
      Ergon::cumulative(*this, workers, start_, days, crew);
    else
      cumulative(*this, workers, start_, days, crew);

    branch(*this, start_, INT_VAR_MIN_MIN(), INT_VAL_MIN());
    assign(*this, makespan_, INT_ASSIGN_MIN());
  }

  Project(Project &other) : IntMinimizeSpace(other) {
    start_.update(*this, other.start_);
    makespan_.update(*this, other.makespan_);
  }

  Space *copy() override { return new Project(*this); }
  IntVar cost() const override { return makespan_; }

private:
  IntVarArray start_;
  IntVar makespan_;
};

} // namespace

int main() {
  for (const bool ported : {false, true}) {
    Project project(ported);
    BAB<Project> search(&project);
    std::unique_ptr<Project> best;
    while (Project *better = search.next())
      best.reset(better);
    std::cout << (ported ? "Ergon: " : "Gecode:") << " makespan " << best->cost() << ", proved in "
              << search.statistics().node << " nodes\n";
  }
}
