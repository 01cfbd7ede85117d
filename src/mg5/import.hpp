// Turns the cards of MG5_aMC into ours. docs/from-mg5.md says what corresponds to what.
#pragma once

#include <string>
#include <vector>

namespace mcdelta::mg5 {

struct Import {
  std::string card;                  // its comments repeat `dropped`
  std::vector<std::string> dropped;  // "PLACE: SETTING: REASON" for each that was not carried over
};

// Takes the paths that read_cards does. Throws InputError if they give no run that mcdelta can
// make.
Import import_cards(const std::vector<std::string>& paths);

}  // namespace mcdelta::mg5
