// Every loop of three-point vertices that interferes with the Born at the next order in alpha_s.
#pragma once

#include <vector>

#include "loop/currents.hpp"

namespace mcdelta::loop {

// The particle `pdg` runs into a vertex, where a tree joins the loop.
struct Link {
  int pdg;
  int tree;
  const model::Vertex* vertex;
};

struct Ring {
  std::vector<Link> links;
  double symmetry = 1;
  std::vector<double> colour;  // summed against each colour tensor of the Born; not all zero
};

Projector born_projector(const Forest& forest);

// Each once, with any particle of the model inside, and without loops on external legs.
std::vector<Ring> find_rings(const Forest& forest);

}  // namespace mcdelta::loop
