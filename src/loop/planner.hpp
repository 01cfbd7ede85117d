// Puts the trees, diagrams, topologies and counterterms of a Born process together.
#pragma once

#include <vector>

#include "loop/plan.hpp"
#include "loop/rings.hpp"

namespace mcdelta::loop {

// The rings hold only gluons and quarks.
Plan make_plan(const Forest& forest, const std::vector<Ring>& rings);

}  // namespace mcdelta::loop
