// Breit-Wigner masses, and the momenta that make room for them.
#pragma once

#include <span>

#include "core/four_vector.hpp"
#include "core/random.hpp"

namespace mcdelta::decay {

// 1 / ((m^2 - M^2)^2 + M^2 Gamma^2) in m^2, within `window` widths of M and above a threshold.
class LineShape {
 public:
  LineShape(double mass, double width, double window, double threshold);

  double least() const { return least_; }
  // One below `most`, which is above least().
  double draw(double most, RandomStream& random) const;

 private:
  double angle(double mass) const;

  double mass_, width_;
  double least_, most_;
  double least_angle_, most_angle_;
};

// One of several particles whose momenta add up to a mass at rest.
struct Body {
  FourVector<double> momentum{};
  double mass = 0;
  const LineShape* shape = nullptr;  // null if it keeps its mass
};

// Draws the masses, all again until they fit, and scales the three-momenta by the one factor that
// makes the energies add up to `total`. That must be above the least masses.
void smear_masses(std::span<Body> bodies, double total, RandomStream& random);

}  // namespace mcdelta::decay
