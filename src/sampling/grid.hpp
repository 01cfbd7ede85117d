// An adaptive map of the unit interval onto itself, with bins of equal probability (VEGAS; Lepage,
// J. Comput. Phys. 27 (1978) 192).
#pragma once

#include <algorithm>
#include <array>

namespace mcdelta::sampling {

class Grid {
 public:
  static constexpr int kBins = 48;
  using PerBin = std::array<double, kBins>;

  struct Mapped {
    double x, jacobian;
  };

  Grid();
  explicit Grid(const std::array<double, kBins + 1>& edges) : edges_(edges) {}

  Mapped map(double u) const {
    const double position = u * kBins;
    const int bin = std::min(static_cast<int>(position), kBins - 1);
    const double width = edges_[bin + 1] - edges_[bin];
    return {edges_[bin] + (position - bin) * width, width * kBins};
  }

  // The inverse of the map.
  double probability_below(double x) const;
  int bin(double x) const {
    return std::min(static_cast<int>(probability_below(x) * kBins), kBins - 1);
  }

  // `sums` has the sum of |weight|^power in each bin, from that many effective points.
  void refine(PerBin sums, int power, double effective_points);

  const std::array<double, kBins + 1>& edges() const { return edges_; }

 private:
  std::array<double, kBins + 1> edges_{};
};

}  // namespace mcdelta::sampling
