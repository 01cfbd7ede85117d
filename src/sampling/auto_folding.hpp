// Chooses the folding by measuring what each step of a ladder buys.
#pragma once

#include <vector>

#include "sampling/scheduler.hpp"

namespace mcdelta::sampling {

// `shares` are the channels' rough shares of the integral. The channels are left at the last
// step that was tried.
Folding choose_folding(std::vector<Channel>& channels, const std::vector<double>& shares,
                       Scheduler& scheduler);

}  // namespace mcdelta::sampling
