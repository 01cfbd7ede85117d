// The real dilogarithm without a branch, for packs.
#pragma once

#include <array>

#include "core/real.hpp"

namespace mcdelta::fks {

// For x <= 1. Reflections bring x into [-1, 1/2], where the series in log(1 - x) is short.
template <class T>
T dilogarithm(const T& x) {
  // B_2n / (2n + 1)!, from the highest n.
  constexpr std::array<double, 8> kBernoulli = {-1.9939295860721076e-14,
                                                8.921691020456453e-13,
                                                -4.0647616451442256e-11,
                                                1.8978869988971e-09,
                                                -9.185773074661964e-08,
                                                4.72411186696901e-06,
                                                -1.0 / 3600,
                                                1.0 / 36};
  constexpr double kZeta2 = kPi * kPi / 6;
  const auto inverted = x < T(-1.0);
  const auto reflected = x > T(0.5);
  const T log_x = log(max(abs(x), T(1e-300)));
  const T log_rest = log(max(1.0 - x, T(1e-300)));
  const T u = select(inverted, log_x - log_rest, select(reflected, -log_x, -log_rest));
  T series(0.0);
  for (const double coefficient : kBernoulli) series = series * u * u + coefficient;
  const T reduced = u * (1.0 - 0.25 * u + u * u * series);
  return select(inverted, -kZeta2 - 0.5 * log_x * log_x - reduced,
                select(reflected, kZeta2 - log_x * log_rest - reduced, reduced));
}

}  // namespace mcdelta::fks
