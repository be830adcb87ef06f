// Runs `solve` on sets of instances, checks every answer, and prints a line of figures a set.
#include "compare/known_bounds.hh"
#include "io/alternatives.hh"
#include "io/check.hh"
#include "io/read.hh"
#include "solve/solve.hh"

#include <sys/time.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <filesystem>
#include <map>
#include <regex>

namespace {

using namespace Tool;

const char *const usage = R"(usage: solve_sets DATA_FOLDER [OPTION]... [SET]...
  SET          j30 j60 j120 bl pack shops orb taillard alternatives mk flexible multimode (or all)
  --seconds S  for each instance, instead of the set's own limit
  --cpu        count the limit in CPU time, for a busy machine
  --every K    take only every Kth instance
  --only REGEX take only the instances whose whole name matches
  --threads N, --seed N
  --list       print a line for each instance
The exit status is 1 if a schedule is invalid or an answer contradicts DATA_FOLDER/bounds.csv.
)";

struct Set {
  std::string name, folder, pattern;
  double seconds;
  bool alternatives = false;
};

const std::vector<Set> sets = {
    {"j30", "rcpsp/j30", ".*", 5},
    {"j60", "rcpsp/j60", ".*", 5},
    {"j120", "rcpsp/j120", ".*", 2},
    {"bl", "rcpsp/bl", ".*", 5},
    {"pack", "rcpsp/pack", ".*", 2},
    {"shops", "jobshop", "ft10|abz[56]|la1[6-9]|la20|orb0[247]", 5},
    {"orb", "jobshop", "orb.*", 5},
    {"taillard", "jobshop", "ta0.|ta10", 30},
    {"alternatives", "jobshop", "ft10|abz[56]|la1[6-9]|la20|orb0[12]", 30, true},
    {"mk", "flexible", "mk0[1348]", 30},
    {"flexible", "flexible", ".*", 2},
    {"multimode", "multimode/j20", ".*", 2}};

/// With each job's 5th and 6th operations as alternatives: Table IV of Vilím, Barták and Čepek,
/// "Extension of O(n log n) Filtering Algorithms for the Unary Resource Constraint to Optional
/// Activities".
const std::map<std::string, int> optima_with_alternatives = {
    {"abz5", 1093}, {"abz6", 822}, {"orb01", 947}, {"orb02", 747}, {"ft10", 839},
    {"la16", 842},  {"la17", 676}, {"la18", 750},  {"la19", 731},  {"la20", 809}};

struct Settings {
  std::filesystem::path data;
  std::vector<std::string> sets;
  std::string only = ".*";
  double seconds = 0;
  std::size_t every = 1;
  bool cpu = false, list = false;
  SolveOptions options;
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
  for (const auto &entry : std::filesystem::directory_iterator(settings.data / set.folder))
    if (const std::string name = entry.path().stem();
        std::regex_match(name, pattern) && std::regex_match(name, only))
      files.push_back(entry.path());
  std::sort(files.begin(), files.end());
  for (std::size_t k = 0; k < files.size(); k += settings.every)
    taken.push_back(files[k]);
  return taken;
}

std::optional<std::string> find_fault(const Instance &instance, const Outcome &outcome,
                                      const KnownBounds &known) {
  if (known.upper && (outcome.status == Status::infeasible || outcome.lower_bound > *known.upper))
    return "it refutes the known makespan " + std::to_string(*known.upper);
  if (!outcome.schedule)
    return std::nullopt;
  if (auto violation = find_violation(instance, *outcome.schedule))
    return violation;
  if (makespan(instance, *outcome.schedule) < known.lower)
    return "it beats the known lower bound " + std::to_string(known.lower);
  return std::nullopt;
}

/// Returns the number of wrong answers.
int run(const Set &set, const Settings &settings, const KnownBoundsTable &table) {
  const double seconds = settings.seconds > 0 ? settings.seconds : set.seconds;
  SolveOptions options = settings.options;
  options.time_limit = settings.cpu ? 0 : seconds;
  options.interrupt = &out_of_cpu_time;
  int count = 0, proved = 0, compared = 0, matched = 0, wrong = 0;
  double excess = 0, shortfall = 0, cpu = 0, slowest_proof = 0;
  for (const std::filesystem::path &file : files_of(set, settings)) {
    Instance instance = read_instance(file);
    KnownBounds known = table.find(file).value_or(KnownBounds{});
    if (set.alternatives) {
      make_alternatives(instance, {5, 6});
      known.upper = known.lower = optima_with_alternatives.at(file.stem());
    }
    limit_cpu_time(settings.cpu ? seconds : 0);
    const Outcome outcome = solve(instance, options);
    const int length = outcome.schedule ? makespan(instance, *outcome.schedule) : -1;
    count++;
    cpu += outcome.cpu_seconds;
    if (outcome.status == Status::optimal) {
      proved++;
      slowest_proof = std::max(slowest_proof, outcome.cpu_seconds);
    }
    if (outcome.schedule && known.upper > 0) {
      compared++;
      matched += length <= known.upper ? 1 : 0;
      excess += 100.0 * (length - *known.upper) / *known.upper;
      shortfall += 100.0 * (*known.upper - outcome.lower_bound) / *known.upper;
    }
    if (settings.list)
      std::printf("  %-12s %-8s %5d..%-5d known %5d..%-5d %8llu nodes %6.2f s\n",
                  file.stem().c_str(), status_name(outcome.status), outcome.lower_bound, length,
                  known.lower, known.upper.value_or(-1), outcome.nodes, outcome.cpu_seconds);
    if (const auto fault = find_fault(instance, outcome, known)) {
      std::printf("  WRONG: %s: %s\n", file.c_str(), fault->c_str());
      wrong++;
    }
    std::fflush(stdout);
  }
  std::printf("%s, %g s each: %d of %d proved (slowest %.2f s); best known makespan reached on %d "
              "of %d, mean %.2f%% above it, bound %.2f%% below; %d wrong; %.1f CPU s\n",
              set.name.c_str(), seconds, proved, count, slowest_proof, matched, compared,
              excess / std::max(compared, 1), shortfall / std::max(compared, 1), wrong, cpu);
  return wrong;
}

Settings parse(const std::vector<std::string> &words) {
  Settings settings;
  settings.data = words.at(0);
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
    const KnownBoundsTable table(settings.data / "bounds.csv");
    int wrong = 0;
    for (const Set &set : sets)
      if (settings.sets.empty() ||
          std::find(settings.sets.begin(), settings.sets.end(), set.name) != settings.sets.end())
        wrong += run(set, settings, table);
    return wrong > 0 ? 1 : 0;
  } catch (const std::exception &error) {
    std::fprintf(stderr, "solve_sets: %s\n", error.what());
    return 1;
  }
}
