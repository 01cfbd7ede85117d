// The isolation of photons: from partons by Frixione's cone (hep-ph/9801442), and from charged
// leptons and other photons by an empty one of the same radius.
#pragma once

#include "phase_space/cuts.hpp"
#include "phase_space/point_lanes.hpp"

namespace mcdelta::phase_space::inline MCDELTA_LANES {

// The active lanes in which every photon is isolated.
Mask has_isolated_photons(const Cuts& cuts, const Point& point, const Mask& active);

}  // namespace mcdelta::phase_space::inline MCDELTA_LANES
