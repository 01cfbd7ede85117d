#include "matching/setup.hpp"

namespace mcdelta::matching {

Setup make_setup(const plan::Request& request, const fks::Collision& collision,
                 const fks::CutParameters& cuts, const Settings& settings) {
  Setup setup{plan::make_plan(request), collision, cuts, settings, {}, std::nullopt};
  for (const plan::Born& born : setup.plan.borns) setup.lines.emplace_back(born);
  if (setup.has_delta()) {
    setup.sudakov.emplace(shower::SudakovNeeds{request.collider_energy, request.parameters.mass_t,
                                               request.parameters.light_flavours,
                                               settings.shower_alpha_s});
  }
  return setup;
}

}  // namespace mcdelta::matching
