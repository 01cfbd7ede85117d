// MC@NLO, hep-ph/0204244. Its `delta` is one but for the softest emissions.
#pragma once

#include "matching/scheme.hpp"

namespace mcdelta::matching {

struct McAtNloScheme {
  static constexpr Scheme kScheme{.name = "mcatnlo"};

  static auto h_part(const auto& terms) { return (terms.real - terms.blended()) * terms.delta; }
};

}  // namespace mcdelta::matching
