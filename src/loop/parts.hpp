// The loops of one Born, parted by their power of the running Yukawa couplings.
#pragma once

#include <vector>

#include "loop/interference.hpp"
#include "loop/plan.hpp"
#include "loop/virtual.hpp"

namespace mcdelta::loop {

// The first has the Born's power, and the counterterms. It is the only one if no coupling runs.
std::vector<Part> make_parts(const model::Model& model, const Forest& forest,
                             const Interference& interference, Method method);

}  // namespace mcdelta::loop
