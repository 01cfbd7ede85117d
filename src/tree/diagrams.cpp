#include "tree/diagrams.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <utility>

#include "core/four_vector.hpp"

namespace mcdelta::tree {
namespace {

// Names a set of up to four PDG codes, whatever their order.
class ParticleSet {
 public:
  ParticleSet with(int pdg) const {
    const std::uint32_t byte = static_cast<std::uint8_t>(pdg);
    int shift = 0;
    while ((bytes_ >> shift & 0xFFU) > byte) shift += 8;
    const std::uint32_t larger = bytes_ & ((1U << shift) - 1);
    ParticleSet result;
    result.bytes_ = larger | byte << shift | (bytes_ - larger) << 8;
    return result;
  }
  friend auto operator<=>(const ParticleSet&, const ParticleSet&) = default;

 private:
  std::uint32_t bytes_ = 0;
};

struct OpenVertex {
  ParticleSet inputs;
  const model::Vertex* vertex;
  int open;
};

// Each vertex with each of its distinct particles as the open leg, sorted by the other legs.
std::vector<OpenVertex> open_vertices(const model::Model& model) {
  std::vector<OpenVertex> result;
  for (const model::Vertex& vertex : model.vertices()) {
    const int size = static_cast<int>(vertex.legs.size());
    for (int open = 0; open < size; ++open) {
      if (std::ranges::find(vertex.legs, vertex.legs[open]) != vertex.legs.begin() + open) continue;
      ParticleSet inputs;
      for (int leg = 0; leg < size; ++leg) {
        if (leg != open) inputs = inputs.with(vertex.legs[leg]);
      }
      result.push_back({inputs, &vertex, open});
    }
  }
  std::ranges::stable_sort(result, {}, &OpenVertex::inputs);
  return result;
}

std::vector<int> crossed(std::vector<int> flavours) {
  if (flavours.size() < 3 || flavours.size() > kMostLegs) {
    throw std::invalid_argument("a tree needs three to six legs");
  }
  for (int& pdg : std::span(flavours).subspan(2)) pdg = model::anti(pdg);
  return flavours;
}

// A quick test that spares most flavour assignments the search.
bool conserves_charges(const std::vector<int>& incoming) {
  int charge = 0;
  int quarks = 0;
  for (const int pdg : incoming) {
    charge += model::charge3(pdg);
    if (model::is_quark(pdg)) quarks += pdg > 0 ? 1 : -1;
  }
  return charge == 0 && quarks == 0;
}

// Every current that the legs other than the root can make, whether or not it leads to a diagram.
class Search {
 public:
  Search(const model::Model& model, std::vector<int> incoming, int root)
      : incoming_(std::move(incoming)), root_(root) {
    if (!conserves_charges(incoming_)) return;
    vertices_ = open_vertices(model);
    all_ = ((1U << incoming_.size()) - 1) & ~(1U << root);
    for (unsigned legs = 1; legs <= all_; ++legs) {
      if ((legs & ~all_) != 0) continue;
      if (std::has_single_bit(legs)) {
        current(legs, incoming_[std::countr_zero(legs)], {});
      } else {
        split(legs, legs, {});
      }
    }
  }

  std::vector<process::Orders> orders() const {
    std::vector<process::Orders> result;
    for (const int top : by_legs_[all_]) result.push_back(currents_[top].orders);
    std::ranges::sort(result);
    return result;
  }

  Diagrams diagrams(process::Orders orders) const {
    Diagrams result{incoming_, root_, {}};
    std::vector<int> new_index(currents_.size(), -1);
    for (const int top : by_legs_[all_]) {
      if (currents_[top].orders == orders) extract(top, new_index, result.currents);
    }
    return result;
  }

 private:
  Current& current(unsigned legs, int pdg, process::Orders orders) {
    for (const int index : by_legs_[legs]) {
      if (currents_[index].pdg == pdg && currents_[index].orders == orders) return currents_[index];
    }
    by_legs_[legs].push_back(static_cast<int>(currents_.size()));
    return currents_.emplace_back(Current{legs, pdg, orders, {}});
  }

