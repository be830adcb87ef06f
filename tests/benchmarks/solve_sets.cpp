// Runs `solve` on sets of instances, checks every answer, and prints a line of figures a set.
#include "compare/comparison.hh"
#include "io/alternatives.hh"
#include "io/check.hh"
#include "io/read.hh"
#include "model/solve.hh"

#include <sys/time.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <regex>
#include <set>

namespace {

using namespace Tool;

const char *const usage = R"(usage: solve_sets DATA_FOLDER [OPTION]... [SET]...
  SET          in DATA_FOLDER: j30 j60 j120 bl pack shops orb taillard alternatives mk flexible
               multimode; in the further folder: mmlib50 lags/j30 lags/ubo100 lags/ubo1000
               reservoir openshop flowshop large; or all
  --more DIR   the further folder (default: ERGON_MORE_DATA_DIR, or more-data beside DATA_FOLDER)
  --seconds S  for each instance, instead of the set's own limit
  --cpu        count the limit in the process's CPU time, S for each thread, for a busy machine
  --every K    take only every Kth instance, in the order of their names
  --offset N   and start after the first N
  --only REGEX take only the instances whose whole name matches
  --threads N, --seed N
  --list       print a line for each instance
The exit status is 1 if a schedule is invalid, or an answer contradicts a folder's bounds.csv or
infeasible.txt.
)";

enum class Source { data, more_data };

struct Set {
  std::string name;
  Source source;
  std::string folder, pattern;
  double seconds;
  Format format = Format::detect;
  bool alternatives = false;
};

const std::vector<Set> sets = {
    {"j30", Source::data, "rcpsp/j30", ".*", 5},
    {"j60", Source::data, "rcpsp/j60", ".*", 5},
    {"j120", Source::data, "rcpsp/j120", ".*", 2},
    {"bl", Source::data, "rcpsp/bl", ".*", 5},
    {"pack", Source::data, "rcpsp/pack", ".*", 2},
    {"shops", Source::data, "jobshop", "ft10|abz[56]|la1[6-9]|la20|orb0[247]", 5},
    {"orb", Source::data, "jobshop", "orb.*", 5},
    {"taillard", Source::data, "jobshop", "ta0.|ta10", 15},
    {"alternatives", Source::data, "jobshop", "ft10|abz[56]|la1[6-9]|la20|orb0[12]", 30,
     Format::detect, true},
    {"mk", Source::data, "flexible", "mk0[1348]", 30},
    {"flexible", Source::data, "flexible", ".*", 2},
    {"multimode", Source::data, "multimode/j20", ".*", 2},
    {"mmlib50", Source::more_data, "mmlib50", ".*", 3},
    {"lags/j30", Source::more_data, "lags/j30", ".*", 3},
    {"lags/ubo100", Source::more_data, "lags/ubo100", ".*", 3},
    {"lags/ubo1000", Source::more_data, "lags/ubo1000", ".*", 10},
    {"reservoir", Source::more_data, "reservoir", ".*", 3},
    {"openshop", Source::more_data, "openshop", ".*", 3, Format::openshop},
    {"flowshop", Source::more_data, "flowshop", ".*", 3, Format::flowshop},
    {"large", Source::more_data, "large", ".*", 10}};

/// With each job's 5th and 6th operations as alternatives: Table IV of Vilím, Barták and Čepek,
/// "Extension of O(n log n) Filtering Algorithms for the Unary Resource Constraint to Optional
/// Activities".
const std::map<std::string, int> optima_with_alternatives = {
    {"abz5", 1093}, {"abz6", 822}, {"orb01", 947}, {"orb02", 747}, {"ft10", 839},
    {"la16", 842},  {"la17", 676}, {"la18", 750},  {"la19", 731},  {"la20", 809}};

struct Settings {
  std::filesystem::path data, more_data;
  std::vector<std::string> sets;
  std::string only = ".*";
  double seconds = 0;
  std::size_t every = 1, offset = 0;
  bool cpu = false, list = false;
  SolveOptions options;

