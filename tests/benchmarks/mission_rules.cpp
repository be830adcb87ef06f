// What each data-transfer rule gains on generated missions, beside a decomposition by time steps.
//
//     mission_rules bab|scheduler TASKS MISSIONS SECONDS
#include <mission/model.hh>

#include <gecode/search.hh>

#include <cstdio>
#include <ctime>
#include <functional>
#include <memory>
#include <optional>

namespace {

using namespace Gecode;
using Lander::Mission;
using Lander::MissionModel;

/// The memories a minute at a time. This is not exact: it misses what happens within a minute.
void limit_memories_by_steps(MissionModel &model, const Mission &mission) {
  const IntVar zero(model, 0, 0);
  std::vector<IntVar> held(mission.memory.size(), zero); // by the instruments up to each
  IntVar room(model, mission.mass, mission.mass);
  for (int time = 0; time < mission.horizon; time++) {
    int dump = 0;
    for (std::size_t w = 0; w < mission.visible_from.size(); w++)
      if (mission.visible_from[w] <= time && time < mission.visible_to[w])
        dump = mission.dump;
    BoolVarArgs runs(model, mission.task_count(), 0, 1);
    std::vector<LinIntExpr> produced(held.size(), 0);
    for (int i = 0; i < runs.size(); i++) {
      dom(model, model.start[i], time - mission.duration[i] + 1, time, runs[i]);
      if (mission.rate[i] > 0)
        produced[mission.instrument[i]] =
            produced[mission.instrument[i]] + mission.rate[i] * runs[i];
    }
    // An instrument runs one task at a time, so this counts the instruments.
    const IntVar bandwidth = expr(model, element(IntArgs(mission.bandwidth), sum(runs)));
    const IntVar capacity = expr(model, min(bandwidth, room + dump));
    IntVar inflow = zero, offered = zero;
    for (std::size_t k = 0; k < held.size(); k++) {
      inflow = expr(model, inflow + produced[k]);
      offered = expr(model, held[k] + inflow);
      held[k] = expr(model, max(offered - capacity, 0));
      rel(model, held[k] - (k > 0 ? held[k - 1] : zero) <= mission.memory[k]);
    }
    room = expr(model, min(room + dump - min(offered, capacity), mission.mass));
    rel(model, room >= 0);
  }
}

double cpu_seconds() {
  return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

class CpuStop : public Search::Stop {
public:
  explicit CpuStop(double seconds) : end_(cpu_seconds() + seconds) {}
  bool stop(const Search::Statistics & /*so_far*/, const Search::Options & /*options*/) override {
    return cpu_seconds() > end_;
  }

private:
  double end_;
};

/// The least makespan that propagation does not refute.
int bound_by_propagation(MissionModel &model) {
  int low = model.end.min();
  for (int high = model.end.max(); low < high;) {
    const int middle = low + (high - low) / 2;
    const std::unique_ptr<MissionModel> trial(static_cast<MissionModel *>(model.clone()));
    rel(*trial, trial->end <= middle);
    if (trial->status() == SS_FAILED)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/// Sums over the missions. One without a plan counts with its horizon.
struct Row {
  const char *name;
  std::optional<std::uint32_t> rules; ///< none: the decomposition
  double bound = 0, makespan = 0, seconds_to_plan = 0, failures_to_plan = 0;
  int planned = 0, proved = 0, losing_data = 0;
};

template <class Engine>
void measure(Row &row, const Mission &mission, double seconds) {
  const double began = cpu_seconds();
  CpuStop stop(seconds);
  MissionModel model(mission);
  row.rules ? model.limit_memories(mission, *row.rules) : limit_memories_by_steps(model, mission);
  Search::Options options;
  options.stop = &stop;
  Engine engine(&model, options);
  std::unique_ptr<MissionModel> best(engine.next());
  row.seconds_to_plan += cpu_seconds() - began;
  row.failures_to_plan += static_cast<double>(engine.statistics().fail);
  while (MissionModel *better = best ? engine.next() : nullptr)
    best.reset(better);
  row.makespan += best ? best->end.val() : mission.horizon;
  row.bound += model.failed() ? 0 : bound_by_propagation(model);
  if (!best)
    return;
  const std::vector<int> peaks = memory_peaks(mission, best->plan());
  row.planned++;
  row.proved += engine.stopped() ? 0 : 1;
  row.losing_data +=
      std::equal(peaks.begin(), peaks.end(), mission.memory.begin(), std::less_equal()) ? 0 : 1;
}

} // namespace

int main(int argc, char **argv) {
  const auto number = [&](int k) { return argc == 5 ? std::strtod(argv[k], nullptr) : 0; };
  const std::string engine = argc == 5 ? argv[1] : "";
  const double tasks = number(2), missions = number(3), seconds = number(4);
  if (!((engine == "bab" || engine == "scheduler") && tasks >= Lander::fewest_tasks &&
        tasks <= Lander::most_tasks && missions >= 1 && seconds > 0)) {
    std::fprintf(stderr,
                 "usage: mission_rules bab|scheduler TASKS MISSIONS SECONDS, with %d to %d tasks\n",
                 Lander::fewest_tasks, Lander::most_tasks);
    return 2;
  }
  std::vector<Row> rows{{"sweep", 0},
                        {"sweep, rate", ERGON_TRANSFER_RATE},
                        {"sweep, visibility", ERGON_TRANSFER_VISIBILITY},
                        {"sweep, both", ERGON_TRANSFER_ALL}};
  // The decomposition has a Boolean for each task and minute, in each clone.
  if (tasks <= 60)
    rows.push_back({"time steps", std::nullopt});
  for (unsigned seed = 1; seed <= missions; seed++) {
    const Mission mission = Lander::generate_mission(static_cast<int>(tasks), seed);
    for (Row &row : rows)
      engine == "bab" ? measure<BAB<MissionModel>>(row, mission, seconds)
                      : measure<Ergon::Scheduler<MissionModel>>(row, mission, seconds);
  }
  std::printf("%-18s %8s %8s %8s | first plan: %8s %9s | means: %8s %6s\n", "", "planned", "proved",
              "lossy", "ms", "failures", "makespan", "bound");
  for (const Row &row : rows)
    std::printf("%-18s %8d %8d %8d | %20.1f %9.0f | %15.0f %6.0f\n", row.name, row.planned,
                row.proved, row.losing_data, 1000 * row.seconds_to_plan / missions,
                row.failures_to_plan / missions, row.makespan / missions, row.bound / missions);
  return 0;
}
