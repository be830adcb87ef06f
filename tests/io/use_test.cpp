// What is done with an instance: alternatives, checking, drawing, writing and generating.
#include "io/alternatives.hh"
#include "io/check.hh"
#include "io/gantt.hh"
#include "io/generate.hh"
#include "io/svg.hh"
#include "io/text.hh"
#include "io/write.hh"
#include "promises.hh"

#include <gtest/gtest.h>

#include <array>
#include <climits>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

namespace {

using namespace Tool;
namespace fs = std::filesystem;

Instance shop() {
  return parse_instance("2 3\n0 5 1 6 2 7\n2 8 0 4 1 9\n", "shop");
}

/// Two tasks in a row and a free one, on a capacity of 4 and a budget of 5.
Instance project() {
  return {"project",
          Kind::multi_mode,
          {{"R1", 4, true}, {"N1", 5, false}},
          {{"a", -1, {{3, {{0, 3}, {1, 2}}}, {1, {{1, 4}}}}, {1}},
           {"b", -1, {{2, {{1, 2}}}}, {}},
           {"c", -1, {{2, {{0, 2}}}, {0, {{0, 9}}}}, {}}}};
}

template <class Action>
std::string error_of(Action action) {
  try {
    action();
  } catch (const std::exception &error) {
    return error.what();
  }
  return "no error";
}

bool has(const std::string &text, const std::string &part) {
  return text.find(part) != std::string::npos;
}

TEST(Alternatives, MergeNeighbours) {
  Instance instance = shop();
  make_alternatives(instance, {2, 1});
  EXPECT_TRUE(instance.kind == Kind::flexible_shop);
  EXPECT_EQ(describe(instance), "M0=1 M1=1 M2=1 | J1.1|2: 5 M0*1 / 6 M1*1 > J1.3 | J1.3: 7 M2*1 "
                                "| J2.1|2: 8 M2*1 / 4 M0*1 > J2.3 | J2.3: 9 M1*1");
  instance = shop();
  make_alternatives(instance, {2, 3});
  EXPECT_EQ(describe(instance), "M0=1 M1=1 M2=1 | J1.1: 5 M0*1 > J1.2|3 | J1.2|3: 6 M1*1 / 7 M2*1 "
                                "| J2.1: 8 M2*1 > J2.2|3 | J2.2|3: 4 M0*1 / 9 M1*1");
}

TEST(Alternatives, RefuseWhatDoesNotFit) {
  Instance instance = shop();
  const std::vector<std::pair<std::vector<int>, std::string>> cases{
      {{}, "no error"},      {{1, 3}, "not consecutive"}, {{2, 2}, "twice"},
      {{2}, "at least two"}, {{0, 1}, "count from 1"},    {{3, 4}, "job 1 has no operation 4"}};
  for (const auto &entry : cases) {
    EXPECT_PRED2(has, error_of([&] { make_alternatives(instance, entry.first); }), entry.second);
    EXPECT_EQ(describe(instance), describe(shop()));
  }
  instance = project();
  EXPECT_PRED2(has, error_of([&] { make_alternatives(instance, {1, 2}); }), "need a job shop");
}

TEST(Check, NamesEachViolation) {
  const std::vector<std::pair<Schedule, std::string>> cases{
      {{{0, 0}, {3, 0}, {3, 0}}, "valid"},
      {{{0, 0}, {3, 0}, {1, 1}}, "valid"},
      {{{0, 0}, {3, 0}}, "the schedule places 2 tasks of 3"},
      {{{0, 2}, {3, 0}, {3, 0}}, "task a has no mode 3"},
      {{{-1, 0}, {3, 0}, {3, 0}}, "task a starts at -1, before time 0"},
      {{{0, 0}, {INT_MAX, 0}, {3, 0}}, "task b ends at 2147483649, out of range"},
      {{{0, 0}, {2, 0}, {3, 0}}, "task b starts at 2, before its predecessor a ends at 3"},
      {{{0, 0}, {3, 0}, {2, 0}}, "R1 has a load of 5 at time 2, over its capacity of 4"},
      {{{0, 1}, {3, 0}, {3, 0}}, "N1 has a total use of 6, over its capacity of 5"}};
  for (const auto &[schedule, finding] : cases)
    EXPECT_EQ(find_violation(project(), schedule).value_or("valid"), finding);
  EXPECT_EQ(makespan(project(), {{0, 0}, {2'000'000'000, 0}, {3, 0}}), 2'000'000'002);
}

Instance three_tasks(Kind kind) {
  return {"three",
          kind,
          {},
          {{"a", -1, {{0, {}}}, {}}, {"b", -1, {{4, {}}}, {}}, {"c", -1, {{2, {}}}, {}}}};
}

Instance with_lags() {
  Instance instance = three_tasks(Kind::lag_project);
  instance.lags = {{1, 2, 1}, {2, 1, -3}};
  return instance;
}

Instance with_stock() {
  Instance instance = three_tasks(Kind::stock_project);
  instance.stocks = {{"S1", 2, {{1, 2, 5}, {2, 4, 0}}}};
  return instance;
}

Instance small_open_shop() {
  return parse_instance("2 2\n5 6\n7 8\n", "open", Format::openshop);
}

TEST(Check, LagsStocksAndOpenShops) {
  const auto verdict = [](const Instance &instance, const std::vector<int> &starts) {
    Schedule schedule;
    for (const int start : starts)
      schedule.push_back({start, 0});
    return find_violation(instance, schedule).value_or("valid");
  };
  EXPECT_EQ(verdict(with_lags(), {0, 2, 3}), "valid");
  EXPECT_EQ(verdict(with_lags(), {0, 2, 5}), "valid");
  EXPECT_PRED2(has, verdict(with_lags(), {0, 2, 2}), "breaks the lag of 1");
  EXPECT_PRED2(has, verdict(with_lags(), {0, 2, 6}), "breaks the lag of -3");
  EXPECT_EQ(verdict(with_lags(), {1, 2, 3}), "the source starts at 1, not at 0");
  EXPECT_EQ(verdict(with_stock(), {0, 0, 4}), "valid");
  EXPECT_EQ(verdict(with_stock(), {0, 0, 3}), "S1 falls to -4 at time 3");
  EXPECT_EQ(verdict(small_open_shop(), {8, 13, 13, 0}), "valid");
  EXPECT_PRED2(has, verdict(small_open_shop(), {8, 12, 13, 0}), "J1 has a load of 2 at time 12");
  EXPECT_PRED2(has, verdict(small_open_shop(), {8, 13, 12, 0}), "M1 has a load of 2 at time 12");

  Instance overdrawn = with_stock();
  overdrawn.stocks[0].exchanges[1].taken = 5;
  EXPECT_EQ(plain_infeasibility(overdrawn), std::nullopt);
  overdrawn.stocks[0].exchanges[1].taken = 6;
  EXPECT_EQ(plain_infeasibility(overdrawn), "the tasks take 8 from S1, which only ever gets 7");
}

TEST(Gantt, ShowsTightLagsLevelsAndJobs) {
  const std::string lagged = gantt_svg(with_lags(), {{0, 0}, {2, 0}, {5, 0}});
  EXPECT_PRED2(has, lagged, "lag of -3 from c to b");
  EXPECT_FALSE(has(lagged, "lag of 1"));
  for (const char *part : {"level of S1", ">level 5<", ">min 0<"})
    EXPECT_PRED2(has, gantt_svg(with_stock(), {{0, 0}, {0, 0}, {5, 0}}), part);
  for (const char *part : {">M2<", ">J2<", "J2.2: 0 to 8"})
    EXPECT_PRED2(has, gantt_svg(small_open_shop(), {{8, 0}, {13, 0}, {13, 0}, {0, 0}}), part);
}

TEST(Check, AgreesWithATableOverTime) {
  std::mt19937 random(1);
  const auto below = [&](unsigned bound) { return static_cast<int>(random() % bound); };
  for (int round = 0; round < 3000; ++round) {
    const int capacity = below(7);
    Instance instance{"", Kind::project, {{"R1", capacity, true}}, {}};
    Schedule schedule;
    std::array<int, 10> table{};
    bool valid = true;
    for (int task = 0; task < 4; ++task) {
      const Mode mode{below(4), {{0, 1 + below(3)}}};
      instance.tasks.push_back({"", -1, {mode}, {}});
      schedule.push_back({below(6), 0});
      for (int k = 0; k < mode.duration; ++k)
        valid &= (table.at(schedule.back().start + k) += mode.uses[0].amount) <= capacity;
    }
    ASSERT_EQ(!find_violation(instance, schedule), valid) << describe(instance);
  }
}

TEST(Check, PlainInfeasibility) {
  Instance instance = project();
  const auto reason = [&] { return plain_infeasibility(instance).value_or("none"); };
  instance.resources[1].capacity = 4;
  EXPECT_EQ(reason(), "none");
  instance.resources[0].capacity = 1; // a is left with its costly mode, c with its empty one
  EXPECT_EQ(reason(), "the tasks need at least 6 of the non-renewable N1, whose capacity is 4");
  instance.tasks[2].modes.pop_back();
  EXPECT_EQ(reason(), "task c needs 2 of R1, whose capacity is 1");
  instance.resources[1].capacity = 3;
  EXPECT_EQ(
      reason(),
      "task a exceeds a capacity in every mode: the first needs 3 of R1, whose capacity is 1");
}

TEST(Text, PrintableKeepsTextAndNothingElse) {
  const std::string text = "caf\xC3\xA9 \xE2\x82\xAC \xF0\x9F\x99\x82";
  EXPECT_EQ(printable(text), text);
  const std::string mark = "\xEF\xBF\xBD";
  for (const char *unsafe :
       {"\x1B", "\n", "\x7F", "\xC2\x9B", "\xE2\x80\xAE", "\xEF\xBF\xBF", "\xE9"})
    EXPECT_EQ(printable(unsafe), mark);
  for (const char *malformed : {"\xE0\x80\xAF", "\xED\xA0\x80", "\xF0\x9F\x99"})
    EXPECT_EQ(printable(malformed), "\xEF\xBF\xBD\xEF\xBF\xBD\xEF\xBF\xBD");
}

TEST(Svg, NumbersAndTicks) {
  EXPECT_EQ(svg_number(12) + " " + svg_number(0.05) + " " + svg_number(-1.499) + " " +
                svg_number(-0.001),
            "12 0.05 -1.5 0");
  EXPECT_DOUBLE_EQ(tick_step(930, 10), 100);
  EXPECT_DOUBLE_EQ(tick_step(43, 12), 5);
  EXPECT_DOUBLE_EQ(tick_step(2, 10), 0.2);
}

TEST(Gantt, ShowsTheScheduleAndKeepsNamesText) {
  Instance instance = project();
  instance.name = instance.tasks[1].name = instance.resources[0].name = "<b>&\"";
  const std::string svg = gantt_svg(instance, {{0, 0}, {3, 0}, {3, 0}});
  EXPECT_FALSE(has(svg, "<b>"));
  EXPECT_PRED2(has, svg, "<title>&lt;b&gt;&amp;&quot;: 3 to 5, 2 of N1</title>");
  for (const char *part : {"Makespan 5", "capacity 4", ">65%<", "4 of 5 used"})
    EXPECT_PRED2(has, svg, part);
  const std::string rows = gantt_svg(shop(), {{0, 0}, {5, 0}, {11, 0}, {0, 0}, {8, 0}, {12, 0}});
  for (const char *part : {"Makespan 21", ">M2<", ">71%<", "J2.3: 12 to 21"})
    EXPECT_PRED2(has, rows, part);
}

class Write : public testing::Test {
protected:
  void SetUp() override {
    ASSERT_NE(mkdtemp(folder.data()), nullptr);
    file = folder + "/chart.svg";
  }
  void TearDown() override { fs::remove_all(folder); }
  [[nodiscard]] std::string content() const {
    std::ifstream in(file);
    return {std::istreambuf_iterator<char>(in), {}};
  }

  std::string folder = testing::TempDir() + "ergon-XXXXXX";
  std::string file;
};

TEST_F(Write, KeepsLinksAndPermissions) {
  const std::string link = folder + "/link";
  fs::create_symlink("chart.svg", link);
  write_file(link, "the first");
  EXPECT_EQ(content(), "the first");
  fs::permissions(file, fs::perms::owner_all);
  write_file(link, "second");
  EXPECT_EQ(content(), "second");
  EXPECT_TRUE(fs::is_symlink(link));
  EXPECT_TRUE(fs::status(file).permissions() == fs::perms::owner_all);
}

TEST_F(Write, AFailureLeavesTheOldFileAndNoOther) {
  write_file(file, "old");
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit small{10, usual.rlim_max};
  setrlimit(RLIMIT_FSIZE, &small);
  const std::string error = error_of([&] { write_file(file, std::string(100, 'x')); });
  setrlimit(RLIMIT_FSIZE, &usual);
  EXPECT_EQ(error, file + ": cannot write: File too large");
  EXPECT_EQ(content(), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 1);
  EXPECT_PRED2(has, error_of([&] { write_file(folder, "x"); }), "Is a directory");
  EXPECT_PRED2(has, error_of([&] { write_file(folder + "/no/file", "x"); }), "No such file");
}

TEST_F(Write, PipesAndStreamsAreWrittenInPlace) {
  ASSERT_EQ(mkfifo(file.c_str(), 0600), 0);
  const int reader = open(file.c_str(), O_RDONLY | O_NONBLOCK);
  write_file(file, "piped");
  std::array<char, 8> received{};
  EXPECT_EQ(read(reader, received.data(), received.size()), 5);
  close(reader);
  EXPECT_TRUE(fs::is_fifo(file));

  testing::internal::CaptureStdout(); // into a regular file
  std::fputs("before ", stdout);
  write_file("/dev/stdout", "chart");
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "before chart");
}

TEST(Generate, ProjectsAreSoundSparseAndContended) {
  for (const int size : {30, 300, 10'000}) {
    const Instance instance = generate_project(size, 7);
    ASSERT_EQ(static_cast<int>(instance.tasks.size()), size);
    EXPECT_EQ(broken_promise(instance), "");
    EXPECT_FALSE(plain_infeasibility(instance));
    Schedule earliest(size);
    for (int task = 0; task < size; ++task) {
      EXPECT_LE(instance.tasks[task].successors.size(), 3U);
      const int end = earliest[task].start + instance.tasks[task].modes[0].duration;
      for (const int next : instance.tasks[task].successors)
        earliest[next].start = std::max(earliest[next].start, end);
    }
    EXPECT_PRED2(has, find_violation(instance, earliest).value_or(""), "over its capacity");
  }
}

TEST(Generate, ASeedMeansTheSameEverywhere) {
  Instance instance = generate_project(4, 1);
  refine_durations(instance, 1000, 1);
  EXPECT_EQ(describe(instance),
            "R1=13 R2=14 R3=13 R4=13 | 1: 4039 R1*2 R2*10 > 4 | 2: 10042 R2*4 R4*2 "
            "| 3: 2945 R2*4 R3*5 R4*7 > 4 | 4: 4566 R2*5 R3*7 R4*4");
}

TEST(Generate, RefinedDurationsStayNearAndInRange) {
  Instance instance = project();
  refine_durations(instance, 1, 1);
  EXPECT_EQ(describe(instance), describe(project()));
  EXPECT_PRED2(has, error_of([&] { refine_durations(instance, INT_MAX, 1); }), "could sum");
  EXPECT_PRED2(has, error_of([&] { refine_durations(instance, 0, 1); }), "positive");
  refine_durations(instance, 1000, 1);
  EXPECT_NEAR(instance.tasks[0].modes[0].duration, 3000, 500);
  EXPECT_EQ(instance.tasks[2].modes[1].duration, 0);
}

} // namespace
