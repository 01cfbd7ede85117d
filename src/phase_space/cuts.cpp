#include "phase_space/cuts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "core/precondition.hpp"
#include "model/particles.hpp"

namespace mcdelta::phase_space {
namespace {

constexpr double kNextToNoJetCut = 5;  // GeV

int jets_needed(const CutSettings& settings, int light_partons) {
  if (settings.jet_pt > 0) return light_partons;
  return settings.leading_jet_pt > 0 ? std::min(light_partons, 1) : 0;
}

void refuse_empty_windows(const Cuts& cuts) {
  for (const Window& window : cuts.required.windows) {
    if (window.quantity != Quantity::mass || window.holds == Holds::roughly) continue;
    const double lowest = cuts.lowest_mass(window.legs);
    if (window.interval.high > lowest) continue;
    cuts.required.conditions[window.condition].source.refuse(fmt::format(
        "asks for a mass below {:g} GeV, and in \"{}\" it is at least {:g} GeV. {}",
        window.interval.high, in_words(cuts.required.final_state), lowest,
        cuts.lepton_pairs.empty() ? "Raise that limit."
                                  : "Raise that limit, or lower cuts.lepton_pair_mass."));
  }
}

}  // namespace

Cuts::Cuts(const CutSettings& cut_settings, const std::vector<int>& flavours,
           std::vector<double> leg_masses, int light_partons, BornJets born_jets)
    : required(cut_settings, flavours, leg_masses, light_partons),
      settings(required.tightened(cut_settings)),
      masses(std::move(leg_masses)),
      first_parton(static_cast<int>(flavours.size()) - light_partons),
      jets(jets_needed(settings, light_partons)),
      has_jet_edge(jets > 0 &&
                   (born_jets == BornJets::singular || hardest_jet_pt() >= kNextToNoJetCut)) {
  MCDELTA_EXPECT(masses.size() == flavours.size() && first_parton >= 2);
  for (int leg = 2; leg < first_parton; ++leg) {
    if (flavours[leg] == model::kPhoton) photons.push_back(leg);
    if (!model::is_charged_lepton(flavours[leg])) continue;
    for (const int other : charged_leptons) {
      if (flavours[other] == -flavours[leg]) lepton_pairs.push_back({other, leg});
    }
    charged_leptons.push_back(leg);
  }
  refuse_empty_windows(*this);
}

double Cuts::lowest_mass(unsigned legs) const {
  MCDELTA_EXPECT(legs >> masses.size() == 0);
  double lowest = 0;
  for (unsigned rest = legs; rest != 0; rest &= rest - 1) lowest += masses[std::countr_zero(rest)];
  for (const auto& [a, b] : lepton_pairs) {
    if (const unsigned pair = 1U << a | 1U << b; (legs & pair) == pair)
      lowest = std::max(lowest, settings.lepton_pair_mass + lowest_mass(legs & ~pair));
  }
  return lowest;
}

bool Cuts::is_charged_lepton(int leg) const { return std::ranges::count(charged_leptons, leg) > 0; }

bool Cuts::is_photon(int leg) const { return std::ranges::count(photons, leg) > 0; }

double Cuts::hardness() const {
  return std::max({jets > 0 ? hardest_jet_pt() : 0.0, photons.empty() ? 0.0 : settings.photon_pt,
                   charged_leptons.empty() ? 0.0 : 2 * settings.lepton_pt, required.hardness()});
}

bool Cuts::have_edges() const {
  return has_jet_edge || required.have_edges() || !photons.empty() ||
         (!charged_leptons.empty() && (settings.lepton_pt > 0 || settings.lepton_eta));
}

}  // namespace mcdelta::phase_space
