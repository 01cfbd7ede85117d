// The monomials in the four upper components of the loop momentum, ordered by degree. A polynomial
// is the array of its coefficients, so one of lower rank is the start of one of higher rank.
#pragma once

#include <array>
#include <cstdint>

#include "loop/plan.hpp"

namespace mcdelta::loop {

// Each denominator brings at most one power of the loop momentum.
inline constexpr int kMostRank = kMostDenominators;

// How many there are up to that degree; none for -1.
constexpr int monomials(int rank) { return (rank + 1) * (rank + 2) * (rank + 3) * (rank + 4) / 24; }

struct Monomial {
  std::array<std::uint8_t, 4> power{};
  std::array<std::uint8_t, 4> times{};  // its product with each component
  std::array<std::uint8_t, 4> over{};   // its quotient, where the power is not zero
  std::uint8_t degree = 0;
  std::uint8_t last = 0;  // the last component that it holds
};

inline constexpr auto kMonomials = [] {
  std::array<Monomial, monomials(kMostRank)> table{};
  int size = 1;
  for (int m = 0; m < monomials(kMostRank - 1); ++m) {
    for (int mu = 0; mu < 4; ++mu) {
      std::array<std::uint8_t, 4> power = table[m].power;
      ++power[mu];
      int product = m;
      while (product < size && table[product].power != power) ++product;
      if (product == size) {
        table[size].power = power;
        table[size].degree = table[m].degree + 1;
        table[size++].last = mu;
      }
      table[m].times[mu] = product;
      table[product].over[mu] = m;
    }
  }
  return table;
}();

// The diagonal of the metric.
inline constexpr std::array<double, 4> kMetric = {1, -1, -1, -1};

}  // namespace mcdelta::loop
