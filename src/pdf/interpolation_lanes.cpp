#include "pdf/interpolation_lanes.hpp"

#include <bit>
#include <limits>

namespace mcdelta::pdf::inline MCDELTA_LANES {
namespace {

// The four knots of one lane's stencil lie side by side in memory, so they make one short vector
// and no gather is needed. It never crosses a call, whose convention depends on the target.
using Four = double __attribute__((vector_size(sizeof(KnotWeights)), aligned(8), may_alias));

const Four& four(const double* values) { return *reinterpret_cast<const Four*>(values); }
Four& four(KnotWeights& values) { return *reinterpret_cast<Four*>(values.data()); }

// `stride` is the distance between neighbouring knots of this axis in a parton's table.
void locate(Stencil& stencil, const Axis& axis, const Pack& value, const Mask& valid, int stride) {
  const Mask inside = value >= Pack(axis.knots().front()) && value <= Pack(axis.knots().back());
  const Pack safe = select(inside, value, Pack(axis.knots().front()));
  const PerLane<double> values = lanes(safe);
  const PerLane<double> logarithms = lanes(log(safe));
  stencil.value = value;
  stencil.valid = valid;
  unsigned irregular = 0;
#pragma GCC unroll 8
  for (int i = 0; i < kLanes; ++i) {
    const Axis::Cell& cell = axis.cell(values[i]);
    const double t = logarithms[i] - cell.origin;
    const auto& c = cell.powers;
    four(stencil.weights[i]) =
        four(c[0].data()) +
        t * (four(c[1].data()) + t * (four(c[2].data()) + t * four(c[3].data())));
    stencil.offsets[i] = cell.first * stride;
    irregular |= static_cast<unsigned>(cell.whole_subgrid) << i;
  }
  if (const Mask outside = valid && !inside; any(outside)) [[unlikely]] {
    const PerLane<double> flags = lanes(outside);
    for (int i = 0; i < kLanes; ++i) irregular |= static_cast<unsigned>(flags[i] != 0) << i;
  }
  stencil.irregular = irregular;
}

// The value for one parton in each lane; parton_in(lane) is its index.
template <class PartonInLane>
Pack evaluate(const Grid& grid, const XStencil& xs, const ScaleStencil& qs,
              const PartonInLane& parton_in) {
  const std::ptrdiff_t row = grid.row_size();
  PerLane<double> sums;
#pragma GCC unroll 8
  for (int i = 0; i < kLanes; ++i) {
    const double* corner = grid.table(parton_in(i)) + xs.offsets[i] + qs.offsets[i];
    const KnotWeights& w = qs.weights[i];
    const Four terms = four(xs.weights[i].data()) *
                       (w[0] * four(corner) + w[1] * four(corner + row) +
                        w[2] * four(corner + 2 * row) + w[3] * four(corner + 3 * row));
    sums[i] = (terms[0] + terms[2]) + (terms[1] + terms[3]);
  }
  if (grid.has_floors) {
    for (int i = 0; i < kLanes; ++i) sums[i] = std::max(sums[i], grid.floors[parton_in(i)]);
  }
  for (unsigned left = xs.irregular | qs.irregular; left != 0; left &= left - 1) {
    const int i = std::countr_zero(left);
    sums[i] = grid_value(grid, parton_in(i), lanes(xs.value)[i], lanes(qs.value)[i]);
  }
  return only_if(xs.valid && qs.valid, load(sums));
}

}  // namespace

XStencil locate_x(const Set& set, const Pack& x) {
  const Axis& axis = set.grid().x;
  XStencil stencil;
  locate(stencil, axis, x, x > Pack(0.0) && x < Pack(1.0) && x <= Pack(axis.knots().back()), 1);
  return stencil;
}

ScaleStencil locate_scale(const Set& set, const Pack& q2) {
  const Grid& grid = set.grid();
  const Mask valid = q2 > Pack(0.0) && q2 <= Pack(std::numeric_limits<double>::max());
  ScaleStencil stencil;
  locate(stencil, grid.q2, q2, valid, grid.x.knots().size());
  return stencil;
}

Pack xf(const Set& set, const XStencil& xs, const ScaleStencil& qs, const PerLane<int>& pdg) {
  return evaluate(set.grid(), xs, qs, [&pdg](int i) { return parton_index(pdg[i]); });
}

Pack xf(const Set& set, const XStencil& xs, const ScaleStencil& qs, int pdg) {
  return evaluate(set.grid(), xs, qs, [parton = parton_index(pdg)](int) { return parton; });
}

Pack alpha_s(const Set& set, const Pack& q2) {
  const PerLane<double> scales = lanes(q2);
  const PerLane<double> logarithms = lanes(log(q2));
  return pack_of([&](int i) { return set.coupling().at(scales[i], logarithms[i]); });
}

}  // namespace mcdelta::pdf::inline MCDELTA_LANES
