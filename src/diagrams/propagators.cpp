#include "diagrams/propagators.hpp"

#include <utility>

namespace mcdelta::diagrams {
namespace {

bool has_diagram_without(const Diagrams& diagrams, const Current& banned) {
  std::vector<bool> possible;
  const auto is_possible = [&](const Branch& branch) {
    return std::ranges::all_of(branch.inputs, [&](int i) { return i == kNone || possible[i]; });
  };
  for (const Current& current : diagrams.currents) {
    const bool allowed = current.legs != banned.legs || current.pdg != banned.pdg;
    possible.push_back(allowed && (current.branches.empty() ||
                                   std::ranges::any_of(current.branches, is_possible)));
  }
  return possible.back();
}

}  // namespace

std::vector<Propagator> propagators(const model::Model& model, const std::vector<int>& flavours,
                                    process::Orders orders) {
  const Diagrams diagrams = find_trees(model, flavours, orders);
  std::vector<Propagator> result;
  for (const Current& current : diagrams.currents) {
    if (current.branches.empty() || &current == &diagrams.currents.back()) continue;
    result.push_back(
        {current.legs, model::anti(current.pdg), !has_diagram_without(diagrams, current)});
  }
  const auto key = [](const Propagator& p) { return std::pair(p.legs, p.pdg); };
  std::ranges::sort(result, {}, key);
  const auto same = [&](const Propagator& a, const Propagator& b) { return key(a) == key(b); };
  result.erase(std::unique(result.begin(), result.end(), same), result.end());
  return result;
}

}  // namespace mcdelta::diagrams
