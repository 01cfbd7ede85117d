#include "loop/topologies.hpp"

#include <algorithm>
#include <bit>

#include "core/precondition.hpp"
#include "loop/monomials.hpp"

namespace mcdelta::loop {
namespace {

// The same loop, starting at the propagator `origin`.
Cycle turned(const Cycle& cycle, int origin, bool reversed) {
  const int size = static_cast<int>(cycle.size());
  Cycle result;
  for (int i = 0; i < size; ++i) {
    const int propagator = (reversed ? origin + size - i : origin + i) % size;
    const int entry = reversed ? (propagator + size - 1) % size : propagator;
    result.emplace_back(cycle[entry].first, cycle[propagator].second);
  }
  return result;
}

Cycle without(Cycle cycle, int propagator) {
  cycle[(propagator + cycle.size() - 1) % cycle.size()].first |= cycle[propagator].first;
  cycle.erase(cycle.begin() + propagator);
  return cycle;
}

void raise_to(int& value, int least) { value = std::max(value, least); }

// What the reduction of a pentagon, or of a smaller loop, hands to a pinch (see reduction.hpp).
void pass_down(const Topology& topology, Topology& pinch) {
  if (topology.size == 5) {
    raise_to(pinch.ranks[0], std::max(topology.ranks[0] - 1, 0));
    raise_to(pinch.ranks[1], topology.ranks[0] - 2);
    return;
  }
  for (int level = 0; level < kLevels; ++level) {
    if (!topology.lightlike_bubble) raise_to(pinch.ranks[level], topology.ranks[level] - 1);
  }
  raise_to(pinch.top_level, topology.top_level - 1);
}

void complete_levels(Topology& topology) {
  if (topology.size == 5) return;
  for (int level = 1; level < kLevels; ++level) {
    raise_to(topology.ranks[level], topology.ranks[level - 1] - 2);
    if (topology.ranks[level] != kNone) raise_to(topology.top_level, level);
  }
}

}  // namespace

bool TopologyTable::is_lightlike(LegSet legs) const { return invariant_name(legs) == 0; }

// Equal for sets of legs with the same invariant mass at every point.
double TopologyTable::invariant_name(LegSet legs) const {
  const LegSet others = plan_.all_legs() ^ legs;
  for (const LegSet side : {legs, others}) {
    if (std::has_single_bit(side)) return plan_.masses[std::countr_zero(side)];
  }
  return -static_cast<double>(std::min(legs, others));
}

// Equal for cycles with the same scalar integral.
std::vector<double> TopologyTable::scalar_name(const Cycle& cycle) const {
  const int size = static_cast<int>(cycle.size());
  std::vector<std::vector<double>> names(2 * cycle.size());
  for (int turn = 0; turn < 2 * size; ++turn) {
    const Cycle view = turned(cycle, turn / 2, turn % 2 == 1);
    for (int i = 0; i < size; ++i) {
      names[turn].push_back(view[i].second);
      names[turn].push_back(invariant_name(view[i].first));
      if (size > 3)
        names[turn].push_back(invariant_name(view[i].first | view[(i + 1) % size].first));
    }
  }
  return std::ranges::min(names);
}

Placement TopologyTable::place(const Cycle& cycle) {
  const int size = static_cast<int>(cycle.size());
  MCDELTA_EXPECT(size >= 1 && size <= kMostDenominators);
  const bool massless = std::ranges::all_of(cycle, [](auto entry) { return entry.second == 0; });
  if (massless && (size == 1 || (size == 2 && is_lightlike(cycle[0].first)))) return {};
  int start = 0;
  while ((cycle[start].first & 1U) == 0) ++start;
  const int next = (start + 1) % size;
  const Cycle forward = turned(cycle, start, false);
  const Cycle backward = turned(cycle, next, true);
  if (backward < forward) return {add(backward), next, true};
  return {add(forward), start, false};
}

int TopologyTable::add(const Cycle& cycle) {
  if (const auto known = by_cycle_.find(cycle); known != by_cycle_.end()) return known->second;
  Topology topology;
  topology.size = static_cast<int>(cycle.size());
  topology.lightlike_bubble = topology.size == 2 && is_lightlike(cycle[0].first);
  for (int i = 0; i < topology.size; ++i) {
    topology.masses[i] = cycle[i].second;
    if (i > 0) topology.offsets[i] = topology.offsets[i - 1] | cycle[i - 1].first;
    if (topology.size == 1) break;
    topology.pinches[i] = place(without(cycle, i));
    if (topology.pinches[i].origin >= i) ++topology.pinches[i].origin;
  }
  const int index = static_cast<int>(plan_.topologies.size());
  const auto [scalar, is_new] = by_scalar_.try_emplace(scalar_name(cycle), index);
  if (!is_new) topology.same_scalar_as = scalar->second;
  plan_.topologies.push_back(topology);
  by_cycle_.emplace(cycle, index);
  return index;
}

void TopologyTable::finish() {
  for (const Diagram& diagram : plan_.diagrams) {
    raise_to(plan_.topologies[diagram.placement.topology].ranks[0], diagram.rank);
  }
  for (auto topology = plan_.topologies.rbegin(); topology != plan_.topologies.rend(); ++topology) {
    complete_levels(*topology);
    for (const Placement& pinch : topology->pinches) {
      if (pinch.topology != kNone) pass_down(*topology, plan_.topologies[pinch.topology]);
    }
    for (int level = 0; level < kLevels; ++level) {
      topology->first_coefficient[level] = plan_.coefficients;
      plan_.coefficients += monomials(topology->ranks[level]);
    }
  }
}

}  // namespace mcdelta::loop
