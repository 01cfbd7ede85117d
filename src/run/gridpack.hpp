// A gridpack: one archive with a card, its grids, its PDF and tables, and this program with every
// library that it loads. docs/production.md lists its files.
#pragma once

#include "run/stages.hpp"

namespace mcdelta::run {

// Integrates, unless the folder holds the card's grids, and adds the archive to the folder. It
// prints a warning for each thing in the card that does not fit CMS's software.
Summary write_gridpack(const Card& card, const Options& options);

}  // namespace mcdelta::run
