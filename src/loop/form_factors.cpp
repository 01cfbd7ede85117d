#include "loop/form_factors.hpp"

#include <algorithm>

#include "core/precondition.hpp"
#include "core/real.hpp"

namespace mcdelta::loop {
namespace {

using model::kCA;
using model::kCF;

// Whether leg 0 meets leg 1 at such a vertex in each diagram.
bool annihilates(const diagrams::Diagrams& born, bool (*is_such)(const model::Vertex&)) {
  return std::ranges::all_of(born.currents.back().branches, [&](const diagrams::Branch& branch) {
    return is_such(*branch.vertex) &&
           born.currents[branch.inputs[1 - branch.open]].legs == 1U << 1U;
  });
}

}  // namespace

double beta_zero(const model::Model& model) {
  return (11 * kCA - 4 * model::kTR * model.light_flavours()) / 3;
}

std::optional<FormFactor> form_factor_of(const model::Model& model,
                                         const diagrams::Diagrams& born) {
  MCDELTA_EXPECT(born.root == 0 && !born.currents.empty());
  for (int leg = 0; leg < born.legs(); ++leg) {
    const int pdg = born.incoming[leg];
    if (leg < 2 ? !model.is_light_parton(pdg) : model::is_coloured(pdg)) return {};
  }
  if (born.incoming[0] == model::kGluon) {
    if (born.legs() != 3) return {};
    // The Wilson coefficient is 1 + 11 alpha_s / (4 pi) times its lowest order.
    return FormFactor{-2 * kCA, 0, kCA * kPi * kPi + 11, -beta_zero(model)};
  }
  if (annihilates(born, [](const model::Vertex& vertex) { return vertex.runs; })) {
    return FormFactor{-2 * kCF, 0, kCF * (kPi * kPi - 2), -3 * kCF};
  }
  const auto has_vector = [](const model::Vertex& vertex) {
    return vertex.structure == model::Structure::fermion_vector;
  };
  if (!annihilates(born, has_vector)) return {};
  return FormFactor{-2 * kCF, -3 * kCF, kCF * (kPi * kPi - 8), 0};
}

}  // namespace mcdelta::loop
