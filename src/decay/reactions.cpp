#include "decay/reactions.hpp"

#include <fmt/core.h>

#include <bit>
#include <utility>

#include "core/error.hpp"
#include "decay/photon_vertices.hpp"
#include "decay/syntax.hpp"
#include "model/names.hpp"

namespace mcdelta::decay {
namespace {

model::Model with_photon_vertices(model::Parameters parameters, const Settings& settings) {
  parameters.heavy_top_vertex = true;
  for (const auto& [species, width] : settings.widths) {
    if (species == model::kW) parameters.width_w = width;
    if (species == model::kZ) parameters.width_z = width;
    if (species == model::kHiggs) parameters.width_h = width;
  }
  model::Model result(parameters, {});
  for (const model::Vertex& vertex : photon_vertices(result)) result.add_vertex(vertex);
  return result;
}

model::Model two_body_model(const model::Parameters& parameters, const Settings& settings) {
  model::Model result = with_photon_vertices(parameters, settings);
  const auto couple = [&](int fermion, double mass) {
    if (result.yukawa_mass(fermion) > 0) return;
    result.add_vertex({model::Structure::fermion_scalar,
                       {-fermion, fermion, model::kHiggs},
                       -mass / result.vacuum_value(),
                       0,
                       0,
                       1});
  };
  for (const int lepton : {11, 13, 15}) couple(lepton, model::physical_mass(lepton));
  // With the ratio given, the size of the coupling does not matter.
  for (int quark = 1; quark < model::kTop; ++quark) {
    if (settings.ratios.contains(in_order({model::kHiggs, {quark, -quark}}))) couple(quark, 1);
  }
  return result;
}

model::Model many_body_model(model::Parameters parameters, const Settings& settings) {
  parameters.mass_e = model::physical_mass(11);
  parameters.mass_mu = model::physical_mass(13);
  if (parameters.mass_tau == 0) parameters.mass_tau = model::physical_mass(15);
  parameters.yukawa_tau = 0;
  return with_photon_vertices(parameters, settings);
}

// The search takes two incoming legs, so the first product is crossed.
std::vector<int> crossed_flavours(const Reaction& reaction) {
  std::vector<int> flavours = {reaction.parent};
  flavours.insert(flavours.end(), reaction.products.begin(), reaction.products.end());
  flavours[1] = model::anti(flavours[1]);
  return flavours;
}

// Whether two legs that meet this propagator can be soft or collinear.
bool is_singular(const model::Model& model, int propagator, const std::vector<int>& pair) {
  if (pair.size() != 2) return false;
  const auto is_radiation = [](int pdg) { return pdg == model::kPhoton || pdg == model::kGluon; };
  const auto radiates = [&](int emitter, int emitted) {
    return is_radiation(emitted) && model::species(emitter) == model::species(propagator);
  };
  return radiates(pair[0], pair[1]) || radiates(pair[1], pair[0]) ||
         model.mass(propagator) + model.mass(pair[0]) + model.mass(pair[1]) == 0;
}

void refuse_propagator(const model::Model& model, const Reaction& reaction,
                       const diagrams::Current& current) {
  std::vector<int> behind;
  std::vector<int> others = {reaction.parent};
  double least = 0;
  double most = model.mass(reaction.parent);
  for (int i = 0; i < std::ssize(reaction.products); ++i) {
    const bool is_behind = diagrams::has(current.legs, i + 1);
    (is_behind ? behind : others).push_back(reaction.products[i]);
    least += is_behind ? model.mass(reaction.products[i]) : 0;
    most -= is_behind ? 0 : model.mass(reaction.products[i]);
  }
  if (is_singular(model, current.pdg, behind) || is_singular(model, current.pdg, others)) {
    throw InputError(
        fmt::format("the decay \"{}\" has soft or collinear radiation, so its width is infinite. "
                    "Leave that radiation to the shower.",
                    reaction_text(reaction)));
  }
  const double mass = model.mass(current.pdg);
  if (model.width(current.pdg) == 0 && mass > least && mass < most) {
    throw InputError(fmt::format(
        "the decay \"{}\" has a {} on shell. Write it as a chain, with a comma for each step.",
        reaction_text(reaction), model::particle_name(model::anti(current.pdg))));
  }
}

void add_species(const Models& models, const std::vector<Line>& lines, int particle,
                 Species& species) {
  for (const Line& line : lines) {
    if (!line.is_for(particle)) continue;
    species.parents.insert(particle);
    for (const Reaction& reaction : open_reactions(models, particle, line.products)) {
      for (const int product : reaction.products) {
        species.products.insert(product);
        add_species(models, line.further, product, species);
      }
    }
  }
}

}  // namespace

Models::Models(const model::Parameters& parameters, const Settings& settings)
    : two_body_(two_body_model(parameters, settings)),
      many_body_(many_body_model(parameters, settings)) {}

std::optional<process::Orders> orders_of(const Models& models, const Reaction& reaction) {
  const std::vector<process::Orders> possible =
      diagrams::possible_orders(models.of(reaction), crossed_flavours(reaction));
  if (possible.empty()) return std::nullopt;
  return std::ranges::min(possible, {}, [](const process::Orders& orders) {
    return std::pair(orders.qcd + orders.qed, orders.qed);
  });
}

diagrams::Diagrams diagrams_of(const Models& models, const Reaction& reaction,
                               process::Orders orders) {
  return diagrams::find_trees(models.of(reaction), crossed_flavours(reaction), orders);
}

double threshold_of(const Models& models, const Reaction& reaction) {
  double sum = 0;
  for (const int pdg : reaction.products) sum += models.of(reaction).mass(pdg);
  return sum;
}

std::set<Reaction> reactions_of(int parent, const std::vector<std::vector<int>>& products) {
  std::set<Reaction> partial = {{parent, {}}};
  for (const std::vector<int>& allowed : products) {
    std::set<Reaction> longer;
    for (Reaction reaction : partial) {
      reaction.products.push_back(0);
      for (const int pdg : allowed) {
        reaction.products.back() = pdg;
        longer.insert(in_order(reaction));
      }
    }
    partial = std::move(longer);
  }
  std::erase_if(partial, [](const Reaction& reaction) {
    int charge = model::charge3(reaction.parent);
    for (const int pdg : reaction.products) charge -= model::charge3(pdg);
    return charge != 0;
  });
  return partial;
}

std::vector<Reaction> open_reactions(const Models& models, int parent,
                                     const std::vector<std::vector<int>>& products) {
  std::vector<Reaction> open;
  for (const Reaction& reaction : reactions_of(parent, products)) {
    if (threshold_of(models, reaction) < models.of_parents().mass(parent) &&
        orders_of(models, reaction)) {
      open.push_back(reaction);
    }
  }
  return open;
}

void refuse_unless_finite(const Models& models, const Reaction& reaction) {
  const diagrams::Diagrams trees =
      diagrams_of(models, reaction, orders_of(models, reaction).value());
  for (const diagrams::Current& current : trees.currents) {
    if (!current.branches.empty() && &current != &trees.currents.back()) {
      refuse_propagator(models.of(reaction), reaction, current);
    }
  }
}

Species species_of(const model::Parameters& parameters, const Settings& settings,
                   const std::set<int>& produced) {
  Species species;
  if (settings.lines.empty()) return species;
  const Models models(parameters, settings);
  for (const int particle : produced) add_species(models, settings.lines, particle, species);
  return species;
}

}  // namespace mcdelta::decay
