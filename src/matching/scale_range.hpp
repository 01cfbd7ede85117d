// The range of a shower's starting scale: the function D of arXiv:2002.12716, eq. (Ddef), and its
// inverse. The shape of D and the floors are those of MG5_aMC.
#pragma once

#include "core/real.hpp"
#include "matching/settings.hpp"

namespace mcdelta::matching {

inline constexpr double kLowestStartingScale = 3.0;     // GeV
inline constexpr double kLowestScaleWithBottom = 7.07;  // of our emission, with an incoming b quark

// Rises from 0 at x <= 0 to 1 at x >= 1.
template <class T>
T smooth_step(const T& x) {
  const T inside = clamped(x, 0.0, 1.0);
  return square(inside) / (square(inside) + square(1.0 - inside));
}

template <class T>
struct ScaleRange {
  T mu1, mu2;  // GeV

  // Eq. (f1f2).
  static ScaleRange around(const T& reference, const Settings& settings) {
    const T low = max(settings.kappa * settings.f1 * reference, T(10.0));
    return {low, max(settings.kappa * settings.f2 * reference, low + 20.0)};
  }

  // D: the probability that the shower starts above q.
  T starts_above(const T& q) const { return 1.0 - smooth_step((q - mu1) / (mu2 - mu1)); }

  // Eq. (murdef).
  T draw(const T& random) const {
    const T above = sqrt(1.0 - random);
    return mu1 + (mu2 - mu1) * above / (above + sqrt(random));
  }
};

}  // namespace mcdelta::matching
