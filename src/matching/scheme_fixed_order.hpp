// NLO without a shower. Its "H weight" is the real emission where that needs no subtraction.
#pragma once

#include "matching/scheme.hpp"

namespace mcdelta::matching {

struct FixedOrderScheme {
  static constexpr Scheme kScheme{.name = "fixed-order", .makes_events = false};

  static auto h_part(const auto& terms) { return terms.real * terms.delta; }
};

}  // namespace mcdelta::matching
