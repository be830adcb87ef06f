// A plan as a picture: for each instrument its tasks above its memory, and then the mass memory.
#include "mission.hh"

#include "io/svg.hh"

#include <algorithm>

namespace Lander {
namespace {

constexpr double margin_left = 110, chart_width = 1000, margin_top = 62;
constexpr double bar_height = 12, memory_height = 30, row_height = 56, mass_height = 80;
constexpr const char *idle_colour = "#9aa5b1", *data_colour = "#d9730d", *level_colour = "#2b6cb0";

class Picture {
public:
  Picture(const Mission &mission, const Plan &plan) : mission_(mission), plan_(plan) {
    for (int i = 0; i < mission.task_count(); i++)
      end_ = std::max(end_, plan[i] + mission.duration[i]);
    for (int time = 0; time <= end_; time++)
      levels_.push_back(memory_levels(mission, plan, time));
  }

  std::string draw() {
    const int count = mission_.instrument_count();
    const double bottom = row_top(count) + mass_height;
    svg_.text(margin_left, 22,
              mission_.title + ". It ends after " + std::to_string(end_) + " minutes.",
              {{"font-size", 15}, {"font-weight", "bold"}});
    svg_.text(margin_left, 42,
              "Orange tasks produce data. Blue is what a memory holds, up to its dashed size. The "
              "orbiter is visible in the green bands.");
    draw_time(bottom);
    for (int i = 0; i < mission_.task_count(); i++)
      draw_task(i);
    for (int k = 0; k < count; k++)
      draw_memory(k, "Instrument " + std::to_string(k + 1), mission_.memory[k],
                  row_top(k) + bar_height + 4, memory_height);
    draw_memory(count, "Mass memory", mission_.mass, row_top(count), mass_height);
    return svg_.document(margin_left + chart_width + 30, bottom + 45);
  }

private:
  static double row_top(int k) { return margin_top + k * row_height; }
  double x_of(double time) const {
    return margin_left + chart_width * std::min<double>(time, end_) / end_;
  }

  void draw_span(int from, int to, double y, double height, const char *colour,
                 const std::string &tooltip) {
    svg_.add("rect",
             {{"x", x_of(from)},
              {"y", y},
              {"width", x_of(to) - x_of(from)},
              {"height", height},
              {"fill", colour},
              {"stroke", "white"},
              {"stroke-width", 0.6}},
             tooltip);
  }

  void draw_time(double bottom) {
    const double top = margin_top - 6;
    for (std::size_t w = 0; w < mission_.visible_from.size(); w++)
      if (mission_.visible_from[w] < end_)
        draw_span(mission_.visible_from[w], mission_.visible_to[w], top, bottom - top, "#e3f4e1",
                  "visible");
    const int step = std::max(1, static_cast<int>(Tool::tick_step(end_, 12)));
    for (int time = 0; time <= end_; time += step) {
      svg_.line(x_of(time), bottom, x_of(time), bottom + 5, "#555");
      svg_.text(x_of(time), bottom + 18, std::to_string(time), {{"text-anchor", "middle"}});
    }
    svg_.text(x_of(end_ / 2.0), bottom + 36, "minutes", {{"text-anchor", "middle"}});
  }

  void draw_task(int i) {
    const int rate = mission_.rate[i];
    draw_span(plan_[i], plan_[i] + mission_.duration[i], row_top(mission_.instrument[i]),
              bar_height, rate > 0 ? data_colour : idle_colour,
              std::to_string(mission_.power[i]) + " W, " + std::to_string(rate) + " kB a minute");
  }

  void draw_memory(int k, const std::string &name, int size, double top, double height) {
    const auto point = [&](int time, std::int64_t level) {
      const double share = static_cast<double>(level) / std::max(size, 1);
      return Tool::svg_number(x_of(time)) + "," + Tool::svg_number(top + height * (1 - share)) +
             " ";
    };
    std::string outline = point(0, 0);
    for (int time = 1; time <= end_; time++)
      if (time == end_ || levels_[time - 1][k] + levels_[time + 1][k] != 2 * levels_[time][k])
        outline += point(time, levels_[time][k]);
    svg_.add("polygon", {{"points", outline + point(end_, 0)}, {"fill", level_colour}});
    svg_.add("path", {{"d", "M" + point(0, size) + "L" + point(end_, size)},
                      {"stroke", "#888"},
                      {"stroke-width", 0.6},
                      {"stroke-dasharray", "4 3"}});
    svg_.line(x_of(0), top + height, x_of(end_), top + height, "#888");
    const double middle = top + height / 2;
    svg_.text(margin_left - 8, middle - 10, name, {{"text-anchor", "end"}});
    svg_.text(margin_left - 8, middle + 5, std::to_string(size) + " kB",
              {{"text-anchor", "end"}, {"fill", level_colour}});
  }

  const Mission &mission_;
  const Plan &plan_;
  int end_ = 1;
  std::vector<std::vector<std::int64_t>> levels_; ///< at each minute
  Tool::Svg svg_;
};

} // namespace

std::string picture(const Mission &mission, const Plan &plan) {
  return Picture(mission, plan).draw();
}

} // namespace Lander
