#include "diagrams/search.hpp"

#include <bit>
#include <cstdint>
#include <optional>
#include <set>
#include <utility>

#include "core/four_vector.hpp"
#include "core/precondition.hpp"
#include "diagrams/admission.hpp"
#include "process/subprocesses.hpp"

namespace mcdelta::diagrams {
namespace {

using process::Orders;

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
  MCDELTA_EXPECT(flavours.size() >= 3 && flavours.size() <= kMostLegs);
  for (int& pdg : std::span(flavours).subspan(2)) pdg = model::anti(pdg);
  return flavours;
}

// Finds currents whether or not they lead to a diagram, and then extracts those that do.
class Search {
 public:
  Search(const model::Model& model, const std::vector<int>& flavours, Orders most)
      : incoming_(crossed(flavours)),
        legs_(static_cast<int>(incoming_.size())),
        most_(most),
        admission_(model, incoming_) {
    by_legs_.resize(all_legs() + 1);
    // A quick test that spares most flavour assignments the search.
    if (!process::is_conserving(flavours)) return;
    vertices_ = open_vertices(model);
    for (int leg = 0; leg < legs_; ++leg) current(1U << leg, incoming_[leg], {}, {});
  }

  std::vector<Orders> orders() && {
    std::vector<Orders> result;
    for (const int top : grow_to(0)) result.push_back(currents_[top].orders);
    std::ranges::sort(result);
    return result;
  }

  Diagrams diagrams(Orders orders, int root, bool with_rings) && {
    MCDELTA_EXPECT(root >= 0 && root < legs_);
    const std::vector<int>& tops = grow_to(root);
    const auto top = std::ranges::find(tops, orders, [&](int i) { return currents_[i].orders; });
    if (top == tops.end()) return {incoming_, root, {}, {}};
    if (with_rings) find_rings();
    new_index_.assign(currents_.size(), kNone);
    for (int leg = 0; leg < legs_ && with_rings; ++leg) extract(leg);
    for (Ring& ring : rings_) {
      for (Link& link : ring.links) extract_inputs(link.branch);
    }
    extract(*top);
    return {incoming_, root, std::move(extracted_), std::move(rings_)};
  }

 private:
  // A vertex and the propagator that leaves it, with all that they have behind them.
  struct Candidate {
    Branch branch;
    LegSet legs;
    Orders orders;
    Marks marks;
    bool in_loop;
  };

  // Every vertex and every propagator, of a tree or of a loop, is admitted here, and gets its
  // marks.
  bool admits(Candidate& candidate) const {
    auto& [branch, legs, orders, marks, in_loop] = candidate;
    if (orders.qcd > most_.qcd || orders.qed > most_.qed) return false;
    // A second ggH vertex is beyond the effective theory.
    if (heavy_top_vertices(orders, std::popcount(legs) + (in_loop ? 2 : 1)) > 1) return false;
    if (in_loop) return admission_.runs_in_loops(branch.pdg());
    const LegSet rest = all_legs() ^ legs;
    if (!std::has_single_bit(rest)) {
      const std::optional<Marks> marked = admission_.with_propagator(marks, legs, branch.pdg());
      marks = marked.value_or(marks);
      return marked.has_value();
    }
    // The last vertex of a tree has the root in place of a propagator.
    const std::optional<Singlets> singlets = admission_.whole(std::exchange(marks, {}));
    branch.singlets = singlets.value_or(Singlets());
    return singlets && branch.pdg() == model::anti(incoming_[std::countr_zero(rest)]);
  }

  // Calls use(candidate) for each admitted vertex that joins these particles. They are those of the
  // currents `parts` and, in a loop, the one that runs in it; `behind` is what that one has passed.
  template <class Use>
  void join(ParticleSet particles, std::span<const int> parts, const Candidate& behind,
            const Use& use) {
    auto open = std::ranges::lower_bound(vertices_, particles, {}, &OpenVertex::inputs);
    for (; open != vertices_.end() && open->inputs == particles; ++open) {
      Candidate candidate = behind;
      auto& [branch, legs, orders, marks, in_loop] = candidate;
      branch = {open->vertex, open->open, {}};
      branch.inputs.fill(kNone);
      orders = orders + Orders{open->vertex->qcd, open->vertex->qed};
      // A vertex is symmetric in identical particles, so one way to attach the parts is enough.
      for (const int part : parts) {
        int leg = 0;
        while (leg == branch.open || branch.inputs[leg] != kNone ||
               branch.vertex->legs[leg] != currents_[part].pdg) {
          ++leg;
        }
        branch.inputs[leg] = part;
        legs |= currents_[part].legs;
        orders = orders + currents_[part].orders;
        marks = marks | currents_[part].marks;
      }
      if (admits(candidate)) use(candidate);
    }
  }

  LegSet all_legs() const { return (1U << legs_) - 1; }

  Current& current(LegSet legs, int pdg, Orders orders, const Marks& marks) {
    for (const int index : by_legs_[legs]) {
      Current& known = currents_[index];
      if (known.pdg == pdg && known.orders == orders && known.marks == marks) return known;
    }
    by_legs_[legs].push_back(static_cast<int>(currents_.size()));
    return currents_.emplace_back(Current{legs, pdg, orders, {}, marks});
  }

  // Finds all currents without the root, and gives those that end at it.
  const std::vector<int>& grow_to(int root) {
    for (LegSet legs = 1; legs < all_legs(); ++legs) {
      if (!has(legs, root)) split(legs, legs, {});
    }
    return by_legs_[all_legs() ^ 1U << root];
  }

