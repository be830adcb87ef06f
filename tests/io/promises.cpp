#include "promises.hh"

#include "io/alternatives.hh"
#include "io/check.hh"
#include "io/gantt.hh"
#include "io/text.hh"

#include <algorithm>
#include <cstddef>

using namespace Tool;

namespace {

bool is_shop(const Instance &instance) {
  return instance.kind == Kind::job_shop || instance.kind == Kind::flexible_shop;
}

bool is_sound(const Instance &instance, const Mode &mode) {
  const auto sound = [&](const Use &use) {
    return use.amount > 0 && static_cast<std::size_t>(use.resource) < instance.resources.size();
  };
  return mode.duration >= 0 && std::all_of(mode.uses.begin(), mode.uses.end(), sound) &&
         (!is_shop(instance) || mode.uses.size() == 1);
}

/// Predecessors first. Tasks on or behind a cycle are missing.
std::vector<int> topological_order(const Instance &instance) {
  std::vector<int> waiting(instance.tasks.size());
  for (const Task &task : instance.tasks)
    for (const int next : task.successors)
      ++waiting.at(next);
  std::vector<int> order;
  for (std::size_t task = 0; task < waiting.size(); ++task)
    if (waiting[task] == 0)
      order.push_back(static_cast<int>(task));
  for (std::size_t k = 0; k < order.size(); ++k)
    for (const int next : instance.tasks[order[k]].successors)
      if (--waiting[next] == 0)
        order.push_back(next);
  return order;
}

/// Runs the tasks one after another in their first modes. With no other modes to try, that is valid
/// exactly if any schedule is.
std::string fault_in_using(const Instance &instance) {
  if (std::string broken = broken_promise(instance); !broken.empty())
    return broken;
  Schedule schedule(instance.tasks.size());
  int time = 0;
  bool choices = false;
  for (const int task : topological_order(instance)) {
    schedule[task].start = time;
    time += instance.tasks[task].modes[0].duration;
    choices = choices || instance.tasks[task].modes.size() > 1;
  }
  const bool valid = !find_violation(instance, schedule);
  const bool hopeless = plain_infeasibility(instance).has_value();
  if (valid ? hopeless : !hopeless && !choices)
    return "the checker and the test for infeasibility disagree";
  if (valid && makespan(instance, schedule) != time)
    return "wrong makespan";
  if (valid && gantt_svg(instance, schedule).find("=\"-") != std::string::npos)
    return "the chart has a negative coordinate";
  return "";
}

} // namespace

std::string describe(const Instance &instance) {
  std::string text;
  for (const Resource &resource : instance.resources)
    text +=
        resource.name + (resource.renewable ? "=" : "<=") + std::to_string(resource.capacity) + " ";
  for (const Task &task : instance.tasks) {
    text += "| " + task.name + ": ";
    for (const Mode &mode : task.modes) {
      text += (&mode == task.modes.data() ? "" : "/ ") + std::to_string(mode.duration) + " ";
      for (const Use &use : mode.uses)
        text += instance.resources.at(use.resource).name + "*" + std::to_string(use.amount) + " ";
    }
    for (const int next : task.successors)
      text += "> " + instance.tasks.at(next).name + " ";
  }
  return text.substr(0, text.size() - 1);
}

std::string broken_promise(const Instance &instance) {
  long long horizon = 0;
  for (const Task &task : instance.tasks) {
    if (task.modes.empty() || (task.job >= 0) != is_shop(instance))
      return "task " + task.name + " has no mode or a wrong job";
    int longest = 0;
    for (const Mode &mode : task.modes) {
      if (!is_sound(instance, mode))
        return "task " + task.name + " has an unsound mode";
      longest = std::max(longest, mode.duration);
    }
    horizon += longest;
  }
  if (horizon > Instance::max_horizon)
    return "the horizon is too long";
  return topological_order(instance).size() == instance.tasks.size() ? "" : "there is a cycle";
}

std::string fault_in_reading(std::string_view bytes, Format format) {
  Instance instance;
  try {
    instance = parse_instance(bytes, "f", format);
  } catch (const InputError &error) {
    const std::string message = error.what();
    const bool placed =
        message.size() > 2 && message.rfind("f:", 0) == 0 && message[2] >= '1' && message[2] <= '9';
    return placed && message == printable(message) && message.size() < 600
               ? ""
               : "bad message: " + message;
  }
  if (std::string fault = fault_in_using(instance); !fault.empty())
    return fault;
  try {
    make_alternatives(instance, {1, 2});
  } catch (const InputError &) {
    return "";
  }
  return fault_in_using(instance);
}
