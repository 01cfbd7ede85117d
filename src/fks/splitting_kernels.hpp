// The Altarelli-Parisi kernels, each times (1 - z). z is the energy fraction of the sister j: for
// an incoming one, of the Born's parton in it.
#pragma once

#include "core/real.hpp"
#include "model/particles.hpp"
#include "plan/plan.hpp"

namespace mcdelta::fks {

// The share of a final g -> g g in which the other gluon is the FKS parton. Any h with
// h(z) + h(1 - z) = 1 and h(0) = 0 will do; with this one P h is the kernel of Pythia.
template <class T>
T gluon_share(const T& z) {
  const T own = z * (1.0 + z * z * z);
  const T other = 1.0 - z;
  return own / (own + other * (1.0 + other * other * other));
}

template <class T>
T kernel(plan::Branching branching, bool incoming, const T& z) {
  using model::kCA, model::kCF, model::kTR;
  const T w = 1.0 - z;
  if (branching == plan::Branching::quark_emits_gluon) return kCF * (1.0 + z * z);
  if (branching == plan::Branching::gluon_emits_gluon) {
    return incoming ? 2 * kCA * square(1.0 - z * w) / z : kCA * (1.0 + z * z * z);
  }
  if (branching == plan::Branching::gluon_emits_quark && incoming)
    return kCF * w * (1.0 + w * w) / z;
  return kTR * w * (z * z + w * w);
}

// A Born gluon remembers the plane of its branching. This multiplies the difference of the Born
// with its polarisation in that plane and across it (hep-ph/9605323, section 4.3).
template <class T>
T azimuthal_kernel(plan::Branching branching, bool incoming, const T& z) {
  using model::kCA, model::kCF, model::kTR;
  const T w2 = square(1.0 - z);
  if (branching == plan::Branching::gluon_emits_gluon) {
    return 2 * kCA * w2 * (incoming ? 1.0 / z : z * gluon_share(z));
  }
  if (branching != plan::Branching::gluon_emits_quark) return T(0.0);
  return incoming ? 2 * kCF * w2 / z : -2 * kTR * w2 * z;
}

// Minus the term of order epsilon in an initial-state kernel; not times (1 - z).
template <class T>
T dimensional_kernel(plan::Branching branching, const T& z) {
  if (branching == plan::Branching::quark_emits_gluon) return model::kCF * (1.0 - z);
  if (branching == plan::Branching::gluon_emits_quark) return model::kCF * z;
  return branching == plan::Branching::quark_emits_quark ? 2 * model::kTR * z * (1.0 - z) : T(0.0);
}

}  // namespace mcdelta::fks
