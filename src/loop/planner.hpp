// Puts the trees, diagrams, topologies and counterterms of a Born process together.
#pragma once

#include "loop/interference.hpp"

namespace mcdelta::loop {

// The rings hold only gluons and quarks.
Plan make_plan(const model::Model& model, const Forest& forest, const Interference& interference);

}  // namespace mcdelta::loop
