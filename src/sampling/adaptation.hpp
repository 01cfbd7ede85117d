// Learns the grids and fits of all channels. None of these points enters the integral.
#pragma once

#include <vector>

#include "sampling/scheduler.hpp"

namespace mcdelta::sampling {

// Returns each channel's rough share of its group's integral of |value|.
std::vector<double> adapt(std::vector<Channel>& channels, Scheduler& scheduler);

// The first part of that, for the grids of x alone.
std::vector<double> adapt_grids(std::vector<Channel>& channels, Scheduler& scheduler);

// The roulette under which about one trial in `rarity` gets its value, and none its costly part.
Roulette roulette_for_values(const Channel& channel, double rarity);
Work work_for_values(const Channel& channel, double rarity, double values);

}  // namespace mcdelta::sampling
