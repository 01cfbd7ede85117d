// The diagrams of a process: trees as off-shell currents (Berends-Giele recursion), and loops as
// rings of such currents. This level knows flavours and coupling orders, but neither colours nor
// spins. It keeps to the rules of the model. Flavours are PDG codes, the two incoming ones first,
// for three to kMostLegs legs.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "diagrams/singlets.hpp"
#include "model/model.hpp"
#include "process/orders.hpp"

namespace mcdelta::diagrams {

// A bit mask. All legs count as incoming.
using LegSet = unsigned;
constexpr bool has(LegSet legs, int leg) { return (legs >> leg & 1U) != 0; }

inline constexpr int kMostVertexLegs = 5;
inline constexpr int kNone = -1;

// What the rules of the model need to know of the propagators inside a current.
struct Marks {
  std::uint64_t s_channels = 0;  // a bit for each required particle that is among them
  Singlets singlets{};           // empty unless the rules separate them

  Marks operator|(const Marks& other) const {
    return {s_channels | other.s_channels, singlets | other.singlets};
  }
  bool operator==(const Marks&) const = default;
};

// One way to make a current: a vertex with earlier currents on all its legs but the open one.
struct Branch {
  const model::Vertex* vertex = nullptr;
  int open = 0;
  std::array<int, kMostVertexLegs> inputs{};  // by the leg of the vertex, or kNone
  Singlets singlets{};  // of its diagrams, in the last current; those that differ do not interfere

  int size() const { return static_cast<int>(vertex->legs.size()); }
  int pdg() const { return model::anti(vertex->legs[open]); }  // what leaves it
};

struct Current {
  LegSet legs = 0;
  int pdg = 0;  // as it enters the next vertex
  process::Orders orders;
  std::vector<Branch> branches;  // none for an external leg
  Marks marks{};
};

// A three-point vertex on a loop. The particle `pdg` runs into the leg that is neither the open one
// nor that of the branch's only input.
struct Link {
  int pdg = 0;
  Branch branch;

  int current() const { return std::ranges::max(branch.inputs); }
};

struct Ring {
  std::vector<Link> links;
  double symmetry = 1;
  Singlets singlets{};
};

// It points into the model's vertices.
struct Diagrams {
  std::vector<int> incoming;  // the PDG code of each leg, with the final ones crossed
  int root = 0;
  // Each follows its inputs. The last has all legs but the root. Empty if there is no tree.
  std::vector<Current> currents;
  std::vector<Ring> rings;

  int legs() const { return static_cast<int>(incoming.size()); }
  LegSet fermions() const;
  // Each current holds its external fermions in rising order, and this sign sorts those of a
  // product of currents. Factors that are kNone are skipped.
  int fermion_sign(std::span<const int> product) const;
};

// Each ggH vertex brings two more powers of the couplings than a tree of these legs has otherwise.
constexpr int heavy_top_vertices(process::Orders orders, int legs) {
  return (orders.qcd + orders.qed - (legs - 2)) / 2;
}

// Those that have a tree, sorted: the first has the fewest powers of g_s.
std::vector<process::Orders> possible_orders(const model::Model& model,
                                             const std::vector<int>& flavours);

Diagrams find_trees(const model::Model& model, const std::vector<int>& flavours,
                    process::Orders orders, int root = 0);

// The trees, with leg 0 as their root, and each ring with two more powers of g_s: of quarks and
// gluons, with a strong vertex, and not on an external leg. The first currents are the external
// legs.
Diagrams find_trees_and_rings(const model::Model& model, const std::vector<int>& flavours,
                              process::Orders born_orders);

}  // namespace mcdelta::diagrams
