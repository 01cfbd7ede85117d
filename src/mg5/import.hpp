// Turns the cards of MG5_aMC into ours. docs/from-mg5.md says what corresponds to what.
#pragma once

#include <string>
#include <vector>

#include "mg5/cards.hpp"

namespace mcdelta::mg5 {

struct Import {
  std::string card;          // its comments repeat the two lists
  std::vector<Loss> losses;  // what was not carried over; those that change the physics come first
  std::vector<std::string> without_effect;  // names of settings

  int physics_changes() const;
};

// "PLACE: SETTING: REASON", with a mark at its end if it changes the physics.
std::string loss_text(const Loss& loss);

// The same as data; docs/from-mg5.md has the form.
std::string imports_json(const std::vector<Import>& imports);

// Throws InputError if the cards give no run that mcdelta can make.
Import import_run(const Cards& cards);

// The last of the runs, with the others among what was not carried over.
Import import_last_run(const std::vector<Cards>& runs);

}  // namespace mcdelta::mg5
