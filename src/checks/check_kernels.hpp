// The measurements behind `mcdelta check`, for one instruction set.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "integrand/problem.hpp"

namespace mcdelta::checks {

// Of relative deviations, point by point.
struct Deviations {
  std::uint64_t count = 0;
  std::uint64_t beyond_tolerance = 0;
  double largest = 0;
  std::string where;  // the subprocess of the largest

  void add(double deviation, double tolerance, const std::string& name);
};

struct CheckResults {
  Deviations soft, collinear, shower, gauge, inverse_maps, poles;
  std::uint64_t rescued_loops = 0, failed_loops = 0;
};

// The limits are probed at xi / largest xi = 1e-6 and 1 - y = 1e-8. What is left there grows with
// the squared ratio of a jet's energy to its p_T.
inline constexpr double kLimitTolerance = 1e-3;
inline constexpr double kExactTolerance = 1e-6;
inline constexpr double kPoleTolerance = 1e-5;

// The limits of every sector of an S channel, its gauge invariance and its inverse maps.
template <class Target>
void check_sectors(const integrand::Problem& problem, int channel,
                   std::span<const sampling::Point> points, CheckResults& results);

template <class Target>
void check_poles(const integrand::Problem& problem, int channel,
                 std::span<const sampling::Point> points, CheckResults& results);

}  // namespace mcdelta::checks
