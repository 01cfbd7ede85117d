// The model of one process: masses, widths and vertices, derived from the input parameters at tree
// level. Couplings are real, and widths enter the propagators only.
#pragma once

#include <utility>
#include <vector>

#include "model/diagram_rules.hpp"
#include "model/parameters.hpp"
#include "model/particles.hpp"
#include "model/vertices.hpp"

namespace mcdelta::model {

class Model {
 public:
  // `widthless_species` has the PDG codes of the bosons whose propagators have no width.
  // Throws InputError if the electroweak inputs give no W mass below the Z mass.
  explicit Model(const Parameters& parameters, std::vector<int> widthless_species = {kHiggs},
                 DiagramRules rules = {});

  const Parameters& parameters() const { return parameters_; }
  const DiagramRules& rules() const { return rules_; }
  Model with_rules(DiagramRules rules) const {
    return Model(parameters_, widthless_species_, std::move(rules));
  }
  int light_flavours() const { return parameters_.light_flavours; }
  bool is_light_parton(int pdg) const { return model::is_light_parton(pdg, light_flavours()); }

  // In GeV. Light quarks and all leptons but the tau are massless; only bosons have a width.
  double mass(int pdg) const;
  double yukawa_mass(int fermion) const;  // in its coupling to the Higgs boson
  double width(int pdg) const;

  double alpha() const { return alpha_; }
  double sin2_weak() const;
  double vacuum_value() const;  // about 246 GeV

  const std::vector<Vertex>& vertices() const { return vertices_; }
  // Before any diagram points to the others.
  void add_vertex(Vertex vertex) { vertices_.push_back(std::move(vertex)); }

 private:
  Parameters parameters_;
  std::vector<int> widthless_species_;
  DiagramRules rules_;
  double mass_w_;
  double alpha_;
  std::vector<Vertex> vertices_;
};

}  // namespace mcdelta::model