  const std::filesystem::path &root_of(const Set &set) const {
    return set.source == Source::data ? data : more_data;
  }
};

std::atomic<bool> out_of_cpu_time;

/// 0 cancels.
void limit_cpu_time(double seconds) {
  const auto micro = static_cast<long long>(seconds * 1e6);
  itimerval timer{};
  timer.it_value.tv_sec = micro / 1'000'000;
  timer.it_value.tv_usec = micro % 1'000'000;
  std::signal(SIGPROF, [](int) { out_of_cpu_time = true; });
  setitimer(ITIMER_PROF, &timer, nullptr);
  out_of_cpu_time = false;
}

std::vector<std::filesystem::path> files_of(const Set &set, const Settings &settings) {
  const std::regex pattern(set.pattern), only(settings.only);
  std::vector<std::filesystem::path> files, taken;
  for (const auto &entry : std::filesystem::directory_iterator(settings.root_of(set) / set.folder))
    if (const std::string name = entry.path().stem();
        std::regex_match(name, pattern) && std::regex_match(name, only))
      files.push_back(entry.path());
  std::sort(files.begin(), files.end());
  for (std::size_t k = settings.offset; k < files.size(); k += settings.every)
    taken.push_back(files[k]);
  return taken;
}

/// The files that a folder's infeasible.txt names, if it has one.
std::set<std::filesystem::path> infeasible_files(const std::filesystem::path &root) {
  std::ifstream list(root / "infeasible.txt");
  std::set<std::filesystem::path> files;
  for (std::string name; list >> name;)
    files.insert(root / name);
  return files;
}

struct Known : KnownBounds {
  bool infeasible = false;
};

std::optional<std::string> find_fault(const Instance &instance, const Outcome &outcome,
                                      const Known &known) {
  if (known.upper && (outcome.status == Status::infeasible || outcome.lower_bound > *known.upper))
    return "it refutes the known makespan " + std::to_string(*known.upper);
  if (!outcome.schedule)
    return std::nullopt;
  if (auto violation = find_violation(instance, *outcome.schedule))
    return violation;
  if (known.infeasible)
    return "it has a schedule for an instance that is known to have none";
  if (makespan(instance, *outcome.schedule) < known.lower)
    return "it beats the known lower bound " + std::to_string(known.lower);
  return std::nullopt;
}

/// The figures of one set. The gaps are over the instances with both a schedule and a known one.
struct Tally {
  int count = 0, closed = 0, infeasible = 0, missed = 0, compared = 0, matched = 0, wrong = 0;
  double excess = 0, shortfall = 0, cpu = 0, slowest_proof = 0;

  void add(const Outcome &outcome, int length, const Known &known) {
    count++;
    cpu += outcome.cpu_seconds;
    infeasible += outcome.status == Status::infeasible ? 1 : 0;
    missed += known.upper && !outcome.schedule ? 1 : 0;
    if (is_closed(outcome)) {
      closed++;
      slowest_proof = std::max(slowest_proof, outcome.cpu_seconds);
    }
    if (const int best = known.upper.value_or(0); outcome.schedule && best > 0) {
      compared++;
      matched += length <= best ? 1 : 0;
      excess += 100.0 * (length - best) / best;
      shortfall += 100.0 * (best - outcome.lower_bound) / best;
    }
  }

  void print(const std::string &name, double seconds) const {
    std::printf("%s, %g s each: %d of %d closed (%d infeasible, slowest %.2f s); best known "
                "makespan reached on %d of %d, mean %.2f%% above it, bound %.2f%% below; %d "
                "without a schedule where one is known; %d wrong; %.1f CPU s\n",
                name.c_str(), seconds, closed, count, infeasible, slowest_proof, matched, compared,
                excess / std::max(compared, 1), shortfall / std::max(compared, 1), missed, wrong,
                cpu);
  }
};

std::string range_text(bool infeasible, int lower, int upper) {
  return infeasible ? "none"
                    : std::to_string(lower) + ".." + (upper < 0 ? "" : std::to_string(upper));
}

