#include "pdf/grid.hpp"

#include <algorithm>
#include <cmath>

namespace mcdelta::pdf {
namespace {

KnotWeights cubic_weights(const Axis::Cell& cell, double value) {
  const double t = std::log(value) - cell.origin;
  const auto& c = cell.powers;
  KnotWeights weights;
  for (int k = 0; k < kStencilWidth; ++k) {
    weights[k] = c[0][k] + t * (c[1][k] + t * (c[2][k] + t * c[3][k]));
  }
  return weights;
}

KnotWeights linear_weights(const Axis& axis, double value) {
  const Knots& knots = axis.knots();
  const int i = knots.interval(value);
  const int offset = i - axis.cell(value).first;
  KnotWeights weights{};
  weights[offset + 1] = std::log(value / knots[i]) / std::log(knots[i + 1] / knots[i]);
  weights[offset] = 1 - weights[offset + 1];
  return weights;
}

double interpolated(const Grid& grid, int parton, double x, double q2) {
  const Axis::Cell& x_cell = grid.x.cell(x);
  const Axis::Cell& q2_cell = grid.q2.cell(q2);
  const KnotWeights along_x =
      q2_cell.whole_subgrid ? linear_weights(grid.x, x) : cubic_weights(x_cell, x);
  const KnotWeights along_q2 = cubic_weights(q2_cell, q2);
  const double* row = grid.table(parton) + q2_cell.first * grid.row_size() + x_cell.first;
  double sum = 0;
  for (int j = 0; j < kStencilWidth; ++j, row += grid.row_size()) {
    for (int i = 0; i < kStencilWidth; ++i) sum += along_q2[j] * along_x[i] * row[i];
  }
  return sum;
}

// What follows is LHAPDF's "continuation" (arXiv:1412.7420), with its thresholds.

// Continues a function from two knots: as a power where it is safely positive, else as a logarithm.
template <class Function>
double continued(const Function& function, double edge, double inner, double at) {
  constexpr double kSafelyPositive = 1e-3;
  const double on_edge = function(edge);
  const double inside = function(inner);
  const double step = std::log(at / edge) / std::log(inner / edge);
  return std::min(on_edge, inside) > kSafelyPositive ? on_edge * std::pow(inside / on_edge, step)
                                                     : on_edge + step * (inside - on_edge);
}

double above_lowest_scale(const Grid& grid, int parton, double x, double q2) {
  const Knots& scales = grid.q2.knots();
  const auto at_fraction = [&](double fraction) {
    const auto at_scale = [&](double scale) { return interpolated(grid, parton, fraction, scale); };
    return q2 <= scales.back() ? at_scale(q2)
                               : continued(at_scale, scales.back(), scales[scales.size() - 2], q2);
  };
  const Knots& fractions = grid.x.knots();
  return x >= fractions[0] ? at_fraction(x) : continued(at_fraction, fractions[0], fractions[1], x);
}

// A power of Q^2 whose exponent goes from the anomalous dimension at the edge to 1 at Q^2 = 0.
double below_lowest_scale(const Grid& grid, int parton, double x, double q2) {
  constexpr double kStep = 0.01;
  constexpr double kNegligible = 1e-5;
  constexpr double kLeastExponent = -2.5;
  const double lowest = grid.q2.knots().front();
  const double on_edge = above_lowest_scale(grid, parton, x, lowest);
  double exponent = 1;
  if (std::abs(on_edge) >= kNegligible) {
    const double inside = above_lowest_scale(grid, parton, x, (1 + kStep) * lowest);
    exponent = std::max(kLeastExponent, (inside / on_edge - 1) / kStep);
  }
  const double ratio = q2 / lowest;
  return on_edge * std::pow(ratio, 1 + (exponent - 1) * ratio);
}

}  // namespace

double grid_value(const Grid& grid, int parton, double x, double q2) {
  if (!has_support(grid, x) || !(q2 > 0) || !std::isfinite(q2)) return 0;
  if (grid.frozen_outside) {
    x = std::max(x, grid.x.knots().front());
    q2 = std::clamp(q2, grid.q2.knots().front(), grid.q2.knots().back());
  }
  const double value = q2 >= grid.q2.knots().front() ? above_lowest_scale(grid, parton, x, q2)
                                                     : below_lowest_scale(grid, parton, x, q2);
  return grid.has_floors ? std::max(value, grid.floors[parton]) : value;
}

}  // namespace mcdelta::pdf
