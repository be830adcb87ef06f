// The local search on variables that take distinct values.
#include "written.hh"

#include <numeric>

namespace Plain {
namespace {

using Reference::Dice;

constexpr int places = 6;
constexpr Value horizon = 5000;

/// The first variables are a permutation of 0 to places - 1, and all others are defined by them.
struct Permuted : Written {
  explicit Permuted(long seed) : dice(seed) {
    for (int k = 0; k < places; k++)
      x.push_back(variable(0, places - 1));
    for (int value = 0; value < places; value++) {
      Addends takers;
      for (int k = 0; k < places; k++) {
        is[k].push_back(flag_of(plus(x[k], -value)));
        takers.push_back({1, is[k].back().var});
      }
      linear(takers, ERGON_EQUAL, 1);
    }
  }

  std::vector<Term> random_row(Value least, Value most) {
    std::vector<Term> row(places);
    std::generate(row.begin(), row.end(), [&] { return constant(dice.between(least, most)); });
    return row;
  }

  Term look_up(int k, const std::vector<Term> &row) {
    const Term result = defined(0, horizon, [row, index = x[k]](const Values &at) {
      return value_of(at, row[value_of(at, index)]);
    });
    constraints.push_back({Kind::choice, is[k], row, result});
    return result;
  }

  Term sum(Addends addends) {
    const Term total = defined(0, horizon, [=](const Values &at) { return sum_of(at, addends); });
    addends.push_back({-1, total.var});
    linear(addends, ERGON_EQUAL, 0);
    return total;
  }

  /// One solution for each permutation that has any, from the best to the worst.
  std::vector<Values> solutions() const {
    std::vector<Values> found;
    Values values(variables.size());
    std::iota(values.begin() + 1, values.begin() + 1 + places, 0);
    do {
      for (std::size_t v = places + 1; v < values.size(); v++)
        values[v] = variables[v].definition(values);
      if (holds(values))
        found.push_back(values);
    } while (std::next_permutation(values.begin() + 1, values.begin() + 1 + places));
    std::stable_sort(found.begin(), found.end(),
                     [&](const Values &a, const Values &b) { return cost_of(a) < cost_of(b); });
    return found;
  }

  Dice dice;
  std::vector<Term> x;
  std::vector<Literal> is[places]; ///< is[k][value] says that x[k] has this value
};

/// x[k] is the job in place k, and the cost is the total tardiness.
void write_jobs_in_places(Permuted &m) {
  const std::vector<Term> durations = m.random_row(1, 20), dues = m.random_row(5, 40);
  Addends done, tardiness;
  for (int k = 0; k < places; k++) {
    done.push_back({1, m.look_up(k, durations).var});
    const Term end = m.sum(done), due = m.look_up(k, dues);
    const Term late = m.defined(0, horizon, [=](const Values &at) {
      return std::max<Value>(0, value_of(at, end) - value_of(at, due));
    });
    m.linear({{1, end.var}, {-1, due.var}, {-1, late.var}}, ERGON_AT_MOST, 0);
    tardiness.push_back({1, late.var});
  }
  m.cost = m.sum(tardiness).var;
}

/// x[k] is the place of job k, and each pair of jobs has a price for either order.
void write_places_of_jobs(Permuted &m) {
  Addends prices;
  for (const Term a : m.x)
    for (const Term b : m.x) {
      if (a.var == b.var)
        continue;
      const Term ahead =
          m.defined(0, 1, [=](const Values &at) { return value_of(at, a) < value_of(at, b); });
      m.before(b, a, negation({ahead.var, 1}));
      prices.push_back({m.dice.between(1, 30), ahead.var});
    }
  m.cost = m.sum(prices).var;
}

/// x[k] follows k on a tour from 0, which must reach 1 before 2. The cost is its length.
void write_tour(Permuted &m) {
  std::vector<Term> steps; // from 0 to each stop
  Addends lengths;
  for (int k = 0; k < places; k++) {
    lengths.push_back({1, m.look_up(k, m.random_row(1, 50)).var});
    steps.push_back(m.defined(0, places, [k, x = m.x](const Values &at) {
      Value taken = 0;
      for (Value stop = 0; stop != k && taken < places; taken++)
        stop = value_of(at, x[stop]);
      return taken;
    }));
  }
  for (int k = 0; k < places; k++)
    for (int next = 1; next < places; next++)
      m.before(plus(steps[k], 1), steps[next], m.is[k][next]);
  m.before(steps[1], steps[2]);
  m.cost = m.sum(lengths).var;
}

/// Three looked-up starts share a machine, which the estimates know nothing of.
void write_assignment_on_a_machine(Permuted &m) {
  std::vector<ergon_task> tasks;
  Addends starts;
  for (int k = 0; k < places; k++) {
    const Term start = m.look_up(k, m.random_row(0, 30));
    starts.push_back({1, start.var});
    if (k < 3)
      tasks.push_back({start, plus(start, 5), constant(5), constant(1), always});
  }
  m.cumulative(tasks, 1);
  m.cost = m.sum(starts).var;
}

void expect_optima(void (*write)(Permuted &)) {
  for (long seed = 0; seed < 30; seed++) {
    Permuted model(seed);
    write(model);
    const std::vector<Values> all = model.solutions();
    ASSERT_FALSE(all.empty());
    const Value optimum = model.cost_of(all.front());
    const Built built = prepared(model);
    Trial trial(model, built, optimum, seed);
    ASSERT_GE(trial.share(all.back()), 0);
    for (int turn = 0; turn < 100 && trial.cost() > optimum; turn++)
      ASSERT_TRUE(trial.advance(1, "permutations")) << "seed " << seed;
    EXPECT_EQ(trial.cost(), optimum) << "seed " << seed;
  }
}

TEST(Permutations, OrderJobsInPlaces) {
  expect_optima(write_jobs_in_places);
}

TEST(Permutations, OrderPlacesOfJobs) {
  expect_optima(write_places_of_jobs);
}

TEST(Permutations, ShortenATour) {
  expect_optima(write_tour);
}

TEST(Permutations, RespectWhatTheEstimatesLeaveOut) {
  expect_optima(write_assignment_on_a_machine);
}

TEST(Permutations, RepeatARunWithItsSeed) {
  Permuted model(0);
  write_tour(model);
  const Built built = prepared(model);
  const Values worst = model.solutions().back();
  const auto run = [&] {
    Trial trial(model, built, no_solution, 3);
    trial.share(worst);
    EXPECT_TRUE(trial.advance(10, "permutations"));
    return std::pair(trial.inner_solutions, trial.progress().decisions);
  };
  EXPECT_EQ(run(), run());
}

TEST(Permutations, AreNotSearchedInAPlainProject) {
  Written model;
  model.cumulative({model.task(3), model.task(4, 2), model.task(5), model.task(2), model.task(6)},
                   2);
  const Built built = prepared(model);
  const std::vector<std::string> names = Trial(model, built, no_solution).searches();
  EXPECT_EQ(std::count(names.begin(), names.end(), "permutations"), 0);
}

} // namespace
} // namespace Plain
