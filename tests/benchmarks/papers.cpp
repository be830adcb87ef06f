// The experiments of Tesch ("Improving energetic propagations for cumulative scheduling", Table 1)
// and of Derrien and Petit ("The energetic reasoning checker revisited", Tables 2 and 3), and a
// comparison of rules from Hebrard's slides.
//
//     ERGON_DATA_DIR=FOLDER papers [--time-limit S] [--every K] [tesch] [checkers] [proofs]
//     [slides]
#include "baselines.h"
#include "io/generate.hh"
#include "model/budget.hh"
#include "model/model.hh"
#include "task_views.hh"
#include "workloads.hh"
#include "workspace.hh"

#include <gecode/search.hh>

#include <random>

namespace {

using namespace Benchmarks;
using namespace Gecode;
using Ergon::Detail::TaskViews;

class BaselinePropagator : public Propagator {
public:
  BaselinePropagator(Space &home, const std::vector<Ergon::Detail::TaskSpec> &tasks, int capacity,
                     baseline which)
      : Propagator(home), tasks_(home, tasks, Ergon::Detail::Variables::borrowed),
        capacity_(capacity), which_(which) {
    tasks_.subscribe(home, *this);
  }
  BaselinePropagator(Space &home, BaselinePropagator &other)
      : Propagator(home, other), tasks_(home, other.tasks_), capacity_(other.capacity_),
        which_(other.which_) {}

  Actor *copy(Space &home) override { return new (home) BaselinePropagator(home, *this); }
  PropCost cost(const Space & /*home*/, const ModEventDelta & /*events*/) const override {
    return PropCost::cubic(PropCost::LO, 4);
  }
  void reschedule(Space &home) override { Int::IntView::schedule(home, *this, Int::ME_INT_BND); }

