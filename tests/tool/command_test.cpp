// The real `ergon` program, on the samples and on bad input.
#include "io/check.hh"
#include "io/read.hh"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include <array>
#include <climits>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>

#include <sys/wait.h>

namespace {

namespace fs = std::filesystem;
using nlohmann::json;

#define EXPECT_HAS(text, part) EXPECT_NE((text).find(part), std::string::npos) << (text)

struct Result {
  int status;
  std::string out, err;

  json parsed() const { return json::parse(out); }
};

/// Each test runs in a folder of its own, in which `samples` leads to the samples.
class Command : public testing::Test {
protected:
  void SetUp() override {
    std::string name = (fs::temp_directory_path() / "ergon-test-XXXXXX").string();
    ASSERT_NE(mkdtemp(name.data()), nullptr);
    fs::current_path(folder_ = name);
    fs::create_directory_symlink(ERGON_SAMPLES, "samples");
    setenv("ERGON", ERGON_COMMAND, 1);
    write("shop", "2 2\n0 3 1 2\n1 4 0 1\n"); // the second machine is busy for 6
  }

  void TearDown() override {
    fs::current_path(folder_.parent_path());
    fs::remove_all(folder_);
  }

  static void write(const std::string &path, const std::string &text) {
    std::ofstream(path) << text;
  }

  static std::string read(const std::string &path) {
    std::ostringstream text;
    text << std::ifstream(path).rdbuf();
    return text.str();
  }

  /// With `interrupt`, sends Ctrl-C once a line of progress contains that text.
  static Result ergon(const std::string &arguments, const std::string &environment = "",
                      const std::string &interrupt = "") {
    const std::string line =
        "echo $$; exec env " + environment + " \"$ERGON\" 2>&1 >.out " + arguments;
    FILE *errors = popen(line.c_str(), "r");
    std::array<char, 4096> buffer{};
    const int process = std::stoi(std::fgets(buffer.data(), buffer.size(), errors));
    std::string err;
    for (bool sent = interrupt.empty(); std::fgets(buffer.data(), buffer.size(), errors);) {
      err += buffer.data();
      if (!sent && err.find(interrupt) != std::string::npos)
        sent = kill(process, SIGINT) == 0;
    }
    const int status = pclose(errors);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), err};
  }

  /// A job shop far too hard to finish.
  static void write_hard_shop(const std::string &path) {
    std::mt19937 random(1);
    std::string text = "30 30\n";
    for (int job = 0; job < 30; job++) {
      const unsigned first = random() % 30, stride = std::array{1, 7, 11, 13, 29}[random() % 5];
      for (unsigned k = 0; k < 30; k++)
        text += std::to_string((first + k * stride) % 30) + " " +
                std::to_string(1 + random() % 99) + (k < 29 ? " " : "\n");
    }
    write(path, text);
  }

  static void expect_valid_schedule(const std::string &file, const json &answer) {
    const Tool::Instance instance = Tool::read_instance(file);
    Tool::Schedule schedule;
    int last_end = 0;
    for (const json &task : answer.at("tasks")) {
      schedule.push_back({task.at("start"), task.at("mode").get<int>() - 1});
      last_end = std::max(last_end, task.at("end").get<int>());
    }
    ASSERT_EQ(Tool::find_violation(instance, schedule), std::nullopt);
    EXPECT_EQ(answer.at("makespan"), Tool::makespan(instance, schedule));
    EXPECT_EQ(answer.at("makespan"), last_end);
  }

private:
  fs::path folder_;
};

TEST_F(Command, SolvesAndBoundsEveryKindOfSample) {
  for (const std::string file :
       {"samples/projects/network-25.sm", "samples/projects/cumulative-20.rcp",
        "samples/multimode-16.mm", "samples/shops/jobshop-6x6.txt",
        "samples/shops/flexible-8x5.txt", "samples/lags-14.sch", "samples/stock-14.rcp",
        "samples/shops/openshop-5x5.txt", "samples/shops/flowshop-8x4.txt",
        "samples/shops/jobshop-uneven-8x5.txt"}) {
    SCOPED_TRACE(file);
    const Result solved = ergon("solve --json " + file);
    ASSERT_EQ(solved.status, 0) << solved.err;
    const json answer = solved.parsed();
    EXPECT_EQ(answer.at("status"), "optimal");
    EXPECT_EQ(answer.at("lower_bound"), answer.at("makespan"));
    expect_valid_schedule(file, answer);
    const json bound = ergon("bound --json " + file).parsed();
    const json shaved = ergon("bound --json --shave " + file).parsed();
    EXPECT_EQ(bound.at("status"), "unknown");
    EXPECT_TRUE(bound.at("makespan").is_null() && bound.at("tasks").empty());
    EXPECT_GT(bound.at("lower_bound"), 0);
    EXPECT_LE(bound.at("lower_bound"), shaved.at("lower_bound"));
    EXPECT_LE(shaved.at("lower_bound"), answer.at("makespan"));
  }
}

