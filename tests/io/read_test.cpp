// The readers: clean files, files as people save them, and broken ones.
#include "io/read.hh"
#include "promises.hh"

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <random>

namespace {

using namespace Tool;
namespace fs = std::filesystem;

const std::string patterson = "3 2\n4 5\n3 2 0 2 2 3\n1 0 5 1 3\n2 1 1 0\n";
const std::string job_shop = "2 3\n0 5 1 6 2 7\n2 8 0 0 1 9\n";
const std::string taillard = "Nb of jobs, Nb of Machines, Time seed, Machine seed\n2 3 840 398\n"
                             "Times\n5 6 7\n8 0 9\nMachines\n1 2 3\n3 1 2\n";
const std::string flexible = "2 3 1.33\n2 2 1 5 3 6 1 2 7\n1 1 3 8\n";
const std::string psplib = R"(****
projects : 1
jobs (incl. supersource/sink ): 2
- renewable : 1 R
- nonrenewable : 1 N
- doubly constrained : 1 D
pronr. #jobs rel.date duedate tardcost MPM-Time
1 2 0 9 9 9
PRECEDENCE RELATIONS:
jobnr. #modes #successors successors
1 2 1 2
2 1 0
****
REQUESTS/DURATIONS:
jobnr. mode duration R 1 N 1 D 1
----
1 1 3 2 4 0
  2 5 1 0 6
2 1 7 0 0 0
****
RESOURCEAVAILABILITIES:
R 1 N 1 D 1
2 8 19
****
)";
const std::string lags =
    "2 1 0 0\n0 1 2 1 2 [0] [0]\n1 1 2 2 3 [5] [4]\n2 1 2 1 3 [-7] [3]\n3 1 0\n"
    "0 1 0 0\n1 1 4 2\n2 1 3 5\n3 1 0 0\n6\n";
const std::string reservoir =
    "4 1 2\n5 3 0\n0 0 9 9 9 9 2 2 3\n4 2 3 0 0 5 1 4\n2 5 0 3 4 0 1 4\n0 0 9 9 9 9 0\n";
const std::string uneven = "3 3\n0 5\n2 8 0 4 1 9 2 1\n1 6 2 7 0 3\n";
const std::string marked = "2 3\n0 5 1 6 -1 -1\n2 8 -1 -1\n";
const std::string matrix = "3 2\n5 6\n7 8\n9 4\n";
const std::string open_shop =
    "number of jobs, number of machines, time seed, machine seed, upper bound, lower bound :\n"
    "3 2 840 398 21 21\nprocessing times :\n5 6\n8 7\n9 4\nmachines :\n1 2\n2 1\n1 2\n";
const std::string flow_shop =
    "number of jobs, number of machines, initial seed, upper bound and lower bound :\n"
    "3 2 840 25 25\nprocessing times :\n5 7 9\n6 8 4\n";
const std::string collection =
    "Two shops, each with its\nnumber of jobs\n1994\n+++\n instance first\n+++\nA 2x3 instance\n" +
    job_shop + "+++\n instance Second\n+++\n" + marked + "+++ EOF +++\n";
const std::vector<std::string> clean_files{patterson, job_shop, taillard,  flexible,  psplib, lags,
                                           reservoir, marked,   open_shop, flow_shop, uneven};

/// The instance in words, or the message that refuses it.
std::string outcome(const std::string &bytes, Format format = Format::detect) {
  try {
    return describe(parse_instance(bytes, "f", format));
  } catch (const InputError &error) {
    return error.what();
  }
}

