// Four-vectors with the metric (+, -, -, -), on any number type.
#pragma once

#include <array>

#include "core/real.hpp"

namespace mcdelta {

template <class T>
struct FourVector {
  T e, x, y, z;

  friend FourVector operator+(const FourVector& a, const FourVector& b) {
    return {a.e + b.e, a.x + b.x, a.y + b.y, a.z + b.z};
  }
  friend FourVector operator-(const FourVector& a, const FourVector& b) {
    return {a.e - b.e, a.x - b.x, a.y - b.y, a.z - b.z};
  }
  friend FourVector operator-(const FourVector& a) { return {-a.e, -a.x, -a.y, -a.z}; }
  friend FourVector operator*(const T& s, const FourVector& a) {
    return {s * a.e, s * a.x, s * a.y, s * a.z};
  }
};

// The most legs of a tree, the two incoming ones included.
inline constexpr int kMostLegs = 6;

// The momenta of a process in its order of legs: the two incoming ones first, with positive energy.
template <class T>
using Momenta = std::array<FourVector<T>, kMostLegs>;

template <class T>
T dot3(const FourVector<T>& a, const FourVector<T>& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

template <class T>
T dot(const FourVector<T>& a, const FourVector<T>& b) {
  return a.e * b.e - dot3(a, b);
}

template <class T>
T mass2(const FourVector<T>& p) {
  return dot(p, p);
}

template <class T>
T pt2(const FourVector<T>& p) {
  return p.x * p.x + p.y * p.y;
}

// The momentum that is p in the rest frame of `frame`, whose mass is `mass`.
template <class T>
FourVector<T> boost_from_rest(const FourVector<T>& p, const FourVector<T>& frame, const T& mass) {
  const T e = (p.e * frame.e + dot3(p, frame)) / mass;
  const T along = (p.e + e) / (frame.e + mass);
  return {e, p.x + along * frame.x, p.y + along * frame.y, p.z + along * frame.z};
}

template <class T>
FourVector<T> boost_to_rest(const FourVector<T>& p, const FourVector<T>& frame, const T& mass) {
  return boost_from_rest(p, FourVector<T>{frame.e, -frame.x, -frame.y, -frame.z}, mass);
}

// Multiplies E + p_z by `factor` and divides E - p_z by it: a rapidity shift of log(factor).
template <class T>
FourVector<T> boost_along_z(const FourVector<T>& p, const T& factor) {
  const T plus = (p.e + p.z) * factor;
  const T minus = (p.e - p.z) / factor;
  return {0.5 * (plus + minus), p.x, p.y, 0.5 * (plus - minus)};
}

}  // namespace mcdelta
