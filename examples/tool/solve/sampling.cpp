#include "solve/reformulation.hh"
#include "solve/searches.hh"

#include <ergon/search.h>

#include <algorithm>
#include <stdexcept>

namespace Tool {

namespace {

void require(ergon_status status) {
  if (status < 0)
    throw std::runtime_error(std::string("greedy scheduling: ") + ergon_status_name(status));
}

class Sampling : public Search {
public:
  Sampling(const Instance &instance, Board &board, unsigned seed)
      : instance_(instance), board_(board), seed_(seed) {
    if (const auto modes = choose_modes(instance)) {
      prepare(*modes);
      sample(1);
    }
  }

  bool advance(long nodes) override {
    const int batch = static_cast<int>(1 + 2000 / (1 + modes_.size()));
    follow_best_modes();
    for (; search_ != nullptr && nodes > 0 && !board_.finished(); nodes -= batch)
      sample(batch);
    return true;
  }

private:
  void follow_best_modes() {
    const std::optional<Schedule> best = board_.best();
    if (!best)
      return;
    std::vector<int> modes;
    for (const Placement &placement : *best)
      modes.push_back(placement.mode);
    if (modes != modes_)
      prepare(modes);
  }

  void prepare(const std::vector<int> &modes) {
    modes_ = modes;
    const int n = static_cast<int>(modes.size());
    std::vector<std::int32_t> before, after;
    std::vector<std::vector<std::int32_t>> users(instance_.resources.size()), demands(users);
    durations_.clear();
    for (int i = 0; i < n; i++) {
      const Task &task = instance_.tasks[i];
      durations_.push_back(task.modes[modes[i]].duration);
      before.insert(before.end(), task.successors.size(), i);
      after.insert(after.end(), task.successors.begin(), task.successors.end());
      for (const Use &use : task.modes[modes[i]].uses) {
        users[use.resource].push_back(i);
        demands[use.resource].push_back(use.amount);
      }
    }
    std::vector<ergon_resource> resources;
    for (std::size_t r = 0; r < users.size(); r++)
      if (instance_.resources[r].renewable)
        resources.push_back({instance_.resources[r].capacity, static_cast<int>(users[r].size()),
                             users[r].data(), demands[r].data()});
    const ergon_structure structure{sizeof structure,
                                    n,
                                    static_cast<int>(before.size()),
                                    before.data(),
                                    after.data(),
                                    static_cast<int>(resources.size()),
                                    resources.data()};
    std::size_t bytes = 0;
    require(ergon_search_size(&structure, ERGON_GREEDY_SCHEDULE, &bytes));
    memory_.reset(new char[bytes]);
    require(ergon_search_init(&structure, ERGON_GREEDY_SCHEDULE, seed_, memory_.get(), bytes,
                              &search_));
  }

  void sample(int samples) {
    const std::size_t n = modes_.size();
    std::vector<std::int32_t> earliest(n), latest(n, Instance::max_horizon), starts(n);
    ergon_tasks tasks{};
    tasks.size = sizeof tasks;
    tasks.count = static_cast<std::int32_t>(n);
    tasks.start_min = earliest.data();
    tasks.start_max = latest.data();
    tasks.duration_min = durations_.data();
    const ergon_status status = ergon_greedy_schedule(search_, &tasks, samples, starts.data());
    require(status);
    if (status != ERGON_CHANGED && n > 0)
      return;
    Schedule schedule(n);
    for (std::size_t i = 0; i < n; i++)
      schedule[i] = {starts[i], modes_[i]};
    board_.offer(schedule);
  }

  const Instance &instance_;
  Board &board_;
  unsigned seed_;
  std::vector<int> modes_;
  std::vector<std::int32_t> durations_;
  std::unique_ptr<char[]> memory_;
  ergon_search *search_ = nullptr;
};

} // namespace

std::unique_ptr<Search> sampling(const Instance &instance, Board &board, unsigned seed) {
  return std::make_unique<Sampling>(instance, board, seed);
}

} // namespace Tool
