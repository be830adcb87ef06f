// One project, solved by each of Ergon's searches. See docs/branching.md.
#include <ergon/gecode.hh>

#include <gecode/minimodel.hh>
#include <gecode/search.hh>

#include <iostream>
#include <memory>

using namespace Gecode;

namespace {

const IntArgs duration({4, 3, 5, 2, 6, 3, 4, 2, 5, 3});
const IntArgs workers({3, 2, 4, 1, 2, 3, 2, 4, 1, 3});
const int crew = 5;
const std::pair<int, int> precedences[] = {{0, 3}, {1, 4}, {2, 5}, {3, 6}, {4, 7}, {5, 8}, {6, 9}};

enum class Method { plain, undominated, pairs, failures, neighbourhoods };

class Project : public IntMinimizeSpace {
public:
  explicit Project(Method its_method)
      : method(its_method), start(*this, duration.size(), 0, 100), makespan(*this, 0, 100) {
    for (int i = 0; i < start.size(); i++)
      rel(*this, start[i] + duration[i] <= makespan);

    for (const auto &[before, after] : precedences) {
      rel(*this, start[before] + duration[before] <= start[after]);
      structure.precedence(before, after);
    }
    Ergon::cumulative(*this, crew, start, duration, workers);
    structure.cumulative(crew, IntArgs::create(start.size(), 0), workers);
    const Ergon::Tasks tasks(start, duration);

    switch (method) {
    case Method::plain:
      Ergon::schedule_or_postpone(*this, tasks);
      break;
    case Method::undominated:
      Ergon::schedule_or_postpone(*this, tasks, structure);
      break;
    case Method::pairs:
      Ergon::order_pairs(*this, tasks, structure);
      break;
    case Method::failures:
      Ergon::failure_directed(*this, tasks);
      break;
    case Method::neighbourhoods:
      Ergon::start_greedily(*this, tasks, structure);
      Ergon::schedule_or_postpone(*this, tasks);
    }
    assign(*this, makespan, INT_ASSIGN_MIN());
  }

  Project(Project &other)
      : IntMinimizeSpace(other), method(other.method), structure(other.structure) {
    start.update(*this, other.start);
    makespan.update(*this, other.makespan);
  }

  Space *copy() override { return new Project(*this); }
  IntVar cost() const override { return makespan; }

  bool slave(const MetaInfo &restart) override {
    if (method != Method::neighbourhoods || restart.last() == nullptr)
      return true;
    const auto &best = static_cast<const Project &>(*restart.last());
    Ergon::keep_partial_order(*this, {start, duration}, {best.start, duration}, structure, 30,
                              seed++);
    return false;
  }

private:
  static inline unsigned seed = 0;
  Method method;
  IntVarArray start;
  IntVar makespan;
  Ergon::Structure structure;
};

template <class Engine>
int shortest(Method method, const Search::Options &options) {
  Engine engine(std::make_unique<Project>(method).get(), options);
  int makespan = -1;
  while (const std::unique_ptr<Project> solution{engine.next()})
    makespan = solution->cost().val();
  return makespan;
}

Search::Options with_restarts() {
  Search::Options options;
  options.cutoff = Search::Cutoff::geometric(100, 1.15);
  options.nogoods_limit = 128;
  return options;
}

} // namespace

int main() {
  using Restarts = RBS<Project, BAB>;
  const int optimum = shortest<BAB<Project>>(Method::undominated, {});
  const int plain = shortest<BAB<Project>>(Method::plain, {});
  const int pairs = shortest<Restarts>(Method::pairs, with_restarts());
  const int failures = shortest<Restarts>(Method::failures, with_restarts());

  // Neighbourhoods prove nothing, so something else has to end the search.
  Search::FailStop stop(2000);
  Search::Options limited;
  limited.cutoff = Search::Cutoff::constant(50);
  limited.stop = &stop;
  const int nearby = shortest<Restarts>(Method::neighbourhoods, limited);

  std::cout << "schedule-or-postpone: " << plain << ", with dominance: " << optimum
            << "\nordered pairs: " << pairs << "\nfailure-directed: " << failures
            << "\nneighbourhoods: " << nearby << '\n';
  return plain == optimum && pairs == optimum && failures == optimum && nearby >= optimum ? 0 : 1;
}