TEST_F(Command, ComparesAndBoundsTheOtherKindsOfSample) {
  for (const std::string file : {"lags-14.sch", "stock-14.rcp", "shops/openshop-5x5.txt",
                                 "shops/flowshop-8x4.txt", "shops/jobshop-uneven-8x5.txt"}) {
    SCOPED_TRACE(file);
    const Result compared =
        ergon("compare --json --time-limit 0 --solvers ergon,ergon-advanced samples/" + file);
    ASSERT_EQ(compared.status, 0) << compared.err;
    const json result = compared.parsed()["instances"][0]["results"][0];
    EXPECT_EQ(result.at("status"), "optimal");
    const json bound = ergon("bound --json samples/" + file).parsed().at("lower_bound");
    EXPECT_GT(bound, 0);
    EXPECT_LE(bound, result.at("makespan"));
  }
}

TEST_F(Command, ListsPicksAndComparesTheInstancesOfOneFile) {
  write("set.txt",
        "instance a\n1 1\n0 4\ninstance broken\n1 2\n0 4 1 -2\ninstance b\n" + read("shop"));
  const Result listed = ergon("list set.txt --json");
  EXPECT_EQ(listed.status, 2);
  EXPECT_HAS(listed.err, "set.txt:6: ");
  EXPECT_EQ(listed.parsed().at("instances").at(1),
            json({{"number", 3}, {"instance", "b"}, {"tasks", 4}, {"resources", 2}}));
  EXPECT_HAS(ergon("list samples/shops/jobshop-collection.txt").out, "medium");
  const Result unchosen = ergon("solve set.txt");
  EXPECT_EQ(unchosen.status, 2);
  EXPECT_HAS(unchosen.err, "3 instances (a, broken, b); choose with --instance");
  EXPECT_EQ(ergon("solve set.txt --instance b --json").parsed().at("makespan"), 6);
  EXPECT_EQ(ergon("bound set.txt --instance 1 --json").parsed().at("instance"), "a");
  write("known.csv", "set.txt/a,4,4\nb,6,6\n");
  const Result compared = ergon("compare set.txt --bounds known.csv");
  EXPECT_EQ(compared.status, 2);
  EXPECT_HAS(compared.out, "known bounds for 2 of 2");
  EXPECT_EQ(ergon("compare set.txt --instance b --json").parsed().at("instances").size(), 1U);
}

