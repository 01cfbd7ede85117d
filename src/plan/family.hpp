// Gathers Borns with the same kinematics into a family, with its cuts and phase space.
#pragma once

#include <optional>
#include <vector>

#include "plan/plan.hpp"

namespace mcdelta::plan {

// The same for all members of a family: the final legs, with zero for each light parton.
Flavours family_key(const model::Model& model, const Flavours& born);

// The heaviest charged lepton that comes with its antiparticle, and that a shower makes heavier.
std::optional<int> paired_lepton(const model::Model& model, const Flavours& born);

Family make_family(const model::Model& model, const Request& request,
                   const std::vector<Flavours>& borns, process::Orders orders, int process_id);

}  // namespace mcdelta::plan
