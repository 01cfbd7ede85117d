// A parameter whose value is "scan:[170, 175]" makes MG5_aMC do one run for each.
#pragma once

#include <vector>

#include "mg5/cards.hpp"

namespace mcdelta::mg5 {

// A run for each point. Scans with one number, as in "scan1:", advance together, and the others
// form a grid. A scan that is no list of numbers and no range(), or that would give more than
// `most` runs, stays as it is.
std::vector<Cards> scanned_runs(const Cards& cards, std::size_t most);

}  // namespace mcdelta::mg5
