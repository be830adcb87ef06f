// Set-ups, calendars, steps and reservoirs beside the decompositions that a Gecode user would
// write, on generated job shops, under the Scheduler on one thread.
//
//     constraints_benchmark [SECONDS [INSTANCES [PART [JOBS MACHINES]]]]
//
// PART is one of setups, families, calendar, steps, reservoir, large and year. Times are CPU
// seconds.
#include <ergon/gecode.hh>

#include <gecode/minimodel.hh>
#include <gecode/search.hh>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <memory>
#include <random>
#include <string>

namespace {

using namespace Gecode;

constexpr int day = 24 * 60;

enum class Feature : std::uint8_t { setups, families, calendar, steps, reservoir };

struct Recipe {
  Feature feature;
  int jobs, machines;
  int days = 7;
  unsigned seed = 0;
  bool native = true;
};

/// Operation k of job j is task j * machines + k, and takes 1 to 99 minutes of work.
class Shop : public IntMinimizeSpace {
public:
  explicit Shop(const Recipe &recipe) : makespan_(*this, 0, recipe.days * day) {
    Draft draft(recipe);
    for (int job = 0; job < recipe.jobs; job++)
      add_job(draft);
    if (recipe.feature == Feature::calendar)
      add_calendar(draft);
    for (const std::vector<int> &tasks : draft.on_machine)
      add_machine(draft, tasks);
    if (recipe.feature == Feature::steps)
      add_crew(draft);
    if (recipe.feature == Feature::reservoir)
      add_stock(draft);
  }

  Shop(Shop &other) : IntMinimizeSpace(other) { makespan_.update(*this, other.makespan_); }
  Space *copy() override { return new Shop(*this); }
  IntVar cost() const override { return makespan_; }

private:
  struct Draft : Recipe {
    explicit Draft(const Recipe &recipe) : Recipe(recipe), random(seed), on_machine(machines) {}
    int draw(int min, int max) { return min + static_cast<int>(random() % (max - min + 1)); }

    std::mt19937 random;
    std::vector<std::vector<int>> on_machine;
    IntVarArgs start, length, end;
    IntArgs work;
  };

  void add_job(Draft &d) {
    std::vector<int> route;
    for (int k = 0; k < d.machines; k++)
      route.insert(route.begin() + d.draw(0, k), k);
    for (int k = 0; k < d.machines; k++) {
      const int i = d.start.size(), work = d.draw(1, 99);
      d.on_machine[route[k]].push_back(i);
      d.work << work;
      d.start << IntVar(*this, 0, makespan_.max());
      d.length << IntVar(*this, work, d.feature == Feature::calendar ? day : work);
      d.end << expr(*this, d.start[i] + d.length[i]);
      if (k > 0)
        rel(*this, d.end[i - 1] <= d.start[i]);
    }
    rel(*this, d.end[d.end.size() - 1] <= makespan_);
  }

  void add_machine(Draft &d, const std::vector<int> &tasks) {
    IntVarArgs s, p, e;
    for (const int i : tasks) {
      s << d.start[i];
      p << d.length[i];
      e << d.end[i];
    }
    const int n = s.size();
    const int kinds = d.feature == Feature::setups ? n : d.feature == Feature::families ? 5 : 0;
    const IntArgs setup = draw_setups(d, kinds, d.feature == Feature::setups ? 8 : 50);
    IntArgs kind;
    for (int i = 0; i < n && kinds > 0; i++)
      kind << i % kinds;
    if (d.native && kinds > 0)
      Ergon::disjunctive_setup(*this, s, p, e, kind, setup);
    else
      Ergon::unary(*this, s, p, e);
    for (int i = 0; i < n && !d.native && kinds > 0; i++)
      for (int j = 0; j < i; j++)
        rel(*this, e[i] + setup[kind[i] * kinds + kind[j]] <= s[j] ||
                       e[j] + setup[kind[j] * kinds + kind[i]] <= s[i]);
  }

  /// Distances on a square grid: one of side 8 gives up to a third of the mean duration. They keep
  /// the triangle inequality, without which the pairwise decomposition would be another problem.
  static IntArgs draw_setups(Draft &d, int n, int side) {
    IntArgs x, y, setup;
    for (int i = 0; i < n; i++) {
      x << d.draw(0, side);
      y << d.draw(0, side);
    }
    for (int i = 0; i < n; i++)
      for (int j = 0; j < n; j++)
        setup << std::abs(x[i] - x[j]) + std::abs(y[i] - y[j]);
    return setup;
  }

  /// Each day has two shifts of four hours, an hour apart.
  void add_calendar(const Draft &d) {
    IntArgs from, to;
    for (int morning = 0; morning < d.days * day; morning += day) {
      from << morning + 240 << morning + 540;
      to << morning + 300 << morning + day;
    }
    const Ergon::Breaks breaks(from, to);
    for (int i = 0; i < d.start.size(); i++) {
      const IntVar s = d.start[i], e = d.end[i];
      if (d.native) {
        Ergon::calendar(*this, s, d.work[i], e, breaks);
        continue;
      }
      LinIntExpr length = d.work[i];
      for (int k = 0; k < from.size(); k++) {
        rel(*this, (s < from[k] || s >= to[k]) && (e <= from[k] || e > to[k]));
        length = length + (to[k] - from[k]) * expr(*this, s < from[k] && from[k] < e);
      }
      rel(*this, d.length[i] == length);
    }
  }

