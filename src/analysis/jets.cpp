#include "analysis/jets.hpp"

#include <fastjet/ClusterSequence.hh>

namespace mcdelta::analysis {
namespace {

fastjet::JetDefinition definition(const phase_space::CutSettings& cuts) {
  using phase_space::JetAlgorithm;
  fastjet::JetAlgorithm algorithm = fastjet::antikt_algorithm;
  if (cuts.jet_algorithm == JetAlgorithm::kt) algorithm = fastjet::kt_algorithm;
  if (cuts.jet_algorithm == JetAlgorithm::cambridge) algorithm = fastjet::cambridge_algorithm;
  return {algorithm, cuts.jet_radius};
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

std::vector<FourVector<double>> find_jets(const std::vector<FourVector<double>>& particles,
                                          const phase_space::CutSettings& cuts) {
  double scalar_sum = 0;
  for (const FourVector<double>& p : particles) scalar_sum += sqrt(pt2(p));
  if (particles.empty() || scalar_sum < cuts.jet_pt) return {};

  silence_banner();
  std::vector<fastjet::PseudoJet> input;
  input.reserve(particles.size());
  for (const FourVector<double>& p : particles) input.emplace_back(p.x, p.y, p.z, p.e);
  const fastjet::ClusterSequence sequence(input, definition(cuts));
  std::vector<FourVector<double>> jets;
  for (const fastjet::PseudoJet& jet : sorted_by_pt(sequence.inclusive_jets(cuts.jet_pt))) {
    if (cuts.jet_eta && abs(jet.eta()) > *cuts.jet_eta) continue;
    jets.push_back({jet.e(), jet.px(), jet.py(), jet.pz()});
  }
  return jets;
}

}  // namespace mcdelta::analysis
