// The propagators that can go on shell, and the process that is left if one does.
#pragma once

#include "diagrams/propagators.hpp"
#include "plan/plan.hpp"

namespace mcdelta::plan {

// Whether it is timelike, and heavier than the final particles that it makes.
bool can_be_on_shell(const model::Model& model, const Flavours& flavours,
                     const diagrams::Propagator& propagator);

// The process with that particle in place of its decay products, in canonical order.
Flavours undecayed(const model::Model& model, const Flavours& flavours,
                   const diagrams::Propagator& propagator);

// A colourless propagator takes two electroweak vertices.
constexpr bool can_have_boson_propagator(process::Orders orders) { return orders.qed >= 2; }

}  // namespace mcdelta::plan
