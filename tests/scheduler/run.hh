// A scheduler of the core on a plain model, with a check of all that it reports.
#ifndef ERGON_TESTS_SCHEDULER_RUN_HH
#define ERGON_TESTS_SCHEDULER_RUN_HH

#include "inside.h"
#include "random_model.hh"

#include <gtest/gtest.h>

namespace Plain {

inline Built prepared(const Model &model, std::size_t constraints = SIZE_MAX) {
  Built built = model.build(constraints);
  EXPECT_GE(ergon_model_prepare(built.get()), 0);
  return built;
}

inline ergon_summary summary_of(const Built &built) {
  ergon_summary summary{};
  summary.size = sizeof summary;
  EXPECT_EQ(ergon_model_summary(built.get(), &summary), ERGON_UNCHANGED);
  return summary;
}

/// The optimum by enumeration, which must end within so many nodes.
inline Value enumerated_optimum(const Model &model, long nodes) {
  const Values best = model.enumerate(nodes).value();
  return best.empty() ? no_solution : model.cost_of(best);
}

class Trial {
public:
  /// Some solution is known to cost `reachable`, so that no bound may pass it.
  Trial(const Model &model, const Built &built, Value reachable, unsigned seed = 0,
        const ergon_host *host = nullptr)
      : model_(model), reachable_(reachable), size_(summary_of(built).variables + 1) {
    ergon_scheduler *made = nullptr;
    EXPECT_EQ(ergon_scheduler_new(built.get(), host, seed, 0, 1, &made), ERGON_UNCHANGED);
    team_.reset(made);
  }

  ergon_scheduler *team() const { return team_.get(); }

  ergon_progress progress() const {
    ergon_progress now{};
    now.size = sizeof now;
    EXPECT_EQ(ergon_scheduler_progress(team(), &now), ERGON_UNCHANGED);
    return now;
  }

  Value cost() const { return progress().cost; }
  bool is_over() const { return progress().bound >= cost(); }

  std::vector<std::string> searches() const {
    std::vector<std::string> names;
    for (int k = 0; const char *name = ergon_scheduler_search_name(team(), k); k++)
      names.emplace_back(name);
    return names;
  }

  ergon_status share(const Values &solution, Value bound = -ERGON_VALUE_MAX) {
    std::vector<std::int32_t> values(size_, INT32_MIN);
    std::copy(solution.begin(), solution.end(), values.begin());
    return ergon_scheduler_share(team(), values.data(), static_cast<std::int32_t>(bound));
  }

  /// Takes up to so many turns, all by one search if that is named.
  testing::AssertionResult advance(long turns, const std::string &alone = "") {
    for (; turns > 0 && !is_over() && (alone.empty() || run_alone(team(), alone.c_str()));
         turns--) {
      const ergon_progress before = progress();
      const ergon_status status = ergon_scheduler_turn(team());
      const ergon_progress now = progress();
      const auto fault = [&] { return testing::AssertionFailure() << now.search << ": "; };
      if (status != (now.cost < before.cost ? ERGON_CHANGED
                     : is_over()            ? ERGON_INFEASIBLE
                                            : ERGON_UNCHANGED))
        return fault() << "status " << status;
      if (now.bound > reachable_ || now.bound < before.bound || now.cost > before.cost)
        return fault() << "bound " << now.bound << ", but " << reachable_ << " can be had";
      if (status != ERGON_CHANGED)
        continue;
      const Values best(now.best, now.best + model_.variables.size());
      if (!model_.holds(best) || model_.cost_of(best) != now.cost)
        return fault() << "no solution of cost " << now.cost << ": "
                       << testing::PrintToString(best);
      inner_solutions.insert(inner_solutions.end(), inner_solution(team()),
                             inner_solution(team()) + inner_size(team()));
    }
    return testing::AssertionSuccess();
  }

  testing::AssertionResult finish(long turns, const std::string &alone = "") {
    const testing::AssertionResult result = advance(turns, alone);
    if (!result || is_over())
      return result;
    return testing::AssertionFailure()
           << alone << " is still between " << progress().bound << " and " << cost();
  }

  std::vector<std::int32_t> inner_solutions; ///< those that it has found, one after the other

private:
  const Model &model_;
  Value reachable_;
  std::size_t size_;
  std::unique_ptr<ergon_scheduler, void (*)(ergon_scheduler *)> team_{nullptr,
                                                                      ergon_scheduler_free};
};

} // namespace Plain

#endif
