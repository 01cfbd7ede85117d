// The masses that charged leptons have in nature and in a shower. In our amplitudes they have none.
#pragma once

#include "model/particles.hpp"

namespace mcdelta::model {

// In GeV, rounded up.
constexpr double physical_mass(int charged_lepton) {
  if (species(charged_lepton) == 15) return 1.777;
  return species(charged_lepton) == 13 ? 0.1057 : 0.000511;
}

}  // namespace mcdelta::model
