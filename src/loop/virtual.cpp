#include "loop/virtual.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "loop/form_factors.hpp"
#include "loop/parts.hpp"
#include "model/names.hpp"

namespace mcdelta::loop {
namespace {

using Cause = std::optional<std::string>;

Cause too_many_legs(const std::vector<int>& flavours) {
  if (std::cmp_less_equal(flavours.size(), kMostBornLegs)) return {};
  return fmt::format("it has {} final particles, and loops are supported for up to {}",
                     flavours.size() - 2, kMostBornLegs - 2);
}

// The counterterms of the light partons and of the legs need their loops.
Cause forbidden_loop(const model::Model& model, const std::vector<int>& flavours) {
  for (const int species : model.rules().filter.forbidden) {
    const bool is_leg = std::ranges::count(flavours, species, model::species) > 0;
    if (!model.is_light_parton(species) && !(model::is_coloured(species) && is_leg)) continue;
    return fmt::format("the filter takes {} out of its loops, whose poles then do not cancel",
                       model::particle_name(species));
  }
  return {};
}

// A loop has as many ggH vertices as the Born with which it interferes.
Cause effective_loop(const std::vector<int>& flavours, process::Orders born_orders) {
  if (diagrams::heavy_top_vertices(born_orders, static_cast<int>(flavours.size())) == 0) return {};
  return "its loops need the ggH vertex inside them, which is supported for g g > h alone";
}

Part closed_form_part(const FormFactor& form_factor) {
  Plan plan;
  plan.form_factor = form_factor;
  plan.operations = 50;
  return {0, std::make_shared<const Plan>(plan)};
}

std::vector<Part> parts_of_born(const model::Model& model, const std::vector<int>& flavours,
                                process::Orders born_orders, Method method) {
  const auto refuse_if = [&](const Cause& cause) {
    if (!cause) return;
    throw InputError(fmt::format("\"{}\" has no one-loop correction here: {}.",
                                 model::reaction_name(flavours), *cause));
  };
  refuse_if(too_many_legs(flavours));
  refuse_if(forbidden_loop(model, flavours));
  const diagrams::Diagrams born = diagrams::find_trees(model, flavours, born_orders);
  if (born.currents.empty()) {
    refuse_if(fmt::format("it has no tree diagram with QCD={} and QED={}", born_orders.qcd,
                          born_orders.qed));
  }
  const Cause effective = effective_loop(flavours, born_orders);
  const std::optional<FormFactor> form_factor = form_factor_of(model, born);
  if (form_factor && (effective || method == Method::fastest))
    return {closed_form_part(*form_factor)};
  refuse_if(effective);
  const Forest forest = make_forest(model, flavours, born_orders);
  return make_parts(model, forest, interference_of(forest), method);
}

}  // namespace

std::optional<std::string> why_unsupported(const model::Model& model,
                                           const std::vector<int>& flavours,
                                           process::Orders born_orders) {
  if (Cause cause = too_many_legs(flavours)) return cause;
  if (Cause cause = forbidden_loop(model, flavours)) return cause;
  Cause effective = effective_loop(flavours, born_orders);
  if (!effective) return {};
  const diagrams::Diagrams born = diagrams::find_trees(model, flavours, born_orders);
  if (born.currents.empty() || form_factor_of(model, born)) return {};
  return effective;
}

// Gluons and closed loops are the same for all flavours with the same trees. Only a second
// electroweak vertex lets a loop feel a charge that the trees do not.
std::string loop_signature(const std::vector<int>& flavours, process::Orders born_orders) {
  std::string signature;
  if (born_orders.qed < 2) return signature;
  for (const int pdg : flavours) signature += fmt::format("{:+}", model::charge3(pdg));
  return signature;
}

Virtual::Virtual(const model::Model& model, const std::vector<int>& flavours,
                 process::Orders born_orders, Method method)
    : parts_(parts_of_born(model, flavours, born_orders, method)) {}

double Virtual::operations() const {
  double sum = 0;
  for (const Part& part : parts_) sum += part.plan->operations;
  return sum;
}

}  // namespace mcdelta::loop
