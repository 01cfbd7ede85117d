// Follows MG5_aMC's commands, to find the runs that they ask for and the cards that each would
// have.
#pragma once

#include <string>
#include <vector>

#include "mg5/cards.hpp"

namespace mcdelta::mg5 {

// Each path is a card, a script, a folder of cards, a process folder, or a Les Houches file or a
// banner with the cards in its header. There is a run for each "launch", each point of a scan, and
// each process folder that is never launched, in the script's order; and always at least one.
std::vector<Cards> read_runs(const std::vector<std::string>& paths);

}  // namespace mcdelta::mg5
