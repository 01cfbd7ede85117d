// The ranges to which a condition confines single quantities, for the phase space to follow.
#pragma once

#include <limits>

#include "expression/formula.hpp"

namespace mcdelta::expression {

struct Interval {
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();

  void narrow_to(const Interval& other) {
    low = std::max(low, other.low);
    high = std::min(high, other.high);
  }
  bool operator==(const Interval&) const = default;
};

struct Limit {
  Quantity quantity = Quantity::pt;
  Momentum momentum;
  Interval interval;
};

// Every event that meets the condition is within each of these, ends included. The condition may
// ask for more. A quantity has at most one.
std::vector<Limit> limits_of(const Term& condition);

}  // namespace mcdelta::expression
