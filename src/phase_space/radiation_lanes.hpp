// The maps between a Born point with three radiation variables and a real point. They are the
// recoil maps of Pythia's first emission, with global recoil in the final state.
//
// xi is the emitted energy over half the partonic energy. For an incoming emitter y is the cosine
// of the angle to it. For a final one of Born energy E and momentum p, y is defined by
// 2 k_i.k_j = 2 E_i (E - p y): that is the angle's cosine in the soft limit, and it leaves a
// massive emitter with one solution. For all emitters, with s that of the Born,
//   dx1 dx2 dPhi_(n+1) / (2 s x1 x2) = [the same of the Born] * s xi dxi dy dphi / (64 pi^3).
#pragma once

#include "phase_space/point_lanes.hpp"

namespace mcdelta::phase_space::inline MCDELTA_LANES {

struct Emission {
  Pack xi;
  Pack one_minus_y;
  Pack virtuality;              // 2 k_i.k_j
  FourVector<Pack> transverse;  // the unit vector of the azimuth, in the Born's frame
};

// One leg of a Born point, about to radiate. The point must outlive it.
class Emitter {
 public:
  Emitter(const Point& born, int leg, double mass);

  Pack largest_xi(const Pack& one_minus_y) const;
  FourVector<Pack> transverse(const Pack& phi) const;
  // The emitted momentum over its energy, in the soft limit.
  FourVector<Pack> soft_direction(const Pack& one_minus_y,
                                  const FourVector<Pack>& transverse) const;

  // The emitted parton becomes the last leg of `real`, and its sister takes the emitter's place.
  Emission radiate(const Pack& xi, const Pack& one_minus_y, const FourVector<Pack>& transverse,
                   Point& real) const;

 private:
  Pack light_cone_energy(const Pack& one_minus_y) const;
  void radiate_initial(Emission& emission, Point& real) const;
  void radiate_final(Emission& emission, Point& real) const;

  const Point& born_;
  int leg_;
  double mass2_;
  Pack root_s_;
  Pack momentum_;
  FourVector<Pack> axis_, first_, second_;
};

// The inverse. `born` has the legs of `real` in their order, without the emitted one.
Emission merge(const Point& real, int emitted, int sister, double sister_mass, Point& born);

}  // namespace mcdelta::phase_space::inline MCDELTA_LANES
