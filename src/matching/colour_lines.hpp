// The colour dipoles of a Born over all its flows, each listed once, so that the flows share the
// work of their scales and no-emission probabilities.
#pragma once

#include <array>
#include <vector>

#include "plan/plan.hpp"

namespace mcdelta::matching {

inline constexpr int kMostDipoles = plan::kMostBornLegs * (plan::kMostBornLegs - 1);
inline constexpr int kMostPairs = kMostDipoles / 2;
// Each gluon between any two of the others.
inline constexpr int kMostRadiators = kMostPairs * (plan::kMostBornLegs - 2);

// One end of a colour line.
struct Dipole {
  int leg = 0;
  int partner = 0;

  // The same for both ends of the line, and below kMostPairs.
  int pair() const {
    const int high = std::max(leg, partner);
    return high * (high - 1) / 2 + std::min(leg, partner);
  }
  bool operator==(const Dipole&) const = default;
};

// A leg with its dipoles in some flow. A quark has the same dipole twice.
struct Radiator {
  int leg = 0;
  std::array<int, 2> dipoles{};

  bool has_one_dipole() const { return dipoles[0] == dipoles[1]; }
  bool operator==(const Radiator&) const = default;
};

struct ColourLines {
  explicit ColourLines(const plan::Born& born);

  std::vector<Dipole> dipoles;
  std::vector<Radiator> radiators;
  std::vector<std::array<int, kMostLegs>> flows;  // the radiator of each leg, or kNoLeg
};

}  // namespace mcdelta::matching
