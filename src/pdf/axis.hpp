// One axis of a PDF grid. LHAPDF's cubic in the logarithm takes its slopes from finite differences,
// so it is a weighted sum of four neighbouring knots, with weights that depend on the axis alone.
#pragma once

#include <array>
#include <vector>

#include "core/knots.hpp"

namespace mcdelta::pdf {

inline constexpr int kStencilWidth = 4;
using KnotWeights = std::array<double, kStencilWidth>;

class Axis {
 public:
  // In an interval, the knot `first + k` has the weight sum_n powers[n][k] (log v - origin)^n.
  struct alignas(32) Cell {
    std::array<KnotWeights, 4> powers;
    double origin;
    int first;
    bool whole_subgrid;  // too few knots for a cubic: LHAPDF is then linear along both axes
  };

  // At least kStencilWidth knots. A repeated one joins two subgrids; no slope reaches across it.
  explicit Axis(std::vector<double> knots);

  const Knots& knots() const { return knots_; }
  const Cell& cell(double value) const { return cells_[knots_.interval(value)]; }

 private:
  Knots knots_;
  std::vector<Cell> cells_;
};

}  // namespace mcdelta::pdf