std::string replaced(std::string text, const std::string &from, const std::string &to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

std::string widened(const std::u32string &text, int width, bool big_endian) {
  std::string bytes;
  for (const char32_t c : text)
    for (int k = 0; k < width; ++k)
      bytes += static_cast<char>(c >> (8 * (big_endian ? width - 1 - k : k)));
  return bytes;
}

void expect_refusal(const std::string &bytes, int line, const std::string &cause) {
  const std::string message = outcome(bytes);
  EXPECT_TRUE(message.rfind("f:" + std::to_string(line) + ": ", 0) == 0 &&
              message.find(cause) != std::string::npos)
      << "expected line " << line << " and \"" << cause << "\" in: " << message;
}

TEST(Read, EachFormatGivesItsInstance) {
  const std::string shop =
      "M0=1 M1=1 M2=1 | J1.1: 5 M0*1 > J1.2 | J1.2: 6 M1*1 > J1.3 | J1.3: 7 M2*1 "
      "| J2.1: 8 M2*1 > J2.2 | J2.2: 0 M0*1 > J2.3 | J2.3: 9 M1*1";
  EXPECT_EQ(outcome(patterson), "R1=4 R2=5 | 1: 3 R1*2 > 2 > 3 | 2: 1 R2*5 > 3 | 3: 2 R1*1 R2*1");
  EXPECT_EQ(outcome(job_shop), shop);
  EXPECT_EQ(outcome(taillard),
            replaced(replaced(replaced(shop, "M2", "M3"), "M1", "M2"), "M0", "M1"));
  EXPECT_EQ(outcome(flexible),
            "M1=1 M2=1 M3=1 | J1.1: 5 M1*1 / 6 M3*1 > J1.2 | J1.2: 7 M2*1 | J2.1: 8 M3*1");
  EXPECT_EQ(outcome(psplib), "R1=2 N1<=8 D1<=19 | 1: 3 R1*2 N1*4 / 5 R1*1 D1*6 > 2 | 2: 7");
  EXPECT_EQ(outcome("2 0\n3 2 2 2\n4 0\n"), "| 1: 3 > 2 | 2: 4");
}

TEST(Read, LagsAndStocks) {
  EXPECT_EQ(outcome(lags), "R1=6 | 0: 0 | 1: 4 R1*2 | 2: 3 R1*5 | 3: 0 "
                           "| 0 [0] 1 | 0 [0] 2 | 1 [5] 2 | 1 [4] 3 | 2 [-7] 1 | 2 [3] 3");
  for (const auto &[from, to] :
       {std::pair{"[5] [4]", "[ +5 ][4.0]"}, {" [5] ", "\n[5]\n"}, {"2 1 0 0\n", "2 1\n"}})
    EXPECT_EQ(outcome(replaced(lags, from, to)), outcome(lags)) << to;
  EXPECT_EQ(outcome(replaced(lags, "2 1 0 0\n", "2 0 1 0\n")).substr(0, 6), "N1<=6 ");
  EXPECT_EQ(outcome(reservoir), "R1=5 | 1: 0 > 2 > 3 | 2: 4 R1*2 > 4 | 3: 2 R1*5 > 4 | 4: 0 "
                                "| S1=3 2:-3+0 3:-0+3 | S2=0 2:-0+5 3:-4+0");
  EXPECT_EQ(outcome(replaced(reservoir, "\n", " ")), outcome(reservoir));
  EXPECT_EQ(outcome("1 0 1\n4\n2 3 1 0\n"), "| 1: 2 | S1=4 1:-3+1");
}

TEST(Read, JobsMayDifferInLength) {
  const std::string shop = "M0=1 M1=1 M2=1 | J1.1: 5 M0*1 > J1.2 | J1.2: 6 M1*1 | J2.1: 8 M2*1";
  for (const std::string &form :
       {marked, replaced(marked, " -1 -1", ""), replaced(marked, "8 -1 -1", "8 -1 -1 -1 -1"),
        replaced(marked, " ", "\n").replace(1, 1, " ")})
    EXPECT_EQ(outcome(form), shop) << form;
  EXPECT_EQ(parse_instance(uneven, "f").tasks.size(), 8U);
  EXPECT_EQ(outcome(replaced(job_shop, "7\n", "7 -1 -1\n")), outcome(job_shop));
  const std::string short_last = replaced(job_shop, " 1 9", "");
  expect_refusal(short_last, 3, "end that job with -1 -1 or give --format jobshop");
  EXPECT_EQ(parse_instance(short_last, "f", Format::jobshop).tasks.size(), 5U);
  EXPECT_EQ(outcome(short_last, Format::jobshop), outcome(replaced(job_shop, "1 9", "-1 -1")));
}

TEST(Read, AMatrixNeedsAHeadingOrTheFormat) {
  const std::string open = "M1=1 M2=1 J1=1 J2=1 J3=1 | J1.1: 5 M1*1 J1*1 | J1.2: 6 M2*1 J1*1 "
                           "| J2.1: 7 M1*1 J2*1 | J2.2: 8 M2*1 J2*1 "
                           "| J3.1: 9 M1*1 J3*1 | J3.2: 4 M2*1 J3*1";
  const std::string flow = outcome("3 2\n1 5 2 6\n1 7 2 8\n1 9 2 4\n");
  const std::string by_machine = "3 2\n5 7 9\n6 8 4\n";
  for (const std::string &bare : {matrix, by_machine})
    expect_refusal(bare, 1, "may be an open shop or a flow shop; choose with --format");
  expect_refusal("2 2\n0 5\n1 6\n", 1, "also valid as jobshop");
  EXPECT_EQ(outcome(matrix, Format::openshop), open);
  EXPECT_EQ(outcome("An open-shop instance\n" + matrix), open);
  EXPECT_EQ(outcome(open_shop),
            replaced(open, "7 M1*1 J2*1 | J2.2: 8 M2", "8 M2*1 J2*1 | J2.2: 7 M1"));
  EXPECT_EQ(outcome(by_machine, Format::flowshop), flow);
  EXPECT_EQ(outcome("FLOW SHOP\n" + by_machine), flow);
  EXPECT_EQ(outcome(flow_shop), flow);
  EXPECT_EQ(outcome("3 2\n1 5 2 6\n1 7 2 8\n1 9 2 4\n", Format::flowshop), flow);
  EXPECT_NE(outcome(job_shop, Format::flowshop).find("job 2 takes another route"),
            std::string::npos);
  // Each line is half a row, so only the shape shows that the matrix lies the other way round.
  expect_refusal("flow shop\n4 2\n5 6\n7 8\n9 4\n3 2\n", 2, "transpose it");
  expect_refusal("open shop\n2 4\n5 6\n7 8\n9 4\n3 2\n", 2, "transpose it");
}

TEST(Read, AFormatIsNamedOnlyIfTheFileIsCloseToIt) {
  for (const char *far : {"Dear all,\nsee you soon\n", "1 2 3\n4 5 6\n7 8 9\n", "2024\n",
                          "12 7\n30 41 5\n9\n88 17 23 5 61\n", "1.5 2.5\n3.5 4.5\n"}) {
    const std::string message = outcome(far);
    EXPECT_NE(message.find("fits no format"), std::string::npos) << message;
    for (const NamedFormat &named : named_formats)
      EXPECT_EQ(message.find(named.name), std::string::npos) << message;
  }
  expect_refusal(replaced(patterson, "5 1 3", "5 1 4"), 4, "read as patterson");
  expect_refusal(replaced(lags, "[5]", "5"), 3, "read as rcpsp-max");
  expect_refusal(replaced(reservoir, "5 1 4", "5 1 7"), 4, "read as reservoir");
  expect_refusal(replaced(uneven, "0 3", "0"), 4, "read as jobshop");
  expect_refusal(replaced(matrix, "9 4", "9"), 4, "read as openshop");
}

std::string chosen(const std::string &bytes, const std::string &choice) {
  try {
    const InstanceFile file(bytes, "f", Format::detect);
    const Instance instance = file.read(file.find(choice));
    return instance.name + ": " + describe(instance);
  } catch (const InputError &error) {
    return error.what();
  }
}

TEST(Read, AFileMayHoldManyInstances) {
  expect_refusal(collection, 12, "holds 2 instances (first, Second); choose with --instance");
  EXPECT_EQ(chosen(collection, "first"), "first: " + outcome(job_shop));
  for (const char *choice : {"second", "2"})
    EXPECT_EQ(chosen(collection, choice), "Second: " + outcome(marked));
  for (const std::string choice : {"third", "0", "3"})
    EXPECT_EQ(chosen(collection, choice),
              "f: there is no instance " + choice + "; the file holds 2 instances (first, Second)");
  EXPECT_EQ(chosen(replaced(collection, "Second", "first"), "first"),
            "f: instances 1 and 2 are both named first; choose by number");
  EXPECT_EQ(chosen(replaced(collection, "first", "2"), "2"), "2: " + outcome(job_shop));
  EXPECT_EQ(chosen(replaced(collection, " instance ", "# instance "), "first"),
            chosen(collection, "first"));
  const std::string broken = replaced(collection, "2 8 -1", "7 8 -1");
  EXPECT_EQ(chosen(broken, "1"), chosen(collection, "1"));
  EXPECT_EQ(chosen(broken, "2").substr(0, 5), "f:16:");
  EXPECT_EQ(chosen(collection + "instance cut\n", "cut").substr(0, 5), "f:18:");

  for (const std::string &one :
       {taillard, open_shop, flow_shop, "file with basedata : x\n" + psplib})
    EXPECT_EQ(chosen(std::string(one).append(one).append(one), "3"), "f-3: " + outcome(one));
  EXPECT_EQ(chosen(job_shop + taillard, "f-1"), "f-1: " + outcome(job_shop));
  for (const char *choice : {"", "1", "f", "only"})
    EXPECT_EQ(chosen("instance only\n" + job_shop, choice), "f: " + outcome(job_shop));
  EXPECT_EQ(outcome(replaced(job_shop, "\n", "\ninstance x\n").insert(0, "instance y\n")),
            outcome(job_shop));
}

TEST(Read, SavedFormsGiveTheCleanAnswer) {
  for (const std::string &clean : clean_files) {
    std::string upper = clean;
    std::string lower = clean;
    for (std::size_t k = 0; k < clean.size(); ++k) {
      upper[k] = static_cast<char>(std::toupper(clean[k]));
      lower[k] = static_cast<char>(std::tolower(clean[k]));
    }
    std::vector<std::string> forms{upper,
                                   lower,
                                   replaced(clean, "\n", "\r\n"),
                                   replaced(clean, "\n", "\r"),
                                   replaced(clean, " ", "\t"),
                                   replaced(clean, " ", "\xC2\xA0"),
                                   replaced(clean, " ", "\xA0"),
                                   replaced(clean, "\n", " \n\n  "),
                                   replaced(clean, "\n", " # 1 2\n% 3 4\n// 5 6\n; 7 8\n"),
                                   replaced(clean, "\n", "\nsee page 3\n"),
                                   replaced(clean, " 5", " +05.0"),
                                   clean.substr(0, clean.size() - 1),
                                   "\xEF\xBB\xBF" + clean,
                                   clean + "\x1A",
                                   clean + "EOF\n",
                                   "Caf\xE9 plan\n10x10 instance\n30 tasks\n20.12.2026\n+++++\n" +
                                       clean};
    const std::u32string wide = U"Caf\u00E9\n" + std::u32string(clean.begin(), clean.end());
    for (const int width : {2, 4})
      for (const bool big_endian : {false, true})
        for (const char32_t *mark : {U"", U"\uFEFF"})
          forms.push_back(widened(mark + wide, width, big_endian));
    for (const std::string &form : forms)
      EXPECT_EQ(outcome(form), outcome(clean)) << form;
  }
}

TEST(Read, RowsMayWrap) {
  EXPECT_EQ(outcome(replaced(patterson, "2 2 3", "2\n2\n3")), outcome(patterson));
  EXPECT_EQ(outcome(replaced(patterson, " ", "\n")), outcome(patterson));
  EXPECT_EQ(outcome("3 2 4 5 3 2 0\n2 2 3 1 0 5 1\n3 2 1 1 0\n"), outcome(patterson));
  EXPECT_EQ(outcome("3 2 4\n5 3 2\n0 2 2\n3 1 0\n5 1 3\n2 1 1\n0\n"), outcome(patterson));
  EXPECT_EQ(outcome("2 3\n0 5 1\n6 2 7\n2 8 0\n0 1 9\n"), outcome(job_shop));
  EXPECT_EQ(outcome(replaced(flexible, "6 1 2", "6\n1 2")), outcome(flexible));
}

TEST(Read, OtherDialects) {
  EXPECT_EQ(outcome("2 3\n1 5 2 6 3 7\n3 8 1 0 2 9\n"), outcome(taillard));
  EXPECT_EQ(outcome(replaced(flexible, " 1.33", "")), outcome(flexible));
  EXPECT_EQ(outcome(replaced(flexible, "1.33", "1,33")), outcome(flexible));
  EXPECT_EQ(outcome("2 2 1\n1 1 0 5\n1 1 0 6\n"), "M0=1 M1=1 | J1.1: 5 M0*1 | J2.1: 6 M0*1");
  EXPECT_EQ(outcome(replaced(psplib, "  2 5", "1 2 5")), outcome(psplib));
  EXPECT_EQ(outcome(replaced(psplib, "R 1 N 1 D 1", "R1 N1 D1")), outcome(psplib));
}

TEST(Read, BrokenFilesNameLineAndCause) {
  struct Damage {
    const std::string &file;
    const char *from;
    const char *to;
    int line;
    const char *cause;
  };
  const std::vector<Damage> damages{
      {patterson, "3 2\n4", "4 2\n4", 5, "ends before task 4"},
      {patterson, "3 2\n4", "3 x\n4", 1, "looks like the header"},
      {patterson, "3 2\n4", "3 2 jobs and resources\n4", 1, "looks like the header"},
      {patterson, "3 2\n4", "-3 2\n4", 1, "tasks is -3"},
      {patterson, "3 2\n4", "3 1\n4", 2, "a count is too small"},
      {patterson, "1 1 0\n", "1 1 0\n1 1 1 0\n", 6, "more data follows the 3 tasks"},
      {patterson, "1 0 5", "-1 0 5", 4, "task 2: the duration is negative"},
      {patterson, "1 0 5", "1.5 0 5", 4, "whole number"},
      {patterson, "1 0 5", "1.000 0 5", 4, "whole number"},
      {patterson, "1 0 5", "l 0 5", 4, "not \"l\""},
      {patterson, "1 0 5", "1 0 2147483648", 4, "must be 0 to 2147483647"},
      {patterson, "1 0 5", "1 0 18446744073709551617", 4, "must be 0 to 2147483647"},
      {patterson, "1 0 5", "999999998 0 5", 4, "sum to 1000000001"},
      {patterson, "5 1 3", "5 1 4", 4, "unknown successor 4"},
      {patterson, "5 1 3", "5 1 0", 4, "unknown successor 0"},
      {patterson, "5 1 3", "5 2 3", 4, "shorter than its counts"},
      {patterson, "5 1 3\n2", "5 2 3\n0", 4, "if line 5 continues it, then unknown successor 0"},
      {patterson, "2 2 3\n1 0 5 1 3", "2\n2 3\n1 0 5 1\n4", 6, "task 2: unknown successor 4"},
      {patterson, "5 1 3", "5 0 3", 4, "a count is too small"},
      {patterson, "5 1 3", "5 1 2", 4, "cycle: 2 -> 2"},
      {patterson, "1 1 0\n", "1 1 1 1\n", 5, "cycle: 3 -> 1 -> 2 -> 3"},
      {job_shop, "0 5", "7 5", 2, "unknown machine 7"},
      {job_shop, "1 9", "3 9", 3, "unknown machine 3"},
      {job_shop, "0 5", "0 -5", 2, "negative"},
      {job_shop, " 1 9", "", 3, "cut short"},
      {job_shop, "2 3\n", "1 3\n", 3, "more data"},
      {taillard, "3 1 2", "3 1 4", 8, "unknown machine 4"},
      {taillard, "2 3 840", "1 3 840", 5, "\"Machines\""},
      {flexible, "1 3 8", "1 0 8", 3, "unknown machine 0"},
      {flexible, "3 6 1 2 7\n1 1 3", "2 6 1 2 7\n1 1 0", 3, "unknown machine 0"},
      {flexible, "1 1 3 8", "1 0", 3, "number of machines is 0"},
      {flexible, "2 2 1 5", "1 2 1 5", 2, "a count is too small"},
      {lags, "[5]", "[5 6]", 3, "one whole number in square brackets"},
      {lags, "[-7]", "[-1000000001]", 4, "must be -1000000000 to 1000000000"},
      {lags, "[5]", "[999999998]", 8, "longest durations or lags so far sum to 1000000001"},
      {lags, "2 2 3 [", "2 2 4 [", 3, "unknown successor 4; the tasks are 0 to 3"},
      {lags, "1 1 2 2 3", "1 3 2 2 3", 3, "only one is supported"},
      {lags, "2 1 3 5", "3 1 3 5", 8, "the task number is 3, but must be 2"},
      {reservoir, "2 3 0 0 5", "2 -3 0 0 5", 4, "an amount taken is negative"},
      {reservoir, "2 3 0 0 5", "2 3 1999999995 0 5", 4, "2000000001 units"},
      {marked, "6 -1 -1", "6", 2, "does not end in -1 -1"},
      {marked, "6 -1 -1", "6 -1 5", 2, "only the pair -1 -1"},
      {marked, "2 8 -1", "-1", 3, "no operation"},
      {uneven, "3 3\n", "4 3\n", 4, "ends before job 4"},
      {open_shop, "2 1\n", "2 3\n", 9, "unknown machine 3"},
      {flow_shop, "6 8 4\n", "6 8 4\n1 1 1\n", 6, "more data follows the 2 machines"},
      {psplib, "projects : 1", "projects : 2", 2, "number of projects"},
      {psplib, "1 2 0 9", "1 2 4 9", 8, "release date"},
      {psplib, "): 2", "): 3", 14, "no row for job 3"},
      {psplib, "- renewable : 1 R", "", 9, "renewable"},
      {psplib, "1 2 1 2", "1 3 1 2", 19, "fewer modes than announced"},
      {psplib, "1 2 1 2", "1 1 1 2", 18, "more modes than announced"},
      {psplib, "1 2 1 2", "1 2 2 2", 11, "line ends before a successor"},
      {psplib, "2 1 0\n", "2 1 1 1\n", 12, "cycle: 2 -> 1 -> 2"},
      {psplib, "duration R 1 N 1", "duration N 1 R 1", 15, "columns"},
      {psplib, "RESOURCEAVAILABILITIES:", "", 23, "RESOURCEAVAILABILITIES"},
      {psplib, "2 8 19", "2 8", 23, "capacity of D1"},
      {psplib, "19\n****\n", "1", 23, "cut short"}};
  for (const Damage &damage : damages) {
    const std::string broken = replaced(damage.file, damage.from, damage.to);
    expect_refusal(broken, damage.line, damage.cause);
    expect_refusal(replaced(broken, "\n", "\r\n"), damage.line, damage.cause);
  }
  expect_refusal(" \n", 1, "empty");
  expect_refusal("3,2\n4,5,6\n", 1, "whole number");
  expect_refusal(std::string("\x1F\x8B\x08\0\x99\x98\x97\x96", 8), 1, "not text");
}

TEST(Read, NoCutGoesUnnoticed) {
  for (const std::string &clean : clean_files) {
    // Without end marks, the last job of an uneven shop may have any length.
    const std::size_t whole =
        clean == uneven ? clean.find("1 6") + 2 : clean.find_last_of("0123456789");
    for (std::size_t size = 0; size <= whole; ++size)
      EXPECT_EQ(outcome(clean.substr(0, size)).substr(0, 2), "f:") << clean.substr(0, size);
  }
}

TEST(Read, AmbiguityAsksForTheFormat) {
  const std::string both = "1 2\n1 1 2 5\n";
  expect_refusal(both, 1, "valid as jobshop and as flexible; choose with --format");
  EXPECT_EQ(outcome(both, Format::flexible), "M1=1 M2=1 | J1.1: 5 M2*1");
  EXPECT_EQ(outcome(both, Format::jobshop), "M1=1 M2=1 | J1.1: 1 M1*1 > J1.2 | J1.2: 5 M2*1");
}

TEST(Read, LimitsHoldExactly) {
  expect_refusal("250001 1\n1\n", 1, "over the limit of 250000");
  expect_refusal("1 10001\n", 1, "over the limit of 10000");
  expect_refusal("200000 2\n0 1 1 1\n", 1, "400000 operations");
  expect_refusal("1 1 1\n2000000000 1 1 1\n", 2, "over the limit");
  expect_refusal(replaced(psplib, "1 2 1 2", "1 1000000 1 2"), 12, "1000001 modes");

  expect_refusal("249999 1 0 0\n0 1 1 1 [0]\n", 1, "250001 tasks with the source and the sink");
  EXPECT_EQ(outcome("2 1 10001\n", Format::reservoir),
            "f:1: the header: the number of stocks is 10001, over the limit of 10000");
  EXPECT_EQ(outcome("501 500\n", Format::openshop), outcome("501 500\n", Format::flowshop));
  expect_refusal("number of jobs\n501 500 1 1 1\nprocessing times\n", 2, "250500 operations");
  EXPECT_EQ(parse_instance(replaced(lags, "[-7]", "[-1000000000]"), "f").lags.at(4).length,
            -Instance::max_horizon);
  EXPECT_EQ(
      parse_instance(replaced(reservoir, "2 3 0 0 5", "2 3 1999999991 0 5"), "f").stocks.size(),
      2U);

  std::string many;
  for (int k = 0; k < Limits::instances; ++k)
    many += "instance a\n1 1\n0 1\n";
  EXPECT_EQ(InstanceFile(many, "f", Format::jobshop).size(), std::size_t{Limits::instances});
  expect_refusal(many + "instance a\n", (3 * Limits::instances) + 1, "limit of 100000 instances");

  std::string chain = std::to_string(Limits::tasks) + " 0\n";
  for (int next = 2; next <= Limits::tasks; ++next)
    chain += "1 1 " + std::to_string(next) + "\n";
  EXPECT_EQ(parse_instance(chain + "1 0", "f").tasks.size(), std::size_t{Limits::tasks});
  expect_refusal(chain + "1 1 1", Limits::tasks + 1, "29 -> (249970 more) -> 250000");
}

TEST(Read, Paths) {
  const auto result = [](const fs::path &path) -> std::string {
    try {
      return read_instance(path).name;
    } catch (const InputError &error) {
      return error.what();
    }
  };
  std::string folder = testing::TempDir() + "ergon-XXXXXX";
  ASSERT_NE(mkdtemp(folder.data()), nullptr);
  const std::string file = folder + "/caf\xC3\xA9 plan.sm";
  EXPECT_EQ(result(file), file + ": cannot read: No such file or directory");
  EXPECT_EQ(result(folder), folder + ": cannot read: Is a directory");
  std::ofstream(file) << job_shop;
  EXPECT_EQ(result(file), "caf\xC3\xA9 plan");
  fs::resize_file(file, Limits::file_bytes + 1);
  EXPECT_EQ(result(file), file + ": the file is over the limit of 64 MiB");
  fs::remove_all(folder);
}

TEST(Read, RandomDamageIsRefusedOrSound) {
  const std::vector<std::string> pieces{"",  "0", "1",  "2",    "3",          " ",          "\n",
                                        "-", "#", "\r", "\xFF", "1000000000", "2147483647", "\x1B"};
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    std::string bytes = round % 10 == 0 ? collection : clean_files[random() % clean_files.size()];
    for (auto edits = 1 + (random() % 3); edits > 0; --edits) {
      const std::size_t at = random() % bytes.size();
      const std::size_t length = random() % 3;
      bytes.replace(at, length, pieces[random() % pieces.size()]);
    }
    const Format format = random() % 2 == 0
                              ? Format::detect
                              : named_formats.at(random() % named_formats.size()).format;
    ASSERT_EQ(fault_in_reading(bytes, format), "") << bytes;
  }
}

