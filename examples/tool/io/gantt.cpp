#include "io/gantt.hh"

#include "io/check.hh"
#include "io/load.hh"
#include "io/svg.hh"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <set>
#include <utility>

namespace Tool {
namespace {

using std::to_string;

constexpr double page_width = 1200;
constexpr double plot_left = 96;
constexpr double plot_right = 1140;
constexpr const char *grey = "#656d76";
constexpr const char *red = "#c4432b";

/// Light enough for dark labels. Past the list, hues go on by the golden angle.
std::string colour(int index) {
  static constexpr std::array<const char *, 10> first{"#8db4dc", "#f7b977", "#93cd8c", "#f09a98",
                                                      "#bfa5d8", "#84cfc9", "#ecd671", "#f3b3d3",
                                                      "#c9a993", "#bcc2c9"};
  if (index < static_cast<int>(first.size()))
    return first.at(index);
  return "hsl(" + to_string(index * 137LL % 360) + ",55%," + to_string(70 + (index % 3 * 6)) + "%)";
}

/// Draws from the top of the page down.
class Chart {
public:
  Chart(const Instance &problem, const Schedule &placements)
      : instance(problem), schedule(placements), loads(loads_of(problem, placements)),
        length(makespan(problem, placements)), tick(std::max(tick_step(span(), 12), 1.0)) {}

  std::string draw() {
    const bool shop = instance.kind == Kind::job_shop || instance.kind == Kind::flexible_shop;
    svg.text(plot_left, 30, instance.name, {{"font-size", 18}, {"font-weight", "bold"}});
    svg.text(plot_left, 50,
             "Makespan " + to_string(length) + ", " + to_string(instance.tasks.size()) +
                 (shop ? " operations. Colour and number give the job."
                       : " tasks, each coloured by the resource it takes the largest share of.") +
                 " Percentages give the mean load.",
             {{"fill", grey}});
    draw_axis();
    if (shop) {
      draw_machines();
    } else {
      draw_tasks();
      for (std::size_t resource = 0; resource < loads.size(); ++resource)
        if (instance.resources[resource].renewable)
          draw_profile(resource);
    }
    draw_axis();
    for (std::size_t resource = 0; resource < loads.size(); ++resource)
      if (!instance.resources[resource].renewable)
        draw_budget(resource);
    return svg.document(page_width, top + 12);
  }

private:
  [[nodiscard]] double span() const { return std::max(length, 1); }
  [[nodiscard]] double x(double time) const {
    return plot_left + ((plot_right - plot_left) * time / span());
  }
  [[nodiscard]] int ticks() const { return static_cast<int>(span() / tick); }
  [[nodiscard]] int start(int task) const { return schedule[task].start; }
  [[nodiscard]] int end(int task) const { return start(task) + mode(task).duration; }
  [[nodiscard]] const Mode &mode(int task) const {
    return instance.tasks[task].modes[schedule[task].mode];
  }

  void box(double from, double y, double width, double height, const std::string &fill,
           const std::string &tooltip = "") {
    svg.add("rect", {{"x", from}, {"y", y}, {"width", width}, {"height", height}, {"fill", fill}},
            tooltip);
  }

  void draw_axis() {
    for (int k = 0; k <= ticks(); ++k)
      svg.text(x(k * tick), top + 15, svg_number(k * tick),
               {{"text-anchor", "middle"}, {"fill", grey}});
    top += 22;
  }

  /// The background of a plot, with its name on the left and a note on the right.
  void draw_panel(double height, const std::string &name, const std::string &note) {
    box(plot_left, top, plot_right - plot_left, height, "#f4f6f8");
    for (int k = 0; k <= ticks(); ++k)
      svg.line(x(k * tick), top, x(k * tick), top + height, "#dde2e7");
    const double middle = top + (height / 2) + 4;
    svg.text(plot_left - 10, middle, name, {{"text-anchor", "end"}, {"font-weight", "bold"}});
    svg.text(plot_right + 8, middle, note, {{"fill", grey}});
  }

  void draw_bar(int task, double y, double height, const std::string &fill,
                const std::string &label) {
    const Task &about = instance.tasks[task];
    std::string tooltip =
        about.name + ": " + to_string(start(task)) + " to " + to_string(end(task));
    if (about.modes.size() > 1)
      tooltip += ", mode " + to_string(schedule[task].mode + 1);
    for (const Use &use : mode(task).uses)
      tooltip += ", " + to_string(use.amount) + " of " + instance.resources[use.resource].name;
    const double width = x(end(task)) - x(start(task));
    const double gap = std::min(width / 4, 1.0); // sets neighbours apart
    box(x(start(task)) + (gap / 2), y, std::max(width - gap, 0.3), height, fill, tooltip);
    constexpr double digit_width = 6.3;
    if (height >= 11 && width >= (digit_width * static_cast<double>(label.size())) + 1)
      svg.text(x(start(task)) + (width / 2), y + (height / 2) + 3.5, label,
               {{"text-anchor", "middle"}, {"font-size", 10}, {"pointer-events", "none"}});
  }

