// Applies the generation cuts to Born and real points alike.
#pragma once

#include "phase_space/cuts.hpp"
#include "phase_space/point_lanes.hpp"

namespace mcdelta::phase_space::inline MCDELTA_LANES {

// The active lanes that pass.
Mask passes(const Cuts& cuts, const Point& point, const Mask& active);

}  // namespace mcdelta::phase_space::inline MCDELTA_LANES
