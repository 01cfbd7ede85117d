#include "plan/resonances.hpp"

#include "plan/selection.hpp"

namespace mcdelta::plan {

bool can_be_on_shell(const model::Model& model, const Flavours& flavours,
                     const diagrams::Propagator& propagator) {
  const std::vector<int> legs = legs_of(propagator.legs);
  double threshold = 0;
  for (const int leg : legs) threshold += model.mass(flavours[leg]);
  return legs.front() >= 2 && model.mass(propagator.pdg) > threshold;
}

Flavours undecayed(const model::Model& model, const Flavours& flavours,
                   const diagrams::Propagator& propagator) {
  Flavours rest;
  for (int leg = 0; leg < std::ssize(flavours); ++leg) {
    if (!diagrams::has(propagator.legs, leg)) rest.push_back(flavours[leg]);
  }
  rest.push_back(propagator.pdg);
  return process::canonical(model, rest);
}

}  // namespace mcdelta::plan
