// A file without headings is bare numbers, so it has the one format whose counts it meets.
//
// The readers are tried in two rounds. Patterson's format and the full and flexible job shops come
// first, so that a file in one of these never becomes ambiguous through the looser formats after.
#include "io/recognise.hh"

#include "io/formats.hh"
#include "io/resemblance.hh"

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace Tool {
namespace {

using Reader = Instance (*)(Scanner);

Reader reader_of(Format format) {
  switch (format) {
  case Format::psplib:
    return read_psplib;
  case Format::jobshop:
    return read_job_shop;
  case Format::flexible:
    return read_flexible_shop;
  case Format::rcpsp_max:
    return read_rcpsp_max;
  case Format::reservoir:
    return read_reservoir;
  case Format::openshop:
    return read_open_shop;
  case Format::flowshop:
    return read_flow_shop;
  case Format::patterson:
  case Format::detect:
    break;
  }
  return read_patterson;
}

std::string name_of(Format format) {
  for (const NamedFormat &named : named_formats)
    if (named.format == format)
      return named.name;
  return "";
}

bool is_matrix(Format format) {
  return format == Format::openshop || format == Format::flowshop;
}

/// The format of a matrix, if a title above the header names exactly one.
std::optional<Format> matrix_format_by_title(Scanner in, int header_line) {
  bool open = false;
  bool flow = false;
  while (in.next_line() && in.line() < header_line) {
    open = open || in.letters().find("openshop") != std::string::npos;
    flow = flow || in.letters().find("flowshop") != std::string::npos;
  }
  if (open == flow)
    return std::nullopt;
  return open ? Format::openshop : Format::flowshop;
}

class Recognition {
public:
  explicit Recognition(const Scanner &scanner) : in(scanner), header(scanner) {
    if (!header.next_clean_row())
      in.fail_at_top("the file fits no format: it has no known heading, and no line of numbers "
                     "separated by blanks");
  }

  Instance read() {
    if (!opens_as_flexible_shop(in))
      attempt(Format::patterson, read_patterson);
    attempt(Format::jobshop, read_full_job_shop);
    attempt(Format::flexible, read_flexible_shop);
    if (!fits.empty())
      return only_fit();
    if (const auto format = matrix_format_by_headings(in))
      return reader_of(*format)(in);

    attempt(Format::rcpsp_max, read_rcpsp_max);
    attempt(Format::reservoir, read_reservoir);
    attempt(Format::jobshop, read_uncut_job_shop);
    attempt(Format::openshop, read_open_shop);
    attempt(Format::flowshop, read_flow_shop);
    if (fits.empty())
      refuse_misfit();
    return is_matrix(fits.back().first) ? read_matrix() : only_fit();
  }

private:
  void attempt(Format format, Reader reader) {
    try {
      fits.emplace_back(format, reader(in));
    } catch (const Misfit &misfit) {
      misfits.emplace_back(format, misfit);
    }
  }

  Instance only_fit() {
    if (fits.size() > 1)
      header.fail("the file is ambiguous: it is valid as " + name_of(fits[0].first) + " and as " +
                  name_of(fits[1].first) + "; choose with --format");
    return std::move(fits[0].second);
  }

  /// The shape of a matrix does not decide, as the field writes either kind of shop both ways
  /// round.
  Instance read_matrix() {
    if (const auto format = matrix_format_by_title(in, header.line()))
      return reader_of(*format)(in);
    const Format first = fits[0].first;
    header.fail("a bare matrix may be an open shop or a flow shop; choose with --format openshop "
                "or --format flowshop" +
                (is_matrix(first) ? "" : " (it is also valid as " + name_of(first) + ")"));
  }

  [[noreturn]] void refuse_misfit() const {
    // Wrapped rows have no telling shape, but a reader seldom takes this many by chance.
    constexpr int convincing_rows = 3;
    refuse_damaged_header(in);
    const Resemblance closest = closest_format(in);
    const auto *likeliest = &misfits.front();
    const auto *furthest = &misfits.front();
    for (const auto &misfit : misfits) {
      if (misfit.first == closest.format)
        likeliest = &misfit;
      if (misfit.second.rows_read > furthest->second.rows_read)
        furthest = &misfit;
    }
    if (closest.close || furthest->second.rows_read >= convincing_rows) {
      const auto &[format, misfit] = closest.close ? *likeliest : *furthest;
      throw InputError(std::string(misfit.what()) + " (the file fits no format; read as " +
                       name_of(format) + ", the closest)");
    }
    if (likeliest->second.in_any_format)
      throw InputError(std::string(likeliest->second.what()) + " (the file fits no format)");
    header.fail("the file fits no format, and is close to none; to see where it departs from one, "
                "name that with --format");
  }

  const Scanner &in;
  Scanner header;
  std::vector<std::pair<Format, Instance>> fits;
  std::vector<std::pair<Format, Misfit>> misfits;
};

} // namespace

Instance read_as(const Scanner &in, Format format) {
  if (format != Format::detect)
    return reader_of(format)(in);
  if (has_psplib_headings(in))
    return read_psplib(in);
  return has_taillard_headings(in) ? read_full_job_shop(in) : Recognition(in).read();
}

} // namespace Tool
