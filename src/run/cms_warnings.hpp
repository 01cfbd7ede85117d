// What would make a gridpack's events wrong, or less accurate, in CMS's software.
#pragma once

#include <string>
#include <vector>

#include "run/card.hpp"

namespace mcdelta::run {

// For the card as it is packed. Each names the way out; docs/production.md has the measurements.
std::vector<std::string> cms_warnings(const Card& card);

}  // namespace mcdelta::run
