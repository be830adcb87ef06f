#include "call.hh"

#include <stdexcept>

namespace Reference {
namespace {

constexpr unsigned char dirt = 0xa5;

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define ERGON_ADDRESS_SANITIZER
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(ERGON_ADDRESS_SANITIZER)
constexpr std::size_t fence = 0; // the sanitizer has its own, which sees reads too
#else
constexpr std::size_t fence = 64;
#endif

static_assert(static_cast<int>(Presence::absent) == ERGON_ABSENT &&
              static_cast<int>(Presence::present) == ERGON_PRESENT &&
              static_cast<int>(Presence::optional) == ERGON_OPTIONAL);

std::int32_t narrow(Value value) {
  if (value < INT32_MIN || value > INT32_MAX)
    throw std::logic_error("the test's value does not fit 32 bits");
  return static_cast<std::int32_t>(value);
}

} // namespace

Call::Call(const Resource &resource, std::uint32_t rules, std::uint32_t flags) : given_(resource) {
  const std::size_t count = resource.tasks.size();
  const std::size_t entries = std::max<std::size_t>(count, 1);
  arrays_.fill(std::vector<std::int32_t>(entries));
  presence_.resize(entries);
  for (std::size_t i = 0; i < count; i++) {
    presence_[i] = static_cast<std::uint8_t>(resource.tasks[i].presence);
    for (std::size_t k = 0; k < 4; k++) {
      arrays_[2 * k][i] = narrow((resource.tasks[i].*task_ranges[k]).min);
      arrays_[2 * k + 1][i] = narrow((resource.tasks[i].*task_ranges[k]).max);
    }
  }
  tasks.size = sizeof tasks;
  tasks.count = static_cast<std::int32_t>(count);
  std::size_t k = 0;
  for (std::int32_t **array :
       {&tasks.start_min, &tasks.start_max, &tasks.end_min, &tasks.end_max, &tasks.duration_min,
        &tasks.duration_max, &tasks.demand_min, &tasks.demand_max})
    *array = arrays_[k++].data();
  tasks.presence = presence_.data();
  tasks.capacity_min = narrow(resource.capacity.min);
  tasks.capacity_max = narrow(resource.capacity.max);

  options.size = sizeof options;
  options.rules = rules;
  options.flags = (flags & ~(null_arrays | no_ends | any_path)) |
                  (resource.zero_duration_free ? ERGON_ZERO_DURATION_FREE : 0);
  if ((flags & null_arrays) != 0)
    drop_needless_arrays();
  else if ((flags & any_path) == 0)
    options.flags |= ERGON_GENERAL_PATH;
  if ((flags & no_ends) != 0)
    tasks.end_min = tasks.end_max = nullptr;

  const std::size_t offset = 1 + count % 37;
  workspace_size = ergon_workspace_size(tasks.count);
  memory_.assign(offset + workspace_size + fence, dirt);
  workspace = memory_.data() + offset;
}

void Call::drop_needless_arrays() {
  const auto all = [&](auto holds) {
    return std::all_of(given_.tasks.begin(), given_.tasks.end(), holds);
  };
  if (all([](const Task &t) { return t.duration.fixed(); })) {
    tasks.duration_max = nullptr;
    if (all([](const Task &t) { return t.end == task(t.start, t.duration, {}).end; }))
      tasks.end_min = tasks.end_max = nullptr;
  }
  if (all([](const Task &t) { return t.demand.fixed(); }))
    tasks.demand_max = nullptr;
  if (all([](const Task &t) { return t.demand == Range{1, 1}; }))
    tasks.demand_min = nullptr;
  if (all([](const Task &t) { return t.present(); }))
    tasks.presence = nullptr;
}

ergon_status Call::run() {
  const ergon_status status =
      (given_.unary ? ergon_unary : ergon_cumulative)(&tasks, &options, workspace, workspace_size);
  if (memory_[given_.tasks.size() % 37] != dirt ||
      std::count(memory_.end() - fence, memory_.end(), dirt) != fence)
    throw std::logic_error("the core wrote outside its workspace");
  return status;
}

Resource Call::bounds(ergon_status status) const {
  Resource now = given_;
  now.failed = status == ERGON_INFEASIBLE;
  now.capacity = {tasks.capacity_min, tasks.capacity_max};
  for (std::size_t i = 0; i < now.tasks.size(); i++) {
    now.tasks[i].presence = static_cast<Presence>(presence_[i]);
    for (std::size_t k = 0; k < 4; k++)
      now.tasks[i].*task_ranges[k] = {arrays_[2 * k][i], arrays_[2 * k + 1][i]};
    if (tasks.end_min == nullptr && tasks.end_max == nullptr)
      now.tasks[i].end = task(now.tasks[i].start, now.tasks[i].duration, {}).end;
  }
  return now;
}

Resource filtered(const Resource &resource, std::uint32_t rules, std::uint32_t flags) {
  Call call(resource, rules, flags);
  const ergon_status status = call.run();
  Resource after = call.bounds(status);
  if (status < 0 ||
      (status != ERGON_INFEASIBLE && (status == ERGON_UNCHANGED) != (after == resource)))
    throw std::logic_error(std::string("unexpected status: ") + ergon_status_name(status));
  return after;
}

} // namespace Reference
