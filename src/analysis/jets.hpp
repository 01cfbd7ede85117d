// Jets for histograms, from FastJet.
#pragma once

#include <vector>

#include "core/four_vector.hpp"
#include "phase_space/cut_settings.hpp"

namespace mcdelta::analysis {

// The jets that pass the jet cuts, by falling p_T.
std::vector<FourVector<double>> find_jets(const std::vector<FourVector<double>>& particles,
                                          const phase_space::CutSettings& cuts);

}  // namespace mcdelta::analysis
