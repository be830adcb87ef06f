// The instances that the benchmarks run on, and their command lines.
#ifndef ERGON_BENCHMARKS_WORKLOADS_HH
#define ERGON_BENCHMARKS_WORKLOADS_HH

#include "compare/comparison.hh"
#include "io/read.hh"
#include "model/model.hh"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <functional>
#include <set>
#include <stdexcept>

namespace Benchmarks {

using Instances = std::vector<Tool::Instance>;

/// [--time-limit SECONDS] [--every K] [--nodes N] [--only TEXT] [PART...]
struct Arguments {
  double time_limit;
  int every = 1; // take every k-th file of a set
  std::set<std::string> parts;
  unsigned long nodes = 0; // if positive, a fixed workload for a profiler, in place of the time
  std::string only{};      // take only the rows whose name has this text

  bool wants(const std::string &part) const { return parts.empty() || parts.count(part) > 0; }
};

/// Parses the command line, runs `benchmark`, and turns an exception into a message.
inline int run(int argc, char **argv, double time_limit, const std::set<std::string> &known_parts,
               const std::function<void(const Arguments &)> &benchmark) try {
  Arguments arguments{time_limit, 1, {}};
  for (int k = 1; k < argc; k++) {
    const std::string word = argv[k];
    if (word == "--time-limit" && k + 1 < argc)
      arguments.time_limit = std::strtod(argv[++k], nullptr);
    else if (word == "--every" && k + 1 < argc)
      arguments.every = static_cast<int>(std::strtol(argv[++k], nullptr, 10));
    else if (word == "--nodes" && k + 1 < argc)
      arguments.nodes = std::strtoul(argv[++k], nullptr, 10);
    else if (word == "--only" && k + 1 < argc)
      arguments.only = argv[++k];
    else if (known_parts.count(word) > 0)
      arguments.parts.insert(word);
    else
      throw std::invalid_argument("unknown argument " + word);
  }
  if (arguments.time_limit <= 0 || arguments.every < 1)
    throw std::invalid_argument("--time-limit and --every take positive numbers");
  (void)std::setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
  benchmark(arguments);
  return 0;
} catch (const std::exception &error) {
  (void)std::fprintf(stderr, "%s: %s\n", argv[0], error.what());
  return 1;
}

inline std::filesystem::path data_path(const std::string &name,
                                       const std::string &variable = "ERGON_DATA_DIR") {
  const char *folder = std::getenv(variable.c_str());
  if (folder == nullptr)
    throw std::invalid_argument(variable + " must name the folder of benchmark instances");
  return std::filesystem::path(folder) / name;
}

inline std::vector<std::filesystem::path> files_in(const std::filesystem::path &folder) {
  const std::filesystem::directory_iterator listing(folder);
  std::vector<std::filesystem::path> files(begin(listing), end(listing));
  std::sort(files.begin(), files.end());
  return files;
}

inline Instances every_kth(const std::vector<std::filesystem::path> &files, std::size_t step) {
  Instances instances;
  for (std::size_t k = 0; k < files.size(); k += step)
    instances.push_back(Tool::read_instance(files[k]));
  return instances;
}

/// Every k-th project of a set such as "j30". The small sets are taken ten times as densely.
inline Instances project_set(const std::string &name, int every) {
  const auto files = files_in(data_path("rcpsp/" + name));
  return every_kth(files, files.size() < 100 ? (every + 9) / 10 : every);
}

inline Tool::Solver solver(const std::string &name, const Tool::PostResource &post) {
  return {name, [post](const Tool::Instance &instance) {
            return std::make_unique<Tool::Model>(instance, post);
          }};
}

/// Destructive bounds by every solver on every instance. Throws if two answers contradict.
inline Tool::Comparison compare(std::vector<Tool::Solver> solvers, const Instances &instances,
                                double time_limit) {
  Tool::Comparison comparison{std::move(solvers), {}, {}};
  comparison.options.effort = Tool::Effort::search;
  comparison.options.time_limit = time_limit;
  for (const Tool::Instance &instance : instances) {
    (void)comparison.add(instance);
    if (const auto &found = comparison.rows.back().contradictions; !found.empty())
      throw std::logic_error(instance.name + ": " + found.front());
  }
  return comparison;
}

} // namespace Benchmarks

#endif
