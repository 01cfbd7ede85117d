#include "sampling/grid.hpp"

#include <cmath>
#include <numeric>

namespace mcdelta::sampling {
namespace {

// This share of the points stays uniform, so that no region is starved by chance.
constexpr double kUniformShare = 0.03;

void smooth(Grid::PerBin& values) {
  const Grid::PerBin old = values;
  for (int bin = 0; bin < Grid::kBins; ++bin) {
    values[bin] =
        0.25 * (old[std::max(bin - 1, 0)] + 2 * old[bin] + old[std::min(bin + 1, Grid::kBins - 1)]);
  }
}

}  // namespace

Grid::Grid() {
  for (int edge = 0; edge <= kBins; ++edge) edges_[edge] = static_cast<double>(edge) / kBins;
}

double Grid::probability_below(double x) const {
  const auto* above = std::upper_bound(edges_.begin() + 1, edges_.end() - 1, x);
  const auto bin = static_cast<double>(above - edges_.begin() - 1);
  return (bin + (x - above[-1]) / (above[0] - above[-1])) / kBins;
}

void Grid::refine(PerBin sums, int power, double effective_points) {
  if (!(effective_points > 0)) return;
  // The fewer the points, the wider the smoothing, and the smaller the step that they justify.
  const int passes = static_cast<int>(std::clamp(2000 / effective_points, 1.0, 20.0));
  for (int pass = 0; pass < passes; ++pass) smooth(sums);
  const double step = std::clamp(effective_points / 100, 0.5, 1.0);
  for (double& sum : sums) sum = std::pow(sum, step / power);

  const double total = std::accumulate(sums.begin(), sums.end(), 0.0);
  PerBin shares{};
  for (int bin = 0; bin < kBins; ++bin) {
    shares[bin] =
        (1 - kUniformShare) * sums[bin] / total + kUniformShare * (edges_[bin + 1] - edges_[bin]);
  }
  const auto old = edges_;
  int bin = 0;
  double below = 0;
  for (int edge = 1; edge < kBins; ++edge) {
    const double target = static_cast<double>(edge) / kBins;
    while (bin + 1 < kBins && below + shares[bin] < target) below += shares[bin++];
    edges_[edge] = old[bin] + (target - below) / shares[bin] * (old[bin + 1] - old[bin]);
  }
}

}  // namespace mcdelta::sampling
