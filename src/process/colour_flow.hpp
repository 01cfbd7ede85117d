// A way to join the legs of a process by colour lines, as a Les Houches event gives it.
#pragma once

#include <array>
#include <compare>

#include "core/four_vector.hpp"

namespace mcdelta::process {

struct ColourFlow {
  // (colour, anticolour) of each physical leg, the two incoming ones first. Tags count from 1, and
  // 0 stands for none. An incoming quark has a colour, as an outgoing one does.
  std::array<std::array<int, 2>, kMostLegs> tags{};

  friend auto operator<=>(const ColourFlow&, const ColourFlow&) = default;
};

}  // namespace mcdelta::process
