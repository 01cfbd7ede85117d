// The settings of the fixed-order calculation.
#pragma once

#include <optional>

namespace mcdelta::fks {

struct ScaleSettings {
  std::optional<double> fixed;  // in GeV; H_T/2 if unset
  double renormalisation_factor = 1.0;
  double factorisation_factor = 1.0;
};

// Where the counterterms end (hep-ph/9512328). No cross section depends on them.
struct CutParameters {
  double xi_cut = 0.5;         // in (0, 1]
  double delta_initial = 1.0;  // in (0, 2]
  double delta_final = 1.0;    // in (0, 2]
};

}  // namespace mcdelta::fks
