// Turns the cards of MG5_aMC into ours. docs/from-mg5.md says what corresponds to what.
#pragma once

#include <string>
#include <vector>

#include "mg5/cards.hpp"

namespace mcdelta::mg5 {

struct Import {
  std::string card;  // its comments repeat `dropped`
  // "PLACE: SETTING: REASON" for each that was not carried over. Those that change the physics come
  // first, and end in a mark.
  std::vector<std::string> dropped;
  int physics_changes = 0;
};

// Throws InputError if the cards give no run that mcdelta can make.
Import import_run(const Cards& cards);

// The last of the runs, with the others among what was not carried over.
Import import_last_run(const std::vector<Cards>& runs);

}  // namespace mcdelta::mg5
