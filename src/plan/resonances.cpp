#include "plan/resonances.hpp"

#include "plan/selection.hpp"

namespace mcdelta::plan {

bool can_be_on_shell(const model::Model& model, const Flavours& flavours,
                     const tree::Propagator& propagator) {
  const std::vector<int> legs = legs_of(propagator.legs);
  double threshold = 0;
  for (const int leg : legs) threshold += model.mass(flavours[leg]);
  return legs.front() >= 2 && model.mass(propagator.pdg) > threshold;
}

Flavours undecayed(const model::Model& model, const Flavours& flavours,
                   const tree::Propagator& propagator) {
  Flavours rest;
  for (std::size_t leg = 0; leg < flavours.size(); ++leg) {
    if ((propagator.legs >> leg & 1U) == 0) rest.push_back(flavours[leg]);
  }
  rest.push_back(propagator.pdg);
  return process::canonical(model, rest);
}

}  // namespace mcdelta::plan
