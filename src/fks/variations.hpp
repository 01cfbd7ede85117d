// The other scales and parton densities at which an event's weight is also given.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "pdf/set.hpp"

namespace mcdelta::fks {

// The nine scale weights run over these for mu_R, and for mu_F, which changes fastest.
inline constexpr std::array<double, 3> kScaleFactors = {1.0, 2.0, 0.5};

struct VariedSet {
  VariedSet(const pdf::Set& varied, const pdf::Set& nominal)
      : set(&varied),
        shares_knots(varied.shares_knots_with(nominal)),
        shares_coupling(varied.coupling() == nominal.coupling()) {}

  const pdf::Set* set;
  bool shares_knots, shares_coupling;
};

struct Variations {
  bool scales = false;
  std::vector<VariedSet> sets;  // their weights follow those of the scales

  std::size_t scale_count() const {
    return scales ? kScaleFactors.size() * kScaleFactors.size() : 0;
  }
  std::size_t size() const { return scale_count() + sets.size(); }
};

}  // namespace mcdelta::fks
