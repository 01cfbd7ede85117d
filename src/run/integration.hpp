// Integrates a problem on the run's threads, and says what was found.
#pragma once

#include "integrand/workers.hpp"
#include "sampling/integrator.hpp"

namespace mcdelta::run {

// Throws if the cross section is zero, or if so many weights are not finite that it is in doubt.
sampling::Integral integrate_problem(const integrand::Problem& problem, integrand::Workers& workers,
                                     bool quiet);
// The other ranks' part in that.
void help_to_integrate(const integrand::Problem& problem, integrand::Workers& workers);

// With the negative fractions that the integrals predict.
folder::Summary summary_of(const integrand::Problem& problem, const sampling::Integral& integral);

}  // namespace mcdelta::run
