// The sum of a weight's terms for each of the other sets of densities. The terms are kept until
// all are known, and then summed point by point, with the members of a set in the lanes.
#pragma once

#include <span>
#include <vector>

#include "fks/term_lanes.hpp"
#include "pdf/bundle_lanes.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {

class MemberSums {
 public:
  explicit MemberSums(const Collision& collision) : collision_(collision) {}

  void clear();
  void add(const Scales& scales, const Term& term);
  // One for each member of the collision's variations.
  void evaluate(std::span<Pack> sums);

 private:
  struct Kept {
    Powers power;
    int beam;
    Pack mu_r2, mu_f2, x, other_x;
    PerLane<int> other_flavours;
    std::size_t first_parton, partons;
  };
  // The same, among the knots of one bundle.
  struct Located {
    pdf::XStencil x, other_x;
    pdf::ScaleStencil scale;
    PerLane<double> coupling;
  };
  using Readers = std::array<pdf::BundleReader, 2>;  // by beam

  void locate(std::size_t bundle);
  // Leaves the result in total_.
  void sum_lane(Readers& readers, int lane);

  const Collision& collision_;
  std::vector<Kept> terms_;
  std::vector<Parton> partons_;
  std::vector<Located> located_;
  std::vector<Readers> readers_;  // by bundle
  std::vector<Pack> own_, other_, total_;
  std::vector<PerLane<double>> by_member_;
};

}  // namespace mcdelta::fks::inline MCDELTA_LANES
