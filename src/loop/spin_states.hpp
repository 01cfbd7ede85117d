// The spin configurations in which the Born does not vanish by the chirality of a massless fermion.
#pragma once

#include "loop/forest.hpp"

namespace mcdelta::loop {

SpinStates find_spin_states(const Forest& forest);

}  // namespace mcdelta::loop
