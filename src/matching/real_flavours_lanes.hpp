// The real subprocesses of one sector, with each lane's flavours.
#pragma once

#include <vector>

#include "fks/subtraction_lanes.hpp"
#include "matching/counterterm_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

struct RealFlavour {
  const plan::Real* real = nullptr;  // those that share it are neighbours in a list
  PerLane<int> sister, emitted;
  ShowerMasses masses;
};

// Overwrites `list`, reusing its memory.
void list_real_flavours(const fks::FlavouredBorn& born, const plan::Sector& sector,
                        std::vector<RealFlavour>& list);

// R S of the real process's own history.
Pack own_share(const plan::Real& real, const phase_space::Point& point, tree::Evaluator& trees);

}  // namespace mcdelta::matching::inline MCDELTA_LANES
