// The fixed numbers of the shower that pythia_settings configures: masses, cutoff and coupling.
#pragma once

#include "model/particles.hpp"

namespace mcdelta::shower {

// GeV; the shower emits nothing at a lower transverse momentum.
inline constexpr double kCutoff = 0.5;

inline constexpr double kAlphaSAtZ = 0.118;

// GeV, the defaults of Pythia 8.318; zero for all but quarks. A run sets its own top mass, and with
// four light flavours its own bottom mass.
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

// At t in GeV^2: one loop, with five flavours down to the bottom mass, then four, then three.
// It is constant below the cutoff.
double alpha_s(double t);

}  // namespace mcdelta::shower
