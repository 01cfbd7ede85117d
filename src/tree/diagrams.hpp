// All tree diagrams of a process, held as off-shell currents (Berends-Giele recursion). This level
// knows flavours and coupling orders, but neither colours nor spins. All legs count as incoming.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "model/model.hpp"
#include "process/orders.hpp"

namespace mcdelta::tree {

inline constexpr int kMostVertexLegs = 5;

// One way to make a current: a vertex with earlier currents on all its legs but the open one.
struct Branch {
  const model::Vertex* vertex = nullptr;
  int open = 0;
  std::array<int, kMostVertexLegs> inputs{};  // by the leg of the vertex

  int size() const { return static_cast<int>(vertex->legs.size()); }
};

struct Current {
  unsigned legs = 0;  // bit mask
  int pdg = 0;        // as it enters the next vertex
  process::Orders orders;
  std::vector<Branch> branches;  // none for an external leg
};

// It points into the model's vertices.
struct Diagrams {
  std::vector<int> incoming;  // the PDG code of each leg, with the final ones crossed
  int root = 0;
  // Each follows its inputs. The last has all legs but the root. Empty if there is no diagram.
  std::vector<Current> currents;
};

// The orders that have a diagram, sorted.
std::vector<process::Orders> orders_of_diagrams(const model::Model& model,
                                                const std::vector<int>& flavours);

Diagrams find_diagrams(const model::Model& model, const std::vector<int>& flavours,
                       process::Orders orders, int root);

// Bytes that hold all that the amplitude depends on, and no flavour.
struct Signature {
  std::string structure;  // the diagrams, with their masses and widths
  std::string couplings;
};
Signature signature(const model::Model& model, const Diagrams& diagrams);

}  // namespace mcdelta::tree
