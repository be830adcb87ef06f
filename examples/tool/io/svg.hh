// The little that the tool's pictures need of SVG.
#ifndef ERGON_TOOL_IO_SVG_HH
#define ERGON_TOOL_IO_SVG_HH

#include <initializer_list>
#include <string>
#include <string_view>

namespace Tool {

/// Text that stays text inside an XML element or attribute.
std::string xml_escaped(std::string_view text);

/// A coordinate, with at most two decimals and whatever the locale.
std::string svg_number(double value);

/// The least of 1, 2, 5, 10, 20, 50, ... times a power of ten that cuts `range` into at most
/// `ticks` steps. Both must be positive.
double tick_step(double range, int ticks);

/// A document on a white page, built element by element. All text and values are escaped.
class Svg {
public:
  struct Attribute {
    Attribute(std::string_view key, std::string_view text) : name(key), value(xml_escaped(text)) {}
    Attribute(std::string_view key, double number) : name(key), value(svg_number(number)) {}
    std::string_view name;
    std::string value;
  };
  using Attributes = std::initializer_list<Attribute>;

  /// Any element, such as `add("polyline", {{"points", "0,0 5,5"}, {"stroke-width", 2}})`.
  void add(std::string_view tag, Attributes attributes, std::string_view tooltip = {});
  void line(double x1, double y1, double x2, double y2, std::string_view colour);
  void text(double x, double y, std::string_view content, Attributes attributes = {});

  [[nodiscard]] std::string document(double width, double height) const;

private:
  void append(Attributes attributes);

  std::string body;
};

} // namespace Tool

#endif
