// The colour of the Born and of its rings, summed against each colour tensor of the Born.
#pragma once

#include <vector>

#include "loop/forest.hpp"

namespace mcdelta::loop {

struct ColouredRing {
  const diagrams::Ring* ring;  // in the forest
  std::vector<int> trees;      // one at each link
  std::vector<double> sums;    // not all zero
};

struct Interference {
  std::vector<std::vector<double>> born;
  std::vector<ColouredRing> rings;
};

Interference interference_of(const Forest& forest);

}  // namespace mcdelta::loop
