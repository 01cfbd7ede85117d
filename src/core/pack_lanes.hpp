// The vector-lane number type: one phase-space point to a lane.
//
// Only *_lanes.hpp and *_lanes.cpp files include this. They put what they define in
// `namespace mcdelta::PART::inline MCDELTA_LANES`, which differs for each instruction set, and
// have no objects with dynamic initialisation, which would run on every processor.
#pragma once

#include <array>

// GCC 12 warns about the deliberately undefined operands inside its own AVX-512 headers.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif
#include <xsimd/xsimd.hpp>
#pragma GCC diagnostic pop

#include "core/four_vector.hpp"
#include "core/isa.hpp"
#include "core/real.hpp"

namespace mcdelta::inline MCDELTA_LANES {

using ThisTarget = MCDELTA_TARGET;
using Pack = xsimd::batch<double>;
using Mask = xsimd::batch_bool<double>;
inline constexpr int kLanes = static_cast<int>(Pack::size);

// One value for each lane, for the steps that go lane by lane.
template <class T>
using PerLane = std::array<T, kLanes>;

inline Pack load(const double* values) { return Pack::load_unaligned(values); }
inline Pack load(const PerLane<double>& values) { return load(values.data()); }
inline void store(const Pack& pack, double* values) { pack.store_unaligned(values); }

// The values of function(lane).
template <class Function>
Pack pack_of(const Function& function) {
  PerLane<double> values;
  for (int i = 0; i < kLanes; ++i) values[i] = function(i);
  return load(values);
}

inline PerLane<double> lanes(const Pack& pack) {
  PerLane<double> values;
  store(pack, values.data());
  return values;
}

inline PerLane<double> lanes(const Mask& mask) { return lanes(select(mask, Pack(1.0), Pack(0.0))); }

inline Mask everywhere(bool value) { return Pack(value ? 1.0 : 0.0) > Pack(0.5); }

inline FourVector<double> lane(const FourVector<Pack>& p, int i) {
  return {lanes(p.e)[i], lanes(p.x)[i], lanes(p.y)[i], lanes(p.z)[i]};
}

inline FourVector<Pack> broadcast(const FourVector<double>& p) {
  return {Pack(p.e), Pack(p.x), Pack(p.y), Pack(p.z)};
}

}  // namespace mcdelta::inline MCDELTA_LANES
