// A card's expressions at Born and real points. `mirrored` has the lanes whose events will have
// their beams exchanged.
#pragma once

#include "phase_space/point_lanes.hpp"
#include "phase_space/requirements.hpp"

namespace mcdelta::phase_space::inline MCDELTA_LANES {

// The active lanes that meet every condition.
Mask meets(const Requirements& required, const Point& point, const Mask& active,
           const Mask& mirrored);

// Of a scale or a bias that is bound to the same final state. Only the active lanes mean anything.
Pack value_of(const expression::Formula& formula, const Requirements& required, const Point& point,
              const Mask& active, const Mask& mirrored);

}  // namespace mcdelta::phase_space::inline MCDELTA_LANES
