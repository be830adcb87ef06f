// What max energy gains on multi-mode projects: the same model, with variable durations and
// demands, and the same search, with the rule off and on.
//
//     max_energy_gain SECONDS FILE...
#include "compare/comparison.hh"
#include "io/read.hh"
#include "model/model.hh"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

namespace {

using namespace Tool;

Comparison off_and_on(Effort effort, double time_limit) {
  Comparison comparison;
  comparison.options.effort = effort;
  comparison.options.time_limit = time_limit;
  const auto add = [&](const char *name, const Ergon::Options &options) {
    comparison.solvers.push_back({name, [options](const Instance &instance) {
                                    return std::make_unique<Model>(instance, options);
                                  }});
  };
  add("basic, off", Gecode::IPL_BASIC);
  add("basic, on", Ergon::Options(Gecode::IPL_BASIC).enable(ERGON_MAX_ENERGY));
  add("advanced, off", Ergon::Options(Gecode::IPL_ADVANCED).disable(ERGON_MAX_ENERGY));
  add("advanced, on", Gecode::IPL_ADVANCED);
  return comparison;
}

int run(double time_limit, const std::vector<std::string> &files) {
  Comparison root = off_and_on(Effort::propagation, 0), shaved = off_and_on(Effort::shaving, 0);
  Comparison searched = off_and_on(Effort::search, time_limit);
  Comparison common = searched; // the instances that all four close
  int contradictions = 0;
  for (const std::string &file : files) {
    const Instance instance = read_instance(file);
    for (Comparison *comparison : {&root, &shaved, &searched})
      comparison->add(instance);
    const Comparison::Row &row = searched.rows.back();
    if (std::all_of(row.outcomes.begin(), row.outcomes.end(), is_closed))
      common.rows.push_back(row);
    for (const std::string &contradiction : row.contradictions) {
      std::fprintf(stderr, "%s: %s\n", file.c_str(), contradiction.c_str());
      contradictions++;
    }
  }
  std::printf("%zu instances, %g s each. Sums of bounds by propagation, shaving and search;\n"
              "nodes and CPU time on the %zu instances that all close.\n\n",
              files.size(), time_limit, common.rows.size());
  std::printf("%-14s %11s %8s %7s %7s %10s %7s\n", "max energy", "propagation", "shaving", "search",
              "closed", "nodes", "CPU s");
  for (std::size_t s = 0; s < root.solvers.size(); s++)
    std::printf("%-14s %11lld %8lld %7lld %7d %10llu %7.2f\n", root.solvers[s].name.c_str(),
                root.totals(s).sum_of_bounds, shaved.totals(s).sum_of_bounds,
                searched.totals(s).sum_of_bounds, searched.totals(s).closed, common.totals(s).nodes,
                common.totals(s).cpu_seconds);
  return contradictions == 0 ? 0 : 1;
}

} // namespace

int main(int argc, char **argv) {
  try {
    char *rest = nullptr;
    const double seconds = argc > 2 ? std::strtod(argv[1], &rest) : 0;
    if (!(seconds > 0) || *rest != '\0')
      throw InputError("expected SECONDS FILE...");
    return run(seconds, {argv + 2, argv + argc});
  } catch (const std::exception &error) {
    std::fprintf(stderr, "max_energy_gain: %s\n", error.what());
    return 2;
  }
}
