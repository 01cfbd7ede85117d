// The model of one run: masses, widths and vertices, derived from the input parameters at tree
// level. Couplings are real, and widths enter the propagators only.
#pragma once

#include <vector>

#include "model/parameters.hpp"
#include "model/particles.hpp"
#include "model/vertices.hpp"

namespace mcdelta::model {

class Model {
 public:
  // A boson in the final state must have no width: `widthless_species` has their PDG codes.
  // Throws InputError if the electroweak inputs give no W mass below the Z mass.
  explicit Model(const Parameters& parameters, std::vector<int> widthless_species = {});

  const Parameters& parameters() const { return parameters_; }
  int light_flavours() const { return parameters_.light_flavours; }
  bool is_light_parton(int pdg) const { return model::is_light_parton(pdg, light_flavours()); }

  // In GeV. Leptons and light quarks are massless; only the W and the Z have a width.
  double mass(int pdg) const;
  double width(int pdg) const;

  double alpha() const { return alpha_; }
  double sin2_weak() const;
  double vacuum_value() const;  // about 246 GeV

  const std::vector<Vertex>& vertices() const { return vertices_; }

 private:
  Parameters parameters_;
  std::vector<int> widthless_species_;
  double mass_w_;
  double alpha_;
  std::vector<Vertex> vertices_;
};

}  // namespace mcdelta::model
