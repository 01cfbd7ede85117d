// Tests of one process that need no reference: limits, poles and gauge invariance.
#pragma once

#include <string>
#include <vector>

#include "card/card.hpp"

namespace mcdelta::checks {

struct CheckLine {
  std::string name;
  std::string detail;
  bool passed = false;
};

// The poles are compared at about `points` points, drawn as the integrator draws them.
std::vector<CheckLine> check(const card::Card& card, int points);

}  // namespace mcdelta::checks
