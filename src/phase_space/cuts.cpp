#include "phase_space/cuts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/particles.hpp"

namespace mcdelta::phase_space {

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

}  // namespace mcdelta::phase_space
