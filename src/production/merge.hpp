// Joins finished runs of one card, with different seeds, into a run folder like any other.
#pragma once

#include <filesystem>
#include <vector>

#include "run/stages.hpp"

namespace mcdelta::production {

// It only reads the `folders`. Throws InputError for a repeated seed or a different card.
folder::Summary merge_runs(const std::vector<std::filesystem::path>& folders,
                           const run::Options& options);

}  // namespace mcdelta::production
