// The uncertainty of a histogram, from those of a group of weights.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "analysis/histogram.hpp"
#include "event/run_info.hpp"

namespace mcdelta::analysis {

struct Band {
  std::string name;
  std::vector<double> low, high;  // pb, in each bin between two edges
};

// One for each group of the run whose way to combine is known, and whose histograms are in `all`.
std::vector<Band> bands_of(const Histogram& nominal, std::span<const Histogram> all,
                           const event::RunInfo& run);

}  // namespace mcdelta::analysis
