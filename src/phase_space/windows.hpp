// How the channels of one space follow the windows of cuts.require: as limits where those hold for
// all that the space covers, and else as guides.
#pragma once

#include "phase_space/channels.hpp"

namespace mcdelta::phase_space {

// The cuts must outlive it.
class Windows {
 public:
  Windows(const Cuts& cuts, Cover cover);

  // These three hold at every point of the space that matters.
  double lowest_mass(unsigned legs) const;
  double lowest_pt(int leg) const;
  MassShape with_upper_limit(MassShape shape, unsigned legs) const;

  double typical_pt(int leg) const;
  // Borns that fail matter most near a window.
  MassShape guided(MassShape shape, unsigned legs) const;
  // Legs whose mass or p_T is cut hard need channels in which they are one cluster.
  void add_clusters(std::vector<Propagator>& propagators) const;
  // Of each cluster but the last. That of some legs is also that of all others.
  void follow_pts(Channel& channel) const;

 private:
  Interval pt_of(unsigned legs, Holds weakest) const;

  const Cuts& cuts_;
  const Requirements& required_;
  Cover cover_;
  Holds sure_;
  unsigned final_legs_;  // of the space
};

}  // namespace mcdelta::phase_space
