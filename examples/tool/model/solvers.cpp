#include "model/solvers.hh"

#include "model/model.hh"

#include <ergon/resources.hh>

#include <array>
#include <stdexcept>

namespace Tool {

using namespace Gecode;

namespace {

struct Named {
  const char *name;
  bool ergon;
  IntPropLevel level;
};

constexpr std::array<Named, 6> named{{{"gecode", false, IPL_DEF},
                                      {"gecode-basic", false, IPL_BASIC},
                                      {"gecode-advanced", false, IPL_BASIC_ADVANCED},
                                      {"ergon", true, IPL_DEF},
                                      {"ergon-basic", true, IPL_BASIC},
                                      {"ergon-advanced", true, IPL_BASIC_ADVANCED}}};

const Named &find(const std::string &name) {
  for (const Named &solver : named)
    if (name == solver.name)
      return solver;
  throw std::invalid_argument("no solver is named " + name);
}

/// Argument-dependent lookup finds Gecode's functions beside Ergon's, and the type of the last
/// argument picks between them.
template <class Level>
PostResource resources(Level level) {
  return [level](Space &home, const ResourceTasks &load) {
    const bool optional = load.present.size() > 0;
    if (load.machine && optional)
      unary(home, load.starts, load.durations, load.present, level);
    else if (load.machine)
      unary(home, load.starts, load.durations, level);
    else if (optional)
      cumulative(home, load.capacity, load.starts, load.durations, load.demands, load.present,
                 level);
    else
      cumulative(home, load.capacity, load.starts, load.durations, load.demands, level);
  };
}

} // namespace

PostResource gecode_resources(IntPropLevel level) {
  return resources(level);
}

PostResource ergon_resources(const Ergon::Options &options) {
  return resources(options);
}

std::vector<std::string> solver_names() {
  std::vector<std::string> names;
  names.reserve(named.size());
  for (const Named &solver : named)
    names.emplace_back(solver.name);
  return names;
}

Solver neutral_solver(const std::string &name) {
  const Named &solver = find(name);
  const PostResource post =
      solver.ergon ? ergon_resources(solver.level) : gecode_resources(solver.level);
  return {name,
          [post](const Instance &instance) { return std::make_unique<Model>(instance, post); }};
}

Solver strongest_solver(const std::string &name) {
  const Named &solver = find(name);
  if (!solver.ergon)
    return neutral_solver(name);
  return {name, [level = solver.level](const Instance &instance) {
            return std::make_unique<Model>(instance, Ergon::Options(level));
          }};
}

std::string instruction_set() {
  try {
    return Ergon::isa();
  } catch (const Exception &error) {
    throw std::invalid_argument(error.what());
  }
}

} // namespace Tool
