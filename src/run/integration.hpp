// Integrates a problem on the run's threads, and says what was found.
#pragma once

#include "run/workers.hpp"
#include "sampling/integrator.hpp"

namespace mcdelta::run {

// Throws if the cross section is zero, or if so many weights are not finite that it is in doubt.
sampling::Integral integrate_problem(const Problem& problem, Workers& workers, bool quiet);
// The other ranks' part in that.
void help_to_integrate(const Problem& problem, Workers& workers);

// With the negative fractions that the integrals predict.
Summary summary_of(const Problem& problem, const sampling::Integral& integral);

}  // namespace mcdelta::run
