// The core's searches on random models: together, and each alone, since one hides another's miss.
#include "run.hh"

#include <map>

namespace Plain {
namespace {

using Reference::cases;
using Reference::Dice;

const std::vector<Style> all_styles{Style::project,  Style::shop,      Style::flexible_shop,
                                    Style::modes,    Style::anything,  Style::anything,
                                    Style::anything, Style::arithmetic};

struct Tiny {
  Model model;
  Values best;
  Value optimum;
};

/// Calls `check` on so many models that enumeration can solve, until one fails.
void for_tiny_models(long count, std::uint64_t salt,
                     const std::function<void(Tiny &, Dice &)> &check) {
  long feasible = 0;
  for (long seed = 0, done = 0; done < count; seed++) {
    Dice dice(salt << 32 | seed);
    const Style style = all_styles[seed % all_styles.size()];
    Tiny tiny{
        random_model(dice, style, dice.integer(1, style == Style::arithmetic ? 6 : 4)), {}, 0};
    const std::optional<Values> best = tiny.model.enumerate(60'000);
    if (!best)
      continue;
    tiny.best = *best;
    tiny.optimum = best->empty() ? no_solution : tiny.model.cost_of(*best);
    check(tiny, dice);
    ASSERT_FALSE(testing::Test::HasFailure()) << "seed " << seed << '\n' << tiny.model;
    feasible += best->empty() ? 0 : 1;
    done++;
  }
  EXPECT_GT(feasible, count / 2);
  EXPECT_LT(feasible, count);
}

bool is_complete(const std::string &search) {
  return search == "learning" || search == "ascent";
}

TEST(TinyModels, HaveTheOptimumOfEnumeration) {
  for_tiny_models(cases(1600), 1, [](Tiny &tiny, Dice &dice) {
    const Built built = prepared(tiny.model);
    Trial all(tiny.model, built, tiny.optimum, dice.integer(0, 99));
    ASSERT_TRUE(all.finish(500));
    ASSERT_EQ(all.cost(), tiny.optimum);
    const ergon_status quick = ergon_model_refute(tiny.model.build().get());
    ASSERT_TRUE(quick == ERGON_UNCHANGED || (quick == ERGON_INFEASIBLE && tiny.best.empty()));
    for (const std::string &search : all.searches()) {
      Trial one(tiny.model, built, tiny.optimum);
      if (tiny.model.holds(tiny.model.planted) && (search != "learning" || dice.one_in(2))) {
        ASSERT_EQ(one.share(tiny.model.planted), ERGON_UNCHANGED);
      } else if (search == "ascent") { // with no solution it has no gap to divide
        ASSERT_TRUE(one.advance(2, search));
        continue;
      }
      ASSERT_TRUE(is_complete(search) ? one.finish(500, search) : one.advance(2, search));
    }
  });
}

/// A host that has the last constraints of a model. Like a real one it keeps its bounds between
/// calls. It cuts a variable when the others of a constraint are fixed.
class Host {
public:
  Host(const Tiny &tiny, std::size_t first, Dice &dice) : tiny_(tiny), dice_(dice) {
    for (std::size_t k = first; k < tiny.model.constraints.size(); k++) {
      hidden_.emplace_back(&tiny.model.constraints[k], tiny.model.constraints[k].scope());
      for (const int v : hidden_.back().second)
        if (!dice.one_in(8))
          watched_.push_back(2 * v);
    }
    calls.size = sizeof calls;
    calls.context = this;
    calls.check = [](void *self, const std::int32_t *values) { return of(self).check(values); };
    if (dice.one_in(2)) // it does not keep to its wish
      calls.stop = [](void *self) { return of(self).dice_.one_in(4) ? 1 : 0; };
    if (dice.one_in(4))
      calls.search = [](void *self, std::int64_t, std::int32_t most, std::int32_t *values) {
        return of(self).search(most, values);
      };
    calls.forget = [](void *self) { of(self).forget(); };
    calls.narrow = [](void *self, const Literal *bounds, std::int32_t count) {
      return of(self).narrow({bounds, bounds + count}) ? 1 : 0;
    };
    calls.least = [](void *self, ergon_var var) {
      const Values &least = of(self).least_; // it lacks the variables that the core has added
      return static_cast<std::size_t>(var) < least.size() ? static_cast<std::int32_t>(least[var])
                                                          : -ERGON_VALUE_MAX;
    };
    calls.watched = watched_.data();
    calls.watched_count = static_cast<std::int32_t>(watched_.size());
  }

  ergon_host calls{};
  std::size_t size = 0; ///< of the core's arrays of values

private:
  static Host &of(void *context) { return *static_cast<Host *>(context); }

  ergon_verdict check(const std::int32_t *values) {
    if (dice_.one_in(10))
      return ERGON_UNDECIDED;
    return tiny_.model.holds({values, values + tiny_.model.variables.size()}) ? ERGON_SOLVED
                                                                              : ERGON_REFUTED;
  }

  ergon_verdict search(Value most, std::int32_t *values) {
    if (!dice_.one_in(3))
      return dice_.one_in(5) ? ERGON_GIVEN_UP : ERGON_UNDECIDED;
    if (tiny_.optimum > most)
      return ERGON_REFUTED;
    std::fill_n(values, size, INT32_MIN);
    std::copy(tiny_.best.begin(), tiny_.best.end(), values);
    return ERGON_SOLVED;
  }

  void forget() {
    least_.clear();
    for (const Variable &each : tiny_.model.variables)
      least_.insert(least_.end(), {each.min, -each.max});
  }

  bool is_open(int v) const { return least_[2 * v] < -least_[2 * v + 1]; }

  bool narrow(const std::vector<Literal> &bounds) {
    for (const Literal bound : bounds)
      if (static_cast<std::size_t>(bound.var) < least_.size())
        least_[bound.var] = std::max<Value>(least_[bound.var], bound.least);
    Values values;
    for (std::size_t view = 0; view < least_.size(); view += 2) {
      if (least_[view] > -least_[view + 1])
        return false;
      values.push_back(least_[view]);
    }
    for (const auto &[constraint, scope] : hidden_) {
      const auto open = [&](int v) { return is_open(v); };
      if (std::count_if(scope.begin(), scope.end(), open) > 1)
        continue;
      const auto found = std::find_if(scope.begin(), scope.end(), open);
      const int v = found == scope.end() ? 0 : *found;
      for (int cuts = 0; cuts < 8 && !constraint->holds(values); cuts++) {
        if (!is_open(v))
          return false;
        values[v] = ++least_[2 * v];
      }
    }
    return true;
  }

  const Tiny &tiny_;
  Dice &dice_;
  std::vector<std::pair<const Constraint *, std::vector<int>>> hidden_;
  std::vector<ergon_var> watched_;
  Values least_; ///< of each variable and its negation
};

TEST(TinyModels, HaveItWhenOnlyTheHostKnowsSomeConstraints) {
  for_tiny_models(cases(1200), 2, [](Tiny &tiny, Dice &dice) {
    // A black box is tried value by value, so only constraints on narrow variables are hidden.
    std::vector<Constraint> &constraints = tiny.model.constraints;
    const auto hidden =
        std::stable_partition(constraints.begin(), constraints.end(), [&](const Constraint &each) {
          double tuples = 1;
          for (const int v : each.scope())
            tuples *=
                static_cast<double>(tiny.model.variables[v].max - tiny.model.variables[v].min + 1);
          return tuples > 1000 || !dice.one_in(3);
        });
    const std::size_t known = hidden - constraints.begin();
    const Built built = prepared(tiny.model, known);
    Host host(tiny, known, dice);
    host.size = summary_of(built).variables + 1;
    Trial all(tiny.model, built, tiny.optimum, 0, &host.calls);
    ASSERT_TRUE(all.finish(1'000'000));
    ASSERT_EQ(all.cost(), tiny.optimum);
  });
}

TEST(TinyModels, HaveItAfterAnyWarmStart) {
  for_tiny_models(cases(400), 3, [](Tiny &tiny, Dice &dice) {
    const Built built = prepared(tiny.model);
    Trial all(tiny.model, built, tiny.optimum);
    const bool whole = !tiny.best.empty() && dice.one_in(2);
    for (std::size_t v = 0; v < tiny.model.variables.size(); v++) {
      const ergon_var var = static_cast<ergon_var>(2 * v) + dice.integer(0, 1);
      const Values wishes{value_of(whole ? tiny.best : tiny.model.planted, {var, 0}),
                          dice.between(-3, 3), INT32_MIN, INT32_MAX};
      const auto value =
          static_cast<std::int32_t>(wishes[whole || !dice.one_in(3) ? 0 : dice.index(4)]);
      if (whole || dice.one_in(2)) {
        ASSERT_EQ(ergon_scheduler_suggest(all.team(), &var, &value, 1), ERGON_UNCHANGED);
      }
    }
    ASSERT_TRUE(whole ? all.advance(1) : all.finish(500));
    ASSERT_EQ(all.cost(), tiny.optimum);
  });
}

/// In whole units the problem is a relaxation, for which another thread's bound need not hold.
TEST(TinyModels, KeepTheirOptimumInWholeUnitsOfTime) {
  long in_units = 0;
  for (long seed = 0; seed < cases(1200); seed++) {
    Dice dice(seed + 2'000'000);
    const Model model = random_model(dice, Style::due_dates, dice.integer(2, 3));
    const Built built = prepared(model);
    if (time_unit_of(built.get()) == 1)
      continue;
    in_units++;
    const Value optimum = enumerated_optimum(model, 10'000'000);
    for (const std::string search : {"", "learning", "cores", "told"}) {
      Trial one(model, built, optimum);
      if (search == "told") {
        ASSERT_GE(ergon_scheduler_share(one.team(), nullptr, static_cast<int>(optimum)), 0);
      } else if (model.holds(model.planted)) {
        ASSERT_EQ(one.share(model.planted), ERGON_UNCHANGED);
        ASSERT_TRUE(one.advance(20, search)) << model;
      }
      if (search == "cores")
        continue;
      ASSERT_TRUE(one.finish(100'000)) << search << '\n' << model;
      ASSERT_EQ(one.cost(), optimum) << search << '\n' << model;
    }
  }
  EXPECT_GT(in_units, cases(1200) / 50);
}

/// Beyond enumeration, any search's solution is a check on every search's bound and clauses.
TEST(LargerModels, GetOneOptimumFromEverySearch) {
  std::map<std::string, long> gains, proofs;
  std::int64_t lessons = 0;
  for (long seed = 0; seed < std::max(cases(70), 70L); seed++) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Dice dice(seed);
    const Model model = random_model(dice, all_styles[seed % 7], dice.integer(10, 30));
    ASSERT_TRUE(model.holds(model.planted)) << model;
    const Built built = prepared(model);
    Trial all(model, built, model.cost_of(model.planted), seed);
    ASSERT_TRUE(all.advance(60));
    if (!all.inner_solutions.empty()) {
      const auto count =
          static_cast<std::int32_t>(all.inner_solutions.size()) / inner_size(all.team());
      const std::int64_t checked =
          check_lessons(built.get(), all.inner_solutions.data(), count, 300);
      ASSERT_GE(checked, 0);
      lessons += checked;
    }
    for (const std::string &search : all.searches()) {
      Trial one(model, built, std::min(all.cost(), model.cost_of(model.planted)), seed + 1);
      ASSERT_EQ(one.share(model.planted), ERGON_UNCHANGED);
      ASSERT_TRUE(one.advance(is_complete(search) ? 30 : 12, search));
      ASSERT_GE(one.cost(), all.progress().bound) << search;
      gains[search] += one.cost() < model.cost_of(model.planted) ? 1 : 0;
      proofs[search] += one.is_over() ? 1 : 0;
    }
  }
  EXPECT_GT(lessons, 100);
  for (const char *search : {"sampling", "tabu", "neighbourhoods"})
    EXPECT_GT(gains[search], 0) << search;
  for (const char *search :
       {"learning", "ascent", "cores", "forward dominance", "backward dominance"})
    EXPECT_GT(proofs[search], 0) << search;
}

/// At these sizes machines lose their ordered pairs, distances are given up, and shops are
/// dispatched.
TEST(LargerModels, AreScheduledBeyondTheLimitsOfPreparation) {
  for (const int count : {450, 1300}) {
    Dice dice(count);
    Model shop;
    const auto variable = [&] {
      shop.variables.push_back({0, 10 * count});
      return Term{static_cast<ergon_var>(2 * shop.variables.size() - 2), 0};
    };
    const auto before = [&](Term first, Term second) {
      shop.constraints.push_back(
          {Kind::linear, {}, {}, constant(-first.offset), {{1, first.var}, {-1, second.var}}});
    };
    const Term makespan = variable();
    shop.cost = makespan.var;
    std::vector<Constraint> machines(3, {Kind::strict_unary});
    Term previous{};
    Value total = 0;
    for (int k = 0; k < count; k++) {
      const Value duration = dice.between(k % 100 == 0 ? 0 : 1, k % 100 == 0 ? 0 : 9);
      const Term start = variable(), end = plus(start, duration);
      machines[dice.index(3)].tasks.push_back(
          {start, end, constant(duration), constant(1), always});
      before(end, makespan);
      if (k % 5 > 0)
        before(previous, start);
      previous = end;
      total += duration;
    }
    shop.constraints.insert(shop.constraints.end(), machines.begin(), machines.end());
    const Built built = prepared(shop);
    Trial all(shop, built, total);
    ASSERT_TRUE(all.advance(8));
    EXPECT_LT(all.cost(), total / 2);
    EXPECT_GE(all.progress().bound, total / 3);
  }
}

/// From a poor schedule, dominance begins one tree after another, each within narrower windows.
TEST(LargerModels, KeepTheirOptimumUnderDominance) {
  long proofs = 0;
  for (long seed = 0; seed < cases(200); seed++) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Dice dice(seed + 1'000'000);
    const Model model = random_model(dice, Style::project, dice.integer(7, 16));
    const Built built = prepared(model);
    Trial learning(model, built, model.cost_of(model.planted));
    ASSERT_TRUE(learning.advance(100, "learning"));
    for (const char *search : {"forward dominance", "backward dominance"}) {
      Trial one(model, built, learning.cost());
      ASSERT_EQ(one.share(model.planted), ERGON_UNCHANGED);
      ASSERT_TRUE(one.advance(100, search));
      ASSERT_GE(one.cost(), learning.progress().bound);
      proofs += one.is_over() ? 1 : 0;
    }
  }
  EXPECT_GT(proofs, cases(200));
}

} // namespace
} // namespace Plain
