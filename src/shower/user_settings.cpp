#include "shower/user_settings.hpp"

#include <fmt/core.h>

#include <cctype>
#include <sstream>

#include "core/text.hpp"

namespace mcdelta::shower {

std::vector<SettingLine> switch_lines(const UserSettings& settings) {
  std::vector<SettingLine> lines;
  const auto add = [&](const char* name, bool on) {
    lines.push_back({fmt::format("{} = {}", name, on ? "on" : "off"), "[shower]"});
  };
  add("HadronLevel:all", settings.hadronisation);
  add("BeamRemnants:primordialKT", settings.hadronisation);
  add("PartonLevel:MPI", settings.underlying_event);
  add("ProcessLevel:resonanceDecays", settings.decays);
  for (const char* name :
       {"SpaceShower:QEDshowerByQ", "SpaceShower:QEDshowerByL", "TimeShower:QEDshowerByQ",
        "TimeShower:QEDshowerByL", "TimeShower:QEDshowerByOther", "TimeShower:QEDshowerByGamma"}) {
    add(name, settings.qed);
  }
  return lines;
}

std::vector<SettingLine> setting_lines(const std::string& text, const std::string& name) {
  std::vector<SettingLine> lines;
  std::istringstream stream(text);
  int number = 0;
  for (std::string line; std::getline(stream, line);) {
    ++number;
    const std::string_view content = trimmed(line);
    // To Pythia, a line that starts with anything else is a comment.
    if (content.empty() || std::isalnum(static_cast<unsigned char>(content.front())) == 0) continue;
    lines.push_back({std::string(content), fmt::format("{}:{}", name, number)});
  }
  return lines;
}

std::string setting_name(const SettingLine& line) {
  const std::string_view text = trimmed(line.text);
  return std::string(text.substr(0, text.find_first_of(" \t=+")));
}

}  // namespace mcdelta::shower
