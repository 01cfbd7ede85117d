// Gives Pythia its settings, and notices those of a user that undo the matching.
#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <string>
#include <vector>

#include "Pythia8/Pythia.h"
#include "core/error.hpp"
#include "core/text.hpp"
#include "pythia/available.hpp"
#include "pythia/inputs.hpp"
#include "shower/user_settings.hpp"

namespace mcdelta::pythia {

// The counterterms assume Pythia's defaults for these, beside all that pythia.cmnd sets.
inline constexpr std::array kAssumedDefaults = {"PartonLevel:all",
                                                "PartonLevel:ISR",
                                                "PartonLevel:FSR",
                                                "PartonLevel:FSRinProcess",
                                                "PartonShowers:model",
                                                "PDF:pSet",
                                                "PDF:pSetB",
                                                "SpaceShower:QCDshower",
                                                "SpaceShower:factorMultFac",
                                                "SpaceShower:useFixedFacScale",
                                                "SpaceShower:samePTasMPI",
                                                "SpaceShower:weakShower",
                                                "TimeShower:QCDshower",
                                                "TimeShower:allowBeamRecoil",
                                                "TimeShower:weakShower",
                                                "TimeShower:scaleGluonToQuark",
                                                "SecondHard:generate",
                                                "Merging:doMerging",
                                                "4:m0"};

inline void apply_setting(Pythia8::Pythia& pythia, const shower::SettingLine& line) {
  if (pythia.readString(line.text, /*warn=*/false) && !pythia.settings.unfinishedInput()) return;
  const std::string name = shower::setting_name(line);
  std::vector<std::string> names;
  for (const auto& [key, flag] : pythia.settings.getFlagMap("")) names.push_back(flag.name);
  for (const auto& [key, mode] : pythia.settings.getModeMap("")) names.push_back(mode.name);
  for (const auto& [key, parm] : pythia.settings.getParmMap("")) names.push_back(parm.name);
  const std::optional<std::string> nearest = nearest_name(name, names);
  throw InputError(line.place,
                   fmt::format("Pythia refuses \"{}\". {}", line.text,
                               nearest && lower_case(*nearest) != lower_case(name)
                                   ? fmt::format("Did you mean {}?", *nearest)
                                   : "Check its name and its range in Pythia's manual."));
}

// Of a setting, or of a mass such as "5:m0".
inline std::string setting_value(Pythia8::Pythia& pythia, const std::string& name) {
  const auto particle = parse_number<int>(std::string_view(name).substr(0, name.find(':')));
  return particle ? fmt::format("{}", pythia.particleData.m0(*particle))
                  : pythia.settings.output(name, /*fullLine=*/false);
}

// Compares values and not names, so that a tune, which sets many, is caught too.
inline std::optional<std::string> apply_user_setting(Pythia8::Pythia& pythia,
                                                     const shower::SettingLine& line,
                                                     const std::vector<std::string>& watched) {
  if (has_no_effect(line)) {
    return fmt::format(
        "{}: \"{}\" has no effect: the beams, the events and the seed are the run's.", line.place,
        line.text);
  }
  std::vector<std::string> before;
  for (const std::string& key : watched) before.push_back(setting_value(pythia, key));
  apply_setting(pythia, line);
  std::vector<std::string> changed;
  for (std::size_t i = 0; i < watched.size(); ++i) {
    if (setting_value(pythia, watched[i]) != before[i]) changed.push_back(watched[i]);
  }
  if (changed.empty()) return std::nullopt;
  return fmt::format(
      "{}: \"{}\" changes {}. The events were matched to a shower without that change, so the "
      "result may no longer be accurate to NLO.",
      line.place, line.text, listed(changed, "and"));
}

// Returns the warnings.
inline std::vector<std::string> configure(Pythia8::Pythia& pythia,
                                          const std::vector<shower::SettingLine>& matching,
                                          const shower::UserSettings& user) {
  if (!pythia.settings.getIsInit()) {
    throw std::runtime_error(
        fmt::format("Pythia's data are not in {}. Run tools/pythia fetch, or correct PYTHIA8DATA.",
                    kXmlFolder));
  }
  pythia.readString("Print:quiet = on");
  std::vector<std::string> watched(kAssumedDefaults.begin(), kAssumedDefaults.end());
  for (const shower::SettingLine& line : shower::switch_lines(user)) apply_setting(pythia, line);
  for (const shower::SettingLine& line : matching) {
    apply_setting(pythia, line);
    const std::string name = shower::setting_name(line);
    if (std::ranges::count(watched, name) == 0) watched.push_back(name);
  }
  std::vector<std::string> warnings;
  for (const shower::SettingLine& line : user.lines) {
    if (auto warning = apply_user_setting(pythia, line, watched)) warnings.push_back(*warning);
  }
  return warnings;
}

}  // namespace mcdelta::pythia
