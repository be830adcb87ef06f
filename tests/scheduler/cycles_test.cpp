// Cycles of precedences, on horizons along which no bound can creep in time.
#include "written.hh"

namespace Plain {
namespace {

using Reference::cases;
using Reference::Dice;

/// Precedences among a few times, whose lags depend on two small sizes. Each holds unless a price
/// is paid. The sizes have prices too.
class Lags {
public:
  static constexpr int times = 4, sizes = 2, largest = 3;

  explicit Lags(Dice &dice) {
    std::vector<Term> time, size;
    model.cost = model.variable(-100, 100).var;
    Addends cost{{-1, model.cost}};
    for (Value &price : size_prices_) {
      size.push_back(model.variable(0, largest));
      price = dice.between(-3, 3);
      cost.push_back({price, size.back().var});
    }
    for (int k = 0; k < times; k++)
      time.push_back(model.variable(0, 1'000'000'000));
    for (int left = dice.integer(4, 8); left > 0; left--) {
      const int from = dice.integer(0, times - 1);
      const Lag lag{from,
                    (from + dice.integer(1, times - 1)) % times,
                    dice.between(1, 3),
                    {dice.between(-1, 2), dice.between(0, 2)},
                    dice.between(-4, 2),
                    dice.between(1, 9)};
      const Term waived = model.variable(0, 1);
      model.linear({{lag.factor, time[lag.from].var},
                    {-lag.factor, time[lag.to].var},
                    {lag.weights[0], size[0].var},
                    {lag.weights[1], size[1].var}},
                   ERGON_AT_MOST, -lag.constant, {waived.var ^ 1, 0});
      cost.push_back({lag.price, waived.var});
      lags_.push_back(lag);
    }
    model.linear(cost, ERGON_EQUAL, 0);
  }

  /// Tries all sizes and all sets of lags to waive.
  Value optimum() const {
    Value best = no_solution;
    for (Value first = 0; first <= largest; first++)
      for (Value second = 0; second <= largest; second++)
        for (unsigned waived = 0; waived < 1U << lags_.size(); waived++) {
          Value cost = first * size_prices_[0] + second * size_prices_[1];
          for (std::size_t k = 0; k < lags_.size(); k++)
            cost += (waived >> k & 1) * lags_[k].price;
          if (cost < best && !has_positive_cycle(first, second, waived))
            best = cost;
        }
    return best;
  }

  Written model;

private:
  /// factor * (to - from) is at least the weighted sizes plus the constant.
  struct Lag {
    int from, to;
    Value factor, weights[sizes], constant, price;
  };

  bool has_positive_cycle(Value first, Value second, unsigned waived) const {
    Value time[times] = {0};
    bool moved = true;
    for (int round = 0; round <= times && moved; round++) {
      moved = false;
      for (std::size_t k = 0; k < lags_.size(); k++) {
        const Lag &lag = lags_[k];
        const Value need = lag.weights[0] * first + lag.weights[1] * second + lag.constant;
        while ((waived >> k & 1) == 0 && lag.factor * (time[lag.to] - time[lag.from]) < need) {
          time[lag.to]++;
          moved = true;
        }
      }
    }
    return moved;
  }

  std::vector<Lag> lags_;
  Value size_prices_[sizes] = {0};
};

/// A few searches stay open: they try time after time on a cycle that an open size still hides.
TEST(Cycles, ThroughSumsAreRefutedForAllTimesAtOnce) {
  long open = 0;
  for (long seed = 0; seed < cases(400); seed++) {
    Dice dice(seed);
    const Lags lags(dice);
    const Built built = prepared(lags.model);
    const Value optimum = lags.optimum();
    for (const std::string search : {"", "learning"}) {
      Trial trial(lags.model, built, optimum);
      ASSERT_TRUE(trial.advance(40, search)) << "seed " << seed << '\n' << lags.model;
      ASSERT_TRUE(!trial.is_over() || trial.cost() == optimum) << "seed " << seed;
      open += trial.is_over() ? 0 : 1;
    }
  }
  EXPECT_LE(open, cases(400) / 200);
}

TEST(Cycles, ThroughUnequalFactorsMayComeToRest) {
  Written model;
  const Term a = model.variable(0, 1'000'000), b = model.variable(0, 1'000'000);
  model.linear({{99, a.var}, {-100, b.var}}, ERGON_AT_MOST, -5'003);
  model.before(b, a);
  model.cost = a.var;
  EXPECT_EQ(optimum_of(model), 5'003);
}

TEST(Cycles, DoNotArisePastATermThatCannotBeTheMaximum) {
  Written model;
  const Term start = model.variable(0, 500'000'000), end = model.variable(0, 2'000'000'000);
  model.constraints.push_back({Kind::maximum, {}, {plus(start, 7), plus(end, -1)}, end});
  model.cost = end.var ^ 1;
  const Built built = prepared(model);
  Trial trial(model, built, -500'000'007);
  EXPECT_TRUE(trial.finish(100));
  EXPECT_EQ(trial.cost(), -500'000'007);
}

/// A cycle through a factor is not seen as one, so its bounds creep. The longer horizon takes more
/// events than the trail keeps.
TEST(Cycles, ThatCreepAreFollowedToTheEnd) {
  for (const Value horizon : {100'000, 6'000'000}) {
    if (horizon > 1'000'000 * cases(8)) // it is too slow under the sanitizers
      continue;
    Written model;
    const Term lifted = model.variable(0, 1), c = model.variable(0, 5);
    const Term a = model.variable(0, horizon), b = model.variable(0, 2 * horizon);
    model.linear({{2, a.var}, {3, c.var}, {-1, b.var}}, ERGON_AT_MOST, -1, {lifted.var ^ 1, 0});
    model.linear({{1, b.var}, {-2, a.var}}, ERGON_AT_MOST, 0);
    EXPECT_EQ(optimum_of(model), 0); // with no cost, no search can put the decision at the root
  }
}

} // namespace
} // namespace Plain
