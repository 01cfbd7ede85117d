// The settings under which Pythia's first emission is the one that the MC counterterms subtract.
#pragma once

#include <string>

#include "shower/constants.hpp"

namespace mcdelta::shower {

struct ShowerSetup {
  // Whether every event carries scalup_a_b scales. One without them would lose its SCALUP.
  bool dipole_scales = false;
  // Coloured final particles of the Born, tops included. With -1 each event gives an attribute
  // npNLO instead, which counts all of them but the tops.
  int coloured_born_particles = -1;
  int light_flavours = 5;
  double mass_t = 173.0;
  double mass_b = 4.7;   // used with fewer than five light flavours
  double mass_c = 1.55;  // used with three
  double mass_tau = 0;
  double alpha_s = kAlphaSAtZ;
  bool has_photons = false;  // among the final particles
};

// The text of pythia.cmnd, which reads events.lhe.gz from the working directory.
std::string pythia_settings(const ShowerSetup& setup);

}  // namespace mcdelta::shower
