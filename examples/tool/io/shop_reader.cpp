#include "io/shop_reader.hh"

#include "io/formats.hh"

#include <utility>

namespace Tool {

ShopReader::ShopReader(Scanner &scanner) : in(scanner) {
  begin_header(in, Scanner::Layout::one_line);
  job_count = in.count("the number of jobs", 1, Limits::tasks);
  machine_count = in.count("the number of machines", 1, Limits::resources);
}

void ShopReader::expect_heading(std::string_view letters, const std::string &shown) {
  while (in.next_line() && in.at_prose())
    if (in.letters() == letters) {
      in.skip_line();
      return;
    }
  in.fail("expected the heading \"" + shown + "\": it is missing, or the number of jobs is wrong");
}

void ShopReader::begin_job(int job, Scanner::Layout layout) {
  in.begin_row("job " + std::to_string(job + 1), layout);
}

int ShopReader::read_duration() {
  return in.number("a duration", 0, Instance::max_horizon);
}

int ShopReader::read_machine() {
  const int machine = in.number("a machine");
  if (machine > machine_count)
    in.fail("unknown machine " + std::to_string(machine) + "; the header counts " +
            std::to_string(machine_count));
  if (machine == 0 || machine == machine_count) {
    Mentions &mentions = machine == 0 ? zero : top;
    if (mentions.count++ == 0)
      mentions.first_line = in.line();
  }
  return machine;
}

Mode ShopReader::read_machine_and_duration() {
  const int machine = read_machine();
  return {read_duration(), {{machine, 1}}};
}

std::vector<int> ShopReader::read_durations(const std::string &row_name, int rows, int columns) {
  std::vector<int> durations;
  for (int row = 1; row <= rows; ++row) {
    in.begin_row(row_name + " " + std::to_string(row));
    for (int column = 0; column < columns; ++column)
      durations.push_back(read_duration());
    in.end_row();
  }
  return durations;
}

void ShopReader::read_machines_of(const std::vector<int> &durations) {
  auto duration = durations.begin();
  for (int job = 0; job < job_count; ++job) {
    begin_job(job);
    for (int position = 0; position < machine_count; ++position)
      add_operation(job, position, {Mode{*duration++, {{read_machine(), 1}}}});
    in.end_row();
  }
}

void ShopReader::add_operation(int job, int position, std::vector<Mode> modes) {
  const int index = static_cast<int>(instance.tasks.size());
  mode_count += static_cast<int>(modes.size());
  in.limit("operations", index + 1, Limits::tasks);
  in.limit("modes", mode_count, Limits::modes);
  if (position > 0)
    instance.tasks.back().successors.push_back(index);
  const std::string name = "J" + std::to_string(job + 1) + "." + std::to_string(position + 1);
  instance.tasks.push_back({name, job, std::move(modes), {}});
  lines.push_back(in.line());
}

int ShopReader::first_machine(int usual) const {
  // One stray number is likelier a slip than another way of counting.
  const int against = usual == 0 ? top.count : zero.count;
  const bool unusual = 2 * against > zero.count + top.count && (against > 1 || job_count == 1);
  const int first = unusual ? 1 - usual : usual;
  if (const Mentions &stray = first == 0 ? top : zero; stray.count > 0)
    in.fail_at(stray.first_line, "unknown machine " +
                                     std::to_string(first == 0 ? machine_count : 0) +
                                     "; the machines are " + std::to_string(first) + " to " +
                                     std::to_string(first + machine_count - 1));
  return first;
}

void ShopReader::let_operations_run_in_any_order() {
  for (int job = 1; job <= job_count; ++job)
    instance.resources.push_back({"J" + std::to_string(job), 1, true});
  for (Task &task : instance.tasks) {
    task.successors.clear();
    task.modes[0].uses.push_back({machine_count + task.job, 1});
  }
}

Instance ShopReader::finish(Kind kind, int usual) {
  in.end_file(std::to_string(job_count) + " jobs");
  const int first = first_machine(usual);
  for (int machine = 0; machine < machine_count; ++machine)
    instance.resources.push_back({"M" + std::to_string(first + machine), 1, true});
  for (Task &task : instance.tasks)
    for (Mode &mode : task.modes)
      mode.uses[0].resource -= first;
  instance.kind = kind;
  if (kind == Kind::open_shop)
    let_operations_run_in_any_order();
  refuse_long_horizon(in, instance, lines);
  return std::move(instance);
}

} // namespace Tool
