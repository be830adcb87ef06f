// The .sm and .mm files of PSPLIB and MMLIB: labelled counts, then three tables under headings.
#include "io/formats.hh"
#include "io/read.hh"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstddef>
#include <string>
#include <utility>

namespace Tool {
namespace {

constexpr auto one_line = Scanner::Layout::one_line;

struct Heading {
  std::string_view letters;
  std::string_view shown;
};

constexpr Heading precedences{"precedencerelations", "PRECEDENCE RELATIONS"};
constexpr Heading requests{"requestsdurations", "REQUESTS/DURATIONS"};
constexpr Heading availabilities{"resourceavailabilities", "RESOURCEAVAILABILITIES"};
constexpr std::string_view jobs_label = "jobsinclsupersourcesink";

bool at_heading(const Scanner &in) {
  const std::string letters = in.letters();
  return letters == precedences.letters || letters == requests.letters ||
         letters == availabilities.letters;
}

/// The number after the colon in a line such as "- renewable : 4 R".
int labelled_count(Scanner in, std::string_view what, int least, int limit) {
  in.begin_row("the header", one_line);
  in.skip_past(':');
  return in.count(what, least, limit);
}

void refuse_release_date(Scanner in) {
  if (!in.next_line() || in.at_prose() || in.words_left() < 3)
    return;
  in.word();
  in.word();
  if (whole_number(in.word()) != 0)
    in.fail("a release date other than 0 is not supported");
}

class PsplibReader {
public:
  explicit PsplibReader(Scanner scanner) : in(std::move(scanner)) {}

  Instance read() {
    read_counts();
    read_precedences();
    read_requests();
    read_availabilities();
    const bool choices = std::any_of(modes.begin(), modes.end(), [](int n) { return n > 1; });
    const bool budgets = !instance.resources.empty() && !instance.resources.back().renewable;
    instance.kind = choices || budgets ? Kind::multi_mode : Kind::project;
    return std::move(instance);
  }

private:
  void read_counts() {
    std::array<int, 3> counts{-1, 0, 0}; // R, N and D
    while (in.next_line() && !at_heading(in)) {
      const std::string label = in.letters();
      if (label.rfind("pronr", 0) == 0)
        refuse_release_date(in);
      if (in.rest().find(':') == std::string_view::npos)
        continue;
      if (label == jobs_label)
        jobs = labelled_count(in, "the number of jobs", 1, Limits::tasks);
      else if (label == "projects")
        labelled_count(in, "the number of projects", 1, 1);
      else if (label == "renewable" || label == "renewabler")
        counts[0] = labelled_count(in, "the number of resources", 0, Limits::resources);
      else if (label == "nonrenewable" || label == "nonrenewablen")
        counts[1] = labelled_count(in, "the number of resources", 0, Limits::resources);
      else if (label == "doublyconstrained" || label == "doublyconstrainedd")
        counts[2] = labelled_count(in, "the number of resources", 0, Limits::resources);
    }
    expect(precedences);
    if (jobs == 0)
      in.fail("no line \"jobs (incl. supersource/sink ): N\" comes before this table");
    if (counts[0] < 0)
      in.fail("no line \"- renewable : N R\" comes before this table");
    in.limit("resources", counts[0] + counts[1] + counts[2], Limits::resources);
    // A doubly constrained resource has one figure for its total use and for its use at any time,
    // and the first bound implies the second.
    for (std::size_t kind = 0; kind < counts.size(); ++kind)
      for (int k = 1; k <= counts.at(kind); ++k)
        instance.resources.push_back({"RND"[kind] + std::to_string(k), 0, kind == 0});
  }

  void read_precedences() {
    int all_modes = 0;
    std::vector<int> lines;
    for (int job = 1; job <= jobs; ++job) {
      Task task;
      task.name = std::to_string(job);
      begin_row("job " + task.name);
      lines.push_back(in.line());
      in.number("the job number", job, job);
      modes.push_back(in.count("the number of modes", 1, Limits::modes));
      all_modes += modes.back();
      in.limit("modes", all_modes, Limits::modes);
      task.successors = read_successors(in, jobs);
      in.end_row();
      instance.tasks.push_back(std::move(task));
    }
    refuse_cycle(in, instance, lines);
    skip_prose();
    expect(requests);
  }

