// CPU time per node, native Gecode's over Ergon's, with the same model and branching.
//
//     ERGON_DATA_DIR=FOLDER node_times [--time-limit S] [--every K] projects fine large shops
//     ERGON_DATA_DIR=FOLDER ERGON_MORE_DATA_DIR=FOLDER node_times [--time-limit S] [--only TEXT]
//         [--nodes N] models
#include "floor.hh"
#include "io/generate.hh"
#include "tight_search.hh"
#include "workloads.hh"

namespace {

using namespace Benchmarks;
using Names = std::vector<std::string>;
using Pairs = std::vector<std::pair<std::string, std::string>>; // Ergon's solver, and Gecode's

void report(const std::string &work, const Instances &instances, const Pairs &pairs,
            double time_limit) {
  Names names;
  const auto place = [&](const std::string &name) {
    return static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
  };
  std::vector<Tool::Solver> solvers;
  for (const auto &[ours, native] : pairs)
    for (const std::string &name : {ours, native})
      if (place(name) == names.size()) {
        names.push_back(name);
        solvers.push_back(Tool::neutral_solver(name));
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

void destructive_bounds(const Arguments &arguments) {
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

/// One kind of model, against Gecode's default level.
struct Row {
  std::string work;
  std::function<Instances()> instances;
  Gecode::IntPropLevel level;
  bool variable_durations = false;
};

/// About `count` of a folder's files, evenly spread.
auto sample_of(const char *folder, std::size_t count, const char *variable = "ERGON_DATA_DIR") {
  return [=] {
    const auto files = files_in(data_path(folder, variable));
    return every_kth(files, std::max<std::size_t>(files.size() / count, 1));
  };
}

/// Generated projects whose durations reach about `longest`.
auto generated(int tasks, int longest, unsigned count) {
  return [=] {
    Instances instances;
    for (unsigned seed = 1; seed <= count; seed++) {
      instances.push_back(Tool::generate_project(tasks, seed));
      Tool::refine_durations(instances.back(), longest / 10, seed);
    }
    return instances;
  };
}

std::vector<Row> rows() {
  using Gecode::IPL_ADVANCED, Gecode::IPL_DEF;
  const auto j30 = sample_of("rcpsp/j30", 24), j120 = sample_of("rcpsp/j120", 12);
  const auto flexible = sample_of("flexible", 13);
  return {{"j30, variable durations", j30, IPL_DEF, true},
          {"j120, variable durations", j120, IPL_DEF, true},
          {"j30, rigid", j30, IPL_ADVANCED},
          {"j120, rigid", j120, IPL_ADVANCED},
          {"40 tasks, durations to 10,000", generated(40, 10000, 8), IPL_ADVANCED},
          {"300 tasks, durations to 1,000", generated(300, 1000, 3), IPL_DEF},
          {"1,000 tasks", generated(1000, 10, 1), IPL_ADVANCED},
          {"j20, optional modes", sample_of("multimode/j20", 18), IPL_DEF},
          {"mmlib50, optional modes", sample_of("mmlib50", 12, "ERGON_MORE_DATA_DIR"), IPL_DEF},
          {"flexible, optional tasks", flexible, IPL_DEF},
          {"flexible, variable durations", flexible, IPL_DEF, true},
          {"j30, stretching tasks", j30, IPL_ADVANCED, true},
          {"1,200 tasks, variable durations", generated(1200, 10, 1), IPL_DEF, true},
          {"3,000 tasks, durations to 1,000", generated(3000, 1000, 1), IPL_DEF}};
}

void report(const Row &row, const Arguments &arguments) {
  const Instances instances = row.instances();
  // Every row gets the same time, however many instances share it.
  const double limit = 20 * arguments.time_limit / static_cast<double>(instances.size());
  const Ergon::Options options(row.level);
  Effort ours, native;
  Floor floor;
  for (const Tool::Instance &instance : instances) {
    Tool::Model with_ergon(instance, row.variable_durations ? with_variable_durations(options)
                                                            : Tool::ergon_resources(options));
    const int deadline = prepare(with_ergon);
    floor.sample([&] { search_upwards(with_ergon, deadline, {limit, arguments.nodes}, ours); });
    if (arguments.nodes > 0)
      continue;
    Tool::Model with_gecode(instance, row.variable_durations
                                          ? with_variable_durations(Gecode::IPL_DEF)
                                          : Tool::gecode_resources(Gecode::IPL_DEF));
    const int native_deadline = prepare(with_gecode);
    search_upwards(with_gecode, native_deadline, {limit, 0}, native);
  }
  const double node = ours.microseconds_per_node(), native_node = native.microseconds_per_node();
  std::printf("%-32s %3zu %-8s %9.2f %9.2f %6.2fx %8.2f %7.1fx %5d %5d %9lu\n", row.work.c_str(),
              instances.size(), row.level == Gecode::IPL_DEF ? "default" : "advanced", node,
              native_node, native_node / node, node * floor.share(), 1 / floor.share(), ours.closed,
              native.closed, ours.nodes);
}

void models(const Arguments &arguments) {
  std::printf("Tight deadlines, %s instructions; each pair of columns is Ergon, then Gecode\n",
              Tool::instruction_set().c_str());
  std::printf("%-32s %3s %-8s %19s %7s %8s %8s %11s %9s\n", "work", "n", "level", "us per node",
              "ratio", "floor", "of floor", "closed", "nodes");
  for (const Row &row : rows())
    if (row.work.find(arguments.only) != std::string::npos)
      report(row, arguments);
}

void benchmark(const Arguments &arguments) {
  if (arguments.parts != std::set<std::string>{"models"})
    destructive_bounds(arguments);
  if (arguments.wants("models"))
    models(arguments);
}

} // namespace

int main(int argc, char **argv) {
  return run(argc, argv, 0.2, {"projects", "fine", "large", "shops", "models"}, benchmark);
}
