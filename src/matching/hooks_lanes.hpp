// The cuts and the scales of a point: those of the card, and then the hooks.
#pragma once

#include "matching/sample_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

// The active lanes that pass.
Mask passes_cuts(const Setup& setup, const plan::Subprocesses& subprocesses, const Sample& sample,
                 const phase_space::Point& point, const Mask& active);

// The same for a real point, in a history whose Born passes.
Mask emission_passes_cuts(const Setup& setup, const plan::Subprocesses& subprocesses,
                          const Sample& sample, const phase_space::Point& real, const Mask& active);

// Only those of the active lanes mean anything.
fks::Scales scales_of(const Setup& setup, const plan::Subprocesses& subprocesses,
                      const Sample& sample, const phase_space::Point& point, const Mask& active);

// A hook may tell the beams apart, or depend on the azimuth. The estimate of a weight must then
// know how the event will be turned, and it has only the coordinates. So this draws the two randoms
// of the orientation from a stream whose key is their bits.
void draw_orientation(std::span<const Pack> coordinates, std::span<Pack> randoms);

}  // namespace mcdelta::matching::inline MCDELTA_LANES
