// Born points from the unit cube and back, by the channels of channels.hpp.
#pragma once

#include <span>

#include "phase_space/channels.hpp"
#include "phase_space/point_lanes.hpp"

namespace mcdelta::phase_space::inline MCDELTA_LANES {

struct BornPoint {
  Point point;
  // dx1 dx2 dPhi_n for a unit volume of the cube, times this channel's share of the point. The
  // integrals over all channels add up to that over phase space.
  Pack volume;
  Mask valid;  // within the collider's energy; elsewhere the volume is zero
};

BornPoint born_point(const BornSpace& space, int channel, std::span<const Pack> coordinates);

// The inverse, whatever the azimuth of the event. Where the channel does not reach the point, some
// coordinate is not within the unit interval.
void born_coordinates(const BornSpace& space, int channel, const Point& point,
                      std::span<Pack> coordinates);

}  // namespace mcdelta::phase_space::inline MCDELTA_LANES
