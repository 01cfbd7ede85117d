// The propagators of the trees of a process, which shape its phase space.
#pragma once

#include "diagrams/search.hpp"

namespace mcdelta::diagrams {

struct Propagator {
  LegSet legs = 0;  // the side without leg 0; with leg 1 it is a t-channel one
  int pdg = 0;      // what flows into those legs
  bool in_every_diagram = false;
};

// Each (legs, pdg) once, and every one after those that it contains.
std::vector<Propagator> propagators(const model::Model& model, const std::vector<int>& flavours,
                                    process::Orders orders);

}  // namespace mcdelta::diagrams
