// Jets, from FastJet.
#pragma once

#include <span>
#include <vector>

#include "core/four_vector.hpp"

namespace mcdelta::observables {

enum class JetAlgorithm { anti_kt, kt, cambridge };

struct JetDefinition {
  JetAlgorithm algorithm;
  double radius;
};

// By falling p_T.
std::vector<FourVector<double>> find_jets(const JetDefinition& definition,
                                          std::span<const FourVector<double>> particles,
                                          double lowest_pt);

}  // namespace mcdelta::observables
