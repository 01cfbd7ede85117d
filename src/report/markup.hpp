// Text in HTML and SVG.
#pragma once

#include <string>
#include <string_view>

namespace mcdelta::report {

// Safe in an element and in a quoted attribute. XML has no way to hold most control characters.
inline std::string as_markup(std::string_view text) {
  std::string markup;
  for (const char c : text) {
    if (std::string_view("&<>\"'").find(c) != std::string_view::npos) {
      markup += "&#" + std::to_string(c) + ";";
    } else {
      markup += static_cast<unsigned char>(c) < ' ' && c != '\n' ? ' ' : c;
    }
  }
  return markup;
}

}  // namespace mcdelta::report
