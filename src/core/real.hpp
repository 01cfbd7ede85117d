// The vocabulary that formulas use, so that one template serves double and Pack (pack_lanes.hpp).
// Such a formula has no branch on a value: it uses select, any and all.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

namespace mcdelta {

inline constexpr double kPi = std::numbers::pi;

using std::abs;
using std::atan;
using std::atan2;
using std::cos;
using std::exp;
using std::log;
using std::sin;
using std::sqrt;

// What a comparison of two T gives.
template <class T>
using MaskOf = decltype(T() < T());

inline double select(bool condition, double yes, double no) { return condition ? yes : no; }
inline bool any(bool condition) { return condition; }
inline bool all(bool condition) { return condition; }
inline double min(double a, double b) { return std::min(a, b); }
inline double max(double a, double b) { return std::max(a, b); }

template <class T>
T square(const T& x) {
  return x * x;
}

// x where the condition holds, and exactly zero elsewhere, even if x is not finite there.
template <class T>
T only_if(const MaskOf<T>& condition, const T& x) {
  return select(condition, x, T(0.0));
}

template <class T>
T clamped(const T& x, double low, double high) {
  return min(max(x, T(low)), T(high));
}

// For a quantity that only rounding can make negative.
template <class T>
T safe_sqrt(const T& x) {
  return sqrt(max(x, T(0.0)));
}

}  // namespace mcdelta
