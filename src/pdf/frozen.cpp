#include "pdf/frozen.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mcdelta::pdf {

Set frozen(const Set& set, double q2, double alpha_s) {
  Grid grid = set.grid();
  const auto nodes = static_cast<int>(grid.row_size());
  const auto scales = static_cast<int>(grid.q2.knots().size());
  for (int parton = 0; parton < kPartons; ++parton) {
    for (int node = 0; node < nodes; ++node) {
      const double value = std::max(grid_value(set.grid(), parton, grid.x.knots()[node], q2), 0.0);
      for (int scale = 0; scale < scales; ++scale) {
        grid.values[(parton * scales + scale) * nodes + node] = value;
      }
    }
  }
  return {set.description(), std::move(grid),
          model::RunningCoupling::evolved({.loops = 0,
                                           .reference_scale = std::sqrt(q2),
                                           .reference_value = alpha_s,
                                           .flavours = {}})};
}

}  // namespace mcdelta::pdf
