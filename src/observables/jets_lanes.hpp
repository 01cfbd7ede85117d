// The jets of a few partons, for a pack of points.
#pragma once

#include "core/pack_lanes.hpp"
#include "observables/jets.hpp"

namespace mcdelta::observables::inline MCDELTA_LANES {

// Replaces the partons of the active lanes by their jets, in no order. The places that are left
// over get a zero momentum.
void cluster(const JetDefinition& definition, std::span<FourVector<Pack>> partons,
             const Mask& active);

}  // namespace mcdelta::observables::inline MCDELTA_LANES
