// `mcdelta amplitude`: a JSON file names a process and its phase-space points, and we fill in the
// trees and the loops. docs/trees.md describes the keys.
#pragma once

#include <filesystem>
#include <string>

#include "core/isa.hpp"

namespace mcdelta::checks {

// The file's text with our values in it. Throws InputError.
std::string fill_amplitude_file(const std::filesystem::path& path, Isa isa = selected_isa());

// One line of JSON: the microseconds for a point of the file's tree and loop on this thread, each
// measured for about `seconds`.
std::string time_amplitude_file(const std::filesystem::path& path, double seconds,
                                Isa isa = selected_isa());

}  // namespace mcdelta::checks