/// Reads the instances under a folder, where their paths tell their kinds. Returns how many.
int expect_kinds(const fs::path &root) {
  const std::vector<std::pair<const char *, Kind>> kinds{
      {"jobshop", Kind::job_shop},       {"flowshop", Kind::job_shop},
      {"large/", Kind::job_shop},        {"flexible", Kind::flexible_shop},
      {"behnke", Kind::flexible_shop},   {"openshop", Kind::open_shop},
      {"lags", Kind::lag_project},       {"stock", Kind::stock_project},
      {"reservoir", Kind::stock_project}};
  int files = 0;
  for (const auto &entry : fs::recursive_directory_iterator(root)) {
    const fs::path extension = entry.path().extension();
    if (!entry.is_regular_file() || extension == ".md" || extension == ".csv" ||
        entry.path().stem() == "infeasible")
      continue;
    const std::string path = entry.path().lexically_relative(root);
    const auto names = [&](const char *word) { return path.find(word) != std::string::npos; };
    Kind kind = extension == ".mm" ? Kind::multi_mode : Kind::project;
    for (const auto &[word, its_kind] : kinds)
      kind = names(word) ? its_kind : kind;
    Format format = names("flowshop/") ? Format::flowshop : Format::detect;
    format = names("openshop/") ? Format::openshop : format;
    const InstanceFile file(read_bytes(entry.path()), path, format);
    for (std::size_t k = 0; k < file.size(); ++k) {
      const Instance instance = file.read(k);
      EXPECT_TRUE(instance.kind == kind) << path;
      EXPECT_EQ(broken_promise(instance), "") << path;
    }
    ++files;
  }
  return files;
}

