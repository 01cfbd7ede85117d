// Processes that differ only in their number of jets. Their plain sum counts events twice, so
// MG5_aMC merges them unless its run card says otherwise: by FxFx at NLO, and by MLM at LO.
#pragma once

#include <vector>

#include "mg5/steps.hpp"

namespace mcdelta::mg5 {

// The indices of the processes that stay in the card; `commands` has one entry for each process.
// Those that need merging are listed, whether they stay or not.
std::vector<std::size_t> unmerged_processes(const Processes& processes,
                                            const std::vector<Statement>& commands,
                                            Translation& translation);

}  // namespace mcdelta::mg5
