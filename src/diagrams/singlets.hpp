// How the colourless propagators of a diagram part its coloured legs. Each part is a colour
// singlet.
#pragma once

#include <bit>
#include <cstdint>

#include "core/four_vector.hpp"

namespace mcdelta::diagrams {

class Singlets {
 public:
  // The parts of two currents with no leg in common.
  Singlets operator|(Singlets other) const { return Singlets(parts_ | other.parts_); }

  // With one more part: those of these legs, a bit mask, that are in none yet.
  Singlets closed(unsigned coloured_legs) const {
    std::uint64_t open = coloured_legs;
    for (std::uint64_t rest = parts_; rest != 0; rest >>= 8U) open &= ~(rest & 0xFFU);
    return Singlets(open == 0 ? parts_ : parts_ | open << 8 * std::countr_zero(open));
  }

  Singlets() = default;
  bool operator==(const Singlets&) const = default;

 private:
  static_assert(kMostLegs <= 8);
  explicit Singlets(std::uint64_t parts) : parts_(parts) {}

  std::uint64_t parts_ = 0;  // byte n has the legs of the part whose first leg is n
};

}  // namespace mcdelta::diagrams
