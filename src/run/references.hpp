// The papers whose methods a run has used, for its user to cite.
#pragma once

#include <vector>

#include "folder/summary.hpp"
#include "integrand/problem.hpp"
#include "sampling/integrator.hpp"

namespace mcdelta::run {

std::vector<folder::Reference> references_of(const integrand::Problem& problem,
                                             const sampling::Integral& integral);

}  // namespace mcdelta::run