  // Each part holds the lowest leg that remains, so that every partition comes once.
  void split(LegSet legs, LegSet remaining, ParticleSet particles) {
    if (remaining == 0) {
      join(particles, parts_, {}, [this](const Candidate& made) {
        current(made.legs, made.branch.pdg(), made.orders, made.marks)
            .branches.push_back(made.branch);
      });
      return;
    }
    if (parts_.size() == kMostVertexLegs - 1) return;
    const LegSet lowest = remaining & -remaining;
    for (LegSet part = remaining; part != 0; part = (part - 1) & remaining) {
      if ((part & lowest) == 0 || part == legs) continue;
      for (const int index : by_legs_[part]) {
        parts_.push_back(index);
        split(legs, remaining & ~part, particles.with(currents_[index].pdg));
        parts_.pop_back();
      }
    }
  }

  // With all legs but one, a current would put the loop on that external leg.
  bool can_join_ring(LegSet legs) const { return std::popcount(legs) <= legs_ - 2; }

  // The currents without leg 0 are there already.
  void find_rings() {
    for (LegSet legs = 1; legs < all_legs(); ++legs) {
      if (has(legs, 0) && can_join_ring(legs)) split(legs, legs, {});
    }
    std::set<int> particles;
    for (const OpenVertex& open : vertices_) particles.insert(open.vertex->legs[open.open]);
    for (const int pdg : particles) {
      if (admission_.runs_in_loops(pdg)) extend_ring(pdg, {{}, 0, {}, {}, true});
    }
  }

  // A ring without a strong vertex is an electroweak correction to another Born.
  void close_ring(const Marks& marks) {
    const double share = ring_share();
    const std::optional<Singlets> singlets = admission_.whole(marks);
    const auto is_strong = [](const Link& link) { return link.branch.vertex->qcd > 0; };
    if (share > 0 && singlets && std::ranges::any_of(links_, is_strong))
      rings_.push_back({links_, share, *singlets});
  }

  // The first current holds leg 0, so that no rotation of a ring is found again.
  void extend_ring(int pdg, const Candidate& behind) {
    const LegSet remaining = all_legs() ^ behind.legs;
    if (remaining == 0 && pdg == links_.front().pdg && behind.orders == most_) {
      close_ring(behind.marks);
    }
    for (LegSet legs = remaining; legs != 0; legs = (legs - 1) & remaining) {
      if (!can_join_ring(legs) || (links_.empty() && !has(legs, 0))) continue;
      for (const int index : by_legs_[legs]) {
        const ParticleSet particles = ParticleSet().with(pdg).with(currents_[index].pdg);
        join(particles, {&index, 1}, behind, [&](const Candidate& made) {
          links_.push_back({pdg, made.branch});
          extend_ring(made.branch.pdg(), made);
          links_.pop_back();
        });
      }
    }
  }

  // Of a ring and its mirror image one gets 1 and the other 0; its own image gets 1/2.
  double ring_share() const {
    if (links_.size() > 2) return links_[1].current() < links_.back().current() ? 1 : 0;
    const int mirrored = model::anti(links_[1].pdg);
    if (links_[0].pdg == mirrored) return 0.5;
    return links_[0].pdg < mirrored ? 1 : 0;
  }

  void extract_inputs(Branch& branch) {
    for (int& input : branch.inputs) {
      if (input != kNone) input = extract(input);
    }
  }

  int extract(int index) {
    if (new_index_[index] != kNone) return new_index_[index];
    for (Branch& branch : currents_[index].branches) extract_inputs(branch);
    extracted_.push_back(std::move(currents_[index]));
    return new_index_[index] = static_cast<int>(extracted_.size()) - 1;
  }

  std::vector<int> incoming_;
  int legs_;
  Orders most_;  // those of the rings, if there are any
  Admission admission_;
  std::vector<OpenVertex> vertices_;
  std::vector<Current> currents_;  // the external legs first
  std::vector<std::vector<int>> by_legs_;
  std::vector<int> parts_;
  std::vector<Link> links_;
  std::vector<Ring> rings_;
  std::vector<Current> extracted_;
  std::vector<int> new_index_;
};

}  // namespace

LegSet Diagrams::fermions() const {
  LegSet result = 0;
  for (int leg = 0; leg < legs(); ++leg) {
    if (model::spin_of(incoming[leg]) == model::Spin::fermion) result |= 1U << leg;
  }
  return result;
}

int Diagrams::fermion_sign(std::span<const int> product) const {
  const LegSet all = fermions();
  LegSet earlier = 0;
  int swaps = 0;
  for (const int factor : product) {
    const LegSet own = factor == kNone ? 0 : currents[factor].legs & all;
    for (int leg = 0; leg < legs(); ++leg) {
      if (has(own, leg)) swaps += std::popcount(earlier >> leg);
    }
    earlier |= own;
  }
  return swaps % 2 == 0 ? 1 : -1;
}

std::vector<Orders> possible_orders(const model::Model& model, const std::vector<int>& flavours) {
  return Search(model, flavours, {kMostLegs, kMostLegs}).orders();
}

Diagrams find_trees(const model::Model& model, const std::vector<int>& flavours, Orders orders,
                    int root) {
  return Search(model, flavours, orders).diagrams(orders, root, false);
}

Diagrams find_trees_and_rings(const model::Model& model, const std::vector<int>& flavours,
                              Orders born_orders) {
  return Search(model, flavours, born_orders + Orders{.qcd = 2}).diagrams(born_orders, 0, true);
}

}  // namespace mcdelta::diagrams
