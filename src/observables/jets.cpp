#include "observables/jets.hpp"

#include <fastjet/ClusterSequence.hh>

#include "observables/kinematics.hpp"

namespace mcdelta::observables {
namespace {

fastjet::JetAlgorithm in_fastjet(JetAlgorithm algorithm) {
  if (algorithm == JetAlgorithm::kt) return fastjet::kt_algorithm;
  return algorithm == JetAlgorithm::cambridge ? fastjet::cambridge_algorithm
                                              : fastjet::antikt_algorithm;
}

// FastJet would print its banner to standard output, where results and piped events go.
void silence_banner() {
  [[maybe_unused]] static const bool done = [] {
    fastjet::ClusterSequence::set_fastjet_banner_stream(nullptr);
    fastjet::ClusterSequence::print_banner();
    return true;
  }();
}

}  // namespace

std::vector<FourVector<double>> find_jets(const JetDefinition& definition,
                                          std::span<const FourVector<double>> particles,
                                          double lowest_pt) {
  double scalar_sum = 0;
  for (const FourVector<double>& p : particles) scalar_sum += pt(p);
  if (particles.empty() || scalar_sum < lowest_pt) return {};

  silence_banner();
  std::vector<fastjet::PseudoJet> input;
  input.reserve(particles.size());
  for (const FourVector<double>& p : particles) input.emplace_back(p.x, p.y, p.z, p.e);
  const fastjet::ClusterSequence sequence(input,
                                          {in_fastjet(definition.algorithm), definition.radius});
  std::vector<FourVector<double>> jets;
  for (const fastjet::PseudoJet& jet : sorted_by_pt(sequence.inclusive_jets(lowest_pt))) {
    jets.push_back({jet.e(), jet.px(), jet.py(), jet.pz()});
  }
  return jets;
}

}  // namespace mcdelta::observables
