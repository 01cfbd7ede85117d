// An axis of a plot: where a value lies on it, and its ticks.
#pragma once

#include <string>
#include <vector>

namespace mcdelta::report {

struct Tick {
  double value = 0;
  std::string label;  // markup; empty for a minor tick
};

struct PlotAxis {
  double low = 0;
  double high = 1;
  bool logarithmic = false;
  double low_pixel = 0;
  double high_pixel = 1;

  // A value beyond an end is at that end.
  [[nodiscard]] double pixel(double value) const;
  // About `count` of them have labels.
  [[nodiscard]] std::vector<Tick> ticks(int count) const;
};

}  // namespace mcdelta::report
