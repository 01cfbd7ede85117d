// Histograms of the fixed-order calculation. The real emissions of a point and its counterterms are
// filled as one group, so the errors respect their cancellation.
#pragma once

#include "analysis/histogram_set.hpp"
#include "integrand/workers.hpp"
#include "sampling/integrator.hpp"

namespace mcdelta::run {

// From as many new points as the integration took, or 20 for each of the card's events if that is
// more.
std::vector<analysis::Histogram> fixed_order_histograms(const integrand::Problem& problem,
                                                        const sampling::Integral& integral,
                                                        const analysis::Observables& observables,
                                                        integrand::Workers& workers, bool quiet);

}  // namespace mcdelta::run
