// From a path to bytes, and from bytes to the reader that fits them.
#include "io/read.hh"

#include "io/formats.hh"
#include "io/text.hh"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <system_error>
#include <utility>

namespace Tool {
namespace {

using Row = std::vector<long long>;

/// The first rows of a file without headings: the header, and the start of its body.
std::vector<Row> first_rows(Scanner in) {
  constexpr std::size_t most_rows = 50;
  constexpr std::size_t most_numbers = 100'000;
  std::vector<Row> rows;
  for (bool more = in.next_clean_row(); more && rows.size() < most_rows; more = in.next_row()) {
    Row &row = rows.emplace_back();
    while (!in.rest().empty() && row.size() < most_numbers)
      row.push_back(std::max(whole_number(in.word()).value_or(0), 0LL));
  }
  return rows;
}

long long length(const Row &row) {
  return static_cast<long long>(row.size());
}

bool is_task_row(const Row &row, long long resources) {
  return length(row) >= resources + 2 && length(row) == resources + 2 + row[resources + 1];
}

bool is_job_row(const Row &row, long long machines) {
  bool pairs = row.size() % 2 == 0 && row.size() > 2;
  for (std::size_t at = 0; pairs && at < row.size(); at += 2)
    pairs = row[at] <= length(row) / 2;
  return pairs || length(row) == 2 * machines;
}

bool is_flexible_job_row(const Row &row) {
  long long at = 1;
  long long operations = row[0];
  for (; operations > 0 && at < length(row) && row[at] > 0; --operations)
    at += 1 + (2 * row[at]);
  return operations == 0 && at == length(row);
}

/// The format that a broken file was most likely meant to have, going by the shape of its rows.
Format likeliest_format(const std::vector<Row> &rows) {
  if (rows.size() < 2)
    return rows[0].size() == 3 ? Format::flexible : Format::patterson;
  const long long resources = rows[0].size() > 1 ? rows[0][1] : 0;
  int patterson = length(rows[1]) == resources ? 2 : 0;
  int jobshop = 0;
  int flexible = rows[0].size() == 3 ? 3 : 0;
  for (auto row = rows.begin() + 1; row != rows.end(); ++row) {
    patterson += is_task_row(*row, resources) || is_task_row(*row, length(rows[1])) ? 1 : 0;
    jobshop += is_job_row(*row, resources) ? 1 : 0;
    flexible += is_flexible_job_row(*row) ? 1 : 0;
  }
  if (patterson >= std::max(jobshop, flexible))
    return Format::patterson;
  return jobshop >= flexible ? Format::jobshop : Format::flexible;
}

struct Reader {
  Format format;
  const char *name;
  Instance (*read)(Scanner);
};

constexpr std::array<Reader, 4> readers{{{Format::patterson, "patterson", read_patterson},
                                         {Format::jobshop, "jobshop", read_job_shop},
                                         {Format::flexible, "flexible", read_flexible_shop},
                                         {Format::psplib, "psplib", read_psplib}}};

/// A damaged header passes for a title, and the row after it for the header. For a file that no
/// reader takes, this blames the last title if it looks more like a header than that row does.
void refuse_damaged_header(Scanner in, const std::vector<Row> &rows) {
  if (rows.size() > 1 && (rows[0].size() == 2 || rows[0].size() == 3) &&
      (length(rows[1]) == rows[0][1] || length(rows[1]) == 2 * rows[0][1] ||
       is_flexible_job_row(rows[1])))
    return;
  Scanner header = in;
  header.next_clean_row();
  Scanner title = in;
  while (in.next_line() && in.line() < header.line())
    title = in;
  const bool brief = title.words_left() <= 3;
  const int numbers = (whole_number(title.word()) ? 1 : 0) + (whole_number(title.word()) ? 1 : 0);
  if (numbers == 2 || (numbers == 1 && brief))
    title.fail("this looks like the header, which must hold the two counts in plain digits and no "
               "other text");
}

/// Files without headings are bare numbers, so a file has the one format whose counts it meets.
Instance read_bare_numbers(const Scanner &in) {
  const std::vector<Row> rows = first_rows(in);
  if (rows.empty())
    in.fail_at(1, "not a Patterson, PSPLIB, job-shop or flexible job-shop file: it has neither "
                  "PSPLIB's headings nor a line of numbers separated by blanks");
  const Format likeliest = likeliest_format(rows);
  std::optional<Instance> found;
  std::string found_as;
  std::string complaint;
  for (const Reader &reader : readers) {
    // A flexible shop's header of three numbers could also open a stream of Patterson's.
    if (reader.format == Format::psplib ||
        (reader.format == Format::patterson && rows[0].size() == 3 &&
         likeliest == Format::flexible && rows.size() > 1 && is_flexible_job_row(rows[1])))
      continue;
    std::optional<Instance> instance;
    try {
      instance = reader.read(in);
    } catch (const InputError &error) {
      if (reader.format == likeliest)
        complaint = std::string(error.what()) + " (read as " + reader.name + ")";
      continue;
    }
    if (found) {
      Scanner header = in;
      header.next_clean_row();
      header.fail("the file is ambiguous: it is valid as " + found_as + " and as " + reader.name +
                  "; choose with --format");
    }
    found = std::move(instance);
    found_as = reader.name;
  }
  if (found)
    return std::move(*found);
  refuse_damaged_header(in, rows);
  throw InputError(complaint);
}

Instance read_text(const Scanner &in, Format format) {
  for (const Reader &reader : readers)
    if (reader.format == format)
      return reader.read(in);
  if (has_psplib_headings(in))
    return read_psplib(in);
  return has_taillard_headings(in) ? read_job_shop(in) : read_bare_numbers(in);
}

void refuse_large(const std::string &name, std::uintmax_t bytes) {
  if (bytes > Limits::file_bytes)
    refuse(name, 0,
           "the file is over the limit of " + std::to_string(Limits::file_bytes >> 20U) + " MiB");
}

std::string read_bytes(const std::string &path) {
  const auto refuse_unreadable = [&path] {
    refuse(path, 0, "cannot read: " + std::generic_category().message(errno));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE *)> file(std::fopen(path.c_str(), "rb"),
                                                              std::fclose);
  if (!file)
    refuse_unreadable();
  std::error_code no_size; // as for a pipe
  if (const std::uintmax_t size = std::filesystem::file_size(path, no_size); !no_size)
    refuse_large(path, size);
  std::string bytes;
  std::array<char, std::size_t{1} << 16U> block{};
  while (std::feof(file.get()) == 0) {
    const std::size_t got = std::fread(block.data(), 1, block.size(), file.get());
    if (std::ferror(file.get()) != 0)
      refuse_unreadable();
    refuse_large(path, bytes.size() + got);
    bytes.append(block.data(), got);
  }
  return bytes;
}

} // namespace

Instance parse_instance(std::string_view bytes, const std::string &name, Format format) {
  refuse_large(name, bytes.size());
  const std::string text = plain_text(bytes);
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    const std::string_view before = std::string_view(text).substr(0, zero);
    refuse(name, 1 + static_cast<int>(std::count(before.begin(), before.end(), '\n')),
           "not text: it holds a zero byte (unpack the file if it is compressed)");
  }
  if (text.find_first_not_of(" \n") == std::string::npos)
    refuse(name, 1, "the file is empty");
  Instance instance = read_text(Scanner(text, name), format);
  instance.name = printable(std::filesystem::path(name).stem().string());
  return instance;
}

Instance read_instance(const std::string &path, Format format) {
  return parse_instance(read_bytes(path), path, format);
}

} // namespace Tool
