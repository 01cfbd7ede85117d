// Takes the place of Pythia's header of this name. Vincia is a fifth of Pythia's source, and events
// that are matched to the simple shower must not be given to it, so it is not built.
#pragma once

#include <stdexcept>

#include "Pythia8/ShowerModel.h"

namespace Pythia8 {

class Vincia : public SimpleShowerModel {
 public:
  Vincia() { throw std::runtime_error("this Pythia has no Vincia: keep PartonShowers:model = 1"); }
};

}  // namespace Pythia8
