// The bounds of the unweighting, from the weights that the integration has seen.
//
// With v values for an event and n values seen, a channel gives v / n of the events a weight above
// all that it has seen. These surprises are what makes copies, and they must be rare.
#pragma once

#include <vector>

#include "sampling/tally.hpp"

namespace mcdelta::sampling {

std::vector<Roulette> find_bounds(const Integral& integral, const std::vector<Tally>& tallies);

// The further trials of each channel that make surprises rare at the least cost; but never many
// more than are known.
std::vector<double> trials_for_bounds(const Integral& integral, const std::vector<Tally>& tallies);

// If they are still not rare, raises the bounds, and most those that rest on few values.
void add_headroom(Integral& integral, const std::vector<Tally>& tallies);

}  // namespace mcdelta::sampling
