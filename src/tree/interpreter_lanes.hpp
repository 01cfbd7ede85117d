// The two stages of running a program on a workspace of program.workspace packs.
#pragma once

#include "core/pack_lanes.hpp"
#include "tree/program.hpp"

namespace mcdelta::tree::inline MCDELTA_LANES {

// Momenta, wave functions and denominators.
void fill_inputs(const Program& program, const Momenta<Pack>& momenta, Pack* workspace);

// From those to the results. The inputs stay as they are.
void run_steps(const Program& program, Pack* workspace);

}  // namespace mcdelta::tree::inline MCDELTA_LANES
