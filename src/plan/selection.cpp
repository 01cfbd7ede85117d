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
                      const Flavours& flavours, const diagrams::Propagator& propagator,
                      bool is_real) {
  if (!can_be_on_shell(model, flavours, propagator) || model.width(propagator.pdg) > 0) return;
  const std::string name = model::particle_name(propagator.pdg);
  const std::string where = model::reaction_name(flavours);
  if (!model::is_coloured(propagator.pdg)) {
    refuse(line,
           fmt::format("has a {0} without a width that can go on shell, in {1}. Ask for the {0} "
                       "itself as a final particle, or leave those diagrams out with $$ {0}.",
                       name, where));
  }
  refuse(line, fmt::format(
                   "has a coloured resonance, {}, that can go on shell in {}. That is a "
                   "process of its own. {}{}",
                   name, where,
                   model.light_flavours() == 5 ? "Without b quarks in p and j it may go away: set "
                                                 "model.light_flavours = 4."
                                               : "Ask for it as a final particle.",
                   is_real ? " Or take its diagrams out: set model.diagram_removal = true." : ""));
}

// A lepton pair has its own cut, and a photon its p_T and its isolation from partons.
void refuse_uncut_photons(const model::Model& model, const Request& request,
                          const process::Line& line, const Flavours& born) {
  if (std::ranges::count(born, model::kPhoton) == 0) return;
  if (request.cuts.photon_pt <= 0) {
    refuse(line,
           "has a final photon, so its cross section needs a cut. Set cuts.photon_pt, for example "
           "to 20.");
  }
  const double later_pt = request.cuts.photon_pt_after_emission.value_or(request.cuts.photon_pt);
  if (later_pt > request.cuts.photon_pt ||
      (later_pt < request.cuts.photon_pt &&
       request.cuts.apply_to != phase_space::CutTarget::born)) {
    refuse(
        line,
        R"(has cuts.photon_pt_after_emission, which can only lower cuts.photon_pt, and only with cuts.apply_to = "born". Set both so, or remove it.)");
  }
  const auto is_massless_lepton = [&](int pdg) {
    return model::is_charged_lepton(pdg) && model.mass(pdg) == 0;
  };
  if (request.cuts.photon_isolation_from_leptons || std::ranges::none_of(born, is_massless_lepton))
    return;
  refuse(line,
         "has a photon that diverges next to a massless lepton. Set "
         "cuts.photon_isolation_from_leptons = true; "
         "a small cuts.photon_cone makes that cut a mild one.");
}

void refuse_uncut_jets(const model::Model& model, const Request& request, const process::Line& line,
                       const Flavours& born, process::Orders orders) {
  const phase_space::CutSettings& cuts = request.cuts;
  if (cuts.jet_pt > 0 || !model.is_light_parton(born.back())) return;
  if (born_jets(model, born, orders) == phase_space::BornJets::singular) {
    refuse(line,
           "has a jet at Born level, so its cross section needs a cut. Set cuts.jet_pt, for "
           "example to 50.");
  }
  if (cuts.jet_eta && cuts.leading_jet_pt == 0) {
    refuse(line,
           "has cuts.jet_eta without cuts.jet_pt, which is not infrared safe: any soft gluon would "
           "count "
           "as a jet. Set both, or neither.");
  }
}

}  // namespace

std::vector<std::vector<int>> two_leg_sides(const diagrams::Propagator& propagator,
                                            std::size_t legs) {
  std::vector<std::vector<int>> sides;
  for (const unsigned mask : {propagator.legs, ((1U << legs) - 1) & ~propagator.legs}) {
    std::vector<int> side = legs_of(mask);
    if (side.size() == 2 && side.back() >= 2) sides.push_back(std::move(side));
  }
  return sides;
}

