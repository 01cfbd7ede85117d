// The trees of a Born process, those that can hang on a loop and the Born amplitude itself: the
// currents of its diagrams, once for each element of their colour, with their Feynman rules.
#pragma once

#include <array>
#include <vector>

#include "diagrams/colouring.hpp"
#include "loop/plan.hpp"

namespace mcdelta::loop {

struct Tree {
  Current current;
  int source = kNone;  // among the currents of the diagrams
  process::ColourTensor colour;
};

struct Forest {
  diagrams::Diagrams diagrams;
  std::vector<Tree> trees;  // the external legs first, and each after those that it uses
  std::vector<std::vector<int>> by_source;
  std::vector<int> born;                            // colourless scalars of all legs
  std::vector<diagrams::Singlets> born_singlets{};  // of each of these

  int legs() const { return diagrams.legs(); }
  const Tree& operator[](int index) const { return trees[index]; }
};

// The Born exists, and has no ggH vertex.
Forest make_forest(const model::Model& model, const std::vector<int>& flavours,
                   process::Orders born_orders);

// The chiral couplings of a vector to the column spinor of this fermion or antifermion.
std::array<double, 2> chiral_couplings(const model::Vertex& vertex, int fermion);

}  // namespace mcdelta::loop
