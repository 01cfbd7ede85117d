#include "tree/library.hpp"

#include <bit>
#include <set>
#include <utility>

#include "diagrams/running_powers.hpp"
#include "tree/compiler.hpp"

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
  if (best_root) return compile(model, diagrams::find_trees(model, flavours, orders, *best_root));
  std::optional<Compiled> best;
  std::set<int> tried;
  for (int root = 0; std::cmp_less(root, flavours.size()); ++root) {
    if (!tried.insert(model::species(flavours[root])).second) continue;
    std::optional<Compiled> compiled =
        compile(model, diagrams::find_trees(model, flavours, orders, root));
    if (!compiled) return std::nullopt;
    if (best && best->program.operations <= compiled->program.operations) continue;
    best = std::move(compiled);
    best_root = root;
  }
  return best;
}

std::unique_ptr<const Amplitude> make_amplitude(const std::vector<int>& flavours,
                                                std::optional<Compiled> compiled,
                                                std::optional<int> running_power) {
  if (!compiled) return nullptr;
  const double factor =
      static_cast<double>(compiled->multiplicity) / incoming_states(flavours, compiled->program);
  std::vector<int> groups;
  for (const diagrams::Singlets own : compiled->singlets) {
    groups.push_back(
        static_cast<int>(std::ranges::find(compiled->singlets, own) - compiled->singlets.begin()));
  }
  return std::make_unique<const Amplitude>(
      std::move(compiled->program),
      process::sum_colours(compiled->basis, compiled->leading, factor, groups), running_power);
}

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
  const bool fermion = model::spin_of(pdg) == Spin::fermion;
  append(bytes, fermion ? (pdg > 0 ? 1 : -1) : model::species(pdg), model::is_coloured(pdg),
         model.mass(pdg), model.width(pdg));
}

// Bytes that hold all that the amplitude depends on, and no flavour.
struct Signature {
  std::string structure;  // the diagrams, with their masses and widths
  std::string couplings;
};

Signature signature(const model::Model& model, const diagrams::Diagrams& trees) {
  Signature result;
  for (const diagrams::Current& current : trees.currents) {
    append(result.structure, current.legs, current.branches.size());
    append_field(result.structure, model, current.pdg);
    for (const diagrams::Branch& branch : current.branches) {
      const model::Vertex& vertex = *branch.vertex;
      append(result.structure, vertex.structure, branch.inputs, branch.singlets);
      append(result.couplings, vertex.coupling, vertex.right_coupling, vertex.runs);
    }
  }
  return result;
}

}  // namespace

Library::Library(model::Model model) : model_(std::move(model)) {}

const Amplitude* Library::find(const std::vector<int>& flavours, process::Orders orders) {
  const diagrams::Diagrams trees = diagrams::find_trees(model_, flavours, orders);
  if (trees.currents.empty()) return nullptr;
  const auto [structure, couplings] = signature(model_, trees);
  Family& family = families_[structure];
  auto entry = family.by_couplings.find(couplings);
  if (entry == family.by_couplings.end()) {
    auto amplitude = make_amplitude(flavours, cheapest(model_, flavours, orders, family.root),
                                    diagrams::RunningPowers(trees).of_trees());
    entry = family.by_couplings.emplace(couplings, std::move(amplitude)).first;
  }
  return entry->second.get();
}

}  // namespace mcdelta::tree