// A massless propagator reaches its pole if one side has only partons, of which one may be a beam.
// A gluon can also be soft next to a heavy quark.
phase_space::BornJets born_jets(const model::Model& model, const Flavours& born,
                                process::Orders orders) {
  unsigned partons = 0;
  for (int leg = 0; leg < std::ssize(born); ++leg) {
    if (leg >= 2 && born[leg] == model::kGluon) return phase_space::BornJets::singular;
    if (model.is_light_parton(born[leg])) partons |= 1U << leg;
  }
  const auto is_collinear = [&](unsigned side) {
    return (side & ~partons) == 0 && (side & 3U) != 3U;
  };
  for (const diagrams::Propagator& propagator : diagrams::propagators(model, born, orders)) {
    const unsigned other_side = ((1U << born.size()) - 1) & ~propagator.legs;
    if (model.mass(propagator.pdg) == 0 &&
        (is_collinear(propagator.legs) || is_collinear(other_side))) {
      return phase_space::BornJets::singular;
    }
  }
  return phase_space::BornJets::finite;
}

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
  if (!has_diagrams && !line.filter.is_empty()) {
    refuse(line,
           "has no tree-level Born that its filters keep. Check them: after $$ and between two "
           "\">\", the sign of a particle counts.");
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
  refuse_uncut_jets(model, request, line, born, orders);
  refuse_uncut_photons(model, request, line, born);
  double threshold = 0;
  for (std::size_t leg = 2; leg < born.size(); ++leg) {
    if (born[leg] == model::kPhoton) threshold += request.cuts.photon_pt;
    threshold += model.is_light_parton(born[leg]) ? request.cuts.jet_pt : model.mass(born[leg]);
  }
  for (const diagrams::Propagator& propagator : diagrams::propagators(model, born, orders)) {
    refuse_resonance(model, line, born, propagator, false);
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
    refuse_resonance(model, line, real, propagator, true);
  }
}

void refuse_unless_photons_cut(const process::Line& line, const Flavours& flavours,
                               const std::vector<History>& pairs, const Real& real) {
  for (const History& pair : pairs) {
    const auto is_other = [&](const History& history) {
      return history.branching != Branching::photon &&
             std::minmax(history.emitted, history.sister) == std::minmax(pair.emitted, pair.sister);
    };
    if (std::ranges::any_of(real.histories, is_other) ||
        real.histories.front().branching == Branching::none) {
      refuse(line,
             fmt::format("has a photon that can be collinear to a quark in {}, which only "
                         "electroweak corrections cancel. Leave those diagrams out with / a, or "
                         "set matching.scheme = \"born\".",
                         model::reaction_name(flavours)));
    }
  }
}

// A line of a loop is never in the s channel. So a loop stays where its Born, with that line as a
// coloured s-channel propagator, has gone, and the other way round.
void refuse_unless_filter_is_safe(const model::Model& model, const process::Line& line,
                                  process::Orders orders) {
  const auto refuse_for = [&](int pdg, std::string_view action) {
    refuse(
        line,
        fmt::format(
            "{} the coloured {} in the s channel, which changes its Born, its loops and its real "
            "emission in different ways, so that their poles do not cancel. Remove that "
            "filter, or set matching.scheme = \"born\".",
            action, model::particle_name(pdg)));
  };
  for (const std::vector<int>& required : line.filter.required_s_channels) {
    const auto coloured = std::ranges::find_if(required, model::is_coloured);
    if (coloured != required.end()) refuse_for(*coloured, "requires");
  }
  model::DiagramFilter colourless = line.filter;
  if (std::erase_if(colourless.forbidden_s_channels, model::is_coloured) == 0) return;
  const model::Model wider = model.with_rules({.filter = colourless});
  for (const Flavours& born : process::assignments(model, line)) {
    const auto propagators = diagrams::propagators(wider, born, orders);
    if (propagators.empty() && !std::ranges::count(diagrams::possible_orders(wider, born), orders))
      continue;
    Flavours made(born.begin() + 2, born.end());
    for (const diagrams::Propagator& propagator : propagators) {
      if (!diagrams::has(propagator.legs, 1)) made.push_back(propagator.pdg);
    }
    for (const int pdg : line.filter.forbidden_s_channels) {
      if (model::is_coloured(pdg) && std::ranges::count(made, pdg) > 0) refuse_for(pdg, "forbids");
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
