// The functions of momenta that cuts, scales and histograms share, on any number type.
#pragma once

#include <span>

#include "core/four_vector.hpp"

namespace mcdelta::observables {

template <class T>
T pt(const FourVector<T>& p) {
  return sqrt(pt2(p));
}

template <class T>
T mass(const FourVector<T>& p) {
  return safe_sqrt(mass2(p));
}

// Of a particle with this mass, which rounding would spoil if it were taken from the momentum.
template <class T>
T transverse_mass2(const FourVector<T>& p, double rest_mass) {
  return pt2(p) + square(rest_mass);
}

template <class T>
T rapidity(const FourVector<T>& p) {
  return 0.5 * log((p.e + p.z) / (p.e - p.z));
}

template <class T>
T pseudorapidity(const FourVector<T>& p) {
  using std::asinh;
  return asinh(p.z / pt(p));
}

// Whether |pseudorapidity| < limit, with no logarithm.
template <class T>
MaskOf<T> is_within_eta(const FourVector<T>& p, double limit) {
  return square(p.z) < square(std::sinh(limit)) * pt2(p);
}

template <class T>
T delta_rapidity(const FourVector<T>& a, const FourVector<T>& b) {
  return 0.5 * log(((a.e + a.z) * (b.e - b.z)) / ((a.e - a.z) * (b.e + b.z)));
}

// From 0 to pi.
template <class T>
T delta_phi(const FourVector<T>& a, const FourVector<T>& b) {
  return abs(atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y));
}

template <class T>
T delta_r(const FourVector<T>& a, const FourVector<T>& b) {
  return sqrt(square(delta_rapidity(a, b)) + square(delta_phi(a, b)));
}

// Half the sum of the transverse masses. Particles beyond the list of masses have none.
template <class T>
T half_ht(std::span<const FourVector<T>> particles, std::span<const double> masses) {
  T sum(0.0);
  for (std::size_t i = 0; i < particles.size(); ++i) {
    sum += sqrt(transverse_mass2(particles[i], i < masses.size() ? masses[i] : 0.0));
  }
  return 0.5 * sum;
}

}  // namespace mcdelta::observables
