// The loops that are known in closed form: those of two partons that annihilate at one vertex.
#pragma once

#include <optional>

#include "loop/currents.hpp"
#include "loop/plan.hpp"

namespace mcdelta::loop {

// Massless quarks that annihilate into one colourless vector current in every diagram.
std::optional<FormFactor> quark_form_factor(const Forest& forest);

// g g > h in the heavy-top theory, with the correction to the Wilson coefficient.
std::optional<FormFactor> gluon_form_factor(const Forest& forest);

// 11 - 2 n_f / 3 for the light flavours
double beta_zero(const model::Model& model);

}  // namespace mcdelta::loop
