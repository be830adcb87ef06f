// Tables III and IV of Vilím, Barták and Čepek, "Extension of O(n log n) filtering algorithms for
// the unary resource constraint to optional activities", and the speed of shaving.
//
//     ERGON_DATA_DIR=FOLDER shop_tables [III] [IV] [IV-optima] [speed] [INSTANCE...]
//
// With no part named it runs the first three. The folder holds jobshop/ and bounds.csv. The exit
// status is 1 if a row misses the paper's figure or passes the optimum.
#include "compare/known_bounds.hh"
#include "io/alternatives.hh"
#include "io/check.hh"
#include "io/read.hh"
#include "model/bounds.hh"
#include "model/model.hh"
#include "model/solve.hh"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <set>

namespace {

using namespace Tool;

struct Row {
  std::string name;
  int bound;
  int optimum = 0; // Table IV only
};

const std::vector<Row> table_iii{
    {"abz5", 1196},  {"abz6", 941},  {"ft10", 911},  {"orb01", 1017}, {"orb02", 869},
    {"la21", 1033},  {"la22", 925},  {"la36", 1267}, {"la37", 1397},  {"ta01", 1224},
    {"ta02", 1210},  {"la26", 1218}, {"la27", 1235}, {"la29", 1119},  {"abz7", 651},
    {"abz8", 621},   {"ta11", 1295}, {"ta12", 1336}, {"ta21", 1546},  {"ta22", 1501},
    {"yn1", 816},    {"yn2", 842},   {"ta31", 1764}, {"ta32", 1774},  {"swv11", 2983},
    {"swv12", 2972}, {"ta51", 2760}, {"ta52", 2756}, {"ta71", 5464},  {"ta72", 5181}};

const std::vector<Row> table_iv{{"abz5", 1031, 1093}, {"abz6", 791, 822}, {"orb01", 894, 947},
                                {"orb02", 708, 747},  {"ft10", 780, 839}, {"la16", 838, 842},
                                {"la17", 673, 676},   {"la18", 743, 750}, {"la19", 686, 731},
                                {"la20", 809, 809}};

int jobs_of(const Instance &shop) {
  return shop.tasks.back().job + 1;
}

std::string size_of(const Instance &shop) {
  return std::to_string(jobs_of(shop)) + "x" + std::to_string(shop.resources.size());
}

class Tables {
public:
  Tables(std::string folder, std::set<std::string> names)
      : folder_(std::move(folder)), names_(std::move(names)), known_(folder_ + "/bounds.csv") {}

  void shaved_bounds() {
    std::printf("\nTable III: destructive bounds with shaving\n%-8s %7s %6s %6s %10s %9s %8s\n",
                "instance", "size", "paper", "Ergon", "best known", "trials", "CPU s");
    for (const Row &row : chosen(table_iii)) {
      const Instance shop = read_instance(path(row));
      const std::optional<KnownBounds> known = known_.find(path(row));
      if (!known || !known->upper)
        throw InputError("bounds.csv has no upper bound for " + row.name);
      BoundOptions options;
      options.effort = Effort::shaving;
      if (jobs_of(shop) >= 100)
        options.goal = row.bound;
      const Outcome outcome = destructive_bound(shop, strongest_solver("ergon-advanced"), options);
      std::printf("%-8s %7s %6d %6d %10d %9llu %8.2f  %s\n", row.name.c_str(),
                  size_of(shop).c_str(), row.bound, outcome.lower_bound, *known->upper,
                  outcome.nodes, outcome.cpu_seconds, verdict(outcome, row.bound, *known->upper));
    }
  }

  void bounds_with_alternatives() {
    std::printf("\nTable IV: destructive bounds with alternatives\n%-8s %6s %6s %6s %8s\n",
                "instance", "paper", "Gecode", "Ergon", "optimum");
    for (const Row &row : chosen(table_iv)) {
      const Instance shop = with_alternatives(row);
      const Outcome native = destructive_bound(shop, strongest_solver("gecode-advanced"), {});
      const Outcome outcome = destructive_bound(shop, strongest_solver("ergon-advanced"), {});
      std::printf("%-8s %6d %6d %6d %8d  %s\n", row.name.c_str(), row.bound, native.lower_bound,
                  outcome.lower_bound, row.optimum, verdict(outcome, row.bound, row.optimum));
    }
  }

