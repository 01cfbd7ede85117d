// A pack of points in the phase space of a hadron collision.
#pragma once

#include <array>

#include "core/four_vector.hpp"
#include "core/pack_lanes.hpp"

namespace mcdelta::phase_space::inline MCDELTA_LANES {

struct Point {
  Momenta<Pack> p;        // in the rest frame of the incoming partons, with leg 0 along +z
  std::array<Pack, 2> x;  // their momentum fractions
  Pack s;                 // their squared energy
  int legs = 0;

  void set_incoming(const Pack& energy_squared) {
    s = energy_squared;
    const Pack half = 0.5 * sqrt(s);
    p[0] = {half, Pack(0.0), Pack(0.0), half};
    p[1] = {half, Pack(0.0), Pack(0.0), -half};
  }

  // For boost_along_z, into the collider's frame.
  Pack to_collider() const { return sqrt(x[0] / x[1]); }
};

}  // namespace mcdelta::phase_space::inline MCDELTA_LANES
