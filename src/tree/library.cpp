#include "tree/library.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <tuple>
#include <utility>

#include "tree/compiler.hpp"
#include "tree/diagrams.hpp"

namespace mcdelta::tree {
namespace {

// The number of spin and colour states of the two incoming legs.
int incoming_states(const std::vector<int>& flavours, const Program& program) {
  int states = 1;
  for (int leg = 0; leg < 2; ++leg) {
    states *= program.legs[leg].states();
    if (model::is_coloured(flavours[leg])) states *= flavours[leg] == model::kGluon ? 8 : 3;
  }
  return states;
}

// Unless `best_root` is known, one leg of each species is tried, and the cheapest is noted there.
std::optional<Compiled> cheapest(const model::Model& model, const std::vector<int>& flavours,
                                 process::Orders orders, std::optional<int>& best_root) {
  if (best_root) return compile(model, find_diagrams(model, flavours, orders, *best_root));
  std::optional<Compiled> best;
  std::set<int> tried;
  for (int root = 0; std::cmp_less(root, flavours.size()); ++root) {
    if (!tried.insert(model::species(flavours[root])).second) continue;
    std::optional<Compiled> compiled = compile(model, find_diagrams(model, flavours, orders, root));
    if (!compiled) return std::nullopt;
    if (best && best->program.operations <= compiled->program.operations) continue;
    best = std::move(compiled);
    best_root = root;
  }
  return best;
}

std::unique_ptr<const Amplitude> make_amplitude(const std::vector<int>& flavours,
                                                std::optional<Compiled> compiled) {
  if (!compiled) return nullptr;
  const double factor =
      static_cast<double>(compiled->multiplicity) / incoming_states(flavours, compiled->program);
  return std::make_unique<const Amplitude>(
      std::move(compiled->program),
      process::sum_colours(compiled->basis, compiled->leading, factor));
}

bool has_diagram_without(const Diagrams& diagrams, const Current& banned) {
  std::vector<bool> possible;
  const auto is_possible = [&](const Branch& branch) {
    return std::ranges::all_of(branch.inputs, [&](int i) { return i < 0 || possible[i]; });
  };
  for (const Current& current : diagrams.currents) {
    const bool allowed = current.legs != banned.legs || current.pdg != banned.pdg;
    possible.push_back(allowed && (current.branches.empty() ||
                                   std::ranges::any_of(current.branches, is_possible)));
  }
  return possible.back();
}

}  // namespace

std::vector<process::Orders> possible_orders(const model::Model& model,
                                             const std::vector<int>& flavours) {
  return orders_of_diagrams(model, flavours);
}

std::vector<Propagator> propagators(const model::Model& model, const std::vector<int>& flavours,
                                    process::Orders orders) {
  const Diagrams diagrams = find_diagrams(model, flavours, orders, 0);
  std::vector<Propagator> result;
  for (const Current& current : diagrams.currents) {
    if (current.branches.empty() || &current == &diagrams.currents.back()) continue;
    result.push_back(
        {current.legs, model::anti(current.pdg), !has_diagram_without(diagrams, current)});
  }
  const auto key = [](const Propagator& p) { return std::tuple(p.legs, p.pdg); };
  std::ranges::sort(result, {}, key);
  const auto same = [&](const Propagator& a, const Propagator& b) { return key(a) == key(b); };
  result.erase(std::unique(result.begin(), result.end(), same), result.end());
  return result;
}

Library::Library(model::Model model) : model_(std::move(model)) {}

const Amplitude* Library::find(const std::vector<int>& flavours, process::Orders orders) {
  const Diagrams diagrams = find_diagrams(model_, flavours, orders, 0);
  if (diagrams.currents.empty()) return nullptr;
  const auto [structure, couplings] = signature(model_, diagrams);
  Family& family = families_[structure];
  auto entry = family.by_couplings.find(couplings);
  if (entry == family.by_couplings.end()) {
    auto amplitude = make_amplitude(flavours, cheapest(model_, flavours, orders, family.root));
    entry = family.by_couplings.emplace(couplings, std::move(amplitude)).first;
  }
  return entry->second.get();
}

}  // namespace mcdelta::tree
