// The cross section and the weight of runs that are joined.
//
// The N_i events of run i weigh +-A_i, its absolute cross section, so they stand for the luminosity
// L_i = N_i / A_i. Together, the events weigh +-N / L, where N and L are the sums. That holds even
// for runs with different foldings, whose A_i differ by more than their errors. With a bias, A_i
// is the weight of an event whose bias is one.
#pragma once

#include <vector>

#include "event/run_info.hpp"
#include "folder/summary.hpp"

namespace mcdelta::production {

// Each must have its merged_runs; a plain run lists itself.
folder::Summary merged_summary(const std::vector<folder::Summary>& summaries);

// The lines of <init>, from those of each of the `summaries`.
std::vector<event::ProcessInfo> merged_processes(
    const std::vector<std::vector<event::ProcessInfo>>& lines,
    const std::vector<folder::Summary>& summaries, const folder::Summary& merged);

}  // namespace mcdelta::production
