// The stopping scales of arXiv:2002.12716, eq. (stopSdef): Pythia's shower variable for an emission
// from one end of a local dipole, read off the momenta of the real event, and its dead zone. Both
// are what Pythia's run-time interface (getStoppingInfo, getDeadzones) reports.
#pragma once

#include "core/four_vector.hpp"
#include "core/real.hpp"

namespace mcdelta::shower {

// GeV^2. No stopping scale is smaller, so its logarithm exists.
inline constexpr double kLeastStoppingScale2 = 1e-12;

template <class T>
struct Stop {
  T t;  // GeV^2; without meaning in a dead zone
  MaskOf<T> dead;
};

// The masses of the momenta as they are in the event, not those of the shower's quarks.
struct Splitting {
  double emitter_mass = 0.0;  // after the emission
  double emitted_mass = 0.0;
  double mother_mass = 0.0;  // the emitter's, but zero in g -> Q Qbar
  double partner_mass = 0.0;
  bool partner_incoming = false;
};

// t = (1 - z) Q^2, with the virtuality Q^2 and the share z of the squared energy that is left.
// The other beam takes the recoil wherever the colour partner is, so that plays no part, and no
// physical point is dead. `heavy_mass2` is the shower's squared mass of a c or b quark that is
// either the incoming or the emitted parton, but not both; otherwise it is zero.
template <class T>
Stop<T> initial_stop(const FourVector<T>& incoming, const FourVector<T>& emitted,
                     const FourVector<T>& other_beam, const FourVector<T>& /*partner*/,
                     const Splitting& splitting, const T& heavy_mass2) {
  const T virtuality = 2.0 * dot(incoming, emitted) - square(splitting.emitted_mass);
  const T one_minus_z =
      (virtuality + 2.0 * dot(other_beam, emitted)) / (2.0 * dot(incoming, other_beam));
  const T t = one_minus_z * virtuality;
  const T threshold_term = only_if(t < 2.0 * heavy_mass2, one_minus_z * heavy_mass2);
  return {max(t + threshold_term, T(kLeastStoppingScale2)), one_minus_z > T(1.0)};
}

// t = z (1 - z) w, where w is the pair's squared mass less the mother's. z is the emitter's share
// of the pair's energy in the dipole's rest frame, stretched to fill (0, 1) for massive daughters.
// An incoming partner first gives back the share w / (pair . partner) of its momentum; the dead
// zone is where it has not that much. With a final partner no point is dead.
template <class T>
Stop<T> final_stop(const FourVector<T>& emitter, const FourVector<T>& emitted,
                   const FourVector<T>& partner, const Splitting& splitting) {
  const double emitter2 = square(splitting.emitter_mass);
  const double emitted2 = square(splitting.emitted_mass);
  const T product = dot(emitter, emitted);
  const T pair2 = 2.0 * product + (emitter2 + emitted2);
  const T w = 2.0 * product + (emitter2 + emitted2 - square(splitting.mother_mass));

  const T emitter_partner = dot(emitter, partner);
  const T emitted_partner = dot(emitted, partner);
  const T kept =
      splitting.partner_incoming ? 1.0 - w / (emitter_partner + emitted_partner) : T(1.0);
  const T emitter_energy = emitter2 + product + kept * emitter_partner;
  const T emitted_energy = emitted2 + product + kept * emitted_partner;
  const T inverse_energy = 1.0 / (emitter_energy + emitted_energy);

  T z_times_rest = emitter_energy * emitted_energy * square(inverse_energy);
  if (emitter2 > 0.0 || emitted2 > 0.0) {
    // A daughter's share is least, (m^2 + product - root) / pair2, when it flies straight back.
    const T root = safe_sqrt(square(product) - emitter2 * emitted2);
    const T shortfall = emitter2 * emitted2 / (product + root);
    z_times_rest = (pair2 * emitter_energy * inverse_energy - (emitter2 + shortfall)) *
                   (pair2 * emitted_energy * inverse_energy - (emitted2 + shortfall)) /
                   square(2.0 * root);
  }
  const T t = z_times_rest * w;
  const T least(kLeastStoppingScale2);
  return {select(t > least, t, least), kept < T(0.0)};
}

}  // namespace mcdelta::shower
