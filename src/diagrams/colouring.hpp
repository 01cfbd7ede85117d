// The colour of each current: a basis of its tensors, and how each branch feeds its elements.
// The kinematics of a current is then computed once for each element, whichever diagrams share it.
#pragma once

#include <array>
#include <vector>

#include "diagrams/search.hpp"
#include "process/colour_basis.hpp"

namespace mcdelta::diagrams {

// A branch with one element of colour on each input.
struct ColouredBranch {
  int branch = 0;
  int piece = 0;  // which of the three terms of a four-gluon vertex
  std::array<int, kMostVertexLegs> elements{};
  std::vector<process::ColourBasis::Component> components;
};

struct ColouredCurrent {
  std::vector<process::ColourTensor> basis;  // empty if the current vanishes
  process::ColourTensor leading;             // has the terms that need no 1/N of a gluon
  std::vector<ColouredBranch> branches;
  std::vector<Singlets> singlets{};  // for each element: those of the branches that feed it
};

enum class Elements : std::uint8_t {
  fewest,    // linearly independent ones
  distinct,  // none is a multiple of another, and each branch feeds just one
};

// One for each current. The labels of the last one are the legs of the process.
std::vector<ColouredCurrent> colour_currents(const Diagrams& diagrams, Elements elements);

// With this element of colour on the current of each link. Its labels are the legs of the process.
process::ColourTensor ring_colour(const Ring& ring,
                                  const std::vector<const process::ColourTensor*>& elements);

}  // namespace mcdelta::diagrams
