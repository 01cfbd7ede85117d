// grids.json: all that the integration has learnt, so that events can follow without it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "run/problem.hpp"
#include "sampling/integrator.hpp"

namespace mcdelta::run {

std::string grids_json(const Problem& problem, const sampling::Integral& integral);

// Nothing if there is no such file, or if it belongs to another integration: only the number of
// events may differ. Throws InputError if it is damaged or of a later format.
std::optional<sampling::Integral> read_grids(const Problem& problem,
                                             const std::filesystem::path& path);

}  // namespace mcdelta::run
