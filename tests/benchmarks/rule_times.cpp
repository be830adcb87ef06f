// One pass of each rule on 10 to 10,000 tasks, with Google Benchmark. The bounds are those of nodes
// that a search visits on generated projects and shops.
//
// A name is resource/rule/path/tasks. The path is avx2 or portable where the packed path has the
// rule, and general for the algorithm of the paper.
#include "baselines.h"
#include "io/generate.hh"
#include "model/model.hh"
#include "model/shaving.hh"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <random>

namespace {

using namespace Gecode;
using Values = std::vector<std::int32_t>;

/// One resource over several nodes.
struct Recording {
  int capacity = 1;
  Values duration, demand;
  std::vector<std::pair<Values, Values>> starts;
};

Tool::Instance generate_shop(int jobs) {
  std::mt19937 random(jobs); // NOLINT(cert-msc32-c,cert-msc51-cpp)
  const int machines = 5;
  Tool::Instance shop{"", Tool::Kind::job_shop, {machines, {"M", 1, true}}, {}};
  for (int job = 0; job < jobs; job++) {
    const int first = static_cast<int>(random() % machines),
              stride = 1 + static_cast<int>(random() % 4);
    for (int k = 0; k < machines; k++) {
      const Tool::Mode mode{1 + static_cast<int>(random() % 99),
                            {{(first + k * stride) % machines, 1}}};
      shop.tasks.push_back({"", job, {mode}, {}});
      if (k + 1 < machines)
        shop.tasks.back().successors.push_back(job * machines + k + 1);
    }
  }
  return shop;
}

/// The model at the least makespan that propagation allows.
std::unique_ptr<Tool::Model> tight_model(const Tool::Instance &instance) {
  auto model = std::make_unique<Tool::Model>(instance, Tool::ergon_resources(IPL_BASIC));
  Tool::branch_neutrally(*model);
  (void)model->status();
  for (int low = model->makespan().min(); low < model->makespan().max();) {
    const int middle = low + (model->makespan().max() - low) / 2;
    auto trial = clone_of(*model);
    rel(*trial, trial->makespan(), IRT_LQ, middle);
    if (trial->status() == SS_FAILED)
      low = middle + 1;
    else
      model = std::move(trial);
  }
  return model;
}

/// The first `count` tasks of resource 0, at the first nodes of the search.
Recording record(const Tool::Instance &instance, int count) {
  Recording recording{instance.resources[0].capacity, {}, {}, {}};
  Values users;
  for (std::size_t i = 0; i < instance.tasks.size(); i++)
    for (const Tool::Use &use : instance.tasks[i].modes[0].uses)
      if (use.resource == 0 && static_cast<int>(users.size()) < count) {
        users.push_back(static_cast<int>(i));
        recording.duration.push_back(instance.tasks[i].modes[0].duration);
        recording.demand.push_back(use.amount);
      }
  std::vector<std::unique_ptr<Tool::Model>> open;
  open.push_back(tight_model(instance));
  while (!open.empty() && recording.starts.size() < 16) {
    const std::unique_ptr<Tool::Model> node = std::move(open.back());
    open.pop_back();
    if (node->status() != SS_BRANCH)
      continue;
    auto &[est, lst] = recording.starts.emplace_back();
    for (const int i : users) {
      est.push_back(node->starts()[i].min());
      lst.push_back(node->starts()[i].max());
    }
    const std::unique_ptr<const Choice> choice(node->choice());
    for (unsigned alternative = choice->alternatives(); alternative-- > 0;)
      open.emplace_back(clone_of(*node))->commit(*choice, alternative);
  }
  return recording;
}

const Recording &recording_of(bool unary, int count) {
  static std::map<std::pair<bool, int>, Recording> made;
  Recording &recording = made[{unary, count}];
  for (int size = count;
       static_cast<int>(recording.demand.size()) < count || recording.starts.empty();
       size += 1 + size / 8)
    recording = record(unary ? generate_shop(size) : Tool::generate_project(size, 1), count);
  return recording;
}

using Pass = std::function<ergon_status(ergon_tasks *, void *, std::size_t)>;

void time_pass(benchmark::State &state, bool unary, bool general, const Pass &pass) {
  const int count = static_cast<int>(state.range(0));
  Recording recording = recording_of(unary, count);
  std::vector<std::uint8_t> workspace(ergon_workspace_size(count));
  Values longest = recording.duration; // without ends, these keep off the packed path
  Values est, lst;
  std::size_t node = 0;
  while (state.KeepRunning()) {
    std::tie(est, lst) = recording.starts[node++ % recording.starts.size()];
    ergon_tasks tasks{};
    tasks.size = sizeof tasks;
    tasks.count = count;
    tasks.start_min = est.data(), tasks.start_max = lst.data();
    tasks.duration_min = recording.duration.data(), tasks.demand_min = recording.demand.data();
    tasks.duration_max = general ? longest.data() : nullptr;
    tasks.capacity_min = tasks.capacity_max = recording.capacity;
    if (const ergon_status status = pass(&tasks, workspace.data(), workspace.size()); status < 0)
      state.SkipWithError(ergon_status_name(status));
  }
  state.counters["workspace"] = static_cast<double>(workspace.size());
}

void add(const std::string &name, const Values &sizes, bool unary, bool general, const Pass &pass) {
  auto *timed = benchmark::RegisterBenchmark(name.c_str(), time_pass, unary, general, pass);
  for (const int size : sizes)
    timed->Arg(size);
  timed->Unit(benchmark::kMicrosecond);
}

void add_rule(bool unary, std::uint32_t rule) {
  const std::string name = (unary ? "unary/" : "cumulative/") + std::string(ergon_rule_name(rule));
  const auto pass = [=](std::uint32_t flags) -> Pass {
    return [=](ergon_tasks *tasks, void *workspace, std::size_t bytes) {
      const ergon_options options{sizeof options, rule,    ERGON_ONE_PASS | flags,
                                  nullptr,        nullptr, nullptr};
      return (unary ? ergon_unary : ergon_cumulative)(tasks, &options, workspace, bytes);
    };
  };
  if (unary || (rule & (ERGON_BASIC | ERGON_ENERGETIC_REASONING)) != 0) {
    add(name + "/" + ergon_isa(0), {10, 30, 100, 250}, unary, false, pass(0));
    add(name + "/portable", {10, 30, 100, 250}, unary, false, pass(ERGON_PORTABLE));
  }
  if (rule != ERGON_ENERGETIC_REASONING) // on the general path it is energetic edge-finding
    add(name + "/general", {10, 30, 100, 250, 1000, 10000}, unary, true, pass(0));
}

} // namespace

int main(int argc, char **argv) {
  for (std::uint32_t rule = 1; ergon_rule_name(rule) != nullptr; rule *= 2) {
    if ((rule & (ERGON_DETECTABLE_PRECEDENCES | ERGON_NOT_FIRST_NOT_LAST |
                 ERGON_ENERGETIC_PRECEDENCES)) == 0)
      add_rule(false, rule);
    if ((rule & ERGON_UNARY_ADVANCED & ~ERGON_BASIC) != 0)
      add_rule(true, rule);
  }
  for (const auto &[name, which] :
       {std::pair{"quadratic", QUADRATIC_MAX_ENERGY}, {"postponed", POSTPONED_MAX_ENERGY}})
    add(std::string("crossover/max-energy/") + name, {2, 3, 4, 6, 8, 10, 16, 30, 100, 1000}, false,
        true, [which = which](ergon_tasks *tasks, void *workspace, std::size_t bytes) {
          return run_baseline(which, tasks, workspace, bytes);
        });
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv))
    return 2;
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}
