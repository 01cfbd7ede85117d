// The cuts of MG5_aMC's two run cards, and whether one would remove events.
#pragma once

#include <string_view>
#include <vector>

#include "mg5/steps.hpp"

namespace mcdelta::mg5 {

std::vector<std::string_view> cut_names();

// Whether the cut is switched on, and the processes have particles for it to act on.
bool cut_acts(const Entry& entry, const Processes& processes);

}  // namespace mcdelta::mg5
