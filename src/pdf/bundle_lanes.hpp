// The densities of all members of a bundle at one point: here the lanes are members.
#pragma once

#include <span>
#include <vector>

#include "pdf/bundle.hpp"
#include "pdf/interpolation_lanes.hpp"

namespace mcdelta::pdf::inline MCDELTA_LANES {

// It keeps what it has interpolated along x, because the terms of one weight have few momentum
// fractions and many scales.
class BundleReader {
 public:
  explicit BundleReader(const Bundle& bundle);

  // How many packs hold the members.
  std::size_t packs() const { return packs_; }

  // Adds `factor` times x f at the point in one lane of the stencils, which are of any member.
  void add(double factor, int pdg, const XStencil& xs, const ScaleStencil& qs, int lane,
           std::span<Pack> sums);

 private:
  // For each parton, so many neighbouring knots of the scale are kept.
  static constexpr int kKept = 8;
  struct Key {
    double x = 0;
    int scale_knot = -1;
    bool operator==(const Key&) const = default;
  };

  const Pack* along_x(int parton, const XStencil& xs, int lane, int scale_knot);
  void add_irregular(double factor, int parton, double x, double q2, std::span<Pack> sums) const;

  const Bundle* bundle_;
  std::size_t packs_;
  int row_size_;
  std::vector<Key> keys_;
  std::vector<Pack> rows_;
};

}  // namespace mcdelta::pdf::inline MCDELTA_LANES
