// Finds the lines of a card that describe the same events. A line is inclusive: its real emission
// and the shower add jets to its Borns, and the shower decays its final bosons.
#pragma once

#include <optional>
#include <vector>

#include "plan/plan.hpp"

namespace mcdelta::plan {

struct OverlappingLine {
  int process_id = 0;
  Flavours born;                 // one that shows the overlap
  std::optional<int> resonance;  // a boson that this line decays, and the other leaves whole
};

// The events of `part` are among those of `whole`.
struct Overlap {
  OverlappingLine whole;
  OverlappingLine part;
  int extra_jets = 0;  // of the part
};

// At most one for each pair of lines.
std::vector<Overlap> find_overlaps(const Plan& plan);

}  // namespace mcdelta::plan
