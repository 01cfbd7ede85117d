// Turns expressions into the steps of a program. A value is computed just before its first use and
// gives up its place after its last, which keeps the workspace in the processor's cache.
#pragma once

#include <vector>

#include "tree/expression.hpp"

namespace mcdelta::tree {

struct Output {
  int node;
  Slot slot;  // below program.workspace
};

// Appends the steps that these outputs need, in their order, and extends the workspace.
void schedule(const std::vector<Node>& nodes, const std::vector<Output>& outputs, Program& program);

}  // namespace mcdelta::tree
