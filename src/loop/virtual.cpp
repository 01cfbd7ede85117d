#include "loop/virtual.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "loop/form_factors.hpp"
#include "loop/planner.hpp"
#include "model/names.hpp"

namespace mcdelta::loop {
namespace {

using Cause = std::optional<std::string>;

Cause too_many_legs(const std::vector<int>& flavours) {
  if (std::cmp_less_equal(flavours.size(), kMostBornLegs)) return {};
  return fmt::format("it has {} final particles, and loops are supported for up to {}",
                     flavours.size() - 2, kMostBornLegs - 2);
}

const char* electroweak_name(int pdg) {
  switch (model::species(pdg)) {
    case model::kW:
      return "a W boson";
    case model::kZ:
      return "a Z boson";
    case model::kHiggs:
      return "a Higgs boson";
    case model::kPhoton:
      return "a photon";
    default:
      return "a lepton";
  }
}

Cause unsupported_loop(const Forest& forest, const std::vector<Ring>& rings) {
  const auto is_effective = [&](int tree) { return forest[tree].has_heavy_top_vertex; };
  bool effective = std::ranges::any_of(forest.born(), is_effective);
  int heaviest = 0;
  for (const Ring& ring : rings) {
    for (const Link& link : ring.links) {
      effective |= is_effective(link.tree);
      effective |= link.vertex->structure == model::Structure::field_tensor;
      if (!model::is_coloured(link.pdg)) heaviest = std::max(heaviest, model::species(link.pdg));
    }
  }
  if (effective) {
    return "its loops need the ggH vertex inside them, which is supported for g g > h alone";
  }
  if (heaviest == 0) return {};
  return fmt::format(
      "its loops need {} inside them, and only loops of gluons and quarks are supported",
      electroweak_name(heaviest));
}

Plan closed_form_plan(const FormFactor& form_factor) {
  Plan plan;
  plan.form_factor = form_factor;
  plan.operations = 50;
  return plan;
}

Plan plan_of(const model::Model& model, const std::vector<int>& flavours,
             process::Orders born_orders, Method method) {
  const auto refuse_if = [&](const Cause& cause) {
    if (!cause) return;
    throw InputError(fmt::format("\"{}\" has no one-loop correction here: {}.",
                                 model::reaction_name(flavours), *cause));
  };
  refuse_if(too_many_legs(flavours));
  const Forest forest(model, flavours, born_orders);
  if (forest.born().empty()) {
    refuse_if(fmt::format("it has no tree diagram with QCD={} and QED={}", born_orders.qcd,
                          born_orders.qed));
  }
  if (const auto form_factor = gluon_form_factor(forest)) return closed_form_plan(*form_factor);
  if (const auto form_factor = quark_form_factor(forest);
      form_factor && method == Method::fastest) {
    return closed_form_plan(*form_factor);
  }
  const std::vector<Ring> rings = find_rings(forest);
  refuse_if(unsupported_loop(forest, rings));
  Plan plan = make_plan(forest, rings);
  if (method == Method::other_gauge) plan.gauge_shift = 1;
  return plan;
}

// A colourless particle in a loop takes two electroweak vertices.
bool loops_can_be_electroweak(process::Orders born_orders) { return born_orders.qed >= 2; }

}  // namespace

std::optional<std::string> why_unsupported(const model::Model& model,
                                           const std::vector<int>& flavours,
                                           process::Orders born_orders) {
  if (Cause cause = too_many_legs(flavours)) return cause;
  const bool can_be_effective = model.parameters().heavy_top_vertex && born_orders.qed > 0;
  if (!loops_can_be_electroweak(born_orders) && !can_be_effective) return {};
  const Forest forest(model, flavours, born_orders);
  if (gluon_form_factor(forest) || quark_form_factor(forest)) return {};
  return unsupported_loop(forest, find_rings(forest));
}

// Gluons and closed loops are the same for all flavours with the same trees. Only a second
// electroweak vertex lets a loop feel a charge that the trees do not.
std::string loop_signature(const model::Model& /*model*/, const std::vector<int>& flavours,
                           process::Orders born_orders) {
  std::string signature;
  if (!loops_can_be_electroweak(born_orders)) return signature;
  for (const int pdg : flavours) signature += fmt::format("{:+}", model::charge3(pdg));
  return signature;
}

Virtual::Virtual(const model::Model& model, const std::vector<int>& flavours,
                 process::Orders born_orders, Method method)
    : plan_(std::make_shared<const Plan>(plan_of(model, flavours, born_orders, method))) {}

double Virtual::operations() const { return plan_->operations; }

}  // namespace mcdelta::loop
