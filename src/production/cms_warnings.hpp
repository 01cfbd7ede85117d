// What would make a gridpack's events wrong, or less accurate, in CMS's software.
#pragma once

#include <vector>

#include "card/card.hpp"
#include "integrand/warnings.hpp"

namespace mcdelta::production {

// For the card as it is packed. Each names the way out; docs/production.md has the measurements.
std::vector<integrand::Warning> cms_warnings(const card::Card& card);

}  // namespace mcdelta::production
