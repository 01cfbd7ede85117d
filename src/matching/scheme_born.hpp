// Leading order: Born events, with no real emission to share.
#pragma once

#include "matching/scheme.hpp"

namespace mcdelta::matching {

struct BornScheme {
  static constexpr Scheme kScheme{.name = "born", .is_nlo = false};
};

}  // namespace mcdelta::matching
