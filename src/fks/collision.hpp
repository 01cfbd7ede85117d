// The two hadrons, and the choice of the scales at which they are probed.
#pragma once

#include <array>
#include <vector>

#include "fks/settings.hpp"
#include "fks/variations.hpp"

namespace mcdelta::fks {

inline constexpr double kLowestScale = 2.0;  // GeV

struct Collision {
  const pdf::Set* pdf = nullptr;
  std::array<bool, 2> conjugated{};  // the beam is the antiparticle of the set's hadron
  ScaleSettings scales;
  Variations variations{};
  // Of model/yukawa.hpp: with the alpha_s of `pdf`, and then of each bundle. Empty if none runs.
  std::vector<model::RunningCoupling> yukawa_running{};
};

}  // namespace mcdelta::fks
