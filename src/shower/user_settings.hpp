// What a card's table [shower] adds to the settings of the matching. The defaults are the set-up of
// arXiv:2002.12716: QCD radiation alone, with stable heavy particles.
#pragma once

#include <string>
#include <vector>

namespace mcdelta::shower {

// A line in Pythia's syntax, such as "TimeShower:pTmin = 1".
struct SettingLine {
  std::string text;
  std::string place;  // for messages
};

struct UserSettings {
  bool hadronisation = false;  // with hadron decays and primordial k_T
  bool underlying_event = false;
  bool qed = false;
  bool decays = false;  // of t, H, W and Z
  std::vector<SettingLine> lines;
};

// The four switches in Pythia's words.
std::vector<SettingLine> switch_lines(const UserSettings& settings);

// The settings of a command file, without its comments. `name` stands for it in places.
std::vector<SettingLine> setting_lines(const std::string& text, const std::string& name);

// Such as "TimeShower:pTmin".
std::string setting_name(const SettingLine& line);

}  // namespace mcdelta::shower
