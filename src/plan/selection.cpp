#include "plan/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/error.hpp"
#include "model/names.hpp"
#include "model/particles.hpp"
#include "plan/resonances.hpp"

namespace mcdelta::plan {
namespace {

[[noreturn]] void refuse(const process::Line& line, const std::string& cause) {
  throw InputError(fmt::format("\"{}\" {}", line.text, cause));
}

void refuse_heavy_incoming(const model::Model& model, const process::Line& line) {
  for (int leg = 0; leg < 2; ++leg) {
    for (const int pdg : line.legs[leg]) {
      if (model.is_light_parton(pdg)) continue;
      refuse(line, fmt::format("has an incoming {}, which is no parton of the proton with {} light "
                               "flavours. Use p, or a gluon or a light quark.",
                               model::particle_name(pdg), model.light_flavours()));
    }
  }
}

void refuse_resonance(const model::Model& model, const process::Line& line,
                      const Flavours& flavours, const diagrams::Propagator& propagator) {
  if (!can_be_on_shell(model, flavours, propagator) || model.width(propagator.pdg) > 0) return;
  const std::string name = model::particle_name(propagator.pdg);
  const std::string where = model::reaction_name(flavours);
  if (!model::is_coloured(propagator.pdg)) {
    refuse(line, fmt::format("has a {} without a width that can go on shell, in {}. Ask for the {} "
                             "itself as a final particle.",
                             name, where, name));
  }
  refuse(line, fmt::format("has a coloured resonance, {}, that can go on shell in {}. That is a "
                           "process of its own, which we cannot take out. {}",
                           name, where,
                           model.light_flavours() == 5
                               ? "Without b quarks in p and j it may go away: set "
                                 "model.light_flavours = 4."
                               : "Ask for it as a final particle."));
}

// The two legs that a propagator joins, if one of its sides has just two.
std::vector<std::vector<int>> two_leg_sides(const diagrams::Propagator& propagator,
                                            std::size_t legs) {
  std::vector<std::vector<int>> sides;
  for (const unsigned mask : {propagator.legs, ((1U << legs) - 1) & ~propagator.legs}) {
    std::vector<int> side = legs_of(mask);
    if (side.size() == 2 && side.back() >= 2) sides.push_back(std::move(side));
  }
  return sides;
}

}  // namespace

std::vector<int> legs_of(unsigned mask) {
  std::vector<int> legs;
  for (int leg = 0; leg < kMostLegs; ++leg) {
    if (diagrams::has(mask, leg)) legs.push_back(leg);
  }
  return legs;
}

SelectedBorns select_borns(const model::Model& model, const process::Line& line) {
  refuse_heavy_incoming(model, line);
  std::map<process::Orders, std::set<Flavours>> by_orders;
  bool has_diagrams = false;
  for (const Flavours& flavours : process::assignments(model, line)) {
    for (const process::Orders orders : diagrams::possible_orders(model, flavours)) {
      has_diagrams = true;
      if (line.allows(orders)) by_orders[orders].insert(flavours);
    }
  }
  if (!has_diagrams) {
    refuse(line, model.parameters().heavy_top_vertex
                     ? "has no tree-level Born, and processes that begin at one loop are not "
                       "supported."
                     : "has no tree-level Born, and processes that begin at one loop are not "
                       "supported. For a Higgs from gluons, set model.name = \"heft\".");
  }
  if (by_orders.empty()) {
    refuse(line,
           "has no tree-level Born with these coupling orders. Raise them or leave them out.");
  }
  const auto lowest = std::ranges::min_element(
      by_orders, {}, [](const auto& entry) { return std::pair(entry.first.qed, entry.first.qcd); });
  if (line.qed && by_orders.size() > 1) {
    const process::Orders other =
        (lowest == by_orders.begin() ? std::next(lowest) : by_orders.begin())->first;
    refuse(line,
           fmt::format("allows Borns of several coupling orders, whose interference needs "
                       "electroweak corrections. Choose one: QCD={} QED={}, or QCD={} QED={}.",
                       lowest->first.qcd, lowest->first.qed, other.qcd, other.qed));
  }
  return {lowest->first, std::move(lowest->second)};
}

void refuse_unless_finite(const model::Model& model, const Request& request,
                          const process::Line& line, const Flavours& born, process::Orders orders) {
  double threshold = 0;
  for (std::size_t leg = 2; leg < born.size(); ++leg) {
    const bool is_jet = model.is_light_parton(born[leg]);
    if (is_jet && request.cuts.jet_pt <= 0) {
      refuse(line,
             "has a jet at Born level, so its cross section needs a cut. Set cuts.jet_pt, for "
             "example to 50.");
    }
    threshold += is_jet ? request.cuts.jet_pt : model.mass(born[leg]);
  }
  for (const diagrams::Propagator& propagator : diagrams::propagators(model, born, orders)) {
    refuse_resonance(model, line, born, propagator);
    if (propagator.pdg != model::kPhoton) continue;
    for (const std::vector<int>& side : two_leg_sides(propagator, born.size())) {
      if (!model::is_lepton(born[side.front()])) continue;
      threshold = std::max(threshold, request.cuts.lepton_pair_mass);
      if (request.cuts.lepton_pair_mass > 0 || model.mass(born[side.front()]) > 0) continue;
      refuse(line,
             "has a photon propagator that diverges at small lepton pair masses. Set "
             "cuts.lepton_pair_mass, for example to 30.");
    }
  }
  if (threshold >= request.collider_energy) {
    refuse(line, fmt::format("needs more than {:g} GeV with these masses and cuts, and "
                             "collider.energy is {:g}. Raise it.",
                             threshold, request.collider_energy));
  }
}

void refuse_unless_finite_real(const model::Model& model, const process::Line& line,
                               const Flavours& real, process::Orders orders) {
  for (const diagrams::Propagator& propagator : diagrams::propagators(model, real, orders)) {
    refuse_resonance(model, line, real, propagator);
    if (propagator.pdg != model::kPhoton) continue;
    for (const std::vector<int>& side : two_leg_sides(propagator, real.size())) {
      if (!model.is_light_parton(real[side.front()])) continue;
      refuse(line, fmt::format("has a photon that can be collinear to a quark in {}, which only "
                               "electroweak corrections cancel. Leave out the coupling orders, or "
                               "set matching.scheme = \"born\".",
                               model::reaction_name(real)));
    }
  }
}

void refuse_unless_loops_supported(const model::Model& model, const process::Line& line,
                                   const Flavours& born, process::Orders orders) {
  if (const auto cause = loop::why_unsupported(model, born, orders)) {
    refuse(line,
           fmt::format("is not supported at NLO: in {}, {}. With matching.scheme = \"born\" it "
                       "runs at leading order.",
                       model::reaction_name(born), *cause));
  }
}

}  // namespace mcdelta::plan
