// CPU time per node, native Gecode's over Ergon's, with the same model and branching.
//
//     ERGON_DATA_DIR=FOLDER node_times [--time-limit S] [--every K] [projects] [fine] [large]
//     [shops]
//                                      [losses]
#include "io/generate.hh"
#include "model/model.hh"
#include "workloads.hh"

#include <ergon/resources.hh>

namespace {

using namespace Benchmarks;
using Names = std::vector<std::string>;
using Pairs = std::vector<std::pair<std::string, std::string>>; // Ergon's solver, and Gecode's

/// The same solver, but each task has an end variable and may last one unit longer.
Tool::Solver with_variable_durations(const std::string &name) {
  const bool ours = name.find("ergon") == 0, advanced = name.find("advanced") != std::string::npos;
  const Tool::PostResource post = [=](Gecode::Space &home, const Tool::ResourceTasks &tasks) {
    using namespace Gecode;
    IntVarArgs p, e;
    for (int i = 0; i < tasks.starts.size(); i++) {
      p << IntVar(home, tasks.durations[i], tasks.durations[i] + 1);
      e << IntVar(home, 0, tasks.starts[i].max() + p[i].max());
      linear(home, IntArgs({1, 1, -1}), IntVarArgs({tasks.starts[i], p[i], e[i]}), IRT_EQ, 0);
    }
    const IntPropLevel level = advanced ? IPL_BASIC_ADVANCED : IPL_DEF;
    if (ours)
      Ergon::cumulative(home, tasks.capacity, tasks.starts, p, e, tasks.demands, level);
    else
      cumulative(home, tasks.capacity, tasks.starts, p, e, tasks.demands, level);
  };
  return solver(name, post);
}

void report(const std::string &work, const Instances &instances, const Pairs &pairs,
            double time_limit, Tool::Solver (*make)(const std::string &) = Tool::neutral_solver) {
  Names names;
  const auto place = [&](const std::string &name) {
    return static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
  };
  std::vector<Tool::Solver> solvers;
  for (const auto &[ours, native] : pairs)
    for (const std::string &name : {ours, native})
      if (place(name) == names.size()) {
        names.push_back(name);
        solvers.push_back(make(name));
      }
  const Tool::Comparison comparison = compare(solvers, instances, time_limit);
  for (const auto &[ours, native] : pairs) {
    const Tool::Totals a = comparison.totals(place(ours)), b = comparison.totals(place(native));
    std::printf("%-12s %4zu  %-14s %-15s %9.2f %10.2f %6.1fx %5d %5d %10lld %10lld\n", work.c_str(),
                instances.size(), ours.c_str(), native.c_str(), a.microseconds_per_node(),
                b.microseconds_per_node(), b.microseconds_per_node() / a.microseconds_per_node(),
                a.closed, b.closed, a.sum_of_bounds, b.sum_of_bounds);
  }
}

void benchmark(const Arguments &arguments) {
  const std::pair<std::string, std::string> advanced{"ergon-advanced", "gecode-advanced"};
  const Pairs defaults{{"ergon", "gecode"}};
  const double limit = arguments.time_limit;
  std::printf("%g s an instance, %s instructions; each pair of columns is Ergon, then Gecode\n",
              limit, Tool::instruction_set().c_str());
  std::printf("%-12s %4s  %-30s %20s %7s %11s %21s\n", "work", "n", "solvers", "us per node",
              "ratio", "closed", "sum of bounds");

  const Names sets{"bl", "pack", "j30", "j60", "j120"};
  // Gecode's default cumulative is its IPL_BASIC.
  for (const std::string &set : arguments.wants("projects") ? sets : Names())
    report(set, project_set(set, arguments.every),
           {{"ergon-basic", "gecode"}, advanced, {"ergon-advanced", "gecode"}, defaults[0]}, limit);

  for (const std::string &set : arguments.wants("fine") ? sets : Names()) {
    Instances instances = project_set(set, arguments.every);
    unsigned seed = 0;
    for (Tool::Instance &instance : instances)
      Tool::refine_durations(instance, 1000, ++seed);
    report(set + " x1000", instances, {advanced}, limit);
  }

  if (arguments.wants("large"))
    for (const int tasks : {300, 1000, 3000, 10000})
      report(std::to_string(tasks) + " tasks",
             {Tool::generate_project(tasks, 1), Tool::generate_project(tasks, 2)}, defaults,
             10 * limit);

  if (arguments.wants("losses")) {
    for (const char *set : {"j30", "j120"})
      report(set + std::string(" var p"), project_set(set, 10 * arguments.every),
             {defaults[0], advanced}, limit, with_variable_durations);
    report("1000 tasks", {Tool::generate_project(1000, 1), Tool::generate_project(1000, 2)},
           {{"ergon-advanced", "gecode"}, advanced}, 10 * limit);
  }

  if (arguments.wants("shops"))
    for (const auto &[size, names] : {std::pair{"10x10", Names{"abz5", "ft10", "orb01", "la16"}},
                                      {"15x15", {"ta01", "ta02", "la36", "la38"}},
                                      {"20x20", {"ta21", "ta22", "yn1", "yn2"}},
                                      {"30x15", {"ta31", "ta32", "ta33", "ta34"}},
                                      {"50x15", {"ta51", "ta52", "ta53", "ta54"}},
                                      {"100x20", {"ta71", "ta72", "ta73", "ta74"}}}) {
      Instances shops;
      for (const std::string &name : names)
        shops.push_back(Tool::read_instance(data_path("jobshop/" + name)));
      report(std::string("shop ") + size, shops, defaults, 2 * limit);
    }
}

} // namespace

int main(int argc, char **argv) {
  return run(argc, argv, 0.2, {"projects", "fine", "large", "shops", "losses"}, benchmark);
}
