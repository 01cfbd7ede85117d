// From rings to the diagrams that the kernels evaluate. Gluons in the loop are in the
// background-field Feynman gauge, where ghosts act as scalars and the loop momentum enters a
// three-gluon vertex only through a multiple of the metric.
#pragma once

#include <map>
#include <vector>

#include "loop/interference.hpp"

namespace mcdelta::loop {

// For each chain of segments, its colour sums against the Born times all constant factors. A chain
// with an open quark line starts with one.
using Chains = std::map<std::vector<Segment>, std::vector<double>>;

// Loops that differ by a constant are merged: the light
// flavours, and the two directions of a quark.
Chains make_chains(const model::Model& model, const Forest& forest,
                   const std::vector<ColouredRing>& rings);

LocalTerm local_term_of(const std::vector<Segment>& segments);

}  // namespace mcdelta::loop
