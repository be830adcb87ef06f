// Patterson's format: the counts, the capacities, and a row for each task. Koné, Artigues, Lopez
// and Mongeau add stocks to it.
#include "io/formats.hh"

#include <cstddef>
#include <string>
#include <utility>

namespace Tool {
namespace {

/// Takes a task's pair for each stock. `turnovers` has the sum of each stock's amounts so far.
void read_exchanges(Scanner &in, int task, bool ignored, std::vector<Stock> &stocks,
                    std::vector<long long> &turnovers) {
  for (std::size_t k = 0; k < stocks.size(); ++k) {
    const int taken = in.number("an amount taken");
    const int added = in.number("an amount added");
    if (ignored || (taken == 0 && added == 0))
      continue;
    stocks[k].exchanges.push_back({task, taken, added});
    turnovers[k] += 0LL + taken + added;
    in.limit("units held, taken and added in one stock", turnovers[k], Stock::max_turnover);
  }
}

Instance read_project(Scanner &in, Kind kind) {
  // Rows that start a line show where a count is wrong, so they are required, unless the header
  // shows that the file is one stream of numbers.
  const int counts = kind == Kind::stock_project ? 3 : 2;
  const auto layout =
      header_length(in) > counts ? Scanner::Layout::flowing : Scanner::Layout::wrapped;

  begin_header(in, layout);
  const int tasks = in.count("the number of tasks", 1, Limits::tasks);
  const int resources = in.count("the number of resources", 0, Limits::resources);
  const int stocks = counts == 3 ? in.count("the number of stocks", 0, Limits::resources) : 0;
  in.end_row();

  Instance instance;
  instance.kind = kind;
  std::vector<long long> turnovers;
  if (resources + stocks > 0) {
    in.begin_row("the capacities", layout);
    for (int resource = 1; resource <= resources; ++resource)
      instance.resources.push_back({"R" + std::to_string(resource), in.number("a capacity"), true});
    for (int stock = 1; stock <= stocks; ++stock) {
      const int level = in.count("a stock's first level", 0, Stock::max_turnover);
      instance.stocks.push_back({"S" + std::to_string(stock), level, {}});
      turnovers.push_back(level);
    }
    in.end_row();
  }

  std::vector<int> lines;
  for (int number = 1; number <= tasks; ++number) {
    Task task;
    task.name = std::to_string(number);
    in.begin_row("task " + task.name, layout);
    lines.push_back(in.line());
    task.modes.push_back(read_mode(in, resources));
    // The published files give the source and the sink amounts that the published results ignore.
    const bool dummy = (number == 1 || number == tasks) && task.modes[0].duration == 0;
    read_exchanges(in, number - 1, dummy, instance.stocks, turnovers);
    task.successors = read_successors(in, tasks);
    in.end_row();
    instance.tasks.push_back(std::move(task));
  }
  in.end_file(std::to_string(tasks) + " tasks");
  refuse_cycle(in, instance, lines);
  refuse_long_horizon(in, instance, lines);
  return instance;
}

} // namespace

Instance read_patterson(Scanner in) {
  return read_project(in, Kind::project);
}

Instance read_reservoir(Scanner in) {
  return read_project(in, Kind::stock_project);
}

} // namespace Tool
