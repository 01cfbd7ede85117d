// The tree amplitudes of a model. Flavours are PDG codes, the two incoming ones first, for three to
// kMostLegs legs.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "model/model.hpp"
#include "process/orders.hpp"
#include "tree/amplitude.hpp"

namespace mcdelta::tree {

// Filled by one thread. Its amplitudes are immutable, and live as long as it does, even if it
// moves.
class Library {
 public:
  explicit Library(model::Model model);

  // nullptr if there is no diagram, or if all cancel by colour, chirality or quark mixing.
  // Flavours with the same diagrams, masses and couplings, such as
  // u u~ and c c~, give the same pointer.
  const Amplitude* find(const std::vector<int>& flavours, process::Orders orders);

  const model::Model& model() const { return model_; }

 private:
  // Amplitudes that differ in their couplings only.
  struct Family {
    std::optional<int> root;  // the leg at which the recursion is cheapest to end
    std::unordered_map<std::string, std::unique_ptr<const Amplitude>> by_couplings;
  };

  model::Model model_;
  std::unordered_map<std::string, Family> families_;
};

}  // namespace mcdelta::tree
