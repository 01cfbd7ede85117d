#include "report/plot_axis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace mcdelta::report {
namespace {

std::vector<Tick> linear_ticks(double low, double high, int count) {
  const double rough = (high - low) / count;
  const double decade = std::pow(10.0, std::floor(std::log10(rough)));
  const double step = decade * (rough > 7 * decade     ? 10
                                : rough > 3 * decade   ? 5
                                : rough > 1.5 * decade ? 2
                                                       : 1);
  const double first = std::ceil(low / step - 1e-9);
  std::vector<Tick> ticks;
  for (int i = 0; i <= 2 * count && (first + i) * step <= high + 1e-9 * step; ++i) {
    const double value = (first + i) * step + 0.0;  // never -0
    ticks.push_back({value, fmt::format("{:g}", value)});
  }
  return ticks;
}

std::vector<Tick> logarithmic_ticks(double low, double high, int count) {
  const double decades = std::log10(high / low);
  const int stride = std::max(1, static_cast<int>(std::round(decades / count)));
  const bool plain = low >= 1e-3 && high <= 1e5;
  std::vector<Tick> ticks;
  for (int power = static_cast<int>(std::floor(std::log10(low))); power <= std::log10(high);
       ++power) {
    for (int digit = 1; digit < (stride == 1 ? 10 : 2); ++digit) {
      Tick tick{digit * std::pow(10.0, power), ""};
      if (tick.value < low || tick.value > high) continue;
      const bool labelled =
          digit == 1 ? power % stride == 0 : decades < 2.5 && (digit == 2 || digit == 5);
      if (labelled) {
        tick.label = plain || decades < 2.5
                         ? fmt::format("{:g}", tick.value)
                         : fmt::format(R"(10<tspan dy="-5" font-size="9">{}</tspan>)", power);
      }
      ticks.push_back(tick);
    }
  }
  return ticks;
}

}  // namespace

double PlotAxis::pixel(double value) const {
  value = std::clamp(value, low, high);
  const double share =
      logarithmic ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
  return low_pixel + share * (high_pixel - low_pixel);
}

std::vector<Tick> PlotAxis::ticks(int count) const {
  return logarithmic ? logarithmic_ticks(low, high, count) : linear_ticks(low, high, count);
}

}  // namespace mcdelta::report
