// A gridpack: one archive with a card, its grids, its PDF and tables, and this program with every
// library that it loads. docs/production.md lists its files.
#pragma once

#include "run/stages.hpp"

namespace mcdelta::production {

// Integrates, unless the folder holds the card's grids, and adds the archive to the folder. It
// prints a warning for each thing in the card that does not fit CMS's software.
folder::Summary write_gridpack(const card::Card& card, const run::Options& options);

}  // namespace mcdelta::production
