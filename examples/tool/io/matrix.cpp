// Open shops and flow shops: two counts and a matrix of durations, bare or under Taillard's
// headings.
#include "io/formats.hh"
#include "io/shop_reader.hh"

#include <cstddef>
#include <string>

namespace Tool {
namespace {

// After the counts, Taillard gives a flow shop one seed and an open shop two, and then two bounds.
constexpr int flow_shop_header = 5;
constexpr int open_shop_header = 6;

/// The lines from the scanner's place to the end.
struct Table {
  long long lines = 0;
  long long numbers = 0;
  bool rectangular = true;
};

Table table_after(Scanner in) {
  Table table;
  while (in.next_row()) {
    const int length = in.words_left();
    table.rectangular = table.rectangular && length * table.lines == table.numbers;
    table.numbers += length;
    ++table.lines;
  }
  return table;
}

bool has_machine_table(Scanner in) {
  in.next_clean_row();
  for (bool after_row = false; in.next_line(); after_row = after_row || !in.at_prose())
    if (after_row && in.letters() == "machines")
      return true;
  return false;
}

void end_header(Scanner &in, const ShopReader &shop) {
  in.limit("operations", 1LL * shop.jobs() * shop.machines(), Limits::tasks);
  if (2 + in.words_left() >= flow_shop_header)
    in.skip_line();
  in.end_row();
}

/// Rows may wrap, so a matrix that lies the other way round could pass for the expected one.
void refuse_transposed(const Scanner &in, int rows, int columns, const std::string &expected) {
  const Table table = table_after(in);
  if (rows != columns && rows > 1 && columns > 1 && table.rectangular && table.lines == columns &&
      table.numbers == 1LL * rows * columns)
    in.fail("the matrix has " + std::to_string(columns) + " lines of " + std::to_string(rows) +
            " numbers, but " + expected + "; transpose it, or put each row on one line");
}

/// The OR-Library writes a flow shop as the job shop that it is.
Instance read_flow_shop_of_pairs(const Scanner &in, std::size_t machines) {
  Instance instance = read_full_job_shop(in);
  for (std::size_t k = machines; k < instance.tasks.size(); ++k)
    if (instance.tasks[k].modes[0].uses[0].resource !=
        instance.tasks[k % machines].modes[0].uses[0].resource)
      in.fail_at_top("this is a job shop but no flow shop: job " +
                     std::to_string(instance.tasks[k].job + 1) + " takes another route than job 1");
  return instance;
}

} // namespace

std::optional<Format> matrix_format_by_headings(Scanner in) {
  if (!heading_follows_header(in, "processingtimes"))
    return std::nullopt;
  if (has_machine_table(in) || header_length(in) == open_shop_header)
    return Format::openshop;
  if (header_length(in) == flow_shop_header)
    return Format::flowshop;
  return std::nullopt;
}

Instance read_open_shop(Scanner in) {
  const bool names_machines =
      has_machine_table(in) || matrix_format_by_headings(in) == Format::openshop;
  ShopReader shop(in);
  end_header(in, shop);
  refuse_transposed(in, shop.jobs(), shop.machines(), "an open shop has a row for each job");
  const std::vector<int> durations = shop.read_durations("job", shop.jobs(), shop.machines());
  if (names_machines) {
    shop.expect_heading("machines", "machines");
    shop.read_machines_of(durations);
  } else {
    auto duration = durations.begin();
    for (int job = 0; job < shop.jobs(); ++job)
      for (int machine = 0; machine < shop.machines(); ++machine)
        shop.add_operation(job, machine, {Mode{*duration++, {{machine + 1, 1}}}});
  }
  return shop.finish(Kind::open_shop, 1);
}

Instance read_flow_shop(Scanner in) {
  const Scanner start = in;
  ShopReader shop(in);
  end_header(in, shop);
  if (table_after(in).numbers == 2LL * shop.jobs() * shop.machines())
    return read_flow_shop_of_pairs(start, shop.machines());
  refuse_transposed(in, shop.machines(), shop.jobs(), "a flow shop has a row for each machine");
  const std::vector<int> durations = shop.read_durations("machine", shop.machines(), shop.jobs());
  in.end_file(std::to_string(shop.machines()) + " machines");
  for (int job = 0; job < shop.jobs(); ++job)
    for (int machine = 0; machine < shop.machines(); ++machine)
      shop.add_operation(job, machine,
                         {Mode{durations[(machine * shop.jobs()) + job], {{machine + 1, 1}}}});
  return shop.finish(Kind::job_shop, 1);
}

} // namespace Tool
