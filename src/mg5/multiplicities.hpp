// Processes that differ only in their number of jets. Their plain sum counts events twice, so
// MG5_aMC merges them unless its run card says otherwise: by FxFx at NLO, and by MLM at LO.
#pragma once

#include "mg5/steps.hpp"

namespace mcdelta::mg5 {

// Whether the line is another of the processes with more jets, of quarks up to that flavour.
bool adds_jets_to_any(const process::Line& line, const Processes& processes, int heaviest_flavour);

// Lists the merging as a loss, and returns whether MG5_aMC merges.
bool list_merging(const Processes& processes, Translation& translation);

}  // namespace mcdelta::mg5
