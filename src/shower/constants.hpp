// The fixed numbers of the shower that pythia_settings configures: masses, cutoff and coupling.
#pragma once

#include "core/real.hpp"
#include "model/particles.hpp"

namespace mcdelta::shower {

// GeV; the shower emits nothing at a lower transverse momentum.
inline constexpr double kCutoff = 0.5;

// The default of the shower's alpha_s at m_Z, and its range. Above that range the coupling's pole
// would come too near the cutoff.
inline constexpr double kAlphaSAtZ = 0.118;
inline constexpr double kLeastAlphaSAtZ = 0.001;
inline constexpr double kMostAlphaSAtZ = 0.14;

// GeV, the defaults of Pythia 8.318; zero for all but quarks. A run sets its own top mass, and
// those of the other quarks that are not light.
constexpr double quark_mass(int pdg) {
  switch (model::species(pdg)) {
    case 1:
    case 2:
      return 0.33;
    case 3:
      return 0.5;
    case model::kCharm:
      return 1.5;
    case model::kBottom:
      return 4.8;
    case model::kTop:
      return 173.0;
    default:
      return 0.0;
  }
}

// Pythia runs its coupling through Lambda^2, which underflows for alpha_s(m_Z) < 0.0024. So a
// coupling that small, which would hardly run anyway, is fixed.
constexpr bool is_running(double alpha_s_at_z) { return alpha_s_at_z >= 0.003; }

// At t in GeV^2: one loop, with five flavours down to the bottom mass, then four, then three.
// It is constant below the cutoff.
template <class T>
T alpha_s(double at_z, const T& t) {
  constexpr double kMassZ = 91.188;
  if (!is_running(at_z)) return T(at_z);
  const T log_t = log(max(t, T(square(kCutoff))));
  // 12 pi / alpha_s grows by 33 - 2 n_f for each unit of log t.
  T inverse = 12 * kPi / at_z + 23.0 * (log_t - std::log(square(kMassZ)));
  for (const int quark : {model::kBottom, model::kCharm}) {
    inverse += 2.0 * min(log_t - std::log(square(quark_mass(quark))), T(0.0));
  }
  return 12 * kPi / inverse;
}

}  // namespace mcdelta::shower
