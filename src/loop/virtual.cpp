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

// A loop has as many ggH vertices as the Born with which it interferes.
Cause effective_loop(const std::vector<int>& flavours, process::Orders born_orders) {
  if (diagrams::heavy_top_vertices(born_orders, static_cast<int>(flavours.size())) == 0) return {};
  return "its loops need the ggH vertex inside them, which is supported for g g > h alone";
}

Cause electroweak_loop(const Interference& interference) {
  int heaviest = 0;
  for (const ColouredRing& coloured : interference.rings) {
    for (const diagrams::Link& link : coloured.ring->links) {
      if (!model::is_coloured(link.pdg)) heaviest = std::max(heaviest, model::species(link.pdg));
    }
  }
  if (heaviest == 0) return {};
  return fmt::format(
      "its loops need {} inside them, and only loops of gluons and quarks are supported",
      electroweak_name(heaviest));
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
  const Interference interference = interference_of(forest);
  refuse_if(electroweak_loop(interference));
  return make_parts(model, forest, interference, method);
}

// A colourless particle in a loop takes two electroweak vertices.
bool loops_can_be_electroweak(process::Orders born_orders) { return born_orders.qed >= 2; }

}  // namespace

std::optional<std::string> why_unsupported(const model::Model& model,
                                           const std::vector<int>& flavours,
                                           process::Orders born_orders) {
  if (Cause cause = too_many_legs(flavours)) return cause;
  Cause effective = effective_loop(flavours, born_orders);
  if (!effective && !loops_can_be_electroweak(born_orders)) return {};
  const diagrams::Diagrams born = diagrams::find_trees(model, flavours, born_orders);
  if (born.currents.empty() || form_factor_of(model, born)) return {};
  if (effective) return effective;
  return electroweak_loop(interference_of(make_forest(model, flavours, born_orders)));
}

// Gluons and closed loops are the same for all flavours with the same trees. Only a second
// electroweak vertex lets a loop feel a charge that the trees do not.
std::string loop_signature(const std::vector<int>& flavours, process::Orders born_orders) {
  std::string signature;
  if (!loops_can_be_electroweak(born_orders)) return signature;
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
