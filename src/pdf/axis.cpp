#include "pdf/axis.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/precondition.hpp"

namespace mcdelta::pdf {
namespace {

// The weights of the knots from `first` on in the slope at a knot: the mean of the secants on those
// sides where its subgrid goes on.
KnotWeights slope_weights(const Knots& knots, int knot, int first) {
  KnotWeights weights{};
  int sides = 0;
  for (const int neighbour : {knot - 1, knot + 1}) {
    if (neighbour < 0 || neighbour >= knots.size() || knots[neighbour] == knots[knot]) continue;
    const double inverse_width = 1 / std::log(knots[neighbour] / knots[knot]);
    weights[neighbour - first] += inverse_width;
    weights[knot - first] -= inverse_width;
    ++sides;
  }
  for (double& weight : weights) weight /= sides;
  return weights;
}

// The Hermite cubic through the knots i and i + 1.
Axis::Cell make_cell(const Knots& knots, int i) {
  Axis::Cell cell{};
  cell.origin = std::log(knots[i]);
  cell.first = std::clamp(i - 1, 0, knots.size() - kStencilWidth);
  cell.powers[0][i - cell.first] = 1;
  if (knots[i + 1] == knots[i]) return cell;

  const bool opens = i == 0 || knots[i - 1] == knots[i];
  const bool closes = i + 2 == knots.size() || knots[i + 2] == knots[i + 1];
  cell.whole_subgrid = opens && closes;

  const double width = std::log(knots[i + 1] / knots[i]);
  const KnotWeights low = slope_weights(knots, i, cell.first);
  const KnotWeights high = slope_weights(knots, i + 1, cell.first);
  KnotWeights secant{};
  secant[i - cell.first] = -1 / width;
  secant[i + 1 - cell.first] = 1 / width;
  for (int k = 0; k < kStencilWidth; ++k) {
    cell.powers[1][k] = low[k];
    cell.powers[2][k] = (3 * secant[k] - 2 * low[k] - high[k]) / width;
    cell.powers[3][k] = (low[k] + high[k] - 2 * secant[k]) / (width * width);
  }
  return cell;
}

}  // namespace

Axis::Axis(std::vector<double> knots) : knots_(std::move(knots)) {
  MCDELTA_EXPECT(knots_.size() >= kStencilWidth);
  for (int i = 0; i + 1 < knots_.size(); ++i) cells_.push_back(make_cell(knots_, i));
}

}  // namespace mcdelta::pdf
