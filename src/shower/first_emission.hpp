// Pythia's first emission with global recoil, as a function of the real kinematics: its variables,
// its density, its dead zones and its quark-mass terms.
#pragma once

#include "core/real.hpp"

namespace mcdelta::shower {

template <class T>
struct FirstEmission {
  T z;
  T t;  // the evolution variable p_T^2
  // The shower's density equals that of a real matrix element g_s^2 * factor * (1 - z) P(z) * Born.
  T factor;
};

// `virtuality` is 2 k_i.k_j throughout.
template <class T>
FirstEmission<T> initial_emission(const T& xi, const T& virtuality) {
  const T t = xi * virtuality;
  return {1.0 - xi, t, 2.0 / ((1.0 - xi) * t)};
}

// Energies and the momentum are in the partonic rest frame.
template <class T>
struct FinalEmitter {
  T root_s;
  T born_energy;
  T born_momentum;
  double mass = 0;
};

template <class T>
FirstEmission<T> final_emission(const T& xi, const T& virtuality, const FinalEmitter<T>& emitter) {
  const T& w = virtuality;
  const T pair_energy = emitter.born_energy + 0.5 * w / emitter.root_s;
  const T energy = 0.5 * xi * emitter.root_s;
  const T one_minus_z = energy * (square(emitter.mass) + w) / (w * pair_energy);
  const T z = 1.0 - one_minus_z;
  return {z, z * one_minus_z * w, 2.0 * emitter.born_momentum / (energy * w)};
}

// TimeShower:limitPTmaxGlobal: a final leg emits no harder than its colour dipole could.
template <class T>
T highest_final_t(const T& dipole_mass2, double mass, double partner_mass) {
  return 0.25 * (square(sqrt(dipole_mass2) - partner_mass) - square(mass));
}

// The next three are ratios to the massless kernel, with the masses of constants.hpp.

// A final g -> q qbar.
template <class T>
T quark_pair_velocity(const T& virtuality, const T& mass2) {
  return safe_sqrt(1.0 - 4.0 * mass2 / virtuality);
}

// Whether an incoming parton leaves room for an emitted one of this mass. For c or b -> g, Pythia
// asks for eight times the squared mass, as that quark must later come from a gluon.
template <class T>
MaskOf<T> has_room_for_mass(const FirstEmission<T>& emission, const T& virtuality, const T& born_s,
                            const T& mass2) {
  return virtuality * born_s > emission.z * (born_s + virtuality) * (virtuality + mass2);
}

// The Born's incoming parton is a c or b quark where mass2 > 0. Below t = 2 m^2 Pythia forces the
// branching that ends the quark's line, which has no expansion in alpha_s: the ratio is one there.
template <class T>
T heavy_quark_ratio(const FirstEmission<T>& emission, bool from_gluon, const T& born_s,
                    const T& mass2) {
  const T& z = emission.z;
  const T term = 2.0 * z * (1.0 - z) * mass2 / emission.t;
  const T ratio =
      from_gluon ? 1.0 + term / (z * z + square(1.0 - z)) : 1.0 - term * (1.0 - z) / (1.0 + z * z);
  const T r = sqrt(mass2 / born_s);
  const auto allowed = z * (1.0 + r * (1.0 - r)) < 1.0 - r;
  return select(emission.t > 2.0 * mass2, only_if(allowed, ratio), T(1.0));
}

}  // namespace mcdelta::shower
