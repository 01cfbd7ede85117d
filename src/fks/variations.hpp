// The other scales and parton densities at which an event's weight is also given.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "pdf/bundle.hpp"

namespace mcdelta::fks {

// The nine scale weights run over these for mu_R, and for mu_F, which changes fastest.
inline constexpr std::array<double, 3> kScaleFactors = {1.0, 2.0, 0.5};

struct Variations {
  bool scales = false;
  std::vector<const pdf::Bundle*>
      bundles;  // the weights of their members follow those of the scales

  std::size_t scale_count() const {
    return scales ? kScaleFactors.size() * kScaleFactors.size() : 0;
  }
  std::size_t size() const {
    std::size_t size = scale_count();
    for (const pdf::Bundle* bundle : bundles) size += bundle->members().size();
    return size;
  }
};

}  // namespace mcdelta::fks
