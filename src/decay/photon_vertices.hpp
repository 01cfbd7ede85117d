// The loops of the W and the top that join a Higgs boson to two photons, or to a Z and a photon, as
// effective vertices. They have the loops' values with all three bosons on shell.
#pragma once

#include <vector>

#include "model/model.hpp"

namespace mcdelta::decay {

std::vector<model::Vertex> photon_vertices(const model::Model& model);

}  // namespace mcdelta::decay