/// Returns the number of wrong answers.
int run(const Set &set, const Settings &settings) {
  const KnownBoundsTable table(settings.root_of(set) / "bounds.csv");
  const std::set<std::filesystem::path> infeasible = infeasible_files(settings.root_of(set));
  const double seconds = settings.seconds > 0 ? settings.seconds : set.seconds;
  SolveOptions options = settings.options;
  options.time_limit = settings.cpu ? 0 : seconds;
  options.interrupt = &out_of_cpu_time;
  Tally tally;
  for (const std::filesystem::path &file : files_of(set, settings)) {
    Instance instance = read_instance(file, set.format);
    Known known{table.find(file).value_or(KnownBounds{}), infeasible.count(file) > 0};
    if (set.alternatives) {
      make_alternatives(instance, {5, 6});
      known.upper = known.lower = optima_with_alternatives.at(file.stem());
    }
    limit_cpu_time(settings.cpu ? seconds * options.threads : 0);
    const Outcome outcome = solve(instance, options);
    const int length = outcome.schedule ? makespan(instance, *outcome.schedule) : -1;
    tally.add(outcome, length, known);
    if (settings.list)
      std::printf(
          "  %-18s %-10s %-14s known %-14s %9llu nodes %6.2f s\n", file.stem().c_str(),
          status_name(outcome.status),
          range_text(outcome.status == Status::infeasible, outcome.lower_bound, length).c_str(),
          range_text(known.infeasible, known.lower, known.upper.value_or(-1)).c_str(),
          outcome.nodes, outcome.cpu_seconds);
    if (const auto fault = find_fault(instance, outcome, known)) {
      std::printf("  WRONG: %s: %s\n", file.c_str(), fault->c_str());
      tally.wrong++;
    }
    std::fflush(stdout);
  }
  tally.print(set.name, seconds);
  return tally.wrong;
}

/// With no set named, those of a further folder that is not there are left out.
bool is_chosen(const Set &set, const Settings &settings) {
  if (settings.sets.empty())
    return set.source == Source::data || std::filesystem::exists(settings.more_data);
  return std::find(settings.sets.begin(), settings.sets.end(), set.name) != settings.sets.end();
}

Settings parse(const std::vector<std::string> &words) {
  Settings settings;
  settings.data = words.at(0);
  const char *more_data = std::getenv("ERGON_MORE_DATA_DIR");
  settings.more_data = more_data != nullptr ? more_data : settings.data / ".." / "more-data";
  for (std::size_t k = 1; k < words.size(); k++) {
    const std::string &word = words[k];
    if (word == "--cpu")
      settings.cpu = true;
    else if (word == "--list")
      settings.list = true;
    else if (word == "--seconds")
      settings.seconds = std::stod(words.at(++k));
    else if (word == "--every")
      settings.every = std::max(1, std::stoi(words.at(++k)));
    else if (word == "--offset")
      settings.offset = std::max(0, std::stoi(words.at(++k)));
    else if (word == "--more")
      settings.more_data = words.at(++k);
    else if (word == "--only")
      settings.only = words.at(++k);
    else if (word == "--threads")
      settings.options.threads = std::stoi(words.at(++k));
    else if (word == "--seed")
      settings.options.seed = std::stoi(words.at(++k));
    else if (std::any_of(sets.begin(), sets.end(),
                         [&](const Set &set) { return set.name == word; }))
      settings.sets.push_back(word);
    else if (word != "all")
      throw std::invalid_argument(word);
  }
  return settings;
}

} // namespace

int main(int argc, char **argv) {
  Settings settings;
  try {
    settings = parse({argv + 1, argv + argc});
  } catch (const std::logic_error &) {
    std::fputs(usage, stderr);
    return 2;
  }
  try {
    int wrong = 0;
    for (const Set &set : sets)
      if (is_chosen(set, settings))
        wrong += run(set, settings);
    return wrong > 0 ? 1 : 0;
  } catch (const std::exception &error) {
    std::fprintf(stderr, "solve_sets: %s\n", error.what());
    return 1;
  }
}
