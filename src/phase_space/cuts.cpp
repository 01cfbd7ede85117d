#include "phase_space/cuts.hpp"

#include <algorithm>
#include <cmath>
#include <fastjet/ClusterSequence.hh>
#include <utility>

#include "model/particles.hpp"

namespace mcdelta::phase_space {
namespace {

fastjet::JetAlgorithm fastjet_algorithm(JetAlgorithm algorithm) {
  if (algorithm == JetAlgorithm::kt) return fastjet::kt_algorithm;
  return algorithm == JetAlgorithm::cambridge ? fastjet::cambridge_algorithm
                                              : fastjet::antikt_algorithm;
}

// FastJet prints its banner on first use, to standard output and without a lock.
void silence_fastjet() {
  [[maybe_unused]] static const bool kDone = [] {
    fastjet::ClusterSequence::set_fastjet_banner_stream(nullptr);
    fastjet::ClusterSequence::print_banner();
    return true;
  }();
}

}  // namespace

Cuts::Cuts(const CutSettings& cut_settings, const std::vector<int>& flavours,
           std::vector<double> leg_masses, int light_partons)
    : settings(cut_settings),
      masses(std::move(leg_masses)),
      first_parton(static_cast<int>(flavours.size()) - light_partons),
      jets(light_partons) {
  for (int leg = 2; leg < first_parton; ++leg) {
    if (!model::is_charged_lepton(flavours[leg])) continue;
    for (const int other : charged_leptons) {
      if (flavours[other] == -flavours[leg]) lepton_pairs.push_back({other, leg});
    }
    charged_leptons.push_back(leg);
  }
}

double Cuts::lowest_pair_mass(int a, int b) const {
  const std::array<int, 2> legs = {std::min(a, b), std::max(a, b)};
  const bool cut = std::ranges::find(lepton_pairs, legs) != lepton_pairs.end();
  return std::max(masses[a] + masses[b], cut ? settings.lepton_pair_mass : 0.0);
}

bool Cuts::is_charged_lepton(int leg) const { return std::ranges::count(charged_leptons, leg) > 0; }

double Cuts::hardness() const {
  return std::max(jets > 0 ? std::max(settings.jet_pt, settings.leading_jet_pt) : 0.0,
                  charged_leptons.empty() ? 0.0 : 2 * settings.lepton_pt);
}

bool Cuts::have_edges() const {
  return jets > 0 || (!charged_leptons.empty() && (settings.lepton_pt > 0 || settings.lepton_eta));
}

int count_jets(const CutSettings& settings, std::span<const FourVector<double>> partons) {
  silence_fastjet();
  std::vector<fastjet::PseudoJet> inputs;
  for (const FourVector<double>& p : partons) inputs.emplace_back(p.x, p.y, p.z, p.e);
  const fastjet::ClusterSequence sequence(
      inputs, {fastjet_algorithm(settings.jet_algorithm), settings.jet_radius});
  return static_cast<int>(
      std::ranges::count_if(sequence.inclusive_jets(settings.jet_pt), [&](const auto& jet) {
        return !settings.jet_eta || std::abs(jet.eta()) < *settings.jet_eta;
      }));
}

}  // namespace mcdelta::phase_space
