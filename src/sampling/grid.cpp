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

// It counts edges in two steps, since the branches of a binary search are all mispredicted.
double Grid::probability_below(double x) const {
  constexpr int kStride = 8;
  static_assert(kBins % kStride == 0);
  int first = 0;
  for (int edge = kStride; edge < kBins; edge += kStride)
    first += kStride * static_cast<int>(edges_[edge] <= x);
  int bin = first;
  for (int step = 1; step < kStride; ++step) bin += static_cast<int>(edges_[first + step] <= x);
  return (bin + (x - edges_[bin]) / (edges_[bin + 1] - edges_[bin])) / kBins;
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
