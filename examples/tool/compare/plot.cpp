// Instances closed over time: a staircase for each solver, on a logarithmic time axis.
#include "compare/comparison.hh"

#include "io/svg.hh"

#include <algorithm>
#include <array>
#include <cmath>

namespace Tool {

namespace {

constexpr double width = 820, height = 440;
constexpr double left = 64, right = 600, top = 44, bottom = 384;

// From Okabe and Ito's palette for colour-blind readers. Dashes tell coinciding lines apart.
constexpr std::array<const char *, 6> colours{"#d55e00", "#e69f00", "#0072b2",
                                              "#009e73", "#cc79a7", "#56b4e9"};
constexpr std::array<const char *, 6> dashes{"none", "10 4", "6 2", "2 4", "10 3 2 3", "4 7"};

struct Axes {
  double first_second, last_second; // the first is a power of ten
  double instances;

  double x(double seconds) const {
    const double shown = std::clamp(seconds, first_second, last_second);
    return left +
           (right - left) * std::log(shown / first_second) / std::log(last_second / first_second);
  }
  double y(double closed) const { return bottom - (bottom - top) * closed / instances; }
};

Axes axes_of(const Comparison &comparison) {
  double shortest = 1, longest = std::max(comparison.options.time_limit, 1e-3);
  for (const Comparison::Row &row : comparison.rows)
    for (const Outcome &outcome : row.outcomes)
      if (is_closed(outcome)) {
        shortest = std::min(shortest, outcome.cpu_seconds);
        longest = std::max(longest, outcome.cpu_seconds);
      }
  return {std::pow(10, std::floor(std::log10(std::clamp(shortest, 1e-4, longest / 10)))), longest,
          std::max(1.0, static_cast<double>(comparison.rows.size()))};
}

void draw_axes(Svg &svg, const Axes &axes) {
  const int step = std::max(1, static_cast<int>(tick_step(axes.instances, 10)));
  for (int closed = 0; closed <= axes.instances; closed += step) {
    svg.line(left, axes.y(closed), right, axes.y(closed), "#e0e0e0");
    svg.text(left - 8, axes.y(closed) + 4, std::to_string(closed), {{"text-anchor", "end"}});
  }
  for (int decade = 0;; decade++) {
    const double seconds = axes.first_second * std::pow(10, decade);
    if (seconds > 1.001 * axes.last_second)
      break;
    svg.line(axes.x(seconds), top, axes.x(seconds), bottom + 4, "#e0e0e0");
    svg.text(axes.x(seconds), bottom + 18,
             seconds < 0.5 ? svg_number(1000 * seconds) + " ms" : svg_number(seconds) + " s",
             {{"text-anchor", "middle"}});
  }
  svg.line(left, top, left, bottom, "#555555");
  svg.line(left, bottom, right, bottom, "#555555");
  svg.text((left + right) / 2, bottom + 42, "CPU time for one instance",
           {{"text-anchor", "middle"}});
}

std::string staircase(const Comparison &comparison, std::size_t solver, const Axes &axes) {
  std::vector<double> times;
  for (const Comparison::Row &row : comparison.rows)
    if (is_closed(row.outcomes[solver]))
      times.push_back(row.outcomes[solver].cpu_seconds);
  std::sort(times.begin(), times.end());
  std::string path = "M" + svg_number(left) + " " + svg_number(bottom);
  double closed = 0;
  for (const double seconds : times)
    path += "H" + svg_number(axes.x(seconds)) + "V" + svg_number(axes.y(++closed));
  return path + "H" + svg_number(right);
}

} // namespace

std::string closed_over_time_svg(const Comparison &comparison) {
  const Axes axes = axes_of(comparison);
  Svg svg;
  svg.text(left, top - 18, "Instances closed, of " + std::to_string(comparison.rows.size()),
           {{"font-size", 15}, {"font-weight", "bold"}});
  draw_axes(svg, axes);
  for (std::size_t s = 0; s < comparison.solvers.size(); s++) {
    const double legend = top + 12 + 22 * static_cast<double>(s);
    const std::string sample = "M" + svg_number(right + 16) + " " + svg_number(legend) + "h30";
    svg.add("path", {{"d", staircase(comparison, s, axes) + sample},
                     {"fill", "none"},
                     {"stroke", colours[s % colours.size()]},
                     {"stroke-width", 2},
                     {"stroke-dasharray", dashes[s % dashes.size()]}});
    svg.text(right + 54, legend + 4,
             comparison.solvers[s].name + ": " + std::to_string(comparison.totals(s).closed));
  }
  return svg.document(width, height);
}

} // namespace Tool
