#include "io/gantt.hh"

#include "io/check.hh"
#include "io/load.hh"
#include "io/svg.hh"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <set>
#include <utility>

namespace Tool {
namespace {

using std::to_string;

constexpr double page_width = 1200;
constexpr double plot_left = 96;
constexpr double plot_right = 1140;
constexpr double profile_height = 64;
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
    const bool shop = is_shop(instance.kind);
    svg.text(plot_left, 30, instance.name, {{"font-size", 18}, {"font-weight", "bold"}});
    svg.text(plot_left, 50,
             "Makespan " + to_string(length) + ", " + to_string(instance.tasks.size()) + legend() +
                 " Percentages give the mean load.",
             {{"fill", grey}});
    if (!instance.lags.empty()) {
      svg.text(
          plot_left, top + 7,
          "A line is a lag without slack, from a start to the dot at another: grey if minimal, "
          "red if maximal.",
          {{"fill", grey}});
      top += 17;
    }
    draw_axis();
    if (shop) {
      draw_machines();
    } else {
      draw_tasks();
      for (std::size_t resource = 0; resource < loads.size(); ++resource)
        if (instance.resources[resource].renewable)
          draw_profile(resource);
      for (std::size_t stock = 0; stock < instance.stocks.size(); ++stock)
        draw_level(stock);
    }
    draw_axis();
    for (std::size_t resource = 0; resource < loads.size(); ++resource)
      if (!instance.resources[resource].renewable)
        draw_budget(resource);
    return svg.document(page_width, top + 12);
  }

private:
  [[nodiscard]] const char *legend() const {
    if (instance.kind == Kind::open_shop)
      return " operations, by machine and again by job. Colour gives the job.";
    if (is_shop(instance.kind))
      return " operations. Colour and number give the job.";
    return " tasks, each coloured by the resource it takes the largest share of.";
  }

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
    if (has_choice(about))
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
      if (mode(task).duration == 0)
        continue;
      const std::vector<Use> &uses = mode(task).uses;
      for (const Use &use : uses) {
        // A bar in an open shop's row for a job says where the job is.
        const std::string label =
            &use == uses.data() ? to_string(job + 1) : instance.resources[uses[0].resource].name;
        draw_bar(task, first + (row * use.resource), row - 4, colour(job), label);
      }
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
    draw_tight_lags(lanes, row);
    top += row * count;
  }

  /// Joins the starts of two tasks if their lag leaves no slack, as these lags shape the schedule.
  void draw_tight_lags(const std::vector<std::pair<int, int>> &lanes, double row) {
    std::vector<std::optional<double>> anchors(schedule.size());
    for (const auto &[task, lane] : lanes)
      anchors[task] = top + (row * (lane + 0.82)); // below the label
    for (const Lag &lag : instance.lags) {
      const std::optional<double> from = anchors[lag.from];
      const std::optional<double> to = anchors[lag.to];
      if (!from || !to || start(lag.to) - start(lag.from) != lag.length)
        continue;
      const char *ink = lag.length < 0 ? red : grey;
      svg.add("line",
              {{"x1", x(start(lag.from))},
               {"y1", *from},
               {"x2", x(start(lag.to))},
               {"y2", *to},
               {"stroke", ink}},
              "lag of " + to_string(lag.length) + " from " + instance.tasks[lag.from].name +
                  " to " + instance.tasks[lag.to].name);
      svg.add("circle", {{"cx", x(start(lag.to))}, {"cy", *to}, {"r", 2.5}, {"fill", ink}});
    }
  }

  /// The area under the steps, with a dashed line and a caption at the height `most`.
  void draw_steps(const std::vector<Step> &steps, long long most, const std::string &fill,
                  const std::string &tooltip, const std::string &caption, const char *ink) {
    std::string outline = "M" + svg_number(plot_left) + " " + svg_number(top + profile_height);
    for (const Step &step : steps) {
      const double share =
          static_cast<double>(step.load) / static_cast<double>(std::max(most, 1LL));
      outline += "H" + svg_number(x(static_cast<double>(step.time))) + "V" +
                 svg_number(top + (profile_height * (1 - share)));
    }
    svg.add("path", {{"d", outline + "Z"}, {"fill", fill}}, tooltip);
    svg.add("path", {{"d", "M" + svg_number(plot_left) + " " + svg_number(top) + "H" +
                               svg_number(plot_right)},
                     {"stroke", ink},
                     {"stroke-dasharray", "5 3"}});
    svg.text(plot_left - 10, top + 4, caption,
             {{"text-anchor", "end"}, {"font-size", 10}, {"fill", ink}});
    top += profile_height;
  }

  void draw_profile(std::size_t index) {
    const Resource &resource = instance.resources[index];
    top += 16;
    draw_panel(profile_height, resource.name, utilisation(index));
    draw_steps(loads[index].steps, resource.capacity, colour(static_cast<int>(index)),
               "load of " + resource.name, "capacity " + to_string(resource.capacity), red);
  }

  void draw_level(std::size_t index) {
    const Stock &stock = instance.stocks[index];
    std::vector<Step> steps = levels_of(stock, instance, schedule);
    if (steps.empty() || steps[0].time > 0)
      steps.insert(steps.begin(), {0, stock.first_level});
    const auto [lowest, highest] = std::minmax_element(
        steps.begin(), steps.end(), [](const Step &a, const Step &b) { return a.load < b.load; });
    const long long most = highest->load;
    top += 16;
    draw_panel(profile_height, stock.name, "min " + to_string(lowest->load));
    steps.push_back({length, 0});
    draw_steps(steps, most, colour(static_cast<int>(loads.size() + index)),
               "level of " + stock.name, "level " + to_string(most), grey);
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
