// Settings of decays that leave the cross section other than their user may expect.
#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

#include "Pythia8/Pythia.h"
#include "core/text.hpp"
#include "mcdelta/detail/forced_decays.hpp"
#include "shower/user_settings.hpp"

namespace mcdelta::pythia {

// `pythia` has started.
inline std::vector<std::string> decay_warnings(Pythia8::Pythia& pythia,
                                               const shower::UserSettings& user) {
  std::vector<std::string> warnings;
  for (const shower::SettingLine& line : user.lines) {
    if (!lower_case(shower::setting_name(line)).ends_with(":onechannel")) continue;
    warnings.push_back(fmt::format(
        "{}: \"{}\" replaces the particle's table of decays, so the cross section stays that of "
        "all decays. To have it scaled, close channels with onMode and onIfMatch instead.",
        line.place, line.text));
  }
  const bool decays_hadrons = pythia.flag("HadronLevel:all") && pythia.flag("HadronLevel:Decay");
  std::vector<std::string> hadrons;
  std::vector<std::string> stable;
  for (auto& [id, entry] : pythia.particleData) {
    if (!entry->mayDecay() || !detail::has_closed_channel(*entry)) continue;
    if (entry->isHadron() && decays_hadrons) hadrons.push_back(entry->name());
    if (entry->isResonance() && !pythia.flag("ProcessLevel:resonanceDecays")) {
      stable.push_back(entry->name());
    }
  }
  // How many of a hadron an event has is up to the shower, and so is what closing channels means.
  if (!hadrons.empty()) {
    warnings.push_back(fmt::format(
        "shower.settings closes decay channels of {}. The cross section is not scaled for the "
        "decays of hadrons: apply those branching ratios in the analysis.",
        listed(hadrons, "and")));
  }
  if (!stable.empty()) {
    warnings.push_back(
        fmt::format("shower.settings closes decay channels of {}, but resonances are left stable. "
                    "Set shower.decays to true.",
                    listed(stable, "and")));
  }
  return warnings;
}

}  // namespace mcdelta::pythia
