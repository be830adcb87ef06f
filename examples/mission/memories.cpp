// The memories of a finished plan, from the C core.
#include "mission.hh"

#include <ergon/ergon.h>

#include <stdexcept>

namespace Lander {
namespace {

/// The core's arguments. It tightens bounds in place, so they point at copies.
struct CoreCall {
  CoreCall(const Mission &mission, const Plan &plan)
      : start(plan), duration(mission.duration), rate(mission.rate),
        least(mission.memory.size(), 0), most(mission.memory.size(), ERGON_VALUE_MAX) {
    tasks.size = sizeof tasks;
    tasks.count = mission.task_count();
    tasks.start_min = tasks.start_max = start.data();
    tasks.duration_min = duration.data();
    tasks.demand_min = rate.data();
    tasks.capacity_min = tasks.capacity_max = mission.mass;
    transfer.size = sizeof transfer;
    transfer.experiment_count = mission.instrument_count();
    transfer.experiment = mission.instrument.data();
    transfer.memory_min = least.data();
    transfer.memory_max = most.data();
    transfer.bandwidth = mission.bandwidth.data();
    transfer.dump = mission.dump;
    transfer.window_count = static_cast<int>(mission.visible_from.size());
    transfer.visible_from = mission.visible_from.data();
    transfer.visible_to = mission.visible_to.data();
    workspace.resize(ergon_transfer_workspace_size(tasks.count, transfer.experiment_count,
                                                   transfer.window_count));
  }

  std::vector<int> start, duration, rate, least, most;
  std::vector<char> workspace;
  ergon_tasks tasks{};
  ergon_transfer transfer{};
};

void expect_answer(ergon_status status) {
  if (status != ERGON_UNCHANGED && status != ERGON_CHANGED)
    throw std::logic_error(ergon_status_name(status));
}

} // namespace

std::vector<int> memory_peaks(const Mission &mission, const Plan &plan) {
  CoreCall call(mission, plan);
  expect_answer(ergon_data_transfer(&call.tasks, &call.transfer, 0, call.workspace.data(),
                                    call.workspace.size()));
  return call.least;
}

std::vector<std::int64_t> memory_levels(const Mission &mission, const Plan &plan, int time) {
  CoreCall call(mission, plan);
  std::vector<std::int64_t> levels(mission.memory.size() + 1);
  expect_answer(ergon_transfer_levels(&call.tasks, &call.transfer, time, levels.data(),
                                      call.workspace.data(), call.workspace.size()));
  return levels;
}

} // namespace Lander