  /// The share of a renewable resource that the schedule uses, such as "85%".
  [[nodiscard]] std::string utilisation(std::size_t resource) const {
    const std::vector<Step> &steps = loads[resource].steps;
    double energy = 0;
    for (std::size_t k = 1; k < steps.size(); ++k)
      energy += static_cast<double>(steps[k - 1].load * (steps[k].time - steps[k - 1].time));
    const double room = span() * std::max(instance.resources[resource].capacity, 1);
    return to_string(std::lround(100 * energy / room)) + "%";
  }

  void draw_machines() {
    const double row = loads.size() > 20 ? 20 : 32;
    const double first = top;
    for (std::size_t machine = 0; machine < loads.size(); ++machine) {
      draw_panel(row - 4, instance.resources[machine].name, utilisation(machine));
      top += row;
    }
    top -= 4;
    for (int task = 0; task < static_cast<int>(schedule.size()); ++task) {
      const int job = std::max(instance.tasks[task].job, 0);
      if (mode(task).duration > 0)
        for (const Use &use : mode(task).uses)
          draw_bar(task, first + (row * use.resource), row - 4, colour(job), to_string(job + 1));
    }
  }

  /// The tasks that take time, each with the first lane that is free at its start.
  [[nodiscard]] std::vector<std::pair<int, int>> assign_lanes() const {
    std::vector<int> order(schedule.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [this](int a, int b) { return start(a) < start(b); });
    std::vector<std::pair<int, int>> lanes;
    std::set<std::pair<int, int>> busy; // until when, and which lane
    std::set<int> free;
    for (const int task : order) {
      if (mode(task).duration == 0)
        continue;
      for (; !busy.empty() && busy.begin()->first <= start(task); busy.erase(busy.begin()))
        free.insert(busy.begin()->second);
      const int lane = free.empty() ? static_cast<int>(busy.size()) : *free.begin();
      free.erase(lane);
      busy.emplace(end(task), lane);
      lanes.emplace_back(task, lane);
    }
    return lanes;
  }

  [[nodiscard]] std::string task_colour(int task) const {
    std::string fill = "#d0d7de";
    double largest = 0;
    for (const Use &use : mode(task).uses) {
      const Resource &resource = instance.resources[use.resource];
      const double share = static_cast<double>(use.amount) / std::max(resource.capacity, 1);
      if (resource.renewable && share > largest) {
        largest = share;
        fill = colour(use.resource);
      }
    }
    return fill;
  }

  void draw_tasks() {
    const auto lanes = assign_lanes();
    int count = 1;
    for (const auto &[task, lane] : lanes)
      count = std::max(count, lane + 1);
    const double row = std::clamp(600.0 / count, 2.0, 24.0);
    draw_panel(row * count, "Tasks", "");
    for (const auto &[task, lane] : lanes)
      draw_bar(task, top + (row * (lane + 0.06)), row * 0.88, task_colour(task),
               instance.tasks[task].name);
    top += row * count;
  }

  void draw_profile(std::size_t index) {
    constexpr double height = 64;
    const Resource &resource = instance.resources[index];
    top += 16;
    draw_panel(height, resource.name, utilisation(index));
    std::string outline = "M" + svg_number(plot_left) + " " + svg_number(top + height);
    for (const Step &step : loads[index].steps) {
      const double share = static_cast<double>(step.load) / std::max(resource.capacity, 1);
      outline += "H" + svg_number(x(static_cast<double>(step.time))) + "V" +
                 svg_number(top + (height * (1 - share)));
    }
    svg.add("path", {{"d", outline + "Z"}, {"fill", colour(static_cast<int>(index))}},
            "load of " + resource.name);
    svg.add("path", {{"d", "M" + svg_number(plot_left) + " " + svg_number(top) + "H" +
                               svg_number(plot_right)},
                     {"stroke", red},
                     {"stroke-dasharray", "5 3"}});
    svg.text(plot_left - 10, top + 4, "capacity " + to_string(resource.capacity),
             {{"text-anchor", "end"}, {"font-size", 10}, {"fill", red}});
    top += height;
  }

  void draw_budget(std::size_t index) {
    constexpr double width = 300;
    const Resource &resource = instance.resources[index];
    const double share = static_cast<double>(loads[index].total) / std::max(resource.capacity, 1);
    top += 8;
    svg.text(plot_left - 10, top + 11, resource.name,
             {{"text-anchor", "end"}, {"font-weight", "bold"}});
    box(plot_left, top, width, 14, "#e7ebef");
    box(plot_left, top, width * share, 14, colour(static_cast<int>(index)));
    svg.text(plot_left + width + 8, top + 11,
             to_string(loads[index].total) + " of " + to_string(resource.capacity) +
                 " used, non-renewable",
             {{"fill", grey}});
    top += 14;
  }

  const Instance &instance;
  const Schedule &schedule;
  std::vector<Load> loads;
  int length;
  double tick;
  double top = 60; // of what is drawn next
  Svg svg;
};

} // namespace

std::string gantt_svg(const Instance &instance, const Schedule &schedule) {
  return Chart(instance, schedule).draw();
}

} // namespace Tool
