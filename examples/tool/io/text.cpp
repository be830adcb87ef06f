#include "io/text.hh"

#include <cstddef>
#include <optional>

namespace Tool {
namespace {

constexpr char32_t replacement = 0xFFFD;

char32_t byte_at(std::string_view bytes, std::size_t at) {
  return static_cast<unsigned char>(bytes[at]);
}

bool within(char32_t c, char32_t first, char32_t last) {
  return first <= c && c <= last;
}

bool is_character(char32_t c) {
  return c <= 0x10FFFF && !within(c, 0xD800, 0xDFFF);
}

void append_utf8(std::string &text, char32_t c) {
  if (c < 0x80) {
    text += static_cast<char>(c);
    return;
  }
  const int more = 1 + static_cast<int>(c >= 0x800) + static_cast<int>(c >= 0x10000);
  text += static_cast<char>((0xFF80U >> more) | (c >> (6 * more)));
  for (int k = more - 1; k >= 0; --k)
    text += static_cast<char>(0x80U | ((c >> (6 * k)) & 0x3FU));
}

/// Takes one character off the front, or nothing if what stands there is not UTF-8.
std::optional<char32_t> take_utf8(std::string_view &bytes) {
  const char32_t lead = byte_at(bytes, 0);
  if (lead < 0x80) {
    bytes.remove_prefix(1);
    return lead;
  }
  const unsigned more =
      1 + static_cast<unsigned>(lead >= 0xE0) + static_cast<unsigned>(lead >= 0xF0);
  if (!within(lead, 0xC2, 0xF4) || bytes.size() <= more)
    return std::nullopt;
  char32_t c = lead & (0x3FU >> more);
  for (unsigned k = 1; k <= more; ++k) {
    if (!within(byte_at(bytes, k), 0x80, 0xBF))
      return std::nullopt;
    c = (c << 6U) | (byte_at(bytes, k) & 0x3FU);
  }
  const bool overlong = (more == 2 && c < 0x800) || (more == 3 && c < 0x10000);
  if (overlong || !is_character(c))
    return std::nullopt;
  bytes.remove_prefix(more + 1);
  return c;
}

struct Encoding {
  std::size_t width = 1; // bytes in a code unit
  bool big_endian = false;
};

char32_t unit_at(std::string_view bytes, std::size_t at, Encoding encoding) {
  char32_t unit = 0;
  for (std::size_t k = 0; k < encoding.width; ++k)
    unit = (unit << 8U) | byte_at(bytes, at + (encoding.big_endian ? k : encoding.width - 1 - k));
  return unit;
}

/// Goes by the byte-order mark or, as these files are nearly all ASCII, by where the zeros are.
Encoding encoding_of(std::string_view bytes) {
  const std::string_view sample = bytes.substr(0, 4096);
  for (const Encoding encoding : {Encoding{4, false}, {4, true}, {2, false}, {2, true}}) {
    const std::size_t units = sample.size() / encoding.width;
    std::size_t ascii = 0;
    for (std::size_t k = 0; k < units; ++k)
      ascii += within(unit_at(sample, k * encoding.width, encoding), 1, 0x7F) ? 1 : 0;
    if (units > 0 && (unit_at(sample, 0, encoding) == 0xFEFF || 2 * ascii > units))
      return encoding;
  }
  return {};
}

char32_t take_character(std::string_view &bytes, Encoding encoding) {
  if (bytes.size() < encoding.width) {
    bytes = {};
    return replacement;
  }
  if (encoding.width == 1)
    if (const auto c = take_utf8(bytes))
      return *c;
  char32_t c = unit_at(bytes, 0, encoding);
  bytes.remove_prefix(encoding.width);
  if (encoding.width == 2 && within(c, 0xD800, 0xDBFF) && bytes.size() >= 2 &&
      within(unit_at(bytes, 0, encoding), 0xDC00, 0xDFFF)) {
    c = 0x10000 + ((c - 0xD800) << 10U) + (unit_at(bytes, 0, encoding) - 0xDC00);
    bytes.remove_prefix(2);
  }
  return is_character(c) ? c : replacement;
}

bool is_blank(char32_t c) {
  constexpr char32_t dos_end_of_file = 0x1A;
  return c == '\t' || c == '\v' || c == '\f' || c == dos_end_of_file || c == 0xA0 ||
         within(c, 0x2000, 0x200A) || c == 0x202F || c == 0x3000;
}

bool is_invisible(char32_t c) {
  return c == 0xFEFF || c == 0x2060 || within(c, 0x200B, 0x200F);
}

bool is_unsafe(char32_t c) {
  return c < 0x20 || within(c, 0x7F, 0x9F) || within(c, 0x2028, 0x202E) ||
         within(c, 0x2066, 0x2069) || within(c, 0xFFFE, 0xFFFF);
}

} // namespace

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto c = take_utf8(text);
    if (!c)
      text.remove_prefix(1);
    append_utf8(result, c && !is_unsafe(*c) ? *c : replacement);
  }
  return result;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char &c : result)
    if (c >= 'A' && c <= 'Z')
      c = static_cast<char>(c - 'A' + 'a');
  return result;
}

std::string plain_text(std::string_view bytes) {
  const Encoding encoding = encoding_of(bytes);
  std::string text;
  text.reserve(bytes.size() / encoding.width);
  char32_t previous = 0;
  while (!bytes.empty()) {
    const char32_t c = take_character(bytes, encoding);
    if (c == '\r' || c == '\n' || c == 0x2028 || c == 0x2029) {
      if (c != '\n' || previous != '\r')
        text += '\n';
    } else if (!is_invisible(c)) {
      append_utf8(text, is_blank(c) ? ' ' : c);
    }
    previous = c;
  }
  return text;
}

} // namespace Tool