  /// Every operation needs one or two of a crew that is smaller in every second period.
  void add_crew(Draft &d) {
    const int period = 120, full = d.machines + 1, reduced = full - 2;
    IntArgs since, capacity, demand, length = d.work;
    IntVarArgs start = d.start;
    while (demand.size() < start.size())
      demand << d.draw(1, 2);
    for (int time = 0; time < d.days * day; time += 2 * period) {
      since << time << time + period;
      capacity << full << reduced;
      if (d.native)
        continue;
      start << IntVar(*this, time + period, time + period);
      length << period;
      demand << full - reduced;
    }
    if (d.native)
      Ergon::cumulative_steps(*this, start, length, demand, since, capacity);
    else
      Gecode::cumulative(*this, full, start, length, demand);
  }

  /// Each job takes from a stock as two of its operations start, and gives back as later ones end.
  void add_stock(Draft &d) {
    IntVarArgs time;
    IntArgs change;
    for (int first = 0; first < d.start.size(); first += d.machines)
      for (const int taker : {first, first + d.machines / 2}) {
        const int amount = d.draw(1, 5);
        time << d.start[taker] << d.end[taker + d.machines / 2 - 1];
        change << -amount << amount;
      }
    const int low = -2 * d.jobs;
    if (d.native)
      Ergon::reservoir(*this, time, change, low, 0);
    for (int i = 0; i < time.size() && !d.native; i++) {
      BoolVarArgs done;
      for (const IntVar &other : time)
        done << expr(*this, other <= time[i]);
      linear(*this, change, done, IRT_EQ, IntVar(*this, low, 0));
    }
  }

  IntVar makespan_;
};

double cpu_seconds() {
  return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

class CpuLimit : public Search::Stop {
public:
  explicit CpuLimit(double seconds) : end_(cpu_seconds() + seconds) {}
  bool stop(const Search::Statistics & /*statistics*/,
            const Search::Options & /*options*/) override {
    return cpu_seconds() > end_;
  }

private:
  double end_;
};

struct Result {
  int makespan = -1;
  bool proved = false;
  double seconds = 0;
  unsigned long nodes = 0;
};

Result solve(const Recipe &recipe, double seconds) {
  const double begin = cpu_seconds();
  CpuLimit limit(seconds);
  Search::Options options;
  options.stop = &limit;
  const auto shop = std::make_unique<Shop>(recipe);
  Ergon::Scheduler<Shop> engine(shop.get(), options);
  Result result;
  while (const std::unique_ptr<Shop> better{engine.next()})
    result.makespan = better->cost().val();
  result.proved = !engine.stopped();
  result.seconds = cpu_seconds() - begin;
  result.nodes = engine.statistics().node;
  return result;
}

void print(const Result &result) {
  std::printf("  %5d%s %7.3f s %8lu nodes", result.makespan, result.proved ? "*" : " ",
              result.seconds, result.nodes);
}

/// Returns false if two results contradict each other.
bool compare(const char *title, Recipe first, Recipe second, double seconds, int instances) {
  std::printf("%s; * is a proof\n", title);
  bool agree = true;
  for (int seed = 1; seed <= instances; seed++) {
    first.seed = second.seed = seed;
    const Result a = solve(first, seconds), b = solve(second, seconds);
    print(a);
    print(b);
    std::printf("  ratio %s%.1f\n", b.proved ? "" : "> ", b.seconds / a.seconds);
    for (const auto &[optimal, other] : {std::pair(a, b), std::pair(b, a)})
      agree &= !optimal.proved || other.makespan < 0 ||
               (optimal.makespan >= 0 && optimal.makespan <= other.makespan);
  }
  return agree;
}

} // namespace

int main(int argc, char **argv) {
  const double seconds = argc > 1 ? std::strtod(argv[1], nullptr) : 10;
  const auto number = [&](int k, int otherwise) {
    return argc > k ? static_cast<int>(std::strtol(argv[k], nullptr, 10)) : otherwise;
  };
  const int instances = number(2, 10);
  const std::string only = argc > 3 ? argv[3] : "";
  const std::vector<std::pair<std::string, Recipe>> parts{
      {"setups", {Feature::setups, 12, 5}},      {"families", {Feature::families, 12, 5}},
      {"calendar", {Feature::calendar, 10, 7}},  {"steps", {Feature::steps, 7, 4}},
      {"reservoir", {Feature::reservoir, 7, 4}}, {"large", {Feature::setups, 10, 10}},
      {"year", {Feature::calendar, 8, 6}}};
  const auto is_chosen = [&](const auto &part) { return only.empty() || only == part.first; };
  if (argc > 6 || number(4, 1) < 1 || number(5, 2) < 2 || seconds <= 0 || instances <= 0 ||
      std::none_of(parts.begin(), parts.end(), is_chosen)) {
    std::fputs("Usage: constraints_benchmark [SECONDS [INSTANCES [PART [JOBS MACHINES]]]]\n",
               stderr);
    return 2;
  }
  for (const auto &part : parts) {
    auto [name, recipe] = part;
    recipe.jobs = number(4, recipe.jobs);
    recipe.machines = number(5, recipe.machines);
    Recipe other = recipe;
    if (name == "year")
      other.days = 365;
    else
      other.native = false;
    const std::string title = name + ", " + std::to_string(recipe.jobs) + " x " +
                              std::to_string(recipe.machines) +
                              (other.native ? ": a week, a year" : ": native, decomposed");
    if (is_chosen(part) && !compare(title.c_str(), recipe, other, seconds, instances)) {
      std::fputs("The two models disagree on an optimum.\n", stderr);
      return 1;
    }
  }
}
