// The s-channel propagators of a process, and the sets of them that one channel can follow.
#pragma once

#include <vector>

namespace mcdelta::phase_space {

struct Propagator {
  unsigned legs = 0;  // bit mask of the two or more final particles that it makes
  double mass = 0;
  double width = 0;
  bool in_every_diagram = false;
};

// Of any two of these, one makes the other or they have no leg in common.
using Forest = std::vector<Propagator>;

// All forests that have no room left for a propagator that is in every diagram. Each keeps the
// order of the list, and those with its earlier propagators come first.
std::vector<Forest> forests(const std::vector<Propagator>& propagators);

}  // namespace mcdelta::phase_space
