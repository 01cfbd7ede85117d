#include "event/figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace mcdelta::event {

std::string cross_section_text(double value, double error) {
  if (!(error > 0) || !std::isfinite(error)) return fmt::format("{:.6g} pb", value);
  const int decimals = std::max(0, 1 - static_cast<int>(std::floor(std::log10(error))));
  if (decimals > 9) return fmt::format("{:.5e} +- {:.1e} pb", value, error);
  return fmt::format("{:.{}f} +- {:.{}f} pb", value, decimals, error, decimals);
}

std::string percent_text(double fraction) { return fmt::format("{:.2f}%", 100 * fraction); }

std::string figure_line(const std::string& label, const std::string& value) {
  return fmt::format("{:<20}{}\n", label, value);
}

}  // namespace mcdelta::event