  ExecStatus propagate(Space &home, const ModEventDelta & /*events*/) override {
    ergon_tasks tasks = tasks_.read();
    tasks.capacity_min = tasks.capacity_max = capacity_;
    const std::size_t bytes = ergon_workspace_size(tasks.count);
    if (Ergon::Detail::checked(run_baseline(which_, &tasks, Ergon::Detail::thread_workspace(bytes),
                                            bytes)) == ERGON_INFEASIBLE)
      return ES_FAILED;
    return tasks_.write(home) == ES_FAILED ? ES_FAILED : ES_NOFIX;
  }

private:
  TaskViews tasks_;
  int capacity_;
  baseline which_;
};

/// Time-tabling with these rules, and with no unary resource for the exclusive tasks.
Tool::PostResource time_tabling_with(std::uint32_t rules) {
  return Tool::ergon_resources(Ergon::Options(IPL_BASIC).only(ERGON_TIME_TABLING | rules));
}

Tool::PostResource with_baseline(baseline which, bool time_tabling) {
  return [=](Space &home, const Tool::ResourceTasks &load) {
    if (time_tabling)
      time_tabling_with(0)(home, load);
    std::vector<Ergon::Detail::TaskSpec> tasks;
    tasks.reserve(load.starts.size());
    for (int i = 0; i < load.starts.size(); i++)
      tasks.push_back({load.starts[i], {}, load.durations[i], load.demands[i], {}});
    if (!home.failed())
      (void)new (home) BaselinePropagator(home, tasks, load.capacity, which);
  };
}

void tesch(const Arguments &arguments) {
  const auto with_21 = [](std::uint32_t rule) {
    return time_tabling_with(rule | ERGON_ENERGETIC_PRECEDENCES);
  };
  const std::vector<Tool::Solver> solvers{
      solver("O(n^3) reasoning", with_baseline(CUBIC_REASONING, true)),
      solver("edge-finding", with_21(ERGON_ENERGETIC_EDGE_FINDING)),
      solver("without update", with_21(ERGON_ENERGETIC_DETECTION)),
      solver("relaxed", with_21(ERGON_ENERGETIC_RELAXED)),
      solver("packed reasoning", with_21(ERGON_ENERGETIC_REASONING))};
  std::printf("Tesch, Table 1, at %g s an instance\n%-5s %4s  %-17s %6s %8s %9s\n",
              arguments.time_limit, "set", "n", "algorithm", "closed", "delta LB", "nodes/s");
  for (const char *set : {"j30", "j60", "j120"}) {
    const Instances instances = project_set(set, arguments.every);
    const Tool::Comparison result = compare(solvers, instances, arguments.time_limit);
    for (std::size_t s = 0; s < solvers.size(); s++) {
      const Tool::Totals totals = result.totals(s);
      std::printf("%-5s %4zu  %-17s %6d %8lld %9.0f\n", set, instances.size(),
                  solvers[s].name.c_str(), totals.closed,
                  totals.sum_of_bounds - result.totals(0).sum_of_bounds,
                  1e6 / totals.microseconds_per_node());
    }
  }
}

/// One resource, no precedences, durations 1 to 10 and demands 1 to 5. The paper gives no capacity.
Instances random_set(int count, int tasks) {
  std::mt19937 random(tasks); // NOLINT(cert-msc32-c,cert-msc51-cpp)
  Instances instances(count);
  for (Tool::Instance &instance : instances) {
    instance.resources = {{"R", 10, true}};
    for (int i = 0; i < tasks; i++) {
      const int duration = 1 + static_cast<int>(random() % 10);
      const int demand = 1 + static_cast<int>(random() % 5);
      instance.tasks.push_back({std::to_string(i), -1, {{duration, {{0, demand}}}}, {}});
    }
  }
  return instances;
}

struct Search {
  unsigned long long nodes = 0;
  double seconds = 0;
  int proved = 0;
};

/// Minimises each makespan by first-fail, as the paper does. A limit of 0 is none.
Search first_fail(const Instances &instances, const Tool::PostResource &post, double time_limit,
                  unsigned long long node_limit) {
  struct Minimising : Tool::Model {
    using Model::Model;
    Minimising(Minimising &other) : Model(other) {} // NOLINT(modernize-use-equals-default)
    Space *copy() override { return new Minimising(*this); }
    void constrain(const Space &best) override {
      rel(*this, makespan(), IRT_LE, static_cast<const Model &>(best).makespan().min());
    }
  };
  struct Limits : Gecode::Search::Stop {
    Limits(double seconds, unsigned long long most) : budget(seconds), nodes(most) {}
    bool stop(const Gecode::Search::Statistics &so_far,
              const Gecode::Search::Options & /*options*/) override {
      return budget.spent() || (nodes > 0 && so_far.node >= nodes);
    }
    Tool::Budget budget;
    unsigned long long nodes;
  };
  Search total;
  for (const Tool::Instance &instance : instances) {
    Limits limits(time_limit, node_limit);
    Minimising root(instance, post);
    branch(root, root.starts(), INT_VAR_SIZE_MIN(), INT_VAL_MIN());
    Gecode::Search::Options options;
    options.stop = &limits;
    BAB<Minimising> engine(&root, options);
    while (std::unique_ptr<Minimising>(engine.next())) {
    }
    total.nodes += engine.statistics().node;
    total.seconds += limits.budget.used();
    total.proved += engine.stopped() ? 0 : 1;
  }
  return total;
}

void checkers() {
  std::printf("Derrien and Petit, Table 2: microseconds a node, each checker alone\n"
              "%-9s %6s %12s %10s %10s\n",
              "set", "nodes", "Algorithm 1", "Baptiste", "O(n^3)");
  for (const auto &[name, instances, nodes] : {std::tuple{"random10", random_set(10, 10), 2000},
                                               {"random20", random_set(10, 20), 500},
                                               {"j30", project_set("j30", 48), 200},
                                               {"j120", project_set("j120", 150), 20}}) {
    std::vector<Search> runs;
    for (const baseline which : {DERRIEN_CHECKER, BAPTISTE_CHECKER, CUBIC_CHECKER})
      runs.push_back(first_fail(instances, with_baseline(which, false), 0, nodes));
    if (runs[0].nodes != runs[1].nodes || runs[0].nodes != runs[2].nodes ||
        runs[0].proved != runs[1].proved || runs[0].proved != runs[2].proved)
      throw std::logic_error("the checkers have searched different trees");
    const double scale = 1e6 / static_cast<double>(runs[0].nodes);
    std::printf("%-9s %6llu %12.1f %10.1f %10.1f\n", name, runs[0].nodes, scale * runs[0].seconds,
                scale * runs[1].seconds, scale * runs[2].seconds);
  }
}

void proofs(const Arguments &arguments) {
  std::printf("Derrien and Petit, Table 3: optima proved of 100 random20, at %g s each\n",
              arguments.time_limit);
  for (const auto &[name, rule] : {std::pair<const char *, std::uint32_t>{"time-tabling", 0},
                                   {"with time-table edge-finding", ERGON_TIME_TABLE_EDGE_FINDING},
                                   {"with the checker", ERGON_ENERGETIC_CHECK}})
    std::printf(
        "%-29s %3d\n", name,
        first_fail(random_set(100, 20), time_tabling_with(rule), arguments.time_limit, 0).proved);
}

/// Whether the slides' last two rules would earn a place among the default ones.
void slides(const Arguments &arguments) {
  const auto advanced_with = [](std::uint32_t rule) {
    return Tool::ergon_resources(Ergon::Options(IPL_ADVANCED).enable(rule));
  };
  const std::vector<Tool::Solver> solvers{
      solver("overload", time_tabling_with(ERGON_OVERLOAD)),
      solver("time-table edge-finding", time_tabling_with(ERGON_TIME_TABLE_EDGE_FINDING)),
      solver("extended, with trees", time_tabling_with(ERGON_TIME_TABLE_EXTENDED_EDGE_FINDING)),
      solver("flow", time_tabling_with(ERGON_FLOW_CHECK)),
      solver("advanced", advanced_with(0)),
      solver("advanced and flow", advanced_with(ERGON_FLOW_CHECK))};
  std::printf("Hebrard's slides, at %g s an instance\n%-5s %4s  %-23s %8s %6s %9s\n",
              arguments.time_limit, "set", "n", "rules", "root LB", "closed", "us/node");
  for (const char *set : {"bl", "pack", "j30", "j120", "large"}) {
    const Instances instances = set == std::string("large")
                                    ? Instances{Tool::generate_project(1500, 1)}
                                    : project_set(set, arguments.every);
    const Tool::Comparison result = compare(solvers, instances, arguments.time_limit);
    for (std::size_t s = 0; s < solvers.size(); s++) {
      long long root = 0;
      for (const Tool::Instance &instance : instances)
        root += Tool::destructive_bound(instance, solvers[s], {}).lower_bound;
      std::printf("%-5s %4zu  %-23s %8lld %6d %9.1f\n", set, instances.size(),
                  solvers[s].name.c_str(), root, result.totals(s).closed,
                  result.totals(s).microseconds_per_node());
    }
  }
}

} // namespace

int main(int argc, char **argv) {
  return run(argc, argv, 0.2, {"tesch", "checkers", "proofs", "slides"},
             [](const Arguments &arguments) {
               if (arguments.wants("tesch"))
                 tesch(arguments);
               if (arguments.wants("checkers"))
                 checkers();
               if (arguments.wants("proofs"))
                 proofs(arguments);
               if (arguments.wants("slides"))
                 slides(arguments);
             });
}
