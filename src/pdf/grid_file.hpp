// Reads the file of one member in the lhagrid1 format (arXiv:1412.7420): a header, then a block for
// each subgrid in Q, with a line "---" after each.
#pragma once

#include <filesystem>

#include "pdf/grid.hpp"
#include "pdf/metadata.hpp"

namespace mcdelta::pdf {

// `metadata` comes with the set's entries, and gains the member's. Throws InputError.
Grid read_grid(const std::filesystem::path& path, Metadata& metadata);

}  // namespace mcdelta::pdf
