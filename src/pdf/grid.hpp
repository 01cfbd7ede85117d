// The table of x f(x, Q^2) of one member, and its value anywhere, one point at a time. This is the
// definition; interpolation_lanes.hpp is the fast way to it.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "pdf/axis.hpp"

namespace mcdelta::pdf {

// Partons are indexed by pdg + 5, with the gluon in the middle.
inline constexpr int kPartons = 11;
inline constexpr int kGluonIndex = 5;

// Any other particle gets the index kPartons, whose density is zero.
constexpr int parton_index(int pdg) {
  if (pdg == 21) return kGluonIndex;
  return pdg >= -5 && pdg <= 5 ? pdg + kGluonIndex : kPartons;
}

struct Grid {
  Axis x;
  Axis q2;
  std::vector<double> values;                 // [parton index <= kPartons][Q^2 knot][x knot]
  std::array<double, kPartons + 1> floors{};  // LHAPDF's ForcePositive
  bool has_floors = false;
  bool frozen_outside = false;  // LHAPDF's "nearest" extrapolation, not its "continuation"

  std::ptrdiff_t row_size() const { return x.knots().size(); }
  const double* table(int parton) const {
    return values.data() + parton * row_size() * q2.knots().size();
  }
};

// Whether there are partons at this momentum fraction; not for NaN.
inline bool has_support(const Grid& grid, double x) {
  return x > 0 && x < 1 && x <= grid.x.knots().back();
}

// Zero where there is no support, and for a scale that is not positive and finite.
double grid_value(const Grid& grid, int parton, double x, double q2);

}  // namespace mcdelta::pdf
