#include "io/resemblance.hh"

#include <algorithm>
#include <cstddef>
#include <vector>

namespace Tool {
namespace {

using Row = std::vector<long long>;

long long length(const Row &row) {
  return static_cast<long long>(row.size());
}

/// The header, and the start of the body. Words that are no numbers, or negative, count as 0.
struct Opening {
  explicit Opening(Scanner in) {
    constexpr std::size_t most_rows = 49;
    in.next_clean_row();
    header = take_row(in);
    while (body.size() < most_rows && in.next_row()) {
      has_brackets = has_brackets || in.rest().find(" [") != std::string_view::npos;
      body.push_back(take_row(in));
    }
  }

  static Row take_row(Scanner &in) {
    constexpr std::size_t most_numbers = 100'000;
    Row row;
    while (!in.rest().empty() && row.size() < most_numbers)
      row.push_back(std::max(whole_number(in.word()).value_or(0), 0LL));
    return row;
  }

  [[nodiscard]] long long count(std::size_t at) const {
    return at < header.size() ? header[at] : 0;
  }

  template <class Shape>
  [[nodiscard]] int rows_that(Shape fit) const {
    return static_cast<int>(std::count_if(body.begin(), body.end(), fit));
  }

  Row header;
  std::vector<Row> body;
  bool has_brackets = false;
};

/// `amounts` numbers stand between the duration and the number of successors.
bool is_task_row(const Row &row, long long amounts) {
  return length(row) >= amounts + 2 && length(row) == amounts + 2 + row[amounts + 1];
}

bool is_row_of_pairs(const Row &row, long long last_machine) {
  bool pairs = row.size() % 2 == 0;
  for (std::size_t at = 0; pairs && at < row.size(); at += 2)
    pairs = row[at] <= last_machine;
  return pairs;
}

bool is_flexible_job_row(const Row &row) {
  long long at = 1;
  long long operations = row[0];
  for (; operations > 0 && at < length(row) && row[at] > 0; --operations)
    at += 1 + (2 * row[at]);
  return operations == 0 && at == length(row);
}

/// A header or a row of capacities that suits a format says more than one row of the body does.
struct Score {
  Format format;
  int rows;  // that have the format's shape
  int bonus; // for the header and the capacities
};

Score patterson_score(const Opening &file) {
  const long long resources = file.count(1);
  const int capacities = length(file.body[0]) == resources ? 1 : 0;
  const int tasks = file.rows_that([&](const Row &row) {
    return is_task_row(row, resources) || is_task_row(row, length(file.body[0]));
  });
  return {Format::patterson, capacities + tasks, capacities};
}

Score full_job_shop_score(const Opening &file) {
  const int jobs = file.rows_that([&](const Row &row) {
    return (row.size() > 2 && is_row_of_pairs(row, length(row) / 2)) ||
           length(row) == 2 * file.count(1);
  });
  return {Format::jobshop, jobs, 0};
}

Score flexible_score(const Opening &file) {
  return {Format::flexible, file.rows_that(is_flexible_job_row), file.header.size() == 3 ? 3 : 0};
}

Score reservoir_score(const Opening &file) {
  if (file.header.size() != 3)
    return {Format::reservoir, 0, 0};
  const int capacities = length(file.body[0]) == file.count(1) + file.count(2) ? 1 : 0;
  const int tasks = file.rows_that(
      [&](const Row &row) { return is_task_row(row, file.count(1) + (2 * file.count(2))); });
  return {Format::reservoir, capacities + tasks, 2 + capacities};
}

/// The first of those with the highest total.
Score best_of(const std::vector<Score> &scores) {
  return *std::max_element(scores.begin(), scores.end(), [](const Score &a, const Score &b) {
    return a.rows + a.bonus < b.rows + b.bonus;
  });
}

} // namespace

Resemblance closest_format(const Scanner &in) {
  const Opening file(in);
  if (file.body.empty())
    return {file.header.size() == 3 ? Format::flexible : Format::patterson, false};
  if (file.has_brackets)
    return {Format::rcpsp_max, file.header.size() > 1};
  std::vector<Score> scores{patterson_score(file), full_job_shop_score(file), flexible_score(file),
                            reservoir_score(file)};
  if (file.header.size() == 2) {
    const auto of_length = [&](long long numbers) {
      return file.rows_that([&](const Row &row) { return length(row) == numbers; });
    };
    const auto is_job = [&](const Row &row) { return is_row_of_pairs(row, file.count(1)); };
    const auto bonus = [&](long long rows) {
      return rows == static_cast<long long>(file.body.size()) ? 1 : 0;
    };
    scores.push_back({Format::jobshop,
                      std::max(file.rows_that(is_job), full_job_shop_score(file).rows),
                      bonus(file.count(0))});
    scores.push_back({Format::openshop, of_length(file.count(1)), bonus(file.count(0))});
    scores.push_back({Format::flowshop, of_length(file.count(0)), bonus(file.count(1))});
  }
  const Score best = best_of(scores);
  const bool has_counts = file.count(0) > 0 && (file.header.size() == 2 || file.header.size() == 3);
  return {best.format, has_counts && 2 * best.rows >= static_cast<int>(file.body.size())};
}

bool opens_as_flexible_shop(const Scanner &in) {
  const Opening file(in);
  return file.header.size() == 3 && !file.body.empty() && is_flexible_job_row(file.body[0]) &&
         best_of({patterson_score(file), full_job_shop_score(file), flexible_score(file)}).format ==
             Format::flexible;
}

void refuse_damaged_header(Scanner in) {
  const Opening file(in);
  if (!file.body.empty() && (file.header.size() == 2 || file.header.size() == 3) &&
      (length(file.body[0]) == file.count(1) || length(file.body[0]) == 2 * file.count(1) ||
       is_flexible_job_row(file.body[0])))
    return;
  Scanner header = in;
  header.next_clean_row();
  Scanner title = in;
  while (in.next_line() && in.line() < header.line())
    title = in;
  const bool brief = title.words_left() <= 3;
  const int numbers = (whole_number(title.word()) ? 1 : 0) + (whole_number(title.word()) ? 1 : 0);
  if (numbers == 2 || (numbers == 1 && brief))
    title.fail("this looks like the header, which must hold the counts in plain digits and no "
               "other text");
}

} // namespace Tool
