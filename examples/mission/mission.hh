// A lander's mission, after Philae's. Times are minutes, data is kilobytes and power is watts.
#ifndef ERGON_EXAMPLES_MISSION_HH
#define ERGON_EXAMPLES_MISSION_HH

#include <cstdint>
#include <string>
#include <vector>

namespace Lander {

/// A limit on the power that the instruments from `first` to `last` draw together.
struct PowerLimit {
  int first, last, watts;
};

/// An instrument runs its tasks in the order of their numbers. Instrument 0 transfers first.
struct Mission {
  std::string title;
  int horizon = 0;
  std::vector<int> instrument, duration, power, rate; ///< one entry a task
  std::vector<PowerLimit> power_limits;
  std::vector<int> memory; ///< one entry an instrument
  int mass = 0, dump = 0;
  std::vector<int> bandwidth, visible_from, visible_to;

  int task_count() const { return static_cast<int>(duration.size()); }
  int instrument_count() const { return static_cast<int>(memory.size()); }
};

/// The start of each task.
using Plan = std::vector<int>;

constexpr int fewest_tasks = 20, most_tasks = 2000;

/// An invented mission that is known to have a plan, and is the same on every platform. At 200
/// tasks it lasts three days with a mass memory of 6 MB; both are in proportion to the tasks.
Mission generate_mission(int task_count, unsigned seed);

/// The least size of each instrument's memory with which the plan loses no data.
std::vector<int> memory_peaks(const Mission &mission, const Plan &plan);
/// What each instrument holds at `time`, and then what the mass memory holds.
std::vector<std::int64_t> memory_levels(const Mission &mission, const Plan &plan, int time);

/// The plan and the memories' levels, as an SVG document.
std::string picture(const Mission &mission, const Plan &plan);

} // namespace Lander

#endif
