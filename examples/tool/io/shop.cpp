// Job shops, as the OR-Library, Taillard, and Da Col and Teppan lay them out, and flexible job
// shops.
#include "io/formats.hh"
#include "io/shop_reader.hh"

#include <utility>

namespace Tool {
namespace {

Instance read_taillard(Scanner &in, ShopReader &shop) {
  in.skip_line(); // seeds and bounds
  in.end_row();
  shop.expect_heading("times", "Times");
  const std::vector<int> durations = shop.read_durations("job", shop.jobs(), shop.machines());
  shop.expect_heading("machines", "Machines");
  shop.read_machines_of(durations);
  return shop.finish(Kind::job_shop, 1);
}

bool at_minus_one(Scanner in) {
  return whole_number(in.word()) == -1;
}

/// What the lines after the header show of how a job ends.
struct Body {
  int lines = 0;
  int first_length = 0;
  bool has_end_marks = false; // the pair -1 -1
};

Body body_of(Scanner in) {
  Body body;
  in.next_clean_row();
  while (in.next_row()) {
    if (body.lines++ == 0)
      body.first_length = in.words_left();
    while (!in.rest().empty())
      if (whole_number(in.word()) == -1 && (in.rest().empty() || at_minus_one(in)))
        body.has_end_marks = true;
  }
  return body;
}

/// Takes a job's operations and any end marks, which some files repeat to fill the row. Returns the
/// number of operations. The job ends with its line unless it may wrap.
int read_uneven_job(Scanner &in, ShopReader &shop, int job, const Body &body) {
  const bool wraps = body.has_end_marks && body.lines > shop.jobs();
  const auto goes_on = [&] { return !in.rest().empty() || (wraps && in.next_row()); };
  shop.begin_job(job, wraps ? Scanner::Layout::flowing : Scanner::Layout::one_line);
  int operations = 0;
  while (goes_on() && !at_minus_one(in))
    shop.add_operation(job, operations++, {shop.read_machine_and_duration()});
  if (body.has_end_marks && in.rest().empty() && (wraps || operations != shop.machines()))
    in.fail("it does not end in -1 -1 as other jobs do, so the file may be cut short");
  while (at_minus_one(in)) {
    in.word();
    if (!goes_on() || whole_number(in.word()) != -1)
      in.fail("a machine is negative: -1; only the pair -1 -1 ends a job");
  }
  if (operations == 0)
    in.fail("it has no operation");
  in.end_row();
  return operations;
}

Instance read_uneven_job_shop(Scanner in, const Body &body, bool refuse_short_last_job) {
  ShopReader shop(in);
  in.end_row();
  bool all_full = true;
  for (int job = 0; job < shop.jobs(); ++job) {
    const int operations = read_uneven_job(in, shop, job, body);
    if (refuse_short_last_job && !body.has_end_marks && all_full && job + 1 == shop.jobs() &&
        operations < shop.machines())
      in.fail("only the last job has fewer operations than there are machines, so the file may be "
              "cut short; if it is whole, end that job with -1 -1 or give --format jobshop");
    all_full = all_full && operations == shop.machines();
  }
  return shop.finish(Kind::job_shop, 0);
}

/// The jobs of a full shop may wrap, so the lines can end jobs only if there are no more of them
/// than jobs.
Instance read_any_job_shop(const Scanner &in, bool refuse_short_last_job) {
  if (has_taillard_headings(in))
    return read_full_job_shop(in);
  Scanner header = in;
  const ShopReader counts(header);
  const Body body = body_of(in);
  const bool uneven = body.has_end_marks || body.lines == counts.jobs() ||
                      (body.lines < counts.jobs() && body.first_length != 2 * counts.machines());
  return uneven ? read_uneven_job_shop(in, body, refuse_short_last_job) : read_full_job_shop(in);
}

} // namespace

bool has_taillard_headings(Scanner in) {
  return heading_follows_header(std::move(in), "times");
}

Instance read_full_job_shop(Scanner in) {
  const bool taillard = has_taillard_headings(in);
  ShopReader shop(in);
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

Instance read_job_shop(Scanner in) {
  return read_any_job_shop(in, false);
}

Instance read_uncut_job_shop(Scanner in) {
  return read_any_job_shop(in, true);
}

Instance read_flexible_shop(Scanner in) {
  ShopReader shop(in);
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
