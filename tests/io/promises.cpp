#include "promises.hh"

#include "io/alternatives.hh"
#include "io/check.hh"
#include "io/gantt.hh"
#include "io/text.hh"

#include <algorithm>
#include <cstddef>
#include <numeric>

using namespace Tool;

namespace {

bool is_sound(const Instance &instance, const Mode &mode) {
  const auto sound = [&](const Use &use) {
    return use.amount > 0 && static_cast<std::size_t>(use.resource) < instance.resources.size();
  };
  return mode.duration >= 0 && std::all_of(mode.uses.begin(), mode.uses.end(), sound) &&
         (!is_shop(instance.kind) ||
          mode.uses.size() == (instance.kind == Kind::open_shop ? 2U : 1U));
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

/// Runs the tasks one after another in their first modes. With no other modes to try, and no lags
/// or stocks, that is valid exactly if any schedule is.
std::string fault_in_using(const Instance &instance) {
  if (std::string broken = broken_promise(instance); !broken.empty())
    return broken;
  Schedule schedule(instance.tasks.size());
  int time = 0;
  bool choices = !instance.lags.empty() || !instance.stocks.empty();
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

std::string fault_with_alternatives(Instance &instance) {
  if (std::string fault = fault_in_using(instance); !fault.empty())
    return fault;
  try {
    make_alternatives(instance, {1, 2});
  } catch (const InputError &) {
    return "";
  }
  return fault_in_using(instance);
}

template <class Action>
std::string fault_in_refusing(Action action) {
  try {
    action();
  } catch (const InputError &error) {
    const std::string message = error.what();
    const bool placed =
        message.size() > 2 && message.rfind("f:", 0) == 0 && message[2] >= '1' && message[2] <= '9';
    if (!placed || message != printable(message) || message.size() >= 600)
      return "bad message: " + message;
  }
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
  for (const Lag &lag : instance.lags)
    text += "| " + instance.tasks.at(lag.from).name + " [" + std::to_string(lag.length) + "] " +
            instance.tasks.at(lag.to).name + " ";
  for (const Stock &stock : instance.stocks) {
    text += "| " + stock.name + "=" + std::to_string(stock.first_level) + " ";
    for (const Exchange &exchange : stock.exchanges)
      text += instance.tasks.at(exchange.task).name + ":-" + std::to_string(exchange.taken) + "+" +
              std::to_string(exchange.added) + " ";
  }
  return text.substr(0, text.size() - 1);
}

std::string broken_promise(const Instance &instance) {
  for (const Task &task : instance.tasks) {
    if (task.modes.empty() || (task.job >= 0) != is_shop(instance.kind))
      return "task " + task.name + " has no mode or a wrong job";
    for (const Mode &mode : task.modes)
      if (!is_sound(instance, mode))
        return "task " + task.name + " has an unsound mode";
  }
  const auto is_task = [&](int task) {
    return static_cast<std::size_t>(task) < instance.tasks.size();
  };
  for (const Lag &lag : instance.lags)
    if (!is_task(lag.from) || !is_task(lag.to))
      return "a lag names no task";
  for (const Stock &stock : instance.stocks) {
    long long turnover = stock.first_level;
    for (const Exchange &exchange : stock.exchanges)
      turnover += 0LL + exchange.taken + exchange.added;
    if (turnover > Stock::max_turnover)
      return "the turnover of " + stock.name + " is too large";
  }
  const std::vector<int> reaches = reaches_of(instance);
  const long long horizon = std::accumulate(reaches.begin(), reaches.end(), 0LL);
  if (horizon > Instance::max_horizon)
    return "the horizon is too long";
  return topological_order(instance).size() == instance.tasks.size() ? "" : "there is a cycle";
}

std::string fault_in_reading(std::string_view bytes, Format format) {
  std::optional<InstanceFile> file;
  std::string fault = fault_in_refusing([&] { file.emplace(bytes, "f", format); });
  for (std::size_t k = 0; file && k < file->size() && fault.empty(); ++k) {
    std::optional<Instance> instance;
    fault = fault_in_refusing([&] { instance = file->read(k); });
    if (instance)
      fault = fault_with_alternatives(*instance);
  }
  return fault;
}
