// The figures by which a sample of events is judged, and how we print them.
#pragma once

#include <string>

namespace mcdelta::event {

// c(f) = 1 / (1 - 2f)^2 of arXiv:2002.12716, for the share f of negative weights.
inline double relative_cost(double negative_fraction) {
  return 1 / ((1 - 2 * negative_fraction) * (1 - 2 * negative_fraction));
}

// Such as "675.40 +- 0.78 pb": two digits of the error, and the value to the same place.
std::string cross_section_text(double value, double error);

// Such as "22.95%".
std::string percent_text(double fraction);

// A line of a closing summary, with the values aligned.
std::string figure_line(const std::string& label, const std::string& value);

}  // namespace mcdelta::event
