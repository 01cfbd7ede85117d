#include "pdf/bundle_lanes.hpp"

namespace mcdelta::pdf::inline MCDELTA_LANES {

static_assert(Bundle::kPadding % kLanes == 0);

BundleReader::BundleReader(const Bundle& bundle)
    : bundle_(&bundle),
      packs_((bundle.members().size() + kLanes - 1) / kLanes),
      row_size_(bundle.members().front().grid().x.knots().size()),
      keys_(std::size_t{kPartons + 1} * kKept),
      rows_(keys_.size() * packs_) {}

const Pack* BundleReader::along_x(int parton, const XStencil& xs, int lane, int scale_knot) {
  const std::size_t place = parton * kKept + scale_knot % kKept;
  const std::size_t packs = packs_;
  Pack* row = &rows_[place * packs];
  const Key key{lanes(xs.value)[lane], scale_knot};
  if (keys_[place] == key) return row;
  keys_[place] = key;
  const KnotWeights w = xs.weights[lane];
  const std::size_t next = bundle_->padded_size();
  const double* knot = bundle_->knot(parton, scale_knot * row_size_ + xs.offsets[lane]);
  for (std::size_t p = 0; p < packs; ++p, knot += kLanes) {
    row[p] = w[0] * load(knot) + w[1] * load(knot + next) + w[2] * load(knot + 2 * next) +
             w[3] * load(knot + 3 * next);
  }
  return row;
}

void BundleReader::add_irregular(double factor, int parton, double x, double q2,
                                 std::span<Pack> sums) const {
  const std::span<const Set> members = bundle_->members();
  for (std::size_t first = 0; first < members.size(); first += kLanes) {
    PerLane<double> values{};
    for (std::size_t m = first; m < std::min(first + kLanes, members.size()); ++m) {
      values[m - first] = grid_value(members[m].grid(), parton, x, q2);
    }
    sums[first / kLanes] += factor * load(values);
  }
}

void BundleReader::add(double factor, int pdg, const XStencil& xs, const ScaleStencil& qs, int lane,
                       std::span<Pack> sums) {
  if (lanes(xs.valid && qs.valid)[lane] == 0) return;
  const int parton = parton_index(pdg);
  if (((xs.irregular | qs.irregular) >> lane & 1U) != 0) {
    return add_irregular(factor, parton, lanes(xs.value)[lane], lanes(qs.value)[lane], sums);
  }
  const int first = qs.offsets[lane] / row_size_;
  std::array<const Pack*, kStencilWidth> rows{};
  for (int k = 0; k < kStencilWidth; ++k) rows[k] = along_x(parton, xs, lane, first + k);
  const KnotWeights w = qs.weights[lane];
  const double* floors = bundle_->floors(parton);
  for (std::size_t p = 0; p < sums.size(); ++p) {
    const Pack value =
        w[0] * rows[0][p] + w[1] * rows[1][p] + w[2] * rows[2][p] + w[3] * rows[3][p];
    sums[p] += factor * (floors != nullptr ? max(value, load(floors + p * kLanes)) : value);
  }
}

}  // namespace mcdelta::pdf::inline MCDELTA_LANES
