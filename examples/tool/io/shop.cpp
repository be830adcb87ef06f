// Job shops, as the OR-Library and Taillard lay them out, and flexible job shops.
#include "io/formats.hh"
#include "io/read.hh"

#include <string>
#include <utility>

namespace Tool {
namespace {

/// Collects operations job by job. Files number their machines from 0 or from 1, and which it is
/// shows only at the end.
class Shop {
public:
  /// Takes the two counts that open the header.
  explicit Shop(Scanner &scanner) : in(scanner) {
    begin_header(in, Scanner::Layout::one_line);
    job_count = in.count("the number of jobs", 1, Limits::tasks);
    machine_count = in.count("the number of machines", 1, Limits::resources);
  }

  [[nodiscard]] int jobs() const { return job_count; }
  [[nodiscard]] int machines() const { return machine_count; }

  void begin_job(int job) { in.begin_row("job " + std::to_string(job + 1)); }

  int read_duration() { return in.number("a duration", 0, Instance::max_horizon); }

  int read_machine() {
    const int machine = in.number("a machine");
    if (machine > machine_count)
      in.fail("unknown machine " + std::to_string(machine) + "; the header counts " +
              std::to_string(machine_count));
    if (machine == 0)
      zero.note(in.line());
    if (machine == machine_count)
      top.note(in.line());
    return machine;
  }

  Mode read_machine_and_duration() {
    const int machine = read_machine();
    return {read_duration(), {{machine, 1}}};
  }

  void add_operation(int job, int position, std::vector<Mode> modes) {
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

  /// `usual` is the format's first machine, for a file that does not show its own.
  Instance finish(Kind kind, int usual) {
    in.end_file(std::to_string(job_count) + " jobs");
    // One stray number is likelier a slip than another way of counting.
    const int against = usual == 0 ? top.count : zero.count;
    const bool unusual = 2 * against > zero.count + top.count && (against > 1 || job_count == 1);
    const int first = unusual ? 1 - usual : usual;
    if (const Sightings &stray = first == 0 ? top : zero; stray.count > 0)
      in.fail_at(stray.line, "unknown machine " + std::to_string(first == 0 ? machine_count : 0) +
                                 "; the machines are " + std::to_string(first) + " to " +
                                 std::to_string(first + machine_count - 1));
    for (int machine = 0; machine < machine_count; ++machine)
      instance.resources.push_back({"M" + std::to_string(first + machine), 1, true});
    for (Task &task : instance.tasks)
      for (Mode &mode : task.modes)
        mode.uses[0].resource -= first;
    instance.kind = kind;
    refuse_long_horizon(in, instance, lines);
    return std::move(instance);
  }

private:
  struct Sightings {
    int count = 0;
    int line = 0; // of the first
    void note(int here) { line = count++ == 0 ? here : line; }
  };

  Scanner &in;
  int job_count = 0;
  int machine_count = 0;
  int mode_count = 0;
  Sightings zero; // of machine 0
  Sightings top;  // of the machine whose number is the count
  Instance instance;
  std::vector<int> lines;
};

void expect_heading(Scanner &in, std::string_view letters, const std::string &shown) {
  while (in.next_line() && in.at_prose())
    if (in.letters() == letters) {
      in.skip_line();
      return;
    }
  in.fail("expected the heading \"" + shown + "\": it is missing, or the number of jobs is wrong");
}

Instance read_taillard(Scanner &in, Shop &shop) {
  in.skip_line(); // seeds and bounds
  in.end_row();
  expect_heading(in, "times", "Times");
  std::vector<int> durations;
  for (int job = 0; job < shop.jobs(); ++job) {
    shop.begin_job(job);
    for (int position = 0; position < shop.machines(); ++position)
      durations.push_back(shop.read_duration());
    in.end_row();
  }
  expect_heading(in, "machines", "Machines");
  auto duration = durations.begin();
  for (int job = 0; job < shop.jobs(); ++job) {
    shop.begin_job(job);
    for (int position = 0; position < shop.machines(); ++position)
      shop.add_operation(job, position, {Mode{*duration++, {{shop.read_machine(), 1}}}});
    in.end_row();
  }
  return shop.finish(Kind::job_shop, 1);
}

} // namespace

bool has_taillard_headings(Scanner in) {
  in.next_clean_row();
  while (in.next_line() && in.at_prose())
    if (in.letters() == "times")
      return true;
  return false;
}

Instance read_job_shop(Scanner in) {
  const bool taillard = has_taillard_headings(in);
  Shop shop(in);
  in.limit("operations", 1LL * shop.jobs() * shop.machines(), Limits::tasks);
  if (taillard)
    return read_taillard(in, shop);
  in.end_row();
  for (int job = 0; job < shop.jobs(); ++job) {
    shop.begin_job(job);
    for (int position = 0; position < shop.machines(); ++position)
      shop.add_operation(job, position, {shop.read_machine_and_duration()});
    in.end_row();
  }
  return shop.finish(Kind::job_shop, 0);
}

Instance read_flexible_shop(Scanner in) {
  Shop shop(in);
  in.word(); // the mean number of machines for an operation, if it is given
  in.end_row();
  for (int job = 0; job < shop.jobs(); ++job) {
    shop.begin_job(job);
    const int operations = in.count("the number of operations", 1, Limits::tasks);
    for (int position = 0; position < operations; ++position) {
      std::vector<Mode> modes;
      for (int left = in.number("an operation's number of machines", 1, shop.machines()); left > 0;
           --left)
        modes.push_back(shop.read_machine_and_duration());
      shop.add_operation(job, position, std::move(modes));
    }
    in.end_row();
  }
  return shop.finish(Kind::flexible_shop, 1);
}

} // namespace Tool
