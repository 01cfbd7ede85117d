// Where the folds of arXiv:2002.12716, eq. (fold), put the radiation variables.
//
// Each variable is cut into slices of equal probability, with one value in each. On a plain product
// of these, all folds of all sectors would share a few values of xi and y and a single azimuth, and
// their errors would add up. So the place within the slices is shifted from one to the next. Each
// value stays uniform in its slice, and the integral exact.
#pragma once

#include <array>
#include <span>
#include <utility>

#include "core/pack_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

// One value of a radiation variable in the unit interval, and its weight in the integral over it.
struct Fold {
  Pack coordinate, weight;
};

struct FoldedVariable {
  int slices = 1;
  Pack random;                    // the place within a slice, before any shift
  std::span<const double> edges;  // of bins of equal probability

  Fold at(int slice, double shift) const {
    const Pack shifted = random + shift;
    const auto bins = static_cast<double>(edges.size() - 1);
    const Pack position = (shifted - floor(shifted) + slice) * (bins / slices);
    const Pack bin = min(floor(position), Pack(bins - 1));
    const PerLane<double> indices = lanes(bin);
    const Pack low = pack_of([&](int i) { return edges[static_cast<int>(indices[i])]; });
    const Pack width =
        pack_of([&](int i) { return edges[static_cast<int>(indices[i]) + 1]; }) - low;
    return {low + (position - bin) * width, width * (bins / slices)};
  }
};

// For xi, y and phi.
using Folds = std::array<FoldedVariable, 3>;

// Without folding nothing is shifted, so that the bins can learn from a point's one value.
class SectorFolds {
 public:
  SectorFolds(const Folds& folds, int sector)
      : folds_(folds), sector_(energies() * directions() > 1 ? sector : 0) {}

  int energies() const { return folds_[0].slices; }
  int directions() const { return folds_[1].slices * folds_[2].slices; }

  // Neighbouring sectors, such as those of the two beams, are alike, and get opposite shifts.
  Fold energy(int index) const {
    return folds_[0].at(index, 0.5 * sector_ + 0.25 * (sector_ >> 1));
  }

  // The angle and the azimuth.
  std::pair<Fold, Fold> direction(int energy, int index) const {
    // The multiples of these two fill the unit interval evenly, however many are taken.
    constexpr double kGoldenMean = 0.6180339887498949;
    constexpr double kSilverMean = 0.41421356237309515;
    const int row = sector_ * energies() + energy;
    const int angle = index % folds_[1].slices;
    const int azimuth = index / folds_[1].slices;
    return {
        folds_[1].at(angle, 0.5 * sector_ + kGoldenMean * (energy * folds_[2].slices + azimuth)),
        folds_[2].at(azimuth, kSilverMean * (row * folds_[1].slices + angle))};
  }

 private:
  const Folds& folds_;
  int sector_;
};

}  // namespace mcdelta::matching::inline MCDELTA_LANES
