// The regions of an event's extra parton in which the first order is checked.
#pragma once

#include <bitset>
#include <string_view>

#include "matching/hard_event.hpp"
#include "matching/settings.hpp"

namespace mcdelta::checks {

inline constexpr int kEmissionRegions = 24;

std::string_view region_name(int region);

// Those that hold the event; none where it has no extra parton, or where the scheme leaves that
// parton to the shower's own approximation.
std::bitset<kEmissionRegions> regions_of(const matching::HardEvent& event,
                                         const matching::Scheme& scheme);

}  // namespace mcdelta::checks
