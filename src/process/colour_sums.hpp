// Sums over colour for an amplitude M = sum_a A_a c_a, where the c_a are a basis of colour tensors
// whose labels are the legs.
#pragma once

#include <array>
#include <map>
#include <vector>

#include "process/colour_flow.hpp"
#include "process/colour_tensor.hpp"

namespace mcdelta::process {

// The overlaps of any tensor with the elements of a basis. Those of each product are kept.
class Projector {
 public:
  explicit Projector(const std::vector<ColourTensor>& basis);

  // For each product that the basis holds, its coefficient in each element.
  const std::map<ColourLines, std::vector<double>>& coefficients() const { return coefficients_; }
  std::vector<double> operator()(const ColourTensor& tensor);

 private:
  std::size_t size_;
  std::map<ColourLines, std::vector<double>> coefficients_, overlaps_;
};

// The weight of each Re(A_a conj(A_b)) with b <= a, in the order 00, 10, 11, 20, ...
using ColourWeights = std::vector<double>;

struct ColourSums {
  ColourWeights squared;
  ColourWeights dropped;  // the interference between groups, which all others lack; empty if none
  std::vector<ColourFlow> flows;
  std::vector<ColourWeights> by_flow;  // the square of that flow's term alone
  // T_k . T_l at [k][l] with l <= k; empty if either leg has no colour.
  std::array<std::array<ColourWeights, kMostLegs>, kMostLegs> correlated;
};

// The terms of `leading` that the basis holds become the flows. All weights include `factor`.
// Elements interfere only if they have the same number in `groups`; all do if that is empty.
ColourSums sum_colours(const std::vector<ColourTensor>& basis, const ColourTensor& leading,
                       double factor, const std::vector<int>& groups = {});

}  // namespace mcdelta::process
