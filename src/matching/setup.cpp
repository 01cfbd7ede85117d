#include "matching/setup.hpp"

#include "core/precondition.hpp"
#include "model/yukawa.hpp"

namespace mcdelta::matching {
namespace {

void add_yukawa_running(const model::Parameters& parameters, fks::Collision& collision) {
  const auto add = [&](const pdf::Set& set) {
    collision.yukawa_running.push_back(
        model::yukawa_running(parameters, set.coupling(), set.description().flavours));
  };
  add(*collision.pdf);
  for (const pdf::Bundle* bundle : collision.variations.bundles) add(bundle->members().front());
}

}  // namespace

Setup make_setup(plan::Request request, const fks::Collision& collision,
                 const fks::CutParameters& cuts, const Settings& settings) {
  MCDELTA_EXPECT(collision.pdf != nullptr &&
                 request.next_to_leading_order == settings.scheme.is_nlo);
  Setup setup{{}, collision, cuts, settings, {}, std::nullopt};
  if (model::has_running_yukawa(request.parameters)) {
    add_yukawa_running(request.parameters, setup.collision);
    request.parameters =
        model::at_reference_scale(request.parameters, setup.collision.yukawa_running.front());
  }
  setup.plan = plan::make_plan(request);
  for (const plan::Born& born : setup.plan.borns) setup.lines.emplace_back(born);
  if (settings.scheme.has_delta) {
    setup.sudakov.emplace(shower::SudakovNeeds{request.collider_energy, request.parameters.mass_t,
                                               request.parameters.light_flavours,
                                               settings.shower_alpha_s});
  }
  return setup;
}

void bind_formulas(const std::optional<expression::Expression>& scale,
                   const std::optional<expression::Expression>& bias, Setup& setup) {
  for (const plan::Family& family : setup.plan.families) {
    const expression::FinalState& state = family.cuts.required.final_state;
    if (scale) setup.formulas[&family].scale = bind_to(state, *scale);
    if (bias) setup.formulas[&family].bias = bind_to(state, *bias);
  }
}

bool Setup::weights_need_orientation() const {
  bool need = hooks.any();
  for (const plan::Family& family : plan.families) {
    for (const expression::Formula& condition : family.cuts.required.conditions)
      need = need || condition.tells_beams_apart;
  }
  for (const auto& [family, own] : formulas) {
    need = need || (own.scale && own.scale->tells_beams_apart) ||
           (own.bias && own.bias->tells_beams_apart);
  }
  return need;
}

}  // namespace mcdelta::matching
