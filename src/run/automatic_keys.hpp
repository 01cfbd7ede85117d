// What "auto" stands for in matching.dipole_scales and output.cms. Left as it is, it means a scale
// for each dipole and the usual file; a gridpack, and the runs from its grids, choose otherwise.
#pragma once

#include <filesystem>

#include "card/card.hpp"

namespace mcdelta::run {

// One starting scale for an event, in a file for CMS.
card::Card chosen_for_gridpack(card::Card card);

// What those grids were made for. `grids` is a grids.json or its folder, or empty if there are
// none.
card::Card chosen_by_grids(card::Card card, const std::filesystem::path& grids);

// With the dipole scales of `other`, if the card leaves them open.
card::Card chosen_like(card::Card card, const card::Card& other);

}  // namespace mcdelta::run
