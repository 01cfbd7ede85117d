// The counterterms integrated over the radiation, whose poles cancel those of the loop
// (arXiv:0908.4272, section 4).
#pragma once

#include "fks/born_terms_lanes.hpp"
#include "fks/eikonal_integrals.hpp"
#include "fks/settings.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {

struct IntegratedOptions {
  Pack mu_r2, mu_f2;
  CutParameters cuts;
  int light_flavours = 5;
};

// In the units of loop::Result, but not divided by the Born.
Poles<Pack> integrated_counterterms(const BornTerms& born, const IntegratedOptions& options);

// How their sum with the loop changes with the logarithm of each squared scale, over the Born.
struct ScaleDependence {
  double per_log_mu_r2, per_log_mu_f2;
};
ScaleDependence scale_dependence(const plan::BornClass& born_class, const CutParameters& cuts,
                                 int light_flavours);

}  // namespace mcdelta::fks::inline MCDELTA_LANES
