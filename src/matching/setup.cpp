#include "matching/setup.hpp"

#include "core/precondition.hpp"

namespace mcdelta::matching {

Setup make_setup(const plan::Request& request, const fks::Collision& collision,
                 const fks::CutParameters& cuts, const Settings& settings) {
  MCDELTA_EXPECT(collision.pdf != nullptr &&
                 request.next_to_leading_order == settings.scheme.is_nlo);
  Setup setup{plan::make_plan(request), collision, cuts, settings, {}, std::nullopt};
  for (const plan::Born& born : setup.plan.borns) setup.lines.emplace_back(born);
  if (settings.scheme.has_delta) {
    setup.sudakov.emplace(shower::SudakovNeeds{request.collider_energy, request.parameters.mass_t,
                                               request.parameters.light_flavours,
                                               settings.shower_alpha_s});
  }
  return setup;
}

}  // namespace mcdelta::matching
