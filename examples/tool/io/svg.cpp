#include "io/svg.hh"

#include "io/text.hh"

#include <cmath>
#include <cstdlib>

namespace Tool {

std::string xml_escaped(std::string_view text) {
  std::string result;
  for (const char c : printable(text)) {
    switch (c) {
    case '&':
      result += "&amp;";
      break;
    case '<':
      result += "&lt;";
      break;
    case '>':
      result += "&gt;";
      break;
    case '"':
      result += "&quot;";
      break;
    default:
      result += c;
    }
  }
  return result;
}

std::string svg_number(double value) {
  const long long hundredths = std::llround(std::abs(value) * 100);
  std::string text = (value < 0 && hundredths > 0 ? "-" : "") + std::to_string(hundredths / 100);
  if (hundredths % 100 != 0)
    text += "." + std::to_string(hundredths / 10 % 10);
  if (hundredths % 10 != 0)
    text += std::to_string(hundredths % 10);
  return text;
}

double tick_step(double range, int ticks) {
  const double least = range / ticks;
  const double power = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5})
    if (factor * power >= least)
      return factor * power;
  return 10 * power;
}

void Svg::append(Attributes attributes) {
  for (const Attribute &attribute : attributes)
    body.append(" ").append(attribute.name).append("=\"").append(attribute.value).append("\"");
}

void Svg::add(std::string_view tag, Attributes attributes, std::string_view tooltip) {
  body.append("<").append(tag);
  append(attributes);
  if (tooltip.empty())
    body += "/>\n";
  else
    body.append("><title>" + xml_escaped(tooltip) + "</title></").append(tag).append(">\n");
}

void Svg::line(double x1, double y1, double x2, double y2, std::string_view colour) {
  add("line", {{"x1", x1}, {"y1", y1}, {"x2", x2}, {"y2", y2}, {"stroke", colour}});
}

void Svg::text(double x, double y, std::string_view content, Attributes attributes) {
  body += "<text";
  append({{"x", x}, {"y", y}});
  append(attributes);
  body += ">" + xml_escaped(content) + "</text>\n";
}

std::string Svg::document(double width, double height) const {
  const std::string w = svg_number(width);
  const std::string h = svg_number(height);
  return R"(<svg xmlns="http://www.w3.org/2000/svg" width=")" + w + R"(" height=")" + h +
         R"(" viewBox="0 0 )" + w + " " + h +
         R"(" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#24292f">)" + "\n" +
         R"(<rect width="100%" height="100%" fill="white"/>)" + "\n" + body + "</svg>\n";
}

} // namespace Tool
