// One term of a weight: a coefficient times powers of the couplings and two densities. The
// coefficient holds all the amplitudes, so other scales and densities cost none (arXiv:1110.4738).
#pragma once

#include <span>

#include "fks/luminosity_lanes.hpp"
#include "fks/powers.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {

// The logarithms are those of a squared scale over its nominal value.
struct Coefficient {
  Pack value = Pack(0.0);
  Pack per_log_mu_r2 = Pack(0.0);
  Pack per_log_mu_f2 = Pack(0.0);

  void operator*=(double factor) {
    for (Pack* part : {&value, &per_log_mu_r2, &per_log_mu_f2}) *part *= factor;
  }
};

struct Parton {
  PerLane<int> flavours;
  Coefficient coefficient;
};

// One beam has a sum of partons, and the other has one.
struct Term {
  Powers power;
  int beam;
  const pdf::XStencil& x;
  std::span<const Parton> partons;
  const pdf::XStencil& other_x;
  const PerLane<int>& other_flavours;
};

}  // namespace mcdelta::fks::inline MCDELTA_LANES