  void optima_with_alternatives() {
    std::printf("\nTable IV: optima with alternatives, in 30 s each\n%-8s %6s %6s %9s %8s\n",
                "instance", "paper", "Ergon", "nodes", "CPU s");
    for (const Row &row : chosen(table_iv)) {
      const Instance shop = with_alternatives(row);
      SolveOptions options;
      options.time_limit = 30;
      const Outcome outcome = solve(shop, options);
      const bool valid = outcome.schedule && !find_violation(shop, *outcome.schedule);
      const int found = valid ? makespan(shop, *outcome.schedule) : 0;
      const char *words = "meets the paper";
      if (outcome.status != Status::optimal)
        words = miss("NOT PROVED");
      else if (found != row.optimum)
        words = miss("WRONG: not the paper's optimum");
      std::printf("%-8s %6d %6d %9llu %8.2f  %s\n", row.name.c_str(), row.optimum, found,
                  outcome.nodes, outcome.cpu_seconds, words);
    }
  }

  /// As in the paper, the work is to shave at its bound and one below. The ratio is that of the
  /// faster of Gecode's two levels with these rules.
  void speed() {
    std::printf(
        "\nShaving on the same model: trials and CPU seconds\n%-8s %7s %17s %19s %17s %6s\n",
        "instance", "size", "IPL_ADVANCED", "IPL_BASIC_ADVANCED", "Ergon", "ratio");
    const Solver advanced{"", [](const Instance &shop) {
                            return std::make_unique<Model>(shop,
                                                           gecode_resources(Gecode::IPL_ADVANCED));
                          }};
    for (const Row &row : chosen(table_iii)) {
      const Instance shop = read_instance(path(row));
      if (jobs_of(shop) >= 100 && names_.empty())
        continue;
      std::printf("%-8s %7s", row.name.c_str(), size_of(shop).c_str());
      const auto seconds = [&](const Solver &solver, int width) {
        const Outcome below = shave_makespan(shop, solver, row.bound - 1);
        const Outcome at = shave_makespan(shop, solver, row.bound);
        std::printf(" %*llu %8.3f", width, below.nodes + at.nodes,
                    below.cpu_seconds + at.cpu_seconds);
        return below.cpu_seconds + at.cpu_seconds;
      };
      const double alone = seconds(advanced, 8);
      const double with_basic = seconds(neutral_solver("gecode-advanced"), 10);
      const double ergon = seconds(neutral_solver("ergon-advanced"), 8);
      std::printf(" %6.2f\n", std::min(alone, with_basic) / ergon);
    }
  }

  int misses() const { return misses_; }

private:
  std::string path(const Row &row) const { return folder_ + "/jobshop/" + row.name; }

  std::vector<Row> chosen(const std::vector<Row> &table) const {
    std::vector<Row> rows;
    std::copy_if(table.begin(), table.end(), std::back_inserter(rows),
                 [&](const Row &row) { return names_.empty() || names_.count(row.name) > 0; });
    return rows;
  }

  Instance with_alternatives(const Row &row) const {
    Instance shop = read_instance(path(row));
    make_alternatives(shop, {5, 6});
    return shop;
  }

  const char *miss(const char *words) {
    misses_++;
    return words;
  }

  const char *verdict(const Outcome &outcome, int paper, int upper) {
    if (outcome.status == Status::infeasible || outcome.lower_bound > upper)
      return miss("WRONG: above a known schedule");
    return outcome.lower_bound < paper ? miss("BELOW the paper") : "meets the paper";
  }

  std::string folder_;
  std::set<std::string> names_;
  KnownBoundsTable known_;
  int misses_ = 0;
};

int run(std::set<std::string> words) {
  const char *folder = std::getenv("ERGON_DATA_DIR");
  if (folder == nullptr)
    throw InputError("set ERGON_DATA_DIR to the folder that holds jobshop/ and bounds.csv");
  const bool iii = words.erase("III") > 0, iv = words.erase("IV") > 0;
  const bool optima = words.erase("IV-optima") > 0, speed = words.erase("speed") > 0;
  const bool both_tables = !iii && !iv && !optima && !speed;
  for (const std::string &word : words) {
    const auto is_named = [&](const Row &row) { return row.name == word; };
    if (std::none_of(table_iii.begin(), table_iii.end(), is_named) &&
        std::none_of(table_iv.begin(), table_iv.end(), is_named))
      throw InputError(word + " is not III, IV, IV-optima, speed or an instance of the tables");
  }
  Tables tables(folder, words);
  std::printf("Ergon on %s instructions\n", instruction_set().c_str());
  if (iii || both_tables)
    tables.shaved_bounds();
  if (iv || both_tables)
    tables.bounds_with_alternatives();
  if (optima || both_tables)
    tables.optima_with_alternatives();
  if (speed)
    tables.speed();
  return tables.misses() == 0 ? 0 : 1;
}

} // namespace

int main(int argc, char **argv) {
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  try {
    return run({argv + 1, argv + argc});
  } catch (const std::exception &error) {
    std::fprintf(stderr, "shop_tables: %s\n", error.what());
    return 2;
  }
}
