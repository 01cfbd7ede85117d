// The loops that are known in closed form: those of two partons that annihilate at one vertex.
#pragma once

#include <optional>

#include "loop/plan.hpp"

namespace mcdelta::loop {

// Massless quarks that annihilate into one colourless vector current in every diagram, or at an
// MS-bar Yukawa coupling in every one; or g g > h in the heavy-top theory with the correction to
// the Wilson coefficient. The root is leg 0.
std::optional<FormFactor> form_factor_of(const model::Model& model, const diagrams::Diagrams& born);

// 11 - 2 n_f / 3 for the light flavours
double beta_zero(const model::Model& model);

}  // namespace mcdelta::loop
