// Histograms of one observable, overlaid in an SVG picture with error bars and a ratio panel.
#pragma once

#include <string>
#include <vector>

#include "analysis/bands.hpp"

namespace mcdelta::report {

struct Curve {
  std::string label;
  const analysis::Histogram* histogram = nullptr;
  int style = 0;    // chooses the colour and the dashes
  double sign = 1;  // -1 shows negative weights beside positive ones
  std::vector<analysis::Band> bands{};
};

struct Plot {
  std::string name;           // for a file
  std::vector<Curve> curves;  // at least one
  bool has_ratios = false;    // to the first curve, of those that have its bins
};

// A whole file, which can also stand inside HTML. It shows the cross section per unit of the
// observable. A ratio's error is that of its numerator, and a band shows that of the first curve.
std::string plot_svg(const Plot& plot);

}  // namespace mcdelta::report