  void read_requests() {
    const int resources = static_cast<int>(instance.resources.size());
    check_columns();
    std::vector<int> lines;
    for (int job = 1; job <= jobs; ++job) {
      Task &task = instance.tasks[job - 1];
      for (int mode = 1; mode <= modes[job - 1]; ++mode) {
        begin_row("job " + task.name + ", mode " + std::to_string(mode));
        if (mode == 1)
          lines.push_back(in.line());
        read_job_number(job, mode);
        in.number("the mode number", mode, mode);
        task.modes.push_back(read_mode(in, resources));
        in.end_row();
      }
    }
    refuse_long_horizon(in, instance, lines);
    skip_prose();
    expect(availabilities);
  }

  /// It opens the row of a job's first mode, and may open the others.
  void read_job_number(int job, int mode) {
    const int extra = in.words_left() - 2 - static_cast<int>(instance.resources.size());
    if (mode == 1 && extra == 0 && job > 1)
      in.fail("a number is missing, or the job before has more modes than announced");
    if (mode > 1 && extra == 1 && whole_number(Scanner(in).word()) != job)
      in.fail("there is a number too many, or the job has fewer modes than announced");
    if (mode == 1 || extra == 1)
      in.number("the job number", job, job);
  }

  void read_availabilities() {
    if (!instance.resources.empty()) {
      check_columns();
      begin_row("the availabilities");
      for (Resource &resource : instance.resources)
        resource.capacity = in.number("the capacity of " + resource.name);
      if (in.ends_abruptly())
        in.fail("the file stops at a digit, so it may be cut short; if it is whole, end it with a "
                "line of asterisks");
      in.end_row();
    }
    in.end_file(std::to_string(instance.resources.size()) + " resources");
  }

  /// Moves to the next row or heading, or to the end.
  void skip_prose() {
    bool more = in.next_line();
    while (more && in.at_prose() && !at_heading(in))
      more = in.next_line();
  }

  void begin_row(const std::string &subject) {
    skip_prose();
    if (at_heading(in))
      in.fail("the table above has no row for " + subject + ", which the counts announce");
    in.begin_row(subject, one_line);
  }

  void expect(const Heading &heading) const {
    const std::string name(heading.shown);
    if (in.line() == 0)
      in.fail_at_top("the file ends before the heading " + name);
    if (in.rest().empty())
      in.fail("the file ends before the heading " + name);
    if (in.letters() != heading.letters)
      in.fail("expected the heading " + name +
              (in.at_prose() ? "" : ": it is missing, or a count above is too small"));
  }

  /// Column titles such as "R 1  R 2  N 1" are optional, but must agree with the counts.
  void check_columns() const {
    Scanner titles = in;
    if (!titles.next_line() || !titles.at_prose())
      return;
    std::vector<std::string> columns;
    while (!titles.rest().empty() && columns.size() <= instance.resources.size()) {
      std::string name(titles.word());
      name[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
      if (name == "R" || name == "N" || name == "D")
        name += titles.word();
      if (name.find_first_of("RND") == 0 && whole_number(std::string_view(name).substr(1)))
        columns.push_back(name);
    }
    const auto same_kind = [](const std::string &a, const Resource &b) {
      return a[0] == b.name[0];
    };
    if (!columns.empty() && !std::equal(columns.begin(), columns.end(), instance.resources.begin(),
                                        instance.resources.end(), same_kind))
      titles.fail("the columns are not the resources that the header counts, in the order R, N, D");
  }

  Scanner in;
  Instance instance;
  int jobs = 0;
  std::vector<int> modes; // announced for each job
};

} // namespace

bool has_psplib_headings(Scanner in) {
  while (in.next_line()) {
    const std::string letters = in.letters();
    if (letters == jobs_label || letters == requests.letters ||
        letters.rfind("filewithbasedata", 0) == 0)
      return true;
  }
  return false;
}

Instance read_psplib(Scanner in) {
  return PsplibReader(std::move(in)).read();
}

} // namespace Tool