TEST(Read, TheSamples) {
  EXPECT_GE(expect_kinds(ERGON_SOURCE_DIR "/examples/samples"), 22);
}

TEST(Read, TheExamplesInTheManual) {
  std::map<std::string, Format> fences;
  for (const NamedFormat &named : named_formats)
    fences.emplace(std::string("```") + named.name, named.format);
  std::ifstream page(ERGON_SOURCE_DIR "/docs/formats.md");
  int examples = 0;
  for (std::string line, block; std::getline(page, line);) {
    if (fences.count(line) == 0)
      continue;
    std::getline(page, block, '`');
    EXPECT_EQ(outcome(block), describe(parse_instance(block, "f", fences.at(line))));
    ++examples;
  }
  EXPECT_EQ(examples, 10);
}

TEST(Read, ThePublishedSets) {
  const char *data = std::getenv("ERGON_DATA_DIR");
  if (data == nullptr || *data == '\0')
    GTEST_SKIP() << "ERGON_DATA_DIR is not set";
  const fs::path root = data;
  EXPECT_GT(expect_kinds(root), 0);
  EXPECT_EQ(describe(read_instance(root / "formats/j301_1.sm")),
            describe(read_instance(root / "rcpsp/j30/j30_1_1.rcp")));
}

TEST(Read, TheFurtherPublishedSets) {
  const char *data = std::getenv("ERGON_MORE_DATA_DIR");
  if (data == nullptr || *data == '\0')
    GTEST_SKIP() << "ERGON_MORE_DATA_DIR is not set";
  EXPECT_GT(expect_kinds(data), 0);
}

} // namespace
