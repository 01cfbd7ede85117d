// The papers whose methods a run has used, for its user to cite.
#pragma once

#include <vector>

#include "run/problem.hpp"
#include "run/summary.hpp"
#include "sampling/integrator.hpp"

namespace mcdelta::run {

std::vector<Reference> references_of(const Problem& problem, const sampling::Integral& integral);

}  // namespace mcdelta::run
