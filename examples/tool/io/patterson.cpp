// Patterson's format: the counts, the capacities, and a row for each task.
#include "io/formats.hh"
#include "io/read.hh"

#include <string>
#include <utility>

namespace Tool {

Instance read_patterson(Scanner in) {
  // Rows that start a line show where a count is wrong, so they are required, unless the header
  // shows that the file is one stream of numbers.
  Scanner header = in;
  header.next_clean_row();
  const auto layout = header.words_left() > 2 ? Scanner::Layout::flowing : Scanner::Layout::wrapped;

  begin_header(in, layout);
  const int tasks = in.count("the number of tasks", 1, Limits::tasks);
  const int resources = in.count("the number of resources", 0, Limits::resources);
  in.end_row();

  Instance instance;
  if (resources > 0) {
    in.begin_row("the capacities", layout);
    for (int resource = 1; resource <= resources; ++resource)
      instance.resources.push_back({"R" + std::to_string(resource), in.number("a capacity"), true});
    in.end_row();
  }

  std::vector<int> lines;
  for (int number = 1; number <= tasks; ++number) {
    Task task;
    task.name = std::to_string(number);
    in.begin_row("task " + task.name, layout);
    lines.push_back(in.line());
    task.modes.push_back(read_mode(in, resources));
    task.successors = read_successors(in, tasks);
    in.end_row();
    instance.tasks.push_back(std::move(task));
  }
  in.end_file(std::to_string(tasks) + " tasks");
  refuse_cycle(in, instance, lines);
  refuse_long_horizon(in, instance, lines);
  return instance;
}

} // namespace Tool
