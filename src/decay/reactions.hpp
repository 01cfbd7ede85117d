// The steps that the model allows a line, and the diagrams of each. Nothing is evaluated here.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "decay/settings.hpp"
#include "diagrams/search.hpp"
#include "model/model.hpp"

namespace mcdelta::decay {

// The card's model with the effective vertices of the Higgs boson. Two products have the card's
// masses, and every lepton has a Yukawa coupling. Three or more have the leptons' masses in nature,
// which end the collinear region of a pair, and no such coupling, which would add their radiation.
class Models {
 public:
  Models(const model::Parameters& parameters, const Settings& settings);

  const model::Model& of_parents() const { return two_body_; }
  const model::Model& of(const Reaction& reaction) const {
    return reaction.products.size() == 2 ? two_body_ : many_body_;
  }

 private:
  model::Model two_body_, many_body_;
};

// The lowest that have a tree.
std::optional<process::Orders> orders_of(const Models& models, const Reaction& reaction);

// The parent is leg 0, and the root.
diagrams::Diagrams diagrams_of(const Models& models, const Reaction& reaction,
                               process::Orders orders);

// GeV; a decay is open if this is below the parent's mass.
double threshold_of(const Models& models, const Reaction& reaction);

// Each choice of one particle for each product, once, if it conserves charge.
std::set<Reaction> reactions_of(int parent, const std::vector<std::vector<int>>& products);

// Those of them that have a tree and are open.
std::vector<Reaction> open_reactions(const Models& models, int parent,
                                     const std::vector<std::vector<int>>& products);

// Throws InputError if a soft or collinear product, or a propagator without a width, makes the
// width of an open decay infinite.
void refuse_unless_finite(const Models& models, const Reaction& reaction);

// The PDG codes that decay, and those that the decays give, if the final state has these.
struct Species {
  std::set<int> parents, products;
};
Species species_of(const model::Parameters& parameters, const Settings& settings,
                   const std::set<int>& produced);

}  // namespace mcdelta::decay