TEST_F(Command, AnswersAtEachLimitAndRefusesPastIt) {
  struct Limit {
    std::string before, after; // the file's text around the number
    long long most;
    int makespan;
  };
  const std::string modes =
      "jobs (incl. supersource/sink ): 2\n- renewable : 1\n- nonrenewable : 1\n"
      "PRECEDENCE RELATIONS:\n1 2 0\n2 1 0\nREQUESTS/DURATIONS:\n"
      "1 1 2 2147483647 2147483647\n2 9 0 0\n2 1 3 1 0\n"
      "RESOURCEAVAILABILITIES:\n2147483647 ";
  const std::vector<Limit> limits{
      {"2 1\n", "\n3 5 0\n4 5 0\n", INT_MAX, 4},
      {"3 1\n2147483647\n3 ", " 0\n4 2147483646 0\n2 1 0\n", INT_MAX, 7},
      {modes, "\n", INT_MAX, 5},
      {"3 1\n3\n1 2 0\n2 2 0\n", " 2 0\n", 999'999'997, 1'000'000'000},
      {"2 ", "\n0 3 1 2 -1 -1\n1 4 -1 -1\n", 10'000, 6}};
  for (const Limit &limit : limits) {
    write("at", limit.before + std::to_string(limit.most) + limit.after);
    write("past", limit.before + std::to_string(limit.most + 1) + limit.after);
    SCOPED_TRACE(read("at"));
    for (const std::string command : {"solve", "bound --shave", "compare --time-limit 0"}) {
      const Result at = ergon(command + " --json at");
      ASSERT_EQ(at.status, 0) << command << ": " << at.err;
      const json answer = at.parsed();
      EXPECT_EQ(answer.contains("solvers") ? answer["solvers"][0]["sum_of_bounds"]
                                           : answer["lower_bound"],
                limit.makespan)
          << command;
      const Result past = ergon(command + " past");
      EXPECT_EQ(past.status, 2) << command;
      EXPECT_HAS(past.err, std::to_string(std::max<long long>(limit.most, limit.makespan)));
    }
  }
  EXPECT_EQ(ergon("solve shop --threads 256 --seed 4294967295 --time-limit 1e9").status, 0);
  for (const char *past : {"--threads 257", "--seed 4294967296", "--time-limit 1000000001"})
    EXPECT_EQ(ergon(std::string("solve shop ") + past).status, 2) << past;
}

TEST_F(Command, AnswersInTextAndDrawsTheSchedule) {
  const Result result = ergon("solve shop --gantt shop.svg --threads 2 --seed 7");
  EXPECT_EQ(result.status, 0);
  EXPECT_HAS(result.out, "status       optimal\nmakespan     6\nlower bound  6\n");
  EXPECT_HAS(result.out, "machine");
  EXPECT_HAS(result.err, "lower bound");
  EXPECT_HAS(read("shop.svg"), "</svg>");
  EXPECT_EQ(ergon("solve shop -q").err, "");
  EXPECT_HAS(ergon("--version").out, "ergon 1.");
  EXPECT_HAS(ergon("compare --help").out, "--solvers");
}

TEST_F(Command, RunsOneOfEachJobsAlternatives) {
  const json answer = ergon("solve --alternatives 1,2 shop --json").parsed();
  EXPECT_EQ(answer.at("makespan"), 2);
  EXPECT_EQ(answer.at("tasks").size(), 2U);
  EXPECT_EQ(ergon("bound --alternatives 1,2 shop --json").parsed().at("lower_bound"), 2);
}

TEST_F(Command, GivesTheReasonForADemandOverCapacity) {
  write("over.rcp", "3 1\n2\n0 0 1 2\n4 3 1 3\n0 0 0\n");
  for (const std::string command : {"solve --gantt none.svg", "bound"}) {
    const Result result = ergon(command + " over.rcp --json");
    EXPECT_EQ(result.status, 0);
    EXPECT_EQ(result.parsed().at("status"), "infeasible");
    EXPECT_TRUE(result.parsed().at("reason").is_string());
  }
  EXPECT_FALSE(fs::exists("none.svg"));
  EXPECT_EQ(ergon("compare over.rcp --json").parsed()["instances"][0]["results"][0]["status"],
            "infeasible");
}

TEST_F(Command, AnswersWithWhatItHasAtTheTimeLimitOrOnCtrlC) {
  write_hard_shop("hard");
  const Result solved = ergon("solve hard --json", "", "makespan");
  ASSERT_EQ(solved.status, 0);
  EXPECT_EQ(solved.parsed().at("status"), "feasible");
  EXPECT_EQ(solved.parsed().at("interrupted"), true);
  expect_valid_schedule("hard", solved.parsed());
  EXPECT_HAS(ergon("bound hard --shave", "", "lower bound").out, "unknown (interrupted)");
  const Result compared = ergon("compare shop hard --time-limit 0 --json", "", "[1/2]");
  EXPECT_EQ(compared.parsed().at("instances").size(), 1U);
  for (const std::string command : {"solve", "bound --shave"})
    EXPECT_NE(ergon(command + " hard --time-limit 0.05 --json").parsed().at("status"), "optimal");
  EXPECT_EQ(ergon("compare hard --time-limit 0.02 --json").parsed()["solvers"][0]["closed"], 0);
}

TEST_F(Command, RefusesBadUsageAndInputWithTheCause) {
  write("short", "2 2\n0 3 1 2\n1 4 0\n");
  write("letters.csv", "instance,lower,upper\nshop,six,6\n");
  write("twice.csv", "shop,6,6\n./shop,6,6\n");
  write("crossed.csv", "shop,7,6\n");
  write("narrow.csv", "shop,6\n");
  fs::create_directory("empty");
  const std::vector<std::array<const char *, 2>> cases{
      {"", "expected a command"},
      {"slove shop", "slove"},
      {"solve", "FILE"},
      {"solve shop short", "short"},
      {"solve missing", "missing: "},
      {"bound short", "short:3: "},
      {"solve shop --format psplib", "shop"},
      {"solve shop --format xml", "--format"},
      {"solve shop --time-limit -1", "--time-limit"},
      {"solve shop --time-limit nan", "--time-limit"},
      {"solve shop --threads 0", "--threads"},
      {"solve shop --seed -1", "--seed"},
      {"solve shop --alternatives 1,x", "--alternatives"},
      {"solve shop --alternatives 2,3", "shop"},
      {"solve shop --gantt ./shop", "would replace"},
      {"solve shop --gantt ''", "--gantt"},
      {"bound shop --solver other", "--solver"},
      {"compare shop --solvers gecode,other", "--solvers"},
      {"compare empty", "no instance files"},
      {"compare shop --bounds missing.csv", "missing.csv: "},
      {"compare shop --bounds empty", "empty: "},
      {"compare shop --bounds letters.csv", "letters.csv:2: 'six'"},
      {"compare shop --bounds twice.csv", "twice.csv:2: "},
      {"compare shop --bounds crossed.csv", "crossed.csv:1: "},
      {"compare shop --bounds narrow.csv", "three fields"}};
  for (const auto &[arguments, cause] : cases) {
    const Result result = ergon(arguments);
    EXPECT_EQ(result.status, 2) << arguments;
    EXPECT_EQ(result.out, "") << arguments;
    EXPECT_HAS(result.err, cause);
  }
}

TEST_F(Command, ReportsAFailedWriteAndKeepsTheAnswer) {
  for (const char *arguments : {"solve shop --gantt no/x.svg", "compare shop --plot no/x.svg"}) {
    const Result result = ergon(arguments);
    EXPECT_EQ(result.status, 1);
    EXPECT_HAS(result.err, "no/x.svg");
    EXPECT_NE(result.out, "");
  }
  if (fs::exists("/dev/full")) {
    EXPECT_EQ(ergon("bound shop >/dev/full").status, 1);
  }
}

TEST_F(Command, SaysWhichInstructionsRan) {
  EXPECT_HAS(ergon("compare shop", "ERGON_ISA=portable").out, "portable instructions");
  const Result unknown = ergon("bound shop", "ERGON_ISA=mmx");
  EXPECT_EQ(unknown.status, 2);
  EXPECT_HAS(unknown.err, "ERGON_ISA");
}

TEST_F(Command, ComparesAFolderPastItsBadFile) {
  fs::create_directories("set/inner");
  for (const char *name : {"set/a10", "set/a9", "set/inner/\"é\" <b>"})
    fs::copy_file("shop", name);
  write("set/a5", "2 2\n0 3");
  write("set/README.md", "Three shops.");
  const Result result = ergon("compare --solvers gecode,ergon-basic set --json --plot plot.svg");
  EXPECT_EQ(result.status, 2);
  EXPECT_HAS(result.err, "set/a5:");
  const json answer = result.parsed();
  EXPECT_EQ(answer.at("errors").size(), 1U);
  ASSERT_EQ(answer.at("instances").size(), 3U);
  EXPECT_EQ(answer["instances"][0].at("instance"), "a9");
  EXPECT_EQ(answer["instances"][2].at("instance"), "\"é\" <b>");
  ASSERT_EQ(answer.at("solvers").size(), 2U);
  for (const json &totals : answer.at("solvers")) {
    EXPECT_EQ(totals.at("closed"), 3);
    EXPECT_EQ(totals.at("sum_of_bounds"), 18);
  }
  EXPECT_HAS(read("plot.svg"), "ergon-basic: 3");
}

TEST_F(Command, ChecksAnswersAgainstKnownBounds) {
  fs::create_directory("a,b");
  fs::copy_file("shop", "a,b/shop.txt");
  const auto against = [](const std::string &table) {
    write("known.csv", table);
    return ergon("compare a,b --solvers ergon --bounds known.csv");
  };
  const Result agreed =
      against("\xEF\xBB\xBFinstance,lower,upper\r\nshop,9,9\r\n\"a,b/shop\", 6,\r\n");
  EXPECT_EQ(agreed.status, 0) << agreed.err;
  EXPECT_HAS(agreed.out, "known bounds for 1 of 1");
  EXPECT_HAS(against("hop.txt,9,9").out, "known bounds for 0 of 1");
  const Result too_short = against("shop.txt,7,9");
  EXPECT_EQ(too_short.status, 1);
  EXPECT_HAS(too_short.err, "no schedule below 7, but ergon has one of makespan 6");
  const Result too_long = against("shop,0,5");
  EXPECT_EQ(too_long.status, 1);
  EXPECT_HAS(too_long.err, "ergon allows no schedule below 6");
}

TEST_F(Command, ReachesPublishedFigures) {
  const char *data = std::getenv("ERGON_DATA_DIR");
  if (data == nullptr)
    GTEST_SKIP() << "ERGON_DATA_DIR is not set";
  fs::create_directory_symlink(data, "data");
  const auto bound = [](const std::string &arguments) {
    return ergon("bound --json data/jobshop/" + arguments).parsed().at("lower_bound").get<int>();
  };
  EXPECT_GE(bound("la18 --alternatives 5,6"), 743);
  EXPECT_LE(bound("la18 --alternatives 5,6 --shave"), 750);
  EXPECT_EQ(ergon("solve --json data/jobshop/orb07").parsed().at("makespan"), 397);
  EXPECT_EQ(ergon("solve --json data/formats/j301_1.sm").parsed().at("makespan"), 43);
}

} // namespace