  // Each part holds the lowest leg that remains, so that every partition comes once.
  void split(unsigned legs, unsigned remaining, ParticleSet particles) {
    if (remaining == 0) {
      auto vertex = std::ranges::lower_bound(vertices_, particles, {}, &OpenVertex::inputs);
      for (; vertex != vertices_.end() && vertex->inputs == particles; ++vertex)
        join(legs, *vertex);
      return;
    }
    if (parts_.size() == kMostVertexLegs - 1) return;
    const unsigned lowest = remaining & -remaining;
    for (unsigned part = remaining; part != 0; part = (part - 1) & remaining) {
      if ((part & lowest) == 0 || part == legs) continue;
      for (const int index : by_legs_[part]) {
        parts_.push_back(index);
        split(legs, remaining & ~part, particles.with(currents_[index].pdg));
        parts_.pop_back();
      }
    }
  }

  // A vertex is symmetric in identical particles, so one way to attach the parts is enough.
  void join(unsigned legs, const OpenVertex& open) {
    const model::Vertex& vertex = *open.vertex;
    if (legs == all_ && vertex.legs[open.open] != incoming_[root_]) return;
    Branch branch{&vertex, open.open, {}};
    branch.inputs.fill(-1);
    process::Orders orders{vertex.qcd, vertex.qed};
    for (const int part : parts_) {
      int leg = 0;
      while (leg == open.open || branch.inputs[leg] >= 0 ||
             vertex.legs[leg] != currents_[part].pdg) {
        ++leg;
      }
      branch.inputs[leg] = part;
      orders = orders + currents_[part].orders;
    }
    // Each ggH vertex brings two extra powers. A second one is beyond the effective theory.
    if (orders.qcd + orders.qed > std::popcount(legs) + 1) return;
    current(legs, model::anti(vertex.legs[open.open]), orders).branches.push_back(branch);
  }

  int extract(int index, std::vector<int>& new_index, std::vector<Current>& kept) const {
    if (new_index[index] >= 0) return new_index[index];
    Current copy = currents_[index];
    for (Branch& branch : copy.branches) {
      for (int& input : branch.inputs) {
        if (input >= 0) input = extract(input, new_index, kept);
      }
    }
    new_index[index] = static_cast<int>(kept.size());
    kept.push_back(std::move(copy));
    return new_index[index];
  }

  std::vector<int> incoming_;
  int root_;
  unsigned all_ = 0;
  std::vector<OpenVertex> vertices_;
  std::vector<Current> currents_;
  std::array<std::vector<int>, 1U << kMostLegs> by_legs_;
  std::vector<int> parts_;
};

template <class... Numbers>
void append(std::string& bytes, const Numbers&... numbers) {
  const auto append_one = [&bytes](const auto& number) {
    const auto raw = std::bit_cast<std::array<char, sizeof number>>(number);
    bytes.append(raw.data(), raw.size());
  };
  (append_one(numbers), ...);
}

// The spin and the colour of a field follow from these.
void append_field(std::string& bytes, const model::Model& model, int pdg) {
  const bool fermion = model::is_quark(pdg) || model::is_lepton(pdg);
  append(bytes, fermion ? (pdg > 0 ? 1 : -1) : model::species(pdg), model::is_coloured(pdg),
         model.mass(pdg), model.width(pdg));
}

}  // namespace

std::vector<process::Orders> orders_of_diagrams(const model::Model& model,
                                                const std::vector<int>& flavours) {
  return Search(model, crossed(flavours), 0).orders();
}

Diagrams find_diagrams(const model::Model& model, const std::vector<int>& flavours,
                       process::Orders orders, int root) {
  return Search(model, crossed(flavours), root).diagrams(orders);
}

Signature signature(const model::Model& model, const Diagrams& diagrams) {
  Signature result;
  for (const Current& current : diagrams.currents) {
    append(result.structure, current.legs, current.branches.size());
    append_field(result.structure, model, current.pdg);
    for (const Branch& branch : current.branches) {
      const model::Vertex& vertex = *branch.vertex;
      append(result.structure, vertex.structure, branch.inputs);
      append(result.couplings, vertex.coupling, vertex.right_coupling);
    }
  }
  return result;
}

}  // namespace mcdelta::tree
